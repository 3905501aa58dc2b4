//! The command lines of the MiniZinc IDE.

use crate::twins::Twins;
use crate::words;

const MODEL: &str = r#"include "part.mzn"; int«@kg»: n; constraint x <= n; solve maximize x;"#;

fn replay(buffer: &str, line: &str) -> crate::support::Outcome {
    let files = [
        ("stdin", buffer),
        ("m.mzn", MODEL),
        ("part.mzn", r#"«include "units.mzn";» var (1..9)«@kg»: x;"#),
        ("d.dzn", "n = 4;"),
        ("ide/options.mpc", r#"{"solver": "gecode", "intermediate-solutions": true, "time-limit": 60000}"#),
    ];
    Twins(&files).agree(&words(&format!("--json-stream --param-file-no-push ide/options.mpc {line}")))
}

#[test]
fn checks_a_buffer() {
    assert_eq!(replay(MODEL, "--model-check-only -").success(), "");
    let faulty = replay(&format!("{MODEL}\nconstraint nowhere;"), "--model-check-only -");
    assert_eq!(faulty.messages()[0]["location"]["filename"], "stdin");
}

#[test]
fn asks_for_the_parameters() {
    assert_eq!(replay("", "-c --model-interface-only m.mzn").messages()[0]["input"]["n"]["type"], "int");
}

#[test]
fn solves_inside_a_pushed_folder() {
    let solved = replay("", "--push-working-directory ide -d ../d.dzn --pop-working-directory m.mzn");
    assert_eq!(solved.messages().last().unwrap()["status"], "OPTIMAL_SOLUTION");
}

#[test]
fn profiles_the_compilation() {
    let compiled = replay("", "-c -o ide/m.fzn --ozn ide/m.ozn --output-paths-to-stdout m.mzn d.dzn");
    assert!(compiled.messages()[0]["paths"][0]["path"].as_str().unwrap().contains("/part.mzn|1|"));
}
