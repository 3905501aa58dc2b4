//! An expression as a sum of products. `2 * sum(i in S)(3 * a[i]) - b / 4` has the factors 2 and 3 on `a[i]`, and
//! a quarter on `b`.

use super::constants::Constants;
use crate::check::Checked;
use crate::program::Program;
use crate::syntax::{Expr, ExprId, Operator};
use crate::typing::{Callee, Typing};

/// The library's functions whose result grows with their arguments, in the same unit.
const PROPORTIONAL: [&str; 10] = ["sum", "min", "max", "abs", "int2float", "floor", "ceil", "round", "deopt", "fix"];

/// Only so many of a term's constants are kept, since each subset of them is tried.
const MAX_CONSTANTS: usize = 8;

/// A number without a unit, by which a term is multiplied.
#[derive(Clone, Copy)]
pub struct Constant {
    pub expr: ExprId,
    /// Without its sign. That of a divisor is its reciprocal.
    pub value: f64,
}

#[derive(Default)]
pub struct Terms {
    /// For each product, its constants and those of the products around it.
    pub products: Vec<Vec<Constant>>,
    /// Each `div`.
    pub quotients: Vec<ExprId>,
}

pub struct Expander<'a> {
    program: &'a Program,
    typing: &'a Typing,
    checked: &'a Checked,
    pub constants: Constants<'a>,
}

impl<'a> Expander<'a> {
    pub fn new(program: &'a Program, typing: &'a Typing, checked: &'a Checked) -> Self {
        Self { program, typing, checked, constants: Constants::new(program, typing) }
    }

    /// It looks inside no `@`, and inside no explicit conversion but `entered`. Parts that are `known` are left out.
    pub fn terms(&mut self, root: ExprId, entered: Option<ExprId>, known: impl Fn(ExprId) -> bool) -> Terms {
        let mut terms = Terms::default();
        let mut pending = vec![(root, 1.0, Vec::new())];
        while let Some((expr, power, mut constants)) = pending.pop() {
            if constants.is_empty() && known(expr) {
                continue;
            }
            let parts = if self.is_product(expr) {
                let outer = constants.len();
                let operands = self.factorise(expr, power, &mut constants, &mut terms.quotients);
                if constants.len() > outer {
                    terms.products.push(constants.clone());
                }
                operands
            } else {
                self.summands(expr, entered).into_iter().map(|part| (part, power)).collect()
            };
            pending.extend(parts.into_iter().map(|(part, power)| (part, power, constants.clone())));
        }
        terms
    }

    pub fn is_product(&self, expr: ExprId) -> bool {
        matches!(self.program.tree[expr], Expr::Binary(Operator::Times | Operator::Divide | Operator::Div, ..))
            && !self.typing.is_own_operator(expr)
    }

    pub fn is_proportional_call(&self, expr: ExprId) -> bool {
        let Expr::Call(call) = &self.program.tree[expr] else { return false };
        matches!(self.typing.callee(expr), Some(Callee::Overloads(overloads)) if overloads[0].cost.is_library)
            && PROPORTIONAL.contains(&&self.program.tree.symbols[call.name.symbol])
    }

    /// Adds the constants of a product, and gives its other operands, each with its power of 1 or -1.
    fn factorise(
        &mut self,
        product: ExprId,
        power: f64,
        constants: &mut Vec<Constant>,
        quotients: &mut Vec<ExprId>,
    ) -> Vec<(ExprId, f64)> {
        let tree = &self.program.tree;
        let (mut pending, mut operands) = (vec![(product, power)], Vec::new());
        while let Some((expr, power)) = pending.pop() {
            let bare = tree.without_parentheses(expr);
            if let (&Expr::Binary(operator, left, right), true) = (&tree[bare], self.is_product(bare)) {
                quotients.extend((operator == Operator::Div).then_some(bare));
                pending.extend([(right, if operator == Operator::Times { power } else { -power }), (left, power)]);
            } else if let Some(value) = self.plain_value(expr) {
                if value != 0.0 && value != 1.0 && constants.len() < MAX_CONSTANTS {
                    constants.push(Constant { expr, value: value.powf(power) });
                }
            } else {
                operands.push((expr, power));
            }
        }
        operands
    }

    fn plain_value(&mut self, expr: ExprId) -> Option<f64> {
        if self.checked.expr(expr).has_units() { None } else { self.constants.value(expr).map(f64::abs) }
    }

    /// The parts that a factor on the whole applies to.
    fn summands(&self, expr: ExprId, entered: Option<ExprId>) -> Vec<ExprId> {
        let tree = &self.program.tree;
        match &tree[expr] {
            Expr::Call(call) if entered == Some(expr) => vec![call.arguments[1].value],
            Expr::Call(_) if self.is_proportional_call(expr) => tree.children(expr),
            _ if self.typing.is_own_operator(expr) => Vec::new(),
            &(Expr::Parenthesised(inner)
            | Expr::Prefix(Operator::Plus | Operator::Minus, inner)
            | Expr::Annotated { value: inner, .. }
            | Expr::Let { body: inner, .. }) => vec![inner],
            &Expr::Binary(Operator::Plus | Operator::Minus | Operator::Default | Operator::Concatenation, a, b) => {
                vec![a, b]
            }
            Expr::If(choice) => choice.branches.clone(),
            Expr::Array(array) => array.members.clone(),
            Expr::Comprehension(comprehension) => vec![comprehension.template],
            _ => Vec::new(),
        }
    }
}
