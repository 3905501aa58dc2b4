//! Arranges for MiniZinc to read plain text wherever the user's files are not plain.
//!
//! The usual model goes through a pipe. Any other file that changes is copied into a scratch folder,
//! and so is each file that leads to one, with its includes pointed at the copies.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::args::{CommandLine, Content, Input, Place, STDIN};
use super::discovery::Setup;
use super::failure::{Failure, Result};
use super::inputs::{self, root_named};
use super::minizinc::string_literal;
use super::piping;
use super::scratch::Scratch;
use crate::analysis::Analysis;
use crate::erase::{Change, Layout};
use crate::program::{Files, Target};
use crate::source::FileId;
use crate::source_map::{StandIn, StandIns};

/// What to run MiniZinc on.
pub struct Handover {
    pub args: Vec<OsString>,
    pub stdin: Option<Vec<u8>>,
    pub stand_ins: StandIns,
    /// Each checker that is given as a copy, and the user's file.
    pub checkers: Vec<(PathBuf, PathBuf)>,
    /// Holds the copies.
    #[cfg_attr(not(unix), expect(dead_code, reason = "only the solver shim looks into it"))]
    pub scratch: Option<Scratch>,
}

impl Handover {
    /// `None` if MiniZinc can take the command as it is.
    pub fn arrange(setup: &Setup, programs: &[Analysis]) -> Result<Option<Self>> {
        let mut builder = Builder::new(setup);
        for program in programs {
            builder.add_program(program)?;
        }
        builder.add_json_data(programs.first())?;
        Ok(builder.finish())
    }
}

/// The name under which MiniZinc will read each file that it cannot have as it is.
type Names = BTreeMap<FileId, PathBuf>;

/// A file of a program that the command line names.
struct Root<'a> {
    position: usize,
    input: &'a Input,
    file: FileId,
}

struct Builder<'a> {
    setup: &'a Setup,
    command: &'a CommandLine,
    stdin: Option<Vec<u8>>,
    stand_ins: StandIns,
    scratch: Option<Scratch>,
    /// What MiniZinc gets for an input, by the input's position: a copy, or `stdin`.
    swaps: BTreeMap<usize, PathBuf>,
    /// Some copy is included through `-I`.
    searches_scratch: bool,
}

impl<'a> Builder<'a> {
    fn new(setup: &'a Setup) -> Self {
        let (stand_ins, swaps) = Default::default();
        let (command, stdin) = (&setup.command, setup.stdin.clone());
        Self { setup, command, stdin, stand_ins, scratch: None, swaps, searches_scratch: false }
    }

    fn add_program(&mut self, program: &Analysis) -> Result<()> {
        let files = program.files();
        let replaced = with_includers(files, |file| program.changes(file) || files.sources[file].reencoded);
        if replaced.is_empty() {
            return Ok(());
        }
        let roots = self.roots(files);
        let input_for = |file| roots.iter().find(|root| root.file == file).map(|root| root.input);
        let stays_in_folder = piping::seeks_beside_model(files);
        let mut names = Names::new();
        for file in replaced {
            names.insert(file, self.name_stand_in(files, file, input_for(file), stays_in_folder)?);
        }

        for root in &roots {
            let Some(name) = names.get(&root.file) else { continue };
            refuse_to_compile_includes(self.command, root, files, &names)?;
            self.swaps.entry(root.position).or_insert_with(|| name.clone());
        }
        for (&file, name) in &names {
            let source = &files.sources[file];
            let erased = program.erase(file, Layout::Blank, self.redirect_includes(files, file, &names));
            self.deliver(name, &erased.bytes)?;
            let shown = input_for(file).map_or_else(|| source.path.clone(), shown_name);
            self.stand_ins.push(StandIn::new(name, &shown).erased(source.bytes(), erased, program.generated_prefix()));
        }
        Ok(())
    }

    fn roots(&self, files: &Files) -> Vec<Root<'a>> {
        let mut roots = Vec::new();
        for (position, input) in self.command.inputs.iter().enumerate() {
            if input.place != Place::Stdin
                && input.content != Content::Json
                && let Some(file) = root_named(files, &input.place.source_name())
            {
                roots.push(Root { position, input, file });
            }
        }
        roots
    }

    fn name_stand_in(
        &mut self,
        files: &Files,
        file: FileId,
        input: Option<&Input>,
        stays_in_folder: bool,
    ) -> Result<PathBuf> {
        let real_path = &files.sources[file].path;
        if real_path == STDIN || input.is_some_and(|input| piping::can_pipe(self.setup, input, files, file)) {
            return Ok(STDIN.into());
        }
        // The ending tells MiniZinc what a file holds, and a link's can differ from its target's.
        let typed_path = input.map_or(real_path.as_path(), typed_name);
        match real_path.parent().filter(|_| stays_in_folder && real_path.is_absolute()) {
            Some(folder) => self.scratch()?.path_for_copy_in(folder, typed_path),
            None => Ok(self.scratch()?.path_for_copy(typed_path)),
        }
    }

    fn redirect_includes(&mut self, files: &Files, file: FileId, names: &Names) -> Vec<Change> {
        let mut changes = Vec::new();
        for (include, target) in files.get(file).includes() {
            let Target::File(target) = target else { continue };
            let is_on_search_path = self.setup.on_search_path.contains(&include.path);
            let path = match (names.get(&target), is_on_search_path) {
                (Some(copy), true) => self.keep_on_search_path(copy),
                (Some(copy), false) => copy,
                (None, true) => continue,
                (None, false) => &files.sources[target].path,
            };
            changes.push(Change::replace(include.literal.range(), string_literal(path)));
        }
        changes
    }

    /// The name by which to include a copy as a library: MiniZinc leaves those out of the model's interface.
    fn keep_on_search_path<'p>(&mut self, copy: &'p Path) -> &'p Path {
        let bare_name = self.scratch.as_ref().and_then(|scratch| copy.strip_prefix(scratch.path()).ok());
        let bare_name = bare_name.filter(|_| !self.setup.solver.takes_minizinc);
        self.searches_scratch |= bare_name.is_some();
        bare_name.unwrap_or(copy)
    }

    /// MiniZinc gives a place in JSON only for a syntax error, and a file with one is not converted.
    fn add_json_data(&mut self, model: Option<&Analysis>) -> Result<()> {
        for (position, input) in self.command.inputs.iter().enumerate().filter(|(_, it)| it.content == Content::Json) {
            let Some(bytes) = plain_json(input, model)? else { continue };
            let copy = self.scratch()?.path_for_copy(typed_name(input));
            self.deliver(&copy, &bytes)?;
            self.stand_ins.push(StandIn::new(&copy, &shown_name(input)));
            self.swaps.insert(position, copy);
        }
        Ok(())
    }

    fn scratch(&mut self) -> Result<&mut Scratch> {
        let scratch = self.scratch.take().map_or_else(Scratch::new, Ok)?;
        Ok(self.scratch.insert(scratch))
    }

    fn deliver(&mut self, name: &Path, bytes: &[u8]) -> Result<()> {
        if name == STDIN {
            self.stdin = Some(bytes.to_vec());
            return Ok(());
        }
        fs::write(name, bytes).map_err(|cause| Failure::cannot("write", name, &cause))
    }

    fn finish(self) -> Option<Handover> {
        if self.swaps.is_empty() && self.stdin.is_none() {
            return None;
        }
        let (mut swapped, mut checkers, mut swaps_model) = (Vec::new(), Vec::new(), false);
        for (&position, name) in &self.swaps {
            let input = &self.command.inputs[position];
            swapped.push((input, if name == STDIN { vec!["-".into()] } else { input.args_for(name) }));
            swaps_model |= !input.content.is_data();
            if let (Content::Checker, Some(original)) = (input.content, input.place.path()) {
                checkers.push((name.clone(), original.into()));
            }
        }

        // Ours come first, so that the user's own `--output-base` wins.
        let mut args: Vec<OsString> = Vec::new();
        if swaps_model && !self.setup.solver.takes_minizinc {
            args.extend(["--output-base".into(), self.command.default_output_base().into()]);
        }
        if let Some(scratch) = self.scratch.as_ref().filter(|_| self.searches_scratch) {
            args.extend(["-I".into(), scratch.path().into()]);
        }
        args.extend(self.command.swapping(&swapped));
        Some(Handover { args, stdin: self.stdin, stand_ins: self.stand_ins, checkers, scratch: self.scratch })
    }
}

/// `None` if MiniZinc can read it as it is.
fn plain_json(input: &Input, model: Option<&Analysis>) -> Result<Option<Vec<u8>>> {
    if let Some(model) = model
        && let Some(file) = root_named(model.files(), &input.place.source_name()).filter(|&file| model.changes(file))
    {
        return Ok(Some(model.erase(file, Layout::Blank, Vec::new()).bytes));
    }
    input.place.path().map_or(Ok(None), inputs::reencoded)
}

/// Text from the command line is handed over as a file, since its conversions could make it too long for one.
fn typed_name(input: &Input) -> &Path {
    input.place.path().unwrap_or(Path::new(if input.content == Content::Json { "text.json" } else { "text.dzn" }))
}

/// MiniZinc shows bare data as it was typed, and all else by its real path.
fn shown_name(input: &Input) -> PathBuf {
    let as_typed = input.place.path().filter(|_| input.flag.is_none() && input.content.is_data());
    as_typed.map_or_else(|| input.place.source_name(), PathBuf::from)
}

/// The files that are `chosen`, and all that lead to one: a breadth-first search against the includes.
/// If `m` includes `a` and `b`, and `a` includes `c`, then choosing `c` gives `c`, `a` and `m`.
fn with_includers(files: &Files, chosen: impl Fn(FileId) -> bool) -> Vec<FileId> {
    let mut includers: FxHashMap<FileId, Vec<FileId>> = FxHashMap::default();
    for file in files.iter() {
        for (_, target) in file.includes() {
            if let Target::File(included) = target {
                includers.entry(included).or_default().push(file.id);
            }
        }
    }
    let mut found: Vec<FileId> = files.iter().map(|file| file.id).filter(|&file| chosen(file)).collect();
    let mut seen: FxHashSet<FileId> = found.iter().copied().collect();
    let mut next = 0;
    while let Some(file) = found.get(next) {
        for includer in includers.remove(file).unwrap_or_default() {
            if seen.insert(includer) {
                found.push(includer);
            }
        }
        next += 1;
    }
    found
}

/// A compiled checker keeps its includes, and would outlive the copies that they name.
fn refuse_to_compile_includes(command: &CommandLine, root: &Root, files: &Files, names: &Names) -> Result<()> {
    let is_compiled = root.input.content == Content::Checker && (command.compiles || command.compiles_checker);
    let is_copy = |target| matches!(target, Target::File(file) if names.contains_key(&file));
    let Some((include, _)) = files.get(root.file).includes().find(|&(_, target)| is_compiled && is_copy(target)) else {
        return Ok(());
    };
    Err(Failure(format!(
        "cannot compile the solution checker '{}': it would go on including \"{}\", which MiniZinc cannot read. \
         Move that file's text into the checker, or include a copy made with `mznu erase`.",
        files.sources[root.file].path.display(),
        include.path.display()
    )))
}
