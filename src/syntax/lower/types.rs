//! Lowers types.

use super::{Lowered, Lowerer};
use crate::source::Span;
use crate::syntax::concrete::Node;
use crate::syntax::tree::{BindingKind, Dimension, Field, Primitive, Type, TypeId, TypeKind};

impl<'a> Lowerer<'a> {
    pub(super) fn ty(&mut self, node: Node<'a>) -> Lowered<TypeId> {
        let kind = self.nested(node, |lowerer| lowerer.type_kind(node))?;
        // `any $T` may be a decision.
        let is_var = node.get("var_par").is_some_and(|word| word.kind() == "var") || node.get("any").is_some();
        let id = self.add_type(self.span(node), is_var, kind);
        self.tree.types[id.index()].is_opt = node.get("opt").is_some();
        Ok(id)
    }

    pub(super) fn add_type(&mut self, span: Span, is_var: bool, kind: TypeKind) -> TypeId {
        self.tree.types.push(Type { span, is_var, is_opt: false, kind });
        TypeId::new(self.tree.types.len() - 1)
    }

    fn type_kind(&mut self, node: Node<'a>) -> Lowered<TypeKind> {
        Ok(match node.kind() {
            "any_type" => TypeKind::Any,
            "array_type" => TypeKind::Array {
                dimensions: node.all("dimension").map(|node| self.dimension(node)).collect::<Lowered<_>>()?,
                element: self.type_in(node, "type")?,
            },
            "list_type" => {
                let set = self.add_type(self.span(node), false, TypeKind::Primitive(Primitive::Int, None));
                TypeKind::Array {
                    dimensions: vec![Dimension { name: None, set }],
                    element: self.type_in(node, "type")?,
                }
            }
            "set_type" => TypeKind::Set {
                cardinality: self.optional(node.get("cardinality"))?,
                element: self.type_in(node, "type")?,
            },
            "tuple_type" => {
                let members = (1..).map(Field::Position).zip(node.all("field"));
                TypeKind::Fields(members.map(|(field, node)| Ok((field, self.ty(node)?))).collect::<Lowered<_>>()?)
            }
            "record_type" => {
                TypeKind::Fields(node.all("field").map(|node| self.record_field(node)).collect::<Lowered<_>>()?)
            }
            "type_concatenation" => TypeKind::Concatenation(self.type_in(node, "left")?, self.type_in(node, "right")?),
            _ => self.domain(node)?,
        })
    }

    fn domain(&mut self, node: Node<'a>) -> Lowered<TypeKind> {
        let domain = self.child(node, "domain")?;
        Ok(match domain.kind() {
            "type_inst_id" | "type_inst_enum_id" => TypeKind::Variable(self.variable(domain)),
            "primitive_type" => {
                let primitive = match self.text(domain) {
                    "ann" => Primitive::Ann,
                    "bool" => Primitive::Bool,
                    "float" => Primitive::Float,
                    "int" => Primitive::Int,
                    _ => Primitive::String,
                };
                let before = self.span(domain);
                TypeKind::Primitive(primitive, node.get("unit").map(|unit| self.unit_suffix(before, unit)).transpose()?)
            }
            _ => TypeKind::Domain(self.expr(domain)?),
        })
    }

    fn dimension(&mut self, node: Node<'a>) -> Lowered<Dimension> {
        if node.kind() != "named_index" {
            return Ok(Dimension { name: None, set: self.ty(node)? });
        }
        let (set, keyword) = (self.type_in(node, "type")?, self.child(node, "keyword")?);
        let kind = BindingKind::Index { set, keyword: self.span(keyword), is_of: keyword.kind() == "of" };
        Ok(Dimension { name: Some(self.bind_node(self.child(node, "name")?, kind)), set })
    }

    fn record_field(&mut self, node: Node<'a>) -> Lowered<(Field, TypeId)> {
        Ok((Field::Name(self.name_in(node, "name")?.symbol), self.type_in(node, "type")?))
    }
}
