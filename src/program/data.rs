//! Data is scanned, and parsed only where it mentions one of the model's names, or defines enum members that the
//! model uses.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::source::{Role, Sources};
use crate::syntax::{
    Binding, BindingId, BindingKind, Expr, ExprId, Item, Name, Operator, Parser, Symbol, Token, TokenKind, Tokens,
    Tree, unquoted,
};

pub fn parse(parser: &mut Parser, sources: &Sources) {
    let mut data = sources.iter().filter(|(_, source)| source.role == Role::Data).peekable();
    if data.peek().is_none() {
        return;
    }
    let (tree, globals) = (&parser.tree, parser.tree.globals());
    let names_of =
        |wanted: fn(&Binding) -> bool| globals.iter().filter(move |&(_, &it)| wanted(&tree[it])).map(|(&name, _)| name);
    let enums: FxHashSet<Symbol> = names_of(|binding| matches!(binding.kind, BindingKind::Enum)).collect();
    let functions = tree.functions.iter().map(|function| function.name.symbol);
    let values: FxHashSet<Symbol> = names_of(|binding| binding.declaration().is_some()).chain(functions).collect();
    let bindings_of_models = tree.bindings.len();

    for (file, source) in data {
        let text = source.text();
        parser.parse_selected(file, text, 0..text.len(), &|tree, item| {
            // An included data file may declare names too, and then any known word may be one.
            let data_declares = tree.bindings.len() > bindings_of_models;
            worth_parsing(text, item, |assigned, word| {
                let defines_enum = || tree.symbols.get(assigned).is_some_and(|assigned| enums.contains(&assigned));
                tree.symbols.get(word).is_some_and(|word| data_declares || values.contains(&word) || defines_enum())
            })
        });
    }
}

/// `E = {A, B};` declares members as `enum E = {A, B};` does.
pub fn declare_members(tree: &mut Tree) {
    let globals = tree.globals();
    let mut members: Vec<Binding> = Vec::new();
    for item in &tree.items {
        if let Item::Assignment(name, value) = item
            && let Some(&of) = globals.get(&name.symbol).filter(|&&of| matches!(tree[of].kind, BindingKind::Enum))
        {
            members.extend(members_in(tree, of, *value));
        }
    }
    for member in members {
        tree.items.push(Item::Binding(BindingId::new(tree.bindings.len())));
        tree.bindings.push(member);
    }
}

fn members_in(tree: &Tree, of: BindingId, definition: ExprId) -> Vec<Binding> {
    let (mut parts, mut members) = (vec![definition], Vec::new());
    while let Some(part) = parts.pop() {
        match &tree[part] {
            &Expr::Name(symbol) => {
                members.push(Binding { name: Name { symbol, span: tree.span(part) }, kind: BindingKind::Member(of) });
            }
            Expr::Call(call) if let [argument] = call.arguments[..] => {
                members
                    .push(Binding { name: call.name, kind: BindingKind::Constructor { of, argument: argument.value } });
            }
            Expr::Binary(Operator::Concatenation, left, right) => parts.extend([left, right]),
            Expr::Set(listed) => parts.extend(listed),
            Expr::Array(array) => parts.extend(&array.members),
            _ => {}
        }
    }
    members
}

/// The stretches of an item to parse: nothing of an assignment that mentions no `relevant` name,
/// and else all but the insides of arrays and sets that mention none.
fn worth_parsing(text: &str, item: Range<usize>, relevant: impl Fn(&str, &str) -> bool) -> Vec<Range<usize>> {
    let mut tokens = Tokens::skim(text, item.clone());
    let (Some(assigned), true) = (tokens.next(), tokens.next().is_some_and(|token| token.is(b'='))) else {
        return vec![item];
    };
    let assigned = unquoted(&text[assigned.range()]);

    let mut skipped: Vec<Range<usize>> = Vec::new();
    // Each open bracket, if it starts a literal.
    let mut open: Vec<Option<Token>> = Vec::new();
    let mut follows_operand = false;
    let mut last_mention: Option<usize> = None;
    for token in tokens {
        match token.kind {
            TokenKind::Word if relevant(assigned, unquoted(&text[token.range()])) => last_mention = Some(token.start),
            TokenKind::Symbol(b'[' | b'{') => open.push((!follows_operand).then_some(token)),
            TokenKind::Symbol(b']' | b'}') => {
                if let Some(opening) = open.pop().flatten().filter(|opening| last_mention < Some(opening.start)) {
                    skipped.truncate(skipped.partition_point(|inner| inner.start < opening.end));
                    skipped.push(opening.end..token.start);
                }
            }
            _ => {}
        }
        // After a name or a bracket comes a lookup or the items of a `let`, which cannot be left out.
        follows_operand = token.kind == TokenKind::Word || token.nesting() < 0;
    }
    if last_mention.is_none() {
        return Vec::new();
    }
    let starts = std::iter::once(item.start).chain(skipped.iter().map(|gap| gap.end));
    starts.zip(skipped.iter().map(|gap| gap.start).chain([item.end])).map(|(start, end)| start..end).collect()
}
