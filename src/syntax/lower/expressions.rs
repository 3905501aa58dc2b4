//! Lowers expressions and units.

use super::{Lowered, Lowerer, Refusal};
use crate::source::Span;
use crate::syntax::concrete::Node;
use crate::syntax::number::int_value;
use crate::syntax::operator::Operator;
use crate::syntax::tree::{
    Argument, ArrayLiteral, BindingKind, Call, Comprehension, Expr, ExprId, Field, Generator, If, LetItem, Name,
};

impl<'a> Lowerer<'a> {
    pub(super) fn expr(&mut self, node: Node<'a>) -> Lowered<ExprId> {
        let kind = node.kind();
        let leaf = match kind {
            // The grammar takes a keyword for a name where no keyword fits. This one could pass for unit syntax.
            "identifier" if self.text(node) == "of" => return Err(Refusal::Malformed(self.span(node))),
            "identifier" | "quoted_identifier" | "unit_name" => Expr::Name(self.name(node).symbol),
            "integer_literal" => Expr::Int(int_value(self.text(node))),
            "float_literal" => Expr::Float,
            "infinity" => Expr::Infinity,
            "boolean_literal" => Expr::Bool,
            "absent" => Expr::Absent,
            "anonymous" => Expr::Anonymous,
            "string_literal" => Expr::Text(Box::default()),
            "type_inst_id" | "type_inst_enum_id" => Expr::Variable(self.variable(node)),
            ".." | "..<" | "<.." | "<..<" => Expr::Range(None, None),
            _ => return self.nested(node, |lowerer| lowerer.compound(node, kind)),
        };
        Ok(self.add(leaf, self.span(node)))
    }

    pub(super) fn exprs(&mut self, nodes: impl Iterator<Item = Node<'a>>) -> Lowered<Vec<ExprId>> {
        nodes.map(|node| self.expr(node)).collect()
    }

    pub(super) fn optional(&mut self, node: Option<Node<'a>>) -> Lowered<Option<ExprId>> {
        node.map(|node| self.expr(node)).transpose()
    }

    fn compound(&mut self, node: Node<'a>, kind: &str) -> Lowered<ExprId> {
        let only_child = node.children().next().ok_or(Refusal::Malformed(self.span(node)));
        let expr = match kind {
            "infix_operator" | "unit_operator" => return self.chain(node, kind),
            "fine_unit" => return self.expr(only_child?),
            "prefix_operator" => self.prefix(self.child(node, "operator")?, self.child(node, "operand")?)?,
            "signed_literal" => {
                let sign = if self.text(node).starts_with('-') { Operator::Minus } else { Operator::Plus };
                Expr::Prefix(sign, self.expr(only_child?)?)
            }
            "postfix_operator" => {
                match (self.expr_in(node, "operand")?, self.operator(self.child(node, "operator")?)) {
                    (low, Some(Operator::Range)) => Expr::Range(Some(low), None),
                    (operand, _) => Expr::Inverse(operand),
                }
            }
            "inversed_identifier" => Expr::Inverse(self.expr_in(node, "identifier")?),
            "unit_power" => match (self.expr_in(node, "unit")?, self.child(node, "exponent")?) {
                (base, exponent) if exponent.kind() != "⁻¹" => {
                    Expr::Binary(Operator::Power, base, self.expr(exponent)?)
                }
                (base, _) => Expr::Inverse(base),
            },
            "parenthesised_expression" => Expr::Parenthesised(self.expr_in(node, "expression")?),
            "parenthesised_unit" => Expr::Parenthesised(self.expr_in(node, "unit")?),
            "annotated_expression" => Expr::Annotated {
                value: self.expr_in(node, "expression")?,
                annotation: self.expr_in(node, "annotation")?,
            },
            "unit_expression" => {
                let value = self.expr_in(node, "expression")?;
                Expr::WithUnit { value, unit: self.unit_suffix(self.tree.span(value), self.child(node, "unit")?)? }
            }
            "coordinate" => {
                let name = Name { symbol: self.tree.symbols.intern("coord"), span: self.span(node) };
                positional_call(name, [self.expr_in(node, "unit")?])
            }
            "call" => self.call(node)?,
            "generator_call" => {
                let name = self.name_in(node, "function")?;
                let comprehension = self.comprehension(node, false)?;
                positional_call(name, [self.add(comprehension, name.span.after().to(self.span(node)))])
            }
            "indexed_access" => Expr::Lookup {
                array: self.expr_in(node, "collection")?,
                indices: self.exprs(node.all("index"))?.into(),
            },
            "tuple_access" => {
                let position = self.text(self.child(node, "field")?).parse().unwrap_or(0);
                Expr::Access(self.expr_in(node, "tuple")?, Field::Position(position))
            }
            "record_access" => {
                Expr::Access(self.expr_in(node, "record")?, Field::Name(self.name_in(node, "field")?.symbol))
            }
            "column_units" => list(self.exprs(node.all("unit"))?, Vec::new()),
            "array_literal" => self.array_1d(node)?,
            "array_literal_2d" | "array_literal_3d" => self.array_of_rows(node)?,
            "set_literal" => Expr::Set(self.exprs(node.all("member"))?.into()),
            "tuple_literal" => Expr::Fields((1..).map(Field::Position).zip(self.exprs(node.all("member"))?).collect()),
            "record_literal" => {
                Expr::Fields(node.all("member").map(|node| self.record_member(node)).collect::<Lowered<_>>()?)
            }
            "array_comprehension" => self.comprehension(node, false)?,
            "set_comprehension" => self.comprehension(node, true)?,
            "if_then_else" => Expr::If(Box::new(If {
                conditions: self.exprs(node.all("condition"))?,
                branches: self.exprs(node.all("result").chain(node.get("else")))?,
            })),
            "let_expression" => Expr::Let {
                items: node.all("item").map(|node| self.let_item(node)).collect::<Lowered<_>>()?,
                body: self.expr_in(node, "in")?,
            },
            "string_interpolation" => Expr::Text(self.exprs(node.all("item"))?.into()),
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
    fn chain(&mut self, outermost: Node<'a>, kind: &str) -> Lowered<ExprId> {
        let mut first = self.child(outermost, "left")?;
        let mut links = vec![(self.child(outermost, "operator")?, self.child(outermost, "right")?)];
        while first.kind() == kind {
            links.push((self.child(first, "operator")?, self.child(first, "right")?));
            first = self.child(first, "left")?;
        }
        let mut left = self.expr(first)?;
        for (operator, right) in links.into_iter().rev() {
            let span = self.span(outermost).to(self.span(right));
            let right = self.expr(right)?;
            let expr = match self.operator(operator) {
                Some(Operator::Range) => Expr::Range(Some(left), Some(right)),
                Some(operator) => Expr::Binary(operator, left, right),
                None => {
                    let symbol = self.tree.symbols.intern(self.text(operator).trim_matches('`'));
                    let quoted = self.span(operator);
                    positional_call(
                        Name { symbol, span: Span::new(self.placement.file, quoted.start() + 1..quoted.end() - 1) },
                        [left, right],
                    )
                }
            };
            left = self.add(expr, span);
        }
        Ok(left)
    }

    fn call(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let name = self.name_in(node, "function")?;
        let argument = |node: Node<'a>| {
            if node.kind() != "named_argument" {
                return Ok(Argument { name: None, value: self.expr(node)? });
            }

            Ok(Argument { name: Some(self.name_in(node, "name")?.symbol), value: self.expr_in(node, "value")? })
        };
        Ok(Expr::Call(Box::new(Call { name, arguments: node.all("argument").map(argument).collect::<Lowered<_>>()? })))
    }

    fn array_1d(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let (mut members, mut keys) = (Vec::new(), Vec::new());
        for member in node.all("member") {
            keys.extend(self.optional(member.get("index"))?);
            members.push(self.expr_in(member, "value")?);
        }
        Ok(list(members, keys))
    }

    fn array_of_rows(&mut self, node: Node<'a>) -> Lowered<Expr> {
        let mut rows: Vec<Node<'a>> = node.all("row").collect();
        for slice in node.all("slice") {
            rows.extend(slice.all("row"));
        }
        let column_keys = self.exprs(node.all("column_index"))?;
        let (mut members, mut row_keys) = (Vec::new(), Vec::new());
        for &row in &rows {
            row_keys.extend(self.optional(row.get("index"))?);
            members.extend(self.exprs(row.all("member"))?);
        }
        let keys = node.get("slice").map(|_| Vec::new()).into_iter().chain([row_keys, column_keys]).collect();
        Ok(Expr::Array(Box::new(ArrayLiteral { row_length: members.len() / rows.len().max(1), members, keys })))
    }

    fn record_member(&mut self, node: Node<'a>) -> Lowered<(Field, ExprId)> {
        Ok((Field::Name(self.name_in(node, "name")?.symbol), self.expr_in(node, "value")?))
    }

    fn comprehension(&mut self, node: Node<'a>, is_set: bool) -> Lowered<Expr> {
        Ok(Expr::Comprehension(Box::new(Comprehension {
            is_set,
            key: self.optional(node.get("index"))?,
            template: self.expr_in(node, "template")?,
            generators: node.all("generator").map(|node| self.generator(node)).collect::<Lowered<_>>()?,
        })))
    }

    fn generator(&mut self, node: Node<'a>) -> Lowered<Generator> {
        let is_assignment = node.kind() == "assignment_generator";
        Ok(Generator {
            names: node.all("name").map(|name| self.bind_node(name, BindingKind::Generator)).collect(),
            is_assignment,
            source: self.expr_in(node, if is_assignment { "value" } else { "collection" })?,
            condition: self.optional(node.get("where"))?,
        })
    }

    fn let_item(&mut self, node: Node<'a>) -> Lowered<LetItem> {
        if node.kind() == "declaration" {
            return self.declaration(node).map(LetItem::Declaration);
        }
        let annotation = self.optional(node.get("annotation"))?;
        let value = self.expr_in(node, "expression")?;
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
