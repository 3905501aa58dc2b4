//! Looks on the disk for a model that includes a file, and so declares the units and names that it uses.

use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::documents::Documents;
use super::uri;

/// A folder of generated models must not hold up the editor.
const MAX_MODELS_PER_FOLDER: usize = 200;
const MAX_MODEL_BYTES: u64 = 1 << 20;

/// A model on the disk, and the paths of all the files of its program.
struct Neighbour {
    path: PathBuf,
    members: FxHashSet<PathBuf>,
}

#[derive(Default)]
pub struct Includers {
    pub workspace_folders: Vec<PathBuf>,
    by_folder: FxHashMap<PathBuf, Vec<Neighbour>>,
}

impl Includers {
    pub fn forget(&mut self) {
        self.by_folder.clear();
    }

    /// Of the closed models that include `file`, the one with the most files, since it is likeliest to be whole.
    pub fn find(&mut self, file: &Path, documents: &Documents) -> Option<PathBuf> {
        let folders = self.folders_around(file);
        for &folder in &folders {
            self.by_folder.entry(folder.into()).or_insert_with(|| neighbours(folder, documents));
        }
        let nearby = folders.iter().flat_map(|&folder| &self.by_folder[folder]);
        let includers = nearby.filter(|model| model.members.contains(file));
        includers.min_by_key(|model| Reverse(model.members.len())).map(|model| model.path.clone())
    }

    /// From the file's own folder up to the top of the workspace. Outside any, that folder and its parent.
    fn folders_around<'a>(&self, file: &'a Path) -> Vec<&'a Path> {
        let in_workspace = |folder: &Path| self.workspace_folders.iter().any(|top| folder.starts_with(top));
        let folders = file.ancestors().skip(1);
        if in_workspace(file) { folders.take_while(|it| in_workspace(it)).collect() } else { folders.take(2).collect() }
    }
}

fn neighbours(folder: &Path, documents: &Documents) -> Vec<Neighbour> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut paths: Vec<PathBuf> = entries.filter(|path| path.extension().is_some_and(|it| it == "mzn")).collect();
    paths.sort();
    let is_small = |path: &PathBuf| path.metadata().is_ok_and(|it| it.len() <= MAX_MODEL_BYTES);
    let real = paths.iter().take(MAX_MODELS_PER_FOLDER).map(|path| uri::real_path(path));
    let neighbour = |path: PathBuf| {
        let members = documents.gather(&path).sources.iter().map(|(_, source)| source.path.clone()).collect();
        Neighbour { path, members }
    };
    real.filter(|path| documents.get(path).is_none() && is_small(path)).map(neighbour).collect()
}
