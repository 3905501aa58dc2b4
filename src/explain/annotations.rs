//! Errors in unit declarations and unit expressions.

use super::Explainer;
use super::wording::labelled;
use crate::check::problem::AnnotationProblem as Fault;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ExprId;

impl Explainer<'_> {
    pub(super) fn annotation(&self, fault: &Fault) -> Diagnostic {
        let (span, text) = (|expr| self.tree.span(expr), |span| self.program.sources().text(span));
        match *fault {
            Fault::Unknown { name, is_dimension } => self.unknown_unit(name, is_dimension),
            Fault::DeclaredTwice { again, first } => labelled(
                again.span,
                format!("the unit `{}` is declared twice", text(again.span)),
                "declared again here",
            )
            .label(first.span, "first declared here")
            .note("units, dimensions and enums share their names; give one of the two another"),
            Fault::Cycle(name) => {
                let message = format!("the unit `{}` is defined in a cycle", text(name.span));
                labelled(name.span, message, "its definition leads back to itself")
                    .note("the smallest unit of a family is declared without a definition")
            }
            Fault::NotADimension(span, ref name) => {
                labelled(span, format!("`{name}` is a unit, not a dimension"), "a dimension is needed here")
                    .note("dimensions are declared with `unit type`")
            }
            Fault::OtherDimension { definition, dimension, ref expected, ref got } => {
                let (expected, got) = (self.space.units.written(expected), self.space.units.written(got));
                let message = format!("dimension mismatch: expected \"{expected}\", but got \"{got}\"");
                labelled(span(definition), message, format!("this is a unit of {got}"))
                    .label(dimension.span, "the declared dimension")
            }
            Fault::NotADefinition(expr) => Diagnostic::error(span(expr), "only units and dimensions can define a unit"),
            Fault::FactorNotPositive(expr) => {
                labelled(span(expr), "a unit's factor must be positive", "this is not above zero")
            }
            Fault::PowerNotLiteral(expr) => Diagnostic::error(span(expr), "a unit's power must be an integer literal"),
            Fault::NotArithmetic(expr) => labelled(span(expr), "this has no exact value", "it defines a unit")
                .note("use literals with `+`, `-`, `*`, `/` and whole powers, and do not divide by 0"),
            Fault::NotAnOrigin(expr) => {
                labelled(span(expr), "this is not an origin", "it says where the unit's 0 lies")
                    .note("an origin is a number in a unit that converts to the new one, as in `from 273.15@kelvin`")
            }
            Fault::HasOrigin(expr, ref unit) => self.position_or_difference(expr, unit),
            Fault::CompoundCoordinate(expr, ref unit) => {
                let message = format!("a coordinate needs a basic unit, but got \"{}\"", self.describe().unit(unit));
                labelled(span(expr), message, "a position lies on one axis")
                    .note("a value of a compound unit is always a difference, so leave out `coord`")
            }
            Fault::CoordinateInProduct(expr) => {
                let message = "a coordinate cannot be part of a compound unit";
                labelled(span(expr), message, "a position cannot be multiplied or divided")
                    .note("use the unit of its differences, without `coord`")
            }
            Fault::NotAUnit(expr) => labelled(span(expr), "this is not a unit", "a unit is needed here").note(
                "a unit is made of names, enum values and `1`, with `*`, `/` and `^`; a factor is written `1000@gram`",
            ),
            Fault::VariableOutsideFunction(expr) => {
                labelled(span(expr), "a unit variable can only be used in a function", "no call gives this a value")
            }
            Fault::NotANumber(span) => {
                labelled(span, "only numbers can have a unit", "this is no int or float, nor a set or array of them")
            }
            Fault::MissingParentheses(unit) => {
                labelled(unit, "a compound unit needs parentheses", "only the first name belongs to `@`")
                    .respelling(format!("add parentheses: `@({})`", text(unit)), Edit::around(unit, "(", ")"))
            }
            Fault::PowerAfterUnit { power, base, unit } => self.power_after_unit(span(power), span(base), unit),
            Fault::OfNeedsEnum { set, keyword } => {
                labelled(set, "only the index of an enum can be named with `of`", "this is no enum, nor a set of one")
                    .label(keyword, "this makes each index a unit")
                    .note("declare the set as an enum, such as `enum TASK = T(1..n);`")
            }
            Fault::InData(span) => labelled(span, "only a model can have this", "this is in data")
                .note("data can give its numbers a unit, as in `5@kg`, and has no other unit syntax"),
        }
    }

    fn power_after_unit(&self, whole: Span, base: Span, unit: ExprId) -> Diagnostic {
        let text = |span| self.program.sources().text(span);
        let raised_unit = self.tree.span(unit).to(whole);
        let (number, exponent) = (text(base.before().to(raised_unit.before())), text(base.after().to(whole)));
        labelled(whole, "a power after a unit is ambiguous", "is the number raised too, or only the unit?")
            .respelling(
                format!("raise only the unit: `{number}({})`", text(raised_unit)),
                Edit::around(raised_unit, "(", ")"),
            )
            .respelling(format!("raise the number too: `({}){exponent}`", text(base)), Edit::around(base, "(", ")"))
    }
}
