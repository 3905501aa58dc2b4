//! MiniZinc's own errors, from its check in the background.

use serde_json::json;

use crate::UNITS;
use crate::editor::{Editor, MODEL};
use crate::support::{self, Folder};
use crate::text::{slice, string};

#[test]
fn its_errors_are_shown_at_the_users_places_in_unsaved_files() {
    support::minizinc();
    let path = std::env::var_os("PATH").unwrap();
    let mut editor = Editor::launch_with_path(Folder::new(), &[], &path).initialized(json!({"capabilities": {}}));
    editor.open("part.mzn", "");
    editor.open(MODEL, &format!("{UNITS}include \"part.mzn\"; int@kg: k; int@gram: g;"));
    for (text, place, message) in [
        ("/* é */ constraint k < g /\\ wieght > 0;", "wieght", "undefined identifier"),
        ("include \"missing.mzn\";", "include \"missing.mzn\"", "missing.mzn"),
    ] {
        let version = editor.change("part.mzn", text);
        let published =
            editor.wait_for(|it| it["params"]["version"] == version && it["params"]["diagnostics"][0].is_object());
        let found = &published["params"]["diagnostics"][0];
        assert_eq!((string(&found["source"]), slice(text, &found["range"]).trim_end_matches(';')), ("minizinc", place));
        assert!(string(&found["message"]).contains(message), "{found}");
    }
    assert_eq!(std::fs::read_dir(editor.quit().temporary()).unwrap().count(), 0);
}

#[cfg(unix)]
#[test]
fn an_edit_is_answered_while_it_runs_and_stops_it() {
    let endless = "echo $$ > \"${0%/*}/started\"; exec /bin/sleep 600";
    let folder = Folder::new().with_script("bin/minizinc", endless);
    let (programs, started) = (folder.path().join("bin"), folder.path().join("bin/started"));
    duct::cmd!("mkfifo", &started).run().unwrap();
    let mut editor = Editor::launch_with_path(folder, &[], programs.as_ref()).initialized(json!({"capabilities": {}}));
    editor.open(MODEL, &format!("{UNITS}int@kg: k;"));
    let stale = support::run(&editor.folder.command("/bin/cat", &[&started]));
    let stale = rustix::process::Pid::from_raw(stale.success().trim().parse().unwrap()).unwrap();
    let is_running = || rustix::process::test_kill_process(stale).is_ok();
    assert!(is_running());

    editor.change(MODEL, &format!("{UNITS}int@kg: k; constraint k > 1@hour;"));
    assert_eq!(editor.diagnostics(MODEL).len(), 1);
    assert!(!is_running());
    editor.quit();
}
