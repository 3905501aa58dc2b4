//! Comprehensions and their generators.

use super::expressions::Mode;
use super::messages::Expected;
use super::relate::{Blend, Clash};
use super::ty::{Base, Binder, Scalar, Ty};
use super::{Checker, Lazy};
use crate::syntax::{BindingId, Comprehension, Expr, ExprId, Generator};

impl Checker<'_> {
    pub(super) fn comprehension(&mut self, expr: ExprId, comprehension: &Comprehension, mode: Mode) -> Ty {
        let mode = if comprehension.is_set { Mode::Value } else { mode };
        let mut binders = Vec::new();
        let mut is_var = false;
        for generator in &comprehension.generators {
            is_var |= self.generator(generator, &mut binders);
        }
        let mut indices = vec![Scalar::FREE_INDEX];
        if let Some(key) = comprehension.key {
            indices = self.written_indices(&[key]);
            binders = self.key_binders(key, &binders);
        }
        if comprehension.is_set {
            binders.clear();
        }
        let template = self.infer_in(comprehension.template, mode.of_members());

        let names = comprehension.generators.iter().flat_map(|generator| generator.names.iter().copied());
        let ended: Vec<BindingId> =
            names.filter(|&name| !binders.iter().flatten().any(|it| it.binding == name)).collect();
        let member = match self.leave_scope(&template, &ended) {
            Ok(member) => member.qualified(is_var, is_var),
            Err(_) if mode.blend() == Blend::Mix => template,
            Err(cancellation) => {
                self.report_clash(cancellation.into(), comprehension.template, Expected::Operand(expr))
            }
        };
        if comprehension.is_set { self.set_of(expr, member) } else { Ty::fine_array(indices, binders, member) }
    }

    /// Binds the generator's names, and tells whether a decision selects among their values.
    fn generator(&mut self, generator: &Generator, binders: &mut Vec<Option<Binder>>) -> bool {
        let source = self.infer(generator.source);
        let value = match &source {
            _ if generator.is_assignment => source.clone(),
            Ty::Set(Scalar { base: Base::Floated, .. }) => {
                self.report_clash(Clash::FloatForInt, generator.source, Expected::Operand(generator.source))
            }
            Ty::Set(member) => Ty::Scalar(member.with_var(false)),
            Ty::Array(array) => self.whole(array, Blend::Meet).unwrap_or_else(|cancellation| {
                self.report_clash(cancellation.into(), generator.source, Expected::Operand(generator.source))
            }),
            other => self.unknown(generator.source, [other]),
        };
        // Only a set is sure to give an enum's members in the order of an array's indices.
        let set = if let (Ty::Set(member), false) = (&source, generator.is_assignment) { Some(member) } else { None };
        for &binding in &generator.names {
            self.bindings[binding.index()] = Lazy::Done(value.clone());
            if !generator.is_assignment {
                binders.push(set.filter(|set| set.base.is_enum()).map(|set| Binder { binding, of: set.base }));
            }
        }
        self.infer_all(generator.condition) || set.is_some_and(|set| set.is_var)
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
