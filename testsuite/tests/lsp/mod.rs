//! `cfront lsp`, driven through the protocol.

mod editor;
mod features;
mod robustness;
