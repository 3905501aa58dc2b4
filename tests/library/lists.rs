//! Reads `exemptions.txt`, `versions.txt`, `excuses.txt` and `behaviour/arguments.txt`.
//!
//! Each is made of groups: a heading in column 0, then indented patterns, one to a line. A pattern is a name, an
//! overload as the tests print it, or a file of the library. A `*` in it stands for any text.

use std::sync::LazyLock;

use crate::declaration::Declaration;
use crate::minizinc::{LIBRARY, Version};

struct Entry {
    heading: &'static str,
    pattern: &'static str,
}

static EXEMPTIONS: LazyLock<Vec<Entry>> = LazyLock::new(|| entries(include_str!("exemptions.txt")));
static VERSIONS: LazyLock<Vec<Entry>> = LazyLock::new(|| entries(include_str!("versions.txt")));
static EXCUSES: LazyLock<Vec<Entry>> = LazyLock::new(|| entries(include_str!("excuses.txt")));
static ARGUMENTS: LazyLock<Vec<Entry>> = LazyLock::new(|| entries(include_str!("behaviour/arguments.txt")));

/// What a signature can be excused from.
#[derive(Clone, Copy, Debug)]
pub enum Check {
    Ties,
    Mixed,
    Scaled,
    Shifted,
}

pub fn is_excused(signature: &Declaration, check: Check) -> bool {
    let name = format!("{check:?}").to_lowercase();
    EXCUSES.iter().filter(|entry| entry.matches(signature)).any(|entry| {
        let (checks, _reason) = entry.heading.split_once(": ").expect("an excuse has a reason");
        checks.split(' ').any(|listed| listed == name)
    })
}

/// The members that are listed for a parameter. The first entry counts.
pub fn given_argument(signature: &Declaration, parameter: &str) -> Option<&'static str> {
    let mut entries = ARGUMENTS.iter().filter(|entry| entry.matches(signature));
    entries.find_map(|entry| entry.heading.strip_prefix(parameter)?.strip_prefix(" = "))
}

pub fn is_exempt(declaration: &Declaration) -> bool {
    EXEMPTIONS.iter().any(|entry| entry.matches(declaration))
}

/// Whether the signature is listed as belonging to other releases than the one under test.
pub fn is_for_other_releases(signature: &Declaration) -> bool {
    VERSIONS.iter().any(|entry| !includes(entry.heading, &LIBRARY.version) && entry.matches(signature))
}

fn includes(heading: &str, version: &Version) -> bool {
    match heading.split_once(' ') {
        Some(("since", first)) => *version >= Version::parse(first),
        Some(("before", end)) => *version < Version::parse(end),
        _ if heading == "mznu" => false,
        _ => panic!("versions.txt has the heading \"{heading}\""),
    }
}

fn entries(text: &'static str) -> Vec<Entry> {
    let mut heading = None;
    let mut entries = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if line.starts_with(' ') {
            entries.push(Entry { heading: heading.expect("a pattern needs a heading"), pattern: line.trim() });
        } else {
            heading = Some(line);
        }
    }
    entries
}

impl Entry {
    fn matches(&self, declaration: &Declaration) -> bool {
        if self.pattern.ends_with(".mzn") {
            fits(self.pattern, &declaration.file)
        } else if self.pattern.contains('(') {
            fits(self.pattern, &declaration.to_string())
        } else {
            fits(self.pattern, &declaration.name)
        }
    }
}

fn fits(pattern: &str, text: &str) -> bool {
    match pattern.split_once('*') {
        Some((start, end)) => {
            text.strip_prefix(start).is_some_and(|rest| (0..=rest.len()).any(|skipped| fits(end, &rest[skipped..])))
        }
        None => pattern == text,
    }
}

#[test]
fn releases_are_ordered_by_number() {
    assert!(includes("since 2.9.7", &Version::parse("2.10.0")));
    assert!(includes("since 2.10", &Version::parse("2.10.0")));
    assert!(!includes("since 2.10", &Version::parse("2.9.2")));
    assert!(!includes("before 2.8", &Version::parse("2.8.0")));
}

#[test]
fn every_entry_names_a_signature() {
    let is_used = |entry: &&Entry| crate::files::SIGNATURES.iter().any(|signature| entry.matches(signature));
    let unused = VERSIONS.iter().chain(&*EXCUSES).chain(&*ARGUMENTS).filter(|entry| !is_used(entry));
    crate::assert_none("these are listed, but have no signature", unused.map(|entry| entry.pattern.to_owned()));
}
