//! Units and types as text.

use crate::check::Checker;
use crate::check::ty::{Base, Measure, Scalar, Ty};
use crate::program::Program;
use crate::stack::deeper;
use crate::syntax::{Field, is_word_byte};
use crate::units::{Unit, Units};

#[derive(Clone, Copy)]
pub struct Describer<'a> {
    pub program: &'a Program,
    pub units: &'a Units,
}

impl Describer<'_> {
    /// As written, and then in normal form where that differs: `vel/s = m*s^-2`.
    pub fn unit(self, unit: &Unit) -> String {
        let (written, normal) = (self.units.written(unit), self.units.normal_form(unit));
        if written == normal { written } else { format!("{written} = {normal}") }
    }

    /// For the headline of a mismatch.
    pub fn measure(self, measure: &Measure) -> String {
        match measure {
            Measure::Amount(unit) => self.unit(unit),
            Measure::Position(unit) if self.units.written(unit) != self.units.normal_form(unit) => {
                format!("coord({}) = coord({})", self.units.written(unit), self.units.normal_form(unit))
            }
            Measure::Position(_) => self.after_at(measure),
            _ => "1".to_owned(),
        }
    }

    /// As it is written after an `@`.
    pub fn after_at(self, measure: &Measure) -> String {
        let written = self.units.written(measure.unit().unwrap_or(&Unit::ONE));
        match measure {
            Measure::Position(_) => format!("coord({written})"),
            _ if measure.has_unit() && written.bytes().all(|byte| is_word_byte(byte) || byte == b'$') => written,
            _ => format!("({written})"),
        }
    }

    /// As a declaration would have it.
    pub fn ty(self, ty: &Ty) -> String {
        deeper(|| match ty {
            Ty::Error | Ty::Unknown => "any".to_owned(),
            Ty::Scalar(scalar) => format!("{}{}", qualifiers(scalar), self.number(scalar)),
            Ty::Set(member) => format!("{}set of {}", qualifiers(member), self.number(member)),
            Ty::Array(array) => {
                let index = |(dimension, index): (usize, &Scalar)| match array.binder(dimension) {
                    Some(binder) if binder.of == index.base => {
                        format!("{} of {}", self.program.name(binder.binding), self.number(index))
                    }
                    _ => self.number(index),
                };
                let indices: Vec<String> = array.indices.iter().enumerate().map(index).collect();
                format!("array[{}] of {}", indices.join(", "), self.ty(&array.element))
            }
            Ty::Fields(fields) => {
                let member = |(field, ty): &(Field, Ty)| match *field {
                    Field::Position(_) => self.ty(ty),
                    Field::Name(name) => format!("{}: {}", self.ty(ty), &self.program.tree.symbols[name]),
                };
                let members: Vec<String> = fields.members.iter().map(member).collect();
                let is_record = matches!(fields.members.first(), Some((Field::Name(_), _)));
                format!(
                    "{}{}({})",
                    if fields.is_opt { "opt " } else { "" },
                    if is_record { "record" } else { "tuple" },
                    members.join(", ")
                )
            }
        })
    }

    fn number(self, scalar: &Scalar) -> String {
        let base = match scalar.base {
            Base::Bool if !scalar.measure.has_unit() => "bool",
            Base::Bottom | Base::Bool | Base::Int => "int",
            Base::Enum(binding) => self.program.name(binding),
            Base::Float | Base::Floated => "float",
            Base::String => "string",
            Base::Ann => "ann",
            Base::Variable(variable) => &self.program.tree.symbols[variable.name],
        };
        if scalar.measure.has_unit() { format!("{base}@{}", self.after_at(&scalar.measure)) } else { base.to_owned() }
    }
}

fn qualifiers(scalar: &Scalar) -> &'static str {
    match (scalar.is_var, scalar.is_opt) {
        (true, true) => "var opt ",
        (true, false) => "var ",
        (false, true) => "opt ",
        (false, false) => "",
    }
}

impl Checker<'_> {
    pub(in crate::check) fn describe(&self) -> Describer<'_> {
        Describer { program: self.program, units: &self.found.units }
    }

    /// What is left of a type for MiniZinc, with or without its `var` and `opt`.
    pub(in crate::check) fn erased_type(&self, ty: &Ty, keep_qualifiers: bool) -> String {
        let plain = ty.map(|it, _| Scalar {
            is_var: it.is_var && keep_qualifiers,
            is_opt: it.is_opt && keep_qualifiers,
            ..Scalar::plain(it.base)
        });
        let without_binders = plain
            .as_array()
            .filter(|_| matches!(plain, Ty::Array(_)))
            .map(|it| Ty::array(it.indices.clone(), it.element.clone()));
        self.describe().ty(&without_binders.unwrap_or(plain))
    }
}
