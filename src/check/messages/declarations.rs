//! Errors in unit declarations and unit expressions.

use super::labelled;
use crate::check::Checker;
use crate::diagnostic::{Diagnostic, Edit};
use crate::program::{File, Program, Target, UNITS_FILE, standard_units};
use crate::source::{Role, Span};
use crate::syntax::{BindingKind, Name};

/// More unit syntax than this in one data file adds nothing to the message.
const MAX_ERRORS_IN_DATA: usize = 20;

pub fn declared_twice(again: Span, first: Span, program: &Program) -> Diagnostic {
    let name = program.sources().text(again);
    labelled(again, format!("the unit `{name}` is declared twice"), "declared again here")
        .label(first, "first declared here")
        .note("units, dimensions and enums share their names; give one of the two another")
}

pub fn unit_cycle(name: Span, program: &Program) -> Diagnostic {
    let message = format!("the unit `{}` is defined in a cycle", program.sources().text(name));
    labelled(name, message, "its definition leads back to itself")
        .note("the smallest unit of a family is declared without a definition")
}

pub fn not_a_dimension(span: Span, name: &str) -> Diagnostic {
    labelled(span, format!("`{name}` is a unit, not a dimension"), "a dimension is needed here")
        .note("dimensions are declared with `unit type`")
}

pub fn other_dimension(definition: Span, dimension: Span, expected: &str, got: &str) -> Diagnostic {
    let message = format!("dimension mismatch: expected \"{expected}\", but got \"{got}\"");
    labelled(definition, message, format!("this is a unit of {got}")).label(dimension, "the declared dimension")
}

pub fn compound_coordinate(span: Span, unit: &str) -> Diagnostic {
    labelled(span, format!("a coordinate needs a basic unit, but got \"{unit}\""), "a position lies on one axis")
        .note("a value of a compound unit is always a difference, so leave out `coord`")
}

pub fn coordinate_in_product(span: Span) -> Diagnostic {
    labelled(span, "a coordinate cannot be part of a compound unit", "a position cannot be multiplied or divided")
        .note("use the unit of its differences, without `coord`")
}

pub fn not_a_unit(span: Span) -> Diagnostic {
    labelled(span, "this is not a unit", "a unit is needed here")
        .note("a unit is made of names, enum values and `1`, with `*`, `/` and `^`; a factor is written `1000@gram`")
}

pub fn variable_outside_function(span: Span) -> Diagnostic {
    labelled(span, "a unit variable can only be used in a function", "no call gives this a value")
}

pub fn not_a_number(span: Span) -> Diagnostic {
    labelled(span, "only numbers can have a unit", "this is no int or float, nor a set or array of them")
}

pub fn missing_parentheses(unit: Span, program: &Program) -> Diagnostic {
    let title = format!("add parentheses: `@({})`", program.sources().text(unit));
    labelled(unit, "a compound unit needs parentheses", "only the first name belongs to `@`")
        .fix(title, Edit::around(unit, "(", ")"))
}

pub fn of_needs_enum(set: Span, keyword: Span) -> Diagnostic {
    labelled(set, "only the index of an enum can be named with `of`", "this is no enum, nor a set of one")
        .label(keyword, "this makes each index a unit")
        .note("declare the set as an enum, such as `enum TASK = T(1..n);`")
}

pub fn unit_in_data(span: Span) -> Diagnostic {
    labelled(span, "data cannot have unit syntax", "data reaches MiniZinc as it is")
        .note("data is read in each parameter's declared unit, so write the bare number in that unit")
}

pub fn units_in_data(file: &File) -> Vec<Diagnostic> {
    let includes =
        file.includes().filter(|&(_, target)| target == Target::StandardUnits).map(|(include, _)| include.item);
    let spans = file.outline.unit_syntax.iter().map(|range| Span::new(file.id, range.clone())).chain(includes);
    spans.take(MAX_ERRORS_IN_DATA).map(unit_in_data).collect()
}

impl Checker<'_> {
    /// Reports an unknown unit or dimension, with the likeliest cause.
    pub(in crate::check) fn refuse_unknown<T>(&mut self, name: Name, kind: &str) -> Option<T> {
        let text = &self.tree.symbols[name.symbol];
        // Its declaration may be one that did not parse, which has been reported.
        let sources = self.program.sources();
        if self
            .tree
            .broken
            .iter()
            .any(|&item| sources.text(item).starts_with(['u', 'e']) && sources.text(item).contains(text))
        {
            return None;
        }
        let mut error =
            labelled(name.span, format!("unknown {kind} `{text}`"), format!("no {kind} of this name is declared"));
        let has_library = self.catalogue.items().any(|item| self.program.role(item.span) == Role::Library);
        let include = Edit::new(Span::new(name.span.file, 0..0), format!("include \"{UNITS_FILE}\";\n"));
        let is_standard = |name: &str| standard_units().any(|standard| standard == name);
        let nearest = self.nearest_unit(text, kind == "dimension");

        error = match nearest {
            _ if self.has_own_units_file() && is_standard(text) => error.note(format!(
                "the model's own `{UNITS_FILE}` takes the place of the standard one, which has `{text}`"
            )),
            _ if !has_library && is_standard(text) => error.fix(format!("add `include \"{UNITS_FILE}\";`"), [include]),
            Some(nearest)
                if has_library
                    || !is_standard(nearest)
                    || self.catalogue.items().any(|it| &self.tree.symbols[it.name.symbol] == nearest) =>
            {
                error.fix(format!("did you mean `{nearest}`?"), [Edit::new(name.span, nearest)])
            }
            Some(nearest) => {
                let title = format!("did you mean `{nearest}`, from `include \"{UNITS_FILE}\";`?");
                error.fix(title, [include, Edit::new(name.span, nearest)])
            }
            None if self.program.global(name.symbol).is_some() => {
                error.note(format!("`{text}` is a value, and only the value of an enum can be a unit"))
            }
            None if kind == "dimension" => error.note(format!("declare it with `unit type {text};`")),
            None => error.note(format!(
                "declare it with `unit type {text};`, or within a dimension, as in `unit mass: {text};`"
            )),
        };
        self.refuse(error)
    }

    fn has_own_units_file(&self) -> bool {
        let mut includes = self.program.files.iter().flat_map(File::includes);
        includes.any(|(include, target)| include.name == UNITS_FILE && target != Target::StandardUnits)
    }

    fn nearest_unit(&self, name: &str, is_dimension: bool) -> Option<&str> {
        /// Each unknown name is compared with each known one, so a flood of either gets no suggestions.
        const MOST_COMPARISONS: usize = 1000;
        let declared =
            self.catalogue.items().filter(|item| !is_dimension || item.dimension.is_none()).map(|item| item.name);
        let enums = self
            .tree
            .bindings
            .iter()
            .filter(|it| matches!(it.kind, BindingKind::Enum | BindingKind::Index { .. }))
            .map(|it| it.name);
        let own = declared
            .chain(enums)
            .filter(|it| self.program.role(it.span) != Role::Library)
            .map(|it| &self.tree.symbols[it.symbol]);
        let candidates = own.take(MOST_COMPARISONS).chain(standard_units().map(|name| -> &str { name }));
        let wanted = name.to_lowercase();
        let distance = |candidate: &str| {
            let candidate = candidate.to_lowercase();
            let is_plural = wanted.strip_suffix('s') == Some(&candidate) && candidate.len() > 1;
            let is_abbreviated = candidate.len().min(wanted.len()) >= 3
                && (candidate.starts_with(&wanted) || wanted.starts_with(&candidate));
            let distance = strsim::damerau_levenshtein(&wanted, &candidate);
            (is_plural || is_abbreviated || distance <= (wanted.len() + 1) / 3).then_some(if is_plural {
                0
            } else {
                distance
            })
        };
        let candidates = candidates.filter(|&it| {
            it != name && it.len().max(name.len()) < 100 && self.found.diagnostics.len() < MOST_COMPARISONS
        });
        candidates
            .filter_map(|candidate| Some((distance(candidate)?, candidate)))
            .min_by_key(|&(distance, _)| distance)
            .map(|(_, it)| it)
    }
}
