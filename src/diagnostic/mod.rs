//! One type for every error and warning. The terminal, JSON and the editor are views of it.

mod fix;
mod json;
mod terminal;

pub use fix::{Edit, Fix, FixKind};
pub use json::to_json;
pub use terminal::render;

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    UnitError,
    SyntaxError,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub kind: Kind,
    pub message: String,
    pub span: Span,
    /// A label on [`Self::span`] is the primary one.
    pub labels: Vec<Label>,
    pub notes: Vec<String>,
    /// Alternatives, the likeliest first. None may be shown before `verify` has tried it.
    pub fixes: Vec<Fix>,
    /// MiniZinc should refuse the model here, in its own words. If it does not, this error stands,
    /// since the place could not be checked.
    pub yields_to_minizinc: bool,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

impl Diagnostic {
    pub fn new(kind: Kind, span: Span, message: impl Into<String>) -> Self {
        let (labels, notes, fixes) = (Vec::new(), Vec::new(), Vec::new());
        Self { kind, message: message.into(), span, labels, notes, fixes, yields_to_minizinc: false }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Kind::UnitError, span, message)
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::new(Kind::Warning, span, message)
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn fix(mut self, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.fixes.push(Fix::new(title, edits));
        self
    }

    /// Adds a fix for text that could not be read.
    pub fn respelling(mut self, title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.fixes.push(Fix::new(title, edits).of_kind(FixKind::Spelling));
        self
    }

    pub fn yielding_to_minizinc(self) -> Self {
        Self { yields_to_minizinc: true, ..self }
    }

    pub fn is_error(&self) -> bool {
        self.kind != Kind::Warning
    }

    /// The headline and notes as plain lines.
    pub fn message_with_notes(&self) -> String {
        let notes = self.notes.iter().map(|note| format!("\nnote: {note}"));
        std::iter::once(self.message.clone()).chain(notes).collect()
    }

    /// The same with the fixes, for clients that show nothing but a message.
    pub fn full_message(&self) -> String {
        let fixes = self.fixes.iter().map(|fix| format!("\nhelp: {}", fix.title));
        std::iter::once(self.message_with_notes()).chain(fixes).collect()
    }
}
