//! `mznu infer`, with no MiniZinc in reach.

use crate::subcommands::without_minizinc;
use crate::support::Folder;

const OVENS: &str = "\
% Jobs in ovens.

include \"disjunctive.mzn\";
int: n_jobs;
int: n_ovens;
set of int: JOBS = 1..n_jobs;
array[JOBS] of int: duration;
array[JOBS] of int: weight_kg;
array[1..n_ovens] of int: room;
array[JOBS] of var 1..n_ovens: oven;
array[JOBS] of var 0..99: start;
constraint disjunctive(start, duration);
constraint forall(j in JOBS)(weight_kg[j] <= room[oven[j]]);
constraint forall(o in 1..n_ovens)(sum(j in JOBS where oven[j] = o)(weight_kg[j]) <= 2 * room[o]);
";

const SLIP: &str = "constraint forall(j in JOBS)(room[j] > 0);\n";

fn written(model: &str) -> String {
    let folder = Folder::new().with("m.mzn", model);
    without_minizinc(&folder, "infer --write m.mzn").success();
    folder.read("m.mzn")
}

fn without_layout(text: &str) -> String {
    text.replace([' ', '\n', '(', ')'], "")
}

#[test]
fn the_kinds_are_listed_and_nothing_is_written() {
    let folder = Folder::new().with("m.mzn", OVENS);
    insta::assert_snapshot!(without_minizinc(&folder, "infer m.mzn").success(), @r"
    job       n_jobs, JOBS
              indexes duration, weight_kg, oven, start
    oven      n_ovens, oven
              indexes room
    duration  duration, start (position)
    kg        weight_kg, room
    ");
    assert_eq!(folder.read("m.mzn"), OVENS);
}

#[test]
fn what_is_written_checks_erases_to_the_original_and_stays() {
    for model in [OVENS.to_owned(), format!("{OVENS}{SLIP}")] {
        let annotated = written(&model);
        let folder = Folder::new().with("m.mzn", &annotated);
        assert_eq!(without_minizinc(&folder, "check m.mzn").stderr, "");
        assert_eq!(without_layout(without_minizinc(&folder, "erase m.mzn").success()), without_layout(&model));
        assert_eq!(written(&annotated), annotated);
    }
}

#[test]
fn what_is_written_catches_a_later_slip() {
    let annotated = written(OVENS);
    assert!(annotated.starts_with("% Jobs in ovens.\n\ninclude \"units.mzn\";\nunit infer;\nunit type job;\n"));
    assert!(annotated.contains("of int@kg: weight_kg;") && annotated.contains("var 0..99@coord("), "{annotated}");
    let folder = Folder::new().with("m.mzn", annotated + SLIP);
    assert!(without_minizinc(&folder, "check m.mzn").refusal().contains("expected \"oven\", but got \"job\""));
}

#[test]
fn a_crossing_is_a_warning_and_gets_a_rate() {
    let model = format!("{OVENS}{SLIP}");
    let folder = Folder::new().with("m.mzn", &model);
    let messages = without_minizinc(&folder, "infer --json-stream m.mzn").messages();
    assert_eq!(messages.len(), 1);
    assert_eq!((&messages[0]["type"], &messages[0]["location"]["firstLine"]), (&"warning".into(), &15.into()));
    assert!(written(&model).contains("room[j * 1@(oven/job)]"));
}

#[test]
fn a_factor_between_two_kinds_is_their_rate() {
    let model = "int: weeks;\nint: days = 7 * weeks;\narray[1..weeks] of int: quota;\narray[1..days] of var 0..9: work;\n\
                 constraint forall(d in 1..days)(work[d] <= quota[(d - 1) div 7 + 1]);\n";
    let annotated = written(model);
    assert!(annotated.contains("7@(day/week) * weeks") && annotated.contains("div 7@(day/week)"), "{annotated}");
    let folder = Folder::new().with("m.mzn", model).with("slip.mzn", annotated.replace("7@(day/week) * ", ""));
    assert_eq!(without_minizinc(&folder, "infer m.mzn").stderr, "");
    assert!(without_minizinc(&folder, "check slip.mzn").refusal().contains("expected \"day\", but got \"week\""));
}

#[test]
fn a_flattened_index_and_a_size_as_a_number_are_no_warning() {
    let model = format!(
        "{OVENS}array[1..n_jobs * n_ovens] of var bool: fits;\n\
         constraint forall(j in JOBS, o in 1..n_ovens)(fits[(j - 1) * n_ovens + o] = (oven[j] = o));\n\
         constraint max(oven) <= n_jobs;\n"
    );
    assert_eq!(without_minizinc(&Folder::new().with("m.mzn", model), "infer m.mzn").stderr, "");
}

#[test]
fn stated_units_that_would_convert_are_not_both_used() {
    let annotated = written("int: shift_hours;\nint: pause; % in minutes\nvar 0..9: x;\nconstraint x <= pause;\n");
    assert!(annotated.contains("int@hour: shift_hours;") && !annotated.contains("@minute"), "{annotated}");
}

#[test]
fn a_table_gets_a_unit_for_each_column() {
    let model = "int: n;\nint: room;\nint: budget;\narray[1..n, 1..2] of int: item;\n\
                 constraint sum(i in 1..n)(item[i, 1]) <= room /\\ sum(i in 1..n)(item[i, 2]) <= budget;\n";
    assert!(written(model).contains("of int@[room, cost]: item;"), "{}", written(model));
}

#[test]
fn a_model_with_an_error_is_left_alone() {
    let model = "include \"units.mzn\";\nint@kg: a;\nint@m: b;\nint: c;\nconstraint a = b;\n";
    for model in [model, "int: n = ;\n"] {
        let folder = Folder::new().with("m.mzn", model);
        assert!(without_minizinc(&folder, "infer --write m.mzn").refusal().contains("error"));
        assert_eq!(folder.read("m.mzn"), model);
    }
}

#[test]
fn encodings_and_line_ends_stay() {
    let model = format!("% \u{e9}\n{OVENS}").replace('\n', "\r\n");
    let expected = written(&model);
    assert!(expected.contains("unit infer;\r\n") && !expected.replace("\r\n", "").contains('\n'));
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| format!("\u{FEFF}{text}").into_bytes(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.chars().map(|latin1| latin1 as u8).collect(),
    ];
    for encode in encodings {
        let folder = Folder::new().with("m.mzn", encode(&model));
        without_minizinc(&folder, "infer --write m.mzn").success();
        assert_eq!(std::fs::read(folder.path().join("m.mzn")).unwrap(), encode(&expected));
    }
}

#[test]
fn only_files_beside_the_model_are_touched() {
    let main = "include \"near.mzn\";\ninclude \"far.mzn\";\nconstraint sum(cost) <= sum(load);\n";
    let (near, far) = ("int: n;\narray[1..n] of int: cost;\n", "int: m;\narray[1..m] of int: load;\n");
    let folder =
        Folder::new().with("m/m.mzn", main).with("m/near.mzn", near).with("lib/far.mzn", far).with("d.dzn", "n = 1;");
    without_minizinc(&folder, "infer --write -I lib m/m.mzn d.dzn").success();
    assert!(folder.read("m/near.mzn").contains('@'));
    assert_eq!((folder.read("lib/far.mzn"), folder.read("d.dzn")), (far.to_owned(), "n = 1;".to_owned()));
}

#[cfg(unix)]
#[test]
fn the_mode_and_a_link_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::new().with("real.mzn", OVENS);
    let (real, link) = (folder.path().join("real.mzn"), folder.path().join("m.mzn"));
    std::fs::set_permissions(&real, PermissionsExt::from_mode(0o751)).unwrap();
    symlink(&real, &link).unwrap();
    without_minizinc(&folder, "infer --write m.mzn").success();
    assert!(link.is_symlink() && folder.read("real.mzn").contains("unit infer;"));
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o751);

    folder.write("locked.mzn", OVENS);
    std::fs::set_permissions(folder.path().join("locked.mzn"), PermissionsExt::from_mode(0o444)).unwrap();
    assert!(without_minizinc(&folder, "infer --write locked.mzn").refusal().contains("read-only"));
}

#[test]
fn data_is_refused_where_it_would_need_a_conversion() {
    let model = "include \"units.mzn\";\nunit infer;\nint@hour: shift;\nint@minute: pause;\nint@kg: load = 1;\n";
    for data in ["shift = 8; pause = shift;", "pause = 30; shift = pause;", "shift = 8; pause = shift + load;"] {
        let folder = Folder::new().with("m.mzn", model).with("d.dzn", data);
        assert!(without_minizinc(&folder, "check m.mzn d.dzn").refusal().contains("d.dzn"), "{data}");
    }
}
