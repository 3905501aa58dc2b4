//! Inlay hints.

use serde_json::json;

use crate::UNITS;
use crate::editor::{Editor, MODEL};
use crate::support::Folder;
use crate::text::{cursor, list};

const DECLARATIONS: &str = "int@kg: a; int@kg: b; int@gram: g; int@hour: t;\n";

/// The line with its hints in it.
fn hinted(line: &str) -> String {
    let mut editor = Editor::with_units(&format!("{DECLARATIONS}{line}"));
    editor.hinted(MODEL).replace(&format!("{UNITS}{DECLARATIONS}"), "")
}

#[test]
fn any_shows_its_type_where_it_has_a_unit() {
    assert_eq!(hinted("any: rate = a div t; any: n = 3;"), "any«int@(kg/hour)»: rate = a div t; any: n = 3;");
    assert_eq!(hinted("bool: c = let { any: x = a } in x > 0;"), "bool: c = let { any«int@kg»: x = a } in x > 0;");
}

#[test]
fn each_automatic_conversion_shows_its_factor() {
    assert_eq!(hinted("constraint a + g > 2@tonne;"), "constraint a«×1000» + g > 2@tonne«×1000000»;");
    assert_eq!(hinted("int@gram: c = a + b;"), "int@gram: c = «(»a + b«)×1000»;");
    assert_eq!(hinted("int@mg: c = g + a;"), "int@mg: c = «(»g + a«×1000»«)×1000»;");
    assert_eq!(hinted("int@kg: c = ceil(kg, g);"), "int@kg: c = ceil(kg, g);");
}

#[test]
fn a_record_shows_the_factor_of_each_field() {
    let line = "record(int@kg: w, int: n): r; record(int@gram: w, int: n): s = r";
    assert_eq!(hinted(&format!("{line};")), format!("{line}«(.w×1000)»;"));
}

#[test]
fn only_those_of_the_range_and_the_file_are_given() {
    let mut editor = Editor::new(Folder::new().with("part.mzn", format!("{UNITS}any: p = 1@sec;")));
    editor.open(MODEL, "include \"part.mzn\";\nany: a = 1@kg;\nany: b = 1@km;\nany: c = 1@day;");
    assert_eq!(editor.hints(MODEL).len(), 3);
    let text = editor.text(MODEL);
    let range = json!({"start": cursor(&text, "‸any: b"), "end": cursor(&text, "‸any: c")});
    let hints = editor.ask_about("inlayHint", MODEL, json!({"range": range}));
    assert_eq!(list(&hints).iter().map(|hint| &hint["label"]).collect::<Vec<_>>(), ["int@km"]);
}
