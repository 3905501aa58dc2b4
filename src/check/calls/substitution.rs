//! The types of a signature, with its variables replaced by what a call has bound them to.

use rustc_hash::FxHashMap;

use super::variables::{Variables, passes_binders_on};
use crate::check::Checker;
use crate::check::facts::Fact;
use crate::check::fine::FineUnit;
use crate::check::relate::Clash;
use crate::check::ty::{Array, Base, Binder, Measure, Place, Scalar, Ty};
use crate::stack::deeper;
use crate::syntax::Variable;
use crate::units::{Atom, ProductError, Unit};

impl<'a> Checker<'a> {
    pub(super) fn instance_of(&mut self, ty: &Ty, variables: &Variables<'a>) -> Result<Ty, Clash> {
        Ok(match ty {
            Ty::Error | Ty::Unknown => ty.clone(),
            Ty::Scalar(scalar) => self.instance_of_scalar(scalar, Place::Value, variables)?,
            Ty::Set(member) => match self.instance_of_scalar(member, Place::Value, variables)? {
                Ty::Scalar(member) => Ty::Set(member),
                other => other,
            },
            Ty::Array(array) => deeper(|| self.instance_of_array(array, variables))?,
            Ty::Fields(fields) => {
                let members = fields.members.iter().map(|(field, ty)| Ok((*field, self.instance_of(ty, variables)?)));
                Ty::fields(deeper(|| members.collect::<Result<_, Clash>>())?, fields.is_opt)
            }
        })
    }

    fn instance_of_array(&mut self, array: &Array, variables: &Variables<'a>) -> Result<Ty, Clash> {
        let element = self.instance_of(&array.element, variables)?;
        if let Some(variable) = array.rank_variable() {
            let unbound = [Scalar::FREE_INDEX];
            let indices = variables.indices(variable).unwrap_or(&unbound);
            let indices = indices.iter().map(|index| self.unless_numeric(variable, index)).collect();
            let binders = if passes_binders_on(array) { variables.binders.clone() } else { Vec::new() };
            return Ok(Ty::fine_array(indices, binders, element));
        }
        let mut indices = Vec::new();
        for index in &array.indices {
            let index = self.instance_of_scalar(index, Place::Index, variables)?;
            indices.push(index.leaf().cloned().unwrap_or(Scalar::FREE_INDEX));
        }
        let binder =
            |binder: Binder| Some(Binder { of: enum_of(binder.of, variables), ..binder }).filter(|it| it.of.is_enum());
        Ok(Ty::fine_array(indices, array.binders.iter().map(|it| it.and_then(binder)).collect(), element))
    }

    fn instance_of_scalar(&mut self, scalar: &Scalar, place: Place, variables: &Variables<'a>) -> Result<Ty, Clash> {
        let Base::Variable(variable) = scalar.base else {
            return Ok(Ty::Scalar(scalar.with_measure(self.instance_of_measure(&scalar.measure, variables)?)));
        };
        let ty = match (variables.indices(variable), variables.value(variable)) {
            (None, Some(value)) if !variable.is_enum || value.leaf().is_none() => value.clone(),
            (indices, value) => {
                let unbound = if place == Place::Index { Measure::Free } else { Measure::PLAIN };
                let source = indices.map(|indices| &indices[0]).or(value.and_then(Ty::leaf));
                let (measure, bound) = source.map_or((unbound, None), |source| (source.measure.clone(), source.bound));
                Ty::Scalar(Scalar { base: variables.base_of(variable), measure, bound, ..*scalar })
            }
        };
        Ok(ty.map(|scalar, _| self.unless_numeric(variable, scalar)).qualified(false, scalar.is_opt))
    }

    /// A variable whose values the body uses as numbers takes only plain ones.
    fn unless_numeric(&self, variable: Variable, scalar: &Scalar) -> Scalar {
        let is_plain = self.facts.is_known(Fact::Numeric(variable)) && scalar.measure != Measure::Free;
        if is_plain { scalar.with_measure(Measure::PLAIN) } else { scalar.clone() }
    }

    /// `abs(0)` fits every unit, as `0` does. A model's own function may add `1@$u`, so there `$u` becomes `1`.
    fn instance_of_measure(&mut self, measure: &Measure, variables: &Variables<'a>) -> Result<Measure, Clash> {
        let Some(unit) = measure.unit() else { return Ok(measure.clone()) };
        let mut mentioned = unit.powers().filter_map(|(atom, _)| self.catalogue.variable_of(atom));
        if variables.is_library && mentioned.any(|variable| !variable.is_enum && variables.unit(variable).is_none()) {
            return Ok(Measure::Free);
        }

        Ok(measure.in_unit(self.instance_of_unit(unit, variables).map_err(Clash::Product)?))
    }

    pub(super) fn instance_of_unit(&mut self, unit: &Unit, variables: &Variables<'a>) -> Result<Unit, ProductError> {
        let mut replacements: FxHashMap<Atom, Unit> = FxHashMap::default();
        for (atom, _) in unit.powers() {
            let replacement = match (self.catalogue.variable_of(atom), self.fine.get(atom).cloned()) {
                (Some(variable), _) if let Some(unit) = variables.unit(variable) => unit.clone(),
                (Some(variable), _) if variable.is_enum => self.count_unit(variables.base_of(variable)),
                (Some(_), _) => Unit::ONE,
                (None, Some(FineUnit { subject, of })) => {
                    let of = enum_of(of, variables);
                    let is_counted = !self.count_unit(of).is_one();
                    if is_counted { self.fine_unit(subject.substituted(&variables.subjects), of) } else { Unit::ONE }
                }
                (None, None) => continue,
            };
            replacements.insert(atom, replacement);
        }
        self.found.units.substitute(unit, |atom| replacements.get(&atom).cloned())
    }
}

fn enum_of(base: Base, variables: &Variables<'_>) -> Base {
    if let Base::Variable(variable) = base { variables.base_of(variable) } else { base }
}
