//! The kinds of a checked program with their members, as a table.

use std::fmt::Write;

use crate::analysis::Analysis;
use crate::check::unit_type::{Measure, Place, UnitType};
use crate::source::Role;
use crate::syntax::{BindingKind, Item};
use crate::typing::Base;

const WIDTH: usize = 100;

#[derive(Default)]
struct Row {
    unit: String,
    members: Vec<String>,
    indexed: Vec<String>,
}

/// An enum is a kind already, in MiniZinc's own types.
enum Kind<'a> {
    Enum(&'a str),
    Number(&'a Measure),
}

pub fn summary(analysis: &Analysis) -> String {
    let mut rows = rows(analysis);
    if rows.iter().all(|row| row.unit == "1") {
        return "No kinds of number were found.\n".to_owned();
    }
    rows.sort_by_key(|row| (row.unit == "1", row.unit.contains(['*', '/', '^']), row.indexed.is_empty()));
    let margin = rows.iter().map(|row| row.unit.len().max("plain".len())).max().unwrap_or(0) + 2;
    let mut table = String::new();
    for row in &rows {
        let mut head = if row.unit == "1" { "plain" } else { &row.unit };
        for (lead, names) in [("", &row.members), ("indexes ", &row.indexed)] {
            for line in wrapped(lead, names, WIDTH.saturating_sub(margin)) {
                let _ = writeln!(table, "{:margin$}{line}", std::mem::take(&mut head));
            }
        }
    }
    table
}

fn rows(Analysis { program, checked, .. }: &Analysis) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut note = |name: String, kind: Kind<'_>, place: Place| {
        let (unit, is_position) = match kind {
            Kind::Enum(name) => (name.to_owned(), false),
            Kind::Number(measure) => match measure.unit() {
                Some(unit) if place == Place::Value || !unit.is_one() => {
                    (checked.space.units.written(unit), measure.is_position())
                }
                _ => return,
            },
        };
        let position = rows.iter().position(|row| row.unit == unit).unwrap_or(rows.len());
        rows.extend((position == rows.len()).then(|| Row { unit, ..Row::default() }));
        let (names, name) = match place {
            Place::Index => (&mut rows[position].indexed, name),
            Place::Value if is_position => (&mut rows[position].members, format!("{name} (position)")),
            Place::Value => (&mut rows[position].members, name),
        };
        names.extend((names.last() != Some(&name)).then_some(name));
    };
    for item in &program.tree.items {
        let &Item::Binding(binding) = item else { continue };
        let is_listed = matches!(program.tree[binding].kind, BindingKind::Declaration(_));
        if !is_listed || program.role(program.tree[binding].name.span) != Role::Model {
            continue;
        }
        let (name, ty): (&str, &UnitType) = (program.name(binding), checked.binding(binding));
        for (column, measure) in ty.columns().iter().flat_map(|columns| (columns.first..).zip(&columns.measures)) {
            note(format!("{name}[.., {column}]"), Kind::Number(measure), Place::Value);
        }
        ty.any_scalar(|scalar, place| {
            match scalar.base {
                Base::Enum(of) => note(name.to_owned(), Kind::Enum(program.name(of)), place),
                Base::Int | Base::Float => note(name.to_owned(), Kind::Number(&scalar.measure), place),
                _ => {}
            }
            false
        });
    }
    rows
}

fn wrapped(lead: &str, names: &[String], width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for name in names {
        match lines.last_mut() {
            None => lines.push(format!("{lead}{name}")),
            Some(line) if line.len() + name.len() + 3 <= width => line.push_str(&format!(", {name}")),
            Some(line) => {
                line.push(',');
                lines.push(format!("{:indent$}{name}", "", indent = lead.len()));
            }
        }
    }
    lines
}
