//! The unit mismatch: both sides, where each got its unit, and the way out.

use super::{cannot_tell, labelled, power_too_large};
use crate::check::conversion::Rounding;
use crate::check::fine::Cancellation;
use crate::check::relate::{Clash, Part};
use crate::check::ty::{Base, Measure, Ty};
use crate::check::{Checker, Operand};
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::source::{Role, Span};
use crate::syntax::{BindingId, BindingKind, Expr, ExprId, Field, FunctionId, Operator, TypeId, TypeKind};
use crate::units::{ProductError, Unit};

/// A fix quotes the code that it gives, unless that is longer than this.
const MAX_QUOTED_BYTES: usize = 60;
/// How many expressions are searched for the declarations behind a unit, and how many of those are shown.
const ORIGIN_SEARCH: usize = 20;
const ORIGINS_SHOWN: usize = 2;

/// What sets the unit that a value should have.
#[derive(Clone, Copy, Debug)]
pub enum Expected {
    /// Another operand, which it must meet.
    Operand(ExprId),
    Declaration(BindingId),
    Parameter(BindingId),
    Result(FunctionId),
    /// The index set of this array.
    Index(ExprId),
    /// The unit after its `@`, or that of an explicit conversion.
    Suffix(ExprId),
}

impl Checker<'_> {
    pub(in crate::check) fn explain(&self, clash: Clash, got: ExprId, expected: Expected) -> Diagnostic {
        let span = self.tree.span(got);
        match clash {
            Clash::Units { expected: wanted, got: given, part } => {
                self.mismatch((expected, &wanted), (got, &given), part)
            }
            Clash::FloatForInt => self.float_for_int(got, expected),
            Clash::Cancels(cancellation) => self.cancellation(got, cancellation),
            Clash::Product(ProductError::Clash(a, b)) => self.one_family(span, a, b),
            Clash::Product(ProductError::PowerTooLarge) => power_too_large(span),
            Clash::Shape => cannot_tell(span),
        }
    }

    fn mismatch(
        &self,
        (expected, wanted): (Expected, &Measure),
        (got, given): (ExprId, &Measure),
        part: Part,
    ) -> Diagnostic {
        let describe = self.describe();
        let headline = format!(
            "unit mismatch: expected \"{}\", but got \"{}\"",
            describe.measure(wanted),
            describe.measure(given)
        );
        let subject = match part {
            Part::Value => "this is".to_owned(),
            Part::Index => "the indices of this are".to_owned(),
            Part::Field(Field::Name(name)) => format!("its field `{}` is", &self.tree.symbols[name]),
            Part::Field(Field::Position(position)) => format!("its field {position} is"),
        };
        let mut error = labelled(self.tree.span(got), headline, format!("{subject} {}", self.phrase(given, wanted)));
        error = self.label_expected(error, expected, &self.phrase(wanted, given));
        error = self.label_origins(error, got);
        error.notes.extend(self.cause(wanted, given, part, expected));
        if part == Part::Value && self.program.role(error.span) != Role::Data {
            error.fixes = self.fixes((expected, wanted), (got, given));
        }
        error
    }

    /// "in kg", "a position in minute", "a plain number".
    pub(super) fn phrase(&self, measure: &Measure, other: &Measure) -> String {
        let unit = self.found.units.written(measure.unit().unwrap_or(&Unit::ONE));
        match measure {
            Measure::Position(_) => format!("a position in {unit}"),
            _ if !measure.has_unit() => "a plain number".to_owned(),
            _ if other.is_position() => format!("a difference in {unit}"),
            _ => format!("in {unit}"),
        }
    }

    fn label_expected(&self, error: Diagnostic, expected: Expected, phrase: &str) -> Diagnostic {
        let (span, label) = match expected {
            Expected::Operand(other) | Expected::Index(other) => {
                let subject = if matches!(expected, Expected::Index(_)) { "each index of this is" } else { "this is" };
                return self.label_origins(error.label(self.tree.span(other), format!("{subject} {phrase}")), other);
            }
            Expected::Declaration(binding) => {
                (self.declaration_span(binding), format!("`{}` is {phrase}", self.program.name(binding)))
            }
            Expected::Parameter(binding) => {
                (self.declaration_span(binding), format!("here this parameter is {phrase}"))
            }
            Expected::Result(function) => {
                (self.tree[self.tree[function].result].span, format!("the result is {phrase}"))
            }
            Expected::Suffix(unit) => (self.tree.span(unit), "the unit asked for".to_owned()),
        };
        if self.program.role(span) == Role::Library { error } else { error.label(span, label) }
    }

    /// The type and the name.
    fn declaration_span(&self, binding: BindingId) -> Span {
        let name = self.tree[binding].name.span;
        self.tree[binding].declaration().map_or(name, |declaration| self.tree[declaration.ty].span.to(name))
    }

    /// Points at the declarations that the numbers of an expression come from.
    pub(super) fn label_origins(&self, mut error: Diagnostic, expr: ExprId) -> Diagnostic {
        let mut pending = vec![expr];
        let mut shown = 0;
        for _ in 0..ORIGIN_SEARCH {
            let Some(part) = pending.pop().filter(|_| shown < ORIGINS_SHOWN) else { break };
            let own_callee = self.found.callees.get(&part).filter(|&&callee| !self.program.is_library(callee));
            let (span, name) = match (self.program.meaning(part), own_callee) {
                (Some(binding), _) => (self.declaration_span(binding), self.program.name(binding)),
                (_, Some(&callee)) => {
                    (self.tree[self.tree[callee].result].span, &self.tree.symbols[self.tree[callee].name.symbol])
                }
                _ => {
                    pending.extend(self.value_parts(part).into_iter().rev());
                    continue;
                }
            };
            let has_unit = self.type_of(part).has_units();
            if (has_unit || !self.type_of(expr).has_units()) && error.labels.iter().all(|label| label.span != span) {
                error = error
                    .label(span, format!("`{name}` {}", if has_unit { "gets its unit here" } else { "has no unit" }));
                shown += 1;
            }
        }
        error
    }

    /// The parts whose numbers flow into an expression's value.
    fn value_parts(&self, expr: ExprId) -> Vec<ExprId> {
        match &self.tree[expr] {
            &(Expr::Parenthesised(inner)
            | Expr::Annotated { value: inner, .. }
            | Expr::WithUnit { value: inner, .. }
            | Expr::Prefix(_, inner)
            | Expr::Inverse(inner)
            | Expr::Access(inner, _)
            | Expr::Lookup { array: inner, .. }
            | Expr::Let { body: inner, .. }) => vec![inner],
            Expr::Binary(Operator::Logic | Operator::Comparison | Operator::In, ..) => Vec::new(),
            &Expr::Binary(_, left, right) => vec![left, right],
            &Expr::Range(low, high) => low.into_iter().chain(high).collect(),
            Expr::Call(call) => call.arguments.iter().take(ORIGINS_SHOWN).map(|argument| argument.value).collect(),
            Expr::Array(array) => array.members.iter().take(1).copied().collect(),
            Expr::Set(members) => members.iter().take(1).copied().collect(),
            Expr::Comprehension(comprehension) => vec![comprehension.template],
            Expr::If(choice) => choice.branches.iter().take(ORIGINS_SHOWN).copied().collect(),
            _ => Vec::new(),
        }
    }

    /// Why the two do not go together, where the headline does not say it all.
    fn cause(&self, wanted: &Measure, given: &Measure, part: Part, expected: Expected) -> Option<String> {
        let (to, from) = (wanted.unit()?, given.unit()?);
        let units = &self.found.units;
        let lone_fine = |unit: &Unit, other: &Unit| -> Vec<String> {
            self.fine
                .in_unit(unit)
                .filter(|&(atom, power, _)| other.power_of(atom) != power)
                .map(|(atom, ..)| format!("`{}`", units.name(atom)))
                .collect()
        };
        let mut items = [lone_fine(to, from), lone_fine(from, to)].concat();
        items.dedup_by(|a, b| a == b && to.as_atom().is_none());
        let quotient = units
            .times(to, from, -1)
            .ok()
            .filter(|it| it.as_atom().or(it.pow(-1).and_then(|it| it.as_atom())).is_some());
        Some(match &items[..] {
            _ if part == Part::Index => "index sets are never rescaled; build the array anew with a comprehension".to_owned(),
            _ if wanted.is_position() != given.is_position() && wanted.has_unit() && given.has_unit() => {
                "a position says where or when, and a difference how far or how long: a position minus a position is a difference, and a position plus a difference is a position".to_owned()
            }
            [first, second, ..] if first == second => format!("the two are different variables, both called {first}"),
            [first, second, ..] => format!("{first} and {second} may be different items, so counts of them do not mix; is one index meant to be the other?"),
            [only] => format!("{only} counts a single item, which is not the same as a count of its whole enum"),
            [] if units.conversion(from, to).is_some() && wanted.is_position() == given.is_position() => {
                let (from, to) = (units.written(from), units.written(to));
                format!("only conversions to a smaller unit of the same family are automatic, and {from} to {to} is not one")
            }
            [] if matches!(expected, Expected::Suffix(_)) && given.has_unit() => {
                format!("a value is never relabelled; to drop its unit, divide by `1@{}`", self.describe().after_at(&Measure::Amount(from.clone())))
            }
            [] if wanted.has_unit() && given.has_unit() && to.pow(-1).as_ref() == Some(from) => "one is the inverse of the other; is a division upside down?".to_owned(),
            [] if wanted.has_unit() && given.has_unit() => format!("it would fit if multiplied by a value in {}", units.written(&quotient?)),
            [] => return None,
        })
    }

    fn fixes(&self, (expected, wanted): (Expected, &Measure), (got, given): (ExprId, &Measure)) -> Vec<Fix> {
        let other = if let Expected::Operand(other) = expected { Some(other) } else { None };
        let mut fixes = self.fixes_of_value(got, given, wanted, other.is_none());
        if let Some(other) = other {
            let reverse = self.fixes_of_value(other, wanted, given, false);
            fixes = if given.has_unit() && wanted.is_plain() {
                reverse
            } else if fixes.is_empty() || wanted.is_position() != given.is_position() && given.has_unit() {
                [fixes, reverse].concat()
            } else {
                fixes
            };
        } else if let (true, Some(fix)) = (wanted.is_plain(), self.fix_of_declared_type(expected, given)) {
            fixes.insert(0, fix);
        }
        fixes
    }

    /// Ways to rewrite a value of measure `own` into one of measure `wanted`.
    fn fixes_of_value(&self, expr: ExprId, own: &Measure, wanted: &Measure, may_drop_unit: bool) -> Vec<Fix> {
        let (Some(from), Some(to)) = (own.unit(), wanted.unit()) else { return Vec::new() };
        let (describe, units) = (self.describe(), &self.found.units);
        let (expr, suffix) = (self.innermost(expr), format!("@{}", describe.after_at(wanted)));
        let is_scalar = matches!(self.type_of(expr), Ty::Scalar(_));
        let is_float = self.type_of(expr).leaf().is_some_and(|it| it.base == Base::Float);
        let is_coarser =
            self.coarsen(from, |atom, _| to.power_of(atom) == 0).is_ok_and(|coarse| coarse == *to && from != to);
        let factor = units.conversion(from, to);

        if own.is_plain() {
            let title = if self.is_data(expr) { "give the number its unit" } else { "give the value its unit" };
            let declared = self.declared_name(expr).and_then(|binding| self.declare_in(binding, wanted));
            declared.into_iter().chain([self.suffixed(title, expr, &suffix)]).collect()
        } else if wanted.is_plain() {
            let unit = describe.after_at(&Measure::Amount(from.clone()));
            let divide = if is_float { format!(" / 1.0@{unit})") } else { format!(" div 1@{unit})") };
            let (before, after) = if own.is_position() {
                ("((", format!(" - 0@{}){divide}", describe.after_at(own)))
            } else {
                ("(", divide)
            };
            (may_drop_unit && is_scalar)
                .then(|| self.wrapped("drop the unit", expr, before, &after, true))
                .into_iter()
                .collect()
        } else if is_coarser && own.is_position() == wanted.is_position() {
            vec![self.suffixed("count it in the whole enum", expr, &suffix)]
        } else if factor.is_none() {
            Vec::new()
        } else if wanted.is_position() && !own.is_position() {
            let suffix = format!("@{}", describe.after_at(&Measure::Position(from.clone())));
            vec![self.suffixed("take it as the position that far from the origin", expr, &suffix)]
        } else if own.is_position() && !wanted.is_position() {
            let origin = format!(" - 0@{})", describe.after_at(own));
            is_scalar
                .then(|| self.wrapped("take its difference from the origin", expr, "(", &origin, true))
                .into_iter()
                .collect()
        } else if matches!(self.type_of(expr), Ty::Set(_)) {
            Vec::new()
        } else {
            self.roundings(expr, to, is_float)
        }
    }

    pub(super) fn roundings(&self, expr: ExprId, to: &Unit, is_float: bool) -> Vec<Fix> {
        let unit = self.found.units.written(to);
        let ways: &[(Rounding, &str)] = match is_float {
            true => &[(Rounding::Float, "convert it")],
            false => &[
                (Rounding::Floor, "round down"),
                (Rounding::Ceil, "round up"),
                (Rounding::Round, "round to the nearest"),
            ],
        };
        ways.iter()
            .map(|(rounding, title)| self.wrapped(title, expr, &format!("{}({unit}, ", rounding.name()), ")", false))
            .collect()
    }

    /// A generator call has no brackets of its own, so a fix goes on the template.
    pub(super) fn innermost(&self, mut expr: ExprId) -> ExprId {
        while let Expr::Comprehension(comprehension) = &self.tree[expr] {
            expr = comprehension.template;
        }
        expr
    }

    /// Whether an expression holds together next to any operator.
    fn is_tight(&self, expr: ExprId) -> bool {
        match &self.tree[expr] {
            Expr::Binary(..) | Expr::Range(..) | Expr::Let { .. } | Expr::Annotated { .. } => false,
            Expr::Prefix(..) => self.tree.literal(expr).is_some(),
            Expr::Call(call) => call.name.span.start() == self.tree.span(expr).start(),
            _ => true,
        }
    }

    pub(super) fn suffixed(&self, title: &str, expr: ExprId, suffix: &str) -> Fix {
        self.wrapped(title, expr, "", suffix, true)
    }

    /// Puts text around an expression, which becomes an operand if `as_operand`.
    pub(super) fn wrapped(&self, title: &str, expr: ExprId, before: &str, after: &str, as_operand: bool) -> Fix {
        let (open, close) = if as_operand && !self.is_tight(expr) { ("(", ")") } else { ("", "") };
        let (before, after) = (format!("{before}{open}"), format!("{close}{after}"));
        let text = self.program.text(expr);
        let text = if text.len() > MAX_QUOTED_BYTES || text.contains('\n') { "..." } else { text };
        Fix {
            title: format!("{title}: `{before}{text}{after}`"),
            edits: Edit::around(self.tree.span(expr), before, after),
        }
    }

    /// The declaration that a name or a lookup reads from.
    fn declared_name(&self, mut expr: ExprId) -> Option<BindingId> {
        while let Expr::Lookup { array: inner, .. } | Expr::Parenthesised(inner) = self.tree[expr] {
            expr = inner;
        }
        self.program.meaning(expr)
    }

    fn fix_of_declared_type(&self, expected: Expected, given: &Measure) -> Option<Fix> {
        match expected {
            Expected::Declaration(binding) => self.declare_in(binding, given),
            Expected::Parameter(binding) => {
                let variable = if given.is_position() { "coord($u)" } else { "$u" };
                self.retype("let the parameter take any unit", self.tree[binding].declaration()?.ty, variable)
            }
            Expected::Result(function) => {
                self.retype("give the result its unit", self.tree[function].result, &self.describe().after_at(given))
            }
            _ => None,
        }
    }

    fn declare_in(&self, binding: BindingId, measure: &Measure) -> Option<Fix> {
        // A fine unit would be out of scope there.
        self.fine.in_unit(measure.unit()?).next().is_none().then_some(())?;
        let title = format!("declare `{}` with the unit", self.program.name(binding));
        self.retype(&title, self.tree[binding].declaration()?.ty, &self.describe().after_at(measure))
    }

    /// Adds a unit to the plain number in a written type.
    fn retype(&self, title: &str, mut ty: TypeId, unit: &str) -> Option<Fix> {
        while let TypeKind::Array { element, .. } | TypeKind::Set { element, .. } = self.tree[ty].kind {
            ty = element;
        }
        let (span, suffix) = (self.tree[ty].span, format!("@{unit}"));
        let text = self.program.sources().text(span);
        match self.tree[ty].kind {
            _ if self.program.role(span) != Role::Model => None,
            TypeKind::Primitive(_, None) if text.ends_with("int") || text.ends_with("float") => {
                Some(Fix { title: format!("{title}: `{text}{suffix}`"), edits: vec![Edit::new(span.after(), suffix)] })
            }
            TypeKind::Domain(domain) if matches!(self.type_of(domain), Ty::Set(it) if !it.base.is_enum() && !it.measure.has_unit()) => {
                Some(self.suffixed(title, domain, &suffix))
            }
            _ => None,
        }
    }

    fn float_for_int(&self, got: ExprId, expected: Expected) -> Diagnostic {
        let error = labelled(
            self.tree.span(got),
            "a float factor makes this a float, but an int is required",
            "this is converted by a float factor",
        );
        let error = if matches!(expected, Expected::Operand(_)) {
            error
        } else {
            self.label_expected(error, expected, "an int")
        };
        let mut error = error.note("say how to round, with `floor`, `ceil` or `round` and the unit, or use a float");
        if let Expected::Declaration(binding) = expected
            && let Some(unit) = self.known_type(binding).and_then(Ty::leaf).and_then(|leaf| leaf.measure.unit())
            && !matches!(self.type_of(got), Ty::Set(_))
        {
            error.fixes = self.roundings(self.innermost(got), unit, false);
        }
        error
    }

    fn cancellation(&self, expr: ExprId, Cancellation { fine, other, of }: Cancellation) -> Diagnostic {
        let units = &self.found.units;
        let (fine, other, of) = (units.name(fine), units.name(other), self.enum_name(of));
        let message = format!("unit mismatch: a count of `{fine}` does not cancel a count of `{other}`");
        let expr = self.innermost(expr);
        let label = self.type_of(expr).leaf().map(|it| format!("this is {}", self.phrase(&it.measure, &it.measure)));
        self.label_origins(labelled(self.tree.span(expr), message, label.unwrap_or_default()), expr)
            .note(format!("outside its scope `{fine}` counts as {of}, which would hide that the two are different items; is one index meant to be the other?"))
    }

    pub(in crate::check) fn converted_data(&self, value: &Operand, to: &Ty) -> Diagnostic {
        let measure =
            |ty: &Ty| ty.leaf().map_or_else(|| self.describe().ty(ty), |leaf| self.describe().measure(&leaf.measure));
        let message = format!("unit mismatch: expected \"{}\", but got \"{}\"", measure(to), measure(&value.ty));
        self.label_origins(labelled(self.tree.span(value.expr), message, "this would have to be converted"), value.expr)
            .note("data reaches MiniZinc as it is; write the number in the declared unit, or move the assignment into the model")
    }

    pub(in crate::check) fn set_not_rescaled(&self, set: ExprId, to: &Ty) -> Diagnostic {
        let name =
            |ty: &Ty| ty.leaf().map_or_else(|| self.describe().ty(ty), |leaf| self.describe().measure(&leaf.measure));
        let message = format!("unit mismatch: expected \"{}\", but got \"{}\"", name(to), name(self.type_of(set)));
        let mut error = labelled(self.tree.span(set), message, "this set is not rescaled").note(
            "a set is not rescaled, since that could mean its members, or everything from its least to its greatest",
        );
        if let (Ty::Set(_), false) = (self.type_of(set), self.program.text(set).len() > MAX_QUOTED_BYTES) {
            let text = self.program.text(set);
            let member = ["v", "member", "each_one"].into_iter().find(|name| !text.contains(name)).unwrap_or("v");
            error.fixes.push(self.wrapped(
                "convert its members",
                set,
                &format!("{{{member} | {member} in "),
                "}",
                false,
            ));
            error.fixes.push(self.wrapped("convert its ends", set, "(min(", &format!(")..max({text}))"), false));
        }
        self.label_origins(error, set)
    }

    pub(in crate::check) fn ambiguous_end(&self, end: ExprId, range: ExprId, to: &Ty) -> Diagnostic {
        let number = self.program.text(end);
        let mut error = labelled(
            self.tree.span(end),
            format!("the unit of `{number}` is ambiguous"),
            "this end has no unit of its own",
        )
        .label(self.tree.span(range), "this range is converted end by end");
        for measure in [self.type_of(range), to].into_iter().filter_map(|ty| Some(&ty.leaf()?.measure)) {
            let kind = self
                .type_of(range)
                .leaf()
                .zip(measure.unit())
                .map_or(measure.clone(), |(own, unit)| own.measure.in_unit(unit.clone()));
            error.fixes.push(self.suffixed("say which", end, &format!("@{}", self.describe().after_at(&kind))));
        }
        error
    }

    fn known_type(&self, binding: BindingId) -> Option<&Ty> {
        let is_declaration = matches!(self.tree[binding].kind, BindingKind::Declaration(_));
        match &self.bindings[binding.index()] {
            crate::check::Lazy::Done(ty) if is_declaration => Some(ty),
            _ => None,
        }
    }
}
