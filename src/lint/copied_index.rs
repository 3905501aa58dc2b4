//! The copied index that no unit can see, since both indices are of one kind.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::problem::InferenceProblem;
use crate::program::Program;
use crate::source::Role;
use crate::syntax::{BindingId, BindingKind, Comprehension, Expr, ExprId, Operator};
use crate::typing::Typing;

/// An operand of `/\` or `\/` is compared with this many before it.
const MAX_COMPARED: usize = 4;

/// Only so much of a comprehension is searched, so that deep nesting takes linear time.
const MAX_SEARCHED: usize = 1000;

pub fn lint(program: &Program, typing: &Typing) -> Vec<InferenceProblem> {
    let tree = &program.tree;
    let used: FxHashSet<BindingId> = tree.expr_ids().filter_map(|expr| program.meaning(expr)).collect();
    let parents = tree.parents();
    let mut problems = Vec::new();
    for expr in tree.expr_ids().filter(|&expr| program.role(tree.span(expr)) == Role::Model) {
        match &tree[expr] {
            // One slip, one warning. What lies inside has come just before.
            Expr::Comprehension(_) if matches!(problems.last(), Some(&InferenceProblem::IdenticalSides(inner)) if tree.span(expr).contains(tree.span(inner))) =>
                {}
            Expr::Comprehension(comprehension) => {
                problems.extend(
                    unused_generator(program, comprehension, &used)
                        .or_else(|| only_filtered(program, comprehension))
                        .or_else(|| lone_diagonal(program, expr, comprehension))
                        .or_else(|| diagonal_for_row(program, &parents, expr, comprehension)),
                );
            }
            _ if typing.callee(expr).is_none() && repeats_itself(program, &parents, expr) => {
                problems.push(InferenceProblem::IdenticalSides(expr))
            }
            _ => {}
        }
    }
    problems
}

/// Whether two parts are the same where that makes the whole pointless.
fn repeats_itself(program: &Program, parents: &[Option<ExprId>], expr: ExprId) -> bool {
    let tree = &program.tree;
    match tree[expr] {
        // `constraint x = x` is how people keep a name alive.
        Expr::Binary(Operator::Comparison, left, right)
            if program.meaning(left).and(program.meaning(right)).is_some() && parents[expr.index()].is_none() =>
        {
            false
        }
        // In `total = rest + total`, the name cancels out.
        Expr::Binary(Operator::Comparison, left, right) => {
            let last_term = if let Expr::Binary(Operator::Plus, _, last) = tree[right] { last } else { right };
            are_identical(program, left, right)
                || program.meaning(left).is_some() && are_identical(program, left, last_term)
        }
        Expr::Binary(Operator::Minus | Operator::SetAlgebra, left, right) => are_identical(program, left, right),
        // Twice an index is written `2 * i`.
        Expr::Binary(Operator::Plus, left, right) => {
            let is_index = program.meaning(left).is_some_and(|name| matches!(tree[name].kind, BindingKind::Generator));
            is_index && are_identical(program, left, right)
        }
        // `i..i` is a slice of one, but `least..least` a slip.
        Expr::Range(Some(low), Some(high)) => {
            let is_global =
                program.meaning(low).is_some_and(|name| program.global(tree[name].name.symbol) == Some(name));
            is_global && are_identical(program, low, high)
        }
        Expr::Binary(Operator::Logic, left, right) => {
            let operator =
                |left: ExprId, right: ExprId| program.code(tree.span(left).after().to(tree.span(right).before()));
            let earlier = std::iter::successors(Some(left), |&link| match tree[link] {
                Expr::Binary(Operator::Logic, first, second) if operator(first, second) == operator(left, right) => {
                    Some(first)
                }
                _ => None,
            });
            let last_of =
                |link: ExprId| if let Expr::Binary(Operator::Logic, _, last) = tree[link] { last } else { link };
            earlier.take(MAX_COMPARED).any(|link| are_identical(program, last_of(link), right))
        }
        Expr::If(ref choice) => matches!(choice.branches[..], [yes, no] if are_identical(program, yes, no)),
        _ => false,
    }
}

/// It takes a name to be a slip: `1 = 1` is how people write "true". Two `let`s may make different decisions.
fn are_identical(program: &Program, left: ExprId, right: ExprId) -> bool {
    let tree = &program.tree;
    let (left, right) = (tree.without_parentheses(left), tree.without_parentheses(right));
    let is_alike = |(a, b): (ExprId, ExprId)| match (&tree[a], &tree[b]) {
        (Expr::Name(a), Expr::Name(b)) => a == b,
        (Expr::Int(a), Expr::Int(b)) => a == b,
        (Expr::Let { .. } | Expr::Anonymous, _) => false,
        (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
    };
    tree.descendants(left).zip(tree.descendants(right)).all(is_alike)
        && tree.descendants(left).any(|part| matches!(tree[part], Expr::Name(_)))
        && program.code(tree.span(left)) == program.code(tree.span(right))
}

/// In a `forall`, an `exists` or a `sum`, an unused name only repeats what follows. `[0 | i in A]` and
/// `[c[i] | i in A, j in B]` fill an array on purpose, but in `[d[i, i] | i in A, j in B]` one `i` was copied.
fn unused_generator(
    program: &Program,
    comprehension: &Comprehension,
    used: &FxHashSet<BindingId>,
) -> Option<InferenceProblem> {
    let tree = &program.tree;
    let generators = comprehension.generators.iter().filter(|generator| !generator.is_assignment);
    let names: Vec<BindingId> = generators.flat_map(|generator| generator.names.iter().copied()).collect();
    let is_deliberate = |name: BindingId| program.name(name).is_empty() || program.name(name).starts_with('_');
    let unused = names.iter().copied().find(|&name| !used.contains(&name) && !is_deliberate(name))?;

    let mentioned = parts(program, comprehension.template).filter_map(|part| program.meaning(part));
    let mut counts: FxHashMap<BindingId, usize> = FxHashMap::default();
    mentioned
        .filter(|&name| matches!(tree[name].kind, BindingKind::Generator))
        .for_each(|name| *counts.entry(name).or_default() += 1);
    let (used, count) = counts.into_iter().max_by_key(|&(name, count)| (count, name))?;
    let is_generator_call = tree[unused].name.span.start() < tree.span(comprehension.template).start();
    let source = comprehension.generators.iter().find(|generator| generator.names.contains(&unused))?.source;
    // In `[a[d] | e in d..d + 3]`, `e` was to take over from `d`.
    let takes_over = !names.contains(&used) && tree.descendants(source).any(|part| program.meaning(part) == Some(used));
    let is_suspect = match is_generator_call {
        true => count > 1 || names.contains(&used),
        false => diagonal(program, comprehension.template, used).is_some(),
    };
    let is_suspect = is_suspect || takes_over && matches!(tree[comprehension.template], Expr::Lookup { .. });
    is_suspect.then_some(InferenceProblem::UnusedGenerator { unused, used })
}

/// In `sum(i, j in S where i < j)(d[i, i])` the `j` is used, but only to filter, and the `i` stands for both.
fn only_filtered(program: &Program, comprehension: &Comprehension) -> Option<InferenceProblem> {
    let generator = comprehension.generators.iter().find(|it| it.names.len() > 1 && it.condition.is_some())?;
    let uses = |name: BindingId| {
        parts(program, comprehension.template).filter(|&it| program.meaning(it) == Some(name)).count()
    };
    let is_seen_whole = parts(program, comprehension.template).count() < MAX_SEARCHED;
    let unused = generator.names.iter().copied().find(|&name| uses(name) == 0 && is_seen_whole)?;
    let used = generator.names.iter().copied().find(|&name| uses(name) > 1)?;
    Some(InferenceProblem::UnusedGenerator { unused, used })
}

/// `d[i, i]` where `i` and `j` run side by side, and there is no `d[j, j]` to match.
fn lone_diagonal(program: &Program, whole: ExprId, comprehension: &Comprehension) -> Option<InferenceProblem> {
    let tree = &program.tree;
    let [first, second] =
        comprehension.generators.iter().flat_map(|it| it.names.iter().copied()).collect::<Vec<_>>()[..]
    else {
        return None;
    };
    // A short range such as `1..2` picks a column, and is no partner.
    let is_short = |source: ExprId| matches!(tree[source], Expr::Range(_, Some(high)) if tree.int_literal(high).is_some_and(|it| it < 5));
    if comprehension.generators.iter().any(|generator| is_short(generator.source)) {
        return None;
    }
    match (diagonal(program, whole, first), diagonal(program, whole, second)) {
        (Some(lookup), None) => Some(InferenceProblem::RepeatedIndex { lookup, repeated: first, other: second }),
        (None, Some(lookup)) => Some(InferenceProblem::RepeatedIndex { lookup, repeated: second, other: first }),
        _ => None,
    }
}

/// In `forall(i in S)(all_different(j in S)(x[j, j]))`, the inner part is the same for every `i`.
fn diagonal_for_row(
    program: &Program,
    parents: &[Option<ExprId>],
    whole: ExprId,
    comprehension: &Comprehension,
) -> Option<InferenceProblem> {
    let repeated = only_name(comprehension)?;
    let lookup = diagonal(program, comprehension.template, repeated)?;
    let mut ancestors = std::iter::successors(parents[whole.index()], |expr| parents[expr.index()]).take(MAX_SEARCHED);
    let outer =
        ancestors.find_map(|expr| if let Expr::Comprehension(it) = &program.tree[expr] { Some(it) } else { None });
    let other = only_name(outer?)?;
    let is_mentioned = parts(program, whole).any(|part| program.meaning(part) == Some(other));
    let is_outer_diagonal = diagonal(program, outer?.template, other).is_some();
    (!is_mentioned && !is_outer_diagonal).then_some(InferenceProblem::RepeatedIndex { lookup, repeated, other })
}

fn only_name(comprehension: &Comprehension) -> Option<BindingId> {
    let mut names = comprehension.generators.iter().flat_map(|generator| generator.names.iter().copied());
    names.next().filter(|_| names.next().is_none())
}

/// A lookup that has one name for two indices.
fn diagonal(program: &Program, within: ExprId, name: BindingId) -> Option<ExprId> {
    parts(program, within).find(|&part| match &program.tree[part] {
        Expr::Lookup { indices, .. } => {
            indices.iter().filter(|&&index| program.meaning(index) == Some(name)).count() > 1
        }
        _ => false,
    })
}

fn parts(program: &Program, expr: ExprId) -> impl Iterator<Item = ExprId> {
    program.tree.descendants(expr).take(MAX_SEARCHED)
}
