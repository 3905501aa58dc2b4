//! A file with all that it includes, checked when first needed.

use std::cell::{Cell, OnceCell};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::documents::Documents;
use super::library_copies;
use super::lines::Lines;
use super::pairing::{self, Summary};
use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::program::Files;
use crate::source::{FileId, Role};

pub struct Model {
    pub summary: Summary,
    /// The model that goes with data or with a solution checker.
    pub partner: Option<PathBuf>,
    /// Of the paths and texts of all that was read.
    pub fingerprint: u64,
    read: FxHashSet<PathBuf>,
    ids: FxHashMap<PathBuf, FileId>,
    /// The program, and for a solution checker its model, which is a program of its own.
    unchecked: Cell<(Files, Option<Files>)>,
    analysed: OnceCell<Option<Analysed>>,
}

pub struct Analysed {
    pub analysis: Analysis,
    /// The faults that are none of units or syntax, once they are known.
    pub plain_faults: OnceCell<Vec<Diagnostic>>,
    lines: FxHashMap<FileId, OnceCell<Lines>>,
}

impl Model {
    /// Gives back the `earlier` one, with its analysis, if no file has changed.
    pub fn load(documents: &Documents, root: &Path, partner: Option<&Path>, earlier: Option<Self>) -> Self {
        let (files, checked_model) = match partner {
            Some(model) if pairing::is_checker(root) => (documents.gather(&[root]), Some(documents.gather(&[model]))),
            Some(model) => (documents.gather(&[model, root]), None),
            None => (documents.gather(&[root]), None),
        };
        let sources = || std::iter::once(&files).chain(&checked_model).flat_map(|files| files.sources.iter());
        let mut hasher = DefaultHasher::new();
        sources().for_each(|(_, source)| (&source.path, source.bytes()).hash(&mut hasher));
        let fingerprint = hasher.finish();
        if let Some(same) = earlier.filter(|earlier| earlier.fingerprint == fingerprint) {
            return same;
        }
        Self {
            summary: Summary::of(root, &files),
            partner: partner.map(PathBuf::from),
            fingerprint,
            read: sources().map(|(_, source)| source.path.clone()).collect(),
            ids: files.sources.iter().map(|(file, source)| (source.path.clone(), file)).collect(),
            unchecked: Cell::new((files, checked_model)),
            analysed: OnceCell::new(),
        }
    }

    pub fn file(&self, path: &Path) -> Option<FileId> {
        self.ids.get(path).copied()
    }

    pub fn has(&self, path: &Path) -> bool {
        self.ids.contains_key(path)
    }

    pub fn depends_on(&self, path: &Path) -> bool {
        self.read.contains(path)
    }

    /// Whether all its names should be known: it is neither data without a model, nor a file of our library.
    pub fn is_whole(&self) -> bool {
        let root = &self.summary.path;
        (pairing::role_of(root) == Role::Model || self.partner.is_some()) && !library_copies::is_copy(root)
    }

    /// `None` if the checker panicked, which must not take the other models with it.
    pub fn analysed(&self) -> Option<&Analysed> {
        let analyse = || {
            let (files, checked_model) = self.unchecked.take();
            let mut analysis = Analysis::parsing(files);
            if let Some(model) = checked_model {
                analysis.compare_with(&Analysis::parsing(model));
            }
            Analysed::new(analysis)
        };
        self.analysed.get_or_init(|| catch_unwind(AssertUnwindSafe(analyse)).ok()).as_ref()
    }
}

impl Analysed {
    pub fn new(analysis: Analysis) -> Self {
        let lines = analysis.files().sources.iter().map(|(file, _)| (file, OnceCell::new())).collect();
        Self { analysis, plain_faults: OnceCell::new(), lines }
    }

    pub fn lines(&self, file: FileId) -> &Lines {
        self.lines[&file].get_or_init(|| Lines::of(self.analysis.files().sources[file].text()))
    }
}
