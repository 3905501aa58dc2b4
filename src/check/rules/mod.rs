//! The unit rule of each kind of expression.
//!
//! A rule takes the types of the operands, tells the solver what must hold of them, and gives the type of the result.
//! It never descends into the tree, and knows neither how a problem is worded nor whether a unit was inferred.

pub mod arithmetic;
pub mod columns;
pub mod containers;
pub mod data;
pub mod declarations;
mod identities;
pub mod inferred;
pub mod operators;
pub mod scales;
pub mod suffixes;
