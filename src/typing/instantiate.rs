//! What a call binds the `$T` and `$$E` of a signature to, and the result that follows.

use rustc_hash::FxHashMap;

use super::overloads::{Candidate, Signature};
use super::types::{Array, Base, Scalar, Type};
use crate::stack::deeper;
use crate::syntax::Variable;

#[derive(Debug, Default)]
struct TypeArguments {
    /// The join of the values that a variable stands for.
    values: FxHashMap<Variable, Type>,
    /// The dimensions that it stands for.
    indices: FxHashMap<Variable, Vec<Base>>,
}

impl TypeArguments {
    /// `arguments` are in the order of the call.
    fn of(candidate: &Candidate, signature: &Signature, arguments: &[&Type]) -> Self {
        let mut bound = Self::default();
        for (parameter, argument) in candidate.given() {
            bound.bind(&signature.parameters[parameter], arguments[argument]);
        }
        bound
    }

    /// The enum that a `$$E` stands for, or int.
    fn enum_of(&self, variable: Variable) -> Base {
        self.bases(variable).reduce(Base::join).filter(|base| base.is_enum()).unwrap_or(Base::Int)
    }

    /// Each type that the arguments offer for a `$$E`. An index of `int` offers none, since a literal has that.
    fn bases(&self, variable: Variable) -> impl Iterator<Item = Base> {
        let value = self.values.get(&variable).and_then(Type::leaf_base);
        let index = self.indices.get(&variable).map(|indices| indices[0]).filter(|index| index.is_enum());
        value.into_iter().chain(index)
    }

    fn bind(&mut self, parameter: &Type, argument: &Type) {
        match (parameter, argument) {
            (&Type::Set(wanted), &Type::Set(given)) => self.bind(&Type::Scalar(wanted), &Type::Scalar(given)),
            (&Type::Scalar(Scalar { base: Base::Variable(variable), is_opt, .. }), _) => {
                let value = argument.clone().with_opt(argument.is_opt() && !is_opt);
                self.values.entry(variable).and_modify(|earlier| *earlier = earlier.join(&value)).or_insert(value);
            }
            (Type::Array(wanted), _) if let Some(given) = argument.as_array() => {
                self.bind_indices(wanted, &given);
                deeper(|| self.bind(&wanted.element, &given.element));
            }
            (Type::Fields(wanted), Type::Fields(given)) => {
                for (_, wanted, given) in wanted.zip(given).into_iter().flatten() {
                    deeper(|| self.bind(wanted, given));
                }
            }
            _ => {}
        }
    }

    fn bind_indices(&mut self, wanted: &Array, given: &Array) {
        let mut bind = |variable: Variable, indices: &[Base]| {
            let earlier = self.indices.entry(variable).or_default();
            if earlier.iter().all(|&index| index == Base::Int) {
                *earlier = indices.to_vec();
            }
        };
        if let Some(variable) = wanted.rank_variable() {
            return bind(variable, &given.indices);
        }
        for (wanted, &given) in wanted.indices.iter().zip(&given.indices) {
            if let &Base::Variable(variable) = wanted {
                bind(variable, &[given]);
            }
        }
    }

    fn substitute(&self, ty: &Type) -> Type {
        match ty {
            &Type::Scalar(scalar @ Scalar { base: Base::Variable(variable), .. }) => match self.values.get(&variable) {
                Some(value) if !variable.is_enum || value.leaf().is_none() => {
                    value.clone().qualified(false, scalar.is_opt)
                }
                _ => Type::Scalar(Scalar { base: self.enum_of(variable), ..scalar }),
            },
            Type::Unknown | Type::Scalar(_) => ty.clone(),
            &Type::Set(member) => match self.substitute(&Type::Scalar(member)) {
                Type::Scalar(member) => Type::Set(member),
                other => other,
            },
            Type::Array(array) => {
                Type::array(self.substitute_indices(array), deeper(|| self.substitute(&array.element)))
            }
            Type::Fields(fields) => {
                let members = fields.members.iter().map(|(field, ty)| (*field, deeper(|| self.substitute(ty))));
                Type::fields(members.collect(), fields.is_opt)
            }
        }
    }

    fn substitute_indices(&self, array: &Array) -> Vec<Base> {
        if let Some(variable) = array.rank_variable() {
            return self.indices.get(&variable).cloned().unwrap_or(vec![Base::Int]);
        }
        let index = |&index: &Base| match index {
            Base::Variable(variable) => self.indices.get(&variable).map_or_else(|| self.enum_of(variable), |it| it[0]),
            fixed => fixed,
        };
        array.indices.iter().map(index).collect()
    }
}

pub fn result_type(candidate: &Candidate, signature: &Signature, arguments: &[&Type]) -> Type {
    let is_generic = mentions_variable(&signature.result);
    let bound = TypeArguments::of(candidate, signature, arguments);
    if is_generic && bound.values.is_empty() && arguments.iter().any(|argument| argument.has_unknown()) {
        return Type::Unknown;
    }
    let result = bound.substitute(&signature.result);

    // A library or generic signature for decisions also stands for the version with fixed arguments.
    let stands_for_many = candidate.cost.is_library || is_generic;
    let is_fixed_version = signature.parameters.iter().any(Type::is_var) && !arguments.iter().any(|it| it.is_var());
    let is_var = signature.result.is_var() && !is_fixed_version;
    // The fields of a record keep their own `var`.
    let is_uniform = signature.result.leaf().is_some() && (result.leaf().is_some() || !is_var);
    if stands_for_many && is_uniform { result.with_var(is_var) } else { result }
}

fn mentions_variable(ty: &Type) -> bool {
    let is_variable = |base: &Base| matches!(base, Base::Variable(_));
    ty.any_part(&mut |part| match part {
        Type::Scalar(scalar) | Type::Set(scalar) => is_variable(&scalar.base),
        Type::Array(array) => array.indices.iter().any(is_variable),
        _ => false,
    })
}
