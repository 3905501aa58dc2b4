//! Which function each equation and each unknown belongs to, and an order in which to take the functions.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::unit_type::Origin;
use crate::check::unknowns::Equations;
use crate::program::Program;
use crate::source::Span;
use crate::stack::deeper;
use crate::syntax::FunctionId;
use crate::units::Atom;

/// One of the model's functions, or all that lies outside them.
#[derive(Default)]
pub struct Scope {
    pub function: Option<FunctionId>,
    /// Each is a list of places in [`Equations`].
    pub units: Vec<usize>,
    pub origins: Vec<usize>,
    pub instances: Vec<usize>,
}

pub struct Scopes {
    /// A function comes after those that it calls, recursion aside. The rest of the program comes last.
    pub in_order: Vec<Scope>,
    /// For each unknown, the function that alone mentions it.
    pub owners: Vec<Option<FunctionId>>,
}

impl Scopes {
    /// A function that is not `is_generic` counts as a part of the rest.
    pub fn of(program: &Program, equations: &Equations, is_generic: impl Fn(FunctionId) -> bool) -> Self {
        let tree = &program.tree;
        let own = tree.function_ids().filter(|&id| !program.is_library(id) && is_generic(id));
        let whole = |id: FunctionId| tree[id].body.map_or(tree[id].header, |body| tree[id].header.to(tree.span(body)));
        let mut functions: Vec<(Span, FunctionId)> = own.map(|id| (whole(id), id)).collect();
        functions.sort();
        let function_at = |span: Span| {
            let next = functions.partition_point(|(whole, _)| whole.before() <= span.before());
            functions[..next].last().filter(|(whole, _)| whole.contains(span)).map(|&(_, id)| id)
        };

        let mut owners =
            Owners(equations.unknowns.iter().map(|slot| slot.map(|it| function_at(it.span(tree)))).collect());
        let mut scopes: FxHashMap<Option<FunctionId>, Scope> = FxHashMap::default();
        for (number, equation) in equations.units.iter().enumerate() {
            let function = function_at(tree.span(equation.site.value));
            scopes.entry(function).or_default().units.push(number);
            equation.got.powers().chain(equation.wanted.powers()).for_each(|(atom, _)| owners.mention(atom, function));
        }
        for (number, equation) in equations.origins.iter().enumerate() {
            let function = function_at(tree.span(equation.site));
            scopes.entry(function).or_default().origins.push(number);
            for &(origin, _) in &equation.terms {
                if let Origin::Unknown(atom) = origin {
                    owners.mention(atom, function);
                }
            }
        }
        for (number, instance) in equations.instances.iter().enumerate() {
            let function = function_at(tree.span(instance.call));
            scopes.entry(function).or_default().instances.push(number);
            instance.copies.iter().for_each(|&(_, copy)| owners.mention(copy, function));
        }

        let mut order = CallOrder { equations, scopes, seen: FxHashSet::default(), in_order: Vec::new() };
        functions.iter().for_each(|&(_, id)| order.visit(Some(id)));
        order.visit(None);
        Self { in_order: order.in_order, owners: owners.0.into_iter().map(Option::flatten).collect() }
    }
}

/// For each unknown: not yet seen, or the one scope in which it has been.
struct Owners(Vec<Option<Option<FunctionId>>>);

impl Owners {
    fn mention(&mut self, atom: Atom, function: Option<FunctionId>) {
        if let Some(owner) = atom.unknown_number().map(|number| &mut self.0[number]) {
            *owner = Some(function.filter(|_| owner.is_none_or(|earlier| earlier == function)));
        }
    }
}

/// A depth-first search of the call graph.
struct CallOrder<'e> {
    equations: &'e Equations,
    scopes: FxHashMap<Option<FunctionId>, Scope>,
    seen: FxHashSet<Option<FunctionId>>,
    in_order: Vec<Scope>,
}

impl CallOrder<'_> {
    fn visit(&mut self, function: Option<FunctionId>) {
        if !self.seen.insert(function) {
            return;
        }
        let scope = Scope { function, ..self.scopes.remove(&function).unwrap_or_default() };
        for &instance in &scope.instances {
            deeper(|| self.visit(Some(self.equations.instances[instance].function)));
        }
        self.in_order.push(scope);
    }
}
