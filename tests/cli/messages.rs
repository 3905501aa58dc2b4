//! MiniZinc's own messages name the user's files, and ours take MiniZinc's shape and flags.

use crate::support::{self, Folder, MZNU};
use crate::twins::Twins;
use crate::{UNITS, gecode};

/// As text and as JSON, with the model piped and copied.
#[track_caller]
fn assert_same_message(files: &[(&str, &str)], flags: &str, part: &str) {
    for more in ["", "--json-stream", "--keep-paths", "--keep-paths --json-stream"] {
        let outcome = Twins(files).agree(&gecode(&format!("m.mzn {flags} {more}")));
        assert!((outcome.stdout + &outcome.stderr).contains(part));
    }
}

#[test]
fn a_type_error() {
    let model = "«unit type t;»\n«unit t:»\n«  u;»\n/* é */ var (1..9)«@u»: x; constraint x > 1«@u» /\\ nowhere;";
    assert_same_message(&[("m.mzn", model)], "", "undefined identifier `nowhere'");
}

#[test]
fn assertions_and_warnings_across_includes() {
    let files = [
        (
            "m.mzn",
            "«include \"units.mzn\";» include \"rules.mzn\"; int«@kg»: n; array[1..2] of int: w = [1, 2];\n\
                   constraint positive(n);\nconstraint forall(i in 1..3)(w[i] > 0);",
        ),
        ("rules.mzn", r#"predicate positive(int«@kg»: n) = assert(trace_exp(n) > 0, "not positive");"#),
    ];
    assert_same_message(&files, "-Dn=0", "not positive");
    assert_same_message(&files, "-Dn=1", "out of bounds");
    assert_same_message(&files, "-Dn=1 -Werror", "treated as errors");
}

#[test]
fn errors_in_includes_and_data() {
    let model = r#"«unit type t;» include "a.mzn"; int«@t»: n;"#;
    assert_same_message(&[("m.mzn", model), ("a.mzn", "«unit type s;»\nint: a = ;")], "", "syntax error");
    assert_same_message(&[("m.mzn", model), ("a.mzn", "include \"m.mzn\";")], "", "cyclic include");
    assert_same_message(&[("m.mzn", model)], "", "Cannot open file 'a.mzn'");
    assert_same_message(&[("m.mzn", model), ("a.mzn", ""), ("d.dzn", "n = ;")], "d.dzn", "syntax error");
    assert_same_message(&[("m.mzn", model), ("a.mzn", "")], "", "must be defined");
}

#[test]
fn a_syntax_error_is_minizincs_with_the_line_as_written() {
    let folder = Folder::new().with("m.mzn", format!("{UNITS}int@kg: a = * 2;"));
    let expected = format!("{}/m.mzn:2.13:\nint@kg: a = * 2;\n            ^\nError: syntax", folder.path().display());
    let outcome = folder.mznu(&gecode("m.mzn"));
    assert!(outcome.refusal().starts_with(&expected), "{}", outcome.stderr);
}

#[test]
fn a_misspelt_name_is_minizincs_error_beside_a_unit_error() {
    let folder =
        Folder::new().with("m.mzn", format!("{UNITS}int@kg: load = 1;\nint@kg: a = laod + load;\nint@m: b = load;"));
    let outcome = folder.mznu(&gecode("m.mzn"));
    let errors = outcome.refusal();
    assert!(errors.contains("unit mismatch") && errors.contains("undefined identifier `laod'"), "{errors}");
    assert!(!errors.contains("cannot work out"), "{errors}");

    let messages = folder.mznu(&gecode("m.mzn --json-stream")).messages();
    assert_eq!(messages.iter().map(|message| &message["location"]["firstLine"]).collect::<Vec<_>>(), [4, 3]);
}

#[test]
fn a_stack_and_a_trace_show_no_generated_name() {
    let model = "int@kg: k = 2; constraint trace_exp(k + 1@gram) > 0@gram;
                 array[1..1] of tuple(int@kg, int): t = [(9223372036854775, 2)]; array[1..1] of tuple(int@mg, int): u = t;";
    for (model, expected) in [(model.to_owned(), "unit conversion"), (model.replace("9223372036854775", "1"), "2000")] {
        let folder = Folder::new().with("m.mzn", format!("{UNITS}{model} output [show(u)];"));
        for flags in ["m.mzn", "m.mzn --json-stream"] {
            let outcome = folder.mznu(&gecode(flags));
            let output = outcome.stdout + &outcome.stderr;
            assert!(output.contains(expected), "{output}");
            assert!(!output.contains("mznu_") && !output.contains("v0 ="), "{output}");
        }
    }
}

#[test]
fn joined_streams_keep_their_order() {
    let model = r#"unit type t; constraint forall(i in 1..200)(trace("e\n") /\ trace_stdout("o\n"));"#;
    let folder = Folder::new().with("m.mzn", model).with("plain.mzn", model.replace("unit type t;", ""));
    let joined = |model| support::run(&folder.command(MZNU, &gecode(model)).stderr_to_stdout());
    assert_eq!(joined("m.mzn").success(), joined("plain.mzn").success());
}
