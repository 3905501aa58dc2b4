//! The names in MiniZinc's library, as far as they are known without it.

use std::path::Path;
use std::sync::LazyLock;

use crate::disk::is_standard_file;
use crate::program::all_signatures;

/// Each solver has a file of its own name, which no other solver finds.
const SOLVERS: [&str; 2] = ["gecode", "chuffed"];

/// `name`, `name()` or `name() file`.
fn listed() -> impl Iterator<Item = &'static str> {
    include_str!("../../stdlib/library-names.txt").lines().filter(|line| !line.starts_with('%'))
}

/// Constants, and annotations without parameters.
pub fn values() -> impl Iterator<Item = &'static str> {
    listed().filter(|line| !line.contains('('))
}

pub struct Function {
    pub name: &'static str,
    /// The first, if it has any.
    pub signature: Option<&'static str>,
    /// The file to include for it. `None` if it is built in.
    pub file: Option<String>,
}

/// Those that a modeller would call.
pub static FUNCTIONS: LazyLock<Vec<Function>> = LazyLock::new(functions);

fn functions() -> Vec<Function> {
    let is_for_models = |file: &str| !file.ends_with("/flatzinc.mzn") && !file.ends_with("/deprecated.mzn");
    let signatures = all_signatures().filter(|&(_, file, _)| is_for_models(file));
    let mut functions: Vec<_> = signatures.map(|(name, _, text)| (name, Some(text.trim_end_matches(';')))).collect();
    functions.dedup_by_key(|&mut (name, _)| name);
    functions.extend(listed().filter_map(|line| Some((line.strip_suffix("()")?, None))));
    functions.into_iter().map(|(name, signature)| Function { name, signature, file: file_of(name) }).collect()
}

pub fn signatures(function: &str) -> impl Iterator<Item = &'static str> {
    all_signatures().filter(move |&(name, ..)| name == function).map(|(.., text)| text.trim_end_matches(';'))
}

pub fn has_value(name: &str) -> bool {
    is_internal(name) || values().any(|value| value == name)
}

pub fn has_function(name: &str) -> bool {
    is_internal(name) || signatures(name).next().is_some() || listed().any(|line| line.strip_suffix("()") == Some(name))
}

fn is_internal(name: &str) -> bool {
    ["mzn_", "fzn_", "slice_"].iter().any(|prefix| name.starts_with(prefix))
}

fn file_of(function: &str) -> Option<String> {
    let own = format!("{function}.mzn");
    let other = listed().find_map(|line| line.strip_prefix(function)?.strip_prefix("() "));
    other.map(String::from).or_else(|| is_standard_file(Path::new(&own)).then_some(own))
}

/// The files that a model would include.
pub fn files() -> impl Iterator<Item = &'static str> {
    let is_public = |file: &&str| !["fzn_", "deprecated", "redefinitions", "stdlib"].iter().any(|it| file.contains(it));
    include_str!("../../stdlib/library-files.txt").lines().filter(is_public)
}

/// The solver whose own file this is.
pub fn solver_of(file: &str) -> Option<&str> {
    file.strip_suffix(".mzn").filter(|name| SOLVERS.contains(name))
}
