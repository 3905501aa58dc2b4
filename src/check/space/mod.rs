//! Every unit of one program, and what each stands for: a declared unit, a count, a fine count or a variable.
//!
//! A fine unit is an enum-valued expression. A lookup puts its index in place of the array's binder, and when a name
//! in the expression goes out of scope, the unit becomes the enum's count. Nothing here knows the rules.

mod subject;

use rustc_hash::{FxHashMap, FxHashSet};

pub use subject::{Subject, Substitution};

use super::unit_type::{Array, Binder, Measure, UnitType};
use crate::syntax::{BindingId, Variable};
use crate::typing::Base;
use crate::units::{Atom, Unit, Units};

#[derive(Debug, Default)]
pub struct UnitSpace {
    pub units: Units,
    /// The model's `unit type` items that have no definition.
    pub own_dimensions: FxHashSet<Atom>,
    /// The dimension of each declared unit. Any other atom is a dimension itself.
    pub dimensions: FxHashMap<Atom, Unit>,
    /// The standard one, once an angle has been written.
    pub radian: Option<Atom>,
    /// The units in which the model writes a position.
    pub coordinates: FxHashSet<Atom>,
    /// The atom of each enum, or `$$E`, that is written as a unit.
    counts: FxHashMap<Base, Atom>,
    counted: FxHashMap<Atom, Base>,
    fine_units: FxHashMap<Atom, FineUnit>,
    fine_atoms: FxHashMap<FineUnit, Atom>,
    variables: FxHashMap<Atom, Variable>,
    variable_atoms: FxHashMap<Variable, Atom>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FineUnit {
    pub subject: Subject,
    pub of: Base,
}

/// A fine unit that, as its enum's count, would cancel another count of that enum.
#[derive(Clone, Copy, Debug)]
pub struct Cancellation {
    pub fine: Atom,
    pub other: Atom,
    pub of: Base,
}

/// Whether numbers in different units may stand side by side, since they are never combined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mixing {
    Forbidden,
    Allowed,
}

impl UnitSpace {
    pub fn dimension_of(&self, unit: &Unit) -> Unit {
        let dimension = self.units.substitute(unit, |atom| self.dimensions.get(&atom).cloned());
        dimension.unwrap_or_else(|_| unit.clone())
    }

    /// Makes an enum a unit.
    pub fn declare_count(&mut self, of: Base, name: &str) -> Atom {
        let atom = *self.counts.entry(of).or_insert_with(|| self.units.root(name));
        self.counted.insert(atom, of);
        atom
    }

    /// The count of an enum, or `1` if the program never uses that enum as a unit.
    pub fn count(&self, of: Base) -> Unit {
        self.counts.get(&of).map_or(Unit::ONE, |&atom| atom.into())
    }

    /// The enum that an atom is the coarse count of.
    pub fn counted_by(&self, atom: Atom) -> Option<Base> {
        self.counted.get(&atom).copied()
    }

    pub fn declare_variable(&mut self, variable: Variable, name: &str) -> Atom {
        let atom = match self.variable_atoms.get(&variable) {
            Some(&atom) => atom,
            None if variable.is_enum => self.declare_count(Base::Variable(variable), name),
            None => self.units.root(name),
        };
        self.variable_atoms.insert(variable, atom);
        self.variables.insert(atom, variable);
        atom
    }

    /// Labels do best as differences. So inference finds positions in a dimension of the model's own, or in a
    /// unit variable, only if the model writes one.
    pub fn may_be_position(&self, unit: &Unit) -> bool {
        let is_abstract = |atom: Atom| self.own_dimensions.contains(&atom) || self.variables.contains_key(&atom);
        unit.as_atom().is_some_and(|atom| !is_abstract(atom) || self.coordinates.contains(&atom))
    }

    pub fn variable_of(&self, atom: Atom) -> Option<Variable> {
        self.variables.get(&atom).copied()
    }

    /// The variables of a type, whether they stand as types or as units.
    pub fn variables_in(&self, ty: &UnitType) -> Vec<Variable> {
        let mut variables = Vec::new();
        ty.for_each_scalar(|scalar| {
            if let Measure::Carried(variable) = scalar.measure {
                variables.push(variable);
            }
            if let Base::Variable(variable) = scalar.base {
                variables.push(variable);
            }
            variables.extend(scalar.measure.atoms().filter_map(|atom| self.variable_of(atom)));
        });
        variables
    }

    /// Whether a type names a unit that is no variable.
    pub fn has_fixed_unit(&self, ty: &UnitType) -> bool {
        ty.any_scalar(|scalar, _| scalar.measure.atoms().any(|atom| self.variable_of(atom).is_none()))
    }

    /// The count of one item, or `1` if its enum is no unit.
    pub fn fine_unit(&mut self, fine: FineUnit) -> Unit {
        if fine.subject.is_too_long() || !self.counts.contains_key(&fine.of) {
            return self.count(fine.of);
        }
        if let Some(&atom) = self.fine_atoms.get(&fine) {
            return atom.into();
        }
        let atom = self.units.root(&fine.subject.text());
        self.fine_atoms.insert(fine.clone(), atom);
        self.fine_units.insert(atom, fine);
        atom.into()
    }

    pub fn fine(&self, atom: Atom) -> Option<&FineUnit> {
        self.fine_units.get(&atom)
    }

    /// The fine units in a unit, with their powers.
    pub fn fine_parts<'u>(&'u self, unit: &'u Unit) -> impl Iterator<Item = (Atom, i32, &'u FineUnit)> {
        unit.powers().filter_map(|(atom, power)| Some((atom, power, self.fine(atom)?)))
    }

    /// Whether a type has a fine unit that, with its power, passes `test`.
    fn has_fine_part(&self, ty: &UnitType, mut test: impl FnMut(&FineUnit, i32) -> bool) -> bool {
        let mut in_unit = |unit: &Unit| self.fine_parts(unit).any(|(_, power, fine)| test(fine, power));
        !self.fine_units.is_empty() && ty.any_scalar(|scalar, _| scalar.measure.unit().is_some_and(&mut in_unit))
    }

    /// The binding as a subject, if a fine unit of the type mentions it.
    fn mention(&self, ty: &UnitType, binding: BindingId) -> Option<Subject> {
        let mut name = None;
        self.has_fine_part(ty, |fine, _| {
            name = fine.subject.name_of(binding);
            name.is_some()
        });
        name.map(|name| Subject::of_name(name, binding))
    }

    pub fn mentions(&self, ty: &UnitType, binding: BindingId) -> bool {
        self.mention(ty, binding).is_some()
    }

    /// Whether the unit of an array's members depends on their index.
    pub fn is_fine(&self, array: &Array) -> bool {
        array.binders.iter().flatten().any(|binder| self.mentions(&array.element, binder.binding))
    }

    /// Puts expressions in the place of binders, all at once.
    pub fn substitute(&mut self, ty: &UnitType, substitution: &Substitution) -> UnitType {
        if !substitution.iter().any(|&(binding, _)| self.mentions(ty, binding)) {
            return ty.clone();
        }
        ty.map(|scalar, _| {
            let Some(unit) = scalar.measure.unit() else { return scalar.clone() };
            let mut replacements: FxHashMap<Atom, Unit> = FxHashMap::default();
            for (atom, _) in unit.powers() {
                let Some(FineUnit { subject, of }) = self.fine(atom) else { continue };
                let fine = FineUnit { subject: subject.substituted(substitution), of: *of };
                replacements.insert(atom, self.fine_unit(fine));
            }
            let replaced = self.units.substitute(unit, |atom| replacements.get(&atom).cloned());
            scalar.with_measure(scalar.measure.in_unit(replaced.unwrap_or_else(|_| unit.clone())))
        })
    }

    /// Turns each fine unit that mentions one of `ended` into its enum's count.
    pub fn leave_scope(&self, ty: &UnitType, ended: &[BindingId]) -> Result<UnitType, Cancellation> {
        let has_ended = |fine: &FineUnit| fine.subject.bindings().any(|binding| ended.contains(&binding));
        if !self.has_fine_part(ty, |fine, _| has_ended(fine)) {
            return Ok(ty.clone());
        }
        ty.try_map(&mut |scalar, _| {
            let Some(unit) = scalar.measure.unit() else { return Ok(scalar.clone()) };
            let coarse = self.coarsen(unit, |_, fine| has_ended(fine))?;
            Ok(scalar.with_measure(scalar.measure.in_unit(coarse)))
        })
    }

    /// Turns the chosen fine units into counts of their enums, unless two counts would cancel, as in `a/b`.
    pub fn coarsen(&self, unit: &Unit, is_chosen: impl Fn(Atom, &FineUnit) -> bool) -> Result<Unit, Cancellation> {
        let counted = |atom: Atom| match self.fine(atom) {
            Some(fine) => is_chosen(atom, fine).then_some(fine.of),
            None => self.counted_by(atom),
        };
        for (fine, power, &FineUnit { of, .. }) in self.fine_parts(unit).filter(|&(atom, _, it)| is_chosen(atom, it)) {
            let opposite =
                unit.powers().find(|&(other, its_power)| its_power * power < 0 && counted(other) == Some(of));
            if let Some((other, _)) = opposite {
                return Err(Cancellation { fine, other, of });
            }
        }
        Ok(self.coarsen_freely(unit, is_chosen))
    }

    pub fn coarsen_freely(&self, unit: &Unit, is_chosen: impl Fn(Atom, &FineUnit) -> bool) -> Unit {
        let count = |atom: Atom| self.fine(atom).filter(|fine| is_chosen(atom, fine)).map(|fine| self.count(fine.of));
        self.units.substitute(unit, count).unwrap_or_else(|_| unit.clone())
    }

    /// Each fine count as one of its enum, where nothing would cancel.
    pub fn as_coarse_counts(&self, ty: &UnitType) -> UnitType {
        ty.map_values(|count| match &count.measure {
            Measure::Amount(unit) if let Ok(coarse) = self.coarsen(unit, |_, _| true) => {
                count.with_measure(Measure::Amount(coarse))
            }
            _ => count.clone(),
        })
    }

    /// The element of an array that is used whole. Where its numbers are never combined, counts may cancel.
    pub fn whole(&self, array: &Array, mixing: Mixing) -> Result<UnitType, Cancellation> {
        let binders: Vec<BindingId> = array.binders.iter().flatten().map(|binder| binder.binding).collect();
        match self.leave_scope(&array.element, &binders) {
            Err(_) if mixing == Mixing::Allowed => Ok(array.element.map_values(|it| it.with_measure(Measure::Mixed))),
            element => element,
        }
    }

    /// The element of `from`, stated in the binders of `to`. Where `to` has none, the index goes out of scope.
    pub fn aligned(&mut self, from: &Array, to: &Array) -> Result<UnitType, Cancellation> {
        let (mut renamed, mut ended) = (Vec::new(), Vec::new());
        for (position, binder) in from.binders.iter().enumerate() {
            let Some(binder) = binder else { continue };
            let is_alike = |other: &Binder| other.of == binder.of || matches!(other.of, Base::Variable(_));
            let other = if from.binders.len() == to.binders.len() { to.binders[position] } else { None };
            match other.filter(is_alike).and_then(|other| self.mention(&to.element, other.binding)) {
                Some(subject) => renamed.push((binder.binding, subject)),
                None => ended.push(binder.binding),
            }
        }
        let element = self.leave_scope(&from.element, &ended)?;
        Ok(self.substitute(&element, &renamed))
    }

    /// A decision picks one item, so what is left of its "per item" after a product is dropped.
    /// Those that `kept` also has stay.
    pub fn without_per_item(&self, ty: UnitType, kept: &Unit) -> UnitType {
        if !self.has_fine_part(&ty, |fine, power| fine.subject.is_decision && power < 0) {
            return ty;
        }
        let is_picked = |atom: Atom| self.fine(atom).is_some_and(|fine| fine.subject.is_decision);
        let stays = |atom: Atom, power: i32| power > 0 || kept.power_of(atom) < 0 || !is_picked(atom);
        ty.map_values(|scalar| match scalar.measure.unit() {
            Some(unit) => scalar.with_measure(scalar.measure.in_unit(unit.filter(stays))),
            None => scalar.clone(),
        })
    }
}
