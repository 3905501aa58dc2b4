//! One run of MiniZinc's model check, on plain copies of a program's files.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use super::{library, uri};
use crate::analysis::Analysis;
use crate::diagnostic::Diagnostic;
use crate::erase::{Change, Layout};
use crate::program::{self, Files, Target};
use crate::source::{FileId, Role, Source, Span};
use crate::source_map::{Kind, Remapper, StandIn, StandIns};

/// It is always there, and has the standard library alone.
const ANY_SOLVER: &str = "org.minizinc.mzn-fzn";
const MESSAGES: &str = "messages.json";

/// Stopped when dropped.
pub struct Run {
    process: Child,
    stand_ins: StandIns,
    folder: TempDir,
}

impl Run {
    /// Every file is copied, since any of them may be unsaved.
    pub fn start(minizinc: &Path, analysis: &Analysis) -> io::Result<Self> {
        let (files, folder) = (analysis.files(), TempDir::with_prefix("mznu-check-")?);
        let real_folder = uri::real_path(folder.path());
        let mut stand_ins = StandIns::default();
        for file in files.iter() {
            let (source, copy) = (&files.sources[file.id], real_folder.join(name_of_copy(files, file.id)));
            let erased = analysis.erase(file.id, Layout::Blank, includes_of_copies(files, file));
            fs::write(&copy, &erased.bytes)?;
            stand_ins.push(StandIn::new(&copy, &source.path).erased(
                source.bytes(),
                erased,
                analysis.generated_prefix(),
            ));
        }
        let mut includes = files.iter().flat_map(program::File::includes);
        let solver = includes.find_map(|(include, _)| library::solver_of(&include.name)).unwrap_or(ANY_SOLVER);
        let process = Command::new(std::path::absolute(minizinc)?)
            .args(["--model-check-only", "--json-stream", "--solver", solver])
            .args(files.roots.iter().map(|&root| real_folder.join(name_of_copy(files, root))))
            .current_dir(&real_folder)
            .stdin(Stdio::null())
            .stdout(File::create(real_folder.join(MESSAGES))?)
            .stderr(Stdio::null())
            .spawn()?;
        Ok(Self { process, stand_ins, folder })
    }

    pub fn has_ended(&mut self) -> bool {
        !matches!(self.process.try_wait(), Ok(None))
    }

    /// What MiniZinc has said, at the user's places. `None` if it failed, or did not end, without naming one.
    pub fn finish(mut self, files: &Files) -> Option<Vec<Diagnostic>> {
        let status = self.process.try_wait().ok()??;
        let mut remapper = Remapper::new(&self.stand_ins, Kind::Messages);
        let mut output = remapper.feed(&fs::read(self.folder.path().join(MESSAGES)).ok()?);
        output.extend(remapper.finish());
        let output = String::from_utf8_lossy(&output);
        let messages = output.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
        let diagnostics: Vec<Diagnostic> = messages.filter_map(|message| diagnostic(&message, files)).collect();
        (status.success() || diagnostics.iter().any(Diagnostic::is_error)).then_some(diagnostics)
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// It needs no escaping, and is no name of the library's.
fn name_of_copy(files: &Files, file: FileId) -> PathBuf {
    let number = files.iter().take_while(|earlier| earlier.id < file).count();
    format!("mznu-copy-{number}.{}", if files.sources[file].role == Role::Data { "dzn" } else { "mzn" }).into()
}

fn includes_of_copies(files: &Files, file: &program::File) -> Vec<Change> {
    let mut changes = Vec::new();
    for (include, target) in file.includes() {
        if let Target::File(target) = target {
            changes.push(Change::replace(include.literal.range(), format!("{:?}", name_of_copy(files, target))));
        }
    }
    changes
}

/// A fault inside the library is shown at the last place of the user's that leads there.
fn diagnostic(message: &Value, files: &Files) -> Option<Diagnostic> {
    let frames = message["stack"].as_array().into_iter().flatten().rev();
    let place = std::iter::once(message).chain(frames).find_map(|it| span(&it["location"], files))?;
    let text = message["message"].as_str().or(message["what"].as_str())?.trim();
    match message["type"].as_str()? {
        "error" => Some(Diagnostic::error(place, text)),
        "warning" => Some(Diagnostic::warning(place, text)),
        _ => None,
    }
}

fn span(location: &Value, files: &Files) -> Option<Span> {
    let name = location["filename"].as_str()?;
    let (file, source) = files.sources.iter().find(|(_, source)| source.path.to_string_lossy() == name)?;
    let number = |key: &str| usize::try_from(location[key].as_u64()?).ok();
    let start = offset(source, number("firstLine")?, number("firstColumn")?.saturating_sub(1));
    let end = offset(source, number("lastLine")?, number("lastColumn")?);
    Some(Span::new(file, start..end.max(start)))
}

/// The offset after some characters of a line.
fn offset(source: &Source, line: usize, characters: usize) -> usize {
    let line = source.line_range(line);
    let next = source.text()[line.clone()].char_indices().nth(characters);
    next.map_or(line.end, |(offset, _)| line.start + offset)
}
