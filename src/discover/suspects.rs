//! The crossings that look like slips, as warnings.

use super::kinds::{Crossing, Kinds, is_established};
use super::plan::Plan;
use crate::check::problem::Expected;
use crate::check::space::UnitSpace;
use crate::diagnostic::Diagnostic;
use crate::program::Program;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Operator, Tree};
use crate::units::Unit;

/// What a model does more often, it does on purpose.
const MAX_SUSPECTS: usize = 2;

/// A lookup by the wrong kind comes first, since nothing else explains it.
pub fn warnings(program: &Program, space: &UnitSpace, found: &Kinds, plan: &Plan) -> Vec<Diagnostic> {
    let is_kind = |unit: &Unit| {
        unit.as_atom()
            .is_some_and(|atom| plan.kind(atom).is_some() && found.evidence.get(&atom).is_some_and(is_established))
    };
    let is_rare = |crossing: &Crossing| {
        let joins_the_same = |other: &&Crossing| {
            other.got == crossing.got && other.wanted == crossing.wanted
                || other.got == crossing.wanted && other.wanted == crossing.got
        };
        found.crossings.iter().filter(joins_the_same).count() <= MAX_SUSPECTS
    };
    let parents = program.tree.parents();
    let mut suspects: Vec<&Crossing> =
        found.crossings.iter().filter(|it| is_kind(&it.got) && is_kind(&it.wanted)).collect();
    // Quantities meet for many good reasons. It takes a label on one side to be suspect.
    let is_label =
        |unit: &Unit| unit.as_atom().and_then(|atom| found.evidence.get(&atom)).is_some_and(|it| it.seeds > 0);
    suspects.retain(|crossing| is_label(&crossing.got) || is_label(&crossing.wanted));
    suspects.retain(|crossing| !is_customary(program, &parents, crossing) && is_rare(crossing));
    suspects.sort_by_key(|crossing| {
        (!matches!(crossing.site.expected, Expected::Index(_)), program.tree.span(crossing.rate.operand))
    });
    suspects.into_iter().map(|crossing| warning(program, space, plan, crossing)).collect()
}

fn warning(program: &Program, space: &UnitSpace, plan: &Plan, crossing: &Crossing) -> Diagnostic {
    let (got, wanted) = (plan.text(space, &crossing.got), plan.text(space, &crossing.wanted));
    let span = program.tree.span(crossing.rate.operand);
    let warning = match crossing.site.expected {
        Expected::Index(array) => {
            Diagnostic::warning(span, format!("an array over `{wanted}` is indexed by a number of kind `{got}`"))
                .label(program.tree.span(array), format!("elsewhere, this is indexed by `{wanted}`"))
        }
        _ => Diagnostic::warning(span, format!("a number of kind `{got}` is used as one of kind `{wanted}`")),
    };
    warning
        .label(span, format!("elsewhere, this is of kind `{got}`"))
        .note(format!("the model hardly mixes the two; if it is meant here, say so with `* 1@({wanted}/{got})`"))
}

/// A size that is used as a number, a bound, a term beside a weighted one, a part of the objective, and a cell of a
/// table that is built in place.
fn is_customary(program: &Program, parents: &[Option<ExprId>], crossing: &Crossing) -> bool {
    let tree = &program.tree;
    let parent = |expr: ExprId| parents[expr.index()];
    let is_term = |expr: &ExprId| {
        matches!(
            tree[*expr],
            Expr::Parenthesised(_) | Expr::Prefix(..) | Expr::Binary(Operator::Plus | Operator::Minus, ..)
        )
    };
    let sum = std::iter::successors(Some(crossing.site.value), |&expr| parent(expr).filter(is_term))
        .last()
        .unwrap_or(crossing.site.value);
    let is_bound_or_cell =
        parent(sum).is_some_and(|outer| matches!(tree[outer], Expr::Range(..) | Expr::If(_) | Expr::Array(_)));
    let is_index = matches!(crossing.site.expected, Expected::Index(_));
    let compared = parent(sum).filter(|&outer| matches!(tree[outer], Expr::Binary(Operator::Comparison, ..)));
    crossing.rate.is_weight()
        || is_size(program, crossing.rate.operand)
        || compared.is_some_and(|comparison| tree.children(comparison).into_iter().any(|side| is_size(program, side)))
        || has_weight(tree, sum)
        || is_bound_or_cell
        || tree.is_in_type(tree.span(sum))
        || !is_index && is_in_objective(program, parent(sum), sum)
}

fn is_size(program: &Program, expr: ExprId) -> bool {
    let tree = &program.tree;
    let is_fixed_global = |name: BindingId| {
        program.global(tree[name].name.symbol) == Some(name)
            && tree[name].declaration().is_some_and(|it| !tree[it.ty].is_var)
    };
    match &tree[tree.without_parentheses(expr)] {
        Expr::Call(call) => matches!(&tree.symbols[call.name.symbol], "card" | "length"),
        _ => program.meaning(expr).is_some_and(is_fixed_global),
    }
}

/// Whether some term of a sum is a product, as in `10 * late + early` or `(row - 1) * width + column`.
fn has_weight(tree: &Tree, sum: ExprId) -> bool {
    let mut terms = vec![sum];
    while let Some(term) = terms.pop() {
        match tree[term] {
            Expr::Binary(Operator::Plus | Operator::Minus, left, right) => terms.extend([left, right]),
            Expr::Parenthesised(inner) | Expr::Prefix(_, inner) => terms.push(inner),
            Expr::Binary(..) => return true,
            _ => {}
        }
    }
    false
}

/// Whether a sum is the objective, defines it, or is compared with it.
fn is_in_objective(program: &Program, parent: Option<ExprId>, sum: ExprId) -> bool {
    let tree = &program.tree;
    let mut objectives = tree
        .bindings
        .iter()
        .filter_map(|it| if let BindingKind::Objective(value) = it.kind { Some(value) } else { None });
    let Some(objective) = objectives.next() else { return false };
    let Some(name) = program.meaning(objective) else { return sum == objective };
    let mut siblings = parent.into_iter().flat_map(|parent| tree.children(parent));
    program.initialiser(name) == Some(sum) || siblings.any(|sibling| program.meaning(sibling) == Some(name))
}
