//! Every way to give a model and its data, and every file that MiniZinc writes.

use crate::support::Folder;
use crate::twins::Twins;
use crate::{UNITS, gecode, words};

const HEAVIEST: &str = r#"«include "units.mzn";» var (1..3)«@kg»: x; solve maximize x;"#;
const LIMITED: &str = r#"«include "units.mzn";» int«@kg»: n; var 0..n: x; solve maximize x;"#;
const CHECKER: &str = r#"«include "units.mzn";» int«@kg»: x; output [if x > 2«@kg» then "heavy" else "light" endif];"#;
const THREE: &str = "x = 3;\n----------\n==========\n";

#[test]
fn queries_and_refused_command_lines() {
    let twins = Twins(&[("m.mzn", HEAVIEST), ("bad.mpc", "{")]);
    for query in ["--solvers", "--solvers-json", "--config-dirs", "--solver-json gecode"] {
        twins.agree(&words(query)).success();
    }
    for line in ["", "--no-such-flag m.mzn", "absent.mzn", "m.mzn absent.mzn", "m.mzn absent.dzn", "m.mzn bad.mpc"] {
        twins.agree(&gecode(line)).refusal();
    }
}

#[test]
fn version_and_help_are_minizincs_and_then_ours() {
    let folder = Folder::new();
    for (flag, ours) in [("--version", "mznu 0."), ("--help", "\nmznu: unit types")] {
        let (both, theirs) = (folder.mznu(&[flag]), folder.minizinc(&[flag]));
        assert!(both.success().strip_prefix(theirs.success()).unwrap().starts_with(ours));
    }
}

#[test]
fn plain_models() {
    let twins = Twins(&[("good.mzn", "var 1..2: x; % a@b"), ("bad.mzn", "int: x = > 1;"), ("stdin", "var 1..1: y;")]);
    assert!(twins.agree(&gecode("good.mzn -a")).success().contains("x = 2;"));
    assert!(twins.agree(&gecode("bad.mzn")).refusal().contains("syntax error"));
    assert!(twins.agree(&gecode("-")).success().contains("y = 1;"));
}

#[test]
fn data_in_every_form() {
    let twins = Twins(&[("m.mzn", LIMITED), ("d.dzn", "n = 3;"), ("d.json", r#"{"n": 3}"#)]);
    let lines = ["m.mzn d.dzn", "d.json -m m.mzn", "--model m.mzn --data d.json", "-mm.mzn -dd.dzn", "m.mzn -Dn=3"];
    for line in lines.into_iter().chain(["m.mzn -D n=3", r#"m.mzn --cmdline-json-data {"n":3}"#, "-O2 m.mzn d.dzn"]) {
        assert_eq!(twins.agree(&gecode(line)).success(), THREE);
    }
}

#[test]
fn several_models_and_standard_input() {
    let more = "constraint x < 3«@kg»;";
    assert_eq!(Twins(&[("stdin", HEAVIEST)]).agree(&gecode("--input-from-stdin")).success(), THREE);
    let twins = Twins(&[("m.mzn", HEAVIEST), ("more.mzn", more), ("stdin", more)]);
    for line in ["m.mzn more.mzn", "more.mzn m.mzn -O2", "m.mzn -"] {
        assert!(twins.agree(&gecode(line)).success().starts_with("x = 2;"));
    }
    assert!(twins.agree(&gecode("m.mzn m.mzn")).refusal().contains("already defined"));
}

#[test]
fn parameter_files() {
    let twins = Twins(&[
        ("conf/run.mpc", r#"{"solver": "gecode", "model": ["../m.mzn"], "-i": false, "param-file": "deep/data.mpc"}"#),
        ("conf/deep/data.mpc", r#"{"data": "d.dzn"}"#),
        ("conf/deep/d.dzn", "n = 3;"),
        ("conf/here.mpc", r#"{"model": "m.mzn", "cmdline-data": "n = 3"}"#),
        ("m.mzn", LIMITED),
    ]);
    assert_eq!(twins.agree(&["conf/run.mpc"]).success(), THREE);
    assert_eq!(twins.agree(&gecode("--param-file-no-push conf/here.mpc")).success(), THREE);
    twins.agree(&words("-c --param-file conf/run.mpc")).success();
}

#[test]
fn a_parameter_file_need_not_be_strict_json() {
    let loose = r#"{"solver": "gecode", "model": [, "m.mzn"], "cmdline-data": ["n = 3;",], "random-seed": 007}"#;
    assert_eq!(Twins(&[("run.mpc", loose), ("m.mzn", LIMITED)]).agree(&["run.mpc"]).success(), THREE);
}

#[test]
fn a_string_of_json_data_is_printed_as_it_is() {
    let model = format!("{HEAVIEST} string: s; output [s];");
    let twins = Twins(&[("m.mzn", &model), ("d.json", r#"{"s": "stdin:1.5"}"#)]);
    for line in ["m.mzn d.json", r#"m.mzn --cmdline-json-data {"s":"stdin:1.5"}"#] {
        assert!(twins.agree(&gecode(line)).success().starts_with("stdin:1.5"));
    }
}

#[test]
fn includes_in_minizincs_search_order() {
    let twins = Twins(&[
        (
            "a \"model\"/m.mzn",
            r#"include "parts/plain.mzn"; include "shared.mzn"; include "d.dzn"; include "circuit.mzn";
                                 int«@kg»: n; constraint x <= n; solve maximize x;"#,
        ),
        ("a \"model\"/d.dzn", "n = 7;"),
        ("a \"model\"/parts/plain.mzn", r#"include "../parts/weights.mzn"; constraint even(x);"#),
        ("a \"model\"/parts/weights.mzn", r#"«include "units.mzn";» include "plain.mzn"; var (1..9)«@kg»: x;"#),
        ("a \"model\"/circuit.mzn", "«unit type lost_to_the_library;» constraint false;"),
        ("a \"model\"/shared.mzn", "«unit type lost_to_the_search_folder;» constraint false;"),
        ("lib/shared.mzn", "int«@kg»: step = 2; predicate even(var int«@kg»: w) = w mod step = 0;"),
    ]);
    let run = |flags| twins.agree(&[gecode(flags), vec!["-I", "lib", "a \"model\"/m.mzn"]].concat());
    assert!(run("-Werror").success().starts_with("x = 6;"));
    assert!(run("--model-interface-only").success().contains("plain.mzn"));
    assert!(!run("--model-types-only").success().contains("step"));
    run("-c --keep-paths --output-paths").success();
}

#[test]
fn the_solvers_library_beats_a_sibling() {
    let model = format!("include \"gecode.mzn\"; {HEAVIEST}");
    let twins = Twins(&[("m.mzn", &model), ("gecode.mzn", "constraint x < 3«@kg»;")]);
    assert!(twins.agree(&gecode("m.mzn")).success().starts_with("x = 3;"));
    assert!(twins.agree(&gecode("-G std m.mzn")).success().starts_with("x = 2;"));
}

#[test]
fn the_working_directory_is_not_searched() {
    let model = format!("include \"here.mzn\"; {HEAVIEST}");
    let twins = Twins(&[("sub/m.mzn", &model), ("here.mzn", ""), ("stdin", &model)]);
    assert!(twins.agree(&gecode("sub/m.mzn")).refusal().contains("Cannot open file"));
    assert_eq!(twins.agree(&gecode("-")).success(), THREE);
}

#[test]
fn compiling_writes_where_minizinc_would() {
    let twins = Twins(&[("sub/m.mzn", HEAVIEST), ("stdin", HEAVIEST), ("plain.mzn", "")]);
    let flags = ["-c", "-c --output-base out", "-c --fzn f.mzn --ozn o.mzn", "-c -o f.fzn", "-o solutions.mzn"];
    for flags in flags.into_iter().chain(["-c --output-paths-to-file p.txt", "-c plain.mzn"]) {
        twins.agree(&gecode(&format!("{flags} sub/m.mzn"))).success();
    }
    twins.agree(&gecode("-c -")).success();
}

#[test]
fn the_model_is_never_overwritten() {
    let model = format!("{UNITS}var (1..3)@kg: x;");
    let folder = Folder::new().with("m.mzn", &model);
    assert!(folder.mznu(&gecode("-c m.mzn --fzn ./m.mzn")).refusal().contains("is an input"));
    assert_eq!(folder.read("m.mzn"), model);
}

#[test]
fn solutions_as_json() {
    let outcome = Twins(&[("m.mzn", HEAVIEST)]).agree(&gecode("-a --json-stream --output-mode json m.mzn"));
    assert_eq!(outcome.messages()[0]["type"], "solution");
}

#[test]
fn solution_checkers() {
    let twins = Twins(&[
        ("m.mzn", HEAVIEST),
        ("m.mzc.mzn", CHECKER),
        ("i.mzc.mzn", r#"include "verdict.mzn"; int«@kg»: x; output [verdict(x)];"#),
        (
            "verdict.mzn",
            r#"«include "units.mzn";» string: verdict(int«@kg»: w) = if w > 2«@kg» then "heavy" else "" endif;"#,
        ),
    ]);
    for line in ["m.mzn m.mzc.mzn", "--checker m.mzc.mzn m.mzn", "m.mzn i.mzc.mzn"] {
        assert!(twins.agree(&gecode(line)).success().contains("% heavy"));
    }
    twins.agree(&gecode("--compile-solution-checker m.mzc.mzn")).success();
    twins.agree(&gecode("-c m.mzn m.mzc.mzn")).success();
}

#[test]
fn a_compiled_checker_cannot_include_units() {
    let folder = Folder::new().with("c.mzc.mzn", "include \"a.mzn\";").with("a.mzn", "unit type t;");
    assert!(folder.mznu(&gecode("--compile-solution-checker c.mzc.mzn")).refusal().contains("mznu erase"));
}

#[test]
fn a_model_sees_its_own_path_and_keeps_its_output() {
    for (output, shown) in [("file_path()", "/m.mzn\n"), (r#""stdin:1.2\n""#, "stdin:1.2\n")] {
        let model = format!("{HEAVIEST} output [{output}];");
        assert!(Twins(&[("m.mzn", &model)]).agree(&gecode("m.mzn")).success().contains(shown));
    }
}
