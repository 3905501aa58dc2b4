//! A file with all that it includes, checked when first needed.

use std::cell::{Cell, OnceCell};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::lines::Lines;
use crate::analysis::Analysis;
use crate::program::Files;
use crate::source::FileId;

pub struct Model {
    members: FxHashMap<PathBuf, FileId>,
    /// Of the members' paths and texts.
    fingerprint: u64,
    unchecked: Cell<Files>,
    analysed: OnceCell<Option<Analysed>>,
}

pub struct Analysed {
    pub analysis: Analysis,
    lines: FxHashMap<FileId, OnceCell<Lines>>,
}

impl Model {
    /// Gives back the `earlier` one, with its analysis, if no file has changed.
    pub fn new(files: Files, earlier: Option<Self>) -> Self {
        let mut hasher = DefaultHasher::new();
        files.sources.iter().for_each(|(_, source)| (&source.path, source.bytes()).hash(&mut hasher));
        let fingerprint = hasher.finish();
        earlier.filter(|earlier| earlier.fingerprint == fingerprint).unwrap_or_else(|| Self {
            members: files.sources.iter().map(|(file, source)| (source.path.clone(), file)).collect(),
            fingerprint,
            unchecked: Cell::new(files),
            analysed: OnceCell::new(),
        })
    }

    pub fn members(&self) -> impl Iterator<Item = &PathBuf> {
        self.members.keys()
    }

    pub fn file(&self, path: &Path) -> Option<FileId> {
        self.members.get(path).copied()
    }

    pub fn has(&self, path: &Path) -> bool {
        self.members.contains_key(path)
    }

    /// `None` if the checker panicked, which must not take the other models with it.
    pub fn analysed(&self) -> Option<&Analysed> {
        let analyse = || Analysed::new(Analysis::parsing(self.unchecked.take()));
        self.analysed.get_or_init(|| catch_unwind(AssertUnwindSafe(analyse)).ok()).as_ref()
    }
}

impl Analysed {
    fn new(analysis: Analysis) -> Self {
        let lines = analysis.files().sources.iter().map(|(file, _)| (file, OnceCell::new())).collect();
        Self { analysis, lines }
    }

    pub fn lines(&self, file: FileId) -> &Lines {
        self.lines[&file].get_or_init(|| Lines::of(self.analysis.files().sources[file].text()))
    }
}
