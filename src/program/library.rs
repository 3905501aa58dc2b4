//! Our `stdlib/`, embedded in the binary.

use std::ops::Range;

include!(concat!(env!("OUT_DIR"), "/signatures.rs"));

pub const UNITS: (&str, &str) = ("stdlib/units.mzn", include_str!("../../stdlib/units.mzn"));

/// The signatures of a function: for each the name and text of its file, and its place there.
pub fn signatures(name: &str) -> impl Iterator<Item = ((&'static str, &'static str), Range<usize>)> {
    let first = SIGNATURES.partition_point(|&(known, ..)| known < name);
    let overloads = SIGNATURES[first..].iter().take_while(move |&&(known, ..)| known == name);
    overloads.map(|&(_, file, start, end)| (FILES[file], start..end))
}

/// The names that `units.mzn` declares, found without parsing it.
pub fn standard_units() -> impl Iterator<Item = &'static str> {
    let items = UNITS.1.lines().filter(|line| line.starts_with("unit "));
    items.filter_map(|item| item.split(['=', ';']).next()?.split_whitespace().next_back())
}
