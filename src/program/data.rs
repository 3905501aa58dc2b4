//! Data is scanned, and parsed only where it mentions one of the model's names, or defines enum members that the
//! model uses.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::files::Files;
use crate::source::Role;
use crate::syntax::{
    Binding, BindingId, BindingKind, Expr, ExprId, Item, Name, Operator, Parser, Symbol, Token, TokenKind, Tokens,
    Tree, unquoted,
};

const JSON_UNIT: &str = "\"unit\"";

pub fn parse(parser: &mut Parser, files: &Files) {
    let mut data = files.sources.iter().filter(|(_, source)| source.role == Role::Data).peekable();
    if data.peek().is_none() {
        return;
    }
    let names = ModelNames::of(&parser.tree);
    for (file, source) in data {
        let text = &*without_units(source.text(), &files.get(file).outline.unit_syntax);
        parser.parse_selected(file, text, 0..text.len(), &|tree, item| {
            worth_parsing(text, item, |assigned, word| names.is_mention(tree, assigned, word))
        });
    }
}

/// The same text at the same offsets. A number with a unit is converted to the declared one, like a number without.
fn without_units<'a>(text: &'a str, unit_syntax: &[Range<usize>]) -> Cow<'a, str> {
    if unit_syntax.is_empty() {
        return text.into();
    }
    let mut bytes = text.as_bytes().to_vec();
    unit_syntax.iter().for_each(|range| bytes[range.clone()].fill(b' '));
    String::from_utf8(bytes).map_or(text.into(), Cow::Owned)
}

/// Every word that data may mean as a unit, and the units that are asked for.
pub fn unit_names(tree: &mut Tree, files: &Files) -> Vec<Symbol> {
    let mut units: FxHashSet<&str> = files.asked_units.iter().copied().collect();
    for (file, source) in files.sources.iter().filter(|&(file, _)| files.is_own_data(file)) {
        let text = source.text();
        let mut last = "";
        let mut add = |unit| {
            if std::mem::replace(&mut last, unit) != unit {
                units.insert(unit);
            }
        };
        if source.role == Role::Json {
            let members = memchr::memmem::find_iter(source.bytes(), JSON_UNIT);
            members.filter_map(|start| text[start + JSON_UNIT.len()..].split('"').nth(1)).for_each(add);
        } else {
            files.get(file).outline.unit_syntax.iter().for_each(|range| add(&text[range.clone()]));
        }
    }
    let mut names = Vec::new();
    for unit in units {
        let words = Tokens::code(unit, 0..unit.len()).filter(|token| token.kind == TokenKind::Word);
        names.extend(words.map(|word| tree.symbols.intern(unquoted(&unit[word.range()]))));
    }
    names
}

/// What the models declare, before any data is parsed.
struct ModelNames {
    enums: FxHashSet<Symbol>,
    /// Parameters, decisions and functions, which can all bring a unit into data.
    values: FxHashSet<Symbol>,
    binding_count: usize,
}

impl ModelNames {
    fn of(tree: &Tree) -> Self {
        let mut enums = FxHashSet::default();
        let mut values: FxHashSet<Symbol> = tree.functions.iter().map(|function| function.name.symbol).collect();
        for (name, binding) in tree.globals() {
            if matches!(tree[binding].kind, BindingKind::Enum) {
                enums.insert(name);
            } else if tree[binding].declaration().is_some() {
                values.insert(name);
            }
        }
        Self { enums, values, binding_count: tree.bindings.len() }
    }

    /// Whether the checker needs to see a `word` in the value of `assigned`.
    fn is_mention(&self, tree: &Tree, assigned: &str, word: &str) -> bool {
        let Some(word) = tree.symbols.get(word) else { return false };
        // An included data file may declare names too, and then any known word may be one.
        let data_declares = tree.bindings.len() > self.binding_count;
        let defines_enum = || tree.symbols.get(assigned).is_some_and(|assigned| self.enums.contains(&assigned));
        data_declares || self.values.contains(&word) || defines_enum()
    }
}

/// `E = {A, B};` declares members as `enum E = {A, B};` does.
pub fn declare_members(tree: &mut Tree) {
    if !tree.items.iter().any(|item| matches!(item, Item::Assignment(..))) {
        return;
    }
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
                let kind = BindingKind::Constructor { of, argument: argument.value };
                members.push(Binding { name: call.name, kind });
            }
            Expr::Binary(Operator::Concatenation, left, right) => parts.extend([left, right]),
            Expr::Set(listed) => parts.extend(listed),
            Expr::Array(array) => parts.extend(&array.members),
            _ => {}
        }
    }
    members
}

/// The stretches of an item to parse: nothing of an assignment without a mention, and else all but the insides of
/// the arrays and sets that have none. Of `d = array1d(1..n, [4, 7]);` that leaves `d = array1d(1..n, []);`.
fn worth_parsing(text: &str, item: Range<usize>, is_mention: impl Fn(&str, &str) -> bool) -> Vec<Range<usize>> {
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
            TokenKind::Word if is_mention(assigned, unquoted(&text[token.range()])) => last_mention = Some(token.start),
            TokenKind::Symbol(b'[' | b'{') => open.push((!follows_operand).then_some(token)),
            TokenKind::Symbol(b']' | b'}') => {
                if let Some(opening) = open.pop().flatten()
                    && last_mention.is_none_or(|mention| mention < opening.start)
                {
                    // This gap takes the place of those inside it.
                    skipped.truncate(skipped.partition_point(|inner| inner.start < opening.end));
                    skipped.push(opening.end..token.start);
                }
            }
            _ => {}
        }
        // After a name or a bracket comes a lookup or the items of a `let`, which cannot be left out.
        follows_operand = token.kind == TokenKind::Word || token.nesting() < 0;
    }
    if last_mention.is_some() { without(item, &skipped) } else { Vec::new() }
}

/// What is left of `whole` around the `gaps`, which are in order.
fn without(whole: Range<usize>, gaps: &[Range<usize>]) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    let mut start = whole.start;
    for gap in gaps {
        stretches.push(start..gap.start);
        start = gap.end;
    }
    stretches.push(start..whole.end);
    stretches
}
