//! Which model a data file or a solution checker belongs to. Only a command line says so, and an editor has none, so
//! the names that they share decide.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::lexical::{Part, names_in_data};
use crate::program::Files;
use crate::source::Role;
use crate::syntax::{TokenKind, Tokens, unquoted};

/// What a scan tells of a file with all that it includes.
#[derive(Clone)]
pub struct Summary {
    pub path: PathBuf,
    pub members: FxHashSet<PathBuf>,
    /// What a model declares without a value, or what data assigns.
    names: FxHashSet<String>,
}

/// How well a model suits a file. The first field counts most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fit {
    shared_names: usize,
    shared_folders: usize,
    has_same_stem: bool,
}

impl Summary {
    pub fn of(path: &Path, files: &Files) -> Self {
        let mut names = FxHashSet::default();
        for (file, source) in files.sources.iter() {
            if source.role == Role::Model {
                names.extend(declared_without_value(source.text()).into_iter().map(String::from));
            } else if source.path == path {
                let assigned = names_in_data(file, source).into_iter().filter(|it| it.part == Part::Assigned);
                names.extend(assigned.map(|it| it.name.to_owned()));
            }
        }
        Self { path: path.into(), members: files.sources.iter().map(|(_, it)| it.path.clone()).collect(), names }
    }

    /// `None` unless this is a model that has at least half of the file's names, or the same stem.
    pub fn fit(&self, file: &Self) -> Option<Fit> {
        if needs_model(&self.path) {
            return None;
        }
        let shared_names = file.names.intersection(&self.names).count();
        let shared_folders = self.path.iter().zip(&file.path).take_while(|(ours, theirs)| ours == theirs).count();
        let has_same_stem = self.path.file_prefix() == file.path.file_prefix();
        let has_enough = shared_names > 0 && 2 * shared_names >= file.names.len();
        (has_enough || has_same_stem).then_some(Fit { shared_names, shared_folders, has_same_stem })
    }
}

pub fn role_of(path: &Path) -> Role {
    match path.extension().and_then(OsStr::to_str) {
        Some("dzn") => Role::Data,
        Some("json") => Role::Json,
        _ => Role::Model,
    }
}

pub fn is_checker(path: &Path) -> bool {
    path.as_os_str().as_encoded_bytes().ends_with(b".mzc.mzn")
}

pub fn needs_model(path: &Path) -> bool {
    role_of(path) != Role::Model || is_checker(path)
}

/// The `n` of `int: n;` and the `E` of `enum E;`.
fn declared_without_value(text: &str) -> Vec<&str> {
    let (mut names, mut depth, mut name_is_due) = (Vec::new(), 0, false);
    let mut tokens = Tokens::skim(text, 0..text.len()).peekable();
    while let Some(token) = tokens.next() {
        let word = &text[token.range()];
        if name_is_due && token.kind == TokenKind::Word && tokens.peek().is_none_or(|it| it.is(b';') || it.is(b':')) {
            names.push(unquoted(word));
        }
        depth = (depth + token.nesting()).max(0);
        name_is_due = depth == 0 && (word == "enum" || word == ":" && !text[..token.start].ends_with(':'));
    }
    names
}
