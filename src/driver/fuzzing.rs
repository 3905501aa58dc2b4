//! The fuzz targets of the driver's pure parts.

use std::ffi::OsString;

use super::args::{CommandLine, ParameterFile};
use crate::erase::Layout;
use crate::fuzzing::{analyse, halves};
use crate::source_map::{Kind, Remapper, StandIn, StandIns};

/// Reads a command line, given as one argument a line, and then the content of every parameter file.
pub fn command_line(input: &[u8]) {
    let (args, parameters) = halves(input);
    let args: Vec<OsString> = String::from_utf8_lossy(args).lines().map(OsString::from).collect();
    let command = CommandLine::parse(&args, &mut |path| {
        Some(ParameterFile { real_path: path.into(), bytes: parameters.to_vec(), is_used_up: false })
    });
    assert_eq!(command.swapping(&[]), args, "args changed although nothing was swapped");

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
        let mut remapper = Remapper::new(&stand_ins, Kind::Messages);
        let mut remapped: Vec<u8> = output.chunks(size).flat_map(|piece| remapper.feed(piece)).collect();
        remapped.extend(remapper.finish());
        let mentions = |name: &[u8]| memchr::memmem::find(output, name).is_some();
        assert!(remapped == output || mentions(b"stdin") || mentions(b"mznu"), "unrelated output changed");
    }
}
