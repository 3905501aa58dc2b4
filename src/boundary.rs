//! What carries units across a model's edge: the conversion of data on the way in, and `show_unit` on the way out.

use rustc_hash::FxHashMap;

use crate::diagnostic::Diagnostic;
use crate::erase::Change;
use crate::source::FileId;

#[derive(Default)]
pub struct Boundary {
    /// For each file that has some. Those of JSON are in order.
    pub changes: FxHashMap<FileId, Vec<Change>>,
    pub diagnostics: Vec<Diagnostic>,
}
