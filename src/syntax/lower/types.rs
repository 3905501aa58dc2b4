//! Lowers types.

use tree_sitter::Node;

use super::{Fields, Lowered, Lowerer};
use crate::source::Span;
use crate::syntax::tree::{BindingKind, Dimension, Field, Primitive, Type, TypeId, TypeKind};

impl<'a> Lowerer<'a> {
    pub(super) fn ty(&mut self, node: Node<'a>) -> Lowered<TypeId> {
        let fields = self.fields(node);
        let kind = self.nested(node, |lowerer| lowerer.type_kind(node, &fields))?;
        // `any $T` may be a decision.
        let is_var = fields.get("var_par").is_some_and(|word| word.kind() == "var") || fields.get("any").is_some();
        let id = self.add_type(fields.span, is_var, kind);
        self.tree.types[id.index()].is_opt = fields.get("opt").is_some();
        Ok(id)
    }

    pub(super) fn add_type(&mut self, span: Span, is_var: bool, kind: TypeKind) -> TypeId {
        self.tree.types.push(Type { span, is_var, is_opt: false, kind });
        TypeId::new(self.tree.types.len() - 1)
    }

    fn type_kind(&mut self, node: Node<'a>, fields: &Fields<'a>) -> Lowered<TypeKind> {
        Ok(match node.kind() {
            "any_type" => TypeKind::Any,
            "array_type" => TypeKind::Array {
                dimensions: fields.all("dimension").map(|node| self.dimension(node)).collect::<Lowered<_>>()?,
                element: self.ty(fields.one("type")?)?,
            },
            "list_type" => {
                let set = self.add_type(fields.span, false, TypeKind::Primitive(Primitive::Int, None));
                TypeKind::Array {
                    dimensions: vec![Dimension { name: None, set }],
                    element: self.ty(fields.one("type")?)?,
                }
            }
            "set_type" => TypeKind::Set {
                cardinality: self.optional(fields.get("cardinality"))?,
                element: self.ty(fields.one("type")?)?,
            },
            "tuple_type" => {
                let members = (1..).map(Field::Position).zip(fields.all("field"));
                TypeKind::Fields(members.map(|(field, node)| Ok((field, self.ty(node)?))).collect::<Lowered<_>>()?)
            }
            "record_type" => {
                TypeKind::Fields(fields.all("field").map(|node| self.record_field(node)).collect::<Lowered<_>>()?)
            }
            "type_concatenation" => {
                TypeKind::Concatenation(self.ty(fields.one("left")?)?, self.ty(fields.one("right")?)?)
            }
            _ => self.domain(fields)?,
        })
    }

    fn domain(&mut self, fields: &Fields<'a>) -> Lowered<TypeKind> {
        let domain = fields.one("domain")?;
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
                TypeKind::Primitive(
                    primitive,
                    fields.get("unit").map(|unit| self.unit_suffix(before, unit)).transpose()?,
                )
            }
            _ => TypeKind::Domain(self.expr(domain)?),
        })
    }

    fn dimension(&mut self, node: Node<'a>) -> Lowered<Dimension> {
        if node.kind() != "named_index" {
            return Ok(Dimension { name: None, set: self.ty(node)? });
        }
        let fields = self.fields(node);
        let (set, keyword) = (self.ty(fields.one("type")?)?, fields.one("keyword")?);
        let kind = BindingKind::Index { set, keyword: self.span(keyword), is_of: keyword.kind() == "of" };
        Ok(Dimension { name: Some(self.bind_node(fields.one("name")?, kind)), set })
    }

    fn record_field(&mut self, node: Node<'a>) -> Lowered<(Field, TypeId)> {
        let fields = self.fields(node);
        Ok((Field::Name(self.name(fields.one("name")?).symbol), self.ty(fields.one("type")?)?))
    }
}
