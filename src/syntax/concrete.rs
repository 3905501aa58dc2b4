//! The concrete syntax of one item: the grammar's nodes, in one flat list. Both parsers build it, bottom up.

use std::ops::Range;

use super::vocabulary::{Kind, Slot};

/// Each node comes after its children, so the last is the root. Comments and most punctuation are left out.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Concrete {
    entries: Vec<Entry>,
    /// The nodes that have no parent yet.
    orphans: Vec<u32>,
}

#[derive(Debug, PartialEq, Eq)]
struct Entry {
    kind: Kind,
    slot: Slot,
    start: u32,
    end: u32,
    first_child: u32,
    next_sibling: u32,
}

const NO_NODE: u32 = u32::MAX;

/// A moment in building. The nodes that are added after it can be given a parent, or taken back.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    entries: u32,
    orphans: u32,
}

impl Concrete {
    pub fn clear(&mut self) {
        self.entries.clear();
        self.orphans.clear();
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { entries: self.entries.len() as u32, orphans: self.orphans.len() as u32 }
    }

    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        self.entries.truncate(checkpoint.entries as usize);
        self.orphans.truncate(checkpoint.orphans as usize);
    }

    #[inline]
    pub fn add_leaf(&mut self, kind: Kind, range: Range<usize>) {
        self.add(kind, range, NO_NODE);
    }

    /// Adds a node whose children are the orphans `since` a checkpoint.
    #[inline]
    pub fn add_parent(&mut self, kind: Kind, range: Range<usize>, since: Checkpoint) {
        let mut following = NO_NODE;
        for &child in self.orphans[since.orphans as usize..].iter().rev() {
            self.entries[child as usize].next_sibling = following;
            following = child;
        }
        self.orphans.truncate(since.orphans as usize);
        self.add(kind, range, following);
    }

    #[inline]
    fn add(&mut self, kind: Kind, range: Range<usize>, first_child: u32) {
        let (start, end) = (range.start as u32, range.end as u32);
        self.orphans.push(self.entries.len() as u32);
        self.entries.push(Entry { kind, slot: Slot::None, start, end, first_child, next_sibling: NO_NODE });
    }

    /// Says which slot of its parent the node that was added last will fill.
    #[inline]
    pub fn fill(&mut self, slot: Slot) {
        if let Some(last) = self.entries.last_mut() {
            last.slot = slot;
        }
    }

    pub fn root(&self) -> Option<Node<'_>> {
        self.entries.last().map(|entry| Node { entries: &self.entries, entry })
    }
}

#[derive(Clone, Copy)]
pub struct Node<'a> {
    // A thin pointer, so that a node is passed in two registers.
    entries: &'a Vec<Entry>,
    entry: &'a Entry,
}

impl Node<'_> {
    pub fn kind(self) -> Kind {
        self.entry.kind
    }

    pub fn slot(self) -> Slot {
        self.entry.slot
    }

    /// Its bytes in the file.
    pub fn range(self) -> Range<usize> {
        self.entry.start as usize..self.entry.end as usize
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let mut next = self.entry.first_child;
        std::iter::from_fn(move || {
            let entry = self.entries.get(next as usize)?;
            next = entry.next_sibling;
            Some(Self { entry, ..self })
        })
    }

    /// The children that fill a slot.
    pub fn all(self, slot: Slot) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.slot() == slot)
    }

    pub fn get(self, slot: Slot) -> Option<Self> {
        self.all(slot).next()
    }
}
