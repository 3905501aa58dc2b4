//! MiniZinc's own types.
//!
//! Takes a program. Gives the type of each expression and binding, and what each call means. It knows no units and
//! reports nothing: what MiniZinc should refuse is [`Type::Unknown`], and is left for MiniZinc to word.

mod calls;
mod declarations;
mod expressions;
mod instantiate;
mod operators;
mod overloads;
mod precedence;
mod resolver;
mod spelling;
mod types;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use calls::{Builtin, Callee, Rounding};
pub use overloads::{Candidate, Signature};
pub use spelling::{operator_name, operator_span};
pub use types::{Base, MAX_TYPE_SIZE, Scalar, Type};

use self::resolver::Resolver;
use crate::lazy::Lazy;
use crate::program::Program;
use crate::syntax::{BindingId, ExprId, FunctionId, Symbol, Tree};

#[derive(Debug, Default)]
pub struct Typing {
    exprs: Vec<Type>,
    bindings: Vec<Type>,
    signatures: Vec<Option<Rc<Signature>>>,
    callees: FxHashMap<ExprId, Callee>,
}

impl Typing {
    pub fn of(program: &Program) -> Self {
        let mut typer = Typer::new(program);
        typer.type_program();
        Self {
            exprs: typer.exprs,
            bindings: typer.bindings.into_iter().map(|it| it.into_value().unwrap_or(Type::Unknown)).collect(),
            signatures: typer.signatures.into_iter().map(Lazy::into_value).collect(),
            callees: typer.callees,
        }
    }

    pub fn expr(&self, expr: ExprId) -> &Type {
        &self.exprs[expr.index()]
    }

    /// That of an alias is the type that it stands for.
    pub fn binding(&self, binding: BindingId) -> &Type {
        &self.bindings[binding.index()]
    }

    pub fn signature(&self, function: FunctionId) -> Option<&Signature> {
        self.signatures[function.index()].as_deref()
    }

    /// What a call means, or an operator that the model has overloaded for its operands.
    pub fn callee(&self, expr: ExprId) -> Option<&Callee> {
        self.callees.get(&expr)
    }

    /// Whether an operation calls one of the model's functions.
    pub fn is_own_operator(&self, expr: ExprId) -> bool {
        matches!(self.callee(expr), Some(Callee::Overloads(_)))
    }

    /// How well a function would fit other arguments, each with the name of its parameter if the call gives that.
    pub fn fit(
        &self,
        program: &Program,
        function: FunctionId,
        arguments: &[(Option<Symbol>, Type)],
    ) -> Option<Candidate> {
        overloads::candidate(program, function, self.signature(function)?, arguments)
    }
}

/// The walk over the program.
struct Typer<'a> {
    program: &'a Program,
    tree: &'a Tree,
    exprs: Vec<Type>,
    bindings: Vec<Lazy<Type>>,
    signatures: Vec<Lazy<Rc<Signature>>>,
    callees: FxHashMap<ExprId, Callee>,
    resolver: Resolver<'a>,
    /// The declarations with an `any`, whose initialisers have been typed for that.
    completed: FxHashSet<BindingId>,
    /// What follows each `@`. It can hold values, as in `@(best[i])`. No type depends on those, so they come last.
    suffixes: Vec<ExprId>,
}

impl<'a> Typer<'a> {
    fn new(program: &'a Program) -> Self {
        let tree = &program.tree;
        Self {
            program,
            tree,
            exprs: vec![Type::Unknown; tree.exprs.len()],
            bindings: vec![Lazy::Pending; tree.bindings.len()],
            signatures: vec![Lazy::Pending; tree.functions.len()],
            callees: FxHashMap::default(),
            resolver: Resolver::new(program),
            completed: FxHashSet::default(),
            suffixes: Vec::new(),
        }
    }
}
