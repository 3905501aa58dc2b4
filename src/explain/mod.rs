//! The words for each problem, and its fixes.
//!
//! Takes the problems of a checked program. Gives diagnostics. It decides nothing, and no rule imports it.
//!
//! `dispatch` sends each problem to the file of its topic. Those build on `labels`, `causes` and `fixes`, which in turn
//! ask `sides`, `flow` and `describe`.

mod annotations;
mod arithmetic;
mod calls;
mod causes;
mod columns;
mod consequences;
mod conversions;
mod describe;
mod dispatch;
mod explainer;
mod fixes;
mod flow;
mod inferred;
mod labels;
mod mismatch;
mod near_names;
mod origins;
mod scales;
mod sides;
mod solution_checker;
mod unknown;
mod wording;

pub use describe::Describer;
pub use explainer::Explainer;
pub use solution_checker::compare_with_model;
