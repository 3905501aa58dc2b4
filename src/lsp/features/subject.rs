//! What the cursor is on.

use crate::check::conversion::ExplicitConversion;
use crate::lsp::lexical::{Part, names_in_data};
use crate::lsp::view::View;
use crate::program::Target;
use crate::source::{Role, Span};
use crate::syntax::{BindingId, Call, Expr, ExprId, FunctionId, Item, Token, Tokens, UnitItem};

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Include(Target),
    /// A unit or a dimension, where it is declared or used.
    Unit(&'a UnitItem),
    /// A name that is no expression: it is declared, assigned, or an enum that serves as a unit.
    Binding(BindingId),
    /// The name in a function's own header.
    Function(FunctionId),
    /// The name in a call.
    Callee(ExprId, &'a Call),
    Expr(ExprId),
}

impl<'a> View<'a> {
    /// The subjects of the code on either side of the cursor, the right one first.
    pub fn subjects(self, offset: usize) -> impl Iterator<Item = (Span, Subject<'a>)> {
        let text = self.source().text();
        let tokens = Tokens::code(text, 0..text.len()).skip_while(|token| token.end < offset);
        let touching: Vec<Token> = tokens.take_while(|token| token.start <= offset).collect();
        touching.into_iter().rev().filter_map(move |token| self.subject(Span::new(self.file, token.range())))
    }

    fn subject(self, token: Span) -> Option<(Span, Subject<'a>)> {
        let mut includes = self.program.files.get(self.file).includes();
        if let Some((include, target)) = includes.find(|(include, _)| include.item.contains(token)) {
            return Some((include.literal, Subject::Include(target)));
        }
        if self.source().role == Role::Data
            && let Some(subject) = self.in_data(token)
        {
            return Some((token, subject));
        }
        let declared_name = self.checked.unit_references.get(&token).copied().unwrap_or(token);
        match self.declared_at(declared_name) {
            Some(subject) => Some((token, subject)),
            None => self.expression_around(token),
        }
    }

    /// Most of a data file is never parsed.
    fn in_data(self, token: Span) -> Option<Subject<'a>> {
        let found = names_in_data(self.file, self.source()).into_iter().find(|it| it.range == token.range())?;
        let name = self.tree.symbols.get(found.name)?;
        match found.part {
            Part::Unit => self.declared_at(self.program.unit_named(name, token)?.declared_name(self.tree).span),
            Part::Assigned | Part::Value => self.program.global(name).map(Subject::Binding),
            Part::Field => None,
        }
    }

    /// What an item or a binding of this very name is about.
    fn declared_at(self, name: Span) -> Option<Subject<'a>> {
        let item = self.tree.items.iter().find_map(|item| match *item {
            Item::Unit(ref unit) if unit.name.span == name => Some(Subject::Unit(unit)),
            Item::Function(function) if self.tree[function].name.span == name => Some(Subject::Function(function)),
            Item::Assignment(to, _) if to.span == name => self.program.global(to.symbol).map(Subject::Binding),
            _ => None,
        });
        let is_named = |&it: &BindingId| self.tree[it].name.span == name && !self.program.name(it).is_empty();
        item.or_else(|| self.tree.binding_ids().find(is_named).map(Subject::Binding))
    }

    fn expression_around(self, token: Span) -> Option<(Span, Subject<'a>)> {
        // Children come before their parents, so this runs from the inside out.
        let mut around = self.tree.expr_ids().filter(|&expr| self.tree.span(expr).contains(token));
        let (innermost, parent) = (around.next()?, around.next());
        let is_name_of = |expr: ExprId| match &self.tree[expr] {
            Expr::Call(call) if call.name.span.contains(token) => Some((call.name.span, Subject::Callee(expr, call))),
            _ => None,
        };
        if let Some(callee) = is_name_of(innermost).or_else(|| is_name_of(parent?)) {
            return Some(callee);
        }
        // The number in `5@kg` is not worth a look by itself.
        let is_its_suffix = |&parent: &ExprId| match self.tree[parent] {
            Expr::WithUnit { value, .. } => value == innermost && self.tree.literal(value).is_some(),
            _ => false,
        };
        let expr = parent.filter(is_its_suffix).unwrap_or(innermost);
        Some((self.tree.span(expr), Subject::Expr(expr)))
    }

    pub fn explicit_conversion(self, call: ExprId) -> Option<&'a ExplicitConversion> {
        self.checked.rewrites.explicit_conversions.iter().find(|conversion| conversion.call == call)
    }

    /// The overload that a call means, or all that it could mean if none was chosen.
    pub fn callees(self, expr: ExprId, call: &Call) -> &'a [FunctionId] {
        if self.explicit_conversion(expr).is_some() {
            return &[];
        }
        match self.checked.rewrites.callees.get(&expr) {
            Some(chosen) => std::slice::from_ref(chosen),
            None => self.program.overloads(call.name.symbol),
        }
    }
}
