//! What the rules talk to. A rule says that these operands meet, or that this value goes into that type.
//!
//! The solver finds the conversions that make it so, or notes a problem. It is the one place that decides that a
//! number is rescaled. It does not know which rule asks.

use super::conversion::Conversion;
use super::distribute::Distributor;
use super::problem::{Clash, ConversionProblem, Expected, Problem};
use super::relate::Relations;
use super::rewrites::Rewrites;
use super::space::{Mixing, Subject, UnitSpace};
use super::unit_type::{Measure, Operand, Place, Scalar, UnitType};
use super::unknowns::Site;
use crate::program::Program;
use crate::source::Role;
use crate::syntax::{ExprId, Tree, Variable};
use crate::typing::{Base, Typing};
use crate::units::Unit;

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
            self.prefer_plain(expr, part);
            has_error |= part.has_error();
            has_units |= self.relations.numeric.has_units_as_number(part);
        }
        match (has_error, has_units) {
            (true, _) => UnitType::Error,
            (false, true) => self.report(Problem::CannotTell(self.tree.span(expr))),
            (false, false) => UnitType::Unknown,
        }
    }

    /// For a value that goes where units are not followed.
    pub fn prefer_plain(&mut self, value: ExprId, ty: &UnitType) {
        self.relations.prefer_plain(ty, &Unit::ONE, Site { value, expected: Expected::Operand(value) });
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
        match self.relations.downcast(&value.ty, to, Site { value: value.expr, expected }) {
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
            Distributor { typing: self.typing, tree: self.tree, types: &self.types, to }.distribute(value, conversion)
        };
        match outcome {
            Ok(parts) => {
                for (part, conversion) in parts {
                    self.note_if_plain(part, to);
                    self.record(part, conversion);
                }
                true
            }
            Err(problem) => {
                self.report(problem);
                false
            }
        }
    }

    fn note_if_plain(&mut self, value: ExprId, to: &UnitType) {
        let is_plain = matches!(self.type_of(value), UnitType::Scalar(it) if it.measure.settled().is_plain());
        let scale =
            to.leaf().and_then(|leaf| leaf.measure.unit()).filter(|it| is_plain && self.space().units.is_scale(it));
        if let Some(scale) = scale.filter(|_| !self.rewrites.conversions.contains_key(&value)) {
            self.rewrites.plain_to_scale.push((value, scale.clone()));
        }
    }

    /// A factor leaves a `0` as it is, but an offset does not.
    fn record(&mut self, expr: ExprId, conversion: Conversion) {
        let has_offset = conversion.has_offset();
        let moves = |number: &Scalar, place: Place| {
            number.measure != Measure::Free || has_offset && place == Place::Value && number.base.is_number()
        };
        if self.type_of(expr).any_scalar(moves) {
            let conversion = match self.rewrites.conversions.remove(&expr) {
                Some(earlier) => earlier.then(conversion),
                None => conversion,
            };
            // A float that was simplified may go straight back, as in `1 + tax + toll`.
            if !matches!(conversion, Conversion::Number(it) if !it.operand_is_int && it.terms() == Some([1, 0, 1])) {
                self.rewrites.conversions.insert(expr, conversion);
            }
        }
    }
}
