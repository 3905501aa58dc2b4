//! What MiniZinc's flags and file endings mean to us.

use std::ffi::{OsStr, OsString};

use super::command_line::{Content, Query};
use crate::source::os_string;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    Query(Query),
    Stdin,
    StdinIsFlatZinc,
    JsonStream,
    FatalWarnings,
    NoWarnings,
    Compile,
    PrintCode,
    ShowPaths,
    Interactive,
    PopFolder,
}

/// A flag that takes a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    Model,
    Data,
    DataText,
    JsonText,
    Checker,
    CompileChecker,
    SearchFolder,
    Solver,
    SolverExecutable,
    SolverLibrary,
    StdlibFolder,
    PushFolder,
    OutputBase,
    FlatOutput,
    PathsOutput,
    /// Solutions, or the FlatZinc when compiling.
    Output,
    /// A file that is named from the working directory, whatever folder was pushed.
    OtherOutput,
    /// All that matters is that its value is no input.
    Other,
}

pub const PUSH_FOLDER: &str = "--push-working-directory";
pub const POP_FOLDER: &str = "--pop-working-directory";

const SWITCHES: &[(Switch, &str)] = &[
    (Switch::Query(Query::Help), "-h --help"),
    (Switch::Query(Query::Version), "--version"),
    (Switch::Query(Query::Other), "--solvers --solvers-json --solver-json --config-dirs --ozn-file"),
    (Switch::Stdin, "- --input-from-stdin"),
    (Switch::StdinIsFlatZinc, "--input-is-flatzinc"),
    (Switch::JsonStream, "--json-stream"),
    (Switch::FatalWarnings, "-Werror"),
    (Switch::NoWarnings, "-w --disable-warnings"),
    (Switch::Compile, "-c --compile"),
    (Switch::ShowPaths, "-v -l --verbose --verbose-compilation --output-detailed-timing"),
    (Switch::ShowPaths, "--keep-paths --output-paths --output-paths-to-stdout --fzn-needs-paths"),
    (Switch::PrintCode, "--output-to-stdout --output-fzn-to-stdout --output-ozn-to-stdout"),
    (Switch::Interactive, "--fzn-interactive"),
    (Switch::PopFolder, POP_FOLDER),
];

const SETTINGS: &[(Setting, &str)] = &[
    (Setting::Model, "-m --model"),
    (Setting::Data, "-d --data"),
    (Setting::DataText, "-D --cmdline-data"),
    (Setting::JsonText, "--cmdline-json-data"),
    (Setting::Checker, "--checker --solution-checker"),
    (Setting::CompileChecker, "--compile-solution-checker"),
    (Setting::SearchFolder, "-I --search-dir"),
    (Setting::Solver, "--solver"),
    (Setting::SolverExecutable, "--fzn-cmd --flatzinc-cmd --minizinc-cmd --nl-cmd --nonlinear-cmd"),
    (Setting::SolverLibrary, "-G --globals-dir --mzn-globals-dir --solver-globals-dir"),
    (Setting::StdlibFolder, "--stdlib-dir"),
    (Setting::PushFolder, PUSH_FOLDER),
    (Setting::OutputBase, "--output-base"),
    (Setting::FlatOutput, "--fzn --output-fzn-to-file --ozn --output-ozn-to-file"),
    (Setting::PathsOutput, "--output-paths-to-file"),
    (Setting::Output, "-o --output-to-file"),
    (Setting::Output, "--output-non-canonical --output-non-canon --output-raw"),
    (Setting::OtherOutput, "--writeModel --writemodel --exportModel --exportmodel --writeParam --writeparam"),
    (Setting::Other, "--time-limit -t --solver-time-limit --fzn-time-limit -r --seed --random-seed"),
    (Setting::Other, "-O --pre-passes --MIPDMaxIntvEE --MIPDMaxDensEE --fzn-format"),
    (Setting::Other, "--output-mode --only-sections --not-sections --ignore-lines --ignore-leading-lines"),
    (Setting::Other, "--soln-sep --soln-separator --solution-separator --soln-comma --solution-comma"),
    (Setting::Other, "--unsat-msg --unsatisfiable-msg --unbounded-msg --unsatorunbnd-msg --unknown-msg --error-msg"),
    (Setting::Other, "--search-complete-msg --readParam --readparam"),
    (Setting::Other, "-n --num-solutions -n-o --num-optimal -p --parallel -b --backend --solver-backend"),
    (Setting::Other, "--cp-profiler --cleanup-time-limit --mzn-time-limit"),
    (Setting::Other, "--fzn-flag --flatzinc-flag --minizinc-flag --mzn-flag --nl-flag --backend-flag"),
    (Setting::Other, "--fzn-flags --flatzinc-flags --minizinc-flags --mzn-flags --nl-flags --backend-flags"),
];

fn look_up<T: Copy>(table: &[(T, &'static str)], arg: &[u8]) -> Option<(T, &'static str)> {
    if !arg.starts_with(b"-") {
        return None;
    }
    table.iter().find_map(|&(meaning, names)| {
        let name = names.split(' ').find(|name| name.as_bytes() == arg)?;
        Some((meaning, name))
    })
}

pub fn switch(arg: &OsStr) -> Option<Switch> {
    look_up(SWITCHES, arg.as_encoded_bytes()).map(|(switch, _)| switch)
}

/// The setting that an argument is, with its name. Its value is the next argument.
pub fn setting(arg: &OsStr) -> Option<(Setting, &'static str)> {
    look_up(SETTINGS, arg.as_encoded_bytes())
}

/// A setting with a name of two characters and its value in the same argument, as in `-Dn=3`.
pub fn joined_setting(arg: &OsStr) -> Option<(Setting, &'static str, OsString)> {
    let (name, value) = arg.as_encoded_bytes().split_at_checked(2)?;
    let (setting, name) = look_up(SETTINGS, name).filter(|_| !value.is_empty())?;
    Some((setting, name, os_string(value.to_vec())))
}

pub fn has_ending(arg: &OsStr, ending: &str) -> bool {
    arg.len() > ending.len() && arg.as_encoded_bytes().ends_with(ending.as_bytes())
}

pub fn content_of(file: &OsStr) -> Option<Content> {
    let endings = [
        (".mzc.mzn", Content::Checker),
        (".mzn", Content::Model),
        (".dzn", Content::Data),
        (".json", Content::Json),
        (".fzn", Content::Compiled),
        (".mzc", Content::Compiled),
    ];
    endings.into_iter().find(|(ending, _)| has_ending(file, ending)).map(|(_, content)| content)
}
