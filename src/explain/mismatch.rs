//! The unit mismatch: both sides, and why they do not go together.

use super::Explainer;
use super::fixes::Mismatch;
use super::{cannot_tell, labelled, power_too_large};
use crate::check::problem::{Clash, Expected, Part};
use crate::check::space::Cancellation;
use crate::check::unit_type::{Measure, UnitType};
use crate::diagnostic::Diagnostic;
use crate::source::Role;
use crate::syntax::{Expr, ExprId, Field, Operator};
use crate::units::{Atom, ProductError, Unit};

impl Explainer<'_> {
    pub(super) fn clash(&self, clash: Clash, got: ExprId, expected: Expected) -> Diagnostic {
        let span = self.tree.span(got);
        match clash {
            Clash::Units { expected: wanted, got: given, part } => {
                self.mismatch(&Mismatch { expected, wanted, got, given }, part)
            }
            Clash::FloatForInt => self.float_for_int(got, expected),
            Clash::Cancels(cancellation) => self.cancellation(got, cancellation),
            Clash::Product(ProductError::Clash(a, b)) => self.one_family(span, a, b),
            Clash::Product(ProductError::PowerTooLarge) => power_too_large(span),
            Clash::Shape => cannot_tell(span),
        }
    }

    fn mismatch(&self, mismatch: &Mismatch, part: Part) -> Diagnostic {
        let Mismatch { expected, ref wanted, got, ref given } = *mismatch;
        let headline = headline(&self.describe().measure(wanted), &self.describe().measure(given));
        let error = labelled(self.tree.span(got), headline, self.statement("this", part, &self.phrase(given, wanted)));
        let error = self.label_expected(error, expected, part, &self.phrase(wanted, given));
        let mut error = self.label_origins(error, got);
        match part {
            Part::Index => {
                error = error.note("index sets are never rescaled; build the array anew with a comprehension")
            }
            _ => error.notes.extend(self.cause(mismatch)),
        }
        if part == Part::Value && self.program.role(error.span) != Role::Data {
            error.fixes = self.fixes(mismatch);
        }
        error
    }

    fn statement(&self, subject: &str, part: Part, phrase: &str) -> String {
        match part {
            Part::Value => format!("{subject} is {phrase}"),
            Part::Index => format!("each index of {subject} is {phrase}"),
            Part::Field(Field::Name(name)) => format!("field `{}` of {subject} is {phrase}", &self.tree.symbols[name]),
            Part::Field(Field::Position(position)) => format!("field {position} of {subject} is {phrase}"),
        }
    }

    /// "in kg", "a position in minute", "a plain number".
    pub(super) fn phrase(&self, measure: &Measure, other: &Measure) -> String {
        let unit = measure.unit().cloned().unwrap_or_default();
        let is_count = |atom: Atom| self.space.fine(atom).is_some() || self.space.counted_by(atom).is_some();
        let written = self.space.units.written(&unit);
        match measure {
            Measure::Position(_) => format!("a position in {written}"),
            _ if unit.is_one() => "a plain number".to_owned(),
            _ if other.is_position() => format!("a difference in {written}"),
            _ if unit.as_atom().is_some_and(is_count) => format!("a count of `{written}`"),
            _ => format!("in {written}"),
        }
    }

    pub(super) fn label_expected(&self, error: Diagnostic, expected: Expected, part: Part, phrase: &str) -> Diagnostic {
        let (span, subject) = match expected {
            Expected::Operand(other) => (self.tree.span(other), "this".to_owned()),
            Expected::Index(array) => (self.tree.span(array), "each index of this".to_owned()),
            Expected::Declaration(name) => (self.declaration_span(name), format!("`{}`", self.program.name(name))),
            Expected::Parameter(name) => (self.declaration_span(name), "in this call, the parameter".to_owned()),
            Expected::Result(function) => (self.tree[self.tree[function].result].span, "the result".to_owned()),
            Expected::Suffix(unit) => (self.tree.span(unit), "what is asked for".to_owned()),
        };
        match expected {
            _ if self.program.role(span) == Role::Library => error,
            Expected::Operand(other) | Expected::Index(other) => {
                self.label_origins(error.label(span, self.statement(&subject, part, phrase)), other)
            }
            _ => error.label(span, self.statement(&subject, part, phrase)),
        }
    }

    /// What the headline does not say.
    fn cause(&self, mismatch: &Mismatch) -> Option<String> {
        let (to, from) = (mismatch.wanted.unit()?, mismatch.given.unit()?);
        let units = &self.space.units;
        let both_have_units = !to.is_one() && !from.is_one();
        if both_have_units && mismatch.wanted.is_position() != mismatch.given.is_position() {
            return Some(self.position_cause(mismatch));
        }
        if let Some(cause) = self.fine_cause(to, from) {
            return Some(cause);
        }
        if units.conversion(from, to).is_some() {
            let (from, to) = (units.written(from), units.written(to));
            return Some(match mismatch.expected {
                Expected::Operand(_) => format!("there is no unit to which both {to} and {from} convert automatically"),
                _ => format!("{from} to {to} is not a downcast, so it is not automatic"),
            });
        }
        if matches!(mismatch.expected, Expected::Suffix(_)) && !from.is_one() {
            let unit = self.describe().after_at(&Measure::Amount(from.clone()));
            return Some(format!(
                "the two do not convert, and a value is never relabelled; to drop a unit, divide by `1@{unit}`"
            ));
        }
        let is_weighed = matches!(mismatch.expected, Expected::Operand(left) if self.is_added_to(left, mismatch.got));
        both_have_units.then(|| self.missing_factor(to, from, is_weighed))?
    }

    fn is_added_to(&self, left: ExprId, right: ExprId) -> bool {
        let parent = self.tree.exprs.get(right.index() + 1);
        matches!(parent, Some(&Expr::Binary(Operator::Plus | Operator::Minus, first, _)) if first == left)
    }

    fn position_cause(&self, mismatch: &Mismatch) -> String {
        let position = if mismatch.given.is_position() { &mismatch.given } else { &mismatch.wanted };
        let position = self.describe().after_at(position);
        if mismatch.given.is_position() && matches!(self.type_of(mismatch.got), UnitType::Set(_)) {
            return format!(
                "to use a set for both, declare it with differences, and add `@{position}` where it holds positions"
            );
        }
        format!(
            "a position says where or when, a difference how far or how long; a position minus `0@{position}` is a difference"
        )
    }

    /// The fine units that only one side has.
    pub(super) fn unmatched_items(&self, a: &Unit, b: &Unit) -> Vec<Atom> {
        let mut items: Vec<Atom> = Vec::new();
        for (atom, ..) in self.space.fine_parts(a).chain(self.space.fine_parts(b)) {
            if a.power_of(atom) != b.power_of(atom) && !items.contains(&atom) {
                items.push(atom);
            }
        }
        items
    }

    fn fine_cause(&self, to: &Unit, from: &Unit) -> Option<String> {
        let items = self.unmatched_items(to, from);
        let name = |position: usize| self.space.units.name(items[position]);
        let is_constant = |&item: &Atom| self.is_constant_item(item);
        let mut powers = to.powers().chain(from.powers());
        Some(match items.len() {
            0 => return None,
            1 if powers.any(|(atom, _)| self.space.counted_by(atom).is_some()) => {
                format!("`{}` is only one member of its enum, so a count of it is not a count of them all", name(0))
            }
            1 => return None,
            _ if name(0) == name(1) => format!("these are two different variables, both called `{}`", name(0)),
            _ if items.iter().all(is_constant) => format!("counts of `{}` and of `{}` do not mix", name(0), name(1)),
            _ => format!("`{}` and `{}` may be different items; is one index meant to be the other?", name(0), name(1)),
        })
    }

    fn missing_factor(&self, to: &Unit, from: &Unit, is_weighed: bool) -> Option<String> {
        let units = &self.space.units;
        if to.pow(-1).as_ref() == Some(from) {
            return Some("one is the inverse of the other; is a division upside down?".to_owned());
        }
        let quotient = units.times(to, from, -1).ok()?;
        let single = |unit: Unit| unit.as_atom().map(|atom| units.name(atom));
        Some(match (single(quotient.clone()), quotient.pow(-1).and_then(single)) {
            (Some(factor), _) => format!("it would fit if multiplied by a value in {factor}"),
            (_, Some(divisor)) => format!("it would fit if divided by a value in {divisor}"),
            _ if is_weighed => {
                format!("to weigh one against the other, multiply by a rate such as `1@({})`", units.written(&quotient))
            }
            _ => return None,
        })
    }

    fn cancellation(&self, expr: ExprId, Cancellation { fine, other, of }: Cancellation) -> Diagnostic {
        let (fine, other) = (self.space.units.name(fine), self.space.units.name(other));
        let expr = self.template_of(expr);
        let message = format!("unit mismatch: a count of `{fine}` does not cancel a count of `{other}`");
        self.label_operand(Diagnostic::error(self.tree.span(expr), message), expr)
            .note(format!(
                "outside its scope `{fine}` counts as {}, which would hide the difference",
                of.name(self.program)
            ))
            .note("is one index meant to be the other?")
    }
}

pub(super) fn headline(expected: &str, got: &str) -> String {
    format!("unit mismatch: expected \"{expected}\", but got \"{got}\"")
}
