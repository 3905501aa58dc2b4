//! The unit of a product, and the simplest unit that it converts to.
//!
//! Only what the two operands have in common is simplified. So `dollar/hour` times `minute` comes to `dollar`, while
//! `hour/week` times a plain number stays as it was declared.

use super::unit::Powers;
use super::{Atom, Unit, Units};

/// Looking for a part of a product that cancels tries no more than this many.
const MOST_PARTS_TRIED: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PowerTooLarge;

/// The unit of a product of values, and the units to which its operands are first downcast.
#[derive(Debug)]
pub struct Product {
    pub unit: Unit,
    pub left: Unit,
    pub right: Unit,
}

/// A factor of one of the two operands.
#[derive(Clone, Copy)]
struct Term {
    atom: Atom,
    power: i32,
    is_left: bool,
}

impl Units {
    /// `a * b^exponent`, as written in a unit expression.
    pub fn times(&self, a: &Unit, b: &Unit, exponent: i32) -> Result<Unit, PowerTooLarge> {
        a.joined(b, exponent).ok_or(PowerTooLarge)
    }

    /// `a * b^exponent` for values. `litre` gives way to `cm^3` beside `cm`, and stays itself in `litre/km`.
    pub fn product(&self, a: &Unit, b: &Unit, exponent: i32) -> Result<Product, PowerTooLarge> {
        let (mut left, mut right) = (self.expanded_beside(a, b), self.expanded_beside(b, a));
        if self.clash(&left, &right) || a.is_left_over() || b.is_left_over() {
            (left, right) = (a.clone(), b.clone());
        }
        Ok(Product { unit: self.multiplied(&left, &right, exponent)?, left, right })
    }

    /// The unit that the bare numbers multiply to. It is left over if there is a simpler one.
    pub fn multiplied(&self, a: &Unit, b: &Unit, exponent: i32) -> Result<Unit, PowerTooLarge> {
        let unit = self.times(a, b, exponent)?;
        let is_elementary = |unit: &Unit| !unit.is_left_over() && unit.powers().all(|(it, _)| self.parts(it).is_none());
        let is_simplest = is_elementary(a) && is_elementary(b) && !self.clash(a, b);
        if is_simplest || b.is_one() || a.is_one() && exponent == 1 || unit.has_unknowns() {
            return Ok(unit);
        }
        Ok(unit.left_over_from(self.simplify(a.simplest(), b.simplest(), exponent).ok_or(PowerTooLarge)?))
    }

    /// `unit` with each atom replaced at once, or kept where `replacement` gives `None`.
    pub fn substitute(&self, unit: &Unit, replacement: impl Fn(Atom) -> Option<Unit>) -> Result<Unit, PowerTooLarge> {
        let kept = unit.filter(|atom, _| replacement(atom).is_none());
        let replaced = unit.powers().filter_map(|(atom, power)| Some((replacement(atom)?, power)));
        let (above, below): (Vec<_>, Vec<_>) = replaced.partition(|&(_, power)| power > 0);
        let factors = above.into_iter().chain([(kept, 1)]).chain(below);
        factors.into_iter().try_fold(Unit::ONE, |product, (factor, power)| self.multiplied(&product, &factor, power))
    }

    /// With every compound taken apart, and one unit of each family: `m^2/sec^2` for `kWh/tonne`.
    pub fn elementary(&self, unit: &Unit) -> Option<Unit> {
        let mut pending: Vec<(Atom, i32)> = unit.simplest().powers().collect();
        let mut result = Powers::default();
        while let Some(newest) = (0..pending.len()).max_by_key(|&position| pending[position].0) {
            let (atom, power) = pending.swap_remove(newest);
            if let Some(parts) = self.parts(atom) {
                pending = Powers(pending).times(parts.normal(), power)?.0;
                continue;
            }
            // A family's oldest comes last, and so stands for the others.
            let relative = result.0.iter_mut().find(|(other, _)| self.family(*other) == self.family(atom));
            if let Some((other, _)) = relative {
                *other = atom;
            }
            result = result.times(&Powers::of(atom), power)?;
        }
        Some(Unit::from_normal(result))
    }

    fn simplify(&self, a: &Unit, b: &Unit, exponent: i32) -> Option<Unit> {
        let whole = a.joined(b, exponent)?;
        if b.is_one() || a.is_one() && exponent == 1 {
            return Some(whole);
        }
        let left = a.powers().map(|(atom, power)| Term { atom, power, is_left: true });
        let right = b.powers().map(|(atom, power)| Term { atom, power: power * exponent, is_left: false });
        let mut terms: Vec<Term> = left.chain(right).collect();
        cancel_pairs(&mut terms, |x, y| x == y);
        cancel_pairs(&mut terms, |x, y| self.family(x) == self.family(y));
        while let Some(part) = self.part_that_cancels(&terms) {
            terms.iter_mut().zip(part).for_each(|(term, power)| term.power -= power);
        }
        terms.retain(|term| term.power != 0);
        self.align_relatives(&mut terms);
        self.absorb_proportions(&mut terms);

        terms.sort_by_key(|term| term.power < 0);
        let powers = Powers(terms.iter().map(|term| (term.atom, term.power)).collect());
        let simplest = Unit::from_normal(Powers::default().times(&powers, 1)?);
        // These have the names that the modeller wrote.
        Some([&whole, a, b].into_iter().find(|&unit| *unit == simplest).cloned().unwrap_or(simplest))
    }

    /// The power of each term in the smallest part of a product that is a number, and that both operands have a
    /// share in: `m^3/litre`, or `kW*hour/therm`.
    fn part_that_cancels(&self, terms: &[Term]) -> Option<Vec<i32>> {
        if !terms.iter().any(|term| term.power != 0 && self.parts(term.atom).is_some()) {
            return None;
        }
        let most: Vec<i32> =
            terms.iter().map(|term| if self.may_cancel(term, terms) { term.power } else { 0 }).collect();
        let cancels = |part: &Vec<i32>| {
            let used = || terms.iter().zip(part).filter(|&(_, &power)| power != 0);
            let kind = |kind: Powers, (term, &power): (&Term, &i32)| kind.times(&self.get(term.atom).kind, power);
            used().any(|(term, _)| term.is_left)
                && used().any(|(term, _)| !term.is_left)
                && used().try_fold(Powers::default(), kind).is_some_and(|kind| kind.0.is_empty())
        };
        let parts = std::iter::successors(Some(vec![0; terms.len()]), |part| next_part(part, &most));
        parts.take(MOST_PARTS_TRIED).filter(cancels).min_by_key(|part| part.iter().map(|it| it.abs()).sum::<i32>())
    }

    /// Whether each root in a term occurs with the other sign somewhere.
    fn may_cancel(&self, term: &Term, terms: &[Term]) -> bool {
        let signs = |term: Term| {
            self.get(term.atom).kind.0.iter().map(move |&(root, power)| (root, power.signum() * term.power.signum()))
        };
        let is_opposed =
            |(root, sign): (Atom, i32)| terms.iter().flat_map(|&it| signs(it)).any(|it| it == (root, -sign));
        signs(*term).next().is_some() && signs(*term).all(is_opposed)
    }

    /// `km * m` is in `m^2`, and `1/km * 1/m` in `1/km^2`.
    fn align_relatives(&self, terms: &mut [Term]) {
        for (left, right) in pairs(terms) {
            let (x, y) = (terms[left], terms[right]);
            if x.atom == y.atom || self.family(x.atom) != self.family(y.atom) {
                continue;
            }
            let x_is_smaller = self.conversion(&x.atom.into(), &y.atom.into()).is_some_and(|it| it.is_below_one());
            let common = if x_is_smaller == (x.power > 0) { x.atom } else { y.atom };
            (terms[left].atom, terms[right].atom) = (common, common);
        }
    }

    /// A percentage of a mass is a mass, and a percentage of a percentage is a percentage.
    fn absorb_proportions(&self, terms: &mut Vec<Term>) {
        let is_all_there_is = terms.iter().all(|term| self.is_proportion(term.atom));
        let kept = terms.iter().find(|term| is_all_there_is && term.power > 0).map(|&term| Term { power: 1, ..term });
        terms.retain(|term| !self.is_proportion(term.atom));
        terms.extend(kept);
    }
}

/// The positions of each term on the left with each on the right.
fn pairs(terms: &[Term]) -> impl Iterator<Item = (usize, usize)> + use<> {
    let (middle, end) = (terms.partition_point(|term| term.is_left), terms.len());
    (0..middle).flat_map(move |left| (middle..end).map(move |right| (left, right)))
}

fn cancel_pairs(terms: &mut [Term], are_alike: impl Fn(Atom, Atom) -> bool) {
    for (left, right) in pairs(terms) {
        let (x, y) = (terms[left], terms[right]);
        if x.power.signum() == -y.power.signum() && are_alike(x.atom, y.atom) {
            let shared = x.power.signum() * x.power.abs().min(y.power.abs());
            terms[left].power -= shared;
            terms[right].power += shared;
        }
    }
}

/// Counts like an odometer, whose wheels each run from 0 to their own end.
fn next_part(part: &[i32], most: &[i32]) -> Option<Vec<i32>> {
    let turning = (0..part.len()).find(|&wheel| part[wheel] != most[wheel])?;
    let mut next = part.to_vec();
    next[..turning].fill(0);
    next[turning] += most[turning].signum();
    Some(next)
}
