//! The words for each problem of data.

use super::conversion::columns;
use super::problem::{Fault, Mismatch, Problem};
use super::{scale, unit_text};
use crate::check::Checked;
use crate::check::unit_type::Measure;
use crate::diagnostic::{Diagnostic, Kind};
use crate::explain::Explainer;
use crate::program::Program;
use crate::source::{Role, Span};
use crate::syntax::Name;
use crate::units::Unit;

/// A longer piece of data is cut where a message quotes it.
const LONGEST_QUOTED: usize = 40;

pub struct Wording<'a> {
    pub program: &'a Program,
    pub checked: &'a Checked,
    pub explainer: Explainer<'a>,
}

impl Wording<'_> {
    pub fn explain(&self, &Problem { span, parameter, ref fault }: &Problem) -> Diagnostic {
        let name = self.program.name(parameter);
        let declared = format!("this is `{}`", self.explainer.describe().binding(parameter));
        self.error(span, name, fault).label(self.program.tree[parameter].name.span, declared)
    }

    fn error(&self, span: Span, name: &str, fault: &Fault) -> Diagnostic {
        let error = |what: String| Diagnostic::error(span, format!("the data for `{name}` {what}"));
        let is_json = self.program.role(span) == Role::Json;
        let text = self.quoted(span);
        match fault {
            Fault::Unit(unit_text::Fault::Unknown(unit)) => {
                self.with_causes(error(format!("has the unknown unit `{unit}`")), unit)
            }
            Fault::Unit(unit_text::Fault::Malformed) => error(format!("has `{text}` for a unit, which is none"))
                .note("a unit is made of names and `1`, with `*`, `/` and `^`, as in `kg*m/s^2`"),
            Fault::Unit(unit_text::Fault::Product) => error(format!("has the unit `{text}`, which cannot be formed"))
                .note("a model could not write it either; use a simpler unit of the same dimension"),
            Fault::Mismatch(units) => self.mismatch(span, name, units),
            Fault::PositionForDifference(units) => self
                .mismatch(span, name, units)
                .note(format!("`{name}` is a difference, so its data takes a unit without an origin")),
            Fault::FactorTooLarge(units) => {
                let (expected, got) = self.units(units);
                error(format!("is in {got}, and the factor to {expected} is too large"))
            }
            Fault::Number(scale::Fault::NotWhole(value), units) => {
                let (expected, got) = self.units(units);
                let about = if value.fract() == 0.0 { "not exactly " } else { "" };
                error(format!("is not whole: {text} {got} is {about}{value} {expected}"))
                    .note(format!("an int is never rounded; declare `{name}` as a float, or in a smaller unit"))
            }
            Fault::Number(_, units) => {
                let (expected, got) = self.units(units);
                error(format!("is out of range: {text} {got} does not fit 64 bits in {expected}"))
            }
            Fault::BeyondJson(value, units) => {
                let (expected, got) = self.units(units);
                error(format!("is too large for JSON: {text} {got} is {value} {expected}"))
                    .note("MiniZinc would cut it to 32 bits; give it in a .dzn file, or declare a larger unit")
            }
            Fault::IndexRescaled(units) => {
                let (expected, got) = self.units(units);
                error(format!("has an index in {got}, but its index set is in {expected}"))
                    .note(format!("an index set is never rescaled, so write it in {expected}"))
            }
            Fault::RangeAsArray(units) => {
                let (expected, got) = self.units(units);
                error(format!("is a range in {got}, where an array in {expected} is wanted"))
                    .note("its steps could be of either unit, so list its members")
            }
            Fault::BareEnd(units) => {
                let (expected, got) = self.units(units);
                error(format!("is a range whose end `{text}` could be in {got} or in {expected}"))
                    .note("give each end a unit, or the whole range one")
            }
            Fault::Text(declared) => {
                let declared = &columns(declared)[0];
                let unit = self.unit(declared);
                let example = if is_json {
                    format!(r#"{{"value": 5, "unit": "{unit}"}}"#)
                } else {
                    format!("5@{}", self.explainer.describe().after_at(declared))
                };
                error(format!("is the string {text}, but a number is wanted"))
                    .note(format!("a number with its unit is written `{example}`"))
            }
            Fault::NotNumeric => error("has a unit on what is no number".to_owned())
                .note("a unit goes on an int or a float, or on a set or an array of them"),
            Fault::NotLiteral => as_syntax_error(error(format!("has a unit on `{text}`, which is no literal number")))
                .note("data is converted before MiniZinc evaluates it, so write the number itself"),
            Fault::Misplaced => self.misplaced(error("has a unit that cannot be converted there".to_owned())),
            Fault::Object => error("is an object, but no quantity".to_owned())
                .note(r#"a quantity has these two members and no more: `{"value": 5, "unit": "kg"}`"#),
            Fault::ColumnUnknown => error("has a unit on a number whose column is not known".to_owned())
                .note("write the table as one literal, with a number for each column in each row"),
            Fault::ColumnCount { expected, got } => error(format!("names {got} units, but it takes {expected}")),
        }
    }

    fn mismatch(&self, span: Span, name: &str, Mismatch { expected, got }: &Mismatch) -> Diagnostic {
        let [wanted, given] = [expected, got].map(|measure| self.explainer.describe().measure(measure));
        let message = format!("unit mismatch in the data for `{name}`: expected \"{wanted}\", but got \"{given}\"");
        let error = Diagnostic::error(span, message);
        if expected.has_unit() {
            return error;
        }
        error.note(format!("`{name}` has no unit; declare it with one, or give a bare number"))
    }

    fn misplaced(&self, error: Diagnostic) -> Diagnostic {
        let error = error.note("in data, a unit follows a literal, with no arithmetic around it");
        let after = &self.program.sources()[error.span.file].text()[error.span.end()..];
        if after.trim_start().starts_with(['*', '/', '^']) {
            return error.note("a compound unit needs parentheses, as in `5@(km/hour)`");
        }
        as_syntax_error(error)
    }

    /// What a model would be told. The edits are left out, since they assume a model.
    fn with_causes(&self, mut error: Diagnostic, unit: &str) -> Diagnostic {
        if let Some(symbol) = self.program.tree.symbols.get(unit) {
            let in_model = self.explainer.unknown_unit(Name { symbol, span: error.span }, false);
            error.notes = in_model.fixes.into_iter().map(|fix| fix.title).chain(in_model.notes).collect();
        }
        error.note("data can name the units that the model declares or includes")
    }

    fn unit(&self, measure: &Measure) -> String {
        self.checked.space.units.written(measure.unit().unwrap_or(&Unit::ONE))
    }

    fn units(&self, Mismatch { expected, got }: &Mismatch) -> (String, String) {
        (self.unit(expected), self.unit(got))
    }

    fn quoted(&self, span: Span) -> String {
        let text = self.program.sources().text(span);
        let shown = text[..text.floor_char_boundary(LONGEST_QUOTED)].lines().next().unwrap_or_default();
        if shown == text { text.to_owned() } else { format!("{shown}...") }
    }
}

/// It may be a slip in MiniZinc's own syntax, such as a missing comma, which MiniZinc tells best.
fn as_syntax_error(error: Diagnostic) -> Diagnostic {
    Diagnostic { kind: Kind::SyntaxError, ..error }.yielding_to_minizinc()
}

pub fn outside_assignment(span: Span) -> Diagnostic {
    let error = Diagnostic::error(span, "data can have a unit only in the value of an assignment");
    as_syntax_error(error).note("write `name = 5@kg;`, and move any declaration into the model")
}

pub fn undeclared(span: Span, name: &str) -> Diagnostic {
    let message = format!("cannot convert the data for `{name}`, since the model declares no such parameter");
    Diagnostic::error(span, message).yielding_to_minizinc()
}

pub fn malformed_json(span: Span) -> Diagnostic {
    as_syntax_error(Diagnostic::error(span, "cannot read this JSON, so its units cannot be converted"))
}
