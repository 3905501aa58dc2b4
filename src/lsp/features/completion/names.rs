//! Names in scope, the library's, and the fields of a record.

use gen_lsp_types::{CompletionItem, CompletionItemKind as Kind};

use super::context::Context;
use super::offer::{includes, offer, with_include};
use super::scope::locals;
use crate::check::unit_type::UnitType;
use crate::diagnostic::Edit;
use crate::lsp::features::inferred::signature;
use crate::lsp::features::repair::repaired;
use crate::lsp::lexical::{self, KEYWORDS, Part, quoted_if_needed};
use crate::lsp::library::{self, Function};
use crate::lsp::view::View;
use crate::source::{Role, Span};
use crate::syntax::{BindingId, BindingKind, Expr, Field, Item};
use crate::typing::Type;

/// Stands for the word that is being typed.
const HOLE: &str = "mznu_hole";

pub fn offers(view: View<'_>, context: &Context<'_>) -> Vec<CompletionItem> {
    if view.source().role == Role::Data && context.before.is_empty() {
        return unassigned(view, context);
    }
    let mut offers = Vec::new();
    if !context.before.is_empty()
        && view.source().role == Role::Model
        && let Some(analysed) = repaired(view, &Edit::new(context.word, HOLE))
    {
        let view = view.within(&analysed);
        offers.extend(locals(view, hole(context)).into_iter().map(|local| of_binding(view, local)));
    }
    offers.extend(globals(view).map(|global| of_binding(view, global)));
    for function in view.tree.function_ids().filter(|&function| !view.program.is_library(function)) {
        offers.push(offer(view.text(view.tree[function].name.span), Kind::Function, &signature(view, function)));
    }
    offers.extend(KEYWORDS.iter().chain(&["unit"]).map(|keyword| offer(keyword, Kind::Keyword, "")));
    offers.extend(library_functions(view, view.text(context.word).get(..1).unwrap_or_default()));
    offers.extend(library::values().map(|value| offer(value, Kind::Constant, "")));
    offers
}

pub fn fields(view: View<'_>, context: &Context<'_>) -> Option<Vec<CompletionItem>> {
    // The `.` of `1.` starts a fraction or a range.
    if matches!(context.before[..], [.., before, number, "."] if before != "." && number.parse::<u64>().is_ok()) {
        return None;
    }
    let analysed = repaired(view, &Edit::new(context.word, HOLE))?;
    let view = view.within(&analysed);
    let record = view.tree.expr_ids().find_map(|expr| match view.tree[expr] {
        Expr::Access(record, _) if view.tree.span(expr).after() == hole(context).after() => Some(record),
        _ => None,
    })?;
    let (ty, plain) = (view.checked.expr(record), view.describe().typing.expr(record));
    let (UnitType::Fields(fields), Type::Fields(plain)) = (ty, plain) else { return None };
    let of_field = |(field, ty): &(Field, UnitType)| {
        let label = match *field {
            Field::Name(name) => quoted_if_needed(&view.tree.symbols[name]),
            Field::Position(position) => position.to_string(),
        };
        Some(offer(&label, Kind::Field, &view.describe().ty(plain.get(*field)?, ty)))
    };
    Some(fields.members.iter().filter_map(of_field).collect())
}

fn hole(context: &Context<'_>) -> Span {
    Span::new(context.word.file, context.word.start()..context.word.start() + HOLE.len())
}

fn globals(view: View<'_>) -> impl Iterator<Item = BindingId> {
    let bindings =
        view.tree.items.iter().filter_map(|item| if let &Item::Binding(it) = item { Some(it) } else { None });
    bindings.filter(move |&binding| !matches!(view.program.name(binding), "" | "_"))
}

fn of_binding(view: View<'_>, binding: BindingId) -> CompletionItem {
    let kind = match view.tree[binding].kind {
        BindingKind::Enum => Kind::Enum,
        BindingKind::Member(_) | BindingKind::Constructor { .. } => Kind::EnumMember,
        BindingKind::Alias(_) => Kind::Struct,
        _ => Kind::Variable,
    };
    offer(&quoted_if_needed(view.program.name(binding)), kind, &view.describe().binding(binding))
}

/// A global constraint brings its include. There are hundreds, so they must start with the word's first letter.
fn library_functions<'a>(view: View<'a>, initial: &'a str) -> impl Iterator<Item = CompletionItem> {
    let may_include = view.source().role == Role::Model;
    let has_globals = includes(view, "globals.mzn");
    // `globals.mzn` has no experimental features, and nothing from a folder.
    let is_covered =
        move |file: &str| has_globals && !file.contains('/') && !["experimental.mzn", "diversity.mzn"].contains(&file);
    let functions = library::FUNCTIONS.iter().filter(move |function| function.name.starts_with(initial));
    functions.filter_map(move |Function { name, signature, file }| {
        let function = offer(name, Kind::Function, signature.unwrap_or_default());
        match file.as_ref().filter(|file| !is_covered(file) && !includes(view, file)) {
            Some(file) => may_include.then(|| with_include(view, function, file)),
            None => Some(function),
        }
    })
}

/// What the model asks for and this data has not given yet.
fn unassigned(view: View<'_>, context: &Context<'_>) -> Vec<CompletionItem> {
    let mut assigned = lexical::names_in_data(view.file, view.source());
    assigned.retain(|it| it.part == Part::Assigned && it.range != context.word.range());
    let is_input = |&binding: &BindingId| match &view.tree[binding].kind {
        BindingKind::Enum => {
            !view.tree.bindings.iter().any(|it| matches!(it.kind, BindingKind::Member(of) if of == binding))
        }
        BindingKind::Declaration(it) => it.value.is_none() && !view.tree[view.tree.number_type(it.ty)].is_var,
        _ => false,
    };
    let missing =
        globals(view).filter(is_input).filter(|&it| assigned.iter().all(|own| own.name != view.program.name(it)));
    missing.map(|binding| of_binding(view, binding)).collect()
}
