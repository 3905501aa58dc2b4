//! Finds and reads the user's files, in MiniZinc's search order.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::program::Loader;
use crate::source::{MAX_FILE_BYTES, Role, Source};

/// Finds includes without MiniZinc: in the `-I` folders, then in a list of the standard library's names, and then
/// beside the including file.
pub struct Disk {
    search_folders: Vec<PathBuf>,
}

impl Disk {
    /// `search_folders` are those of `-I`, in order.
    pub fn new(search_folders: Vec<PathBuf>) -> Self {
        Self { search_folders }
    }
}

impl Loader for Disk {
    fn find(&mut self, name: &Path, from: &Source) -> Option<PathBuf> {
        if name.is_absolute() {
            return real_file(name);
        }
        search(&self.search_folders, name).or_else(|| sibling(from, name).filter(|_| !is_standard_file(name)))
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        read(path)
    }
}

/// Whether the standard library has a file of this name, as far as our list tells.
pub fn is_standard_file(name: &Path) -> bool {
    static NAMES: LazyLock<FxHashSet<PathBuf>> = LazyLock::new(|| {
        include_str!("../stdlib/library-files.txt").lines().map(|name| without_case(name.as_ref())).collect()
    });
    NAMES.contains(&without_case(name.strip_prefix(".").unwrap_or(name)))
}

/// On Windows, `Globals.mzn` opens `globals.mzn`.
fn without_case(name: &Path) -> PathBuf {
    if cfg!(windows) { name.as_os_str().to_ascii_lowercase().into() } else { name.into() }
}

/// The real path of `name` in the first of the folders that has it.
pub fn search(folders: &[PathBuf], name: &Path) -> Option<PathBuf> {
    folders.iter().find_map(|folder| real_file(&folder.join(name)))
}

/// The real path of `name` beside a file. One such as `stdin` has the empty folder, which is the working directory.
pub fn sibling(of: &Source, name: &Path) -> Option<PathBuf> {
    real_file(&of.path.parent()?.join(name))
}

pub fn real_file(path: &Path) -> Option<PathBuf> {
    path.is_file().then(|| real_path(path).ok())?
}

/// The absolute path by which MiniZinc knows a file or folder that exists. On Unix it follows links. On Windows it
/// does not, and keeps the drive and the letter case as they were written.
pub fn real_path(path: &Path) -> io::Result<PathBuf> {
    if cfg!(windows) { fs::metadata(path).and_then(|_| std::path::absolute(path)) } else { fs::canonicalize(path) }
}

/// A file under its real path.
pub fn load(path: &Path, role: Role) -> io::Result<Source> {
    let saved = read(path)?;
    Ok(Source::new(real_path(path)?, role, saved))
}

/// Opens nothing but a regular file: a pipe could block, and what was read from it would be lost.
pub fn open(path: &Path) -> io::Result<File> {
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::new(io::ErrorKind::InvalidInput, "it is not a regular file"));
    }
    File::open(path)
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let file = open(path)?;
    let size = file.metadata()?.len();
    if size > MAX_SAVED_BYTES {
        return Err(too_large());
    }
    read_to_limit(file, size as usize)
}

/// Re-encoding UTF-16 can add half to a file's size.
const MAX_SAVED_BYTES: u64 = MAX_FILE_BYTES as u64 / 2;

pub fn read_to_limit(reader: impl Read, expected_size: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(expected_size)?;
    if reader.take(MAX_SAVED_BYTES + 1).read_to_end(&mut bytes)? as u64 > MAX_SAVED_BYTES {
        return Err(too_large());
    }
    Ok(bytes)
}

fn too_large() -> io::Error {
    io::Error::new(io::ErrorKind::FileTooLarge, "mznu reads only files of less than 2 GiB")
}
