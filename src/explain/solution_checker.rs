//! A solution checker is a program of its own, which reads the model's numbers by name.

use super::Explainer;
use crate::check::unit_type::Measure;
use crate::diagnostic::Diagnostic;
use crate::syntax::{BindingId, BindingKind, Item};

/// Nothing converts the numbers on their way to the checker, so where both give a name a unit, it must be the same.
pub fn compare_with_model(checker: Explainer<'_>, model: Explainer<'_>) -> Vec<Diagnostic> {
    let compare = |item: &Item| {
        let &Item::Binding(own) = item else { return None };
        checker.program.tree[own].declaration().filter(|declaration| declaration.value.is_none())?;
        let name = checker.program.name(own);
        let other = model.program.global(model.program.tree.symbols.get(name)?)?;
        let (got, expected) = checker
            .factor_names(own)
            .into_iter()
            .zip(model.factor_names(other))
            .find(|(got, expected)| got != expected && !got.is_empty() && !expected.is_empty())?;
        let span = checker.program.tree[own].name.span;
        let message = format!("unit mismatch: expected \"{}\", but got \"{}\"", expected.join("*"), got.join("*"));
        let error = Diagnostic::error(span, message).label(span, "the checker reads this without any conversion");
        Some(error.note(format!("declare it in the model's units: `{name}` is `{}`", model.describe().binding(other))))
    };
    checker.program.tree.items.iter().filter_map(compare).collect()
}

impl Explainer<'_> {
    /// The factors of each number's unit, by name. Counts have no scale, so they are left out.
    fn factor_names(self, binding: BindingId) -> Vec<Vec<String>> {
        let is_count = |name: &str| {
            let counts =
                |it: BindingId| matches!(self.program.tree[it].kind, BindingKind::Enum | BindingKind::Index { .. });
            self.program.tree.binding_ids().any(|it| counts(it) && self.program.name(it) == name)
        };
        let factors = |measure: &Measure| {
            let powers = measure.unit().into_iter().flat_map(|unit| unit.powers());
            let scaled = powers.filter(|&(atom, _)| !is_count(self.space.units.name(atom)));
            let mut factors: Vec<String> = scaled.map(|(atom, power)| self.space.units.raised(atom, power)).collect();
            factors.sort();
            factors
        };
        let mut units = Vec::new();
        self.checked.binding(binding).for_each_scalar(|scalar| units.push(factors(&scalar.measure)));
        units
    }
}
