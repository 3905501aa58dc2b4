//! Downcasts that the units allow, but that cannot be made or deserve a second look.

use super::Explainer;
use super::wording::{headline, labelled};
use crate::check::problem::{ConversionProblem, Expected, Part};
use crate::check::unit_type::{Measure, UnitType};
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ExprId;

fn factor_too_large(span: Span) -> Diagnostic {
    labelled(span, "the conversion factor does not fit 64 bits", "this would have to be converted")
        .note("work in units that lie closer together")
}

fn beyond_32_bits(span: Span, factor: i64, has_literal_bounds: bool) -> Diagnostic {
    let reach = match has_literal_bounds {
        true => format!("its bounds times {factor} pass 2^31"),
        false => format!("it is multiplied by {factor}, and its bounds are not literal"),
    };
    Diagnostic::warning(span, "this decision may pass 32 bits when it is converted")
        .label(span, reach)
        .note("common solvers cut off what lies beyond 2^31; give it tighter literal bounds, or work in a larger unit")
}

fn divided_then_downcast(span: Span) -> Diagnostic {
    Diagnostic::warning(span, "this is rounded before it is converted to a smaller unit")
        .label(span, "`div` drops the remainder in the larger unit")
        .note("to keep it, convert the dividend first with `@`, or write `floor(U, a / b)` with the smaller unit")
        .note("if the rounding is meant, write the conversion of the result out with `@`")
}

fn offset_by_hand(converted: Span, term: Span) -> Diagnostic {
    Diagnostic::warning(term, "an offset is applied twice, by hand and by the units")
        .label(term, "this looks like the distance between the two origins")
        .label(converted, "the conversion of this already moves it to the other origin")
        .note("leave it out; if both are meant, convert the position first, with `@coord(...)`")
}

fn optional_record(span: Span) -> Diagnostic {
    labelled(span, "an optional tuple or record is not converted", "a field of this would need a downcast")
        .note("declare both in the same units, or build the record from the fields of its `deopt`")
}

fn around_anonymous(value: Span, anonymous: Span) -> Diagnostic {
    labelled(value, "a value with a `_` in it is not converted", "this would have to be converted")
        .label(anonymous, "this could then be only a multiple of the factor")
        .note("convert the values beside the `_` with `@`, or declare a variable with a unit in its place")
}

fn fields_in_type(span: Span) -> Diagnostic {
    labelled(
        span,
        "a tuple or record is not converted inside a domain or an index set",
        "a field of this needs a downcast",
    )
    .note("declare the converted value under a name of its own, and use that here")
}

impl Explainer<'_> {
    pub(super) fn conversion(&self, problem: &ConversionProblem) -> Diagnostic {
        let span = |expr| self.tree.span(expr);
        match *problem {
            ConversionProblem::FactorTooLarge(expr) => factor_too_large(span(expr)),
            ConversionProblem::InData { value, ref to } => self.converted_data(value, to),
            ConversionProblem::NamedSet { set, ref to } => self.set_not_rescaled(set, to),
            ConversionProblem::AmbiguousEnd { end, range, ref to } => self.ambiguous_end(end, range, to),
            ConversionProblem::OptionalRecord(expr) => optional_record(span(expr)),
            ConversionProblem::AroundAnonymous { value, anonymous } => around_anonymous(span(value), span(anonymous)),
            ConversionProblem::FieldsInType(expr) => fields_in_type(span(expr)),
            ConversionProblem::NotConvertible(operand, rounding) => {
                let message = format!("`{}` converts a number or an array of numbers", rounding.name());
                labelled(span(operand), message, "this is neither")
                    .note("convert the members of a set or the fields of a record one by one")
            }
            ConversionProblem::Beyond32Bits { site, factor, has_literal_bounds } => {
                beyond_32_bits(span(site), factor, has_literal_bounds)
            }
            ConversionProblem::FactorByHand { converted, factor, ref constants } => {
                self.factor_by_hand(converted, factor, constants)
            }
            ConversionProblem::DividedThenDowncast(quotient) => divided_then_downcast(span(quotient)),
            ConversionProblem::OffsetByHand { converted, term } => offset_by_hand(span(converted), span(term)),
            ConversionProblem::BareBesideScale(number, ref unit) => self.bare_beside_scale(number, unit),
            ConversionProblem::ExposedShare { value, ref unit, exposure } => self.exposed_share(value, unit, exposure),
            ConversionProblem::PlainAsProportion(value, ref unit) => self.plain_as_proportion(value, unit),
            ConversionProblem::LeftOver { span, ref unit, exposure } => self.left_over(span, unit, exposure),
            ConversionProblem::ConvertedTwice { product, factor, other } => {
                self.converted_twice(product, factor, other)
            }
        }
    }

    fn factor_by_hand(&self, converted: ExprId, (up, down): (i64, i64), constants: &[ExprId]) -> Diagnostic {
        let label = match (up, down) {
            (_, 1) => format!("the conversion of this multiplies by {up}"),
            (1, _) => format!("the conversion of this divides by {down}"),
            _ => format!("the conversion of this multiplies by {up}/{down}"),
        };
        let message = "a conversion factor is applied twice, by hand and by the units";
        let mut warning = Diagnostic::warning(self.tree.span(constants[0]), message);
        for &constant in constants {
            let what = if constants.len() == 1 { "the same conversion" } else { "part of the same conversion" };
            warning = warning.label(self.tree.span(constant), format!("this looks like {what}, by hand"));
        }
        warning
            .label(self.tree.span(converted), label)
            .note("leave the factor out; if both are meant, write the conversion out with `@`")
    }

    /// `literal` is one operand of `product`, and `other` the other.
    fn converted_twice(&self, product: ExprId, literal: ExprId, other: ExprId) -> Diagnostic {
        let (span, number) = (self.tree.span(product), self.program.text(literal));
        Diagnostic::warning(span, format!("this is multiplied by {number} twice"))
            .label(span, format!("its conversion to a smaller unit also multiplies by {number}"))
            .label(self.tree.span(literal), "this looks like the same conversion, by hand")
            .note("if both are meant, write the conversion out with `@` and the smaller unit")
            .fix(format!("leave the factor out: `{}`", self.quoted(other)), [Edit::new(span, self.program.text(other))])
    }

    pub(super) fn float_for_int(&self, got: ExprId, expected: Expected) -> Diagnostic {
        let message = "a float factor makes this a float, but an int is required";
        let error = labelled(self.tree.span(got), message, "this is converted by a float factor")
            .note("say how to round, with `floor`, `ceil` or `round` and the unit, or use a float");
        if matches!(expected, Expected::Operand(_)) {
            return error;
        }
        let mut error = self.label_expected(error, expected, (Part::Value, &Measure::Free), "an int");
        if let Expected::Declaration(binding) = expected
            && let Some(unit) = self.checked.binding(binding).leaf().and_then(|leaf| leaf.measure.unit())
            && !matches!(self.type_of(got), UnitType::Set(_))
        {
            error.fixes = self.roundings(self.template_of(got), unit);
        }
        error
    }

    fn not_converted(&self, expr: ExprId, to: &UnitType, label: &str) -> Diagnostic {
        let describe = self.describe();
        let unit = |ty: &UnitType| {
            ty.leaf().map_or_else(|| describe.ty(self.typing.expr(expr), ty), |leaf| describe.measure(&leaf.measure))
        };
        self.label_origins(labelled(self.tree.span(expr), headline(&unit(to), &unit(self.type_of(expr))), label), expr)
    }

    fn converted_data(&self, expr: ExprId, to: &UnitType) -> Diagnostic {
        self.not_converted(expr, to, "this would have to be converted").note(
            "only the literals of data are converted; write the number itself, or move the assignment into the model",
        )
    }

    fn set_not_rescaled(&self, set: ExprId, to: &UnitType) -> Diagnostic {
        let mut error = self
            .not_converted(set, to, "this set is not rescaled")
            .note("a set is not rescaled, since that could mean its members, or all from its least to its greatest");
        if let UnitType::Set(_) = self.type_of(set) {
            let text = self.program.text(set);
            error.fixes.push(self.around("convert its members", set, "{v | v in ", "}"));
            error.fixes.extend(
                (text == self.quoted(set))
                    .then(|| self.around("convert its ends", set, "(min(", &format!(")..max({text}))"))),
            );
        }
        error
    }

    fn ambiguous_end(&self, end: ExprId, range: ExprId, to: &UnitType) -> Diagnostic {
        let message = format!("the unit of `{}` is ambiguous", self.quoted(end));
        let mut error = labelled(self.tree.span(end), message, "this end has no unit of its own")
            .label(self.tree.span(range), "this range is converted end by end");
        let own = self.measure_of(range);
        for unit in [own.unit(), to.leaf().and_then(|leaf| leaf.measure.unit())].into_iter().flatten() {
            error.fixes.push(self.with_suffix("say which", end, &own.in_unit(unit.clone())));
        }
        error
    }
}
