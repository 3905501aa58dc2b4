//! Percentages, leftover units and origins.

use super::Explainer;
use super::wording::labelled;
use crate::check::problem::Exposure;
use crate::check::unit_type::Measure;
use crate::diagnostic::{Diagnostic, Edit};
use crate::source::Span;
use crate::syntax::ExprId;
use crate::units::Unit;

impl Explainer<'_> {
    pub(super) fn bare_beside_scale(&self, number: ExprId, unit: &Unit) -> Diagnostic {
        let (span, text, measure) = (self.tree.span(number), self.quoted(number), Measure::Amount(unit.clone()));
        let name = self.describe().after_at(&measure);
        let factor = self.space.units.conversion(&Unit::ONE, unit).map(|it| it.to_string()).unwrap_or_default();
        let warning = Diagnostic::warning(span, format!("a bare number above 1 stands beside a value in {name}"))
            .label(span, format!("this is a plain number, and 1 is {factor}@{name}"))
            .note(format!("if the plain number is meant, write `{text}@(1)`"));
        Diagnostic { fixes: vec![self.with_suffix("give the number its unit", number, &measure)], ..warning }
    }

    pub(super) fn exposed_share(&self, value: ExprId, unit: &Unit, exposure: Exposure) -> Diagnostic {
        let (span, name) = (self.tree.span(value), self.space.units.written(unit));
        Diagnostic::warning(span, format!("this is {} in \"{name}\", not as a plain number", treatment(exposure)))
            .label(span, format!("a share of a plain number is still in {name}"))
            .note(format!(
                "name the unit that is meant, as in `float(1, ...)`, `floor(1, ...)` or `floor({name}, ...)`"
            ))
    }

    pub(super) fn plain_as_proportion(&self, value: ExprId, unit: &Unit) -> Diagnostic {
        let (span, text, name) = (self.tree.span(value), self.quoted(value), self.space.units.written(unit));
        Diagnostic::warning(span, format!("this plain value is read as a number of {name}, and is not converted"))
            .label(span, format!("a value of 0.25 would be 0.25 {name}"))
            .note(format!("to convert a fraction, write `float({name}, {text})`"))
            .note(format!("if it is a number of {name}, declare it so, or multiply it by `1@{name}`"))
    }

    pub(super) fn left_over(&self, span: Span, unit: &Unit, exposure: Exposure) -> Diagnostic {
        let (own, simplest) = (self.space.units.written(unit), self.space.units.written(unit.simplest()));
        let treatment = treatment(exposure);
        let advice = match exposure {
            Exposure::Declared => format!("round its bounds with `floor({simplest}, ...)` or `ceil`"),
            _ => format!(
                "convert it with `float({simplest}, ...)`, or round it with `floor`, `ceil` or `round` and a unit"
            ),
        };
        Diagnostic::warning(span, format!("this is {treatment} in \"{own}\", not in \"{simplest}\""))
            .label(span, "an int keeps its exact value, so a scale is left over")
            .note(advice)
    }

    pub(super) fn position_or_difference(&self, written: ExprId, unit: &Unit) -> Diagnostic {
        let (span, units) = (self.tree.span(written), &self.space.units);
        let (name, difference) = (units.written(unit), units.without_origin(unit));
        let step = units.written(&difference);
        let position = format!("coord({name})");
        let error =
            labelled(span, format!("`{name}` has an origin, so this is ambiguous"), "a position, or a difference?")
                .respelling(format!("for a position, write `{position}`"), [Edit::new(span, position.clone())]);
        if units.conversion(unit, &difference).and_then(|factor| factor.fraction()) == Some((1, 1)) {
            error.respelling(format!("for a difference, write `{step}`"), [Edit::new(span, step.clone())])
        } else {
            error.note(format!("for a difference, use a unit without an origin, such as `{step}`"))
        }
    }
}

fn treatment(exposure: Exposure) -> &'static str {
    match exposure {
        Exposure::Shown => "shown",
        Exposure::Rounded => "rounded",
        Exposure::Declared => "read or shown",
    }
}
