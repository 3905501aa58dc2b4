//! Overloads that are hard to tell apart once their units are erased.
//!
//! Two with the same MiniZinc types are an error if their units differ. Two that differ only in `var` or `opt` need
//! names of their own then, since MiniZinc switches from one to the other as decisions become fixed.

use rustc_hash::FxHashMap;

use super::Signature;
use crate::check::ty::{Place, Ty};
use crate::check::{Checker, messages};
use crate::syntax::{FunctionId, Operator, Symbol};
use crate::units::Atom;

/// The overloads so far, by name and by their parameters without `var` and `opt`.
pub type Twins = FxHashMap<(Symbol, Vec<String>), Vec<Overload>>;

pub struct Overload {
    function: FunctionId,
    erased_parameters: Vec<String>,
    /// For each number, whether it is a position, and its unit.
    measures: Vec<(bool, Vec<(Factor, i32)>)>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Factor {
    Unit(Atom),
    /// A variable or an index name, numbered in order of appearance.
    Local(usize),
}

impl Checker<'_> {
    pub(super) fn compare_with_twins(&mut self, function: FunctionId, signature: &Signature, twins: &mut Twins) {
        let name = self.tree[function].name.symbol;
        if self.program.overloads(name).len() < 2 || signature.types().any(Ty::has_error) {
            return;
        }
        let erased =
            |keep_qualifiers| signature.parameters.iter().map(|it| self.erased_type(it, keep_qualifiers)).collect();
        let twins = twins.entry((name, erased(false))).or_default();
        let own = Overload { function, erased_parameters: erased(true), measures: self.measures(signature) };

        let same_types = twins.iter().find(|twin| twin.erased_parameters == own.erased_parameters);
        let other_units = twins.iter().find(|twin| twin.measures != own.measures);
        let can_be_renamed = Operator::spelt(&self.tree.symbols[name]).is_none();
        match same_types.or(other_units.filter(|_| !can_be_renamed)) {
            Some(twin) if twin.measures != own.measures => {
                self.report(messages::overloads_differ_in_units(
                    self.tree[function].header,
                    self.tree[twin.function].header,
                ));
            }
            // A definition follows its declaration.
            Some(twin) => {
                let renamed = &mut self.found.confusable_overloads;
                renamed.extend(renamed.get(&twin.function).copied().map(|first| (function, first)));
            }
            None => {
                self.found.confusable_overloads.extend(other_units.map(|_| (function, function)));
                twins.push(own);
            }
        }
    }

    fn measures(&self, signature: &Signature) -> Vec<(bool, Vec<(Factor, i32)>)> {
        let mut locals: FxHashMap<Atom, usize> = FxHashMap::default();
        let mut factor = |atom: Atom| {
            let (is_local, next) =
                (self.catalogue.variable_of(atom).is_some() || self.fine.get(atom).is_some(), locals.len());
            if is_local { Factor::Local(*locals.entry(atom).or_insert(next)) } else { Factor::Unit(atom) }
        };
        let mut measures = Vec::new();
        for ty in signature.types() {
            ty.any_scalar(|scalar, place| {
                let powers = scalar.measure.unit().into_iter().flat_map(|unit| unit.powers());
                let mut powers: Vec<(Factor, i32)> = powers.map(|(atom, power)| (factor(atom), power)).collect();
                powers.sort();
                measures.extend(
                    (place == Place::Value || !powers.is_empty()).then_some((scalar.measure.is_position(), powers)),
                );
                false
            });
        }
        measures
    }
}
