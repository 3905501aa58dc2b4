//! How two unit types relate: their meet, and the downcast from one to the other.
//!
//! Takes types. Gives a type, a conversion or a [`Clash`], and reports nothing. Where a unit is unknown, it notes an
//! equation instead, which is all that tells inference from checking.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::conversion::{Conversion, Scale};
use super::numeric::NumericVariables;
use super::problem::{Clash, Part};
use super::space::{Mixing, UnitSpace};
use super::unit_type::{Array, Measure, Origin, Place, Scalar, UnitType};
use super::unknowns::{Force, Inference, Site, UnitEquation};
use crate::stack::deeper;
use crate::syntax::ExprId;
use crate::typing::{Base, Rounding};
use crate::units::{Atom, Factor, Rational, Unit};

#[derive(Debug, Default)]
pub struct Relations {
    pub space: UnitSpace,
    pub numeric: NumericVariables,
    pub inference: Inference,
    /// The root of each family within which something has been converted.
    pub converted: FxHashSet<Atom>,
    /// Each value with a bare literal in it, and the measure that the literal took.
    pub adoptions: Vec<(ExprId, Measure)>,
}

/// The parts of a [`Scalar`] that a conversion changes, besides its measure.
pub struct Magnitude {
    pub is_floated: bool,
    pub bound: Option<u32>,
}

impl Relations {
    /// A measure that the library or inference asks for, rather than the model.
    pub fn placed(&self, unit: Unit, origin: Origin) -> Measure {
        let stays_difference =
            origin == Origin::Position && self.inference.is_on() && !self.space.may_be_position(&unit);
        Measure::new(unit, if stays_difference { Origin::Difference } else { origin })
    }

    /// Notes that the unknown units in a type had better be plain.
    pub fn prefer_plain(&mut self, ty: &UnitType, wanted: &Unit, site: Site) {
        let Some(equations) = self.inference.gathering() else { return };
        ty.any_scalar(|scalar, place| {
            if let Some(got) = scalar.measure.unit().filter(|unit| unit.has_unknowns() && place == Place::Value) {
                let (got, wanted) = (got.clone(), wanted.clone());
                equations.units.push(UnitEquation { got, wanted, site, force: Force::PreferablyPlain });
            }
            false
        });
    }

    /// The type to which both are downcast.
    pub fn join(&mut self, a: &UnitType, b: &UnitType, mixing: Mixing) -> Result<UnitType, Clash> {
        Ok(match (a, b) {
            (UnitType::Error, _) | (_, UnitType::Error) => UnitType::Error,
            (UnitType::Scalar(a), UnitType::Scalar(b)) => UnitType::Scalar(self.join_scalars(a, b, mixing)?),
            (UnitType::Set(a), UnitType::Set(b)) => UnitType::Set(self.join_scalars(a, b, mixing)?),
            (UnitType::Scalar(Scalar { base: Base::Bottom, .. }), other)
            | (other, UnitType::Scalar(Scalar { base: Base::Bottom, .. })) => other.clone(),
            (UnitType::Fields(first), UnitType::Fields(second)) if let Some(pairs) = first.zip(second) => {
                let join =
                    |(field, a, b)| Ok((field, self.join(a, b, mixing).map_err(|it| it.in_part(Part::Field(field)))?));
                UnitType::fields(deeper(|| pairs.map(join).collect::<Result<_, Clash>>())?)
            }
            _ => match a.as_array().zip(b.as_array()) {
                Some((a, b)) => deeper(|| self.join_arrays(&a, &b, mixing))?,
                None if mixing == Mixing::Allowed => UnitType::Unknown,
                None => self.unrelated(a, b).map(|()| UnitType::Unknown)?,
            },
        })
    }

    fn join_scalars(&mut self, a: &Scalar, b: &Scalar, mixing: Mixing) -> Result<Scalar, Clash> {
        let measure = self.join_measures(&a.measure, &b.measure, mixing, a.is_float() || b.is_float())?;
        let (first, second) = (self.magnitude_in(a, &measure), self.magnitude_in(b, &measure));
        let bound = first.bound.zip(second.bound).map(|(a, b)| a.max(b));
        let base = a.base.join(b.base);
        let is_floated = (first.is_floated || second.is_floated) && base.is_int();
        Ok(Scalar { base, is_floated, measure, bound })
    }

    fn join_measures(&mut self, a: &Measure, b: &Measure, mixing: Mixing, in_floats: bool) -> Result<Measure, Clash> {
        let (a, b) = (self.beside(a, b), self.beside(b, a));
        match (a, b) {
            _ if a == b => Ok(a.clone()),
            (Measure::Free, other) | (other, Measure::Free) => Ok(other.clone()),
            (Measure::Bare, other) | (other, Measure::Bare) if mixing == Mixing::Forbidden => Ok(other.clone()),
            _ if mixing == Mixing::Allowed || *a == Measure::Mixed || *b == Measure::Mixed => Ok(Measure::Mixed),
            _ => {
                let (a, b) = (self.numeric.as_number(a), self.numeric.as_number(b));
                if let Some(unknown) = self.inference.gathering().and_then(|equations| equations.meeting_point(&a, &b))
                {
                    return Ok(unknown);
                }
                let units = a.unit().zip(b.unit()).filter(|_| a.is_position() == b.is_position());
                let meet = units.and_then(|(first, second)| self.meet(first, second, a.origin(), in_floats));
                meet.map(|meet| a.in_unit(meet)).ok_or_else(|| Clash::units(&a, &b))
            }
        }
    }

    pub fn meet(&self, a: &Unit, b: &Unit, origin: Origin, in_floats: bool) -> Option<Unit> {
        match origin {
            _ if in_floats => self.space.units.meet_of_floats(a, b),
            Origin::Position => self.space.units.meet_of_positions(a, b),
            _ => self.space.units.meet(a, b),
        }
    }

    /// The `1` of `1 + tax` is plain, under inference too.
    fn beside<'m>(&self, measure: &'m Measure, other: &Measure) -> &'m Measure {
        let is_beside_scale =
            matches!(measure, Measure::Bare) && other.unit().is_some_and(|it| self.space.units.is_scale(it));
        if is_beside_scale { const { &Measure::PLAIN } } else { measure }
    }

    /// What takes a number from one unit to another, before it is known whether that gives a float.
    pub fn scale(&self, from: &Measure, to: &Measure) -> Option<Scale> {
        let (units, (own, wanted)) = (&self.space.units, from.unit().zip(to.unit())?);
        let factor = units.conversion(own, wanted)?;
        let offset = if from.is_position() && to.is_position() { units.offset(own, wanted) } else { Rational::ZERO };
        Some(Scale { factor, offset, ..Scale::whole(1) })
    }

    /// A scalar after its conversion to `measure`.
    pub fn rescaled(&self, scalar: &Scalar, measure: &Measure) -> Scalar {
        let Magnitude { is_floated, bound } = self.magnitude_in(scalar, measure);
        Scalar { base: scalar.base, is_floated, measure: measure.clone(), bound }
    }

    pub fn magnitude_in(&self, scalar: &Scalar, measure: &Measure) -> Magnitude {
        let may_convert = |(from, to): (&Unit, &Unit)| from != to && !from.has_unknowns() && !to.has_unknowns();
        let is_converted = scalar.measure.unit().zip(measure.unit()).is_some_and(may_convert);
        match is_converted.then(|| self.scale(&scalar.measure, measure)).flatten() {
            Some(scale) => Magnitude {
                is_floated: scalar.is_floated || scale.factor.is_float && scalar.base.is_int(),
                bound: scalar.bound.map(|it| scale.bound(it)),
            },
            None => Magnitude { is_floated: scalar.is_floated, bound: scalar.bound },
        }
    }

    fn join_arrays(&mut self, a: &Array, b: &Array, mixing: Mixing) -> Result<UnitType, Clash> {
        if mixing == Mixing::Forbidden {
            self.match_indices(b, a, None)?;
        }
        let definite = |(a, b): (&Scalar, &Scalar)| if a.measure.adapts() { b.clone() } else { a.clone() };
        let has_same_rank = a.indices.len() == b.indices.len();
        let indices =
            if has_same_rank { a.indices.iter().zip(&b.indices).map(definite).collect() } else { a.indices.clone() };

        // They stay fine if they agree position by position.
        let (named, other) = if self.space.is_fine(a) { (a, b) } else { (b, a) };
        let aligned = self.space.aligned(other, named).ok().filter(|_| self.space.is_fine(named));
        if let Some(element) = aligned.and_then(|aligned| self.join(&named.element, &aligned, Mixing::Forbidden).ok())
            && mixing == Mixing::Forbidden
        {
            return Ok(UnitType::fine_array(indices, named.binders.clone(), element));
        }
        let (a, b) = (self.space.whole(a, mixing)?, self.space.whole(b, mixing)?);
        Ok(UnitType::array(indices, self.join(&a, &b, mixing)?))
    }

    /// How to convert a value: a float in either direction, and an int without rounding. `None` if it can stay.
    pub fn downcast(&mut self, from: &UnitType, to: &UnitType, site: Site) -> Result<Option<Conversion>, Clash> {
        Ok(match (from, to) {
            (UnitType::Error | UnitType::Scalar(Scalar { base: Base::Bottom, measure: Measure::Free, .. }), _)
            | (_, UnitType::Error) => None,
            (UnitType::Unknown, UnitType::Unknown) => None,
            (UnitType::Fields(from), UnitType::Fields(to)) if Rc::ptr_eq(from, to) => None,
            (UnitType::Scalar(from), UnitType::Scalar(to)) => {
                self.downcast_scalar(from, to, site)?.map(Conversion::Number)
            }
            (UnitType::Set(from), UnitType::Set(to)) => {
                // A set of ints stays one where it can, as it would without units.
                let stays_int = |scale: &Scale| from.is_int() && !scale.factor.is_float && is_whole(*scale);
                let scale = self.downcast_scalar(from, to, site)?;
                scale.map(|it| Conversion::Set(if stays_int(&it) { Scale { rounding: None, ..it } } else { it }))
            }
            (_, UnitType::Array(to)) if let Some(from) = from.as_array() => {
                self.match_indices(&from, to, Some(site))?;
                let element = self.space.aligned(&from, to)?;
                deeper(|| self.downcast(&element, &to.element, site))?
                    .map(|element| Conversion::Array(Box::new(element)))
            }
            (UnitType::Fields(first), UnitType::Fields(second)) if let Some(pairs) = first.zip(second) => {
                let field = |(field, from, to)| {
                    Ok((field, self.downcast(from, to, site).map_err(|it| it.in_part(Part::Field(field)))?))
                };
                let fields: Vec<_> = deeper(|| pairs.map(field).collect::<Result<_, Clash>>())?;
                fields.iter().any(|(_, conversion)| conversion.is_some()).then_some(Conversion::Fields(fields))
            }
            _ => {
                [from, to].into_iter().for_each(|ty| self.prefer_plain(ty, &Unit::ONE, site));
                self.unrelated(from, to).map(|()| None)?
            }
        })
    }

    fn downcast_scalar(&mut self, from: &Scalar, to: &Scalar, site: Site) -> Result<Option<Scale>, Clash> {
        if let Some(equations) = self.inference.gathering()
            && let Some(unit) = from.measure.unit().filter(|&unit| Some(unit) == to.measure.unit())
            && let Some(atom) = unit.as_atom()
        {
            *equations.agreements.entry(atom).or_default() += 1;
        }
        let own = self.beside(&from.measure, &to.measure);
        if matches!(own, Measure::Bare) && to.measure.has_unit() && self.inference.solution().is_some() {
            self.adoptions.push((site.value, to.measure.clone()));
        }
        if agree(own, &to.measure) {
            return if from.is_floated && to.is_int() { Err(Clash::FloatForInt) } else { Ok(None) };
        }
        if to.base == Base::Bool && from.base != Base::Bool && to.measure.is_plain() {
            return self.unrelated(&UnitType::Scalar(from.clone()), &UnitType::Unknown).map(|()| None);
        }
        let in_floats = from.is_float() || to.is_float();
        let (got, expected) = (self.numeric.as_number(own), self.numeric.as_number(&to.measure));
        let scale = self.automatic_scale(&got, &expected, site);
        let scale = scale.filter(|&scale| in_floats || scale.factor.is_float || is_whole(scale));
        let scale = scale.ok_or_else(|| Clash::units(&expected, &got))?;
        let becomes_float = from.is_floated || scale.factor.is_float && from.base.is_int();
        if becomes_float && to.is_int() {
            return Err(Clash::FloatForInt);
        }
        let rounding = (in_floats || scale.factor.is_float).then_some(Rounding::Float);
        let changes_nothing = scale.factor == Factor::ONE && !scale.has_offset();
        Ok((!changes_nothing).then_some(Scale { rounding, operand_is_int: from.is_int(), ..scale }))
    }

    fn automatic_scale(&mut self, got: &Measure, wanted: &Measure, site: Site) -> Option<Scale> {
        let (from, to) = got.unit().zip(wanted.unit())?;
        if self.equate(got, wanted, Some(site), Force::Value) {
            return Some(Scale::whole(1));
        }
        let scale = self.scale(got, wanted).filter(|_| may_share_origin(got, wanted))?;
        self.note_conversion(from, to);
        Some(scale)
    }

    /// Keeps inference out of the families in which two units differ.
    pub fn note_conversion(&mut self, from: &Unit, to: &Unit) {
        if let Some(ratio) = from.joined(to, -1) {
            self.converted.extend(self.space.units.roots(&ratio));
        }
    }

    /// Notes what two measures say about their unknowns. Tells whether one of the units is unknown.
    fn equate(&mut self, got: &Measure, wanted: &Measure, site: Option<Site>, force: Force) -> bool {
        let (Some(equations), Some(from), Some(to)) = (self.inference.gathering(), got.unit(), wanted.unit()) else {
            return false;
        };
        let has_unknown_unit = from.has_unknowns() || to.has_unknowns();
        let Some(site) = site else { return has_unknown_unit };
        if got.has_unit() && wanted.has_unit() {
            equations.same_origin(got.origin(), wanted.origin(), site.value);
        }
        if has_unknown_unit && from != to {
            equations.units.push(UnitEquation { got: from.clone(), wanted: to.clone(), site, force });
        }
        has_unknown_unit
    }

    /// Index sets are never rescaled.
    fn match_indices(&mut self, from: &Array, to: &Array, site: Option<Site>) -> Result<(), Clash> {
        let pairs = from.indices.iter().zip(&to.indices).filter(|_| from.indices.len() == to.indices.len());
        let as_enum = |index: &Scalar| if let Base::Enum(of) = index.base { Some(of) } else { None };
        let mut enums = pairs.clone().filter_map(|(from, to)| as_enum(from).zip(as_enum(to)));
        if let Some((got, expected)) =
            enums.find(|(got, expected)| got != expected && self.inference.solution().is_some())
        {
            return Err(Clash::Enums { expected, got });
        }
        for (from, to) in pairs.filter(|(from, to)| !agree(&from.measure, &to.measure)) {
            let (got, expected) = (self.numeric.as_number(&from.measure), self.numeric.as_number(&to.measure));
            let is_open = self.equate(&got, &expected, site, Force::Index);
            if !is_open && (got.unit() != expected.unit() || !may_share_origin(&got, &expected)) {
                return Err(Clash::Units { expected, got, part: Part::Index });
            }
        }
        Ok(())
    }

    /// Types that MiniZinc should refuse to combine are no concern of ours, unless there are units in them.
    fn unrelated(&mut self, a: &UnitType, b: &UnitType) -> Result<(), Clash> {
        if self.numeric.has_units_as_number(a) | self.numeric.has_units_as_number(b) {
            Err(Clash::Shape)
        } else {
            Ok(())
        }
    }
}

/// One that has overflowed is refused for that instead.
fn is_whole(scale: Scale) -> bool {
    [scale.factor.value, scale.offset].iter().all(|&number| number.is_whole() || number == Rational::TOO_LARGE)
}

fn agree(a: &Measure, b: &Measure) -> bool {
    [a, b].iter().any(|measure| measure.adapts() || matches!(measure, Measure::Mixed)) || a == b
}

fn may_share_origin(a: &Measure, b: &Measure) -> bool {
    a.origin() == b.origin() || !a.origin().is_known() || !b.origin().is_known()
}
