//! A change to the text that would remove an error or a warning.

use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Fix {
    pub title: String,
    /// In order, apart from each other, and in one file.
    pub edits: Vec<Edit>,
    pub kind: FixKind,
    /// Whether numbers may be rescaled because of it. A unit that is only a guess must not cause that.
    pub may_convert: bool,
    /// Another reading fits as well, so an editor must not apply it unseen.
    pub needs_a_look: bool,
}

/// In the order in which fixes are offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FixKind {
    /// Puts an argument in its place.
    Reordering,
    /// Makes readable what could not be read, and so has not been checked yet.
    Spelling,
    /// States a unit where a name is declared.
    Declaration,
    /// States the unit of an array's index set.
    IndexSet,
    /// Changes a declared position to a difference, or the reverse. It overrules what was written, so it is not passed on.
    Redeclaration,
    /// States the unit of a bare number.
    Literal,
    Rewriting,
    /// Overrules the checker at one place, as a cast does. If the error was a slip, the slip stays.
    Silencing,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Fix {
    /// A [`FixKind::Rewriting`].
    pub fn new(title: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        Self {
            title: title.into(),
            edits: edits.into_iter().collect(),
            kind: FixKind::Rewriting,
            may_convert: true,
            needs_a_look: false,
        }
    }

    pub fn of_kind(mut self, kind: FixKind) -> Self {
        if kind == FixKind::Silencing {
            self.title.push_str(" (this only silences the error)");
        }
        let may_convert = matches!(kind, FixKind::Spelling | FixKind::Rewriting);
        Self { kind, may_convert, needs_a_look: kind == FixKind::Redeclaration, ..self }
    }

    /// For a declaration whose unit spreads to index sets. That is right for days, and wrong for the numbers of machines.
    pub fn on_labels(mut self) -> Self {
        self.title.push_str(" (this gives index sets the unit; if they are labels, it only silences the error)");
        Self { kind: FixKind::Silencing, ..self }
    }

    /// Whether it only writes down a unit that was left out.
    pub fn states_a_unit(&self) -> bool {
        matches!(self.kind, FixKind::Declaration | FixKind::IndexSet | FixKind::Literal)
    }
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }

    /// Puts text before and after a span.
    pub fn around(span: Span, before: impl Into<String>, after: impl Into<String>) -> Vec<Self> {
        let edits = [Self::new(span.before(), before), Self::new(span.after(), after)];
        edits.into_iter().filter(|edit| !edit.text.is_empty()).collect()
    }
}
