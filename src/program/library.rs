//! Our `stdlib/`, embedded in the binary.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::files::{File, Files, Target};
use crate::source::{FileId, Source};
use crate::syntax::{Expr, Parser, Symbol};

include!(concat!(env!("OUT_DIR"), "/signatures.rs"));

const UNITS: (&str, &str) = ("stdlib/units.mzn", include_str!("../../stdlib/units.mzn"));

/// Parses `units.mzn` if it is included, and the signature of each function that is called.
pub fn parse(parser: &mut Parser, files: &mut Files) {
    let has_units = files.iter().flat_map(File::includes).any(|(_, target)| target == Target::StandardUnits);
    let mut loaded: FxHashMap<&str, FileId> = FxHashMap::default();
    let mut parse = |parser: &mut Parser, (name, text): (&'static str, &'static str), range| {
        let file = *loaded.entry(name).or_insert_with(|| files.sources.add(Source::library(name, text)));
        parser.parse(file, text, range);
    };
    let calls = parser
        .tree
        .exprs
        .iter()
        .filter_map(|expr| if let Expr::Call(call) = expr { Some(call.name.symbol) } else { None });
    let mut called: Vec<Symbol> = calls.collect();
    called.sort_unstable();
    called.dedup();
    for name in called {
        let signatures: Vec<_> = signatures(&parser.tree.symbols[name]).collect();
        for (file, range) in signatures {
            parse(parser, file, range);
        }
    }
    if has_units {
        parse(parser, UNITS, 0..UNITS.1.len());
    }
}

/// The signatures of a function: for each the name and text of its file, and its place there.
fn signatures(name: &str) -> impl Iterator<Item = ((&'static str, &'static str), Range<usize>)> {
    let first = SIGNATURES.partition_point(|&(known, ..)| known < name);
    let overloads = SIGNATURES[first..].iter().take_while(move |&&(known, ..)| known == name);
    overloads.map(|&(_, file, start, end)| (FILES[file], start..end))
}

/// The names that `units.mzn` declares, found without parsing it.
pub fn standard_units() -> impl Iterator<Item = &'static str> {
    let items = UNITS.1.lines().filter(|line| line.starts_with("unit "));
    items.filter_map(|item| item.split(['=', ';']).next()?.split_whitespace().next_back())
}
