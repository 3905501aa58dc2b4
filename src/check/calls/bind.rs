//! Binds a signature's variables to what the arguments of a call ask.
//!
//! It walks each parameter together with its argument. `f(int@$u: a, int@$u: b)` with a km and a metre gives two
//! equations for `$u`, whose solution is their meet. What does not fit is passed over, and found when it fails to
//! downcast.

use super::marks::Mark;
use super::overload::{Overload, Pair};
use super::variables::{Bound, Variables};
use crate::check::solver::Solver;
use crate::check::space::Mixing;
use crate::check::unit_type::{Array, Measure, Scalar, UnitType};
use crate::stack::deeper;
use crate::syntax::{BindingId, Variable};
use crate::typing::Base;
use crate::units::{Equation, Unit};

/// Types come first, since `$$E` as a unit follows from them.
pub fn bind(
    solver: &mut Solver<'_>,
    overload: &Overload<'_>,
    pairs: &[Pair<'_>],
    counts_comprehensions: bool,
) -> Variables {
    let has_literal = pairs.iter().any(|pair| pair.argument.ty.any_scalar(|it, _| it.measure == Measure::Bare));
    let variables = Variables { is_library: overload.is_library(), has_literal, ..Variables::default() };
    let mut binder = Binder { solver, variables, counts_comprehensions, position: 0, demands: Vec::new() };
    // A bare number is likelier to be the slip than a unit, so it does not get to bind a variable first.
    let (with_units, bare): (Vec<_>, Vec<_>) = pairs.iter().partition(|pair| pair.argument.ty.has_units());
    for pair in with_units.into_iter().chain(bare) {
        binder.position = pair.position;
        binder.types(pair.parameter, &pair.argument.ty);
    }
    binder.subjects(overload, pairs);
    binder.units(overload, pairs);
    binder.variables
}

struct Binder<'s, 'a> {
    solver: &'s mut Solver<'a>,
    variables: Variables,
    counts_comprehensions: bool,
    /// Of the parameter that is being walked.
    position: usize,
    demands: Vec<Demand>,
}

/// A unit that a parameter asks for, and the measure that it gets.
struct Demand {
    position: usize,
    wanted: Unit,
    given: Measure,
}

impl Binder<'_, '_> {
    fn types(&mut self, parameter: &UnitType, argument: &UnitType) {
        match (parameter, argument) {
            (UnitType::Scalar(wanted), UnitType::Scalar(given)) | (UnitType::Set(wanted), UnitType::Set(given)) => {
                self.scalars(wanted, given)
            }
            (&UnitType::Scalar(Scalar { base: Base::Variable(variable), .. }), _) => {
                self.value(variable, argument.clone())
            }
            (UnitType::Array(wanted), UnitType::Array(given)) => {
                self.dimensions(wanted, given);
                deeper(|| self.types(&wanted.element, &given.element));
            }
            (UnitType::Fields(wanted), UnitType::Fields(given)) => {
                for (_, wanted, given) in wanted.zip(given).into_iter().flatten() {
                    deeper(|| self.types(wanted, given));
                }
            }
            _ => {}
        }
    }

    fn scalars(&mut self, wanted: &Scalar, given: &Scalar) {
        if let Base::Variable(variable) = wanted.base {
            self.value(variable, UnitType::Scalar(given.clone()));
        } else if let Some(unit) = wanted.measure.unit().filter(|unit| !unit.is_one()) {
            self.demands.push(Demand { position: self.position, wanted: unit.clone(), given: given.measure.clone() });
        }
    }

    fn value(&mut self, variable: Variable, value: UnitType) {
        self.note_passed(variable, &value);
        let Some(earlier) = self.variables.values.get_mut(&variable) else {
            return drop(self.variables.values.insert(variable, Bound { to: value, by: self.position }));
        };
        if let Ok(meet) = self.solver.relations.join(&earlier.to, &value, Mixing::Forbidden) {
            earlier.to = meet;
        }
    }

    fn note_passed(&mut self, variable: Variable, value: &UnitType) {
        if !self.variables.is_library {
            self.solver.relations.numeric.pass(value, variable);
        }
    }

    fn dimensions(&mut self, wanted: &Array, given: &Array) {
        if let Some(variable) = wanted.rank_variable() {
            self.indices(variable, &given.indices);
            if wanted.passes_binders_on() {
                self.variables.binders.clone_from(&given.binders);
            }
            return;
        }
        if wanted.indices.len() != given.indices.len() {
            return;
        }
        for (dimension, (wanted, index)) in wanted.indices.iter().zip(&given.indices).enumerate() {
            let Base::Variable(variable) = wanted.base else {
                self.scalars(wanted, index);
                continue;
            };
            if !index.measure.adapts() {
                self.indices(variable, std::slice::from_ref(index));
            }
            if let Some(binder) = given.binder(dimension).filter(|_| self.counts_comprehensions) {
                self.variables.runs_over.entry(variable).or_insert(binder.of);
            }
        }
    }

    fn indices(&mut self, variable: Variable, indices: &[Scalar]) {
        self.note_passed(variable, &UnitType::array(indices.to_vec(), UnitType::Unknown));
        let earlier = self.variables.dimensions(variable).unwrap_or_default();
        if earlier.iter().all(|index| index.measure.adapts()) {
            self.variables.indices.insert(variable, Bound { to: indices.to_vec(), by: self.position });
        }
    }

    /// In `f(DISH: d, int@d: n)` the first argument is the unit of the second.
    fn subjects(&mut self, overload: &Overload<'_>, pairs: &[Pair<'_>]) {
        for pair in pairs {
            let parameter = self.solver.tree[overload.function()].parameters[pair.position];
            if overload.signature.types().any(|ty| self.solver.space().mentions(ty, parameter)) {
                self.variables.subjects.push((parameter, self.solver.subject(pair.argument.expr)));
            }
        }
    }

    fn units(&mut self, overload: &Overload<'_>, pairs: &[Pair<'_>]) {
        let demands = std::mem::take(&mut self.demands);
        for demand in &demands {
            self.count_in_other_unit(overload, pairs, demand);
        }
        let equations = demands.into_iter().filter_map(|demand| self.equation(demand)).collect();
        for solution in self.solver.space().units.solve(equations) {
            let Some(variable) = self.solver.space().variable_of(solution.unknown) else { continue };
            let unit = self.for_whole_arrays(pairs, &solution.unit);
            self.variables.units.insert(variable, Bound { to: unit, by: solution.origin });
        }
    }

    /// Where its enum is no unit, the library's `int@$$E` takes a count in whatever else could be meant.
    fn count_in_other_unit(&mut self, overload: &Overload<'_>, pairs: &[Pair<'_>], demand: &Demand) {
        let space = self.solver.space();
        let variable = demand.wanted.as_atom().and_then(|atom| space.variable_of(atom)).filter(|it| it.is_enum);
        let (Some(variable), Measure::Amount(given) | Measure::Undecided(given, _)) = (variable, &demand.given) else {
            return;
        };
        if !self.variables.is_library || !space.count(self.variables.base_of(variable)).is_one() {
            return;
        }
        let is_tallied = |pair: &&Pair<'_>| overload.is_marked(self.solver.program, pair.position, Mark::Tallied);
        let index_unit = match self.variables.dimensions(variable) {
            Some(indices) => indices[0].measure.unit().cloned(),
            None => pairs.iter().find(is_tallied).and_then(|pair| self.unit_of_length(&pair.argument.ty)),
        };
        let stays_as_given = self.solver.relations.inference.is_on()
            || self.variables.value(variable).is_some()
                && given.as_atom().is_some_and(|atom| space.own_dimensions.contains(&atom));
        let is_window = self.variables.dimensions(variable).is_some();
        let fits = |unit: &Unit| space.units.downcast(given, unit).is_some() || is_window && given.has_unknowns();
        if let Some(unit) = index_unit.filter(fits).filter(|it| !it.is_one()).or(stays_as_given.then(|| given.clone()))
        {
            self.variables.units.entry(variable).or_insert(Bound { to: unit, by: demand.position });
        }
    }

    /// What the members of a one-dimensional array are a number of: `NURSE` or `day`, after its index.
    fn unit_of_length(&self, array: &UnitType) -> Option<Unit> {
        let array = array.as_array()?;
        let [index] = &array.indices[..] else { return None };
        let base = array.binder(0).map_or(index.base, |binder| binder.of);
        if base.is_enum() { Some(self.solver.space().count(base)) } else { index.measure.unit().cloned() }
    }

    fn equation(&mut self, Demand { position, wanted, given }: Demand) -> Option<Equation> {
        let space = &mut self.solver.relations.space;
        let unknowns = wanted.filter(|atom, _| space.variable_of(atom).is_some_and(|variable| !variable.is_enum));
        let known = self.variables.fill_unit(space, &wanted.filter(|atom, _| unknowns.power_of(atom) == 0)).ok()?;
        let given = self.solver.as_number(&given).unit()?.clone();
        (!unknowns.is_one()).then_some(Equation { unknowns, known, given, origin: position })
    }

    /// A variable is the same for a whole array, so it cannot hold the unit of one member.
    fn for_whole_arrays(&self, pairs: &[Pair<'_>], unit: &Unit) -> Unit {
        let space = self.solver.space();
        if space.fine_parts(unit).next().is_none() {
            return unit.clone();
        }
        let types = pairs.iter().flat_map(|pair| [pair.parameter, &pair.argument.ty]);
        let arrays: Vec<_> = types.filter_map(UnitType::as_array).collect();
        if arrays.iter().any(|array| array.passes_binders_on()) {
            return unit.clone();
        }
        let binders = arrays.iter().flat_map(|array| array.binders.iter().flatten());
        let binders: Vec<BindingId> = binders.map(|binder| binder.binding).collect();
        space.coarsen_freely(unit, |_, fine| fine.subject.bindings().any(|name| binders.contains(&name)))
    }
}
