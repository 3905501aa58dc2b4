//! Takes the traces of the hand-over out of the files that MiniZinc wrote.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::handover::Handover;
use super::minizinc::MiniZinc;
use super::restore::Restorer;
use super::words::CommandLine;
use super::{Failure, Result};

/// Starts one of the comments that open a FlatZinc file.
const INVOCATION: &[u8] = b"% Command line invocation: ";

/// The files that a run may write, each with its state before the run.
pub struct Written(Vec<(PathBuf, Option<State>)>);

type State = (SystemTime, u64);

fn state(path: &Path) -> Option<State> {
    // A link can lead to a stream, as /dev/stdout does.
    let metadata = fs::symlink_metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Written {
    pub fn watch(command: &CommandLine) -> Self {
        let base = command.output_base.clone().unwrap_or_else(|| command.default_output_base());
        let mut paths = command.outputs.clone();
        if command.compiles || command.shows_paths {
            paths.extend(["fzn", "fzn.json", "ozn", "paths"].map(|ending| base.with_added_extension(ending)));
        }
        paths.sort();
        paths.dedup();
        Self(paths.into_iter().map(|path| (path.clone(), state(&path))).collect())
    }

    /// `words` are the user's.
    pub fn restore(self, handover: &Handover, minizinc: &MiniZinc, words: &[OsString]) -> Result<()> {
        for (path, _) in self.0.iter().filter(|(path, before)| state(path).is_some_and(|now| Some(now) != *before)) {
            let written = fs::read(path).map_err(|cause| Failure::cannot("read", path, &cause))?;
            let (opening, body) = with_invocation(&written, &minizinc.path, words);
            let mut restorer = Restorer::new(&handover.stand_ins);
            let restored = [opening, restorer.feed(body), restorer.finish()].concat();
            if restored != written {
                fs::write(path, restored).map_err(|cause| Failure::cannot("write", path, &cause))?;
            }
        }
        handover.checkers.iter().try_for_each(|(copy, original)| collect_compiled_checker(copy, original))
    }
}

/// The opening comments of FlatZinc with the user's command line in place of ours, and the rest of the file.
fn with_invocation<'a>(file: &'a [u8], program: &Path, words: &[OsString]) -> (Vec<u8>, &'a [u8]) {
    let mut opening = Vec::new();
    let mut rest = file;
    for line in file.split_inclusive(|&byte| byte == b'\n').take_while(|line| line.starts_with(b"% ")) {
        rest = &rest[line.len()..];
        if line.starts_with(INVOCATION) {
            let words = std::iter::once(program.as_os_str()).chain(words.iter().map(OsString::as_os_str));
            opening.extend(INVOCATION);
            // A line break would end the comment.
            opening.extend(words.flat_map(|word| (word.to_string_lossy().replace('\n', " ") + " ").into_bytes()));
            opening.push(b'\n');
            return (opening, rest);
        }
        opening.extend(line);
    }
    (Vec::new(), file)
}

/// MiniZinc puts a compiled checker beside its source, which was a copy.
fn collect_compiled_checker(copy: &Path, original: &Path) -> Result<()> {
    let Ok(compiled) = fs::read(copy.with_extension("")) else { return Ok(()) };
    let target = original.with_extension("");
    fs::write(&target, compiled).map_err(|cause| Failure::cannot("write", &target, &cause))
}
