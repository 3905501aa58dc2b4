//! Domains and initialisers.

use super::data::is_data_for;
use super::inferred;
use crate::check::problem::{Clash, Expected};
use crate::check::solver::Solver;
use crate::check::unit_type::{Measure, Operand, Scalar, UnitType};
use crate::check::unknowns::Slot;
use crate::source::Role;
use crate::stack::deeper;
use crate::syntax::{BindingId, Expr, ExprId, TypeId};
use crate::typing::Base;

/// The type of a value that is declared to lie in a set.
pub fn domain(solver: &mut Solver<'_>, ty: TypeId, set: &Operand) -> UnitType {
    match &set.ty {
        UnitType::Set(member) if member.is_floated => {
            solver.report_clash(Clash::FloatForInt, set.expr, Expected::Operand(set.expr))
        }
        UnitType::Set(member) => {
            let base = if member.base == Base::Bottom { Base::Int } else { member.base };
            let value = Scalar { base, ..member.clone() };
            UnitType::Scalar(match solver.tree[set.expr] {
                _ if value.measure.adapts() => inferred::slot(solver, Slot::Type(ty), &value),
                Expr::WithUnit { .. } | Expr::Range(..) => value,
                _ => inferred::with_open_origin(solver, set.expr, &value),
            })
        }
        other => solver.unknown(set.expr, [other]),
    }
}

/// A decision in `TIME` may be a position or a difference, but an index of `array[TIME]` is what `TIME` holds.
pub fn as_index_set(solver: &Solver<'_>, set: ExprId, member: UnitType) -> UnitType {
    match solver.type_of(set) {
        UnitType::Set(own) if own.measure.has_unit() => member.map_values(|it| it.with_measure(own.measure.clone())),
        _ => member,
    }
}

pub fn initialise(solver: &mut Solver<'_>, binding: BindingId, mut value: Operand, to: &UnitType) {
    let tree = solver.tree;
    let shape = &tree[tree.without_parentheses(value.expr)];
    let is_from_data_file = solver.program.role(tree.span(value.expr)) == Role::Data && !matches!(shape, Expr::Name(_));
    if to.has_units() && (is_from_data_file || is_data_for(tree, &solver.types, value.expr, to)) {
        value.ty = value.ty.as_data();
    }
    // A range of differences may initialise a set of coordinates.
    if let (Expr::Range(..), UnitType::Set(from), UnitType::Set(to)) = (shape, &value.ty, to)
        && let (Measure::Amount(own), Measure::Position(unit)) = (&from.measure, &to.measure)
    {
        if [own, unit].iter().any(|unit| solver.space().units.has_origin(unit)) {
            let differences = UnitType::Set(to.with_measure(Measure::Amount(unit.clone())));
            solver.convert(&value, &differences, Expected::Declaration(binding));
            return;
        }
        value.ty = UnitType::Set(from.with_measure(Measure::position(own.clone())));
    }
    let mark = solver.relations.inference.mark();
    solver.convert(&value, to, Expected::Declaration(binding));
    if let (UnitType::Set(_), Some(equations)) = (to, solver.relations.inference.gathering()) {
        equations.make_definitions(mark);
    }
}

/// Whether `any` or `array[int]` leaves something to the initialiser.
pub fn is_open(written: &UnitType) -> bool {
    written.any_part(&mut |part| match part {
        UnitType::Array(array) => array.indices.iter().any(|index| index.measure == Measure::Free),
        other => matches!(other, UnitType::Unknown),
    })
}

/// A written type, with what it leaves open taken from the initialiser.
pub fn complete(written: &UnitType, value: &UnitType) -> UnitType {
    let where_free = |scalar: &Scalar, measure: &Measure| {
        if scalar.measure == Measure::Free { scalar.with_measure(measure.clone()) } else { scalar.clone() }
    };
    deeper(|| match (written, value) {
        (UnitType::Unknown, _) => value.clone(),
        (UnitType::Array(written), UnitType::Array(value)) if written.indices.len() == value.indices.len() => {
            let indices =
                written.indices.iter().zip(&value.indices).map(|(own, given)| where_free(own, &given.measure));
            let binders = if matches!(written.element, UnitType::Unknown) { &value.binders } else { &written.binders };
            UnitType::fine_array(indices.collect(), binders.clone(), complete(&written.element, &value.element))
        }
        (UnitType::Fields(fields), UnitType::Fields(values)) if let Some(pairs) = fields.zip(values) => {
            UnitType::fields(pairs.map(|(field, written, value)| (field, complete(written, value))).collect())
        }
        // After an error in the initialiser, its indices are unknown.
        (_, UnitType::Error) => written.map(|scalar, _| where_free(scalar, &Measure::Mixed)),
        _ => written.clone(),
    })
}
