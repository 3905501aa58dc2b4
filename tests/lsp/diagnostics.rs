//! Errors and warnings in one file.

use crate::editor::{Editor, MODEL};
use crate::support::Folder;
use crate::text::{list, slice, string};
use crate::{KG_FOR_SEC, NONE, UNITS};

#[test]
fn an_error_arrives_unasked_and_goes_when_fixed() {
    let mut editor = Editor::with_units("int@kg: w = 1@sec;");
    let published = editor.wait_for(|message| message["method"] == "textDocument/publishDiagnostics");
    assert!(string(&published["params"]["diagnostics"][0]["message"]).starts_with(KG_FOR_SEC));
    for right in ["int@kg: w = 1@kg;", "int@kg: w = 2@kg;"] {
        let version = editor.change(MODEL, &format!("{UNITS}{right}"));
        let published = editor.wait_for(|message| message["params"]["version"] == version);
        assert_eq!(list(&published["params"]["diagnostics"]).len(), 0);
    }
}

#[test]
fn closing_a_file_clears_its_errors() {
    let mut editor = Editor::new(Folder::new().with(MODEL, format!("{UNITS}int@kg: w = 1@sec;")));
    editor.open_saved(MODEL);
    assert_eq!(editor.headlines(MODEL), [KG_FOR_SEC]);
    editor.close(MODEL);
    assert_eq!(editor.headlines(MODEL), NONE);
}

#[test]
fn an_error_points_at_both_sides_and_their_declarations() {
    let mut editor = Editor::with_units("var int@kg: load;\nvar int@sec: wait;\nconstraint load <= wait;");
    let ([found], text) = (&editor.diagnostics(MODEL)[..], editor.text(MODEL)) else { panic!("one error") };
    assert_eq!((slice(&text, &found["range"]), &found["severity"]), ("wait", &1.into()));
    assert_eq!(string(&found["message"]).lines().nth(1), Some("this is in sec"));
    let related: Vec<_> = list(&found["relatedInformation"]).iter().map(|it| &it["location"]["range"]).collect();
    let related: Vec<_> = related.iter().map(|range| slice(&text, range)).collect();
    assert_eq!(related, ["load", "var int@kg: load", "var int@sec: wait"]);
}

#[test]
fn a_warning_is_no_error() {
    let mut editor = Editor::with_units("var int@km: far;\nvar int@mm: near = far;");
    let severities: Vec<_> = editor.diagnostics(MODEL).iter().map(|found| found["severity"].clone()).collect();
    assert_eq!(severities, [2]);
}

#[test]
fn a_syntax_error_does_not_hide_the_rest() {
    let headlines = Editor::with_units("constraint 1 + ;\nint@kg: w = 1@sec;").headlines(MODEL);
    assert!(matches!(&headlines[..], [first, second] if first.starts_with("syntax error") && second == KG_FOR_SEC));
}

#[test]
fn a_plain_model_gets_no_unit_errors() {
    assert_eq!(
        Editor::editing("int: a = floor(a, 2);\nint: c = 1\nint: d;").headlines(MODEL),
        ["syntax error: expected `;`"]
    );
}

#[test]
fn without_minizinc_unknown_names_and_missing_includes_are_ours() {
    let text = "var 1..3: x; constraint nope(x); solve :: int_search([x], first_fail, indomain_min) satisfy;";
    assert_eq!(Editor::editing(text).headlines(MODEL), ["unknown function `nope`"]);
    assert_eq!(Editor::editing("include \"no.mzn\"; int: a = b;").headlines(MODEL), ["cannot find the file `no.mzn`"]);
    assert_eq!(Editor::with_units("int@kg: w = 1@kg + elsewhere;").headlines(MODEL), ["unknown name `elsewhere`"]);
}

#[test]
fn data_gets_no_false_errors() {
    let mut editor = Editor::new(Folder::new());
    editor
        .open("d.dzn", "n = 3;\nITEM = {A, B};\nw = [A: 1, B: 2];\nm = array2d(ITEM, 1..n, [| 1, 2 | 3, 4 |]);\nk = n");
    assert_eq!(editor.headlines("d.dzn"), NONE);
    editor.change("d.dzn", "w = 3@kg;");
    assert_eq!(editor.headlines("d.dzn"), NONE);
}

#[test]
fn flatzinc_is_not_checked() {
    let mut editor = Editor::new(Folder::new());
    editor.open("m.fzn", "var 1..");
    assert_eq!(editor.headlines("m.fzn"), NONE);
}

#[test]
fn a_buffer_without_a_file_is_checked() {
    let mut editor = Editor::new(Folder::new());
    editor.open_uri("untitled:Untitled-1", &format!("{UNITS}int@kg: w = 1@sec;"));
    assert_eq!(editor.diagnostics_at("untitled:Untitled-1").len(), 1);
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    assert_eq!(Editor::with_units(&"constraint 1@kg < 1@sec;\n".repeat(600)).diagnostics(MODEL).len(), 500);
}
