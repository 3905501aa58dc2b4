//! What a model does by hand that a conversion then does again, or comes too late for.
//!
//! A model that said `60 * hours` before it had units would now be multiplied by 60 twice. So a conversion by F is
//! suspect when some of the constants on its value, or on a value that it meets, multiply to F or to 1/F. Writing
//! the conversion out with `@` says that both are meant.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::terms::{Constant, Expander};
use crate::check::Checked;
use crate::check::conversion::Conversion;
use crate::check::problem::ConversionProblem;
use crate::program::Program;
use crate::syntax::{Expr, ExprId, Operator, Tree};
use crate::typing::{Callee, Typing};
use crate::units::{Factor, Unit};

/// The relative error that arithmetic on floats may leave in a product.
const TOLERANCE: f64 = 1e-9;

/// 273 is taken for 273.15.
const OFFSET_TOLERANCE: f64 = 1e-3;

pub fn lint(program: &Program, typing: &Typing, checked: &Checked) -> Vec<ConversionProblem> {
    let (tree, rewrites) = (&program.tree, &checked.rewrites);
    if rewrites.conversions.is_empty() && rewrites.explicit_conversions.is_empty() {
        return Vec::new();
    }
    let mut linter = Linter {
        tree,
        typing,
        checked,
        parents: tree.parents(),
        expander: Expander::new(program, typing, checked),
        whole_products: FxHashMap::default(),
        searched: FxHashSet::default(),
        blamed: FxHashSet::default(),
        problems: Vec::new(),
    };
    let mut automatic: Vec<_> =
        rewrites.conversions.iter().filter(|&(&expr, conversion)| !linter.is_written_out(expr, conversion)).collect();
    automatic.sort_by_key(|&(&expr, _)| expr);

    for &(&expr, conversion) in &automatic {
        linter.check_value(expr, conversion, None);
    }
    linter.check_products();
    for explicit in &rewrites.explicit_conversions {
        if let Some(conversion) = &explicit.conversion {
            linter.check_value(explicit.call, conversion, Some(explicit.call));
        }
    }
    linter.check_other_sides(automatic.iter().map(|&(&expr, _)| expr));
    for &(&expr, conversion) in &automatic {
        linter.check_quotients(expr, conversion);
        linter.check_offset(expr, conversion);
    }
    linter.problems
}

/// An expression, a factor, and the explicit conversion that was entered.
type Search = (ExprId, (i64, i64), Option<ExprId>);

struct Linter<'a> {
    tree: &'a Tree,
    typing: &'a Typing,
    checked: &'a Checked,
    parents: Vec<Option<ExprId>>,
    expander: Expander<'a>,
    /// For each product that has been met, the outermost one that it is a factor of.
    whole_products: FxHashMap<ExprId, ExprId>,
    /// Where each factor has been looked for, so that a long chain is not searched again at every link.
    searched: FxHashSet<Search>,
    /// The constants and the quotients that have had their warning.
    blamed: FxHashSet<ExprId>,
    problems: Vec<ConversionProblem>,
}

impl<'a> Linter<'a> {
    fn parent(&self, expr: ExprId) -> Option<ExprId> {
        self.parents[expr.index()]
    }

    /// `(minutes / 60)@hour` and `(100 * used / all)@percent` do not count, since they read as giving the unit.
    fn is_written_out(&self, expr: ExprId, conversion: &Conversion) -> bool {
        self.parent(expr).is_some_and(|parent| matches!(self.tree[parent], Expr::WithUnit { .. }))
            && self.checked.expr(expr).has_units()
            && conversion.scales().all(|scale| !scale.factor.needs_rounding() && !scale.has_offset())
    }

    fn unit_of(&self, expr: ExprId) -> Option<&'a Unit> {
        self.checked.expr(expr).leaf()?.measure.unit()
    }

    fn check_value(&mut self, value: ExprId, conversion: &Conversion, explicit: Option<ExprId>) {
        let Some(scale) = conversion.scales().next() else { return };
        let whole = self.whole_product(value);
        self.find_factor(whole, scale.factor, value, explicit);
    }

    /// `price * power * step` is simplified link by link. A constant may stand for one family's factor, or for all.
    fn check_products(&mut self) {
        let units = &self.checked.space.units;
        let mut totals: FxHashMap<ExprId, Factor> = FxHashMap::default();
        for (value, unit) in &self.checked.rewrites.simplified {
            let Some(factor) = units.conversion(unit, unit.simplest()) else { continue };
            let whole = self.whole_product(*value);
            let total = *totals.entry(whole).and_modify(|total| *total = total.times(factor)).or_insert(factor);
            for suspect in [factor, total].into_iter().chain(units.factors_by_family(unit, unit.simplest())) {
                self.find_factor(whole, suspect, *value, None);
            }
        }
    }

    /// The product that a value is a factor of, as in `sum(i in S)(wage * minutes[i]) / 60`, or else the value.
    fn whole_product(&mut self, value: ExprId) -> ExprId {
        let (mut whole, mut inner) = (value, value);
        let mut products = Vec::new();
        while let Some(outer) = self.parent(inner) {
            if let Some(&known) = self.whole_products.get(&outer) {
                whole = known;
                break;
            }
            match &self.tree[outer] {
                _ if self.expander.is_product(outer) => {
                    whole = outer;
                    products.push(outer);
                }
                Expr::Parenthesised(_) | Expr::Prefix(Operator::Minus, _) => {}
                Expr::Comprehension(comprehension) if comprehension.template == inner => {}
                Expr::Call(call) if call.arguments.len() == 1 && self.expander.is_proportional_call(outer) => {}
                _ => break,
            }
            inner = outer;
        }
        self.whole_products.extend(products.into_iter().map(|product| (product, whole)));
        whole
    }

    /// In `work div 60 <= limit`, it is the other side that is converted.
    fn check_other_sides(&mut self, converted: impl Iterator<Item = ExprId>) {
        // For each expression whose parts meet, one converted part of each unit.
        let mut meetings: BTreeMap<ExprId, Vec<(ExprId, &Unit)>> = BTreeMap::new();
        for value in converted {
            let Some((parent, unit)) = self.parent(value).zip(self.unit_of(value)) else { continue };
            let known = meetings.entry(parent).or_default();
            if known.iter().all(|&(_, other)| other != unit) {
                known.push((value, unit));
            }
        }
        for (parent, converted) in meetings {
            for side in self.sides(parent) {
                let Some(own_unit) = self.unit_of(side) else { continue };
                for &(value, unit) in &converted {
                    let Some(factor) = self.checked.space.units.conversion(unit, own_unit) else { continue };
                    self.find_factor(side, factor, value, None);
                }
            }
        }
    }

    /// The parts of an expression that are brought into one unit.
    fn sides(&self, expr: ExprId) -> Vec<ExprId> {
        let calls_own = matches!(self.typing.callee(expr), Some(Callee::Overloads(it)) if !it[0].cost.is_library);
        match &self.tree[expr] {
            _ if calls_own || self.expander.is_product(expr) => Vec::new(),
            Expr::If(choice) => choice.branches.clone(),
            Expr::Binary(..) | Expr::Range(..) | Expr::Array(_) | Expr::Set(_) | Expr::Call(_) => {
                self.tree.children(expr)
            }
            _ => Vec::new(),
        }
    }

    /// Looks in `root` for the factor by which a value is `converted`.
    fn find_factor(&mut self, root: ExprId, factor: Factor, converted: ExprId, explicit: Option<ExprId>) {
        let Some((up, down)) = factor.fraction().filter(|(up, down)| up != down) else { return };
        let terms = self.expander.terms(root, explicit, |part| self.searched.contains(&(part, (up, down), explicit)));
        self.searched.insert((root, (up, down), explicit));
        let ratio = up as f64 / down as f64;
        for product in &terms.products {
            let Some(found) =
                subset_with_product(product, ratio).or_else(|| subset_with_product(product, ratio.recip()))
            else {
                continue;
            };
            if found.iter().any(|constant| self.blamed.contains(&constant.expr)) {
                continue;
            }
            let constants: Vec<ExprId> = found.iter().map(|constant| constant.expr).collect();
            let product = self.parent(constants[0]).unwrap_or(converted);
            self.blamed.extend(constants.iter().chain([&product]));
            let is_inside = self.tree.span(converted).contains(self.tree.span(product));
            let is_repeated = explicit.is_none() && is_inside && ratio > 1.0 && found[0].value > 1.0;
            self.problems.push(match (&constants[..], &self.tree[product]) {
                (&[factor], &Expr::Binary(Operator::Times, left, right)) if is_repeated => {
                    ConversionProblem::ConvertedTwice {
                        product,
                        factor,
                        other: if factor == left { right } else { left },
                    }
                }
                _ => ConversionProblem::FactorByHand { converted, factor: (up, down), constants },
            });
        }
    }

    /// `inside + 273.15@kelvin`, where kelvins are wanted. An offset of 1 is as likely to mean the next day.
    fn check_offset(&mut self, converted: ExprId, conversion: &Conversion) {
        let Some(scale) = conversion.scales().find(|scale| scale.has_offset()) else { return };
        let Expr::Binary(Operator::Plus | Operator::Minus, left, right) =
            self.tree[self.tree.without_parentheses(converted)]
        else {
            return;
        };
        let offsets = [scale.offset, scale.offset.times(scale.factor.value.pow(-1))].map(|it| it.to_float());
        for term in [left, right] {
            let is_difference = self.checked.expr(term).leaf().is_some_and(|it| !it.measure.is_position());
            let Some(value) = self.expander.constants.value(term).filter(|it| is_difference && it.abs() != 1.0) else {
                continue;
            };
            if offsets.iter().flatten().any(|offset| ((value / offset).abs() - 1.0).abs() < OFFSET_TOLERANCE) {
                self.problems.push(ConversionProblem::OffsetByHand { converted, term });
            }
        }
    }

    /// `shift div 2` has lost its half hour before it becomes minutes.
    fn check_quotients(&mut self, converted: ExprId, conversion: &Conversion) {
        let refines = |(up, down): (i64, i64)| up > down;
        if !conversion.scales().any(|scale| scale.factor.fraction().is_some_and(refines)) {
            return;
        }
        for quotient in self.expander.terms(converted, None, |_| false).quotients {
            // A plain quotient beside a unit only counts something.
            let is_refined = self.checked.expr(quotient).has_units() || !self.checked.expr(converted).has_units();
            if is_refined && !self.is_exact(quotient) && self.blamed.insert(quotient) {
                self.problems.push(ConversionProblem::DividedThenDowncast(quotient));
            }
        }
    }

    fn is_exact(&mut self, quotient: ExprId) -> bool {
        let Expr::Binary(_, dividend, divisor) = self.tree[quotient] else { return false };
        let is_scaled = self.checked.rewrites.conversions.contains_key(&divisor);
        let Some(divisor) = self.expander.constants.value(divisor).filter(|_| !is_scaled) else { return false };
        divisor.abs() == 1.0 || self.expander.constants.value(dividend).is_some_and(|it| it % divisor == 0.0)
    }
}

/// The fewest constants that multiply to `wanted`.
fn subset_with_product(constants: &[Constant], wanted: f64) -> Option<Vec<Constant>> {
    let members =
        |subset: u32| constants.iter().enumerate().filter(move |(bit, _)| subset >> bit & 1 == 1).map(|(_, &it)| it);
    let fits = |&subset: &u32| (members(subset).map(|it| it.value).product::<f64>() / wanted - 1.0).abs() < TOLERANCE;
    let smallest = (1..1 << constants.len()).filter(fits).min_by_key(|subset| subset.count_ones())?;
    Some(members(smallest).collect())
}
