//! Lowers items.

use std::ops::Range;

use super::{Lowered, Lowerer};
use crate::source::Span;
use crate::syntax::concrete::Node;
use crate::syntax::tree::{
    BindingId, BindingKind, Declaration, Function, FunctionId, Item, Name, Primitive, TypeKind, UnitItem,
};
use crate::syntax::vocabulary::{Kind, Slot};

impl<'a> Lowerer<'a> {
    /// `whole` runs to the item's `;`.
    pub(super) fn item(&mut self, node: Node<'a>, whole: Span) -> Lowered<()> {
        let item = match node.kind() {
            Kind::Include => return Ok(()),
            Kind::InferItem => {
                self.tree.infer_items.push(self.span(node).to(whole));
                return Ok(());
            }
            Kind::Declaration => Item::Binding(self.declaration(node)?),
            Kind::Assignment => {
                Item::Assignment(self.name_in(node, Slot::Name)?, self.expr_in(node, Slot::Definition)?)
            }
            Kind::Enumeration => Item::Binding(self.enumeration(node)?),
            Kind::TypeAlias => {
                let aliased = self.type_in(node, Slot::Type)?;
                Item::Binding(self.bind_node(self.child(node, Slot::Name)?, BindingKind::Alias(aliased)))
            }
            Kind::Annotation if node.get(Slot::Parameters).or(node.get(Slot::Body)).is_none() => {
                Item::Binding(self.bind_node(self.child(node, Slot::Name)?, BindingKind::Annotation))
            }
            Kind::Annotation | Kind::FunctionItem | Kind::Predicate => Item::Function(self.function(node)?),
            Kind::DimensionDeclaration | Kind::UnitDeclaration => Item::Unit(self.unit_item(node, whole)?),
            _ => Item::Statement {
                annotations: self.exprs(node.all(Slot::Annotation).chain(node.get(Slot::Section)))?,
                value: self.optional(node.get(Slot::Expression))?,
            },
        };
        self.tree.items.push(item);
        if let Some(objective) = self.optional(node.get(Slot::Objective))? {
            let name = Name {
                symbol: self.tree.symbols.intern("_objective"),
                span: self.span(self.child(node, Slot::Strategy)?),
            };
            let binding = self.bind(name, BindingKind::Objective(objective));
            self.tree.items.push(Item::Binding(binding));
        }
        Ok(())
    }

    pub(super) fn declaration(&mut self, node: Node<'a>) -> Lowered<BindingId> {
        let declaration = self.declared(node, Slot::Definition)?;
        Ok(self.bind_node(self.child(node, Slot::Name)?, BindingKind::Declaration(declaration)))
    }

    fn declared(&mut self, node: Node<'a>, value: Slot) -> Lowered<Declaration> {
        Ok(Declaration {
            ty: self.type_in(node, Slot::Type)?,
            annotations: self.exprs(node.all(Slot::Annotation))?,
            value: self.optional(node.get(value))?,
        })
    }

    fn enumeration(&mut self, node: Node<'a>) -> Lowered<BindingId> {
        let of = self.bind_node(self.child(node, Slot::Name)?, BindingKind::Enum);
        for case in node.all(Slot::Case) {
            let mut bindings = Vec::new();
            for member in case.all(Slot::Member) {
                bindings.push(self.bind_node(member, BindingKind::Member(of)));
            }
            for argument in self.exprs(case.all(Slot::Parameter))? {
                bindings.push(self.bind_node(self.child(case, Slot::Name)?, BindingKind::Constructor { of, argument }));
            }
            self.tree.items.extend(bindings.into_iter().map(Item::Binding));
        }
        Ok(of)
    }

    fn function(&mut self, node: Node<'a>) -> Lowered<FunctionId> {
        let id = FunctionId::new(self.tree.functions.len());
        self.function = Some(id);
        let name = self.name_in(node, Slot::Name)?;
        let is_predicate = node.get(Slot::Type).is_some_and(|keyword| self.text(keyword) == "predicate");
        let implied = |primitive| TypeKind::Primitive(primitive, None);
        let result = match node.kind() {
            Kind::Annotation => self.add_type(name.span, false, implied(Primitive::Ann)),
            Kind::Predicate => self.add_type(name.span, is_predicate, implied(Primitive::Bool)),
            _ => self.type_in(node, Slot::Type)?,
        };
        let nodes: Vec<Node<'a>> = node.get(Slot::Parameters).unwrap_or(node).all(Slot::Parameter).collect();
        let function = Function {
            name,
            header: self.span(node).to(nodes.last().map_or(name.span, |&last| self.with_closing(last, node))),
            result,
            parameters: nodes.into_iter().map(|node| self.parameter(node)).collect::<Lowered<_>>()?,
            captured_annotations: node
                .get(Slot::CapturedAnnotations)
                .map(|it| self.bind_node(it, BindingKind::Annotation)),
            annotations: self.exprs(node.all(Slot::Annotation))?,
            body: self.optional(node.get(Slot::Body))?,
        };
        self.function = None;
        self.tree.functions.push(function);
        Ok(id)
    }

    /// The span of a function's last parameter, up to the `)` after it.
    fn with_closing(&self, parameter: Node<'a>, function: Node<'a>) -> Span {
        let Range { start, end } = parameter.range();
        let closing = self.text[end..function.range().end].find(')');
        Span::new(self.file, start..closing.map_or(end, |closing| end + closing + 1))
    }

    fn parameter(&mut self, node: Node<'a>) -> Lowered<BindingId> {
        let declaration = self.declared(node, Slot::Default)?;
        let name = match node.get(Slot::Name) {
            Some(name) => self.name(name),
            None => Name { symbol: self.tree.symbols.intern(""), span: self.span(node) },
        };
        Ok(self.bind(name, BindingKind::Parameter(declaration)))
    }

    fn unit_item(&mut self, node: Node<'a>, whole: Span) -> Lowered<UnitItem> {
        let (factor, definition) = match node.get(Slot::Definition) {
            Some(scaled) if scaled.kind() == Kind::ScaledUnit => (scaled.get(Slot::Factor), scaled.get(Slot::Unit)),
            definition => (None, definition),
        };
        Ok(UnitItem {
            span: self.span(node).to(whole),
            name: self.name_in(node, Slot::Name)?,
            dimension: node.get(Slot::Dimension).map(|dimension| self.name(dimension)),
            factor: self.optional(factor)?,
            definition: self.optional(definition)?,
            origin: self.optional(node.get(Slot::Origin))?,
        })
    }
}
