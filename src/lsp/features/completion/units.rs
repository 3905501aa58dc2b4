//! Units: first the one that fits, then the item's own names, that unit's dimension, the model's units, those that it
//! uses, and the rest.

use gen_lsp_types::{CompletionItem, CompletionItemKind as Kind};
use rustc_hash::FxHashSet;

use super::context::Context;
use super::offer::{includes, offer, with_include};
use super::scope::locals;
use crate::check::unit_type::UnitType;
use crate::diagnostic::Edit;
use crate::lsp::features::inferred::unwritten_units;
use crate::lsp::features::repair::repaired;
use crate::lsp::lexical;
use crate::lsp::view::View;
use crate::program::{UNITS_FILE, standard_units};
use crate::source::{Role, Span};
use crate::syntax::{BindingKind, Item, Tokens, UnitItem};

/// `at` is the offset of the `@`.
pub fn after_at(view: View<'_>, context: &Context<'_>, at: usize) -> Vec<CompletionItem> {
    if context.before.first() == Some(&"unit") {
        return in_definition(view, context);
    }
    let (fitting, generators) = match view.source().role {
        Role::Data => (Vec::from_iter(unit_of_parameter(view, context)), Vec::new()),
        _ => surroundings(view, context, at).unwrap_or_default(),
    };
    let parts: Vec<&str> =
        fitting.iter().flat_map(|it| lexical::words(it, 0..it.len()).map(|word| &it[word.range()])).collect();
    let dimensions =
        unit_items(view).filter(|it| parts.contains(&view.text(it.name.span))).filter_map(|it| it.dimension);
    let dimensions: Vec<&str> = dimensions.map(|dimension| view.text(dimension.span)).collect();
    let mut declared = declared_units(view, &dimensions);

    let mut offers: Vec<CompletionItem> = Vec::new();
    if context.before.last() == Some(&"@") {
        offers.extend(fitting.iter().map(|unit| offer(unit, Kind::Unit, "fits here")));
    }
    offers.extend(declared.extract_if(.., |unit| parts.contains(&unit.label.as_str())));
    if let Some(best) = offers.first_mut() {
        best.preselect = Some(true);
    }
    offers.extend(header_names(&context.before).chain(generators).chain(declared));
    offers.extend(missing_standard_units(view).chain([offer("coord", Kind::Keyword, "a position")]));
    offers
}

/// In a `unit` item, or as the first argument of a conversion.
pub fn in_definition(view: View<'_>, context: &Context<'_>) -> Vec<CompletionItem> {
    let dimension = if let ["unit", dimension, ":", ..] = context.before[..] { vec![dimension] } else { Vec::new() };
    declared_units(view, &dimension).into_iter().chain(missing_standard_units(view)).collect()
}

/// What follows the word `unit`.
pub fn dimensions(view: View<'_>) -> Vec<CompletionItem> {
    let keywords = [offer("type", Kind::Keyword, "a new dimension"), offer("infer", Kind::Keyword, "infer units")];
    let dimensions = unit_items(view).filter(|item| item.dimension.is_none());
    keywords.into_iter().chain(dimensions.map(|item| of_item(view, item))).collect()
}

/// The units that fit, and the local names of enum values. The program is checked without this unit, and what a fix or
/// inference would then write in its place is what fits.
fn surroundings(view: View<'_>, context: &Context<'_>, at: usize) -> Option<(Vec<String>, Vec<CompletionItem>)> {
    let text = view.source().text();
    let start = text[..at].trim_end_matches([' ', '\t']).len();
    let analysed = repaired(view, &Edit::new(Span::new(view.file, start..end_of_unit(text, at, context.word)), ""))?;
    let (view, place) = (view.within(&analysed), Span::new(view.file, start..start));

    let inferred: Vec<Edit> = unwritten_units(view).into_iter().flat_map(|unwritten| unwritten.insertions).collect();
    let fixes = analysed.analysis.diagnostics().iter().flat_map(|found| &found.fixes).flat_map(|fix| &fix.edits);
    let insertions = fixes.chain(&inferred).filter(|edit| edit.span == place);
    let mut fitting: Vec<String> = insertions.filter_map(|edit| Some(edit.text.strip_prefix('@')?.into())).collect();
    let adopted =
        view.checked.adoptions.iter().filter(|(value, it)| view.tree.span(*value).after() == place && it.has_unit());
    fitting.extend(adopted.map(|(_, measure)| view.describe().after_at(measure)));

    let is_enum_value = |&local: &_| matches!(view.checked.binding(local), UnitType::Scalar(it) if it.base.is_enum());
    let generators = locals(view, place).into_iter().filter(is_enum_value);
    let generators = generators.map(|it| offer(view.program.name(it), Kind::Variable, &view.describe().binding(it)));
    Some((fitting, generators.collect()))
}

/// The end of the word, or of the brackets around it if they are closed on its line.
fn end_of_unit(text: &str, at: usize, word: Span) -> usize {
    let mut depth: isize = Tokens::code(text, at..word.start()).map(|token| token.nesting()).sum();
    let line_end = text[word.end()..].find(['\n', ';', ':']).map_or(text.len(), |end| word.end() + end);
    if depth > 0 {
        for token in Tokens::code(text, word.end()..line_end) {
            depth += token.nesting();
            if depth == 0 {
                return token.end;
            }
        }
    }
    word.end()
}

fn unit_of_parameter(view: View<'_>, context: &Context<'_>) -> Option<String> {
    let measure = &view.checked.binding(view.global(context.before.first()?)?).leaf()?.measure;
    measure.has_unit().then(|| view.describe().after_at(measure))
}

/// The item's own `p of E`, `$u` and `$$E`.
fn header_names(item: &[&str]) -> impl Iterator<Item = CompletionItem> {
    item.windows(3).filter_map(move |tokens| match *tokens {
        ["[" | ",", name, "of"] if lexical::is_identifier(name) => Some(offer(name, Kind::Variable, "an index")),
        ["$", "$", name] => Some(offer(&format!("$${name}"), Kind::TypeParameter, "an enum")),
        ["@" | "(" | "*" | "/", "$", name] if name != "$" => {
            Some(offer(&format!("${name}"), Kind::TypeParameter, "any unit"))
        }
        _ => None,
    })
}

fn unit_items(view: View<'_>) -> impl Iterator<Item = &UnitItem> {
    view.tree.items.iter().filter_map(|item| if let Item::Unit(unit) = item { Some(unit) } else { None })
}

fn of_item(view: View<'_>, item: &UnitItem) -> CompletionItem {
    offer(view.text(item.name.span), Kind::Unit, view.text(item.span))
}

/// Units, dimensions and enums. Those of the `likely` dimensions come first.
fn declared_units(view: View<'_>, likely: &[&str]) -> Vec<CompletionItem> {
    let references =
        view.checked.unit_references.iter().filter(|&(&place, _)| view.program.role(place) != Role::Library);
    let used: FxHashSet<Span> = references.map(|(_, &declared)| declared).collect();
    let mut ranked = Vec::new();
    for item in &view.tree.items {
        let (name, dimension, offer) = match *item {
            Item::Unit(ref unit) => (unit.name, unit.dimension, of_item(view, unit)),
            Item::Binding(binding) if matches!(view.tree[binding].kind, BindingKind::Enum) => {
                let name = view.tree[binding].name;
                (name, None, offer(view.text(name.span), Kind::Enum, "a count of this enum"))
            }
            _ => continue,
        };
        let meant = view.program.unit_named(name.symbol, Span::new(view.file, 0..0));
        if meant.is_some_and(|meant| meant.declared_name(view.tree).span == name.span) {
            let is_likely = dimension.is_some_and(|dimension| likely.contains(&view.text(dimension.span)));
            let is_standard = view.program.role(name.span) == Role::Library;
            ranked.push(((!is_likely, is_standard, is_standard && !used.contains(&name.span)), offer));
        }
    }
    ranked.sort_by_key(|&(rank, _)| rank);
    ranked.into_iter().map(|(_, offer)| offer).collect()
}

/// The units of `units.mzn` where it is not included. Taking one adds the include, which data cannot have.
fn missing_standard_units(view: View<'_>) -> impl Iterator<Item = CompletionItem> {
    let are_missing = !includes(view, UNITS_FILE) && view.source().role == Role::Model;
    standard_units()
        .filter(move |_| are_missing)
        .map(move |name| with_include(view, offer(name, Kind::Unit, ""), UNITS_FILE))
}
