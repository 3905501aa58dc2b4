//! Lowers expressions, and units as if they were expressions.

use super::{Lowered, Lowerer, Refusal};
use crate::source::Span;
use crate::syntax::concrete::Node;
use crate::syntax::number::int_value;
use crate::syntax::tree::{Expr, ExprId, If, LetItem};
use crate::syntax::vocabulary::{Kind, Slot};

impl<'a> Lowerer<'a> {
    pub(super) fn expr(&mut self, node: Node<'a>) -> Lowered<ExprId> {
        let leaf = match node.kind() {
            // The grammar takes a keyword for a name where no keyword fits. This one could pass for unit syntax.
            Kind::Identifier if self.text(node) == "of" => return Err(Refusal::Malformed(self.span(node))),
            Kind::Identifier | Kind::QuotedIdentifier | Kind::UnitName => Expr::Name(self.name(node).symbol),
            Kind::IntegerLiteral => Expr::Int(int_value(self.text(node))),
            Kind::FloatLiteral => Expr::Float,
            Kind::Infinity => Expr::Infinity,
            Kind::BooleanLiteral => Expr::Bool,
            Kind::Absent => Expr::Absent,
            Kind::Anonymous => Expr::Anonymous,
            Kind::StringLiteral => Expr::Text(Box::default()),
            Kind::TypeInstId | Kind::TypeInstEnumId => Expr::Variable(self.variable(node)),
            // A range operator alone, as an index.
            Kind::Token => Expr::Range(None, None),
            _ => return self.nested(node, |lowerer| lowerer.compound(node)),
        };
        Ok(self.add(leaf, self.span(node)))
    }

    fn compound(&mut self, node: Node<'a>) -> Lowered<ExprId> {
        let expr = match node.kind() {
            Kind::InfixOperator | Kind::UnitOperator => return self.chain(node),
            Kind::PrefixOperator => self.prefix(node)?,
            Kind::PostfixOperator => self.postfix(node)?,
            Kind::InversedIdentifier => Expr::Inverse(self.expr_in(node, Slot::Identifier)?),
            Kind::ParenthesisedExpression => Expr::Parenthesised(self.expr_in(node, Slot::Expression)?),
            Kind::AnnotatedExpression => self.annotated(node)?,
            Kind::IfThenElse => self.if_then_else(node)?,
            Kind::LetExpression => self.let_expression(node)?,
            Kind::StringInterpolation => Expr::Text(self.slice(node, Slot::Item)?),

            Kind::Call => self.call(node)?,
            Kind::GeneratorCall => self.generator_call(node)?,

            Kind::ArrayLiteral => self.array_1d(node)?,
            Kind::ArrayLiteral2d | Kind::ArrayLiteral3d => self.array_of_rows(node)?,
            Kind::SetLiteral => Expr::Set(self.slice(node, Slot::Member)?),
            Kind::TupleLiteral => self.tuple(node)?,
            Kind::RecordLiteral => self.record(node)?,
            Kind::ArrayComprehension | Kind::SetComprehension => self.comprehension(node)?,
            Kind::IndexedAccess => self.lookup(node)?,
            Kind::TupleAccess => self.tuple_access(node)?,
            Kind::RecordAccess => self.record_access(node)?,

            Kind::UnitExpression => self.with_unit(node)?,
            Kind::ParenthesisedUnit => Expr::Parenthesised(self.expr_in(node, Slot::Unit)?),
            Kind::UnitPower => self.unit_power(node)?,
            Kind::SignedLiteral => self.signed_literal(node)?,
            Kind::Coordinate => self.coordinate(node)?,
            Kind::ColumnUnits => self.column_units(node)?,
            Kind::FineUnit => return self.expr(self.only_child(node)?),
            _ => return Err(Refusal::Malformed(self.span(node))),
        };
        Ok(self.add(expr, self.span(node)))
    }

    fn with_unit(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let value = self.expr_in(node, Slot::Expression)?;
        let unit = self.unit_suffix(self.tree.span(value), self.child(node, Slot::Unit)?)?;
        Ok(Expr::WithUnit { value, unit })
    }

    /// The unit after an `@`, which follows the text `before`.
    pub(super) fn unit_suffix(&mut self, before: Span, unit: Node<'a>) -> Lowered<ExprId> {
        self.tree.unit_suffixes.push(before.after().to(self.span(unit)));
        self.expr(unit)
    }

    fn annotated(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let value = self.expr_in(node, Slot::Expression)?;
        Ok(Expr::Annotated { value, annotation: self.expr_in(node, Slot::Annotation)? })
    }

    fn if_then_else(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let conditions = self.exprs(node.all(Slot::Condition))?;
        let branches = self.exprs(node.all(Slot::Result).chain(node.get(Slot::Else)))?;
        Ok(Expr::If(Box::new(If { conditions, branches })))
    }

    fn let_expression(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let items = node.all(Slot::Item).map(|item| self.let_item(item)).collect::<Lowered<_>>()?;
        Ok(Expr::Let { items, body: self.expr_in(node, Slot::In)? })
    }

    fn let_item(&mut self, node: Node<'a>) -> Lowered<LetItem> {
        if node.kind() == Kind::Declaration {
            return self.declaration(node).map(LetItem::Declaration);
        }
        let annotation = self.optional(node.get(Slot::Annotation))?;
        let value = self.expr_in(node, Slot::Expression)?;
        let annotated = annotation.map(|annotation| self.add(Expr::Annotated { value, annotation }, self.span(node)));
        Ok(LetItem::Constraint(annotated.unwrap_or(value)))
    }
}
