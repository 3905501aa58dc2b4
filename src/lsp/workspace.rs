//! Decides in which programs each open file is checked, and keeps those up to date.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use gen_lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, TextDocumentPositionParams,
    Uri, WorkspaceFoldersChangeEvent,
};

use super::documents::Documents;
use super::library_copies;
use super::model::Model;
use super::neighbours::Neighbours;
use super::pairing;
use super::uri;
use super::view::View;

/// What may have changed since the last refresh.
#[derive(Default)]
struct Changes {
    edited: BTreeSet<PathBuf>,
    disk: bool,
}

impl Changes {
    /// The `earlier` model if it still stands, and else a new one.
    fn renew(&self, documents: &Documents, root: &Path, partner: Option<&Path>, earlier: Option<Model>) -> Model {
        match earlier {
            Some(model) if !self.touch(&model) && model.partner.as_deref() == partner => model,
            _ => Model::load(documents, root, partner, earlier),
        }
    }

    fn touch(&self, model: &Model) -> bool {
        self.disk || self.edited.iter().any(|path| model.depends_on(path))
    }
}

pub struct Workspace {
    documents: Documents,
    neighbours: Neighbours,
    changes: Changes,
    /// One for each open document, and for each closed model that gives one its context.
    models: BTreeMap<PathBuf, Model>,
    /// Each open data file or solution checker that has a model, with it. This takes the place of the file alone.
    pairs: BTreeMap<PathBuf, Model>,
    /// The models that are no part of another. Only these are checked.
    roots: Vec<PathBuf>,
}

impl Workspace {
    pub fn new(search_folders: Vec<PathBuf>) -> Self {
        let (neighbours, changes, models, pairs, roots) = Default::default();
        Self { documents: Documents::new(search_folders), neighbours, changes, models, pairs, roots }
    }

    pub fn documents(&self) -> &Documents {
        &self.documents
    }

    pub fn neighbours(&self) -> &Neighbours {
        &self.neighbours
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
        self.neighbours.workspace_folders.extend(folders);
        self.forget_disk();
    }

    pub fn change_folders(&mut self, event: &WorkspaceFoldersChangeEvent) {
        for removed in event.removed.iter().map(|folder| uri::to_path(&folder.uri)) {
            self.neighbours.workspace_folders.retain(|folder| *folder != removed);
        }
        self.add_folders(event.added.iter().map(|folder| uri::to_path(&folder.uri)));
    }

    /// Files will be read again. Only programs whose text then differs are checked again.
    pub fn forget_disk(&mut self) {
        self.neighbours.forget();
        self.changes.disk = true;
    }

    /// Brings the models up to date. False if there was nothing to do.
    pub fn refresh(&mut self) -> bool {
        let changes = std::mem::take(&mut self.changes);
        if !changes.disk && changes.edited.is_empty() {
            return false;
        }
        self.load_models(&changes);
        self.load_pairs(&changes);
        true
    }

    fn load_models(&mut self, changes: &Changes) {
        let mut earlier = std::mem::take(&mut self.models);
        let mut load =
            |path: &PathBuf| (path.clone(), changes.renew(&self.documents, path, None, earlier.remove(path)));
        // FlatZinc is generated, often huge, and never has units.
        let is_checked = |path: &&PathBuf| path.extension().is_none_or(|ending| ending != "fzn");
        self.models = self.documents.iter().map(|(path, _)| path).filter(is_checked).map(&mut load).collect();

        // Of the closed models that include a file, the one with the most files is likeliest to be whole.
        let mut closed = BTreeSet::new();
        for file in roots(&self.models) {
            let includers = self.neighbours.models(&file, &self.documents).filter(|it| it.members.contains(&file));
            closed.extend(includers.min_by_key(|it| Reverse(it.members.len())).map(|it| it.path.clone()));
        }
        self.models.extend(closed.iter().map(load));
        self.roots = roots(&self.models);
        self.roots.sort_by_key(|root| closed.contains(root));
    }

    fn load_pairs(&mut self, changes: &Changes) {
        let mut earlier = std::mem::take(&mut self.pairs);
        for path in self.roots.iter().filter(|root| pairing::needs_model(root)) {
            let file = &self.models[path].summary;
            let open = self.roots.iter().map(|root| (&self.models[root].summary, true));
            let closed = self.neighbours.models(path, &self.documents).map(|model| (model, false));
            let ranked = open.chain(closed).filter_map(|(model, is_open)| {
                Some((Reverse((model.fit(file)?, is_open, model.members.len())), model.path.as_path()))
            });
            if let Some((_, partner)) = ranked.min() {
                self.pairs
                    .insert(path.clone(), changes.renew(&self.documents, path, Some(partner), earlier.remove(path)));
            }
        }
        // Data may define the members of a model's enums, so the model is no longer checked without it.
        self.roots.retain(|root| self.pairs.iter().all(|(file, pair)| file == root || !pair.has(root)));
    }

    /// The programs that are checked, those of open models first.
    pub fn checked(&self) -> impl Iterator<Item = &Model> {
        self.roots.iter().map(|root| self.pairs.get(root).unwrap_or(&self.models[root]))
    }

    /// The files whose faults are shown: the open ones, and what they include.
    pub fn files_of_interest(&self) -> BTreeSet<&PathBuf> {
        let open = self.models.iter().filter(|(path, _)| self.documents.get(path).is_some());
        open.flat_map(|(_, model)| &model.summary.members).filter(|path| !library_copies::is_copy(path)).collect()
    }

    /// A file in each program that has it, those of open models first.
    pub fn views(&self, path: &Path) -> impl Iterator<Item = View<'_>> {
        self.checked().filter_map(move |model| {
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
