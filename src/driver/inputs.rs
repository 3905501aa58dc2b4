//! Reads what a command line names, and sorts it into programs.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::words::{CommandLine, Content, Input, Place, STDIN};
use super::{Failure, Result};
use crate::disk;
use crate::program::{Files, Loader};
use crate::source::{FileId, Role, Source, reencode};

pub struct Inputs<'a> {
    command: &'a CommandLine,
    /// What came on stdin, if the command asks for it.
    pub stdin: Option<Vec<u8>>,
}

impl<'a> Inputs<'a> {
    pub fn read(command: &'a CommandLine) -> Result<Self> {
        let wants_stdin = command.inputs.iter().any(|input| input.place == Place::Stdin);
        let stdin = wants_stdin.then(|| disk::read_to_limit(io::stdin(), 0)).transpose();
        Ok(Self { command, stdin: stdin.map_err(|cause| Failure::cannot("read", Path::new(STDIN), &cause))? })
    }

    /// The models with the data, and then each solution checker with the data.
    pub fn programs(&self, loader: &mut dyn Loader) -> Result<Vec<Files>> {
        let models: Vec<&Input> = self.command.inputs_of(Content::Model).collect();
        let mut groups: Vec<Vec<&Input>> = self.command.inputs_of(Content::Checker).map(|one| vec![one]).collect();
        if !models.is_empty() || groups.is_empty() {
            groups.insert(0, models);
        }
        groups.iter().map(|models| self.program(models, loader)).collect()
    }

    fn program(&self, models: &[&Input], loader: &mut dyn Loader) -> Result<Files> {
        let data: Vec<&Input> = self.command.inputs_of(Content::Data).collect();
        // Data can be huge, and a plain model has no use for plain data.
        let without_data = Files::gather(self.sources(models)?, loader);
        if data.is_empty() || !without_data.have_unit_syntax() && data.iter().all(|input| is_plain_data(&input.place)) {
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

impl Place {
    /// The path of the [`Source`] that is read from here, which is also MiniZinc's name for it.
    pub fn source_name(&self) -> PathBuf {
        match self {
            Self::File(path) => path.canonicalize().unwrap_or_else(|_| path.clone()),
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
    let is_plain = |bytes: &[u8]| bytes.is_ascii() && memchr::memchr2(b'@', 0, bytes).is_none();
    let mut file = match place {
        Place::Text(text) => return is_plain(text.as_encoded_bytes()),
        _ => match place.path().map(disk::open) {
            Some(Ok(file)) => file,
            _ => return true,
        },
    };
    let mut chunk = vec![0; 1 << 16];
    loop {
        match file.read(&mut chunk) {
            Ok(0) => return true,
            Ok(size) if is_plain(&chunk[..size]) => {}
            _ => return false,
        }
    }
}

/// The plain UTF-8 of a file that MiniZinc cannot read as it was saved. Of any other, only the start is read.
pub fn reencoded(path: &Path) -> Result<Option<Vec<u8>>> {
    let mut start = Vec::new();
    if disk::open(path).and_then(|file| file.take(4).read_to_end(&mut start)).is_err() || reencode(&start).is_none() {
        return Ok(None);
    }
    disk::read(path).map(|saved| reencode(&saved)).map_err(|cause| Failure::cannot("read", path, &cause))
}
