//! Decides in which programs each open file is checked, and keeps those up to date.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use gen_lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, TextDocumentPositionParams,
    Uri, WorkspaceFoldersChangeEvent,
};

use super::documents::Documents;
use super::includers::Includers;
use super::library_copies;
use super::model::Model;
use super::uri;
use super::view::View;

/// What may have changed since the last refresh.
#[derive(Default)]
struct Changes {
    edited: BTreeSet<PathBuf>,
    disk: bool,
}

impl Changes {
    fn touch(&self, model: &Model) -> bool {
        self.disk || self.edited.iter().any(|path| model.has(path))
    }
}

pub struct Workspace {
    documents: Documents,
    includers: Includers,
    changes: Changes,
    /// One for each open document, and for each closed model that gives one its context.
    models: BTreeMap<PathBuf, Model>,
    /// The models that are no part of another. Only these are checked.
    roots: Vec<PathBuf>,
}

impl Workspace {
    pub fn new(search_folders: Vec<PathBuf>) -> Self {
        let (includers, changes, models, roots) = Default::default();
        Self { documents: Documents::new(search_folders), includers, changes, models, roots }
    }

    pub fn documents(&self) -> &Documents {
        &self.documents
    }

    pub fn open(&mut self, params: DidOpenTextDocumentParams) {
        self.documents.open(params.text_document);
        self.forget_disk();
    }

    pub fn edit(&mut self, params: DidChangeTextDocumentParams) {
        let path = self.documents.path_of(&params.text_document.text_document_identifier.uri);
        let Some(document) = self.documents.get_mut(&path) else { return };
        document.version = params.text_document.version;
        params.content_changes.into_iter().for_each(|change| document.apply(change));
        self.changes.edited.insert(path);
    }

    pub fn close(&mut self, params: &DidCloseTextDocumentParams) {
        self.documents.close(&params.text_document.uri);
        self.forget_disk();
    }

    pub fn add_folders(&mut self, folders: impl IntoIterator<Item = PathBuf>) {
        self.includers.workspace_folders.extend(folders);
        self.forget_disk();
    }

    pub fn change_folders(&mut self, event: &WorkspaceFoldersChangeEvent) {
        for removed in event.removed.iter().map(|folder| uri::to_path(&folder.uri)) {
            self.includers.workspace_folders.retain(|folder| *folder != removed);
        }
        self.add_folders(event.added.iter().map(|folder| uri::to_path(&folder.uri)));
    }

    /// Files will be read again. Only programs whose text then differs are checked again.
    pub fn forget_disk(&mut self) {
        self.includers.forget();
        self.changes.disk = true;
    }

    /// Brings the models up to date. False if there was nothing to do.
    pub fn refresh(&mut self) -> bool {
        let changes = std::mem::take(&mut self.changes);
        if !changes.disk && changes.edited.is_empty() {
            return false;
        }
        let mut earlier = std::mem::take(&mut self.models);
        let mut load = |path: &PathBuf| match earlier.remove(path) {
            Some(model) if !changes.touch(&model) => (path.clone(), model),
            model => (path.clone(), Model::new(self.documents.gather(path), model)),
        };
        // FlatZinc is generated, often huge, and never has units.
        let open = self.documents.iter().map(|(path, _)| path).filter(|it| it.extension().is_none_or(|it| it != "fzn"));
        self.models = open.map(&mut load).collect();

        let unclaimed = roots(&self.models);
        let closed: BTreeSet<_> = unclaimed.iter().filter_map(|it| self.includers.find(it, &self.documents)).collect();
        self.models.extend(closed.iter().map(load));
        self.roots = roots(&self.models);
        self.roots.sort_by_key(|root| closed.contains(root));
        true
    }

    /// The files whose faults are shown: the open ones, and what they include.
    pub fn files_of_interest(&self) -> BTreeSet<&PathBuf> {
        let open = self.models.iter().filter(|(path, _)| self.documents.get(path).is_some());
        open.flat_map(|(_, model)| model.members()).filter(|path| !library_copies::is_copy(path)).collect()
    }

    /// A file in each program that has it, those of open models first.
    pub fn views(&self, path: &Path) -> impl Iterator<Item = View<'_>> {
        self.roots.iter().map(|root| &self.models[root]).filter_map(move |model| {
            let file = model.file(path)?;
            Some(View::new(&self.documents, model.analysed()?, file))
        })
    }

    pub fn view(&self, uri: &Uri) -> Option<View<'_>> {
        self.views(&self.documents.path_of(uri)).next()
    }

    /// The file of a request, and the offset of its cursor.
    pub fn view_at(&self, cursor: &TextDocumentPositionParams) -> Option<(View<'_>, usize)> {
        let view = self.view(&cursor.text_document.uri)?;
        Some((view, view.offset(cursor.position)))
    }
}

/// The models that no other includes. Of those that include each other, the first.
fn roots(models: &BTreeMap<PathBuf, Model>) -> Vec<PathBuf> {
    let is_part_of_another = |path: &PathBuf, model: &Model| {
        let mut includers = models.iter().filter(|&(other, outer)| other != path && outer.has(path));
        includers.any(|(other, _)| !model.has(other) || other < path)
    };
    models.iter().filter(|(path, model)| !is_part_of_another(path, model)).map(|(path, _)| path.clone()).collect()
}
