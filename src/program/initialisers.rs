//! Finds the assignment items that stand for initialisers, as in `int: n; n = 3;`.

use rustc_hash::FxHashMap;

use crate::source::{Role, Sources};
use crate::syntax::{BindingId, ExprId, Item, Symbol, Tree};

/// The first assignment of each declaration without a value. Data does not count, so that a model's types never
/// depend on it.
pub fn assigned_values(
    tree: &Tree,
    sources: &Sources,
    globals: &FxHashMap<Symbol, BindingId>,
) -> FxHashMap<BindingId, ExprId> {
    let mut values = FxHashMap::default();
    for item in &tree.items {
        if let &Item::Assignment(name, value) = item
            && sources[name.span.file].role == Role::Model
            && let Some(&binding) = globals.get(&name.symbol)
            && tree[binding].declaration().is_some_and(|declaration| declaration.value.is_none())
        {
            values.entry(binding).or_insert(value);
        }
    }
    values
}
