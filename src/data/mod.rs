//! Data that names its units.
//!
//! Takes a checked program. Gives the changes that turn each data file into plain numbers in the declared units, and
//! the errors. The checker sees data without its units, and never waits for a large array.
//!
//! `dzn` and `json` read a `value`, and `walk` leads it along its declared type. At a unit, `unit_text` and
//! `conversion` find the `scale` by which the numbers under it become `edits`.

mod conversion;
mod dzn;
mod edits;
mod explain;
mod json;
mod problem;
mod run;
mod scale;
mod unit_text;
mod value;
mod walk;

use std::ops::Range;

use rustc_hash::FxHashMap;

use self::conversion::Scope;
use self::edits::Edits;
use self::explain::Wording;
use self::json::Malformed;
use self::problem::{Fault, Problem};
use self::value::{Assignment, Declared, Notation};
use self::walk::{Walk, number_in};
use crate::boundary::Boundary;
use crate::check::Checked;
use crate::diagnostic::Diagnostic;
use crate::explain::Explainer;
use crate::program::Program;
use crate::source::{FileId, Role, Span};
use crate::syntax::{BindingId, unquoted};
use crate::typing::Typing;

/// More errors in data add nothing to the message.
const MAX_ERRORS: usize = 50;

pub fn convert(program: &Program, typing: &Typing, checked: &Checked) -> Boundary {
    let wording = Wording { program, checked, explainer: Explainer::new(program, typing, checked) };
    let mut converter = Converter { program, checked, wording, diagnostics: Vec::new() };
    let mut changes = FxHashMap::default();
    for (file, source) in program.sources().iter().filter(|&(file, _)| program.files.is_own_data(file)) {
        let mut edits = Edits::new(source.text());
        if source.role == Role::Json {
            converter.json(file, &mut edits)
        } else {
            converter.dzn(file, &mut edits)
        }
        changes.extend(Some((file, edits.finish())).filter(|(_, changes)| !changes.is_empty()));
    }
    Boundary { changes, diagnostics: converter.diagnostics }
}

struct Converter<'a> {
    program: &'a Program,
    checked: &'a Checked,
    wording: Wording<'a>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Converter<'a> {
    fn report(&mut self, explain: impl FnOnce(&Wording<'_>) -> Diagnostic) {
        if self.diagnostics.len() < MAX_ERRORS {
            self.diagnostics.push(explain(&self.wording));
        }
    }

    fn parameter(&self, name: &str) -> Option<BindingId> {
        let binding = self.program.global(self.program.tree.symbols.get(name)?)?;
        self.program.tree[binding].declaration().map(|_| binding)
    }

    fn declared(&self, parameter: Option<BindingId>) -> Declared {
        let Some(ty) = parameter.map(|parameter| self.checked.binding(parameter)) else { return Declared::default() };
        Declared { has_units: ty.has_units(), has_only_numbers: number_in(ty).is_some() }
    }

    fn assign(&mut self, parameter: BindingId, assignment: &Assignment, edits: &mut Edits<'a>) -> Walked {
        let source = &self.program.sources()[assignment.name.file];
        let notation = if source.role == Role::Json { Notation::Json } else { Notation::Dzn };
        let scope = Scope { program: self.program, checked: self.checked, ty: self.checked.binding(parameter) };
        if scope.ty.has_error() {
            return Walked { removed: Vec::new(), has_error: true };
        }
        let mut walk = Walk::new(scope, notation, source.text(), edits);
        walk.parameter(&assignment.value);
        let Walk { faults, mut removed, .. } = walk;
        let has_error = !faults.is_empty();
        for (span, fault) in faults {
            self.report(|wording| wording.explain(&Problem { span, parameter, fault }));
        }
        removed.sort_by_key(|range| range.start);
        Walked { removed, has_error }
    }

    fn dzn(&mut self, file: FileId, edits: &mut Edits<'a>) {
        let text = self.program.sources()[file].text();
        let mut unit_syntax = &self.program.files.get(file).outline.unit_syntax[..];
        if unit_syntax.is_empty() && !text.contains('"') {
            return;
        }
        let name_of = |span: Span| unquoted(&text[span.range()]);
        let mut reader = dzn::Reader::new(file, text, unit_syntax);
        while let Some(item) = reader.next_item(|name| self.declared(self.parameter(name_of(name)))) {
            let inside;
            (inside, unit_syntax) = unit_syntax.split_at(unit_syntax.partition_point(|it| it.start < item.end()));
            let left = match &item {
                dzn::Item::Assignment(assignment) => {
                    self.dzn_assignment(name_of(assignment.name), assignment, inside, edits)
                }
                dzn::Item::Other(_) => {
                    let Some(first) = inside.first() else { continue };
                    self.report(|_| explain::outside_assignment(Span::new(file, first.clone())));
                    inside.to_vec()
                }
            };
            // MiniZinc may have to word another error, so it must not stumble over a unit first.
            left.into_iter().for_each(|range| edits.remove_apart(range));
        }
    }

    /// Gives those of the assignment's `suffixes` that are left in it.
    fn dzn_assignment(
        &mut self,
        name: &str,
        assignment: &Assignment,
        suffixes: &[Range<usize>],
        edits: &mut Edits<'a>,
    ) -> Vec<Range<usize>> {
        let Some(parameter) = self.parameter(name) else {
            self.report(|_| explain::undeclared(assignment.name, name));
            return suffixes.to_vec();
        };
        let Walked { removed, has_error } = self.assign(parameter, assignment, edits);
        let mut removed = removed.iter().peekable();
        let is_left = |suffix: &&Range<usize>| {
            while removed.next_if(|stretch| stretch.end <= suffix.start).is_some() {}
            removed.peek().is_none_or(|stretch| stretch.start > suffix.start)
        };
        let left: Vec<_> = suffixes.iter().filter(is_left).cloned().collect();
        if let Some(first) = left.first().filter(|_| !has_error) {
            let span = Span::new(assignment.name.file, first.clone());
            self.report(|wording| wording.explain(&Problem { span, parameter, fault: Fault::Misplaced }));
        }
        left
    }

    fn json(&mut self, file: FileId, edits: &mut Edits<'a>) {
        let text = self.program.sources()[file].text();
        let Err(Malformed(place)) = self.json_members(file, text, edits) else { return };
        // MiniZinc gets the file as it is, and tells the fault at its own place.
        if !std::mem::replace(edits, Edits::new(text)).finish().is_empty() {
            self.report(|_| explain::malformed_json(place));
        }
    }

    fn json_members(&mut self, file: FileId, text: &'a str, edits: &mut Edits<'a>) -> Result<(), Malformed> {
        let names_units = text.contains("\"unit\"");
        let mut reader = json::Reader::new(file, text)?;
        while let Some(name) = reader.next_name()? {
            let parameter = self.parameter(&json::unescaped(&text[name.range()]));
            let declared = self.declared(parameter);
            if !names_units {
                let start = reader.clone();
                let has_string = reader.skip_value()?;
                if !(has_string && declared.has_units) {
                    continue;
                }
                reader = start;
            }
            let assignment = reader.assignment(name, declared)?;
            if let Some(parameter) = parameter {
                self.assign(parameter, &assignment, edits);
            }
        }
        Ok(())
    }
}

struct Walked {
    /// The stretches from which each `@U` was removed, in order.
    removed: Vec<Range<usize>>,
    has_error: bool,
}
