//! From tree-sitter's nodes to our tree. Only items without a syntax error come here.

mod expressions;
mod items;
mod types;

use tree_sitter::{Node, TreeCursor};

use super::MAX_DEPTH;
use super::token::unquoted;
use super::tree::{Binding, BindingId, BindingKind, Expr, ExprId, FunctionId, Name, Tree, Variable};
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
    text: &'a str,
    /// Where in `text` the parser's offsets start.
    offset: usize,
    cursor: TreeCursor<'a>,
    function: Option<FunctionId>,
    depth: usize,
}

/// A node's children that fill a field.
struct Fields<'a> {
    span: Span,
    children: Vec<(&'a str, Node<'a>)>,
}

impl<'a> Fields<'a> {
    fn all(&self, field: &'static str) -> impl Iterator<Item = Node<'a>> + '_ {
        self.children.iter().filter(move |(name, _)| *name == field).map(|&(_, child)| child)
    }

    fn get(&self, field: &'static str) -> Option<Node<'a>> {
        self.all(field).next()
    }

    fn one(&self, field: &'static str) -> Lowered<Node<'a>> {
        self.get(field).ok_or(Refusal::Malformed(self.span))
    }
}

impl<'a> Lowerer<'a> {
    /// Adds the items under `root`, which was parsed from `text[offset..]`.
    pub fn lower(tree: &'a mut Tree, file: FileId, text: &'a str, offset: usize, root: Node<'a>) -> Lowered<()> {
        let mut lowerer = Self { tree, file, text, offset, cursor: root.walk(), function: None, depth: 0 };
        let items = lowerer.fields(root);
        items.all("item").try_for_each(|item| lowerer.item(item, items.span))
    }

    fn span(&self, node: Node<'_>) -> Span {
        Span::new(self.file, self.offset + node.start_byte()..self.offset + node.end_byte())
    }

    fn text(&self, node: Node<'_>) -> &'a str {
        &self.text[self.span(node).range()]
    }

    fn fields(&mut self, node: Node<'a>) -> Fields<'a> {
        let mut children = Vec::new();
        self.cursor.reset(node);
        let mut has_child = self.cursor.goto_first_child();
        while has_child {
            children.extend(self.cursor.field_name().map(|field| (field, self.cursor.node())));
            has_child = self.cursor.goto_next_sibling();
        }
        Fields { span: self.span(node), children }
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
        let symbol = match (self.text(node), node.child(0).filter(|_| node.kind() == "inversed_identifier")) {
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
