//! Picks among the overloads that fit as plain MiniZinc, and records the call or reports it.

use super::instance::Instance;
use super::{Candidate, Failure, Given};
use crate::check::Checker;
use crate::check::relate::Clash;
use crate::check::ty::Ty;
use crate::syntax::{ExprId, FunctionId};

/// A call with more is not searched for two that changed places.
const MOST_ARGUMENTS: usize = 12;

impl Checker<'_> {
    /// Of the model's overloads only the one that MiniZinc picks counts. The library's that fit equally well are
    /// tried in their order.
    pub(super) fn call_best(&mut self, expr: ExprId, candidates: &[Candidate], arguments: &[Given]) -> Ty {
        let is_guess = candidates.len() > 1 && arguments.iter().any(|(_, operand)| operand.ty.is_vague());
        if is_guess && !candidates[0].cost.is_library {
            let signatures: Vec<_> =
                candidates.iter().filter_map(|candidate| self.signature(candidate.function)).collect();
            let parts = signatures.iter().flat_map(|signature| signature.types());
            return self.unknown(expr, parts.chain(arguments.iter().map(|(_, operand)| &operand.ty)));
        }
        match self.first_instance(candidates) {
            Ok((candidate, instance)) => self.commit(expr, candidate, instance),
            Err(_) if is_guess => self.unknown(expr, arguments.iter().map(|(_, operand)| &operand.ty)),
            Err((candidate, failure)) => {
                let swap = self.swap_that_fits(candidates, arguments);
                self.report(self.explain_call(expr, candidate, &failure, swap))
            }
        }
    }

    /// The first candidate whose units fit, or else the one that takes the most arguments.
    fn first_instance<'c>(
        &mut self,
        candidates: &'c [Candidate],
    ) -> Result<(&'c Candidate, Instance), (&'c Candidate, Box<Failure>)> {
        let best = &candidates[0];
        let mut nearest = match self.instantiate(best) {
            Ok(instance) => return Ok((best, instance)),
            Err(failure) => (best, failure),
        };
        for candidate in &candidates[1..] {
            let needs_floats = matches!(nearest.1.clash, Clash::FloatForInt);
            if !(best.cost.is_library && candidate.cost.is_library && (candidate.cost == best.cost || needs_floats)) {
                continue;
            }
            match self.instantiate(candidate) {
                Ok(instance) => return Ok((candidate, instance)),
                Err(failure) if failure.fitting > nearest.1.fitting && !needs_floats => nearest = (candidate, failure),
                Err(_) => {}
            }
        }
        Err((nearest.0, Box::new(nearest.1)))
    }

    fn commit(&mut self, expr: ExprId, candidate: &Candidate, instance: Instance) -> Ty {
        self.found.callees.insert(expr, candidate.function);
        let converted = instance.downcasts.into_iter().all(|it| self.apply(it.argument.expr, &it.to, it.conversion));
        if !converted {
            return Ty::Error;
        }
        self.needs_generated_body(expr, candidate).unwrap_or(instance.result)
    }

    /// Two arguments that would make the call right if they changed places.
    fn swap_that_fits(&mut self, candidates: &[Candidate], arguments: &[Given]) -> Option<(ExprId, ExprId)> {
        let overloads: Vec<FunctionId> = candidates.iter().map(|candidate| candidate.function).collect();
        let count = Some(arguments.len()).filter(|&count| count <= MOST_ARGUMENTS)?;
        let mut pairs = (0..count).flat_map(|first| (first + 1..count).map(move |second| (first, second)));
        let (first, second) = pairs.find(|&(first, second)| {
            let mut swapped = arguments.to_vec();
            (swapped[first].1, swapped[second].1) = (arguments[second].1.clone(), arguments[first].1.clone());
            let fitting = self.candidates(&overloads, &swapped);
            fitting.first().is_some_and(|best| best.cost <= candidates[0].cost) && self.first_instance(&fitting).is_ok()
        })?;
        Some((arguments[first].1.expr, arguments[second].1.expr))
    }
}
