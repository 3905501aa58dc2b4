//! Renaming. It is refused, with the reason, wherever it could change what a name means.

use std::collections::HashMap;

use gen_lsp_types::{
    PrepareRenameParams, PrepareRenameResult, RenameParams, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit,
};

use super::occurrences::{Kind, Occurrence, occurrence_at, occurrences};
use super::references::{Search, declarations};
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::lsp::{lexical, library};
use crate::source::Role;
use crate::syntax::unquoted;

/// MiniZinc finds the reified forms of a predicate by these endings.
const REIFIED: [&str; 2] = ["_reif", "_imp"];

pub fn prepare_rename(
    workspace: &Workspace,
    params: &PrepareRenameParams,
) -> Result<Option<PrepareRenameResult>, String> {
    let (view, target) = target(workspace, &params.text_document_position_params)?;
    Ok(Some(PrepareRenameResult::Range(view.range(target.span))))
}

pub fn rename(workspace: &Workspace, params: &RenameParams) -> Result<Option<WorkspaceEdit>, String> {
    let (view, target) = target(workspace, &params.text_document_position_params)?;
    let new = params.new_name.as_str();
    if !lexical::is_identifier(new) || is_unit_keyword(target.kind, new) {
        return Err(format!("`{new}` cannot be a name"));
    }
    if new == target.name {
        return Ok(None);
    }
    if is_in_library(target.kind, new) {
        return Err(format!("`{new}` is a name of MiniZinc's library"));
    }
    let search = Search::new(workspace, view, target);
    for file in search.files() {
        refuse_broken_items(file, target.name)?;
        if let Some(clash) = clash(file, target, new) {
            return Err(format!("`{new}` is in use, at {}", place(file, clash.span.start())));
        }
    }
    // Data can name a standard unit that the model never does.
    if matches!(target.kind, Kind::Unit | Kind::Enum) && !search.uses(new).is_empty() {
        return Err(format!("`{new}` is in use in a data file"));
    }
    let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
    for found in search.uses(target.name) {
        changes
            .entry(found.location.uri)
            .or_default()
            .push(TextEdit { range: found.location.range, new_text: new.into() });
    }
    Ok(Some(WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() }))
}

fn target<'a>(
    workspace: &'a Workspace,
    cursor: &TextDocumentPositionParams,
) -> Result<(View<'a>, Occurrence<'a>), String> {
    let found = workspace.view_at(cursor).and_then(|(view, offset)| Some((view, occurrence_at(view, offset)?)));
    let (view, target) = found.ok_or("there is no name here")?;
    let name = target.name;
    // A field may stand only in literals.
    if target.kind != Kind::Field && declarations(view, target).next().is_none() {
        return Err(format!("`{name}` is not declared in this program's files"));
    }
    if target.kind == Kind::Function {
        if library::has_function(name) || !lexical::is_identifier(name) {
            return Err(format!("`{name}` overloads a function of MiniZinc's library"));
        }
        let is_declared =
            |other: &str| view.tree.symbols.get(other).is_some_and(|it| view.program.has_own_function(it));
        let is_tied =
            |ending| is_declared(&format!("{name}{ending}")) || name.strip_suffix(ending).is_some_and(is_declared);
        if REIFIED.into_iter().any(is_tied) {
            return Err(format!("the name `{name}` ties a predicate to its reified form"));
        }
    }
    Ok((view, target))
}

fn is_unit_keyword(kind: Kind, name: &str) -> bool {
    matches!(kind, Kind::Unit | Kind::Enum) && matches!(name, "coord" | "infer" | "unit")
}

fn is_in_library(kind: Kind, name: &str) -> bool {
    match kind {
        Kind::Function => library::has_function(name),
        Kind::Value | Kind::Enum => library::has_value(name),
        Kind::Unit | Kind::Field | Kind::Local(_) => false,
    }
}

/// What a name means in an item that does not parse is unknown.
fn refuse_broken_items(view: View<'_>, name: &str) -> Result<(), String> {
    let text = view.source().text();
    let broken = view.tree.broken.iter().filter(|item| item.file == view.file && view.source().role == Role::Model);
    let mut words = broken.flat_map(|item| lexical::words(text, item.range()));
    match words.find(|word| unquoted(&text[word.range()]) == name) {
        Some(word) => Err(format!("first correct the syntax error at {}", place(view, word.start))),
        None => Ok(()),
    }
}

/// A place in the file where the new name would hide another, or be hidden by it.
fn clash<'a>(view: View<'a>, target: Occurrence<'_>, new: &str) -> Option<Occurrence<'a>> {
    let all = occurrences(view);
    let own: Vec<&Occurrence<'_>> = all.iter().filter(|it| it.means_the_same_as(&target)).collect();
    let unit_syntax = &view.program.files.get(view.file).outline.unit_syntax;
    let is_in_unit = |it: &Occurrence<'_>| lexical::lies_in(unit_syntax, it.span.start());
    // As `p` is in `1@p`, where a unit of that name would win.
    if let Some(&&value) = own.iter().find(|it| matches!(it.kind, Kind::Value | Kind::Local(_)) && is_in_unit(it))
        && view.tree.symbols.get(new).is_some_and(|it| view.program.unit_named(it, value.span).is_some())
    {
        return Some(value);
    }

    let items = lexical::items(view.source().text());
    let item_of = |it: &Occurrence<'_>| lexical::range_around(&items, it.span.start());
    let clashes = |other: &Occurrence<'_>| match (target.kind, other.kind) {
        (Kind::Field, _) | (_, Kind::Field) => target.kind == other.kind,
        (Kind::Unit, Kind::Unit | Kind::Enum) | (Kind::Enum, Kind::Unit) => true,
        (Kind::Unit, _) => is_in_unit(other),
        (_, Kind::Unit) => false,
        (Kind::Local(_), Kind::Function) | (Kind::Function, Kind::Local(_)) => false,
        (Kind::Local(_), _) | (_, Kind::Local(_)) => own.iter().any(|it| item_of(it) == item_of(other)),
        _ => true,
    };
    all.iter().copied().find(|other| other.name == new && clashes(other))
}

fn place(view: View<'_>, offset: usize) -> String {
    let file = view.source().path.file_name().unwrap_or_default();
    format!("{}:{}", file.display(), view.source().line_at(offset))
}
