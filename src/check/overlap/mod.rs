//! Makes sure that the overload that runs is the one that was checked.
//!
//! The model's overloads of one name fall into classes of equal units. Within a class MiniZinc may pick as it likes.
//! A class that overlaps another, or the library's functions of that name, is erased to a name of its own.
//! MiniZinc finds `p_reif` and `p_imp` by the name of `p`, so they must have its units, and they join its class.

mod patterns;
mod shapes;

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::patterns::{Pattern, patterns};
use self::shapes::{Shape, all_overlap};
use super::problem::FunctionProblem;
use super::solver::Solver;
use super::unit_type::{Signature, UnitType};
use crate::program::Program;
use crate::syntax::{Expr, ExprId, FunctionId, Operator, Symbol};
use crate::typing::{Base, Callee, Type, operator_name};

const REIFIED_ENDINGS: [&str; 2] = ["_reif", "_imp"];

struct Overload {
    function: FunctionId,
    shape: Shape,
    patterns: Vec<Pattern>,
    has_units: bool,
    has_fixed_unit: bool,
    is_predicate: bool,
}

/// The overloads of one name.
#[derive(Default)]
struct Family {
    own: Vec<Overload>,
    library: Vec<Overload>,
    /// Some call that could come to one of `own` has an argument with a unit.
    is_given_units: bool,
    /// The types of the operands wherever the name means a built-in, which has no signature.
    built_in_uses: FxHashSet<Vec<Type>>,
}

/// Whether the model has a function of this name, or a reified version of one.
pub fn is_concerned(program: &Program, name: Symbol) -> bool {
    let symbols = &program.tree.symbols;
    let mut reified = REIFIED_ENDINGS.iter().filter_map(|ending| symbols.get(&format!("{}{ending}", &symbols[name])));
    program.has_own_function(name) || reified.any(|name| program.has_own_function(name))
}

/// `signatures` are those of all functions whose name [`is_concerned`].
pub fn separate(solver: &mut Solver<'_>, signatures: &[(FunctionId, Rc<Signature>)]) {
    let mut families: BTreeMap<Symbol, Family> = BTreeMap::new();
    for (function, signature) in signatures {
        let family = families.entry(solver.tree[*function].name.symbol).or_default();
        let members = if solver.program.is_library(*function) { &mut family.library } else { &mut family.own };
        members.extend(Overload::of(solver, *function, signature));
    }
    note_uses(solver, &mut families);
    // Inferred units alone change no number, so MiniZinc may then pick as it does without them.
    if solver.relations.inference.is_on() && solver.rewrites.conversions.is_empty() {
        let writes_unit = |it: &Overload| solver.program.sources().text(solver.tree[it.function].header).contains('@');
        if !families.values().flat_map(|family| &family.own).any(writes_unit) {
            return;
        }
    }

    let predicate_of = pair_reified_versions(solver, &families);
    let is_native = |overload: &Overload, family: &Family| !family.has_body(solver.program, overload);
    let mut natives: FxHashSet<FunctionId> = FxHashSet::default();
    for family in families.values() {
        let functions = family.own.iter().filter(|it| is_native(it, family)).map(|it| it.function);
        natives.extend(functions.map(|function| predicate_of.get(&function).copied().unwrap_or(function)));
    }

    for family in families.values().filter(|family| family.involves_units()) {
        if !refuse_equal_types(solver, family) {
            solver.rewrites.renamed_overloads.extend(family.renamings(&natives));
        }
    }
    let renamed = &mut solver.rewrites.renamed_overloads;
    for (reified, predicate) in predicate_of {
        renamed.remove(&reified);
        renamed.extend(renamed.get(&predicate).map(|&class| (reified, class)));
    }
}

impl Overload {
    fn of(solver: &Solver<'_>, function: FunctionId, signature: &Signature) -> Option<Self> {
        let erased = solver.typing.signature(function).filter(|_| !signature.types().any(UnitType::has_error))?;
        Some(Self {
            function,
            shape: Shape::of(solver.program, function, &erased.parameters),
            patterns: patterns(solver.space(), signature),
            has_units: signature.types().any(UnitType::has_units),
            has_fixed_unit: signature.types().any(|ty| solver.space().has_fixed_unit(ty)),
            is_predicate: matches!(erased.result, Type::Scalar(result) if result.base == Base::Bool),
        })
    }

    fn can_be_mistaken_for(&self, other: &Self) -> bool {
        self.patterns != other.patterns && self.shape.overlaps(&other.shape)
    }
}

impl Family {
    /// Without units, plain MiniZinc keeps its names.
    fn involves_units(&self) -> bool {
        self.is_given_units || self.own.iter().any(|overload| overload.has_units)
    }

    /// A definition may follow a declaration.
    fn has_body(&self, program: &Program, overload: &Overload) -> bool {
        let defines = |it: &Overload| {
            program.tree[it.function].body.is_some() && it.shape.parameters == overload.shape.parameters
        };
        defines(overload) || self.own.iter().any(defines)
    }

    fn competes_with_library(&self, overload: &Overload) -> bool {
        self.library.iter().any(|other| overload.can_be_mistaken_for(other))
            || self.built_in_uses.iter().any(|operands| all_overlap(operands, &overload.shape.parameters))
    }

    /// The overloads that need another name, each with the number of its class. A solver knows its `natives` by name.
    fn renamings(&self, natives: &FxHashSet<FunctionId>) -> Vec<(FunctionId, usize)> {
        let mut classes: Vec<Vec<&Overload>> = Vec::new();
        for overload in &self.own {
            match classes.iter_mut().find(|class| class[0].patterns == overload.patterns) {
                Some(class) => class.push(overload),
                None => classes.push(vec![overload]),
            }
        }
        let is_native = |class: &[&Overload]| class.iter().any(|it| natives.contains(&it.function));
        let mut kept: Vec<&Overload> = classes.iter().filter(|class| is_native(class)).flatten().copied().collect();
        let mut renamings = Vec::new();
        for (number, class) in (1..).zip(&classes).filter(|(_, class)| !is_native(class)) {
            let has_rival = |it: &&Overload| {
                self.competes_with_library(it) || kept.iter().any(|other| it.can_be_mistaken_for(other))
            };
            if class.iter().any(has_rival) {
                renamings.extend(class.iter().map(|it| (it.function, number)));
            } else {
                kept.extend(class);
            }
        }
        renamings
    }
}

fn note_uses(solver: &Solver<'_>, families: &mut BTreeMap<Symbol, Family>) {
    let (program, tree, typing) = (solver.program, solver.tree, solver.typing);
    if families.is_empty() {
        return;
    }
    let has_operators = families.keys().any(|&name| Operator::spelt(&tree.symbols[name]).is_some());
    for expr in tree.expr_ids() {
        let name = match &tree[expr] {
            Expr::Call(call) => Some(call.name.symbol),
            _ if has_operators => operator_name(program, expr),
            _ => None,
        };
        let Some(family) = name.and_then(|name| families.get_mut(&name)) else { continue };
        let operands: Vec<ExprId> = tree.children(expr);
        let types: Vec<Type> = operands.iter().map(|&operand| typing.expr(operand).clone()).collect();
        let passes_own_by = !family.own.is_empty() && family.own.iter().all(|it| it.shape.rules_out(&types));
        family.is_given_units |= !passes_own_by && operands.iter().any(|&operand| solver.type_of(operand).has_units());
        if matches!(typing.callee(expr), None | Some(Callee::Builtin(_))) {
            family.built_in_uses.insert(types);
        }
    }
}

/// Overloads with the same MiniZinc types must have the same units. Tells whether any do not.
fn refuse_equal_types(solver: &mut Solver<'_>, family: &Family) -> bool {
    let mut firsts: FxHashMap<&[Type], &Overload> = FxHashMap::default();
    let mut has_refused = false;
    for overload in &family.own {
        let first = *firsts.entry(&overload.shape.parameters).or_insert(overload);
        if first.patterns != overload.patterns {
            solver.report(FunctionProblem::OverloadsDifferInUnits { second: overload.function, first: first.function });
            has_refused = true;
        }
    }
    has_refused
}

/// Each of the model's `p_reif` and `p_imp`, with the `p` that it stands for.
fn pair_reified_versions(
    solver: &mut Solver<'_>,
    families: &BTreeMap<Symbol, Family>,
) -> FxHashMap<FunctionId, FunctionId> {
    let symbols = &solver.tree.symbols;
    let mut predicate_of = FxHashMap::default();
    for (&name, versions) in families {
        let stem = REIFIED_ENDINGS.iter().find_map(|ending| symbols[name].strip_suffix(ending));
        let Some(predicates) = stem.and_then(|stem| families.get(&symbols.get(stem)?)) else { continue };
        if !versions.involves_units() && !predicates.involves_units() {
            continue;
        }
        for version in &versions.own {
            match predicate_for(version, predicates) {
                Some(Ok(predicate)) => drop(predicate_of.insert(version.function, predicate)),
                Some(Err(predicate)) => {
                    solver.report(FunctionProblem::ReifiedDiffersInUnits { reified: version.function, predicate });
                }
                None => {}
            }
        }
    }
    predicate_of
}

/// The predicate that MiniZinc would replace by a reified version. It is the error if their units differ.
fn predicate_for(version: &Overload, predicates: &Family) -> Option<Result<FunctionId, FunctionId>> {
    let (_, passed) = version.shape.parameters.split_last()?;
    let fits = |it: &&Overload| it.is_predicate && all_overlap(&it.shape.parameters, passed);
    let agrees = |it: &&Overload| it.patterns[..passed.len()] == version.patterns[..passed.len()];
    let fitting = || predicates.own.iter().filter(fits);
    let own = fitting().find(|it| it.shape.parameters == passed).or(fitting().find(agrees)).or(fitting().next());
    // The library's predicates take any unit, so a version of them may not ask for one.
    let (predicate, is_sound) = match own {
        Some(own) => (own, agrees(&own)),
        None => (predicates.library.iter().find(fits)?, !version.has_fixed_unit),
    };
    Some(if is_sound { Ok(predicate.function) } else { Err(predicate.function) })
}
