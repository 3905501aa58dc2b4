//! A solution checker is a program of its own, which reads the model's numbers by name.

use super::ty::{Measure, Ty};
use super::{Checked, Describer};
use crate::diagnostic::Diagnostic;
use crate::program::Program;
use crate::syntax::{BindingId, BindingKind, Item};

#[derive(Clone, Copy)]
pub struct Side<'a> {
    pub program: &'a Program,
    pub checked: &'a Checked,
}

/// Nothing converts the numbers on their way to the checker, so where both give a name a unit, it must be the same.
pub fn compare_with_model(checker: Side<'_>, model: Side<'_>) -> Vec<Diagnostic> {
    let compare = |item: &Item| {
        let &Item::Binding(own) = item else { return None };
        checker.program.tree[own].declaration().filter(|declaration| declaration.value.is_none())?;
        let name = checker.program.name(own);
        let other = model.program.global(model.program.tree.symbols.get(name)?)?;
        let (got, expected) = checker
            .units(own)
            .into_iter()
            .zip(model.units(other))
            .find(|(got, expected)| got != expected && !got.is_empty() && !expected.is_empty())?;
        let span = checker.program.tree[own].name.span;
        let describer = Describer { program: model.program, units: &model.checked.units };
        let message = format!("unit mismatch: expected \"{}\", but got \"{}\"", expected.join("*"), got.join("*"));
        let error = Diagnostic::error(span, message).label(span, "the checker reads this without any conversion");
        Some(error.note(format!("declare it in the model's units: `{name}` is `{}`", describer.ty(model.ty(other)))))
    };
    checker.program.tree.items.iter().filter_map(compare).collect()
}

impl<'a> Side<'a> {
    fn ty(self, binding: BindingId) -> &'a Ty {
        &self.checked.binding_types[binding.index()]
    }

    /// The factors of each number's unit, by name. Counts have no scale, so they are left out.
    fn units(self, binding: BindingId) -> Vec<Vec<String>> {
        let is_count = |name: &str| {
            let counts =
                |it: BindingId| matches!(self.program.tree[it].kind, BindingKind::Enum | BindingKind::Index { .. });
            self.program.tree.binding_ids().any(|it| counts(it) && self.program.name(it) == name)
        };
        let factors = |measure: &Measure| {
            let powers = measure.unit().into_iter().flat_map(|unit| unit.powers());
            let scaled = powers.filter(|&(atom, _)| !is_count(self.checked.units.name(atom)));
            let mut factors: Vec<String> = scaled.map(|(atom, power)| self.checked.units.raised(atom, power)).collect();
            factors.sort();
            factors
        };
        let mut units = Vec::new();
        self.ty(binding).for_each_scalar(|scalar| units.push(factors(&scalar.measure)));
        units
    }
}
