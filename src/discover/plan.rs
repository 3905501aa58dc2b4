//! Which kinds are written, and under which names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::kinds::Kinds;
use super::names::{self, StandardUnit};
use super::places::Place;
use crate::check::Gathered;
use crate::check::space::UnitSpace;
use crate::program::{Program, Target, standard_units};
use crate::source::Role;
use crate::syntax::{BindingId, BindingKind};
use crate::typing::Typing;
use crate::units::{Atom, Unit};

/// How much is said of a kind. If the result does not check, the next is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ambition {
    /// Its numbers stay plain.
    Nothing,
    Differences,
    Positions,
    Standard(&'static str),
}

#[derive(Debug)]
pub struct Kind {
    own_name: String,
    pub ambition: Ambition,
    pub volume: u64,
}

impl Kind {
    pub fn name(&self) -> &str {
        if let Ambition::Standard(name) = self.ambition { name } else { &self.own_name }
    }

    pub fn retreat(&mut self) {
        self.ambition = match self.ambition {
            Ambition::Standard(_) => Ambition::Positions,
            Ambition::Positions => Ambition::Differences,
            Ambition::Differences | Ambition::Nothing => Ambition::Nothing,
        };
    }
}

pub struct Plan {
    /// In the order of their first declarations. A kind without a declaration of its own could not be written.
    pub kinds: Vec<Kind>,
    by_atom: FxHashMap<Atom, usize>,
}

impl Plan {
    pub fn new(program: &Program, typing: &Typing, gathered: &Gathered, found: &mut Kinds, places: &[Place]) -> Self {
        let mut members = members(program, gathered, found);
        let mut plan = Self { kinds: Vec::new(), by_atom: FxHashMap::default() };
        let mut naming = Naming::new(program);
        let mut anchors: Vec<Atom> = Vec::new();
        for place in places {
            let unknowns = place.number.unknowns();
            let kinds = unknowns.iter().filter_map(|&unknown| found.system.resolve(&unknown.into()).as_atom());
            // The `1..2` of a table that is only read at `1` and `2` needs no name.
            anchors.extend(
                kinds.filter(|kind| !place.is_index || found.evidence.get(kind).is_some_and(|it| it.support() > 0)),
            );
        }
        let mut seen = FxHashSet::default();
        anchors.retain(|&kind| kind.is_unknown() && seen.insert(kind));
        let stated: Vec<(Atom, Option<StandardUnit>)> =
            anchors.iter().map(|&atom| (atom, names::stated_unit(program, members.entry(atom).or_default()))).collect();
        naming.includes_standard_units |= stated.iter().any(|(_, unit)| unit.is_some());

        for (atom, stated) in stated {
            let evidence = found.evidence.get(&atom).copied().unwrap_or_default();
            let own_name = naming.choose(names::candidates(program, typing, &members[&atom], evidence.seeds > 0));
            let ambition = match stated.filter(|&unit| naming.claim(unit)) {
                Some(unit) => Ambition::Standard(unit.name),
                None => Ambition::Positions,
            };
            plan.by_atom.insert(atom, plan.kinds.len());
            plan.kinds.push(Kind { own_name, ambition, volume: evidence.support() });
        }
        plan
    }

    pub fn kind(&self, atom: Atom) -> Option<&Kind> {
        self.by_atom.get(&atom).map(|&position| &self.kinds[position]).filter(|kind| kind.ambition != Ambition::Nothing)
    }

    /// Without the kinds that stay plain.
    pub fn written_part(&self, unit: &Unit) -> Unit {
        unit.filter(|atom, _| !atom.is_unknown() || self.kind(atom).is_some())
    }

    /// As in `job` or `cost/time`, without parentheses.
    pub fn text(&self, space: &UnitSpace, unit: &Unit) -> String {
        let unit = self.written_part(unit);
        if !unit.has_unknowns() {
            return space.units.written(&unit);
        }
        let factor = |(atom, power): (Atom, i32)| {
            let name = self.kind(atom).map_or_else(|| space.units.name(atom), Kind::name);
            if power.abs() == 1 { name.to_owned() } else { format!("{name}^{}", power.abs()) }
        };
        let above: Vec<String> = unit.powers().filter(|&(_, power)| power > 0).map(factor).collect();
        let below = unit.powers().filter(|&(_, power)| power < 0).map(factor);
        std::iter::once(if above.is_empty() { "1".to_owned() } else { above.join("*") })
            .chain(below)
            .collect::<Vec<_>>()
            .join("/")
    }
}

/// The names whose numbers are of each kind.
fn members(program: &Program, gathered: &Gathered, found: &mut Kinds) -> FxHashMap<Atom, Vec<BindingId>> {
    let mut members: FxHashMap<Atom, Vec<BindingId>> = FxHashMap::default();
    for binding in program.tree.binding_ids() {
        if !matches!(program.tree[binding].kind, BindingKind::Declaration(_) | BindingKind::Alias(_)) {
            continue;
        }
        let mut note = |unit: Option<&Unit>| {
            if let Some(atom) = unit.and_then(|unit| found.system.resolve(unit).as_atom()) {
                members.entry(atom).or_default().push(binding);
            }
        };
        let ty = &gathered.bindings[binding.index()];
        ty.columns().iter().flat_map(|columns| &columns.measures).for_each(|measure| note(measure.unit()));
        ty.map_values(|scalar| {
            note(scalar.measure.unit());
            scalar.clone()
        });
    }
    for binding in program.tree.binding_ids().filter(|&it| matches!(program.tree[it].kind, BindingKind::Generator)) {
        let unit = gathered.bindings[binding.index()].leaf().and_then(|leaf| leaf.measure.unit());
        if let Some(kind) =
            unit.and_then(|unit| found.system.resolve(unit).as_atom()).filter(|_| program.name(binding).len() > 2)
        {
            members.entry(kind).or_default().push(binding);
        }
    }
    members
}

struct Naming<'p> {
    program: &'p Program,
    includes_standard_units: bool,
    taken: FxHashSet<String>,
    /// The one standard unit of each dimension. A second could bring a conversion.
    claimed: FxHashMap<&'static str, &'static str>,
}

impl<'p> Naming<'p> {
    fn new(program: &'p Program) -> Self {
        let mut targets = program.files.iter().flat_map(|file| file.includes());
        let includes_standard_units = targets.any(|(_, target)| target == Target::StandardUnits);
        let indices = program.tree.bindings.iter().filter(|it| matches!(it.kind, BindingKind::Index { .. }));
        let taken = indices.map(|index| program.tree.symbols[index.name.symbol].to_owned()).collect();
        Self { program, includes_standard_units, taken, claimed: FxHashMap::default() }
    }

    fn is_free(&self, name: &str) -> bool {
        let symbol = self.program.tree.symbols.get(name);
        let is_declared = symbol.is_some_and(|symbol| self.program.unit_names.get(symbol, Role::Model).is_some());
        let is_standard = self.includes_standard_units && standard_units().any(|standard| standard == name);
        !is_declared && !is_standard && !self.taken.contains(name)
    }

    fn choose(&mut self, candidates: Vec<String>) -> String {
        let stem = candidates.first().map_or("index", String::as_str).to_owned();
        let numbered = (2..).map(|number| format!("{stem}{number}"));
        let name = candidates
            .into_iter()
            .chain([stem.clone()])
            .chain(numbered)
            .find(|name| self.is_free(name))
            .unwrap_or_default();
        self.taken.insert(name.clone());
        name
    }

    fn claim(&mut self, unit: StandardUnit) -> bool {
        *self.claimed.entry(unit.dimension).or_insert(unit.name) == unit.name
    }
}
