//! Inferred units, as hints, in hovers, and written down.

use serde_json::{Value, json};

use crate::editor::{Editor, MODEL};
use crate::text::{apply, cursor, list};
use crate::{NONE, UNITS};

const START: &str = "unit infer; int@kg: limit; int@sec: wait;\n";

fn inferring(text: &str) -> Editor {
    Editor::with_units(&format!("{START}{text}"))
}

fn without_start(text: String) -> String {
    text.replace(&format!("{UNITS}{START}"), "")
}

/// The hints of `expected`, which must also be what the actions write, and leave no hint or error behind.
#[track_caller]
fn assert_inferred(expected: &str) {
    let bare: String = expected.split(['«', '»']).step_by(2).collect();
    let mut editor = inferring(&bare);
    assert_eq!(editor.headlines(MODEL), NONE);
    assert_eq!(without_start(editor.hinted(MODEL)), expected);
    while let Some(action) = editor.fixes(MODEL).first() {
        editor.change(MODEL, &apply(&editor.text(MODEL), list(&action["edit"]["changes"][editor.uri(MODEL)])));
        assert_eq!(editor.headlines(MODEL), NONE);
    }
    assert_eq!(without_start(editor.hinted(MODEL)), expected.replace(['«', '»'], ""));
}

fn actions(editor: &mut Editor, marked: &str, only: Value) -> Vec<Value> {
    let place = cursor(&editor.text(MODEL), marked);
    let params = json!({"range": {"start": place, "end": place}, "context": {"diagnostics": [], "only": only}});
    list(&editor.ask_about("codeAction", MODEL, params)).iter().map(|action| action["title"].clone()).collect()
}

#[test]
fn declarations_show_their_units() {
    assert_inferred("int«@kg»: w; var «(»0..9«)@(kg^2)»: r; int: n; constraint w < limit /\\ r = w * w;");
    assert_inferred("constraint let { var int«@sec»: t } in t > wait;");
    assert_inferred("set of int«@kg»: sizes; constraint limit in sizes;");
    assert_inferred("type Job = record(int«@kg»: w, int«@sec»: t); Job: j; constraint j.w < limit /\\ j.t < wait;");
}

#[test]
fn index_sets_show_their_units() {
    assert_inferred("array[«(»1..3«)@sec»] of var int«@kg»: x; constraint x[wait] < limit;");
}

#[test]
fn a_function_shows_its_most_general_signature() {
    assert_inferred("function var int«@$u»: gap(var int«@$u»: a, var int«@$u»: b) = abs(a) + abs(b);");
    let mut editor = inferring("predicate below(var int: a, var int: b) = a < b; constraint below(limit, limit);");
    assert_eq!(editor.hover(MODEL, "constraint ‸below"), "predicate below(var int@$u: a, var int@$u: b)");
}

#[test]
fn a_hover_leads_back_to_the_annotation() {
    let mut editor = inferring("var int: load;\nvar int: spare;\nconstraint load <= limit;\nconstraint spare < load;");
    let steps = [
        "var int@kg: spare",
        "The unit is inferred:",
        "`spare` takes `kg` here, line 6:\nconstraint spare < load;",
        "`load` takes `kg` here, line 5:\nconstraint load <= limit;",
        "`limit` gets its unit here, line 2:\nunit infer; int@kg: limit; int@sec: wait;",
    ];
    assert_eq!(editor.hover(MODEL, "int: ‸spare"), steps.join("\n\n"));
    assert_eq!(editor.hover(MODEL, "‸spare <"), steps.join("\n\n"));
    assert_eq!(editor.hover(MODEL, "<= ‸limit"), "int@kg: limit");
}

#[test]
fn the_action_is_offered_at_the_declaration_and_is_no_quick_fix() {
    let editor = &mut inferring("int: w; constraint w < limit;");
    assert_eq!(actions(editor, "int: ‸w;", Value::Null), ["write down the inferred unit of `w`"]);
    assert_eq!(actions(editor, "int: ‸w;", json!(["refactor"])).len(), 1);
    assert_eq!(actions(editor, "int: ‸w;", json!(["quickfix"])), NONE);
    assert_eq!(actions(editor, "w ‸<", Value::Null), NONE);
}

#[test]
fn a_unit_that_would_decide_a_conversion_is_not_hinted() {
    let mut editor = inferring("int@gram: g = limit; int: w; constraint w < limit;");
    assert_eq!(editor.headlines(MODEL), ["this declaration must say its unit"]);
    assert!(editor.hinted(MODEL).contains("int: w;"));
}
