//! What must be done to a value to bring it into another unit.

use crate::stack::deeper;
use crate::syntax::{ExprId, Field};
use crate::typing::Rounding;
use crate::units::{Factor, Rational};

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
    /// Added after the factor, where a position moves to another origin.
    pub offset: Rational,
    /// `None` is for an int that stays one, by a whole factor and offset.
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
    /// For an int.
    pub fn whole(factor: u64) -> Self {
        Self { factor: Factor::int(factor), offset: Rational::ZERO, rounding: None, operand_is_int: true }
    }

    pub fn gives_float(self) -> bool {
        self.rounding == Some(Rounding::Float)
    }

    pub fn has_offset(self) -> bool {
        self.offset != Rational::ZERO
    }

    /// `[up, plus, down]`, such that the result is `(up * e + plus) / down`. Only floats may go past 64 bits.
    pub fn terms(self) -> Option<[i128; 3]> {
        let (up, down) = self.factor.value.parts()?;
        let (plus, parts) = self.offset.times(Rational::int(down)).parts()?;
        let terms = [up.checked_mul(parts)?, plus, down.checked_mul(parts)?];
        (self.gives_float() || terms.iter().all(|term| i64::try_from(term.abs()).is_ok())).then_some(terms)
    }

    /// The largest magnitude of the result, given that of the operand.
    pub fn bound(self, operand: u32) -> u32 {
        let scaled = Rational::int(operand.into()).times(self.factor.value).to_float();
        let bound = scaled.zip(self.offset.to_float()).map(|(scaled, offset)| scaled + offset.abs());
        bound.map_or(u32::MAX, |bound| bound.ceil() as u32)
    }

    fn then(self, next: Self) -> Self {
        Self {
            factor: self.factor.times(next.factor),
            offset: self.offset.times(next.factor.value).plus(next.offset),
            rounding: self.rounding.or(next.rounding),
            operand_is_int: self.operand_is_int,
        }
    }
}

impl Conversion {
    /// One automatic conversion followed by another of the same value.
    pub fn then(self, next: Self) -> Self {
        deeper(|| match (self, next) {
            (Self::Number(first), Self::Number(next)) => Self::Number(first.then(next)),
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
        self.scales().any(|scale| scale.terms().is_none())
    }

    pub fn has_offset(&self) -> bool {
        self.scales().any(Scale::has_offset)
    }

    pub fn rescales_a_set(&self) -> bool {
        self.parts().any(|part| matches!(part, Self::Set(_)))
    }
}

pub fn conversion_of(fields: &[(Field, Option<Conversion>)], field: Field) -> Option<&Conversion> {
    fields[fields.binary_search_by_key(&field, |&(field, _)| field).ok()?].1.as_ref()
}
