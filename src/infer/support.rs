//! Decides which equations to believe when they disagree, by greedy contraction of the best-supported edges.
//!
//! Each equation `a = b` is an edge. Clusters are joined in the order of how much of the smaller one's evidence the
//! link between them is. If `finish` is compared with minutes three times and with kg once, it joins the minutes
//! first, and the edge to kg is left over.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, Default)]
pub struct Cluster {
    /// It holds a unit that is known, so it cannot join another such.
    pub is_fixed: bool,
    /// How many named index sets it holds.
    pub seeds: u32,
    /// How many declarations it holds.
    pub declarations: u32,
    /// How many edges end in it, counting those inside twice.
    pub volume: u64,
    /// How often it is used without an edge to show for it.
    pub agreements: u64,
}

impl Cluster {
    pub fn support(&self) -> u64 {
        self.volume + self.agreements
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Edge {
    pub ends: [usize; 2],
    pub tie: Tie,
}

/// How strongly an edge says that its ends are alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tie {
    /// It passes through a factor, as in `days = 7 * weeks`.
    #[default]
    Weighted,
    Direct,
    /// One end is initialised with the other.
    Defining,
    /// Nothing could be written to keep them apart.
    Binding,
}

/// All the edges between two clusters.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Link {
    pub edges: u64,
    pub weighted_edges: u64,
    /// That of the strongest edge.
    pub tie: Tie,
    /// For a link to a known unit, how many joins lie between it and the annotation.
    pub distance: usize,
    /// The number of its first edge.
    pub first: usize,
}

impl Link {
    fn add(&mut self, other: Self) {
        self.edges += other.edges;
        self.weighted_edges += other.weighted_edges;
        self.tie = self.tie.max(other.tie);
        self.distance = self.distance.min(other.distance);
        self.first = self.first.min(other.first);
    }
}

/// A link that waits to be joined. The fields are in the order of their weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    /// Of the smaller cluster's volume, and all of it for a binding link.
    share: u64,
    tie: Tie,
    /// Of a link to a known unit. Among equals those spread breadth first, so the edge that is left over lies midway.
    nearness: Option<Reverse<(usize, usize)>>,
    /// Otherwise loose clusters gather before they join a seeded one, and the largest of those wins.
    pull: u64,
    ends: [usize; 2],
}

pub struct Contraction {
    parents: Vec<usize>,
    clusters: Vec<Cluster>,
    links: Vec<FxHashMap<usize, Link>>,
    /// Priorities fall as clusters grow, so a stale one is corrected when it comes up.
    queue: BinaryHeap<Entry>,
}

impl Contraction {
    /// `stay_apart` may keep two clusters apart that could be joined.
    pub fn of(clusters: Vec<Cluster>, edges: &[Edge], stay_apart: impl Fn(&Cluster, &Cluster, Link) -> bool) -> Self {
        let count = clusters.len();
        let mut graph = Self {
            parents: (0..count).collect(),
            clusters,
            links: vec![FxHashMap::default(); count],
            queue: BinaryHeap::new(),
        };
        for (number, &Edge { ends: [a, b], tie }) in edges.iter().enumerate() {
            if a == b {
                graph.clusters[a].agreements += 1;
                continue;
            }
            graph.clusters[a].volume += 1;
            graph.clusters[b].volume += 1;
            let weighted_edges = u64::from(tie == Tie::Weighted);
            graph.add_link(a, b, Link { edges: 1, weighted_edges, tie, distance: 0, first: number });
        }
        for a in 0..count {
            let entries: Vec<_> =
                graph.links[a].keys().filter(|&&b| a < b).filter_map(|&b| graph.entry(a, b)).collect();
            graph.queue.extend(entries);
        }
        while let Some(entry @ Entry { ends: [a, b], .. }) = graph.queue.pop() {
            let Some(current) = graph.entry(a, b) else { continue };
            let (first, second) = (&graph.clusters[a], &graph.clusters[b]);
            if current < entry {
                graph.queue.push(current);
            } else if !(first.is_fixed && second.is_fixed || stay_apart(first, second, graph.links[a][&b])) {
                graph.join(a, b);
            }
        }
        graph
    }

    /// The node that stands for a node's cluster.
    pub fn root(&mut self, mut node: usize) -> usize {
        while self.parents[node] != node {
            self.parents[node] = self.parents[self.parents[node]];
            node = self.parents[node];
        }
        node
    }

    pub fn cluster(&mut self, node: usize) -> Cluster {
        let root = self.root(node);
        self.clusters[root]
    }

    fn entry(&self, a: usize, b: usize) -> Option<Entry> {
        let link = self.links[a].get(&b)?;
        let volumes = [a, b].map(|node| self.clusters[node].volume);
        let open = [a, b].into_iter().filter(|&node| !self.clusters[node].is_fixed);
        let smaller = open.map(|node| self.clusters[node].volume).min()?;
        let share =
            if link.tie == Tie::Binding { u64::MAX } else { ((link.edges - link.weighted_edges) << 20) / smaller };
        let is_firm = [a, b].iter().any(|&node| self.clusters[node].is_fixed || self.clusters[node].seeds > 0);
        let touches_fixed = [a, b].iter().any(|&node| self.clusters[node].is_fixed);
        let nearness = touches_fixed.then_some(Reverse((link.distance, link.first)));
        let pull = if is_firm { volumes[0].max(volumes[1]) } else { u64::MAX };
        Some(Entry { share, tie: link.tie, nearness, pull, ends: [a.min(b), a.max(b)] })
    }

    fn add_link(&mut self, a: usize, b: usize, link: Link) {
        for (from, to) in [(a, b), (b, a)] {
            self.links[from].entry(to).and_modify(|sum| sum.add(link)).or_insert(link);
        }
    }

    /// A known unit reaches a cluster, which raises the priority of its links.
    fn fix(&mut self, node: usize, distance: usize) {
        self.clusters[node].is_fixed = true;
        for neighbour in self.links[node].keys().copied().collect::<Vec<_>>() {
            for (from, to) in [(node, neighbour), (neighbour, node)] {
                self.links[from].entry(to).and_modify(|link| link.distance = distance);
            }
            self.queue.extend(self.entry(node, neighbour));
        }
    }

    /// The cluster with fewer links moves into the other, which keeps the whole near linear.
    fn join(&mut self, a: usize, b: usize) {
        if self.clusters[a].is_fixed != self.clusters[b].is_fixed {
            self.fix(if self.clusters[a].is_fixed { b } else { a }, self.links[a][&b].distance + 1);
        }
        let (kept, moved) = if self.links[a].len() >= self.links[b].len() { (a, b) } else { (b, a) };
        self.parents[moved] = kept;
        let (from, into) = (self.clusters[moved], &mut self.clusters[kept]);
        into.seeds += from.seeds;
        into.declarations += from.declarations;
        into.volume += from.volume;
        into.agreements += from.agreements;
        for (neighbour, link) in std::mem::take(&mut self.links[moved]) {
            self.links[neighbour].remove(&moved);
            if neighbour != kept {
                self.add_link(kept, neighbour, link);
                self.queue.extend(self.entry(kept, neighbour));
            }
        }
    }
}
