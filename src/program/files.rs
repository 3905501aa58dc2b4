//! The files of a program, found through their includes. Nothing is parsed here.

use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::source::{FileId, Role, Source, Sources};
use crate::syntax::{IncludeItem, Outline};

pub const UNITS_FILE: &str = "units.mzn";

/// The program's only way to the disk, or to an editor's buffers.
pub trait Loader {
    /// The real path of the user's file that `include "name";` means in `from`.
    /// `None` if MiniZinc would take a file of its own library, or find nothing.
    fn find(&mut self, name: &Path, from: &Source) -> Option<PathBuf>;

    fn read(&mut self, path: &Path) -> io::Result<Vec<u8>>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    File(FileId),
    /// Our own `units.mzn`.
    StandardUnits,
    /// A file of MiniZinc's library, or one that is missing or unreadable, which MiniZinc reports.
    Elsewhere,
}

#[derive(Debug)]
pub struct File {
    pub id: FileId,
    pub outline: Outline,
    /// What each of the outline's includes leads to.
    targets: Vec<Target>,
}

impl File {
    pub fn includes(&self) -> impl Iterator<Item = (&IncludeItem, Target)> {
        self.outline.includes.iter().zip(self.targets.iter().copied())
    }

    pub fn has_unit_syntax(&self) -> bool {
        !self.outline.unit_syntax.is_empty() || self.targets.contains(&Target::StandardUnits)
    }
}

#[derive(Debug, Default)]
pub struct Files {
    pub sources: Sources,
    /// The file of each root, in the order given.
    pub roots: Vec<FileId>,
    /// The user's files: the roots, and then what they include. They are the first of `sources`.
    files: Vec<File>,
    by_path: FxHashMap<PathBuf, FileId>,
    /// A solution checker gets the command's data as the model has converted it.
    pub shares_data: bool,
    /// Units that are wanted even if no file names them. With any, a plain program is parsed too.
    pub asked_units: &'static [&'static str],
}

impl Files {
    /// Follows includes from `roots`, which are models and data. The search is breadth-first, and a path
    /// is loaded once.
    pub fn gather(roots: impl IntoIterator<Item = Source>, loader: &mut dyn Loader) -> Self {
        let mut files = Self::default();
        for root in roots {
            let id = files.by_path.get(&root.path).copied().unwrap_or_else(|| files.add(root));
            files.roots.push(id);
        }
        let mut next = 0;
        while let Some(file) = files.files.get(next) {
            let from = file.id;
            let names: Vec<PathBuf> = file.outline.includes.iter().map(|include| include.path.clone()).collect();
            files.files[next].targets = names.iter().map(|name| files.follow(name, from, loader)).collect();
            next += 1;
        }
        files
    }

    fn add(&mut self, source: Source) -> FileId {
        let id = self.sources.add(source);
        let source = &self.sources[id];
        self.by_path.insert(source.path.clone(), id);
        self.files.push(File { id, outline: Outline::of(id, source), targets: Vec::new() });
        id
    }

    /// JSON is a root that is only ever read for its units.
    pub fn add_json(&mut self, source: Source) {
        let id = *self.by_path.entry(source.path.clone()).or_insert_with(|| self.sources.add(source));
        self.roots.push(id);
    }

    /// Whether a file is data that this program's declarations convert.
    pub fn is_own_data(&self, file: FileId) -> bool {
        matches!(self.sources[file].role, Role::Data | Role::Json) && !(self.shares_data && self.roots.contains(&file))
    }

    fn follow(&mut self, name: &Path, from: FileId, loader: &mut dyn Loader) -> Target {
        let Some(path) = loader.find(name, &self.sources[from]) else {
            return if name == UNITS_FILE { Target::StandardUnits } else { Target::Elsewhere };
        };
        if let Some(&known) = self.by_path.get(&path) {
            return Target::File(known);
        }
        let Ok(saved) = loader.read(&path) else { return Target::Elsewhere };
        let role = if name.extension().is_some_and(|ending| ending == "dzn") { Role::Data } else { Role::Model };
        Target::File(self.add(Source::new(path, role, saved)))
    }

    pub fn iter(&self) -> impl Iterator<Item = &File> {
        self.files.iter()
    }

    /// One of the user's files.
    pub fn get(&self, id: FileId) -> &File {
        &self.files[self.files.partition_point(|file| file.id < id)]
    }

    /// Without unit syntax, a program is plain MiniZinc: it needs no parsing, checking or erasing.
    pub fn have_unit_syntax(&self) -> bool {
        self.files.iter().any(File::has_unit_syntax)
    }

    /// The only errors that a plain program can have.
    pub fn lookalikes(&self) -> impl Iterator<Item = &Diagnostic> {
        self.files.iter().flat_map(|file| &file.outline.lookalikes)
    }
}
