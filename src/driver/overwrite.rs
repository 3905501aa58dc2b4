//! Keeps MiniZinc from writing over what it reads. It guards only some inputs itself, and none that we swap.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use super::discovery::Setup;
use super::failure::{Failure, Result};
use crate::analysis::Analysis;

pub fn refuse_outputs_that_are_inputs(setup: &Setup, programs: &[Analysis]) -> Result<()> {
    let mut outputs = setup.command.possible_outputs();
    outputs.retain(|output| output.is_file());
    if outputs.is_empty() {
        return Ok(());
    }
    let inputs: FxHashSet<_> = inputs(setup, programs).iter().filter_map(|input| identity(input)).collect();
    match outputs.iter().find(|output| identity(output).is_some_and(|output| inputs.contains(&output))) {
        Some(output) => Err(Failure(format!("'{}' is an input, so it cannot be an output too", output.display()))),
        None => Ok(()),
    }
}

fn inputs(setup: &Setup, programs: &[Analysis]) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = setup.command.named_files().map(PathBuf::from).collect();
    let solver_file = setup.command.solver.iter().map(PathBuf::from);
    paths.extend(solver_file.filter(|path| path.extension().is_some_and(|ending| ending == "msc")));
    paths.extend_from_slice(&setup.library_files);
    for files in programs.iter().map(Analysis::files) {
        // The others are names such as `stdin`.
        let real_paths = files.iter().map(|file| &files.sources[file.id].path).filter(|path| path.is_absolute());
        paths.extend(real_paths.cloned());
    }
    paths
}

/// The same for all names of a file, hard links included.
#[cfg(unix)]
fn identity(path: &Path) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    path.metadata().ok().map(|metadata| (metadata.dev(), metadata.ino()))
}

#[cfg(windows)]
fn identity(path: &Path) -> Option<[u32; 3]> {
    use std::os::windows::io::AsRawHandle;

    use windows_sys::Win32::Storage::FileSystem::{BY_HANDLE_FILE_INFORMATION, GetFileInformationByHandle};

    let file = crate::disk::open(path).ok()?;
    let mut about = BY_HANDLE_FILE_INFORMATION::default();
    // SAFETY: the handle is open, and `about` has the type that is asked for.
    let is_known = unsafe { GetFileInformationByHandle(file.as_raw_handle(), &mut about) } != 0;
    is_known.then_some([about.dwVolumeSerialNumber, about.nFileIndexHigh, about.nFileIndexLow])
}
