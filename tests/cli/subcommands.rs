//! `mznu check` and `mznu erase`, with no MiniZinc in reach.

use crate::support::{self, Folder, MZNU, Outcome};
use crate::{UNITS, words};

pub fn without_minizinc(folder: &Folder, line: &str) -> Outcome {
    support::run(&folder.command(MZNU, &words(line)).env("PATH", "").env_remove("MZNU_MINIZINC"))
}

#[test]
fn a_right_model_passes_in_silence() {
    let folder =
        Folder::new().with("m.mzn", "include \"a.mzn\"; int@kg: n;").with("lib/a.mzn", UNITS).with("d.dzn", "n = 1;");
    let outcome = without_minizinc(&folder, "check -I lib m.mzn d.dzn");
    assert_eq!((outcome.success(), &*outcome.stderr), ("", ""));
}

#[test]
fn erase_prints_the_first_file() {
    let folder = Folder::new().with("m.mzn", format!("{UNITS}include \"a.mzn\";")).with("a.mzn", "int@kg: n = 2@kg;\n");
    assert_eq!(without_minizinc(&folder, "erase a.mzn m.mzn").success(), "int: n = 2;\n");
}

#[test]
fn a_plain_file_erases_to_itself() {
    let saved = b"% \xE9 a@b\r\nint: unit = 1 ;";
    let folder = Folder::new().with("m.mzn", saved);
    support::run(&folder.command(MZNU, &["erase", "m.mzn"]).stdout_path(folder.path().join("out"))).success();
    assert_eq!(std::fs::read(folder.path().join("out")).unwrap(), saved);
}

#[test]
fn mistakes_on_the_command_line_are_named() {
    let folder = Folder::new().with("m.mzn", "").with("folder.mzn/a", "").with("bad.mpc", "{");
    let mistakes = [
        ("check", "no model given"),
        ("erase", "no model given"),
        ("check absent.mzn", "cannot read 'absent.mzn'"),
        ("check folder.mzn", "not a regular file"),
        ("check --jsn m.mzn", "'--jsn'"),
        ("check m.mzn -I", "'-I'"),
        ("check m.mzn -I absent", "'absent' does not exist"),
        ("check bad.mpc", "parameter file"),
    ];
    for (line, message) in mistakes {
        assert!(without_minizinc(&folder, line).refusal().contains(message), "{line}");
    }
    assert_eq!(without_minizinc(&folder, "check --json-stream absent.mzn").messages()[0]["type"], "error");
}

#[test]
fn help_needs_no_minizinc_and_solving_says_how_to_get_it() {
    let folder = Folder::new().with("m.mzn", "");
    assert!(without_minizinc(&folder, "check --help").success().contains("mznu erase"));
    assert!(without_minizinc(&folder, "m.mzn").refusal().contains("Install MiniZinc"));
}

#[test]
fn a_flag_names_minizinc() {
    let folder = Folder::new().with("m.mzn", "include \"units.mzn\"; output show(1@km + 1@m);");
    let run = |minizinc: &std::ffi::OsStr| {
        let args = ["--solver".as_ref(), "gecode".as_ref(), "--mznu-minizinc".as_ref(), minizinc, "m.mzn".as_ref()];
        support::run(&folder.command(MZNU, &args).env("MZNU_MINIZINC", "nowhere"))
    };
    assert_eq!(run(support::minizinc().as_os_str()).success(), "1001\n----------\n");
    assert!(run("missing".as_ref()).refusal().contains("--mznu-minizinc is 'missing'"));
}
