//! Errors in calls and in the declarations of functions.

use super::{Expected, labelled};
use crate::check::Checker;
use crate::check::calls::{Candidate, Failure};
use crate::check::facts::Fact;
use crate::check::relate::{Clash, Part};
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::program::Program;
use crate::source::Span;
use crate::syntax::{ExprId, FunctionId};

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
        "these values are not of an enum",
    )
    .note("pass the values to count as a second argument")
}

impl Checker<'_> {
    /// `swap` is two arguments that would fit if they changed places.
    pub(in crate::check) fn explain_call(
        &self,
        call: ExprId,
        candidate: &Candidate,
        failure: Failure,
        swap: Option<(ExprId, ExprId)>,
    ) -> Diagnostic {
        let function = &self.tree[candidate.function];
        let argument = |position: usize| candidate.arguments[position].as_ref().map_or(call, |argument| argument.expr);
        let is_mismatch = matches!(failure.clash, Clash::Units { part: Part::Value, .. });
        let mut error = match failure.position {
            Some(position) => {
                self.explain(failure.clash, argument(position), Expected::Parameter(function.parameters[position]))
            }
            None => self.explain(failure.clash, call, Expected::Result(candidate.function)),
        };
        for &(variable, position) in failure.bound_by.iter().filter(|_| is_mismatch) {
            let (name, binder) = (&self.tree.symbols[variable.name], argument(position));
            let ty = self.describe().ty(self.type_of(binder));
            error = self.label_origins(
                error.label(self.tree.span(binder), format!("this binds `{name}`: it is `{ty}`")),
                binder,
            );
        }
        let parameter = failure.position.map(|position| (position, self.program.name(function.parameters[position])));
        if let Some((position, name)) = parameter {
            let binders = failure
                .bound_by
                .iter()
                .map(|&(it, by)| format!("; argument {} bound `{}`", by + 1, &self.tree.symbols[it.name]));
            let named = if name.is_empty() { String::new() } else { format!(" (`{name}`)") };
            error
                .notes
                .insert(0, format!("argument {}{named} does not fit{}", position + 1, binders.collect::<String>()));
            let variables = self.variables_in(&candidate.signature.parameters[position]);
            if let Some(numeric) = variables.iter().find(|&&variable| self.facts.is_known(Fact::Numeric(variable))) {
                let name = &self.tree.symbols[numeric.name];
                error.notes.push(format!(
                    "the body uses a value of `{name}` as a number, so it must be a plain one; `int@$u` takes any unit"
                ));
            }
        }
        error.notes.insert(0, format!("the signature is `{}`", self.signature_text(candidate.function)));
        if let Some((first, second)) = swap {
            error.fixes.insert(0, self.swapped(first, second));
        }
        error
    }

    fn signature_text(&self, function: FunctionId) -> String {
        let words = self.program.sources().text(self.tree[function].header).split_whitespace();
        words.collect::<Vec<_>>().join(" ").replace(" :: any_count", "").replace(" :: mixed", "").replace("( ", "(")
    }

    fn swapped(&self, first: ExprId, second: ExprId) -> Fix {
        let (a, b) = (self.program.text(first), self.program.text(second));
        let is_short = a.len() + b.len() <= 60 && !a.contains('\n') && !b.contains('\n');
        let title = if is_short {
            format!("swap the arguments `{a}` and `{b}`")
        } else {
            "swap these two arguments".to_owned()
        };
        Fix { title, edits: vec![Edit::new(self.tree.span(first), b), Edit::new(self.tree.span(second), a)] }
    }
}
