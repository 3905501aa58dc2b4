//! The unit algebra of two small families, worked out here without mznu's own.

use std::fmt;

use num_rational::Ratio;

pub type Exact = Ratio<i128>;

/// A name, with the position of its parent and the factor to it. The first of a family is its root.
type Basic = (&'static str, usize, i128);

/// The factors are small, so that decisions stay within Gecode's 32 bits.
const FAMILIES: [(&str, [Basic; 5]); 2] = [
    ("length", [("bit", 0, 1), ("span", 0, 3), ("rod", 1, 4), ("pace", 0, 5), ("leap", 3, 2)]),
    ("period", [("tick", 0, 1), ("beat", 0, 2), ("bar", 1, 3), ("verse", 2, 2), ("lull", 1, 7)]),
];

pub fn declarations() -> String {
    let mut text = String::new();
    for (dimension, members) in FAMILIES {
        text += &format!("unit type {dimension}; unit {dimension}: {};\n", members[0].0);
        for &(name, parent, factor) in &members[1..] {
            text += &format!("unit {dimension}: {name} = {factor}@{};\n", members[parent].0);
        }
    }
    text
}

/// One member of each family, and its power. With power 0, the member is the root.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Unit {
    members: [usize; 2],
    pub powers: [i32; 2],
}

impl Unit {
    pub fn all(powers: [i32; 2]) -> Vec<Self> {
        let choices = |family: usize| 0..if powers[family] == 0 { 1 } else { FAMILIES[family].1.len() };
        choices(0).flat_map(|first| choices(1).map(move |second| Self { members: [first, second], powers })).collect()
    }

    /// The same basic units under other powers.
    pub fn with_powers(self, powers: [i32; 2]) -> Self {
        Self { members: [0, 1].map(|family| if powers[family] == 0 { 0 } else { self.members[family] }), powers }
    }

    /// From the member up to the root.
    fn lineage(self, family: usize) -> impl Iterator<Item = usize> {
        let parent = move |&member: &usize| (member != 0).then_some(FAMILIES[family].1[member].1);
        std::iter::successors(Some(self.members[family]), parent)
    }

    fn size(self) -> Exact {
        let in_roots = |family: usize| self.lineage(family).map(|member| FAMILIES[family].1[member].2).product();
        (0..2).map(|family| Exact::from_integer(in_roots(family)).pow(self.powers[family])).product()
    }

    pub fn factor_to(self, other: Self) -> Exact {
        self.size() / other.size()
    }

    pub fn meet(self, other: Self) -> Option<Self> {
        let member = |family: usize| {
            let (own, others) = (self.members[family], other.members[family]);
            let ancestor = self.lineage(family).find(|&it| other.lineage(family).any(|member| member == it))?;
            if self.powers[family] >= 0 {
                Some(ancestor)
            } else {
                (ancestor == own).then_some(others).or((ancestor == others).then_some(own))
            }
        };
        Some(Self { members: [member(0)?, member(1)?], ..self })
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let part = |family: usize| {
            let name = FAMILIES[family].1[self.members[family]].0;
            match self.powers[family] {
                0 => None,
                1 => Some(name.to_owned()),
                power => Some(format!("{name}^{power}")),
            }
        };
        let parts: Vec<String> = (0..2).filter_map(part).collect();
        write!(out, "({})", if parts.is_empty() { "1".to_owned() } else { parts.join("*") })
    }
}

pub const ROUNDINGS: [&str; 3] = ["floor", "ceil", "round"];

pub fn rounded(rounding: &str, value: Exact) -> i128 {
    let (floor, rest) = (value.numer().div_euclid(*value.denom()), value.numer().rem_euclid(*value.denom()));
    let goes_up = match rounding {
        "floor" => false,
        "ceil" => rest > 0,
        _ => 2 * rest > *value.denom() || 2 * rest == *value.denom() && floor >= 0,
    };
    floor + i128::from(goes_up)
}
