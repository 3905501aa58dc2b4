//! However MiniZinc comes by a file, that file is converted or the run is refused. Unconverted, the answer would be 2.

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;

use crate::support::{self, Folder, MZNU, Outcome};
use crate::twins::Twins;
use crate::{UNITS, gecode, words};

const DECLARATIONS: &str = "int@kg: limit = 2; var (0..5000)@gram: x; solve maximize x;";
const SIDE: &str = "constraint x <= limit;";

fn with_model(includes: &str) -> Folder {
    Folder::new().with("m.mzn", format!("{UNITS}{includes} {DECLARATIONS}"))
}

fn including_side() -> Folder {
    with_model(r#"include "side.mzn";"#).with("lib/side.mzn", SIDE)
}

#[track_caller]
fn assert_converted(outcome: &Outcome) {
    assert!(outcome.success().starts_with("x = 2000;"), "{}", outcome.stdout);
}

#[track_caller]
fn assert_refused(outcome: &Outcome) {
    assert!(outcome.refusal().contains("whose units mznu cannot check"), "{}", outcome.stderr);
    assert_eq!(outcome.stdout, "");
}

fn with_preferences(folder: &Folder, flag: &str, value: &str, line: &str) -> Outcome {
    let preferences = format!(r#"{{"solverDefaults": [["org.gecode.gecode", "{flag}", "{value}"]]}}"#);
    folder.write(".minizinc/Preferences.json", preferences);
    support::run(&folder.command(MZNU, &gecode(line)).env("HOME", folder.path()))
}

#[test]
fn through_the_globals_folder() {
    assert_converted(&including_side().mznu(&gecode("-G ./lib m.mzn")));
}

#[test]
fn through_a_solvers_library() {
    let folder = including_side();
    let mut solver: serde_json::Value = folder.minizinc(&words("--solver-json gecode")).success().parse().unwrap();
    let executable = solver["extraInfo"]["executable"].take();
    let executable = if executable.is_null() { solver["executable"].take() } else { executable };
    let mine = serde_json::json!({"id": "org.example.mine", "name": "Mine", "version": "1", "mznlib": "../lib",
                                  "executable": executable});
    folder.write("solvers/mine.msc", mine.to_string());
    assert_converted(&folder.mznu(&words("--solver solvers/mine.msc m.mzn")));
    let by_name = folder.command(MZNU, &words("--solver mine m.mzn"));
    assert_converted(&support::run(&by_name.env("MZN_SOLVER_PATH", folder.path().join("solvers"))));
}

#[test]
fn through_the_preferences() {
    assert_converted(&with_preferences(&including_side(), "-I", "lib", "m.mzn"));
}

#[test]
fn the_file_that_minizinc_prefers_is_the_one_that_is_converted() {
    let folder = including_side().with("sub/side.mzn", "constraint x <= 7@gram;");
    fs::rename(folder.path().join("m.mzn"), folder.path().join("sub/m.mzn")).unwrap();
    assert_converted(&folder.mznu(&gecode("-G ./lib sub/m.mzn")));
    assert_converted(&with_preferences(&folder, "-I", "lib", "sub/m.mzn"));
}

#[test]
fn the_units_may_all_be_in_a_file_that_only_minizinc_finds() {
    let folder = Folder::new().with("m.mzn", format!("include \"all.mzn\"; {SIDE}"));
    assert_converted(&folder.with("lib/all.mzn", format!("{UNITS}{DECLARATIONS}")).mznu(&gecode("-G ./lib m.mzn")));
}

#[test]
fn by_a_name_that_climbs_out_of_the_library() {
    let folder = Folder::new().with("side.mzn", SIDE);
    let name = format!("{}{}/side.mzn", ["/.."; 20].concat().trim_start_matches('/'), folder.path().display());
    let folder = folder.with("m.mzn", format!("{UNITS}include \"{name}\"; {DECLARATIONS}"));
    assert_converted(&folder.mznu(&gecode("m.mzn")));
}

#[test]
fn through_a_linked_parameter_file() {
    let folder = with_model("").with("real/side.mzn", SIDE).with("real/run.mpc", r#"{"model": "side.mzn"}"#);
    symlink("real/run.mpc", folder.path().join("run.mpc")).unwrap();
    assert_converted(&folder.mznu(&gecode("m.mzn run.mpc")));
}

#[test]
fn through_a_parameter_file_on_standard_input() {
    let parameters = r#"{"model": "side.mzn"}"#;
    let folder =
        with_model("").with("side.mzn", SIDE).with("plain.mzn", "var 1..1: y;").with("p.txt", "{\"-s\": false}");
    let piped = |line, parameters| support::run(&folder.command(MZNU, &gecode(line)).stdin_bytes(parameters));
    assert_converted(&piped("m.mzn --param-file-no-push /dev/stdin", parameters));
    assert!(piped("--param-file-no-push /dev/stdin", r#"{"model": "plain.mzn"}"#).success().starts_with("y = 1;"));

    let redirected =
        folder.command(MZNU, &gecode("m.mzn --param-file /dev/stdin")).stdin_path(folder.path().join("p.txt"));
    assert!(support::run(&redirected).success().starts_with("x = 5000;"));
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_name_that_is_not_utf8() {
    for literal in [&b"caf\xE9.mzn"[..], br"caf\351.mzn"] {
        let model = [b"include \"", literal, b"\";", UNITS.as_bytes(), DECLARATIONS.as_bytes()].concat();
        let folder = Folder::new().with("m.mzn", model);
        fs::write(folder.path().join(OsStr::from_bytes(b"caf\xE9.mzn")), SIDE).unwrap();
        assert_converted(&folder.mznu(&gecode("m.mzn")));
    }
}

#[test]
fn after_a_flag_that_takes_a_value_only_when_solving() {
    let folder = with_model("").with("2026.mzn", SIDE);
    let compiled = folder.mznu(&gecode("m.mzn -c --output-fzn-to-stdout -O- -i 2026.mzn"));
    assert!(compiled.success().contains("0..2000: x"), "{}", compiled.stdout);
}

#[test]
fn a_file_that_only_the_library_includes_may_not_use_the_model() {
    let folder = with_model(r#"include "circuit.mzn";"#)
        .with("lib/redefinitions.mzn", SIDE)
        .with("search/fzn_circuit_reif.mzn", SIDE);
    assert_refused(&folder.mznu(&gecode("-G ./lib m.mzn")));
    assert_refused(&folder.mznu(&gecode("-I search m.mzn")));
}

#[test]
fn a_model_from_the_preferences_or_in_flatzinc_is_refused() {
    let folder = with_model("").with("side.mzn", SIDE).with("side.fzn", "constraint int_le(x, limit);");
    assert_refused(&folder.mznu(&gecode("m.mzn side.fzn")));
    assert_refused(&with_preferences(&folder, "-m", "side.mzn", "m.mzn"));
}

#[test]
fn a_library_that_stands_alone_is_left_to_minizinc() {
    let model = r#"«include "units.mzn";» include "all_different.mzn";
                   array[1..2] of var (1..2)«@kg»: x; constraint all_different(x);"#;
    let global = "predicate all_different(array[int] of var int: x) = x[1] > x[2];";
    let decomposition = "predicate fzn_all_different_int(array[int] of var int: x) = x[1] > x[2];";
    let twins =
        Twins(&[("m.mzn", model), ("a/all_different.mzn", global), ("b/fzn_all_different_int.mzn", decomposition)]);
    for line in ["-G ./a m.mzn", "-G ./b m.mzn -Werror", "-G std -I b m.mzn"] {
        assert!(twins.agree(&gecode(line)).success().starts_with("x = [2, 1];"));
    }
    twins.agree(&gecode("-G ./b m.mzn -c --keep-paths --json-stream")).success();
    assert!(twins.agree(&gecode("-G ./absent m.mzn")).refusal().contains("Cannot access"));

    let folders: serde_json::Value = Folder::new().minizinc(&["--config-dirs"]).success().parse().unwrap();
    let standard = format!("{}/std", folders["mznStdlibDir"].as_str().unwrap());
    twins.agree(&[gecode("m.mzn -I"), vec![&standard]].concat()).success();
}

/// A model of `count` parts, each of which includes the next. `place` gives the include and the path of a part.
fn chain_of_parts(count: usize, place: impl Fn(usize) -> (String, String)) -> Folder {
    let folder = with_model(&format!("include \"{}\";", place(0).0));
    for part in 0..count {
        let rest = if part + 1 < count { format!("include \"{}\";", place(part + 1).0) } else { SIDE.into() };
        folder.write(&place(part).1, format!("int@kg: w{part} = 1; {rest}"));
    }
    folder
}

/// How often a run starts MiniZinc.
fn starts_of_minizinc(folder: Folder, line: &str) -> usize {
    let folder = folder.with_script("counter", r#"echo >>starts; exec "$REAL" "$@""#);
    let command = folder.command(MZNU, &gecode(line)).env("MZNU_MINIZINC", folder.path().join("counter"));
    assert_converted(&support::run(&command.env("REAL", support::minizinc())));
    folder.read("starts").lines().count()
}

#[test]
fn many_includes_take_few_starts_of_minizinc() {
    let in_folder = |folder: &'static str| move |part| (format!("p{part}.mzn"), format!("{folder}/p{part}.mzn"));
    assert_eq!(starts_of_minizinc(chain_of_parts(128, in_folder(".")), "m.mzn"), 5);
    assert_eq!(starts_of_minizinc(chain_of_parts(128, in_folder("lib")), "-I lib m.mzn"), 5 + 2 * 7);
    assert!(starts_of_minizinc(chain_of_parts(128, in_folder("lib")), "-G ./lib m.mzn") < 30);

    let climbing = |part| (format!("../work/p{part}.mzn"), format!("p{part}.mzn"));
    assert_eq!(starts_of_minizinc(chain_of_parts(128, climbing), "m.mzn"), 5);
}

#[test]
fn one_shadowed_include_among_many_is_found() {
    let includes: String = (0..9).map(|part| format!("include \"p{part}.mzn\";")).collect();
    for (parts, line) in [(".", "-G ./lib m.mzn"), ("search", "-G ./lib -I search m.mzn")] {
        for shadowed in [0, 4, 8] {
            let folder = with_model(&includes).with(&format!("lib/p{shadowed}.mzn"), SIDE);
            (0..9).for_each(|part| folder.write(&format!("{parts}/p{part}.mzn"), ""));
            assert_converted(&folder.mznu(&gecode(line)));
        }
    }
}

#[test]
fn an_include_may_be_shadowed_by_a_link_to_another() {
    let folder = with_model(r#"include "a.mzn"; include "side.mzn";"#)
        .with("search/a.mzn", "constraint x <= 7@gram;")
        .with("search/side.mzn", SIDE)
        .with("lib/none.mzn", "");
    symlink("../search/side.mzn", folder.path().join("lib/a.mzn")).unwrap();
    assert_converted(&folder.mznu(&gecode("-G ./lib -I search m.mzn")));
}

#[test]
fn includes_in_more_folders_than_are_guessed() {
    let folder = chain_of_parts(12, |part| (format!("p{part}.mzn"), format!("lib{part}/p{part}.mzn")));
    let defaults: Vec<_> =
        (0..12).map(|part| ["org.gecode.gecode".into(), format!("-Ilib{part}"), "".into()]).collect();
    folder.write(".minizinc/Preferences.json", serde_json::json!({"solverDefaults": defaults}).to_string());
    assert_converted(&support::run(&folder.command(MZNU, &gecode("m.mzn")).env("HOME", folder.path())));
}
