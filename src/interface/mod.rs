//! The inputs, the outputs and the objective of a model, with their units.
//!
//! Takes a checked program. Gives JSON in the shape of MiniZinc's own interface, with a unit on each number.

mod sections;
mod standard;

use serde_json::{Map, Value, json};

pub use standard::BASE_UNITS;

use self::sections::{Section, Sections};
use self::standard::Bases;
use crate::check::Checked;
use crate::check::unit_type::{Measure, Scalar, UnitType};
use crate::program::Program;
use crate::stack::deeper;
use crate::syntax::{BindingId, Field, Item};
use crate::typing::{Base, Type, Typing};
use crate::units::Unit;

/// Deeper types are not described, since JSON is written by recursion.
const MAX_DEPTH: usize = 50;

/// The program must have been asked for the [`BASE_UNITS`].
pub fn describe(program: &Program, typing: &Typing, checked: &Checked) -> Value {
    let describer = Describer { program, typing, checked, bases: Bases::of(program, checked) };
    let sections = Sections::of(program, typing);
    let mut interface = json!({"type": "interface", "input": {}, "output": {}, "other": {}, "objective": null});
    for item in &program.tree.items {
        let &Item::Binding(binding) = item else { continue };
        let place = match sections.section(binding) {
            Some(Section::Input) => &mut interface["input"][program.name(binding)],
            Some(Section::Output) => &mut interface["output"][program.name(binding)],
            Some(Section::Other) => &mut interface["other"][program.name(binding)],
            Some(Section::Objective) => &mut interface["objective"],
            None => continue,
        };
        *place = describer.binding(binding).into();
    }
    interface
}

type Object = Map<String, Value>;

struct Describer<'a> {
    program: &'a Program,
    typing: &'a Typing,
    checked: &'a Checked,
    bases: Bases<'a>,
}

fn object<const N: usize>(members: [(&str, Value); N]) -> Object {
    members.into_iter().map(|(name, value)| (name.to_owned(), value)).collect()
}

impl Describer<'_> {
    fn binding(&self, binding: BindingId) -> Object {
        self.ty(self.typing.binding(binding), self.checked.binding(binding), 0)
    }

    /// `plain` tells what is optional.
    fn ty(&self, plain: &Type, ty: &UnitType, depth: usize) -> Object {
        let mut described = match ty {
            UnitType::Scalar(scalar) => self.scalar(scalar),
            UnitType::Set(member) => self.scalar(member).into_iter().chain(object([("set", true.into())])).collect(),
            UnitType::Array(array) if depth < MAX_DEPTH => {
                let plain = plain.as_array().map_or(Type::Unknown, |plain| plain.element.clone());
                let mut element = deeper(|| self.ty(&plain, &array.element, depth + 1));
                let inner = element.get("dim").and_then(Value::as_u64).unwrap_or(0);
                element.insert("dim".into(), (inner + array.indices.len() as u64).into());
                element
            }
            UnitType::Fields(fields) if depth < MAX_DEPTH => self.fields(plain, &fields.members, depth + 1),
            _ => object([("type", "unknown".into())]),
        };
        if plain.is_opt() {
            described.insert("optional".into(), true.into());
        }
        described
    }

    fn fields(&self, plain: &Type, members: &[(Field, UnitType)], depth: usize) -> Object {
        let (mut positional, mut named) = (Vec::new(), Object::new());
        for (field, ty) in members {
            let plain = if let Type::Fields(plain) = plain { plain.get(*field) } else { None };
            let described = Value::from(self.ty(plain.unwrap_or(&Type::Unknown), ty, depth));
            match *field {
                Field::Position(_) => positional.push(described),
                Field::Name(name) => drop(named.insert(self.program.tree.symbols[name].to_owned(), described)),
            }
        }
        match named.is_empty() {
            true => object([("type", "tuple".into()), ("field_types", positional.into())]),
            false => object([("type", "record".into()), ("field_types", named.into())]),
        }
    }

    fn scalar(&self, scalar: &Scalar) -> Object {
        let name = scalar.base.name(self.program);
        let number = match scalar.base {
            _ if scalar.is_floated => "float",
            Base::Enum(_) if !scalar.measure.has_unit() => {
                return object([("type", "int".into()), ("enum_type", name.into())]);
            }
            Base::Bool | Base::String | Base::Ann if !scalar.measure.has_unit() => {
                return object([("type", name.into())]);
            }
            Base::Float => "float",
            _ => "int",
        };
        object([("type", number.into())]).into_iter().chain(self.measure(&scalar.measure)).collect()
    }

    fn measure(&self, measure: &Measure) -> Object {
        if let Measure::Columns(columns) = measure {
            return object([("columns", columns.measures.iter().map(|column| self.measure(column)).collect())]);
        }
        if *measure == Measure::Mixed {
            return Object::new();
        }
        let unit = measure.unit().unwrap_or(&Unit::ONE);
        object([
            ("unit", self.checked.space.units.written(unit).into()),
            ("position", measure.is_position().into()),
            ("standard", self.bases.describe(unit, measure.is_position()).into()),
        ])
    }
}
