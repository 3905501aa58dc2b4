//! MiniZinc's command line: which words name inputs and outputs, and how to swap some and keep the rest.
//! Nothing here touches the disk.

mod flags;
mod parameter_file;
mod reader;

use std::ffi::OsString;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::report::Warnings;

/// MiniZinc's name for a model that comes on standard input.
pub const STDIN: &str = "stdin";

/// A question that MiniZinc answers without reading a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Query {
    Help,
    Version,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Model,
    Checker,
    Data,
    Json,
    /// FlatZinc, or a compiled checker.
    Compiled,
}

impl Content {
    pub fn is_data(self) -> bool {
        matches!(self, Self::Data | Self::Json)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    /// A path from the working directory.
    File(PathBuf),
    Stdin,
    /// The value of `-D`.
    Text(OsString),
}

impl Place {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::Stdin | Self::Text(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Input {
    pub content: Content,
    pub place: Place,
    /// The flag whose value this is, if it is no bare word.
    pub flag: Option<&'static str>,
    /// Its words among the expanded ones, with the flag.
    words: Range<usize>,
}

impl Input {
    /// The words that give another file in the same way.
    pub fn words_for(&self, path: &Path) -> Vec<OsString> {
        self.flag.map(OsString::from).into_iter().chain([path.into()]).collect()
    }
}

#[derive(Debug, Default)]
pub struct CommandLine {
    pub query: Option<Query>,
    pub inputs: Vec<Input>,
    pub json_stream: bool,
    pub warnings: Warnings,
    /// Stop at FlatZinc.
    pub compiles: bool,
    pub compiles_checker: bool,
    /// The output will name the model in more ways than a location does.
    pub shows_paths: bool,
    pub search_folders: Vec<PathBuf>,
    pub solver: Option<OsString>,
    pub solver_library: Option<PathBuf>,
    pub stdlib_folder: Option<PathBuf>,
    pub output_base: Option<PathBuf>,
    /// The files that flags ask MiniZinc to write.
    pub outputs: Vec<PathBuf>,
    /// Words that mean nothing here. They may to a solver.
    pub unknown: Vec<OsString>,
    pub unreadable_parameters: Option<PathBuf>,
    /// The words with the parameter files expanded in place.
    expanded: Vec<OsString>,
    /// The words as typed, each group with the end of what it became in `expanded`.
    typed: Vec<(Vec<OsString>, usize)>,
}

/// Gives the bytes of a parameter file.
pub type ReadFile<'a> = dyn FnMut(&Path) -> Option<Vec<u8>> + 'a;

impl CommandLine {
    /// Never fails: what is wrong with a command line is for MiniZinc to say.
    pub fn read(words: &[OsString], read_file: &mut ReadFile) -> Self {
        reader::read(words, read_file)
    }

    pub fn inputs_of(&self, content: Content) -> impl Iterator<Item = &Input> {
        self.inputs.iter().filter(move |input| input.content == content)
    }

    /// What the names of compiled files start with, unless `--output-base` says otherwise.
    pub fn default_output_base(&self) -> PathBuf {
        let first_file = |content| self.inputs_of(content).find_map(|input| input.place.path());
        let has_stdin = self.inputs.iter().any(|input| input.place == Place::Stdin);
        let model = first_file(Content::Model).or(first_file(Content::Checker).filter(|_| !has_stdin));
        model.map_or_else(|| "mznout".into(), |model| model.with_extension(""))
    }

    /// The typed words, with other words in place of some inputs, which are in order.
    /// A parameter file that names one of them is spelled out.
    pub fn swapping(&self, swaps: &[(&Input, Vec<OsString>)]) -> Vec<OsString> {
        let mut swaps = swaps.iter().peekable();
        let mut words = Vec::new();
        let (mut start, mut copied) = (0, 0);
        for (typed, end) in &self.typed {
            while let Some((input, swapped)) = swaps.next_if(|(input, _)| input.words.start < *end) {
                words.extend_from_slice(&self.expanded[copied..input.words.start]);
                words.extend_from_slice(swapped);
                copied = input.words.end;
            }
            words.extend_from_slice(if copied == start { typed } else { &self.expanded[copied.min(*end)..*end] });
            (start, copied) = (*end, copied.max(*end));
        }
        words
    }
}

#[cfg(test)]
mod tests;
