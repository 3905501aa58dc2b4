//! What a command line asks for.

use std::ffi::OsString;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// A question that MiniZinc answers without reading a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Query {
    Help,
    Version,
    Other,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Warnings {
    #[default]
    Shown,
    Hidden,
    Fatal,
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
    /// The value of `-D` or `--cmdline-json-data`.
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
    /// The flag whose value this is, if it is no bare argument.
    pub flag: Option<&'static str>,
    /// Its arguments among the expanded ones, with the flag.
    pub(super) args: Range<usize>,
}

impl Input {
    pub fn is_flatzinc(&self) -> bool {
        self.place.path().is_some_and(|path| path.extension().is_some_and(|ending| ending == "fzn"))
    }

    /// The arguments that give another file in the same way.
    pub fn args_for(&self, path: &Path) -> Vec<OsString> {
        let flag = if matches!(self.place, Place::Text(_)) { Some("--data") } else { self.flag };
        flag.map(OsString::from).into_iter().chain([path.into()]).collect()
    }
}

/// The arguments, with each parameter file spelled out in its place.
#[derive(Clone, Debug, Default)]
pub struct Expansion {
    pub(super) args: Vec<OsString>,
    /// The arguments as typed, each group with the end of what it became in `args`.
    pub(super) typed: Vec<(Vec<OsString>, usize)>,
    pub parameter_files: Vec<PathBuf>,
    /// A parameter file that could not be spelled out.
    pub unreadable: Option<PathBuf>,
}

/// What an argument does, as far as a question to MiniZinc is concerned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Purpose {
    /// It decides where includes are sought.
    Search,
    /// It names an input or an output, or changes the form of messages.
    InputOutput,
    Other,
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
    /// FlatZinc or an output model goes to stdout.
    pub prints_code: bool,
    /// The output will name the model in more ways than a location does.
    pub shows_paths: bool,
    /// The solver reads stdin.
    pub is_interactive: bool,
    pub search_folders: Vec<PathBuf>,
    pub solver: Option<OsString>,
    /// A flag names the solver's executable.
    pub names_solver_executable: bool,
    /// A flag names the solver's library, or the standard one.
    pub names_library: bool,
    pub stdlib_folder: Option<PathBuf>,
    pub output_base: Option<PathBuf>,
    /// The files that flags ask MiniZinc to write.
    pub outputs: Vec<PathBuf>,
    /// A file of models or data was taken for the value of a flag. If that is wrong, MiniZinc reads it.
    pub has_doubtful_value: bool,
    /// Arguments that mean nothing here. They may to a solver.
    pub unknown: Vec<OsString>,
    pub expansion: Expansion,
    /// One for each expanded argument.
    pub(super) purposes: Vec<Purpose>,
}

impl CommandLine {
    pub fn inputs_of(&self, content: Content) -> impl Iterator<Item = &Input> {
        self.inputs.iter().filter(move |input| input.content == content)
    }

    /// The inputs that are files, and the parameter files.
    pub fn named_files(&self) -> impl Iterator<Item = &Path> {
        let inputs = self.inputs.iter().filter_map(|input| input.place.path());
        inputs.chain(self.expansion.parameter_files.iter().map(PathBuf::as_path))
    }

    /// What the names of compiled files start with, unless `--output-base` says otherwise.
    pub fn default_output_base(&self) -> PathBuf {
        let first_file = |content| self.inputs_of(content).find_map(|input| input.place.path());
        let has_stdin = self.inputs.iter().any(|input| input.place == Place::Stdin);
        let model = first_file(Content::Model).or(first_file(Content::Checker).filter(|_| !has_stdin));
        model.map_or_else(|| "mznout".into(), |model| model.with_extension(""))
    }

    /// The files that MiniZinc may write, whether a flag names them or they are named after the model.
    pub fn possible_outputs(&self) -> Vec<PathBuf> {
        let mut paths = self.outputs.clone();
        if self.compiles || self.shows_paths {
            let base = self.output_base.clone().unwrap_or_else(|| self.default_output_base());
            paths.extend(["fzn", "fzn.json", "ozn", "paths"].map(|ending| base.with_added_extension(ending)));
        }
        paths.sort();
        paths.dedup();
        paths
    }

    /// The arguments that decide where includes are sought.
    pub fn search_args(&self) -> Vec<OsString> {
        self.args_where(|purpose| purpose == Purpose::Search)
    }

    /// All arguments but the known inputs and outputs.
    pub fn setting_args(&self) -> Vec<OsString> {
        self.args_where(|purpose| purpose != Purpose::InputOutput)
    }

    fn args_where(&self, is_wanted: impl Fn(Purpose) -> bool) -> Vec<OsString> {
        let args = self.expansion.args.iter().zip(&self.purposes);
        args.filter(|&(_, &purpose)| is_wanted(purpose)).map(|(arg, _)| arg.clone()).collect()
    }

    /// The arguments for MiniZinc if no input changes.
    pub fn args(&self) -> Vec<OsString> {
        self.swapping(&[])
    }

    /// The typed arguments, with others in place of some inputs, which are in order.
    ///
    /// A parameter file is spelled out only if it names one of them. With `{"model": "m.mzn"}` in `a.mpc`, swapping
    /// that model turns `a.mpc b.mpc` into `... --model copy.mzn ... b.mpc`.
    pub fn swapping(&self, swaps: &[(&Input, Vec<OsString>)]) -> Vec<OsString> {
        let expanded = &self.expansion.args;
        let mut swaps = swaps.iter().peekable();
        let mut args = Vec::new();
        // Both count expanded arguments. A swap may reach past its group, as when `-m` ends a parameter file.
        let (mut group_start, mut done) = (0, 0);
        for (typed, group_end) in &self.expansion.typed {
            while let Some((input, swapped)) = swaps.next_if(|(input, _)| input.args.start < *group_end) {
                args.extend_from_slice(&expanded[done..input.args.start]);
                args.extend_from_slice(swapped);
                done = input.args.end;
            }
            if done == group_start {
                args.extend_from_slice(typed);
            } else if done < *group_end {
                args.extend_from_slice(&expanded[done..*group_end]);
            }
            group_start = *group_end;
            done = done.max(*group_end);
        }
        args
    }
}
