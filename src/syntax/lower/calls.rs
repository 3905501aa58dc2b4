//! Lowers calls, and what is treated as one.

use super::{Lowered, Lowerer};
use crate::syntax::concrete::Node;
use crate::syntax::tree::{Argument, Call, Expr, ExprId, Name};
use crate::syntax::vocabulary::{Kind, Slot};

impl<'a> Lowerer<'a> {
    pub(super) fn call(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let name = self.name_in(node, Slot::Function)?;
        let mut arguments = Vec::with_capacity(node.all(Slot::Argument).count());
        for argument in node.all(Slot::Argument) {
            arguments.push(self.argument(argument)?);
        }
        Ok(Expr::Call(Box::new(Call { name, arguments })))
    }

    fn argument(&mut self, node: Node<'a>) -> Lowered<Argument> {
        Ok(if node.kind() == Kind::NamedArgument {
            Argument { name: Some(self.name_in(node, Slot::Name)?.symbol), value: self.expr_in(node, Slot::Value)? }
        } else {
            Argument { name: None, value: self.expr(node)? }
        })
    }

    /// `sum(i in S)(x[i])` is `sum([x[i] | i in S])`.
    pub(super) fn generator_call(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let name = self.name_in(node, Slot::Function)?;
        let comprehension = self.comprehension(node)?;
        let argument = self.add(comprehension, name.span.after().to(self.span(node)));
        Ok(positional_call(name, [argument]))
    }

    pub(super) fn coordinate(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let name = Name { symbol: self.tree.symbols.intern("coord"), span: self.span(node) };
        Ok(positional_call(name, [self.expr_in(node, Slot::Unit)?]))
    }
}

pub fn positional_call(name: Name, values: impl IntoIterator<Item = ExprId>) -> Expr {
    let arguments = values.into_iter().map(|value| Argument { name: None, value }).collect();
    Expr::Call(Box::new(Call { name, arguments }))
}
