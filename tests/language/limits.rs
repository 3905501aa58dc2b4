//! The limits that the manual states, from both sides.

use crate::support::{Folder, Outcome};

fn check(items: &str) -> Outcome {
    Folder::new().with("model.mzn", format!("include \"units.mzn\";\n{items}")).mznu(&["check", "model.mzn"])
}

#[track_caller]
fn assert_limit(model: impl Fn(usize) -> String, within: usize, beyond: usize, message: &str) {
    check(&model(within)).success();
    let outcome = check(&model(beyond));
    assert!(outcome.refusal().contains(message), "{:.500}", outcome.stderr);
}

#[test]
fn nesting() {
    let model = |depth| format!("int@m: x = {}1@km{};", "(".repeat(depth), ")".repeat(depth));
    assert_limit(model, 24_900, 25_100, "nested more than");
}

#[test]
fn a_chain_is_not_nesting() {
    let model = |last| format!("int@m: x = 1@m{} + {last};", " + 1@km".repeat(30_000));
    check(&model("1@km")).success();
    assert!(check(&model("1@kg")).refusal().contains("unit mismatch"));
}

#[test]
fn size_of_an_item() {
    let model = |bytes| format!("int@m: x = 1@m /*{}*/ + 1@km;", " ".repeat(bytes));
    assert_limit(model, 15_000_000, 17_000_000, "16 MB");
}

#[test]
fn power_of_a_unit() {
    assert_limit(|power| format!("any: x = 1@(m^{}) * 1@m;", power - 1), 1000, 1001, "power");
}

#[test]
fn factors_of_a_unit() {
    let model = |factors| {
        let declarations: String = (0..factors).map(|i| format!("unit type d{i};")).collect();
        format!("{declarations} any: x = 1{};", (0..factors).map(|i| format!(" * 2@d{i}")).collect::<String>())
    };
    assert_limit(model, 100, 101, "different factors");
}

/// Each of these once took time or memory that grew with the square of its size.
#[test]
fn long_runs_of_one_construct_finish() {
    check(&format!("any: y = 2{};", " * kg".repeat(50_000))).success();
    let unclosed = check(&"constraint let { int@kg: x;\n".repeat(20_000));
    assert!(unclosed.refusal().contains("syntax error"));
}

#[test]
fn size_of_a_type() {
    let model = |fields| format!("tuple({}int): x;", "int@m, ".repeat(fields));
    assert_limit(model, 19_900, 20_100, "too large");
}
