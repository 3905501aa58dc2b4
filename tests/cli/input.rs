//! Files as people save them.

use crate::support::Folder;
use crate::{UNITS, gecode, words};

fn encodings(text: &str) -> [Vec<u8>; 5] {
    let windows = text.replace('\n', "\r\n");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| format!("\u{FEFF}{windows}").encode_utf16().flat_map(bytes).collect();
    let latin1 = windows.chars().map(|character| u8::try_from(character).unwrap()).collect();
    [format!("\u{FEFF}{text}").into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), latin1, windows.into()]
}

#[test]
fn every_encoding_gives_the_same_answer() {
    for model in [format!("{UNITS}% Größe\nint@kg: a; var int@kg: x = a;"), "% é\nint: a; var int: x = a;".into()] {
        let texts = [&model, "include \"part.mzn\"; output [show(x)];", "% é\na = 3;\n", "{\"a\": 3}\n"];
        let [parts, models, dzns, jsons] = texts.map(encodings);
        for form in 0..parts.len() {
            let folder = Folder::new().with("part.mzn", &parts[form]).with("m.mzn", &models[form]);
            let folder = folder.with("d.dzn", &dzns[form]).with("d.json", &jsons[form]);
            for line in ["m.mzn d.dzn", "m.mzn -d d.json"] {
                assert_eq!(folder.mznu(&gecode(line)).success(), "3\n----------\n");
            }
        }
    }
}

#[test]
fn an_error_in_reencoded_data_names_the_users_file() {
    let folder =
        Folder::new().with("m.mzn", "int: a;").with("d.dzn", "\u{FEFF}a = ;").with("d.json", "\u{FEFF}{\"a\": x}");
    assert!(folder.mznu(&gecode("m.mzn d.dzn")).refusal().starts_with("d.dzn:1.5:\na = ;"));
    assert!(folder.mznu(&gecode("m.mzn d.json")).refusal().contains("\nd.json:"));
}

#[test]
fn characters_that_only_look_like_code_are_named() {
    let folder = Folder::new().with("m.mzn", "int:\u{A0}a;").with("s.mzn", "string: s;").with("d.dzn", "s = “a”;");
    assert!(folder.mznu(&words("check m.mzn")).refusal().contains("no-break space"));
    assert!(folder.mznu(&gecode("s.mzn d.dzn")).refusal().contains("curly quote"));
}

#[cfg(unix)]
#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let folder = Folder::new();
    std::fs::File::create(folder.path().join("m.mzn")).unwrap().set_len(1 << 31).unwrap();
    assert!(folder.mznu(&gecode("m.mzn")).refusal().contains("2 GiB"));
}

#[cfg(unix)]
#[test]
fn links_and_pipes_are_taken_as_minizinc_takes_them() {
    use std::os::unix::fs::symlink;

    use crate::support::{self, MZNU};

    let folder = Folder::new().with("real/model", "unit type t; include \"a.mzn\"; output [show(n)];");
    let folder = folder.with("real/a.mzn", "int@t: n;").with("d.dzn", "n = 3;");
    symlink("real/model", folder.path().join("m.mzn")).unwrap();
    symlink("/dev/stdin", folder.path().join("in.dzn")).unwrap();
    let linked = folder.command(MZNU, &gecode("m.mzn in.dzn")).stdin_path(folder.path().join("d.dzn"));
    assert_eq!(support::run(&linked).success(), "3\n----------\n");

    support::run(&folder.command("/usr/bin/env", &["mkfifo", "pipe.mzn"])).success();
    assert!(folder.mznu(&words("check pipe.mzn")).refusal().contains("not a regular file"));
}
