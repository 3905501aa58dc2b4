//! Errors in calls and in the declarations of functions.

use super::Explainer;
use super::wording::labelled;
use crate::check::problem::{Clash, Expected, Failure, FunctionProblem, Part, PlainBecause, Reordered};
use crate::diagnostic::Diagnostic;
use crate::syntax::{BindingId, ExprId, FunctionId, Variable};
use crate::typing::Candidate;

impl Explainer<'_> {
    pub(super) fn function(&self, problem: &FunctionProblem) -> Diagnostic {
        let tree = self.tree;
        match *problem {
            FunctionProblem::NoSignature { name, argument } => {
                let (name, argument) = (self.program.sources().text(name.span), tree.span(argument));
                Diagnostic::warning(argument, format!("`{name}` has no known unit signature for these arguments"))
                    .label(argument, "its unit is neither checked nor converted")
                    .note("to have it checked, call it through a function of your own that declares its units and drops them")
            }
            FunctionProblem::UnboundVariable(function, variable) => {
                let message = format!("no parameter binds `{}`", &tree.symbols[variable.name]);
                labelled(tree[tree[function].result].span, message, "so no call could tell the unit of this result")
            }
            FunctionProblem::ImplicitArgument(parameter) => {
                let message = "an annotated expression cannot be converted";
                labelled(tree[parameter].name.span, message, "MiniZinc passes this parameter by itself")
                    .note("let it take any unit, with `@$u`")
            }
            FunctionProblem::OverloadsDifferInUnits { second, first } => {
                labelled(tree[second].header, "two overloads differ only in their units", "without its units, this one")
                    .label(tree[first].header, "is the same as this one")
                    .note("give one another name, or write a single function with a unit variable such as `$u`")
            }
            FunctionProblem::NeedsOneUnit { name, argument } => {
                let message = format!("`{}` needs its values in one unit", self.program.sources().text(name.span));
                labelled(tree.span(argument), message, "these are in several")
                    .note("it compares them with the number 1, so a conversion would change what it means")
            }
            FunctionProblem::ReifiedDiffersInUnits { reified, predicate } => {
                let [own, other] = [reified, predicate].map(|it| &tree.symbols[tree[it].name.symbol]);
                labelled(
                    tree[reified].header,
                    format!("`{own}` does not take the units of `{other}`"),
                    "its units differ",
                )
                .label(tree[predicate].header, "from those of this predicate")
                .note(format!("MiniZinc passes it the arguments of `{other}` as they are, so give it the same units"))
            }
            FunctionProblem::CardinalityNeedsEnum(values) => {
                let message = "`global_cardinality` with one argument counts the members of an enum";
                labelled(tree.span(values), message, "these values are optional, or not of an enum")
                    .note("for optional values or ints, pass the values to count as a second argument")
            }
        }
    }

    pub(super) fn call(
        &self,
        call: ExprId,
        candidate: &Candidate,
        arguments: &[ExprId],
        failure: &Failure,
        reordering: Option<Reordered>,
    ) -> Diagnostic {
        let argument = |position: usize| candidate.slots[position].map_or(call, |slot| arguments[slot]);
        let signature = format!("the signature is `{}`", self.signature_text(candidate.function));
        let Some(position) = failure.position else {
            return self.clash(failure.clash.clone(), call, Expected::Result(candidate.function)).note(signature);
        };
        let parameter = self.tree[candidate.function].parameters[position];
        let mut error = self.clash(failure.clash.clone(), argument(position), Expected::Parameter(parameter));
        let Clash::Units { expected: wanted, got: given, part } = &failure.clash else { return error };
        let is_involved = |variable: Variable| self.is_written_in(variable, parameter, *part);

        let mut culprit = format!("argument {} does not fit", position + 1);
        for &(variable, by) in failure.bound_by.iter().filter(|&&(variable, _)| is_involved(variable)) {
            let (name, binder) = (&self.tree.symbols[variable.name], argument(by));
            let label = format!("this binds `{name}`: it is `{}`", self.describe().expr(binder));
            error = self.label_origins(error.label(self.tree.span(binder), label), binder);
            culprit.push_str(&format!("; argument {} bound `{name}`", by + 1));
        }
        let mut context = vec![signature, culprit];
        if let Some(reason @ (PlainBecause::UsedAsNumber(variable) | PlainBecause::NotCounted(variable, _))) =
            failure.plain_because
            && wanted.is_plain()
            && is_involved(variable)
        {
            context.push(self.why_plain(reason));
        }
        error.notes.splice(0..0, context);

        if given.is_position() && self.is_library_sum(candidate.function) {
            error.fixes = Vec::from_iter(self.subtract_origin_from_each(argument(position)));
        }
        let Some(Reordered { by, converts }) = reordering else { return error };
        let fix = self.reordered(arguments, by);
        if converts {
            return error
                .note(format!("to {} would fit, but only with a conversion; check that it is meant", fix.title));
        }
        error.fixes.push(fix);
        error
    }

    /// Whether a variable stands in the part of a parameter's type that does not fit.
    fn is_written_in(&self, variable: Variable, parameter: BindingId, part: Part) -> bool {
        let Some(declaration) = self.tree[parameter].declaration() else { return false };
        let (whole, numbers) = (self.tree[declaration.ty].span, self.tree[self.tree.number_type(declaration.ty)].span);
        let written = if part == Part::Index && whole != numbers { whole.to(numbers.before()) } else { numbers };
        let mut words =
            self.program.sources().text(written).split(|it: char| !it.is_alphanumeric() && !"$_".contains(it));
        words.any(|word| word == &self.tree.symbols[variable.name])
    }

    fn is_library_sum(&self, function: FunctionId) -> bool {
        self.program.is_library(function) && &self.tree.symbols[self.tree[function].name.symbol] == "sum"
    }

    fn why_plain(&self, reason: PlainBecause) -> String {
        let name = |variable: Variable| &self.tree.symbols[variable.name];
        match reason {
            PlainBecause::UsedAsNumber(variable) => {
                format!(
                    "the body uses a `{}` as a number, so it must be plain; `int@$u` takes any unit",
                    name(variable)
                )
            }
            PlainBecause::NotCounted(variable, of) => {
                let reason = if of.is_enum() { "the model never uses that enum as a unit" } else { "that is no enum" };
                let (variable, of) = (name(variable), of.name(self.program));
                format!("`{variable}` stands for `{of}`, and counts as a plain number since {reason}")
            }
        }
    }

    fn signature_text(&self, function: FunctionId) -> String {
        let words = self.program.sources().text(self.tree[function].header).split_whitespace();
        let text = words.collect::<Vec<_>>().join(" ").replace("( ", "(");
        if !self.program.is_library(function) {
            return text;
        }
        // The library's marks, such as `:: row`, are no syntax of a model.
        let mut pieces = text.split(" :: ");
        let start = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(start, |text, piece| text + piece.trim_start_matches(|it: char| it.is_alphabetic() || it == '_'))
    }
}
