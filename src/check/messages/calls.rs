//! Errors in calls and in the declarations of functions.

use super::{Expected, labelled};
use crate::check::Checker;
use crate::check::calls::{Candidate, Failure};
use crate::check::facts::Fact;
use crate::check::relate::Clash;
use crate::check::ty::Ty;
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::program::Program;
use crate::source::Span;
use crate::syntax::{ExprId, FunctionId, Variable};

pub fn no_signature(name: Span, argument: Span, program: &Program) -> Diagnostic {
    let name = program.sources().text(name);
    Diagnostic::warning(argument, format!("`{name}` has no known unit signature for these arguments"))
        .label(argument, "its unit is neither checked nor converted")
        .note("to have it checked, call it through a function of your own that declares its units and drops them")
}

pub fn unbound_variable(result: Span, name: &str) -> Diagnostic {
    labelled(result, format!("no parameter binds `{name}`"), "so no call could tell the unit of this result")
}

pub fn implicit_argument(name: Span) -> Diagnostic {
    labelled(name, "an annotated expression cannot be converted", "MiniZinc passes this parameter by itself")
        .note("let it take any unit, with `@$u`")
}

pub fn overloads_differ_in_units(second: Span, first: Span) -> Diagnostic {
    labelled(second, "two overloads differ only in their units", "without its units, this one")
        .label(first, "is the same as this one")
        .note("give one another name, or write a single function with a unit variable such as `$u`")
}

pub fn not_convertible(operand: Span, function: &str) -> Diagnostic {
    labelled(operand, format!("`{function}` converts a number or an array of numbers"), "this is neither")
        .note("convert the members of a set or the fields of a record one by one")
}

pub fn cardinality_needs_enum(values: Span) -> Diagnostic {
    labelled(
        values,
        "`global_cardinality` with one argument counts the members of an enum",
        "these values are optional, or not of an enum",
    )
    .note("for optional values or ints, pass the values to count as a second argument")
}

impl Checker<'_> {
    /// `swap` is two arguments that would fit if they changed places.
    pub(in crate::check) fn explain_call(
        &self,
        call: ExprId,
        candidate: &Candidate,
        failure: &Failure,
        swap: Option<(ExprId, ExprId)>,
    ) -> Diagnostic {
        let argument = |position: usize| candidate.arguments[position].as_ref().map_or(call, |argument| argument.expr);
        let signature = format!("the signature is `{}`", self.signature_text(candidate.function));
        let Some(position) = failure.position else {
            return self.explain(failure.clash.clone(), call, Expected::Result(candidate.function)).note(signature);
        };
        let parameter = self.tree[candidate.function].parameters[position];
        let mut error = self.explain(failure.clash.clone(), argument(position), Expected::Parameter(parameter));
        if !matches!(failure.clash, Clash::Units { .. }) {
            return error;
        }
        let mut culprit = format!("argument {} does not fit", position + 1);
        for &(variable, by) in &failure.bound_by {
            let (name, binder) = (&self.tree.symbols[variable.name], argument(by));
            let label = format!("this binds `{name}`: it is `{}`", self.describe().ty(self.type_of(binder)));
            error = self.label_origins(error.label(self.tree.span(binder), label), binder);
            culprit.push_str(&format!("; argument {} bound `{name}`", by + 1));
        }
        let context =
            [signature, culprit].into_iter().chain(self.why_plain(&candidate.signature.parameters[position], failure));
        error.notes.splice(0..0, context);
        if let Some((first, second)) = swap {
            error.fixes = vec![self.swapped(first, second)];
        }
        error
    }

    /// Why a parameter with a variable in it takes only a plain number.
    fn why_plain(&self, parameter: &Ty, failure: &Failure) -> Option<String> {
        let name = |variable: Variable| &self.tree.symbols[variable.name];
        if let Some(numeric) =
            self.variables_in(parameter).into_iter().find(|&it| self.facts.is_known(Fact::Numeric(it)))
        {
            return Some(format!(
                "the body uses a `{}` as a number, so it must be plain; `int@$u` takes any unit",
                name(numeric)
            ));
        }
        let (variable, of) = failure.counts.filter(|&(_, of)| !self.facts.is_known(Fact::Counted(of)))?;
        let reason = if of.is_enum() { "the model never uses that enum as a unit" } else { "that is no enum" };
        Some(format!(
            "`{}` stands for `{}`, and counts as a plain number since {reason}",
            name(variable),
            self.enum_name(of)
        ))
    }

    fn signature_text(&self, function: FunctionId) -> String {
        let words = self.program.sources().text(self.tree[function].header).split_whitespace();
        words.collect::<Vec<_>>().join(" ").replace(" :: any_count", "").replace(" :: mixed", "").replace("( ", "(")
    }

    fn swapped(&self, first: ExprId, second: ExprId) -> Fix {
        let (a, b) = (self.program.text(first), self.program.text(second));
        let title = format!("swap the arguments `{}` and `{}`", self.quoted(first), self.quoted(second));
        Fix { title, edits: vec![Edit::new(self.tree.span(first), b), Edit::new(self.tree.span(second), a)] }
    }
}
