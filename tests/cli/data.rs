//! Data with units on its way to MiniZinc. `tests/language/cases/data.md` has the rules of conversion.

use crate::subcommands::without_minizinc;
use crate::support::Folder;
use crate::{UNITS, gecode};

fn model(text: &str) -> Folder {
    Folder::new().with("m.mzn", format!("{UNITS}{text}"))
}

fn shows_load() -> Folder {
    model("int@gram: load; output show(load);")
}

#[test]
fn every_way_to_give_data_is_converted() {
    let json = r#"{"load":{"value":3,"unit":"kg"}}"#;
    let utf16: Vec<u8> = json.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = shows_load()
        .with("d.dzn", "load = 3@kg")
        .with("d.json", json)
        .with("wide.json", utf16)
        .with("p.mpc", r#"{"cmdline-data": "load = 3@kg;"}"#);
    let texts = ["-D load=3@kg", "-Dload=3@kg", &format!("--cmdline-json-data {json}"), "p.mpc"];
    for data in ["d.dzn", "-d d.dzn", "d.json", "-d d.json", "wide.json"].iter().chain(&texts) {
        assert_eq!(folder.mznu(&gecode(&format!("m.mzn {data}"))).success(), "3000\n----------\n", "{data}");
    }
    assert_eq!((folder.read("d.dzn"), folder.read("d.json")), ("load = 3@kg".into(), json.into()));
    assert_eq!(std::fs::read_dir(folder.temporary()).unwrap().count(), 0);
}

#[test]
fn a_checker_gets_the_converted_data() {
    let folder =
        shows_load().with("m.mzc.mzn", "int: load; output \"checked \\(load)\";").with("d.dzn", "load = 3@kg;");
    assert!(folder.mznu(&gecode("m.mzn m.mzc.mzn d.dzn")).success().contains("checked 3000"));
}

#[test]
fn a_fault_in_json_names_its_file_line_and_parameter() {
    let faults = [
        (r#"{"value": 1, "unit": "mg"}"#, "1 mg is 0.001 gram"),
        (r#"{"value": 1, "unit": "km"}"#, r#"expected "gram", but got "km""#),
        (r#"{"value": 1, "unit": "kilo"}"#, "unknown unit `kilo`"),
        (r#"{"value": 1, "unit": "kg; constraint false"}"#, "which is none"),
        (r#"{"value": 1, "unit": "kg % gram"}"#, "which is none"),
        (r#"{"value": 1, "unit": ""}"#, "which is none"),
        (r#"{"value": 1, "units": "kg"}"#, "no quantity"),
        (r#"{"value": 1, "unit": "kg", "unit": "gram"}"#, "no quantity"),
        (r#"{"value": true, "unit": "kg"}"#, "no literal number"),
        (r#"{"value": 3000, "unit": "tonne"}"#, "too large for JSON"),
        (r#""5 kg""#, r#"is the string "5 kg""#),
    ];
    for (value, expected) in faults {
        let folder = shows_load().with("d.json", format!("{{\"other\": [\"a\", {{\"b\": 1}}],\n \"load\": {value}}}"));
        for outcome in [folder.mznu(&gecode("m.mzn d.json")), without_minizinc(&folder, "check m.mzn d.json")] {
            let told = outcome.refusal();
            assert!([expected, "d.json:2:", "`load`"].iter().all(|part| told.contains(part)), "{told}");
        }
    }
}

#[test]
fn minizincs_errors_keep_their_places() {
    let model = "array[int] of int@gram: a; int: b;";
    let cases = [
        ("d.dzn", "a = [1@kg, 2@tonne]; b = oops;", "a = [1   , 2      ]; b = oops;"),
        ("d.dzn", "a = [1,\n2]@(\ntonne); b = ;", "a = [1,\n2]  \n      ; b = ;"),
        ("d.dzn", "a = [1@kg 2@kg]; b = 1;", "a = [1    2   ]; b = 1;"),
        ("d.dzn", "a = [1@kg]; b = 1; c = 1@kg + 1;", "a = [1   ]; b = 1; c = 1    + 1;"),
        ("d.json", r#"{"a": {"value": [1], "unit": "kg"}, "b": ?}"#, r#"{"a": {"value": [1], "unit": "kg"}, "b": ?}"#),
    ];
    let places = |folder: Folder, data: &str| {
        let messages = folder.mznu(&gecode(&format!("--json-stream m.mzn {data}"))).messages();
        messages.iter().map(|it| (it["message"].clone(), it["location"].clone())).collect::<Vec<_>>()
    };
    for (name, with_units, plain) in cases {
        let twin = Folder::new().with("m.mzn", model.replace("@gram", "")).with(name, plain);
        assert_eq!(places(self::model(model).with(name, with_units), name), places(twin, name), "{with_units}");
    }
    let text = self::model(model).mznu(&gecode("m.mzn -Da=[1@kg];b=oops"));
    assert!(text.refusal().contains("cmd:/a=[1@kg];b=oops:1.12-15"), "{}", text.stderr);
}

#[test]
fn erase_prints_data_plain() {
    let folder = model("array[int] of int@gram: a; float@kW: b;")
        .with("d.dzn", "a = [1@kg, 2]; % loads\nb = 5@watt;\n")
        .with("d.json", r#"{"a": {"value": [1, 2], "unit": "kg"}, "b": 5}"#);
    let erase = |files: &str| without_minizinc(&folder, &format!("erase {files}"));
    assert_eq!(erase("d.dzn m.mzn").success(), "a = [1000, 2]; % loads\nb = 0.005;\n");
    assert_eq!(erase("d.json m.mzn").success(), r#"{"a": [1000, 2000], "b": 5}"#);
    assert!(erase("d.dzn").refusal().contains("declares no such parameter"));
}

/// Members that are alike are converted as a run, and a comment after each keeps them apart.
#[test]
fn a_long_list_is_converted_like_its_members() {
    let members = ["1", "-2.5", "3e1", "4", "5@kg", "6@kg", "7@kg", "8@gram", "9@gram", "<>", "0x10", "11", "12"];
    let erased = |declared: &str, name: &str, data: String| {
        let folder = model(&format!("array[int] of opt {declared}: x;")).with(name, data);
        without_minizinc(&folder, &format!("erase {name} m.mzn"))
            .success()
            .replace("/* */", "")
            .replace([' ', '\n'], "")
    };
    let expected = "[1000000,-2500000,30000000,4000000,5000,6000,7000,8,9,<>,16000000,11000000,12000000]";
    for separator in [",", ",\n ", "/* */,"] {
        let data = format!("x = [{}]@tonne;", members.join(separator));
        assert_eq!(erased("int@gram", "d.dzn", data), format!("x={expected};"));
    }
    let objects = [(1, "kg"), (2, "kg"), (3, "kg"), (4, "mg"), (5, "mg"), (6, "mg")];
    let objects = objects.map(|(value, unit)| format!("{{\"value\": {value},\n\"unit\": \"{unit}\"}}")).join(", ");
    let converted = erased("float@gram", "d.json", format!(r#"{{"x": [{objects}, 7, 8, 9]}}"#));
    assert_eq!(converted, r#"{"x":[1000.0,2000.0,3000.0,0.004,0.005,0.006,7,8,9]}"#);

    let folder = model("array[int] of int@kg: x;").with("d.dzn", "x = [1000@gram,\n2000@gram,\n5@gram,\n0@gram];");
    assert!(without_minizinc(&folder, "check m.mzn d.dzn").refusal().contains("d.dzn:3:1"));
}

#[test]
fn deep_and_broken_data_ends_in_an_error() {
    let deep = |open: &str, inside: &str, close: &str| format!("{}{inside}{}", open.repeat(9000), close.repeat(9000));
    let dzn = [deep("(", "1@kg", ")"), format!("1@{}", deep("(", "kg", ")")), "[1@kg".into(), "1@".into()];
    for value in dzn {
        let folder = shows_load().with("d.dzn", format!("load = {value};"));
        assert!(without_minizinc(&folder, "check m.mzn d.dzn").refusal().contains("`load`"));
    }
}
