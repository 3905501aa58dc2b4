//! No output of a program with units takes the place of one of its inputs.

use std::fs;
use std::os::unix::fs::symlink;

use crate::support::Folder;
use crate::{UNITS, gecode};

const FILES: [(&str, &str); 6] = [
    ("m.mzn", r#"include "part.mzn"; include "plain.mzn";"#),
    ("plain.mzn", "int: n; int: k;"),
    ("d.dzn", "n = 1;"),
    ("d.fzn.json", r#"{"k": 1}"#),
    ("run.mpc", r#"{"-s": false}"#),
    ("lib/redefinitions.mzn", "% A solver's library."),
];

fn folder() -> Folder {
    let folder = Folder::new().with("part.mzn", format!("{UNITS}var (1..3)@kg: x;"));
    FILES.iter().fold(folder, |folder, (name, text)| folder.with(name, text))
}

#[track_caller]
fn assert_kept(folder: &Folder, flags: &str, input: &str) {
    let before = folder.read(input);
    let outcome = folder.mznu(&gecode(&format!("m.mzn d.dzn d.fzn.json run.mpc {flags}")));
    assert!(outcome.refusal().contains("is an input"), "{flags}: {}", outcome.stderr);
    assert_eq!(folder.read(input), before);
}

#[test]
fn by_any_flag() {
    let folder = folder();
    let flags = ["-o", "--output-raw", "--output-non-canonical", "--fzn", "--ozn", "-c -o", "--output-paths-to-file"];
    for flag in flags.into_iter().chain(["--writeModel"]) {
        for input in ["m.mzn", "part.mzn", "plain.mzn", "d.dzn", "d.fzn.json"] {
            assert_kept(&folder, &format!("{flag} {input}"), input);
        }
    }
    assert_kept(&folder, "-G ./lib -o lib/redefinitions.mzn", "lib/redefinitions.mzn");
}

#[test]
fn under_another_name() {
    let folder = folder();
    fs::hard_link(folder.path().join("part.mzn"), folder.path().join("hard.txt")).unwrap();
    symlink("run.mpc", folder.path().join("soft.txt")).unwrap();
    assert_kept(&folder, "-o hard.txt", "part.mzn");
    assert_kept(&folder, "-o soft.txt", "run.mpc");
    assert_kept(&folder, "-c --fzn-format json --output-base d", "d.fzn.json");
}

#[test]
fn an_earlier_output_may_be_replaced() {
    let folder = folder().with("out.txt", "old");
    folder.mznu(&gecode("m.mzn d.dzn d.fzn.json -o out.txt")).success();
    assert!(folder.read("out.txt").starts_with("x = 1;"));
}
