//! Replaces the text of one of the user's files in one step, keeping its encoding and its mode.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::failure::{Failure, Result};
use crate::disk;
use crate::source::{Encoding, Source};

/// The new text, in a file beside the old one.
pub struct Rewrite {
    path: PathBuf,
    shown: PathBuf,
    replacement: NamedTempFile,
}

impl Rewrite {
    pub fn prepare(old: &Source, text: &[u8]) -> Result<Self> {
        let cannot_write = |cause| Failure::cannot("write", &old.path, &cause);
        // On Windows, the source's path may be a link, or differ from the file's name in letter case.
        let path = fs::canonicalize(&old.path).map_err(cannot_write)?;
        let replacement = replacement(old, &path, text).map_err(cannot_write)?;
        Ok(Self { path, shown: old.path.clone(), replacement })
    }

    pub fn commit(self) -> Result<()> {
        self.replacement
            .persist(&self.path)
            .map(drop)
            .map_err(|cause| Failure::cannot("write", &self.shown, &cause.error))
    }
}

fn replacement(old: &Source, path: &Path, text: &[u8]) -> io::Result<NamedTempFile> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() || metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only, or no ordinary file"));
    }
    let saved = disk::read(path)?;
    let encoding = Encoding::of(&saved);
    if encoding.encode(old.bytes()) != saved {
        return Err(io::Error::other("it has changed since it was read, or is not valid in its encoding"));
    }
    let mut file = NamedTempFile::new_in(path.parent().unwrap_or(path))?;
    file.write_all(&encoding.encode(text))?;
    file.as_file().set_permissions(metadata.permissions())?;
    file.as_file().sync_all()?;
    Ok(file)
}
