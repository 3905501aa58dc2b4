//! Fits the arguments of a call to one signature.

use super::Candidate;
use super::variables::{Variables, passes_binders_on};
use crate::check::conversion::Conversion;
use crate::check::relate::{Blend, Clash};
use crate::check::ty::{Array, Base, Binder, Scalar, Ty};
use crate::check::{Checker, Operand};
use crate::stack::deeper;
use crate::syntax::{BindingKind, Variable};

/// A call that fits. Nothing has been recorded yet.
#[derive(Debug)]
pub struct Instance {
    pub downcasts: Vec<Downcast>,
    pub result: Ty,
}

#[derive(Debug)]
pub struct Downcast {
    pub argument: Operand,
    pub to: Ty,
    pub conversion: Conversion,
}

#[derive(Debug)]
pub struct Failure {
    pub clash: Clash,
    /// The parameter that refuses its argument. `None` if it is the result that has no unit.
    pub position: Option<usize>,
    /// The variables of that parameter that other arguments bound, each with the first of those.
    pub bound_by: Vec<(Variable, usize)>,
    /// The `$$E` that the parameter counts, and what it stands for.
    pub counts: Option<(Variable, Base)>,
    /// How many arguments do fit.
    pub fitting: usize,
}

impl Failure {
    fn new(clash: Clash, position: Option<usize>, fitting: usize) -> Self {
        Self { clash, position, bound_by: Vec::new(), counts: None, fitting }
    }
}

/// A parameter and its argument.
pub struct Pair<'s> {
    pub position: usize,
    pub parameter: &'s Ty,
    pub argument: Operand,
}

impl<'a> Checker<'a> {
    /// A comprehension over an enum is counted in `1`, as its index is an int, or failing that in the enum.
    pub(super) fn instantiate(&mut self, candidate: &Candidate) -> Result<Instance, Failure> {
        let runs_over_enum = |argument: &Operand| matches!(&argument.ty, Ty::Array(array) if array.binder(0).is_some());
        self.attempt(candidate, false).or_else(|first| {
            if !candidate.arguments.iter().flatten().any(runs_over_enum) {
                return Err(first);
            }
            self.attempt(candidate, true).map_err(|second| if second.fitting > first.fitting { second } else { first })
        })
    }

    fn attempt(&mut self, candidate: &Candidate, counts_comprehensions: bool) -> Result<Instance, Failure> {
        let mut pairs = Vec::new();
        for (position, parameter, argument) in candidate.given() {
            let ty = self.as_seen_by(candidate, position, parameter, &argument.ty);
            let ty = ty.map_err(|clash| Failure::new(clash, Some(position), 0))?;
            pairs.push(Pair { position, parameter, argument: Operand { expr: argument.expr, ty } });
        }
        let variables = self.bind(candidate, &pairs, counts_comprehensions);

        let (mut downcasts, mut refusals) = (Vec::new(), Vec::new());
        for pair in &pairs {
            match self.pass(pair, &variables) {
                Ok(downcast) => downcasts.extend(downcast),
                Err(clash) => refusals.push((pair, clash)),
            }
        }
        let fitting = pairs.len() - refusals.len();
        if let Some((pair, clash)) = refusals.into_iter().next() {
            let counts = self.counted_variable(pair.parameter).map(|variable| (variable, variables.base_of(variable)));
            let bound_by = self.bound_by(pair, &variables);
            return Err(Failure { bound_by, counts, ..Failure::new(clash, Some(pair.position), fitting) });
        }
        let result = self.result_type(candidate, &variables).map_err(|clash| Failure::new(clash, None, fitting))?;
        Ok(Instance { downcasts, result })
    }

    fn pass(&mut self, pair: &Pair<'_>, variables: &Variables<'a>) -> Result<Option<Downcast>, Clash> {
        if self.counts_part_of_enum(pair, variables) {
            return Ok(None);
        }
        let to = self.instance_of(pair.parameter, variables)?;
        let is_index = pair.parameter.leaf().is_some_and(|leaf| variables.stands_for_index(leaf.base));
        let argument = if is_index { self.as_index(pair.argument.clone()) } else { pair.argument.clone() };
        Ok(self.downcast(&argument.ty, &to)?.map(|conversion| Downcast { argument, to, conversion }))
    }

    /// With `enum Slot = {Off} ++ S(Shift)`, a number of shifts is a number of slots.
    fn counts_part_of_enum(&mut self, pair: &Pair<'_>, variables: &Variables<'a>) -> bool {
        let atom = |ty: &Ty| ty.leaf()?.measure.unit()?.as_atom();
        let whole = atom(pair.parameter).and_then(|atom| self.catalogue.variable_of(atom)).filter(|it| it.is_enum);
        let part = atom(&pair.argument.ty).and_then(|atom| self.fine.counted_by(atom));
        let (Some(Base::Enum(whole)), Some(part)) = (whole.map(|it| variables.base_of(it)), part) else { return false };
        part != Base::Enum(whole)
            && self.tree.binding_ids().any(|binding| {
                matches!(self.tree[binding].kind, BindingKind::Constructor { of, .. } if of == whole)
                    && self.binding_type(binding).leaf().is_some_and(|member| member.base == part)
            })
    }

    /// The `$$E` that a parameter has in its unit.
    fn counted_variable(&self, parameter: &Ty) -> Option<Variable> {
        let mut powers = parameter.leaf()?.measure.unit()?.powers();
        powers.find_map(|(atom, _)| self.catalogue.variable_of(atom).filter(|variable| variable.is_enum))
    }

    /// An argument with its fine units restated in the parameter's binders, or made coarse.
    fn as_seen_by(&mut self, candidate: &Candidate, position: usize, wanted: &Ty, given: &Ty) -> Result<Ty, Clash> {
        match (wanted, given) {
            (Ty::Array(array), _) if let Some(given) = given.as_array() => {
                let is_strict = !self.is_marked(candidate.function, position, "any_count") && !self.is_fine(array);
                if !self.is_fine(&given) || passes_binders_on(array) {
                    Ok(Ty::Array(given))
                } else if is_strict && self.counted_variable(wanted).is_some() {
                    // It keeps its fine unit, and so will not match.
                    Ok(Ty::array(given.indices.clone(), given.element.clone()))
                } else {
                    self.fine_array_as_seen_by(candidate, array, &given)
                }
            }
            (Ty::Fields(wanted), Ty::Fields(given)) if let Some(pairs) = wanted.zip(given) => {
                let seen = |(field, wanted, given)| Ok((field, self.as_seen_by(candidate, position, wanted, given)?));
                Ok(Ty::fields(deeper(|| pairs.map(seen).collect::<Result<_, Clash>>())?, given.is_opt))
            }
            _ => Ok(given.clone()),
        }
    }

    fn fine_array_as_seen_by(&mut self, candidate: &Candidate, wanted: &Array, given: &Array) -> Result<Ty, Clash> {
        // `length` and the like never look at the numbers, so it does not matter if counts cancel.
        if let Some(Base::Variable(variable)) = wanted.element.leaf().map(|element| element.base)
            && !self.variables_in(&candidate.signature.result).contains(&variable)
        {
            return Ok(given.with_element(self.whole(given, Blend::Mix)?));
        }
        let renamed = |(position, own): (usize, &Option<Binder>)| {
            let other = wanted.binder(position.min(wanted.indices.len() - 1));
            own.map(|own| Binder { binding: other.unwrap_or(own).binding, ..own })
        };
        let binders = given.binders.iter().enumerate().map(renamed).collect();
        Ok(Ty::fine_array(given.indices.clone(), binders, self.aligned(given, wanted)?))
    }

    fn bound_by(&self, pair: &Pair<'_>, variables: &Variables<'a>) -> Vec<(Variable, usize)> {
        let numbers = pair.parameter.leaf().map_or_else(|| pair.parameter.clone(), |leaf| Ty::Scalar(leaf.clone()));
        let mut mentioned = self.variables_in(&numbers);
        mentioned.dedup();
        let origins = mentioned.into_iter().filter_map(|variable| Some((variable, variables.origin(variable)?)));
        origins.filter(|&(_, origin)| origin != pair.position).collect()
    }

    fn result_type(&mut self, candidate: &Candidate, variables: &Variables<'a>) -> Result<Ty, Clash> {
        let signature = &candidate.signature;
        let arguments = || candidate.arguments.iter().flatten().map(|argument| &argument.ty);
        let mentioned = self.variables_in(&signature.result);
        if arguments().any(Ty::is_vague) && !mentioned.iter().all(|&variable| variables.is_determined(variable)) {
            return Ok(if arguments().any(Ty::has_error) { Ty::Error } else { Ty::Unknown });
        }
        let mut result = self.instance_of(&signature.result, variables)?;
        // A result's `array[int]` fits any index set only if the body numbers it afresh.
        if self.tree[candidate.function].body.is_some_and(|body| !self.tree.is_array_in_place(body)) {
            result = result.with_settled_indices();
        }
        let has_base = |base: Base| arguments().any(|ty| ty.leaf().is_some_and(|leaf| leaf.base == base));
        if candidate.cost.is_library && has_base(Base::Floated) && !has_base(Base::Float) {
            result = result.map_values(|it| Scalar {
                base: if it.base == Base::Float { Base::Floated } else { it.base },
                ..it.clone()
            });
        }

        // A library or generic signature for decisions also stands for the version with fixed arguments.
        let stands_for_many = candidate.cost.is_library || !mentioned.is_empty();
        let is_fixed_version = signature.parameters.iter().any(Ty::is_var) && !arguments().any(Ty::is_var);
        let is_var = signature.result.is_var() && !is_fixed_version;
        // The fields of a record keep their own `var`.
        let is_uniform = signature.result.leaf().is_some() && (result.leaf().is_some() || !is_var);
        Ok(if stands_for_many && is_uniform { result.map_values(|scalar| scalar.with_var(is_var)) } else { result })
    }
}
