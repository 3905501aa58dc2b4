//! Arranges for MiniZinc to read plain text wherever the user's files are not plain.
//!
//! The usual model goes through a pipe. Any other file that changes is copied into a scratch folder,
//! and so is each file that leads to one, with its includes pointed at the copies.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::inputs::{self, root_named};
use super::restore::{StandIn, StandIns};
use super::scratch::Scratch;
use super::words::{CommandLine, Content, Input, Place, STDIN};
use super::{Failure, Result};
use crate::analysis::Analysis;
use crate::disk::{Disk, Library};
use crate::erase::{Change, Layout};
use crate::program::{Files, Target};
use crate::source::FileId;

/// What to run MiniZinc on.
pub struct Handover {
    pub words: Vec<OsString>,
    pub stdin: Option<Vec<u8>>,
    pub stand_ins: StandIns,
    /// Each checker that is given as a copy, and the user's file.
    pub checkers: Vec<(PathBuf, PathBuf)>,
    _scratch: Option<Scratch>,
}

impl Handover {
    /// `stdin` is what was read from it. `None` if MiniZinc can take the command as it is.
    pub fn arrange(
        command: &CommandLine,
        stdin: Option<Vec<u8>>,
        programs: &[Analysis],
        disk: &Disk<impl Library>,
    ) -> Result<Option<Self>> {
        let mut builder = Builder::new(command, stdin);
        for program in programs {
            builder.add_program(program, disk)?;
        }
        builder.add_json_data()?;
        builder.finish()
    }
}

struct Builder<'a> {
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
    fn new(command: &'a CommandLine, stdin: Option<Vec<u8>>) -> Self {
        let (stand_ins, swaps) = Default::default();
        Self { command, stdin, stand_ins, scratch: None, swaps, searches_scratch: false }
    }

    fn add_program(&mut self, program: &Analysis, disk: &Disk<impl Library>) -> Result<()> {
        let files = program.files();
        let names = self.name_stand_ins(program)?;
        let mut shown: FxHashMap<FileId, &Path> = FxHashMap::default();
        for (position, input) in self.command.inputs.iter().enumerate().filter(|_| !names.is_empty()) {
            let Some(path) = input.place.path() else { continue };
            let Some(root) = root_named(files, &input.place.source_name()) else { continue };
            let Some(name) = names.get(&root) else { continue };
            self.refuse_to_compile_includes(input, files, root, &names)?;
            self.swaps.entry(position).or_insert_with(|| name.clone());
            shown.extend(is_shown_as_typed(input).then_some((root, path)));
        }
        for (&file, name) in &names {
            let source = &files.sources[file];
            let erased = program.erase(file, Layout::Blank, self.redirect_includes(files, file, &names, disk));
            self.deliver(name, &erased.bytes)?;
            let shown = shown.get(&file).copied().unwrap_or(&source.path);
            self.stand_ins.push(StandIn::new(name, shown).erased(source.bytes(), erased, "mznu_"));
        }
        Ok(())
    }

    /// The name under which MiniZinc will read each file that it cannot have as it is.
    fn name_stand_ins(&mut self, program: &Analysis) -> Result<BTreeMap<FileId, PathBuf>> {
        let files = program.files();
        let mut names = BTreeMap::new();
        for file in with_includers(files, |file| program.changes(file) || files.sources[file].reencoded) {
            let path = &files.sources[file].path;
            let is_piped = path == STDIN || file == files.roots[0] && can_pipe(self.command, files);
            // The ending tells MiniZinc what a file holds, and a link's can differ from its target's.
            let typed = self.command.inputs.iter().find(|input| input.place.source_name() == *path);
            let typed = typed.and_then(|input| input.place.path()).unwrap_or(path);
            names.insert(file, if is_piped { STDIN.into() } else { self.scratch()?.path_for_copy(typed) });
        }
        Ok(names)
    }

    fn redirect_includes(
        &mut self,
        files: &Files,
        file: FileId,
        names: &BTreeMap<FileId, PathBuf>,
        disk: &Disk<impl Library>,
    ) -> Vec<Change> {
        let redirected = files.get(file).includes().filter_map(|(include, target)| {
            let Target::File(target) = target else { return None };
            let path = match (names.get(&target), disk.search(&include.name)) {
                (Some(copy), None) => copy,
                (None, None) => &files.sources[target].path,
                // It must stay a library: MiniZinc leaves those out of the model's interface.
                (Some(copy), Some(_)) => {
                    self.searches_scratch = true;
                    Path::new(copy.file_name()?)
                }
                (None, Some(_)) => return None,
            };
            Some(Change::replace(include.literal.range(), string_literal(path)))
        });
        redirected.collect()
    }

    /// A compiled checker keeps its includes, and would outlive the copies that they name.
    fn refuse_to_compile_includes(
        &self,
        input: &Input,
        files: &Files,
        root: FileId,
        names: &BTreeMap<FileId, PathBuf>,
    ) -> Result<()> {
        let is_compiled = input.content == Content::Checker && (self.command.compiles || self.command.compiles_checker);
        let is_copy = |target| matches!(target, Target::File(file) if names.contains_key(&file));
        match files.get(root).includes().find(|&(_, target)| is_compiled && is_copy(target)) {
            None => Ok(()),
            Some((include, _)) => Err(Failure(format!(
                "cannot compile the solution checker '{}': it would go on including \"{}\", which MiniZinc cannot \
                 read. Move that file's text into the checker, or include a copy made with `mznu erase`.",
                files.sources[root].path.display(),
                include.name
            ))),
        }
    }

    fn add_json_data(&mut self) -> Result<()> {
        for (position, input) in self.command.inputs.iter().enumerate() {
            let Some(path) = input.place.path().filter(|_| input.content == Content::Json) else { continue };
            let Some(bytes) = inputs::reencoded(path)? else { continue };
            let copy = self.scratch()?.path_for_copy(path);
            self.deliver(&copy, &bytes)?;
            let shown = if is_shown_as_typed(input) { path.into() } else { input.place.source_name() };
            self.stand_ins.push(StandIn::new(&copy, &shown));
            self.swaps.insert(position, copy);
        }
        Ok(())
    }

    fn scratch(&mut self) -> Result<&mut Scratch> {
        let cannot = |cause| Failure::cannot("make a folder in", &std::env::temp_dir(), &cause);
        let scratch = self.scratch.take().map_or_else(Scratch::new, Ok).map_err(cannot)?;
        Ok(self.scratch.insert(scratch))
    }

    fn deliver(&mut self, name: &Path, bytes: &[u8]) -> Result<()> {
        if name == STDIN {
            self.stdin = Some(bytes.to_vec());
            return Ok(());
        }
        fs::write(name, bytes).map_err(|cause| Failure::cannot("write", name, &cause))
    }

    fn finish(self) -> Result<Option<Handover>> {
        if self.swaps.is_empty() && self.stdin.is_none() {
            return Ok(None);
        }
        let swaps = || self.swaps.iter().map(|(&position, name)| (&self.command.inputs[position], name));
        swaps().try_for_each(|(input, _)| refuse_to_overwrite(self.command, input))?;

        // Ours come first, so that the user's own `--output-base` wins.
        let mut words: Vec<OsString> = Vec::new();
        if swaps().any(|(input, _)| matches!(input.content, Content::Model | Content::Checker)) {
            words.extend(["--output-base".into(), self.command.default_output_base().into()]);
        }
        if let Some(scratch) = self.scratch.as_ref().filter(|_| self.searches_scratch) {
            words.extend(["-I".into(), scratch.path().into()]);
        }
        let words_for =
            |input: &Input, name: &Path| if name == STDIN { vec!["-".into()] } else { input.words_for(name) };
        let swapped: Vec<_> = swaps().map(|(input, name)| (input, words_for(input, name))).collect();
        words.extend(self.command.swapping(&swapped));

        let checkers = swaps().filter(|(input, _)| input.content == Content::Checker);
        let checkers = checkers.filter_map(|(input, copy)| Some((copy.clone(), input.place.path()?.into()))).collect();
        Ok(Some(Handover { words, stdin: self.stdin, stand_ins: self.stand_ins, checkers, _scratch: self.scratch }))
    }
}

/// MiniZinc shows every other file by its real path.
fn is_shown_as_typed(input: &Input) -> bool {
    input.flag.is_none() && matches!(input.content, Content::Data | Content::Json)
}

/// The files that are `chosen`, and all that lead to one through includes.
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
        let direct = includers.remove(file).unwrap_or_default();
        found.extend(direct.into_iter().filter(|&includer| seen.insert(includer)));
        next += 1;
    }
    found
}

/// Whether MiniZinc does the same with the first root on stdin, and all that it says of it can be put right.
fn can_pipe(command: &CommandLine, files: &Files) -> bool {
    let root = files.roots[0];
    let source = &files.sources[root];
    let mut models = command.inputs.iter().filter(|input| !matches!(input.content, Content::Data | Content::Json));
    let is_alone = matches!((models.next(), models.next()), (Some(model), None)
        if model.content == Content::Model && model.place.source_name() == source.path);
    let is_included = files.iter().flat_map(|file| file.includes()).any(|(_, target)| target == Target::File(root));
    let finds_other_files = files
        .get(root)
        .includes()
        .any(|(include, target)| target == Target::Elsewhere && Path::new(&include.name).exists());
    let may_print_name = command.shows_paths
        || files
            .iter()
            .any(|file| [STDIN, "file_path"].iter().any(|word| files.sources[file.id].text().contains(word)));
    let may_need_stdin =
        command.inputs.iter().any(|input| matches!(&input.place, Place::File(path) if path.is_symlink()));
    is_alone && !(source.bytes().is_empty() || is_included || finds_other_files || may_print_name || may_need_stdin)
}

/// FlatZinc or solutions in its place would lose the model with its units.
fn refuse_to_overwrite(command: &CommandLine, input: &Input) -> Result<()> {
    let real_path = input.place.source_name();
    match command.outputs.iter().find(|output| output.canonicalize().is_ok_and(|output| output == real_path)) {
        Some(output) => Err(Failure(format!("'{}' is an input, so it cannot be an output too", output.display()))),
        None => Ok(()),
    }
}

fn string_literal(path: &Path) -> String {
    let mut literal = String::from('"');
    for &byte in path.as_os_str().as_encoded_bytes() {
        match byte {
            b'"' | b'\\' | ..b' ' | 0x7F.. => _ = write!(literal, "\\{byte:03o}"),
            _ => literal.push(byte.into()),
        }
    }
    literal + "\""
}
