//! Learns what MiniZinc's search path has for each include, with a few starts of MiniZinc for any number of them.
//!
//! It guesses from the folders that it knows, and MiniZinc then confirms all guesses together. A wrong one shows a new
//! folder, and the guessing starts again. Where that leads nowhere, MiniZinc is asked about each name by itself.

use std::mem;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::failure::Result;
use super::probe::{Probe, Verdict};
use crate::disk;

/// Each round finds a folder, or the order of two. Real search paths have few.
const MAX_ROUNDS: usize = 8;

pub struct SearchPath<'a> {
    probe: &'a Probe<'a>,
    /// Those that are known to be on it, in their likely order.
    folders: Vec<PathBuf>,
    /// What MiniZinc has said or confirmed.
    answers: FxHashMap<PathBuf, Option<PathBuf>>,
    guesses: FxHashMap<PathBuf, Option<PathBuf>>,
    rounds_left: usize,
}

impl<'a> SearchPath<'a> {
    pub fn new(probe: &'a Probe<'a>, folders: Vec<PathBuf>) -> Self {
        Self { probe, folders, answers: FxHashMap::default(), guesses: FxHashMap::default(), rounds_left: MAX_ROUNDS }
    }

    /// The file that `include "name";` means, if it is on the search path. Only [`Self::confirm`] makes that sure.
    pub fn find(&mut self, name: &Path) -> Result<Option<PathBuf>> {
        if let Some(known) = self.answers.get(name).or(self.guesses.get(name)) {
            return Ok(known.clone());
        }
        // Any solver may have its own version of a standard file.
        if self.rounds_left == 0 || disk::is_standard_file(name) || !Probe::can_confirm(name) {
            return self.ask(name);
        }
        let guess = disk::search(&self.folders, name);
        self.guesses.insert(name.into(), guess.clone());
        Ok(guess)
    }

    /// Whether all that was found is right. If not, the guesses are forgotten, and the files must be sought again.
    pub fn confirm(&mut self) -> Result<bool> {
        let guesses = mem::take(&mut self.guesses);
        let Verdict::Doubted { read_instead } = self.probe.confirm(&guesses)? else {
            self.answers.extend(guesses);
            return Ok(true);
        };
        let wrong = read_instead.and_then(|file| guesses.into_keys().find(|name| folder_with(name, &file).is_some()));
        match wrong {
            Some(name) => {
                let folder = self.ask(&name)?.and_then(|file| folder_with(&name, &file));
                self.folders.splice(..0, folder);
                self.rounds_left -= 1;
            }
            None => self.rounds_left = 0,
        }
        Ok(false)
    }

    /// The names for which it has a file.
    pub fn into_names(self) -> impl Iterator<Item = PathBuf> {
        self.answers.into_iter().filter_map(|(name, found)| found.and(Some(name)))
    }

    fn ask(&mut self, name: &Path) -> Result<Option<PathBuf>> {
        let found = self.probe.locate(name)?;
        self.answers.insert(name.into(), found.clone());
        Ok(found)
    }
}

/// `/lib` for `parts/a.mzn` and `/lib/parts/a.mzn`.
fn folder_with(name: &Path, file: &Path) -> Option<PathBuf> {
    let name = name.strip_prefix(".").unwrap_or(name);
    let folder = file.ancestors().nth(name.components().count())?;
    file.ends_with(name).then(|| folder.into())
}
