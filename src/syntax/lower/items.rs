//! Lowers items.

use tree_sitter::Node;

use super::{Fields, Lowered, Lowerer};
use crate::source::Span;
use crate::syntax::tree::{
    BindingId, BindingKind, Declaration, Function, FunctionId, Item, Name, Primitive, TypeKind, UnitItem,
};

impl<'a> Lowerer<'a> {
    /// `whole` runs to the item's `;`.
    pub(super) fn item(&mut self, node: Node<'a>, whole: Span) -> Lowered<()> {
        let fields = self.fields(node);
        let item = match node.kind() {
            "include" => return Ok(()),
            "declaration" => Item::Binding(self.declaration(&fields)?),
            "assignment" => Item::Assignment(self.name(fields.one("name")?), self.expr(fields.one("definition")?)?),
            "enumeration" => Item::Binding(self.enumeration(&fields)?),
            "type_alias" => {
                let aliased = self.ty(fields.one("type")?)?;
                Item::Binding(self.bind_node(fields.one("name")?, BindingKind::Alias(aliased)))
            }
            "annotation" if fields.get("parameters").or(fields.get("body")).is_none() => {
                Item::Binding(self.bind_node(fields.one("name")?, BindingKind::Annotation))
            }
            "annotation" | "function_item" | "predicate" => Item::Function(self.function(node.kind(), &fields)?),
            "dimension_declaration" | "unit_declaration" => Item::Unit(self.unit_item(&fields, whole)?),
            _ => Item::Statement {
                annotations: self.exprs(fields.all("annotation").chain(fields.get("section")))?,
                value: self.optional(fields.get("expression"))?,
            },
        };
        self.tree.items.push(item);
        if let Some(objective) = self.optional(fields.get("objective"))? {
            let name =
                Name { symbol: self.tree.symbols.intern("_objective"), span: self.span(fields.one("strategy")?) };
            let binding = self.bind(name, BindingKind::Objective(objective));
            self.tree.items.push(Item::Binding(binding));
        }
        Ok(())
    }

    pub(super) fn declaration(&mut self, fields: &Fields<'a>) -> Lowered<BindingId> {
        let declaration = self.declared(fields, "definition")?;
        Ok(self.bind_node(fields.one("name")?, BindingKind::Declaration(declaration)))
    }

    fn declared(&mut self, fields: &Fields<'a>, value: &'static str) -> Lowered<Declaration> {
        Ok(Declaration {
            ty: self.ty(fields.one("type")?)?,
            annotations: self.exprs(fields.all("annotation"))?,
            value: self.optional(fields.get(value))?,
        })
    }

    fn enumeration(&mut self, fields: &Fields<'a>) -> Lowered<BindingId> {
        let of = self.bind_node(fields.one("name")?, BindingKind::Enum);
        for node in fields.all("case") {
            let case = self.fields(node);
            let mut bindings = Vec::new();
            for member in case.all("member") {
                bindings.push(self.bind_node(member, BindingKind::Member(of)));
            }
            for argument in self.exprs(case.all("parameter"))? {
                bindings.push(self.bind_node(case.one("name")?, BindingKind::Constructor { of, argument }));
            }
            self.tree.items.extend(bindings.into_iter().map(Item::Binding));
        }
        Ok(of)
    }

    fn function(&mut self, kind: &str, fields: &Fields<'a>) -> Lowered<FunctionId> {
        let id = FunctionId::new(self.tree.functions.len());
        self.function = Some(id);
        let name = self.name(fields.one("name")?);
        let is_predicate = fields.get("type").is_some_and(|keyword| keyword.kind() == "predicate");
        let implied = |primitive| TypeKind::Primitive(primitive, None);
        let result = match kind {
            "annotation" => self.add_type(name.span, false, implied(Primitive::Ann)),
            "predicate" => self.add_type(name.span, is_predicate, implied(Primitive::Bool)),
            _ => self.ty(fields.one("type")?)?,
        };
        let nodes: Vec<Node<'a>> = match fields.get("parameters") {
            Some(list) => self.fields(list).all("parameter").collect(),
            None => fields.all("parameter").collect(),
        };
        let last = nodes.last().map_or(name.span, |&last| self.span(last));
        let closing = self.text[last.end()..fields.span.end()].find(')').filter(|_| !nodes.is_empty());
        let function = Function {
            name,
            header: Span::new(self.file, fields.span.start()..last.end() + closing.map_or(0, |closing| closing + 1)),
            result,
            parameters: nodes.into_iter().map(|node| self.parameter(node)).collect::<Lowered<_>>()?,
            captured_annotations: fields
                .get("captured_annotations")
                .map(|it| self.bind_node(it, BindingKind::Annotation)),
            annotations: self.exprs(fields.all("annotation"))?,
            body: self.optional(fields.get("body"))?,
        };
        self.function = None;
        self.tree.functions.push(function);
        Ok(id)
    }

    fn parameter(&mut self, node: Node<'a>) -> Lowered<BindingId> {
        let fields = self.fields(node);
        let declaration = self.declared(&fields, "default")?;
        let name = match fields.get("name") {
            Some(name) => self.name(name),
            None => Name { symbol: self.tree.symbols.intern(""), span: fields.span },
        };
        Ok(self.bind(name, BindingKind::Parameter(declaration)))
    }

    fn unit_item(&mut self, fields: &Fields<'a>, whole: Span) -> Lowered<UnitItem> {
        let (factor, definition) = match fields.get("definition") {
            Some(scaled) if scaled.kind() == "scaled_unit" => {
                let scaled = self.fields(scaled);
                (scaled.get("factor"), scaled.get("unit"))
            }
            definition => (None, definition),
        };
        Ok(UnitItem {
            span: fields.span.to(whole),
            name: self.name(fields.one("name")?),
            dimension: fields.get("dimension").map(|dimension| self.name(dimension)),
            factor: self.optional(factor)?,
            definition: self.optional(definition)?,
        })
    }
}
