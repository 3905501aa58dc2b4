//! Solves the equations between units, function by function, as ML finds the most general type of each.
//!
//! A function's own unknowns are solved first, and those that stay free are its unit variables. Each call then gets
//! the solution with those renamed. What a body says about the rest of the program is solved with the rest.

use rustc_hash::{FxHashMap, FxHashSet};

use super::linear::System;
use super::scopes::{Scope, Scopes};
use super::support::{Cluster, Contraction, Edge, Tie};
use crate::check::problem::Expected;
use crate::check::space::UnitSpace;
use crate::check::unknowns::{Equations, Force, Instance, Slot};
use crate::syntax::FunctionId;
use crate::units::{Atom, Unit};

pub struct UnitSolver<'e> {
    pub equations: &'e Equations,
    pub space: &'e UnitSpace,
    pub system: System,
    /// For each unknown, the function that alone mentions it.
    pub owners: Vec<Option<FunctionId>>,
    finished: FxHashSet<FunctionId>,
    /// The equations that are not believed, each with its quotient.
    pub rejected: Vec<(usize, Unit)>,
}

/// The equations `a = b` between single units, as a graph.
pub struct Graph {
    pub nodes: Vec<Unit>,
    pub edges: Vec<Edge>,
    /// The number of each edge's equation.
    pub simple: Vec<usize>,
    /// The equations with a product of unknowns in them.
    pub compound: Vec<usize>,
}

/// Equations by how believable they are.
struct Ranking {
    believed: Vec<usize>,
    /// With products, the most repeated first.
    compound: Vec<usize>,
    doubted: Vec<usize>,
    soft: Vec<usize>,
}

/// The factors of an equation, each as its cluster or, if it is in none, as itself.
type Shape = Vec<(Result<usize, Atom>, i32)>;

impl<'e> UnitSolver<'e> {
    pub fn new(equations: &'e Equations, space: &'e UnitSpace, scopes: &Scopes) -> Self {
        let (system, owners) = (System::new(equations.unknowns.len()), scopes.owners.clone());
        Self { equations, space, system, owners, finished: FxHashSet::default(), rejected: Vec::new() }
    }

    pub fn owner(&self, atom: Atom) -> Option<FunctionId> {
        self.owners[atom.unknown_number()?]
    }

    /// Solves every function, and gives the equations that are left for the program as a whole.
    pub fn solve_functions(&mut self, scopes: &Scopes) -> Vec<usize> {
        let mut left = Vec::new();
        for scope in &scopes.in_order {
            for &instance in &scope.instances {
                self.instantiate(&self.equations.instances[instance], scope.function);
            }
            for &number in scope.units.iter().filter(|&&it| self.equations.units[it].force == Force::Definition) {
                // One that fails now fails again with the rest.
                let _ = self.unify(number, scope.function);
            }
            match scope.function {
                Some(function) => left.extend(self.solve_body(scope, function)),
                None => left.extend(&scope.units),
            }
        }
        left
    }

    fn solve_body(&mut self, scope: &Scope, function: FunctionId) -> Vec<usize> {
        let mut left = Vec::new();
        let Ranking { believed, compound, doubted, soft } = self.by_support(&scope.units, Some(function));
        for number in [believed, compound, doubted, soft].concat() {
            let Err(quotient) = self.unify(number, Some(function)) else { continue };
            // A unit variable means nothing outside its function.
            if quotient.powers().any(|(atom, _)| self.space.variable_of(atom).is_some()) {
                self.rejected.push((number, quotient));
            } else {
                left.push(number);
            }
        }
        self.finished.insert(function);
        left
    }

    pub fn solve_program(&mut self, numbers: &[usize]) {
        let (soft, firm): (Vec<usize>, Vec<usize>) = numbers.iter().partition(|&&number| self.is_soft(number));
        // Most programs are right, and need no weighing.
        let before = self.system.clone();
        if firm.iter().chain(&soft).all(|&number| self.unify(number, None).is_ok() || self.is_soft(number)) {
            return;
        }
        // Support is plain to count only among equalities, so the products are tried both after and before those.
        self.system = before.clone();
        let Ranking { believed, compound, doubted, soft } = self.by_support(numbers, None);
        let mut outcomes = Vec::new();
        for order in [[&believed, &compound, &doubted, &soft], [&compound, &believed, &doubted, &soft]] {
            let rejected = self.unify_all(order.into_iter().flatten().copied());
            outcomes.push((rejected, std::mem::replace(&mut self.system, before.clone())));
        }
        if let Some((rejected, system)) = outcomes.into_iter().min_by_key(|(rejected, _)| rejected.len()) {
            self.rejected.extend(rejected);
            self.system = system;
        }
    }

    /// Gives those that do not hold, with their quotients.
    fn unify_all(&mut self, numbers: impl Iterator<Item = usize>) -> Vec<(usize, Unit)> {
        // One without a whole solution, such as `x^2 = y^3`, may have one once the others are in.
        let mut failed: Vec<usize> = numbers.filter(|&number| self.unify(number, None).is_err()).collect();
        failed.retain(|&number| !self.is_soft(number));
        failed.into_iter().filter_map(|number| Some((number, self.unify(number, None).err()?))).collect()
    }

    fn is_soft(&self, number: usize) -> bool {
        self.equations.units[number].force == Force::PreferablyPlain
    }

    /// Within a function, only its own unknowns are bound. The youngest goes first, so that names outlive the rest.
    pub fn unify(&mut self, number: usize, scope: Option<FunctionId>) -> Result<(), Unit> {
        let equation = &self.equations.units[number];
        let (owners, unknowns) = (&self.owners, &self.equations.unknowns);
        self.system.unify(&equation.got, equation.target(), |atom| {
            let number = atom.unknown_number()?;
            let (is_local, is_named) = (owners[number].is_some(), unknowns.get(number).is_some_and(Option::is_some));
            let rank = u64::from(is_local) << 33 | u64::from(!is_named) << 32 | number as u64;
            (scope.is_none() || owners[number] == scope).then_some(rank)
        })
    }

    /// Says what the call's copies are, in terms of each other.
    fn instantiate(&mut self, instance: &Instance, caller: Option<FunctionId>) {
        let mut renamed: FxHashMap<Atom, Atom> = FxHashMap::default();
        for &(original, copy) in &instance.copies {
            let general = self.system.resolve(&original.into());
            let slot = original.unknown_number().and_then(|number| self.equations.unknowns[number]);
            if general.is_one() && matches!(slot, Some(Slot::Binding(..))) && self.owner(original).is_some() {
                // An `array[int]` whose indices the body takes as plain numbers accepts any.
                continue;
            }
            let value = general.renamed(|atom| {
                let is_variable = self.space.variable_of(atom).is_some_and(|variable| !variable.is_enum);
                let is_generic = is_variable || self.owner(atom).is_some_and(|owner| self.finished.contains(&owner));
                if !is_generic {
                    return atom;
                }
                *renamed.entry(atom).or_insert_with(|| {
                    self.owners.push(caller);
                    self.system.fresh()
                })
            });
            let is_count_of_parameter =
                |atom: Atom| self.space.fine(atom).is_some() || self.space.variable_of(atom).is_some();
            // What such a count becomes is for the call's arguments to say.
            if !value.powers().any(|(atom, _)| is_count_of_parameter(atom)) {
                let _ = self.system.unify(&copy.into(), &value, |atom| (atom == copy).then_some(0));
            }
        }
    }

    pub fn graph(&mut self, numbers: &[usize]) -> Graph {
        let mut graph = Graph { nodes: Vec::new(), edges: Vec::new(), simple: Vec::new(), compound: Vec::new() };
        let mut known: FxHashMap<Vec<(Atom, i32)>, usize> = FxHashMap::default();
        for &number in numbers {
            let equation = &self.equations.units[number];
            let sides = [&equation.got, equation.target()].map(|side| self.system.resolve(side));
            if sides.iter().any(|side| side.has_unknowns() && side.as_atom().is_none()) {
                graph.compound.push(number);
                continue;
            }
            let ends = sides.map(|side| {
                let mut key: Vec<(Atom, i32)> = side.powers().collect();
                key.sort();
                *known.entry(key).or_insert_with(|| {
                    graph.nodes.push(side);
                    graph.nodes.len() - 1
                })
            });
            let tie =
                if matches!(equation.site.expected, Expected::Declaration(_)) { Tie::Defining } else { Tie::Direct };
            graph.edges.push(Edge { ends, tie });
            graph.simple.push(number);
        }
        graph
    }

    fn by_support(&mut self, numbers: &[usize], scope: Option<FunctionId>) -> Ranking {
        let (soft, firm): (Vec<usize>, Vec<usize>) = numbers.iter().partition(|&&number| self.is_soft(number));
        let graph = self.graph(&firm);
        let is_open = |node: &Unit| {
            node.as_atom().is_some_and(|atom| atom.is_unknown() && (scope.is_none() || self.owner(atom) == scope))
        };
        let clusters = graph.nodes.iter().map(|node| Cluster { is_fixed: !is_open(node), ..Cluster::default() });
        let mut contraction = Contraction::of(clusters.collect(), &graph.edges, |_, _, _| false);
        let (mut believed, mut doubted) = (Vec::new(), Vec::new());
        for (&Edge { ends: [a, b], .. }, number) in graph.edges.iter().zip(graph.simple) {
            if contraction.root(a) == contraction.root(b) { &mut believed } else { &mut doubted }.push(number);
        }
        let compound = self.most_repeated_first(graph.compound, &graph.nodes, &mut contraction);
        Ranking { believed, compound, doubted, soft }
    }

    /// Of equations with products, one that is stated often is the likelier to be meant.
    pub fn most_repeated_first(
        &mut self,
        mut numbers: Vec<usize>,
        nodes: &[Unit],
        contraction: &mut Contraction,
    ) -> Vec<usize> {
        let atoms = nodes.iter().enumerate().filter_map(|(node, unit)| Some((unit.as_atom()?, contraction.root(node))));
        let clusters: FxHashMap<Atom, usize> = atoms.collect();
        let mut shapes: FxHashMap<usize, Shape> = FxHashMap::default();
        for &number in &numbers {
            let equation = &self.equations.units[number];
            let quotient = self.system.resolve(&equation.got.joined(&equation.wanted, -1).unwrap_or_default());
            let mut shape: Vec<_> = quotient
                .powers()
                .map(|(atom, power)| (clusters.get(&atom).copied().ok_or(atom), power.abs()))
                .collect();
            shape.sort();
            shapes.insert(number, shape);
        }
        let mut counts = FxHashMap::default();
        shapes.values().for_each(|shape| *counts.entry(shape).or_insert(0) += 1);
        numbers.sort_by_key(|number| std::cmp::Reverse(counts[&shapes[number]]));
        numbers
    }
}
