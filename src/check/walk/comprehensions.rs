//! Comprehensions and their generators.

use super::Walker;
use super::usage::Usage;
use crate::check::problem::Expected;
use crate::check::rules::{containers, inferred};
use crate::check::space::Mixing;
use crate::check::unit_type::{Binder, Scalar, UnitType};
use crate::check::unknowns::Slot;
use crate::lazy::Lazy;
use crate::syntax::{BindingId, Comprehension, Expr, ExprId, Generator};

impl Walker<'_, '_> {
    pub(super) fn comprehension(&mut self, expr: ExprId, comprehension: &Comprehension, usage: Usage) -> UnitType {
        let usage = if comprehension.is_set { Usage::Value } else { usage };
        let mut binders = Vec::new();
        for generator in &comprehension.generators {
            self.generator(generator, &mut binders);
        }
        let mut indices = vec![Scalar::FREE_INDEX];
        if let Some([index]) = inferred::generated_indices(self.solver, comprehension).as_deref() {
            indices = index.ty.leaf().cloned().into_iter().collect();
        }
        if let Some(key) = comprehension.key {
            indices = self.written_indices(&[key]);
            binders = self.key_binders(key, &binders);
        }
        if comprehension.is_set {
            binders.clear();
        }
        let template = self.check(comprehension.template, usage.of_template());
        // A name that a generator runs over is in use if its members are.
        for generator in comprehension.generators.iter().rev() {
            if generator.names.iter().any(|name| self.names_in_use.contains(name)) {
                self.names_in_use.extend(self.program.meaning(generator.source));
            }
        }

        let names = comprehension.generators.iter().flat_map(|generator| generator.names.iter().copied());
        let is_binder = |name: BindingId| binders.iter().flatten().any(|binder| binder.binding == name);
        let ended: Vec<BindingId> = names.filter(|&name| !is_binder(name)).collect();
        let member = match self.solver.space().leave_scope(&template, &ended) {
            Ok(member) => member,
            Err(_) if usage.mixing() == Mixing::Allowed => template,
            Err(cancelled) => self.solver.report_clash(cancelled, comprehension.template, Expected::Operand(expr)),
        };
        if comprehension.is_set {
            containers::set_of(self.solver, expr, member)
        } else {
            UnitType::fine_array(indices, binders, member)
        }
    }

    fn generator(&mut self, generator: &Generator, binders: &mut Vec<Option<Binder>>) {
        let is_name = matches!(self.tree[generator.source], Expr::Name(_)) && !self.has_columns(generator.source);
        let source = self.operand(generator.source, if is_name { Usage::Shown } else { Usage::Value });
        let value =
            if generator.is_assignment { source.ty.clone() } else { containers::member_of(self.solver, &source) };
        let value = match generator.names.first() {
            Some(&name) => inferred::fill_slots(self.solver, value, false, |nth| Slot::Binding(name, nth)),
            None => value,
        };
        // Only a set is sure to give an enum's members in the order of an array's indices.
        let runs_over = if let UnitType::Set(member) = &source.ty { Some(member.base) } else { None };
        for &binding in &generator.names {
            self.bindings[binding.index()] = Lazy::Done(value.clone());
            if !generator.is_assignment {
                binders.push(runs_over.filter(|base| base.is_enum()).map(|of| Binder { binding, of }));
            }
        }
        self.check_all(generator.condition, Usage::Value);
    }

    /// In `[(p, r): e | ...]` the key says which name belongs to which dimension.
    fn key_binders(&self, key: ExprId, generated: &[Option<Binder>]) -> Vec<Option<Binder>> {
        let binder = |part: ExprId| {
            let name = self.program.meaning(self.tree.without_parentheses(part))?;
            generated.iter().flatten().find(|binder| binder.binding == name).copied()
        };
        match &self.tree[key] {
            Expr::Fields(parts) => parts.iter().map(|&(_, part)| binder(part)).collect(),
            _ => vec![binder(key)],
        }
    }
}
