//! Fits the arguments of a call to one signature. Nothing is recorded here, so that another can still be tried.

use super::bind::bind;
use super::marks::Mark;
use super::overload::{Overload, Pair};
use super::variables::Variables;
use crate::check::conversion::Conversion;
use crate::check::problem::{Clash, Expected, Failure, PlainBecause};
use crate::check::rules::data::as_index;
use crate::check::solver::Solver;
use crate::check::space::{Mixing, UnitSpace};
use crate::check::unit_type::{Array, Binder, Measure, Operand, Place, Scalar, UnitType};
use crate::check::unknowns::Site;
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, ExprId, Variable};
use crate::typing::Base;
use crate::units::{Factor, Unit};

#[derive(Debug)]
pub struct Instance {
    pub downcasts: Vec<Downcast>,
    /// An argument that is the call's result, and what it must be divided by to be in the unit of the others.
    pub quotient: Option<(ExprId, Factor)>,
    pub result: UnitType,
}

#[derive(Debug)]
pub struct Downcast {
    pub argument: ExprId,
    pub to: UnitType,
    pub conversion: Conversion,
}

type Outcome = Result<Instance, Box<Failure>>;

/// A comprehension over an enum is counted in `1`, as its index is an int, or failing that in the enum.
pub fn instantiate(solver: &mut Solver<'_>, overload: &Overload<'_>, arguments: &[Operand]) -> Outcome {
    let runs_over_enum =
        |argument: &Operand| matches!(&argument.ty, UnitType::Array(array) if array.binder(0).is_some());
    let mut attempt = Attempt { solver, overload, arguments };
    attempt.run(false).or_else(|first| {
        if !arguments.iter().any(runs_over_enum) {
            return Err(first);
        }
        attempt.run(true).map_err(|second| if second.fitting > first.fitting { second } else { first })
    })
}

struct Attempt<'s, 'a> {
    solver: &'s mut Solver<'a>,
    overload: &'s Overload<'s>,
    arguments: &'s [Operand],
}

impl Attempt<'_, '_> {
    fn run(&mut self, counts_comprehensions: bool) -> Outcome {
        let mark = self.solver.relations.inference.mark();
        self.fit(counts_comprehensions).inspect_err(|_| self.solver.relations.inference.take_back(mark))
    }

    fn fit(&mut self, counts_comprehensions: bool) -> Outcome {
        let mut pairs: Vec<Pair<'_>> = self.overload.pairs(self.arguments).collect();
        for pair in &mut pairs {
            let seen = self.as_seen_by(pair.position, pair.parameter, &pair.argument.ty);
            pair.argument.ty = seen.map_err(|clash| Failure::new(clash, Some(pair.position), 0))?;
        }
        self.free_plain_numbers(&mut pairs);
        let variables = self.bind(&pairs, counts_comprehensions);

        let (mut downcasts, mut quotient, mut refusals) = (Vec::new(), None, Vec::new());
        for pair in &pairs {
            let passed = if self.has(pair.position, Mark::Result) {
                self.meet_result(pair, &variables).map(|(downcast, divisor)| {
                    quotient = divisor.map(|divisor| (pair.argument.expr, divisor));
                    downcast
                })
            } else {
                self.pass(pair, &variables)
            };
            match passed {
                Ok(downcast) => downcasts.extend(downcast),
                Err(clash) => refusals.push((pair, clash)),
            }
        }
        let fitting = pairs.len() - refusals.len();
        if let Some((pair, clash)) = refusals.into_iter().next() {
            let (bound_by, plain_because) = (self.bound_by(pair, &variables), self.why_plain(pair, &variables));
            return Err(Box::new(Failure {
                bound_by,
                plain_because,
                ..Failure::new(clash, Some(pair.position), fitting)
            }));
        }
        let result = self.result(&variables).map_err(|clash| Failure::new(clash, None, fitting))?;
        Ok(Instance { downcasts, quotient, result })
    }

    fn site(&self, pair: &Pair<'_>) -> Site {
        let parameter = self.solver.tree[self.overload.function()].parameters[pair.position];
        Site { value: pair.argument.expr, expected: Expected::Parameter(parameter) }
    }

    fn has(&self, position: usize, mark: Mark) -> bool {
        self.overload.is_marked(self.solver.program, position, mark)
    }

    /// Lets plain numbers fit any unit where they are data or labels.
    fn free_plain_numbers(&self, pairs: &mut [Pair<'_>]) {
        let labelled = self.overload.marked(self.solver.program, Mark::Labelled);
        let labelled = labelled.filter_map(|position| self.overload.signature.parameters[position].as_array());
        let labels: Vec<Base> = labelled.flat_map(|array| array.indices.clone()).map(|index| index.base).collect();
        let is_label = |scalar: &Scalar| matches!(scalar.base, Base::Variable(_)) && labels.contains(&scalar.base);
        for pair in pairs {
            let frees_values = self.has(pair.position, Mark::Data) || pair.parameter.leaf().is_some_and(is_label);
            let frees_indices = matches!(pair.parameter, UnitType::Array(array) if array.indices.iter().any(is_label));
            if frees_values || frees_indices {
                pair.argument.ty = pair.argument.ty.map(|scalar, place| {
                    let is_freed = if place == Place::Value { frees_values } else { frees_indices };
                    if is_freed && scalar.measure.is_plain() {
                        scalar.with_measure(Measure::Free)
                    } else {
                        scalar.clone()
                    }
                });
            }
        }
    }

    /// A result has no say in the units of the other arguments, unless those give it none, as `km` over `m` do not.
    fn bind(&mut self, pairs: &[Pair<'_>], counts_comprehensions: bool) -> Variables {
        if let [operands @ .., last] = pairs
            && self.has(last.position, Mark::Result)
        {
            let variables = bind(self.solver, self.overload, operands, counts_comprehensions);
            let is_left_over = |it: &Scalar, _| it.measure.unit().is_some_and(Unit::is_left_over);
            if variables.fill(&mut self.solver.relations, last.parameter).is_ok_and(|it| !it.any_scalar(is_left_over)) {
                return variables;
            }
        }
        bind(self.solver, self.overload, pairs, counts_comprehensions)
    }

    /// In `int_div(x, y, z)`, `z` meets `x div y`. Gives its downcast, and the factor of that of `x div y`.
    fn meet_result(
        &mut self,
        pair: &Pair<'_>,
        variables: &Variables,
    ) -> Result<(Option<Downcast>, Option<Factor>), Clash> {
        let site = self.site(pair);
        let (relations, argument) = (&mut self.solver.relations, &pair.argument);
        let computed = variables.fill(relations, pair.parameter)?;
        let common = relations.join(&computed, &argument.ty, Mixing::Forbidden).ok();
        let measure = common.as_ref().and_then(UnitType::leaf).map(|common| &common.measure);
        let to = computed.map_values(|it| it.with_measure(measure.unwrap_or(&it.measure).clone()));
        let conversion = relations.downcast(&argument.ty, &to, site)?;
        let scale = relations.downcast(&computed, &to, site)?.and_then(|it| it.scales().next());
        // Only a whole factor can be divided out again.
        if scale.is_some_and(|scale| scale.has_offset() || scale.gives_float()) {
            let [wanted, given] =
                [&computed, &argument.ty].map(|ty| ty.leaf().unwrap_or(&Scalar::BOTTOM).measure.clone());
            return Err(Clash::units(&wanted, &given));
        }
        let divisor = scale.map(|scale| scale.factor);
        Ok((conversion.map(|conversion| Downcast { argument: argument.expr, to, conversion }), divisor))
    }

    fn pass(&mut self, pair: &Pair<'_>, variables: &Variables) -> Result<Option<Downcast>, Clash> {
        if self.counts_part_of_enum(pair, variables) {
            return Ok(None);
        }
        let to = variables.fill(&mut self.solver.relations, pair.parameter)?;
        let is_index = pair.parameter.leaf().is_some_and(|leaf| variables.stands_for_index(leaf.base));
        let argument = if is_index { as_index(self.solver, &pair.argument) } else { pair.argument.clone() };
        if self.has(pair.position, Mark::Data) {
            self.solver.prefer_plain(argument.expr, &argument.ty);
        }
        let site = self.site(pair);
        let conversion = self.solver.relations.downcast(&argument.ty, &to, site)?;
        Ok(conversion.map(|conversion| Downcast { argument: argument.expr, to, conversion }))
    }

    /// With `enum Slot = {Off} ++ S(Shift)`, a number of shifts is a number of slots.
    fn counts_part_of_enum(&self, pair: &Pair<'_>, variables: &Variables) -> bool {
        let (tree, space) = (self.solver.tree, self.solver.space());
        let atom = |ty: &UnitType| ty.leaf()?.measure.unit()?.as_atom();
        let whole = atom(pair.parameter).and_then(|atom| space.variable_of(atom)).filter(|it| it.is_enum);
        let part = atom(&pair.argument.ty).and_then(|atom| space.counted_by(atom));
        let (Some(Base::Enum(whole)), Some(part)) = (whole.map(|it| variables.base_of(it)), part) else { return false };
        let builds_whole_from_part = |binding: BindingId| {
            matches!(tree[binding].kind, BindingKind::Constructor { of, .. } if of == whole)
                && self.solver.typing.binding(binding).leaf_base() == Some(part)
        };
        part != Base::Enum(whole) && tree.binding_ids().any(builds_whole_from_part)
    }

    /// An argument with its fine units restated in the parameter's binders, or made coarse.
    fn as_seen_by(&mut self, position: usize, wanted: &UnitType, given: &UnitType) -> Result<UnitType, Clash> {
        match (wanted, given) {
            (UnitType::Array(array), _) if let Some(given) = given.as_array() => {
                let space = self.solver.space();
                if !space.is_fine(&given) || array.passes_binders_on() {
                    return Ok(UnitType::Array(given));
                }
                let is_strict = !self.has(position, Mark::AnyCount) && !space.is_fine(array);
                if is_strict && counted_variable(space, wanted).is_some() || self.has(position, Mark::Coarse) {
                    // It keeps its fine unit, and so will not match.
                    return Ok(UnitType::array(given.indices.clone(), given.element.clone()));
                }
                self.fine_array_as_seen_by(array, &given)
            }
            (UnitType::Fields(wanted), UnitType::Fields(given)) if let Some(pairs) = wanted.zip(given) => {
                let seen = |(field, wanted, given)| Ok((field, self.as_seen_by(position, wanted, given)?));
                Ok(UnitType::fields(deeper(|| pairs.map(seen).collect::<Result<_, Clash>>())?))
            }
            _ => Ok(given.clone()),
        }
    }

    fn fine_array_as_seen_by(&mut self, wanted: &Array, given: &Array) -> Result<UnitType, Clash> {
        let space = &mut self.solver.relations.space;
        // `length` and the like never look at the numbers, so it does not matter if counts cancel.
        if let Some(Base::Variable(variable)) = wanted.element.leaf().map(|element| element.base)
            && !space.variables_in(&self.overload.signature.result).contains(&variable)
        {
            return Ok(given.with_element(space.whole(given, Mixing::Allowed)?));
        }
        let renamed = |(position, own): (usize, &Option<Binder>)| {
            let other = wanted.binder(position.min(wanted.indices.len() - 1));
            own.map(|own| Binder { binding: other.unwrap_or(own).binding, ..own })
        };
        let binders = given.binders.iter().enumerate().map(renamed).collect();
        Ok(UnitType::fine_array(given.indices.clone(), binders, space.aligned(given, wanted)?))
    }

    fn bound_by(&self, pair: &Pair<'_>, variables: &Variables) -> Vec<(Variable, usize)> {
        let numbers =
            pair.parameter.leaf().map_or_else(|| pair.parameter.clone(), |leaf| UnitType::Scalar(leaf.clone()));
        let mut mentioned = self.solver.space().variables_in(&numbers);
        mentioned.dedup();
        let binders = mentioned.into_iter().filter_map(|variable| Some((variable, variables.bound_by(variable)?)));
        binders.filter(|&(_, position)| position != pair.position).collect()
    }

    fn why_plain(&self, pair: &Pair<'_>, variables: &Variables) -> Option<PlainBecause> {
        let space = self.solver.space();
        let mut mentioned = space.variables_in(pair.parameter).into_iter();
        if let Some(numeric) = mentioned.find(|&variable| self.solver.relations.numeric.contains(variable)) {
            return Some(PlainBecause::UsedAsNumber(numeric));
        }
        let variable = counted_variable(space, pair.parameter)?;
        let of = variables.base_of(variable);
        space.count(of).is_one().then_some(PlainBecause::NotCounted(variable, of))
    }

    fn result(&mut self, variables: &Variables) -> Result<UnitType, Clash> {
        let (tree, written) = (self.solver.tree, &self.overload.signature.result);
        let arguments = || self.arguments.iter().map(|argument| &argument.ty);
        if arguments().any(UnitType::is_vague)
            && !self.solver.space().variables_in(written).into_iter().all(|it| variables.is_determined(it))
        {
            return Ok(if arguments().any(UnitType::has_error) { UnitType::Error } else { UnitType::Unknown });
        }
        let result = variables.fill(&mut self.solver.relations, written)?;
        if self.overload.marked(self.solver.program, Mark::Ranked).next().is_some() {
            let is_lost = |index: &Scalar, place| place == Place::Index && index.measure.has_unit();
            return Ok(
                result.map(|it, place| if is_lost(it, place) { it.with_measure(Measure::Free) } else { it.clone() })
            );
        }
        // A result's `array[int]` fits any index set only if the body numbers it afresh.
        let keeps_its_indices = tree[self.overload.function()].body.is_some_and(|body| !tree.is_array_in_place(body));
        Ok(if keeps_its_indices { result.with_settled_indices() } else { result })
    }
}

/// The `$$E` that a parameter has in its unit.
fn counted_variable(space: &UnitSpace, parameter: &UnitType) -> Option<Variable> {
    parameter.leaf()?.measure.atoms().filter_map(|atom| space.variable_of(atom)).find(|variable| variable.is_enum)
}
