//! `mznu lsp`, the language server. Only this module knows the protocol.
//!
//! One thread does all the work. It takes in every message that is waiting before it checks anything, so a burst of
//! edits costs one check.

mod client;
mod documents;
mod features;
mod includers;
mod library;
mod lines;
mod model;
mod server;
mod transport;
mod uri;
mod view;
mod workspace;

pub use server::serve;
