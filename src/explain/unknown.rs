//! An unknown unit or dimension, with its likeliest cause.

use super::Explainer;
use super::labelled;
use crate::diagnostic::{Diagnostic, Edit};
use crate::program::{File, Target, UNITS_FILE, standard_units};
use crate::source::{Role, Span};
use crate::syntax::{BindingKind, Name};

/// Each unknown name is compared with each known one, so a flood of either gets no suggestions.
const MOST_COMPARED: usize = 1000;
const LONGEST_COMPARED: usize = 100;

impl Explainer<'_> {
    pub(super) fn unknown_unit(&self, name: Name, is_dimension: bool) -> Diagnostic {
        let (text, kind) = (&self.tree.symbols[name.symbol], if is_dimension { "dimension" } else { "unit" });
        let error =
            labelled(name.span, format!("unknown {kind} `{text}`"), format!("no {kind} of this name is declared"));
        self.with_likeliest_cause(error, name, is_dimension)
    }

    fn with_likeliest_cause(&self, error: Diagnostic, name: Name, is_dimension: bool) -> Diagnostic {
        let text = &self.tree.symbols[name.symbol];
        let include = format!("include \"{UNITS_FILE}\";");
        let add_include = Edit::new(Span::new(name.span.file, 0..0), format!("{include}\n"));
        let is_declared =
            |text: &str| self.tree.symbols.get(text).is_some_and(|it| self.program.unit_named(it, name.span).is_some());
        let needs_include = |text: &str| !is_declared(text) && standard_units().any(|standard| standard == text);

        match self.nearest_unit(text, is_dimension) {
            _ if needs_include(text) && self.has_own_units_file() => {
                error.note(format!("the model's own `{UNITS_FILE}` hides the standard one, which has `{text}`"))
            }
            _ if needs_include(text) => error.fix(format!("add `{include}`"), [add_include]),
            Some(nearest) if needs_include(nearest) => error.fix(
                format!("did you mean `{nearest}`, from `{include}`?"),
                [add_include, Edit::new(name.span, nearest)],
            ),
            Some(nearest) => error.fix(format!("did you mean `{nearest}`?"), [Edit::new(name.span, nearest)]),
            None if self.program.global(name.symbol).is_some() => {
                error.note(format!("`{text}` is a value, and only the value of an enum can be a unit"))
            }
            None if is_dimension => error.note(format!("declare it with `unit type {text};`")),
            None => error.note(format!(
                "declare it with `unit type {text};`, or within a dimension, as in `unit mass: {text};`"
            )),
        }
    }

    fn has_own_units_file(&self) -> bool {
        let mut includes = self.program.files.iter().flat_map(File::includes);
        includes.any(|(include, target)| include.name == UNITS_FILE && target != Target::StandardUnits)
    }

    fn nearest_unit(&self, name: &str, is_dimension: bool) -> Option<&str> {
        if self.checked.problems.len() >= MOST_COMPARED {
            return None;
        }
        let declared = self.program.unit_names.own_items.iter().map(|id| id.item(self.tree));
        let declared = declared.filter(|item| !is_dimension || item.dimension.is_none());
        let counts =
            self.tree.bindings.iter().filter(|it| matches!(it.kind, BindingKind::Enum | BindingKind::Index { .. }));
        let names = declared.map(|item| item.name).chain(counts.map(|binding| binding.name));
        let own =
            names.filter(|it| self.program.role(it.span) != Role::Library).map(|it| &self.tree.symbols[it.symbol]);
        let candidates = own.take(MOST_COMPARED).chain(standard_units().map(|standard| -> &str { standard }));
        let near = candidates.filter_map(|candidate| Some((distance(name, candidate)?, candidate)));
        near.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
    }
}

/// `None` unless `typed` could be a slip for `candidate`: in its case, number, length or a few letters.
fn distance(typed: &str, candidate: &str) -> Option<usize> {
    if typed == candidate || typed.len().max(candidate.len()) > LONGEST_COMPARED {
        return None;
    }
    let (typed, candidate) = (typed.to_lowercase(), candidate.to_lowercase());
    if candidate.len() > 1 && typed.strip_suffix('s') == Some(&candidate) {
        return Some(0);
    }
    let is_prefix = candidate.starts_with(&typed) || typed.starts_with(&candidate);
    let is_abbreviation = is_prefix && candidate.len().min(typed.len()) >= 3;
    Some(strsim::damerau_levenshtein(&typed, &candidate))
        .filter(|&edits| is_abbreviation || edits <= (typed.len() + 1) / 3)
}
