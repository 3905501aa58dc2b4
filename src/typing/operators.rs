//! The result of each of MiniZinc's own operators, from the types of its operands.

use super::types::{Base, Scalar, Type};
use crate::syntax::Operator;

pub fn prefix(operator: Operator, operand: &Type) -> Type {
    if operator == Operator::Not { Type::boolean(operand.is_var()) } else { arithmetic(operand, operand) }
}

pub fn binary(operator: Operator, left: &Type, right: &Type) -> Type {
    match operator {
        Operator::Logic | Operator::Not | Operator::Comparison | Operator::In => {
            Type::boolean(left.is_var() || right.is_var())
        }
        Operator::SetAlgebra => left.join(right),
        Operator::Default => left.join(right).with_opt(right.is_opt()),
        Operator::Range => set_of(&left.join(right)),
        Operator::Concatenation => concatenation(left, right),
        Operator::Divide => arithmetic(&arithmetic(left, right), &Type::of(Base::Float)),
        Operator::Plus | Operator::Minus | Operator::Times | Operator::Div | Operator::Mod | Operator::Power => {
            arithmetic(left, right)
        }
    }
}

/// Whether MiniZinc's own operator takes operands of these shapes.
pub fn takes(operator: Operator, operands: &[&Type]) -> bool {
    let are_alike = |left: &Type, right: &Type| std::mem::discriminant(left) == std::mem::discriminant(right);
    match (operator, operands) {
        (Operator::Comparison | Operator::Default, &[left, right]) if are_alike(left, right) => true,
        (Operator::SetAlgebra, [Type::Set(_), Type::Set(_)])
        | (Operator::Concatenation, [Type::Array(_), Type::Array(_)])
        | (Operator::In, [Type::Scalar(_), Type::Set(_)]) => true,
        (Operator::SetAlgebra | Operator::In, _) => false,
        (Operator::Concatenation, _) => operands.iter().all(|it| it.leaf_base() == Some(Base::String)),
        _ => operands.iter().all(|operand| matches!(operand, Type::Scalar(_) | Type::Unknown)),
    }
}

/// Booleans and enums become ints.
pub fn arithmetic(left: &Type, right: &Type) -> Type {
    match (left, right) {
        (&Type::Scalar(left), &Type::Scalar(right)) => Type::Scalar(left.join(right).join(Scalar::of(Base::Int))),
        _ => Type::Unknown,
    }
}

pub fn set_of(member: &Type) -> Type {
    if let &Type::Scalar(member) = member { Type::Set(Scalar { is_opt: false, ..member }) } else { Type::Unknown }
}

fn concatenation(left: &Type, right: &Type) -> Type {
    if let Some(fields) = left.concatenate_fields(right) {
        return fields;
    }
    if [left, right].iter().any(|side| matches!(side, Type::Scalar(Scalar { base: Base::String, .. }))) {
        return Type::of(Base::String);
    }
    match left.as_array().zip(right.as_array()) {
        Some((left, right)) => Type::array(vec![Base::Int], left.element.join(&right.element)),
        None => Type::Unknown,
    }
}

/// `a[i, j]`, where `None` takes a whole dimension.
pub fn lookup(collection: &Type, indices: &[Option<Type>]) -> Type {
    let Some(array) = collection.as_array() else { return Type::Unknown };
    if array.indices.len() != indices.len() && array.rank_variable().is_none() {
        return Type::Unknown;
    }
    let (mut sliced, mut is_var, mut is_opt) = (Vec::new(), false, false);
    for (dimension, index) in indices.iter().enumerate() {
        match index {
            None | Some(Type::Set(_)) => sliced.push(array.indices[dimension.min(array.indices.len() - 1)]),
            Some(index) => {
                is_var |= index.is_var();
                is_opt |= index.is_opt();
            }
        }
    }
    let element = array.element.clone().qualified(is_var, is_opt);
    if sliced.is_empty() { element } else { Type::array(sliced, element) }
}
