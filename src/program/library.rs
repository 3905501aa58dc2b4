//! Our `stdlib/`, embedded in the binary.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::files::{File, Files, Target};
use crate::source::{FileId, Source};
use crate::syntax::{Expr, Parser, Symbol, Tree};

include!(concat!(env!("OUT_DIR"), "/signatures.rs"));

/// A file's name and text.
type Embedded = (&'static str, &'static str);

const UNITS: Embedded = ("stdlib/units.mzn", include_str!("../../stdlib/units.mzn"));

/// The one function that is mznu's own.
pub const SHOW_UNIT: &str = "show_unit";
const SHOW_UNIT_SIGNATURES: Embedded = ("stdlib/show_unit.mzn", include_str!("../../stdlib/show_unit.mzn"));

/// The names of the first release. A later one gives way to all that a model names itself, so that it breaks none.
#[rustfmt::skip]
const FIRST_NAMES: [&str; 38] = [
    "distance", "mm", "cm", "metre", "m", "km", "mile", "time", "ms", "sec", "s", "minute", "hour", "day", "week",
    "mass", "mg", "gram", "g", "kg", "tonne", "worth", "cent", "dollar", "power", "watt", "kW", "MW", "area", "volume",
    "litre", "velocity", "kph", "acceleration", "energy", "joule", "kWh", "MWh",
];

pub fn is_of_first_release(standard_name: &str) -> bool {
    FIRST_NAMES.contains(&standard_name)
}

/// Parses the signatures of each function that is called, and `units.mzn` if it is included.
///
/// The units are parsed whole, since the fast path takes about a microsecond for each.
pub fn parse(parser: &mut Parser, files: &mut Files) {
    let mut wanted: Vec<(Embedded, Range<usize>)> = Vec::new();
    for name in called_names(&parser.tree) {
        wanted.extend(signatures(&parser.tree.symbols[name]));
        if &parser.tree.symbols[name] == SHOW_UNIT && parser.tree.functions.iter().all(|own| own.name.symbol != name) {
            wanted.push((SHOW_UNIT_SIGNATURES, 0..SHOW_UNIT_SIGNATURES.1.len()));
        }
    }
    if files.iter().flat_map(File::includes).any(|(_, target)| target == Target::StandardUnits) {
        wanted.push((UNITS, 0..UNITS.1.len()));
    }

    let mut added: FxHashMap<&str, FileId> = FxHashMap::default();
    for ((name, text), range) in wanted {
        let file = *added.entry(name).or_insert_with(|| files.sources.add(Source::library(name, text)));
        parser.parse(file, text, range);
    }
}

fn called_names(tree: &Tree) -> BTreeSet<Symbol> {
    let mut names = BTreeSet::new();
    for expr in &tree.exprs {
        if let Expr::Call(call) = expr {
            names.insert(call.name.symbol);
        }
    }
    names
}

/// The signatures of a function: for each its file, and its place there. `build.rs` sorts them by name.
fn signatures(name: &str) -> impl Iterator<Item = (Embedded, Range<usize>)> {
    let first = SIGNATURES.partition_point(|&(known, ..)| known < name);
    let overloads = SIGNATURES[first..].iter().take_while(move |&&(known, ..)| known == name);
    overloads.map(|&(_, file, start, end)| (FILES[file], start..end))
}

/// Each signature's name, file and text, sorted by name.
pub fn all_signatures() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    SIGNATURES.iter().map(|&(name, file, start, end)| (name, FILES[file].0, &FILES[file].1[start..end]))
}

/// The names that `units.mzn` declares, found without parsing it. Each of its items starts a line.
pub fn standard_units() -> impl Iterator<Item = &'static str> {
    let heads = UNITS.1.lines().filter_map(|line| line.strip_prefix("unit ")?.split(['=', ';']).next());
    // A head is `type mass` or `mass: kg`.
    heads.filter_map(|head| head.split_whitespace().next_back())
}
