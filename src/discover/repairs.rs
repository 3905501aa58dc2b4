//! Where a model uses a position as a difference, or the reverse, a proposal can say so instead of giving positions up.

use crate::analysis::Analysis;
use crate::check::problem::{ArithmeticProblem, Clash, Part, Problem};
use crate::check::unit_type::{Measure, UnitType};
use crate::diagnostic::Edit;
use crate::syntax::{Expr, ExprId};
use crate::typing::Type;

/// With more, the positions are not worth their text.
const MAX_REPAIRS: usize = 3;
/// An error can hide the next.
const MAX_ROUNDS: usize = 3;

/// The proposal with `- 0@coord(u)` and `@coord(u)` where its errors ask for them, if that leaves none of that sort.
pub fn repair_origins(proposal: &Analysis) -> Option<Analysis> {
    let (mut repaired, mut count) = (None, 0);
    for _ in 0..MAX_ROUNDS {
        let current = repaired.as_ref().unwrap_or(proposal);
        let repairs: Vec<Vec<Edit>> = current.checked.problems.iter().filter_map(|it| repair(current, it)).collect();
        count += repairs.len();
        if repairs.is_empty() || count > MAX_REPAIRS {
            break;
        }
        let mut edits = repairs.concat();
        edits.sort_by_key(|edit| edit.span);
        repaired = Some(Analysis::of(current.files().edited(&edits)?));
    }
    repaired
}

fn repair(analysis: &Analysis, problem: &Problem) -> Option<Vec<Edit>> {
    let (expr, wanted) = match *problem {
        Problem::Arithmetic(
            ArithmeticProblem::PositionMisused(expr, _) | ArithmeticProblem::PositionsAdded { right: expr, .. },
        ) => (expr, None),
        Problem::Clash { ref clash, got, .. } => (got, Some(other_origin(clash)?)),
        Problem::Call { ref nearest, ref arguments, ref failure, .. } => {
            (arguments[nearest.slots[failure.position?]?], Some(other_origin(&failure.clash)?))
        }
        _ => return None,
    };
    let Analysis { program, typing, checked, .. } = analysis;
    let expr = match &program.tree[expr] {
        Expr::Comprehension(comprehension) => comprehension.template,
        _ => expr,
    };
    let origin = format!("coord({})", checked.space.units.written(checked.expr(expr).leaf()?.measure.unit()?));
    let (open, close) = if is_one_piece(analysis, expr) { ("", "") } else { ("(", ")") };
    let is_number = matches!(typing.expr(expr), Type::Scalar(it) if !it.is_opt)
        && matches!(checked.expr(expr), UnitType::Scalar(_));
    match wanted {
        Some(Measure::Position(_)) => Some(Edit::around(program.tree.span(expr), open, format!("{close}@{origin}"))),
        _ => is_number
            .then(|| Edit::around(program.tree.span(expr), format!("({open}"), format!("{close} - 0@{origin})"))),
    }
}

/// What is wanted, if only the origin is wrong.
fn other_origin(clash: &Clash) -> Option<&Measure> {
    match clash {
        Clash::Units { expected, got, part: Part::Value } if expected.unit() == got.unit() => Some(expected),
        _ => None,
    }
}

fn is_one_piece(analysis: &Analysis, expr: ExprId) -> bool {
    matches!(
        analysis.program.tree[expr],
        Expr::Name(_)
            | Expr::Lookup { .. }
            | Expr::Access(..)
            | Expr::Parenthesised(_)
            | Expr::Call(_)
            | Expr::Array(_)
    )
}
