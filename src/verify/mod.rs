//! Tries each fix before it is offered.
//!
//! Takes a checked program, its diagnostics with the fixes that `explain` thought of, and a way to analyse other files.
//! Gives the fixes that work, the best first. It knows no unit rules: it makes the edits and looks at what is reported.
//!
//! A fix works if its own diagnostic goes, and it adds no error, no warning and no conversion that it did not ask for.
//! An error can hide others, as a call stops at its first wrong argument. What a fix uncovers so, it has not added.

mod findings;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use findings::Findings;

use crate::check::Checked;
use crate::diagnostic::{Diagnostic, Edit, Fix, FixKind};
use crate::program::{Files, Program};
use crate::source::{Role, Span};
use crate::syntax::ExprId;

/// The bytes that one verifier may analyse. Fixes that are left when they are spent are not offered.
const BUDGET: usize = 3_000_000;
/// However large the program, its first error gets its fixes.
const LEAST_TRIALS: usize = 2;
/// What an analysis costs besides its text, and what each diagnostic costs, in bytes.
const OVERHEAD: usize = 3_000;
const PER_DIAGNOSTIC: usize = 100;
/// Data is mostly skipped, so this many of its bytes count as one.
const DATA_DISCOUNT: usize = 16;
/// How often a declaration's unit is passed on to the declarations and numbers that it meets.
const MOST_ROUNDS: usize = 4;
/// Even a fix that has been tried before is compared with every diagnostic, so there is a limit on those as well.
const MOST_CANDIDATES: usize = 1000;
/// A fix after which more diagnostics or conversions appear is given up. Each takes a search through the tree.
const MOST_NEW: usize = 100;

pub struct Verifier<'a> {
    program: &'a Program,
    checked: &'a Checked,
    analyse: fn(Files) -> Findings,
    /// The place of each diagnostic, and whether it is an error.
    reported: FxHashSet<(Span, bool)>,
    converted: FxHashSet<Span>,
    index_units: usize,
    /// Many errors have the same fix, at one declaration.
    trials: FxHashMap<Vec<Edit>, Rc<Findings>>,
    trials_left: usize,
    candidates_left: usize,
}

struct Verified {
    fix: Fix,
    uncovers_more: bool,
}

impl<'a> Verifier<'a> {
    pub fn new(
        program: &'a Program,
        checked: &'a Checked,
        diagnostics: &[Diagnostic],
        analyse: fn(Files) -> Findings,
    ) -> Self {
        let Findings { conversions, index_units, .. } = Findings::new(program, checked, Vec::new());
        Self {
            program,
            checked,
            analyse,
            reported: diagnostics.iter().map(|found| (found.span, found.is_error())).collect(),
            converted: conversions.into_iter().collect(),
            index_units,
            trials: FxHashMap::default(),
            trials_left: LEAST_TRIALS.max(BUDGET / cost_of_analysing(&program.files, diagnostics)),
            candidates_left: MOST_CANDIDATES,
        }
    }

    /// Those of a diagnostic's fixes that work, the best first.
    pub fn working_fixes(&mut self, diagnostic: &Diagnostic) -> Vec<Fix> {
        let mut candidates: Vec<&Fix> = diagnostic.fixes.iter().collect();
        candidates.sort_by_key(|fix| fix.kind);
        let mut working: Vec<Verified> = Vec::new();
        for candidate in candidates {
            match self.verify(diagnostic, candidate.clone()) {
                // The units were right all along, so any other fix would hide the slip.
                Some(verified) if verified.fix.kind == FixKind::Reordering => return vec![verified.fix],
                verified => working.extend(verified),
            }
        }
        if working.iter().any(|it| !it.uncovers_more && it.fix.kind != FixKind::Silencing) {
            working.retain(|it| !it.uncovers_more);
        }
        working.sort_by_key(|verified| verified.fix.kind);
        working.into_iter().map(|verified| verified.fix).collect()
    }

    /// A declaration's fix may grow: if `limit` gets a unit, so must the `5` of `limit > 5`.
    fn verify(&mut self, target: &Diagnostic, mut fix: Fix) -> Option<Verified> {
        self.candidates_left = self.candidates_left.checked_sub(1)?;
        let mut further_units = 0;
        for _ in 0..MOST_ROUNDS {
            let trial = self.trial(&fix.edits)?;
            let is_still_there = |found: &Diagnostic| found.span == target.span && found.message == target.message;
            if trial.diagnostics.iter().any(is_still_there) {
                return None;
            }
            let is_new = |found: &&Diagnostic| {
                found.span == target.span || !self.reported.contains(&(found.span, found.is_error()))
            };
            let new: Vec<&Diagnostic> = trial.diagnostics.iter().filter(is_new).collect();
            if new.len() > MOST_NEW && fix.kind != FixKind::Spelling {
                return None;
            }
            let (uncovered, added): (Vec<_>, Vec<_>) =
                new.into_iter().partition(|found| self.was_hidden(found, target, &fix));
            if added.is_empty() {
                if self.converts_unasked(&trial, &fix) {
                    return None;
                }
                mention_further_units(&mut fix, further_units);
                if fix.kind == FixKind::Declaration && trial.index_units > self.index_units {
                    fix = fix.on_labels();
                }
                return Some(Verified { fix, uncovers_more: !uncovered.is_empty() });
            }
            if !matches!(fix.kind, FixKind::Declaration | FixKind::IndexSet) {
                return None;
            }
            further_units += pass_unit_on(&mut fix, &added)?;
        }
        None
    }

    /// `None` once the budget is spent.
    fn trial(&mut self, edits: &[Edit]) -> Option<Rc<Findings>> {
        if let Some(known) = self.trials.get(edits) {
            return Some(Rc::clone(known));
        }
        self.trials_left = self.trials_left.checked_sub(1)?;
        let findings = (self.analyse)(self.program.files.edited(edits)?);
        let trial = Rc::new(findings.before(edits));
        self.trials.insert(edits.to_vec(), Rc::clone(&trial));
        Some(trial)
    }

    /// Whether a diagnostic that appears after a fix is one that `target` had kept from being found.
    fn was_hidden(&self, found: &Diagnostic, target: &Diagnostic, fix: &Fix) -> bool {
        let lacks_a_unit = found.fixes.iter().any(Fix::states_a_unit);
        match fix.kind {
            _ if target.span.contains(found.span) => false,
            FixKind::Reordering => false,
            FixKind::Spelling => true,
            FixKind::Redeclaration | FixKind::Silencing if !lacks_a_unit => false,
            // The fixed value itself is refused further out. That speaks against the fix, unless a unit is missing there.
            _ if found.span.contains(target.span) && !lacks_a_unit => false,
            _ => self.was_unchecked(found.span),
        }
    }

    fn converts_unasked(&self, trial: &Findings, fix: &Fix) -> bool {
        match fix.kind {
            _ if fix.may_convert => false,
            // The arguments have moved, so their places cannot be compared.
            FixKind::Reordering => trial.conversions.len() > self.checked.rewrites.conversions.len(),
            _ => {
                let new: Vec<Span> =
                    trial.conversions.iter().copied().filter(|it| !self.converted.contains(it)).collect();
                new.len() > MOST_NEW || !new.into_iter().all(|span| self.was_unchecked(span))
            }
        }
    }

    /// Whether a place lies inside an expression that failed, or is an operand beside one.
    fn was_unchecked(&self, place: Span) -> bool {
        let tree = &self.program.tree;
        let has_failed = |expr: ExprId| self.checked.expr(expr).has_error();
        // Children come before their parents, so the innermost is the first.
        let mut enclosing = tree.expr_ids().filter(|&expr| tree.span(expr).contains(place));
        let Some(itself) = enclosing.next() else { return false };
        let Some(parent) = enclosing.next() else { return has_failed(itself) };
        has_failed(parent) || tree.children(parent).into_iter().any(has_failed) || enclosing.any(has_failed)
    }
}

fn cost_of_analysing(files: &Files, diagnostics: &[Diagnostic]) -> usize {
    let mut cost = OVERHEAD + PER_DIAGNOSTIC * diagnostics.len();
    for file in files.iter() {
        let source = &files.sources[file.id];
        cost += source.bytes().len() / if source.role == Role::Data { DATA_DISCOUNT } else { 1 };
    }
    cost
}

/// Extends a fix by the unit that each of the `added` errors lacks, and counts those.
/// `None` if one of them needs more than that.
fn pass_unit_on(fix: &mut Fix, added: &[&Diagnostic]) -> Option<usize> {
    let file = fix.edits.first()?.span.file;
    let mut taken: Vec<&[Edit]> = Vec::new();
    for error in added {
        let next = error.fixes.iter().find(|next| next.states_a_unit())?;
        if taken.contains(&&next.edits[..]) {
            continue;
        }
        let collides = |edit: &Edit| edit.span.file != file || fix.edits.iter().any(|own| own.span.contains(edit.span));
        if next.edits.iter().any(collides) {
            return None;
        }
        fix.edits.extend(next.edits.iter().cloned());
        fix.may_convert &= next.may_convert;
        taken.push(&next.edits);
    }
    fix.edits.sort_by_key(|edit| edit.span);
    Some(taken.len())
}

fn mention_further_units(fix: &mut Fix, count: usize) {
    match count {
        0 => {}
        1 => fix.title.push_str(", and add the unit that follows from it"),
        _ => fix.title.push_str(&format!(", and add the {count} units that follow from it")),
    }
}
