//! The copied index that no unit can see, since both indices are of one kind.

use rustc_hash::FxHashSet;

use crate::check::problem::InferenceProblem;
use crate::program::Program;
use crate::source::Role;
use crate::syntax::{BindingId, Comprehension, Expr, ExprId, Operator};
use crate::typing::Typing;

pub fn lint(program: &Program, typing: &Typing) -> Vec<InferenceProblem> {
    let tree = &program.tree;
    let used: FxHashSet<BindingId> = tree.expr_ids().filter_map(|expr| program.meaning(expr)).collect();
    let mut problems = Vec::new();
    for expr in tree.expr_ids().filter(|&expr| program.role(tree.span(expr)) == Role::Model) {
        match &tree[expr] {
            &Expr::Binary(Operator::Comparison, left, right)
                if typing.callee(expr).is_none() && are_identical(program, left, right) =>
            {
                problems.push(InferenceProblem::IdenticalSides(expr));
            }
            Expr::Comprehension(comprehension) => problems.extend(unused_generator(program, comprehension, &used)),
            _ => {}
        }
    }
    problems
}

/// `1 = 1` and `x = x` are how people write "true" or keep a name alive, so it takes a lookup to be a slip.
/// Two calls may differ, as random numbers and fresh decisions do.
fn are_identical(program: &Program, left: ExprId, right: ExprId) -> bool {
    let tree = &program.tree;
    let (left, right) = (tree.without_parentheses(left), tree.without_parentheses(right));
    let pairs = || tree.descendants(left).zip(tree.descendants(right));
    let is_alike = |(a, b): (ExprId, ExprId)| {
        std::mem::discriminant(&tree[a]) == std::mem::discriminant(&tree[b]) && is_same_name(program, a, b)
    };
    let has_index = |part: ExprId| {
        let is_generated = |name: BindingId| program.global(tree[name].name.symbol) != Some(name);
        program.meaning(part).is_some_and(is_generated)
    };
    pairs().all(is_alike)
        && tree.descendants(left).any(has_index)
        && !tree.descendants(left).any(|part| matches!(tree[part], Expr::Let { .. } | Expr::Anonymous))
        && program.code(tree.span(left)) == program.code(tree.span(right))
}

fn is_same_name(program: &Program, a: ExprId, b: ExprId) -> bool {
    match (&program.tree[a], &program.tree[b]) {
        (Expr::Name(a), Expr::Name(b)) => a == b,
        _ => true,
    }
}

/// `[0 | i in A, j in B]` uses none, and `[c[i] | i in A, j in B]` fills an array on purpose. But in a `forall`, an
/// `exists` or a `sum`, whose call starts before the comprehension's brackets would, an unused name only repeats.
fn unused_generator(
    program: &Program,
    comprehension: &Comprehension,
    used: &FxHashSet<BindingId>,
) -> Option<InferenceProblem> {
    let tree = &program.tree;
    let first_source = tree.span(comprehension.generators.first()?.source);
    let is_generator_call = first_source.start() < tree.span(comprehension.template).start();
    let generators = comprehension.generators.iter().filter(|generator| !generator.is_assignment);
    let names = generators.flat_map(|generator| generator.names.iter().copied());
    let is_deliberate = |name: BindingId| program.name(name).is_empty() || program.name(name).starts_with('_');
    let unused = names.clone().find(|&name| !used.contains(&name) && !is_deliberate(name))?;
    let used = names.into_iter().find(|name| used.contains(name))?;
    // In `sum(i in A, j in B[i] where ...)(1)` the names are there to be counted.
    let counts = tree.literal(comprehension.template).is_some();
    (is_generator_call && !counts).then_some(InferenceProblem::UnusedGenerator { unused, used })
}
