//! Which fixes are offered and in which order, and above all which are not.

use serde_json::Value;

use crate::support::Folder;

const SILENCES: &str = "(this only silences the error)";

/// The message of each error in a model with the standard units.
fn errors(model: &str) -> Vec<String> {
    let folder = Folder::new().with("model.mzn", format!("include \"units.mzn\";\n{model}"));
    let outcome = folder.mznu(&["check", "--json-stream", "model.mzn"]);
    let messages = outcome.stdout.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    messages.filter(|it| it["type"] == "error").map(|it| it["message"].as_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn only_error(model: &str) -> String {
    let mut errors = errors(model);
    assert_eq!(errors.len(), 1, "{errors:#?}");
    errors.remove(0)
}

/// The titles of the fixes for a model's only error.
#[track_caller]
fn fixes(model: &str) -> Vec<String> {
    only_error(model).lines().filter_map(|line| line.strip_prefix("help: ")).map(str::to_owned).collect()
}

#[track_caller]
fn assert_no_fix(model: &str) {
    assert_eq!(fixes(model), [""; 0], "{model}");
}

#[track_caller]
fn assert_only_silenced(model: &str) {
    let fixes = fixes(model);
    assert!(!fixes.is_empty() && fixes.iter().all(|fix| fix.contains("only silences the error")), "{fixes:#?}");
}

#[test]
fn a_fix_that_moves_the_error_is_not_offered() {
    let positions = "var (0..9)@coord(day): a; var (0..9)@coord(day): b;";
    assert_only_silenced(&format!("int@day: stay; {positions} constraint a + stay <= b; constraint a >= stay;"));
}

#[test]
fn a_guessed_unit_causes_no_conversion() {
    let errors = errors("int: limit; var (0..9)@hour: a; var (0..9)@minute: b; constraint a < limit /\\ b < limit;");
    assert!(errors.len() == 2 && errors.iter().all(|error| !error.contains("declare")), "{errors:#?}");
}

#[test]
fn the_unit_of_a_body_may_cause_a_conversion_unless_it_is_converted_by_hand() {
    let model = |body: &str| format!("int@hour: h; function int: f() = {body}; constraint f() < 9@minute;");
    assert_eq!(fixes(&model("h")), ["give the result its unit: `int@hour`"]);
    assert_no_fix(&model("60 * h"));
}

#[test]
fn a_fix_may_uncover_the_next_wrong_argument() {
    let model = "predicate p(int@kg: a, int@sec: b) = true; constraint p(1, 2);";
    assert_eq!(fixes(model), ["give the number its unit: `1@kg`"]);
}

#[test]
fn the_include_is_offered_though_it_uncovers_an_error() {
    let folder = Folder::new().with("model.mzn", "int@kg: load;\nconstraint load < 4;");
    assert!(folder.mznu(&["check", "model.mzn"]).stderr.contains("help: add `include"));
}

#[test]
fn a_fix_is_tried_with_the_data() {
    let model = "include \"units.mzn\";\nint: limit; int: n;\nconstraint 1@kg < limit;";
    let report = |data: &str| {
        Folder::new().with("model.mzn", model).with("data.dzn", data).mznu(&["check", "model.mzn", "data.dzn"]).stderr
    };
    assert!(report("n = 2; limit = 4;").contains("declare `limit`"));
    assert!(!report("n = 2; limit = n;").contains("declare `limit`"));
}

#[test]
fn a_swap_that_converts_is_at_most_a_note() {
    let callee = "predicate p(int@gram: a, int@sec: b) = true;";
    assert_no_fix(&format!("{callee} constraint p(1@sec, 2@kg);"));
    assert_eq!(fixes(&format!("{callee} constraint p(1@sec, 2@gram);")), ["swap the arguments `1@sec` and `2@gram`"]);
}

#[test]
fn distant_arguments_are_swapped_if_that_disorders_nothing() {
    let model = "predicate p(int@kg: a, int@sec: b, int@m: c) = true; constraint p(1@m, 2@sec, 3@kg);";
    assert_eq!(fixes(model), ["swap the arguments `1@m` and `3@kg`"]);
}

#[test]
fn a_factor_is_not_rounded() {
    let job = "int@minute: job = 30;";
    assert_no_fix(&format!("{job} int@(dollar/hour): wage; any: pay = (job@hour) * wage;"));
    let whole_pay = format!("{job} int@(dollar/hour): wage; int@dollar: pay = wage * job;");
    assert_eq!(fixes(&whole_pay)[0], "round down: `floor(dollar, wage * job)`");
}

#[test]
fn a_conversion_takes_the_place_of_one_by_hand() {
    for by_hand in ["t div 3600", "(t div 60) div 60", "t div (60 * 60)", "t div per_hour"] {
        let model = format!("int@sec: t; int: per_hour = 3600; int@hour: h = {by_hand};");
        assert_eq!(fixes(&model)[0], "round down: `floor(hour, t)`", "{by_hand}");
    }
    assert_eq!(fixes("int@minute: t; int@hour: h = t div 2;")[0], "round down: `floor(hour, t div 2)`");
}

#[test]
fn a_factor_by_hand_that_cannot_be_taken_out_gets_no_conversion() {
    assert_no_fix("int@minute: a; int@minute: b; int@hour: h = a div 60 + b div 60;");
    assert_no_fix("array[1..2] of int@minute: t; int@hour: h = sum(i in 1..2)(t[i] div 60);");
}

#[test]
fn no_number_gets_a_unit_variable() {
    assert_no_fix("test long(int@$u: span) = span > 1;");
    assert_no_fix("function float: growth(float@$u: span) = exp(span);");
}

#[test]
fn a_parameter_gets_a_variable_of_its_own() {
    let model = "predicate p(int@$u: a, int: b) = a > 0 /\\ b > 0; constraint p(1@day, 2@kg);";
    assert_eq!(fixes(model)[0], "let the parameter take any unit: `int@$v`");
}

#[test]
fn a_near_name_is_a_misspelling() {
    for (typed, meant) in [("huor", "hour"), ("dya", "day"), ("KG", "kg"), ("mins", "min"), ("seconds", "second")] {
        assert_eq!(fixes(&format!("int@{typed}: x;")), [format!("did you mean `{meant}`?")]);
    }
    assert_eq!(fixes("int@msec: x;"), ["did you mean `ms`?"]);
    for other_unit in ["mpg", "mw", "Mg", "PWh", "kjoule", "usec", "mole", "metre2", "Nm", "MBps", "kb", "kilolitre"] {
        assert_no_fix(&format!("int@{other_unit}: x;"));
    }
}

#[test]
fn the_declaration_comes_before_the_use() {
    let cast = format!("give the value its unit: `(limit + 1)@kg` {SILENCES}");
    let declaration = "declare `limit` with the unit: `int@kg`, and add the unit that follows from it";
    assert_eq!(fixes("int: limit; constraint 1@kg < limit + 1;"), [declaration, &cast]);
}

#[test]
fn a_unit_on_a_label_only_silences() {
    assert_only_silenced("int: machines; array[1..machines] of var bool: on; constraint 1@kg < machines;");
}

#[test]
fn a_missing_unit_is_reported_where_it_is_declared() {
    let uses = "var (0..9)@sec: x; constraint x >= leg(1) /\\ x >= 2 * leg(2) /\\ x = max(x, leg(1));";
    let result = format!("array[1..2] of int@sec: legs; function int: leg(int: i) = legs[i]; {uses}");
    assert_eq!(fixes(&result), ["give the result its unit: `int@sec`"]);
    assert_eq!(errors(&format!("{result} constraint 1@kg > leg(1);")).len(), 2);
    assert_eq!(errors("int@kg: a; int: twice = a + a; constraint a < twice;").len(), 1);
}

#[test]
fn each_bare_number_of_a_sum_is_reported() {
    assert_eq!(errors("var (0..9)@day: d; constraint 1 + d - 2 + 3 <= 9;").len(), 4);
}

#[test]
fn no_note_speaks_of_a_variable_that_is_not_involved() {
    let callee = "test late(array[$$E] of int: t, $$E: i) = i + 1 > t[i];";
    assert!(!only_error(&format!("{callee} constraint late([1@kg], 1);")).contains("the body uses"));
    let counts = "enum E = {A}; array[e of E] of var int@(kg/e): x; array[e of E] of var int@(sec/e): y;";
    assert!(!only_error(&format!("{counts} constraint forall(a, b in E)(x[a] < y[b]);")).contains("index"));
}

#[test]
fn a_flood_of_errors_gets_fixes_for_the_first() {
    let padding = format!("% {}\n", "x".repeat(500_000));
    let errors = errors(&format!("{padding}var int@kg: x;\n{}", "constraint x < 1;\n".repeat(100)));
    assert_eq!((errors.len(), errors[0].contains("help:"), errors[99].contains("help:")), (100, true, false));
}
