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
use super::words::{CommandLine, Content, Input, STDIN};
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

/// The name under which MiniZinc will read each file that it cannot have as it is.
type Names = BTreeMap<FileId, PathBuf>;

/// A file of a program that the command line names.
struct Root<'a> {
    position: usize,
    input: &'a Input,
    file: FileId,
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
        let needy = with_includers(files, |file| program.changes(file) || files.sources[file].reencoded);
        if needy.is_empty() {
            return Ok(());
        }
        let roots = self.roots(files);
        let input_for = |file| roots.iter().find(|root| root.file == file).map(|root| root.input);
        let names = needy.into_iter().map(|file| Ok((file, self.name_stand_in(files, file, input_for(file))?)));
        let names: Names = names.collect::<Result<_>>()?;

        for root in &roots {
            let Some(name) = names.get(&root.file) else { continue };
            refuse_to_compile_includes(self.command, root, files, &names)?;
            self.swaps.entry(root.position).or_insert_with(|| name.clone());
        }
        for (&file, name) in &names {
            let source = &files.sources[file];
            let erased = program.erase(file, Layout::Blank, self.redirect_includes(files, file, &names, disk));
            self.deliver(name, &erased.bytes)?;
            let shown = input_for(file).map_or_else(|| source.path.clone(), shown_name);
            self.stand_ins.push(StandIn::new(name, &shown).erased(source.bytes(), erased, program.generated_prefix()));
        }
        Ok(())
    }

    fn roots(&self, files: &Files) -> Vec<Root<'a>> {
        let named_files = self.command.inputs.iter().enumerate().filter(|(_, input)| input.place.path().is_some());
        let root = |position, input: &'a Input| {
            Some(Root { position, input, file: root_named(files, &input.place.source_name())? })
        };
        named_files.filter_map(|(position, input)| root(position, input)).collect()
    }

    fn name_stand_in(&mut self, files: &Files, file: FileId, input: Option<&Input>) -> Result<PathBuf> {
        let path = &files.sources[file].path;
        if path == STDIN || input.is_some_and(|input| can_pipe(self.command, input, files, file)) {
            return Ok(STDIN.into());
        }
        // The ending tells MiniZinc what a file holds, and a link's can differ from its target's.
        Ok(self.scratch()?.path_for_copy(input.and_then(|input| input.place.path()).unwrap_or(path)))
    }

    fn redirect_includes(
        &mut self,
        files: &Files,
        file: FileId,
        names: &Names,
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

    fn add_json_data(&mut self) -> Result<()> {
        for (position, input) in self.command.inputs.iter().enumerate() {
            let Some(path) = input.place.path().filter(|_| input.content == Content::Json) else { continue };
            let Some(bytes) = inputs::reencoded(path)? else { continue };
            let copy = self.scratch()?.path_for_copy(path);
            self.deliver(&copy, &bytes)?;
            self.stand_ins.push(StandIn::new(&copy, &shown_name(input)));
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

/// MiniZinc shows bare data as it was typed, and all else by its real path.
fn shown_name(input: &Input) -> PathBuf {
    let as_typed = input.place.path().filter(|_| input.flag.is_none() && input.content.is_data());
    as_typed.map_or_else(|| input.place.source_name(), PathBuf::from)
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

/// Whether MiniZinc does the same with `root` on stdin, and all that it says of it can be put right.
fn can_pipe(command: &CommandLine, input: &Input, files: &Files, root: FileId) -> bool {
    let is_only_model =
        input.content == Content::Model && command.inputs.iter().filter(|input| !input.content.is_data()).count() == 1;
    // Data can be a link to /dev/stdin.
    let stdin_is_free = !command.inputs.iter().filter_map(|input| input.place.path()).any(Path::is_symlink);
    is_only_model
        && stdin_is_free
        && !files.sources[root].bytes().is_empty()
        && includes_work_from_stdin(files, root)
        && !(command.shows_paths || may_print_name(files))
}

/// Nothing can include stdin, and what it includes is sought in the working directory.
fn includes_work_from_stdin(files: &Files, root: FileId) -> bool {
    let mut unresolved = files.get(root).includes().filter(|&(_, target)| target == Target::Elsewhere);
    !files.iter().flat_map(|file| file.includes()).any(|(_, target)| target == Target::File(root))
        && !unresolved.any(|(include, _)| Path::new(&include.name).exists())
}

/// The model's own output could hold the word `stdin`, and nothing would tell whether it means the file.
fn may_print_name(files: &Files) -> bool {
    let mut texts = files.iter().map(|file| files.sources[file.id].text());
    texts.any(|text| text.contains(STDIN) || text.contains("file_path"))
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
        include.name
    )))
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
