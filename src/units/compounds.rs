//! Units that are a multiple of a product, as `litre` is of `cm^3`, and how they are taken apart.

use super::{Atom, Unit, Units};

impl Units {
    /// The product that the atom's family leads to.
    pub(super) fn parts(&self, atom: Atom) -> Option<&Unit> {
        self.get(self.family(atom)).multiple.as_ref().map(|(_, parts)| parts)
    }

    /// A factor such as `litre` that can be downcast to its parts.
    pub(super) fn newest_compound(&self, unit: &Unit, wanted: impl Fn(Atom, i32) -> bool) -> Option<Atom> {
        let gives_way = |atom: Atom| {
            let parts = self.parts(atom).filter(|_| !self.get(self.family(atom)).stays_itself);
            parts.is_some_and(|parts| self.downcast(&atom.into(), parts).is_some())
        };
        let compounds = unit.powers().filter(|&(atom, power)| power > 0 && gives_way(atom) && wanted(atom, power));
        compounds.map(|(atom, _)| atom).max()
    }

    pub(super) fn expand(&self, unit: &Unit, atom: Atom) -> Option<Unit> {
        let (rest, parts) = (unit.filter(|other, _| other != atom), self.parts(atom)?);
        if self.clash(&rest, parts) { None } else { rest.joined(parts, unit.power_of(atom)) }
    }

    /// `unit`, with those of its compound factors that `wanted` accepts downcast to their parts.
    pub fn expanded(&self, unit: &Unit, wanted: impl Fn(Atom, i32) -> bool) -> Unit {
        let mut unit = unit.clone();
        while let Some(smaller) = self.newest_compound(&unit, &wanted).and_then(|atom| self.expand(&unit, atom)) {
            unit = smaller;
        }
        unit
    }

    /// `litre` gives way to `cm^3` beside `cm`.
    pub(super) fn expanded_beside(&self, unit: &Unit, other: &Unit) -> Unit {
        let shares_root = |a: Atom, b: Atom| {
            self.get(a).roots.0.iter().any(|(root, _)| self.get(b).roots.0.iter().any(|(other, _)| root == other))
        };
        self.expanded(unit, |atom, _| {
            self.relative(other, atom).is_none() && other.powers().any(|(beside, _)| shares_root(atom, beside))
        })
    }
}
