//! Names across a model, its data and its solution checker.

use serde_json::{Value, json};

use crate::editor::{Editor, MODEL};
use crate::support::Folder;
use crate::text::{apply, cursor, list, string};

const FILES: [(&str, &str); 4] = [
    (
        MODEL,
        "unit type load;\nrecord(int@load: w): r;\nint@load: cap; % the limit\nconstraint forall(i in 1..2)(r.w < cap);",
    ),
    ("data/a.dzn", "cap = 3@load; r = (w: 1);"),
    ("b.json", r#"{"cap": 3, "r": {"w": 1}}"#),
    ("m.mzc.mzn", "unit type load; int@load: cap;"),
];

fn project() -> Editor {
    let mut editor = Editor::new(FILES.iter().fold(Folder::new(), |folder, (name, text)| folder.with(name, text)));
    editor.open_saved(MODEL);
    editor
}

fn rename(editor: &mut Editor, marked: &str, new: &str) -> Value {
    let (document, position) = (json!({"uri": editor.uri(MODEL)}), cursor(&editor.text(MODEL), marked));
    editor.exchange("textDocument/rename", json!({"textDocument": document, "position": position, "newName": new}))
}

#[test]
fn a_unit_a_value_and_a_field_are_renamed_in_every_file() {
    for (marked, old) in [("type ‸load", "load"), ("< ‸cap", "cap"), ("r.‸w", "w")] {
        let editor = &mut project();
        let changes = rename(editor, marked, "new")["result"]["changes"].take();
        for (name, text) in FILES {
            assert_eq!(apply(text, list(&changes[editor.uri(name)])), text.replace(old, "new"));
        }
    }
}

#[test]
fn a_rename_that_would_change_a_meaning_is_refused() {
    for (new, reason) in [("i", "`i` is in use, at m.mzn:4"), ("var", "`var` cannot be a name")] {
        assert_eq!(rename(&mut project(), "< ‸cap", new)["error"]["message"], reason);
    }
}

#[test]
fn data_and_a_checker_are_checked_with_their_model() {
    let mut editor = project();
    editor.close(MODEL);
    editor.open("data/a.dzn", "cap = 3; typo = 1;");
    assert_eq!(editor.hinted("data/a.dzn"), "cap«in load» = 3; typo = 1;");
    assert_eq!(editor.headlines("data/a.dzn"), ["unknown name `typo`"]);
    assert_eq!(editor.ask("definition", "data/a.dzn", "‸cap")[0]["uri"], editor.uri(MODEL));
    editor.open("m.mzc.mzn", "unit type other; int@other: cap;");
    assert_eq!(editor.headlines("m.mzc.mzn"), [r#"unit mismatch: expected "load", but got "other""#]);
}

#[test]
fn an_unfinished_call_has_hovers_and_its_signature() {
    let mut editor = project();
    editor.change(MODEL, &format!("{}\npredicate p(int: n, int@load: l) = true;\nconstraint p(1, cap", FILES[0].1));
    assert_eq!(editor.hover(MODEL, "(1, c‸ap"), "int@load: cap\n\nthe limit");
    let help = editor.ask("signatureHelp", MODEL, "(1, ‸cap");
    assert_eq!(
        (&help["signatures"][0]["parameters"][1]["label"], &help["activeParameter"]),
        (&json!([20, 31]), &json!(1))
    );
}

#[test]
fn the_outline_the_colours_and_the_references() {
    let mut editor = project();
    let outline = editor.ask_about("documentSymbol", MODEL, json!({}));
    assert_eq!(list(&outline).iter().map(|it| string(&it["name"])).collect::<Vec<_>>(), ["load", "r", "cap"]);
    let tokens = editor.ask_about("semanticTokens/full", MODEL, json!({}));
    assert_eq!(tokens["data"], json!([0, 0, 4, 4, 0, 0, 5, 4, 4, 0, 0, 5, 4, 0, 2, 1, 11, 4, 0, 2, 1, 4, 4, 0, 2]));
    let params = json!({"position": cursor(FILES[0].1, "< ‸cap"), "context": {"includeDeclaration": false}});
    assert_eq!(list(&editor.ask_about("references", MODEL, params)).len(), 3);
}
