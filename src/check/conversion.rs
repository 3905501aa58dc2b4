//! What must be done to a value to bring it into another unit.

use crate::stack::deeper;
use crate::syntax::{ExprId, Field};
use crate::typing::Rounding;
use crate::units::Factor;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Conversion {
    Number(Scale),
    /// Member by member.
    Array(Box<Self>),
    /// Only possible where the set is written in place, so erasure never sees it.
    Set(Scale),
    /// Every field, with its conversion if it needs one.
    Fields(Vec<(Field, Option<Self>)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scale {
    pub factor: Factor,
    /// `None` keeps the operand's type, unless the factor is a float.
    pub rounding: Option<Rounding>,
    pub operand_is_int: bool,
}

/// `floor(u, e)` and its kin.
#[derive(Debug)]
pub struct ExplicitConversion {
    pub call: ExprId,
    pub operand: ExprId,
    pub conversion: Option<Conversion>,
    /// The parts of the operand at which it is applied.
    pub sites: Vec<Site>,
    /// The operand is an array that is written in place, and a downcast of the result can go to the same sites.
    pub has_site_for_each_member: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub expr: ExprId,
    /// In how many of the operand's arrays it lies.
    pub depth: usize,
}

impl Scale {
    /// Whether an int operand comes out as a float.
    pub fn gives_float(self) -> bool {
        self.rounding.map_or(self.factor.is_float, |rounding| rounding == Rounding::Float)
    }
}

impl Conversion {
    /// One downcast followed by another of the same value.
    pub fn then(self, next: Self) -> Self {
        let both = |first: Scale, next: Scale| Scale { factor: first.factor.times(next.factor), ..first };
        deeper(|| match (self, next) {
            (Self::Number(first), Self::Number(next)) => Self::Number(both(first, next)),
            (Self::Array(first), Self::Array(next)) => Self::Array(Box::new(first.then(*next))),
            (Self::Fields(first), Self::Fields(next)) => {
                let fields = first.into_iter().zip(next);
                Self::Fields(
                    fields.map(|((field, a), (_, b))| (field, a.into_iter().chain(b).reduce(Self::then))).collect(),
                )
            }
            (_, next) => next,
        })
    }

    /// The conversion of what lies inside this many arrays.
    pub fn of_members(&self, depth: usize) -> &Self {
        (0..depth).fold(self, |outer, _| if let Self::Array(member) = outer { member } else { outer })
    }

    /// Every part, outermost first.
    fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            match part {
                Self::Array(element) => pending.push(element),
                Self::Fields(fields) => pending.extend(fields.iter().rev().flat_map(|(_, field)| field)),
                Self::Number(_) | Self::Set(_) => {}
            }
            Some(part)
        })
    }

    pub fn scales(&self) -> impl Iterator<Item = Scale> {
        self.parts()
            .filter_map(|part| if let Self::Number(scale) | Self::Set(scale) = part { Some(*scale) } else { None })
    }

    /// Whether it is of a number or a flat array, for which there are generated functions.
    pub fn is_one_call(&self) -> bool {
        matches!(self, Self::Number(_)) || matches!(self, Self::Array(element) if matches!(**element, Self::Number(_)))
    }

    pub fn leaves_64_bits(&self) -> bool {
        self.scales().any(|scale| scale.factor.fraction().is_none())
    }

    pub fn rescales_a_set(&self) -> bool {
        self.parts().any(|part| matches!(part, Self::Set(_)))
    }
}

pub fn conversion_of(fields: &[(Field, Option<Conversion>)], field: Field) -> Option<&Conversion> {
    fields[fields.binary_search_by_key(&field, |&(field, _)| field).ok()?].1.as_ref()
}
