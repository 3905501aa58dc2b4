//! MiniZinc's second step with a command line: it goes through the flags, from left to right.

use std::ffi::{OsStr, OsString};
use std::ops::Range;

use super::command_line::{CommandLine, Content, Expansion, Input, Place, Purpose, Warnings};
use super::expand::{PushedFolders, ReadFile, expand};
use super::flags::{self, Setting, Switch};

impl CommandLine {
    /// Never fails: what is wrong with a command line is for MiniZinc to say.
    pub fn parse(args: &[OsString], read_file: &mut ReadFile) -> Self {
        parse(expand(args, read_file), &[])
    }

    /// The same arguments, now that the solver has told which of its own flags take a value.
    pub fn with_solver_flags(self, solver_flags: &[String]) -> Self {
        parse(self.expansion, solver_flags)
    }
}

fn parse(expansion: Expansion, solver_flags: &[String]) -> CommandLine {
    let args = &expansion.args;
    // It changes what `-i` means, wherever it stands.
    let compiles = args.iter().any(|arg| flags::switch(arg) == Some(Switch::Compile));
    let command = CommandLine { compiles, ..CommandLine::default() };
    let mut parser = Parser { command, solver_flags, folders: PushedFolders::default(), stdin_is_flatzinc: false };
    let mut purposes = Vec::new();
    while purposes.len() < args.len() {
        let (taken, purpose) = parser.parse_at(args, purposes.len());
        purposes.extend(std::iter::repeat_n(purpose, taken));
    }
    if parser.stdin_is_flatzinc {
        parser.command.inputs.retain(|input| input.place != Place::Stdin);
    }
    CommandLine { expansion, purposes, ..parser.command }
}

struct Parser<'a> {
    command: CommandLine,
    solver_flags: &'a [String],
    folders: PushedFolders,
    stdin_is_flatzinc: bool,
}

impl Parser<'_> {
    /// Reads one argument, or a flag and its value. Gives their number, and what they are for.
    fn parse_at(&mut self, args: &[OsString], at: usize) -> (usize, Purpose) {
        let (arg, next) = (&*args[at], args.get(at + 1));
        if let Some(switch) = flags::switch(arg) {
            (1, self.switch(switch, at..at + 1))
        } else if let (Some((setting, flag)), Some(value)) = (flags::setting(arg), next) {
            (2, self.set(setting, flag, value, at..at + 2))
        } else if let Some(value) = next.filter(|next| self.takes_value(arg, next)) {
            (2, self.set(Setting::Other, "", value, at..at + 2))
        } else if let Some((setting, flag, value)) = flags::joined_setting(arg) {
            (1, self.set(setting, flag, &value, at..at + 1))
        } else if let Some(content) = flags::content_of(arg) {
            self.command.inputs.push(Input { content, place: Place::File(arg.into()), flag: None, args: at..at + 1 });
            (1, Purpose::InputOutput)
        } else {
            self.command.unknown.push(arg.into());
            (1, Purpose::Other)
        }
    }

    /// For the flags that take a value only in some runs.
    fn takes_value(&self, flag: &OsStr, next: &OsStr) -> bool {
        if flag == "-i" {
            // Before a digit it is the number of lines of solver output to skip.
            return !self.command.compiles && next.as_encoded_bytes().first().is_some_and(u8::is_ascii_digit);
        }
        self.solver_flags.iter().any(|known| flag == known.as_str())
    }

    fn switch(&mut self, switch: Switch, args: Range<usize>) -> Purpose {
        let command = &mut self.command;
        match switch {
            Switch::Query(query) => command.query = command.query.or(Some(query)),
            Switch::Stdin => {
                command.inputs.push(Input { content: Content::Model, place: Place::Stdin, flag: None, args })
            }
            Switch::StdinIsFlatZinc => self.stdin_is_flatzinc = true,
            Switch::JsonStream => command.json_stream = true,
            Switch::FatalWarnings if command.warnings == Warnings::Hidden => {}
            Switch::FatalWarnings => command.warnings = Warnings::Fatal,
            Switch::NoWarnings => command.warnings = Warnings::Hidden,
            Switch::Compile => return Purpose::Other,
            Switch::PrintCode => command.prints_code = true,
            Switch::ShowPaths => command.shows_paths = true,
            Switch::Interactive => command.is_interactive = true,
            Switch::PopFolder => {
                self.folders.pop();
                return Purpose::Search;
            }
        }
        Purpose::InputOutput
    }

    fn set(&mut self, setting: Setting, flag: &'static str, value: &OsStr, args: Range<usize>) -> Purpose {
        let (command, path) = (&mut self.command, self.folders.resolve(value));
        let input = |content, place| Input { content, place, flag: Some(flag), args };
        match setting {
            Setting::Model | Setting::Data | Setting::Checker | Setting::CompileChecker => {
                command.compiles_checker |= setting == Setting::CompileChecker;
                let Some(content) = content_for(setting, value) else {
                    command.unknown.push(value.into());
                    return Purpose::Other;
                };
                command.inputs.push(input(content, Place::File(path)));
            }
            Setting::DataText => command.inputs.push(input(Content::Data, Place::Text(value.into()))),
            Setting::JsonText => command.inputs.push(input(Content::Json, Place::Text(value.into()))),
            Setting::SearchFolder => command.search_folders.push(path),
            Setting::Solver => command.solver = Some(value.into()),
            Setting::SolverExecutable => command.names_solver_executable = true,
            Setting::SolverLibrary => command.names_library = true,
            Setting::StdlibFolder => (command.names_library, command.stdlib_folder) = (true, Some(path)),
            Setting::PushFolder => self.folders.push(value),
            Setting::OutputBase => command.output_base = Some(value.into()),
            Setting::FlatOutput => command.outputs.push(path),
            Setting::PathsOutput => {
                command.shows_paths = true;
                command.outputs.push(path);
            }
            // MiniZinc resolves only some of these from a pushed folder, and either file must be kept safe.
            Setting::Output => command.outputs.extend([path, value.into()]),
            Setting::OtherOutput => command.outputs.push(value.into()),
            Setting::Other => command.has_doubtful_value |= flags::content_of(value).is_some(),
        }
        purpose_of(setting)
    }
}

fn purpose_of(setting: Setting) -> Purpose {
    match setting {
        Setting::SearchFolder
        | Setting::Solver
        | Setting::SolverExecutable
        | Setting::SolverLibrary
        | Setting::StdlibFolder
        | Setting::PushFolder => Purpose::Search,
        Setting::Other => Purpose::Other,
        _ => Purpose::InputOutput,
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
