//! The units of a signature, in a form that two signatures can be compared by.

use rustc_hash::FxHashMap;

use crate::check::space::UnitSpace;
use crate::check::unit_type::{Measure, Place, Scalar, Signature};
use crate::syntax::Variable;
use crate::units::Atom;

/// The measures in one parameter, or in the result.
pub type Pattern = Vec<Slot>;

#[derive(PartialEq)]
pub struct Slot {
    place: Place,
    is_position: bool,
    powers: Vec<(Factor, i32)>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Factor {
    Unit(Atom),
    /// A variable or an index name, numbered in order of appearance.
    Local(usize),
}

#[derive(PartialEq, Eq, Hash)]
enum Local {
    Atom(Atom),
    Carried(Variable),
}

/// One for each parameter, and then that of the result.
pub fn patterns(space: &UnitSpace, signature: &Signature) -> Vec<Pattern> {
    let mut numbering = Numbering { space, locals: FxHashMap::default() };
    let mut patterns = Vec::new();
    for ty in signature.types() {
        let mut pattern = Pattern::new();
        ty.any_scalar(|scalar, place| {
            pattern.extend(numbering.slot(scalar, place));
            false
        });
        patterns.push(pattern);
    }
    patterns
}

struct Numbering<'a> {
    space: &'a UnitSpace,
    locals: FxHashMap<Local, usize>,
}

impl Numbering<'_> {
    /// An index counts only if it has a unit.
    fn slot(&mut self, scalar: &Scalar, place: Place) -> Option<Slot> {
        let mut powers: Vec<(Factor, i32)> = match scalar.measure {
            Measure::Carried(variable) if place == Place::Value => vec![(self.local(Local::Carried(variable)), 1)],
            ref measure => {
                let powers = measure.unit().into_iter().flat_map(|unit| unit.powers());
                powers.map(|(atom, power)| (self.factor(atom), power)).collect()
            }
        };
        powers.sort();
        let counts = place == Place::Value || !powers.is_empty();
        counts.then_some(Slot { place, is_position: scalar.measure.is_position(), powers })
    }

    fn factor(&mut self, atom: Atom) -> Factor {
        let is_local = self.space.variable_of(atom).is_some() || self.space.fine(atom).is_some();
        if is_local { self.local(Local::Atom(atom)) } else { Factor::Unit(atom) }
    }

    fn local(&mut self, local: Local) -> Factor {
        let next = self.locals.len();
        Factor::Local(*self.locals.entry(local).or_insert(next))
    }
}
