//! What the `unit` items declare, and what a unit expression means.

use rustc_hash::FxHashMap;

use super::numbers::exact_value;
use crate::check::problem::{AnnotationProblem as Fault, Problem};
use crate::check::space::{FineUnit, Subject, UnitSpace};
use crate::check::unit_type::{Columns, Measure};
use crate::lazy::Lazy;
use crate::program::{Program, UnitItemId, UnitName, is_of_first_release};
use crate::source::{Role, Span};
use crate::stack::deeper;
use crate::syntax::{BindingKind, Expr, ExprId, Name, Operator, Symbol, Tree, UnitItem};
use crate::typing::{Base, Type, Typing};
use crate::units::{Atom, Factor, Rational, Unit};

/// Each of its methods gives `None` after it has reported a problem.
pub struct Evaluator<'a> {
    program: &'a Program,
    tree: &'a Tree,
    typing: &'a Typing,
    pub space: &'a mut UnitSpace,
    pub problems: &'a mut Vec<Problem>,
    /// For each name that stands for a declared unit, dimension or enum, the name in that declaration.
    pub references: FxHashMap<Span, Span>,
    /// The enum-valued expressions that have served as units.
    pub values: Vec<ExprId>,
    declared: FxHashMap<UnitItemId, Lazy<Option<Unit>>>,
}

/// The standard dimension that has a definition and is an atom all the same, as a basic one is.
const POWER: &str = "power";
/// The standard unit that a product may take apart. The others stay as they are written.
const LITRE: &str = "litre";
const RADIAN: &str = "radian";

/// The `u` of `coord(u)`.
fn coordinate_of(tree: &Tree, expr: ExprId) -> Option<ExprId> {
    let Expr::Call(call) = &tree[expr] else { return None };
    (&tree.symbols[call.name.symbol] == "coord" && call.arguments.len() == 1).then(|| call.arguments[0].value)
}

impl<'a> Evaluator<'a> {
    pub fn new(
        program: &'a Program,
        typing: &'a Typing,
        space: &'a mut UnitSpace,
        problems: &'a mut Vec<Problem>,
    ) -> Self {
        let (references, values, declared) = Default::default();
        Self { program, tree: &program.tree, typing, space, problems, references, values, declared }
    }

    fn refuse<T>(&mut self, problem: impl Into<Problem>) -> Option<T> {
        self.problems.push(problem.into());
        None
    }

    pub fn count(&mut self, of: Base) -> Unit {
        self.space.declare_count(of, of.name(self.program)).into()
    }

    pub fn declared_unit(&mut self, id: UnitItemId) -> Option<Unit> {
        let item = id.item(self.tree);
        let unit = match self.declared.insert(id, Lazy::Working).unwrap_or_default() {
            Lazy::Done(unit) => unit,
            Lazy::Working => self.refuse(Fault::Cycle(item.name)),
            Lazy::Pending => deeper(|| match item.dimension {
                Some(dimension) => self.define_unit(item, dimension),
                None => self.define_dimension(item, id),
            }),
        };
        self.declared.insert(id, Lazy::Done(unit.clone()));
        unit
    }

    fn is_standard(&self, item: &UnitItem) -> bool {
        self.program.role(item.span) == Role::Library
    }

    fn define_dimension(&mut self, item: &UnitItem, id: UnitItemId) -> Option<Unit> {
        let name = &self.tree.symbols[item.name.symbol];
        let Some(definition) = item.definition else { return self.define_basic_dimension(item, id) };
        let unit = self.definition(definition)?;
        if let Some((atom, _)) = unit.powers().find(|(atom, _)| self.space.dimensions.contains_key(atom)) {
            return self.refuse(Fault::NotADimension(self.tree.span(definition), self.space.units.name(atom).into()));
        }
        if self.is_standard(item) && name == POWER {
            return self.multiple(item, Factor::ONE, unit).map(Unit::from);
        }
        Some(self.space.units.shorthand(name, &unit))
    }

    fn define_basic_dimension(&mut self, item: &UnitItem, id: UnitItemId) -> Option<Unit> {
        let name = &self.tree.symbols[item.name.symbol];
        let is_basic =
            |standard: &UnitItem| standard.dimension.is_none() && (standard.definition.is_none() || name == POWER);
        let standard = self.program.unit_names.standard(item.name.symbol);
        // Declaring `time` again must not cut the model off from the library's `hour`.
        let standard = standard.filter(|&standard| standard != id && is_basic(standard.item(self.tree)));
        let dimension = match standard {
            Some(standard) => self.declared_unit(standard)?,
            None => self.space.units.root(name).into(),
        };
        if !self.is_standard(item) && (standard.is_none() || !is_of_first_release(name)) {
            self.space.own_dimensions.extend(dimension.as_atom());
        }
        Some(dimension)
    }

    fn define_unit(&mut self, item: &UnitItem, dimension: Name) -> Option<Unit> {
        let name = &self.tree.symbols[item.name.symbol];
        let (expected, factor) = (self.dimension_called(dimension), item.factor.map(|factor| self.factor(factor)));
        let Some(definition) = item.definition else {
            let (expected, atom) = (expected?, self.space.units.root(name));
            self.space.dimensions.insert(atom, expected);
            if self.is_standard(item) && name == RADIAN {
                self.space.radian = Some(atom);
            }
            return Some(atom.into());
        };
        let unit = self.definition(definition)?;
        if item.factor.is_some() {
            self.require_parentheses(definition);
        }
        let (expected, got) = (expected?, self.space.dimension_of(&unit));
        if self.space.units.conversion(&got, &expected).is_none() {
            return self.refuse(Fault::OtherDimension { definition, dimension, expected, got });
        }
        if factor.is_none() && item.origin.is_none() {
            return Some(self.space.units.shorthand(name, &unit));
        }
        let origin = match item.origin {
            Some(origin) => Some(self.origin(origin, &unit)?),
            None => None,
        };
        let atom = self.multiple(item, factor.unwrap_or(Some(Factor::ONE))?, unit)?;
        if let Some((position, unit)) = origin {
            self.space.units.set_origin(atom, position, &unit);
        }
        self.space.dimensions.insert(atom, expected);
        Some(atom.into())
    }

    fn multiple(&mut self, item: &UnitItem, factor: Factor, of: Unit) -> Option<Atom> {
        let name = &self.tree.symbols[item.name.symbol];
        let Ok(atom) = self.space.units.multiple(name, factor, of) else {
            return self.refuse(Problem::PowerTooLarge(self.tree.span(item.definition?)));
        };
        if self.is_standard(item) && name != LITRE {
            self.space.units.keep_whole(atom);
        }
        Some(atom)
    }

    /// The number and the unit of `273.15@kelvin` or `-1@coord(day)`.
    fn origin(&mut self, origin: ExprId, parent: &Unit) -> Option<(Rational, Unit)> {
        let (mut position, mut sign) = (self.tree.without_parentheses(origin), Rational::ONE);
        while let Expr::Prefix(operator @ (Operator::Plus | Operator::Minus), inner) = self.tree[position] {
            sign = if operator == Operator::Minus { sign.negated() } else { sign };
            position = self.tree.without_parentheses(inner);
        }
        let Expr::WithUnit { value, unit } = self.tree[position] else {
            return self.refuse(Fault::NotAnOrigin(origin));
        };
        let (number, measure) = (self.number(value)?, self.measure(unit)?);
        match measure.unit().filter(|unit| self.space.units.conversion(unit, parent).is_some()) {
            Some(unit) => Some((number.value.times(sign), unit.clone())),
            None => self.refuse(Fault::NotAnOrigin(origin)),
        }
    }

    fn definition(&mut self, definition: ExprId) -> Option<Unit> {
        match self.measure(definition)? {
            Measure::Amount(unit) if self.space.fine_parts(&unit).next().is_none() => Some(unit),
            _ => self.refuse(Fault::NotADefinition(definition)),
        }
    }

    fn dimension_called(&mut self, name: Name) -> Option<Unit> {
        match self.program.unit_named(name.symbol, name.span) {
            Some(UnitName::Declared(id)) if id.item(self.tree).dimension.is_some() => {
                self.refuse(Fault::NotADimension(name.span, self.tree.symbols[name.symbol].into()))
            }
            Some(named) => self.named_unit(named, name.span),
            None => self.refuse_unknown(name, true),
        }
    }

    fn number(&mut self, expr: ExprId) -> Option<Factor> {
        exact_value(self.program, expr).map_or_else(|part| self.refuse(Fault::NotArithmetic(part)), Some)
    }

    fn factor(&mut self, expr: ExprId) -> Option<Factor> {
        let factor = self.number(expr)?;
        if factor.value.is_zero_or_negative() { self.refuse(Fault::FactorNotPositive(expr)) } else { Some(factor) }
    }

    fn named_unit(&mut self, named: UnitName, place: Span) -> Option<Unit> {
        self.references.insert(place, named.declared_name(self.tree).span);
        match named {
            UnitName::Declared(id) => self.declared_unit(id),
            UnitName::Enum(binding) => Some(self.count(Base::Enum(binding))),
        }
    }

    fn refuse_unknown(&mut self, name: Name, is_dimension: bool) -> Option<Unit> {
        // Its `unit` or `enum` item may be one that did not parse, which has been reported.
        let text = &self.tree.symbols[name.symbol];
        let mut broken = self.tree.broken.iter().map(|&item| self.program.sources().text(item));
        if broken.any(|item| (item.starts_with("unit") || item.starts_with("enum")) && item.contains(text)) {
            return None;
        }
        self.refuse(Fault::Unknown { name, is_dimension })
    }

    pub fn measure(&mut self, expr: ExprId) -> Option<Measure> {
        let expr = self.tree.without_parentheses(expr);
        if let Expr::Array(list) = &self.tree[expr]
            && list
                .members
                .iter()
                .all(|&unit| !matches!(self.tree[self.tree.without_parentheses(unit)], Expr::Array(_)))
            && !list.members.is_empty()
        {
            let measures: Vec<Option<Measure>> = list.members.iter().map(|&unit| self.column(unit)).collect();
            return Some(Measure::Columns(
                Columns { first: 1, measures: measures.into_iter().collect::<Option<_>>()? }.into(),
            ));
        }
        let Some(inner) = coordinate_of(self.tree, expr) else { return self.unit(expr).map(Measure::Amount) };
        let unit = self.unit(inner)?;
        if !unit.is_one() && unit.as_atom().is_none() {
            return self.refuse(Fault::CompoundCoordinate(expr, unit));
        }
        self.space.coordinates.extend(unit.as_atom());
        Some(Measure::position(unit))
    }

    /// For a number that has no unit yet, so that nothing else tells a position from a difference.
    pub fn declared_measure(&mut self, expr: ExprId) -> Option<Measure> {
        match self.measure(expr)? {
            Measure::Amount(unit) if self.space.units.has_origin(&unit) => self.refuse(Fault::HasOrigin(expr, unit)),
            measure => Some(measure),
        }
    }

    /// Nothing would fill in a variable or an index name there.
    fn column(&mut self, unit: ExprId) -> Option<Measure> {
        let measure = self.declared_measure(unit)?;
        let is_fixed = |atom: Atom| self.space.variable_of(atom).is_none() && self.space.fine(atom).is_none();
        if measure.atoms().all(is_fixed) { Some(measure) } else { self.refuse(Fault::NotADefinition(unit)) }
    }

    /// The grammar reads the unit after an `@` generously, so that this can be said.
    pub fn require_parentheses(&mut self, unit: ExprId) {
        let is_single =
            matches!(self.tree[unit], Expr::Name(_) | Expr::Variable(_) | Expr::Parenthesised(_) | Expr::Array(_));
        if !is_single && coordinate_of(self.tree, unit).is_none() {
            self.problems.push(Fault::MissingParentheses(self.tree.span(unit)).into());
        }
    }

    fn unit(&mut self, expr: ExprId) -> Option<Unit> {
        deeper(|| match self.tree[expr] {
            Expr::Parenthesised(inner) => self.unit(inner),
            Expr::Int(Some(1)) => Some(Unit::ONE),
            Expr::Name(name) => self.unit_called(expr, name),
            Expr::Variable(variable) if variable.function.is_some() => {
                Some(self.space.declare_variable(variable, &self.tree.symbols[variable.name]).into())
            }
            Expr::Variable(_) => self.refuse(Fault::VariableOutsideFunction(expr)),
            Expr::Binary(operator @ (Operator::Times | Operator::Divide), left, right) => {
                let (left, right) = (self.unit(left), self.unit(right));
                self.product(expr, &left?, &right?, if operator == Operator::Times { 1 } else { -1 })
            }
            Expr::Binary(Operator::Power, base, exponent) => {
                let base = self.unit(base)?;
                let Some(exponent) = self.tree.int_literal(exponent) else {
                    return self.refuse(Fault::PowerNotLiteral(exponent));
                };
                self.product(expr, &Unit::ONE, &base, i32::try_from(exponent).unwrap_or(i32::MAX))
            }
            Expr::Inverse(base) => self.unit(base)?.pow(-1),
            _ if coordinate_of(self.tree, expr).is_some() => self.refuse(Fault::CoordinateInProduct(expr)),
            Expr::Call(_) | Expr::Lookup { .. } | Expr::Access(..) => self.enum_valued(expr),
            _ => self.refuse(Fault::NotAUnit(expr)),
        })
    }

    fn product(&mut self, expr: ExprId, left: &Unit, right: &Unit, exponent: i32) -> Option<Unit> {
        left.joined(right, exponent).or_else(|| self.refuse(Problem::PowerTooLarge(self.tree.span(expr))))
    }

    /// An `of` name, then a declared unit or enum, then an enum-valued name, then a standard unit of a later release.
    fn unit_called(&mut self, expr: ExprId, name: Symbol) -> Option<Unit> {
        let (span, meaning) = (self.tree.span(expr), self.program.meaning(expr));
        let is_index = meaning.is_some_and(|binding| matches!(self.tree[binding].kind, BindingKind::Index { .. }));
        let is_enum_valued = matches!(self.typing.expr(expr), Type::Scalar(value) if value.base.is_enum());
        let gives_way = |named: &UnitName| {
            let is_standard = matches!(named, UnitName::Declared(id) if self.is_standard(id.item(self.tree)));
            is_index || is_enum_valued && is_standard && !is_of_first_release(&self.tree.symbols[name])
        };
        match self.program.unit_named(name, span).filter(|named| !gives_way(named)) {
            Some(named) => self.named_unit(named, span),
            None => self.enum_valued(expr),
        }
    }

    fn enum_valued(&mut self, expr: ExprId) -> Option<Unit> {
        let ty = self.typing.expr(expr);
        if let Type::Scalar(value) = ty
            && value.base.is_enum()
        {
            self.values.push(expr);
            self.count(value.base);
            let subject = Subject::of(self.program, self.typing, expr);
            return Some(self.space.fine_unit(FineUnit { subject, of: value.base }));
        }
        match (&self.tree[expr], self.program.meaning(expr).map(|binding| &self.tree[binding].kind)) {
            // The fault is in the index set, and is reported there.
            (_, Some(&BindingKind::Index { is_of, .. })) if is_of || *ty == Type::Unknown => None,
            (&Expr::Name(symbol), _) => self.refuse_unknown(Name { symbol, span: self.tree.span(expr) }, false),
            _ => self.refuse(Fault::NotAUnit(expr)),
        }
    }
}
