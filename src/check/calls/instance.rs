//! Binds a signature's variables at a call, and downcasts the arguments to what that makes of the parameters.

use rustc_hash::FxHashMap;

use super::Candidate;
use crate::check::conversion::Conversion;
use crate::check::facts::Fact;
use crate::check::fine::{FineUnit, Subject};
use crate::check::relate::{Blend, Clash};
use crate::check::ty::{Array, Base, Binder, Measure, Place, Scalar, Ty};
use crate::check::{Checker, Operand};
use crate::stack::deeper;
use crate::syntax::{BindingId, Variable};
use crate::units::{Atom, Equation, ProductError, Solution, Unit};

/// A call that fits. Nothing has been recorded yet.
#[derive(Debug)]
pub struct Instance {
    /// Each argument that must be converted, with the type that it gets.
    pub downcasts: Vec<(Operand, Ty, Conversion)>,
    pub result: Ty,
}

#[derive(Debug)]
pub struct Failure {
    pub clash: Clash,
    /// The parameter that refuses its argument. `None` if the result has no unit.
    pub position: Option<usize>,
    /// The variables of that parameter that other arguments bound, each with the first of those.
    pub bound_by: Vec<(Variable, usize)>,
    /// How many arguments do fit.
    pub fitting: usize,
}

/// What the arguments make of a type variable.
#[derive(Debug, Default)]
struct TypeBinding {
    /// The meet of the values, and the first that had a unit.
    value: Option<(Ty, usize)>,
    /// The dimensions that it stands for. They are never rescaled, so they overrule the values.
    indices: Option<(Vec<Scalar>, usize)>,
    /// The binders that `i of $X` passes on.
    binders: Vec<Option<Binder>>,
    /// The enum that a comprehension runs over. To MiniZinc its index is an int.
    run_over: Option<Base>,
}

#[derive(Debug, Default)]
struct Bindings<'a> {
    types: FxHashMap<Variable, TypeBinding>,
    units: Vec<Solution>,
    /// The arguments of parameters that the signature uses as fine units.
    subjects: Vec<(BindingId, Subject<'a>)>,
    counts_comprehensions: bool,
    /// What a unit variable is when nothing binds it.
    unbound_is_free: bool,
}

impl Bindings<'_> {
    fn base_of(&self, variable: Variable) -> Base {
        let Some(binding) = self.types.get(&variable) else { return Base::Int };
        let value = binding.value.as_ref().and_then(|(value, _)| value.leaf()).map(|value| value.base);
        let index = binding.indices.as_ref().map(|(indices, _)| indices[0].base).filter(|index| index.is_enum());
        let run_over = binding.run_over.filter(|_| self.counts_comprehensions);
        let bases = value.into_iter().chain(index).chain(run_over);
        Some(bases.fold(Base::Bottom, Base::join)).filter(|base| base.is_enum()).unwrap_or(Base::Int)
    }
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
        let mut arguments: Vec<(usize, &Ty, Operand)> = Vec::new();
        for (position, parameter, argument) in candidate.given() {
            let refusal = |clash| Failure { clash, position: Some(position), bound_by: Vec::new(), fitting: 0 };
            let ty = self.as_seen_by(candidate, position, parameter, &argument.ty).map_err(refusal)?;
            arguments.push((position, parameter, Operand { expr: argument.expr, ty }));
        }
        // A bare number is likelier to be the slip than a unit, so it does not get to bind a variable first.
        arguments.sort_by_key(|(_, _, argument)| !argument.ty.has_units());
        let bindings = self.bind(candidate, &arguments, counts_comprehensions);
        arguments.sort_by_key(|&(position, ..)| position);

        let (mut downcasts, mut failures) = (Vec::new(), Vec::new());
        for (position, parameter, argument) in &arguments {
            match self.pass(parameter, argument, &bindings) {
                Ok(downcast) => downcasts.extend(downcast),
                Err(clash) => failures.push((clash, *position, *parameter)),
            }
        }
        let fitting = arguments.len() - failures.len();
        if let Some((clash, position, parameter)) = failures.into_iter().next() {
            return Err(Failure {
                clash,
                position: Some(position),
                bound_by: self.bound_by(parameter, position, &bindings),
                fitting,
            });
        }
        let result = self.result_type(candidate, &bindings);
        Ok(Instance {
            downcasts,
            result: result.map_err(|clash| Failure { clash, position: None, bound_by: Vec::new(), fitting })?,
        })
    }

    fn pass(
        &mut self,
        parameter: &Ty,
        argument: &Operand,
        bindings: &Bindings<'a>,
    ) -> Result<Option<(Operand, Ty, Conversion)>, Clash> {
        let wanted = self.instance_of(parameter, bindings)?;
        let is_index = |it: &Scalar| matches!(it.base, Base::Variable(it) if bindings.types.get(&it).is_some_and(|it| it.indices.is_some()));
        let argument =
            if parameter.leaf().is_some_and(is_index) { self.as_index(argument.clone()) } else { argument.clone() };
        Ok(self.downcast(&argument.ty, &wanted)?.map(|conversion| (argument, wanted, conversion)))
    }

    /// An argument with its fine units restated in the parameter's binders, or made coarse.
    fn as_seen_by(
        &mut self,
        candidate: &Candidate,
        position: usize,
        parameter: &Ty,
        argument: &Ty,
    ) -> Result<Ty, Clash> {
        let (wanted, given) = match (parameter, argument) {
            (Ty::Array(wanted), _) if let Some(given) = argument.as_array() => (wanted, given),
            (Ty::Fields(wanted), Ty::Fields(given)) if let Some(pairs) = wanted.zip(given) => {
                let seen = pairs
                    .map(|(field, wanted, given)| Ok((field, self.as_seen_by(candidate, position, wanted, given)?)));
                return Ok(Ty::fields(deeper(|| seen.collect::<Result<_, Clash>>())?, given.is_opt));
            }
            _ => return Ok(argument.clone()),
        };
        if !self.is_fine(&given) || passes_binders_on(wanted) {
            return Ok(Ty::Array(given));
        }
        let element = wanted.element.leaf();
        let counts = element
            .and_then(|it| it.measure.unit())
            .is_some_and(|unit| unit.powers().any(|(atom, _)| self.is_count_variable(atom)));
        if counts && !self.is_marked(candidate.function, position, "any_count") && !self.is_fine(wanted) {
            // It keeps its fine unit, and so will not match.
            return Ok(Ty::array(given.indices.clone(), given.element.clone()));
        }
        let is_ignored = |element: &Scalar| matches!(element.base, Base::Variable(it) if !self.variables_in(&candidate.signature.result).contains(&it));
        if element.is_some_and(is_ignored) {
            return Ok(given.with_element(self.whole(&given, Blend::Mix)?));
        }
        let keeps = |(own, other): (&Option<Binder>, &Option<Binder>)| {
            own.map(|own| Binder { binding: other.map_or(own.binding, |it| it.binding), ..own })
        };
        let binders = if wanted.binders.len() == given.binders.len() {
            given.binders.iter().zip(&wanted.binders).map(keeps).collect()
        } else {
            given.binders.clone()
        };
        Ok(Ty::fine_array(given.indices.clone(), binders, self.aligned(&given, wanted)?))
    }

    fn is_count_variable(&self, atom: Atom) -> bool {
        self.catalogue.variable_of(atom).is_some_and(|variable| variable.is_enum)
    }

    /// Types first, since `$$E` as a unit follows from them.
    fn bind(
        &mut self,
        candidate: &Candidate,
        arguments: &[(usize, &Ty, Operand)],
        counts_comprehensions: bool,
    ) -> Bindings<'a> {
        let mut bindings =
            Bindings { counts_comprehensions, unbound_is_free: candidate.cost.is_library, ..Bindings::default() };
        let mut numbers: Vec<(usize, Unit, Measure)> = Vec::new();
        for (position, parameter, argument) in arguments {
            self.bind_types(parameter, &argument.ty, *position, &mut bindings, &mut numbers);
            let binding = self.tree[candidate.function].parameters[*position];
            if candidate
                .signature
                .parameters
                .iter()
                .chain([&candidate.signature.result])
                .any(|ty| self.fine.mention(ty, binding))
            {
                bindings.subjects.push((binding, self.subject(argument.expr)));
            }
        }
        let mut equations = Vec::new();
        for (origin, wanted, given) in numbers {
            let unknowns =
                wanted.filter(|atom, _| self.catalogue.variable_of(atom).is_some_and(|variable| !variable.is_enum));
            let known = self.instance_of_unit(&wanted.filter(|atom, _| unknowns.power_of(atom) == 0), &bindings);
            if let (false, Ok(known), Some(given)) = (unknowns.is_one(), known, self.facts.as_number(&given).unit()) {
                equations.push(Equation { unknowns, known, given: given.clone(), origin });
            }
        }
        bindings.units = self.found.units.solve(equations);

        // A variable is the same for a whole array, so it cannot hold the unit of one member.
        let arrays =
            candidate.given().flat_map(|(_, parameter, argument)| [parameter, &argument.ty]).filter_map(Ty::as_array);
        let arrays: Vec<_> = arrays.collect();
        if !arrays.iter().any(|array| passes_binders_on(array)) {
            let is_binder = |binding| {
                arrays.iter().flat_map(|array| array.binders.iter().flatten()).any(|it| it.binding == binding)
            };
            for solution in &mut bindings.units {
                solution.unit = self.coarsen_freely(&solution.unit, |_, fine| fine.subject.bindings().any(is_binder));
            }
        }
        bindings
    }

    /// Walks a parameter and its argument together. It leaves the numbers that have a unit for later.
    fn bind_types(
        &mut self,
        parameter: &Ty,
        argument: &Ty,
        position: usize,
        bindings: &mut Bindings<'a>,
        numbers: &mut Vec<(usize, Unit, Measure)>,
    ) {
        match (parameter, argument) {
            (Ty::Scalar(wanted), _) if let Base::Variable(variable) = wanted.base => {
                let value = if wanted.is_opt { argument.clone().with_opt(false) } else { argument.clone() };
                self.bind_value(variable, value, position, bindings);
            }
            (Ty::Set(wanted), Ty::Set(given)) => {
                self.bind_types(&Ty::Scalar(wanted.clone()), &Ty::Scalar(given.clone()), position, bindings, numbers);
            }
            (Ty::Scalar(wanted), Ty::Scalar(given)) => {
                numbers.extend(
                    wanted
                        .measure
                        .unit()
                        .filter(|unit| !unit.is_one())
                        .map(|unit| (position, unit.clone(), given.measure.clone())),
                );
            }
            (Ty::Array(wanted), Ty::Array(given)) => {
                self.bind_indices(wanted, given, position, bindings, numbers);
                deeper(|| self.bind_types(&wanted.element, &given.element, position, bindings, numbers));
            }
            (Ty::Fields(wanted), Ty::Fields(given)) => {
                for (_, wanted, given) in wanted.zip(given).into_iter().flatten() {
                    deeper(|| self.bind_types(wanted, given, position, bindings, numbers));
                }
            }
            _ => {}
        }
    }

    fn bind_value(&mut self, variable: Variable, value: Ty, position: usize, bindings: &mut Bindings<'a>) {
        self.note_carried(variable, &value);
        let binding = bindings.types.entry(variable).or_default();
        // What does not meet is found when it fails to downcast.
        binding.value = Some(match binding.value.take() {
            Some((earlier, first)) => (self.join(&earlier, &value, Blend::Meet).unwrap_or(earlier), first),
            None => (value, position),
        });
    }

    fn note_carried(&mut self, variable: Variable, value: &Ty) {
        if variable.function.is_some_and(|function| !self.program.is_library(function)) {
            self.facts.carry(value, variable);
        }
    }

    fn bind_indices(
        &mut self,
        wanted: &Array,
        given: &Array,
        position: usize,
        bindings: &mut Bindings<'a>,
        numbers: &mut Vec<(usize, Unit, Measure)>,
    ) {
        if !wanted.has_any_rank() && wanted.indices.len() != given.indices.len() {
            return;
        }
        for (dimension, index) in wanted.indices.iter().enumerate() {
            let indices =
                if wanted.has_any_rank() { &given.indices[..] } else { &given.indices[dimension..=dimension] };
            let Base::Variable(variable) = index.base else {
                self.bind_types(
                    &Ty::Scalar(index.clone()),
                    &Ty::Scalar(indices[0].clone()),
                    position,
                    bindings,
                    numbers,
                );
                continue;
            };
            self.note_carried(variable, &Ty::array(indices.to_vec(), Ty::Unknown));
            let binding = bindings.types.entry(variable).or_default();
            let is_free = |indices: &[Scalar]| indices.iter().all(|index| index.measure == Measure::Free);
            if binding.indices.as_ref().is_none_or(|(earlier, _)| is_free(earlier))
                && (wanted.has_any_rank() || !is_free(indices))
            {
                binding.indices = Some((indices.to_vec(), position));
            }
            if passes_binders_on(wanted) {
                binding.binders.clone_from(&given.binders);
            }
            binding.run_over = binding.run_over.or(given.binder(dimension).map(|binder| binder.of));
        }
    }

    fn bound_by(&self, parameter: &Ty, position: usize, bindings: &Bindings<'a>) -> Vec<(Variable, usize)> {
        let origin = |variable: Variable| {
            let solution = bindings.units.iter().find(|it| self.catalogue.variable_of(it.unknown) == Some(variable));
            let binding = bindings.types.get(&variable);
            let index =
                binding.and_then(|it| it.indices.as_ref()).filter(|_| variable.is_enum).map(|&(_, origin)| origin);
            let value = binding.and_then(|it| it.value.as_ref()).map(|&(_, origin)| origin);
            Some((variable, solution.map(|it| it.origin).or(index).or(value).filter(|&origin| origin != position)?))
        };
        let leaf = parameter.leaf().cloned().map_or_else(|| parameter.clone(), Ty::Scalar);
        let mut found: Vec<_> = self.variables_in(&leaf).into_iter().filter_map(origin).collect();
        found.dedup();
        found
    }

    fn result_type(&mut self, candidate: &Candidate, bindings: &Bindings<'a>) -> Result<Ty, Clash> {
        let Candidate { signature, arguments, cost, .. } = candidate;
        let is_generic = !self.variables_in(&signature.result).is_empty();
        let vague = arguments
            .iter()
            .flatten()
            .map(|it| &it.ty)
            .filter(|ty| ty.any_part(&mut |part| matches!(part, Ty::Error | Ty::Unknown)));
        if let (true, Some(vague)) = (is_generic, vague.max_by_key(|ty| ty.has_error())) {
            let is_open = self.variables_in(&signature.result).into_iter().any(|variable| {
                let solved = bindings.units.iter().any(|it| self.catalogue.variable_of(it.unknown) == Some(variable));
                !solved
                    && !bindings.types.get(&variable).is_some_and(|it| {
                        it.indices.is_some() || it.value.as_ref().is_some_and(|(it, _)| it.leaf().is_some())
                    })
            });
            if is_open {
                return Ok(if vague.has_error() { Ty::Error } else { Ty::Unknown });
            }
        }
        let result = self.instance_of(&signature.result, bindings)?;
        // A signature for decisions also stands for the version with fixed arguments.
        let follows_arguments = (cost.is_library || is_generic) && signature.parameters.iter().any(Ty::is_var);
        let is_fixed =
            !signature.result.is_var() || follows_arguments && !arguments.iter().flatten().any(|it| it.ty.is_var());
        let keeps_fields = signature.result.is_var() && result.leaf().is_none();
        Ok(match (is_generic || follows_arguments) && signature.result.leaf().is_some() && !keeps_fields {
            true => result.map_values(|scalar| scalar.with_var(!is_fixed)),
            false => result,
        })
    }

    /// A type of the signature, with its variables replaced.
    fn instance_of(&mut self, ty: &Ty, bindings: &Bindings<'a>) -> Result<Ty, Clash> {
        deeper(|| {
            Ok(match ty {
                Ty::Error | Ty::Unknown => ty.clone(),
                Ty::Scalar(scalar) => self.instance_of_scalar(scalar, Place::Value, bindings)?,
                Ty::Set(member) => match self.instance_of_scalar(member, Place::Value, bindings)? {
                    Ty::Scalar(member) => Ty::Set(member),
                    other => other,
                },
                Ty::Array(array) => self.instance_of_array(array, bindings)?,
                Ty::Fields(fields) => {
                    let members =
                        fields.members.iter().map(|(field, ty)| Ok((*field, self.instance_of(ty, bindings)?)));
                    Ty::fields(members.collect::<Result<_, Clash>>()?, fields.is_opt)
                }
            })
        })
    }

    fn instance_of_array(&mut self, array: &Array, bindings: &Bindings<'a>) -> Result<Ty, Clash> {
        let element = self.instance_of(&array.element, bindings)?;
        if let (true, Base::Variable(variable)) = (array.has_any_rank(), array.indices[0].base) {
            let binding = bindings.types.get(&variable);
            let indices = binding
                .and_then(|it| it.indices.as_ref())
                .map_or_else(|| vec![Scalar::FREE_INDEX], |(it, _)| it.clone());
            let indices = indices.iter().map(|index| self.unless_numeric(variable, index)).collect();
            let binders = binding.filter(|_| passes_binders_on(array)).map(|it| it.binders.clone());
            return Ok(Ty::fine_array(indices, binders.unwrap_or_default(), element));
        }
        let mut indices = Vec::new();
        for index in &array.indices {
            indices.push(
                self.instance_of_scalar(index, Place::Index, bindings)?.leaf().cloned().unwrap_or(Scalar::FREE_INDEX),
            );
        }
        let binder = |binder: Binder| {
            let of = if let Base::Variable(variable) = binder.of { bindings.base_of(variable) } else { binder.of };
            of.is_enum().then_some(Binder { of, ..binder })
        };
        Ok(Ty::fine_array(indices, array.binders.iter().map(|it| it.and_then(binder)).collect(), element))
    }

    fn instance_of_scalar(&mut self, scalar: &Scalar, place: Place, bindings: &Bindings<'a>) -> Result<Ty, Clash> {
        let Base::Variable(variable) = scalar.base else {
            let Some(unit) = scalar.measure.unit() else { return Ok(Ty::Scalar(scalar.clone())) };
            let is_unbound = |(atom, _)| {
                self.catalogue.variable_of(atom).is_some_and(|it| !it.is_enum)
                    && bindings.units.iter().all(|it| it.unknown != atom)
            };
            if bindings.unbound_is_free && unit.powers().any(is_unbound) {
                return Ok(Ty::Scalar(scalar.with_measure(Measure::Free)));
            }
            let unit = self.instance_of_unit(unit, bindings).map_err(Clash::Product)?;
            return Ok(Ty::Scalar(scalar.with_measure(scalar.measure.in_unit(unit))));
        };
        let binding = bindings.types.get(&variable);
        let value = binding.and_then(|it| it.value.as_ref()).map(|(value, _)| value);
        let index = binding.and_then(|it| it.indices.as_ref()).map(|(indices, _)| &indices[0]);
        let ty = match (index, value) {
            (None, Some(value)) if !variable.is_enum || value.leaf().is_none() => value.clone(),
            _ => {
                let unbound = if place == Place::Index { Measure::Free } else { Measure::PLAIN };
                let source = index.or(value.and_then(Ty::leaf));
                let (measure, bound) = source.map_or((unbound, None), |it| (it.measure.clone(), it.bound));
                Ty::Scalar(Scalar { base: bindings.base_of(variable), measure, bound, ..*scalar })
            }
        };
        Ok(ty.map(|scalar, _| self.unless_numeric(variable, scalar)).qualified(false, scalar.is_opt))
    }

    /// A variable whose values the body uses as numbers takes only plain ones.
    fn unless_numeric(&self, variable: Variable, scalar: &Scalar) -> Scalar {
        let is_plain = self.facts.is_known(Fact::Numeric(variable)) && scalar.measure != Measure::Free;
        if is_plain { scalar.with_measure(Measure::PLAIN) } else { scalar.clone() }
    }

    fn instance_of_unit(&mut self, unit: &Unit, bindings: &Bindings<'a>) -> Result<Unit, ProductError> {
        let mut replacements: FxHashMap<Atom, Unit> = FxHashMap::default();
        for (atom, _) in unit.powers() {
            let replacement = match (self.catalogue.variable_of(atom), self.fine.get(atom).cloned()) {
                (Some(variable), _) if variable.is_enum => self.count_unit(bindings.base_of(variable)),
                (Some(_), _) => {
                    bindings.units.iter().find(|it| it.unknown == atom).map(|it| it.unit.clone()).unwrap_or_default()
                }
                (_, Some(FineUnit { subject, of })) => {
                    let of = if let Base::Variable(variable) = of { bindings.base_of(variable) } else { of };
                    let is_counted = !self.count_unit(of).is_one();
                    if is_counted { self.fine_unit(subject.substituted(&bindings.subjects), of) } else { Unit::ONE }
                }
                _ => continue,
            };
            replacements.insert(atom, replacement);
        }
        self.found.units.substitute(unit, |atom| replacements.get(&atom).cloned())
    }
}

/// The library's `array[i of $X]`, which keeps an argument's fine units as they are.
fn passes_binders_on(array: &Array) -> bool {
    array.has_any_rank() && array.binder(0).is_some()
}
