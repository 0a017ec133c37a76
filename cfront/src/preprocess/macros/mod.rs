//! Macros: their definitions, their calls and their replacement (C17 6.10.3).
//!
//! Replacement works like a stack of unread tokens in front of the file. When the next token names a macro, its
//! arguments are read, its body is pushed with the arguments filled in, and reading goes on from the top of the
//! stack. So the result is scanned again, together with what follows it in the file.
//!
//! A macro must not replace itself. Below its body lies a marker with its name, and until that marker is popped the
//! macro is *busy*. A busy macro's name is *painted*: it keeps a flag, and is never replaced later either.
//!
//! ```text
//! #define f(x) x + f(x)       unread:  f ( 1 ) ;
//!                             unread:  1 + f ( 1 ) <end of f> ;      f is busy
//!                             result:  1 + f ( 1 ) ;                 this f is painted
//! ```
//!
//! An argument is expanded on its own before it is filled in, unless it stands beside `#` or `##`. For that, it is
//! pushed on the same stack above a *fence*, which reads as the end of the input.

pub(super) mod builtin;
mod call;
mod define;
pub(super) mod expand;
mod lookahead;
mod probes;
pub(super) mod table;
