use std::ffi::OsString;
use std::path::Path;

use proptest::prelude::*;

use super::*;

fn read(line: &str, files: &[(&str, &str)]) -> CommandLine {
    let args: Vec<OsString> = line.split_whitespace().map(OsString::from).collect();
    CommandLine::parse(&args, &mut |path| {
        let &(_, text) = files.iter().find(|(name, _)| path == *name)?;
        Some(ParameterFile { real_path: path.into(), bytes: text.into(), is_used_up: false })
    })
}

fn inputs(command: &CommandLine) -> Vec<String> {
    command.inputs.iter().map(|input| format!("{:?} {}", input.content, input.place.source_name().display())).collect()
}

/// The arguments with `X` for each model.
fn without_models(command: &CommandLine) -> String {
    let swaps: Vec<_> = command.inputs_of(Content::Model).map(|model| (model, model.args_for("X".as_ref()))).collect();
    command.swapping(&swaps).join(" ".as_ref()).into_string().unwrap()
}

#[test]
fn inputs_come_bare_after_a_flag_or_joined_to_one() {
    let command = read("a.mzn -mb.mzn --data c.dzn -dd.json -Dn=3 - e.mzc.mzn f.mzc", &[]);
    let expected = "Model a.mzn, Model b.mzn, Data c.dzn, Json d.json, Data cmd:/n=3, Model stdin, \
                    Checker e.mzc.mzn, Compiled f.mzc";
    assert_eq!(inputs(&command).join(", "), expected);
    assert_eq!(without_models(&command), "X -m X --data c.dzn -dd.json -Dn=3 X e.mzc.mzn f.mzc");
}

#[test]
fn the_value_of_a_flag_is_no_input() {
    let command = read("--fzn a.fzn -o b.mzn -oc.mzn --soln-sep - -i 1.mzn -d d.mzn -i --model m.mzn", &[]);
    assert_eq!(inputs(&command), ["Model m.mzn"]);
    assert!(without_models(&command).ends_with("-d d.mzn -i --model X"));
}

#[test]
fn only_the_values_of_flags_resolve_from_a_pushed_folder() {
    let command = read("--push-working-directory p a.mzn -m b.mzn -Ilib --pop-working-directory -m c.mzn", &[]);
    assert_eq!(inputs(&command), ["Model a.mzn", "Model p/b.mzn", "Model c.mzn"]);
    assert_eq!(command.search_folders, [Path::new("p/lib")]);
}

#[test]
fn a_parameter_file_is_spelled_out_only_if_it_names_a_swapped_input() {
    let run = r#"{"model": "m.mzn", "_note": 1, "-i": false, "-r": 1, "-r": 2, "backend-flags": {"x": [3, true]}}"#;
    let command = read("p/run.mpc --param-file options.mpc", &[("p/run.mpc", run), ("options.mpc", r#"{"-a": true}"#)]);
    assert_eq!(inputs(&command), ["Model p/m.mzn"]);
    let spelled =
        "--push-working-directory p --model X -n-i -r 1 -r 2 --backend-flags --x 3 --x --pop-working-directory";
    assert_eq!(without_models(&command), format!("{spelled} --param-file options.mpc"));
}

#[test]
fn a_parameter_file_is_json_as_minizinc_reads_it() {
    let text = r#"{"a": [, "x" 007,, [1., 1e3],], "b": "c:\q\/\u00e9\ud83d\ude00", "_c": null}"#;
    let command = read("--param-file-no-push a.mpc", &[("a.mpc", text)]);
    assert_eq!(command.setting_args().join(" ".as_ref()), r"--a x --a 7 --a 1.0 --a 1000.0 --b c:\q/é😀");
}

#[test]
fn some_flags_take_a_value_only_in_some_runs() {
    assert_eq!(inputs(&read("-i 1.mzn -c", &[])), ["Model 1.mzn"]);
    let command = read("--dump a.mzn m.mzn", &[]).with_solver_flags(&["--dump".into()]);
    assert_eq!(inputs(&command), ["Model m.mzn"]);
}

#[test]
fn broken_parameter_files_are_noted() {
    for text in ["", "[]", r#"{"a": null}"#, r#"{"a": 1,}"#, r#"{"param-file-no-push": ["a.mpc", "a.mpc"]}"#] {
        assert!(read("--param-file-no-push a.mpc", &[("a.mpc", text)]).expansion.unreadable.is_some(), "{text}");
    }
}

#[test]
fn disabling_warnings_beats_making_them_fatal() {
    assert_eq!(read("-Werror", &[]).warnings, Warnings::Fatal);
    assert_eq!(read("-w -Werror", &[]).warnings, Warnings::Hidden);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn swapping_keeps_all_other_words(line in r"((-m|-mm\.mzn|m\.mzn|-D|-o|-i|1|--param-file|[ab]\.mpc|-|-x) ){0,9}") {
        let files = [("a.mpc", r#"{"-m": true}"#), ("b.mpc", "{}")];
        let command = read(&line, &files);
        let args: Vec<&str> = line.split_whitespace().collect();
        prop_assert_eq!(command.swapping(&[]), args);
        prop_assert_eq!(without_models(&command).matches('X').count(), command.inputs_of(Content::Model).count());
    }
}
