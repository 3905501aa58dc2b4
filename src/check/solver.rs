//! What the rules talk to. A rule says that these operands meet, or that this value goes into that type.
//!
//! The solver finds the conversions that make it so, or notes a problem. It is the one place that decides that a
//! number is rescaled. It does not know which rule asks.

use rustc_hash::FxHashMap;

use super::conversion::{Conversion, ExplicitConversion, conversion_of};
use super::problem::{Clash, ConversionProblem, Expected, Problem};
use super::relate::Relations;
use super::space::{Mixing, Subject, UnitSpace};
use super::unit_type::{Measure, Operand, Scalar, UnitType};
use crate::program::Program;
use crate::source::{Role, Span};
use crate::syntax::{Expr, ExprId, FunctionId, Operator, Tree, Variable};
use crate::typing::{Base, Type, Typing};

pub struct Solver<'a> {
    pub program: &'a Program,
    pub tree: &'a Tree,
    pub typing: &'a Typing,
    pub relations: Relations,
    /// The type of each expression before its conversion.
    pub types: Vec<UnitType>,
    pub rewrites: Rewrites,
    pub problems: Vec<Problem>,
    /// Problems of calls, each of which stands only if its variable turns out to be used as a number.
    if_numeric: Vec<(ExprId, Variable, Problem)>,
}

/// What erasure must do besides taking the unit syntax out.
#[derive(Debug, Default)]
pub struct Rewrites {
    /// The automatic conversions.
    pub conversions: FxHashMap<ExprId, Conversion>,
    pub explicit_conversions: Vec<ExplicitConversion>,
    /// Each ` div 1@kg`, ` * 1@kg` and ` - 0@coord(m)`, which only changes a unit.
    pub identities: Vec<Span>,
    /// The overload that each call was checked against.
    pub callees: FxHashMap<ExprId, FunctionId>,
    /// Overloads that MiniZinc could take for another with other units, each with its first declaration.
    pub confusable_overloads: FxHashMap<FunctionId, FunctionId>,
    /// The calls of our own one-argument `global_cardinality`.
    pub cardinality_calls: Vec<ExprId>,
}

impl<'a> Solver<'a> {
    pub fn new(program: &'a Program, typing: &'a Typing, relations: Relations, problems: Vec<Problem>) -> Self {
        let types = vec![UnitType::Unknown; program.tree.exprs.len()];
        Self {
            program,
            tree: &program.tree,
            typing,
            relations,
            types,
            rewrites: Rewrites::default(),
            problems,
            if_numeric: Vec::new(),
        }
    }

    pub fn space(&self) -> &UnitSpace {
        &self.relations.space
    }

    pub fn type_of(&self, expr: ExprId) -> &UnitType {
        &self.types[expr.index()]
    }

    /// An expression that has been checked.
    pub fn operand(&self, expr: ExprId) -> Operand {
        Operand { expr, ty: self.type_of(expr).clone() }
    }

    /// MiniZinc's type of the numbers in an expression.
    pub fn base_of(&self, expr: ExprId) -> Base {
        self.typing.expr(expr).leaf_base().unwrap_or(Base::Int)
    }

    pub fn subject(&self, expr: ExprId) -> Subject {
        Subject::of(self.program, self.typing, expr)
    }

    /// The measure of a value that is used as a number.
    pub fn as_number(&mut self, measure: &Measure) -> Measure {
        self.relations.numeric.as_number(measure)
    }

    /// Gives the type of what has failed, which fits everything, so that no other problem follows from it.
    pub fn report(&mut self, problem: impl Into<Problem>) -> UnitType {
        self.problems.push(problem.into());
        UnitType::Error
    }

    pub fn report_clash(&mut self, clash: impl Into<Clash>, got: ExprId, expected: Expected) -> UnitType {
        self.report(Problem::Clash { clash: clash.into(), got, expected })
    }

    pub fn report_if_numeric(&mut self, call: ExprId, variable: Variable, problem: Problem) {
        self.if_numeric.push((call, variable, problem));
    }

    /// For the end, when every body has been checked.
    pub fn report_numeric_variables(&mut self) {
        self.if_numeric.retain(|&(_, variable, _)| self.relations.numeric.contains(variable));
        self.if_numeric.dedup_by_key(|&mut (call, ..)| call);
        self.problems.extend(self.if_numeric.drain(..).map(|(.., problem)| problem));
    }

    /// The type of an expression that MiniZinc should refuse, given those of its parts.
    /// Should MiniZinc take it after all, units in it would have gone unchecked, so that is an error.
    pub fn unknown<'t>(&mut self, expr: ExprId, parts: impl IntoIterator<Item = &'t UnitType>) -> UnitType {
        let (mut has_error, mut has_units) = (false, false);
        for part in parts {
            has_error |= part.has_error();
            has_units |= self.relations.numeric.has_units_as_number(part);
        }
        match (has_error, has_units) {
            (true, _) => UnitType::Error,
            (false, true) => self.report(Problem::CannotTell(self.tree.span(expr))),
            (false, false) => UnitType::Unknown,
        }
    }

    /// Brings the operands into one unit, and gives their common type.
    pub fn meet(&mut self, operands: &[Operand], mixing: Mixing) -> UnitType {
        let common = self.common_type(operands, mixing);
        let mut convert = |operand: &Operand| self.convert(operand, &common, Expected::Operand(operand.expr));
        if mixing == Mixing::Allowed || operands.iter().all(&mut convert) { common } else { UnitType::Error }
    }

    /// The type in which the operands meet, with nothing converted yet.
    pub fn common_type(&mut self, operands: &[Operand], mixing: Mixing) -> UnitType {
        let mut common = UnitType::Scalar(Scalar::BOTTOM);
        // The operand that the unit so far came from.
        let mut leader: Option<ExprId> = None;
        for operand in operands {
            match self.relations.join(&common, &operand.ty, mixing) {
                Ok(joined) => common = joined,
                Err(clash) => {
                    let expected = Expected::Operand(leader.unwrap_or(operands[0].expr));
                    return self.report_clash(clash, operand.expr, expected);
                }
            }
            if leader.is_none() && operand.ty.has_measures() {
                leader = Some(operand.expr);
            }
        }
        common
    }

    /// Downcasts a value, or reports why not.
    pub fn convert(&mut self, value: &Operand, to: &UnitType, expected: Expected) -> bool {
        match self.relations.downcast(&value.ty, to) {
            Ok(None) => true,
            Ok(Some(conversion)) => self.apply(value.expr, to, conversion),
            Err(clash) => {
                self.report_clash(clash, value.expr, expected);
                false
            }
        }
    }

    /// Records the downcast of a value, or reports why it cannot be made.
    pub fn apply(&mut self, value: ExprId, to: &UnitType, conversion: Conversion) -> bool {
        let outcome = if self.program.role(self.tree.span(value)) == Role::Data {
            Err(ConversionProblem::InData { value, to: to.clone() })
        } else if conversion.leaves_64_bits() {
            Err(ConversionProblem::FactorTooLarge(value))
        } else {
            self.distribute(value, conversion, to)
        };
        outcome.map_err(|problem| self.report(problem)).is_ok()
    }

    /// Takes a conversion down to the members of whatever is written in place: `{a, b}` becomes `{60 * a, 60 * b}`.
    /// Only so can a set be rescaled, and only a literal or comprehension may initialise an array over an enum.
    fn distribute(&mut self, expr: ExprId, conversion: Conversion, to: &UnitType) -> Result<(), ConversionProblem> {
        let mut pending = vec![(expr, conversion)];
        while let Some((expr, conversion)) = pending.pop() {
            let mut each = |parts: &[ExprId], conversion: &Conversion| {
                pending.extend(parts.iter().map(|&part| (part, conversion.clone())));
            };
            match (&self.tree[expr], &conversion) {
                (_, Conversion::Number(_)) => self.record(expr, conversion),
                (
                    &(Expr::Parenthesised(inner)
                    | Expr::Annotated { value: inner, .. }
                    | Expr::WithUnit { value: inner, .. }
                    | Expr::Let { body: inner, .. }),
                    _,
                ) => each(&[inner], &conversion),
                (Expr::If(choice), _) => each(&choice.branches, &conversion),
                (&Expr::Binary(Operator::Concatenation, left, right), Conversion::Array(_)) => {
                    each(&[left, right], &conversion)
                }
                (Expr::Array(array), Conversion::Array(member)) => each(&array.members, member),
                (Expr::Set(members), Conversion::Array(member)) => each(members, member),
                (Expr::Comprehension(it), Conversion::Array(member)) => each(&[it.template], member),
                (Expr::Set(members), &Conversion::Set(scale)) => each(members, &Conversion::Number(scale)),
                (Expr::Comprehension(it), &Conversion::Set(scale)) => each(&[it.template], &Conversion::Number(scale)),
                (&Expr::Range(low, high), &Conversion::Set(scale)) => {
                    let ends: Vec<ExprId> = low.into_iter().chain(high).collect();
                    self.refuse_bare_end(expr, &ends, to)?;
                    each(&ends, &Conversion::Number(scale));
                }
                (Expr::Fields(members), Conversion::Fields(fields)) => {
                    for &(field, member) in members {
                        conversion_of(fields, field).into_iter().for_each(|conversion| each(&[member], conversion));
                    }
                }
                _ if conversion.rescales_a_set() => {
                    return Err(ConversionProblem::NamedSet { set: expr, to: to.clone() });
                }
                _ if may_be_absent_record(self.typing.expr(expr)) => {
                    return Err(ConversionProblem::OptionalRecord(expr));
                }
                _ => self.record(expr, conversion),
            }
        }
        Ok(())
    }

    /// A literal end has only borrowed the other end's unit, and may be meant in the new one.
    fn refuse_bare_end(&self, range: ExprId, ends: &[ExprId], to: &UnitType) -> Result<(), ConversionProblem> {
        let is_bare = |&&end: &&ExprId| self.type_of(end).leaf().is_some_and(|end| end.measure.is_plain());
        match ends.iter().find(is_bare) {
            Some(&end) if self.type_of(range).has_units() => {
                Err(ConversionProblem::AmbiguousEnd { end, range, to: to.clone() })
            }
            _ => Ok(()),
        }
    }

    fn record(&mut self, expr: ExprId, conversion: Conversion) {
        if self.type_of(expr).has_measures() {
            let conversion = match self.rewrites.conversions.remove(&expr) {
                Some(earlier) => earlier.then(conversion),
                None => conversion,
            };
            self.rewrites.conversions.insert(expr, conversion);
        }
    }
}

fn may_be_absent_record(ty: &Type) -> bool {
    ty.any_part(&mut |part| matches!(part, Type::Fields(fields) if fields.is_opt))
}
