//! Each kind of quick fix, applied.

use serde_json::{Value, json};

use crate::editor::{Editor, MODEL};
use crate::support::Folder;
use crate::text::{apply, cursor, list, string};
use crate::{NONE, UNITS};

/// Applies the fix whose title starts so, sees every error go, and gives the new text of the file that it edits.
#[track_caller]
fn fix(editor: &mut Editor, title: &str, edited: &str) -> String {
    assert_eq!(editor.diagnostics(MODEL).len(), 1);
    let fixes = editor.fixes(MODEL);
    let fix = fixes.iter().find(|fix| string(&fix["title"]).starts_with(title)).unwrap_or_else(|| panic!("{fixes:?}"));
    assert_eq!((&fix["kind"], list(&fix["diagnostics"])), (&json!("quickfix"), &editor.diagnostics(MODEL)[..]));
    let text = apply(&editor.text(edited), list(&fix["edit"]["changes"][editor.uri(edited)]));
    editor.open(edited, &text);
    assert_eq!(editor.headlines(MODEL), NONE, "{text}");
    text
}

/// The last line of a model with the standard units, once fixed.
#[track_caller]
fn fixed(model: &str, title: &str) -> String {
    fix(&mut Editor::with_units(model), title, MODEL).lines().last().unwrap().into()
}

#[test]
fn gives_a_number_its_unit() {
    assert_eq!(fixed("var int@minute: t;\nconstraint t <= 480;", "give the number"), "constraint t <= 480@minute;");
}

#[test]
fn rounds_in_each_direction() {
    for (title, function) in [("round down", "floor"), ("round up", "ceil"), ("round to the nearest", "round")] {
        assert_eq!(fixed("int@gram: g;\nint@kg: w = g;", title), format!("int@kg: w = {function}(kg, g);"));
    }
}

#[test]
fn corrects_a_misspelt_unit() {
    assert_eq!(fixed("int@minuet: t;", "did you mean `minute`"), "int@minute: t;");
}

#[test]
fn adds_the_include_with_the_files_own_line_ending() {
    assert_eq!(fix(&mut Editor::editing("int@kg: w;\n"), "add `include", MODEL), format!("{UNITS}int@kg: w;\n"));
    let crlf = fix(&mut Editor::editing("int@kg: w;\r\n"), "add `include", MODEL);
    assert_eq!(crlf, "include \"units.mzn\";\r\nint@kg: w;\r\n");
}

#[test]
fn adds_parentheses() {
    assert_eq!(fixed("int@km/hour: v;", "add parentheses"), "int@(km/hour): v;");
    assert_eq!(fixed("any: a = 2@m^2;", "raise only the unit"), "any: a = 2@(m^2);");
}

#[test]
fn swaps_two_arguments() {
    let model = "predicate p(int@kg: w, int@sec: t) = true;\nconstraint p(1@sec, 2@kg);";
    assert_eq!(fixed(model, "swap"), "constraint p(2@kg, 1@sec);");
}

#[test]
fn edits_the_included_file_that_has_the_declaration() {
    let mut editor = Editor::new(Folder::new().with("part.mzn", "int: limit;"));
    editor.open(MODEL, &format!("{UNITS}include \"part.mzn\";\nconstraint 1@kg < limit;"));
    assert_eq!(fix(&mut editor, "declare `limit`", "part.mzn"), "int@kg: limit;");
}

#[test]
fn are_offered_only_where_they_are_asked_for() {
    let mut editor = Editor::with_units("int@gram: g;\nint@kg: w = g;\nvar int@kg: v;\nconstraint 7 < v;");
    let first = editor.diagnostics(MODEL).remove(0);
    let mut preferred = |marked: &str, context: Value| {
        let place = cursor(&editor.text(MODEL), marked);
        let params = json!({"range": {"start": place, "end": place}, "context": context});
        list(&editor.ask_about("codeAction", MODEL, params))
            .iter()
            .map(|it| it["isPreferred"] == true)
            .collect::<Vec<_>>()
    };
    assert_eq!(preferred("= g‸;", json!({"diagnostics": []})), [false; 3]);
    assert_eq!(preferred("‸7 < v", json!({"diagnostics": []})), [true]);
    assert_eq!(preferred("‸int@kg: w", json!({"diagnostics": []})), [false; 0]);
    assert_eq!(preferred("‸int@kg: w", json!({"diagnostics": [first]})), [false; 3]);
    assert_eq!(preferred("= g‸;", json!({"diagnostics": [], "only": ["refactor"]})), [false; 0]);
}

/// Whether each fix of a model with one error is the preferred one.
fn preferred(model: &str) -> Vec<bool> {
    Editor::with_units(model).fixes(MODEL).iter().map(|fix| fix["isPreferred"] == true).collect()
}

#[test]
fn one_that_only_silences_is_never_preferred() {
    assert_eq!(preferred("any: growth = exp(2.0@day);"), [false]);
    assert_eq!(preferred("int: limit;\nconstraint 1@kg < limit;"), [true, false]);
}

#[test]
fn a_move_past_arguments_that_are_alike_is_not_preferred() {
    let model = "predicate p(int@kg: a, int@kg: b, int@sec: t) = true;\nconstraint p(1@sec, 2@kg, 3@kg);";
    assert_eq!(preferred(model), [false]);
    assert_eq!(fixed(model, "move `1@sec` after `3@kg`"), "constraint p(2@kg, 3@kg, 1@sec);");
}

#[test]
fn one_that_does_not_work_is_neither_offered_nor_mentioned() {
    let mut editor = Editor::with_units("int: n;\nany: growth = exp(n);\nconstraint 1@kg < n;");
    let fixes = editor.fixes(MODEL);
    let titles: Vec<&str> = fixes.iter().map(|fix| string(&fix["title"])).collect();
    assert_eq!(titles, ["give the value its unit: `n@kg` (this only silences the error)"]);
    assert!(!string(&editor.diagnostics(MODEL)[0]["message"]).contains("declare"));
}

#[test]
fn passes_a_declared_unit_on() {
    let mut editor = Editor::with_units("int: most;\nint: least;\nconstraint least + 5 < most /\\ 1@kg < most;");
    let text = fix(&mut editor, "declare `most`", MODEL);
    assert!(text.ends_with("int@kg: most;\nint@kg: least;\nconstraint least + 5@kg < most /\\ 1@kg < most;"), "{text}");
}
