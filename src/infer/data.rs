//! Data that computes, as `arcs = links + 2 * nodes;` does, was written before the model had units, and cannot say a
//! rate. So it may mix kinds, as long as no number in it could need a conversion.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ambiguity::is_ambiguous;
use crate::check::Checked;
use crate::check::problem::{ArithmeticProblem, Clash, Problem};
use crate::check::unit_type::Measure;
use crate::program::Program;
use crate::source::Role;
use crate::units::{Atom, Unit};

pub fn excuse_mixed_kinds(program: &Program, checked: &mut Checked) {
    if checked.problems.is_empty() {
        return;
    }
    let (space, convertible) = (&checked.space, families_with_several_units(program, checked));
    let may_convert = |measure: &Measure| measure.unit().is_none_or(|unit| is_ambiguous(space, &convertible, unit));
    let is_harmless = |clash: &Clash| match clash {
        Clash::Units { expected, got, .. } => !may_convert(expected) && !may_convert(got),
        other => matches!(other, Clash::Enums { .. }),
    };
    checked.problems.retain(|problem| {
        let place = match *problem {
            Problem::Clash { ref clash, got, .. } if is_harmless(clash) => got,
            Problem::Call { call, ref failure, .. } if is_harmless(&failure.clash) => call,
            Problem::Arithmetic(
                ArithmeticProblem::PositionMisused(expr, _)
                | ArithmeticProblem::PositionsAdded { right: expr, .. }
                | ArithmeticProblem::PowerNeedsPlain { operand: expr, .. }
                | ArithmeticProblem::OddPower(expr),
            ) if checked.types[expr.index()].leaf().is_some_and(|number| !may_convert(&number.measure)) => expr,
            _ => return true,
        };
        program.role(program.tree.span(place)) != Role::Data
    });
}

/// The roots under which the model's declarations have more than one unit.
fn families_with_several_units(program: &Program, checked: &Checked) -> FxHashSet<Atom> {
    let (mut first_units, mut several) = (FxHashMap::default(), FxHashSet::default());
    for binding in program.tree.binding_ids().filter(|&it| program.role(program.tree[it].name.span) == Role::Model) {
        checked.binding(binding).for_each_scalar(|scalar| {
            for atom in scalar.measure.atoms() {
                let unit = Unit::from(atom);
                several.extend(
                    checked.space.units.roots(&unit).filter(|&root| *first_units.entry(root).or_insert(atom) != atom),
                );
            }
        });
    }
    several
}
