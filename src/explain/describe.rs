//! Units and types as text.

use crate::check::Checked;
use crate::check::unit_type::{Measure, Scalar, UnitType};
use crate::program::Program;
use crate::stack::deeper;
use crate::syntax::{BindingId, ExprId, Field, is_word_byte};
use crate::typing::{Base, Type, Typing};
use crate::units::Unit;

#[derive(Clone, Copy)]
pub struct Describer<'a> {
    pub program: &'a Program,
    pub typing: &'a Typing,
    pub checked: &'a Checked,
}

impl Describer<'_> {
    /// As written, and then in normal form where that differs: `vel/s = m*s^-2`.
    pub fn unit(self, unit: &Unit) -> String {
        let (written, normal) = (self.checked.space.units.written(unit), self.checked.space.units.normal_form(unit));
        if written == normal { written } else { format!("{written} = {normal}") }
    }

    /// For the headline of a mismatch.
    pub fn measure(self, measure: &Measure) -> String {
        match measure {
            Measure::Amount(unit) => self.unit(unit),
            Measure::Position(unit)
                if self.checked.space.units.written(unit) != self.checked.space.units.normal_form(unit) =>
            {
                format!(
                    "coord({}) = coord({})",
                    self.checked.space.units.written(unit),
                    self.checked.space.units.normal_form(unit)
                )
            }
            Measure::Position(_) | Measure::Columns(_) => self.after_at(measure),
            _ => "1".to_owned(),
        }
    }

    /// As it is written after an `@`.
    pub fn after_at(self, measure: &Measure) -> String {
        let written = self.checked.space.units.written(measure.unit().unwrap_or(&Unit::ONE));
        match measure {
            Measure::Position(_) => format!("coord({written})"),
            Measure::Columns(columns) => {
                let column = |it: &Measure| if it.has_unit() { self.after_at(it) } else { "1".to_owned() };
                format!("[{}]", columns.measures.iter().map(column).collect::<Vec<_>>().join(", "))
            }
            _ if measure.has_unit() && written.bytes().all(|byte| is_word_byte(byte) || byte == b'$') => written,
            _ => format!("({written})"),
        }
    }

    pub fn expr(self, expr: ExprId) -> String {
        self.ty(self.typing.expr(expr), self.checked.expr(expr))
    }

    pub fn binding(self, binding: BindingId) -> String {
        self.ty(self.typing.binding(binding), self.checked.binding(binding))
    }

    /// As a declaration would have it. `plain` gives the `var` and `opt`.
    pub fn ty(self, plain: &Type, ty: &UnitType) -> String {
        deeper(|| match ty {
            UnitType::Error | UnitType::Unknown => "any".to_owned(),
            UnitType::Scalar(scalar) => format!("{}{}", qualifiers(plain), self.number(scalar)),
            UnitType::Set(member) => format!("{}set of {}", qualifiers(plain), self.number(member)),
            UnitType::Array(array) => {
                let index = |(dimension, index): (usize, &Scalar)| match array.binder(dimension) {
                    Some(binder) if binder.of == index.base => {
                        format!("{} of {}", self.program.name(binder.binding), self.number(index))
                    }
                    _ => self.number(index),
                };
                let indices: Vec<String> = array.indices.iter().enumerate().map(index).collect();
                let element = plain.as_array().map_or(Type::Unknown, |plain| plain.element.clone());
                format!("array[{}] of {}", indices.join(", "), self.ty(&element, &array.element))
            }
            UnitType::Fields(fields) => {
                let member = |&(field, ref ty): &(Field, UnitType)| {
                    let plain = if let Type::Fields(plain) = plain { plain.get(field) } else { None };
                    let text = self.ty(plain.unwrap_or(&Type::Unknown), ty);
                    match field {
                        Field::Position(_) => text,
                        Field::Name(name) => format!("{text}: {}", &self.program.tree.symbols[name]),
                    }
                };
                let members: Vec<String> = fields.members.iter().map(member).collect();
                let is_record = matches!(fields.members.first(), Some((Field::Name(_), _)));
                format!(
                    "{}{}({})",
                    if plain.is_opt() { "opt " } else { "" },
                    if is_record { "record" } else { "tuple" },
                    members.join(", ")
                )
            }
        })
    }

    fn number(self, scalar: &Scalar) -> String {
        let base = match scalar.base {
            _ if scalar.is_floated => "float",
            Base::Bool if scalar.measure.has_unit() => "int",
            base => base.name(self.program),
        };
        if scalar.measure.has_unit() { format!("{base}@{}", self.after_at(&scalar.measure)) } else { base.to_owned() }
    }
}

fn qualifiers(plain: &Type) -> &'static str {
    match (plain.is_var(), plain.is_opt()) {
        (true, true) => "var opt ",
        (true, false) => "var ",
        (false, true) => "opt ",
        (false, false) => "",
    }
}
