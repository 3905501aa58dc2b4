//! Lowers arrays, sets, tuples and records: their literals, comprehensions and lookups.

use super::{Lowered, Lowerer};
use crate::syntax::concrete::Node;
use crate::syntax::tree::{ArrayLiteral, BindingKind, Comprehension, Expr, ExprId, Field, Generator};
use crate::syntax::vocabulary::{Kind, Slot};

impl<'a> Lowerer<'a> {
    pub(super) fn array_1d(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let (mut members, mut keys) = (Vec::new(), Vec::new());
        for child in node.children() {
            let part = if child.slot() == Slot::Index { &mut keys } else { &mut members };
            part.push(self.expr(child)?);
        }
        Ok(list(members, keys))
    }

    pub(super) fn array_of_rows(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let mut rows: Vec<Node<'a>> = node.all(Slot::Row).collect();
        for slice in node.all(Slot::Slice) {
            rows.extend(slice.all(Slot::Row));
        }
        let column_keys = self.exprs(node.all(Slot::ColumnIndex))?;
        let (mut members, mut row_keys) = (Vec::new(), Vec::new());
        for &row in &rows {
            row_keys.extend(self.optional(row.get(Slot::Index))?);
            members.extend(self.exprs(row.all(Slot::Member))?);
        }
        let keys = match node.kind() {
            Kind::ArrayLiteral3d => vec![Vec::new(), row_keys, column_keys],
            _ => vec![row_keys, column_keys],
        };
        Ok(Expr::Array(Box::new(ArrayLiteral { row_length: members.len() / rows.len().max(1), members, keys })))
    }

    pub(super) fn column_units(&mut self, node: Node<'a>) -> Lowered<Expr> {
        Ok(list(self.exprs(node.all(Slot::Unit))?, Vec::new()))
    }

    pub(super) fn tuple(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let members = self.exprs(node.all(Slot::Member))?;
        Ok(Expr::Fields((1..).map(Field::Position).zip(members).collect()))
    }

    pub(super) fn record(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let members = node.all(Slot::Member).map(|member| self.record_member(member));
        Ok(Expr::Fields(members.collect::<Lowered<_>>()?))
    }

    fn record_member(&mut self, node: Node<'a>) -> Lowered<(Field, ExprId)> {
        Ok((Field::Name(self.name_in(node, Slot::Name)?.symbol), self.expr_in(node, Slot::Value)?))
    }

    pub(super) fn comprehension(&mut self, node: Node<'a>) -> Lowered<Expr> {
        Ok(Expr::Comprehension(Box::new(Comprehension {
            is_set: node.kind() == Kind::SetComprehension,
            key: self.optional(node.get(Slot::Index))?,
            template: self.expr_in(node, Slot::Template)?,
            generators: node.all(Slot::Generator).map(|node| self.generator(node)).collect::<Lowered<_>>()?,
        })))
    }

    fn generator(&mut self, node: Node<'a>) -> Lowered<Generator> {
        let is_assignment = node.kind() == Kind::AssignmentGenerator;
        Ok(Generator {
            names: node.all(Slot::Name).map(|name| self.bind_node(name, BindingKind::Generator)).collect(),
            is_assignment,
            source: self.expr_in(node, if is_assignment { Slot::Value } else { Slot::Collection })?,
            condition: self.optional(node.get(Slot::Where))?,
        })
    }

    pub(super) fn lookup(&mut self, node: Node<'a>) -> Lowered<Expr> {
        Ok(Expr::Lookup { array: self.expr_in(node, Slot::Collection)?, indices: self.slice(node, Slot::Index)? })
    }

    pub(super) fn tuple_access(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let position = self.text(self.child(node, Slot::Field)?).parse().unwrap_or(0);
        Ok(Expr::Access(self.expr_in(node, Slot::Tuple)?, Field::Position(position)))
    }

    pub(super) fn record_access(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let record = self.expr_in(node, Slot::Record)?;
        Ok(Expr::Access(record, Field::Name(self.name_in(node, Slot::Field)?.symbol)))
    }
}

/// An array of one dimension.
fn list(members: Vec<ExprId>, keys: Vec<ExprId>) -> Expr {
    Expr::Array(Box::new(ArrayLiteral { row_length: members.len(), members, keys: vec![keys] }))
}
