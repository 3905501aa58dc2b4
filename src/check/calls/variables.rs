//! What one call has bound the variables of a signature to, and the signature's types with those filled in.

use rustc_hash::FxHashMap;

use crate::check::problem::Clash;
use crate::check::relate::Relations;
use crate::check::space::{FineUnit, Subject, UnitSpace};
use crate::check::unit_type::{Array, Binder, Measure, Place, Scalar, UnitType};
use crate::stack::deeper;
use crate::syntax::{BindingId, Variable};
use crate::typing::Base;
use crate::units::{Atom, PowerTooLarge, Unit};

#[derive(Debug, Default)]
pub struct Variables {
    /// The meet of the values that a `$T` or `$$E` stands for.
    pub values: FxHashMap<Variable, Bound<UnitType>>,
    /// The dimensions that one stands for. They are never rescaled, so they overrule the values.
    pub indices: FxHashMap<Variable, Bound<Vec<Scalar>>>,
    pub units: FxHashMap<Variable, Bound<Unit>>,
    /// The enum that a comprehension runs over, where that is to be counted.
    pub runs_over: FxHashMap<Variable, Base>,
    /// The binders that `i of $X` passes on.
    pub binders: Vec<Option<Binder>>,
    /// The arguments of parameters that the signature uses as fine units.
    pub subjects: Vec<(BindingId, Subject)>,
    pub is_library: bool,
    /// Some argument is a bare literal, under inference.
    pub has_literal: bool,
}

#[derive(Debug)]
pub struct Bound<T> {
    pub to: T,
    /// The position of the parameter that first bound it.
    pub by: usize,
}

impl Variables {
    pub fn value(&self, variable: Variable) -> Option<&UnitType> {
        self.values.get(&variable).map(|bound| &bound.to)
    }

    pub fn dimensions(&self, variable: Variable) -> Option<&[Scalar]> {
        self.indices.get(&variable).map(|bound| &bound.to[..])
    }

    /// The enum that a `$$E` stands for, or int.
    pub fn base_of(&self, variable: Variable) -> Base {
        let value = self.value(variable).and_then(UnitType::leaf).map(|value| value.base);
        let index = self.dimensions(variable).map(|indices| indices[0].base).filter(|index| index.is_enum());
        let bases = value.into_iter().chain(index).chain(self.runs_over.get(&variable).copied());
        bases.reduce(Base::join).filter(|base| base.is_enum()).unwrap_or(Base::Int)
    }

    fn enum_of(&self, base: Base) -> Base {
        if let Base::Variable(variable) = base { self.base_of(variable) } else { base }
    }

    pub fn stands_for_index(&self, base: Base) -> bool {
        matches!(base, Base::Variable(variable) if self.indices.contains_key(&variable))
    }

    pub fn bound_by(&self, variable: Variable) -> Option<usize> {
        let unit = self.units.get(&variable).map(|bound| bound.by);
        let index = self.indices.get(&variable).map(|bound| bound.by);
        unit.or(index).or(self.values.get(&variable).map(|bound| bound.by))
    }

    pub fn is_determined(&self, variable: Variable) -> bool {
        let has_value = self.value(variable).is_some_and(|value| !value.is_vague());
        has_value || self.units.contains_key(&variable) || self.indices.contains_key(&variable)
    }

    /// A type of the signature, as this call sees it.
    pub fn fill(&self, relations: &mut Relations, ty: &UnitType) -> Result<UnitType, Clash> {
        Ok(match ty {
            UnitType::Error | UnitType::Unknown => ty.clone(),
            UnitType::Scalar(scalar) => self.fill_scalar(relations, scalar, Place::Value)?,
            UnitType::Set(member) => match self.fill_scalar(relations, member, Place::Value)? {
                UnitType::Scalar(member) => UnitType::Set(member),
                other => other,
            },
            UnitType::Array(array) => deeper(|| self.fill_array(relations, array))?,
            UnitType::Fields(fields) => {
                let members = fields.members.iter().map(|(field, ty)| Ok((*field, self.fill(relations, ty)?)));
                UnitType::fields(deeper(|| members.collect::<Result<_, Clash>>())?)
            }
        })
    }

    fn fill_array(&self, relations: &mut Relations, array: &Array) -> Result<UnitType, Clash> {
        let element = self.fill(relations, &array.element)?;
        if let Some(variable) = array.rank_variable() {
            let unbound = [Scalar::FREE_INDEX];
            let indices = self.dimensions(variable).unwrap_or(&unbound);
            let indices = indices.iter().map(|index| unless_numeric(relations, variable, index)).collect();
            let binders = if array.passes_binders_on() { self.binders.clone() } else { Vec::new() };
            return Ok(UnitType::fine_array(indices, binders, element));
        }
        let mut indices = Vec::new();
        for index in &array.indices {
            let index = self.fill_scalar(relations, index, Place::Index)?;
            indices.push(index.leaf().cloned().unwrap_or(Scalar::FREE_INDEX));
        }
        let filled = |binder: &Option<Binder>| {
            binder.map(|binder| Binder { of: self.enum_of(binder.of), ..binder }).filter(|binder| binder.of.is_enum())
        };
        Ok(UnitType::fine_array(indices, array.binders.iter().map(filled).collect(), element))
    }

    fn fill_scalar(&self, relations: &mut Relations, scalar: &Scalar, place: Place) -> Result<UnitType, Clash> {
        let Base::Variable(variable) = scalar.base else {
            let measure = self.fill_measure(relations, &scalar.measure).map_err(|_| Clash::PowerTooLarge)?;
            return Ok(UnitType::Scalar(scalar.with_measure(measure)));
        };
        let ty = match (self.dimensions(variable), self.value(variable)) {
            (None, Some(value)) if !variable.is_enum || value.leaf().is_none() => value.clone(),
            (indices, value) => {
                let unbound = if place == Place::Index { Measure::Free } else { Measure::PLAIN };
                let source = indices.map(|indices| &indices[0]).or(value.and_then(UnitType::leaf));
                let (measure, bound) = source.map_or((unbound, None), |source| (source.measure.clone(), source.bound));
                UnitType::Scalar(Scalar { bound, ..Scalar::new(self.base_of(variable), measure) })
            }
        };
        Ok(ty.map(|scalar, _| unless_numeric(relations, variable, scalar)))
    }

    /// `abs(0)` fits every unit, as `0` does. A model's own function may add `1@$u`, so there `$u` becomes `1`.
    fn fill_measure(&self, relations: &mut Relations, measure: &Measure) -> Result<Measure, PowerTooLarge> {
        let Some(unit) = measure.unit() else { return Ok(measure.clone()) };
        let is_unbound = |variable: Variable| !variable.is_enum && !self.units.contains_key(&variable);
        let is_free = |atom: Atom| relations.space.variable_of(atom).is_some_and(is_unbound);
        if relations.inference.is_on() && (self.has_literal || !self.is_library) && measure.atoms().any(is_free) {
            if measure.atoms().all(is_free) {
                return Ok(Measure::Bare);
            }
        } else if self.is_library && measure.atoms().any(is_free) {
            return Ok(Measure::Free);
        }
        let unit = self.fill_unit(&mut relations.space, unit)?;
        Ok(relations.placed(unit, measure.origin()))
    }

    pub fn fill_unit(&self, space: &mut UnitSpace, unit: &Unit) -> Result<Unit, PowerTooLarge> {
        let mut replacements: FxHashMap<Atom, Unit> = FxHashMap::default();
        for (atom, _) in unit.powers() {
            let replacement = match (space.variable_of(atom), space.fine(atom)) {
                (Some(variable), _) if let Some(bound) = self.units.get(&variable) => bound.to.clone(),
                (Some(variable), _) if variable.is_enum => space.count(self.base_of(variable)),
                (Some(_), _) => Unit::ONE,
                (None, Some(FineUnit { subject, of })) => {
                    space.fine_unit(FineUnit { subject: subject.substituted(&self.subjects), of: self.enum_of(*of) })
                }
                (None, None) => continue,
            };
            replacements.insert(atom, replacement);
        }
        space.units.substitute(unit, |atom| replacements.get(&atom).cloned())
    }
}

/// A variable whose values the body uses as numbers takes only plain ones.
fn unless_numeric(relations: &Relations, variable: Variable, scalar: &Scalar) -> Scalar {
    let is_plain = relations.numeric.contains(variable) && !scalar.measure.adapts();
    if is_plain { scalar.with_measure(Measure::PLAIN) } else { scalar.clone() }
}
