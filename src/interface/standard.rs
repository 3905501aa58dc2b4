//! A unit's exact size in the base units, which mean the same to every model and to its callers.

use serde_json::{Map, Value, json};

use crate::check::Checked;
use crate::program::Program;
use crate::units::{Atom, Rational, Unit, Units};

/// One for each family of `units.mzn`: that of the SI, where it has one.
#[rustfmt::skip]
pub const BASE_UNITS: &[&str] = &[
    "kg", "m", "s", "ampere", "kelvin", "radian", "bit", "month",
    "dollar", "euro", "pound_sterling", "swiss_franc", "yen", "yuan", "rupee", "canadian_dollar", "australian_dollar",
];

pub struct Bases<'a> {
    units: &'a Units,
    bases: Vec<Base<'a>>,
}

struct Base<'a> {
    name: &'static str,
    unit: &'a Unit,
    /// The smallest unit of its family.
    root: Atom,
}

impl<'a> Bases<'a> {
    /// They are the library's, whatever the model calls by their names.
    pub fn of(program: &Program, checked: &'a Checked) -> Self {
        let units = &checked.space.units;
        let base = |&name: &&'static str| {
            let item = program.unit_names.standard(program.tree.symbols.get(name)?)?;
            let unit = checked.outside_units.get(&item)?;
            Some(Base { name, unit, root: units.in_roots(unit)?.as_atom()? })
        };
        Self { units, bases: BASE_UNITS.iter().filter_map(base).collect() }
    }

    /// `None` if the unit has a count in it, or a family of the model's own.
    pub fn describe(&self, unit: &Unit, is_position: bool) -> Option<Value> {
        let roots = self.units.in_roots(unit)?;
        let (mut product, mut powers) = (Unit::ONE, Map::new());
        for base in &self.bases {
            let power = roots.power_of(base.root);
            if power != 0 {
                product = self.units.times(&product, base.unit, power).ok()?;
                powers.insert(base.name.into(), power.into());
            }
        }
        let factor = self.units.conversion(unit, &product)?.value;
        let offset = if is_position { self.units.offset(unit, &product) } else { Rational::ZERO };
        // As strings, since a reader of JSON may take any number for a float.
        let [factor, offset] = [factor, offset].map(|number| number.parts().map(|_| number.to_string()));
        Some(json!({"factor": factor?, "offset": offset?, "units": powers}))
    }
}
