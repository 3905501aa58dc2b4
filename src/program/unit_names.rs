//! The namespace of units and dimensions, which enums share. It knows names, and nothing of what a unit is.

use rustc_hash::FxHashMap;

use crate::source::{Role, Sources};
use crate::syntax::{BindingId, BindingKind, Item, Name, Symbol, Tree, UnitItem};

/// A `unit` item, by its place among the tree's items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnitItemId(usize);

/// What a name means where a unit is wanted.
#[derive(Clone, Copy, Debug)]
pub enum UnitName {
    Declared(UnitItemId),
    Enum(BindingId),
}

#[derive(Debug, Default)]
pub struct UnitNames {
    /// The model's declarations shadow the library's, but the library never sees them.
    own: FxHashMap<Symbol, UnitName>,
    library: FxHashMap<Symbol, UnitItemId>,
    /// The model's `unit` items, in order.
    pub own_items: Vec<UnitItemId>,
    /// Each name that is declared again, with its first declaration.
    pub duplicates: Vec<(Name, Name)>,
}

impl UnitItemId {
    pub fn item(self, tree: &Tree) -> &UnitItem {
        let Item::Unit(item) = &tree.items[self.0] else { unreachable!("only unit items get an id") };
        item
    }
}

impl UnitName {
    pub fn declared_name(self, tree: &Tree) -> Name {
        match self {
            Self::Declared(id) => id.item(tree).name,
            Self::Enum(binding) => tree[binding].name,
        }
    }
}

impl UnitNames {
    pub fn collect(tree: &Tree, sources: &Sources, globals: &FxHashMap<Symbol, BindingId>) -> Self {
        let enums = globals.iter().filter(|&(_, &binding)| matches!(tree[binding].kind, BindingKind::Enum));
        let own = enums.map(|(&name, &binding)| (name, UnitName::Enum(binding))).collect();
        let mut names = Self { own, ..Self::default() };
        for (position, item) in tree.items.iter().enumerate() {
            let Item::Unit(item) = item else { continue };
            let id = UnitItemId(position);
            if sources[item.span.file].role == Role::Library {
                names.library.insert(item.name.symbol, id);
                continue;
            }
            names.own_items.push(id);
            match names.own.get(&item.name.symbol) {
                Some(first) => names.duplicates.push((item.name, first.declared_name(tree))),
                None => drop(names.own.insert(item.name.symbol, UnitName::Declared(id))),
            }
        }
        names
    }

    /// What a name means in a file of the given role.
    pub fn get(&self, name: Symbol, seen_from: Role) -> Option<UnitName> {
        let own = self.own.get(&name).copied().filter(|_| seen_from != Role::Library);
        own.or_else(|| self.standard(name).map(UnitName::Declared))
    }

    pub fn standard(&self, name: Symbol) -> Option<UnitItemId> {
        self.library.get(&name).copied()
    }
}
