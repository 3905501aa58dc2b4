//! The units that a program with `unit infer;` leaves out.
//!
//! Takes the equations that the rules of `check` gather. Gives a measure for each slot, and has the program checked
//! with those. It has no unit rule of its own, and an equation that it does not believe is not its to report: the check
//! finds the mismatch there.

mod ambiguity;
mod data;
pub mod linear;
pub mod origins;
mod reasons;
pub mod scopes;
mod solution;
pub mod support;
pub mod units;

use self::origins::Origins;
use self::scopes::Scopes;
use self::solution::Solved;
use self::units::UnitSolver;
use crate::check::problem::Problem;
use crate::check::{Checked, Checker, Gathered};
use crate::program::Program;
use crate::typing::Typing;
use crate::units::Unit;

/// Checks a program, with inference if it asks for that.
pub fn check(program: &Program, typing: &Typing) -> Checked {
    let mut checker = Checker::new(program, typing);
    if !program.infers() {
        return checker.check(None);
    }
    let Gathered { equations, mut converted, .. } = checker.gather();
    let scopes = Scopes::of(program, &equations, |_| true);
    let mut solver = UnitSolver::new(&equations, &checker.space, &scopes);
    let left = solver.solve_functions(&scopes);
    solver.solve_program(&left);

    let UnitSolver { system, owners, rejected, .. } = solver;
    // Where hours meet minutes, the equation is wrong but the program is not.
    let units = &checker.space.units;
    let ratios = rejected.iter().map(|(_, quotient)| quotient).filter(|it| units.conversion(it, &Unit::ONE).is_some());
    converted.extend(ratios.flat_map(|ratio| units.roots(ratio)));

    let (origins, reasons) = (Origins::solve(&equations, &scopes, &[]), reasons::reasons(&equations, &rejected));
    let solved = Solved { program, equations: &equations, system, owners, origins, reasons, converted: &converted };
    let solution = solved.into_solution(&mut checker.space);
    let mut checked = checker.check(Some(solution));
    data::excuse_mixed_kinds(program, &mut checked);
    converted.extend(&checked.converted);
    let ambiguities = ambiguity::problems(program, &checked, &converted);
    checked.problems.extend(ambiguities.into_iter().map(Problem::from));
    checked
}
