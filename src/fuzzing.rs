//! What the fuzz targets run. Each panics if a promise breaks on its input. Only a fuzzing build exports it.

use std::io;
use std::path::{Path, PathBuf};

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, Kind, render, to_json};
use crate::erase::Layout;
use crate::program::{Files, Loader};
use crate::source::{Role, Source};

pub use crate::driver::fuzzing::{command_line, locations};

struct NoFiles;

impl Loader for NoFiles {
    fn find(&mut self, _name: &Path, _from: &Source) -> Option<PathBuf> {
        None
    }

    fn read(&mut self, _path: &Path) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::NotFound.into())
    }
}

pub(crate) fn analyse(model: &[u8], data: &[u8]) -> Analysis {
    let model = Source::new("m.mzn".into(), Role::Model, model.to_vec());
    Analysis::parsing(Files::gather([model, Source::new("d.dzn".into(), Role::Data, data.to_vec())], &mut NoFiles))
}

/// What comes before the first byte 0x1C, and what comes after.
pub(crate) fn halves(input: &[u8]) -> (&[u8], &[u8]) {
    input.iter().position(|&byte| byte == 0x1C).map_or((input, &[]), |middle| (&input[..middle], &input[middle + 1..]))
}

/// Parses, checks, reports on and erases a model with its data.
pub fn model(input: &[u8]) {
    let (model, data) = halves(input);
    let analysis = analyse(model, data);
    let files = analysis.files();
    for diagnostic in analysis.diagnostics().iter().take(10) {
        render(diagnostic, &files.sources, Path::new(""));
        to_json(diagnostic, &files.sources);
    }
    let erased = [Layout::Blank, Layout::Tidy].map(|layout| analysis.erase(files.roots[0], layout, Vec::new()).bytes);
    let has_syntax_error = |analysis: &Analysis| analysis.diagnostics().iter().any(|it| it.kind == Kind::SyntaxError);
    if !files.have_unit_syntax() {
        return assert!(
            erased.iter().all(|erased| erased == files.sources[files.roots[0]].bytes()),
            "plain text changed"
        );
    }
    if analysis.diagnostics().iter().any(Diagnostic::is_error) {
        return;
    }
    for erased in erased {
        let again = analyse(&erased, &[]);
        assert!(!has_syntax_error(&again), "it erases to a syntax error: {}", erased.escape_ascii());
        assert!(!again.files().have_unit_syntax(), "unit syntax is left: {}", erased.escape_ascii());
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// The seeds, among them each input that once broke a promise.
    #[test]
    fn no_seed_breaks_a_promise() {
        let targets = [("model", model as fn(&[u8])), ("command_line", command_line), ("locations", locations)];
        for (name, target) in targets {
            let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds").join(name);
            let seeds: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
            assert!(!seeds.is_empty());
            for seed in seeds {
                println!("{}", seed.display());
                target(&fs::read(seed).unwrap());
            }
        }
    }
}
