//! The life of the server, and which message goes where.

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::process::ExitCode;

use gen_lsp_types::{
    CodeActionRequest, CompletionRequest, DefinitionRequest, DidChangeTextDocumentNotification,
    DidChangeWorkspaceFoldersNotification, DidCloseTextDocumentNotification, DidOpenTextDocumentNotification,
    DocumentSymbolRequest, HoverRequest, InlayHintRequest, LspNotificationMethod, LspRequestMethod,
    PrepareRenameRequest, ReferencesRequest, RenameRequest, SemanticTokensRequest, SignatureHelpRequest,
};
use lsp_server::{ErrorCode, Message, Notification, RequestId, Response, ResponseError};
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::background::Background;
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
    background: Background,
    /// An editor asks for hints again by itself only in the document that is being edited.
    hints_are_stale: bool,
}

/// Serves an editor on standard input and output until it leaves. `search_folders` are those of `-I`.
pub fn serve(search_folders: Vec<PathBuf>, minizinc: Option<PathBuf>) -> io::Result<ExitCode> {
    let (workspace, background) = (Workspace::new(search_folders), Background::new(minizinc));
    let mut server =
        Server { phase: Phase::Starting, client: Client::default(), workspace, background, hints_are_stale: false };
    match server.run(&Inbox::open()?) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error),
        _ if server.phase == Phase::ShutDown => Ok(ExitCode::SUCCESS),
        _ => Ok(ExitCode::FAILURE),
    }
}

impl Server {
    fn run(&mut self, inbox: &Inbox) -> io::Result<()> {
        while let Some(batch) = inbox.next_batch(self.background.patience()) {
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
            self.publish_if(|server| server.background.advance(&server.workspace))?;
        }
        Ok(())
    }

    /// Checks what has changed, and tells the editor.
    fn catch_up(&mut self) -> io::Result<()> {
        self.publish_if(|server| {
            let has_changed = server.workspace.refresh();
            if has_changed {
                server.background.note_change(&server.workspace);
            }
            has_changed
        })?;
        if std::mem::take(&mut self.hints_are_stale) {
            self.client.refresh_hints()?;
        }
        Ok(())
    }

    /// After a fault of ours, the last diagnostics stay until the next edit.
    fn publish_if(&mut self, brings_news: impl FnOnce(&mut Self) -> bool) -> io::Result<()> {
        let work = || brings_news(self).then(|| features::diagnostics(&self.workspace));
        match catch_unwind(AssertUnwindSafe(work)) {
            Ok(Some(diagnostics)) => self.client.publish(diagnostics),
            Ok(None) | Err(_) => Ok(()),
        }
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
            TextDocumentSignatureHelp => {
                handle::<SignatureHelpRequest>(params, |it| features::signature_help(workspace, &it))
            }
            TextDocumentDocumentSymbol => {
                handle::<DocumentSymbolRequest>(params, |it| features::outline(workspace, &it))
            }
            TextDocumentSemanticTokensFull => {
                handle::<SemanticTokensRequest>(params, |it| features::semantic_tokens(workspace, &it))
            }
            TextDocumentReferences => handle::<ReferencesRequest>(params, |it| features::references(workspace, &it)),
            TextDocumentPrepareRename => {
                handle_or_refuse::<PrepareRenameRequest>(params, |it| features::prepare_rename(workspace, &it))
            }
            TextDocumentRename => handle_or_refuse::<RenameRequest>(params, |it| features::rename(workspace, &it)),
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
    handle_or_refuse::<R>(params, |params| Ok(handler(params)))
}

/// The handler's error is for the user to read.
fn handle_or_refuse<R: gen_lsp_types::Request>(
    params: Value,
    handler: impl FnOnce(R::Params) -> Result<R::Result, String>,
) -> Answer {
    let params = serde_json::from_value(params).or_else(|error| refuse(ErrorCode::InvalidParams, error.to_string()))?;
    // A fault of ours should cost one answer, and not the server.
    match catch_unwind(AssertUnwindSafe(|| handler(params))) {
        Ok(Ok(result)) => Ok(json!(result)),
        Ok(Err(reason)) => refuse(ErrorCode::RequestFailed, reason),
        Err(_) => refuse(ErrorCode::InternalError, "mznu failed; the server's log has the details"),
    }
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
