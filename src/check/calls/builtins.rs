//! The built-ins whose units no signature can state.

use super::Candidate;
use crate::check::expressions::Mode;
use crate::check::messages::{self, Expected};
use crate::check::relate::Blend;
use crate::check::ty::{Base, Binder, Measure, Scalar, Ty};
use crate::check::{Checker, Operand};
use crate::syntax::{ArrayLiteral, BindingId, Call, Expr, ExprId, Operator};

/// `array1d` to `array6d`, and `arrayXd`.
pub fn is_reshaping(name: &str) -> bool {
    matches!(name.as_bytes(), [b'a', b'r', b'r', b'a', b'y', b'1'..=b'6' | b'X', b'd'])
}

pub fn is_arithmetic(name: &str) -> bool {
    matches!(name, "pow" | "sqrt")
}

impl<'a> Checker<'a> {
    pub(super) fn builtin(&mut self, expr: ExprId, call: &Call, operands: &[Operand]) -> Option<Ty> {
        let name = &self.tree.symbols[call.name.symbol];
        let is_scalar = |operand: &Operand| matches!(operand.ty, Ty::Scalar(_) | Ty::Error | Ty::Unknown);
        let by_name = |first: &str| {
            call.arguments.iter().position(|it| it.name.is_some_and(|name| &self.tree.symbols[name] == first))
        };
        Some(match (name, operands) {
            ("pow", [a, b]) if is_scalar(a) => {
                let is_swapped = by_name("x") == Some(1) || by_name("base") == Some(1);
                self.power(expr, &if is_swapped { [b.clone(), a.clone()] } else { [a.clone(), b.clone()] })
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

    /// The constraints that compare arrays position by position, so that one array may hold several units.
    pub(super) fn compares_by_position(&mut self, expr: ExprId, call: &'a Call) -> Option<Ty> {
        let name = &self.tree.symbols[call.name.symbol];
        let arguments: Vec<ExprId> = call.arguments.iter().filter(|it| it.name.is_none()).map(|it| it.value).collect();
        match arguments[..] {
            _ if arguments.len() != call.arguments.len() => None,
            [row, table] if name == "table" => Some(self.table(expr, call, row, table)),
            [matrix] if name.starts_with("lex_chain") => {
                let literal = self.array_in_place(matrix).filter(|literal| literal.keys.len() == 2)?;
                let rows: Vec<Vec<ExprId>> =
                    literal.members.chunks(literal.row_length.max(1)).map(<[ExprId]>::to_vec).collect();
                Some(self.meet_each(&arguments, rows))
            }
            [left, right] if name.starts_with("lex_") || name == "warm_start" => {
                let (left, right) = (self.positions(left), self.positions(right));
                let agree = |(left, right): (&(ExprId, bool), &(ExprId, bool))| left.1 == right.1;
                if left.iter().chain(&right).all(|&(_, is_member)| !is_member) || !left.iter().zip(&right).all(agree) {
                    return None;
                }
                let pairs = left.iter().zip(&right).map(|(left, right)| vec![left.0, right.0]).collect();
                let constraint = self.meet_each(&arguments, pairs);
                Some(if name == "warm_start" { Ty::plain(Base::Ann) } else { constraint })
            }
            _ => None,
        }
    }

    fn array_in_place(&self, expr: ExprId) -> Option<&'a ArrayLiteral> {
        let tree = self.tree;
        if let Expr::Array(literal) = &tree[tree.without_parentheses(expr)] { Some(literal) } else { None }
    }

    /// The members of `[a, b] ++ [c]`, each with `true`, and then whatever else follows as one array.
    fn positions(&self, array: ExprId) -> Vec<(ExprId, bool)> {
        let (mut parts, mut first) = (Vec::new(), self.tree.without_parentheses(array));
        while let Expr::Binary(Operator::Concatenation, left, right) = self.tree[first] {
            parts.push(right);
            first = self.tree.without_parentheses(left);
        }
        parts.push(first);
        let mut positions = Vec::new();
        while let Some(part) = parts.pop() {
            match self.array_in_place(part) {
                Some(literal) => positions.extend(literal.members.iter().map(|&member| (member, true))),
                None if parts.is_empty() && !positions.is_empty() => positions.push((part, false)),
                None => return vec![(array, false)],
            }
        }
        positions
    }

    /// Infers arrays that mix units, and then lets each group of their parts meet.
    fn meet_each(&mut self, arrays: &[ExprId], groups: Vec<Vec<ExprId>>) -> Ty {
        self.compared.extend(groups.iter().flatten());
        let arrays = self.infer_operands(arrays, Mode::Shown);
        for group in groups {
            let group: Vec<Operand> = group.into_iter().map(|part| self.operand(part)).collect();
            self.meet(&group, Blend::Meet);
        }
        Ty::boolean(arrays.iter().any(|array| array.ty.is_var()))
    }

    /// A table without units is data, read in the unit of each column.
    fn table(&mut self, expr: ExprId, call: &Call, row: ExprId, table: ExprId) -> Ty {
        let table = self.infer_operand(table, Mode::Value);
        if !table.ty.leaf().is_some_and(|cell| cell.measure.is_plain() || cell.measure == Measure::Free)
            && !table.ty.has_error()
        {
            let row = self.infer_operand(row, Mode::Value);
            return self.call_with(expr, call, vec![(None, row), (None, table)]);
        }
        Ty::boolean(self.infer_in(row, Mode::Shown).is_var())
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
