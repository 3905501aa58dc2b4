//! Sends each problem to the file that words it.

use super::Explainer;
use super::wording::{cannot_tell, labelled, power_too_large};
use crate::check::problem::Problem;
use crate::diagnostic::Diagnostic;
use crate::typing::MAX_TYPE_SIZE;

impl Explainer<'_> {
    /// One for each cause. Their fixes have not been tried yet.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.root_problems().into_iter().map(|problem| self.explain(problem)).collect()
    }

    fn explain(&self, problem: &Problem) -> Diagnostic {
        match *problem {
            Problem::Clash { ref clash, got, expected } => self.clash(clash.clone(), got, expected),
            Problem::Call { call, ref nearest, ref arguments, ref failure, reordering } => {
                self.call(call, nearest, arguments, failure, reordering)
            }
            Problem::CannotTell(span) => cannot_tell(span),
            Problem::TypeTooLarge(span) => labelled(
                span,
                "this type is too large or too deeply nested",
                format!("it has more than {MAX_TYPE_SIZE} parts"),
            ),
            Problem::PowerTooLarge(span) => power_too_large(span),
            Problem::Arithmetic(ref problem) => self.arithmetic(problem),
            Problem::Conversion(ref problem) => self.conversion(problem),
            Problem::Function(ref problem) => self.function(problem),
            Problem::Columns(ref problem) => self.columns(problem),
            Problem::Inference(ref problem) => self.inference(problem),
            Problem::Annotation(ref problem) => self.annotation(problem),
        }
    }
}
