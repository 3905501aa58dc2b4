//! Holds `stdlib/` against MiniZinc's own library, and `docs/library.md` against `stdlib/`.
//!
//! The library is that of the `minizinc` on the PATH, or of `MZNU_MINIZINC`. To check a release without running it,
//! set `MZNU_STD_DIR` to its `std` folder and `MZNU_STD_VERSION` to its number.

mod agreement;
mod behaviour;
mod coverage;
mod declaration;
mod files;
mod layout;
mod lists;
mod minizinc;
mod page;
mod shape;
#[path = "../support/mod.rs"]
mod support;
mod ties;
mod types;

/// Fails with every problem at once, since a new release of MiniZinc brings many.
#[track_caller]
fn assert_none(what: &str, problems: impl IntoIterator<Item = String>) {
    let problems: std::collections::BTreeSet<_> = problems.into_iter().collect();
    assert!(problems.is_empty(), "{what}:\n{}", Vec::from_iter(problems).join("\n"));
}
