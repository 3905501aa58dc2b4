//! Decides which equations to believe when they disagree, by greedy contraction of the best-supported edges.
//!
//! Each equation `a = b` is an edge. Clusters are joined in the order of how much of the smaller one's evidence the
//! link between them is. If `finish` is compared with minutes three times and with kg once, it joins the minutes
//! first, and the edge to kg is left over.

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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tie {
    /// It passes through a factor, as in `days = 7 * weeks`.
    Weighted,
    Direct,
    /// Nothing could be written to keep them apart.
    Binding,
}

/// All the edges between two clusters.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Link {
    pub edges: u64,
    pub weighted_edges: u64,
    pub is_binding: bool,
}

pub struct Contraction {
    parents: Vec<usize>,
    clusters: Vec<Cluster>,
    links: Vec<FxHashMap<usize, Link>>,
    /// Priorities only fall as clusters grow, so a stale one is corrected when it comes up.
    queue: BinaryHeap<(u64, u64, usize, usize)>,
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
        for &Edge { ends: [a, b], tie } in edges {
            if a == b {
                graph.clusters[a].agreements += 1;
                continue;
            }
            graph.clusters[a].volume += 1;
            graph.clusters[b].volume += 1;
            let weighted_edges = u64::from(tie == Tie::Weighted);
            graph.add_link(a, b, Link { edges: 1, weighted_edges, is_binding: tie == Tie::Binding });
        }
        for a in 0..count {
            let entries: Vec<_> =
                graph.links[a].keys().filter(|&&b| a < b).filter_map(|&b| graph.entry(a, b)).collect();
            graph.queue.extend(entries);
        }
        while let Some(entry @ (_, _, a, b)) = graph.queue.pop() {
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

    /// A binding link comes first, and then the share of the smaller cluster's volume. Among equals, loose clusters
    /// gather before they join a firm one, and the largest firm one wins.
    fn entry(&self, a: usize, b: usize) -> Option<(u64, u64, usize, usize)> {
        let link = self.links[a].get(&b)?;
        let volumes = [a, b].map(|node| self.clusters[node].volume);
        let open = [a, b].into_iter().filter(|&node| !self.clusters[node].is_fixed);
        let smaller = open.map(|node| self.clusters[node].volume).min()?;
        let share = if link.is_binding { u64::MAX } else { ((link.edges - link.weighted_edges) << 20) / smaller };
        let is_firm = [a, b].iter().any(|&node| self.clusters[node].is_fixed || self.clusters[node].seeds > 0);
        Some((share, if is_firm { volumes[0].max(volumes[1]) } else { u64::MAX }, a.min(b), a.max(b)))
    }

    fn add_link(&mut self, a: usize, b: usize, link: Link) {
        for (from, to) in [(a, b), (b, a)] {
            let sum = self.links[from].entry(to).or_default();
            sum.edges += link.edges;
            sum.weighted_edges += link.weighted_edges;
            sum.is_binding |= link.is_binding;
        }
    }

    /// The cluster with fewer links moves into the other, which keeps the whole near linear.
    fn join(&mut self, a: usize, b: usize) {
        let (kept, moved) = if self.links[a].len() >= self.links[b].len() { (a, b) } else { (b, a) };
        self.parents[moved] = kept;
        let (from, into) = (self.clusters[moved], &mut self.clusters[kept]);
        into.is_fixed |= from.is_fixed;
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
