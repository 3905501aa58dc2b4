//! The words for each problem, and its fixes.
//!
//! Takes the problems of a checked program. Gives diagnostics. It decides nothing, and no rule imports it.

mod annotations;
mod arithmetic;
mod calls;
mod conversions;
mod describe;
mod fixes;
mod mismatch;
mod origins;
mod solution_checker;
mod unknown;

pub use describe::Describer;
pub use solution_checker::compare_with_model;

use crate::check::Checked;
use crate::check::problem::Problem;
use crate::check::space::UnitSpace;
use crate::check::unit_type::UnitType;
use crate::diagnostic::Diagnostic;
use crate::program::Program;
use crate::source::Span;
use crate::syntax::{ExprId, Tree};
use crate::typing::{MAX_TYPE_SIZE, Typing};
use crate::units::{MAX_FACTORS, MAX_POWER};

/// A read-only view of all that is known about a program.
#[derive(Clone, Copy)]
pub struct Explainer<'a> {
    program: &'a Program,
    tree: &'a Tree,
    typing: &'a Typing,
    checked: &'a Checked,
    space: &'a UnitSpace,
}

impl<'a> Explainer<'a> {
    pub fn new(program: &'a Program, typing: &'a Typing, checked: &'a Checked) -> Self {
        Self { program, tree: &program.tree, typing, checked, space: &checked.space }
    }

    pub fn explain(&self, problem: &Problem) -> Diagnostic {
        match *problem {
            Problem::Clash { ref clash, got, expected } => self.clash(clash.clone(), got, expected),
            Problem::Call { call, ref nearest, ref arguments, ref failure, swap } => {
                self.call(call, nearest, arguments, failure, swap)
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
            Problem::Annotation(ref problem) => self.annotation(problem),
        }
    }

    pub fn describe(&self) -> Describer<'a> {
        Describer { program: self.program, typing: self.typing, checked: self.checked }
    }

    fn type_of(&self, expr: ExprId) -> &'a UnitType {
        self.checked.expr(expr)
    }
}

/// An error whose headline is followed by one label on the same span.
fn labelled(span: Span, message: impl Into<String>, label: impl Into<String>) -> Diagnostic {
    Diagnostic::error(span, message).label(span, label)
}

fn cannot_tell(span: Span) -> Diagnostic {
    labelled(span, "cannot work out the unit of this expression", "it is combined with a value that has a unit")
        .note("give its unknown part a declaration with a type, or a unit with `@`")
        .yielding_to_minizinc()
}

fn power_too_large(span: Span) -> Diagnostic {
    labelled(span, "the power of a unit is too large", format!("powers run from -{MAX_POWER} to {MAX_POWER}"))
        .note(format!("the same goes for a unit of more than {MAX_FACTORS} different factors"))
}
