//! A private temporary folder for the copies that MiniZinc reads in place of the user's files.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

const PREFIX: &str = "mznu-run-";
/// Locked for as long as the run lives, which tells a folder in use from one that a killed run left.
const LOCK: &str = "mznu.lock";

/// Removed when dropped.
pub struct Scratch {
    _lock: File,
    _folder: TempDir,
    real_path: PathBuf,
    copies: usize,
}

impl Scratch {
    pub fn new() -> io::Result<Self> {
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
        Ok(Self { real_path: folder.path().canonicalize()?, copies: 0, _lock: lock, _folder: folder })
    }

    pub fn path(&self) -> &Path {
        &self.real_path
    }

    /// Keeps only the ending. With the same name, MiniZinc would warn that the working directory has the file too.
    pub fn path_for_copy(&mut self, original: &Path) -> PathBuf {
        let original = original.to_string_lossy();
        let ending = [".mzc.mzn", ".dzn", ".json"].into_iter().find(|ending| original.ends_with(ending));
        self.copies += 1;
        self.real_path.join(format!("mznu-copy-{}{}", self.copies, ending.unwrap_or(".mzn")))
    }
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
    crate::disk::open(&folder.join(LOCK)).is_ok_and(|lock| lock.try_lock().is_ok())
}
