//! From the grammar's nodes to our tree. Only items without a syntax error come here.

mod calls;
mod containers;
mod expressions;
mod items;
mod operators;
mod types;

use super::MAX_DEPTH;
use super::concrete::Node;
use super::token::unquoted;
use super::tree::{Binding, BindingId, BindingKind, Expr, ExprId, FunctionId, Name, Tree, TypeId, Variable};
use super::vocabulary::{Kind, Slot};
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

pub struct Lowerer<'a> {
    tree: &'a mut Tree,
    file: FileId,
    /// The whole file.
    text: &'a str,
    /// The function whose `$T` is meant.
    function: Option<FunctionId>,
    depth: usize,
    /// The operator nodes of all the chains that are being lowered, each with its innermost last.
    links: Vec<Node<'a>>,
}

impl<'a> Lowerer<'a> {
    /// Adds the item under `root`.
    pub fn lower(tree: &'a mut Tree, file: FileId, text: &'a str, root: Node<'a>) -> Lowered<()> {
        let mut lowerer = Self { tree, file, text, function: None, depth: 0, links: Vec::new() };
        let whole = lowerer.span(root);
        root.all(Slot::Item).try_for_each(|item| lowerer.item(item, whole))
    }

    fn span(&self, node: Node<'_>) -> Span {
        Span::new(self.file, node.range())
    }

    fn text(&self, node: Node<'_>) -> &'a str {
        &self.text[node.range()]
    }

    /// A field that the grammar always fills.
    fn child(&self, node: Node<'a>, slot: Slot) -> Lowered<Node<'a>> {
        node.get(slot).ok_or_else(|| Refusal::Malformed(self.span(node)))
    }

    fn only_child(&self, node: Node<'a>) -> Lowered<Node<'a>> {
        self.child(node, Slot::None)
    }

    fn name_in(&mut self, node: Node<'a>, slot: Slot) -> Lowered<Name> {
        Ok(self.name(self.child(node, slot)?))
    }

    fn expr_in(&mut self, node: Node<'a>, slot: Slot) -> Lowered<ExprId> {
        self.expr(self.child(node, slot)?)
    }

    fn type_in(&mut self, node: Node<'a>, slot: Slot) -> Lowered<TypeId> {
        self.ty(self.child(node, slot)?)
    }

    fn exprs(&mut self, nodes: impl Iterator<Item = Node<'a>>) -> Lowered<Vec<ExprId>> {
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

    fn optional(&mut self, node: Option<Node<'a>>) -> Lowered<Option<ExprId>> {
        node.map(|node| self.expr(node)).transpose()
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
        let symbol = match (self.text(node), node.get(Slot::Identifier)) {
            (_, Some(inverted)) => self.tree.symbols.intern(&format!("{}^-1", unquoted(self.text(inverted)))),
            ("∀", _) => self.tree.symbols.intern("forall"),
            ("∃", _) => self.tree.symbols.intern("exists"),
            (text, _) => self.tree.symbols.intern(unquoted(text)),
        };
        Name { symbol, span: self.span(node) }
    }

    fn variable(&mut self, node: Node<'a>) -> Variable {
        Variable { name: self.name(node).symbol, is_enum: node.kind() == Kind::TypeInstEnumId, function: self.function }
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
