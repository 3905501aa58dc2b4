//! Every name in a file, and what it stands for.

use crate::lsp::lexical::{self, Part};
use crate::lsp::view::View;
use crate::program::UnitName;
use crate::source::{Role, Span};
use crate::syntax::{BindingId, BindingKind, Call, Expr, ExprId, Field, Item, TokenKind, Tokens, TypeKind, unquoted};

/// With its name, this tells one thing from all others, also across the programs that share a file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Any other top-level name.
    Value,
    /// It is a value and a unit.
    Enum,
    /// Or a dimension.
    Unit,
    /// All its overloads.
    Function,
    /// Records have no names, so all fields of one name are one.
    Field,
    Local(BindingId),
}

#[derive(Clone, Copy)]
pub struct Occurrence<'a> {
    pub span: Span,
    pub name: &'a str,
    pub kind: Kind,
    pub is_declaration: bool,
}

impl Occurrence<'_> {
    pub fn means_the_same_as(&self, other: &Occurrence<'_>) -> bool {
        self.kind == other.kind && self.name == other.name
    }
}

impl Kind {
    /// Whether a name in data can mean such a thing.
    pub fn can_play(self, part: Part) -> bool {
        match self {
            Self::Value => matches!(part, Part::Assigned | Part::Value),
            Self::Enum => part != Part::Field,
            Self::Unit => part == Part::Unit,
            Self::Function => part == Part::Value,
            Self::Field => part == Part::Field,
            Self::Local(_) => false,
        }
    }
}

/// Those of the view's file, in order.
pub fn occurrences(view: View<'_>) -> Vec<Occurrence<'_>> {
    let mut finder = Finder { view, found: Vec::new() };
    // Of two findings for one place, the first stands.
    finder.declarations();
    finder.units();
    for expr in view.tree.expr_ids().filter(|&expr| view.tree.span(expr).file == view.file) {
        finder.expression(expr);
    }
    if view.source().role == Role::Data {
        finder.data();
    }
    finder.found.sort_by_key(|occurrence| occurrence.span);
    finder.found.dedup_by_key(|occurrence| occurrence.span);
    finder.found
}

/// The one that the cursor touches.
pub fn occurrence_at(view: View<'_>, offset: usize) -> Option<Occurrence<'_>> {
    occurrences(view).into_iter().rfind(|it| (it.span.start()..=it.span.end()).contains(&offset))
}

struct Finder<'a> {
    view: View<'a>,
    found: Vec<Occurrence<'a>>,
}

impl Finder<'_> {
    /// The name is the first word of `span`, which leaves the `^-1` of `C^-1` out.
    fn add(&mut self, span: Span, kind: Kind, is_declaration: bool) {
        if span.file != self.view.file {
            return;
        }
        let text = self.view.source().text();
        if let Some(word) = Tokens::code(text, span.range()).next().filter(|token| token.kind == TokenKind::Word) {
            let (span, name) = (Span::new(span.file, word.range()), unquoted(&text[word.range()]));
            self.found.push(Occurrence { span, name, kind, is_declaration });
        }
    }

    fn kind_of(&self, binding: BindingId) -> Kind {
        match self.view.tree[binding].kind {
            BindingKind::Enum => Kind::Enum,
            BindingKind::Member(_) | BindingKind::Constructor { .. } | BindingKind::Objective(_) => Kind::Value,
            _ if self.view.program.global(self.view.tree[binding].name.symbol) == Some(binding) => Kind::Value,
            _ => Kind::Local(binding),
        }
    }

    fn declarations(&mut self) {
        let (view, tree) = (self.view, self.view.tree);
        for binding in tree.binding_ids() {
            // One without a name has the span of something else, as `_objective` has.
            let span = tree[binding].name.span;
            if unquoted(view.text(span)) == view.program.name(binding) {
                self.add(span, self.kind_of(binding), true);
            }
        }
        for item in &tree.items {
            match item {
                Item::Function(function) => self.add(tree[*function].name.span, Kind::Function, true),
                Item::Unit(unit) => self.add(unit.name.span, Kind::Unit, true),
                Item::Assignment(name, _) => {
                    let kind = view.program.global(name.symbol).map_or(Kind::Value, |binding| self.kind_of(binding));
                    self.add(name.span, kind, false);
                }
                Item::Binding(_) | Item::Statement { .. } => {}
            }
        }
        for record in tree.types.iter().filter(|ty| ty.span.file == view.file) {
            let TypeKind::Fields(fields) = &record.kind else { continue };
            for &(_, ty) in fields.iter().filter(|(field, _)| matches!(field, Field::Name(_))) {
                let name = lexical::words(view.source().text(), tree[ty].span.end()..record.span.end()).next();
                name.into_iter().for_each(|name| self.add(Span::new(view.file, name.range()), Kind::Field, true));
            }
        }
    }

    fn units(&mut self) {
        let view = self.view;
        for (&span, &declared) in &view.checked.unit_references {
            let is_enum =
                view.global(unquoted(view.text(declared))).is_some_and(|it| view.tree[it].name.span == declared);
            self.add(span, if is_enum { Kind::Enum } else { Kind::Unit }, false);
        }
    }

    fn expression(&mut self, expr: ExprId) {
        let (view, span) = (self.view, self.view.tree.span(expr));
        match &view.tree[expr] {
            Expr::Name(_) => {
                let kind = view.program.meaning(expr).map_or(Kind::Value, |binding| self.kind_of(binding));
                self.add(span, kind, false);
            }
            Expr::Call(call) => self.call(call, span),
            &Expr::Access(record, Field::Name(_)) => {
                self.last_word(view.tree.span(record).after().to(span), Kind::Field)
            }
            Expr::Fields(fields) => {
                for &(_, value) in fields.iter().filter(|(field, _)| matches!(field, Field::Name(_))) {
                    self.last_word(span.to(view.tree.span(value).before()), Kind::Field);
                }
            }
            _ => {}
        }
    }

    fn call(&mut self, call: &Call, whole: Span) {
        let (view, tree) = (self.view, self.view.tree);
        let callee = view.global(tree.symbols[call.name.symbol].trim_end_matches("^-1"));
        let is_constructor = callee.is_some_and(|it| matches!(tree[it].kind, BindingKind::Constructor { .. }));
        self.add(call.name.span, if is_constructor { Kind::Value } else { Kind::Function }, false);
        for argument in call.arguments.iter().filter(|argument| argument.name.is_some()) {
            let mut parameters = view.program.overloads(call.name.symbol).iter().flat_map(|&it| &tree[it].parameters);
            if let Some(&parameter) = parameters.find(|&&it| Some(tree[it].name.symbol) == argument.name) {
                self.last_word(whole.to(tree.span(argument.value).before()), Kind::Local(parameter));
            }
        }
    }

    /// The tree has no place for a field or a label, only for what is around it.
    fn last_word(&mut self, within: Span, kind: Kind) {
        if let Some(word) = lexical::words(self.view.source().text(), within.range()).last() {
            self.add(Span::new(within.file, word.range()), kind, false);
        }
    }

    /// Most of a data file is never parsed.
    fn data(&mut self) {
        let view = self.view;
        for found in lexical::names_in_data(view.file, view.source()) {
            let (span, symbol) = (Span::new(view.file, found.range), view.tree.symbols.get(found.name));
            let kind = match (found.part, symbol) {
                (Part::Field, _) => Some(Kind::Field),
                (_, None) => None,
                (Part::Unit, Some(name)) => match view.program.unit_named(name, span) {
                    Some(UnitName::Declared(_)) => Some(Kind::Unit),
                    Some(UnitName::Enum(_)) => Some(Kind::Enum),
                    None => None,
                },
                (Part::Assigned | Part::Value, Some(name)) => view.program.global(name).map(|it| self.kind_of(it)),
            };
            kind.into_iter().for_each(|kind| self.add(span, kind, false));
        }
    }
}
