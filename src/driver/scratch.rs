//! A private temporary folder for the copies that MiniZinc reads in place of the user's files.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::{TempDir, TempPath};

use super::failure::{Failure, Result};
use crate::disk;

const PREFIX: &str = "mznu-run-";
/// Locked for as long as the run lives, which tells a folder in use from one that a killed run left.
const LOCK: &str = "mznu.lock";

/// Removed when dropped.
pub struct Scratch {
    _lock: File,
    _folder: TempDir,
    real_path: PathBuf,
    copies: usize,
    /// The copies that had to be in a folder of the user's.
    outside: Vec<TempPath>,
}

impl Scratch {
    pub fn new() -> Result<Self> {
        Self::create().map_err(|cause| Failure::cannot("make a folder in", &std::env::temp_dir(), &cause))
    }

    fn create() -> io::Result<Self> {
        sweep(&std::env::temp_dir());
        let mut builder = tempfile::Builder::new();
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
        let folder = builder.prefix(PREFIX).tempdir()?;

        // The lock gets its name only once it is held, or another run could sweep this folder.
        let unnamed = folder.path().join("lock");
        let lock = File::create(&unnamed)?;
        if lock.try_lock().is_ok() {
            fs::rename(unnamed, folder.path().join(LOCK))?;
        }
        Ok(Self {
            real_path: disk::real_path(folder.path())?,
            copies: 0,
            outside: Vec::new(),
            _lock: lock,
            _folder: folder,
        })
    }

    pub fn path(&self) -> &Path {
        &self.real_path
    }

    /// Keeps only the ending. With the same name, MiniZinc would warn that the working directory has the file too.
    pub fn path_for_copy(&mut self, original: &Path) -> PathBuf {
        self.copies += 1;
        self.real_path.join(format!("mznu-copy-{}{}", self.copies, ending_of(original)))
    }

    /// A new hidden file in another folder, which is removed with this one.
    pub fn path_for_copy_in(&mut self, folder: &Path, original: &Path) -> Result<PathBuf> {
        let created = tempfile::Builder::new().prefix(".mznu-copy-").suffix(ending_of(original)).tempfile_in(folder);
        let copy = created.map_err(|cause| Failure::cannot("put a plain copy of the model in", folder, &cause))?;
        let path = copy.path().to_owned();
        self.outside.push(copy.into_temp_path());
        Ok(path)
    }
}

fn ending_of(file: &Path) -> &'static str {
    let name = file.to_string_lossy();
    [".mzc.mzn", ".dzn", ".json"].into_iter().find(|ending| name.ends_with(ending)).unwrap_or(".mzn")
}

/// Removes what killed runs left. The MiniZinc IDE ends each outdated check with SIGKILL.
fn sweep(temporary: &Path) {
    for entry in fs::read_dir(temporary).into_iter().flatten().flatten() {
        let is_ours = entry.file_name().to_string_lossy().starts_with(PREFIX);
        if is_ours && entry.file_type().is_ok_and(|kind| kind.is_dir()) && is_abandoned(&entry.path()) {
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

fn is_abandoned(folder: &Path) -> bool {
    disk::open(&folder.join(LOCK)).is_ok_and(|lock| lock.try_lock().is_ok())
}
