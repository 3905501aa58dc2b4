//! The unit rules of calls.
//!
//! Takes the overloads that `typing` found, their signatures, and the types of the arguments. Gives the type of the
//! result. Like the other rules, it never descends into the tree.

mod bind;
mod instance;
mod marks;
mod overload;
mod selection;
mod special;
mod swaps;
mod unknown;
mod variables;

pub use marks::Mark;
pub use overload::Overload;
pub use selection::call_best;
pub use special::{builtin, constructor, undeclared};
pub use unknown::open_signatures;
