//! Items, declarations and their initialisers.

use super::Walker;
use super::usage::Usage;
use crate::check::rules::declarations::{complete, initialise, is_open};
use crate::check::unit_type::{Measure, Scalar, UnitType};
use crate::lazy::Lazy;
use crate::source::Role;
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Declaration, ExprId, Item, Name};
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
            let value = self.operand(value, Usage::Value);
            initialise(self.solver, binding, value, &written.unwrap_or(ty));
        }
    }

    fn check_assignment(&mut self, name: Name, value: ExprId) {
        let declared = self.program.global(name.symbol).filter(|&binding| self.tree[binding].declaration().is_some());
        let Some(binding) = declared.filter(|&binding| self.program.initialiser(binding) != Some(value)) else {
            return;
        };
        let is_data = self.program.role(name.span) == Role::Data;
        if is_data && self.has_unit_syntax(value) {
            return;
        }
        let ty = self.binding_type(binding);
        let written = self.open_types.get(&binding).filter(|written| is_data && !matches!(written, UnitType::Unknown));
        let to = written.cloned().unwrap_or(ty);
        let value = self.operand(value, Usage::Value);
        initialise(self.solver, binding, value, &to);
    }

    fn has_unit_syntax(&self, expr: ExprId) -> bool {
        let span = self.tree.span(expr);
        let syntax = &self.program.files.get(span.file).outline.unit_syntax;
        let next = syntax.get(syntax.partition_point(|unit| unit.start < span.start()));
        next.is_some_and(|unit| unit.start < span.end())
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
            BindingKind::Parameter(declaration) => self.open_type(binding, declaration).with_settled_indices(),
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

    /// The written type, which is also noted if it leaves something open.
    fn open_type(&mut self, binding: BindingId, declaration: &Declaration) -> UnitType {
        let written = self.written_type(declaration.ty);
        if is_open(&written) {
            self.open_types.insert(binding, written.clone());
        }
        written
    }

    fn declared_type(&mut self, binding: BindingId, declaration: &Declaration) -> UnitType {
        let written = self.open_type(binding, declaration);
        let Some(value) = self.program.initialiser(binding).filter(|_| is_open(&written)) else {
            return written.with_settled_indices();
        };
        // An array of decisions may mention itself.
        self.bindings[binding.index()] = Lazy::Done(written.with_settled_indices());
        let value = self.operand(value, Usage::Value);
        let mut ty = complete(&written, &value.ty);
        initialise(self.solver, binding, value, &ty);
        // `_` is a decision, so unlike `0` it cannot stand for every unit at once.
        if self.typing.binding(binding).is_var() {
            ty = ty.map_values(|it| if it.measure == Measure::Free { Scalar::plain(it.base) } else { it.clone() });
        }
        ty.with_settled_indices()
    }
}
