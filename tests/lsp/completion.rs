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
fn the_unit_that_fits_comes_first() {
    assert_eq!(labels(&format!("{UNITS}var int@cent: c; constraint c < 5@‸"))[0], "cent");
    assert_eq!(labels(&format!("{UNITS}int@km: d; int@hour: t; int@‸: v = d div t;"))[0], "(km/hour)");
    assert_eq!(labels("enum E; constraint forall(e in E)(0 < 1@(‸")[0], "e");
    assert_eq!(
        completed(&format!("{UNITS}any: x = ceil(h‸oo, y);"), "hour"),
        format!("{UNITS}any: x = ceil(hour, y);")
    );
}

#[test]
fn names_fields_globals_and_files_are_offered_in_an_unfinished_item() {
    assert_eq!(labels("int: n; constraint forall(i in 1..n)(let { int: k = i } in if ‸")[..3], ["k", "i", "n"]);
    assert_eq!(labels("array[1..2] of record(int: size): r; constraint forall(e in r where e.‸"), ["size"]);
    assert_eq!(completed("constraint geost_‸", "geost_bb"), "include \"geost.mzn\";\nconstraint geost_bb");
    assert_eq!(completed("include \"cum‸x\";", "cumulative.mzn"), "include \"cumulative.mzn\";");
}

#[test]
fn nothing_is_offered_elsewhere() {
    for marked in ["int: ‸", "% me@‸", "/* me@‸ */", "output [\"me@‸", "any: x = 1.‸"] {
        assert_eq!(labels(marked), NONE, "{marked}");
    }
    for marked in ["int: x = ‸", "any: x = 1@kg * ‸", "any: x = 1@(kg) * (‸"] {
        assert!(!labels(marked).contains(&"kg".into()), "{marked}");
    }
    let mut editor = Editor::new(Folder::new());
    editor.open("d.dzn", "w = 5@");
    assert!(editor.ask("completion", "d.dzn", "@‸").is_null());
}
