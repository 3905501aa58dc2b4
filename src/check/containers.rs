//! Array literals, sets, ranges and lookups.

use super::expressions::Mode;
use super::fine::Subject;
use super::messages::Expected;
use super::relate::Blend;
use super::ty::{Array, Base, Binder, Measure, Scalar, Ty};
use super::types::concatenate_fields;
use super::{Checker, Operand};
use crate::syntax::{ArrayLiteral, BindingId, ExprId};

/// What the indices of a lookup do to an array's dimensions.
#[derive(Default)]
struct Selection<'a> {
    /// The dimensions that a slice keeps.
    indices: Vec<Scalar>,
    binders: Vec<Option<Binder>>,
    picked: Vec<(BindingId, Subject<'a>)>,
    is_var: bool,
    is_opt: bool,
}

impl<'a> Checker<'a> {
    pub(super) fn array_literal(&mut self, literal: &ArrayLiteral, mode: Mode) -> Ty {
        let indices = literal.keys.iter().flat_map(|keys| self.written_indices(keys)).collect();
        let mut members = self.infer_operands(&literal.members, mode.of_members());
        for member in members.iter_mut().filter(|_| mode == Mode::Counts) {
            member.ty = member.ty.map_values(|count| match &count.measure {
                Measure::Amount(unit) => {
                    count.with_measure(Measure::Amount(self.coarsen(unit, |_, _| true).unwrap_or(unit.clone())))
                }
                _ => count.clone(),
            });
        }
        Ty::array(indices, self.meet(&members, mode.blend()))
    }

    /// The dimensions that the indices written in a literal or a comprehension give it.
    pub(super) fn written_indices(&mut self, keys: &[ExprId]) -> Vec<Scalar> {
        let keys = self.infer_operands(keys, Mode::Value);
        let keys: Vec<Operand> = keys.into_iter().map(|key| self.as_index(key)).collect();
        let index = |ty: &Ty| match ty {
            Ty::Scalar(key) if key.base != Base::Bottom => Scalar::new(key.base, key.measure.clone()),
            _ => Scalar::FREE_INDEX,
        };
        match self.meet(&keys, Blend::Meet) {
            Ty::Fields(key) => key.members.iter().map(|(_, ty)| index(ty)).collect(),
            key => vec![index(&key)],
        }
    }

    /// A literal index takes the unit of the index set.
    pub(super) fn as_index(&self, index: Operand) -> Operand {
        if self.is_data(index.expr) { Operand { expr: index.expr, ty: index.ty.as_data() } } else { index }
    }

    pub(super) fn set_of(&mut self, expr: ExprId, member: Ty) -> Ty {
        match member {
            Ty::Scalar(member) => Ty::Set(Scalar { is_opt: false, ..member }),
            other => self.unknown(expr, [&other]),
        }
    }

    pub(super) fn range(&mut self, expr: ExprId, mut ends: Vec<Operand>) -> Ty {
        // A literal end takes the unit of the other.
        let is_open = ends.len() < 2;
        let has_unit = |end: &Operand| end.ty.has_units() || end.ty.has_error();
        if ends.iter().any(has_unit) {
            for end in ends.iter_mut().filter(|end| self.tree.literal(end.expr).is_some()) {
                end.ty = end.ty.as_data();
            }
        }
        let member = self.meet(&ends, Blend::Meet);
        self.set_of(expr, if is_open { member.map_values(|end| Scalar { bound: None, ..end.clone() }) } else { member })
    }

    pub(super) fn concatenation(&mut self, expr: ExprId, operands: [Operand; 2], blend: Blend) -> Ty {
        let [left, right] = &operands;
        if let Some(fields) = concatenate_fields(&left.ty, &right.ty) {
            return fields;
        }
        if operands.iter().any(|it| matches!(it.ty, Ty::Scalar(Scalar { base: Base::String, .. }))) {
            return Ty::plain(Base::String);
        }
        let mut lists = Vec::new();
        for operand in &operands {
            let element = match operand.ty.as_array().map(|array| self.whole(&array, blend)) {
                Some(Ok(element)) => element,
                Some(Err(it)) => return self.report_clash(it.into(), operand.expr, Expected::Operand(operand.expr)),
                None if blend == Blend::Mix => Ty::Unknown,
                None => return self.unknown(expr, [&left.ty, &right.ty]),
            };
            lists.push(Operand { expr: operand.expr, ty: Ty::array(vec![Scalar::FREE_INDEX], element) });
        }
        self.meet(&lists, blend)
    }

    /// `a[i, j]`, where `None` takes a whole dimension.
    pub(super) fn lookup(&mut self, expr: ExprId, collection: &Operand, indices: &[Option<Operand>]) -> Ty {
        let fits = |array: &Array| array.indices.len() == indices.len() || array.has_any_rank();
        let Some(array) = collection.ty.as_array().filter(|array| fits(array)) else {
            return self.unknown(expr, indices.iter().flatten().chain([collection]).map(|it| &it.ty));
        };
        let mut selection = Selection::default();
        for (position, index) in indices.iter().enumerate() {
            let dimension = position.min(array.indices.len() - 1);
            let (own, binder) = (&array.indices[dimension], array.binder(dimension));
            if let Some(index) = index {
                self.convert_index(index, own, collection.expr);
            }
            match index {
                Some(index) if !matches!(index.ty, Ty::Set(_)) => self.pick(index, own, binder, &mut selection),
                _ => {
                    selection.indices.push(own.clone());
                    selection.binders.push(binder);
                }
            }
        }

        let is_kept = |binder: &&Binder| {
            selection.binders.contains(&Some(**binder)) || selection.picked.iter().any(|&(it, _)| it == binder.binding)
        };
        let ended: Vec<BindingId> =
            array.binders.iter().flatten().filter(|it| !is_kept(it)).map(|it| it.binding).collect();
        let element = match self.leave_scope(&array.element, &ended) {
            Ok(element) => self.substitute(&element, &selection.picked).qualified(selection.is_var, selection.is_opt),
            Err(cancellation) => return self.report_clash(cancellation.into(), expr, Expected::Operand(expr)),
        };
        if selection.indices.is_empty() {
            element
        } else {
            Ty::fine_array(selection.indices, selection.binders, element)
        }
    }

    fn convert_index(&mut self, index: &Operand, own: &Scalar, array: ExprId) {
        let wanted = Scalar::new(Base::Int, own.measure.settled());
        let wanted = if matches!(index.ty, Ty::Set(_)) { Ty::Set(wanted) } else { Ty::Scalar(wanted) };
        let index = if own.measure.settled() == Measure::PLAIN { index.clone() } else { self.as_index(index.clone()) };
        self.convert(&index, &wanted, Expected::Index(array));
    }

    fn pick(&self, index: &Operand, own: &Scalar, binder: Option<Binder>, selection: &mut Selection<'a>) {
        selection.is_var |= index.ty.is_var();
        selection.is_opt |= index.ty.is_opt();
        // A comprehension is indexed by positions, which name no member of the enum.
        let names_member =
            |binder: &Binder| own.base == binder.of || index.ty.leaf().is_some_and(|it| it.base == binder.of);
        selection.picked.extend(binder.filter(names_member).map(|binder| (binder.binding, self.subject(index.expr))));
    }
}
