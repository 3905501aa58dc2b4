//! The rules that hold only under `unit infer;`. They make labels painless, and open the slots.

use crate::check::problem::Expected;
use crate::check::solver::Solver;
use crate::check::unit_type::{Measure, Operand, Origin, Place, Scalar, UnitType};
use crate::check::unknowns::{Inference, Slot};
use crate::syntax::{Comprehension, Expr, ExprId};
use crate::typing::Base;

/// A number that a declaration leaves without a unit.
pub fn slot(solver: &mut Solver<'_>, slot: Slot, scalar: &Scalar) -> Scalar {
    scalar.with_measure(solver.relations.inference.measure_of(slot))
}

/// Gives a slot to each part of a name's type that would otherwise take another unit at each use.
pub fn fill_slots(solver: &mut Solver<'_>, ty: UnitType, is_decision: bool, nth: impl Fn(usize) -> Slot) -> UnitType {
    let is_open = |scalar: &Scalar, place: Place| match scalar.measure {
        Measure::Free => {
            place == Place::Index || is_decision && matches!(scalar.base, Base::Bottom | Base::Int | Base::Float)
        }
        ref other => *other == Measure::Bare,
    };
    if !solver.relations.inference.is_on() || !ty.any_scalar(is_open) {
        return ty;
    }
    let mut count = 0;
    ty.map(|scalar, place| {
        count += 1;
        if !is_open(scalar, place) {
            return scalar.clone();
        }
        // As without inference, a function that sees plain indices in an `array[int]` takes any.
        let filled = slot(solver, nth(count - 1), scalar);
        if place == Place::Index && filled.measure.is_plain() { scalar.with_measure(Measure::Free) } else { filled }
    })
}

/// `0..horizon` may hold positions or differences, whichever its uses ask for.
pub fn with_open_origin(solver: &mut Solver<'_>, expr: ExprId, member: &Scalar) -> Scalar {
    let relations = &mut solver.relations;
    match member.measure.unit() {
        Some(unit) if relations.inference.is_on() && !unit.is_one() && !member.base.is_enum() => {
            let is_written_position = member.measure.is_position() && relations.inference.gathering().is_some();
            let origin = relations.inference.origin_of(expr);
            if let Some(equations) = relations.inference.gathering().filter(|_| is_written_position) {
                equations.same_origin(origin, Origin::Position, expr);
            }
            member.with_measure(relations.placed(unit.clone(), origin))
        }
        _ => member.clone(),
    }
}

/// What each name of a comprehension runs over, if it takes every member of each, and so lines up with an array.
pub fn generated_indices(solver: &Solver<'_>, comprehension: &Comprehension) -> Option<Vec<Operand>> {
    if !solver.relations.inference.is_on() || comprehension.is_set || comprehension.key.is_some() {
        return None;
    }
    let mut indices = Vec::new();
    for generator in comprehension.generators.iter().filter(|it| !it.is_assignment || it.condition.is_some()) {
        let index = match solver.type_of(generator.source) {
            _ if generator.condition.is_some() => return None,
            UnitType::Set(member) => member,
            UnitType::Array(array) if array.indices.len() == 1 => &array.indices[0],
            _ => return None,
        };
        let ty = UnitType::Set(Scalar::new(index.base, index.measure.clone()));
        indices.extend(generator.names.iter().map(|_| Operand { expr: generator.source, ty: ty.clone() }));
    }
    Some(indices)
}

/// In `array2d(JOB, OVEN, [... | j in JOB, o in OVEN])` each generator fills one dimension.
pub fn match_generators(solver: &mut Solver<'_>, sets: &[Operand], members: ExprId) {
    let Expr::Comprehension(comprehension) = &solver.tree[solver.tree.without_parentheses(members)] else { return };
    let generated = generated_indices(solver, comprehension).filter(|indices| indices.len() == sets.len());
    for (source, set) in generated.into_iter().flatten().zip(sets) {
        let as_array =
            |set: &Operand| set.ty.leaf().map(|member| UnitType::array(vec![member.clone()], UnitType::Error));
        if let Some((got, wanted)) = as_array(&source).zip(as_array(set)) {
            solver.convert(&Operand { expr: source.expr, ty: got }, &wanted, Expected::Operand(set.expr));
        }
    }
}

/// `[0] ++ xs` is indexed as `xs` is. Two arrays that are indexed by different things give one that takes any index.
pub fn concatenated_index(solver: &mut Solver<'_>, expr: ExprId, operands: &[Operand; 2]) -> Scalar {
    let index =
        |operand: &Operand| operand.ty.as_array().map_or(Measure::Free, |array| array.indices[0].measure.clone());
    let [left, right] = operands.each_ref().map(index);
    let measure = match &mut solver.relations.inference {
        Inference::Off => Measure::Free,
        _ if left.unit().is_none() => right,
        _ if right.unit().is_none() => left,
        Inference::Gathering(equations) if left == right => {
            equations.alike_indices.insert(expr);
            left
        }
        Inference::Solved(solution) if solution.alike_indices.contains(&expr) => left,
        _ => Measure::Free,
    };
    Scalar::new(Base::Int, measure)
}

/// `card` and `length` count in the unit of the set or the index, and `array1d` keeps that index.
pub fn library_result(solver: &Solver<'_>, name: &str, arguments: &[Operand], result: UnitType) -> UnitType {
    let ([Operand { ty: argument, .. }], true) = (arguments, solver.relations.inference.is_on()) else { return result };
    let index = match argument {
        UnitType::Set(member) => member.measure.clone(),
        UnitType::Array(array) if array.indices.len() == 1 => array.indices[0].measure.clone(),
        _ => Measure::Free,
    };
    match (name, &result) {
        ("card" | "length", UnitType::Scalar(count)) if count.measure.is_plain() => {
            UnitType::Scalar(count.with_measure(index.unit().cloned().map_or(Measure::Bare, Measure::Amount)))
        }
        ("array1d", UnitType::Array(array)) => {
            UnitType::array(vec![Scalar::new(Base::Int, index)], array.element.clone())
        }
        _ => result,
    }
}
