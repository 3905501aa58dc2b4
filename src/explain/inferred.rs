//! What inference refuses to guess, and how an inferred unit came about.

use super::Explainer;
use super::wording::{headline, labelled};
use crate::check::problem::{Expected, InferenceProblem};
use crate::check::unit_type::Measure;
use crate::check::unknowns::{Inferred, Slot};
use crate::diagnostic::{Diagnostic, Fix};
use crate::source::{Role, Span};
use crate::syntax::{BindingId, Expr, ExprId, TypeId};
use crate::units::Unit;

/// How many declarations are shown on the way back to an annotation.
const STEPS_SHOWN: usize = 3;
const CHOICES_SHOWN: usize = 4;

const NEVER_CONVERTS: &str = "the model converts between units of this family, so a guess could change a number";

impl Explainer<'_> {
    pub(super) fn inference(&self, problem: &InferenceProblem) -> Diagnostic {
        match *problem {
            InferenceProblem::AmbiguousSlot { span, ty, ref suggested } => self.ambiguous_slot(span, ty, suggested),
            InferenceProblem::AmbiguousLiteral(value, ref measure) => self.ambiguous_literal(value, measure),
            InferenceProblem::AmbiguousInBody { call, inner, ref unit } => {
                let label = format!("this call is in {}", self.space.units.written(unit));
                labelled(self.tree.span(call), "the function must say its units for this call", label)
                    .label(inner, "this would take that unit")
                    .note(NEVER_CONVERTS)
                    .note("give the parameters and the numbers in the body their units")
            }
            InferenceProblem::IdenticalSides(comparison) => {
                let span = self.tree.span(comparison);
                Diagnostic::warning(span, "the same thing stands on both sides")
                    .label(span, "is one name meant to be another?")
            }
            InferenceProblem::RepeatedIndex { lookup, repeated, other } => {
                let (span, repeated) = (self.tree.span(lookup), self.program.name(repeated));
                Diagnostic::warning(span, format!("`{repeated}` stands for two indices here"))
                    .label(span, format!("is one meant to be `{}`?", self.program.name(other)))
            }
            InferenceProblem::UnusedGenerator { unused, used } => {
                let (span, name) = (self.tree[unused].name.span, self.program.name(unused));
                let message =
                    format!("`{name}` is never used; is one `{}` meant to be `{name}`?", self.program.name(used));
                // The slip itself is somewhere in what follows, so the warning covers all of that.
                let whole = self.tree.expr_ids().map(|expr| self.tree.span(expr)).find(|it| it.contains(span));
                Diagnostic::warning(whole.unwrap_or(span), message)
                    .label(span, "this only repeats what follows")
                    .note(format!("if that is meant, call it `_{name}`"))
            }
        }
    }

    pub(super) fn other_enum(&self, array: ExprId, given: BindingId, wanted: BindingId) -> Diagnostic {
        let (given, wanted) = (self.program.name(given), self.program.name(wanted));
        labelled(
            self.tree.span(array),
            headline(wanted, given),
            format!("this runs over `{given}`, where `{wanted}` is wanted"),
        )
        .note("are two index sets or generators in the wrong order? If it is meant, run over `1..card(...)` instead")
    }

    fn ambiguous_slot(&self, span: Span, ty: Option<TypeId>, suggested: &Measure) -> Diagnostic {
        let unit = suggested.unit().cloned().unwrap_or_default();
        let is_ratio = self.space.units.has_inner_ratio(&unit);
        let label = format!("its uses suggest {}", self.space.units.written(&unit));
        let note = match is_ratio {
            true => "a ratio or a percentage is never inferred, since a guess could change a number",
            false => NEVER_CONVERTS,
        };
        let choices = if is_ratio { vec![Measure::PLAIN, suggested.clone()] } else { self.choices(suggested) };
        let fix = |choice: &Measure| {
            let fix = self.retype("say which", ty?, &self.describe().after_at(choice))?;
            Some(Fix { may_convert: true, ..fix })
        };
        let error = labelled(span, "this declaration must say its unit", label).note(note);
        Diagnostic { fixes: choices.iter().filter_map(fix).collect(), ..error }
    }

    fn ambiguous_literal(&self, value: ExprId, measure: &Measure) -> Diagnostic {
        let value = self.template_of(value);
        let is_one_number = !matches!(self.tree[value], Expr::Array(_) | Expr::Set(_));
        let label = if is_one_number { "this has no unit" } else { "these have no unit" };
        let fixes: Vec<Fix> = self.choices(measure).iter().map(|it| self.with_suffix("say which", value, it)).collect();
        let error = labelled(self.tree.span(value), "this number must say its unit", label).note(NEVER_CONVERTS);
        Diagnostic { fixes, ..error }
    }

    /// The suggested measure, and then the same in the other units of its family that the model names.
    fn choices(&self, suggested: &Measure) -> Vec<Measure> {
        let units = &self.space.units;
        let sources = self.program.sources();
        let own_names = self.checked.unit_references.keys().filter(|span| sources[span.file].role == Role::Model);
        let named: Vec<&str> = own_names.map(|&span| sources.text(span)).collect();
        let mut choices = vec![suggested.clone()];
        let unit: Unit = suggested.unit().cloned().unwrap_or_default();
        for (atom, _) in unit.powers() {
            for other in units.family_of(atom).filter(|&other| other != atom && named.contains(&units.name(other))) {
                choices.push(suggested.in_unit(unit.renamed(|it| if it == atom { other } else { it })));
            }
        }
        choices.truncate(CHOICES_SHOWN);
        choices
    }

    /// The slot that gives a name's numbers their unit, if that is inferred.
    pub fn slot_of(&self, binding: BindingId) -> Option<(Slot, &Inferred)> {
        let written = self.tree[binding].declaration().map(|it| Slot::Type(self.tree.number_type(it.ty)));
        let slots = written.into_iter().chain([0, 1].map(|nth| Slot::Binding(binding, nth)));
        let measure = &self.checked.binding(binding).leaf()?.measure;
        let mut inferred = slots.filter_map(|slot| Some((slot, self.checked.solution.slots.get(&slot)?)));
        inferred.find(|(_, inferred)| inferred.measure.unit() == measure.unit())
    }

    /// The way from a slot back to an annotation: each place, and what happens there.
    pub fn derivation(&self, mut slot: Slot) -> Vec<(Span, String)> {
        let mut steps = Vec::new();
        let mut start = None;
        while let Some(&Inferred { ref measure, reason: Some(reason), .. }) = self.checked.solution.slots.get(&slot) {
            if steps.len() < STEPS_SHOWN {
                let (name, unit) = (self.slot_name(slot), self.describe().after_at(measure));
                steps.push((self.tree.span(reason.through), format!("{name} takes `{unit}` here")));
            }
            start = Some(reason.start);
            let Some(earlier) = reason.from else { break };
            slot = earlier;
        }
        steps.extend(start.and_then(|start| self.annotation_behind(start)));
        steps
    }

    fn annotation_behind(&self, start: Expected) -> Option<(Span, String)> {
        let written = |binding: BindingId| {
            (self.declaration_span(binding), format!("`{}` gets its unit here", self.program.name(binding)))
        };
        let found = match start {
            Expected::Declaration(binding) | Expected::Parameter(binding) => written(binding),
            Expected::Result(function) => {
                (self.tree[self.tree[function].result].span, "the result gets its unit here".to_owned())
            }
            Expected::Operand(expr) | Expected::Index(expr) | Expected::Suffix(expr) => {
                let names = self.tree.descendants(expr).filter_map(|part| self.program.meaning(part));
                let is_written =
                    |&name: &BindingId| self.checked.binding(name).has_units() && self.slot_of(name).is_none();
                written(names.filter(is_written).last()?)
            }
        };
        (self.program.role(found.0) != Role::Library).then_some(found)
    }

    fn slot_name(&self, slot: Slot) -> String {
        let span = slot.span(self.tree);
        let declares = |&binding: &BindingId| self.declaration_span(binding).contains(span);
        match (slot, self.tree.binding_ids().find(declares)) {
            (_, Some(binding)) if self.slot_of(binding).is_some_and(|(own, _)| own == slot) => {
                format!("`{}`", self.program.name(binding))
            }
            (_, Some(binding)) => format!("a part of `{}`", self.program.name(binding)),
            (_, None) => "the result".to_owned(),
        }
    }

    /// The same for a name. It is empty if the unit is written.
    pub fn derivation_of(&self, binding: BindingId) -> Vec<(Span, String)> {
        self.slot_of(binding).map(|(slot, _)| self.derivation(slot)).unwrap_or_default()
    }
}
