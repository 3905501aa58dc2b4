//! Completion of units.

use serde_json::Value;

use crate::editor::{Editor, MODEL};
use crate::support::Folder;
use crate::text::{apply, list, string};
use crate::{NONE, UNITS};

fn offers(marked: &str) -> Vec<Value> {
    list(&Editor::editing(&marked.replace('‸', "")).ask("completion", MODEL, marked)).to_vec()
}

fn labels(marked: &str) -> Vec<String> {
    offers(marked).iter().map(|offer| string(&offer["label"]).into()).collect()
}

#[track_caller]
fn completed(marked: &str, label: &str) -> String {
    let offer = offers(marked).into_iter().find(|offer| offer["label"] == label).expect(label);
    apply(&marked.replace('‸', ""), &[list(&offer["additionalTextEdits"]), &[offer["textEdit"].clone()]].concat())
}

#[test]
fn a_half_typed_item_gets_the_units_of_the_whole_program() {
    let labels = labels(&format!("{UNITS}unit mass: sack = 25@kg;\nvar int@‸\nenum CRATE;\nunit type heat;"));
    assert_eq!(labels[..3], ["sack", "CRATE", "heat"]);
    assert!(["kg", "time", "coord"].iter().all(|wanted| labels.iter().any(|label| label == wanted)), "{labels:?}");
}

#[test]
fn a_models_own_unit_hides_the_librarys() {
    let offers = offers(&format!("{UNITS}unit time: day = 8@hour;\nint@‸"));
    let days: Vec<_> = offers.iter().filter(|offer| offer["label"] == "day").map(|offer| &offer["detail"]).collect();
    assert_eq!(days, ["unit time: day = 8@hour;"]);
}

#[test]
fn the_typed_part_is_replaced_wherever_a_unit_is_due() {
    for start in ["int@", "any: x = 5@(km/", "int@coord(", "int@((km * km) / ", "output [\"\\(1@", "/* c */ % d\nint@"]
    {
        assert_eq!(completed(&format!("{UNITS}{start}ho‸"), "hour"), format!("{UNITS}{start}hour"));
    }
}

#[test]
fn a_standard_unit_brings_its_include() {
    assert_eq!(completed("int@k‸: w;", "kg"), format!("{UNITS}int@kg: w;"));
}

#[test]
fn the_items_own_names_come_first() {
    assert_eq!(labels("enum E; array[q of E] of int: b; array[p of E] of int@(1/‸")[..2], ["p", "E"]);
    assert_eq!(completed("predicate p(int@$unit: a, int@$u‸", "$unit"), "predicate p(int@$unit: a, int@$unit");
    assert_eq!(labels("predicate p(set of $$E: a, int@‸")[0], "$$E");
}

#[test]
fn nothing_is_offered_elsewhere() {
    for marked in ["int: x = ‸", "% me@‸", "/* me@‸ */", "output [\"me@‸", "any: x = 1@kg * ‸", "any: x = 1@(kg) * (‸"]
    {
        assert_eq!(labels(marked), NONE, "{marked}");
    }
    let mut editor = Editor::new(Folder::new());
    editor.open("d.dzn", "w = 5@");
    assert!(editor.ask("completion", "d.dzn", "@‸").is_null());
}
