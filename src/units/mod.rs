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

/// A named unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(u32);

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
#[derive(Debug, Default)]
pub struct Units(Vec<Definition>);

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
        &self.0[atom.0 as usize]
    }

    pub fn name(&self, atom: Atom) -> &str {
        &self.get(atom).name
    }

    fn family(&self, atom: Atom) -> Atom {
        self.get(atom).family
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
