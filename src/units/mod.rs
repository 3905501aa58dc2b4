//! The algebra of units: families, conversions, meets and products, with exact factors. It knows no syntax.

mod compounds;
mod conversion;
mod factor;
#[cfg(test)]
mod laws;
mod meet;
mod product;
mod rational;
mod solve;
mod unit;

use std::rc::Rc;

pub use factor::Factor;
pub use product::PowerTooLarge;
pub use rational::Rational;
pub use solve::Equation;
pub use unit::{MAX_FACTORS, MAX_POWER, Unit};

use unit::Powers;

/// A named unit, one that inference has still to find, or a whole number such as the 5 of `mm/5`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Atom(u32);

impl Atom {
    const UNKNOWN: u32 = 1 << 31;
    const NUMBER: u32 = 1 << 30;

    fn number(number: i128) -> Option<Self> {
        u32::try_from(number).ok().filter(|&number| number < Self::NUMBER).map(|number| Self(Self::NUMBER | number))
    }

    fn as_number(self) -> Option<u64> {
        (self.0 & (Self::UNKNOWN | Self::NUMBER) == Self::NUMBER).then(|| (self.0 & !Self::NUMBER).into())
    }

    fn is_named(self) -> bool {
        self.0 < Self::NUMBER
    }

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
    /// What one of it is in other units. They are always older atoms.
    multiple: Option<(Factor, Unit)>,
    /// How many of it lie between its family's zero and its own: 273.15 for `celsius`.
    origin: Rational,
    /// It converts to its parts, but a product or a meet never takes it apart.
    stays_itself: bool,
    /// The atom over those that are never taken apart.
    roots: Rc<Powers>,
    /// The atom over those that are multiples of nothing. Two units convert if they agree in this.
    kind: Rc<Powers>,
}

impl Definition {
    fn root(name: &str, atom: Atom, kind: Powers) -> Self {
        let (name, kind) = (name.to_owned(), Rc::new(kind));
        let roots = Rc::clone(&kind);
        Self { name, family: atom, multiple: None, origin: Rational::ZERO, stays_itself: false, roots, kind }
    }
}

/// Every named unit of a program.
#[derive(Debug)]
pub struct Units(Vec<Definition>);

impl Default for Units {
    /// The first definition stands in for every unknown and number.
    fn default() -> Self {
        Self(vec![Definition::root("?", Atom(0), Powers::default())])
    }
}

impl Units {
    /// A unit that starts a family.
    pub fn root(&mut self, name: &str) -> Atom {
        let atom = Atom(self.0.len() as u32);
        self.0.push(Definition::root(name, atom, Powers::of(atom)));
        atom
    }

    /// A unit that is `factor` times another, and has the same zero.
    pub fn multiple(&mut self, name: &str, factor: Factor, of: Unit) -> Result<Atom, PowerTooLarge> {
        let atom = Atom(self.0.len() as u32);
        let mut definition = Definition::root(name, atom, self.kind(&of).ok_or(PowerTooLarge)?);
        definition.roots = Rc::new(self.spelt_out(&of, |it| &it.roots).ok_or(PowerTooLarge)?);
        if let Some(parent) = of.as_atom() {
            definition.family = self.family(parent);
            if self.has_origin(&of) {
                definition.origin = self.get(parent).origin.times(factor.value.pow(-1));
            }
        }
        definition.multiple = Some((factor, of));
        self.0.push(definition);
        Ok(atom)
    }

    /// Keeps a multiple of a product from being taken apart, so that `watt * hour` has no kilograms in it.
    pub fn keep_whole(&mut self, atom: Atom) {
        if self.family(atom) == atom {
            let definition = &mut self.0[atom.0 as usize];
            (definition.stays_itself, definition.roots) = (true, Rc::new(Powers::of(atom)));
        }
    }

    /// Another name for `unit`, which only messages tell from it.
    pub fn shorthand(&mut self, name: &str, unit: &Unit) -> Unit {
        unit.written_as(self.root(name))
    }

    fn get(&self, atom: Atom) -> &Definition {
        &self.0[if atom.is_named() { atom.0 as usize } else { 0 }]
    }

    pub fn name(&self, atom: Atom) -> &str {
        &self.get(atom).name
    }

    fn family(&self, atom: Atom) -> Atom {
        if atom.is_named() { self.get(atom).family } else { atom }
    }

    /// The basic units that a unit is made of in the end: `mm` for `litre/km`.
    pub fn roots<'u>(&'u self, unit: &'u Unit) -> impl Iterator<Item = Atom> + 'u {
        unit.powers().flat_map(|(atom, _)| self.get(atom).roots.0.iter().map(|&(root, _)| root))
    }

    /// Whether a unit holds a conversion factor, as `minute/hour`, `litre/cm^3` and `percent/year` do.
    pub fn has_inner_ratio(&self, unit: &Unit) -> bool {
        self.has_relatives(unit) || self.is_scale(unit) || self.has_proportion(unit)
    }

    /// Whether a unit is a number other than 1, as `percent` and `gram/kg` are.
    pub fn is_scale(&self, unit: &Unit) -> bool {
        !unit.is_one() && !unit.has_unknowns() && self.kind(unit).is_some_and(|kind| kind.0.is_empty())
    }

    /// Whether a unit is a number that states a share, unlike a `dozen`.
    pub fn is_ratio(&self, unit: &Unit) -> bool {
        (self.has_proportion(unit) || self.has_relatives(unit)) && self.is_scale(unit)
    }

    pub fn has_proportion(&self, unit: &Unit) -> bool {
        unit.powers().any(|(atom, _)| self.is_proportion(atom))
    }

    /// Whether the atom's family leads to an exact fraction of a plain number, as `percent` does.
    fn is_proportion(&self, atom: Atom) -> bool {
        self.get(self.family(atom)).multiple.as_ref().is_some_and(|(factor, of)| of.is_one() && factor.needs_rounding())
    }

    /// The factor of `unit` that is of `atom`'s family.
    fn relative(&self, unit: &Unit, atom: Atom) -> Option<(Atom, i32)> {
        unit.powers().find(|&(other, _)| self.family(other) == self.family(atom))
    }

    /// Whether the two have different units of one family.
    fn clash(&self, a: &Unit, b: &Unit) -> bool {
        a.powers().any(|(x, _)| b.powers().any(|(y, _)| x != y && self.family(x) == self.family(y)))
    }

    fn has_relatives(&self, unit: &Unit) -> bool {
        self.clash(unit, unit)
    }

    /// The units of an atom's family, the smallest first.
    pub fn family_of(&self, atom: Atom) -> impl Iterator<Item = Atom> {
        (0..self.0.len() as u32).map(Atom).filter(move |&other| self.family(other) == self.family(atom))
    }

    fn kind(&self, unit: &Unit) -> Option<Powers> {
        self.spelt_out(unit, |definition| &definition.kind)
    }

    fn spelt_out(&self, unit: &Unit, parts: impl Fn(&Definition) -> &Powers) -> Option<Powers> {
        unit.powers().try_fold(Powers::default(), |whole, (atom, power)| whole.times(parts(self.get(atom)), power))
    }
}
