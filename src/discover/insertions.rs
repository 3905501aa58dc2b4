//! The text that `mznu infer --write` inserts.

use super::kinds::{Crossing, Kinds};
use super::places::{Number, Place};
use super::plan::{Ambition, Kind, Plan};
use super::rates::Form;
use crate::check::Gathered;
use crate::check::space::UnitSpace;
use crate::check::unit_type::Origin;
use crate::diagnostic::Edit;
use crate::program::{Program, Target, UNITS_FILE};
use crate::source::{FileId, Span};
use crate::syntax::{TokenKind, Tokens, is_word_byte};
use crate::units::{Atom, Unit};

pub struct Writer<'a> {
    pub program: &'a Program,
    pub gathered: &'a Gathered,
    pub space: &'a UnitSpace,
    pub found: &'a mut Kinds,
    pub plan: &'a Plan,
}

impl Writer<'_> {
    /// In order. `main` is the file that gets the new items.
    pub fn edits(&mut self, places: &[Place], main: FileId) -> Vec<Edit> {
        let mut edits = Vec::new();
        for place in places {
            let units = self.units_at(place);
            edits.extend(self.suffix(place, &units).map(|suffix| Edit::new(place.after.after(), format!("@{suffix}"))));
        }
        // Of two that end at one place, the inner one comes first.
        self.found.crossings.sort_by_key(|crossing| crossing.rate.operand);
        edits.extend(self.found.crossings.iter().filter_map(|crossing| self.rate(crossing)).flatten());
        // The sort is stable, so the items go before whatever else is inserted at the start.
        edits.splice(0..0, items(self.program, &self.plan.kinds, main));
        edits.sort_by_key(|edit| edit.span);
        edits
    }

    fn units_at(&mut self, place: &Place) -> Vec<Unit> {
        let unknowns: Vec<Unit> = match &place.number {
            &Number::Single(unknown) => vec![unknown.into()],
            Number::Columns(unknowns) => unknowns.iter().map(|&unknown| unknown.into()).collect(),
            Number::InDomain(_) => {
                let declared = self.gathered.bindings[place.binding.index()].leaf();
                declared.and_then(|leaf| leaf.measure.unit().cloned()).into_iter().collect()
            }
        };
        let resolved = unknowns.iter().map(|unknown| self.plan.written_part(&self.found.system.resolve(unknown)));
        resolved.map(|unit| self.space.coarsen_freely(&unit, |_, _| true)).collect()
    }

    fn suffix(&self, place: &Place, units: &[Unit]) -> Option<String> {
        match (&place.number, units) {
            // Left open, it would take the kind of whatever is put there by mistake.
            (Number::Single(_), [unit]) if place.is_index && unit.is_one() => Some("(1)".to_owned()),
            _ if units.iter().all(Unit::is_one) => None,
            (&Number::Single(unknown), [unit]) => Some(self.measure(unit, Origin::Unknown(unknown))),
            (&Number::InDomain(origin), [unit]) => {
                (place.is_primary && self.is_position(unit, origin)).then(|| self.measure(unit, origin))
            }
            (Number::Columns(unknowns), _) => {
                let column = |(unit, &unknown): (&Unit, &Atom)| match self.is_position(unit, Origin::Unknown(unknown)) {
                    true => self.measure(unit, Origin::Position),
                    false => self.plan.text(self.space, unit),
                };
                let columns: Vec<String> = units.iter().zip(unknowns).map(column).collect();
                let is_uniform = columns.iter().all(|column| *column == columns[0]);
                Some(if is_uniform {
                    self.measure(&units[0], Origin::Unknown(unknowns[0]))
                } else {
                    format!("[{}]", columns.join(", "))
                })
            }
            _ => None,
        }
    }

    fn is_position(&self, unit: &Unit, origin: Origin) -> bool {
        let allows = |atom: Atom| match self.plan.kind(atom) {
            Some(kind) => kind.ambition >= Ambition::Positions,
            None => self.space.may_be_position(unit),
        };
        self.found.origins.is_position(origin) && unit.as_atom().is_some_and(allows)
    }

    /// As it is written after an `@`.
    fn measure(&self, unit: &Unit, origin: Origin) -> String {
        let text = self.plan.text(self.space, unit);
        match self.is_position(unit, origin) {
            true => format!("coord({text})"),
            false if text.bytes().all(is_word_byte) => text,
            false => format!("({text})"),
        }
    }

    fn rate(&self, crossing: &Crossing) -> Option<Vec<Edit>> {
        let rate = self.plan.written_part(&crossing.wanted.joined(&crossing.got, -1)?);
        let text = match crossing.rate.form {
            Form::Suffix | Form::Factor => format!("@{}", self.measure(&rate, Origin::Difference)),
            Form::Divisor => format!("@{}", self.measure(&rate.pow(-1)?, Origin::Difference)),
            Form::Product => format!(" * 1@{}", self.measure(&rate, Origin::Difference)),
            Form::Quotient => format!(" div 1@{}", self.measure(&rate.pow(-1)?, Origin::Difference)),
        };
        let pair = |is_needed: bool| if is_needed { ("(", ")") } else { ("", "") };
        let ((open, close), (outer_open, outer_close)) =
            (pair(crossing.rate.needs_parentheses), pair(crossing.rate.is_enclosed));
        (!rate.is_one()).then(|| {
            Edit::around(
                self.program.tree.span(crossing.rate.operand),
                format!("{outer_open}{open}"),
                format!("{close}{text}{outer_close}"),
            )
        })
    }
}

/// `unit infer;` and the dimensions, as far as the program lacks them.
pub fn items(program: &Program, kinds: &[Kind], main: FileId) -> Option<Edit> {
    let mut lines = Vec::new();
    let mut targets = program.files.iter().flat_map(|file| file.includes());
    let has_standard_units = targets.any(|(_, target)| target == Target::StandardUnits);
    if !has_standard_units && kinds.iter().any(|kind| matches!(kind.ambition, Ambition::Standard(_))) {
        lines.push(format!("include \"{UNITS_FILE}\";"));
    }
    if program.tree.infer_items.is_empty() {
        lines.push("unit infer;".to_owned());
    }
    let own = kinds.iter().filter(|kind| matches!(kind.ambition, Ambition::Differences | Ambition::Positions));
    lines.extend(own.map(|kind| format!("unit type {};", kind.name())));

    let text = program.sources()[main].text();
    let line_end =
        if text.split_inclusive('\n').next().is_some_and(|line| line.ends_with("\r\n")) { "\r\n" } else { "\n" };
    let start = start_of_first_paragraph(text);
    (!lines.is_empty()).then(|| Edit::new(Span::new(main, start..start), lines.join(line_end) + line_end + line_end))
}

/// After the comments that head the file, but before those that belong to its first item.
fn start_of_first_paragraph(text: &str) -> usize {
    let (mut start, mut previous_end) = (0, 0);
    for token in Tokens::new(text, 0..text.len()) {
        let gap = &text[previous_end..token.start];
        if gap.matches('\n').count() > 1 {
            start = previous_end + gap.rfind('\n').map_or(0, |line_end| line_end + 1);
        }
        if token.kind != TokenKind::Comment || text[token.range()].starts_with("/**") {
            break;
        }
        previous_end = token.end;
    }
    start
}
