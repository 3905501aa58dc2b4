//! `mznu infer [--write]`, which works without MiniZinc.

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use super::args::{CommandLine, Content};
use super::failure::{Failure, Result};
use super::inputs;
use super::report::{self, Report};
use super::rewrite::Rewrite;
use super::subcommands::with_files;
use crate::analysis::Analysis;
use crate::discover::{Discovery, discover, summary};
use crate::program::{Files, Target};
use crate::source::{FileId, Role};

pub fn infer(args: &[OsString]) -> Result<ExitCode> {
    let writes = args.iter().any(|arg| arg == "--write");
    let args: Vec<OsString> = args.iter().filter(|&arg| arg != "--write").cloned().collect();
    with_files(&args, |command, programs| {
        let files = programs.into_iter().next().unwrap_or_default();
        let editable = editable_files(&files, command, writes)?;
        let mut original = Analysis::inferring(files);
        // Inference asks more than plain checking does, so a model that passes that is still worth a try.
        let has_errors =
            |analysis: &Analysis| Report::of(std::slice::from_ref(analysis), command.warnings).has_own_errors();
        let is_sound = !has_errors(&original)
            || original.files().edited(&[]).is_some_and(|it| !has_errors(&Analysis::parsing(it)));
        if !is_sound {
            original.keep_working_fixes();
            Report::of(std::slice::from_ref(&original), command.warnings).of_our_own().print(command.json_stream);
            return Ok(ExitCode::FAILURE);
        }

        let Discovery { annotated, warnings } = discover(&original, &editable);
        let report = Report::of(std::slice::from_ref(&original), command.warnings).keeping(|found| !found.is_error());
        let report = report.after(&warnings, &original.files().sources);
        if !command.json_stream {
            report::output(summary(annotated.as_ref().unwrap_or(&original)).as_bytes())?;
        }
        report.print(command.json_stream);
        if report.is_refusal() {
            return Ok(ExitCode::FAILURE);
        }
        if let Some(annotated) = annotated.filter(|_| writes) {
            save(original.files(), annotated.files(), &editable)?;
        }
        Ok(ExitCode::SUCCESS)
    })
}

/// The models that were named, and those that they include from their own folders.
fn editable_files(files: &Files, command: &CommandLine, writes: bool) -> Result<Vec<FileId>> {
    // A solution checker by itself is a model like any other.
    let content = if command.inputs_of(Content::Model).next().is_some() { Content::Model } else { Content::Checker };
    if writes && command.inputs_of(content).any(|input| input.place.path().is_none()) {
        return Err(Failure("`--write` needs a file, and cannot change standard input".into()));
    }
    let named = command.inputs_of(content).filter_map(|input| inputs::root_named(files, &input.place.source_name()));
    let mut editable: Vec<FileId> = named.collect();
    let folders: Vec<&Path> = editable.iter().filter_map(|&file| files.sources[file].path.parent()).collect();
    let mut next = 0;
    while let Some(&includer) = editable.get(next) {
        for (include, target) in files.get(includer).includes() {
            let Target::File(file) = target else { continue };
            let (source, beside) = (&files.sources[file], files.sources[includer].path.with_file_name(&include.path));
            let is_beside = source.path == beside && folders.iter().any(|folder| source.path.starts_with(folder));
            if is_beside && source.role == Role::Model && !editable.contains(&file) {
                editable.push(file);
            }
        }
        next += 1;
    }
    if editable.is_empty() {
        return Err(Failure("no model given; see `mznu infer --help`".into()));
    }
    Ok(editable)
}

/// No file is replaced until the new text of each is on the disk.
fn save(old: &Files, new: &Files, editable: &[FileId]) -> Result<()> {
    let changed = editable.iter().filter(|&&file| old.sources[file].bytes() != new.sources[file].bytes());
    let prepare = |&file: &FileId| Rewrite::prepare(&old.sources[file], new.sources[file].bytes());
    let rewrites: Vec<Rewrite> = changed.map(prepare).collect::<Result<_>>()?;
    rewrites.into_iter().try_for_each(Rewrite::commit)
}
