//! A copy of a program's files with some edits made. Nothing is read from the disk again.

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::files::{Files, Loader, Target};
use crate::diagnostic::Edit;
use crate::source::{FileId, Role, Source};

impl Files {
    /// Each file keeps its id, since they are found in the same order.
    /// `None` if the edits overlap, are out of order, or lie in our own library.
    pub fn edited(&self, edits: &[Edit]) -> Option<Self> {
        let mut edited = FxHashMap::default();
        for edits in edits.chunk_by(|a, b| a.span.file == b.span.file) {
            let file = Some(edits[0].span.file).filter(|&file| self.sources[file].role != Role::Library)?;
            edited.insert(file, apply(self.sources[file].bytes(), edits)?);
        }
        let by_path = self.iter().map(|file| (self.sources[file.id].path.as_path(), file.id)).collect();
        let mut replay = Replay { files: self, by_path, edited };
        let (json, code): (Vec<_>, Vec<_>) =
            self.roots.iter().partition(|&&root| self.sources[root].role == Role::Json);
        let roots: Vec<Source> = code.into_iter().map(|root| replay.source(root)).collect();
        let mut files = Self::gather(roots, &mut replay);
        json.into_iter().for_each(|root| files.add_json(replay.source(root)));
        files.shares_data = self.shares_data;
        Some(files)
    }
}

fn apply(bytes: &[u8], edits: &[Edit]) -> Option<Vec<u8>> {
    let (mut edited, mut copied) = (Vec::new(), 0);
    for edit in edits {
        edited.extend_from_slice(bytes.get(copied..edit.span.start())?);
        edited.extend_from_slice(edit.text.as_bytes());
        copied = edit.span.end();
    }
    edited.extend_from_slice(bytes.get(copied..)?);
    Some(edited)
}

/// Answers each include as it was answered the first time.
struct Replay<'a> {
    files: &'a Files,
    by_path: FxHashMap<&'a Path, FileId>,
    edited: FxHashMap<FileId, Vec<u8>>,
}

impl Replay<'_> {
    fn bytes(&self, file: FileId) -> Vec<u8> {
        self.edited.get(&file).cloned().unwrap_or_else(|| self.files.sources[file].bytes().to_vec())
    }

    fn source(&self, file: FileId) -> Source {
        let original = &self.files.sources[file];
        Source::new(original.path.clone(), original.role, self.bytes(file))
    }
}

impl Loader for Replay<'_> {
    fn find(&mut self, name: &Path, from: &Source) -> Option<PathBuf> {
        let includer = self.files.get(*self.by_path.get(from.path.as_path())?);
        match includer.includes().find(|(include, _)| include.path == name)? {
            (_, Target::File(file)) => Some(self.files.sources[file].path.clone()),
            _ => None,
        }
    }

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>> {
        let &file = self.by_path.get(path).ok_or(io::ErrorKind::NotFound)?;
        Ok(self.bytes(file))
    }
}
