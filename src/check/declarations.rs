//! Items, declarations and their initialisers.

use rustc_hash::FxHashMap;

use super::calls::is_reshaping;
use super::expressions::Mode;
use super::messages::{self, Expected};
use super::ty::{Base, Measure, Scalar, Ty};
use super::{Checker, Lazy, Operand};
use crate::program::Program;
use crate::source::Role;
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Declaration, Expr, ExprId, Item, Name, Operator, TypeKind};

/// The assignment items that stand for initialisers. Data does not, so that a model's types never depend on it.
pub fn assigned_values(program: &Program) -> FxHashMap<BindingId, ExprId> {
    let assignments = program.tree.items.iter().rev().filter_map(|item| match *item {
        Item::Assignment(name, value) if program.role(name.span) == Role::Model => {
            Some((program.global(name.symbol)?, value))
        }
        _ => None,
    });
    assignments
        .filter(|&(binding, _)| program.tree[binding].declaration().is_some_and(|it| it.value.is_none()))
        .collect()
}

impl Checker<'_> {
    pub(super) fn check_program(&mut self) {
        for file in self.program.files.iter().filter(|file| self.program.sources()[file.id].role == Role::Data) {
            self.found.diagnostics.extend(messages::units_in_data(file));
        }
        self.declare_units();
        // Declarations and bodies establish most facts, so taking them first mostly saves a second pass.
        for item in &self.tree.items {
            match *item {
                Item::Binding(binding) if !self.leaves_type_open(binding) => drop(self.binding_type(binding)),
                Item::Function(function) if !self.program.is_library(function) => drop(self.signature(function)),
                _ => {}
            }
        }
        self.check_functions();
        for item in &self.tree.items {
            match item {
                &Item::Binding(binding) => self.check_binding(binding),
                &Item::Assignment(name, value) => self.check_assignment(name, value),
                Item::Statement { annotations, value } => {
                    self.check_annotations(annotations);
                    self.infer_all(*value);
                }
                Item::Function(_) | Item::Unit(_) => {}
            }
        }
        self.review_conversions();
    }

    pub(super) fn check_annotations(&mut self, annotations: &[ExprId]) {
        for &annotation in annotations {
            self.infer_in(annotation, Mode::Shown);
        }
    }

    fn leaves_type_open(&self, binding: BindingId) -> bool {
        let is_any = |declaration: &Declaration| matches!(self.tree[declaration.ty].kind, TypeKind::Any);
        self.tree[binding].declaration().is_some_and(is_any)
            || matches!(self.tree[binding].kind, BindingKind::Objective(_))
    }

    /// Checks what working out a binding's type has not.
    pub(super) fn check_binding(&mut self, binding: BindingId) {
        let ty = self.binding_type(binding);
        let Some(declaration) = self.tree[binding].declaration() else { return };
        self.check_annotations(&declaration.annotations);
        let is_parameter = matches!(self.tree[binding].kind, BindingKind::Parameter(_));
        let written = self.open_types.get(&binding).cloned();
        if let Some(value) = self.initialiser(binding, declaration).filter(|_| written.is_none() || is_parameter) {
            let value = self.infer_operand(value, Mode::Value);
            self.initialise(binding, value, &written.unwrap_or(ty));
        }
    }

    fn initialiser(&self, binding: BindingId, declaration: &Declaration) -> Option<ExprId> {
        declaration.value.or_else(|| self.assigned.get(&binding).copied())
    }

    fn check_assignment(&mut self, name: Name, value: ExprId) {
        let Some(binding) = self.program.global(name.symbol).filter(|&it| self.tree[it].declaration().is_some()) else {
            return;
        };
        let is_data = self.program.role(name.span) == Role::Data;
        let (span, unit_syntax) = (self.tree.span(value), &self.program.files.get(name.span.file).outline.unit_syntax);
        let next_unit = unit_syntax.get(unit_syntax.partition_point(|unit| unit.start < span.start()));
        let is_refused = is_data && next_unit.is_some_and(|unit| unit.start < span.end());
        if is_refused || self.assigned.get(&binding) == Some(&value) {
            return;
        }
        let ty = self.binding_type(binding);
        let written =
            self.open_types.get(&binding).filter(|written| is_data && !matches!(written, Ty::Unknown)).cloned();
        let value = self.infer_operand(value, Mode::Value);
        self.initialise(binding, value, &written.unwrap_or(ty));
    }

    /// The type of a name. That of an alias is the type it stands for.
    pub(super) fn binding_type(&mut self, binding: BindingId) -> Ty {
        match &self.bindings[binding.index()] {
            Lazy::Done(ty) => return ty.clone(),
            Lazy::Working => return Ty::Unknown,
            Lazy::Pending => self.bindings[binding.index()] = Lazy::Working,
        }
        let ty = deeper(|| match &self.tree[binding].kind {
            BindingKind::Declaration(declaration) => self.declared_type(binding, declaration),
            BindingKind::Parameter(declaration) => {
                let written = self.written_type(declaration.ty);
                self.note_if_open(binding, &written);
                written.with_settled_indices()
            }
            &BindingKind::Alias(ty) => self.written_type(ty),
            BindingKind::Enum => Ty::Set(Scalar::plain(Base::Enum(binding))),
            &BindingKind::Member(of) => Ty::plain(Base::Enum(of)),
            &(BindingKind::Constructor { argument: value, .. } | BindingKind::Objective(value)) => self.infer(value),
            BindingKind::Annotation => Ty::plain(Base::Ann),
            // These are set where they are bound.
            BindingKind::Generator | BindingKind::Index { .. } => Ty::Unknown,
        });
        self.bindings[binding.index()] = Lazy::Done(ty.clone());
        ty
    }

    fn note_if_open(&mut self, binding: BindingId, written: &Ty) -> bool {
        let has_free_index =
            |part: &Ty| matches!(part, Ty::Array(array) if array.indices.iter().any(|it| it.measure == Measure::Free));
        let is_open = written.any_part(&mut |part| matches!(part, Ty::Unknown) || has_free_index(part));
        if is_open {
            self.open_types.insert(binding, written.clone());
        }
        is_open
    }

    fn declared_type(&mut self, binding: BindingId, declaration: &Declaration) -> Ty {
        let written = self.written_type(declaration.ty);
        if !self.note_if_open(binding, &written) {
            return written;
        }
        let Some(value) = self.initialiser(binding, declaration) else { return written.with_settled_indices() };
        // An array of decisions may mention itself.
        self.bindings[binding.index()] = Lazy::Done(written.with_settled_indices());
        let value = self.infer_operand(value, Mode::Value);
        let ty = completed(&written, &value.ty);
        self.initialise(binding, value, &ty);
        // `_` is a decision, so unlike `0` it cannot stand for every unit at once.
        let is_open = |scalar: &Scalar| scalar.is_var && scalar.measure == Measure::Free;
        let settle =
            |it: &Scalar| if is_open(it) { it.with_measure(Scalar::plain(it.base).measure) } else { it.clone() };
        if ty.any_scalar(|scalar, _| is_open(scalar)) { ty.map_values(settle) } else { ty }.with_settled_indices()
    }

    fn initialise(&mut self, binding: BindingId, mut value: Operand, to: &Ty) {
        let shape = &self.tree[self.tree.without_parentheses(value.expr)];
        let is_in_data_file = self.program.role(self.tree.span(value.expr)) == Role::Data;
        if to.has_units() && (is_in_data_file && !matches!(shape, Expr::Name(_)) || self.is_data(value.expr)) {
            value.ty = value.ty.as_data();
        }
        // A range of differences may initialise a set of coordinates.
        if let (Expr::Range(..), Ty::Set(from), Ty::Set(to)) = (shape, &value.ty, to)
            && let (Measure::Amount(unit), true) = (&from.measure, to.measure.is_position())
        {
            value.ty = Ty::Set(from.with_measure(Measure::position(unit.clone())));
        }
        self.convert(&value, to, Expected::Declaration(binding));
    }

    /// Whether an inferred expression is made only of literals, and so is read in whatever unit is wanted.
    pub(super) fn is_data(&self, expr: ExprId) -> bool {
        let has_numbers = |ty: &Ty| ty.any_scalar(|scalar, _| matches!(scalar.base, Base::Int | Base::Float));
        let mut pending = vec![expr];
        while let Some(expr) = pending.pop() {
            match &self.tree[expr] {
                Expr::Int(_) | Expr::Float | Expr::Infinity | Expr::Bool | Expr::Absent | Expr::Anonymous => {}
                &(Expr::Parenthesised(inner)
                | Expr::Prefix(_, inner)
                | Expr::Inverse(inner)
                | Expr::Annotated { value: inner, .. }) => {
                    pending.push(inner);
                }
                &Expr::Binary(operator, left, right) if operator != Operator::Comparison => {
                    pending.extend([left, right])
                }
                Expr::Range(low, high) => pending.extend(low.iter().chain(high)),
                Expr::Array(array) => pending.extend(&array.members),
                Expr::Set(members) => pending.extend(members),
                Expr::Fields(fields) => {
                    pending.extend(fields.iter().map(|&(_, it)| it).filter(|&it| has_numbers(self.type_of(it))))
                }
                Expr::Call(call) if is_reshaping(&self.tree.symbols[call.name.symbol]) => {
                    pending.extend(call.arguments.last().map(|argument| argument.value));
                }
                _ => return false,
            }
        }
        true
    }
}

/// A written type, with what it leaves open taken from the initialiser.
fn completed(written: &Ty, value: &Ty) -> Ty {
    deeper(|| match (written, value) {
        (Ty::Unknown, _) => value.clone(),
        (Ty::Array(written), Ty::Array(value)) if written.indices.len() == value.indices.len() => {
            let index = |(written, value): (&Scalar, &Scalar)| {
                if written.measure == Measure::Free {
                    written.with_measure(value.measure.clone())
                } else {
                    written.clone()
                }
            };
            let indices = written.indices.iter().zip(&value.indices).map(index).collect();
            let binders = if matches!(written.element, Ty::Unknown) { &value.binders } else { &written.binders };
            Ty::fine_array(indices, binders.clone(), completed(&written.element, &value.element))
        }
        (Ty::Fields(fields), Ty::Fields(values)) if let Some(pairs) = fields.zip(values) => {
            Ty::fields(pairs.map(|(field, written, value)| (field, completed(written, value))).collect(), fields.is_opt)
        }
        // After an error in the initialiser, its indices are unknown.
        (_, Ty::Error) => {
            written.map(|it, _| if it.measure == Measure::Free { it.with_measure(Measure::Mixed) } else { it.clone() })
        }
        _ => written.clone(),
    })
}
