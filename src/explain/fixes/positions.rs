//! Fixes that make a position of a difference, or a difference of a position.

use crate::check::unit_type::{Measure, UnitType};
use crate::diagnostic::{Edit, Fix, FixKind};
use crate::explain::Explainer;
use crate::syntax::{BindingId, Expr, ExprId, TypeKind};
use crate::units::Unit;

impl Explainer<'_> {
    pub(super) fn as_position(&self, difference: ExprId, own: &Unit) -> Vec<Fix> {
        if let Expr::WithUnit { value, unit } = self.tree[difference] {
            let fix = self.around("make it a position", unit, "coord(", ")");
            return vec![if self.tree.literal(value).is_some() { fix } else { fix.of_kind(FixKind::Silencing) }];
        }
        let declared = self.declared_name(difference).and_then(|binding| self.declare_as_position(binding));
        let position = Measure::Position(own.clone());
        let cast = self.with_suffix("take the position that far from the origin", difference, &position);
        declared.into_iter().chain([cast.of_kind(FixKind::Silencing)]).collect()
    }

    pub(in crate::explain) fn as_difference(&self, position: ExprId) -> Vec<Fix> {
        if let Expr::WithUnit { value, unit } = self.tree[position]
            && self.tree.literal(value).is_some()
        {
            return Vec::from_iter(self.without_coord("make it a difference", unit));
        }
        let mut fixes = Vec::from_iter(self.declared_name(position).and_then(|it| self.declare_as_difference(it)));
        if let UnitType::Scalar(_) = self.type_of(position) {
            fixes.push(self.subtract_origin(position).of_kind(FixKind::Silencing));
        }
        fixes
    }

    pub(in crate::explain) fn subtract_origin(&self, position: ExprId) -> Fix {
        self.around_operand(
            "take its difference from the origin",
            position,
            "(",
            &format!(" - {})", self.origin(position)),
        )
    }

    /// For a sum of positions, such as that of all start times.
    pub(in crate::explain) fn subtract_origin_from_each(&self, positions: ExprId) -> Option<Fix> {
        let template = self.template_of(positions);
        if template != positions {
            return Some(self.subtract_origin(template));
        }
        let name = ["p", "position", "each"].into_iter().find(|name| self.tree.symbols.get(name).is_none())?;
        let before = format!("[{name} - {} | {name} in ", self.origin(positions));
        Some(self.around("take their differences from the origin", positions, &before, "]"))
    }

    fn origin(&self, position: ExprId) -> String {
        format!("0@{}", self.describe().after_at(&self.measure_of(position)))
    }

    pub(super) fn declare_as_position(&self, binding: BindingId) -> Option<Fix> {
        let (owner, unit) = self.written_unit(binding)?;
        let is_basic = matches!(self.tree[unit], Expr::Name(_) | Expr::Variable(_));
        let title = format!("declare `{}` as a position", self.program.name(owner));
        is_basic.then(|| self.around(&title, unit, "coord(", ")").of_kind(FixKind::Redeclaration))
    }

    pub(super) fn declare_as_difference(&self, binding: BindingId) -> Option<Fix> {
        let (owner, unit) = self.written_unit(binding)?;
        let title = format!("declare `{}` as a difference", self.program.name(owner));
        Some(self.without_coord(&title, unit)?.of_kind(FixKind::Redeclaration))
    }

    fn without_coord(&self, title: &str, unit: ExprId) -> Option<Fix> {
        let Expr::Call(call) = &self.tree[unit] else { return None };
        let ("coord", [axis]) = (&self.tree.symbols[call.name.symbol], &call.arguments[..]) else { return None };
        let axis = match self.tree[axis.value] {
            Expr::Name(_) | Expr::Variable(_) => self.program.text(axis.value),
            _ => return None,
        };
        Some(Fix::new(format!("{title}: `{axis}`"), [Edit::new(self.tree.span(unit), axis)]))
    }

    /// The declaration that writes a name's unit, and what follows the `@` there. For `var TIME: t`, it is `TIME`.
    fn written_unit(&self, binding: BindingId) -> Option<(BindingId, ExprId)> {
        let number =
            |binding: BindingId| Some(&self.tree[self.tree.number_type(self.tree[binding].declaration()?.ty)].kind);
        let owner = match *number(binding)? {
            TypeKind::Domain(set) => self.program.meaning(set).unwrap_or(binding),
            _ => binding,
        };
        match *number(owner)? {
            TypeKind::Primitive(_, unit) => Some((owner, unit?)),
            TypeKind::Domain(set) if let Expr::WithUnit { unit, .. } = self.tree[set] => Some((owner, unit)),
            _ => None,
        }
    }
}
