//! The closed files near an open one: the models that may include it, and the data that may go with it.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::documents::Documents;
use super::pairing::Summary;
use super::uri;

/// A folder of generated models must not hold up the editor.
const MAX_MODELS_PER_FOLDER: usize = 200;
const MAX_MODEL_BYTES: u64 = 1 << 20;
const MAX_SUBFOLDERS: usize = 100;

#[derive(Default)]
pub struct Neighbours {
    pub workspace_folders: Vec<PathBuf>,
    by_folder: FxHashMap<PathBuf, Vec<Summary>>,
}

impl Neighbours {
    pub fn forget(&mut self) {
        self.by_folder.clear();
    }

    /// The closed models in the folders around a file, the nearest first.
    pub fn models(&mut self, file: &Path, documents: &Documents) -> impl Iterator<Item = &Summary> {
        let folders = self.folders_around(file);
        for folder in &folders {
            self.by_folder.entry(folder.clone()).or_insert_with(|| closed_models(folder, documents));
        }
        let by_folder = &self.by_folder;
        folders.into_iter().flat_map(move |folder| &by_folder[&folder])
    }

    /// The folders around a file, and those directly in them, such as `data`. Outside a workspace, the parent's are
    /// left out.
    pub fn folders_near(&self, file: &Path) -> BTreeSet<PathBuf> {
        let around = self.folders_around(file);
        let searched = if self.is_in_workspace(file) { around.len() } else { 1 };
        let mut near: BTreeSet<PathBuf> = around.iter().cloned().collect();
        for folder in around.iter().take(searched) {
            near.extend(entries(folder).into_iter().filter(|entry| entry.is_dir()).take(MAX_SUBFOLDERS));
        }
        near
    }

    /// From the file's own folder up to the top of the workspace. Outside any, that folder and its parent.
    fn folders_around(&self, file: &Path) -> Vec<PathBuf> {
        let folders = file.ancestors().skip(1).map(PathBuf::from);
        if self.is_in_workspace(file) {
            folders.take_while(|folder| self.is_in_workspace(folder)).collect()
        } else {
            folders.take(2).collect()
        }
    }

    fn is_in_workspace(&self, path: &Path) -> bool {
        self.workspace_folders.iter().any(|top| path.starts_with(top))
    }
}

/// What a folder holds that is not hidden, sorted.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let visible = entries.filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    let mut paths: Vec<PathBuf> = visible.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// The real paths of the files in a folder that have one of the endings.
pub fn files_in(folder: &Path, endings: &[&str]) -> impl Iterator<Item = PathBuf> {
    let has_ending = move |path: &PathBuf| path.extension().is_some_and(|own| endings.iter().any(|it| own == *it));
    entries(folder).into_iter().filter(has_ending).filter(|path| path.is_file()).map(|path| uri::real_path(&path))
}

pub fn closed_models(folder: &Path, documents: &Documents) -> Vec<Summary> {
    let is_small = |path: &Path| path.metadata().is_ok_and(|it| it.len() <= MAX_MODEL_BYTES);
    let models = files_in(folder, &["mzn"]).take(MAX_MODELS_PER_FOLDER);
    let closed = models.filter(|path| documents.get(path).is_none() && is_small(path));
    closed.map(|path| Summary::of(&path, &documents.gather(&[&path]))).collect()
}
