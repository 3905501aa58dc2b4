//! The editor: what it can do, and what we tell it unasked.

use std::io;
use std::path::PathBuf;

use gen_lsp_types::{
    DidChangeWatchedFilesNotification, InlayHintRefreshRequest, MarkupKind, Notification,
    PublishDiagnosticsNotification, PublishDiagnosticsParams, Registration, RegistrationParams, RegistrationRequest,
    Request, SemanticTokensRefreshRequest, Uri,
};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::{transport, uri};

#[derive(Default)]
pub struct Client {
    /// Kept as JSON, so that an oddity in a part that we never read does no harm.
    capabilities: Value,
    published: FxHashMap<Uri, PublishDiagnosticsParams>,
    requests_sent: i32,
}

impl Client {
    pub fn new(initialize: &Value) -> Self {
        Self { capabilities: initialize["capabilities"].clone(), ..Self::default() }
    }

    pub fn hover_format(&self) -> MarkupKind {
        let formats = self.capabilities["textDocument"]["hover"]["contentFormat"].as_array();
        let takes_markdown = formats.is_none_or(|formats| formats.iter().any(|format| format == "markdown"));
        if takes_markdown { MarkupKind::Markdown } else { MarkupKind::PlainText }
    }

    /// Replaces all diagnostics, sending only what is news. A new version of a document always is.
    pub fn publish(&mut self, files: Vec<PublishDiagnosticsParams>) -> io::Result<()> {
        let mut earlier = std::mem::take(&mut self.published);
        for file in files {
            if earlier.remove(&file.uri).as_ref() != Some(&file) {
                notify::<PublishDiagnosticsNotification>(file.clone())?;
            }
            self.published.insert(file.uri.clone(), file);
        }
        earlier.into_keys().try_for_each(|uri| {
            notify::<PublishDiagnosticsNotification>(PublishDiagnosticsParams::new(uri, None, Vec::new()))
        })
    }

    pub fn watch_files(&mut self) -> io::Result<()> {
        if self.capabilities["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] != true {
            return Ok(());
        }
        let registration = Registration {
            id: "models".into(),
            method: DidChangeWatchedFilesNotification::METHOD.into(),
            register_options: Some(json!({"watchers": [{"globPattern": "**/*.mzn"}, {"globPattern": "**/*.dzn"}]})),
        };
        self.request::<RegistrationRequest>(RegistrationParams { registrations: vec![registration] })
    }

    /// Has it ask again for inlay hints and semantic tokens.
    pub fn refresh_hints(&mut self) -> io::Result<()> {
        if self.capabilities["workspace"]["inlayHint"]["refreshSupport"] == true {
            self.request::<InlayHintRefreshRequest>(())?;
        }
        if self.capabilities["workspace"]["semanticTokens"]["refreshSupport"] == true {
            self.request::<SemanticTokensRefreshRequest>(())?;
        }
        Ok(())
    }

    /// No answer is awaited.
    fn request<R: Request>(&mut self, params: R::Params) -> io::Result<()> {
        self.requests_sent = self.requests_sent.wrapping_add(1);
        transport::send(lsp_server::Request::new(self.requests_sent.into(), R::METHOD.into(), params))
    }
}

fn notify<N: Notification>(params: N::Params) -> io::Result<()> {
    transport::send(lsp_server::Notification::new(N::METHOD.into(), params))
}

/// The folders that the editor has open at the start.
pub fn workspace_folders(initialize: &Value) -> Vec<PathBuf> {
    let folders = initialize["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
    folders.chain([&initialize["rootUri"]]).filter_map(Value::as_str).map(|it| uri::to_path(&it.into())).collect()
}
