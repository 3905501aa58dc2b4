//! What can be wrong with a program's units, as data. The words and the fixes are in `explain`.

use super::space::Cancellation;
use super::unit_type::{Measure, UnitType};
use crate::source::Span;
use crate::syntax::{BindingId, ExprId, Field, FunctionId, Name, TypeId, Variable};
use crate::typing::{Base, Candidate, Rounding};
use crate::units::Unit;

#[derive(Clone, Debug)]
pub enum Problem {
    /// A value does not go where it stands.
    Clash {
        clash: Clash,
        got: ExprId,
        expected: Expected,
    },
    /// No overload takes the units of a call. With the `reordering`, one would.
    Call {
        call: ExprId,
        nearest: Candidate,
        arguments: Vec<ExprId>,
        failure: Box<Failure>,
        reordering: Option<Reordered>,
    },
    /// A part that MiniZinc should refuse is combined with a unit.
    CannotTell(Span),
    TypeTooLarge(Span),
    PowerTooLarge(Span),
    Arithmetic(ArithmeticProblem),
    Conversion(ConversionProblem),
    Function(FunctionProblem),
    Annotation(AnnotationProblem),
    Columns(ColumnProblem),
    Inference(InferenceProblem),
}

/// In a table with a unit for each column.
#[derive(Clone, Debug)]
pub enum ColumnProblem {
    UnknownStart(Span),
    Count { span: Span, columns: usize, units: usize },
    OutOfRange(ExprId),
    NotNamed(ExprId),
    UsedWhole(ExprId),
}

#[derive(Clone, Debug)]
pub enum InferenceProblem {
    /// A declaration whose unit would decide a conversion, with the one that its uses suggest.
    AmbiguousSlot {
        span: Span,
        ty: Option<TypeId>,
        suggested: Measure,
    },
    /// The same for a literal.
    AmbiguousLiteral(ExprId, Measure),
    /// A call brings such a unit to a function that has a literal or a local of that unit.
    AmbiguousInBody {
        call: ExprId,
        inner: Span,
        unit: Unit,
    },
    /// A comparison of something with itself.
    IdenticalSides(ExprId),
    /// A lookup that has one name twice, where another from the same list stands ready.
    RepeatedIndex {
        lookup: ExprId,
        repeated: BindingId,
        other: BindingId,
    },
    UnusedGenerator {
        unused: BindingId,
        used: BindingId,
    },
}

#[derive(Clone, Debug)]
pub enum ArithmeticProblem {
    PositionsAdded {
        left: ExprId,
        right: ExprId,
    },
    PositionMisused(ExprId, Misuse),
    /// An optional operand that would have to be converted, where MiniZinc reads an absent one as 0 or 1.
    MayBeAbsent(ExprId),
    PowerNeedsPlain {
        operand: ExprId,
        exponent: ExprId,
    },
    OddPower(ExprId),
}

/// What cannot be done to a position.
#[derive(Clone, Copy, Debug)]
pub enum Misuse {
    Negated,
    SubtractedFromDifference,
    Dividend,
    Divisor,
    Factor,
    Raised,
    Radicand,
}

/// The units allow a conversion, but it cannot be made or deserves a second look.
#[derive(Clone, Debug)]
pub enum ConversionProblem {
    FactorTooLarge(ExprId),
    InData {
        value: ExprId,
        to: UnitType,
    },
    NamedSet {
        set: ExprId,
        to: UnitType,
    },
    AmbiguousEnd {
        end: ExprId,
        range: ExprId,
        to: UnitType,
    },
    OptionalRecord(ExprId),
    /// `value` would be converted, and `anonymous` is a `_` in it.
    AroundAnonymous {
        value: ExprId,
        anonymous: ExprId,
    },
    FieldsInType(ExprId),
    NotConvertible(ExprId, Rounding),
    Beyond32Bits {
        site: ExprId,
        factor: i64,
        has_literal_bounds: bool,
    },
    /// The `constants` multiply to the `factor` of a conversion, or to its reciprocal.
    FactorByHand {
        converted: ExprId,
        factor: (i64, i64),
        constants: Vec<ExprId>,
    },
    /// A `div` whose result is then converted to a smaller unit.
    DividedThenDowncast(ExprId),
    /// `term` is added to a position whose conversion adds as much.
    OffsetByHand {
        converted: ExprId,
        term: ExprId,
    },
    /// A plain number above 1 that is converted to a unit such as `percent`.
    BareBesideScale(ExprId, Unit),
    /// A percentage of a plain number, which is still a percentage.
    ExposedShare {
        value: ExprId,
        unit: Unit,
        exposure: Exposure,
    },
    /// `share@percent`, where `share` could be a fraction.
    PlainAsProportion(ExprId, Unit),
    LeftOver {
        span: Span,
        unit: Unit,
        exposure: Exposure,
    },
    /// `product` is `factor * other`, in either order.
    ConvertedTwice {
        product: ExprId,
        factor: ExprId,
        other: ExprId,
    },
}

/// How the number of a value gets out without its unit.
#[derive(Clone, Copy, Debug)]
pub enum Exposure {
    Shown,
    Rounded,
    Declared,
}

#[derive(Clone, Debug)]
pub enum FunctionProblem {
    NoSignature { name: Name, argument: ExprId },
    UnboundVariable(FunctionId, Variable),
    ImplicitArgument(BindingId),
    OverloadsDifferInUnits { second: FunctionId, first: FunctionId },
    ReifiedDiffersInUnits { reified: FunctionId, predicate: FunctionId },
    CardinalityNeedsEnum(ExprId),
    NeedsOneUnit { name: Name, argument: ExprId },
}

/// A fault in a `unit` item, or in a unit as it is written.
#[derive(Clone, Debug)]
pub enum AnnotationProblem {
    Unknown {
        name: Name,
        is_dimension: bool,
    },
    DeclaredTwice {
        again: Name,
        first: Name,
    },
    Cycle(Name),
    NotADimension(Span, String),
    OtherDimension {
        definition: ExprId,
        dimension: Name,
        expected: Unit,
        got: Unit,
    },
    NotADefinition(ExprId),
    FactorNotPositive(ExprId),
    PowerNotLiteral(ExprId),
    NotArithmetic(ExprId),
    NotAnOrigin(ExprId),
    /// `@celsius`, which could be a position or a difference.
    HasOrigin(ExprId, Unit),
    CompoundCoordinate(ExprId, Unit),
    CoordinateInProduct(ExprId),
    NotAUnit(ExprId),
    VariableOutsideFunction(ExprId),
    NotANumber(Span),
    MissingParentheses(Span),
    /// `2@m^2`
    PowerAfterUnit {
        power: ExprId,
        base: ExprId,
        unit: ExprId,
    },
    OfNeedsEnum {
        set: Span,
        keyword: Span,
    },
    InData(Span),
}

/// Why two types do not go together.
#[derive(Clone, Debug)]
pub enum Clash {
    Units {
        expected: Measure,
        got: Measure,
        part: Part,
    },
    /// Under inference, an array over one enum stands for an array over another.
    Enums {
        expected: BindingId,
        got: BindingId,
    },
    /// A float factor where an int is required.
    FloatForInt,
    Cancels(Cancellation),
    /// In a product that a signature asks for.
    PowerTooLarge,
    /// They differ as plain MiniZinc types, or one is unknown.
    Shape,
}

/// Where in a value two units differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Value,
    Index,
    Field(Field),
}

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

/// Why the arguments of a call do not fit one signature.
#[derive(Clone, Debug)]
pub struct Failure {
    pub clash: Clash,
    /// The parameter that refuses its argument. `None` if it is the result that has no unit.
    pub position: Option<usize>,
    /// The variables of that parameter that other arguments bound, each with the first of those parameters.
    pub bound_by: Vec<(Variable, usize)>,
    pub plain_because: Option<PlainBecause>,
    /// How many arguments do fit.
    pub fitting: usize,
}

/// How the arguments of a call would fit.
#[derive(Clone, Copy, Debug)]
pub struct Reordered {
    pub by: Reordering,
    /// They fit only once some are converted, which may be chance.
    pub converts: bool,
}

/// Another order for the arguments of a call, by their positions.
#[derive(Clone, Copy, Debug)]
pub enum Reordering {
    Swap(usize, usize),
    /// The others keep their order.
    Move {
        from: usize,
        to: usize,
    },
}

impl Reordering {
    pub fn applied_to<T: Clone>(self, arguments: &[T]) -> Vec<T> {
        let mut reordered = arguments.to_vec();
        match self {
            Self::Swap(first, second) => reordered.swap(first, second),
            Self::Move { from, to } => {
                let moved = reordered.remove(from);
                reordered.insert(to, moved);
            }
        }
        reordered
    }
}

/// Why a parameter with a variable in it takes only a plain number.
#[derive(Clone, Copy, Debug)]
pub enum PlainBecause {
    UsedAsNumber(Variable),
    /// What the `$$E` stands for is no unit.
    NotCounted(Variable, Base),
}

impl Failure {
    pub fn new(clash: Clash, position: Option<usize>, fitting: usize) -> Self {
        Self { clash, position, bound_by: Vec::new(), plain_because: None, fitting }
    }
}

impl Clash {
    pub fn units(expected: &Measure, got: &Measure) -> Self {
        Self::Units { expected: expected.clone(), got: got.clone(), part: Part::Value }
    }

    pub fn in_part(self, part: Part) -> Self {
        match self {
            Self::Units { expected, got, part: Part::Value } => Self::Units { expected, got, part },
            other => other,
        }
    }
}

impl From<Cancellation> for Clash {
    fn from(cancellation: Cancellation) -> Self {
        Self::Cancels(cancellation)
    }
}

macro_rules! topics {
    ($($variant:ident: $topic:ty),*) => {$(
        impl From<$topic> for Problem {
            fn from(problem: $topic) -> Self {
                Self::$variant(problem)
            }
        }
    )*};
}

topics!(Arithmetic: ArithmeticProblem, Conversion: ConversionProblem, Function: FunctionProblem, Annotation: AnnotationProblem,
    Columns: ColumnProblem,
    Inference: InferenceProblem);
