//! Takes the traces of the hand-over out of the files that MiniZinc wrote.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::args::CommandLine;
use super::failure::{Failure, Result};
use super::handover::Handover;
use super::minizinc::MiniZinc;
use crate::source_map::{Kind, Remapper, StandIns};

/// Starts one of the comments that open a FlatZinc file.
const INVOCATION: &[u8] = b"% Command line invocation: ";

/// The files that a run may write, each with its state before the run.
pub struct OutputFiles(Vec<(PathBuf, Option<State>)>);

type State = (SystemTime, u64);

fn state(path: &Path) -> Option<State> {
    // A link can lead to a stream, as /dev/stdout does.
    let metadata = fs::symlink_metadata(path).ok().filter(fs::Metadata::is_file)?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl OutputFiles {
    pub fn watch(command: &CommandLine) -> Self {
        Self(command.possible_outputs().into_iter().map(|path| (path.clone(), state(&path))).collect())
    }

    /// Rewrites those that the run changed.
    pub fn remap(self, handover: &Handover, minizinc: &MiniZinc, typed_args: &[OsString]) -> Result<()> {
        for (path, before) in self.0 {
            let now = state(&path);
            if now.is_some() && now != before {
                rewrite(&path, |bytes| {
                    let (opening, body) = with_invocation(bytes, &minizinc.path, typed_args);
                    [opening, remapped(body, &handover.stand_ins)].concat()
                })?;
            }
        }
        handover.checkers.iter().try_for_each(|(copy, original)| collect_compiled_checker(copy, original))
    }
}

#[cfg(unix)]
pub fn remap_file(path: &Path, stand_ins: &StandIns) -> Result<()> {
    rewrite(path, |bytes| remapped(bytes, stand_ins))
}

fn rewrite(path: &Path, change: impl FnOnce(&[u8]) -> Vec<u8>) -> Result<()> {
    let old = fs::read(path).map_err(|cause| Failure::cannot("read", path, &cause))?;
    let new = change(&old);
    if new == old {
        return Ok(());
    }
    fs::write(path, new).map_err(|cause| Failure::cannot("write", path, &cause))
}

fn remapped(code: &[u8], stand_ins: &StandIns) -> Vec<u8> {
    let mut remapper = Remapper::new(stand_ins, Kind::Code);
    [remapper.feed(code), remapper.finish()].concat()
}

/// The opening comments of FlatZinc with the user's command line in place of ours, and the rest of the file.
fn with_invocation<'a>(file: &'a [u8], program: &Path, args: &[OsString]) -> (Vec<u8>, &'a [u8]) {
    let mut opening = Vec::new();
    let mut rest = file;
    for line in file.split_inclusive(|&byte| byte == b'\n').take_while(|line| line.starts_with(b"% ")) {
        rest = &rest[line.len()..];
        if line.starts_with(INVOCATION) {
            opening.extend(INVOCATION);
            for arg in std::iter::once(program.as_os_str()).chain(args.iter().map(OsString::as_os_str)) {
                // A line break would end the comment.
                opening.extend(arg.to_string_lossy().replace('\n', " ").bytes());
                opening.push(b' ');
            }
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
    let _ = fs::remove_file(copy.with_extension(""));
    let target = original.with_extension("");
    fs::write(&target, compiled).map_err(|cause| Failure::cannot("write", &target, &cause))
}
