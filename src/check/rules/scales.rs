//! Values that go to another unit although nothing asks for one: a product to its simplest, and an angle to radians.

use crate::check::problem::Expected;
use crate::check::solver::Solver;
use crate::check::unit_type::{Measure, Operand, Scalar, UnitType};
use crate::check::unknowns::Site;
use crate::syntax::ExprId;
use crate::typing::Base;

/// Takes a number out of a leftover unit, if that needs no rounding.
pub fn simplify(solver: &mut Solver<'_>, expr: ExprId, ty: UnitType) -> UnitType {
    let UnitType::Scalar(value) = &ty else { return ty };
    let Some(unit) = value.measure.unit().filter(|unit| unit.is_left_over() && !unit.has_unknowns()) else { return ty };
    let simplest = UnitType::Scalar(solver.relations.rescaled(value, &value.measure.in_unit(unit.simplest().clone())));
    let site = Site { value: expr, expected: Expected::Operand(expr) };
    let Ok(conversion) = solver.relations.downcast(&ty, &simplest, site) else { return ty };
    let Some(conversion) = conversion else { return simplest };
    solver.rewrites.simplified.push((expr, unit.clone()));
    solver.types[expr.index()] = ty;
    if solver.apply(expr, &simplest, conversion) { simplest } else { UnitType::Error }
}

/// `sin`, `cos` and `tan` take an angle as well as a plain number.
pub fn angle_as_radians(solver: &mut Solver<'_>, function: &str, arguments: &mut [Operand]) {
    let ("sin" | "cos" | "tan", [angle], Some(radian)) = (function, arguments, solver.space().radian) else { return };
    let UnitType::Scalar(Scalar { measure: Measure::Amount(unit), .. }) = &angle.ty else { return };
    if solver.space().units.conversion(unit, &radian.into()).is_some() {
        let radians = UnitType::Scalar(Scalar::new(Base::Float, Measure::Amount(radian.into())));
        let is_converted = solver.convert(angle, &radians, Expected::Operand(angle.expr));
        angle.ty = if is_converted { UnitType::plain(Base::Float) } else { UnitType::Error };
    }
}
