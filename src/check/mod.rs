//! Infers the type and unit of each expression, reports what does not fit, and records the conversions to insert.
//!
//! Three rules hold throughout. Each expression is inferred once, so no error is reported twice. A failed
//! expression is [`Ty::Error`], so none follows from it. And only `convert` decides that a number is rescaled.

mod arithmetic;
mod calls;
mod catalogue;
mod comprehensions;
mod containers;
mod conversion;
mod convert;
mod declarations;
mod expressions;
mod facts;
mod fine;
mod messages;
mod operators;
mod relate;
mod review;
mod solution_checker;
mod ty;
mod types;
mod unit_syntax;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub use conversion::{Conversion, Rounding, Scale};
pub use messages::Describer;
pub use solution_checker::{Side, compare_with_model};
pub use ty::Ty;

use self::calls::Signature;
use self::catalogue::Catalogue;
use self::facts::Facts;
use self::fine::FineUnits;
use crate::diagnostic::Diagnostic;
use crate::program::Program;
use crate::source::Span;
use crate::syntax::{BindingId, ExprId, FunctionId, Tree};
use crate::units::Units;

/// What checking a program finds.
#[derive(Debug, Default)]
pub struct Checked {
    pub diagnostics: Vec<Diagnostic>,
    pub units: Units,
    /// The type of each expression before its conversion.
    pub types: Vec<Ty>,
    /// The type of each binding.
    pub binding_types: Vec<Ty>,
    /// For each name that stands for a declared unit, dimension or enum, the name in that declaration.
    pub unit_names: FxHashMap<Span, Span>,
    /// The automatic conversions.
    pub conversions: FxHashMap<ExprId, Conversion>,
    pub explicit_conversions: Vec<ExplicitConversion>,
    /// Each ` div 1@kg`, ` * 1@kg` and ` - 0@coord(m)`, which only changes a unit.
    pub identities: Vec<Span>,
    /// The overload that each call means.
    pub callees: FxHashMap<ExprId, FunctionId>,
    /// Overloads that MiniZinc could take for another with other units, each with its first declaration.
    pub confusable_overloads: FxHashMap<FunctionId, FunctionId>,
    /// The calls of our own one-argument `global_cardinality`.
    pub cardinality_calls: Vec<ExprId>,
}

/// `floor(u, e)` and its kin.
#[derive(Debug)]
pub struct ExplicitConversion {
    pub call: ExprId,
    pub operand: ExprId,
    pub conversion: Option<Conversion>,
}

/// An expression, and the type that a rule sees in it.
#[derive(Clone, Debug)]
struct Operand {
    expr: ExprId,
    ty: Ty,
}

/// Declarations come in any order, so each is worked out when it is first needed.
#[derive(Clone, Debug, Default)]
enum Lazy<T> {
    #[default]
    Pending,
    Working,
    Done(T),
}

struct Checker<'a> {
    program: &'a Program,
    tree: &'a Tree,
    found: Checked,
    facts: Facts,
    catalogue: Catalogue<'a>,
    fine: FineUnits<'a>,
    bindings: Vec<Lazy<Ty>>,
    /// Types as written, where `any` or `array[int]` left something to the initialiser.
    open_types: FxHashMap<BindingId, Ty>,
    /// The first assignment item of a declaration without an initialiser.
    assigned: FxHashMap<BindingId, ExprId>,
    signatures: Vec<Lazy<Rc<Signature>>>,
    /// Parts of an array that mixes units, but which are themselves compared with something.
    compared: FxHashSet<ExprId>,
    /// The model's own overloads of operators.
    own_operators: Vec<FunctionId>,
}

pub fn check(program: &Program) -> Checked {
    let mut facts = Facts::default();
    loop {
        let mut checker = Checker::new(program, facts);
        checker.check_program();
        match std::mem::take(&mut checker.facts).for_another_pass() {
            Some(known) => facts = known,
            None => return checker.finish(),
        }
    }
}

impl<'a> Checker<'a> {
    fn new(program: &'a Program, facts: Facts) -> Self {
        let tree = &program.tree;
        Self {
            program,
            tree,
            found: Checked { types: vec![Ty::Unknown; tree.exprs.len()], ..Checked::default() },
            facts,
            catalogue: Catalogue::default(),
            fine: FineUnits::default(),
            bindings: vec![Lazy::Pending; tree.bindings.len()],
            open_types: FxHashMap::default(),
            assigned: declarations::assigned_values(program),
            signatures: vec![Lazy::Pending; tree.functions.len()],
            compared: FxHashSet::default(),
            own_operators: calls::own_operators(program),
        }
    }

    fn finish(self) -> Checked {
        let known = |binding| if let Lazy::Done(ty) = binding { ty } else { Ty::Unknown };
        Checked { binding_types: self.bindings.into_iter().map(known).collect(), ..self.found }
    }

    fn type_of(&self, expr: ExprId) -> &Ty {
        &self.found.types[expr.index()]
    }

    /// An expression that has been inferred.
    fn operand(&self, expr: ExprId) -> Operand {
        Operand { expr, ty: self.type_of(expr).clone() }
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Ty {
        self.found.diagnostics.push(diagnostic);
        Ty::Error
    }

    /// The type of an expression that MiniZinc should refuse, given those of its parts.
    /// Should MiniZinc take it after all, units in it would have gone unchecked, so that is an error.
    fn unknown<'t>(&mut self, expr: ExprId, parts: impl IntoIterator<Item = &'t Ty>) -> Ty {
        let (mut has_error, mut has_units) = (false, false);
        for part in parts {
            has_error |= part.has_error();
            has_units |= self.facts.has_units_as_number(part);
        }
        match (has_error, has_units) {
            (true, _) => Ty::Error,
            (false, true) => self.report(messages::cannot_tell(self.tree.span(expr))),
            (false, false) => Ty::Unknown,
        }
    }
}
