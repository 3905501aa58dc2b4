//! Nothing in MiniZinc's library is unknown to mznu.

use crate::assert_none;
use crate::declaration::{parse, values_in};
use crate::files::{self, SIGNATURES};
use crate::lists::is_exempt;
use crate::minizinc::LIBRARY;

#[test]
fn every_public_overload_has_a_signature() {
    let missing = LIBRARY
        .declarations
        .iter()
        .filter(|theirs| !SIGNATURES.iter().any(|ours| ours.covers(theirs)) && !is_exempt(theirs))
        .map(|theirs| format!("{}: {theirs}", theirs.file));
    assert_none("these need a signature, or a reason in exemptions.txt", missing);
}

#[test]
fn every_library_file_is_listed() {
    let text = files::read(&files::in_project("stdlib/library-files.txt"));
    let listed: Vec<_> = text.lines().collect();
    assert!(listed.is_sorted_by(|a, b| a < b), "stdlib/library-files.txt must be sorted bytewise, without repeats");
    let names = LIBRARY.files.iter().map(|file| file.name.clone());
    assert_none("stdlib/library-files.txt lacks", names.filter(|name| listed.binary_search(&name.as_str()).is_err()));
}

#[test]
fn every_built_in_value_is_listed() {
    let listed = files::read(&files::in_project("stdlib/library-names.txt"));
    let built_in = LIBRARY.files.iter().filter(|file| file.name.starts_with("stdlib/"));
    let public = built_in.flat_map(values_in).filter(|name| !name.starts_with("mzn_"));
    assert_none("stdlib/library-names.txt lacks", public.filter(|name| !listed.lines().any(|line| line == name)));
}

#[test]
fn a_signature_covers_only_the_calls_that_it_takes() {
    let ours = parse("predicate p(array[int] of var int@coord($t): x, set of $$E: except = {});");
    for covered in ["array[$$I] of var $$E: x, set of int: s", "list of int: x"] {
        assert!(ours.covers(&parse(&format!("predicate p({covered});"))), "{covered}");
    }
    for missed in [
        "",
        "var int: x",
        "array[int] of var float: x",
        "array[int] of var opt int: x",
        "array[int, int] of var int: x",
        "array[$X] of var int: x",
        "array[int] of var int: x, var set of int: s",
        "array[int] of var int: x, set of int: s, int: n",
    ] {
        assert!(!ours.covers(&parse(&format!("predicate p({missed});"))), "{missed}");
    }
}
