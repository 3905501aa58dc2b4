//! How two types relate: their meet, and the downcast from one to the other. Nothing is reported here.

use std::rc::Rc;

use super::Checker;
use super::conversion::{Conversion, Scale};
use super::fine::Cancellation;
use super::ty::{Array, Base, Measure, Scalar, Ty};
use crate::stack::deeper;
use crate::syntax::Field;
use crate::units::{Factor, ProductError};

/// Why two types do not go together.
#[derive(Clone, Debug)]
pub enum Clash {
    Units {
        expected: Measure,
        got: Measure,
        part: Part,
    },
    /// A float factor where an int is required.
    FloatForInt,
    Cancels(Cancellation),
    /// A signature multiplies units that cannot be multiplied.
    Product(ProductError),
    /// They differ as plain MiniZinc types, or one is unknown.
    Shape,
}

/// Where in a value two units differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Value,
    Index,
    Field(Field),
}

impl Clash {
    pub fn units(expected: &Measure, got: &Measure) -> Self {
        Self::Units { expected: expected.clone(), got: got.clone(), part: Part::Value }
    }

    fn in_part(self, part: Part) -> Self {
        match self {
            Self::Units { expected, got, part: Part::Value } => Self::Units { expected, got, part },
            other => other,
        }
    }
}

impl From<Cancellation> for Clash {
    fn from(cancellation: Cancellation) -> Self {
        Self::Cancels(cancellation)
    }
}

/// What becomes of numbers in different units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blend {
    Meet,
    Mix,
}

impl Checker<'_> {
    /// The type to which both are downcast.
    pub(super) fn join(&mut self, a: &Ty, b: &Ty, blend: Blend) -> Result<Ty, Clash> {
        Ok(match (a, b) {
            (Ty::Error, _) | (_, Ty::Error) => Ty::Error,
            (Ty::Scalar(a), Ty::Scalar(b)) => Ty::Scalar(self.join_scalars(a, b, blend)?),
            (Ty::Set(a), Ty::Set(b)) => Ty::Set(self.join_scalars(a, b, blend)?),
            (Ty::Scalar(Scalar { base: Base::Bottom, .. }), other)
            | (other, Ty::Scalar(Scalar { base: Base::Bottom, .. })) => {
                other.clone().with_opt(a.is_opt() || b.is_opt())
            }
            (Ty::Fields(first), Ty::Fields(second)) if let Some(pairs) = first.zip(second) => {
                let join =
                    |(field, a, b)| Ok((field, self.join(a, b, blend).map_err(|it| it.in_part(Part::Field(field)))?));
                Ty::fields(deeper(|| pairs.map(join).collect::<Result<_, Clash>>())?, first.is_opt || second.is_opt)
            }
            _ => match a.as_array().zip(b.as_array()) {
                Some((a, b)) => deeper(|| self.join_arrays(&a, &b, blend))?,
                None if blend == Blend::Mix => Ty::Unknown,
                None => self.unrelated(a, b).map(|()| Ty::Unknown)?,
            },
        })
    }

    pub(super) fn join_scalars(&mut self, a: &Scalar, b: &Scalar, blend: Blend) -> Result<Scalar, Clash> {
        let measure = self.join_measures(&a.measure, &b.measure, blend)?;
        let (a, b) = (self.rescaled(a, &measure), self.rescaled(b, &measure));
        let bound = a.bound.zip(b.bound).map(|(a, b)| a.max(b));
        Ok(Scalar {
            base: a.base.join(b.base),
            is_var: a.is_var || b.is_var,
            is_opt: a.is_opt || b.is_opt,
            measure,
            bound,
        })
    }

    fn join_measures(&mut self, a: &Measure, b: &Measure, blend: Blend) -> Result<Measure, Clash> {
        match (a, b) {
            _ if a == b => Ok(a.clone()),
            (Measure::Free, other) | (other, Measure::Free) => Ok(other.clone()),
            _ if blend == Blend::Mix || *a == Measure::Mixed || *b == Measure::Mixed => Ok(Measure::Mixed),
            _ => {
                let (a, b) = (self.facts.as_number(a), self.facts.as_number(b));
                let units = a.unit().zip(b.unit()).filter(|_| a.is_position() == b.is_position());
                let meet = units.and_then(|(a, b)| self.found.units.meet(a, b));
                meet.map(|meet| a.in_unit(meet)).ok_or_else(|| Clash::units(&a, &b))
            }
        }
    }

    /// A scalar after its downcast to `measure`.
    pub(super) fn rescaled(&self, scalar: &Scalar, measure: &Measure) -> Scalar {
        let units = scalar.measure.unit().zip(measure.unit());
        let factor = units.and_then(|(from, to)| self.found.units.downcast(from, to)).unwrap_or(Factor::ONE);
        let scale = |bound: u32| Some(bound.saturating_mul(u32::try_from(factor.fraction()?.0).unwrap_or(u32::MAX)));
        let base = if factor.is_float && scalar.base.is_int() { Base::Floated } else { scalar.base };
        Scalar { base, measure: measure.clone(), bound: scalar.bound.and_then(scale), ..*scalar }
    }

    fn join_arrays(&mut self, a: &Array, b: &Array, blend: Blend) -> Result<Ty, Clash> {
        if blend == Blend::Meet {
            self.match_indices(b, a)?;
        }
        let definite = |(a, b): (&Scalar, &Scalar)| if a.measure == Measure::Free { b.clone() } else { a.clone() };
        let has_same_rank = a.indices.len() == b.indices.len();
        let indices =
            if has_same_rank { a.indices.iter().zip(&b.indices).map(definite).collect() } else { a.indices.clone() };

        // They stay fine if they agree position by position.
        let (named, other) = if self.is_fine(a) { (a, b) } else { (b, a) };
        let aligned = self.aligned(other, named).ok().filter(|_| self.is_fine(named));
        if let Some(element) = aligned.and_then(|aligned| self.join(&named.element, &aligned, Blend::Meet).ok())
            && blend == Blend::Meet
        {
            return Ok(Ty::fine_array(indices, named.binders.clone(), element));
        }
        let (a, b) = (self.whole(a, blend)?, self.whole(b, blend)?);
        Ok(Ty::array(indices, self.join(&a, &b, blend)?))
    }

    /// How to downcast a value. `None` if it can stay as it is.
    pub(super) fn downcast(&mut self, from: &Ty, to: &Ty) -> Result<Option<Conversion>, Clash> {
        Ok(match (from, to) {
            (Ty::Error | Ty::Scalar(Scalar { base: Base::Bottom, measure: Measure::Free, .. }), _) | (_, Ty::Error) => {
                None
            }
            (Ty::Unknown, Ty::Unknown) => None,
            (Ty::Fields(from), Ty::Fields(to)) if Rc::ptr_eq(from, to) => None,
            (Ty::Scalar(from), Ty::Scalar(to)) => self.downcast_scalar(from, to)?.map(Conversion::Number),
            (Ty::Set(from), Ty::Set(to)) => self.downcast_scalar(from, to)?.map(Conversion::Set),
            (_, Ty::Array(to)) if let Some(from) = from.as_array() => {
                self.match_indices(&from, to)?;
                let element = self.aligned(&from, to)?;
                deeper(|| self.downcast(&element, &to.element))?.map(|element| Conversion::Array(Box::new(element)))
            }
            (Ty::Fields(first), Ty::Fields(second)) if let Some(pairs) = first.zip(second) => {
                let field = |(field, from, to)| {
                    Ok((field, self.downcast(from, to).map_err(|it| it.in_part(Part::Field(field)))?))
                };
                let fields: Vec<_> = deeper(|| pairs.map(field).collect::<Result<_, Clash>>())?;
                fields.iter().any(|(_, conversion)| conversion.is_some()).then_some(Conversion::Fields(fields))
            }
            _ => self.unrelated(from, to).map(|()| None)?,
        })
    }

    fn downcast_scalar(&mut self, from: &Scalar, to: &Scalar) -> Result<Option<Scale>, Clash> {
        let factor = if agree(&from.measure, &to.measure) {
            Factor::ONE
        } else if to.base == Base::Bool && from.base != Base::Bool && to.measure.is_plain() {
            return self.unrelated(&Ty::Scalar(from.clone()), &Ty::Unknown).map(|()| None);
        } else {
            let (got, expected) = (self.facts.as_number(&from.measure), self.facts.as_number(&to.measure));
            let units = got.unit().zip(expected.unit()).filter(|_| got.is_position() == expected.is_position());
            units
                .and_then(|(from, to)| self.found.units.downcast(from, to))
                .ok_or_else(|| Clash::units(&expected, &got))?
        };
        let becomes_float = from.base == Base::Floated || factor.is_float && from.base.is_int();
        if becomes_float && to.base.is_int() {
            return Err(Clash::FloatForInt);
        }
        Ok((factor != Factor::ONE).then_some(Scale { factor, rounding: None, operand_is_int: from.base.is_int() }))
    }

    /// Index sets are never rescaled.
    fn match_indices(&mut self, from: &Array, to: &Array) -> Result<(), Clash> {
        let pairs = from.indices.iter().zip(&to.indices).filter(|_| from.indices.len() == to.indices.len());
        for (from, to) in pairs.filter(|(from, to)| !agree(&from.measure, &to.measure)) {
            let (got, expected) = (self.facts.as_number(&from.measure), self.facts.as_number(&to.measure));
            if got != expected {
                return Err(Clash::Units { expected, got, part: Part::Index });
            }
        }
        Ok(())
    }

    /// Types that MiniZinc should refuse to combine are no concern of ours, unless there are units in them.
    fn unrelated(&mut self, a: &Ty, b: &Ty) -> Result<(), Clash> {
        if self.facts.has_units_as_number(a) | self.facts.has_units_as_number(b) { Err(Clash::Shape) } else { Ok(()) }
    }
}

fn agree(a: &Measure, b: &Measure) -> bool {
    a == b || [a, b].iter().any(|measure| matches!(measure, Measure::Free | Measure::Mixed))
}
