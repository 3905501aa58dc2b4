//! Labels that say what an expression is, and what was expected of it.

use super::Explainer;
use crate::check::problem::{Expected, Part};
use crate::check::unit_type::{Measure, UnitType};
use crate::diagnostic::Diagnostic;
use crate::source::Role;
use crate::syntax::{ExprId, Field};
use crate::units::Atom;

impl Explainer<'_> {
    /// "in kg", "a position in minute", "a plain number".
    pub(super) fn phrase(&self, measure: &Measure, other: &Measure) -> String {
        let unit = measure.unit().cloned().unwrap_or_default();
        let is_count = |atom: Atom| self.space.fine(atom).is_some() || self.space.counted_by(atom).is_some();
        let written = self.space.units.written(&unit);
        match measure {
            Measure::Position(_) => format!("a position in {written}"),
            _ if unit.is_one() => "a plain number".to_owned(),
            _ if other.is_position() && self.are_convertible(measure, other) => format!("a difference in {written}"),
            _ if unit.as_atom().is_some_and(is_count) => format!("a count of `{written}`"),
            _ => format!("in {written}"),
        }
    }

    /// A sum compares the offsets of its positions, but to the modeller they are positions still.
    pub(super) fn as_declared(&self, expr: ExprId, compared: &Measure) -> Measure {
        let own = self.measure_of(expr);
        if own.is_position() && own.unit() == compared.unit() { own } else { compared.clone() }
    }

    /// "this", "field `far` of this", "index 2 of this". `measure` is that of the part, in a value of type `ty`.
    pub(super) fn part_of(&self, whole: &str, part: Part, ty: Option<&UnitType>, measure: &Measure) -> String {
        match part {
            Part::Value => whole.to_owned(),
            Part::Index => format!("{} of {whole}", which_index(ty, measure)),
            Part::Field(Field::Name(name)) => format!("field `{}` of {whole}", &self.tree.symbols[name]),
            Part::Field(Field::Position(position)) => format!("field {position} of {whole}"),
        }
    }

    /// Labels an operand with its unit, and with where that comes from.
    pub(super) fn label_operand(&self, error: Diagnostic, expr: ExprId) -> Diagnostic {
        let measure = self.measure_of(expr);
        let error = error.label(self.tree.span(expr), format!("this is {}", self.phrase(&measure, &measure)));
        self.label_origins(error, expr)
    }

    /// Labels what sets the unit: its `part` has the measure `wanted`, which `phrase` puts in words.
    pub(super) fn label_expected(
        &self,
        error: Diagnostic,
        expected: Expected,
        (part, wanted): (Part, &Measure),
        phrase: &str,
    ) -> Diagnostic {
        let (span, whole) = match expected {
            Expected::Operand(other) | Expected::Index(other) => (self.tree.span(other), "this".to_owned()),
            Expected::Declaration(name) => (self.declaration_span(name), format!("`{}`", self.program.name(name))),
            Expected::Parameter(name) => (self.declaration_span(name), "the parameter".to_owned()),
            Expected::Result(function) => (self.tree[self.tree[function].result].span, "the result".to_owned()),
            Expected::Suffix(unit) => (self.tree.span(unit), "what is asked for".to_owned()),
        };
        if self.program.role(span) == Role::Library {
            return error;
        }
        let part = if matches!(expected, Expected::Index(_)) { Part::Index } else { part };
        let statement = format!("{} is {phrase}", self.part_of(&whole, part, self.expected_type(expected), wanted));
        match expected {
            Expected::Operand(other) | Expected::Index(other) => {
                self.label_origins(error.label(span, statement), other)
            }
            Expected::Parameter(_) => error.label(span, format!("in this call, {statement}")),
            _ => error.label(span, statement),
        }
    }
}

/// The dimensions of an array that have a measure.
fn which_index(ty: Option<&UnitType>, measure: &Measure) -> String {
    let Some(UnitType::Array(array)) = ty else { return "each index".to_owned() };
    let count = array.indices.len();
    let matching: Vec<usize> = (0..count).filter(|&it| array.indices[it].measure.settled() == *measure).collect();
    match matching[..] {
        _ if count == 1 || matching.len() == count => "each index".to_owned(),
        [dimension] => format!("index {}", dimension + 1),
        _ => "an index".to_owned(),
    }
}
