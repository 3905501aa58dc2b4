//! The server's life, and messages that are out of the ordinary.

use serde_json::{Value, json};

use crate::editor::{Editor, MODEL, framed};
use crate::support::Folder;
use crate::{KG_FOR_SEC, NONE, UNITS};

#[test]
fn announces_its_features_and_ends_in_good_order() {
    let mut editor = Editor::launch(Folder::new(), &["--stdio"]);
    let result = editor.request("initialize", json!({"capabilities": {}}));
    assert_eq!(result["serverInfo"]["name"], "mznu");
    for feature in ["hover", "definition", "inlayHint", "codeAction", "completion"] {
        assert!(!result["capabilities"][format!("{feature}Provider")].is_null(), "{feature}");
    }
    assert_eq!(result["capabilities"]["textDocumentSync"]["change"], 1);
    editor.quit();
}

#[test]
fn refuses_requests_with_the_protocols_codes() {
    let code = |editor: &mut Editor, method| editor.exchange(method, json!({}))["error"]["code"].take();
    let mut editor = Editor::launch(Folder::new(), &[]);
    assert_eq!(code(&mut editor, "textDocument/hover"), -32002);
    let mut editor = editor.initialized(json!({"capabilities": {}}));
    assert_eq!(code(&mut editor, "textDocument/formatting"), -32601);
    assert_eq!(code(&mut editor, "no/such/method"), -32601);
    assert_eq!(code(&mut editor, "textDocument/hover"), -32602);
    assert_eq!(code(&mut editor, "initialize"), -32600);
    editor.request("shutdown", Value::Null);
    assert_eq!(code(&mut editor, "textDocument/hover"), -32600);
}

#[test]
fn ends_with_1_when_the_editor_vanishes() {
    let (outcome, _) = Editor::with_units("int@kg: w;").leave();
    assert_eq!((outcome.code(), outcome.stderr.as_str()), (Some(1), ""));
}

#[test]
fn survives_malformed_messages() {
    let mut editor = Editor::with_units("int@kg: w = 1@sec;");
    editor.send_bytes(&framed("{not json"));
    editor.send_bytes(&framed(r#"{"jsonrpc": "2.0", "method": "note", "params": ["\ud83d"]}"#));
    editor.notify("textDocument/didChange", json!({"textDocument": 7}));
    editor.notify("no/such/notification", json!({}));
    editor.change("never opened.mzn", "int@");
    assert_eq!(editor.headlines(MODEL), [KG_FOR_SEC]);
    assert_eq!(editor.headlines("never opened.mzn"), NONE);
}

#[test]
fn knows_nothing_of_a_file_that_is_not_open() {
    let mut editor = Editor::new(Folder::new());
    assert_eq!(editor.ask_at("hover", MODEL, json!({"line": 0, "character": 0})), Value::Null);
}

#[test]
fn refuses_a_wrong_command_line() {
    let folder = Folder::new().with(MODEL, "");
    assert!(folder.mznu(&["lsp", "--socket"]).refusal().contains("takes only `--stdio` and `-I <dir>`"));
    assert!(folder.mznu(&["lsp", MODEL]).refusal().contains("the editor names the files"));
    assert!(folder.mznu(&["lsp", "-I", "nowhere"]).refusal().contains("'nowhere' does not exist"));
    assert!(folder.mznu(&["lsp", "--help"]).success().contains("mznu lsp"));
}

/// A server that is held up, as by a long check, while messages pile up. It is writing more than a pipe holds.
fn after_a_backlog(send: impl FnOnce(&mut Editor)) -> Editor {
    let mut editor = Editor::with_units("");
    editor.settle();
    editor.received.clear();
    let method = "x".repeat(1 << 20);
    editor.send_bytes(&framed(&json!({"jsonrpc": "2.0", "id": "long", "method": method}).to_string()));
    editor.peek();
    send(&mut editor);
    // Once this much has left the pipe, all before it has been taken in.
    editor.notify("test/padding", json!([method]));
    editor
}

#[test]
fn checks_a_burst_of_edits_once() {
    let mut version = 0;
    let mut editor = after_a_backlog(|editor| {
        for number in 0..50 {
            version = editor.change(MODEL, &format!("{UNITS}int@kg: w = {number}@sec;"));
        }
    });
    assert_eq!(editor.headlines(MODEL), [KG_FOR_SEC]);
    let published = editor.received.iter().filter(|message| message["method"] == "textDocument/publishDiagnostics");
    assert_eq!(published.map(|message| &message["params"]["version"]).collect::<Vec<_>>(), [version]);
}

#[test]
fn drops_a_request_that_was_cancelled_while_it_waited() {
    let mut editor = after_a_backlog(|editor| {
        editor.send_bytes(&framed(r#"{"jsonrpc": "2.0", "id": "stale", "method": "textDocument/hover"}"#));
        editor.notify("$/cancelRequest", json!({"id": "stale"}));
    });
    assert_eq!(editor.wait_for(|message| message["id"] == "stale")["error"]["code"], -32800);
}

#[test]
fn asks_only_an_able_editor_to_watch_files_and_refresh_hints() {
    let requests = |workspace: Value| {
        let params = json!({"capabilities": {"workspace": workspace}});
        let mut editor = Editor::launch(Folder::new(), &[]).initialized(params);
        editor.open(MODEL, "");
        editor.settle();
        editor.received.into_iter().filter(|it| !it["id"].is_null()).map(|it| it["method"].clone()).collect::<Vec<_>>()
    };
    let able = json!({"didChangeWatchedFiles": {"dynamicRegistration": true}, "inlayHint": {"refreshSupport": true}});
    assert_eq!(requests(able), ["client/registerCapability", "workspace/inlayHint/refresh"]);
    assert_eq!(requests(json!({})), NONE);
}
