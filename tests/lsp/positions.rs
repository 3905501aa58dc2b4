//! UTF-16, line endings, and the spelling of paths.

use serde_json::json;

use crate::editor::{Editor, MODEL, path};
use crate::support::Folder;
use crate::text::{apply, cursor, list, slice, string};
use crate::{KG_FOR_SEC, NONE, UNITS};

#[test]
fn columns_count_utf16_units() {
    let mut editor = Editor::with_units("/* é😀 */ int@kg: w = 1@sec;");
    let range = json!({"start": {"line": 1, "character": 22}, "end": {"line": 1, "character": 27}});
    assert_eq!(editor.diagnostics(MODEL)[0]["range"], range);
}

#[test]
fn every_feature_agrees_under_each_line_ending() {
    let lines =
        ["\u{FEFF}/* 𝔘 */ include \"units.mzn\";", "/* 😀😀 */ int@kg: w;", "constraint /* 😀é */ w ≤ 7 ∧ w > 0;"];
    for ending in ["\n", "\r\n", "\r"] {
        let text = lines.join(ending);
        let mut editor = Editor::editing(&text);
        assert_eq!(slice(&text, &editor.diagnostics(MODEL)[0]["range"]), "7", "{ending:?}");
        assert_eq!(slice(&text, &editor.ask("hover", MODEL, "∧ ‸w")["range"]), "w");
        assert_eq!(editor.ask("definition", MODEL, "∧ ‸w")[0]["range"]["start"], cursor(&text, "kg: ‸w"));
        let edits = editor.fixes(MODEL)[0]["edit"]["changes"][editor.uri(MODEL)].take();
        assert_eq!(apply(&text, list(&edits)), text.replace('7', "7@kg"));
    }
}

#[test]
fn a_byte_order_mark_takes_a_column() {
    let text = "\u{FEFF}int@sack: w;";
    assert_eq!(slice(text, &Editor::editing(text).diagnostics(MODEL)[0]["range"]), "sack");
}

#[test]
fn a_position_past_the_end_means_the_end() {
    let mut editor = Editor::editing("int: a = 1; int: b = a\r\n; % 😀");
    let hover = editor.ask_at("hover", MODEL, json!({"line": 0, "character": 999}));
    assert!(string(&hover["contents"]["value"]).contains("int: a"));
    for (line, character) in [(1, 5), (99, 0), (u32::MAX, u32::MAX)] {
        assert!(editor.ask_at("hover", MODEL, json!({"line": line, "character": character})).is_null());
    }
}

#[test]
fn partial_changes_apply_one_after_another() {
    let mut editor = Editor::with_units("/* 😀 */ int@kg: w = 1@sec;");
    assert_eq!(editor.headlines(MODEL), [KG_FOR_SEC]);
    let change = |start: u32, end: u32, text: &str| json!({"range": {"start": {"line": 1, "character": start}, "end": {"line": 1, "character": end}}, "text": text});
    let (document, changes) =
        (json!({"uri": editor.uri(MODEL), "version": 1}), [change(3, 5, ""), change(21, 24, "kg")]);
    editor.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": changes}));
    assert_eq!(editor.headlines(MODEL), NONE);
}

#[test]
fn paths_may_have_spaces_and_accents() {
    let (model, part) = ("mes modèles/été #1.mzn", "mes modèles/100% pièce.mzn");
    let mut editor = Editor::new(Folder::new().with(part, "int@kg: w = 1@sec;"));
    editor.open(model, &format!("{UNITS}include \"100% pièce.mzn\";\nint@kg: v = w;"));
    assert_eq!(editor.headlines(part), [KG_FOR_SEC]);
    assert_eq!(path(&editor.ask("definition", model, "= ‸w")[0]["uri"]), editor.folder.path().join(part));
}

#[test]
fn diagnostics_move_to_the_editors_own_spelling_of_a_uri() {
    let mut editor = Editor::new(Folder::new().with("é.mzn", "int@kg: w = 1@sec;"));
    editor.open(MODEL, &format!("{UNITS}include \"é.mzn\";"));
    assert_eq!(editor.headlines("é.mzn"), [KG_FOR_SEC]);
    let lower_case = editor.uri("é.mzn").replace("%C3%A9", "%c3%a9");
    editor.open_uri(&lower_case, &editor.text("é.mzn"));
    assert_eq!(editor.diagnostics_at(&lower_case).len(), 1);
    assert_eq!(editor.headlines("é.mzn"), NONE);
}
