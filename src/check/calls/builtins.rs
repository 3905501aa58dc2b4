//! The built-ins whose units no signature can state.

use super::Candidate;
use crate::check::expressions::Mode;
use crate::check::messages::{self, Expected};

use crate::check::ty::{Base, Binder, Measure, Scalar, Ty};
use crate::check::{Checker, Operand};
use crate::syntax::{BindingId, Call, ExprId, Operator};

/// `array1d` to `array6d`, and `arrayXd`.
pub fn is_reshaping(name: &str) -> bool {
    matches!(name.as_bytes(), [b'a', b'r', b'r', b'a', b'y', b'1'..=b'6' | b'X', b'd'])
}

pub fn is_arithmetic(name: &str) -> bool {
    matches!(name, "pow" | "sqrt")
}

impl Checker<'_> {
    pub(super) fn builtin(&mut self, expr: ExprId, call: &Call, operands: &[Operand]) -> Option<Ty> {
        let name = &self.tree.symbols[call.name.symbol];
        let is_scalar = |operand: &Operand| matches!(operand.ty, Ty::Scalar(_) | Ty::Error | Ty::Unknown);
        Some(match (name, operands) {
            ("pow", [a, b]) if is_scalar(a) => {
                let is_swapped = call.arguments[1].name.is_some_and(|name| &self.tree.symbols[name] == "x");
                self.power(expr, &if is_swapped { [b, a] } else { [a, b] }.map(Operand::clone))
            }
            ("sqrt", [radicand]) if is_scalar(radicand) => self.square_root(expr, radicand),
            ("row", [array, index]) if !is_scalar(array) => self.lookup(expr, array, &[Some(index.clone()), None]),
            ("col", [array, index]) if !is_scalar(array) => self.lookup(expr, array, &[None, Some(index.clone())]),
            ("arrayXd", [shape, members]) => match shape.ty.as_array() {
                Some(shape) => self.reshape(expr, shape.indices.clone(), members),
                None => self.unknown(expr, [&shape.ty, &members.ty]),
            },
            (_, [sets @ .., members]) if is_reshaping(name) && !sets.is_empty() => {
                let indices = sets.iter().map(|set| self.index_set(set)).collect();
                self.reshape(expr, indices, members)
            }
            _ => self.quoted_operator(expr, name, operands)?,
        })
    }

    /// `'+'(a, b)`
    fn quoted_operator(&mut self, expr: ExprId, name: &str, operands: &[Operand]) -> Option<Ty> {
        // `'..o'` and its kin are the ranges with one end.
        let operator = Operator::spelt(name)
            .or_else(|| Operator::spelt(name.trim_matches('o')).filter(|&it| it == Operator::Range))?;
        Some(match (operator, operands) {
            (Operator::Range, _) => self.range(expr, operands.to_vec()),
            (_, [operand]) => self.prefix(expr, operator, operand),
            (_, [left, right]) => self.binary(expr, operator, [left.clone(), right.clone()], Mode::Value),
            _ => return None,
        })
    }

    fn index_set(&self, set: &Operand) -> Scalar {
        match self.as_index(set.clone()).ty {
            Ty::Set(member) => Scalar::new(member.base, member.measure),
            _ => Scalar::new(Base::Int, Measure::Mixed),
        }
    }

    /// An array stays fine if each binder gets a dimension over its own enum.
    fn reshape(&mut self, expr: ExprId, indices: Vec<Scalar>, members: &Operand) -> Ty {
        let Some(array) = members.ty.as_array() else { return self.unknown(expr, [&members.ty]) };
        let has_same_rank = array.binders.len() == indices.len();
        let kept = |(binder, index): (&Option<Binder>, &Scalar)| {
            binder.filter(|it| has_same_rank && (it.of == index.base || !index.base.is_enum()))
        };
        let binders: Vec<Option<Binder>> = array.binders.iter().zip(&indices).map(kept).collect();
        let ended: Vec<BindingId> =
            array.binders.iter().filter(|it| !binders.contains(it)).flatten().map(|it| it.binding).collect();
        match self.leave_scope(&array.element, &ended) {
            Ok(element) => Ty::fine_array(indices, binders, element),
            Err(cancellation) => self.report_clash(cancellation.into(), members.expr, Expected::Operand(members.expr)),
        }
    }

    /// The one-argument `global_cardinality` is ours, so erasure must supply it. Gives the error, if there is one.
    pub(super) fn needs_generated_body(&mut self, expr: ExprId, candidate: &Candidate) -> Option<Ty> {
        let name = &self.tree.symbols[self.tree[candidate.function].name.symbol];
        let ("global_cardinality", true, [Some(values)]) = (name, candidate.cost.is_library, &candidate.arguments[..])
        else {
            return None;
        };
        if values.ty.leaf().is_some_and(|value| !value.base.is_enum() || value.is_opt) {
            return Some(self.report(messages::cardinality_needs_enum(self.tree.span(values.expr))));
        }
        self.found.cardinality_calls.push(expr);
        None
    }
}
