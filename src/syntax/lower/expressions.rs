//! Lowers expressions and units.

use super::{Lowered, Lowerer, Refusal};
use crate::source::Span;
use crate::syntax::concrete::Node;
use crate::syntax::number::int_value;
use crate::syntax::operator::Operator;
use crate::syntax::tree::{
    Argument, ArrayLiteral, BindingKind, Call, Comprehension, Expr, ExprId, Field, Generator, If, LetItem, Name,
};
use crate::syntax::vocabulary::{Kind, Slot};

impl<'a> Lowerer<'a> {
    pub(super) fn expr(&mut self, node: Node<'a>) -> Lowered<ExprId> {
        let kind = node.kind();
        let leaf = match kind {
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
            _ => return self.nested(node, |lowerer| lowerer.compound(node, kind)),
        };
        Ok(self.add(leaf, self.span(node)))
    }

    pub(super) fn exprs(&mut self, nodes: impl Iterator<Item = Node<'a>>) -> Lowered<Vec<ExprId>> {
        nodes.map(|node| self.expr(node)).collect()
    }

    /// The children in a slot. They are counted first, so that the slice is allocated once.
    fn slice(&mut self, node: Node<'a>, slot: Slot) -> Lowered<Box<[ExprId]>> {
        let mut exprs = Vec::with_capacity(node.all(slot).count());
        for child in node.all(slot) {
            exprs.push(self.expr(child)?);
        }
        Ok(exprs.into())
    }

    pub(super) fn optional(&mut self, node: Option<Node<'a>>) -> Lowered<Option<ExprId>> {
        node.map(|node| self.expr(node)).transpose()
    }

    fn compound(&mut self, node: Node<'a>, kind: Kind) -> Lowered<ExprId> {
        let expr = match kind {
            Kind::InfixOperator | Kind::UnitOperator => return self.chain(node),
            Kind::FineUnit => return self.expr(self.only_child(node)?),
            Kind::PrefixOperator => self.prefix(self.child(node, Slot::Operator)?, self.child(node, Slot::Operand)?)?,
            Kind::SignedLiteral => {
                let sign = if self.text(node).starts_with('-') { Operator::Minus } else { Operator::Plus };
                Expr::Prefix(sign, self.expr(self.only_child(node)?)?)
            }
            Kind::PostfixOperator => {
                match (self.expr_in(node, Slot::Operand)?, self.operator(self.child(node, Slot::Operator)?)) {
                    (low, Some(Operator::Range)) => Expr::Range(Some(low), None),
                    (operand, _) => Expr::Inverse(operand),
                }
            }
            Kind::InversedIdentifier => Expr::Inverse(self.expr_in(node, Slot::Identifier)?),
            Kind::UnitPower => match (self.expr_in(node, Slot::Unit)?, self.child(node, Slot::Exponent)?) {
                (base, exponent) if exponent.kind() != Kind::Token => {
                    Expr::Binary(Operator::Power, base, self.expr(exponent)?)
                }
                (base, _) => Expr::Inverse(base),
            },
            Kind::ParenthesisedExpression => Expr::Parenthesised(self.expr_in(node, Slot::Expression)?),
            Kind::ParenthesisedUnit => Expr::Parenthesised(self.expr_in(node, Slot::Unit)?),
            Kind::AnnotatedExpression => Expr::Annotated {
                value: self.expr_in(node, Slot::Expression)?,
                annotation: self.expr_in(node, Slot::Annotation)?,
            },
            Kind::UnitExpression => {
                let value = self.expr_in(node, Slot::Expression)?;
                Expr::WithUnit { value, unit: self.unit_suffix(self.tree.span(value), self.child(node, Slot::Unit)?)? }
            }
            Kind::Coordinate => {
                let name = Name { symbol: self.tree.symbols.intern("coord"), span: self.span(node) };
                positional_call(name, [self.expr_in(node, Slot::Unit)?])
            }
            Kind::Call => self.call(node)?,
            Kind::GeneratorCall => {
                let name = self.name_in(node, Slot::Function)?;
                let comprehension = self.comprehension(node, false)?;
                positional_call(name, [self.add(comprehension, name.span.after().to(self.span(node)))])
            }
            Kind::IndexedAccess => {
                Expr::Lookup { array: self.expr_in(node, Slot::Collection)?, indices: self.slice(node, Slot::Index)? }
            }
            Kind::TupleAccess => {
                let position = self.text(self.child(node, Slot::Field)?).parse().unwrap_or(0);
                Expr::Access(self.expr_in(node, Slot::Tuple)?, Field::Position(position))
            }
            Kind::RecordAccess => {
                Expr::Access(self.expr_in(node, Slot::Record)?, Field::Name(self.name_in(node, Slot::Field)?.symbol))
            }
            Kind::ColumnUnits => list(self.exprs(node.all(Slot::Unit))?, Vec::new()),
            Kind::ArrayLiteral => self.array_1d(node)?,
            Kind::ArrayLiteral2d | Kind::ArrayLiteral3d => self.array_of_rows(node)?,
            Kind::SetLiteral => Expr::Set(self.slice(node, Slot::Member)?),
            Kind::TupleLiteral => {
                Expr::Fields((1..).map(Field::Position).zip(self.exprs(node.all(Slot::Member))?).collect())
            }
            Kind::RecordLiteral => {
                Expr::Fields(node.all(Slot::Member).map(|node| self.record_member(node)).collect::<Lowered<_>>()?)
            }
            Kind::ArrayComprehension => self.comprehension(node, false)?,
            Kind::SetComprehension => self.comprehension(node, true)?,
            Kind::IfThenElse => Expr::If(Box::new(If {
                conditions: self.exprs(node.all(Slot::Condition))?,
                branches: self.exprs(node.all(Slot::Result).chain(node.get(Slot::Else)))?,
            })),
            Kind::LetExpression => Expr::Let {
                items: node.all(Slot::Item).map(|node| self.let_item(node)).collect::<Lowered<_>>()?,
                body: self.expr_in(node, Slot::In)?,
            },
            Kind::StringInterpolation => Expr::Text(self.slice(node, Slot::Item)?),
            _ => return Err(Refusal::Malformed(self.span(node))),
        };
        Ok(self.add(expr, self.span(node)))
    }

    /// The unit after an `@`, which follows the text `before`.
    pub(super) fn unit_suffix(&mut self, before: Span, unit: Node<'a>) -> Lowered<ExprId> {
        self.tree.unit_suffixes.push(before.after().to(self.span(unit)));
        self.expr(unit)
    }

    fn operator(&self, node: Node<'a>) -> Option<Operator> {
        Operator::spelt(self.text(node))
    }

    fn prefix(&mut self, operator: Node<'a>, operand: Node<'a>) -> Lowered<Expr> {
        let operand = self.expr(operand)?;
        Ok(match self.operator(operator).ok_or(Refusal::Malformed(self.span(operator)))? {
            Operator::Range => Expr::Range(None, Some(operand)),
            operator => Expr::Prefix(operator, operand),
        })
    }

    /// Operators nest to the left as deep as a chain is long, so that side is walked by a loop.
    fn chain(&mut self, outermost: Node<'a>) -> Lowered<ExprId> {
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

    fn call(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let name = self.name_in(node, Slot::Function)?;
        let argument = |node: Node<'a>| {
            if node.kind() != Kind::NamedArgument {
                return Ok(Argument { name: None, value: self.expr(node)? });
            }

            Ok(Argument { name: Some(self.name_in(node, Slot::Name)?.symbol), value: self.expr_in(node, Slot::Value)? })
        };
        Ok(Expr::Call(Box::new(Call {
            name,
            arguments: node.all(Slot::Argument).map(argument).collect::<Lowered<_>>()?,
        })))
    }

    fn array_1d(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let (mut members, mut keys) = (Vec::new(), Vec::new());
        for child in node.children() {
            let part = if child.slot() == Slot::Index { &mut keys } else { &mut members };
            part.push(self.expr(child)?);
        }
        Ok(list(members, keys))
    }

    fn array_of_rows(&mut self, node: Node<'a>) -> Lowered<Expr> {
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
        let keys = node.get(Slot::Slice).map(|_| Vec::new()).into_iter().chain([row_keys, column_keys]).collect();
        Ok(Expr::Array(Box::new(ArrayLiteral { row_length: members.len() / rows.len().max(1), members, keys })))
    }

    fn record_member(&mut self, node: Node<'a>) -> Lowered<(Field, ExprId)> {
        Ok((Field::Name(self.name_in(node, Slot::Name)?.symbol), self.expr_in(node, Slot::Value)?))
    }

    fn comprehension(&mut self, node: Node<'a>, is_set: bool) -> Lowered<Expr> {
        Ok(Expr::Comprehension(Box::new(Comprehension {
            is_set,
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

/// An array of one dimension.
fn list(members: Vec<ExprId>, keys: Vec<ExprId>) -> Expr {
    Expr::Array(Box::new(ArrayLiteral { row_length: members.len(), members, keys: vec![keys] }))
}

fn positional_call(name: Name, values: impl IntoIterator<Item = ExprId>) -> Expr {
    Expr::Call(Box::new(Call {
        name,
        arguments: values.into_iter().map(|value| Argument { name: None, value }).collect(),
    }))
}
