//! One test for each page of `cases/`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::example::{Remainder, run_page};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/language/cases")
}

macro_rules! pages {
    ($($name:ident),* $(,)?) => {
        const PAGES: &[&str] = &[$(concat!(stringify!($name), ".md")),*];
        $(
            #[test]
            fn $name() {
                let page = folder().join(concat!(stringify!($name), ".md"));
                assert!(run_page(&page, Remainder::MustBeAccepted) > 0, "the page has no model");
            }
        )*
    };
}

pages! {
    annotations,
    arrays,
    bare_numbers,
    columns,
    coordinates,
    counting,
    data,
    declarations,
    downcasts,
    erasure,
    errors,
    explicit_conversions,
    factors_by_hand,
    files,
    fine_counting,
    functions,
    globals,
    inference,
    labels,
    large_numbers,
    mixing,
    operators,
    optionals,
    overloads,
    plain_models,
    quantities,
    records,
    same_flatzinc,
    sets,
    show_unit,
    standard_units,
    syntax,
}

#[test]
fn every_page_has_a_test() {
    let names = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let listed = PAGES.iter().chain(&["README.md"]).map(|&name| name.to_owned());
    assert_eq!(names.collect::<BTreeSet<_>>(), listed.collect());
}
