//! Errors in arithmetic: on positions, in products, and in powers.

use super::labelled;
use crate::check::Checker;
use crate::check::ty::{Base, Measure};
use crate::diagnostic::{Diagnostic, Fix};
use crate::source::Span;
use crate::syntax::ExprId;
use crate::units::{Atom, Unit};

impl Checker<'_> {
    fn measure_of(&self, expr: ExprId) -> Measure {
        self.type_of(expr).leaf().map_or(Measure::PLAIN, |leaf| leaf.measure.clone())
    }

    /// Labels an operand with its unit, and with where that comes from.
    fn label_operand(&self, error: Diagnostic, expr: ExprId) -> Diagnostic {
        let measure = self.measure_of(expr);
        self.label_origins(
            error.label(self.tree.span(expr), format!("this is {}", self.phrase(&measure, &measure))),
            expr,
        )
    }

    fn subtract_origin(&self, position: ExprId) -> Fix {
        let origin = format!(" - 0@{})", self.describe().after_at(&self.measure_of(position)));
        self.wrapped("take its difference from the origin first", position, "(", &origin, true)
    }

    pub(in crate::check) fn positions_added(&self, left: ExprId, right: ExprId) -> Diagnostic {
        let error = Diagnostic::error(self.tree.span(right), "two positions cannot be added")
            .note("only a difference can be added to a position; subtracting two positions gives one");
        let mut error = self.label_operand(self.label_operand(error, right), left);
        error.fixes.push(self.subtract_origin(right));
        error
    }

    /// `treatment` completes "a position cannot be".
    pub(in crate::check) fn position_misused(&self, position: ExprId, treatment: &str) -> Diagnostic {
        let error = Diagnostic::error(self.tree.span(position), format!("a position cannot be {treatment}"))
            .note("the result would depend on where the origin lies; only a difference can be");
        let mut error = self.label_operand(error, position);
        error.fixes.push(self.subtract_origin(position));
        error
    }

    pub(in crate::check) fn one_family(&self, span: Span, a: Atom, b: Atom) -> Diagnostic {
        let (a, b) = (self.found.units.name(a), self.found.units.name(b));
        Diagnostic::error(span, format!("unit mismatch: \"{a}\" and \"{b}\" cannot be multiplied or divided"))
            .note("they are units of one family, so both must first be in the same one")
    }

    /// Each operand comes with its own of the two units.
    pub(in crate::check) fn product_clash(&self, operands: [(ExprId, Atom); 2]) -> Diagnostic {
        let [(left, a), (right, b)] = operands;
        let mut error =
            self.label_operand(self.label_operand(self.one_family(self.tree.span(right), a, b), right), left);
        let units = &self.found.units;
        let in_terms_of = |expr: ExprId, own: Atom, common: Atom| -> Option<(Unit, Unit)> {
            let unit = self.measure_of(expr).unit()?.clone();
            let parts = if unit.power_of(own) == 0 { units.expanded(&unit, |_, _| true) } else { unit.clone() };
            Some((units.substitute(&parts, |atom| (atom == own).then(|| common.into())).ok()?, unit))
        };
        for common in units.common_ancestor(a, b).into_iter().chain([a, b]) {
            let rewritten = operands.map(|(expr, own)| {
                in_terms_of(expr, own, common).filter(|(to, from)| units.downcast(from, to).is_some())
            });
            let [Some(first), Some(second)] = rewritten else { continue };
            let changed = [(left, first), (right, second)].into_iter().filter(|(_, (to, from))| to != from);
            let fixes = changed.map(|(expr, (to, _))| {
                self.suffixed("convert it first", expr, &format!("@{}", self.describe().after_at(&Measure::Amount(to))))
            });
            let both = |a: Fix, b: Fix| Fix {
                title: format!("{}, and {}", a.title, b.title),
                edits: [a.edits, b.edits].concat(),
            };
            error.fixes.extend(fixes.reduce(both));
            return error;
        }
        if let Some((to, _)) = in_terms_of(right, b, a) {
            let is_float = self.type_of(right).leaf().is_some_and(|it| it.base == Base::Float);
            error.fixes = self.roundings(right, &to, is_float);
        }
        error
    }

    pub(in crate::check) fn power_needs_plain(&self, operand: ExprId, exponent: ExprId) -> Diagnostic {
        let message = format!(
            "unit mismatch: expected \"1\", but got \"{}\"",
            self.describe().measure(&self.measure_of(operand))
        );
        let error = self.label_operand(Diagnostic::error(self.tree.span(operand), message), operand);
        if operand == exponent {
            return error.note("an exponent is a plain number");
        }
        error
            .label(self.tree.span(exponent), "this is not an integer literal")
            .note("the unit of the power would depend on the exponent's value")
    }

    pub(in crate::check) fn odd_power(&self, radicand: ExprId) -> Diagnostic {
        let unit = self.describe().measure(&self.measure_of(radicand));
        let error = labelled(
            self.tree.span(radicand),
            format!("unit mismatch: \"{unit}\" has no square root"),
            "every power in its unit must be even",
        );
        self.label_origins(error, radicand)
    }
}
