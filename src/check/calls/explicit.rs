//! `floor(u, e)`, `ceil(u, e)`, `round(u, e)` and `float(u, e)`.

use crate::check::conversion::{Conversion, Rounding, Scale};
use crate::check::expressions::Mode;
use crate::check::messages::{self, Expected};
use crate::check::relate::{Blend, Clash};
use crate::check::ty::{Base, Measure, Scalar, Ty};
use crate::check::{Checker, ExplicitConversion, Operand};
use crate::source::Role;
use crate::syntax::{Argument, Call, Expr, ExprId};
use crate::units::Factor;

impl Checker<'_> {
    /// `None` if the call is no conversion.
    pub(super) fn explicit_conversion(&mut self, expr: ExprId, call: &Call, has_own: bool) -> Option<Ty> {
        let [Argument { name: None, value: unit }, Argument { name: None, value }] = call.arguments[..] else {
            return None;
        };
        let rounding = Rounding::ALL.into_iter().find(|it| it.name() == &self.tree.symbols[call.name.symbol])?;
        let mut operand = self.infer_operand(value, Mode::Value);
        if has_own && self.could_be_value(unit) {
            let arguments = vec![(None, self.infer_operand(unit, Mode::Value)), (None, operand.clone())];
            let fits = !self.candidates(self.program.overloads(call.name.symbol), &arguments).is_empty();
            if fits || !self.could_be_unit(unit) {
                return Some(self.call_with(expr, call, arguments));
            }
        }
        if self.program.role(call.name.span) == Role::Data {
            return Some(self.report(messages::unit_in_data(self.tree.span(expr))));
        }
        if let Ty::Array(array) = operand.ty.clone() {
            operand.ty = match self.whole(&array, Blend::Meet) {
                Ok(element) => array.with_element(element),
                Err(cancellation) => self.report_clash(cancellation.into(), value, Expected::Suffix(unit)),
            };
        }
        Some(
            self.measure(unit)
                .map_or(Ty::Error, |measure| self.convert_explicitly(expr, rounding, (unit, &measure), &operand)),
        )
    }

    fn names(&self, expr: ExprId) -> impl Iterator<Item = (ExprId, bool)> {
        self.tree.descendants(expr).filter_map(|part| match self.tree[part] {
            Expr::Name(name) => Some((part, self.named(name, self.tree.span(part)).is_some())),
            _ => None,
        })
    }

    /// A name that is unknown, and no unit either, may be an enum member from the data.
    fn could_be_value(&self, expr: ExprId) -> bool {
        self.names(expr).all(|(name, is_unit)| !is_unit || self.program.meaning(name).is_some())
    }

    fn could_be_unit(&self, expr: ExprId) -> bool {
        self.names(expr).any(|(_, is_unit)| is_unit)
    }

    fn convert_explicitly(
        &mut self,
        call: ExprId,
        rounding: Rounding,
        (unit, wanted): (ExprId, &Measure),
        operand: &Operand,
    ) -> Ty {
        let mut element = &operand.ty;
        let mut ranks = 0;
        while let Ty::Array(array) = element {
            (element, ranks) = (&array.element, ranks + 1);
        }
        let number = match element {
            Ty::Scalar(number) if !matches!(number.base, Base::String | Base::Ann) => number,
            Ty::Error | Ty::Unknown => {
                return self.unknown(call, [element, &Ty::Scalar(Scalar::new(Base::Int, wanted.clone()))]);
            }
            _ => return self.report(messages::not_convertible(self.tree.span(operand.expr), rounding.name())),
        };
        let own = self.facts.as_number(&number.measure);
        let wanted = wanted
            .unit()
            .filter(|_| own.is_position())
            .map_or_else(|| wanted.clone(), |unit| own.in_unit(unit.clone()));
        let factor = match own.unit().zip(wanted.unit()) {
            Some((from, to)) => {
                self.found.units.conversion(from, to).filter(|_| own.is_position() == wanted.is_position())
            }
            None => Some(Factor::ONE),
        };
        let Some(factor) = factor else {
            return self.report_clash(Clash::units(&wanted, &own), operand.expr, Expected::Suffix(unit));
        };

        let operand_is_int = number.base.is_int();
        let stays_int = operand_is_int && rounding != Rounding::Float;
        let scale = Scale { factor, rounding: Some(rounding), operand_is_int };
        let conversion = (0..ranks).fold(Conversion::Number(scale), |element, _| Conversion::Array(Box::new(element)));
        let is_needed = !(stays_int && factor.fraction() == Some((1, 1)));
        self.found.explicit_conversions.push(ExplicitConversion {
            call,
            operand: operand.expr,
            conversion: is_needed.then_some(conversion),
        });

        let base = if rounding == Rounding::Float { Base::Float } else { Base::Int };
        let bound = number.bound.zip(factor.fraction()).and_then(|(bound, (up, down))| {
            u32::try_from(i128::from(bound) * i128::from(up) / i128::from(down) + 1).ok()
        });
        operand.ty.map_values(|_| Scalar { base, measure: wanted.clone(), bound, ..*number })
    }
}
