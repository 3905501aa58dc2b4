//! What the server offers. Each feature reads the workspace and changes nothing.

mod completion;
mod definition;
mod diagnostics;
mod fixes;
mod hints;
mod hover;
mod markup;
mod subject;

use serde_json::{Value, json};

pub use completion::completion;
pub use definition::definition;
pub use diagnostics::diagnostics;
pub use fixes::fixes;
pub use hints::hints;
pub use hover::hover;

pub fn capabilities() -> Value {
    json!({
        // With whole texts, a lost message cannot leave our copy of a buffer wrong for good.
        "textDocumentSync": {"openClose": true, "change": gen_lsp_types::TextDocumentSyncKind::Full, "save": true},
        "hoverProvider": true,
        "definitionProvider": true,
        "inlayHintProvider": true,
        "codeActionProvider": {"codeActionKinds": ["quickfix"]},
        "completionProvider": {"triggerCharacters": ["@"]},
        "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
    })
}
