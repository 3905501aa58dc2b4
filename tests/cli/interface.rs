//! `mznu interface`.

use serde_json::{Value, json};

use crate::subcommands::without_minizinc;
use crate::support::Folder;
use crate::{UNITS, gecode};

fn interface_of(model: &str) -> Value {
    let folder = Folder::new().with("m.mzn", model);
    serde_json::from_str(without_minizinc(&folder, "interface m.mzn").success()).unwrap()
}

fn standard(factor: &str, units: Value) -> Value {
    json!({"factor": factor, "offset": "0", "units": units})
}

#[test]
fn each_number_has_its_unit_and_its_exact_size() {
    let interface = interface_of(&format!(
        "{UNITS} unit time: day = 8@hour; unit mass: kg = 3@gram; unit type crate;
         float@kph: speed; array[1..2, 1..2] of opt int@day: job; set of int@kg: odd; int@(crate/hour): rate;
         var (0..9)@coord(minute): start; solve minimize start - 0@coord(minute) + 1@sec;"
    ));
    let speed = standard("5/18", json!({"m": 1, "s": -1}));
    assert_eq!(
        interface["input"]["speed"],
        json!({"type": "float", "unit": "kph", "position": false, "standard": speed})
    );
    let job = &interface["input"]["job"];
    assert_eq!([&job["unit"], &job["dim"], &job["optional"]], [&json!("day"), &json!(2), &json!(true)]);
    assert_eq!(job["standard"], standard("28800", json!({"s": 1})));
    assert_eq!(interface["input"]["odd"]["standard"], standard("3/1000", json!({"kg": 1})));
    assert_eq!(
        [&interface["input"]["rate"]["unit"], &interface["input"]["rate"]["standard"]],
        [&json!("crate/hour"), &Value::Null]
    );
    assert_eq!(
        [&interface["output"]["start"]["unit"], &interface["output"]["start"]["position"]],
        [&json!("minute"), &json!(true)]
    );
    assert_eq!([&interface["objective"]["unit"], &interface["objective"]["position"]], [&json!("sec"), &json!(false)]);
}

#[test]
fn fields_columns_and_inferred_units_are_described() {
    let interface = interface_of(&format!(
        "{UNITS} unit infer; record(int@kg: load, tuple(string, float@m): tag): leg; int: limit;
         array[1..4, 1..2] of int@[kg, dollar]: goods; constraint leg.load <= limit;"
    ));
    let input = &interface["input"];
    assert_eq!(input["leg"]["field_types"]["tag"]["field_types"][0], json!({"type": "string"}));
    assert_eq!(input["leg"]["field_types"]["tag"]["field_types"][1]["unit"], "m");
    assert_eq!(input["goods"]["columns"][1]["unit"], "dollar");
    assert_eq!([&input["limit"]["unit"], &interface["objective"]], [&json!("kg"), &Value::Null]);
}

#[test]
fn every_standard_unit_has_a_size() {
    let items = include_str!("../../stdlib/units.mzn").lines().filter(|line| !line.starts_with("unit type"));
    let names = items.filter_map(|line| line.strip_prefix("unit ")?.split(['=', ';']).next()?.split(' ').nth(1));
    let model: String = names.map(|name| format!("float@({name}/mg): in_{name};\n")).collect();
    let interface = interface_of(&format!("{UNITS}{model}"));
    let inputs = interface["input"].as_object().unwrap();
    let sizeless: Vec<_> = inputs.iter().filter(|(_, it)| it["standard"].is_null()).map(|(name, _)| name).collect();
    assert!(inputs.len() > 20 && sizeless.is_empty(), "{sizeless:?}");
}

#[test]
fn a_position_has_the_offset_of_its_origin() {
    let interface = interface_of(&format!("{UNITS}float@coord(fahrenheit): outside;"));
    let expected = json!({"factor": "5/9", "offset": "45967/180", "units": {"kelvin": 1}});
    assert_eq!(interface["input"]["outside"]["standard"], expected);
}

#[test]
fn names_and_types_are_minizincs() {
    let declarations = "enum E; enum F = {A}; enum G; G = {B}; int: n; int: k = 1; int: j; j = 2; opt bool: b;
        array[E, 1..2] of set of F: s; tuple(int, float): t; record(string: a): r;
        var 1..2: x; var 1..2: y = x; var 1..2: z :: no_output; var 1..2: w :: output = x; array[1..2] of var 1..2: u = [_, 1]; var 1..2: v; v = x;
        array[1..2] of var opt F: a;";
    for extra in ["", "var 1..2: only :: add_to_output = x;"] {
        let folder = Folder::new().with("m.mzn", format!("{declarations}{extra}"));
        let theirs: Value =
            serde_json::from_str(folder.minizinc(&gecode("--model-interface-only m.mzn")).success()).unwrap();
        let ours = interface_of(&folder.read("m.mzn"));
        for section in ["input", "output"] {
            let shapes = |interface: &Value| {
                let shape = |it: &Value| ["type", "dim", "set", "optional"].map(|key| it[key].to_string());
                let described = interface[section].as_object().unwrap().iter();
                described.map(|(name, it)| (name.clone(), shape(it))).collect::<std::collections::BTreeMap<_, _>>()
            };
            assert_eq!(shapes(&ours), shapes(&theirs), "{section} {extra}");
        }
    }
}

#[test]
fn a_unit_error_gives_no_interface() {
    let folder = Folder::new().with("m.mzn", format!("{UNITS}int@kg: a; int@m: b = a;"));
    let outcome = without_minizinc(&folder, "interface m.mzn");
    assert!(outcome.refusal().contains("unit mismatch") && outcome.stdout.is_empty());
}
