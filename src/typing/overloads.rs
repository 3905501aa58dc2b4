//! Which functions fit a call, and how well.

use std::ops::Add;

use super::types::{Array, Base, Scalar, Type};
use crate::program::Program;
use crate::stack::deeper;
use crate::syntax::{BindingId, FunctionId, Symbol};

#[derive(Debug)]
pub struct Signature {
    pub parameters: Vec<Type>,
    pub result: Type,
    /// For each parameter, whether it is an `any $T`, which is `var` only if its argument is.
    pub(super) takes_any_inst: Vec<bool>,
}

/// An overload that fits a call.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub function: FunctionId,
    /// For each parameter, the position of its argument, unless it takes its default.
    pub slots: Vec<Option<usize>>,
    pub cost: Cost,
}

impl Candidate {
    /// The position of each parameter that is given an argument, and that of the argument.
    pub fn given(&self) -> impl Iterator<Item = (usize, usize)> {
        self.slots.iter().enumerate().filter_map(|(parameter, &argument)| Some((parameter, argument?)))
    }
}

/// The least is the most specific.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// It needs a decision to be fixed, or the like. MiniZinc allows that in output, and the last word is its.
    pub(super) is_doubtful: bool,
    /// Bool to int, int to float, set to array.
    pub coercions: u32,
    pub is_library: bool,
    /// Fixed to `var`, enum to int, and so on. One library signature stands for all such versions.
    widenings: u32,
}

impl Cost {
    const EXACT: Self = Self { is_doubtful: false, coercions: 0, is_library: false, widenings: 0 };
    const DOUBTFUL: Self = Self { is_doubtful: true, ..Self::EXACT };

    const fn coercions(coercions: u32) -> Self {
        Self { coercions, ..Self::EXACT }
    }

    const fn widenings(widenings: u32) -> Self {
        Self { widenings, ..Self::EXACT }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            is_doubtful: self.is_doubtful || other.is_doubtful,
            coercions: self.coercions + other.coercions,
            is_library: self.is_library,
            widenings: self.widenings + other.widenings,
        }
    }
}

/// `None` unless the function takes these arguments.
pub fn candidate(
    program: &Program,
    function: FunctionId,
    signature: &Signature,
    arguments: &[(Option<Symbol>, Type)],
) -> Option<Candidate> {
    let slots = arrange(program, function, arguments.iter().map(|&(name, _)| name))?;
    let is_library = program.is_library(function);
    let mut candidate = Candidate { function, slots, cost: Cost::EXACT };
    let mut cost = Cost { is_library, ..Cost::EXACT };
    for (parameter, argument) in candidate.given() {
        cost = cost + fit(&signature.parameters[parameter], &arguments[argument].1)?;
    }
    if !is_library && loses_opt(&candidate, signature, arguments) {
        cost = cost + Cost::DOUBTFUL;
    }
    candidate.cost = if is_library { Cost { widenings: 0, ..cost } } else { cost };
    Some(candidate)
}

/// Whether an optional value goes to a `$T`, which takes none unless it is `opt` or `any`.
pub fn loses_opt(candidate: &Candidate, signature: &Signature, arguments: &[(Option<Symbol>, Type)]) -> bool {
    candidate.given().filter(|&(parameter, _)| !signature.takes_any_inst[parameter]).any(|(parameter, argument)| {
        let leaves = signature.parameters[parameter].leaf().zip(arguments[argument].1.leaf());
        leaves.is_some_and(|(wanted, given)| wanted.base.is_any_type() && given.is_opt && !wanted.is_opt)
    })
}

/// For each parameter, which argument it gets. `None` if the names and the number of the arguments do not fit.
fn arrange(
    program: &Program,
    function: FunctionId,
    names: impl ExactSizeIterator<Item = Option<Symbol>>,
) -> Option<Vec<Option<usize>>> {
    let tree = &program.tree;
    let parameters = &tree[function].parameters;
    // MiniZinc itself passes an annotated expression, as the first argument.
    let lacks_arguments = names.len() < parameters.len();
    let implicit = usize::from(lacks_arguments && program.is_marked(parameters[0], "annotated_expression"));
    let mut slots = vec![None; parameters.len()];
    for (position, name) in names.enumerate() {
        let slot = match name {
            Some(name) => parameters.iter().position(|&parameter| tree[parameter].name.symbol == name)?,
            None => implicit + position,
        };
        if slots.get_mut(slot)?.replace(position).is_some() {
            return None;
        }
    }
    let has_default = |parameter: BindingId| program.initialiser(parameter).is_some();
    let mut explicit = parameters.iter().zip(&slots).skip(implicit);
    explicit.all(|(&parameter, slot)| slot.is_some() || has_default(parameter)).then_some(slots)
}

fn fit(parameter: &Type, argument: &Type) -> Option<Cost> {
    match (parameter, argument) {
        (Type::Unknown, _) | (_, Type::Unknown) => Some(Cost::EXACT),
        (Type::Scalar(wanted), _) if wanted.base.is_any_type() => {
            let shape = if matches!(argument, Type::Array(_)) { Cost::coercions(1) } else { Cost::widenings(3) };
            Some(shape + fit_flag(wanted.is_var, argument.is_var()))
        }
        (&Type::Scalar(wanted), &Type::Scalar(given)) | (&Type::Set(wanted), &Type::Set(given)) => {
            fit_scalar(wanted, given)
        }
        (_, Type::Scalar(Scalar { base: Base::Bottom, .. })) => Some(Cost::coercions(1)),
        (Type::Array(wanted), Type::Array(given)) => fit_array(wanted, given),
        (Type::Array(wanted), Type::Set(_)) => {
            Some(Cost::coercions(1) + fit_array(wanted, argument.as_array()?.as_ref())?)
        }
        (Type::Fields(wanted), Type::Fields(given)) => {
            let mut cost = Cost::EXACT;
            for (_, wanted, given) in wanted.zip(given)? {
                cost = cost + deeper(|| fit(wanted, given))?;
            }
            Some(cost)
        }
        (_, Type::Scalar(given)) if given.base.is_any_type() => Some(Cost::DOUBTFUL),
        _ => None,
    }
}

fn fit_array(wanted: &Array, given: &Array) -> Option<Cost> {
    let is_empty = given.element == Type::BOTTOM;
    let index = |(&wanted, &given): (&Base, &Base)| fit_base(wanted, given).unwrap_or(Cost::DOUBTFUL);
    let indices = match (wanted.rank_variable(), given.rank_variable()) {
        (Some(_), _) => Cost::widenings(3),
        (None, Some(_)) => Cost::DOUBTFUL,
        _ if wanted.indices.len() == given.indices.len() => {
            wanted.indices.iter().zip(&given.indices).map(index).fold(Cost::EXACT, Add::add)
        }
        _ if is_empty => Cost::DOUBTFUL,
        _ => return None,
    };
    Some(indices + if is_empty { Cost::EXACT } else { deeper(|| fit(&wanted.element, &given.element))? })
}

fn fit_scalar(wanted: Scalar, given: Scalar) -> Option<Cost> {
    let flags = fit_flag(wanted.is_var, given.is_var) + fit_flag(wanted.is_opt, given.is_opt);
    Some(fit_base(wanted.base, given.base)? + flags)
}

/// For `var` and `opt`.
fn fit_flag(wanted: bool, given: bool) -> Cost {
    if given && !wanted { Cost::DOUBTFUL } else { Cost::widenings(u32::from(wanted && !given)) }
}

fn fit_base(wanted: Base, given: Base) -> Option<Cost> {
    let takes_int = wanted == Base::Int || matches!(wanted, Base::Variable(_));
    Some(match (wanted, given) {
        (Base::Variable(_), _) if wanted.is_any_type() => Cost::widenings(3),
        (Base::Variable(_), _) if given == Base::Int || given.is_enum() => Cost::widenings(1),
        _ if wanted == given => Cost::EXACT,
        (_, Base::Bottom) => Cost::EXACT,
        (Base::Int, _) if given.is_enum() => Cost::widenings(2),
        (_, Base::Bool) if takes_int || wanted.is_enum() => Cost::coercions(1),
        (Base::Float, Base::Bool) => Cost::coercions(2),
        (Base::Float, _) if given.is_int() => Cost::coercions(1),
        (Base::Ann, Base::String) => Cost::coercions(1),
        (Base::Enum(_), _) if given.is_int() => Cost::DOUBTFUL,
        _ if given.is_any_type() => Cost::DOUBTFUL,
        _ => return None,
    })
}
