//! Lowers types.

use super::{Lowered, Lowerer};
use crate::source::Span;
use crate::syntax::concrete::Node;
use crate::syntax::tree::{BindingKind, Dimension, Field, Primitive, Type, TypeId, TypeKind};
use crate::syntax::vocabulary::{Kind, Slot};

impl<'a> Lowerer<'a> {
    pub(super) fn ty(&mut self, node: Node<'a>) -> Lowered<TypeId> {
        let kind = self.nested(node, |lowerer| lowerer.type_kind(node))?;
        // `any $T` may be a decision.
        let is_var =
            node.get(Slot::VarPar).is_some_and(|word| self.text(word) == "var") || node.get(Slot::Any).is_some();
        let id = self.add_type(self.span(node), is_var, kind);
        self.tree.types[id.index()].is_opt = node.get(Slot::Opt).is_some();
        Ok(id)
    }

    pub(super) fn add_type(&mut self, span: Span, is_var: bool, kind: TypeKind) -> TypeId {
        self.tree.types.push(Type { span, is_var, is_opt: false, kind });
        TypeId::new(self.tree.types.len() - 1)
    }

    fn type_kind(&mut self, node: Node<'a>) -> Lowered<TypeKind> {
        Ok(match node.kind() {
            Kind::AnyType => TypeKind::Any,
            Kind::ArrayType => TypeKind::Array {
                dimensions: node.all(Slot::Dimension).map(|node| self.dimension(node)).collect::<Lowered<_>>()?,
                element: self.type_in(node, Slot::Type)?,
            },
            Kind::ListType => {
                let set = self.add_type(self.span(node), false, TypeKind::Primitive(Primitive::Int, None));
                TypeKind::Array {
                    dimensions: vec![Dimension { name: None, set }],
                    element: self.type_in(node, Slot::Type)?,
                }
            }
            Kind::SetType => TypeKind::Set {
                cardinality: self.optional(node.get(Slot::Cardinality))?,
                element: self.type_in(node, Slot::Type)?,
            },
            Kind::TupleType => {
                let members = (1..).map(Field::Position).zip(node.all(Slot::Field));
                TypeKind::Fields(members.map(|(field, node)| Ok((field, self.ty(node)?))).collect::<Lowered<_>>()?)
            }
            Kind::RecordType => {
                TypeKind::Fields(node.all(Slot::Field).map(|node| self.record_field(node)).collect::<Lowered<_>>()?)
            }
            Kind::TypeConcatenation => {
                TypeKind::Concatenation(self.type_in(node, Slot::Left)?, self.type_in(node, Slot::Right)?)
            }
            _ => self.domain(node)?,
        })
    }

    fn domain(&mut self, node: Node<'a>) -> Lowered<TypeKind> {
        let domain = self.child(node, Slot::Domain)?;
        Ok(match domain.kind() {
            Kind::TypeInstId | Kind::TypeInstEnumId => TypeKind::Variable(self.variable(domain)),
            Kind::PrimitiveType => {
                let primitive = match self.text(domain) {
                    "ann" => Primitive::Ann,
                    "bool" => Primitive::Bool,
                    "float" => Primitive::Float,
                    "int" => Primitive::Int,
                    _ => Primitive::String,
                };
                let before = self.span(domain);
                TypeKind::Primitive(
                    primitive,
                    node.get(Slot::Unit).map(|unit| self.unit_suffix(before, unit)).transpose()?,
                )
            }
            _ => TypeKind::Domain(self.expr(domain)?),
        })
    }

    fn dimension(&mut self, node: Node<'a>) -> Lowered<Dimension> {
        if node.kind() != Kind::NamedIndex {
            return Ok(Dimension { name: None, set: self.ty(node)? });
        }
        let (set, keyword) = (self.type_in(node, Slot::Type)?, self.child(node, Slot::Keyword)?);
        let kind = BindingKind::Index { set, keyword: self.span(keyword), is_of: self.text(keyword) == "of" };
        Ok(Dimension { name: Some(self.bind_node(self.child(node, Slot::Name)?, kind)), set })
    }

    fn record_field(&mut self, node: Node<'a>) -> Lowered<(Field, TypeId)> {
        Ok((Field::Name(self.name_in(node, Slot::Name)?.symbol), self.type_in(node, Slot::Type)?))
    }
}
