//! Lowers expressions and units.

use tree_sitter::Node;

use super::{Fields, Lowered, Lowerer, Refusal};
use crate::source::Span;
use crate::syntax::number::int_value;
use crate::syntax::operator::Operator;
use crate::syntax::tree::{
    Argument, ArrayLiteral, BindingKind, Call, Comprehension, Expr, ExprId, Field, Generator, If, LetItem, Name,
};

impl<'a> Lowerer<'a> {
    pub(super) fn expr(&mut self, node: Node<'a>) -> Lowered<ExprId> {
        let kind = node.kind();
        let leaf = match kind {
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

    fn field(&mut self, fields: &Fields<'a>, field: &'static str) -> Lowered<ExprId> {
        self.expr(fields.one(field)?)
    }

    fn compound(&mut self, node: Node<'a>, kind: &str) -> Lowered<ExprId> {
        let fields = self.fields(node);
        let last_child = || node.named_children(&mut node.walk()).last().ok_or(Refusal::Malformed(fields.span));
        let expr = match kind {
            "infix_operator" | "unit_operator" => return self.chain(fields, kind),
            "fine_unit" => return self.expr(last_child()?),
            "prefix_operator" => self.prefix(fields.one("operator")?, fields.one("operand")?)?,
            "signed_literal" => self.prefix(node.child(0).unwrap_or(node), last_child()?)?,
            "postfix_operator" => match (self.field(&fields, "operand")?, self.operator(fields.one("operator")?)) {
                (low, Some(Operator::Range)) => Expr::Range(Some(low), None),
                (operand, _) => Expr::Inverse(operand),
            },
            "inversed_identifier" => Expr::Inverse(self.field(&fields, "identifier")?),
            "unit_power" => match (self.field(&fields, "unit")?, fields.one("exponent")?) {
                (base, exponent) if exponent.is_named() => Expr::Binary(Operator::Power, base, self.expr(exponent)?),
                (base, _) => Expr::Inverse(base),
            },
            "parenthesised_expression" => Expr::Parenthesised(self.field(&fields, "expression")?),
            "parenthesised_unit" => Expr::Parenthesised(self.field(&fields, "unit")?),
            "annotated_expression" => Expr::Annotated {
                value: self.field(&fields, "expression")?,
                annotation: self.field(&fields, "annotation")?,
            },
            "unit_expression" => {
                let value = self.field(&fields, "expression")?;
                Expr::WithUnit { value, unit: self.unit_suffix(self.tree.span(value), fields.one("unit")?)? }
            }
            "coordinate" => {
                let name = Name { symbol: self.tree.symbols.intern("coord"), span: fields.span };
                positional_call(name, [self.field(&fields, "unit")?])
            }
            "call" => self.call(&fields)?,
            "generator_call" => {
                let name = self.name(fields.one("function")?);
                let comprehension = self.comprehension(&fields, false)?;
                positional_call(name, [self.add(comprehension, name.span.after().to(fields.span))])
            }
            "indexed_access" => Expr::Lookup {
                array: self.field(&fields, "collection")?,
                indices: self.exprs(fields.all("index"))?.into(),
            },
            "tuple_access" => {
                let position = self.text(fields.one("field")?).parse().unwrap_or(0);
                Expr::Access(self.field(&fields, "tuple")?, Field::Position(position))
            }
            "record_access" => {
                Expr::Access(self.field(&fields, "record")?, Field::Name(self.name(fields.one("field")?).symbol))
            }
            "array_literal" => self.array_1d(&fields)?,
            "array_literal_2d" | "array_literal_3d" => self.array_of_rows(&fields)?,
            "set_literal" => Expr::Set(self.exprs(fields.all("member"))?.into()),
            "tuple_literal" => {
                Expr::Fields((1..).map(Field::Position).zip(self.exprs(fields.all("member"))?).collect())
            }
            "record_literal" => {
                Expr::Fields(fields.all("member").map(|node| self.record_member(node)).collect::<Lowered<_>>()?)
            }
            "array_comprehension" => self.comprehension(&fields, false)?,
            "set_comprehension" => self.comprehension(&fields, true)?,
            "if_then_else" => Expr::If(Box::new(If {
                conditions: self.exprs(fields.all("condition"))?,
                branches: self.exprs(fields.all("result").chain(fields.get("else")))?,
            })),
            "let_expression" => Expr::Let {
                items: fields.all("item").map(|node| self.let_item(node)).collect::<Lowered<_>>()?,
                body: self.field(&fields, "in")?,
            },
            "string_interpolation" => Expr::Text(self.exprs(fields.all("item"))?.into()),
            _ => return Err(Refusal::Malformed(fields.span)),
        };
        Ok(self.add(expr, fields.span))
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
    fn chain(&mut self, outermost: Fields<'a>, kind: &str) -> Lowered<ExprId> {
        let mut first = outermost.one("left")?;
        let mut links = vec![(outermost.one("operator")?, outermost.one("right")?)];
        while first.kind() == kind {
            let inner = self.fields(first);
            links.push((inner.one("operator")?, inner.one("right")?));
            first = inner.one("left")?;
        }
        let mut left = self.expr(first)?;
        for (operator, right) in links.into_iter().rev() {
            let span = outermost.span.to(self.span(right));
            let right = self.expr(right)?;
            let expr = match self.operator(operator) {
                Some(Operator::Range) => Expr::Range(Some(left), Some(right)),
                Some(operator) => Expr::Binary(operator, left, right),
                None => {
                    let symbol = self.tree.symbols.intern(self.text(operator).trim_matches('`'));
                    let quoted = self.span(operator);
                    positional_call(
                        Name { symbol, span: Span::new(self.file, quoted.start() + 1..quoted.end() - 1) },
                        [left, right],
                    )
                }
            };
            left = self.add(expr, span);
        }
        Ok(left)
    }

    fn call(&mut self, fields: &Fields<'a>) -> Lowered<Expr> {
        let name = self.name(fields.one("function")?);
        let argument = |node: Node<'a>| {
            if node.kind() != "named_argument" {
                return Ok(Argument { name: None, value: self.expr(node)? });
            }
            let named = self.fields(node);
            Ok(Argument { name: Some(self.name(named.one("name")?).symbol), value: self.field(&named, "value")? })
        };
        Ok(Expr::Call(Box::new(Call {
            name,
            arguments: fields.all("argument").map(argument).collect::<Lowered<_>>()?,
        })))
    }

    fn array_1d(&mut self, fields: &Fields<'a>) -> Lowered<Expr> {
        let (mut members, mut keys) = (Vec::new(), Vec::new());
        for node in fields.all("member") {
            let member = self.fields(node);
            keys.extend(self.optional(member.get("index"))?);
            members.push(self.field(&member, "value")?);
        }
        Ok(Expr::Array(Box::new(ArrayLiteral { row_length: members.len(), members, keys: vec![keys] })))
    }

    fn array_of_rows(&mut self, fields: &Fields<'a>) -> Lowered<Expr> {
        let mut rows: Vec<Node<'a>> = fields.all("row").collect();
        for slice in fields.all("slice") {
            rows.extend(self.fields(slice).all("row"));
        }
        let column_keys = self.exprs(fields.all("column_index"))?;
        let (mut members, mut row_keys) = (Vec::new(), Vec::new());
        for &node in &rows {
            let row = self.fields(node);
            row_keys.extend(self.optional(row.get("index"))?);
            members.extend(self.exprs(row.all("member"))?);
        }
        let keys = fields.get("slice").map(|_| Vec::new()).into_iter().chain([row_keys, column_keys]).collect();
        Ok(Expr::Array(Box::new(ArrayLiteral { row_length: members.len() / rows.len().max(1), members, keys })))
    }

    fn record_member(&mut self, node: Node<'a>) -> Lowered<(Field, ExprId)> {
        let fields = self.fields(node);
        Ok((Field::Name(self.name(fields.one("name")?).symbol), self.field(&fields, "value")?))
    }

    fn comprehension(&mut self, fields: &Fields<'a>, is_set: bool) -> Lowered<Expr> {
        Ok(Expr::Comprehension(Box::new(Comprehension {
            is_set,
            key: self.optional(fields.get("index"))?,
            template: self.field(fields, "template")?,
            generators: fields.all("generator").map(|node| self.generator(node)).collect::<Lowered<_>>()?,
        })))
    }

    fn generator(&mut self, node: Node<'a>) -> Lowered<Generator> {
        let fields = self.fields(node);
        let is_assignment = node.kind() == "assignment_generator";
        Ok(Generator {
            names: fields.all("name").map(|name| self.bind_node(name, BindingKind::Generator)).collect(),
            is_assignment,
            source: self.field(&fields, if is_assignment { "value" } else { "collection" })?,
            condition: self.optional(fields.get("where"))?,
        })
    }

    fn let_item(&mut self, node: Node<'a>) -> Lowered<LetItem> {
        let fields = self.fields(node);
        if node.kind() == "declaration" {
            return self.declaration(&fields).map(LetItem::Declaration);
        }
        let annotation = self.optional(fields.get("annotation"))?;
        let value = self.field(&fields, "expression")?;
        let annotated = annotation.map(|annotation| self.add(Expr::Annotated { value, annotation }, fields.span));
        Ok(LetItem::Constraint(annotated.unwrap_or(value)))
    }
}

fn positional_call(name: Name, values: impl IntoIterator<Item = ExprId>) -> Expr {
    Expr::Call(Box::new(Call {
        name,
        arguments: values.into_iter().map(|value| Argument { name: None, value }).collect(),
    }))
}
