//! Sums, products, powers and roots.

use super::messages::{self, Expected};
use super::relate::{Blend, Clash};
use super::ty::{Base, Measure, Scalar, Ty};
use super::{Checker, Operand};

use crate::syntax::{Expr, ExprId, Operator};
use crate::units::{ProductError, Unit};

/// An operand of arithmetic.
#[derive(Clone, Debug)]
struct Number {
    expr: ExprId,
    value: Scalar,
}

impl Number {
    fn unit(&self) -> Unit {
        self.value.measure.unit().cloned().unwrap_or_default()
    }

    fn in_measure(&self, measure: Measure) -> Operand {
        Operand { expr: self.expr, ty: Ty::Scalar(self.value.with_measure(measure)) }
    }

    /// A position as its offset from the origin.
    fn as_difference(&self) -> Operand {
        self.in_measure(if self.value.measure.is_position() {
            Measure::Amount(self.unit())
        } else {
            self.value.measure.clone()
        })
    }
}

impl Checker<'_> {
    pub(super) fn prefix(&mut self, expr: ExprId, operator: Operator, operand: &Operand) -> Ty {
        if operator == Operator::Not {
            return Ty::boolean(operand.ty.is_var());
        }
        // The sign of `-1@coord(cm)` belongs to the number.
        let is_literal =
            matches!(self.tree[operand.expr], Expr::WithUnit { value, .. } if self.tree.literal(value).is_some());
        match self.numbers(expr, std::array::from_ref(operand)) {
            Ok([number]) if operator == Operator::Minus && number.value.measure.is_position() && !is_literal => {
                self.report(self.position_misused(number.expr, "negated"))
            }
            Ok([number]) => Ty::Scalar(Scalar { base: number.value.base.join(Base::Int), ..number.value }),
            Err(ty) => ty,
        }
    }

    /// The operands as numbers, or else the type of the operation.
    fn numbers<const N: usize>(&mut self, expr: ExprId, operands: &[Operand; N]) -> Result<[Number; N], Ty> {
        let numbers = operands.iter().filter_map(|operand| match &operand.ty {
            Ty::Scalar(value) => {
                Some(Number { expr: operand.expr, value: value.with_measure(self.facts.as_number(&value.measure)) })
            }
            _ => None,
        });
        numbers
            .collect::<Vec<_>>()
            .try_into()
            .map_err(|_| self.unknown(expr, operands.iter().map(|operand| &operand.ty)))
    }

    /// `+`, `-` and `mod`
    pub(super) fn sum(&mut self, expr: ExprId, operator: Operator, mut operands: [Operand; 2]) -> Ty {
        if let [Some(left), Some(right)] = operands.each_ref().map(|operand| operand.ty.leaf())
            && left.measure != right.measure
        {
            operands = operands.map(|it| Operand { expr: it.expr, ty: self.without_per_item(it.ty, &Unit::ONE) });
        }
        let [left, right] = match self.numbers(expr, &operands) {
            Ok(numbers) => numbers,
            Err(ty) => return ty,
        };
        let is_position = match (operator, left.value.measure.is_position(), right.value.measure.is_position()) {
            (Operator::Plus, true, true) => return self.report(self.positions_added(left.expr, right.expr)),
            (Operator::Minus, false, true) => {
                return self.report(self.position_misused(right.expr, "subtracted from a difference"));
            }
            (Operator::Mod, true, _) => return self.report(self.position_misused(left.expr, "divided")),
            (Operator::Mod, _, true) => return self.report(self.position_misused(right.expr, "a divisor")),
            (_, left, right) => left != right,
        };
        // What is left of an area after dividing it by a length is an area.
        let divides = operator == Operator::Mod && right.unit().divides(&left.unit());
        let other = if divides { right.in_measure(left.value.measure.clone()) } else { right.as_difference() };
        let Ty::Scalar(common) = self.meet(&[left.as_difference(), other], Blend::Meet) else {
            return Ty::Error;
        };
        if operator == Operator::Mod && common.base == Base::Floated {
            return self.report_clash(Clash::FloatForInt, expr, Expected::Operand(expr));
        }
        if operator == Operator::Minus && right.value.measure.is_position() {
            self.note_identity(expr, operator, [&left, &right], common.base);
        }
        let bounds = [left, right].map(|number| self.rescaled(&number.value, &common.measure).bound);
        Ty::Scalar(Scalar {
            base: common.base.join(Base::Int),
            measure: common
                .measure
                .unit()
                .filter(|_| is_position)
                .cloned()
                .map_or(common.measure.clone(), Measure::Position),
            bound: bounds[0].zip(bounds[1]).map(|(left, right)| left.saturating_add(right)),
            ..common
        })
    }

    /// `*`, `/` and `div`
    pub(super) fn product(&mut self, expr: ExprId, operator: Operator, [left, mut right]: [Operand; 2]) -> Ty {
        if operator != Operator::Times {
            let dividend = left.ty.leaf().and_then(|dividend| dividend.measure.unit()).cloned().unwrap_or_default();
            right.ty = self.without_per_item(right.ty, &dividend);
        }
        let [left, right] = match self.numbers(expr, &[left, right]) {
            Ok(numbers) => numbers,
            Err(ty) => return ty,
        };
        if let Some(position) = [&left, &right].into_iter().find(|number| number.value.measure.is_position()) {
            return self.report(self.position_misused(position.expr, "multiplied or divided"));
        }
        let product = match self.found.units.product(
            &left.unit(),
            &right.unit(),
            if operator == Operator::Times { 1 } else { -1 },
        ) {
            Ok(product) => product,
            Err(ProductError::PowerTooLarge) => return self.report(messages::power_too_large(self.tree.span(expr))),
            Err(ProductError::Clash(a, b)) => {
                return self.report(self.product_clash([(left.expr, a), (right.expr, b)]));
            }
        };
        let (Some(a), Some(b)) =
            (self.downcast_number(&left, product.left), self.downcast_number(&right, product.right))
        else {
            return Ty::Error;
        };
        let base = if operator == Operator::Divide { Base::Float } else { a.base.join(b.base).join(Base::Int) };
        if operator == Operator::Div && base == Base::Floated {
            return self.report_clash(Clash::FloatForInt, expr, Expected::Operand(expr));
        }
        self.note_identity(expr, operator, [&left, &right], base);
        let bound = match operator {
            Operator::Times => a.bound.zip(b.bound).map(|(a, b)| a.saturating_mul(b)),
            _ => a.bound,
        };
        Ty::Scalar(Scalar {
            base,
            is_var: a.is_var || b.is_var,
            is_opt: a.is_opt || b.is_opt,
            measure: Measure::Amount(product.unit),
            bound,
        })
    }

    fn downcast_number(&mut self, number: &Number, unit: Unit) -> Option<Scalar> {
        let scaled = self.rescaled(&number.value, &Measure::Amount(unit));
        let from = number.in_measure(number.value.measure.clone());
        self.convert(&from, &Ty::Scalar(scaled.clone()), Expected::Operand(number.expr)).then_some(scaled)
    }

    /// Notes an operation with `1@U`, or the subtraction of `0@U`, that leaves the number as it is.
    /// MiniZinc would keep it, so erasure takes it out.
    fn note_identity(&mut self, expr: ExprId, operator: Operator, [left, right]: [&Number; 2], base: Base) {
        let identity = i64::from(operator != Operator::Minus);
        let is_identity = |operand: &Number| {
            let Expr::WithUnit { value, .. } = self.tree[self.tree.without_parentheses(operand.expr)] else {
                return false;
            };
            let is_scaled = identity == 1 && self.found.conversions.contains_key(&operand.expr);
            self.is_literal(value, identity) && operand.value.measure.has_unit() && !is_scaled
        };
        // `<> * 1` is 1, and a Boolean would not become a number.
        let divides = matches!(operator, Operator::Div | Operator::Divide);
        let stays = |number: &Number| number.value.base == base && (divides || !number.value.is_opt);
        let (whole, first, second) = (self.tree.span(expr), self.tree.span(left.expr), self.tree.span(right.expr));
        let text = match operator {
            _ if is_identity(right) && stays(left) => first.after().to(whole),
            Operator::Times if is_identity(left) && stays(right) => whole.to(second.before()),
            _ => return,
        };
        // A weak operator makes its result optional.
        if matches!(self.tree[expr], Expr::Binary(..))
            && !self.program.code(first.after().to(second.before())).starts_with('~')
        {
            self.found.identities.push(text);
        }
    }

    /// `^` and `pow`
    pub(super) fn power(&mut self, expr: ExprId, operands: &[Operand; 2]) -> Ty {
        if let Some(exponent) = self.tree.int_literal(operands[1].expr) {
            return self.raise(expr, &operands[0], i32::try_from(exponent).unwrap_or(i32::MAX));
        }
        let [base, exponent] = match self.numbers(expr, operands) {
            Ok(numbers) => numbers,
            Err(ty) => return ty,
        };
        if let Some(number) = [&base, &exponent].into_iter().find(|number| number.value.measure.has_unit()) {
            return self.report(self.power_needs_plain(number.expr, exponent.expr));
        }
        let (base, exponent) = (base.value, exponent.value);
        Ty::Scalar(
            Scalar::plain(base.base.join(exponent.base).join(Base::Int)).with_var(base.is_var || exponent.is_var),
        )
    }

    pub(super) fn raise(&mut self, expr: ExprId, base: &Operand, exponent: i32) -> Ty {
        let base = match self.difference(expr, base, "raised to a power") {
            Ok(base) => base,
            Err(ty) => return ty,
        };
        let Some(unit) = base.unit().pow(exponent) else {
            return self.report(messages::power_too_large(self.tree.span(expr)));
        };
        Ty::Scalar(Scalar {
            base: base.value.base.join(Base::Int),
            measure: Measure::Amount(unit),
            bound: None,
            ..base.value
        })
    }

    pub(super) fn square_root(&mut self, expr: ExprId, radicand: &Operand) -> Ty {
        let radicand = match self.difference(expr, radicand, "put under a root") {
            Ok(radicand) => radicand,
            Err(ty) => return ty,
        };
        let unit = self.found.units.expanded(&radicand.unit(), |_, power| power % 2 != 0);
        let Some(root) = unit.root(2) else { return self.report(self.odd_power(radicand.expr)) };
        let Some(value) = self.downcast_number(&radicand, unit) else { return Ty::Error };
        Ty::Scalar(Scalar { base: Base::Float, measure: Measure::Amount(root), bound: None, ..value })
    }

    fn difference(&mut self, expr: ExprId, operand: &Operand, treatment: &str) -> Result<Number, Ty> {
        let [number] = self.numbers(expr, std::array::from_ref(operand))?;
        if number.value.measure.is_position() {
            Err(self.report(self.position_misused(number.expr, treatment)))
        } else {
            Ok(number)
        }
    }
}
