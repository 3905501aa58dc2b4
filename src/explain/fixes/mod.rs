//! The ways out of an error, as edits that can be pasted. They are candidates: `verify` tries each one.

mod arguments;
mod choice;
mod declarations;
mod hand_factors;
mod positions;
mod roundings;
mod text;
