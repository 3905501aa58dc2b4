//! The shape of a value, with a measure on each number in it. Whether it is `var` or `opt` is `typing`'s concern.

use std::rc::Rc;

use crate::stack::deeper;
use crate::syntax::{BindingId, ExprId, Field, Variable};
use crate::typing::Base;
use crate::units::{Atom, Unit};

#[derive(Clone, Debug)]
pub enum UnitType {
    /// An error has been reported. It fits everything, so none follows from it.
    Error,
    /// MiniZinc should refuse it. It draws no error of ours, but may not be combined with a unit.
    Unknown,
    Scalar(Scalar),
    Set(Scalar),
    Array(Rc<Array>),
    /// A tuple or a record.
    Fields(Rc<Fields>),
}

#[derive(Clone, Debug)]
pub struct Scalar {
    pub base: Base,
    /// A float factor has turned this int into a float. It is the one way in which units change a MiniZinc type.
    pub is_floated: bool,
    pub measure: Measure,
    /// The largest magnitude, where literals give one.
    pub bound: Option<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Measure {
    /// Fits every unit, like `0`, the indices of an array literal, and whatever is no number.
    Free,
    /// A literal under `unit infer;`. It takes the unit of its context, and as a factor it is plain.
    Bare,
    /// A difference, or with unit `1` a plain number.
    Amount(Unit),
    Position(Unit),
    /// Either of those two, as this unknown will tell.
    Undecided(Unit, Atom),
    /// Whatever the argument bound to `$T` or `$$E` has.
    Carried(Variable),
    /// That of a table's cells, where the last index picks the unit.
    Columns(Rc<Columns>),
    /// Several units, in an array whose numbers are never combined.
    Mixed,
}

#[derive(Debug, PartialEq)]
pub struct Columns {
    /// The index of the first.
    pub first: i64,
    pub measures: Vec<Measure>,
}

impl Columns {
    pub fn get(&self, index: i64) -> Option<&Measure> {
        self.measures.get(usize::try_from(index.checked_sub(self.first)?).ok()?)
    }
}

/// Whether a number is measured from an origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    Difference,
    Position,
    Unknown(Atom),
}

impl Origin {
    pub fn is_known(self) -> bool {
        !matches!(self, Self::Unknown(_))
    }
}

#[derive(Debug)]
pub struct Array {
    pub indices: Vec<Scalar>,
    /// The names that the element's fine units are stated in, one for each dimension. A comprehension has one
    /// for each generator instead, until `array2d` or the like gives it as many dimensions.
    pub binders: Vec<Option<Binder>>,
    pub element: UnitType,
    size: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binder {
    pub binding: BindingId,
    /// The enum that it ranges over.
    pub of: Base,
}

#[derive(Debug)]
pub struct Fields {
    /// Sorted by field.
    pub members: Vec<(Field, UnitType)>,
    size: usize,
}

impl Measure {
    pub const PLAIN: Self = Self::Amount(Unit::ONE);

    pub fn new(unit: Unit, origin: Origin) -> Self {
        match origin {
            Origin::Position => Self::position(unit),
            Origin::Unknown(unknown) if !unit.is_one() => Self::Undecided(unit, unknown),
            _ => Self::Amount(unit),
        }
    }

    pub fn origin(&self) -> Origin {
        match *self {
            Self::Position(_) => Origin::Position,
            Self::Undecided(_, unknown) => Origin::Unknown(unknown),
            _ => Origin::Difference,
        }
    }

    pub fn with_origin(&self, origin: Origin) -> Self {
        self.unit().map_or_else(|| self.clone(), |unit| Self::new(unit.clone(), origin))
    }

    /// Whether it takes the unit of whatever it meets.
    pub fn adapts(&self) -> bool {
        matches!(self, Self::Free | Self::Bare)
    }

    pub fn has_unknown_unit(&self) -> bool {
        self.unit().is_some_and(Unit::has_unknowns)
    }

    /// The coordinate of `1` is a plain number.
    pub fn position(unit: Unit) -> Self {
        if unit.is_one() { Self::PLAIN } else { Self::Position(unit) }
    }

    pub fn unit(&self) -> Option<&Unit> {
        match self {
            Self::Amount(unit) | Self::Position(unit) | Self::Undecided(unit, _) => Some(unit),
            _ => None,
        }
    }

    pub fn atoms(&self) -> impl Iterator<Item = Atom> {
        self.unit().into_iter().flat_map(Unit::powers).map(|(atom, _)| atom)
    }

    /// A measure of the same kind in another unit.
    pub fn in_unit(&self, unit: Unit) -> Self {
        Self::new(unit, self.origin())
    }

    pub fn is_plain(&self) -> bool {
        matches!(self, Self::Amount(unit) if unit.is_one())
    }

    pub fn is_position(&self) -> bool {
        matches!(self, Self::Position(_))
    }

    pub fn has_unit(&self) -> bool {
        self.unit().is_some_and(|unit| !unit.is_one()) || self.is_columns()
    }

    pub fn is_columns(&self) -> bool {
        matches!(self, Self::Columns(_))
    }

    /// Plain, if it adapts.
    pub fn settled(&self) -> Self {
        if self.adapts() { Self::PLAIN } else { self.clone() }
    }
}

impl Scalar {
    pub const BOTTOM: Self = Self { base: Base::Bottom, is_floated: false, measure: Measure::Free, bound: Some(0) };
    /// The index of an array literal, or `int` in `array[int]`.
    pub const FREE_INDEX: Self = Self::new(Base::Int, Measure::Free);

    pub const fn new(base: Base, measure: Measure) -> Self {
        Self { base, is_floated: false, measure, bound: None }
    }

    /// Without a unit.
    pub fn plain(base: Base) -> Self {
        Self::new(base, if matches!(base, Base::String | Base::Ann) { Measure::Free } else { Measure::PLAIN })
    }

    pub fn with_measure(&self, measure: Measure) -> Self {
        Self { measure, ..*self }
    }

    /// Whether MiniZinc will see an int, or what it coerces to one.
    pub fn is_int(&self) -> bool {
        self.base.is_int() && !self.is_floated
    }

    pub fn is_float(&self) -> bool {
        self.base == Base::Float || self.is_floated
    }
}

impl Array {
    /// The `$X` of `array[$X]`, which stands for any number of dimensions.
    pub fn rank_variable(&self) -> Option<Variable> {
        if let Base::Variable(variable) = self.indices[0].base { Some(variable).filter(|it| !it.is_enum) } else { None }
    }

    pub fn has_any_rank(&self) -> bool {
        self.rank_variable().is_some()
    }

    /// The binder of a dimension.
    pub fn binder(&self, dimension: usize) -> Option<Binder> {
        if self.binders.len() == self.indices.len() { self.binders[dimension] } else { None }
    }

    /// The library's `array[i of $X]`, which keeps an argument's fine units as they are.
    pub fn passes_binders_on(&self) -> bool {
        self.has_any_rank() && self.binder(0).is_some()
    }

    pub fn with_element(&self, element: UnitType) -> UnitType {
        UnitType::fine_array(self.indices.clone(), self.binders.clone(), element)
    }
}

impl Fields {
    pub fn get(&self, field: Field) -> Option<&UnitType> {
        self.members.binary_search_by_key(&field, |&(field, _)| field).ok().map(|position| &self.members[position].1)
    }

    /// Each field with both its types, if the two have the same fields.
    pub fn zip<'a>(&'a self, other: &'a Self) -> Option<impl Iterator<Item = (Field, &'a UnitType, &'a UnitType)>> {
        let pairs = self.members.iter().zip(&other.members);
        let agree = self.members.len() == other.members.len() && pairs.clone().all(|(a, b)| a.0 == b.0);
        agree.then(|| pairs.map(|((field, a), (_, b))| (*field, a, b)))
    }
}

/// What a scalar is to the type around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Value,
    Index,
}

/// An expression, and the type that a rule sees in it.
#[derive(Clone, Debug)]
pub struct Operand {
    pub expr: ExprId,
    pub ty: UnitType,
}

/// A function's types as written. In its body their variables are opaque, and at a call they are solved for.
#[derive(Debug)]
pub struct Signature {
    pub parameters: Vec<UnitType>,
    pub result: UnitType,
}

impl Signature {
    /// Changes each scalar, in the order of [`Self::types`].
    pub fn map(&self, mut change: impl FnMut(&Scalar) -> Scalar) -> Self {
        let parameters = self.parameters.iter().map(|ty| ty.map(|scalar, _| change(scalar))).collect();
        Self { parameters, result: self.result.map(|scalar, _| change(scalar)) }
    }

    pub fn types(&self) -> impl Iterator<Item = &UnitType> {
        self.parameters.iter().chain([&self.result])
    }
}

impl UnitType {
    pub fn plain(base: Base) -> Self {
        Self::Scalar(Scalar::plain(base))
    }

    pub fn array(indices: Vec<Scalar>, element: Self) -> Self {
        Self::fine_array(indices, Vec::new(), element)
    }

    pub fn fine_array(indices: Vec<Scalar>, binders: Vec<Option<Binder>>, element: Self) -> Self {
        Self::Array(Rc::new(Array { size: indices.len() + element.size(), indices, binders, element }))
    }

    pub fn fields(mut members: Vec<(Field, Self)>) -> Self {
        members.sort_by_key(|&(field, _)| field);
        let size = 1 + members.iter().map(|(_, ty)| ty.size()).sum::<usize>();
        Self::Fields(Rc::new(Fields { members, size }))
    }

    /// `++` of two tuples or two records.
    pub fn concatenate_fields(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Error, _) | (_, Self::Error) => Some(Self::Error),
            (Self::Fields(left), Self::Fields(right)) => {
                let shifted = right.members.iter().map(|(field, ty)| (field.after(left.members.len()), ty.clone()));
                Some(Self::fields(left.members.iter().cloned().chain(shifted).collect()))
            }
            _ => None,
        }
    }

    /// The number of parts, counting shared ones each time.
    pub fn size(&self) -> usize {
        match self {
            Self::Array(array) => array.size,
            Self::Fields(fields) => fields.size,
            _ => 1,
        }
    }

    /// A set stands for the array of its members wherever an array is wanted.
    pub fn as_array(&self) -> Option<Rc<Array>> {
        match self {
            Self::Array(array) => Some(Rc::clone(array)),
            Self::Set(member) => Self::array(vec![Scalar::FREE_INDEX], Self::Scalar(member.clone())).as_array(),
            _ => None,
        }
    }

    /// The number itself, or the members of a set or an array.
    pub fn leaf(&self) -> Option<&Scalar> {
        let mut ty = self;
        loop {
            match ty {
                Self::Scalar(scalar) | Self::Set(scalar) => return Some(scalar),
                Self::Array(array) => ty = &array.element,
                _ => return None,
            }
        }
    }

    /// Whether `test` holds of this type or any inside it.
    pub fn any_part(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Array(array) => deeper(|| array.element.any_part(test)),
                Self::Fields(fields) => deeper(|| fields.members.iter().any(|(_, ty)| ty.any_part(test))),
                _ => false,
            }
    }

    pub fn any_scalar(&self, mut test: impl FnMut(&Scalar, Place) -> bool) -> bool {
        self.any_part(&mut |part| match part {
            Self::Scalar(scalar) | Self::Set(scalar) => test(scalar, Place::Value),
            Self::Array(array) => array.indices.iter().any(|index| test(index, Place::Index)),
            _ => false,
        })
    }

    pub fn for_each_scalar(&self, mut visit: impl FnMut(&Scalar)) {
        self.any_scalar(|scalar, _| {
            visit(scalar);
            false
        });
    }

    pub fn try_map<E>(&self, change: &mut impl FnMut(&Scalar, Place) -> Result<Scalar, E>) -> Result<Self, E> {
        Ok(match self {
            Self::Error | Self::Unknown => self.clone(),
            Self::Scalar(scalar) => Self::Scalar(change(scalar, Place::Value)?),
            Self::Set(member) => Self::Set(change(member, Place::Value)?),
            Self::Array(array) => {
                let indices =
                    array.indices.iter().map(|index| change(index, Place::Index)).collect::<Result<_, E>>()?;
                Self::fine_array(indices, array.binders.clone(), deeper(|| array.element.try_map(change))?)
            }
            Self::Fields(fields) => {
                let members = fields.members.iter().map(|(field, ty)| Ok((*field, ty.try_map(change)?)));
                Self::fields(deeper(|| members.collect::<Result<_, E>>())?)
            }
        })
    }

    pub fn map(&self, mut change: impl FnMut(&Scalar, Place) -> Scalar) -> Self {
        let Ok(ty) = self.try_map(&mut |scalar, place| Ok::<_, std::convert::Infallible>(change(scalar, place)));
        ty
    }

    /// Changes the values and leaves the indices.
    pub fn map_values(&self, mut change: impl FnMut(&Scalar) -> Scalar) -> Self {
        self.map(|scalar, place| if place == Place::Value { change(scalar) } else { scalar.clone() })
    }

    /// Free indices become plain numbers.
    pub fn with_settled_indices(&self) -> Self {
        if !self.any_scalar(|scalar, place| place == Place::Index && scalar.measure == Measure::Free) {
            return self.clone();
        }
        self.map(
            |scalar, place| {
                if place == Place::Index { scalar.with_measure(scalar.measure.settled()) } else { scalar.clone() }
            },
        )
    }

    /// Plain numbers become free, to be read in whatever unit is declared.
    pub fn as_data(&self) -> Self {
        self.map(
            |scalar, _| {
                if scalar.measure.settled().is_plain() { scalar.with_measure(Measure::Free) } else { scalar.clone() }
            },
        )
    }

    /// Each `$T` or `$$E` of this parameter to which an argument brings a unit, with that measure.
    pub fn carried_units(&self, argument: &Self) -> Vec<(Variable, Measure)> {
        let (mut pending, mut carried) = (vec![(self.clone(), argument.clone())], Vec::new());
        while let Some((parameter, argument)) = pending.pop() {
            match (&parameter, &argument) {
                (Self::Scalar(wanted) | Self::Set(wanted), _) if let Measure::Carried(variable) = wanted.measure => {
                    let with_unit =
                        |given: &Scalar| given.measure.has_unit().then(|| (variable, given.measure.clone()));
                    argument.for_each_scalar(|given| carried.extend(with_unit(given)));
                }
                (Self::Array(wanted), _) if let Some(given) = argument.as_array() => {
                    let indices = wanted.indices.iter().cycle().zip(&given.indices);
                    pending.extend(
                        indices.map(|(wanted, given)| (Self::Scalar(wanted.clone()), Self::Scalar(given.clone()))),
                    );
                    pending.push((wanted.element.clone(), given.element.clone()));
                }
                (Self::Fields(wanted), Self::Fields(given)) if let Some(pairs) = wanted.zip(given) => {
                    pending.extend(pairs.map(|(_, wanted, given)| (wanted.clone(), given.clone())));
                }
                _ => {}
            }
        }
        carried
    }

    /// Whether some number in it does not fit every unit.
    pub fn has_measures(&self) -> bool {
        self.any_scalar(|scalar, _| !scalar.measure.adapts())
    }

    /// Whether its values are all plain or free, as those of a data file are.
    pub fn holds_only_data(&self) -> bool {
        let is_data = |scalar: &Scalar| scalar.measure.settled().is_plain() || scalar.measure.has_unknown_unit();
        !matches!(self, Self::Unknown) && !self.any_scalar(|scalar, place| place == Place::Value && !is_data(scalar))
    }

    /// That of the cells, if this is a table with a unit for each column.
    pub fn columns(&self) -> Option<&Columns> {
        match self {
            Self::Array(array)
                if let Self::Scalar(Scalar { measure: Measure::Columns(columns), .. }) = &array.element =>
            {
                Some(columns)
            }
            _ => None,
        }
    }

    pub fn has_units(&self) -> bool {
        self.any_scalar(|scalar, _| scalar.measure.has_unit())
    }

    /// Whether some part of it could not be worked out.
    pub fn is_vague(&self) -> bool {
        self.any_part(&mut |part| matches!(part, Self::Error | Self::Unknown))
    }

    pub fn has_error(&self) -> bool {
        self.any_part(&mut |part| matches!(part, Self::Error))
    }
}
