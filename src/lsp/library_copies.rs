//! Read-only copies of our embedded `stdlib/`, for the editor to open.

use std::cell::OnceCell;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::source::Source;

const PREFIX: &str = "mznu-library-";

/// The folder is made when first needed, and removed when this is dropped.
#[derive(Default)]
pub struct LibraryCopies(OnceCell<Option<TempDir>>);

impl LibraryCopies {
    pub fn path_of(&self, source: &Source) -> Option<PathBuf> {
        let folder = self.0.get_or_init(|| TempDir::with_prefix(PREFIX).ok()).as_ref()?;
        let path = folder.path().join(source.path.file_name()?);
        (path.exists() || write_read_only(&path, source.text()).is_ok()).then_some(path)
    }
}

/// Also one that an earlier server made, and the editor still has open.
pub fn is_copy(path: &Path) -> bool {
    path.parent().and_then(Path::file_name).is_some_and(|folder| folder.to_string_lossy().starts_with(PREFIX))
}

fn write_read_only(path: &Path, text: &str) -> io::Result<()> {
    fs::write(path, text)?;
    let mut permissions = fs::metadata(path)?.permissions();
    permissions.set_readonly(true);
    fs::set_permissions(path, permissions)
}
