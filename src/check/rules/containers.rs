//! Arrays, sets, ranges and records, and lookups in them.

use super::data::as_index;
use super::{columns, inferred};
use crate::check::problem::{Clash, Expected};
use crate::check::solver::Solver;
use crate::check::space::{Mixing, Subject};
use crate::check::unit_type::{Array, Binder, Measure, Operand, Scalar, UnitType};
use crate::stack::deeper;
use crate::syntax::{BindingId, ExprId, Field};
use crate::typing::Base;

/// The dimensions that the indices written in a literal or a comprehension give it.
pub fn written_indices(solver: &mut Solver<'_>, keys: &[Operand]) -> Vec<Scalar> {
    let keys: Vec<Operand> = keys.iter().map(|key| as_index(solver, key)).collect();
    let index = |ty: &UnitType| match ty {
        UnitType::Scalar(key) if key.base != Base::Bottom => Scalar::new(key.base, key.measure.clone()),
        _ => Scalar::FREE_INDEX,
    };
    match solver.meet(&keys, Mixing::Forbidden) {
        UnitType::Fields(key) => key.members.iter().map(|(_, ty)| index(ty)).collect(),
        key => vec![index(&key)],
    }
}

pub fn set_of(solver: &mut Solver<'_>, expr: ExprId, member: UnitType) -> UnitType {
    match member {
        UnitType::Scalar(member) => UnitType::Set(member),
        other => solver.unknown(expr, [&other]),
    }
}

/// What a generator takes from a set or an array.
pub fn member_of(solver: &mut Solver<'_>, source: &Operand) -> UnitType {
    let member = match &source.ty {
        UnitType::Set(member) if member.is_floated => Err(Clash::FloatForInt),
        UnitType::Set(member) => Ok(UnitType::Scalar(member.clone())),
        UnitType::Array(array) => solver.space().whole(array, Mixing::Forbidden).map_err(Clash::from),
        other => Ok(solver.unknown(source.expr, [other])),
    };
    member.unwrap_or_else(|clash| solver.report_clash(clash, source.expr, Expected::Operand(source.expr)))
}

pub fn range(solver: &mut Solver<'_>, expr: ExprId, mut ends: Vec<Operand>) -> UnitType {
    // A literal end takes the unit of the other.
    if ends.iter().any(|end| end.ty.has_units() || end.ty.has_error()) {
        for end in ends.iter_mut().filter(|end| solver.tree.literal(end.expr).is_some()) {
            end.ty = end.ty.as_data();
        }
    }
    let mut member = solver.meet(&ends, Mixing::Forbidden);
    if ends.len() < 2 {
        member = member.map_values(|end| Scalar { bound: None, ..end.clone() });
    }
    let member = member.map_values(|end| inferred::with_open_origin(solver, expr, end));
    set_of(solver, expr, member)
}

pub fn concatenation(solver: &mut Solver<'_>, expr: ExprId, operands: [Operand; 2], mixing: Mixing) -> UnitType {
    let [left, right] = &operands;
    if let Some(fields) = left.ty.concatenate_fields(&right.ty) {
        return fields;
    }
    if operands.iter().any(|operand| matches!(operand.ty, UnitType::Scalar(Scalar { base: Base::String, .. }))) {
        return UnitType::plain(Base::String);
    }
    let mut lists = Vec::new();
    for operand in &operands {
        let element = match operand.ty.as_array().map(|array| solver.space().whole(&array, mixing)) {
            Some(Ok(element)) => element,
            Some(Err(cancelled)) => {
                return solver.report_clash(cancelled, operand.expr, Expected::Operand(operand.expr));
            }
            None if mixing == Mixing::Allowed => UnitType::Unknown,
            None => return solver.unknown(expr, [&left.ty, &right.ty]),
        };
        lists.push(Operand { expr: operand.expr, ty: UnitType::array(vec![Scalar::FREE_INDEX], element) });
    }
    match solver.meet(&lists, mixing) {
        UnitType::Array(list) => {
            UnitType::array(vec![inferred::concatenated_index(solver, expr, &operands)], list.element.clone())
        }
        failed => failed,
    }
}

/// `r.field`. That of an array of records is the array of their fields.
pub fn access(solver: &mut Solver<'_>, expr: ExprId, whole: &UnitType, field: Field) -> UnitType {
    fn field_of(whole: &UnitType, field: Field) -> Option<UnitType> {
        match whole {
            UnitType::Fields(fields) => fields.get(field).cloned(),
            UnitType::Array(array) => deeper(|| field_of(&array.element, field)).map(|it| array.with_element(it)),
            _ => None,
        }
    }
    field_of(whole, field).unwrap_or_else(|| solver.unknown(expr, [whole]))
}

/// What the indices of a lookup do to an array's dimensions.
#[derive(Default)]
struct Selection {
    /// The dimensions that a slice keeps.
    indices: Vec<Scalar>,
    binders: Vec<Option<Binder>>,
    picked: Vec<(BindingId, Subject)>,
}

impl Selection {
    fn accounts_for(&self, binder: Binder) -> bool {
        self.binders.contains(&Some(binder)) || self.picked.iter().any(|&(picked, _)| picked == binder.binding)
    }
}

/// `a[i, j]`, where `None` takes a whole dimension.
pub fn lookup(solver: &mut Solver<'_>, expr: ExprId, collection: &Operand, indices: &[Option<Operand>]) -> UnitType {
    let fits = |array: &Array| array.indices.len() == indices.len() || array.has_any_rank();
    let Some(array) = collection.ty.as_array().filter(|array| fits(array)) else {
        return solver.unknown(expr, indices.iter().flatten().chain([collection]).map(|operand| &operand.ty));
    };
    let mut selection = Selection::default();
    for (position, index) in indices.iter().enumerate() {
        let dimension = position.min(array.indices.len() - 1);
        let (own, binder) = (&array.indices[dimension], array.binder(dimension));
        if let Some(index) = index {
            convert_index(solver, index, own, collection.expr);
        }
        let Some(index) = index.as_ref().filter(|index| !matches!(index.ty, UnitType::Set(_))) else {
            selection.indices.push(own.clone());
            selection.binders.push(binder);
            continue;
        };
        // A comprehension is indexed by positions, which name no member of the enum.
        if let Some(binder) = binder.filter(|binder| own.base == binder.of || solver.base_of(index.expr) == binder.of) {
            selection.picked.push((binder.binding, solver.subject(index.expr)));
        }
    }

    let ended = array.binders.iter().flatten().filter(|&&binder| !selection.accounts_for(binder));
    let ended: Vec<BindingId> = ended.map(|binder| binder.binding).collect();
    let element = match solver.space().leave_scope(&array.element, &ended) {
        Ok(element) => solver.relations.space.substitute(&element, &selection.picked),
        Err(cancelled) => return solver.report_clash(cancelled, expr, Expected::Operand(expr)),
    };
    let element = match indices.last() {
        Some(Some(last)) => columns::pick(solver, element, last),
        _ => element,
    };
    if selection.indices.is_empty() {
        element
    } else {
        UnitType::fine_array(selection.indices, selection.binders, element)
    }
}

fn convert_index(solver: &mut Solver<'_>, index: &Operand, own: &Scalar, array: ExprId) {
    let measure = if solver.relations.inference.is_on() { own.measure.clone() } else { own.measure.settled() };
    let wanted = Scalar::new(Base::Int, measure);
    let index = if wanted.measure.is_plain() { index.clone() } else { as_index(solver, index) };
    let wanted = if matches!(index.ty, UnitType::Set(_)) { UnitType::Set(wanted) } else { UnitType::Scalar(wanted) };
    solver.convert(&index, &wanted, Expected::Index(array));
}

/// The dimension that a set gives in `array2d` and its kin.
pub fn index_set(solver: &Solver<'_>, set: &Operand) -> Scalar {
    match as_index(solver, set).ty {
        UnitType::Set(member) => Scalar::new(member.base, member.measure),
        // MiniZinc also takes an array of the indices.
        UnitType::Array(ref array)
            if let (true, UnitType::Scalar(member)) = (solver.relations.inference.is_on(), &array.element) =>
        {
            Scalar::new(member.base, member.measure.clone())
        }
        _ => Scalar::new(Base::Int, Measure::Mixed),
    }
}

/// `array2d` and its kin. An array stays fine if each binder gets a dimension over its own enum.
pub fn reshape(solver: &mut Solver<'_>, expr: ExprId, indices: Vec<Scalar>, members: &Operand) -> UnitType {
    let Some(array) = members.ty.as_array() else { return solver.unknown(expr, [&members.ty]) };
    let has_same_rank = array.binders.len() == indices.len();
    let kept = |(binder, index): (&Option<Binder>, &Scalar)| {
        binder.filter(|binder| has_same_rank && (binder.of == index.base || !index.base.is_enum()))
    };
    let binders: Vec<Option<Binder>> = array.binders.iter().zip(&indices).map(kept).collect();
    let ended = array.binders.iter().filter(|binder| !binders.contains(binder)).flatten();
    let ended: Vec<BindingId> = ended.map(|binder| binder.binding).collect();
    match solver.space().leave_scope(&array.element, &ended) {
        Ok(element) => UnitType::fine_array(indices, binders, element),
        Err(cancelled) => solver.report_clash(cancelled, members.expr, Expected::Operand(members.expr)),
    }
}
