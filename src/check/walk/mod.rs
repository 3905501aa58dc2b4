//! The order of checking.
//!
//! The walker visits each expression once, operands first, and hands their types to the rule. A declaration is worked
//! out when it is first needed. The walker holds the types of names, and decides nothing about units itself.

mod arguments;
mod arrays;
mod calls;
mod comprehensions;
mod declarations;
mod expressions;
mod functions;
mod positional;
mod usage;
mod written_types;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::annotations::Annotations;
use super::rules::columns;
use super::solver::Solver;
use super::unit_type::{Signature, UnitType};
use crate::lazy::Lazy;
use crate::program::Program;
use crate::syntax::{BindingId, ExprId, Tree, TypeId};
use crate::typing::Typing;

/// Gives the type of each binding.
pub fn walk(solver: &mut Solver<'_>, annotations: &Annotations) -> Vec<UnitType> {
    let (program, tree, typing) = (solver.program, solver.tree, solver.typing);
    let infers = solver.relations.inference.is_on();
    let inferable_tables = if infers { columns::inferable_tables(program, typing) } else { FxHashMap::default() };
    let mut walker = Walker {
        program,
        tree,
        typing,
        annotations,
        solver,
        bindings: vec![Lazy::Pending; tree.bindings.len()],
        open_types: FxHashMap::default(),
        signatures: vec![Lazy::Pending; tree.functions.len()],
        bodies: vec![Lazy::Pending; tree.functions.len()],
        compared: FxHashSet::default(),
        inferable_tables,
        names_in_use: FxHashSet::default(),
    };
    walker.check_program();
    walker.separate_overloads();
    walker.bindings.into_iter().map(|binding| binding.into_value().unwrap_or(UnitType::Unknown)).collect()
}

struct Walker<'s, 'a> {
    program: &'a Program,
    tree: &'a Tree,
    typing: &'a Typing,
    annotations: &'s Annotations,
    solver: &'s mut Solver<'a>,
    bindings: Vec<Lazy<UnitType>>,
    /// Types as written, where `any` or `array[int]` left something to the initialiser.
    open_types: FxHashMap<BindingId, UnitType>,
    signatures: Vec<Lazy<Rc<Signature>>>,
    bodies: Vec<Lazy<()>>,
    /// Parts of an array that mixes units, but which are themselves compared with something.
    compared: FxHashSet<ExprId>,
    /// The element of each table that gets a unit for each column by inference, and how many those are.
    inferable_tables: FxHashMap<TypeId, usize>,
    /// The parameters and generators that a body does more with than show or search them.
    names_in_use: FxHashSet<BindingId>,
}
