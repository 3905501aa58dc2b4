//! Which overloads fit a call as plain MiniZinc, and how well.

use std::ops::Add;
use std::rc::Rc;

use super::{Given, Signature};
use crate::check::ty::{Array, Base, Scalar, Ty};
use crate::check::{Checker, Operand};
use crate::stack::deeper;
use crate::syntax::{BindingId, FunctionId, Symbol};

#[derive(Debug)]
pub struct Candidate {
    pub function: FunctionId,
    pub signature: Rc<Signature>,
    /// One for each parameter, unless it takes its default.
    pub arguments: Vec<Option<Operand>>,
    pub cost: Cost,
}

/// The least is the most specific.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    /// It needs a decision to be fixed, or the like. MiniZinc allows that in output, and the last word is its.
    is_doubtful: bool,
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

    pub fn is_exact(self) -> bool {
        !self.is_doubtful && self.coercions == 0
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

impl Candidate {
    /// Each parameter that is given an argument, with its position.
    pub fn given(&self) -> impl Iterator<Item = (usize, &Ty, &Operand)> {
        let pairs = self.signature.parameters.iter().zip(&self.arguments).enumerate();
        pairs.filter_map(|(position, (parameter, argument))| Some((position, parameter, argument.as_ref()?)))
    }
}

impl Checker<'_> {
    /// The overloads that fit, the best first.
    pub(super) fn candidates(&mut self, overloads: &[FunctionId], arguments: &[Given]) -> Vec<Candidate> {
        let mut candidates: Vec<Candidate> = overloads.iter().filter_map(|&it| self.candidate(it, arguments)).collect();
        candidates.sort_by_key(|candidate| candidate.cost);
        candidates
    }

    fn candidate(&mut self, function: FunctionId, given: &[Given]) -> Option<Candidate> {
        let slots = self.arrange(function, given.iter().map(|&(name, _)| name))?;
        let signature = self.signature(function)?;
        let is_library = self.program.is_library(function);
        let mut cost = Cost { is_library, ..Cost::EXACT };
        for (parameter, slot) in signature.parameters.iter().zip(&slots) {
            let Some((_, argument)) = slot.map(|slot| &given[slot]) else { continue };
            cost = cost + fit(parameter, &argument.ty)?;
            if is_library && lacks_enum_index(parameter, &argument.ty) {
                return None;
            }
        }
        cost.widenings *= u32::from(!is_library);
        let arguments = slots.into_iter().map(|slot| slot.map(|slot| given[slot].1.clone())).collect();
        Some(Candidate { function, signature, arguments, cost })
    }

    /// For each parameter, which argument it gets. `None` if the names and the number do not fit.
    pub(super) fn arrange(
        &self,
        function: FunctionId,
        names: impl ExactSizeIterator<Item = Option<Symbol>>,
    ) -> Option<Vec<Option<usize>>> {
        let parameters = &self.tree[function].parameters;
        let is_implicit = names.len() < parameters.len() && self.is_marked(function, 0, "annotated_expression");
        let mut slots = vec![None; parameters.len()];
        for (position, name) in names.enumerate() {
            let named = |name| parameters.iter().position(|&parameter| self.tree[parameter].name.symbol == name);
            let slot = name.map_or(Some(position + usize::from(is_implicit)), named)?;
            if slots.get_mut(slot)?.replace(position).is_some() {
                return None;
            }
        }
        let has_default =
            |parameter: BindingId| self.tree[parameter].declaration().is_some_and(|it| it.value.is_some());
        let mut explicit = parameters.iter().zip(&slots).skip(usize::from(is_implicit));
        explicit.all(|(&parameter, slot)| slot.is_some() || has_default(parameter)).then_some(slots)
    }
}

/// A fine signature is for arrays that run over an enum. Others fall to its coarse twin.
fn lacks_enum_index(parameter: &Ty, argument: &Ty) -> bool {
    let (Ty::Array(parameter), Ty::Array(argument)) = (parameter, argument) else { return false };
    parameter.binder(0).is_some_and(|binder| binder.of.is_enum())
        && !argument.indices[0].base.is_enum()
        && argument.binder(0).is_none()
}

fn fit(parameter: &Ty, argument: &Ty) -> Option<Cost> {
    match (parameter, argument) {
        (Ty::Error | Ty::Unknown, _) | (_, Ty::Error | Ty::Unknown) => Some(Cost::EXACT),
        (Ty::Scalar(wanted), _) if wanted.base.is_any_type() => {
            let shape = if matches!(argument, Ty::Array(_)) { Cost::coercions(1) } else { Cost::widenings(3) };
            Some(shape + fit_flag(wanted.is_var, argument.is_var()))
        }
        (Ty::Scalar(wanted), Ty::Scalar(given)) | (Ty::Set(wanted), Ty::Set(given)) => fit_scalar(wanted, given),
        (_, Ty::Scalar(Scalar { base: Base::Bottom, .. })) => Some(Cost::coercions(1)),
        (Ty::Array(wanted), Ty::Array(given)) => fit_array(wanted, given),
        (Ty::Array(wanted), Ty::Set(_)) => Some(Cost::coercions(1) + fit_array(wanted, argument.as_array()?.as_ref())?),
        (Ty::Fields(wanted), Ty::Fields(given)) => deeper(|| {
            wanted.zip(given)?.try_fold(Cost::EXACT, |cost, (_, wanted, given)| Some(cost + fit(wanted, given)?))
        }),
        (_, Ty::Scalar(given)) if given.base.is_any_type() => Some(Cost::DOUBTFUL),
        _ => None,
    }
}

fn fit_array(wanted: &Array, given: &Array) -> Option<Cost> {
    let is_empty = matches!(given.element, Ty::Scalar(Scalar { base: Base::Bottom, is_opt: false, is_var: false, .. }));
    let index = |(wanted, given): (&Scalar, &Scalar)| fit_base(wanted.base, given.base).unwrap_or(Cost::DOUBTFUL);
    let indices = match (wanted.has_any_rank(), given.has_any_rank()) {
        (true, _) => Cost::widenings(3),
        (false, true) => Cost::DOUBTFUL,
        _ if wanted.indices.len() == given.indices.len() => {
            wanted.indices.iter().zip(&given.indices).map(index).fold(Cost::EXACT, Add::add)
        }
        _ if is_empty => Cost::DOUBTFUL,
        _ => return None,
    };
    Some(indices + if is_empty { Cost::EXACT } else { deeper(|| fit(&wanted.element, &given.element))? })
}

fn fit_scalar(wanted: &Scalar, given: &Scalar) -> Option<Cost> {
    Some(
        fit_base(wanted.base, given.base)?
            + fit_flag(wanted.is_var, given.is_var)
            + fit_flag(wanted.is_opt, given.is_opt),
    )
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
        (_, Base::Bottom) | (Base::Float, Base::Floated) => Cost::EXACT,
        (Base::Int, _) if given.is_enum() => Cost::widenings(2),
        (_, Base::Bool) if takes_int => Cost::coercions(1),
        (Base::Float, Base::Bool) => Cost::coercions(2),
        (Base::Float, _) if given.is_int() => Cost::coercions(1),
        // It fits, so that the float factor is blamed.
        (_, Base::Floated) if takes_int => Cost::coercions(3),
        (Base::Ann, Base::String) => Cost::coercions(1),
        (Base::Enum(_), _) if given.is_int() => Cost::DOUBTFUL,
        _ if given.is_any_type() => Cost::DOUBTFUL,
        _ => return None,
    })
}
