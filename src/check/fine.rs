//! Counting units: an enum's own, and the fine ones of single members.
//!
//! A fine unit is an enum-valued expression. A lookup puts its index in place of the array's binder, and
//! when a name in the expression goes out of scope, the unit becomes the enum's.

use rustc_hash::FxHashMap;

use super::Checker;
use super::facts::Fact;
use super::relate::Blend;
use super::ty::{Array, Base, Binder, Measure, Ty};
use crate::syntax::{BindingId, Expr, ExprId, Tokens, unquoted, would_merge};
use crate::units::{Atom, Unit};

/// A longer index expression gets no unit of its own, and counts in its enum.
const MAX_SUBJECT_BYTES: usize = 2000;

/// An enum-valued expression as tokens, so that layout does not count.
#[derive(Clone, Debug)]
pub struct Subject<'a> {
    words: Vec<Word<'a>>,
    is_decision: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Word<'a> {
    text: &'a str,
    /// What it names, unless that is bound inside the expression.
    binding: Option<BindingId>,
}

#[derive(Clone, Debug)]
pub struct FineUnit<'a> {
    pub subject: Subject<'a>,
    pub of: Base,
}

#[derive(Debug, Default)]
pub struct FineUnits<'a> {
    counts: FxHashMap<Base, Atom>,
    by_atom: FxHashMap<Atom, FineUnit<'a>>,
    by_subject: FxHashMap<(Vec<Word<'a>>, Base), Atom>,
}

/// A fine unit that, as its enum's count, would cancel another count of that enum.
#[derive(Clone, Copy, Debug)]
pub struct Cancellation {
    pub fine: Atom,
    pub other: Atom,
    pub of: Base,
}

/// Binders and the expressions that take their place.
pub type Substitution<'a> = [(BindingId, Subject<'a>)];

impl<'a> Subject<'a> {
    pub fn bindings(&self) -> impl Iterator<Item = BindingId> {
        self.words.iter().filter_map(|word| word.binding)
    }

    fn text(&self) -> String {
        let mut text = String::new();
        for word in &self.words {
            let needs_space = would_merge(text.as_bytes().last(), word.text.as_bytes().first()) || text.ends_with(',');
            text.push_str(if needs_space { " " } else { "" });
            text.push_str(word.text);
        }
        text
    }

    pub fn substituted(&self, substitution: &Substitution<'a>) -> Self {
        let replacement = |word: &Word<'a>| substitution.iter().find(|(binding, _)| word.binding == Some(*binding));
        let replacements = || self.words.iter().filter_map(replacement).map(|(_, subject)| subject);
        if let ([_], Some(whole)) = (&self.words[..], replacements().next()) {
            return whole.clone();
        }
        let words = self
            .words
            .iter()
            .flat_map(|word| replacement(word).map_or(std::slice::from_ref(word), |(_, it)| &it.words));
        let mut words: Vec<Word<'a>> = words.copied().take(MAX_SUBJECT_BYTES + 1).collect();
        if words.len() > MAX_SUBJECT_BYTES || replacements().any(|subject| subject.words.is_empty()) {
            words.clear();
        }
        Self { words, is_decision: self.is_decision || replacements().any(|subject| subject.is_decision) }
    }
}

impl<'a> FineUnits<'a> {
    pub fn get(&self, atom: Atom) -> Option<&FineUnit<'a>> {
        self.by_atom.get(&atom)
    }

    pub fn in_unit<'u>(&'u self, unit: &'u Unit) -> impl Iterator<Item = (Atom, i32, &'u FineUnit<'a>)> {
        unit.powers().filter_map(|(atom, power)| Some((atom, power, self.get(atom)?)))
    }

    /// The enum that an atom is the coarse count of.
    pub fn counted_by(&self, atom: Atom) -> Option<Base> {
        self.counts.iter().find(|&(_, &count)| count == atom).map(|(&base, _)| base)
    }

    /// Whether a type has a fine unit that passes `test`.
    pub fn occur_in(&self, ty: &Ty, test: impl Fn(&FineUnit<'a>, i32) -> bool) -> bool {
        let in_unit = |unit: &Unit| self.in_unit(unit).any(|(_, power, fine)| test(fine, power));
        !self.by_atom.is_empty() && ty.any_scalar(|scalar, _| scalar.measure.unit().is_some_and(in_unit))
    }

    pub fn mention(&self, ty: &Ty, binding: BindingId) -> bool {
        self.occur_in(ty, |fine, _| fine.subject.bindings().any(|named| named == binding))
    }
}

impl<'a> Checker<'a> {
    /// The count of an enum, where the model writes it as a unit.
    pub(super) fn count_atom(&mut self, of: Base) -> Atom {
        self.facts.establish(Fact::Counted(of));
        let name = self.enum_name(of);
        *self.fine.counts.entry(of).or_insert_with(|| self.found.units.root(name))
    }

    /// What `$$E` means as a unit when it stands for `of`.
    pub(super) fn count_unit(&mut self, of: Base) -> Unit {
        if of.is_enum() && self.facts.holds(Fact::Counted(of)) { self.count_atom(of).into() } else { Unit::ONE }
    }

    pub(super) fn enum_name(&self, of: Base) -> &'a str {
        match of {
            Base::Enum(binding) => self.program.name(binding),
            Base::Variable(variable) => &self.tree.symbols[variable.name],
            _ => "int",
        }
    }

    pub(super) fn fine_unit(&mut self, subject: Subject<'a>, of: Base) -> Unit {
        let count = self.count_atom(of);
        if subject.words.is_empty() {
            return count.into();
        }
        let atom = *self
            .fine
            .by_subject
            .entry((subject.words.clone(), of))
            .or_insert_with(|| self.found.units.root(&subject.text()));
        self.fine.by_atom.entry(atom).or_insert(FineUnit { subject, of });
        atom.into()
    }

    /// The subject of an expression that has been inferred. It is empty if the expression is too long.
    pub(super) fn subject(&self, expr: ExprId) -> Subject<'a> {
        let expr = self.without_reflection(expr);
        let span = self.tree.span(expr);
        let is_decision = self.type_of(expr).is_var();
        if span.range().len() > MAX_SUBJECT_BYTES {
            return Subject { words: Vec::new(), is_decision };
        }
        let outer_name = |inner: ExprId| {
            let binding =
                self.program.meaning(inner).filter(|&binding| !span.contains(self.tree[binding].name.span))?;
            Some((self.tree.span(inner).start(), binding))
        };
        let names: FxHashMap<usize, BindingId> = self.tree.descendants(expr).filter_map(outer_name).collect();
        let text = self.program.sources()[span.file].text();
        let words = Tokens::code(text, span.range()).map(|token| match names.get(&token.start) {
            Some(&binding) => self.word(binding),
            None => Word { text: unquoted(&text[token.range()]), binding: None },
        });
        Subject { words: words.collect(), is_decision }
    }

    fn word(&self, binding: BindingId) -> Word<'a> {
        Word { text: self.program.name(binding), binding: Some(binding) }
    }

    /// `fix(t)` and `deopt(t)` pick the same item as `t`.
    fn without_reflection(&self, mut expr: ExprId) -> ExprId {
        loop {
            expr = self.tree.without_parentheses(expr);
            let is_library = self.found.callees.get(&expr).is_some_and(|&callee| self.program.is_library(callee));
            match &self.tree[expr] {
                Expr::Call(call) if is_library && matches!(&self.tree.symbols[call.name.symbol], "fix" | "deopt") => {
                    expr = call.arguments[0].value;
                }
                _ => return expr,
            }
        }
    }

    /// Puts expressions in the place of binders, all at once.
    pub(super) fn substitute(&mut self, ty: &Ty, substitution: &Substitution<'a>) -> Ty {
        if !substitution.iter().any(|&(binding, _)| self.fine.mention(ty, binding)) {
            return ty.clone();
        }
        ty.map(|scalar, _| {
            let Some(unit) = scalar.measure.unit() else { return scalar.clone() };
            let old: Vec<(Atom, FineUnit<'a>)> =
                self.fine.in_unit(unit).map(|(atom, _, fine)| (atom, fine.clone())).collect();
            let new = old
                .into_iter()
                .map(|(atom, fine)| (atom, self.fine_unit(fine.subject.substituted(substitution), fine.of)));
            let new: FxHashMap<Atom, Unit> = new.collect();
            let unit =
                self.found.units.substitute(unit, |atom| new.get(&atom).cloned()).unwrap_or_else(|_| unit.clone());
            scalar.with_measure(scalar.measure.in_unit(unit))
        })
    }

    /// Turns each fine unit that mentions one of `ended` into its enum's count.
    pub(super) fn leave_scope(&mut self, ty: &Ty, ended: &[BindingId]) -> Result<Ty, Cancellation> {
        let has_ended = |fine: &FineUnit<'a>| fine.subject.bindings().any(|binding| ended.contains(&binding));
        if !self.fine.occur_in(ty, |fine, _| has_ended(fine)) {
            return Ok(ty.clone());
        }
        ty.try_map(&mut |scalar, _| {
            let Some(unit) = scalar.measure.unit() else { return Ok(scalar.clone()) };
            let coarse = self.coarsen(unit, |_, fine| has_ended(fine))?;
            Ok(scalar.with_measure(scalar.measure.in_unit(coarse)))
        })
    }

    /// Turns the chosen fine units into counts of their enums, unless two counts would cancel.
    pub(super) fn coarsen(
        &self,
        unit: &Unit,
        is_chosen: impl Fn(Atom, &FineUnit<'a>) -> bool,
    ) -> Result<Unit, Cancellation> {
        let counted = |atom: Atom| match self.fine.get(atom) {
            Some(fine) => is_chosen(atom, fine).then_some(fine.of),
            None => self.fine.counted_by(atom),
        };
        for (fine, power, &FineUnit { of, .. }) in
            self.fine.in_unit(unit).filter(|&(atom, _, fine)| is_chosen(atom, fine))
        {
            if let Some((other, _)) = unit.powers().find(|&(other, its)| its * power < 0 && counted(other) == Some(of))
            {
                return Err(Cancellation { fine, other, of });
            }
        }
        Ok(self.coarsen_freely(unit, is_chosen))
    }

    pub(super) fn coarsen_freely(&self, unit: &Unit, is_chosen: impl Fn(Atom, &FineUnit<'a>) -> bool) -> Unit {
        let count = |atom: Atom| {
            self.fine.get(atom).filter(|fine| is_chosen(atom, fine)).map(|fine| self.fine.counts[&fine.of].into())
        };
        self.found.units.substitute(unit, count).unwrap_or_else(|_| unit.clone())
    }

    pub(super) fn is_fine(&self, array: &Array) -> bool {
        array.binders.iter().flatten().any(|binder| self.fine.mention(&array.element, binder.binding))
    }

    /// The element of an array that is used whole. Where its numbers are never combined, counts may cancel.
    pub(super) fn whole(&mut self, array: &Array, blend: Blend) -> Result<Ty, Cancellation> {
        let binders: Vec<BindingId> = array.binders.iter().flatten().map(|binder| binder.binding).collect();
        match self.leave_scope(&array.element, &binders) {
            Err(_) if blend == Blend::Mix => Ok(array.element.map_values(|scalar| scalar.with_measure(Measure::Mixed))),
            element => element,
        }
    }

    /// The element of `from`, stated in the binders of `to`. Where `to` has none, the index goes out of scope.
    pub(super) fn aligned(&mut self, from: &Array, to: &Array) -> Result<Ty, Cancellation> {
        let (mut renamed, mut ended) = (Vec::new(), Vec::new());
        for (position, binder) in from.binders.iter().enumerate() {
            let Some(binder) = binder else { continue };
            let stands_in = |other: &Binder| {
                let is_same_enum = other.of == binder.of || matches!(other.of, Base::Variable(_));
                is_same_enum && from.binders.len() == to.binders.len() && self.fine.mention(&to.element, other.binding)
            };
            match to.binders.get(position).copied().flatten().filter(stands_in) {
                Some(other) => renamed
                    .push((binder.binding, Subject { words: vec![self.word(other.binding)], is_decision: false })),
                None => ended.push(binder.binding),
            }
        }
        let element = self.leave_scope(&from.element, &ended)?;
        Ok(self.substitute(&element, &renamed))
    }

    /// A decision picks one item, so what is left of its "per item" after a product is dropped.
    /// Those that `kept` also has stay.
    pub(super) fn without_per_item(&self, ty: Ty, kept: &Unit) -> Ty {
        if !self.fine.occur_in(&ty, |fine, power| fine.subject.is_decision && power < 0) {
            return ty;
        }
        let stays = |atom: Atom, power: i32| {
            power > 0 || kept.power_of(atom) < 0 || !self.fine.get(atom).is_some_and(|fine| fine.subject.is_decision)
        };
        ty.map_values(|scalar| match scalar.measure.unit() {
            Some(unit) => scalar.with_measure(scalar.measure.in_unit(unit.filter(stays))),
            None => scalar.clone(),
        })
    }
}
