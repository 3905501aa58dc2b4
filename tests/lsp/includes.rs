//! Programs of several files, open and closed.

use serde_json::json;

use crate::editor::{Editor, MODEL};
use crate::support::Folder;
use crate::{KG_FOR_SEC, NONE, UNITS};

const PART: &str = "part.mzn";
const RIGHT: &str = "int@kg: w = 1@kg;";
const WRONG: &str = "int@kg: w = 1@sec;";
const UNKNOWN_KG: &str = "unknown unit `kg`";

fn including(name: &str) -> String {
    format!("{UNITS}include \"{name}\";\n")
}

fn program(part: &str) -> Folder {
    Folder::new().with(MODEL, including(PART)).with(PART, part)
}

#[test]
fn a_closed_included_file_gets_its_errors_while_it_is_included() {
    let mut editor = Editor::new(program(WRONG));
    editor.open_saved(MODEL);
    assert_eq!(editor.headlines(PART), [KG_FOR_SEC]);
    editor.change(MODEL, UNITS);
    assert_eq!(editor.headlines(PART), NONE);
    editor.change(MODEL, &including(PART));
    assert_eq!(editor.headlines(PART), [KG_FOR_SEC]);
    editor.close(MODEL);
    assert_eq!(editor.headlines(PART), NONE);
}

#[test]
fn editing_an_included_file_rechecks_its_includers() {
    let mut editor = Editor::new(Folder::new().with(PART, "int@kg: v;"));
    editor.open(MODEL, &format!("{}int@kg: w = v;", including(PART)));
    editor.open_saved(PART);
    assert_eq!([editor.headlines(MODEL), editor.headlines(PART)], [NONE, NONE]);
    editor.change(PART, "int@sec: v;");
    assert_eq!(editor.headlines(MODEL), [KG_FOR_SEC]);
    assert_eq!(editor.diagnostics(MODEL)[0]["relatedInformation"][1]["location"]["uri"], editor.uri(PART));
    // Closing throws the edit away.
    editor.close(PART);
    assert_eq!(editor.headlines(MODEL), NONE);
}

#[test]
fn a_file_that_was_never_saved_can_be_included() {
    let mut editor = Editor::editing("include \"new/part.mzn\";\nint@sack: w;");
    assert_eq!(editor.headlines(MODEL), ["unknown unit `sack`", "cannot find the file `new/part.mzn`"]);
    editor.open("new/part.mzn", "unit type sack;");
    assert_eq!(editor.headlines(MODEL), NONE);
}

#[test]
fn an_error_that_two_programs_share_is_shown_once() {
    let mut editor = Editor::new(program(WRONG));
    editor.open_saved(MODEL);
    editor.open("other.mzn", &including(PART));
    assert_eq!(editor.headlines(PART), [KG_FOR_SEC]);
}

#[test]
fn an_edit_does_not_republish_other_files() {
    let mut editor = Editor::with_units(WRONG);
    editor.open("other.mzn", "");
    editor.settle();
    editor.received.clear();
    editor.change("other.mzn", "int: n;");
    editor.settle();
    assert_eq!(
        editor.received.iter().map(|it| &it["params"]["uri"]).collect::<Vec<_>>(),
        [&json!(editor.uri("other.mzn"))]
    );
}

#[test]
fn a_closed_includer_gives_context_but_keeps_its_own_errors() {
    let mut editor = Editor::new(program(WRONG).with(MODEL, including(PART) + "int@kg: v = 1@sec;"));
    editor.open_saved(PART);
    assert_eq!(editor.headlines(PART), [KG_FOR_SEC]);
    assert_eq!(editor.headlines(MODEL), NONE);
}

#[test]
fn the_outermost_includer_is_found_up_the_workspace() {
    let folder = Folder::new().with(MODEL, including("a/b/middle.mzn")).with("a/b/middle.mzn", "include \"part.mzn\";");
    let mut editor = Editor::new(folder.with("a/b/part.mzn", RIGHT));
    editor.open_saved("a/b/part.mzn");
    assert_eq!(editor.headlines("a/b/part.mzn"), NONE);

    let folders = json!([{"uri": editor.uri(""), "name": "work"}]);
    editor.notify("workspace/didChangeWorkspaceFolders", json!({"event": {"added": [], "removed": folders}}));
    assert_eq!(editor.headlines("a/b/part.mzn"), [UNKNOWN_KG, UNKNOWN_KG]);
}

#[test]
fn without_a_workspace_the_parent_folder_is_searched() {
    let folder = Folder::new().with(MODEL, including("lib/part.mzn")).with("lib/part.mzn", WRONG);
    let mut editor = Editor::launch(folder, &[]).initialized(json!({"capabilities": {}, "rootUri": null}));
    editor.open_saved("lib/part.mzn");
    assert_eq!(editor.headlines("lib/part.mzn"), [KG_FOR_SEC]);
}

#[test]
fn an_open_includer_counts_as_it_stands_in_the_editor() {
    let mut editor = Editor::new(program(RIGHT));
    editor.open_saved(PART);
    editor.open_saved(MODEL);
    assert_eq!(editor.headlines(PART), NONE);
    editor.change(MODEL, UNITS);
    assert_eq!(editor.headlines(PART), [UNKNOWN_KG, UNKNOWN_KG]);
}

#[test]
fn files_that_include_each_other_are_checked() {
    let mut editor = Editor::new(program(&format!("include \"{MODEL}\";\n{WRONG}")));
    editor.open_saved(PART);
    assert_eq!(editor.headlines(PART), [KG_FOR_SEC]);
    editor.open_saved(MODEL);
    assert_eq!(editor.headlines(PART), [KG_FOR_SEC]);
}

#[test]
fn a_change_on_the_disk_is_picked_up() {
    let mut editor = Editor::new(program(RIGHT));
    editor.open_saved(MODEL);
    assert_eq!(editor.headlines(PART), NONE);
    editor.folder.write(PART, WRONG);
    editor.notify("workspace/didChangeWatchedFiles", json!({"changes": [{"uri": editor.uri(PART), "type": 2}]}));
    assert_eq!(editor.headlines(PART), [KG_FOR_SEC]);
    editor.folder.write(PART, RIGHT);
    editor.notify("textDocument/didSave", json!({"textDocument": {"uri": editor.uri(MODEL)}}));
    assert_eq!(editor.headlines(PART), NONE);
}

#[test]
fn included_data_is_read_in_the_declared_units() {
    let folder = Folder::new().with(MODEL, including("d.dzn") + "int@kg: w; int@sec: t;");
    let mut editor = Editor::new(folder.with("d.dzn", "w = 5; t = 2;"));
    editor.open_saved("d.dzn");
    assert_eq!(editor.headlines("d.dzn"), NONE);
    editor.change("d.dzn", "w = t; t = 2;");
    assert_eq!(editor.headlines("d.dzn"), [KG_FOR_SEC]);
}

#[test]
fn include_folders_come_from_the_command_line() {
    let folder = Folder::new().with("lib/part.mzn", WRONG);
    let mut editor = Editor::launch(folder, &["-I", "lib", "--stdio"]).initialized(json!({"capabilities": {}}));
    editor.open(MODEL, &including(PART));
    assert_eq!(editor.headlines("lib/part.mzn"), [KG_FOR_SEC]);
}

#[cfg(unix)]
#[test]
fn a_file_opened_through_a_link_keeps_the_editors_name() {
    let folder = program(RIGHT);
    std::os::unix::fs::symlink(".", folder.path().join("link")).unwrap();
    let mut editor = Editor::new(folder);
    editor.open_saved(MODEL);
    editor.open("link/part.mzn", WRONG);
    assert_eq!(editor.headlines("link/part.mzn"), [KG_FOR_SEC]);
    assert_eq!(editor.headlines(PART), NONE);
}
