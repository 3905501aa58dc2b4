//! Why the command could not do its work. Faults in a model are diagnostics instead.

use std::io;
use std::path::Path;

#[derive(Debug)]
pub struct Failure(pub String);

impl Failure {
    pub fn cannot(action: &str, path: &Path, cause: &io::Error) -> Self {
        Self(format!("cannot {action} '{}': {cause}", path.display()))
    }
}

pub type Result<T> = std::result::Result<T, Failure>;
