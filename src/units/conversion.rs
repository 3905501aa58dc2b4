//! The factor and the offset from one unit to another.

use super::{Atom, Factor, Rational, Unit, Units};

impl Units {
    /// The factor between two units that measure the same, in either direction.
    pub fn conversion(&self, from: &Unit, to: &Unit) -> Option<Factor> {
        self.reduce(from, to, |_| true)
    }

    /// The factor of a conversion that only goes towards the roots, and that needs no rounding.
    pub fn downcast(&self, from: &Unit, to: &Unit) -> Option<Factor> {
        self.reduce(from, to, |power| power > 0).filter(|factor| !factor.needs_rounding())
    }

    /// The part of a conversion that each family accounts for on its own.
    pub fn factors_by_family(&self, from: &Unit, to: &Unit) -> Vec<Factor> {
        let ratio = from.joined(to, -1).unwrap_or_default();
        let of_family = |(atom, _)| ratio.filter(|other, _| self.family(other) == self.family(atom));
        ratio.powers().filter_map(|factor| self.conversion(&of_family(factor), &Unit::ONE)).collect()
    }

    /// Rewrites `from / to` in ever older units until all cancels. Taking the newest atom first makes
    /// two paths join at their nearest common ancestor.
    fn reduce(&self, from: &Unit, to: &Unit, may_rewrite: impl Fn(i32) -> bool) -> Option<Factor> {
        let mut factor = Factor::ONE;
        if from == to {
            return Some(factor);
        }
        let mut rest = from.normal().clone().times(to.normal(), -1)?;
        while let Some(newest) = (0..rest.0.len()).max_by_key(|&position| rest.0[position].0) {
            let (atom, power) = rest.0.swap_remove(newest);
            if let Some(number) = atom.as_number() {
                factor = factor.times(Factor::int(number).pow(power));
                continue;
            }
            let (step, older) = self.get(atom).multiple.as_ref().filter(|_| may_rewrite(power))?;
            factor = factor.times(step.pow(power));
            rest = rest.times(older.normal(), power)?;
        }
        Some(factor)
    }

    /// What is added to a position after the factor: 273.15 from `celsius` to `kelvin`.
    pub fn offset(&self, from: &Unit, to: &Unit) -> Rational {
        self.in_unit(self.origin(from), from, to).plus(self.origin(to).negated())
    }

    fn in_unit(&self, amount: Rational, from: &Unit, to: &Unit) -> Rational {
        if amount == Rational::ZERO {
            return amount;
        }
        self.conversion(from, to).map_or(Rational::TOO_LARGE, |factor| amount.times(factor.value))
    }

    /// Moves the zero of `atom` to `position`, which is given in a unit that converts to it.
    pub fn set_origin(&mut self, atom: Atom, position: Rational, unit: &Unit) {
        self.0[atom.0 as usize].origin = self.in_unit(position.plus(self.origin(unit)), unit, &atom.into());
    }

    /// How far the unit's zero lies from that of its family, in the unit itself. `celsius/9` has that of `celsius`.
    fn origin(&self, unit: &Unit) -> Rational {
        let mut named = unit.powers().filter(|(atom, _)| atom.as_number().is_none());
        let (Some((atom, 1)), None) = (named.next(), named.next()) else { return Rational::ZERO };
        let own = self.get(atom).origin;
        if own == Rational::ZERO { own } else { self.in_unit(own, &atom.into(), unit) }
    }

    pub fn has_origin(&self, unit: &Unit) -> bool {
        self.origin(unit) != Rational::ZERO
    }

    /// The nearest ancestor that has no origin: `kelvin` for `celsius`.
    pub fn without_origin(&self, unit: &Unit) -> Unit {
        let mut unit = unit;
        while self.has_origin(unit)
            && let Some((_, parent)) = unit.as_atom().and_then(|atom| self.get(atom).multiple.as_ref())
        {
            unit = parent;
        }
        unit.clone()
    }
}
