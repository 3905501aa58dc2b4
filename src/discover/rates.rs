//! Where a number can be given another kind, by something that erases to nothing.

use crate::check::problem::Expected;
use crate::check::unknowns::{Force, UnitEquation};
use crate::program::Program;
use crate::syntax::{Expr, ExprId, Operator, Tree};
use crate::typing::{Base, Type, Typing};

#[derive(Clone, Copy, Debug)]
pub struct Rate {
    /// What it is written after.
    pub operand: ExprId,
    pub form: Form,
    pub needs_parentheses: bool,
    /// It goes between the operand and a suffix, so parentheses must hold it together with the operand.
    pub is_enclosed: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Form {
    /// `card(S)@job`, for what is plain by itself.
    Suffix,
    /// `7@(day/week) * weeks`, where the model has a factor already.
    Factor,
    /// `days div 7@(day/week)`
    Divisor,
    /// `i * 1@(job/oven)`
    Product,
    /// `i div 1@(oven/job)`, since `<> * 1` would be 1.
    Quotient,
}

impl Rate {
    /// Whether the model has the rate as a number already, which only lacks its unit.
    pub fn is_weight(&self) -> bool {
        matches!(self.form, Form::Factor | Form::Divisor)
    }

    /// One that would make an equation hold.
    pub fn for_equation(program: &Program, typing: &Typing, equation: &UnitEquation) -> Option<Self> {
        let tree = &program.tree;
        let has_suffix = matches!(equation.site.expected, Expected::Suffix(_));
        if equation.force != Force::Value && !has_suffix {
            return None;
        }
        let operand = source_of_unit(
            tree,
            if has_suffix { tree.without_parentheses(equation.site.value) } else { equation.site.value },
        );
        if let Some((operand, form)) = literal_factor(tree, operand).filter(|_| !has_suffix) {
            return Some(Self { operand, form, needs_parentheses: false, is_enclosed: false });
        }
        let ty = typing.expr(operand);
        let is_single = matches!(
            tree[operand],
            Expr::Name(_) | Expr::Lookup { .. } | Expr::Access(..) | Expr::Parenthesised(_) | Expr::Call(_)
        );
        if equation.got.is_one() && is_single && ty.leaf_base().is_some_and(|base| base.is_int() || base.is_number()) {
            return Some(Self { operand, form: Form::Suffix, needs_parentheses: false, is_enclosed: false });
        }
        let needs_parentheses = match tree[operand] {
            // It has a rate already.
            Expr::Binary(_, _, last) if matches!(tree[last], Expr::WithUnit { .. }) => return None,
            Expr::Binary(operator, ..) => !is_multiplicative(operator),
            Expr::If(_) => false,
            _ if is_single => false,
            _ => return None,
        };
        // A factor would turn an enum or a Boolean into an int.
        let form = match ty {
            Type::Scalar(number) if number.base.is_number() && !number.is_opt => Form::Product,
            Type::Scalar(number) if number.base == Base::Int => Form::Quotient,
            _ => return None,
        };
        (!binds_tighter_than_product(tree, equation)).then_some(Self {
            operand,
            form,
            needs_parentheses,
            is_enclosed: has_suffix && operand == equation.site.value,
        })
    }
}

/// The part that gives a value its unit: the `i` of `i + 1`, of `1..i` and of `[i | ...]`.
fn source_of_unit(tree: &Tree, mut value: ExprId) -> ExprId {
    loop {
        value = match &tree[value] {
            &(Expr::Binary(Operator::Plus | Operator::Minus, left, right) | Expr::Range(Some(left), Some(right))) => {
                match (tree.literal(left), tree.literal(right)) {
                    (None, Some(_)) => left,
                    (Some(_), None) => right,
                    _ => return value,
                }
            }
            &Expr::Prefix(Operator::Minus, inner) => inner,
            Expr::Comprehension(comprehension) => comprehension.template,
            _ => return value,
        };
    }
}

/// A whole number above 1 that scales all of a value.
fn literal_factor(tree: &Tree, mut value: ExprId) -> Option<(ExprId, Form)> {
    let is_weight = |expr: ExprId| matches!(tree[expr], Expr::Int(Some(number)) if number > 1);
    loop {
        value = match &tree[value] {
            &Expr::Binary(Operator::Times, _, last) if is_weight(last) => return Some((last, Form::Factor)),
            &Expr::Binary(Operator::Divide | Operator::Div, _, last) if is_weight(last) => {
                return Some((last, Form::Divisor));
            }
            &Expr::Binary(Operator::Times | Operator::Divide | Operator::Div, first, _) if is_weight(first) => {
                return Some((first, Form::Factor));
            }
            &Expr::Binary(Operator::Times | Operator::Divide | Operator::Div, first, _) => first,
            &Expr::Parenthesised(inner) => source_of_unit(tree, inner),
            Expr::Call(call) if &tree.symbols[call.name.symbol] == "sum" && call.arguments.len() == 1 => {
                source_of_unit(tree, call.arguments[0].value)
            }
            _ => return None,
        };
    }
}

fn is_multiplicative(operator: Operator) -> bool {
    matches!(operator, Operator::Times | Operator::Divide | Operator::Div | Operator::Mod)
}

/// In `a mod n`, a rate after `n` would multiply the remainder. A right operand stands just before its operation.
fn binds_tighter_than_product(tree: &Tree, equation: &UnitEquation) -> bool {
    let value = equation.site.value;
    let is_in_power = matches!(equation.site.expected, Expected::Operand(whole) if whole != value && matches!(tree[whole], Expr::Binary(Operator::Power, ..)));
    let is_right_operand = match tree.exprs.get(value.index() + 1) {
        Some(&Expr::Binary(operator, _, right)) => {
            right == value && (is_multiplicative(operator) || operator == Operator::Default)
        }
        _ => false,
    };
    is_in_power || is_right_operand
}
