//! The unit in which two values are added or compared.

use super::unit::Powers;
use super::{Atom, Unit, Units};

impl Units {
    /// A unit to which ints of both convert without rounding. `km/hour` meets `m/sec` in `m/hour`, and `mile` meets
    /// `foot` in `foot`. For `inch` and `mm` that is `mm/5`, which is left over.
    pub fn meet(&self, a: &Unit, b: &Unit) -> Option<Unit> {
        if let Some(ancestor) = self.common_downcast(a, b) {
            return Some(ancestor);
        }
        let (smaller, larger) = self.by_size(a, b)?;
        let factor = self.conversion(larger, smaller)?;
        let (_, parts) = factor.value.parts()?;
        let meet = if factor.needs_rounding() { smaller.divided(parts)? } else { smaller.clone() };
        Some(plain_at_heart(meet, [a, b]))
    }

    /// Floats need no whole factors, so the smaller of the two will do.
    pub fn meet_of_floats(&self, a: &Unit, b: &Unit) -> Option<Unit> {
        let (a, b) = (a.simplest(), b.simplest());
        self.common_downcast(a, b).or_else(|| Some(plain_at_heart(self.by_size(a, b)?.0.clone(), [a, b])))
    }

    /// For int positions, whose offsets must be whole too.
    pub fn meet_of_positions(&self, a: &Unit, b: &Unit) -> Option<Unit> {
        let mut meet = self.meet(a, b)?;
        for unit in [a, b] {
            let (_, parts) = self.offset(unit, &meet).parts()?;
            meet = meet.divided(parts)?;
        }
        Some(meet)
    }

    /// The smaller first. Of two that are equal, one that is not left over.
    pub(super) fn by_size<'u>(&self, a: &'u Unit, b: &'u Unit) -> Option<(&'u Unit, &'u Unit)> {
        let factor = self.conversion(b, a)?;
        let b_is_first = factor.is_below_one() || factor.fraction() == Some((1, 1)) && a.is_left_over();
        Some(if b_is_first { (b, a) } else { (a, b) })
    }

    /// The paper's meet: the largest unit to which both downcast.
    fn common_downcast(&self, a: &Unit, b: &Unit) -> Option<Unit> {
        if a.is_left_over() || b.is_left_over() {
            return None;
        }
        if self.downcast(b, a).is_some() {
            return Some(a.clone());
        }
        if self.downcast(a, b).is_some() {
            return Some(b.clone());
        }
        let is_exact = |unit: &Unit, meet: &Unit| self.conversion(unit, meet).is_some_and(|it| !it.needs_rounding());
        self.common_ancestors(a, b).filter(|meet| is_exact(a, meet) && is_exact(b, meet))
    }

    /// Family by family, with a compound such as `litre` taken apart if nothing matches it.
    fn common_ancestors(&self, a: &Unit, b: &Unit) -> Option<Unit> {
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
        if self.has_relatives(a) || self.has_relatives(b) {
            return None;
        }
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

    fn common_ancestor(&self, mut a: Atom, mut b: Atom) -> Option<Atom> {
        while a != b {
            (a, b) = (self.get(a.max(b)).multiple.as_ref()?.1.as_atom()?, a.min(b));
        }
        Some(a)
    }
}

/// `1 + tax` is worked out in percent, but is a plain number.
fn plain_at_heart(meet: Unit, operands: [&Unit; 2]) -> Unit {
    if operands.iter().any(|unit| unit.simplest().is_one()) { meet.left_over_from(Unit::ONE) } else { meet }
}
