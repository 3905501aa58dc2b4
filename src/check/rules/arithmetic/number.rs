//! The operands of arithmetic, and what all its rules do with them.

use crate::check::problem::{ArithmeticProblem as Fault, Expected, Misuse};
use crate::check::solver::Solver;
use crate::check::unit_type::{Measure, Operand, Origin, Scalar, UnitType};
use crate::syntax::{Expr, ExprId};
use crate::units::Unit;

/// A rule that cannot go on gives the type of its expression as the error.
pub type Outcome<T = Scalar> = Result<T, UnitType>;

/// An operand of arithmetic.
#[derive(Clone, Debug)]
pub struct Number {
    pub expr: ExprId,
    pub value: Scalar,
}

impl Number {
    pub fn unit(&self) -> Unit {
        self.value.measure.unit().cloned().unwrap_or_default()
    }

    pub fn is_position(&self) -> bool {
        self.value.measure.is_position()
    }

    pub fn in_measure(&self, measure: Measure) -> Operand {
        Operand { expr: self.expr, ty: UnitType::Scalar(self.value.with_measure(measure)) }
    }

    /// A position as its offset from the origin.
    pub fn as_difference(&self) -> Operand {
        self.in_measure(self.value.measure.with_origin(Origin::Difference))
    }
}

pub fn numbers<const N: usize>(solver: &mut Solver<'_>, expr: ExprId, operands: &[Operand; N]) -> Outcome<[Number; N]> {
    if !operands.iter().all(|operand| matches!(operand.ty, UnitType::Scalar(_))) {
        return Err(solver.unknown(expr, operands.iter().map(|operand| &operand.ty)));
    }
    Ok(operands.each_ref().map(|operand| {
        let value = operand.ty.leaf().unwrap_or(&Scalar::BOTTOM);
        Number { expr: operand.expr, value: value.with_measure(solver.as_number(&value.measure)) }
    }))
}

pub fn require_difference(solver: &mut Solver<'_>, number: &Number, misuse: Misuse) -> Outcome<()> {
    if let Some(equations) = solver.relations.inference.gathering() {
        equations.same_origin(number.value.measure.origin(), Origin::Difference, number.expr);
    } else if number.is_position() {
        return Err(solver.report(Fault::PositionMisused(number.expr, misuse)));
    }
    Ok(())
}

pub fn difference(solver: &mut Solver<'_>, expr: ExprId, operand: &Operand, misuse: Misuse) -> Outcome<Number> {
    let [number] = numbers(solver, expr, std::array::from_ref(operand))?;
    require_difference(solver, &number, misuse)?;
    Ok(number)
}

/// A number of the type that MiniZinc gives an operation on these operands.
pub fn result(solver: &Solver<'_>, expr: ExprId, operands: &[&Scalar], measure: Measure, bound: Option<u32>) -> Scalar {
    let base = solver.base_of(expr);
    Scalar { base, is_floated: base.is_int() && operands.iter().any(|operand| operand.is_floated), measure, bound }
}

/// Arithmetic on literals alone is a literal.
pub fn unless_bare(operands: &[&Number], unit: Unit) -> Measure {
    let measures = || operands.iter().map(|operand| &operand.value.measure);
    let is_bare = measures().all(Measure::adapts) && measures().any(|measure| *measure == Measure::Bare);
    if is_bare { Measure::Bare } else { Measure::Amount(unit) }
}

/// Whether an operation reads an absent operand as a number, which no conversion of that operand would reach.
pub fn counts_when_absent(solver: &Solver<'_>, operation: ExprId, operand: &Number) -> bool {
    let operator = match &solver.tree[operation] {
        &Expr::Binary(_, left, right) => solver.tree.span(left).after().to(solver.tree.span(right).before()),
        Expr::Call(call) => call.name.span,
        _ => return false,
    };
    solver.typing.expr(operand.expr).is_opt() && !solver.program.code(operator).contains('~')
}

pub fn convert(solver: &mut Solver<'_>, number: &Number, scaled: Scalar) -> Outcome {
    let (from, to) = (number.in_measure(number.value.measure.clone()), UnitType::Scalar(scaled.clone()));
    if solver.convert(&from, &to, Expected::Operand(number.expr)) { Ok(scaled) } else { Err(UnitType::Error) }
}
