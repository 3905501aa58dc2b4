//! Whether one call could fit two overloads, by MiniZinc's types alone.
//!
//! MiniZinc picks an overload again as decisions become fixed, and forgets enums as it does. So `var`, `opt` and the
//! kind of number do not keep two overloads apart.

use crate::program::Program;
use crate::stack::deeper;
use crate::syntax::FunctionId;
use crate::typing::{Base, Scalar, Type};

/// The parameters of a function, as a call sees them.
pub struct Shape {
    pub parameters: Vec<Type>,
    /// How many have no default.
    required: usize,
}

impl Shape {
    pub fn of(program: &Program, function: FunctionId, parameters: &[Type]) -> Self {
        let without_default = program.tree[function].parameters.iter().filter(|&&it| program.initialiser(it).is_none());
        Self { parameters: parameters.iter().map(Type::without_function).collect(), required: without_default.count() }
    }

    /// No number is ever passed as a Boolean.
    pub fn rules_out(&self, operands: &[Type]) -> bool {
        let takes_only_booleans = self.parameters.iter().all(|it| it.leaf_base() == Some(Base::Bool));
        takes_only_booleans && operands.iter().any(|it| it.leaf_base().is_some_and(Base::is_number))
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        let given = self.required.max(other.required);
        match (self.parameters.get(..given), other.parameters.get(..given)) {
            (Some(own), Some(other)) => all_overlap(own, other),
            _ => false,
        }
    }
}

pub fn all_overlap(first: &[Type], second: &[Type]) -> bool {
    first.len() == second.len() && first.iter().zip(second).all(|(a, b)| overlap(a, b))
}

/// Whether some value coerces to both types.
fn overlap(first: &Type, second: &Type) -> bool {
    let takes_all = |ty: &Type| match ty {
        Type::Scalar(Scalar { base, .. }) => base.is_any_type() || *base == Base::Bottom,
        other => *other == Type::Unknown,
    };
    let is_number = |base: Base| !matches!(base, Base::String | Base::Ann);
    match (first, second) {
        _ if takes_all(first) || takes_all(second) => true,
        (Type::Scalar(a), Type::Scalar(b)) => is_number(a.base) == is_number(b.base),
        (Type::Fields(a), Type::Fields(b)) => {
            a.zip(b).is_some_and(|mut fields| fields.all(|(_, a, b)| deeper(|| overlap(a, b))))
        }
        _ => first.as_array().zip(second.as_array()).is_some_and(|(a, b)| {
            let has_any_rank = a.rank_variable().or(b.rank_variable()).is_some();
            (has_any_rank || a.indices.len() == b.indices.len()) && deeper(|| overlap(&a.element, &b.element))
        }),
    }
}
