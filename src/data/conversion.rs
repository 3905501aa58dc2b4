//! From the unit that data names to the one that is declared.

use num_rational::BigRational;

use super::problem::{Fault, Mismatch};
use super::scale::{self, Scale};
use super::unit_text;
use super::value::Notation;
use crate::check::Checked;
use crate::check::unit_type::{Measure, UnitType};
use crate::program::{Program, UnitName};
use crate::source::Role;
use crate::syntax::Symbol;
use crate::typing::Base;
use crate::units::{Rational, Unit};

#[derive(Debug)]
pub struct Conversion {
    pub scale: Scale,
    pub units: Mismatch,
}

impl Conversion {
    /// Adds the converted literal to `plain`.
    #[inline]
    pub fn write(&self, literal: &str, base: Base, notation: Notation, plain: &mut String) -> Result<(), Fault> {
        let refusal = |fault| match fault {
            scale::Fault::Malformed => Fault::NotLiteral,
            _ => Fault::Number(fault, self.units.clone()),
        };
        if base == Base::Float {
            let (float, mut digits) = (self.scale.float(literal).map_err(refusal)?, ryu::Buffer::new());
            // An int stays one where it can, so that a range of them can still fill an array.
            let stays = notation == Notation::Dzn && self.scale.is_identity;
            plain.push_str(if stays { literal } else { digits.format_finite(float) });
            return Ok(());
        }
        let int = self.scale.int(literal).map_err(refusal)?;
        if notation == Notation::Json && i32::try_from(int).is_err() {
            return Err(Fault::BeyondJson(int, self.units.clone()));
        }
        plain.push_str(itoa::Buffer::new().format(int));
        Ok(())
    }
}

/// The units that the data of one parameter can name.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub program: &'a Program,
    pub checked: &'a Checked,
    /// The parameter's type.
    pub ty: &'a UnitType,
}

/// The measure of each column, or the one of all numbers.
pub fn columns(measure: &Measure) -> &[Measure] {
    if let Measure::Columns(columns) = measure { &columns.measures } else { std::slice::from_ref(measure) }
}

impl Scope<'_> {
    /// For each of the columns of `declared`.
    pub fn conversions(self, unit: &str, declared: &Measure) -> Result<Vec<Result<Conversion, Fault>>, Fault> {
        let given = unit_text::parse(unit, &self.checked.space.units, &|name| self.unit_named(name));
        let (given, declared) = (given.map_err(Fault::Unit)?, columns(declared));
        if given.len() > 1 && given.len() != declared.len() {
            return Err(Fault::ColumnCount { expected: declared.len(), got: given.len() });
        }
        Ok(given.iter().cycle().zip(declared).map(|(given, declared)| self.conversion(given, declared)).collect())
    }

    fn unit_named(self, name: &str) -> Option<Unit> {
        let name = self.program.tree.symbols.get(name)?;
        if let Some(of) = self.index_named(name) {
            return Some(self.checked.space.count(of));
        }
        match self.program.unit_names.get(name, Role::Data)? {
            UnitName::Enum(binding) => Some(self.checked.space.count(Base::Enum(binding))),
            UnitName::Declared(item) => self.checked.outside_units.get(&item).cloned(),
        }
    }

    /// The `d` of `array[d of DISH]`, which in data is a count of its enum.
    fn index_named(self, name: Symbol) -> Option<Base> {
        let mut found = None;
        self.ty.any_part(&mut |part| {
            let UnitType::Array(array) = part else { return false };
            let mut binders = array.binders.iter().flatten();
            found = binders.find(|it| self.program.tree[it.binding].name.symbol == name).map(|it| it.of);
            found.is_some()
        });
        found
    }

    /// The declaration tells whether a number is a position, so data need not.
    fn conversion(self, given: &Measure, declared: &Measure) -> Result<Conversion, Fault> {
        let space = &self.checked.space;
        let units = Mismatch { expected: declared.settled(), got: given.clone() };
        let [from, to] = [given, declared].map(|measure| measure.unit().unwrap_or(&Unit::ONE));
        let Some(factor) = space.units.conversion(from, &space.coarsen_freely(to, |_, _| true)) else {
            return Err(Fault::Mismatch(units));
        };
        // `20@celsius` for a difference in kelvin could mean 20 or 293.15.
        if (given.is_position() || space.units.has_origin(from)) && !declared.is_position() {
            return Err(Fault::PositionForDifference(units));
        }
        let offset = if declared.is_position() { space.units.offset(from, to) } else { Rational::ZERO };
        let widened =
            |number: Rational| number.parts().map(|(above, below)| BigRational::new(above.into(), below.into()));
        let Some((factor, offset)) = widened(factor.value).zip(widened(offset)) else {
            return Err(Fault::FactorTooLarge(units));
        };
        Ok(Conversion { scale: Scale::new(factor, offset), units })
    }
}
