//! Reads what a command line names, and sorts it into programs.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::args::{CommandLine, Content, Input, ParameterFile, Place, STDIN};
use super::failure::{Failure, Result};
use crate::disk;
use crate::program::{Files, Loader};
use crate::source::{FileId, Role, Source, reencode};

const CHUNK_BYTES: usize = 1 << 16;
/// A device may never end, and no system takes a longer command line.
const MAX_PIPED_PARAMETER_BYTES: u64 = 1 << 24;

pub struct Inputs {
    /// What came on stdin, if the command asks for it.
    pub stdin: Option<Vec<u8>>,
}

impl Inputs {
    pub fn read(command: &CommandLine) -> Result<Self> {
        let wants_stdin = command.inputs.iter().any(|input| input.place == Place::Stdin);
        let stdin = wants_stdin.then(|| disk::read_to_limit(io::stdin(), 0)).transpose();
        Ok(Self { stdin: stdin.map_err(|cause| Failure::cannot("read", Path::new(STDIN), &cause))? })
    }

    /// The models with the data, and then each solution checker with the data.
    pub fn programs(&self, command: &CommandLine, loader: &mut dyn Loader) -> Result<Vec<Files>> {
        let models: Vec<&Input> = command.inputs_of(Content::Model).collect();
        let mut groups: Vec<Vec<&Input>> = command.inputs_of(Content::Checker).map(|one| vec![one]).collect();
        if !models.is_empty() || groups.is_empty() {
            groups.insert(0, models);
        }
        let programs = groups.iter().map(|models| self.program(command, models, loader));
        let mut programs = programs.collect::<Result<Vec<Files>>>()?;
        if let [model, checkers @ ..] = &mut programs[..] {
            if model.have_unit_syntax() {
                add_json(command, model);
            }
            checkers.iter_mut().for_each(|checker| checker.shares_data = true);
        }
        Ok(programs)
    }

    fn program(&self, command: &CommandLine, models: &[&Input], loader: &mut dyn Loader) -> Result<Files> {
        let data: Vec<&Input> = command.inputs_of(Content::Data).collect();
        // Data can be huge, and a plain model has no use for plain data.
        let without_data = Files::gather(self.sources(models)?, loader);
        let is_plain = || !without_data.have_unit_syntax() && data.iter().all(|input| is_plain_data(&input.place));
        if data.is_empty() || is_plain() {
            return Ok(without_data);
        }
        Ok(Files::gather(self.sources(&[models, &data].concat())?, loader))
    }

    fn sources(&self, inputs: &[&Input]) -> Result<Vec<Source>> {
        inputs.iter().filter_map(|input| self.source(input).transpose()).collect()
    }

    /// `None` for a file that MiniZinc cannot open either, and will say so.
    fn source(&self, input: &Input) -> Result<Option<Source>> {
        let role = if input.content == Content::Data { Role::Data } else { Role::Model };
        let saved = match &input.place {
            Place::Stdin => self.stdin.clone().unwrap_or_default(),
            Place::Text(text) => text.as_encoded_bytes().to_vec(),
            Place::File(path) if disk::open(path).is_err() => return Ok(None),
            Place::File(path) => {
                return disk::load(path, role).map(Some).map_err(|cause| Failure::cannot("read", path, &cause));
            }
        };
        Ok(Some(Source::new(input.place.source_name(), role, saved)))
    }
}

fn add_json(command: &CommandLine, model: &mut Files) {
    for input in command.inputs_of(Content::Json) {
        let saved = match &input.place {
            Place::Text(text) => text.as_encoded_bytes().to_vec(),
            Place::File(path) if let Ok(saved) = disk::read(path) => saved,
            // It reaches MiniZinc as it is, which refuses any unit in it.
            _ => continue,
        };
        model.add_json(Source::new(input.place.source_name(), Role::Json, saved));
    }
}

impl Place {
    /// The path of the [`Source`] that is read from here, which is also MiniZinc's name for it.
    pub fn source_name(&self) -> PathBuf {
        match self {
            Self::File(path) => disk::real_path(path).unwrap_or_else(|_| path.clone()),
            Self::Stdin => STDIN.into(),
            Self::Text(text) => format!("cmd:/{}", text.display()).into(),
        }
    }
}

pub fn root_named(files: &Files, name: &Path) -> Option<FileId> {
    files.roots.iter().copied().find(|&root| files.sources[root].path == name)
}

/// A quick look for what could be a unit, an encoding or a character that only looks like code.
fn is_plain_data(place: &Place) -> bool {
    !any_chunk(place, 0, |bytes| !bytes.is_ascii() || memchr::memchr2(b'@', 0, bytes).is_some())
}

/// It may if it cannot be looked at, as a pipe.
pub fn may_contain(place: &Place, word: &str) -> bool {
    let is_pipe = place.path().is_some_and(|path| path.exists() && !path.is_file());
    is_pipe || any_chunk(place, word.len(), |bytes| memchr::memmem::find(bytes, word.as_bytes()).is_some())
}

/// Looks through data of any size in little memory. Each chunk starts with the last `overlap` bytes of the one before.
fn any_chunk(place: &Place, overlap: usize, is_match: impl Fn(&[u8]) -> bool) -> bool {
    if let Place::Text(text) = place {
        return is_match(text.as_encoded_bytes());
    }
    let Some(Ok(file)) = place.path().map(disk::open) else { return false };
    let mut chunk = Vec::with_capacity(CHUNK_BYTES + overlap);
    loop {
        chunk.drain(..chunk.len().saturating_sub(overlap));
        match (&file).take(CHUNK_BYTES as u64).read_to_end(&mut chunk) {
            Ok(0) => return false,
            Ok(_) if !is_match(&chunk) => {}
            _ => return true,
        }
    }
}

pub fn parameter_file(path: &Path) -> Option<ParameterFile> {
    Some(ParameterFile { real_path: disk::real_path(path).ok()?, bytes: disk::read(path).ok()?, is_used_up: false })
}

/// MiniZinc also takes a pipe, as in `--param-file <(...)`.
pub fn parameter_file_or_pipe(path: &Path) -> Option<ParameterFile> {
    if path.is_file() {
        return parameter_file(path);
    }
    let mut bytes = Vec::new();
    File::open(path).ok()?.take(MAX_PIPED_PARAMETER_BYTES).read_to_end(&mut bytes).ok()?;
    Some(ParameterFile { real_path: disk::real_path(path).unwrap_or_else(|_| path.into()), bytes, is_used_up: true })
}

/// The plain UTF-8 of a file that MiniZinc cannot read as it was saved. Of any other, only the start is read.
pub fn reencoded(path: &Path) -> Result<Option<Vec<u8>>> {
    let mut start = Vec::new();
    if disk::open(path).and_then(|file| file.take(4).read_to_end(&mut start)).is_err() || reencode(&start).is_none() {
        return Ok(None);
    }
    disk::read(path).map(|saved| reencode(&saved)).map_err(|cause| Failure::cannot("read", path, &cause))
}
