//! Diagnostics in the shape of MiniZinc's `--json-stream` messages.

use serde_json::{Value, json};

use super::{Diagnostic, Kind};
use crate::source::Sources;

pub fn to_json(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    let source = &sources[diagnostic.span.file];
    let (first, last) = source.positions(diagnostic.span.range());
    let mut object = match diagnostic.kind {
        Kind::UnitError => json!({"type": "error", "what": "type error"}),
        Kind::SyntaxError => json!({"type": "error", "what": "syntax error"}),
        Kind::Warning => json!({"type": "warning"}),
    };
    object["location"] = json!({
        "filename": source.path.to_string_lossy(),
        "firstLine": first.line,
        "firstColumn": first.column,
        "lastLine": last.line,
        "lastColumn": last.column,
    });
    object["message"] = diagnostic.full_message().into();
    object
}
