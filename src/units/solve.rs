//! Finds unknown units from linear equations over powers.

use super::unit::Powers;
use super::{Atom, Unit, Units};

/// Equations that contradict each other can ask for ever smaller parts of a unit.
const MOST_EXTRA_ROUNDS: usize = 100;

/// Asks that `given` downcast to `known * x^m * y^n * ...`.
#[derive(Clone, Debug)]
pub struct Equation {
    /// A product of the atoms that stand for the unknowns.
    pub unknowns: Unit,
    pub known: Unit,
    pub given: Unit,
    /// The caller's name for the equation.
    pub origin: usize,
}

#[derive(Clone, Debug)]
pub struct Solution {
    pub unknown: Atom,
    pub unit: Unit,
    /// The equation that first gave it a value.
    pub origin: usize,
    /// It has only been met under negative powers, where downcasts run the other way.
    is_inverted: bool,
}

impl Units {
    /// Binds each unknown to the meet of what the equations ask of it. What does not meet is passed over,
    /// so the caller finds the culprit by checking each downcast.
    pub fn solve(&self, mut equations: Vec<Equation>) -> Vec<Solution> {
        let mut solutions = Vec::new();
        equations.sort_by_key(|equation| equation.unknowns.powers().count());
        loop {
            self.refine_until_stable(&equations, &mut solutions);
            let is_open = |unknown: Atom| solutions.iter().all(|solution| solution.unknown != unknown);
            let mut open = equations.iter().flat_map(|equation| equation.unknowns.powers());
            let Some((unknown, _)) = open.find(|&(unknown, _)| is_open(unknown)) else { return solutions };
            let solution = self.isolate(unknown, &equations, &solutions);
            solutions.push(solution);
        }
    }

    fn refine_until_stable(&self, equations: &[Equation], solutions: &mut Vec<Solution>) {
        for _ in 0..equations.len() + MOST_EXTRA_ROUNDS {
            let mut changed = false;
            for equation in equations {
                changed |= self.refine(equation, solutions);
            }
            if !changed {
                return;
            }
        }
    }

    /// Uses an equation on each of its unknowns whose fellows have a value. Tells whether that changed any.
    fn refine(&self, equation: &Equation, solutions: &mut Vec<Solution>) -> bool {
        let mut changed = false;
        for (unknown, power) in equation.unknowns.powers() {
            let Some(unit) = self.asked_of(unknown, equation, solutions) else { continue };
            let is_inverted = power < 0;
            let Some(old) = solutions.iter_mut().find(|solution| solution.unknown == unknown) else {
                solutions.push(Solution { unknown, unit, origin: equation.origin, is_inverted });
                changed = true;
                continue;
            };
            let meet = match (old.is_inverted, is_inverted) {
                (true, true) => old.unit.pow(-1).zip(unit.pow(-1)).and_then(|(a, b)| self.meet(&a, &b)?.pow(-1)),
                (true, false) => self.meet(&old.unit, &unit).map(|_| unit),
                (false, true) => None,
                (false, false) => self.meet(&old.unit, &unit),
            };
            if let Some(meet) = meet {
                changed |= meet != old.unit;
                (old.unit, old.is_inverted) = (meet, is_inverted);
            }
        }
        changed
    }

    fn asked_of(&self, unknown: Atom, equation: &Equation, solutions: &[Solution]) -> Option<Unit> {
        let others = equation.unknowns.filter(|other, _| other != unknown);
        let (rest, open) = self.without_solved(&Equation { unknowns: others, ..equation.clone() }, solutions)?;
        let degree = equation.unknowns.power_of(unknown);
        let root = rest.root(degree).or_else(|| self.expanded(&rest, |_, power| power % degree != 0).root(degree));
        root.filter(|_| open.is_one())
    }

    /// What the unsolved unknowns of an equation must come to, and those unknowns.
    fn without_solved(&self, equation: &Equation, solutions: &[Solution]) -> Option<(Unit, Unit)> {
        let mut rest = self.times_by_family(&equation.given, &equation.known, -1)?;
        for solution in solutions {
            rest = self.times_by_family(&rest, &solution.unit, -equation.unknowns.power_of(solution.unknown))?;
        }
        Some((rest, equation.unknowns.filter(|unknown, _| solutions.iter().all(|solved| solved.unknown != unknown))))
    }

    /// A product in which `b`'s atoms count as `a`'s of the same family.
    fn times_by_family(&self, a: &Unit, b: &Unit, exponent: i32) -> Option<Unit> {
        let renamed = |(atom, power): (Atom, i32)| {
            let is_in_ratio = b.powers().any(|(other, _)| other != atom && self.family(other) == self.family(atom));
            let relatives = a.powers().filter(|&(own, _)| !is_in_ratio && self.family(own) == self.family(atom));
            let cancels = |own_power: i32| own_power.signum() == -(power.signum() * exponent.signum());
            let best = relatives.max_by_key(|&(own, own_power)| (own == atom, cancels(own_power)));
            (best.map_or(atom, |(own, _)| own), power)
        };
        let renamed = Unit::from_normal(Powers(b.powers().map(renamed).collect()));
        a.joined(if renamed == *b { b } else { &renamed }, exponent)
    }

    /// Eliminates the other unknowns. One that the equations leave free becomes `1`.
    fn isolate(&self, unknown: Atom, equations: &[Equation], solutions: &[Solution]) -> Solution {
        let mut rows: Vec<(Unit, Unit)> =
            equations.iter().filter_map(|row| self.without_solved(row, solutions)).collect();
        let other_in = |(_, open): &(Unit, Unit)| open.powers().find(|&(other, _)| other != unknown);
        while let Some((row, (other, power))) = rows.iter().enumerate().find_map(|(row, it)| Some((row, other_in(it)?)))
        {
            let (pivot_value, pivot_open) = rows.swap_remove(row);
            let eliminate = |(value, open): &(Unit, Unit)| {
                let times = -open.power_of(other);
                let value = self.times_by_family(&value.pow(power)?, &pivot_value, times)?;
                Some((value, open.pow(power)?.joined(&pivot_open, times)?))
            };
            rows = rows.iter().filter_map(eliminate).collect();
        }
        let unit =
            rows.iter().filter(|(_, open)| !open.is_one()).find_map(|(value, open)| value.root(open.power_of(unknown)));
        let origin =
            equations.iter().find(|equation| equation.unknowns.power_of(unknown) != 0).map_or(0, |it| it.origin);
        Solution { unknown, unit: unit.unwrap_or_default(), origin, is_inverted: false }
    }
}
