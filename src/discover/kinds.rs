//! The finest kinds of number that a model allows.
//!
//! Inference believes every equation that it can. Here the same equations are clustered by their support, but two
//! well-supported clusters stay apart if only a few expressions join them. Each of those is a crossing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::places::{self, is_primary};
use super::rates::Rate;
use crate::check::Gathered;
use crate::check::problem::Expected;
use crate::check::space::UnitSpace;
use crate::check::unit_type::{Measure, Origin, Place, UnitType};
use crate::check::unknowns::{Force, Site, Slot};
use crate::infer::linear::System;
use crate::infer::origins::Origins;
use crate::infer::scopes::Scopes;
use crate::infer::support::{Cluster, Contraction, Link, Tie};
use crate::infer::units::{Graph, UnitSolver};
use crate::program::Program;
use crate::syntax::{ExprId, FunctionId, Item};
use crate::typing::Typing;
use crate::units::{Atom, Unit};

/// A kind of quantity has at least so many inputs and decisions, and so many uses.
const LEAST_DECLARATIONS: u32 = 2;
const LEAST_USES: u64 = 8;
/// For each expression that joins two kinds, each must have so many other uses. Labels need fewer than quantities,
/// since a named index set is evidence by itself.
const USES_PER_CROSSING_OF_LABELS: u64 = 2;
const USES_PER_CROSSING: u64 = 6;
/// Two kinds that are joined more often are one, however large they are.
const MAX_CROSSINGS: u64 = 24;
/// Each try takes a pass over the model.
const MAX_TRIED_POSITIONS: usize = 200;

pub struct Kinds {
    /// Gives each unknown as a product of kinds, which are the unknowns that stay free.
    pub system: System,
    pub origins: Origins,
    pub evidence: FxHashMap<Atom, Cluster>,
    pub crossings: Vec<Crossing>,
    /// For each unknown, the generic function that it belongs to.
    owners: Vec<Option<FunctionId>>,
}

impl Kinds {
    /// A unit written there would tie a function to one kind.
    pub fn is_generic(&self, unknown: Atom) -> bool {
        unknown.unknown_number().is_some_and(|number| self.owners[number].is_some())
    }
}

pub struct Crossing {
    pub site: Site,
    pub rate: Rate,
    pub got: Unit,
    pub wanted: Unit,
}

/// Whether a cluster is a kind in its own right, rather than a number or two that belong with whatever they meet.
pub fn is_established(cluster: &Cluster) -> bool {
    cluster.is_fixed
        || cluster.seeds > 0
        || cluster.declarations >= LEAST_DECLARATIONS && cluster.support() >= LEAST_USES
}

fn stay_apart(a: &Cluster, b: &Cluster, link: Link) -> bool {
    let is_firm = |cluster: &Cluster| cluster.is_fixed || cluster.seeds > 0;
    let ratio = if is_firm(a) && is_firm(b) { USES_PER_CROSSING_OF_LABELS } else { USES_PER_CROSSING };
    let outweighs = |cluster: &Cluster| cluster.is_fixed || cluster.support() >= link.edges * ratio;
    let are_outweighed = [a, b].into_iter().all(|cluster| is_established(cluster) && outweighs(cluster));
    let is_declared = |cluster: &Cluster| is_firm(cluster) || cluster.declarations > 0;
    let differ_by_factor = link.weighted_edges == link.edges && is_declared(a) && is_declared(b);
    link.tie != Tie::Binding && link.edges <= MAX_CROSSINGS && (are_outweighed || differ_by_factor)
}

pub struct Finder<'a> {
    pub program: &'a Program,
    pub typing: &'a Typing,
    pub gathered: &'a Gathered,
    pub space: &'a UnitSpace,
    pub places: &'a [places::Place],
    pub may_edit: &'a dyn Fn(ExprId) -> bool,
}

impl Finder<'_> {
    pub fn find(&self) -> Kinds {
        let equations = &self.gathered.equations;
        let scopes = self.scopes();
        let mut solver = UnitSolver::new(equations, self.space, &scopes);
        let mut numbers = solver.solve_functions(&scopes);
        numbers.retain(|&number| {
            let equation = &equations.units[number];
            equation.force != Force::PreferablyPlain || matches!(equation.site.expected, Expected::Suffix(_))
        });

        let mut graph = solver.graph(&numbers);
        for (edge, &number) in graph.edges.iter_mut().zip(&graph.simple) {
            edge.tie = match self.rate(number) {
                Some(rate) if rate.is_weight() => Tie::Weighted,
                Some(_) => edge.tie,
                None => Tie::Binding,
            };
        }
        let mut evidence = self.evidence(&mut solver.system);
        let cluster_of = |node: &Unit| match node.as_atom().filter(|atom| atom.is_unknown()) {
            Some(atom) => evidence.remove(&atom).unwrap_or_default(),
            None => Cluster { is_fixed: true, ..Cluster::default() },
        };
        let mut contraction = Contraction::of(graph.nodes.iter().map(cluster_of).collect(), &graph.edges, stay_apart);
        merge(&graph, &mut contraction, &mut solver.system, &mut evidence);

        let compound = solver.most_repeated_first(graph.compound, &graph.nodes, &mut contraction);
        let mut system = solver.system;
        self.solve_products(&compound, &mut system, &mut evidence);
        let crossings =
            graph.simple.iter().chain(&compound).filter_map(|&number| self.crossing(number, &mut system)).collect();
        // Labels do best as differences.
        let mut candidates = Vec::new();
        for place in self.places.iter().filter(|place| place.is_primary).take(MAX_TRIED_POSITIONS) {
            let Some(Measure::Undecided(unit, origin)) =
                self.gathered.bindings[place.binding.index()].leaf().map(|it| &it.measure)
            else {
                continue;
            };
            let kind = system.resolve(unit).as_atom().and_then(|kind| evidence.get(&kind));
            candidates.extend(kind.filter(|kind| kind.seeds == 0).map(|_| Origin::Unknown(*origin)));
        }
        Kinds {
            system,
            origins: Origins::solve(equations, &scopes, &candidates),
            evidence,
            crossings,
            owners: scopes.owners,
        }
    }

    /// A function that is called once has the kinds of its arguments, so its body can have crossings like the rest.
    fn scopes(&self) -> Scopes {
        let mut calls: FxHashMap<FunctionId, usize> = FxHashMap::default();
        for instance in &self.gathered.equations.instances {
            *calls.entry(instance.function).or_default() += 1;
        }
        let has_variables =
            |function: FunctionId| self.program.sources().text(self.program.tree[function].header).contains('$');
        Scopes::of(self.program, &self.gathered.equations, |it| calls.get(&it) != Some(&1) || has_variables(it))
    }

    /// Where a rate could be written that makes an equation hold.
    fn rate(&self, number: usize) -> Option<Rate> {
        let rate = Rate::for_equation(self.program, self.typing, &self.gathered.equations.units[number]);
        rate.filter(|rate| (self.may_edit)(rate.operand))
    }

    /// Counts the top-level declarations of each unknown, and notes those that index an array.
    fn evidence(&self, system: &mut System) -> FxHashMap<Atom, Cluster> {
        let mut evidence: FxHashMap<Atom, Cluster> = FxHashMap::default();
        let mut named: FxHashSet<Atom> = FxHashSet::default();
        let mut indices: FxHashSet<Atom> = FxHashSet::default();
        for item in &self.program.tree.items {
            let &Item::Binding(binding) = item else { continue };
            let ty: &UnitType = &self.gathered.bindings[binding.index()];
            ty.any_scalar(|scalar, place| {
                let measures = ty
                    .columns()
                    .filter(|_| place == Place::Value)
                    .map_or(std::slice::from_ref(&scalar.measure), |it| &it.measures);
                for atom in measures.iter().filter_map(|measure| system.resolve(measure.unit()?).as_atom()) {
                    match place {
                        Place::Index => indices.extend([atom]),
                        Place::Value if !is_primary(self.program, self.typing, binding) => named.extend([atom]),
                        Place::Value => evidence.entry(atom).or_default().declarations += 1,
                    }
                }
                false
            });
        }
        for (&unknown, &count) in &self.gathered.equations.agreements {
            if let Some(atom) = system.resolve(&unknown.into()).as_atom() {
                evidence.entry(atom).or_default().agreements += count;
            }
        }
        // `array[1..3]` has no name, and is no kind by itself.
        for atom in indices
            .into_iter()
            .filter(|atom| named.contains(atom) || evidence.get(atom).is_some_and(|it| it.declarations > 0))
            .collect::<Vec<_>>()
        {
            evidence.entry(atom).or_default().seeds = 1;
        }
        evidence
    }

    /// `cost = price * amount` defines the least supported of the three, and a label only if there is no other way.
    /// `(i - 1) * width + j` would make rows plain numbers, so it is a crossing.
    fn solve_products(&self, numbers: &[usize], system: &mut System, evidence: &mut FxHashMap<Atom, Cluster>) {
        let equations = &self.gathered.equations;
        for (position, &number) in numbers.iter().enumerate() {
            let quotient_of = |number: usize, system: &mut System| {
                let equation = &equations.units[number];
                system.resolve(&equation.got.joined(equation.target(), -1).unwrap_or_default())
            };
            let quotient = quotient_of(number, system);
            let cluster = |atom: Atom| {
                evidence.get(&atom).copied().unwrap_or(Cluster { is_fixed: !atom.is_unknown(), ..Cluster::default() })
            };
            let clusters: Vec<Cluster> = quotient.powers().map(|(atom, _)| cluster(atom)).collect();
            let following = numbers[position..].iter().take(2 * MAX_CROSSINGS as usize);
            let repeats = following.filter(|&&other| quotient_of(other, system) == quotient).count() as u64;
            let is_binding = self.rate(number).is_none();
            let tie = if is_binding { Tie::Binding } else { Tie::Direct };
            let link = Link { edges: repeats, tie, ..Link::default() };
            let is_crossing = match clusters[..] {
                [] => continue,
                [a] => {
                    !is_binding
                        && a.declarations + a.seeds > 0
                        && a.support() >= link.edges * USES_PER_CROSSING_OF_LABELS
                }
                [a, b] => stay_apart(&a, &b, link),
                _ => false,
            };
            let are_labels = clusters.iter().all(|cluster| cluster.is_fixed || cluster.seeds > 0);
            let defines_size = matches!(equations.units[number].site.expected, Expected::Declaration(_));
            if is_crossing || are_labels && !is_binding && !defines_size {
                continue;
            }
            let weakness = |atom: Atom| {
                let (Cluster { seeds, declarations, .. }, volume) = (cluster(atom), cluster(atom).support());
                let is_column = matches!(equations.unknowns.get(atom.unknown_number()?), Some(Some(Slot::Column(..))));
                Some(u64::MAX - (u64::from(seeds > 0) << 41 | u64::from(declarations > 0 || is_column) << 40 | volume))
            };
            // What cannot be solved stays a crossing.
            let _ = system.unify(&quotient, &Unit::ONE, weakness);
        }
    }

    fn crossing(&self, number: usize, system: &mut System) -> Option<Crossing> {
        let equation = &self.gathered.equations.units[number];
        let (got, wanted) = (system.resolve(&equation.got), system.resolve(equation.target()));
        let is_conversion = self.space.units.conversion(&got, &system.resolve(&equation.wanted)).is_some();
        Some(Crossing { site: equation.site, rate: self.rate(number).filter(|_| !is_conversion)?, got, wanted })
    }
}

/// Binds the unknowns of each cluster to one of its nodes: the known unit if it has one.
fn merge(graph: &Graph, contraction: &mut Contraction, system: &mut System, evidence: &mut FxHashMap<Atom, Cluster>) {
    let mut leaders: FxHashMap<usize, &Unit> = FxHashMap::default();
    let (known, unknown): (Vec<_>, Vec<_>) = graph.nodes.iter().enumerate().partition(|(_, unit)| !unit.has_unknowns());
    for (node, unit) in known.into_iter().chain(unknown) {
        let leader = *leaders.entry(contraction.root(node)).or_insert(unit);
        match unit.as_atom().filter(|atom| atom.is_unknown()) {
            Some(atom) if leader == unit => evidence.extend([(atom, contraction.cluster(node))]),
            Some(atom) => system.bind(atom, leader.clone()),
            None => {}
        }
    }
}
