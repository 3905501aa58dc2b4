//! Leads a value along its declared type, and converts each number that has a unit.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::conversion::{Conversion, Scope, columns};
use super::edits::{Edits, line_ends};
use super::json::unescaped;
use super::problem::Fault;
use super::run::{Member, Run};
use super::value::{Array, Notation, Quantity, Shape, Value, count};
use crate::check::unit_type::{Measure, Scalar, UnitType};
use crate::source::Span;
use crate::syntax::{Field, unquoted};
use crate::typing::Base;

/// More in one value would say the same again.
const MAX_FAULTS: usize = 5;

/// The walk over the value of one parameter.
pub struct Walk<'a, 'e> {
    scope: Scope<'a>,
    notation: Notation,
    text: &'a str,
    edits: &'e mut Edits<'a>,
    /// By the text of a unit and the number that it is given for.
    conversions: FxHashMap<(&'a str, *const Scalar), Rc<Conversions>>,
    /// How many cells of the innermost table have been passed, while that is known.
    cell: Option<usize>,
    pub faults: Vec<(Span, Fault)>,
    /// The stretches from which each `@U` has been removed.
    pub removed: Vec<Range<usize>>,
}

/// One for each column. Empty if the unit has a fault, which has been reported.
type Conversions = [Result<Conversion, Fault>];

/// What is wanted of a value.
#[derive(Clone, Copy)]
struct Wanted<'a, 'c> {
    ty: &'a UnitType,
    /// The brackets that have been entered.
    depth: usize,
    /// From the nearest unit around the value.
    conversions: Option<&'c Conversions>,
}

impl<'a> Wanted<'a, '_> {
    fn new(ty: &'a UnitType) -> Self {
        Self { ty, depth: 0, conversions: None }
    }

    fn member(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    /// The type inside all arrays, and their dimensions.
    fn element(self) -> (&'a UnitType, usize) {
        let (mut ty, mut dimensions) = (self.ty, 0);
        while let UnitType::Array(array) = ty {
            (ty, dimensions) = (&array.element, dimensions + array.indices.len());
        }
        (ty, dimensions)
    }

    fn number(self) -> Option<&'a Scalar> {
        number_in(self.ty)
    }

    fn column_count(self) -> usize {
        self.number().map_or(1, |number| columns(&number.measure).len())
    }

    fn field(self, field: Field) -> Option<&'a UnitType> {
        if let UnitType::Fields(fields) = self.element().0 { fields.get(field) } else { None }
    }
}

impl<'a, 'e> Walk<'a, 'e> {
    pub fn new(scope: Scope<'a>, notation: Notation, text: &'a str, edits: &'e mut Edits<'a>) -> Self {
        let (conversions, faults, removed) = Default::default();
        Self { scope, notation, text, edits, conversions, cell: None, faults, removed }
    }

    pub fn parameter(&mut self, value: &Value) {
        self.whole(value, self.scope.ty);
    }

    fn whole(&mut self, value: &Value, ty: &'a UnitType) {
        self.cell = Some(0);
        self.value(value, Wanted::new(ty));
    }

    fn refuse(&mut self, span: Span, fault: Fault) {
        let is_repeated = self.faults.last().is_some_and(|&(last, _)| last == span);
        if self.faults.len() < MAX_FAULTS && !is_repeated {
            self.faults.push((span, fault));
        }
    }

    fn text(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    fn name(&self, span: Span) -> Cow<'a, str> {
        match self.notation {
            Notation::Dzn => unquoted(self.text(span)).into(),
            Notation::Json => unescaped(self.text(span)),
        }
    }

    fn value(&mut self, value: &Value, wanted: Wanted<'a, '_>) {
        match &value.shape {
            Shape::Number | Shape::Neutral | Shape::Text | Shape::Other => self.cell(value, wanted),
            Shape::Parenthesised(inner) => self.value(inner, wanted),
            Shape::Array(array) => self.array(array, wanted),
            Shape::Parts(parts) => self.parts(parts, wanted),
            Shape::Range(ends) => self.range(value.span, &ends[0], &ends[1], wanted),
            Shape::Record(fields) if self.notation == Notation::Json && wanted.number().is_some() => {
                self.object(value.span, fields, wanted);
            }
            Shape::Tuple(_) | Shape::Record(_) if wanted.conversions.is_some() => {
                self.refuse(value.span, Fault::NotLiteral);
            }
            Shape::Tuple(members) => self.tuple(members, wanted),
            Shape::Record(fields) => self.record(fields, wanted),
            Shape::Quantity(quantity) => self.suffixed(quantity, wanted),
            Shape::Run(run) => self.run(value.span, run, wanted),
        }
    }

    fn cell(&mut self, value: &Value, wanted: Wanted<'a, '_>) {
        match (&value.shape, wanted.number(), wanted.conversions) {
            (Shape::Number, Some(number), Some(conversions)) => {
                let mut plain = String::new();
                self.write_number(value.span, number.base, conversions, &mut plain);
                self.edits.replace(value.span.range(), &plain);
            }
            (Shape::Text, Some(number), _) if number.measure.has_unit() => {
                self.refuse(value.span, Fault::Text(number.measure.clone()));
            }
            (Shape::Text | Shape::Other, _, Some(_)) => self.refuse(value.span, Fault::NotLiteral),
            _ => {}
        }
        self.pass_cells(1);
    }

    #[inline]
    fn of_this_column<'c>(&mut self, span: Span, conversions: &'c Conversions) -> Option<&'c Conversion> {
        let conversion = match (conversions, self.cell) {
            ([], _) => return None,
            ([only], _) => return only.as_ref().ok(),
            (_, Some(cell)) => conversions[cell % conversions.len()].as_ref(),
            (_, None) => Err(&Fault::ColumnUnknown),
        };
        conversion.inspect_err(|&fault| self.refuse(span, fault.clone())).ok()
    }

    fn run(&mut self, span: Span, run: &Run, wanted: Wanted<'a, '_>) {
        let Some(number) = wanted.number() else { return };
        let own = run.unit.map(|unit| self.conversions(unit, number));
        let Some(conversions) = own.as_deref().or(wanted.conversions) else { return self.pass_cells(run.count) };
        let [before, after] = run.around_number(self.text).map(line_ends);
        let (mut plain, mut copied) = (String::with_capacity(2 * span.range().len()), span.start());
        for Member { whole, number: literal } in run.members(self.text.as_bytes(), span) {
            plain.extend(
                self.text.as_bytes()[copied..whole.start].iter().chain(before.as_bytes()).map(|&it| char::from(it)),
            );
            self.write_number(Span::new(span.file, literal), number.base, conversions, &mut plain);
            plain.push_str(&after);
            copied = whole.end;
            self.pass_cells(1);
        }
        self.edits.replace_apart(span.range(), plain);
        self.removed.push(span.range());
    }

    fn pass_cells(&mut self, count: usize) {
        self.cell = self.cell.map(|cell| cell + count);
    }

    /// After a fault it writes the literal as it is.
    #[inline]
    fn write_number(&mut self, span: Span, base: Base, conversions: &Conversions, plain: &mut String) {
        let literal = self.text(span);
        let Some(conversion) = self.of_this_column(span, conversions) else { return plain.push_str(literal) };
        if let Err(fault) = conversion.write(literal, base, self.notation, plain) {
            self.refuse(span, fault);
            plain.push_str(literal);
        }
    }

    fn array(&mut self, array: &Array, wanted: Wanted<'a, '_>) {
        let (element, dimensions) = wanted.element();
        if self.notation == Notation::Json && matches!(element, UnitType::Fields(_)) && wanted.depth == dimensions {
            return self.tuple(&array.members, wanted);
        }
        let is_json_row = self.notation == Notation::Json && wanted.depth > 0 && wanted.depth + 1 == dimensions;
        let row_length = if is_json_row { Some(count(&array.members)) } else { array.row_length };
        if row_length.is_some_and(|length| length != wanted.column_count()) {
            self.cell = None;
        }
        for member in &array.members {
            self.value(member, wanted.member());
        }
        self.indices(array, wanted);
    }

    fn parts(&mut self, parts: &Array, wanted: Wanted<'a, '_>) {
        self.cell = None;
        for part in &parts.members {
            self.value(part, wanted);
        }
    }

    fn indices(&mut self, array: &Array, wanted: Wanted<'a, '_>) {
        let (UnitType::Array(declared), 0) = (wanted.ty, wanted.depth) else { return };
        for (dimension, index) in &array.indices {
            if let Some(declared) = declared.indices.get(*dimension) {
                self.index(index, declared);
            }
        }
    }

    /// An index set is never rescaled, so an index can only confirm its unit.
    fn index(&mut self, index: &Value, declared: &'a Scalar) {
        match &index.shape {
            Shape::Parenthesised(inner) => self.index(inner, declared),
            Shape::Range(ends) => ends.iter().for_each(|end| self.index(end, declared)),
            Shape::Quantity(quantity) if is_literal_index(&quantity.value) => {
                if let [Ok(conversion)] = &*self.conversions(quantity.unit, declared)
                    && !conversion.scale.is_identity
                {
                    self.refuse(index.span, Fault::IndexRescaled(conversion.units.clone()));
                }
                self.remove_suffix(quantity);
            }
            _ => {}
        }
    }

    /// As in a model, it is converted end by end.
    fn range(&mut self, span: Span, low: &Value, high: &Value, wanted: Wanted<'a, '_>) {
        self.cell = None;
        let Some(number) = wanted.number() else { return };
        let is_set = matches!(wanted.element().0, UnitType::Set(_));
        for (end, other) in [(low, high), (high, low)] {
            let own = unit_of(end).map(|unit| self.conversions(unit, number));
            let Some([Ok(Conversion { scale, units })]) = own.as_deref().or(wanted.conversions) else { continue };
            let is_other_bare = wanted.conversions.is_none() && unit_of(other).is_none();
            if !scale.is_identity && !is_set {
                self.refuse(span, Fault::RangeAsArray(units.clone()));
            } else if !scale.is_identity && is_other_bare && !self.is_unmoved(other, scale.has_offset) {
                self.refuse(other.span, Fault::BareEnd(units.clone()));
            }
        }
        self.value(low, wanted);
        self.value(high, wanted);
    }

    /// Whether a bare end means the same in both units.
    fn is_unmoved(&self, end: &Value, has_offset: bool) -> bool {
        matches!(end.shape, Shape::Neutral) || !has_offset && matches!(self.text(end.span), "0" | "0.0")
    }

    fn tuple(&mut self, members: &[Value], wanted: Wanted<'a, '_>) {
        // An operand of `++` has only some of the fields, and which ones is not known here.
        if !matches!(wanted.element().0, UnitType::Fields(fields) if fields.members.len() == members.len()) {
            return;
        }
        for (position, member) in (1..).zip(members) {
            if let Some(ty) = wanted.field(Field::Position(position)) {
                self.whole(member, ty);
            }
        }
    }

    fn record(&mut self, fields: &[(Span, Value)], wanted: Wanted<'a, '_>) {
        for (name, value) in fields {
            let name = self.scope.program.tree.symbols.get(&self.name(*name));
            if let Some(ty) = name.and_then(|name| wanted.field(Field::Name(name))) {
                self.whole(value, ty);
            }
        }
    }

    /// An object of JSON where numbers are wanted.
    fn object(&mut self, span: Span, fields: &[(Span, Value)], wanted: Wanted<'a, '_>) {
        let field = |wanted: &str| fields.iter().find(|(name, _)| self.name(*name) == wanted).map(|(_, value)| value);
        match (field("value"), field("unit"), fields.len()) {
            (Some(value), Some(unit @ Value { shape: Shape::Text, .. }), 2) => {
                self.edits.remove(span.start()..value.span.start());
                self.quantity(value, unit.span, wanted);
                self.edits.remove(value.span.end()..span.end());
            }
            (None, None, _) => match field("set").map(|set| &set.shape) {
                Some(Shape::Array(set)) => self.set(set, wanted),
                _ => self.cell(&Value { span, shape: Shape::Other }, wanted),
            },
            _ => self.refuse(span, Fault::Object),
        }
    }

    /// In `{"set": [1, [3, 5]]}`, a pair is a range.
    fn set(&mut self, set: &Array, wanted: Wanted<'a, '_>) {
        self.cell = None;
        for member in &set.members {
            match &member.shape {
                Shape::Array(pair) if let ([low, high], 2) = (&pair.members[..], count(&pair.members)) => {
                    self.range(member.span, low, high, wanted)
                }
                _ => self.value(member, wanted),
            }
        }
    }

    fn suffixed(&mut self, quantity: &Quantity, wanted: Wanted<'a, '_>) {
        self.quantity(&quantity.value, quantity.unit, wanted);
        self.remove_suffix(quantity);
    }

    fn remove_suffix(&mut self, quantity: &Quantity) {
        let suffix = quantity.unit.start() - 1..quantity.unit.end();
        self.edits.remove(suffix.clone());
        self.removed.push(suffix);
    }

    fn quantity(&mut self, value: &Value, unit: Span, wanted: Wanted<'a, '_>) {
        let Some(number) = wanted.number() else { return self.refuse(value.span.to(unit), Fault::NotNumeric) };
        let conversions = self.conversions(unit, number);
        self.value(value, Wanted { conversions: Some(&conversions), ..wanted });
    }

    /// A fault is reported the first time. That of one column among several waits for a number in that column.
    fn conversions(&mut self, unit: Span, number: &'a Scalar) -> Rc<Conversions> {
        let key = (self.text(unit), std::ptr::from_ref(number));
        if let Some(known) = self.conversions.get(&key) {
            return Rc::clone(known);
        }
        if self.faults.len() == MAX_FAULTS || number.measure == Measure::Mixed {
            return Rc::new([]);
        }
        let text = if self.notation == Notation::Json { unescaped(key.0) } else { key.0.into() };
        let conversions = self.scope.conversions(&text, &number.measure);
        if let Err(fault) | Ok([Err(fault)]) = conversions.as_deref() {
            self.refuse(unit, fault.clone());
        }
        Rc::clone(self.conversions.entry(key).or_insert(conversions.unwrap_or_default().into()))
    }
}

/// The number itself, or the members of a set or an array of numbers.
pub fn number_in(ty: &UnitType) -> Option<&Scalar> {
    ty.leaf().filter(|leaf| matches!(leaf.base, Base::Int | Base::Float))
}

/// The unit that the end of a range has of its own.
fn unit_of(end: &Value) -> Option<Span> {
    match &end.shape {
        Shape::Parenthesised(inner) => unit_of(inner),
        Shape::Quantity(quantity) => unit_of(&quantity.value).or(Some(quantity.unit)),
        Shape::Record(fields) => fields.iter().find(|(_, it)| matches!(it.shape, Shape::Text)).map(|(_, it)| it.span),
        _ => None,
    }
}

fn is_literal_index(index: &Value) -> bool {
    match &index.shape {
        Shape::Parenthesised(inner) => is_literal_index(inner),
        Shape::Range(ends) => ends.iter().all(is_literal_index),
        shape => matches!(shape, Shape::Number),
    }
}
