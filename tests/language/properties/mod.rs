//! Never a silently wrong number: generated models, solved by Gecode and held against exact arithmetic.

mod expressions;
mod model;
mod quantities;
mod random;
mod rounding;
mod units;
