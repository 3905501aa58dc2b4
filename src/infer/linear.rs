//! Solves equations between products of units, one at a time, by Gaussian elimination over their powers.
//!
//! `price * bought = dollar` binds `price` to `dollar/bought`. A later `bought = kg` makes that `dollar/kg`.

use crate::stack::deeper;
use crate::units::{Atom, Unit};

#[derive(Clone)]
pub struct System {
    /// What each unknown has been bound to, in terms of others.
    values: Vec<Option<Unit>>,
}

impl System {
    pub fn new(unknowns: usize) -> Self {
        Self { values: vec![None; unknowns] }
    }

    pub fn fresh(&mut self) -> Atom {
        self.values.push(None);
        Atom::unknown(self.values.len() - 1)
    }

    pub fn bind(&mut self, unknown: Atom, value: Unit) {
        if let Some(number) = unknown.unknown_number() {
            self.values[number] = Some(value);
        }
    }

    /// In terms of the unknowns that are still free. What is too large to be a unit is plain.
    pub fn resolve(&mut self, unit: &Unit) -> Unit {
        if let Some(atom) = unit.as_atom() {
            return self.value_of(atom).unwrap_or_else(|| unit.clone());
        }
        let is_bound = |atom: Atom| atom.unknown_number().is_some_and(|number| self.values[number].is_some());
        let mut resolved = unit.filter(|atom, _| !is_bound(atom));
        for (atom, power) in unit.powers() {
            if let Some(value) = self.value_of(atom) {
                resolved = resolved.joined(&value, power).unwrap_or_default();
            }
        }
        resolved
    }

    /// Stores what it finds, as a union-find compresses its paths.
    fn value_of(&mut self, atom: Atom) -> Option<Unit> {
        let number = atom.unknown_number()?;
        let value = self.values[number].clone()?;
        let value = deeper(|| self.resolve(&value));
        self.values[number] = Some(value.clone());
        Some(value)
    }

    /// Makes two units equal by binding the unknown of the highest `rank`; one without a rank is left alone.
    /// Otherwise gives their quotient, which should have been `1`.
    pub fn unify(&mut self, a: &Unit, b: &Unit, rank: impl Fn(Atom) -> Option<u64>) -> Result<(), Unit> {
        let (a, b) = (self.resolve(a), self.resolve(b));
        if a == b {
            return Ok(());
        }
        let unknowns =
            |unit: &Unit| unit.powers().map(|(atom, _)| atom).filter(|atom| atom.is_unknown()).collect::<Vec<_>>();
        let best = unknowns(&a).into_iter().chain(unknowns(&b)).filter_map(&rank).max();
        for (side, other) in [(&a, &b), (&b, &a)] {
            // The usual case, which also keeps the names that the modeller wrote.
            if let Some(atom) = side.as_atom().filter(|&atom| atom.is_unknown() && other.power_of(atom) == 0)
                && best.is_some()
                && rank(atom) == best
            {
                self.bind(atom, other.clone());
                return Ok(());
            }
        }
        let Some(quotient) = a.joined(&b, -1) else { return Ok(()) };
        let pivots = unknowns(&quotient).into_iter().filter_map(|atom| {
            let value = quotient.filter(|other, _| other != atom).root(-quotient.power_of(atom))?;
            Some((rank(atom)?, atom, value))
        });
        let (_, pivot, value) = pivots.max_by_key(|&(rank, ..)| rank).ok_or_else(|| quotient.clone())?;
        self.bind(pivot, value);
        Ok(())
    }
}
