//! A whole program: its files, their trees, and what each name means.

mod files;

pub use files::{Files, Loader, Target};
