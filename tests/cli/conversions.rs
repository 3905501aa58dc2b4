//! What the wrapper does with unit errors, with warnings, and with lines that got a conversion.

use serde_json::{Value, json};

use crate::subcommands::without_minizinc;
use crate::support::Folder;
use crate::{UNITS, gecode};

/// The text starts on line 2 of `m.mzn`.
fn model(text: &str) -> Folder {
    Folder::new().with("m.mzn", format!("{UNITS}{text}"))
}

/// The location of `part` in a model's first line of text.
fn location(folder: &Folder, text: &str, part: &str) -> Value {
    let first = text[..text.find(part).unwrap()].chars().count() + 1;
    let (file, last) = (folder.path().join("m.mzn"), first + part.chars().count() - 1);
    json!({"filename": file, "firstLine": 2, "firstColumn": first, "lastLine": 2, "lastColumn": last})
}

fn as_text(location: &Value) -> String {
    format!("{}:2.{}-{}\n", location["filename"].as_str().unwrap(), location["firstColumn"], location["lastColumn"])
}

#[test]
fn a_file_without_unit_syntax_gets_its_conversion() {
    let folder = model("include \"rule.mzn\"; int@kg: n; var (0..9000)@gram: x;").with("rule.mzn", "constraint x = n;");
    assert_eq!(folder.mznu(&gecode("m.mzn -Dn=3")).success(), "x = 3000;\n----------\n");
}

#[test]
fn a_unit_error_starts_no_minizinc() {
    let folder = model("var int@kg: x;\nconstraint x > 1@sec;\nconstraint x < 2@sec;");
    let outcome = folder.mznu(&gecode("-c m.mzn"));
    assert_eq!(outcome.refusal().matches("unit mismatch").count(), 2);
    assert!(!outcome.stderr.contains('\x1B') && outcome.stdout.is_empty() && !folder.path().join("m.fzn").exists());

    let messages = folder.mznu(&gecode("--json-stream m.mzn")).messages();
    assert_eq!(messages, without_minizinc(&folder, "check --json-stream m.mzn").messages());
    assert_eq!((&messages[1]["what"], &messages[1]["location"]["firstLine"]), (&json!("type error"), &json!(4)));
    assert_eq!(without_minizinc(&folder, "erase m.mzn").stdout, "");
}

#[test]
fn data_that_cannot_be_converted_is_refused() {
    let folder = model("int@kg: a; int@gram: b;").with("d.dzn", "a = 3; b = a;").with("plain.mzn", "int: a;");
    assert!(folder.mznu(&gecode("m.mzn d.dzn")).refusal().contains("d.dzn:1:"));
    assert!(folder.mznu(&gecode("plain.mzn -Da=3@kg")).refusal().contains("unit"));
}

#[test]
fn our_warnings_obey_minizincs_flags() {
    let folder = model("var (0..5000)@km: d; var int@mm: e = d;");
    let run = |flags| folder.mznu(&gecode(&format!("-e m.mzn {flags}")));
    assert!(run("").success().is_empty() && run("").stderr.starts_with("warning"));
    assert_eq!(run("--json-stream").messages()[0]["type"], "warning");
    assert_eq!(run("-Werror --disable-warnings").stderr, "");
    assert!(run("-Werror").refusal().contains("treated as errors"));
    let fatal = &run("-Werror --json-stream").messages()[0];
    assert_eq!((&fatal["type"], &fatal["what"]), (&json!("error"), &json!("warning")));
}

#[test]
fn an_unknown_name_beside_a_unit_is_left_to_minizinc() {
    let folder = model("var int@kg: x; constraint x > nowhere * 2@gram;");
    assert!(folder.mznu(&gecode("-c m.mzn")).refusal().starts_with("Error: type error: undefined identifier"));
    assert!(!folder.path().join("m.fzn").exists());
    assert_eq!(without_minizinc(&folder, "check m.mzn").success(), "");
}

#[test]
fn check_reports_a_syntax_error() {
    assert!(without_minizinc(&model("int@kg: a = * 2;"), "check m.mzn").refusal().contains("m.mzn:2:"));
}

#[test]
fn an_error_after_a_conversion_keeps_its_columns() {
    let text = r#"int@kg: a = 1; int@gram: b = a; /* é */ constraint assert(b < a, "no");"#;
    let folder = model(text);
    let expected = location(&folder, text, r#"assert(b < a, "no")"#);
    assert!(folder.mznu(&gecode("m.mzn")).refusal().contains(&as_text(&expected)));
    assert_eq!(folder.mznu(&gecode("--json-stream m.mzn")).messages()[0]["stack"][0]["location"], expected);
}

#[test]
fn an_error_inside_a_converted_expression_shows_no_inserted_call() {
    let folder = model("function int@kg: f(int: n) = assert(n > 0, \"no\", 1@kg);\nint@gram: b = f(0);");
    let plain =
        folder.with("plain.mzn", "\nfunction int   : f(int: n) = assert(n > 0, \"no\", 1   );\nint     : b = f(0);");
    for flags in ["", "--json-stream"] {
        let ours = plain.mznu(&gecode(&format!("m.mzn {flags}")));
        let theirs = plain.minizinc(&gecode(&format!("plain.mzn {flags}")));
        assert_eq!(
            ours.refusal().to_owned() + &ours.stdout,
            (theirs.stderr + &theirs.stdout).replace("plain.mzn", "m.mzn")
        );
    }
}

#[test]
fn an_overflow_points_at_the_conversion_that_failed() {
    let text = "int@gram: fine = small; int@gram: x = fine + huge;";
    let folder = model(&format!("{text}\nint@kg: small; int@kg: huge;")).with("d.dzn", "small = 1; huge = 2 ^ 62;");
    let expected = location(&folder, text, "huge");

    let shown = folder.mznu(&gecode("m.mzn d.dzn"));
    assert!(shown.refusal().ends_with(&format!("{}  in unit conversion\n", as_text(&expected))), "{}", shown.stderr);
    let streamed = folder.mznu(&gecode("--json-stream m.mzn d.dzn"));
    assert_eq!(streamed.messages()[0]["location"], expected);
    assert!(!(shown.stderr + &streamed.stdout).contains("mznu"));
}

#[test]
fn paths_have_no_steps_of_ours() {
    let text = "var (0..9)@kg: a; var (0..9000)@gram: b; constraint b * b = b * (b - a);";
    let folder = model(text);
    folder.mznu(&gecode("-c --keep-paths --output-paths m.mzn")).success();
    let constraint = location(&folder, text, "b * b = b * (b - a)");
    for written in [folder.read("m.fzn"), folder.read("m.paths")] {
        assert!(written.contains(&format!("/m.mzn|2|{}|2|{}|", constraint["firstColumn"], constraint["lastColumn"])));
        let steps = written.lines().filter(|line| !line.starts_with('%')).collect::<String>();
        assert!(!steps.contains("mznu") && steps.split("m.mzn|").skip(1).all(|step| step.starts_with("2|")), "{steps}");
    }
}

#[test]
fn a_checker_must_read_the_models_unit() {
    let checker = |unit: &str| format!("{UNITS}int@{unit}: x; output [show(x)];");
    let folder = model("var (2..2)@kg: x;").with("good.mzc.mzn", checker("kg")).with("bad.mzc.mzn", checker("gram"));
    assert!(folder.mznu(&gecode("m.mzn good.mzc.mzn")).success().contains("% 2"));
    assert!(folder.mznu(&gecode("m.mzn bad.mzc.mzn")).refusal().contains(r#"expected "kg", but got "gram""#));
}

/// An enum member from JSON is a name that only MiniZinc knows.
#[test]
fn what_only_minizinc_can_type_is_not_solved_unchecked() {
    let text = |size: &str| format!("enum SIZE; var int@gram: x = {size} * 1@kg;");
    let data = r#"{"SIZE": ["small", "large"]}"#;
    let refused = model(&text("large")).with("d.json", data).mznu(&gecode("m.mzn d.json"));
    assert!(refused.refusal().contains("cannot work out the unit") && refused.stdout.is_empty());

    let misspelt = model(&text("lage")).with("d.json", data).mznu(&gecode("m.mzn d.json"));
    assert!(misspelt.refusal().contains("undefined identifier `lage'"));
    let from_dzn = model(&(text("large") + "output [show(x)];")).with("d.dzn", "SIZE = {small, large};");
    assert!(from_dzn.mznu(&gecode("m.mzn d.dzn")).success().starts_with("2000\n"));
}

#[test]
fn an_index_name_that_a_domain_uses_erases_to_in() {
    let folder = model("enum E; array[e of E] of int@e: most; array[e of E] of var 0..most[e]: n;");
    let erased = folder.mznu(&["erase", "m.mzn"]);
    assert_eq!(erased.success(), "\nenum E; array[E] of int: most; array[e in E] of var 0..most[e]: n;");
}
