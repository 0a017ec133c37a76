//! A C front end that says what the author meant, repairs it, and carries on.

mod diagnostic;
mod lex;
mod limits;
mod options;
mod preprocess;
mod source;
mod target;
