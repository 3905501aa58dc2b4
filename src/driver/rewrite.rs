//! Replaces the text of one of the user's files in one step, keeping its encoding and its mode.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use tempfile::NamedTempFile;

use super::failure::{Failure, Result};
use crate::disk;
use crate::source::{Encoding, Source};

/// The new text, in a file beside the old one.
pub struct Rewrite {
    path: PathBuf,
    replacement: NamedTempFile,
}

impl Rewrite {
    pub fn prepare(old: &Source, text: &[u8]) -> Result<Self> {
        let replacement = replacement(old, text).map_err(|cause| Failure::cannot("write", &old.path, &cause))?;
        Ok(Self { path: old.path.clone(), replacement })
    }

    pub fn commit(self) -> Result<()> {
        self.replacement
            .persist(&self.path)
            .map(drop)
            .map_err(|cause| Failure::cannot("write", &self.path, &cause.error))
    }
}

fn replacement(old: &Source, text: &[u8]) -> io::Result<NamedTempFile> {
    let metadata = fs::metadata(&old.path)?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or no ordinary file"));
    }
    let saved = disk::read(&old.path)?;
    let encoding = Encoding::of(&saved);
    if encoding.encode(old.bytes()) != saved {
        return Err(io::Error::other("it has changed since it was read, or is not valid in its encoding"));
    }
    let mut file = NamedTempFile::new_in(old.path.parent().unwrap_or(&old.path))?;
    file.write_all(&encoding.encode(text))?;
    file.as_file().set_permissions(metadata.permissions())?;
    file.as_file().sync_all()?;
    Ok(file)
}
