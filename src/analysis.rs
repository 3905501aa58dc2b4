//! The core as the driver and the language server see it: files in, diagnostics and plain text out.

use crate::diagnostic::Diagnostic;
use crate::erase::{Change, Erased, Layout};
use crate::program::{Files, Target};
use crate::source::FileId;

pub struct Analysis {
    files: Files,
    diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    /// Checks a program. A plain one is not even parsed.
    pub fn of(files: Files) -> Self {
        let diagnostics = files.lookalikes().cloned().collect();
        Self { files, diagnostics }
    }

    pub fn files(&self) -> &Files {
        &self.files
    }

    /// In the order of the files, and of places in them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether erasing changes one of the user's files. One without unit syntax can still need a conversion.
    pub fn changes(&self, file: FileId) -> bool {
        self.files.get(file).has_unit_syntax()
    }

    /// The plain MiniZinc of one of the user's files, with the `extra` changes made too.
    pub fn erase(&self, file: FileId, layout: Layout, mut extra: Vec<Change>) -> Erased {
        let outlined = self.files.get(file);
        let units = outlined.includes().filter(|&(_, target)| target == Target::StandardUnits);
        extra.extend(units.map(|(include, _)| Change::remove(include.item.range())));
        extra.extend(outlined.outline.unit_syntax.iter().cloned().map(Change::remove));
        extra.sort_by_key(|change| change.range.start);
        Erased::new(self.files.sources[file].bytes(), extra, layout)
    }
}
