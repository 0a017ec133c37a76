//! A C front end that says what the author meant, repairs it, and carries on.

mod ast;
mod diagnostic;
mod lex;
mod limits;
mod options;
mod parse;
mod preprocess;
mod source;
mod target;
