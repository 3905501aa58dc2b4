//! Errors in unit declarations and unit expressions.

use super::labelled;

use crate::diagnostic::{Diagnostic, Edit};
use crate::program::{File, Program, Target};
use crate::source::Span;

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
