//! No text makes the server fail: every prefix of whole models, and some that are no models at all.

use std::path::Path;
use std::{fs, thread};

use serde_json::json;

use crate::NONE;
use crate::editor::{Editor, MODEL};
use crate::text::{position, slice};

const SCHEDULE: &str = r#"include "units.mzn"; % café 😀
unit time: shift = 8@hour;
enum TASK = {Cut} ++ Extra(1..2);
array[TASK] of var (0..99)@coord(minute): start;
array[TASK] of int@hour: length = [1, 2, 3];
constraint disjunctive(start, length) ∧ forall(t in TASK where length[t] > 0)(start[t] ≤ 1@coord(shift));
solve :: int_search(start, first_fail, indomain_min) minimize max(start);
output ["é \(ceil(hour, start[Cut]))\n"];
"#;

const PRODUCTION: &str = "unit type worth;\r
enum P; /* 𝔘 */ type Pair = record(int@worth: 'a b', tuple(int, float): t);\r
array[p of P] of int@(worth/p): price;\r
function var int@($u^2): square(var int@$u: x) = let { any: y = x; constraint y > 0 } in x * y;\r
any: total = if true then sum([price[p] * 1@p | p in P]) else 0 endif;\r
array[int, int] of opt float@(worth^-1): grid = [| 1.5e3, <> | 0x1F, -2 |];\r
";

/// Asks for everything at the end of the text, and holds each diagnostic to a real range.
fn exercise(editor: &mut Editor, text: &str) {
    editor.received.clear();
    editor.change(MODEL, text);
    // A completion checks the model again and has hundreds of entries, so a long text asks at every tenth length.
    let completes = text.len() <= SCHEDULE.len() || text.len().is_multiple_of(10);
    for method in ["hover", "definition"].into_iter().chain(completes.then_some("completion")) {
        editor.ask_at(method, MODEL, position(text, text.len()));
    }
    editor.hints(MODEL);
    editor.fixes(MODEL);
    for found in editor.diagnostics(MODEL) {
        slice(text, &found["range"]);
    }
}

fn type_out(text: &str) -> Editor {
    let mut editor = Editor::editing("");
    for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
        exercise(&mut editor, &text[..end]);
    }
    editor
}

#[test]
fn every_prefix_of_a_model() {
    for model in [SCHEDULE, PRODUCTION] {
        let mut editor = type_out(model);
        assert_eq!(editor.headlines(MODEL), NONE);
        editor.quit();
    }
}

#[test]
fn every_prefix_of_each_example() {
    let examples = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")).unwrap();
    let paths =
        examples.map(|entry| entry.unwrap().path()).filter(|path| path.extension().is_some_and(|it| it == "mzn"));
    let models: Vec<String> = paths.map(|path| fs::read_to_string(path).unwrap()).collect();
    assert!(!models.is_empty());
    thread::scope(|scope| models.iter().for_each(|model| drop(scope.spawn(|| type_out(model).quit()))));
}

#[test]
fn every_position_and_every_missing_character() {
    let mut editor = Editor::editing(SCHEDULE);
    for (offset, _) in SCHEDULE.char_indices() {
        for method in ["hover", "definition", "completion", "signatureHelp", "documentSymbol", "semanticTokens/full"] {
            editor.ask_at(method, MODEL, position(SCHEDULE, offset));
        }
    }
    for (offset, character) in SCHEDULE.char_indices() {
        exercise(&mut editor, &[&SCHEDULE[..offset], &SCHEDULE[offset + character.len_utf8()..]].concat());
    }
    editor.quit();
}

#[test]
fn text_that_is_no_model() {
    let deep = |open: &str, close: &str| format!("any: x = {}1@(1){};", open.repeat(5_000), close.repeat(5_000));
    let chain = format!("include \"units.mzn\"; int@gram: x = 1@gram{};", " + 1@kg".repeat(5_000));
    let odd = ["@", "\0\0", "\u{FEFF}", "\"\\(", "include \"m.mzn\"; include \".\"; include \"\\0\"; include \"\";"];
    let mut editor = Editor::editing("");
    for text in odd.map(String::from).into_iter().chain([deep("(", ")"), deep("(", ",)"), deep("[", ""), chain]) {
        exercise(&mut editor, &text);
        editor.ask_at("hover", MODEL, json!({"line": 0, "character": 5}));
    }
    editor.quit();
}
