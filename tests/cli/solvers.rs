//! Solvers that need more than FlatZinc. Each is a script that shows what it was given.

use crate::support::{self, Folder};
use crate::twins::Twins;
use crate::{UNITS, gecode, words};

const MODEL: &str = r#"«include "units.mzn";» var (1..9)«@kg»: x; solve maximize x;"#;

fn configuration(more: &str) -> String {
    format!(r#"{{"id": "org.example.mine", "name": "Mine", "version": "1", "executable": "./solver.sh", {more}}}"#)
}

#[test]
fn one_that_takes_minizinc_gets_a_file_and_no_compiler_flag() {
    let solver =
        "#!/bin/sh\nfor arg; do case $arg in *.mzn) grep -c maximize \"$arg\";; *) echo \"$arg\";; esac; done >seen";
    let whole = configuration(r#""inputType": "MZN""#);
    let solving = "#!/bin/sh\nexec minizinc --solver gecode \"$@\"";
    let run = |solver| {
        Twins(&[("m.mzn", MODEL), ("s.msc", &whole), ("solver.sh", solver)]).agree(&words("--solver s.msc m.mzn"))
    };
    run(solver).success();
    assert!(run(solving).success().starts_with("x = 9;"));
}

#[test]
fn an_interactive_one_keeps_standard_input() {
    let solver = "#!/bin/sh\nwhile read -r line; do echo \"got $line\"; done";
    let talking = configuration(r#""isInteractive": true"#);
    if support::minizinc_is_at_least([2, 10]) {
        let twins = Twins(&[("m.mzn", MODEL), ("s.msc", &talking), ("solver.sh", solver), ("stdin", "hello\n")]);
        assert!(twins.agree(&words("--solver s.msc m.mzn")).success().contains("got hello"));
    }
}

#[test]
fn one_that_needs_paths_is_told_of_the_users_file() {
    let solver = "#!/bin/sh\nfor arg; do [ -f \"$arg\" ] && cat \"$arg\"; done >seen; grep -c '/m.mzn|1|' seen";
    let pathed = configuration(r#""needsPathsFile": true, "needsSolns2Out": false"#);
    let twins = Twins(&[("m.mzn", MODEL), ("s.msc", &pathed), ("solver.sh", solver)]);
    assert_eq!(twins.agree(&words("--solver s.msc m.mzn")).success().lines().next(), Some("2"));
    twins.agree(&words("--solver s.msc m.mzn --model-check-only")).success();
}

#[test]
fn the_value_of_its_own_flag_is_no_model() {
    let flagged =
        configuration(r#""extraFlags": [["--dump", "Where to", "string", ""], ["--fast", "", "bool", "false"]]"#);
    let twins = Twins(&[("m.mzn", MODEL), ("other.mzn", MODEL), ("s.msc", &flagged), ("solver.sh", "#!/bin/sh")]);
    twins.agree(&words("--solver s.msc -c --dump other.mzn --fast m.mzn")).success();
}

#[test]
fn a_black_box_is_sought_beside_the_model() {
    let model = r#"«include "units.mzn";» include "experimental/blackbox.mzn";
        predicate fits(array[int] of var int«@kg»: w) :: minizinc_value_propagator :: blackbox_exec("../tools/fits.sh");
        array[1..2] of var (1..9)«@kg»: x; constraint fits(x);"#;
    let native = "predicate fzn_blackbox(array[int] of var int: a, array[int] of var float: b,
                                         array[int] of var int: c, array[int] of var float: d);";
    if support::minizinc_is_at_least([2, 10]) {
        let library = "lib/experimental/blackbox/fzn_blackbox.mzn";
        let twins = Twins(&[("sub/m.mzn", model), ("tools/fits.sh", "#!/bin/sh"), (library, native)]);
        let outcome = twins.agree(&gecode("-I lib -c -O- --output-fzn-to-stdout sub/m.mzn"));
        assert!(outcome.success().contains("/tools/fits.sh"));
    }
}

#[test]
fn a_core_shows_no_generated_name() {
    let model = r#"include "experimental/assume.mzn"; var (1..9)@kg: x; var (1..5000)@gram: y;
        array[1..2] of var (1..4)@kg: a; array[1..2] of var (1..4000)@gram: b; constraint assume([x <= y, a = b]);"#;
    let solver = r#"for file; do :; done
        echo "%%%mzn-core: $(sed -n 's/^constraint fzn_assume(\(.*\));/\1/p' "$file")"; echo =====UNSATISFIABLE====="#;
    let folder = Folder::new()
        .with("m.mzn", format!("{UNITS}{model}"))
        .with("s.msc", configuration(r#""mznlib": "./lib""#))
        .with("lib/experimental/assume/fzn_assume.mzn", "predicate fzn_assume(array[int] of var bool: b);")
        .with_script("solver.sh", solver);
    if support::minizinc_is_at_least([2, 10]) {
        assert!(folder.mznu(&words("--solver s.msc m.mzn")).success().starts_with("%%%mzn-core: [x<=y, a==b]\n"));
        let messages = folder.mznu(&words("--solver s.msc m.mzn --json-stream")).messages();
        assert_eq!(messages[0]["core"], serde_json::json!(["x<=y", "a==b"]));
    }
}
