//! Overloads that are hard to tell apart once their units are erased.
//!
//! Two with the same MiniZinc types are an error if their units differ. Two that differ only in `var` or `opt` need
//! names of their own then, since MiniZinc switches from one to the other as decisions become fixed.

use rustc_hash::FxHashMap;

use super::problem::FunctionProblem;
use super::solver::Solver;
use super::space::UnitSpace;
use super::unit_type::{Place, Signature, UnitType};
use crate::syntax::{FunctionId, Operator, Symbol};
use crate::typing::{Scalar, Type};
use crate::units::Atom;

/// The overloads so far, by name and by their parameters without `var` and `opt`.
#[derive(Default)]
pub struct Overlaps(FxHashMap<(Symbol, Vec<Type>), Vec<Overload>>);

struct Overload {
    function: FunctionId,
    parameters: Vec<Type>,
    measures: Vec<Pattern>,
}

/// A measure, in a form that two signatures can be compared by.
#[derive(PartialEq)]
struct Pattern {
    is_position: bool,
    powers: Vec<(Factor, i32)>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Factor {
    Unit(Atom),
    /// A variable or an index name, numbered in order of appearance.
    Local(usize),
}

impl Overlaps {
    pub fn add(&mut self, solver: &mut Solver<'_>, function: FunctionId, signature: &Signature) {
        let name = solver.tree[function].name.symbol;
        let Some(erased) = solver.typing.signature(function) else { return };
        if solver.program.overloads(name).len() < 2 || signature.types().any(UnitType::has_error) {
            return;
        }
        let parameters: Vec<Type> = erased.parameters.iter().map(Type::without_function).collect();
        let unqualified = parameters.iter().map(|ty| ty.map(&|scalar| Scalar::of(scalar.base)).with_opt(false));
        let earlier = self.0.entry((name, unqualified.collect())).or_default();
        let own = Overload { function, parameters, measures: patterns(solver.space(), signature) };

        let same_types = earlier.iter().find(|other| other.parameters == own.parameters);
        let other_units = earlier.iter().find(|other| other.measures != own.measures);
        let can_be_renamed = Operator::spelt(&solver.tree.symbols[name]).is_none();
        let renamed = &mut solver.rewrites.confusable_overloads;
        match same_types.or(other_units.filter(|_| !can_be_renamed)) {
            Some(other) if other.measures != own.measures => {
                solver.report(FunctionProblem::OverloadsDifferInUnits { second: function, first: other.function });
            }
            // A definition follows its declaration.
            Some(other) => renamed.extend(renamed.get(&other.function).copied().map(|first| (function, first))),
            None => {
                renamed.extend(other_units.map(|_| (function, function)));
                earlier.push(own);
            }
        }
    }
}

fn patterns(space: &UnitSpace, signature: &Signature) -> Vec<Pattern> {
    let mut locals: FxHashMap<Atom, usize> = FxHashMap::default();
    let mut factor = |atom: Atom| {
        let (is_local, next) = (space.variable_of(atom).is_some() || space.fine(atom).is_some(), locals.len());
        if is_local { Factor::Local(*locals.entry(atom).or_insert(next)) } else { Factor::Unit(atom) }
    };
    let mut patterns = Vec::new();
    for ty in signature.types() {
        ty.any_scalar(|scalar, place| {
            let powers = scalar.measure.unit().into_iter().flat_map(|unit| unit.powers());
            let mut powers: Vec<(Factor, i32)> = powers.map(|(atom, power)| (factor(atom), power)).collect();
            powers.sort();
            if place == Place::Value || !powers.is_empty() {
                patterns.push(Pattern { is_position: scalar.measure.is_position(), powers });
            }
            false
        });
    }
    patterns
}
