//! Diagnostics in the shape of MiniZinc's `--json-stream` messages.

use serde_json::{Value, json};

use super::{Diagnostic, Kind, Label};
use crate::source::{Role, Sources, Span};

const MAX_QUOTED_CHARACTERS: usize = 40;

pub fn to_json(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    let mut object = match diagnostic.kind {
        Kind::UnitError => json!({"type": "error", "what": "type error"}),
        Kind::SyntaxError => json!({"type": "error", "what": "syntax error"}),
        Kind::Warning => json!({"type": "warning"}),
    };
    object["location"] = location(diagnostic.span, sources);
    object["message"] = diagnostic.full_message().into();
    if let Some(frames) = stack(diagnostic, sources) {
        object["stack"] = frames.into();
    }
    object
}

/// The labels, if any lies elsewhere. As in MiniZinc's stacks, the place of the error is the last.
/// Our own library is no file that a client could open.
fn stack(diagnostic: &Diagnostic, sources: &Sources) -> Option<Vec<Value>> {
    let labels = diagnostic.labels.iter().filter(|label| sources[label.span.file].role != Role::Library);
    let (primary, others): (Vec<&Label>, Vec<&Label>) = labels.partition(|label| label.span == diagnostic.span);
    if others.is_empty() {
        return None;
    }
    let last = frame(diagnostic.span, primary.first().map_or("", |label| &label.text), sources);
    Some(others.iter().map(|label| frame(label.span, &label.text, sources)).chain([last]).collect())
}

/// The IDE writes "in" before a description, so it starts with the code.
fn frame(span: Span, label: &str, sources: &Sources) -> Value {
    let code = sources.text(span);
    let start: String = code.lines().next().unwrap_or_default().chars().take(MAX_QUOTED_CHARACTERS).collect();
    let quoted = format!("`{start}{}`", if start.len() < code.len() { "..." } else { "" });
    let description = if label.is_empty() { quoted } else { format!("{quoted}: {label}") };
    json!({"location": location(span, sources), "isCompIter": false, "description": description})
}

fn location(span: Span, sources: &Sources) -> Value {
    let source = &sources[span.file];
    let (first, last) = source.positions(span.range());
    json!({
        "filename": source.path.to_string_lossy(),
        "firstLine": first.line,
        "firstColumn": first.column,
        "lastLine": last.line,
        "lastColumn": last.column,
    })
}
