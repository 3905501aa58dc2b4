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
