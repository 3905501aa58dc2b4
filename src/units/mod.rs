//! The algebra of units: families, downcasts, meets and products, with exact factors. It knows no syntax.

mod algebra;
mod factor;
#[cfg(test)]
mod laws;
mod solve;
mod unit;

use std::rc::Rc;

pub use algebra::ProductError;
pub use factor::Factor;
pub use solve::Equation;
pub use unit::{MAX_FACTORS, MAX_POWER, Unit};

use unit::Powers;

/// A named unit, or one that inference has still to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(u32);

impl Atom {
    const UNKNOWN: u32 = 1 << 31;

    /// The unknown with this number. It needs no definition, since a large model has millions.
    pub fn unknown(number: usize) -> Self {
        Self(Self::UNKNOWN | number as u32)
    }

    pub fn unknown_number(self) -> Option<usize> {
        self.is_unknown().then_some((self.0 & !Self::UNKNOWN) as usize)
    }

    pub fn is_unknown(self) -> bool {
        self.0 & Self::UNKNOWN != 0
    }
}

#[derive(Debug)]
struct Definition {
    name: String,
    /// The root of the atom's family. A multiple of a compound unit (`litre`) is a root itself.
    family: Atom,
    /// What one of it is in smaller units. They are always older atoms.
    multiple: Option<(Factor, Unit)>,
    /// The atom over roots that are multiples of nothing. Two units convert if they agree in this.
    kind: Rc<Powers>,
}

/// Every named unit of a program.
#[derive(Debug)]
pub struct Units(Vec<Definition>);

impl Default for Units {
    /// The first definition stands in for every unknown.
    fn default() -> Self {
        Self(vec![Definition { name: "?".to_owned(), family: Atom(0), multiple: None, kind: Rc::default() }])
    }
}

impl Units {
    fn add(&mut self, name: &str) -> Atom {
        let atom = Atom(self.0.len() as u32);
        let kind = Rc::new(Powers::of(atom));
        self.0.push(Definition { name: name.to_owned(), family: atom, multiple: None, kind });
        atom
    }

    /// A unit that starts a family.
    pub fn root(&mut self, name: &str) -> Atom {
        self.add(name)
    }

    /// A unit that is `factor` times another.
    pub fn multiple(&mut self, name: &str, factor: Factor, of: Unit) -> Result<Atom, ProductError> {
        let (family, kind) = match of.as_atom() {
            Some(parent) => (Some(self.family(parent)), Rc::clone(&self.get(parent).kind)),
            None => (None, Rc::new(self.kind(&of).ok_or(ProductError::PowerTooLarge)?)),
        };
        let atom = self.add(name);
        let definition = &mut self.0[atom.0 as usize];
        definition.family = family.unwrap_or(atom);
        (definition.multiple, definition.kind) = (Some((factor, of)), kind);
        Ok(atom)
    }

    /// Another name for `unit`, which only messages tell from it.
    pub fn shorthand(&mut self, name: &str, unit: &Unit) -> Unit {
        unit.written_as(self.add(name))
    }

    fn get(&self, atom: Atom) -> &Definition {
        &self.0[if atom.is_unknown() { 0 } else { atom.0 as usize }]
    }

    pub fn name(&self, atom: Atom) -> &str {
        &self.get(atom).name
    }

    fn family(&self, atom: Atom) -> Atom {
        if atom.is_unknown() { atom } else { self.get(atom).family }
    }

    /// The basic units that a unit is made of in the end: `mm` for `litre/km`.
    pub fn roots<'u>(&'u self, unit: &'u Unit) -> impl Iterator<Item = Atom> + 'u {
        unit.powers().flat_map(|(atom, _)| self.get(atom).kind.0.iter().map(|&(root, _)| root))
    }

    /// Whether a unit holds a conversion factor, as `minute/hour` and `litre/cm^3` do.
    pub fn has_inner_ratio(&self, unit: &Unit) -> bool {
        let has_relative =
            |atom: Atom| unit.powers().any(|(other, _)| other != atom && self.family(other) == self.family(atom));
        unit.powers().any(|(atom, _)| has_relative(atom))
            || !unit.is_one() && self.kind(unit).is_some_and(|kind| kind.0.is_empty())
    }

    /// The units of an atom's family, the smallest first.
    pub fn family_of(&self, atom: Atom) -> impl Iterator<Item = Atom> {
        (0..self.0.len() as u32).map(Atom).filter(move |&other| self.family(other) == self.family(atom))
    }

    fn kind(&self, unit: &Unit) -> Option<Powers> {
        unit.powers().try_fold(Powers::default(), |kind, (atom, power)| kind.times(&self.get(atom).kind, power))
    }

    /// The one basic unit that `unit` is, which is what a coordinate can be measured in.
    pub fn basic(&self, unit: &Unit) -> Option<Atom> {
        unit.as_atom().filter(|&atom| !self.is_compound(atom))
    }

    /// Whether the atom's family leads to a compound unit, as `litre` does.
    fn is_compound(&self, atom: Atom) -> bool {
        self.get(self.family(atom)).multiple.is_some()
    }
}
