//! An unknown unit or dimension, with its likeliest cause.

use super::Explainer;
use super::near_names::distance;
use super::wording::labelled;
use crate::diagnostic::{Diagnostic, Edit};
use crate::program::{File, Target, UNITS_FILE, standard_units};
use crate::source::{Role, Span};
use crate::syntax::{BindingKind, Name};

/// Each unknown name is compared with each known one, so a flood of either gets no suggestions.
const MOST_UNKNOWN: usize = 200;
const MOST_COMPARED: usize = 1000;
const MOST_SUGGESTED: usize = 3;

/// Names that the standard units leave out on purpose, with what each could mean.
const AMBIGUOUS: [(&str, &[&str]); 11] = [
    ("ton", &["short_ton", "long_ton", "tonne"]),
    ("tons", &["short_ton", "long_ton", "tonne"]),
    ("gallon", &["us_gallon", "imperial_gallon"]),
    ("gallons", &["us_gallon", "imperial_gallon"]),
    ("gal", &["us_gallon", "imperial_gallon"]),
    ("quart", &["us_quart", "imperial_quart"]),
    ("pint", &["us_pint", "imperial_pint"]),
    ("fluid_ounce", &["us_fluid_ounce", "imperial_fluid_ounce"]),
    ("KB", &["kB", "KiB"]),
    ("Mb", &["Mbit", "MB"]),
    ("Gb", &["Gbit", "GB"]),
];

impl Explainer<'_> {
    pub fn unknown_unit(&self, name: Name, is_dimension: bool) -> Diagnostic {
        let (text, kind) = (&self.tree.symbols[name.symbol], if is_dimension { "dimension" } else { "unit" });
        let error =
            labelled(name.span, format!("unknown {kind} `{text}`"), format!("no {kind} of this name is declared"));
        self.with_likeliest_cause(error, name, is_dimension)
    }

    fn with_likeliest_cause(&self, mut error: Diagnostic, name: Name, is_dimension: bool) -> Diagnostic {
        let text = &self.tree.symbols[name.symbol];
        let include = format!("include \"{UNITS_FILE}\";");
        let add_include = Edit::new(Span::new(name.span.file, 0..0), format!("{include}\n"));
        let is_declared =
            |text: &str| self.tree.symbols.get(text).is_some_and(|it| self.program.unit_named(it, name.span).is_some());
        let needs_include = |text: &str| !is_declared(text) && standard_units().any(|standard| standard == text);

        if let Some(&(_, choices)) = AMBIGUOUS.iter().find(|&&(name, _)| name == text && !is_dimension) {
            let listed = choices.iter().map(|choice| format!("`{choice}`")).collect::<Vec<_>>().join(" or ");
            error = error.note(format!("`{text}` has more than one meaning; write {listed}"));
            for &choice in choices.iter().filter(|choice| is_declared(choice)) {
                error = error.respelling(format!("write `{choice}`"), [Edit::new(name.span, choice)]);
            }
            return error;
        }
        if needs_include(text) && self.has_own_units_file() {
            return error.note(format!("the model's own `{UNITS_FILE}` hides the standard one, which has `{text}`"));
        }
        if needs_include(text) {
            return error.respelling(format!("add `{include}`"), [add_include]);
        }
        for nearest in self.nearest_units(text, is_dimension) {
            let rename = Edit::new(name.span, nearest);
            error = match needs_include(nearest) {
                true => error
                    .respelling(format!("did you mean `{nearest}`, from `{include}`?"), [add_include.clone(), rename]),
                false => error.respelling(format!("did you mean `{nearest}`?"), [rename]),
            };
        }
        if !error.fixes.is_empty() {
            error
        } else if self.program.global(name.symbol).is_some() {
            error.note(format!("`{text}` is a value, and only the value of an enum can be a unit"))
        } else if is_dimension {
            error.note(format!("declare it with `unit type {text};`"))
        } else {
            error
                .note(format!("declare it with `unit type {text};`, or within a dimension, as in `unit mass: {text};`"))
        }
    }

    fn has_own_units_file(&self) -> bool {
        let mut includes = self.program.files.iter().flat_map(File::includes);
        includes.any(|(include, target)| include.name == UNITS_FILE && target != Target::StandardUnits)
    }

    /// All that are equally near.
    fn nearest_units(&self, typed: &str, is_dimension: bool) -> Vec<&str> {
        if self.checked.problems.len() >= MOST_UNKNOWN {
            return Vec::new();
        }
        let mut known = self.own_unit_names(is_dimension);
        for standard in standard_units() {
            if !known.contains(&standard) {
                known.push(standard);
            }
        }
        let near: Vec<(usize, &str)> =
            known.into_iter().filter_map(|name| Some((distance(typed, name)?, name))).collect();
        let least = near.iter().map(|&(edits, _)| edits).min();
        let nearest = near.into_iter().filter(|&(edits, _)| Some(edits) == least);
        nearest.map(|(_, name)| name).take(MOST_SUGGESTED).collect()
    }

    /// The model's dimensions, enums and named indices, and unless a dimension is wanted, its units.
    fn own_unit_names(&self, is_dimension: bool) -> Vec<&str> {
        let items = self.program.unit_names.own_items.iter().map(|id| id.item(self.tree));
        let items = items.filter(|item| !is_dimension || item.dimension.is_none());
        let counts =
            self.tree.bindings.iter().filter(|it| matches!(it.kind, BindingKind::Enum | BindingKind::Index { .. }));
        let names = items.map(|item| item.name).chain(counts.map(|binding| binding.name));
        let own = names.filter(|name| self.program.role(name.span) != Role::Library);
        let mut texts: Vec<&str> = own.take(MOST_COMPARED).map(|name| &self.tree.symbols[name.symbol]).collect();
        texts.sort_unstable();
        texts.dedup();
        texts
    }
}
