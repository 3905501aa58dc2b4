//! Finds and reads the user's files, in MiniZinc's search order.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::program::Loader;
use crate::source::{MAX_FILE_BYTES, Role, Source};

/// The files that come with MiniZinc. It is asked only about names that the user has a file for too.
pub trait Library {
    /// The solver's files come before the `-I` folders.
    fn solver_has(&self, name: &str) -> bool;

    /// The standard files come after the `-I` folders, and before the including file's own.
    fn std_has(&self, name: &str) -> bool;
}

/// The standard library as a list of names, for work without MiniZinc.
pub struct Listed;

impl Library for Listed {
    fn solver_has(&self, _name: &str) -> bool {
        false
    }

    fn std_has(&self, name: &str) -> bool {
        include_str!("../stdlib/library-files.txt").lines().any(|listed| Path::new(listed) == without_dot(name))
    }
}

fn without_dot(name: &str) -> &Path {
    Path::new(name).strip_prefix(".").unwrap_or(Path::new(name))
}

pub struct Disk<L = Listed> {
    search_folders: Vec<PathBuf>,
    library: L,
}

impl Disk {
    /// `search_folders` are those of `-I`, in order.
    pub fn new(search_folders: Vec<PathBuf>) -> Self {
        Self::with_library(search_folders, Listed)
    }
}

impl<L: Library> Disk<L> {
    pub fn with_library(search_folders: Vec<PathBuf>, library: L) -> Self {
        Self { search_folders, library }
    }

    /// The real path of `name` in the first `-I` folder that has it.
    pub fn search(&self, name: &str) -> Option<PathBuf> {
        let folders = if Path::new(name).is_absolute() { &[][..] } else { &self.search_folders };
        folders.iter().find_map(|folder| real_file(&folder.join(name)))
    }
}

impl<L: Library> Loader for Disk<L> {
    fn find(&mut self, name: &str, from: &Source) -> Option<PathBuf> {
        if Path::new(name).is_absolute() {
            return real_file(Path::new(name));
        }
        // A name such as `stdin` has the empty folder, which is the working directory.
        let sibling = || real_file(&from.path.parent()?.join(name)).filter(|_| !self.library.std_has(name));
        self.search(name).or_else(sibling).filter(|_| !self.library.solver_has(name))
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        read(path)
    }
}

fn real_file(path: &Path) -> Option<PathBuf> {
    path.is_file().then(|| fs::canonicalize(path).ok())?
}

/// A file under its real path.
pub fn load(path: &Path, role: Role) -> io::Result<Source> {
    let saved = read(path)?;
    Ok(Source::new(fs::canonicalize(path)?, role, saved))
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
