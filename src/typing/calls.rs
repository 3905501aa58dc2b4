//! What a call means, and its type.

use std::rc::Rc;

use super::instantiate::result_type;
use super::overloads::Candidate;
use super::precedence::Precedence;
use super::resolver::Query;
use super::spelling::operator_name;
use super::types::{Base, Scalar, Type};
use super::{Typer, operators};
use crate::syntax::{Argument, BindingId, BindingKind, Call, Expr, ExprId, Operator, Symbol};

#[derive(Clone, Debug)]
pub enum Callee {
    /// The overloads that fit, the best first.
    Overloads(Rc<[Candidate]>),
    Builtin(Builtin),
    /// `C(x)`, or `C^-1(e)`, for an enum defined as `C(S)`.
    Constructor {
        binding: BindingId,
        is_inverse: bool,
    },
    /// `floor(u, e)` and its kin, whose first argument is no value.
    Conversion(Rounding),
    /// None of the model's own overloads fits.
    Mismatched,
    /// A solver's own predicate, or a slip that MiniZinc will report.
    Undeclared,
}

/// The built-ins that no signature can describe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// `'+'(a, b)`
    Operator(Operator),
    Pow {
        /// Named arguments put the exponent first.
        is_swapped: bool,
    },
    Sqrt,
    Row,
    Col,
    /// `array1d` to `array6d`, with index sets.
    Reshape,
    /// `arrayXd`
    ReshapeLike,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    Floor,
    Ceil,
    Round,
    Float,
}

impl Rounding {
    const ALL: [Self; 4] = [Self::Floor, Self::Ceil, Self::Round, Self::Float];

    pub fn name(self) -> &'static str {
        match self {
            Self::Floor => "floor",
            Self::Ceil => "ceil",
            Self::Round => "round",
            Self::Float => "float",
        }
    }
}

impl Builtin {
    /// `array1d` to `array6d`, and `arrayXd`, whose last argument holds the members.
    pub fn is_reshaping(name: &str) -> bool {
        matches!(name.as_bytes(), [b'a', b'r', b'r', b'a', b'y', b'1'..=b'6' | b'X', b'd'])
    }

    fn called(name: &str, arguments: &[Type], is_swapped: bool) -> Option<Self> {
        let is_scalar = |argument: &Type| matches!(argument, Type::Scalar(_) | Type::Unknown);
        Some(match (name, arguments) {
            ("pow", [first, _]) if is_scalar(first) => Self::Pow { is_swapped },
            ("sqrt", [radicand]) if is_scalar(radicand) => Self::Sqrt,
            ("row", [array, _]) if !is_scalar(array) => Self::Row,
            ("col", [array, _]) if !is_scalar(array) => Self::Col,
            ("arrayXd", [_, _]) => Self::ReshapeLike,
            (_, [_, _, ..]) if Self::is_reshaping(name) => Self::Reshape,
            // `'..o'` and its kin are the ranges with one end.
            _ if Operator::spelt(name.trim_matches('o')) == Some(Operator::Range) => Self::Operator(Operator::Range),
            (_, [_] | [_, _]) => Self::Operator(Operator::spelt(name)?),
            _ => return None,
        })
    }

    fn result(self, arguments: &[Type]) -> Type {
        let reshaped = |indices: Vec<Base>, members: &Type| {
            members.as_array().map_or(Type::Unknown, |members| Type::array(indices, members.element.clone()))
        };
        match (self, arguments) {
            (Self::Operator(Operator::Range), ends) => {
                operators::set_of(&ends.iter().fold(Type::BOTTOM, |common, end| common.join(end)))
            }
            (Self::Operator(operator), [operand]) => operators::prefix(operator, operand),
            (Self::Operator(operator), [left, right]) => operators::binary(operator, left, right),
            (Self::Pow { .. }, [left, right]) => operators::arithmetic(left, right),
            (Self::Sqrt, [radicand]) => operators::arithmetic(radicand, &Type::of(Base::Float)),
            (Self::Row, [array, index]) => operators::lookup(array, &[Some(index.clone()), None]),
            (Self::Col, [array, index]) => operators::lookup(array, &[None, Some(index.clone())]),
            (Self::ReshapeLike, [shape, members]) if let Some(shape) = shape.as_array() => {
                reshaped(shape.indices.clone(), members)
            }
            (Self::Reshape, [sets @ .., members]) => {
                reshaped(sets.iter().map(|set| set.leaf_base().unwrap_or(Base::Int)).collect(), members)
            }
            _ => Type::Unknown,
        }
    }
}

impl Typer<'_> {
    pub(super) fn call(&mut self, expr: ExprId, call: &Call) -> Type {
        let (callee, ty) = match self.rounding_of(call) {
            Some(rounding) => self.conversion_or_own_function(call, rounding),
            None => {
                self.type_all(call.arguments.iter().map(|argument| argument.value));
                self.resolve_call(call)
            }
        };
        self.callees.insert(expr, callee);
        ty
    }

    /// The arguments have been typed.
    fn resolve_call(&mut self, call: &Call) -> (Callee, Type) {
        let candidates = self.candidates(call.name.symbol, &call.arguments);
        if let Some(special) = self.constructor(call).or_else(|| self.builtin(call))
            && !candidates.first().is_some_and(|best| self.goes_before_built_in(best, &call.arguments))
        {
            return special;
        }
        match candidates[..] {
            [] if self.program.has_own_function(call.name.symbol) => (Callee::Mismatched, Type::Unknown),
            [] => (Callee::Undeclared, Type::Unknown),
            _ => {
                let ty = self.result_of_best(&candidates, &call.arguments);
                (Callee::Overloads(candidates), ty)
            }
        }
    }

    fn candidates(&mut self, name: Symbol, arguments: &[Argument]) -> Rc<[Candidate]> {
        let arguments = arguments.iter().map(|it| (it.name, self.exprs[it.value.index()].clone())).collect();
        let query = Query { name, arguments };
        self.resolver.recall(&query).unwrap_or_else(|| {
            let functions = self.program.overloads(name).iter();
            let overloads: Vec<_> = functions.filter_map(|&it| Some((it, self.signature(it)?))).collect();
            self.resolver.resolve(query, &overloads)
        })
    }

    fn result_of_best(&mut self, candidates: &[Candidate], arguments: &[Argument]) -> Type {
        let best = &candidates[0];
        let Some(signature) = self.signature(best.function) else { return Type::Unknown };
        let arguments: Vec<&Type> = arguments.iter().map(|argument| &self.exprs[argument.value.index()]).collect();
        let is_guess = candidates.len() > 1 && arguments.iter().any(|argument| argument.has_unknown());
        if is_guess && !best.cost.is_library { Type::Unknown } else { result_type(best, &signature, &arguments) }
    }

    fn builtin(&self, call: &Call) -> Option<(Callee, Type)> {
        let symbols = &self.tree.symbols;
        let arguments: Vec<Type> = call.arguments.iter().map(|it| self.exprs[it.value.index()].clone()).collect();
        let is_swapped = call.arguments.get(1).and_then(|second| second.name).is_some_and(|name| &symbols[name] == "x");
        let builtin = Builtin::called(&symbols[call.name.symbol], &arguments, is_swapped)?;
        Some((Callee::Builtin(builtin), builtin.result(&arguments)))
    }

    fn constructor(&mut self, call: &Call) -> Option<(Callee, Type)> {
        let name = &self.tree.symbols[call.name.symbol];
        let inverted = name.strip_suffix("^-1");
        let binding = self.program.global(self.tree.symbols.get(inverted.unwrap_or(name))?)?;
        let (&BindingKind::Constructor { of, .. }, [argument]) = (&self.tree[binding].kind, &call.arguments[..]) else {
            return None;
        };
        let callee = Callee::Constructor { binding, is_inverse: inverted.is_some() };
        let Type::Set(inner) = self.binding_type(binding) else { return Some((callee, Type::Unknown)) };
        let base = if inverted.is_some() { inner.base } else { Base::Enum(of) };
        Some((callee, self.exprs[argument.value.index()].map(&|given| Scalar { base, ..given })))
    }

    /// The type of an operation that the model has overloaded for these operands, which have been typed.
    pub(super) fn own_operator(&mut self, expr: ExprId, operands: &[ExprId]) -> Option<Type> {
        if self.resolver.own_operators.is_empty() {
            return None;
        }
        let name = operator_name(self.program, expr).filter(|name| self.resolver.own_operators.contains(name))?;
        let arguments: Vec<Argument> = operands.iter().map(|&value| Argument { name: None, value }).collect();
        let candidates = self.candidates(name, &arguments);
        let best = candidates.iter().find(|it| !it.cost.is_library)?.clone();
        let best: Rc<[Candidate]> = self.goes_before_built_in(&best, &arguments).then(|| [best].into())?;
        let ty = self.result_of_best(&best, &arguments);
        self.callees.insert(expr, Callee::Overloads(best));
        Some(ty)
    }

    /// Whether MiniZinc prefers one of the model's functions to the built-in of its name.
    fn goes_before_built_in(&mut self, own: &Candidate, arguments: &[Argument]) -> bool {
        let Some(signature) = self.signature(own.function).filter(|_| !own.cost.is_library) else { return false };
        let given: Vec<&Type> = arguments.iter().map(|argument| &self.exprs[argument.value.index()]).collect();
        let name = &self.tree.symbols[self.tree[own.function].name.symbol];
        let operator = Operator::spelt(name);
        if operator.is_some_and(|operator| !operators::takes(operator, &given)) {
            return true;
        }
        let least_base = match (operator, name) {
            (Some(Operator::Divide), _) | (_, "sqrt") => Base::Float,
            (Some(Operator::Plus | Operator::Minus | Operator::Times | Operator::Div | Operator::Mod), _)
            | (Some(Operator::Power), _)
            | (_, "pow") => Base::Int,
            _ => Base::Bottom,
        };
        let built_in = Precedence::of_built_in(&given, least_base);
        !own.cost.is_doubtful && !built_in.is_narrower_than(&Precedence::of(own, &signature, &given))
    }

    fn rounding_of(&self, call: &Call) -> Option<Rounding> {
        let [Argument { name: None, .. }, Argument { name: None, .. }] = call.arguments[..] else { return None };
        Rounding::ALL.into_iter().find(|rounding| rounding.name() == &self.tree.symbols[call.name.symbol])
    }

    /// A call that fits one of the model's own functions, such as a `round(x, digits)`, calls that function.
    fn conversion_or_own_function(&mut self, call: &Call, rounding: Rounding) -> (Callee, Type) {
        let (first, operand) = (call.arguments[0].value, call.arguments[1].value);
        let operand = self.type_expr(operand);
        let names = self.tree.descendants(first).filter_map(|part| match self.tree[part] {
            Expr::Name(name) => self.program.unit_named(name, self.tree.span(part)).map(|_| part),
            _ => None,
        });
        let unit_names: Vec<ExprId> = names.collect();
        let could_be_value = unit_names.iter().all(|&name| self.program.meaning(name).is_some());
        if could_be_value && self.program.has_own_function(call.name.symbol) {
            self.type_expr(first);
            if unit_names.is_empty() || !self.candidates(call.name.symbol, &call.arguments).is_empty() {
                return self.resolve_call(call);
            }
        }
        self.suffixes.push(first);
        let base = if rounding == Rounding::Float { Base::Float } else { Base::Int };
        (Callee::Conversion(rounding), operand.map(&|number| Scalar { base, ..number }))
    }
}
