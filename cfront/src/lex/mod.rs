//! Turns text into preprocessing tokens (C17 6.4), and decodes the values of literals.

pub(crate) mod literal;
mod names;
mod token;

pub(crate) use names::{Names, Symbol};
pub(crate) use token::{Flags, Token, TokenKind};
