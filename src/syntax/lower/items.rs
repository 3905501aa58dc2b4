//! Lowers items.

use super::{Lowered, Lowerer};
use crate::source::Span;
use crate::syntax::concrete::Node;
use crate::syntax::tree::{
    BindingId, BindingKind, Declaration, Function, FunctionId, Item, Name, Primitive, TypeKind, UnitItem,
};

impl<'a> Lowerer<'a> {
    /// `whole` runs to the item's `;`.
    pub(super) fn item(&mut self, node: Node<'a>, whole: Span) -> Lowered<()> {
        let item = match node.kind() {
            "include" => return Ok(()),
            "infer_item" => {
                self.tree.infer_items.push(self.span(node).to(whole));
                return Ok(());
            }
            "declaration" => Item::Binding(self.declaration(node)?),
            "assignment" => Item::Assignment(self.name_in(node, "name")?, self.expr_in(node, "definition")?),
            "enumeration" => Item::Binding(self.enumeration(node)?),
            "type_alias" => {
                let aliased = self.type_in(node, "type")?;
                Item::Binding(self.bind_node(self.child(node, "name")?, BindingKind::Alias(aliased)))
            }
            "annotation" if node.get("parameters").or(node.get("body")).is_none() => {
                Item::Binding(self.bind_node(self.child(node, "name")?, BindingKind::Annotation))
            }
            "annotation" | "function_item" | "predicate" => Item::Function(self.function(node.kind(), node)?),
            "dimension_declaration" | "unit_declaration" => Item::Unit(self.unit_item(node, whole)?),
            _ => Item::Statement {
                annotations: self.exprs(node.all("annotation").chain(node.get("section")))?,
                value: self.optional(node.get("expression"))?,
            },
        };
        self.tree.items.push(item);
        if let Some(objective) = self.optional(node.get("objective"))? {
            let name =
                Name { symbol: self.tree.symbols.intern("_objective"), span: self.span(self.child(node, "strategy")?) };
            let binding = self.bind(name, BindingKind::Objective(objective));
            self.tree.items.push(Item::Binding(binding));
        }
        Ok(())
    }

    pub(super) fn declaration(&mut self, node: Node<'a>) -> Lowered<BindingId> {
        let declaration = self.declared(node, "definition")?;
        Ok(self.bind_node(self.child(node, "name")?, BindingKind::Declaration(declaration)))
    }

    fn declared(&mut self, node: Node<'a>, value: &'static str) -> Lowered<Declaration> {
        Ok(Declaration {
            ty: self.type_in(node, "type")?,
            annotations: self.exprs(node.all("annotation"))?,
            value: self.optional(node.get(value))?,
        })
    }

    fn enumeration(&mut self, node: Node<'a>) -> Lowered<BindingId> {
        let of = self.bind_node(self.child(node, "name")?, BindingKind::Enum);
        for case in node.all("case") {
            let mut bindings = Vec::new();
            for member in case.all("member") {
                bindings.push(self.bind_node(member, BindingKind::Member(of)));
            }
            for argument in self.exprs(case.all("parameter"))? {
                bindings.push(self.bind_node(self.child(case, "name")?, BindingKind::Constructor { of, argument }));
            }
            self.tree.items.extend(bindings.into_iter().map(Item::Binding));
        }
        Ok(of)
    }

    fn function(&mut self, kind: &str, node: Node<'a>) -> Lowered<FunctionId> {
        let id = FunctionId::new(self.tree.functions.len());
        self.function = Some(id);
        let name = self.name_in(node, "name")?;
        let is_predicate = node.get("type").is_some_and(|keyword| keyword.kind() == "predicate");
        let implied = |primitive| TypeKind::Primitive(primitive, None);
        let result = match kind {
            "annotation" => self.add_type(name.span, false, implied(Primitive::Ann)),
            "predicate" => self.add_type(name.span, is_predicate, implied(Primitive::Bool)),
            _ => self.type_in(node, "type")?,
        };
        let nodes: Vec<Node<'a>> = node.get("parameters").unwrap_or(node).all("parameter").collect();
        let last = nodes.last().map_or(name.span, |&last| self.span(last));
        let closing = self.placement.text[last.end()..self.span(node).end()].find(')').filter(|_| !nodes.is_empty());
        let function = Function {
            name,
            header: Span::new(
                self.placement.file,
                self.span(node).start()..last.end() + closing.map_or(0, |closing| closing + 1),
            ),
            result,
            parameters: nodes.into_iter().map(|node| self.parameter(node)).collect::<Lowered<_>>()?,
            captured_annotations: node
                .get("captured_annotations")
                .map(|it| self.bind_node(it, BindingKind::Annotation)),
            annotations: self.exprs(node.all("annotation"))?,
            body: self.optional(node.get("body"))?,
        };
        self.function = None;
        self.tree.functions.push(function);
        Ok(id)
    }

    fn parameter(&mut self, node: Node<'a>) -> Lowered<BindingId> {
        let declaration = self.declared(node, "default")?;
        let name = match node.get("name") {
            Some(name) => self.name(name),
            None => Name { symbol: self.tree.symbols.intern(""), span: self.span(node) },
        };
        Ok(self.bind(name, BindingKind::Parameter(declaration)))
    }

    fn unit_item(&mut self, node: Node<'a>, whole: Span) -> Lowered<UnitItem> {
        let (factor, definition) = match node.get("definition") {
            Some(scaled) if scaled.kind() == "scaled_unit" => (scaled.get("factor"), scaled.get("unit")),
            definition => (None, definition),
        };
        Ok(UnitItem {
            span: self.span(node).to(whole),
            name: self.name_in(node, "name")?,
            dimension: node.get("dimension").map(|dimension| self.name(dimension)),
            factor: self.optional(factor)?,
            definition: self.optional(definition)?,
            origin: self.optional(node.get("origin"))?,
        })
    }
}
