//! From the grammar's nodes to our tree. Only items without a syntax error come here.

mod expressions;
mod items;
mod types;

use super::MAX_DEPTH;
use super::concrete::Node;
use super::token::unquoted;
use super::tree::{Binding, BindingId, BindingKind, Expr, ExprId, FunctionId, Name, Tree, TypeId, Variable};
use crate::source::{FileId, Span};
use crate::stack::deeper;

/// Why an item has no tree.
#[derive(Debug)]
pub enum Refusal {
    TooDeep(Span),
    /// The grammar took it, but it has no meaning.
    Malformed(Span),
}

type Lowered<T> = Result<T, Refusal>;

/// Where the text that was parsed lies in its file.
#[derive(Clone, Copy)]
pub struct Placement<'a> {
    pub file: FileId,
    /// The whole file.
    pub text: &'a str,
    pub item_start: usize,
    /// If it was the item's shape that was parsed, the way back.
    pub offsets: Option<&'a [u32]>,
}

pub struct Lowerer<'a> {
    tree: &'a mut Tree,
    placement: Placement<'a>,
    function: Option<FunctionId>,
    depth: usize,
}

impl<'a> Lowerer<'a> {
    /// Adds the item under `root`.
    pub fn lower(tree: &'a mut Tree, placement: Placement<'a>, root: Node<'a>) -> Lowered<()> {
        let mut lowerer = Self { tree, placement, function: None, depth: 0 };
        let whole = lowerer.span(root);
        root.all("item").try_for_each(|item| lowerer.item(item, whole))
    }

    fn span(&self, node: Node<'_>) -> Span {
        let Placement { file, item_start, offsets, .. } = self.placement;
        let in_file = |offset: usize| item_start + offsets.map_or(offset, |offsets| offsets[offset] as usize);
        Span::new(file, in_file(node.range().start)..in_file(node.range().end))
    }

    fn text(&self, node: Node<'_>) -> &'a str {
        &self.placement.text[self.span(node).range()]
    }

    /// A field that the grammar always fills.
    fn child(&self, node: Node<'a>, field: &'static str) -> Lowered<Node<'a>> {
        node.get(field).ok_or_else(|| Refusal::Malformed(self.span(node)))
    }

    fn name_in(&mut self, node: Node<'a>, field: &'static str) -> Lowered<Name> {
        Ok(self.name(self.child(node, field)?))
    }

    fn expr_in(&mut self, node: Node<'a>, field: &'static str) -> Lowered<ExprId> {
        self.expr(self.child(node, field)?)
    }

    fn type_in(&mut self, node: Node<'a>, field: &'static str) -> Lowered<TypeId> {
        self.ty(self.child(node, field)?)
    }

    fn nested<T>(&mut self, node: Node<'a>, lower: impl FnOnce(&mut Self) -> Lowered<T>) -> Lowered<T> {
        if self.depth >= MAX_DEPTH {
            return Err(Refusal::TooDeep(self.span(node).before()));
        }
        self.depth += 1;
        let lowered = deeper(|| lower(self));
        self.depth -= 1;
        lowered
    }

    fn name(&mut self, node: Node<'a>) -> Name {
        let symbol = match (self.text(node), node.get("identifier")) {
            (_, Some(inverted)) => self.tree.symbols.intern(&format!("{}^-1", unquoted(self.text(inverted)))),
            ("∀", _) => self.tree.symbols.intern("forall"),
            ("∃", _) => self.tree.symbols.intern("exists"),
            (text, _) => self.tree.symbols.intern(unquoted(text)),
        };
        Name { symbol, span: self.span(node) }
    }

    fn variable(&mut self, node: Node<'a>) -> Variable {
        Variable { name: self.name(node).symbol, is_enum: node.kind() == "type_inst_enum_id", function: self.function }
    }

    fn add(&mut self, expr: Expr, span: Span) -> ExprId {
        self.tree.exprs.push(expr);
        self.tree.spans.push(span);
        ExprId::new(self.tree.exprs.len() - 1)
    }

    fn bind(&mut self, name: Name, kind: BindingKind) -> BindingId {
        self.tree.bindings.push(Binding { name, kind });
        BindingId::new(self.tree.bindings.len() - 1)
    }

    fn bind_node(&mut self, node: Node<'a>, kind: BindingKind) -> BindingId {
        let name = self.name(node);
        self.bind(name, kind)
    }
}
