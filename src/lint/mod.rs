//! A second look at a checked program, for what the rules allow but is likely to go wrong.
//!
//! Takes a program with its types and conversions. Gives more problems, and changes nothing.

mod by_hand;
mod constants;
mod conversions;
mod copied_index;
mod scales;
mod terms;

use crate::check::Checked;
use crate::check::problem::Problem;
use crate::program::Program;
use crate::typing::Typing;

pub fn lint(program: &Program, typing: &Typing, checked: &Checked) -> Vec<Problem> {
    let mut problems: Vec<Problem> =
        conversions::lint(program, typing, checked).into_iter().map(Problem::from).collect();
    problems.extend(by_hand::lint(program, typing, checked).into_iter().map(Problem::from));
    problems.extend(scales::lint(program, typing, checked).into_iter().map(Problem::from));
    if program.infers() {
        problems.extend(copied_index::lint(program, typing).into_iter().map(Problem::from));
    }
    problems
}
