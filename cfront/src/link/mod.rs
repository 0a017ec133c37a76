//! Finds the faults between the files of one program, which no check of one unit can see.
//!
//! ```text
//! a.c:  char banner[] = "hello";
//! b.c:  extern char *banner;  int main(void) { return banner[0]; }
//! ```
//!
//! Each unit leaves a [`Summary`]: the external names that it defines or uses, each with its place and its *shape*.
//! A shape is a type in a form that needs no unit, with the layouts of the structs that it leads to. No tree is kept.
//! [`link`] then does what a linker does. It finds each name's definitions (`program.rs`), and says why one has none
//! (`undefined.rs`). Unlike a linker, it also compares the shapes of each use and its definition (`compare.rs`).
//!
//! A use counts only if a compiler would emit it (`uses.rs`). One in `if (0)`, or in a `static inline` function that
//! nothing calls, needs no definition.

mod compare;
mod layouts;
mod program;
mod shape;
mod summary;
mod undefined;
mod uses;

pub(crate) use program::{Object, Surroundings, link};
pub(crate) use summary::Summary;
pub(crate) use undefined::find_definition;
pub(crate) use uses::is_exported;
