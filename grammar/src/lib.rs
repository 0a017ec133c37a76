//! The parser that yayacc generates from c.y. It has no actions: the `cfront` crate supplies them.
//! This crate is a part of cfront, and its items change with the grammar.

include!(concat!(env!("OUT_DIR"), "/c.rs"));
