//! What the server offers. Each feature reads the workspace and changes nothing.

mod code_actions;
mod completion;
mod definition;
mod diagnostics;
mod hints;
mod hover;
mod inferred;
mod markup;
mod subject;

use serde_json::{Value, json};

pub use code_actions::code_actions;
pub use completion::completion;
pub use definition::definition;
pub use diagnostics::diagnostics;
pub use hints::hints;
pub use hover::hover;

pub fn capabilities() -> Value {
    json!({
        // With whole texts, a lost message cannot leave our copy of a buffer wrong for good.
        "textDocumentSync": {"openClose": true, "change": gen_lsp_types::TextDocumentSyncKind::Full, "save": true},
        "hoverProvider": true,
        "definitionProvider": true,
        "inlayHintProvider": true,
        "codeActionProvider": {"codeActionKinds": ["quickfix", "refactor.rewrite"]},
        "completionProvider": {"triggerCharacters": ["@"]},
        "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
    })
}
