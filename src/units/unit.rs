//! Products of powers of atoms, and how they are written.

use std::rc::Rc;

use super::{Atom, Units};

pub const MAX_POWER: i32 = 1000;
pub const MAX_FACTORS: usize = 100;

/// Atoms with their non-zero powers, in the order of first appearance.
#[derive(Clone, Debug, Default)]
pub(super) struct Powers(pub Vec<(Atom, i32)>);

impl Powers {
    pub fn of(atom: Atom) -> Self {
        Self(vec![(atom, 1)])
    }

    /// `self * other^exponent`, or `None` past [`MAX_POWER`] or [`MAX_FACTORS`].
    pub fn times(mut self, other: &Self, exponent: i32) -> Option<Self> {
        for &(atom, power) in &other.0 {
            let position = self.0.iter().position(|&(known, _)| known == atom).unwrap_or_else(|| {
                self.0.push((atom, 0));
                self.0.len() - 1
            });
            let sum = power.checked_mul(exponent)?.checked_add(self.0[position].1)?;
            self.0[position].1 = Some(sum).filter(|sum| (-MAX_POWER..=MAX_POWER).contains(sum))?;
        }
        self.0.retain(|&(_, power)| power != 0);
        (self.0.len() <= MAX_FACTORS).then_some(self)
    }

    fn root(&self, degree: i32) -> Option<Self> {
        let divided = self.0.iter().map(|&(atom, power)| (power % degree == 0).then_some((atom, power / degree)));
        divided.collect::<Option<_>>().map(Self)
    }
}

impl PartialEq for Powers {
    fn eq(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.0.iter().all(|factor| other.0.contains(factor))
    }
}

/// A unit in normal form, which also remembers the names that the modeller wrote. Equality ignores those.
///
/// A unit is *left over* if arithmetic gave it and a simpler one measures the same, as `dollar*minute/hour`. Equality
/// ignores that too, and so does every factor: it only says where a value should go once that is exact.
#[derive(Clone, Debug, Default)]
pub struct Unit(Option<Rc<Forms>>);

#[derive(Debug)]
struct Forms {
    normal: Powers,
    written: Powers,
    simpler: Option<Unit>,
}

static NO_POWERS: Powers = Powers(Vec::new());

impl Unit {
    pub const ONE: Self = Self(None);

    fn new(normal: Powers, written: Powers) -> Self {
        Self((!normal.0.is_empty()).then(|| Rc::new(Forms { normal, written, simpler: None })))
    }

    pub(super) fn from_normal(normal: Powers) -> Self {
        Self::new(normal.clone(), normal)
    }

    pub(super) fn normal(&self) -> &Powers {
        self.0.as_ref().map_or(&NO_POWERS, |forms| &forms.normal)
    }

    fn written(&self) -> &Powers {
        self.0.as_ref().map_or(&NO_POWERS, |forms| &forms.written)
    }

    pub(super) fn written_as(&self, name: Atom) -> Self {
        Self::new(self.normal().clone(), Powers::of(name))
    }

    pub(super) fn left_over_from(&self, simpler: Self) -> Self {
        let simpler = Some(simpler.simplest()).filter(|&simpler| simpler != self).cloned();
        match &self.0 {
            Some(forms) if simpler.is_some() || forms.simpler.is_some() => {
                Self(Some(Rc::new(Forms { normal: forms.normal.clone(), written: forms.written.clone(), simpler })))
            }
            _ => self.clone(),
        }
    }

    /// `self`, which is made from `source`, is left over from what `change` makes of the simplest form of that.
    fn following(self, source: &Self, change: impl FnOnce(&Self) -> Option<Self>) -> Self {
        if !source.is_left_over() {
            return self;
        }
        change(source.simplest()).map_or(self.clone(), |simpler| self.left_over_from(simpler))
    }

    /// One of so many equal parts of it.
    pub(super) fn divided(&self, parts: i128) -> Option<Self> {
        if parts == 1 {
            return Some(self.clone());
        }
        Some(self.joined(&Atom::number(parts)?.into(), -1)?.left_over_from(self.clone()))
    }

    pub fn is_left_over(&self) -> bool {
        self.0.as_ref().is_some_and(|forms| forms.simpler.is_some())
    }

    /// Itself, unless it is left over.
    pub fn simplest(&self) -> &Self {
        self.0.as_ref().and_then(|forms| forms.simpler.as_ref()).unwrap_or(self)
    }

    /// Whether it is written with other names than those of its normal form.
    pub fn has_shorthand(&self) -> bool {
        self.written() != self.normal()
    }

    pub fn is_one(&self) -> bool {
        self.0.is_none()
    }

    pub fn powers(&self) -> impl Iterator<Item = (Atom, i32)> + Clone + '_ {
        self.normal().0.iter().copied()
    }

    pub fn has_unknowns(&self) -> bool {
        self.powers().any(|(atom, _)| atom.is_unknown())
    }

    /// With other atoms, no two of which may be the same.
    pub fn renamed(&self, mut rename: impl FnMut(Atom) -> Atom) -> Self {
        let renamed = Powers(self.powers().map(|(atom, power)| (rename(atom), power)).collect());
        if renamed == *self.normal() { self.clone() } else { Self::from_normal(renamed) }
    }

    pub fn power_of(&self, atom: Atom) -> i32 {
        self.powers().find(|&(known, _)| known == atom).map_or(0, |(_, power)| power)
    }

    pub fn as_atom(&self) -> Option<Atom> {
        match self.normal().0[..] {
            [(atom, 1)] => Some(atom),
            _ => None,
        }
    }

    /// Whether it is a part of `whole`, other than `1`.
    pub fn divides(&self, whole: &Self) -> bool {
        !self.is_one() && self.powers().all(|(atom, power)| whole.power_of(atom) / power >= 1)
    }

    /// `self * other^exponent`, with no regard to families.
    pub fn joined(&self, other: &Self, exponent: i32) -> Option<Self> {
        if other.is_one() {
            return Some(self.clone());
        }
        if self.is_one() && exponent == 1 {
            return Some(other.clone());
        }
        let normal = self.normal().clone().times(other.normal(), exponent)?;
        let written = self.written().clone().times(other.written(), exponent).unwrap_or_else(|| normal.clone());
        let source = if self.is_left_over() { self } else { other };
        Some(Self::new(normal, written).following(source, |_| self.simplest().joined(other.simplest(), exponent)))
    }

    /// `None` if a power passes [`MAX_POWER`].
    pub fn pow(&self, exponent: i32) -> Option<Self> {
        Self::ONE.joined(self, exponent)
    }

    /// `None` unless `degree` divides every power.
    pub fn root(&self, degree: i32) -> Option<Self> {
        let normal = self.normal().root(degree)?;
        let written = self.written().root(degree).unwrap_or_else(|| normal.clone());
        Some(Self::new(normal, written).following(self, |simpler| simpler.root(degree)))
    }

    /// The part made of the atoms that `keeps` accepts.
    pub fn filter(&self, keeps: impl Fn(Atom, i32) -> bool) -> Self {
        self.kept(&keeps).following(self, |simpler| Some(simpler.kept(&keeps)))
    }

    fn kept(&self, keeps: &impl Fn(Atom, i32) -> bool) -> Self {
        let kept =
            |powers: &Powers| Powers(powers.0.iter().copied().filter(|&(atom, power)| keeps(atom, power)).collect());
        if self.powers().all(|(atom, power)| keeps(atom, power)) {
            return self.clone();
        }
        let dropped_as_written =
            self.powers().all(|factor| keeps(factor.0, factor.1) || self.written().0.contains(&factor));
        Self::new(kept(self.normal()), kept(if dropped_as_written { self.written() } else { self.normal() }))
    }
}

impl From<Atom> for Unit {
    fn from(atom: Atom) -> Self {
        Self::from_normal(Powers::of(atom))
    }
}

impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Some(own), Some(other)) => Rc::ptr_eq(own, other) || own.normal == other.normal,
            (own, other) => own.is_none() && other.is_none(),
        }
    }
}

impl Units {
    /// The unit of the same kind that is made of roots alone.
    pub fn in_roots(&self, unit: &Unit) -> Option<Unit> {
        self.kind(unit).map(Unit::from_normal)
    }

    /// As the modeller would write it: `vel/s`.
    pub fn written(&self, unit: &Unit) -> String {
        let mut text = String::new();
        let mut factors = unit.written().0.clone();
        if unit.is_left_over() || factors.first().is_some_and(|&(_, power)| power < 0) {
            factors.sort_by_key(|&(_, power)| power < 0);
        }
        for (atom, power) in factors {
            text.push_str(match (text.is_empty(), power < 0) {
                (true, false) => "",
                (true, true) => "1/",
                (false, false) => "*",
                (false, true) => "/",
            });
            text.push_str(&self.raised(atom, power.abs()));
        }
        if text.is_empty() { "1".to_owned() } else { text }
    }

    /// Over basic units: `m*s^-2`.
    pub fn normal_form(&self, unit: &Unit) -> String {
        let factors: Vec<String> = unit.powers().map(|(atom, power)| self.raised(atom, power)).collect();
        if factors.is_empty() { "1".to_owned() } else { factors.join("*") }
    }

    pub fn raised(&self, atom: Atom, power: i32) -> String {
        let name = atom.as_number().map_or_else(|| self.name(atom).to_owned(), |number| number.to_string());
        if power == 1 { name } else { format!("{name}^{power}") }
    }
}
