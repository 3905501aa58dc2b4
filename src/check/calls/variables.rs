//! Binds a signature's variables to what the arguments of a call ask.

use rustc_hash::FxHashMap;

use super::Candidate;
use super::instance::Pair;
use crate::check::Checker;
use crate::check::fine::Subject;
use crate::check::relate::Blend;
use crate::check::ty::{Array, Base, Binder, Measure, Scalar, Ty};
use crate::stack::deeper;
use crate::syntax::{BindingId, Variable};
use crate::units::{Equation, Unit};

/// Each `usize` here is the position of the parameter that bound something.
#[derive(Debug, Default)]
pub struct Variables<'a> {
    /// The meet of the values that a `$T` or `$$E` stands for.
    values: FxHashMap<Variable, (Ty, usize)>,
    /// The dimensions that one stands for. They are never rescaled, so they overrule the values.
    indices: FxHashMap<Variable, (Vec<Scalar>, usize)>,
    units: FxHashMap<Variable, (Unit, usize)>,
    /// The enum that a comprehension runs over, where that is to be counted.
    runs_over: FxHashMap<Variable, Base>,
    /// The binders that `i of $X` passes on.
    pub binders: Vec<Option<Binder>>,
    /// The arguments of parameters that the signature uses as fine units.
    pub subjects: Vec<(BindingId, Subject<'a>)>,
    pub is_library: bool,
}

impl Variables<'_> {
    pub fn value(&self, variable: Variable) -> Option<&Ty> {
        self.values.get(&variable).map(|(value, _)| value)
    }

    pub fn indices(&self, variable: Variable) -> Option<&[Scalar]> {
        self.indices.get(&variable).map(|(indices, _)| &indices[..])
    }

    pub fn unit(&self, variable: Variable) -> Option<&Unit> {
        self.units.get(&variable).map(|(unit, _)| unit)
    }

    /// The enum that a `$$E` stands for, or int.
    pub fn base_of(&self, variable: Variable) -> Base {
        let value = self.value(variable).and_then(Ty::leaf).map(|value| value.base);
        let index = self.indices(variable).map(|indices| indices[0].base).filter(|index| index.is_enum());
        let bases = value.into_iter().chain(index).chain(self.runs_over.get(&variable).copied());
        bases.reduce(Base::join).filter(|base| base.is_enum()).unwrap_or(Base::Int)
    }

    pub fn stands_for_index(&self, base: Base) -> bool {
        matches!(base, Base::Variable(variable) if self.indices.contains_key(&variable))
    }

    pub fn origin(&self, variable: Variable) -> Option<usize> {
        let unit = self.units.get(&variable).map(|&(_, origin)| origin);
        let index = self.indices.get(&variable).map(|&(_, origin)| origin);
        unit.or(index).or(self.values.get(&variable).map(|&(_, origin)| origin))
    }

    pub fn is_determined(&self, variable: Variable) -> bool {
        let has_value = self.value(variable).is_some_and(|value| !value.is_vague());
        has_value || self.units.contains_key(&variable) || self.indices.contains_key(&variable)
    }
}

/// The library's `array[i of $X]`, which keeps an argument's fine units as they are.
pub fn passes_binders_on(array: &Array) -> bool {
    array.has_any_rank() && array.binder(0).is_some()
}

/// Walks each parameter together with its argument.
struct Walk<'c, 'a> {
    checker: &'c mut Checker<'a>,
    variables: Variables<'a>,
    counts_comprehensions: bool,
    position: usize,
    /// The units that parameters ask for, and the measures that they get.
    numbers: Vec<(usize, Unit, Measure)>,
}

impl<'a> Checker<'a> {
    /// Types come first, since `$$E` as a unit follows from them.
    pub(super) fn bind(
        &mut self,
        candidate: &Candidate,
        pairs: &[Pair<'_>],
        counts_comprehensions: bool,
    ) -> Variables<'a> {
        let variables = Variables { is_library: candidate.cost.is_library, ..Variables::default() };
        let mut walk = Walk { checker: self, variables, counts_comprehensions, position: 0, numbers: Vec::new() };
        // A bare number is likelier to be the slip than a unit, so it does not get to bind a variable first.
        let (with_units, bare): (Vec<_>, Vec<_>) = pairs.iter().partition(|pair| pair.argument.ty.has_units());
        for pair in with_units.into_iter().chain(bare) {
            walk.position = pair.position;
            walk.types(pair.parameter, &pair.argument.ty);
        }
        let Walk { mut variables, numbers, .. } = walk;

        for pair in pairs {
            let parameter = self.tree[candidate.function].parameters[pair.position];
            if candidate.signature.types().any(|ty| self.fine.mention(ty, parameter)) {
                variables.subjects.push((parameter, self.subject(pair.argument.expr)));
            }
        }
        for (origin, wanted, given) in numbers.iter().filter(|_| candidate.cost.is_library) {
            if let Some(variable) = self.counts_in_own_dimension(wanted, given, &variables) {
                variables.units.entry(variable).or_insert((given.unit().cloned().unwrap_or_default(), *origin));
            }
        }
        let equations = numbers.into_iter().filter_map(|number| self.equation(number, &variables)).collect();
        for solution in self.found.units.solve(equations) {
            let unit = self.for_whole_arrays(candidate, &solution.unit);
            variables
                .units
                .extend(self.catalogue.variable_of(solution.unknown).map(|it| (it, (unit, solution.origin))));
        }
        variables
    }

    /// Where no enum is the unit, occurrences may be counted in a dimension of the model's own, such as `person`.
    fn counts_in_own_dimension(
        &mut self,
        wanted: &Unit,
        given: &Measure,
        variables: &Variables<'a>,
    ) -> Option<Variable> {
        let variable = self.catalogue.variable_of(wanted.as_atom()?).filter(|it| it.is_enum)?;
        let is_own = !given.is_position() && self.catalogue.is_own_dimension(given.unit()?.as_atom()?);
        (is_own && variables.value(variable).is_some() && self.count_unit(variables.base_of(variable)).is_one())
            .then_some(variable)
    }

    fn equation(
        &mut self,
        (origin, wanted, given): (usize, Unit, Measure),
        variables: &Variables<'a>,
    ) -> Option<Equation> {
        let unknowns = wanted.filter(|atom, _| self.catalogue.variable_of(atom).is_some_and(|it| !it.is_enum));
        let known = self.instance_of_unit(&wanted.filter(|atom, _| unknowns.power_of(atom) == 0), variables).ok()?;
        let given = self.facts.as_number(&given).unit()?.clone();
        (!unknowns.is_one()).then_some(Equation { unknowns, known, given, origin })
    }

    /// A variable is the same for a whole array, so it cannot hold the unit of one member.
    fn for_whole_arrays(&self, candidate: &Candidate, unit: &Unit) -> Unit {
        if self.fine.in_unit(unit).next().is_none() {
            return unit.clone();
        }
        let types = candidate.given().flat_map(|(_, parameter, argument)| [parameter, &argument.ty]);
        let arrays: Vec<_> = types.filter_map(Ty::as_array).collect();
        let is_passed_on = arrays.iter().any(|array| passes_binders_on(array));
        let is_binder =
            |name| arrays.iter().flat_map(|array| array.binders.iter().flatten()).any(|it| it.binding == name);
        self.coarsen_freely(unit, |_, fine| !is_passed_on && fine.subject.bindings().any(is_binder))
    }
}

impl Walk<'_, '_> {
    fn types(&mut self, parameter: &Ty, argument: &Ty) {
        match (parameter, argument) {
            (Ty::Scalar(wanted), Ty::Scalar(given)) | (Ty::Set(wanted), Ty::Set(given)) => self.scalars(wanted, given),
            (&Ty::Scalar(Scalar { base: Base::Variable(variable), is_opt, .. }), _) => {
                self.value(variable, argument.clone().with_opt(argument.is_opt() && !is_opt));
            }
            (Ty::Array(wanted), Ty::Array(given)) => {
                self.dimensions(wanted, given);
                deeper(|| self.types(&wanted.element, &given.element));
            }
            (Ty::Fields(wanted), Ty::Fields(given)) => {
                wanted
                    .zip(given)
                    .into_iter()
                    .flatten()
                    .for_each(|(_, wanted, given)| deeper(|| self.types(wanted, given)));
            }
            _ => {}
        }
    }

    fn scalars(&mut self, wanted: &Scalar, given: &Scalar) {
        if let Base::Variable(variable) = wanted.base {
            self.value(variable, Ty::Scalar(Scalar { is_opt: given.is_opt && !wanted.is_opt, ..given.clone() }));
        } else if let Some(unit) = wanted.measure.unit().filter(|unit| !unit.is_one()) {
            self.numbers.push((self.position, unit.clone(), given.measure.clone()));
        }
    }

    /// What does not meet is passed over, and found when it fails to downcast.
    fn value(&mut self, variable: Variable, value: Ty) {
        self.carry(variable, &value);
        match self.variables.values.get_mut(&variable) {
            Some((earlier, _)) => *earlier = self.checker.join(earlier, &value, Blend::Meet).unwrap_or(earlier.clone()),
            None => drop(self.variables.values.insert(variable, (value, self.position))),
        }
    }

    fn carry(&mut self, variable: Variable, value: &Ty) {
        if !self.variables.is_library {
            self.checker.facts.carry(value, variable);
        }
    }

    fn dimensions(&mut self, wanted: &Array, given: &Array) {
        if let Some(variable) = wanted.rank_variable() {
            self.indices(variable, &given.indices);
            if passes_binders_on(wanted) {
                self.variables.binders.clone_from(&given.binders);
            }
            return;
        }
        let pairs = wanted.indices.iter().zip(&given.indices).filter(|_| wanted.indices.len() == given.indices.len());
        for (dimension, (wanted, index)) in pairs.enumerate() {
            let Base::Variable(variable) = wanted.base else {
                self.scalars(wanted, index);
                continue;
            };
            if index.measure != Measure::Free {
                self.indices(variable, std::slice::from_ref(index));
            }
            if let Some(binder) = given.binder(dimension).filter(|_| self.counts_comprehensions) {
                self.variables.runs_over.entry(variable).or_insert(binder.of);
            }
        }
    }

    fn indices(&mut self, variable: Variable, indices: &[Scalar]) {
        self.carry(variable, &Ty::array(indices.to_vec(), Ty::Unknown));
        if self.variables.indices(variable).is_none_or(|earlier| earlier.iter().all(|it| it.measure == Measure::Free)) {
            self.variables.indices.insert(variable, (indices.to_vec(), self.position));
        }
    }
}
