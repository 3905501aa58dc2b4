//! Go to definition.

use std::fs;

use serde_json::Value;

use crate::UNITS;
use crate::editor::{Editor, MODEL, path};
use crate::support::Folder;
use crate::text::{list, offset, string};

const TEXT: &str = "\
include \"part.mzn\";
include \"globals.mzn\";
unit type s;
array[1..2] of int@s: s;
int: x = sum(x in 1..2)(x) + let { int: y = 1 } in y;
function int: f(int: a) = a;
function int: f(string: a) = 0;
int: z = f(\"\") + (x);
enum E = C(1..2) ++ {Last};
E: e = C(1);
int@E: count;
count = floor(sack, 1@kg) div 1@sack;
constraint disjunctive([0], [1]);
";

fn editor() -> Editor {
    let mut editor = Editor::new(Folder::new().with("part.mzn", format!("{UNITS}unit mass: sack = 25@kg;")));
    editor.open(MODEL, TEXT);
    editor
}

/// The name of the file, and the line with a `‸` at the definition.
#[track_caller]
fn definition(editor: &mut Editor, name: &str, marked: &str) -> String {
    let [place] = list(&editor.ask("definition", name, marked)).to_vec().try_into().expect("one definition");
    let mut text = editor.text_at(&place["uri"]);
    text.insert(offset(&text, &place["range"]["start"]), '‸');
    let line = text.lines().find(|line| line.contains('‸')).unwrap();
    format!("{}: {line}", path(&place["uri"]).file_name().unwrap().display())
}

#[test]
fn finds_names_by_scope_and_overload() {
    let mut editor = editor();
    let mut find = |marked| definition(&mut editor, MODEL, marked);
    assert!(find("2)(‸x)").contains("sum(‸x in"));
    assert!(find("+ (x‸);").starts_with("m.mzn: int: ‸x ="));
    assert!(find("in y‸;").contains("int: ‸y = 1"));
    assert_eq!(find("= ‸f(\"\")"), "m.mzn: function int: ‸f(string: a) = 0;");
    assert_eq!(find("= ‸C(1);"), "m.mzn: enum E = ‸C(1..2) ++ {Last};");
    assert_eq!(find("‸count ="), "m.mzn: int@E: ‸count;");
}

#[test]
fn finds_units_in_their_own_namespace() {
    let mut editor = editor();
    let mut find = |marked| definition(&mut editor, MODEL, marked);
    assert_eq!(find("int@‸s:"), "m.mzn: unit type ‸s;");
    assert_eq!(find("int@‸E"), "m.mzn: enum ‸E = C(1..2) ++ {Last};");
    assert_eq!(find("floor(‸sack"), "part.mzn: unit mass: ‸sack = 25@kg;");
}

#[test]
fn finds_includes() {
    let mut editor = editor();
    assert_eq!(definition(&mut editor, MODEL, "\"pa‸rt"), "part.mzn: ‸include \"units.mzn\";");
    assert!(definition(&mut editor, "part.mzn", "\"un‸its").starts_with("units.mzn: ‸%"));
    assert_eq!(editor.ask("definition", MODEL, "\"glo‸bals"), Value::Null);
}

#[test]
fn opens_the_library_as_read_only_copies_that_go_on_exit() {
    let mut editor = editor();
    assert_eq!(definition(&mut editor, MODEL, "1@‸kg"), "units.mzn: unit mass: ‸kg = 1000@gram;");
    assert!(definition(&mut editor, MODEL, "‸disjunctive").starts_with("scheduling.mzn: predicate ‸disjunctive("));

    let copy = editor.ask("definition", MODEL, "‸disjunctive")[0]["uri"].take();
    assert!(fs::metadata(path(&copy)).unwrap().permissions().readonly());
    // Signatures obey other rules than a model does.
    editor.open_uri(string(&copy), &editor.text_at(&copy));
    assert_eq!(editor.diagnostics_at(string(&copy)).len(), 0);
    assert_eq!(fs::read_dir(editor.quit().temporary()).unwrap().count(), 0);
}
