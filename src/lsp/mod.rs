//! `mznu lsp`, the language server. Only this module knows the protocol.
//!
//! `transport` brings a message, `server` sends it to one of the `features`, and `client` tells the editor what has
//! changed. The `workspace` knows the open `documents` and the `model`s that they belong to. A feature sees one file of
//! one model, as a `view`.
//!
//! One thread does all the work. It takes in every message that is waiting before it checks anything, so a burst of
//! edits costs one check. Only MiniZinc runs beside it, in the `background`.

mod background;
mod client;
mod documents;
mod features;
mod lexical;
mod library;
mod library_copies;
mod lines;
mod minizinc;
mod model;
mod neighbours;
mod pairing;
mod server;
mod transport;
mod unknown_names;
mod uri;
mod view;
mod workspace;

pub use server::serve;
