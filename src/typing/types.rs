//! MiniZinc's types as data, and the type to which two of them coerce.

use std::rc::Rc;

use crate::program::Program;
use crate::stack::deeper;
use crate::syntax::{BindingId, Field, Primitive, Variable};

/// Types can share parts, and so double in size with each declaration.
pub const MAX_TYPE_SIZE: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// MiniZinc should refuse it, or it comes from a function that only MiniZinc knows.
    Unknown,
    Scalar(Scalar),
    /// `is_var` is the set's own.
    Set(Scalar),
    Array(Rc<Array>),
    /// A tuple or a record.
    Fields(Rc<Fields>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scalar {
    pub base: Base,
    pub is_var: bool,
    pub is_opt: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    /// Of `<>`, `_` and the members of `[]`.
    Bottom,
    Bool,
    Int,
    Enum(BindingId),
    Float,
    String,
    Ann,
    Variable(Variable),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Array {
    pub indices: Vec<Base>,
    pub element: Type,
    size: usize,
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Fields {
    /// Sorted by field.
    pub members: Vec<(Field, Type)>,
    /// The whole may be absent, from MiniZinc 2.10.
    pub is_opt: bool,
    size: usize,
}

impl From<Primitive> for Base {
    fn from(primitive: Primitive) -> Self {
        match primitive {
            Primitive::Ann => Self::Ann,
            Primitive::Bool => Self::Bool,
            Primitive::Float => Self::Float,
            Primitive::Int => Self::Int,
            Primitive::String => Self::String,
        }
    }
}

impl Base {
    pub fn name(self, program: &Program) -> &str {
        match self {
            Self::Bool => "bool",
            Self::Bottom | Self::Int => "int",
            Self::Enum(binding) => program.name(binding),
            Self::Float => "float",
            Self::String => "string",
            Self::Ann => "ann",
            Self::Variable(variable) => &program.tree.symbols[variable.name],
        }
    }

    /// An enum, or `$$E`.
    pub fn is_enum(self) -> bool {
        matches!(self, Self::Enum(_) | Self::Variable(Variable { is_enum: true, .. }))
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Int | Self::Float)
    }

    /// An int, or what MiniZinc coerces to one.
    pub fn is_int(self) -> bool {
        matches!(self, Self::Bool | Self::Int) || self.is_enum()
    }

    /// `$T`, as opposed to `$$E`.
    pub fn is_any_type(self) -> bool {
        matches!(self, Self::Variable(Variable { is_enum: false, .. }))
    }

    /// The type that both coerce to.
    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Bottom, base) | (base, Self::Bottom) => base,
            (Self::Ann, _) | (_, Self::Ann) => Self::Ann,
            (Self::Float, _) | (_, Self::Float) => Self::Float,
            _ => Self::Int,
        }
    }
}

impl Scalar {
    pub const fn of(base: Base) -> Self {
        Self { base, is_var: false, is_opt: false }
    }

    pub fn join(self, other: Self) -> Self {
        let base = self.base.join(other.base);
        Self { base, is_var: self.is_var || other.is_var, is_opt: self.is_opt || other.is_opt }
    }
}

impl Array {
    /// The `$X` of `array[$X]`, which stands for any number of dimensions.
    pub fn rank_variable(&self) -> Option<Variable> {
        match self.indices[0] {
            Base::Variable(variable) if !variable.is_enum => Some(variable),
            _ => None,
        }
    }

    pub fn with_element(&self, element: Type) -> Type {
        Type::array(self.indices.clone(), element)
    }
}

impl Fields {
    pub fn get(&self, field: Field) -> Option<&Type> {
        let position = self.members.binary_search_by_key(&field, |&(field, _)| field).ok()?;
        Some(&self.members[position].1)
    }

    /// Each field with both its types, if the two have the same fields.
    pub fn zip<'a>(&'a self, other: &'a Self) -> Option<impl Iterator<Item = (Field, &'a Type, &'a Type)>> {
        let pairs = self.members.iter().zip(&other.members);
        let agree = self.members.len() == other.members.len() && pairs.clone().all(|(a, b)| a.0 == b.0);
        agree.then(|| pairs.map(|((field, a), (_, b))| (*field, a, b)))
    }
}

impl Type {
    pub const BOTTOM: Self = Self::of(Base::Bottom);

    /// Fixed, and not optional.
    pub const fn of(base: Base) -> Self {
        Self::Scalar(Scalar::of(base))
    }

    pub fn boolean(is_var: bool) -> Self {
        Self::Scalar(Scalar { is_var, ..Scalar::of(Base::Bool) })
    }

    pub fn array(indices: Vec<Base>, element: Self) -> Self {
        Self::Array(Rc::new(Array { size: indices.len() + element.size(), indices, element }))
    }

    pub fn fields(mut members: Vec<(Field, Self)>, is_opt: bool) -> Self {
        members.sort_by_key(|&(field, _)| field);
        let size = 1 + members.iter().map(|(_, ty)| ty.size()).sum::<usize>();
        Self::Fields(Rc::new(Fields { members, is_opt, size }))
    }

    /// The number of parts, counting shared ones each time.
    fn size(&self) -> usize {
        match self {
            Self::Array(array) => array.size,
            Self::Fields(fields) => fields.size,
            _ => 1,
        }
    }

    pub(super) fn within_size_limit(self) -> Self {
        if self.size() > MAX_TYPE_SIZE { Self::Unknown } else { self }
    }

    /// A set stands for the array of its members wherever an array is wanted.
    pub fn as_array(&self) -> Option<Rc<Array>> {
        match self {
            Self::Array(array) => Some(Rc::clone(array)),
            &Self::Set(member) => {
                Self::array(vec![Base::Int], Self::Scalar(Scalar { is_opt: member.is_var, ..member })).as_array()
            }
            _ => None,
        }
    }

    /// The scalar itself, or the members of a set or an array.
    pub fn leaf(&self) -> Option<Scalar> {
        let mut ty = self;
        loop {
            match ty {
                &(Self::Scalar(scalar) | Self::Set(scalar)) => return Some(scalar),
                Self::Array(array) => ty = &array.element,
                _ => return None,
            }
        }
    }

    pub fn leaf_base(&self) -> Option<Base> {
        self.leaf().map(|leaf| leaf.base)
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

    pub fn any_scalar(&self, mut test: impl FnMut(Scalar) -> bool) -> bool {
        self.any_part(&mut |part| matches!(part, &(Self::Scalar(scalar) | Self::Set(scalar)) if test(scalar)))
    }

    /// Changes the values, and leaves the indices.
    pub fn map(&self, change: &impl Fn(Scalar) -> Scalar) -> Self {
        match self {
            Self::Unknown => Self::Unknown,
            &Self::Scalar(scalar) => Self::Scalar(change(scalar)),
            &Self::Set(member) => Self::Set(change(member)),
            Self::Array(array) => array.with_element(deeper(|| array.element.map(change))),
            Self::Fields(fields) => {
                let members = fields.members.iter().map(|(field, ty)| (*field, deeper(|| ty.map(change))));
                Self::fields(members.collect(), fields.is_opt)
            }
        }
    }

    /// With variables known by their names alone, so that the types of two functions can be compared.
    pub fn without_function(&self) -> Self {
        let by_name = |base: Base| match base {
            Base::Variable(variable) => Base::Variable(Variable { function: None, ..variable }),
            other => other,
        };
        match self.map(&|scalar| Scalar { base: by_name(scalar.base), ..scalar }) {
            Self::Array(array) => {
                Self::array(array.indices.iter().copied().map(by_name).collect(), array.element.clone())
            }
            other => other,
        }
    }

    pub fn with_var(&self, is_var: bool) -> Self {
        self.map(&|scalar| Scalar { is_var, ..scalar })
    }

    pub fn with_opt(self, is_opt: bool) -> Self {
        match self {
            Self::Scalar(scalar) => Self::Scalar(Scalar { is_opt, ..scalar }),
            Self::Fields(fields) if fields.is_opt != is_opt => Self::fields(fields.members.clone(), is_opt),
            other => other,
        }
    }

    /// Also `var` or `opt`, as asked.
    pub fn qualified(self, is_var: bool, is_opt: bool) -> Self {
        let ty = if is_var { self.with_var(true) } else { self };
        if is_opt { ty.with_opt(true) } else { ty }
    }

    pub fn is_var(&self) -> bool {
        self.any_scalar(|scalar| scalar.is_var)
    }

    pub fn is_opt(&self) -> bool {
        match self {
            Self::Scalar(scalar) => scalar.is_opt,
            Self::Fields(fields) => fields.is_opt,
            _ => false,
        }
    }

    pub fn has_unknown(&self) -> bool {
        self.any_part(&mut |part| *part == Self::Unknown)
    }

    /// The type that both coerce to, as the branches of an `if` do.
    pub fn join(&self, other: &Self) -> Self {
        match (self, other) {
            (&Self::Scalar(a), &Self::Scalar(b)) => Self::Scalar(a.join(b)),
            (&Self::Set(a), &Self::Set(b)) => Self::Set(a.join(b)),
            (Self::Scalar(Scalar { base: Base::Bottom, .. }), whole)
            | (whole, Self::Scalar(Scalar { base: Base::Bottom, .. })) => {
                whole.clone().with_opt(self.is_opt() || other.is_opt())
            }
            (Self::Fields(a), Self::Fields(b)) if let Some(pairs) = a.zip(b) => {
                let members = pairs.map(|(field, a, b)| (field, deeper(|| a.join(b))));
                Self::fields(members.collect(), a.is_opt || b.is_opt)
            }
            _ => match self.as_array().zip(other.as_array()) {
                Some((a, b)) => {
                    Self::array(join_indices(&a.indices, &b.indices), deeper(|| a.element.join(&b.element)))
                }
                None => Self::Unknown,
            },
        }
    }

    /// `++` of two tuples or two records.
    pub fn concatenate_fields(&self, other: &Self) -> Option<Self> {
        let (Self::Fields(left), Self::Fields(right)) = (self, other) else { return None };
        let shifted = right.members.iter().map(|(field, ty)| (field.after(left.members.len()), ty.clone()));
        Some(Self::fields(left.members.iter().cloned().chain(shifted).collect(), false))
    }
}

/// The `int` index of a literal gives way to an enum.
fn join_indices(a: &[Base], b: &[Base]) -> Vec<Base> {
    if a.len() != b.len() {
        return a.to_vec();
    }
    a.iter().zip(b).map(|(&a, &b)| if a == Base::Int { b } else { a }).collect()
}
