//! A small editor, connected to the real `mznu lsp`.

use std::collections::HashMap;
use std::io::{BufRead, BufReader, PipeReader, PipeWriter, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;
use std::{fs, io, thread};

use duct::Handle;
use lsp_server::Message;
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use serde_json::{Value, json};

use crate::UNITS;
use crate::support::{self, Folder, MZNU, Outcome};
use crate::text::{self, list, string};

pub const MODEL: &str = "m.mzn";
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    server: Arc<Handle>,
    signs_of_life: Sender<()>,
    input: PipeWriter,
    output: BufReader<PipeReader>,
    last_id: i32,
    buffers: HashMap<String, String>,
    /// All that the server has sent unasked.
    pub received: Vec<Value>,
    pub folder: Folder,
}

impl Editor {
    /// A server that has not been initialized, and finds no MiniZinc.
    pub fn launch(folder: Folder, options: &[&str]) -> Self {
        Self::launch_with_path(folder, options, "".as_ref())
    }

    pub fn launch_with_path(folder: Folder, options: &[&str], path: &std::ffi::OsStr) -> Self {
        let ((stdin, input), (from_server, stdout)) = (io::pipe().unwrap(), io::pipe().unwrap());
        let command = folder.command(MZNU, &[&["lsp"], options].concat()).env("PATH", path).env_remove("MZNU_MINIZINC");
        let server = Arc::new(command.stdin_file(stdin).stdout_file(stdout).stderr_capture().start().unwrap());
        let (signs_of_life, output) = (kill_when_silent(Arc::clone(&server)), BufReader::new(from_server));
        let (last_id, buffers, received) = Default::default();
        Self { server, signs_of_life, input, output, last_id, buffers, received, folder }
    }

    pub fn initialized(mut self, params: Value) -> Self {
        self.request("initialize", params);
        self.notify("initialized", json!({}));
        self
    }

    /// With the folder as its workspace.
    pub fn new(folder: Folder) -> Self {
        let editor = Self::launch(folder, &[]);
        let params = json!({"capabilities": {}, "workspaceFolders": [{"uri": editor.uri(""), "name": "work"}]});
        editor.initialized(params)
    }

    /// With [`MODEL`] open and never saved.
    pub fn editing(text: &str) -> Self {
        let mut editor = Self::new(Folder::new());
        editor.open(MODEL, text);
        editor
    }

    pub fn with_units(text: &str) -> Self {
        Self::editing(&format!("{UNITS}{text}"))
    }

    pub fn uri(&self, name: &str) -> String {
        const ESCAPED: &AsciiSet = &CONTROLS.add(b' ').add(b'%').add(b'#').add(b'?');
        format!("file://{}", utf8_percent_encode(self.folder.path().join(name).to_str().unwrap(), ESCAPED))
    }

    /// The buffer, or else the file.
    pub fn text(&self, name: &str) -> String {
        self.text_at(&json!(self.uri(name)))
    }

    pub fn text_at(&self, uri: &Value) -> String {
        self.buffers.get(string(uri)).cloned().unwrap_or_else(|| fs::read_to_string(path(uri)).unwrap())
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.write_all(bytes).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_bytes(&framed(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string()));
    }

    /// The next message that `is_awaited`. Those before it are kept.
    pub fn wait_for(&mut self, is_awaited: impl Fn(&Value) -> bool) -> Value {
        loop {
            let _ = self.signs_of_life.send(());
            match json!(Message::read(&mut self.output).unwrap().expect("the server has ended or hung")) {
                message if is_awaited(&message) => return message,
                message => self.received.push(message),
            }
        }
    }

    /// Waits until the server has begun to write, and reads no further.
    pub fn peek(&mut self) {
        assert!(!self.output.fill_buf().unwrap().is_empty(), "the server has ended or hung");
    }

    /// The whole response.
    pub fn exchange(&mut self, method: &str, params: Value) -> Value {
        self.last_id += 1;
        let id = self.last_id;
        self.send_bytes(&framed(&json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string()));
        self.wait_for(|message| message["id"] == id && message["method"].is_null())
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.exchange(method, params);
        assert!(response["error"].is_null(), "{method}: {response}");
        response["result"].take()
    }

    /// A request of `textDocument/`, at the `‸` in a piece of the file.
    #[track_caller]
    pub fn ask(&mut self, method: &str, name: &str, marked: &str) -> Value {
        self.ask_at(method, name, text::cursor(&self.text(name), marked))
    }

    #[track_caller]
    pub fn ask_at(&mut self, method: &str, name: &str, position: Value) -> Value {
        self.ask_about(method, name, json!({"position": position}))
    }

    #[track_caller]
    pub fn ask_about(&mut self, method: &str, name: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri(name)});
        self.request(&format!("textDocument/{method}"), params)
    }

    pub fn open(&mut self, name: &str, text: &str) {
        self.open_uri(&self.uri(name), text);
    }

    pub fn open_uri(&mut self, uri: &str, text: &str) {
        self.buffers.insert(uri.into(), text.into());
        let document = json!({"uri": uri, "languageId": "minizinc", "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn open_saved(&mut self, name: &str) {
        self.open(name, &self.folder.read(name));
    }

    /// Gives the new version.
    pub fn change(&mut self, name: &str, text: &str) -> i32 {
        self.buffers.insert(self.uri(name), text.into());
        self.last_id += 1;
        let document = json!({"uri": self.uri(name), "version": self.last_id});
        self.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": [{"text": text}]}));
        self.last_id
    }

    pub fn close(&mut self, name: &str) {
        self.buffers.remove(&self.uri(name));
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}));
    }

    /// The server publishes what is due before it answers any request.
    pub fn settle(&mut self) {
        self.exchange("test/settle", json!({}));
    }

    pub fn diagnostics_at(&mut self, uri: &str) -> Vec<Value> {
        self.settle();
        let last = self.received.iter().rfind(|message| message["params"]["uri"] == uri);
        last.map_or(Vec::new(), |message| list(&message["params"]["diagnostics"]).to_vec())
    }

    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.diagnostics_at(&self.uri(name))
    }

    pub fn headlines(&mut self, name: &str) -> Vec<String> {
        self.diagnostics(name).iter().map(|found| string(&found["message"]).lines().take(1).collect()).collect()
    }

    /// The quick fixes of the whole file.
    pub fn fixes(&mut self, name: &str) -> Vec<Value> {
        let params = json!({"range": text::whole(&self.text(name)), "context": {"diagnostics": []}});
        list(&self.ask_about("codeAction", name, params)).to_vec()
    }

    pub fn hints(&mut self, name: &str) -> Vec<Value> {
        list(&self.ask_about("inlayHint", name, json!({"range": text::whole(&self.text(name))}))).to_vec()
    }

    /// The text with its hints in it.
    pub fn hinted(&mut self, name: &str) -> String {
        let insertion = |hint: &Value| {
            let place = json!({"start": hint["position"], "end": hint["position"]});
            json!({"range": place, "newText": format!("«{}»", string(&hint["label"]))})
        };
        let insertions: Vec<Value> = self.hints(name).iter().map(insertion).collect();
        text::apply(&self.text(name), &insertions)
    }

    /// The text of a hover, without its fences.
    #[track_caller]
    pub fn hover(&mut self, name: &str, marked: &str) -> String {
        string(&self.ask("hover", name, marked)["contents"]["value"]).replace("```minizinc\n", "").replace("\n```", "")
    }

    /// Closes the connection, and waits for the server to end.
    pub fn leave(self) -> (Outcome, Folder) {
        drop(self.input);
        (support::finish(&self.server), self.folder)
    }

    /// Ends in good order. A panic that the server has survived shows here, on its stderr.
    #[track_caller]
    pub fn quit(mut self) -> Folder {
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        let outcome = support::finish(&self.server);
        assert_eq!((outcome.code(), outcome.stderr.as_str()), (Some(0), ""));
        self.folder
    }
}

/// So that a server that hangs fails its test.
fn kill_when_silent(server: Arc<Handle>) -> Sender<()> {
    let (sender, signs_of_life) = mpsc::channel();
    thread::spawn(move || {
        let end = std::iter::repeat_with(|| signs_of_life.recv_timeout(PATIENCE)).find_map(Result::err);
        if end == Some(RecvTimeoutError::Timeout) {
            server.kill().unwrap();
        }
    });
    sender
}

pub fn framed(body: &str) -> Vec<u8> {
    format!("Content-Length: {}\r\n\r\n{body}", body.len()).into_bytes()
}

pub fn path(uri: &Value) -> PathBuf {
    percent_decode_str(string(uri).strip_prefix("file://").unwrap()).decode_utf8().unwrap().as_ref().into()
}
