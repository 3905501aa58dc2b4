//! The fuzz targets of the driver's pure parts.

use std::ffi::OsString;

use super::restore::{Restorer, StandIn, StandIns};
use super::words::CommandLine;
use crate::erase::Layout;
use crate::fuzzing::{analyse, halves};

/// Reads a command line, given as one word a line, and then the content of every parameter file.
pub fn command_line(input: &[u8]) {
    let (words, parameters) = halves(input);
    let words: Vec<OsString> = String::from_utf8_lossy(words).lines().map(OsString::from).collect();
    let command = CommandLine::read(&words, &mut |_| Some(parameters.to_vec()));
    assert_eq!(command.swapping(&[]), words, "words changed although nothing was swapped");

    let swaps: Vec<_> = command.inputs.iter().map(|input| (input, vec![OsString::from("\n")])).collect();
    let swapped = command.swapping(&swaps);
    assert!(swapped.iter().filter(|&word| word == "\n").count() >= swaps.len(), "a swap was lost");
    command.default_output_base();
}

/// Maps what MiniZinc might say back to a model. The input is the model, and then that output.
pub fn locations(input: &[u8]) {
    let (model, output) = halves(input);
    let analysis = analyse(model, &[]);
    let root = analysis.files().roots[0];
    let (original, erased) = (analysis.files().sources[root].bytes(), analysis.erase(root, Layout::Blank, Vec::new()));
    let mut stand_ins = StandIns::default();
    stand_ins.push(StandIn::new("stdin".as_ref(), "/m.mzn".as_ref()).erased(
        original,
        erased,
        analysis.generated_prefix(),
    ));

    for size in [1, 7, usize::MAX] {
        let mut restorer = Restorer::new(&stand_ins);
        let mut restored: Vec<u8> = output.chunks(size).flat_map(|piece| restorer.feed(piece)).collect();
        restored.extend(restorer.finish());
        assert!(restored == output || memchr::memmem::find(output, b"stdin").is_some(), "unrelated output changed");
    }
}
