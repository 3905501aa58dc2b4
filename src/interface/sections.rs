//! Which of a model's names are its inputs and its outputs, by MiniZinc's rules. Data does not count.

use rustc_hash::FxHashSet;

use crate::program::Program;
use crate::source::Role;
use crate::syntax::{BindingId, BindingKind, Declaration, Expr, ExprId, Item, Symbol, Tokens};
use crate::typing::Typing;

#[derive(Clone, Copy)]
pub enum Section {
    Input,
    Output,
    /// A declaration that is neither.
    Other,
    Objective,
}

pub struct Sections<'a> {
    program: &'a Program,
    typing: &'a Typing,
    assigned: FxHashSet<Symbol>,
    /// Some declaration has `:: add_to_output`, so no other is put out unasked.
    lists_outputs: bool,
}

impl<'a> Sections<'a> {
    pub fn of(program: &'a Program, typing: &'a Typing) -> Self {
        let mut sections = Self { program, typing, assigned: FxHashSet::default(), lists_outputs: false };
        for item in &program.tree.items {
            match *item {
                Item::Assignment(name, _) if program.role(name.span) == Role::Model => {
                    sections.assigned.insert(name.symbol);
                }
                Item::Binding(binding) if let Some(declaration) = program.tree[binding].declaration() => {
                    sections.lists_outputs |= sections.has(declaration, "add_to_output");
                }
                _ => {}
            }
        }
        sections
    }

    pub fn section(&self, binding: BindingId) -> Option<Section> {
        let name = self.program.tree[binding].name;
        match &self.program.tree[binding].kind {
            _ if self.program.role(name.span) == Role::Library => None,
            BindingKind::Objective(_) => Some(Section::Objective),
            BindingKind::Enum => self.is_open_enum(binding).then_some(Section::Input),
            BindingKind::Declaration(declaration) => Some(self.of_declaration(binding, declaration)),
            _ => None,
        }
    }

    fn of_declaration(&self, binding: BindingId, declaration: &Declaration) -> Section {
        let (is_var, value) = (self.typing.binding(binding).is_var(), self.program.initialiser(binding));
        let is_free = is_var && declaration.value.is_none_or(|value| self.has_anonymous_member(value));
        let is_asked_for = self.has(declaration, "add_to_output") || self.has(declaration, "output");
        if !is_var && value.is_none() {
            Section::Input
        } else if is_asked_for || is_free && !self.lists_outputs && !self.has(declaration, "no_output") {
            Section::Output
        } else {
            Section::Other
        }
    }

    fn has_anonymous_member(&self, value: ExprId) -> bool {
        let tree = &self.program.tree;
        matches!(&tree[value], Expr::Array(array) if array.members.iter().any(|&it| matches!(tree[it], Expr::Anonymous)))
    }

    fn has(&self, declaration: &Declaration, annotation: &str) -> bool {
        declaration.annotations.iter().any(|&written| self.program.text(written) == annotation)
    }

    /// The tree does not tell `enum E;` from `enum E = {};`.
    fn is_open_enum(&self, binding: BindingId) -> bool {
        let name = self.program.tree[binding].name;
        let text = self.program.sources()[name.span.file].text();
        let mut rest = Tokens::code(text, name.span.end()..text.len()).take_while(|token| !token.is(b';'));
        !self.assigned.contains(&name.symbol) && !rest.any(|token| token.is(b'='))
    }
}
