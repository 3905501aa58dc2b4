//! Unit expressions, and `e@U`.

use super::expressions::Mode;
use super::messages::{self, Expected};
use super::relate::Clash;
use super::ty::{Base, Measure, Scalar, Ty};
use super::{Checker, Operand};
use crate::diagnostic::{Diagnostic, Edit};
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Name, Operator, Symbol};
use crate::units::{ProductError, Unit};

impl Checker<'_> {
    /// What a unit expression means. `None` after an error.
    pub(super) fn measure(&mut self, expr: ExprId) -> Option<Measure> {
        let expr = self.tree.without_parentheses(expr);
        let Some(inner) = self.coordinate_of(expr) else { return self.unit(expr).map(Measure::Amount) };
        let unit = self.unit(inner)?;
        if !unit.is_one() && self.found.units.basic(&unit).is_none() {
            return self.refuse(messages::compound_coordinate(self.tree.span(expr), &self.describe().unit(&unit)));
        }
        Some(Measure::position(unit))
    }

    fn coordinate_of(&self, expr: ExprId) -> Option<ExprId> {
        let Expr::Call(call) = &self.tree[expr] else { return None };
        (&self.tree.symbols[call.name.symbol] == "coord" && call.arguments.len() == 1).then(|| call.arguments[0].value)
    }

    fn unit(&mut self, expr: ExprId) -> Option<Unit> {
        let span = self.tree.span(expr);
        deeper(|| match self.tree[expr] {
            Expr::Parenthesised(inner) => self.unit(inner),
            Expr::Int(Some(1)) => Some(Unit::ONE),
            Expr::Name(name) => self.unit_called(expr, name),
            Expr::Variable(variable) if variable.function.is_some() => Some(self.variable_atom(variable).into()),
            Expr::Variable(_) => self.refuse(messages::variable_outside_function(span)),
            Expr::Binary(operator @ (Operator::Times | Operator::Divide), left, right) => {
                let (left, right) = (self.unit(left), self.unit(right));
                self.unit_product(expr, &left?, &right?, if operator == Operator::Times { 1 } else { -1 })
            }
            Expr::Binary(Operator::Power, base, exponent) => {
                let base = self.unit(base)?;
                let Some(exponent) = self.tree.int_literal(exponent) else {
                    return self.refuse(Diagnostic::error(
                        self.tree.span(exponent),
                        "a unit's power must be an integer literal",
                    ));
                };
                self.unit_product(expr, &Unit::ONE, &base, i32::try_from(exponent).unwrap_or(i32::MAX))
            }
            Expr::Inverse(base) => self.unit(base)?.pow(-1),
            _ if self.coordinate_of(expr).is_some() => self.refuse(messages::coordinate_in_product(span)),
            Expr::Call(_) | Expr::Lookup { .. } | Expr::Access(..) => self.enum_valued(expr),
            _ => self.refuse(messages::not_a_unit(span)),
        })
    }

    fn unit_product(&mut self, expr: ExprId, left: &Unit, right: &Unit, exponent: i32) -> Option<Unit> {
        let span = self.tree.span(expr);
        match self.found.units.times(left, right, exponent) {
            Ok(unit) => Some(unit),
            Err(ProductError::PowerTooLarge) => self.refuse(messages::power_too_large(span)),
            Err(ProductError::Clash(a, b)) => self.refuse(self.one_family_in_unit(span, a, b)),
        }
    }

    /// An `of` name, then a declared unit or enum, then an enum-valued name.
    fn unit_called(&mut self, expr: ExprId, name: Symbol) -> Option<Unit> {
        let span = self.tree.span(expr);
        let meaning = self.program.meaning(expr);
        let is_index = meaning.is_some_and(|binding| matches!(self.tree[binding].kind, BindingKind::Index { .. }));
        match self.named(name, span).filter(|_| !is_index) {
            Some(named) => self.named_unit(named, span),
            None if meaning.is_some() => self.enum_valued(expr),
            None => self.refuse_unknown(Name { symbol: name, span }, "unit"),
        }
    }

    fn enum_valued(&mut self, expr: ExprId) -> Option<Unit> {
        match self.infer(expr) {
            Ty::Scalar(value) if value.base.is_enum() => Some(self.fine_unit(self.subject(expr), value.base)),
            Ty::Error => None,
            _ => match self.tree[expr] {
                Expr::Name(symbol) => self.refuse_unknown(Name { symbol, span: self.tree.span(expr) }, "unit"),
                _ => self.refuse(messages::not_a_unit(self.tree.span(expr))),
            },
        }
    }

    /// The unit after an `@` that the grammar reads generously, so that this can be said.
    pub(super) fn require_parentheses(&mut self, unit: ExprId) {
        let is_single = matches!(self.tree[unit], Expr::Name(_) | Expr::Variable(_) | Expr::Parenthesised(_));
        if !is_single && self.coordinate_of(unit).is_none() {
            self.report(messages::missing_parentheses(self.tree.span(unit), self.program));
        }
    }

    /// `e@U`
    pub(super) fn with_unit(&mut self, value: ExprId, unit: ExprId) -> Ty {
        let (value, measure) = (self.infer_operand(value, Mode::Value), self.measure(unit));
        let Some(measure) = measure.filter(|_| !value.ty.has_error()) else { return Ty::Error };
        let number = match (&value.ty, value.ty.leaf()) {
            (_, Some(number)) if !matches!(number.base, Base::String | Base::Ann) => number.clone(),
            (Ty::Unknown, _) => return Ty::Scalar(Scalar::new(Base::Bottom, measure)),
            _ => return self.report(messages::not_a_number(self.tree.span(value.expr))),
        };
        let own = self.facts.as_number(&number.measure).settled();
        let base = if number.base.is_enum() && measure.has_unit() { Base::Int } else { number.base };
        // A count of the whole enum may bound the count of one item.
        let is_range = matches!(self.tree[self.tree.without_parentheses(value.expr)], Expr::Range(..));
        let coarse =
            measure.unit().filter(|_| is_range).map(|unit| measure.in_unit(self.coarsen_freely(unit, |_, _| true)));
        if own.is_plain() || coarse.is_some_and(|coarse| coarse == own) {
            return value.ty.map_values(|it| Scalar { base, ..it.with_measure(measure.clone()) });
        }
        let seen = match self.seen_as(&own, &measure) {
            Ok(seen) => seen,
            Err(clash) => return self.report_clash(clash, value.expr, Expected::Suffix(unit)),
        };
        let from = Operand { expr: value.expr, ty: value.ty.map_values(|it| it.with_measure(seen.clone())) };
        let to = from.ty.map_values(|it| self.rescaled(it, &measure));
        if self.convert(&from, &to, Expected::Suffix(unit)) { to } else { Ty::Error }
    }

    /// What `@` changes besides the scale: a difference becomes an offset from the origin, and a fine count coarse.
    fn seen_as(&self, own: &Measure, wanted: &Measure) -> Result<Measure, Clash> {
        let (Some(unit), Some(wanted_unit)) = (own.unit(), wanted.unit()) else { return Ok(own.clone()) };
        let coarse = self.coarsen(unit, |atom, _| wanted_unit.power_of(atom) == 0)?;
        let seen = if wanted.is_position() { wanted } else { own }.in_unit(coarse);
        let is_reachable = seen.unit().is_some_and(|seen| self.found.units.conversion(seen, wanted_unit).is_some());
        if is_reachable { Ok(seen) } else { Err(Clash::units(wanted, own)) }
    }

    /// `2@m^2` would be `(2@m)^2`, which nobody means.
    pub(super) fn refuse_power_after_unit(&mut self, power: ExprId, base: ExprId) -> Option<Ty> {
        let Expr::WithUnit { unit, .. } = self.tree[base] else { return None };
        let sources = self.program.sources();
        let (whole, base) = (self.tree.span(power), self.tree.span(base));
        let raised_unit = self.tree.span(unit).to(whole);
        let (number, exponent) =
            (sources.text(base.before().to(raised_unit.before())), sources.text(base.after().to(whole)));
        let error = Diagnostic::error(whole, "a power after a unit is ambiguous")
            .label(whole, "is the number raised too, or only the unit?")
            .fix(
                format!("raise only the unit: `{number}({})`", sources.text(raised_unit)),
                Edit::around(raised_unit, "(", ")"),
            )
            .fix(format!("raise the number too: `({}){exponent}`", sources.text(base)), Edit::around(base, "(", ")"));
        Some(self.report(error))
    }

    /// In `5@km/hour`, `hour` is read as a value. `links` are the operations from that one outwards.
    pub(super) fn refuse_unit_as_operand(&mut self, left: ExprId, links: impl Iterator<Item = ExprId>) -> Option<Ty> {
        let is_stray_unit = |link: &ExprId| {
            let Expr::Binary(Operator::Times | Operator::Divide, _, mut right) = self.tree[*link] else { return false };
            if let Expr::Binary(Operator::Power, base, _) | Expr::Inverse(base) = self.tree[right] {
                right = base;
            }
            let Expr::Name(name) = self.tree[right] else { return false };
            let is_enum = |binding: BindingId| matches!(self.tree[binding].kind, BindingKind::Enum);
            self.program.meaning(right).is_none_or(is_enum) && self.named(name, self.tree.span(right)).is_some()
        };

        let mut nearest = left;
        while let Expr::Binary(_, _, inner) | Expr::Prefix(_, inner) = self.tree[nearest] {
            nearest = inner;
        }
        let Expr::WithUnit { unit, .. } = self.tree[nearest] else { return None };
        let last = links.take_while(is_stray_unit).last()?;
        Some(self.report(messages::missing_parentheses(self.tree.span(unit).to(self.tree.span(last)), self.program)))
    }
}
