//! A random call of one signature: small constants and decisions, some of them stated in a coarser unit.

use std::collections::BTreeSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::declaration::Declaration;
use crate::lists;
use crate::minizinc::{LIBRARY, Version};
use crate::shape::{Base, Shape};

/// The length of every dimension, unless `arguments.txt` lists more or fewer members.
pub const LENGTH: usize = 3;
/// A coarse unit is this many fine ones.
pub const FACTOR: i64 = 2;

pub struct Call<'a> {
    pub signature: &'a Declaration,
    pub arguments: Vec<Argument>,
    pub result: Shape,
    /// The variables that stand for an index set as well as for values.
    pub labels: BTreeSet<String>,
    /// Sorts the decisions for the search.
    pub seed: u64,
}

pub struct Argument {
    pub shape: Shape,
    /// Row by row.
    pub members: Vec<Member>,
}

/// Its numbers are those in its own unit.
pub struct Member {
    pub value: Value,
    pub is_coarse: bool,
}

pub enum Value {
    Number(i64),
    Set(Vec<i64>),
    Decision { name: String, low: i64, high: i64 },
}

/// The same number for the same key, on every run.
pub fn draw(key: impl Hash, below: usize) -> usize {
    let mut hasher = DefaultHasher::new();
    key.hash(&mut hasher);
    (hasher.finish() % below as u64) as usize
}

impl<'a> Call<'a> {
    pub fn new(signature: &'a Declaration, seed: u64) -> Self {
        // Before there were defaults, such a parameter did not exist.
        let has_defaults = LIBRARY.version >= Version::parse("2.10");
        let parameters = signature.parameters.iter().filter(|parameter| has_defaults || parameter.default.is_none());
        let shapes: Vec<Shape> = parameters.map(|it| Shape::parse(&it.written)).collect();
        let result = Shape::parse(&signature.written_result);
        let all = || shapes.iter().chain([&result]);
        let values: BTreeSet<&str> = all().flat_map(Shape::value_variables).collect();
        let labels =
            all().flat_map(Shape::index_variables).filter(|it| values.contains(it)).map(str::to_owned).collect();
        let mut call = Self { signature, arguments: Vec::new(), result, labels, seed };
        call.arguments = shapes.into_iter().enumerate().map(|(position, it)| call.argument(position, it)).collect();
        call
    }

    /// The variables that can be scaled: an index set has no gaps, so labels cannot.
    pub fn scalable_variables(&self) -> BTreeSet<&str> {
        let variables = self.arguments.iter().flat_map(|argument| argument.shape.value_variables());
        variables.filter(|&variable| !self.labels.contains(variable)).collect()
    }

    pub fn is_label(&self, shape: &Shape) -> bool {
        shape.value_variables().any(|variable| self.labels.contains(variable))
    }

    pub fn is_position(&self, shape: &Shape) -> bool {
        shape.is_position && !self.is_label(shape)
    }

    fn argument(&self, position: usize, mut shape: Shape) -> Argument {
        let key = (&self.signature.text, self.seed, position);
        let name = self.signature.parameters[position].name.as_deref().unwrap_or_default();
        let given = lists::given_argument(self.signature, name);
        if given == Some("length") {
            shape.powers.clear();
            return Argument { shape, members: vec![Member { value: Value::Number(LENGTH as i64), is_coarse: false }] };
        }
        // No member is coarse, all are, or some. A set in an array would have to be converted by name.
        let can_be_coarse = shape.powers.first().is_some_and(|&(_, power)| power == 1) && !shape.is_set;
        let style = if can_be_coarse { draw(key, 3) } else { 0 };
        let is_coarse = |member: usize| style == 1 || style == 2 && draw((key, member), 2) == 0;
        let members = match given {
            Some(given) => given.split(' ').enumerate().map(|(at, it)| listed(it, &shape, is_coarse(at))).collect(),
            None => {
                let count = LENGTH.pow(shape.indices.len() as u32);
                (0..count).map(|member| self.member(&shape, (position, member), is_coarse(member))).collect()
            }
        };
        Argument { shape, members }
    }

    fn member(&self, shape: &Shape, (position, member): (usize, usize), is_coarse: bool) -> Member {
        let key = (&self.signature.text, self.seed, position, member, "value");
        // A signature with `var` also stands for versions without, which may be all that MiniZinc has.
        let is_decision = shape.is_var && self.seed % 4 != 3 && shape.indices.len() <= 2;
        let is_total = is_decision && shape.indices.is_empty() && !shape.is_position && !shape.is_set;
        let (low, high) = match shape.base {
            Base::Bool => (0, 1),
            _ if is_total => (0, 24),
            _ if self.is_label(shape) || !is_coarse => (1, LENGTH as i64),
            _ => (1, 2 * FACTOR),
        };
        let high = if is_coarse { high / FACTOR } else { high };
        let value = if is_decision {
            Value::Decision { name: format!("a{position}_{member}"), low, high }
        } else if shape.is_set {
            Value::Set((low..=high).filter(|number| draw((key, number), 3) > 0).collect())
        } else {
            Value::Number(low + draw(key, (high - low + 1) as usize) as i64)
        };
        Member { value, is_coarse }
    }
}

/// A member from `arguments.txt`, which can be coarse only if the factor divides it.
fn listed(text: &str, shape: &Shape, is_coarse: bool) -> Member {
    let numbers: Vec<i64> = text.split(',').map(|number| number.parse().unwrap()).collect();
    match numbers[..] {
        _ if shape.is_set => Member { value: Value::Set(numbers), is_coarse: false },
        [number] if is_coarse && number % FACTOR == 0 => Member { value: Value::Number(number / FACTOR), is_coarse },
        _ => Member { value: Value::Number(numbers[0]), is_coarse: false },
    }
}
