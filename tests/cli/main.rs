//! The `mznu` command from the outside, beside the real `minizinc`.

#[path = "../support/mod.rs"]
mod support;

#[test]
fn solves_a_model_with_units() {
    let folder = support::Folder::new().with("m.mzn", "include \"units.mzn\"; var (1..3)@kg: x; solve maximize x;");
    assert_eq!(folder.mznu(&["--solver", "gecode", "m.mzn"]).success(), "x = 3;\n----------\n==========\n");
}
