//! The commands, one module each.

pub mod editor;
pub mod fit;
pub mod fuzz;
pub mod score;
pub mod slips;
pub mod speed;
