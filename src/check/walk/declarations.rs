//! Items, declarations and their initialisers.

use super::Walker;
use super::usage::Usage;
use crate::check::problem::Expected;
use crate::check::rules::data::as_index;
use crate::check::rules::declarations::{complete, initialise, is_open};
use crate::check::rules::{columns, inferred};
use crate::check::unit_type::{Measure, Scalar, UnitType};
use crate::check::unknowns::Slot;
use crate::lazy::Lazy;
use crate::source::Role;
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Declaration, Expr, ExprId, Item, Name};
use crate::typing::Base;

impl Walker<'_, '_> {
    pub(super) fn check_program(&mut self) {
        self.check_functions();
        for item in &self.tree.items {
            match item {
                &Item::Binding(binding) => self.check_binding(binding),
                &Item::Assignment(name, value) => self.check_assignment(name, value),
                Item::Statement { annotations, value } => {
                    self.check_all(annotations.iter().copied(), Usage::Shown);
                    self.check_all(*value, Usage::Value);
                }
                Item::Function(_) | Item::Unit(_) => {}
            }
        }
    }

    /// Checks what working out a binding's type has not.
    pub(super) fn check_binding(&mut self, binding: BindingId) {
        let ty = self.binding_type(binding);
        let Some(declaration) = self.tree[binding].declaration() else { return };
        self.check_all(declaration.annotations.iter().copied(), Usage::Shown);
        let written = self.open_types.get(&binding).cloned();
        let was_completed = written.is_some() && matches!(self.tree[binding].kind, BindingKind::Declaration(_));
        if let Some(value) = self.program.initialiser(binding).filter(|_| !was_completed) {
            self.check_initialiser(binding, value, &written.unwrap_or(ty));
        }
    }

    fn check_assignment(&mut self, name: Name, value: ExprId) {
        let declared = self.program.global(name.symbol).filter(|&binding| self.tree[binding].declaration().is_some());
        let Some(binding) = declared.filter(|&binding| self.program.initialiser(binding) != Some(value)) else {
            return;
        };
        let is_data = self.program.role(name.span) == Role::Data;
        let ty = self.binding_type(binding);
        let written = self.open_types.get(&binding).filter(|written| is_data && !matches!(written, UnitType::Unknown));
        let to = written.cloned().unwrap_or(ty);
        self.check_initialiser(binding, value, &to);
    }

    fn check_initialiser(&mut self, binding: BindingId, value: ExprId, to: &UnitType) {
        // A table that is written out may give each cell the unit of its column.
        if let (Expr::Array(literal), Some(columns)) = (&self.tree[value], to.columns())
            && literal.keys.iter().all(Vec::is_empty)
            && (literal.keys.len() == 1 || literal.row_length == columns.measures.len())
        {
            self.check(value, Usage::Row);
            let cells: Vec<_> =
                literal.members.iter().map(|&cell| as_index(self.solver, &self.solver.operand(cell))).collect();
            return columns::convert_cells(self.solver, &cells, to, Expected::Declaration(binding));
        }
        let value = self.operand(value, Usage::Table);
        initialise(self.solver, binding, value, to);
    }

    /// The type of a name. That of an alias is the type it stands for.
    pub(super) fn binding_type(&mut self, binding: BindingId) -> UnitType {
        match &self.bindings[binding.index()] {
            Lazy::Done(ty) => return ty.clone(),
            Lazy::Working => return UnitType::Unknown,
            Lazy::Pending => self.bindings[binding.index()] = Lazy::Working,
        }
        let ty = deeper(|| self.work_out(binding));
        self.bindings[binding.index()] = Lazy::Done(ty.clone());
        ty
    }

    fn work_out(&mut self, binding: BindingId) -> UnitType {
        match &self.tree[binding].kind {
            BindingKind::Declaration(declaration) => self.declared_type(binding, declaration),
            BindingKind::Parameter(declaration) => {
                let written = self.written_type(declaration.ty);
                let written = self.fill_slots(binding, written);
                self.note_if_open(binding, &written);
                written.with_settled_indices()
            }
            &BindingKind::Alias(ty) => self.written_type(ty),
            BindingKind::Enum => UnitType::Set(Scalar::plain(Base::Enum(binding))),
            &BindingKind::Member(of) => UnitType::plain(Base::Enum(of)),
            &(BindingKind::Constructor { argument: value, .. } | BindingKind::Objective(value)) => {
                self.check(value, Usage::Value)
            }
            BindingKind::Annotation => UnitType::plain(Base::Ann),
            // These are set where they are bound.
            BindingKind::Generator | BindingKind::Index { .. } => UnitType::Unknown,
        }
    }

    fn fill_slots(&mut self, binding: BindingId, ty: UnitType) -> UnitType {
        if self.program.role(self.tree[binding].name.span) == Role::Library {
            return ty;
        }
        inferred::fill_slots(self.solver, ty, self.typing.binding(binding).is_var(), |nth| Slot::Binding(binding, nth))
    }

    fn note_if_open(&mut self, binding: BindingId, written: &UnitType) -> bool {
        is_open(written) && self.open_types.insert(binding, written.clone()).is_none()
    }

    fn declared_type(&mut self, binding: BindingId, declaration: &Declaration) -> UnitType {
        let written = self.written_type(declaration.ty);
        let is_open = self.note_if_open(binding, &written);
        let Some(value) = self.program.initialiser(binding).filter(|_| is_open) else {
            return if is_open { self.fill_slots(binding, written).with_settled_indices() } else { written };
        };
        // An array of decisions may mention itself.
        let provisional =
            if self.solver.relations.inference.is_on() { written.clone() } else { written.with_settled_indices() };
        self.bindings[binding.index()] = Lazy::Done(provisional);
        let value = self.operand(value, Usage::Table);
        let mut ty = self.fill_slots(binding, complete(&written, &value.ty));
        initialise(self.solver, binding, value, &ty);
        // `_` is a decision, so unlike `0` it cannot stand for every unit at once.
        if self.typing.binding(binding).is_var() && !self.solver.relations.inference.is_on() {
            ty = ty.map_values(|it| if it.measure == Measure::Free { Scalar::plain(it.base) } else { it.clone() });
        }
        ty.with_settled_indices()
    }
}
