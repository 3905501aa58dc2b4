//! Unit and dimension declarations, and what a unit's name means.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ty::{Base, Measure};
use super::{Checker, Lazy, messages};
use crate::diagnostic::Diagnostic;
use crate::source::{Role, Span};
use crate::stack::deeper;
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, FloatValue, Item, Name, Symbol, UnitItem, Variable};
use crate::units::{Atom, Factor, Unit};

#[derive(Debug, Default)]
pub struct Catalogue<'a> {
    entries: Vec<Entry<'a>>,
    /// The model's declarations shadow the library's, but the library never sees them.
    own: FxHashMap<Symbol, usize>,
    library: FxHashMap<Symbol, usize>,
    /// The dimension of each declared unit. Any other atom is a dimension itself.
    dimensions: FxHashMap<Atom, Unit>,
    /// The model's `unit type` items that have no definition.
    own_dimensions: FxHashSet<Atom>,
    /// The atom that stands for each `$u`.
    variables: FxHashMap<Variable, Atom>,
    variable_of: FxHashMap<Atom, Variable>,
}

#[derive(Debug)]
struct Entry<'a> {
    item: &'a UnitItem,
    /// `None` after an error.
    unit: Lazy<Option<Unit>>,
}

/// What a name means as a unit.
#[derive(Clone, Copy, Debug)]
pub enum Named {
    Declared(usize),
    Enum(BindingId),
}

impl Catalogue<'_> {
    pub fn variable_of(&self, atom: Atom) -> Option<Variable> {
        self.variable_of.get(&atom).copied()
    }

    pub fn is_own_dimension(&self, atom: Atom) -> bool {
        self.own_dimensions.contains(&atom)
    }

    pub fn items(&self) -> impl Iterator<Item = &UnitItem> {
        self.entries.iter().map(|entry| entry.item)
    }
}

impl Checker<'_> {
    /// Checks the model's declarations. The library's are worked out only when they are used.
    pub(super) fn declare_units(&mut self) {
        for item in &self.tree.items {
            let Item::Unit(item) = item else { continue };
            let index = self.catalogue.entries.len();
            self.catalogue.entries.push(Entry { item, unit: Lazy::Pending });
            if self.program.role(item.span) == Role::Library {
                self.catalogue.library.insert(item.name.symbol, index);
                continue;
            }
            let earlier =
                self.catalogue.own.get(&item.name.symbol).map(|&first| self.catalogue.entries[first].item.name);
            match earlier.or_else(|| self.enum_called(item.name.symbol).map(|binding| self.tree[binding].name)) {
                Some(first) => drop(self.report(messages::declared_twice(item.name.span, first.span, self.program))),
                None => drop(self.catalogue.own.insert(item.name.symbol, index)),
            }
        }
        for index in 0..self.catalogue.entries.len() {
            if self.program.role(self.catalogue.entries[index].item.span) != Role::Library {
                self.declared_unit(index);
            }
        }
    }

    fn enum_called(&self, name: Symbol) -> Option<BindingId> {
        self.program.global(name).filter(|&binding| matches!(self.tree[binding].kind, BindingKind::Enum))
    }

    /// The declared unit or enum that a name at `place` means.
    pub(super) fn named(&self, name: Symbol, place: Span) -> Option<Named> {
        let own =
            || self.catalogue.own.get(&name).copied().map(Named::Declared).or(self.enum_called(name).map(Named::Enum));
        let own = if self.program.role(place) == Role::Library { None } else { own() };
        own.or_else(|| self.catalogue.library.get(&name).copied().map(Named::Declared))
    }

    pub(super) fn named_unit(&mut self, named: Named, place: Span) -> Option<Unit> {
        let (declared, unit) = match named {
            Named::Declared(index) => (self.catalogue.entries[index].item.name, self.declared_unit(index)),
            Named::Enum(binding) => (self.tree[binding].name, Some(self.count_atom(Base::Enum(binding)).into())),
        };
        self.found.unit_names.insert(place, declared.span);
        unit
    }

    pub(super) fn variable_atom(&mut self, variable: Variable) -> Atom {
        let atom = match self.catalogue.variables.get(&variable) {
            Some(&atom) => atom,
            None if variable.is_enum => self.count_atom(Base::Variable(variable)),
            None => self.found.units.root(&self.tree.symbols[variable.name]),
        };
        self.catalogue.variables.insert(variable, atom);
        self.catalogue.variable_of.insert(atom, variable);
        atom
    }

    fn declared_unit(&mut self, index: usize) -> Option<Unit> {
        let Entry { item, unit } = &mut self.catalogue.entries[index];
        let item = *item;
        let unit = match unit {
            Lazy::Done(unit) => return unit.clone(),
            Lazy::Working => self.refuse(messages::unit_cycle(item.name.span, self.program)),
            Lazy::Pending => {
                *unit = Lazy::Working;
                deeper(|| match item.dimension {
                    Some(dimension) => self.define_unit(item, dimension),
                    None => self.define_dimension(item, index),
                })
            }
        };
        self.catalogue.entries[index].unit = Lazy::Done(unit.clone());
        unit
    }

    fn define_dimension(&mut self, item: &UnitItem, index: usize) -> Option<Unit> {
        let name = &self.tree.symbols[item.name.symbol];
        let Some(definition) = item.definition else {
            // Declaring `time` again must not cut the model off from the library's `hour`.
            let is_same = |&&other: &&usize| {
                let other_item = self.catalogue.entries[other].item;
                other != index && other_item.dimension.is_none() && other_item.definition.is_none()
            };
            return match self.catalogue.library.get(&item.name.symbol).filter(is_same) {
                Some(&standard) => self.declared_unit(standard),
                None => {
                    let atom = self.found.units.root(name);
                    self.catalogue
                        .own_dimensions
                        .extend((self.program.role(item.span) != Role::Library).then_some(atom));
                    Some(atom.into())
                }
            };
        };
        let unit = self.declared_difference(definition)?;
        if let Some((atom, _)) = unit.powers().find(|(atom, _)| self.catalogue.dimensions.contains_key(atom)) {
            return self.refuse(messages::not_a_dimension(self.tree.span(definition), self.found.units.name(atom)));
        }
        Some(self.found.units.shorthand(name, &unit))
    }

    fn define_unit(&mut self, item: &UnitItem, dimension: Name) -> Option<Unit> {
        let name = &self.tree.symbols[item.name.symbol];
        let (expected, factor) = (self.dimension_called(dimension), item.factor.map(|factor| self.factor(factor)));
        let Some(definition) = item.definition else {
            let (expected, atom) = (expected?, self.found.units.root(name));
            self.catalogue.dimensions.insert(atom, expected);
            return Some(atom.into());
        };
        let unit = self.declared_difference(definition)?;
        if item.factor.is_some() {
            self.require_parentheses(definition);
        }
        let (expected, got) = (expected?, self.dimension_of(&unit));
        if got != expected {
            let (expected, got) = (self.found.units.written(&expected), self.found.units.written(&got));
            return self.refuse(messages::other_dimension(self.tree.span(definition), dimension.span, &expected, &got));
        }
        let Some(factor) = factor else { return Some(self.found.units.shorthand(name, &unit)) };
        let Ok(atom) = self.found.units.multiple(name, factor?, unit) else {
            return self.refuse(messages::power_too_large(self.tree.span(definition)));
        };
        self.catalogue.dimensions.insert(atom, expected);
        Some(atom.into())
    }

    fn declared_difference(&mut self, definition: ExprId) -> Option<Unit> {
        match self.measure(definition)? {
            Measure::Amount(unit) if self.fine.in_unit(&unit).next().is_none() => Some(unit),
            _ => self
                .refuse(Diagnostic::error(self.tree.span(definition), "only units and dimensions can define a unit")),
        }
    }

    fn dimension_called(&mut self, name: Name) -> Option<Unit> {
        match self.named(name.symbol, name.span) {
            Some(Named::Declared(index)) if self.catalogue.entries[index].item.dimension.is_some() => {
                self.refuse(messages::not_a_dimension(name.span, &self.tree.symbols[name.symbol]))
            }
            Some(named) => self.named_unit(named, name.span),
            None => self.refuse_unknown(name, "dimension"),
        }
    }

    fn dimension_of(&self, unit: &Unit) -> Unit {
        let dimension = self.found.units.substitute(unit, |atom| self.catalogue.dimensions.get(&atom).cloned());
        dimension.unwrap_or_else(|_| unit.clone())
    }

    fn factor(&mut self, literal: ExprId) -> Option<Factor> {
        let (number, is_negated) = self.tree.literal(literal)?;
        let (is_zero, factor) = match self.tree[number] {
            Expr::Int(value) => (value == Some(0), value.map(Factor::int)),
            _ => {
                let value = FloatValue::of(self.program.text(number));
                (value.is_some_and(|it| it.digits == 0), value.map(|it| Factor::float(it.digits, it.base, it.exponent)))
            }
        };
        if is_zero || is_negated {
            let span = self.tree.span(literal);
            return self.refuse(
                Diagnostic::error(span, "a unit's factor must be positive").label(span, "this is not above zero"),
            );
        }
        Some(factor.unwrap_or(Factor::too_large()))
    }

    pub(super) fn refuse<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }
}
