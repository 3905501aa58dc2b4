//! What the server offers. Each feature reads the workspace and changes nothing.

mod code_actions;
mod comments;
mod completion;
mod definition;
mod diagnostics;
mod hints;
mod hover;
mod inferred;
mod markup;
mod occurrences;
mod outline;
mod references;
mod relatives;
mod rename;
mod repair;
mod semantic_tokens;
mod signature_help;
mod subject;

use serde_json::{Value, json};

pub use code_actions::code_actions;
pub use completion::completion;
pub use definition::definition;
pub use diagnostics::diagnostics;
pub use hints::hints;
pub use hover::hover;
pub use outline::outline;
pub use references::references;
pub use rename::{prepare_rename, rename};
pub use semantic_tokens::semantic_tokens;
pub use signature_help::signature_help;

pub fn capabilities() -> Value {
    json!({
        // With whole texts, a lost message cannot leave our copy of a buffer wrong for good.
        "textDocumentSync": {"openClose": true, "change": gen_lsp_types::TextDocumentSyncKind::Full, "save": true},
        "hoverProvider": true,
        "definitionProvider": true,
        "inlayHintProvider": true,
        "codeActionProvider": {"codeActionKinds": ["quickfix", "refactor.rewrite"]},
        "completionProvider": {"triggerCharacters": ["@", ".", "\"", "/"]},
        "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
        "referencesProvider": true,
        "renameProvider": {"prepareProvider": true},
        "documentSymbolProvider": true,
        "semanticTokensProvider": {"legend": semantic_tokens::legend(), "full": true},
        "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
    })
}
