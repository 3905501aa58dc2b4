//! Finds which numbers are positions.
//!
//! With 1 for a position and 0 for a difference, `start + takes <= finish` says `start + takes - finish = 0`. Plain
//! equalities are weighed by their support. Sums are solved by bounds propagation: if `start` is 1, then `takes` must
//! be 0 and `finish` 1. What is left open is a difference.

use rustc_hash::{FxHashMap, FxHashSet};

use super::scopes::Scopes;
use super::support::{Cluster, Contraction, Edge, Tie};
use crate::check::unit_type::Origin;
use crate::check::unknowns::{Equations, Instance};
use crate::syntax::FunctionId;

/// A call takes no more than this of what its function says about origins, which bounds the work on deep calls.
const MAX_COPIED: usize = 100;

/// Nodes 0 and 1 are those two values, and the unknowns follow.
const FIRST_UNKNOWN: usize = 2;

/// Nodes with coefficients, which add up to 0.
type Terms = Vec<(usize, i32)>;

pub struct Origins {
    values: Vec<bool>,
}

impl Origins {
    /// Each of the `candidates` becomes a position if the arithmetic shows it to be one: its origin cancels
    /// somewhere, as in `a - b` or `a + d <= b`, and nothing speaks against it.
    pub fn solve(equations: &Equations, scopes: &Scopes, candidates: &[Origin]) -> Self {
        let mut terms = equations.origins.iter().flat_map(|equation| &equation.terms);
        if candidates.is_empty() && !terms.any(|&(origin, _)| origin == Origin::Position) {
            return Self { values: Vec::new() };
        }
        let owners = [None; FIRST_UNKNOWN].into_iter().chain(scopes.owners.iter().copied()).collect();
        let mut expansion = Expansion { owners, summaries: FxHashMap::default() };
        let (mut all, mut calls): (Vec<Terms>, Vec<Call>) = Default::default();
        for scope in &scopes.in_order {
            let start = all.len();
            for equation in scope.origins.iter().map(|&number| &equations.origins[number]) {
                all.push(equation.terms.iter().map(|&(origin, factor)| (node(origin), factor)).collect());
            }
            for instance in scope.instances.iter().map(|&number| &equations.instances[number]) {
                let call = expansion.copy(instance, scope.function);
                all.extend(call.parameters.iter().map(|&[copy, inner]| vec![(copy, 1), (inner, -1)]));
                all.extend(call.sums.iter().cloned());
                calls.push(call);
            }
            if let Some(function) = scope.function {
                let summary = expansion.summarise(function, all[start..].iter());
                expansion.summaries.insert(function, summary);
            }
        }
        let mut origins = Propagation::solve(expansion.owners.len(), &all, &calls, candidates);
        calls.iter().for_each(|call| origins.uphold(call));
        origins
    }

    /// Where the arguments break a sum of the body, as two positions do in `a + b`, the parameter for the last of
    /// them takes a difference. So the check finds the fault at that argument.
    fn uphold(&mut self, call: &Call) {
        for sum in &call.sums {
            let positions = || sum.iter().filter(|&&(node, _)| self.values[node]);
            let total: i32 = positions().map(|&(_, factor)| factor).sum();
            let Some(&(surplus, _)) = positions().rfind(|&&(_, factor)| factor * total > 0) else { continue };
            for &[copy, _] in call.parameters.iter().filter(|&&[_, inner]| inner == surplus) {
                self.values[copy] = false;
            }
        }
    }

    pub fn is_position(&self, origin: Origin) -> bool {
        self.values.get(node(origin)).copied().unwrap_or(origin == Origin::Position)
    }
}

fn node(origin: Origin) -> usize {
    match origin {
        Origin::Difference => 0,
        Origin::Position => 1,
        Origin::Unknown(atom) => FIRST_UNKNOWN + atom.unknown_number().unwrap_or(0),
    }
}

/// The terms with each node replaced, and like ones added up.
fn simplified(terms: &Terms, mut replace: impl FnMut(usize) -> usize) -> Terms {
    let mut sums = Terms::new();
    for &(node, factor) in terms {
        let node = replace(node);
        match sums.iter_mut().find(|(earlier, _)| *earlier == node) {
            Some((_, sum)) => *sum += factor,
            None => sums.push((node, factor)),
        }
    }
    sums.retain(|&(_, factor)| factor != 0);
    sums
}

/// Gives each call its own copy of what the function's body says.
struct Expansion {
    owners: Vec<Option<FunctionId>>,
    summaries: FxHashMap<FunctionId, Summary>,
}

/// What one call says about origins.
struct Call {
    /// The node that each argument is given to, and the one that stands for its parameter in the sums.
    parameters: Vec<[usize; 2]>,
    sums: Vec<Terms>,
}

struct Summary {
    /// The node that each of the body's is equal to.
    equal_to: FxHashMap<usize, usize>,
    sums: Vec<Terms>,
}

impl Summary {
    fn root(&self, mut node: usize) -> usize {
        while let Some(&other) = self.equal_to.get(&node) {
            node = other;
        }
        node
    }
}

impl Expansion {
    fn summarise<'t>(&self, function: FunctionId, body: impl Iterator<Item = &'t Terms> + Clone) -> Summary {
        let mut summary = Summary { equal_to: FxHashMap::default(), sums: Vec::new() };
        let is_local = |node: usize| self.owners[node] == Some(function);
        for terms in body.clone() {
            if let [(a, 1), (b, -1)] = simplified(terms, |node| summary.root(node))[..] {
                let (younger, older) = if is_local(a) && (a > b || !is_local(b)) { (a, b) } else { (b, a) };
                summary.equal_to.extend(is_local(younger).then_some((younger, older)));
            }
        }
        let mut seen = FxHashSet::default();
        let sums = body.map(|terms| simplified(terms, |node| summary.root(node)));
        let sums = sums.filter(|terms| terms.iter().any(|&(node, _)| is_local(node)) && seen.insert(terms.clone()));
        Summary { sums: sums.take(MAX_COPIED).collect(), ..summary }
    }

    fn copy(&mut self, instance: &Instance, caller: Option<FunctionId>) -> Call {
        let summary = self.summaries.get(&instance.function);
        let mut renamed: FxHashMap<usize, usize> = FxHashMap::default();
        let mut rename = |node: usize| match summary.map(|summary| summary.root(node)) {
            Some(root) if self.owners[root] == Some(instance.function) => *renamed.entry(root).or_insert_with(|| {
                self.owners.push(caller);
                self.owners.len() - 1
            }),
            root => root.unwrap_or(node),
        };
        let copies = instance.copies.iter().filter(|(original, _)| original.is_unknown());
        let pair = |&(original, copy)| [node(Origin::Unknown(copy)), rename(node(Origin::Unknown(original)))];
        let parameters = copies.map(pair).collect();
        let sums = summary.iter().flat_map(|summary| &summary.sums).map(|terms| simplified(terms, &mut rename));
        Call { parameters, sums: sums.collect() }
    }
}

struct Propagation {
    values: Vec<Option<bool>>,
    sums: Vec<Terms>,
    /// The sums that each node occurs in.
    occurrences: Vec<Vec<usize>>,
}

impl Propagation {
    fn solve(nodes: usize, equations: &[Terms], calls: &[Call], candidates: &[Origin]) -> Origins {
        let as_edge = |terms: &Terms| match terms[..] {
            [(a, 1), (b, -1)] => Some(Edge { ends: [a, b], tie: Tie::Direct }),
            _ => None,
        };
        // A signature holds whatever the arguments are.
        let signatures = calls.iter().flat_map(|call| &call.parameters).map(|&ends| Edge { ends, tie: Tie::Binding });
        let edges: Vec<Edge> = equations.iter().filter_map(as_edge).chain(signatures).collect();
        let clusters = (0..nodes).map(|node| Cluster { is_fixed: node < FIRST_UNKNOWN, ..Cluster::default() });
        let mut equal = Contraction::of(clusters.collect(), &edges, |_, _, _| false);

        let sums: Vec<Terms> = equations.iter().map(|terms| simplified(terms, |node| equal.root(node))).collect();
        let mut state = Self { values: vec![None; nodes], occurrences: vec![Vec::new(); nodes], sums };
        (state.values[equal.root(0)], state.values[equal.root(1)]) = (Some(false), Some(true));
        for (number, terms) in state.sums.iter().enumerate() {
            terms.iter().for_each(|&(node, _)| state.occurrences[node].push(number));
        }
        state.settle((0..state.sums.len()).collect());

        let mut cancelling: FxHashSet<usize> = FxHashSet::default();
        for (written, left) in equations.iter().zip(&state.sums).filter(|(written, _)| written.len() > 2) {
            let roots = written.iter().map(|&(node, _)| equal.root(node));
            cancelling.extend(roots.filter(|&root| left.iter().all(|&(node, _)| node != root)));
        }
        for root in candidates.iter().map(|&candidate| equal.root(node(candidate))) {
            if cancelling.remove(&root) && state.values[root].is_none() {
                state.try_position(root);
            }
        }
        Origins { values: (0..nodes).map(|node| state.values[equal.root(node)] == Some(true)).collect() }
    }

    fn settle(&mut self, sums: Vec<usize>) {
        let mut unsettled = self.propagate(sums);
        while let Some(sum) = unsettled.pop() {
            if let Some(node) = self.missing_position(sum) {
                self.values[node] = Some(true);
                unsettled.extend(self.propagate(self.occurrences[node].clone()));
            }
        }
    }

    fn try_position(&mut self, node: usize) {
        let conflicts = |state: &Self| (0..state.sums.len()).filter(|&sum| state.total(sum) != 0).count();
        let (values, before) = (self.values.clone(), conflicts(self));
        self.values[node] = Some(true);
        self.settle(self.occurrences[node].clone());
        if conflicts(self) > before {
            self.values = values;
        }
    }

    /// With the open nodes as differences.
    fn total(&self, sum: usize) -> i32 {
        self.sums[sum].iter().filter(|&&(node, _)| self.values[node] == Some(true)).map(|&(_, factor)| factor).sum()
    }

    fn open(&self, sum: usize) -> impl Iterator<Item = (usize, i32)> {
        self.sums[sum].iter().copied().filter(|&(node, _)| self.values[node].is_none())
    }

    /// One of `s + d = 1` must be the position, and by custom it is the first.
    fn missing_position(&self, sum: usize) -> Option<usize> {
        self.open(sum).find(|&(_, factor)| factor * self.total(sum) < 0).map(|(node, _)| node)
    }

    /// Sets each node that has only one value left. Gives the sums that still lack a position.
    fn propagate(&mut self, mut pending: Vec<usize>) -> Vec<usize> {
        let mut unsettled = Vec::new();
        while let Some(sum) = pending.pop() {
            let open: Terms = self.open(sum).collect();
            let least = self.total(sum) + open.iter().map(|&(_, factor)| factor.min(0)).sum::<i32>();
            let most = self.total(sum) + open.iter().map(|&(_, factor)| factor.max(0)).sum::<i32>();
            for (node, factor) in open.into_iter().filter(|_| least <= 0 && 0 <= most) {
                let (cannot_rise, cannot_fall) = (least + factor.abs() > 0, most - factor.abs() < 0);
                if cannot_rise || cannot_fall {
                    self.values[node] = Some(cannot_fall == (factor > 0) && cannot_fall != cannot_rise);
                    pending.extend(&self.occurrences[node]);
                }
            }
            unsettled.extend(self.missing_position(sum).map(|_| sum));
        }
        unsettled
    }
}
