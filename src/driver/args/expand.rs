//! MiniZinc's first step with a command line: each parameter file gives way to the arguments that it holds.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::command_line::Expansion;
use super::flags::{self, POP_FOLDER, PUSH_FOLDER};
use super::parameter_file;

/// Ends a cycle of parameter files, which MiniZinc refuses.
const MAX_PARAMETER_FILES: usize = 64;

pub struct ParameterFile {
    /// The files that it names are sought from here, and not from a link to it.
    pub real_path: PathBuf,
    pub bytes: Vec<u8>,
    /// It was a pipe, so nothing is left in it for MiniZinc.
    pub is_used_up: bool,
}

pub type ReadFile<'a> = dyn FnMut(&Path) -> Option<ParameterFile> + 'a;

pub fn expand(args: &[OsString], read_file: &mut ReadFile) -> Expansion {
    let mut expander =
        Expander { read_file, folders: PushedFolders::default(), expansion: Expansion::default(), used_up_file: false };
    let mut rest = args;
    while !rest.is_empty() {
        let start = expander.expansion.args.len();
        let (typed, after) = rest.split_at(expander.expand_first(rest));
        let expansion = &mut expander.expansion;
        let group = if std::mem::take(&mut expander.used_up_file) { &expansion.args[start..] } else { typed };
        expansion.typed.push((group.to_vec(), expansion.args.len()));
        rest = after;
    }
    expander.expansion
}

/// The stack of `--push-working-directory`. The values of flags are resolved from its top.
#[derive(Default)]
pub struct PushedFolders(Vec<PathBuf>);

impl PushedFolders {
    pub fn push(&mut self, folder: &OsStr) {
        self.0.push(folder.into());
    }

    pub fn pop(&mut self) {
        self.0.pop();
    }

    pub fn resolve(&self, value: &OsStr) -> PathBuf {
        self.0.last().map_or_else(|| value.into(), |folder| folder.join(value))
    }
}

struct Expander<'a, 'b> {
    read_file: &'a mut ReadFile<'b>,
    folders: PushedFolders,
    expansion: Expansion,
    /// Some file of the current group cannot be read again.
    used_up_file: bool,
}

impl Expander<'_, '_> {
    /// Expands the first of the arguments, and gives the number that it took.
    fn expand_first(&mut self, args: &[OsString]) -> usize {
        let (taken, parameters) = match args {
            [flag, file, ..] if flag == "--param-file" => (2, Some((file, true))),
            [flag, file, ..] if flag == "--param-file-no-push" => (2, Some((file, false))),
            [flag, folder, ..] if flag == PUSH_FOLDER => {
                self.folders.push(folder);
                (2, None)
            }
            [flag, ..] if flag == POP_FOLDER => {
                self.folders.pop();
                (1, None)
            }
            [file, ..] if flags::has_ending(file, ".mpc") => (1, Some((file, true))),
            _ => (1, None),
        };
        match parameters {
            Some((file, pushes)) => self.expand_file(self.folders.resolve(file), pushes),
            None => self.expansion.args.extend_from_slice(&args[..taken]),
        }
        taken
    }

    fn expand_file(&mut self, path: PathBuf, pushes: bool) {
        let Some((file, mut args)) = self.read(&path) else {
            self.expansion.unreadable = Some(path);
            return;
        };
        self.expansion.parameter_files.push(path);
        self.used_up_file |= file.is_used_up;
        if pushes {
            let folder = file.real_path.parent().filter(|&folder| folder != "").unwrap_or(Path::new("."));
            args.splice(..0, [PUSH_FOLDER.into(), folder.into()]);
            args.push(POP_FOLDER.into());
        }
        let mut next = 0;
        while next < args.len() {
            next += self.expand_first(&args[next..]);
        }
    }

    fn read(&mut self, path: &Path) -> Option<(ParameterFile, Vec<OsString>)> {
        if self.expansion.parameter_files.len() >= MAX_PARAMETER_FILES {
            return None;
        }
        let file = (self.read_file)(path)?;
        let args = parameter_file::args(&file.bytes)?;
        Some((file, args))
    }
}
