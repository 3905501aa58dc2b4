//! Go to definition, for names, fields, units and includes.

use gen_lsp_types::{Definition, DefinitionParams, DefinitionResponse};

use super::occurrences::{Kind, occurrence_at};
use super::references::declarations;
use super::subject::Subject;
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::program::{Target, UNITS_FILE};
use crate::source::{FileId, Role, Span};
use crate::syntax::BindingId;

pub fn definition(workspace: &Workspace, params: &DefinitionParams) -> Option<DefinitionResponse> {
    let (view, offset) = workspace.view_at(&params.text_document_position_params)?;
    let places = match occurrence_at(view, offset).filter(|found| found.kind == Kind::Field) {
        Some(field) => declarations(view, field).map(|declared| declared.span).collect(),
        None => view.subjects(offset).map(|(_, subject)| places(view, subject)).find(|places| !places.is_empty())?,
    };
    Some(Definition::LocationList(places.into_iter().filter_map(|place| view.location(place)).collect()).into())
}

fn places(view: View<'_>, subject: Subject<'_>) -> Vec<Span> {
    let name = |binding: BindingId| view.tree[binding].name.span;
    match subject {
        Subject::Include(target) => Vec::from_iter(included_file(view, target).map(|file| Span::new(file, 0..0))),
        Subject::Unit(item) => vec![item.name.span],
        Subject::Binding(binding) => vec![name(binding)],
        Subject::Function(function) => vec![view.tree[function].name.span],
        Subject::Callee(expr, call) => match view.callees(expr, call) {
            // An enum's constructor is called too.
            [] => Vec::from_iter(view.program.global(call.name.symbol).map(name)),
            functions => functions.iter().map(|&function| view.tree[function].name.span).collect(),
        },
        Subject::Expr(expr) => Vec::from_iter(view.program.meaning(expr).map(name)),
    }
}

fn included_file(view: View<'_>, target: Target) -> Option<FileId> {
    match target {
        Target::File(file) => Some(file),
        Target::StandardUnits => {
            let mut sources = view.program.sources().iter();
            sources.find(|(_, it)| it.role == Role::Library && it.path.ends_with(UNITS_FILE)).map(|(file, _)| file)
        }
        Target::Elsewhere => None,
    }
}
