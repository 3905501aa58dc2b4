//! Which of several overloads that fit a call MiniZinc takes.
//!
//! It sorts them by their parameters, from left to right, and takes the first that fits. So `f(int, float)` goes
//! before `f(float, int)`, and `f(opt int)` before `f(var int)`. An enum counts as an int. A `$T` counts as the type
//! that it stands for, and loses a tie.

use super::overloads::{Candidate, Signature};
use super::types::{Base, Scalar, Type};
use crate::stack::deeper;

/// The least goes first.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Precedence {
    /// The parameters, with those of tuples and records field by field.
    parameters: Vec<Rank>,
    variables: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_no_set: bool,
    /// Bool, int, float, and then the rest.
    base: u8,
    is_var: bool,
    is_opt: bool,
}

impl Precedence {
    /// `arguments` are in the order of the call.
    pub fn of(candidate: &Candidate, signature: &Signature, arguments: &[&Type]) -> Self {
        let mut precedence = Self::default();
        for (parameter, argument) in candidate.given() {
            let wanted = &signature.parameters[parameter];
            let wanted = if signature.takes_any_inst[parameter] { &wanted.with_var(false) } else { wanted };
            precedence.push(wanted, arguments[argument]);
            precedence.variables += usize::from(signature.takes_any_inst[parameter]);
        }
        precedence
    }

    /// That of an operator, `pow` or `sqrt`, which take all their operands in one type, of at least this base.
    pub fn of_built_in(arguments: &[&Type], least: Base) -> Self {
        let common = arguments.iter().fold(Type::BOTTOM, |common, argument| common.join(argument));
        let mut precedence = Self::default();
        for &argument in arguments {
            let parameter = match &common {
                // Only the version for any type takes tuples and records, and it comes last.
                Type::Fields(_) => &Type::Unknown,
                Type::Unknown => argument,
                common => common,
            };
            precedence.push(&parameter.map(&|it| Scalar { base: concrete(it.base).join(least), ..it }), argument);
        }
        precedence
    }

    /// That of the version of a library signature that has no more `opt` than the arguments need, nor more `var`
    /// if there is such a version.
    pub fn narrowed(&self, arguments: &[&Type], has_fixed_version: bool) -> Self {
        let needs_var = !has_fixed_version || arguments.iter().any(|argument| argument.is_var());
        let needs_opt = arguments.iter().any(|argument| argument.any_scalar(|scalar| scalar.is_opt));
        let narrow = |rank: &Rank| Rank { is_var: rank.is_var && needs_var, is_opt: rank.is_opt && needs_opt, ..*rank };
        Self { parameters: self.parameters.iter().map(narrow).collect(), variables: self.variables }
    }

    /// Whether the parameters alone put it first.
    pub fn is_narrower_than(&self, other: &Self) -> bool {
        self.parameters < other.parameters
    }

    fn push(&mut self, parameter: &Type, argument: &Type) {
        match (parameter, argument) {
            (&Type::Scalar(wanted), _) if wanted.base.is_any_type() => {
                self.variables += 2;
                if matches!(argument, Type::Array(_)) {
                    return self.parameters.push(Rank::of(wanted, false));
                }
                let instance = argument.map(&|given| given.join(Scalar { base: Base::Bottom, ..wanted }));
                self.push(&instance.map(&|it| Scalar { base: concrete(it.base), ..it }), &Type::Unknown);
            }
            (&Type::Scalar(wanted), _) => self.push_scalar(wanted, false),
            (&Type::Set(wanted), _) => self.push_scalar(wanted, true),
            (Type::Array(wanted), _) => {
                self.variables += usize::from(wanted.rank_variable().is_some());
                let given = argument.as_array();
                deeper(|| self.push(&wanted.element, given.as_ref().map_or(&Type::Unknown, |given| &given.element)));
            }
            (Type::Fields(wanted), _) => {
                for (field, wanted) in &wanted.members {
                    let given = if let Type::Fields(given) = argument { given.get(*field) } else { None };
                    deeper(|| self.push(wanted, given.unwrap_or(&Type::Unknown)));
                }
            }
            (Type::Unknown, _) => self.parameters.push(Rank::of(Scalar::of(Base::Bottom), false)),
        }
    }

    fn push_scalar(&mut self, wanted: Scalar, is_set: bool) {
        self.variables += usize::from(matches!(wanted.base, Base::Variable(_)));
        self.parameters.push(Rank::of(wanted, is_set));
    }
}

impl Rank {
    fn of(scalar: Scalar, is_set: bool) -> Self {
        let base = match scalar.base {
            Base::Bool => 0,
            base if base.is_int() => 1,
            Base::Float => 2,
            Base::String => 3,
            _ => 4,
        };
        Self { is_no_set: !is_set, base, is_var: scalar.is_var, is_opt: scalar.is_opt }
    }
}

/// An argument in the body of a generic function may itself be of a `$T`.
fn concrete(base: Base) -> Base {
    if base.is_any_type() { Base::Bottom } else { base }
}
