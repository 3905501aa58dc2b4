//! Interned names.

use std::hash::BuildHasher;
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(u32);

impl Symbol {
    /// Symbols are numbered from 0, without gaps.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Default)]
pub struct Symbols {
    names: Names,
    by_name: HashTable<Symbol>,
}

/// All names in one string, since a generated model has hundreds of thousands.
#[derive(Debug, Default)]
struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    fn get(&self, symbol: Symbol) -> &str {
        let start = symbol.index().checked_sub(1).map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[symbol.index()]]
    }

    fn push(&mut self, name: &str) -> Symbol {
        self.text.push_str(name);
        self.ends.push(self.text.len());
        Symbol(self.ends.len() as u32 - 1)
    }
}

impl Symbols {
    pub fn intern(&mut self, name: &str) -> Symbol {
        let Self { names, by_name } = self;
        let entry = by_name.entry(hash(name), |&known| names.get(known) == name, |&known| hash(names.get(known)));
        *entry.or_insert_with(|| names.push(name)).get()
    }

    pub fn get(&self, name: &str) -> Option<Symbol> {
        self.by_name.find(hash(name), |&known| self.names.get(known) == name).copied()
    }

    pub fn count(&self) -> usize {
        self.names.ends.len()
    }
}

fn hash(name: &str) -> u64 {
    FxBuildHasher.hash_one(name)
}

impl Index<Symbol> for Symbols {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        self.names.get(symbol)
    }
}
