//! `cfront lsp`: a language server.
//!
//! One thread reads messages, one indexes the project, and the first does all else, in the order of the messages.
//! A module imports only those of its own group or of the groups before it, and never in a circle.

// The protocol.
mod client;
mod errors;
mod positions;
mod transport;

// The names in a unit.
mod occurrences;
mod referent;

// What the server knows.
mod documents;
mod index;
mod published;
mod workspace;

// The features, one file each.
mod actions;
mod completion;
mod diagnostics;
mod hover;
mod navigation;
mod outline;
mod rename;
mod semantic_tokens;
mod signature;

// The loop, and the way from a message to its feature.
mod requests;
mod server;

pub(crate) use server::serve;
