//! Downcast, conversion, meet and product.

use super::unit::Powers;
use super::{Atom, Factor, Unit, Units};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProductError {
    /// Two different units of one family, as in `km * m`.
    Clash(Atom, Atom),
    PowerTooLarge,
}

/// The unit of a product of values, and the units to which its operands are first downcast.
#[derive(Debug)]
pub struct Product {
    pub unit: Unit,
    pub left: Unit,
    pub right: Unit,
}

impl Units {
    /// The factor of the automatic conversion, which only ever goes towards the roots.
    pub fn downcast(&self, from: &Unit, to: &Unit) -> Option<Factor> {
        self.reduce(from, to, |power| power > 0)
    }

    /// The factor of an explicit conversion, in either direction.
    pub fn conversion(&self, from: &Unit, to: &Unit) -> Option<Factor> {
        self.reduce(from, to, |_| true)
    }

    /// Rewrites `from / to` in ever smaller units until all cancels. Taking the newest atom first makes
    /// two paths join at their nearest common ancestor.
    fn reduce(&self, from: &Unit, to: &Unit, may_rewrite: impl Fn(i32) -> bool) -> Option<Factor> {
        let mut factor = Factor::ONE;
        if from == to {
            return Some(factor);
        }
        let mut rest = from.normal().clone().times(to.normal(), -1)?;
        while let Some(newest) = (0..rest.0.len()).max_by_key(|&position| rest.0[position].0) {
            let (atom, power) = rest.0.swap_remove(newest);
            let (step, smaller) = self.get(atom).multiple.as_ref().filter(|_| may_rewrite(power))?;
            factor = factor.times(step.pow(power));
            rest = rest.times(smaller.normal(), power)?;
        }
        Some(factor)
    }

    /// The largest unit to which both downcast.
    pub fn meet(&self, a: &Unit, b: &Unit) -> Option<Unit> {
        if self.downcast(b, a).is_some() {
            return Some(a.clone());
        }
        if self.downcast(a, b).is_some() {
            return Some(b.clone());
        }
        let (mut a, mut b) = (a.clone(), b.clone());
        loop {
            if let Some(meet) = self.meet_by_family(&a, &b) {
                return Some(meet);
            }
            let unmatched = |unit: &Unit, other: &Unit| {
                self.newest_compound(unit, |atom, power| self.relative(other, atom).is_none_or(|(_, its)| its != power))
            };
            match (unmatched(&a, &b), unmatched(&b, &a)) {
                (Some(atom), other) if Some(atom) > other => a = self.expand(&a, atom)?,
                (_, other) => b = self.expand(&b, other?)?,
            }
        }
    }

    fn meet_by_family(&self, a: &Unit, b: &Unit) -> Option<Unit> {
        let meets = a.powers().map(|(atom, power)| {
            let (other, _) = self.relative(b, atom).filter(|&(_, its)| its == power)?;
            let ancestor = self.common_ancestor(atom, other)?;
            // Under a negative power the downcast leads away from the root, so one must lie above the other.
            let chosen = if power > 0 { ancestor } else { (ancestor == atom.min(other)).then_some(atom.max(other))? };
            Some((chosen, power))
        });
        let meet = Powers(meets.collect::<Option<_>>()?);
        (meet.0.len() == b.powers().count()).then(|| Unit::from_normal(meet))
    }

    pub fn common_ancestor(&self, mut a: Atom, mut b: Atom) -> Option<Atom> {
        while a != b {
            (a, b) = (self.get(a.max(b)).multiple.as_ref()?.1.as_atom()?, a.min(b));
        }
        Some(a)
    }

    /// The factor of `unit` that is of `atom`'s family.
    pub(super) fn relative(&self, unit: &Unit, atom: Atom) -> Option<(Atom, i32)> {
        unit.powers().find(|&(other, _)| self.family(other) == self.family(atom))
    }

    /// A factor such as `litre` that can be downcast to its parts.
    fn newest_compound(&self, unit: &Unit, wanted: impl Fn(Atom, i32) -> bool) -> Option<Atom> {
        let compounds =
            unit.powers().filter(|&(atom, power)| power > 0 && self.is_compound(atom) && wanted(atom, power));
        compounds.map(|(atom, _)| atom).max()
    }

    fn expand(&self, unit: &Unit, atom: Atom) -> Option<Unit> {
        let (_, parts) = self.get(self.family(atom)).multiple.as_ref()?;
        self.times(&unit.filter(|other, _| other != atom), parts, unit.power_of(atom)).ok()
    }

    /// `unit`, with those of its compound factors that `wanted` accepts downcast to their parts.
    pub fn expanded(&self, unit: &Unit, wanted: impl Fn(Atom, i32) -> bool) -> Unit {
        let mut unit = unit.clone();
        while let Some(smaller) = self.newest_compound(&unit, &wanted).and_then(|atom| self.expand(&unit, atom)) {
            unit = smaller;
        }
        unit
    }

    /// `a * b^exponent`, as written in a unit expression.
    pub fn times(&self, a: &Unit, b: &Unit, exponent: i32) -> Result<Unit, ProductError> {
        let clash =
            |(atom, _)| self.relative(b, atom).filter(|&(other, _)| other != atom).map(|(other, _)| (atom, other));
        match a.powers().find_map(clash) {
            Some((atom, other)) => Err(ProductError::Clash(atom, other)),
            None => a.joined(b, exponent).ok_or(ProductError::PowerTooLarge),
        }
    }

    /// `a * b^exponent` for values. `litre` gives way to `cm^3` beside `cm`, and stays itself in `litre/km`.
    pub fn product(&self, a: &Unit, b: &Unit, exponent: i32) -> Result<Product, ProductError> {
        let (left, right) = (self.expanded_beside(a, b), self.expanded_beside(b, a));
        match self.times(&left, &right, exponent) {
            Ok(unit) => Ok(Product { unit, left, right }),
            Err(clash) => {
                let unit = self.times(a, b, exponent)?;
                // `litre/m^3` would be a plain number in disguise.
                let is_disguised = !unit.is_one() && self.kind(&unit).is_some_and(|kind| kind.0.is_empty());
                if is_disguised { Err(clash) } else { Ok(Product { unit, left: a.clone(), right: b.clone() }) }
            }
        }
    }

    fn expanded_beside(&self, unit: &Unit, other: &Unit) -> Unit {
        let shares_root = |a: Atom, b: Atom| {
            self.get(a).kind.0.iter().any(|(root, _)| self.get(b).kind.0.iter().any(|(other, _)| root == other))
        };
        self.expanded(unit, |atom, _| {
            self.relative(other, atom).is_none() && other.powers().any(|(beside, _)| shares_root(atom, beside))
        })
    }

    /// `unit` with each atom replaced at once, or kept where `replacement` gives `None`.
    pub fn substitute(&self, unit: &Unit, replacement: impl Fn(Atom) -> Option<Unit>) -> Result<Unit, ProductError> {
        let kept = unit.filter(|atom, _| replacement(atom).is_none());
        let replaced = unit.powers().filter_map(|(atom, power)| Some((replacement(atom)?, power)));
        let (above, below): (Vec<_>, Vec<_>) = replaced.partition(|&(_, power)| power > 0);
        let factors = above.into_iter().chain([(kept, 1)]).chain(below);
        factors.into_iter().try_fold(Unit::ONE, |product, (factor, power)| self.times(&product, &factor, power))
    }
}
