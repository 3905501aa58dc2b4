//! The core as the driver and the language server see it: files in, diagnostics and plain text out.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use crate::boundary::Boundary;
use crate::check::Checked;
use crate::data;
use crate::diagnostic::Diagnostic;
use crate::erase::{Change, Erased, Eraser, Layout, Plan};
use crate::explain::{Explainer, compare_with_model};
use crate::infer::check;
use crate::lint::lint;
use crate::program::{Files, Program};
use crate::show_unit;
use crate::source::{FileId, Role};
use crate::typing::Typing;
use crate::verify::{Findings, Verifier};

pub struct Analysis {
    pub program: Program,
    pub typing: Typing,
    pub checked: Checked,
    diagnostics: Vec<Diagnostic>,
    boundary_changes: FxHashMap<FileId, Vec<Change>>,
    erasure: OnceCell<Plan>,
}

impl Analysis {
    /// Checks a model, and then its solution checkers. Only the fixes that work are kept.
    pub fn of_all(programs: Vec<Files>) -> Vec<Self> {
        let mut analyses: Vec<Self> = programs.into_iter().map(Self::of).collect();
        analyses.iter_mut().for_each(Self::keep_working_fixes);
        if let [model, checkers @ ..] = &mut analyses[..] {
            checkers.iter_mut().for_each(|checker| checker.compare_with(model));
        }
        analyses
    }

    /// Adds the errors that a solution checker has beside its model.
    pub fn compare_with(&mut self, model: &Self) {
        let mismatches = compare_with_model(self.explainer(), model.explainer());
        self.diagnostics.extend(mismatches);
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    }

    pub fn keep_working_fixes(&mut self) {
        if self.diagnostics.iter().all(|diagnostic| diagnostic.fixes.is_empty()) {
            return;
        }
        let mut verifier = Verifier::new(&self.program, &self.checked, &self.diagnostics, Self::findings);
        for diagnostic in &mut self.diagnostics {
            diagnostic.fixes = verifier.working_fixes(diagnostic);
        }
    }

    /// For an editor, which tries only the fixes that it is asked for.
    pub fn verifier(&self) -> Verifier<'_> {
        Verifier::new(&self.program, &self.checked, &self.diagnostics, Self::findings)
    }

    fn findings(files: Files) -> Findings {
        let Self { program, checked, diagnostics, .. } = Self::of(files);
        Findings::new(&program, &checked, diagnostics)
    }

    pub fn explainer(&self) -> Explainer<'_> {
        Explainer::new(&self.program, &self.typing, &self.checked)
    }

    /// Checks a program. A plain one is not even parsed.
    pub fn of(files: Files) -> Self {
        if files.have_unit_syntax() || !files.asked_units.is_empty() {
            Self::parsing(files)
        } else {
            Self::new(Program::unparsed(files), Typing::default(), Checked::default(), Boundary::default())
        }
    }

    /// Checks a program even if it is plain, for its types and its syntax errors.
    pub fn parsing(files: Files) -> Self {
        Self::of_program(Program::parse(files))
    }

    /// Checks a program as if it said `unit infer;`.
    pub fn inferring(files: Files) -> Self {
        let mut program = Program::parse(files);
        program.assumes_inference = true;
        Self::of_program(program)
    }

    fn of_program(program: Program) -> Self {
        let typing = Typing::of(&program);
        let mut checked = check(&program, &typing);
        checked.problems.extend(lint(&program, &typing, &checked));
        let mut boundary = data::convert(&program, &typing, &checked);
        show_unit::expand(&program, &checked, &mut boundary);
        Self::new(program, typing, checked, boundary)
    }

    fn new(mut program: Program, typing: Typing, checked: Checked, boundary: Boundary) -> Self {
        let mut diagnostics: Vec<Diagnostic> = program.files.lookalikes().cloned().collect();
        // A character that only looks like code says better why its item did not parse.
        let explained: Vec<_> =
            program.tree.broken.iter().filter(|item| diagnostics.iter().any(|it| item.contains(it.span))).collect();
        program.syntax_errors.retain(|error| !explained.iter().any(|item| item.contains(error.span)));
        diagnostics.append(&mut program.syntax_errors);
        diagnostics.extend(Explainer::new(&program, &typing, &checked).diagnostics());
        diagnostics.extend(boundary.diagnostics);
        diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        Self { program, typing, checked, diagnostics, boundary_changes: boundary.changes, erasure: OnceCell::new() }
    }

    pub fn files(&self) -> &Files {
        &self.program.files
    }

    /// In the order of the files, and of places in them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// What every generated function's name starts with.
    pub fn generated_prefix(&self) -> &str {
        self.eraser().plan.prefix()
    }

    fn eraser(&self) -> Eraser<'_> {
        let (program, rewrites) = (&self.program, &self.checked.rewrites);
        Eraser { program, rewrites, plan: self.erasure.get_or_init(|| Plan::new(program, rewrites)) }
    }

    /// Whether erasing changes one of the user's files. One without unit syntax can still need a conversion.
    pub fn changes(&self, file: FileId) -> bool {
        match self.program.sources()[file].role {
            _ if self.boundary_changes.contains_key(&file) => true,
            Role::Json => false,
            Role::Data if !self.files().is_own_data(file) => false,
            _ => self.eraser().changes(file),
        }
    }

    /// The plain MiniZinc of one of the user's files, with the `extra` changes made too.
    pub fn erase(&self, file: FileId, layout: Layout, mut extra: Vec<Change>) -> Erased {
        extra.extend(self.boundary_changes.get(&file).into_iter().flatten().cloned());
        let source = &self.program.sources()[file];
        if source.role == Role::Json {
            return Erased::new(source.bytes(), extra, layout);
        }
        self.eraser().erase(file, layout, extra)
    }
}
