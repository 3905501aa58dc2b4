//! Where the variables of a written type stand: in its indices, as its values, or in their unit.

/// A type as a signature or MiniZinc writes it, such as `array[$$I] of var int@($c/$f)`.
#[derive(Clone)]
pub struct Shape {
    /// The variable of each dimension, if it has one.
    pub indices: Vec<Option<String>>,
    pub is_var: bool,
    pub is_set: bool,
    pub base: Base,
    /// Each variable of the values with its power. `$$E` as a type is its own unit; as a unit it is a plain count.
    pub powers: Vec<(String, i32)>,
    /// It is a coordinate, or a type variable, which may stand for one.
    pub is_position: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Base {
    Int,
    Float,
    Bool,
    /// A string, an annotation or a tuple.
    Other,
}

impl Shape {
    pub fn parse(text: &str) -> Self {
        let (indices, member) = match text.strip_prefix("array").and_then(|rest| rest.split_once(']')) {
            Some((indices, member)) => (indices.split(',').map(variable_in).collect(), member),
            None => (Vec::new(), text),
        };
        let words: Vec<&str> = member.split_whitespace().collect();
        let last = if member.contains("tuple") { "tuple" } else { words[words.len() - 1] };
        let (base, unit) = last.split_once('@').unwrap_or((last, ""));
        let is_variable = base.starts_with('$');
        Self {
            indices,
            is_var: words.contains(&"var") || words.contains(&"any"),
            is_set: words.contains(&"set"),
            base: match base {
                "float" => Base::Float,
                "bool" => Base::Bool,
                _ if base == "int" || is_variable => Base::Int,
                _ => Base::Other,
            },
            powers: if is_variable { vec![(base.to_owned(), 1)] } else { powers(unit) },
            is_position: is_variable || unit.starts_with("coord"),
        }
    }

    pub fn value_variables(&self) -> impl Iterator<Item = &str> {
        self.powers.iter().map(|(variable, _)| variable.as_str())
    }

    pub fn index_variables(&self) -> impl Iterator<Item = &str> {
        self.indices.iter().flatten().map(String::as_str)
    }
}

fn variable_in(text: &str) -> Option<String> {
    let name = &text[text.find('$')?..];
    Some(name.trim_end_matches([')', ' ']).to_owned())
}

fn powers(unit: &str) -> Vec<(String, i32)> {
    let (above, below) = unit.split_once('/').unwrap_or((unit, ""));
    let factors = above.split('*').map(|factor| (factor, 1)).chain([(below, -1)]);
    let power = |(factor, sign): (&str, i32)| {
        let factor = variable_in(factor).filter(|name| !name.starts_with("$$"))?;
        let (name, power) = factor.split_once('^').unwrap_or((&factor, "1"));
        Some((name.to_owned(), sign * power.parse::<i32>().unwrap()))
    };
    factors.filter_map(power).collect()
}

#[test]
fn a_shape_has_the_variables_of_its_type() {
    let shape = Shape::parse("array[i of $$I, int] of var opt int@($c*$u^2/$f)");
    assert_eq!(shape.indices, [Some("$$I".to_owned()), None]);
    assert_eq!(shape.powers, [("$c".to_owned(), 1), ("$u".to_owned(), 2), ("$f".to_owned(), -1)]);
    assert!(Shape::parse("var int@$$E").powers.is_empty());
    assert!(Shape::parse("set of float@coord($u)").is_position);
}
