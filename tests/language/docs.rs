//! Every example in the README and the manual.

use std::fs;
use std::path::Path;

use crate::example::{Remainder, run_page};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn the_examples_do_what_they_say() {
    let manual = fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    // The library's page is generated, and holds signatures instead of models.
    let pages = manual.filter(|path| path.extension().is_some_and(|it| it == "md") && !path.ends_with("library.md"));
    let pages = pages.chain([Path::new(ROOT).join("README.md")]);
    assert!(pages.map(|page| run_page(&page, Remainder::MayBeIncomplete)).sum::<usize>() > 0, "no example was found");
}
