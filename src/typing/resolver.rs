//! Overload resolution: the functions that fit a call, in the order in which MiniZinc prefers them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::overloads::{Candidate, Signature, candidate, loses_opt};
use super::precedence::Precedence;
use super::types::Type;
use crate::program::Program;
use crate::syntax::{FunctionId, Operator, Symbol};

/// The name of a function, and for each argument its type and the name of its parameter, if the call gives that.
#[derive(PartialEq, Eq, Hash)]
pub struct Query {
    pub name: Symbol,
    pub arguments: Vec<(Option<Symbol>, Type)>,
}

/// The least is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    is_doubtful: bool,
    precedence: Precedence,
}

pub struct Resolver<'a> {
    program: &'a Program,
    /// A large model makes the same few calls many times.
    answers: FxHashMap<Query, Rc<[Candidate]>>,
    /// The operators that the model overloads.
    pub own_operators: Vec<Symbol>,
}

impl<'a> Resolver<'a> {
    pub fn new(program: &'a Program) -> Self {
        let tree = &program.tree;
        let names = tree.functions.iter().map(|function| function.name.symbol);
        let own_operators = names.filter(|&name| Operator::spelt(&tree.symbols[name]).is_some()).collect();
        Self { program, answers: FxHashMap::default(), own_operators }
    }

    pub fn recall(&self, query: &Query) -> Option<Rc<[Candidate]>> {
        self.answers.get(query).cloned()
    }

    /// The overloads that fit, the best first.
    pub fn resolve(&mut self, query: Query, overloads: &[(FunctionId, Rc<Signature>)]) -> Rc<[Candidate]> {
        let candidates: Rc<[Candidate]> = self.in_order(&query, overloads).into();
        // An overload is missing while its own signature is being worked out.
        if overloads.len() == self.program.overloads(query.name).len() {
            self.answers.insert(query, Rc::clone(&candidates));
        }
        candidates
    }

    fn in_order(&self, query: &Query, overloads: &[(FunctionId, Rc<Signature>)]) -> Vec<Candidate> {
        let arguments: Vec<&Type> = query.arguments.iter().map(|(_, ty)| ty).collect();
        let (mut own, mut library) = (Vec::new(), Vec::new());
        for (function, signature) in overloads {
            let Some(candidate) = candidate(self.program, *function, signature, &query.arguments) else { continue };
            let is_doubtful = candidate.cost.is_doubtful || loses_opt(&candidate, signature, &query.arguments);
            let fit = Fit { is_doubtful, precedence: Precedence::of(&candidate, signature, &arguments) };
            if candidate.cost.is_library { &mut library } else { &mut own }.push((candidate, fit));
        }
        own.sort_by(|(_, first), (_, second)| first.cmp(second));
        library.sort_by_key(|(candidate, _)| candidate.cost);

        let library_goes_first = match (library.iter().map(|(_, fit)| fit).min(), own.first()) {
            (Some(theirs), Some((_, ours))) if theirs.is_doubtful || ours.is_doubtful => !theirs.is_doubtful,
            (Some(theirs), Some((_, ours))) => match library_standing(self.program, query.name) {
                Standing::BuiltIn => theirs.precedence.narrowed(&arguments, true).is_narrower_than(&ours.precedence),
                Standing::Included => theirs.precedence.narrowed(&arguments, false).is_narrower_than(&ours.precedence),
                Standing::NotIncluded => false,
            },
            _ => false,
        };
        let (first, second) = if library_goes_first { (library, own) } else { (own, library) };
        first.into_iter().chain(second).map(|(candidate, _)| candidate).collect()
    }
}

/// Whether MiniZinc sees its library's functions of some name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Standing {
    /// They need no include.
    BuiltIn,
    Included,
    /// At least not by the user's files.
    NotIncluded,
}

/// A global constraint has a file of its name.
fn library_standing(program: &Program, name: Symbol) -> Standing {
    let file = format!("{}.mzn", &program.tree.symbols[name]);
    if !include_str!("../../stdlib/library-files.txt").lines().any(|listed| listed == file) {
        return Standing::BuiltIn;
    }
    let mut includes = program.files.iter().flat_map(|it| &it.outline.includes);
    let is_included = includes.any(|include| include.name == file || include.name == "globals.mzn");
    if is_included { Standing::Included } else { Standing::NotIncluded }
}
