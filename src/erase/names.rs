//! The names that erasure makes up.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::program::Program;
use crate::source::{Role, Source};

/// No prefix is longer than this.
const MAX_PREFIX: usize = 16;

/// A start for names that nothing in the user's files has: `mznu_`, or else `mznu2_` and so on.
pub fn unused_prefix(program: &Program) -> String {
    let mut taken: FxHashSet<&[u8]> = FxHashSet::default();
    for (_, source) in program.sources().iter().filter(|(_, source)| source.role != Role::Library) {
        for start in memchr::memmem::find_iter(source.bytes(), b"mznu") {
            let rest = &source.bytes()[start..];
            let underscore = rest.iter().take(MAX_PREFIX).position(|&byte| byte == b'_');
            taken.extend(underscore.map(|underscore| &rest[..=underscore]));
        }
    }
    let mut prefixes = std::iter::once("mznu_".to_owned()).chain((2u32..).map(|number| format!("mznu{number}_")));
    prefixes.find(|prefix| !taken.contains(prefix.as_bytes())).unwrap_or_default()
}

/// Each file defines what it calls, under names of its own, so that files can be erased one at a time.
#[derive(Default)]
pub struct FileTags {
    /// How many files have had each hash.
    counts: FxHashMap<u64, usize>,
}

impl FileTags {
    /// Four digits from the file's name and content, with an `x` for each earlier file that had the same.
    pub fn next(&mut self, source: &Source) -> String {
        let hash = FxBuildHasher.hash_one((source.path.file_name(), source.bytes()));
        // Fibonacci hashing brings every bit into the top ones.
        let digits = hash.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 48;
        let count = self.counts.entry(digits).or_default();
        *count += 1;
        format!("{digits:04x}{}", "x".repeat(*count - 1))
    }
}

/// The name of one class of overloads. It ends in the user's, so that MiniZinc still finds a `_reif`.
pub fn overload(prefix: &str, class: usize, name: &str) -> String {
    // No name may hold a backslash.
    let name = match name {
        "/\\" => "and",
        "\\/" => "or",
        other => other,
    };
    let needs_quotes = !name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let quote = if needs_quotes { "'" } else { "" };
    format!("{quote}{prefix}overload{class}_{name}{quote}")
}
