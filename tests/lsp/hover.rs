//! Hover.

use serde_json::json;

use crate::editor::{Editor, MODEL};
use crate::support::Folder;
use crate::text::{slice, string};

const TEXT: &str = "\
enum PRODUCT = {Flour, Rice};
unit mass: sack = 25@kg; % a remark
type Load = var int@kg;
Load: load;
array[p of PRODUCT] of int@(gram/p): weight;
var (0..90)@kph: speed;
any: way = speed * 2@hour;
var (0..900)@gram: fine = load;
function var int@$u: twice(var int@$u: x) = 2 * x;
constraint twice(load) < 9@sack;
constraint forall(q in PRODUCT)(weight[q] > 0);
constraint disjunctive([0@coord(sec)], [1@sec]);
int@sec: later;
later = 3;
var int@kg: whole = ceil(kg, fine);
int: '```' = 1;
";

/// The code that the hover is about, and its text with the fences left out.
#[track_caller]
fn hover(editor: &mut Editor, marked: &str) -> [String; 2] {
    let hover = editor.ask("hover", MODEL, marked);
    let text = string(&hover["contents"]["value"]).replace("```minizinc\n", "").replace("\n```", "");
    [slice(&editor.text(MODEL), &hover["range"]).into(), text]
}

#[test]
fn shows_the_type_and_unit_of_an_expression() {
    let editor = &mut Editor::with_units(TEXT);
    assert_eq!(hover(editor, "speed ‸* 2"), ["speed * 2@hour", "var int@(kph*hour)\n\nUnit: kph\\*hour = km"]);
    assert_eq!(hover(editor, "‸2@hour"), ["2@hour", "int@hour"]);
    assert_eq!(hover(editor, "weight‸[q]"), ["weight[q]", "int@(gram/q)"]);
    assert_eq!(hover(editor, "weight[‸q]"), ["q", "PRODUCT: q"]);
    assert_eq!(hover(editor, "] ‸> 0"), ["weight[q] > 0", "bool"]);
}

#[test]
fn shows_a_name_where_it_is_declared_or_assigned() {
    let editor = &mut Editor::with_units(TEXT);
    assert_eq!(hover(editor, "any: w‸ay"), ["way", "var int@(kph*hour): way\n\nUnit: kph\\*hour = km"]);
    assert_eq!(hover(editor, ": ‸weight"), ["weight", "array[p of PRODUCT] of int@(gram/p): weight"]);
    assert_eq!(hover(editor, "(‸q in"), ["q", "PRODUCT: q"]);
    assert_eq!(hover(editor, "later‸ = 3"), ["later", "int@sec: later"]);
    assert_eq!(hover(editor, "‸Load: load"), ["Load", "type Load = var int@kg"]);
    assert_eq!(hover(editor, "‸Rice"), ["Rice", "PRODUCT: Rice"]);
}

#[test]
fn shows_the_factor_of_a_conversion() {
    let editor = &mut Editor::with_units(TEXT);
    assert_eq!(hover(editor, "fine = ‸load"), ["load", "var int@kg: load\n\nConverted here: ×1000"]);
    assert_eq!(hover(editor, "‸9@sack"), ["9@sack", "int@sack\n\nConverted here: ×25"]);
    assert_eq!(hover(editor, "‸ceil"), ["ceil", "var int@kg\n\nConverts its operand: ×1/1000"]);
}

#[test]
fn shows_the_definition_of_a_unit() {
    let editor = &mut Editor::with_units(TEXT);
    assert_eq!(hover(editor, "9@‸sack"), ["sack", "unit mass: sack = 25@kg;\n\na remark"]);
    assert_eq!(hover(editor, "25@‸kg"), ["kg", "unit mass: kg = 1000@gram;"]);
    assert_eq!(hover(editor, "unit ‸mass"), ["mass", "unit type mass;"]);
    assert_eq!(hover(editor, "gram/‸p"), ["p", "PRODUCT: p"]);
}

#[test]
fn shows_the_signature_of_a_function() {
    let editor = &mut Editor::with_units(TEXT);
    let twice = "function var int@$u: twice(var int@$u: x)\n\nHere it gives var int@kg";
    assert_eq!(hover(editor, "‸twice(load)"), ["twice", twice]);
    let [_, library] = hover(editor, "‸disjunctive");
    assert!(library.starts_with("predicate disjunctive(") && library.contains("int@coord($t): start"), "{library}");
    let [name, generator_call] = hover(editor, "‸forall");
    assert!(name == "forall" && generator_call.contains("bool"), "{name}: {generator_call}");
}

#[test]
fn escapes_markdown() {
    let editor = &mut Editor::with_units(TEXT);
    assert_eq!(hover(editor, "= ‸speed")[1], "var int@kph: speed\n\nUnit: kph = km\\*hour^-1");
    assert_eq!(editor.ask("hover", MODEL, "int: ‸'`")["contents"]["value"], "````minizinc\nint: '```'\n````");
}

#[test]
fn gives_plain_text_to_an_editor_without_markdown() {
    let capabilities = json!({"textDocument": {"hover": {"contentFormat": ["plaintext"]}}});
    let mut editor = Editor::launch(Folder::new(), &[]).initialized(json!({"capabilities": capabilities}));
    editor.open(MODEL, "var 1..3: plain;");
    assert_eq!(
        editor.ask("hover", MODEL, "‸plain")["contents"],
        json!({"kind": "plaintext", "value": "var int: plain"})
    );
}

#[test]
fn is_silent_where_there_is_nothing_to_tell() {
    let mut editor = Editor::with_units("constraint 1 < /* a remark */ nobody + 2;");
    for marked in ["con‸straint", "re‸mark", "no‸body"] {
        assert!(editor.ask("hover", MODEL, marked).is_null(), "{marked}");
    }
}
