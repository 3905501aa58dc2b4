//! The uses of a name, in all the programs and data that share it.

use std::collections::BTreeMap;

use gen_lsp_types::{Location, Range, ReferenceParams};

use super::occurrences::{Kind, Occurrence, occurrence_at, occurrences};
use super::relatives::Relatives;
use crate::lsp::lexical::names_in_data;
use crate::lsp::lines::Lines;
use crate::lsp::view::View;
use crate::lsp::workspace::Workspace;
use crate::source::Role;

pub fn references(workspace: &Workspace, params: &ReferenceParams) -> Option<Vec<Location>> {
    let (view, offset) = workspace.view_at(&params.text_document_position_params)?;
    let target = occurrence_at(view, offset)?;
    let uses = Search::new(workspace, view, target).uses(target.name);
    let wanted = uses.into_iter().filter(|found| params.context.include_declaration || !found.is_declaration);
    Some(wanted.map(|found| found.location).collect())
}

pub struct Use {
    pub location: Location,
    pub is_declaration: bool,
}

pub struct Search<'a> {
    workspace: &'a Workspace,
    view: View<'a>,
    kind: Kind,
    relatives: Relatives,
}

impl<'a> Search<'a> {
    pub fn new(workspace: &'a Workspace, view: View<'a>, target: Occurrence<'a>) -> Self {
        let sources = view.program.sources();
        // What data or the library declares is at home in the model that was read first.
        let declared = declarations(view, target).find(|it| sources[it.span.file].role == Role::Model);
        let home = declared.map(|it| it.span.file).or(view.program.files.roots.first().copied()).unwrap_or(view.file);
        let relatives = match target.kind {
            Kind::Local(_) => Relatives::default(),
            _ => Relatives::of(workspace, &sources[home].path, &view.source().path),
        };
        Self { workspace, view, kind: target.kind, relatives }
    }

    /// Each file of each program. A file can come more than once.
    pub fn files(&self) -> Vec<View<'_>> {
        let programs = self.relatives.programs.iter().filter_map(|model| {
            Some(View::new(self.workspace.documents(), model.analysed()?, model.file(&model.summary.path)?))
        });
        programs.chain([self.view]).flat_map(View::all_files).collect()
    }

    /// Those of a name of the target's kind, in the order of files and places.
    pub fn uses(&self, name: &str) -> Vec<Use> {
        let mut uses = BTreeMap::new();
        for view in self.files() {
            for found in occurrences(view).into_iter().filter(|it| it.kind == self.kind && it.name == name) {
                let Some(location) = view.location(found.span) else { continue };
                let key = (view.source().path.clone(), found.span.start());
                uses.entry(key).or_insert(Use { location, is_declaration: found.is_declaration });
            }
        }
        for (file, source) in self.relatives.data.iter().filter_map(|files| files.sources.iter().next()) {
            let (uri, lines) = (self.workspace.documents().uri_of_path(&source.path), Lines::of(source.text()));
            for found in names_in_data(file, source).iter().filter(|it| it.name == name && self.kind.can_play(it.part))
            {
                let range = Range { start: lines.position(found.range.start), end: lines.position(found.range.end) };
                let found_use = Use { location: Location { uri: uri.clone(), range }, is_declaration: false };
                uses.entry((source.path.clone(), found.range.start)).or_insert(found_use);
            }
        }
        uses.into_values().collect()
    }
}

/// Where the user's files of this program declare it.
pub fn declarations<'a>(view: View<'a>, target: Occurrence<'a>) -> impl Iterator<Item = Occurrence<'a>> {
    view.all_files().flat_map(occurrences).filter(move |it| it.is_declaration && it.means_the_same_as(&target))
}
