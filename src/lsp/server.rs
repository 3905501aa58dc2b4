//! The life of the server, and which message goes where.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::process::ExitCode;

use gen_lsp_types::{
    CodeActionRequest, CompletionRequest, DefinitionRequest, DidChangeTextDocumentNotification,
    DidChangeWorkspaceFoldersNotification, DidCloseTextDocumentNotification, DidOpenTextDocumentNotification,
    HoverRequest, InlayHintRequest, LspNotificationMethod, LspRequestMethod,
};
use lsp_server::{ErrorCode, Message, Notification, RequestId, Response, ResponseError};
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::client::{self, Client};
use super::features;
use super::transport::{self, Inbox};
use super::workspace::Workspace;

type Answer = Result<Value, ResponseError>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    client: Client,
    workspace: Workspace,
    /// An editor asks for hints again by itself only in the document that is being edited.
    hints_are_stale: bool,
}

/// Serves an editor on standard input and output until it leaves. `search_folders` are those of `-I`.
pub fn serve(search_folders: Vec<PathBuf>) -> io::Result<ExitCode> {
    let workspace = Workspace::new(search_folders);
    let mut server = Server { phase: Phase::Starting, client: Client::default(), workspace, hints_are_stale: false };
    match server.run(&Inbox::open()?) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ if server.phase == Phase::ShutDown => Ok(ExitCode::SUCCESS),
        _ => Ok(ExitCode::FAILURE),
    }
}

impl Server {
    fn run(&mut self, inbox: &Inbox) -> io::Result<()> {
        while let Some(batch) = inbox.next_batch() {
            let cancelled: FxHashSet<RequestId> = batch.iter().filter_map(cancelled_request).collect();
            for message in batch {
                match message {
                    Message::Request(request) if cancelled.contains(&request.id) => {
                        respond(request.id, refuse(ErrorCode::RequestCanceled, "the request was cancelled"))?;
                    }
                    Message::Request(request) => {
                        self.catch_up()?;
                        respond(request.id, self.answer(&request.method, request.params))?;
                    }
                    Message::Notification(notification) if notification.method == "exit" => return Ok(()),
                    Message::Notification(notification) if self.phase == Phase::Running => self.note(notification)?,
                    Message::Notification(_) | Message::Response(_) => {}
                }
            }
            self.catch_up()?;
        }
        Ok(())
    }

    /// Checks what has changed, and tells the editor.
    fn catch_up(&mut self) -> io::Result<()> {
        let workspace = &mut self.workspace;
        let check = || workspace.refresh().then(|| features::diagnostics(workspace));
        // After a fault of ours, the last diagnostics stay until the next edit.
        if let Ok(Some(diagnostics)) = catch_unwind(AssertUnwindSafe(check)) {
            self.client.publish(diagnostics)?;
        }
        if std::mem::take(&mut self.hints_are_stale) {
            self.client.refresh_hints()?;
        }
        Ok(())
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        match (self.phase, method.into()) {
            (Phase::Starting, LspRequestMethod::Initialize) => Ok(self.initialize(&params)),
            (Phase::Starting, _) => refuse(ErrorCode::ServerNotInitialized, "the first request must be `initialize`"),
            (Phase::ShutDown, _) => refuse(ErrorCode::InvalidRequest, "the server has been shut down"),
            (_, LspRequestMethod::Initialize) => refuse(ErrorCode::InvalidRequest, "the server is already running"),
            (_, LspRequestMethod::Shutdown) => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            (_, method) => self.query(method, params),
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        self.phase = Phase::Running;
        self.client = Client::new(params);
        self.workspace.add_folders(client::workspace_folders(params));
        json!({
            "capabilities": features::capabilities(),
            "serverInfo": {"name": "mznu", "version": env!("CARGO_PKG_VERSION")},
        })
    }

    fn query(&self, method: LspRequestMethod<'_>, params: Value) -> Answer {
        use LspRequestMethod::*;
        let (workspace, format) = (&self.workspace, self.client.hover_format());
        match method {
            TextDocumentHover => handle::<HoverRequest>(params, |it| features::hover(workspace, &it, format)),
            TextDocumentDefinition => handle::<DefinitionRequest>(params, |it| features::definition(workspace, &it)),
            TextDocumentCompletion => handle::<CompletionRequest>(params, |it| features::completion(workspace, &it)),
            TextDocumentCodeAction => handle::<CodeActionRequest>(params, |it| features::code_actions(workspace, &it)),
            TextDocumentInlayHint => handle::<InlayHintRequest>(params, |it| features::hints(workspace, &it)),
            _ => refuse(ErrorCode::MethodNotFound, format!("mznu does not answer `{}`", method.as_str())),
        }
    }

    fn note(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        use LspNotificationMethod::*;
        let (workspace, method) = (&mut self.workspace, LspNotificationMethod::from(method.as_str()));
        match method {
            Initialized => return self.client.watch_files(),
            TextDocumentDidOpen => take::<DidOpenTextDocumentNotification>(params, |it| workspace.open(it)),
            TextDocumentDidChange => take::<DidChangeTextDocumentNotification>(params, |it| workspace.edit(it)),
            TextDocumentDidClose => take::<DidCloseTextDocumentNotification>(params, |it| workspace.close(&it)),
            TextDocumentDidSave | WorkspaceDidChangeWatchedFiles => workspace.forget_disk(),
            WorkspaceDidChangeWorkspaceFolders => {
                take::<DidChangeWorkspaceFoldersNotification>(params, |it| workspace.change_folders(&it.event))
            }
            _ => return Ok(()),
        }
        self.hints_are_stale |= method != TextDocumentDidChange || workspace.documents().iter().count() > 1;
        Ok(())
    }
}

fn cancelled_request(message: &Message) -> Option<RequestId> {
    let Message::Notification(Notification { method, params }) = message else { return None };
    if method != "$/cancelRequest" {
        return None;
    }
    serde_json::from_value(params["id"].clone()).ok()
}

fn handle<R: gen_lsp_types::Request>(params: Value, handler: impl FnOnce(R::Params) -> R::Result) -> Answer {
    let params = serde_json::from_value(params).or_else(|error| refuse(ErrorCode::InvalidParams, error.to_string()))?;
    // A fault of ours should cost one answer, and not the server.
    catch_unwind(AssertUnwindSafe(|| json!(handler(params))))
        .or_else(|_| refuse(ErrorCode::InternalError, "mznu failed; the server's log has the details"))
}

/// A malformed notification is dropped, since it has no answer to carry an error.
fn take<N: gen_lsp_types::Notification>(params: Value, handler: impl FnOnce(N::Params)) {
    if let Ok(params) = serde_json::from_value(params) {
        handler(params);
    }
}

fn refuse<T>(code: ErrorCode, message: impl Into<String>) -> Result<T, ResponseError> {
    Err(ResponseError { code: code as i32, message: message.into(), data: None })
}

fn respond(id: RequestId, response_result: Answer) -> io::Result<()> {
    transport::send(Response { id, response_result })
}
