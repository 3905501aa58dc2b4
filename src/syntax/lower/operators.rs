//! Lowers operators.

use super::calls::positional_call;
use super::{Lowered, Lowerer, Refusal};
use crate::source::Span;
use crate::syntax::concrete::Node;
use crate::syntax::operator::Operator;
use crate::syntax::tree::{Expr, ExprId, Name};
use crate::syntax::vocabulary::{Kind, Slot};

impl<'a> Lowerer<'a> {
    /// `None` for a function's name in backticks, and for `^-1`.
    fn operator(&self, node: Node<'a>) -> Option<Operator> {
        Operator::spelt(self.text(node))
    }

    pub(super) fn prefix(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let operand = self.expr_in(node, Slot::Operand)?;
        match self.operator(self.child(node, Slot::Operator)?) {
            Some(Operator::Range) => Ok(Expr::Range(None, Some(operand))),
            Some(operator) => Ok(Expr::Prefix(operator, operand)),
            None => Err(Refusal::Malformed(self.span(node))),
        }
    }

    pub(super) fn postfix(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let operand = self.expr_in(node, Slot::Operand)?;
        Ok(match self.operator(self.child(node, Slot::Operator)?) {
            Some(Operator::Range) => Expr::Range(Some(operand), None),
            _ => Expr::Inverse(operand),
        })
    }

    pub(super) fn signed_literal(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let sign = if self.text(node).starts_with('-') { Operator::Minus } else { Operator::Plus };
        Ok(Expr::Prefix(sign, self.expr(self.only_child(node)?)?))
    }

    pub(super) fn unit_power(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let base = self.expr_in(node, Slot::Unit)?;
        let exponent = self.child(node, Slot::Exponent)?;
        let is_superscript = exponent.kind() == Kind::Token;
        Ok(if is_superscript { Expr::Inverse(base) } else { Expr::Binary(Operator::Power, base, self.expr(exponent)?) })
    }

    /// Operators nest to the left as deep as a chain is long, so that side is walked by a loop.
    pub(super) fn chain(&mut self, outermost: Node<'a>) -> Lowered<ExprId> {
        let links_of_others = self.links.len();
        let mut first = outermost;
        while first.kind() == outermost.kind() {
            self.links.push(first);
            first = self.child(first, Slot::Left)?;
        }
        let mut left = self.expr(first)?;
        while self.links.len() > links_of_others
            && let Some(link) = self.links.pop()
        {
            let right = self.expr_in(link, Slot::Right)?;
            let infix = self.infix(left, self.child(link, Slot::Operator)?, right);
            left = self.add(infix, self.span(link));
        }
        Ok(left)
    }

    fn infix(&mut self, left: ExprId, operator: Node<'a>, right: ExprId) -> Expr {
        match self.operator(operator) {
            Some(Operator::Range) => Expr::Range(Some(left), Some(right)),
            Some(operator) => Expr::Binary(operator, left, right),
            None => {
                let in_backticks = operator.range().start + 1..operator.range().end - 1;
                let symbol = self.tree.symbols.intern(&self.text[in_backticks.clone()]);
                positional_call(Name { symbol, span: Span::new(self.file, in_backticks) }, [left, right])
            }
        }
    }
}
