//! The programs and the data, open or closed, that can use a name.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::lsp::documents::Documents;
use crate::lsp::model::Model;
use crate::lsp::neighbours::{closed_models, files_in};
use crate::lsp::pairing::{Summary, is_checker, needs_model, role_of};
use crate::lsp::workspace::Workspace;
use crate::program::Files;
use crate::source::Role;

#[derive(Default)]
pub struct Relatives {
    /// The models that include the declaring file, and their solution checkers.
    pub programs: Vec<Model>,
    /// Each holds one data file of those models.
    pub data: Vec<Files>,
}

impl Relatives {
    /// A solution checker declares its model's names again, so the search then starts from the model.
    pub fn of(workspace: &Workspace, declared_in: &Path, used_in: &Path) -> Self {
        let documents = workspace.documents();
        let folders: BTreeSet<PathBuf> =
            [declared_in, used_in].iter().flat_map(|file| workspace.neighbours().folders_near(file)).collect();
        let open = || documents.iter().map(|(path, _)| path.clone());
        let summary = |path: PathBuf| Summary::of(&path, &documents.gather(&[&path]));
        let mut models: Vec<Summary> = open().filter(|path| role_of(path) == Role::Model).map(summary).collect();
        models.extend(folders.iter().flat_map(|folder| closed_models(folder, documents)));

        let checked_models = models.iter().filter(|it| it.path == declared_in).flat_map(|it| partners(it, &models));
        let homes: Vec<&Path> = checked_models.map(|model| model.path.as_path()).chain([declared_in]).collect();
        let is_home = |model: &Summary| homes.iter().any(|&home| model.members.contains(home));
        let belongs = |file: &Summary| partners(file, &models).into_iter().any(is_home);

        let related = models.iter().filter(|model| is_home(model) || is_checker(&model.path) && belongs(model));
        let programs = related.map(|model| Model::load(documents, &model.path, None, None)).collect();
        let mut data: BTreeSet<PathBuf> = folders.iter().flat_map(|it| files_in(it, &["dzn", "json"])).collect();
        data.extend(open().filter(|path| role_of(path) != Role::Model));
        Self { programs, data: data.iter().filter_map(|path| data_if(documents, path, belongs)).collect() }
    }
}

/// The models that suit data or a solution checker best.
fn partners<'a>(file: &Summary, models: &'a [Summary]) -> Vec<&'a Summary> {
    let best = models.iter().filter_map(|model| model.fit(file)).max().filter(|_| needs_model(&file.path));
    models.iter().filter(|model| best.is_some() && model.fit(file) == best).collect()
}

fn data_if(documents: &Documents, path: &Path, belongs: impl Fn(&Summary) -> bool) -> Option<Files> {
    let files = documents.gather(&[path]);
    belongs(&Summary::of(path, &files)).then_some(files)
}
