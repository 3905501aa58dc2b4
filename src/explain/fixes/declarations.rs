//! Fixes that write a unit into a declared type.

use crate::check::problem::Expected;
use crate::check::unit_type::{Measure, UnitType};
use crate::diagnostic::{Edit, Fix, FixKind};
use crate::explain::Explainer;
use crate::source::Role;
use crate::syntax::{BindingId, ExprId, Function, TypeId, TypeKind};

impl Explainer<'_> {
    /// For a value with a unit that goes where a plain number is declared.
    pub(super) fn units_for_destination(&self, expected: Expected, value: ExprId, given: &Measure) -> Vec<Fix> {
        let own_value = match expected {
            Expected::Declaration(binding) => self.declare_in(binding, given),
            Expected::Result(function) => {
                self.retype("give the result its unit", self.tree[function].result, &self.describe().after_at(given))
            }
            Expected::Parameter(parameter) => {
                return self
                    .take_any_unit(parameter, given)
                    .into_iter()
                    .chain(self.declare_in(parameter, given))
                    .collect();
            }
            Expected::Index(array) => return self.index_units(self.declared_name(array), given),
            Expected::Operand(_) | Expected::Suffix(_) => None,
        };
        // The unit of its own value is no guess, unless that has been converted by hand, as in `60 * hours`.
        let may_convert = !self.has_constant_factor(value);
        Vec::from_iter(own_value.map(|fix| Fix { may_convert, ..fix }))
    }

    pub(super) fn declare_in(&self, binding: BindingId, measure: &Measure) -> Option<Fix> {
        let title = format!("declare `{}` with the unit", self.program.name(binding));
        self.retype(&title, self.tree[binding].declaration()?.ty, &self.declarable(measure)?)
    }

    /// One fix for each dimension of an array that has no unit. Only the right one will be found to work.
    pub(super) fn index_units(&self, array: Option<BindingId>, measure: &Measure) -> Vec<Fix> {
        let (Some(array), Some(unit)) = (array, self.declarable(measure)) else { return Vec::new() };
        let ty = self.tree[array].declaration().map(|declaration| &self.tree[declaration.ty].kind);
        let Some(TypeKind::Array { dimensions, .. }) = ty else { return Vec::new() };
        let title = format!("give the index set of `{}` the unit", self.program.name(array));
        let fixes = dimensions.iter().filter_map(|dimension| self.retype(&title, dimension.set, &unit));
        fixes.map(|fix| fix.of_kind(FixKind::IndexSet)).collect()
    }

    /// As it is written after an `@`. `None` for a fine unit, which would be out of scope in a declaration.
    fn declarable(&self, measure: &Measure) -> Option<String> {
        let is_fine = self.space.fine_parts(measure.unit()?).next().is_some();
        (!is_fine).then(|| self.describe().after_at(measure))
    }

    fn take_any_unit(&self, parameter: BindingId, given: &Measure) -> Option<Fix> {
        let declaration = self.tree[parameter].declaration()?;
        if self.program.role(self.tree[declaration.ty].span) != Role::Model {
            return None;
        }
        let function = self.tree.functions.iter().find(|function| function.parameters.contains(&parameter))?;
        let variable = self.unused_variable(function)?;
        let unit = if given.is_position() { format!("coord({variable})") } else { variable };
        let mut fix = self.retype("let the parameter take any unit", declaration.ty, &unit)?;
        if function.body.is_some_and(|body| self.is_made_from(body, parameter))
            && let Some(result) = self.retype("", function.result, &unit)
        {
            fix.edits.splice(0..0, result.edits);
        }
        Some(fix)
    }

    /// A variable that is taken would tie two parameters together.
    fn unused_variable(&self, function: &Function) -> Option<String> {
        let header = self.program.sources().text(function.header);
        let mut variables = ('u'..='z').chain('a'..'u').map(|letter| format!("${letter}"));
        variables.find(|variable| !header.contains(variable))
    }

    /// Adds a unit to the plain number in a written type.
    pub fn retype(&self, title: &str, ty: TypeId, unit: &str) -> Option<Fix> {
        let ty = self.tree.number_type(ty);
        let (span, suffix) = (self.tree[ty].span, format!("@{unit}"));
        let text = self.program.sources().text(span);
        let is_plain_set =
            |ty: &UnitType| matches!(ty, UnitType::Set(member) if !member.base.is_enum() && !member.measure.has_unit());
        let fix = match self.tree[ty].kind {
            _ if self.program.role(span) != Role::Model => return None,
            TypeKind::Primitive(_, None) if text.ends_with("int") || text.ends_with("float") => {
                Fix::new(format!("{title}: `{text}{suffix}`"), [Edit::new(span.after(), suffix)])
            }
            TypeKind::Domain(set) if is_plain_set(self.type_of(set)) => self.around_operand(title, set, "", &suffix),
            _ => return None,
        };
        Some(fix.of_kind(FixKind::Declaration))
    }
}
