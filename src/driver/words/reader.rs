//! Reads the words as MiniZinc does: first it expands parameter files, then it goes through the flags.

use std::ffi::{OsStr, OsString};
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::flags::{self, POP_FOLDER, PUSH_FOLDER, Setting, Switch};
use super::{CommandLine, Content, Input, Place, ReadFile, parameter_file};
use crate::driver::report::Warnings;

/// Ends a cycle of parameter files, which MiniZinc refuses.
const MAX_PARAMETER_FILES: usize = 64;

pub fn read(words: &[OsString], read_file: &mut ReadFile) -> CommandLine {
    let mut expander =
        Expander { read_file, files_read: 0, folders: Folders::default(), command: CommandLine::default() };
    let mut rest = words;
    while !rest.is_empty() {
        let (typed, after) = rest.split_at(expander.expand_first(rest));
        expander.command.typed.push((typed.to_vec(), expander.command.expanded.len()));
        rest = after;
    }

    let words = expander.command.expanded.clone();
    let mut reader = Reader { command: expander.command, folders: Folders::default(), stdin_is_flatzinc: false };
    let mut next = 0;
    while next < words.len() {
        next += reader.read_at(&words, next);
    }
    reader.finish()
}

/// The pushed working directories, from which the values of flags are resolved.
#[derive(Default)]
struct Folders(Vec<PathBuf>);

impl Folders {
    fn resolve(&self, value: &OsStr) -> PathBuf {
        self.0.last().map_or_else(|| value.into(), |folder| folder.join(value))
    }
}

struct Expander<'a, 'b> {
    read_file: &'a mut ReadFile<'b>,
    files_read: usize,
    folders: Folders,
    command: CommandLine,
}

impl Expander<'_, '_> {
    /// Expands the first of the words, and gives the number that it took.
    fn expand_first(&mut self, words: &[OsString]) -> usize {
        let (taken, parameters) = match words {
            [flag, file, ..] if flag == "--param-file" => (2, Some((file, true))),
            [flag, file, ..] if flag == "--param-file-no-push" => (2, Some((file, false))),
            [flag, folder, ..] if flag == PUSH_FOLDER => {
                self.folders.0.push(folder.into());
                (2, None)
            }
            [flag, ..] if flag == POP_FOLDER => {
                self.folders.0.pop();
                (1, None)
            }
            [file, ..] if flags::has_ending(file, ".mpc") => (1, Some((file, true))),
            _ => (1, None),
        };
        match parameters {
            Some((file, pushes)) => self.expand_file(self.folders.resolve(file), pushes),
            None => self.command.expanded.extend_from_slice(&words[..taken]),
        }
        taken
    }

    fn expand_file(&mut self, path: PathBuf, pushes: bool) {
        self.files_read += 1;
        let file = (self.files_read <= MAX_PARAMETER_FILES).then(|| (self.read_file)(&path)).flatten();
        let Some(words) = file.as_deref().and_then(parameter_file::words) else {
            self.command.unreadable_parameters = Some(path);
            return;
        };
        let mut words: Vec<OsString> = words.into_iter().map(OsString::from).collect();
        if pushes {
            let folder = path.parent().filter(|&folder| folder != "").unwrap_or(Path::new("."));
            words.splice(..0, [PUSH_FOLDER.into(), folder.into()]);
            words.push(POP_FOLDER.into());
        }
        let mut next = 0;
        while next < words.len() {
            next += self.expand_first(&words[next..]);
        }
    }
}

struct Reader {
    command: CommandLine,
    folders: Folders,
    stdin_is_flatzinc: bool,
}

impl Reader {
    /// Reads one word, or a flag and its value, and gives the number of words.
    fn read_at(&mut self, words: &[OsString], at: usize) -> usize {
        let (word, next) = (&*words[at], words.get(at + 1));
        if let Some(switch) = flags::switch(word) {
            self.switch(switch, at..at + 1);
        } else if let (Some((setting, flag)), Some(value)) = (flags::setting(word), next) {
            self.set(setting, flag, value, at..at + 2);
            return 2;
        } else if let Some((setting, flag, value)) = flags::joined_setting(word) {
            self.set(setting, flag, &value, at..at + 1);
        } else if word == "-i"
            && next.is_some_and(|next| next.as_encoded_bytes().first().is_some_and(u8::is_ascii_digit))
        {
            // Before a digit it is the number of lines to skip.
            return 2;
        } else if let Some(content) = flags::content_of(word) {
            self.command.inputs.push(Input { content, place: Place::File(word.into()), flag: None, words: at..at + 1 });
        } else {
            self.command.unknown.push(word.into());
        }
        1
    }

    fn switch(&mut self, switch: Switch, words: Range<usize>) {
        let command = &mut self.command;
        match switch {
            Switch::Query(query) => command.query = command.query.or(Some(query)),
            Switch::Stdin => {
                command.inputs.push(Input { content: Content::Model, place: Place::Stdin, flag: None, words })
            }
            Switch::StdinIsFlatZinc => self.stdin_is_flatzinc = true,
            Switch::JsonStream => command.json_stream = true,
            Switch::FatalWarnings if command.warnings == Warnings::Hidden => {}
            Switch::FatalWarnings => command.warnings = Warnings::Fatal,
            Switch::NoWarnings => command.warnings = Warnings::Hidden,
            Switch::Compile => command.compiles = true,
            Switch::ShowPaths => command.shows_paths = true,
            Switch::PopFolder => _ = self.folders.0.pop(),
        }
    }

    fn set(&mut self, setting: Setting, flag: &'static str, value: &OsStr, words: Range<usize>) {
        let (command, path) = (&mut self.command, self.folders.resolve(value));
        let input = |content, place| Input { content, place, flag: Some(flag), words };
        match setting {
            Setting::Model | Setting::Data | Setting::Checker | Setting::CompileChecker => {
                command.compiles_checker |= setting == Setting::CompileChecker;
                match content_for(setting, value) {
                    Some(content) => command.inputs.push(input(content, Place::File(path))),
                    None => command.unknown.push(value.into()),
                }
            }
            Setting::DataText => command.inputs.push(input(Content::Data, Place::Text(value.into()))),
            Setting::SearchFolder => command.search_folders.push(path),
            Setting::Solver if flags::has_ending(value, ".msc") => command.solver = Some(path.into()),
            Setting::Solver => command.solver = Some(value.into()),
            Setting::SolverLibrary if Path::new(value).starts_with(".") || Path::new(value).starts_with("..") => {
                command.solver_library = Some(Path::new(".").join(path));
            }
            Setting::SolverLibrary => command.solver_library = Some(value.into()),
            Setting::StdlibFolder => command.stdlib_folder = Some(path),
            Setting::PushFolder => self.folders.0.push(value.into()),
            Setting::OutputBase => command.output_base = Some(value.into()),
            Setting::FlatOutput => command.outputs.push(path),
            Setting::PathsOutput => {
                command.shows_paths = true;
                command.outputs.push(path);
            }
            // Which it is depends on `-c`, which may yet come.
            Setting::Output => command.outputs.extend([path, value.into()]),
            Setting::Other => {}
        }
    }

    fn finish(mut self) -> CommandLine {
        if self.stdin_is_flatzinc {
            self.command.inputs.retain(|input| input.place != Place::Stdin);
        }
        self.command
    }
}

/// What a flag's file holds, if its ending suits the flag.
fn content_for(setting: Setting, file: &OsStr) -> Option<Content> {
    match (setting, flags::content_of(file)?) {
        (Setting::Data, content @ (Content::Data | Content::Json)) => Some(content),
        (Setting::Data, _) | (_, Content::Data | Content::Json) => None,
        (_, Content::Compiled) => Some(Content::Compiled),
        (Setting::Model, _) => Some(Content::Model),
        _ => Some(Content::Checker),
    }
}
