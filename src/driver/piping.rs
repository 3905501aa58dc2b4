//! Decides whether a model can reach MiniZinc through a pipe, which writes no file. Otherwise it gets a copy.

use std::path::Path;

use super::args::{CommandLine, Content, Input, STDIN};
use super::discovery::Setup;
use super::inputs;
use crate::program::{Files, Target};
use crate::source::FileId;

/// Whether MiniZinc does the same with `root` on stdin, and all that it says of it can be put right.
pub fn can_pipe(setup: &Setup, input: &Input, files: &Files, root: FileId) -> bool {
    let Setup { command, solver, .. } = setup;
    let models = command.inputs.iter().filter(|input| !input.content.is_data());
    let is_only_model = input.content == Content::Model && models.count() == 1;
    let solver_needs_file = solver.takes_minizinc || solver.needs_paths;
    let stdin_is_taken = solver.is_interactive || command.is_interactive || command.named_files().any(may_be_stdin);
    is_only_model
        && !solver_needs_file
        && !stdin_is_taken
        && !files.sources[root].bytes().is_empty()
        && !ends_stdin_early(files)
        && includes_work_from_stdin(files, root)
        && !seeks_beside_model(files)
        && !may_print_name(command, files)
}

/// MiniZinc seeks the program or library of a black-box propagator in the folder of the file that declares it.
pub fn seeks_beside_model(files: &Files) -> bool {
    mentions(files, "blackbox_")
}

/// On Windows, Ctrl-Z does, even in a comment.
fn ends_stdin_early(files: &Files) -> bool {
    cfg!(windows) && mentions(files, "\x1A")
}

fn may_be_stdin(path: &Path) -> bool {
    path.is_symlink() || path.starts_with("/dev")
}

/// Nothing can include stdin, and what it includes is sought in the working directory.
fn includes_work_from_stdin(files: &Files, root: FileId) -> bool {
    let mut all_includes = files.iter().flat_map(|file| file.includes());
    let is_included = all_includes.any(|(_, target)| target == Target::File(root));
    let mut unresolved = files.get(root).includes().filter(|&(_, target)| target == Target::Elsewhere);
    !is_included && !unresolved.any(|(include, _)| include.path.exists())
}

/// The output could hold the word `stdin`, and nothing would tell whether it means the file.
fn may_print_name(command: &CommandLine, files: &Files) -> bool {
    command.shows_paths
        || mentions(files, STDIN)
        || mentions(files, "file_path")
        || command.inputs_of(Content::Json).any(|json| inputs::may_contain(&json.place, STDIN))
}

fn mentions(files: &Files, word: &str) -> bool {
    files.iter().any(|file| files.sources[file.id].text().contains(word))
}
