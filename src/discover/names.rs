//! Names for kinds, from the names and comments of their members.

use rustc_hash::FxHashMap;

use crate::program::Program;
use crate::syntax::BindingId;
use crate::typing::{Type, Typing};

/// Words that say how much, or which one, rather than of what.
const FILLERS: &[&str] = &[
    "a",
    "all",
    "array",
    "best",
    "bound",
    "count",
    "data",
    "first",
    "id",
    "idx",
    "in",
    "index",
    "init",
    "initial",
    "is",
    "last",
    "lb",
    "list",
    "lower",
    "matrix",
    "max",
    "maximum",
    "min",
    "minimum",
    "n",
    "nb",
    "no",
    "nof",
    "nr",
    "num",
    "number",
    "obj",
    "objective",
    "of",
    "per",
    "range",
    "set",
    "sum",
    "the",
    "to",
    "total",
    "ub",
    "upper",
    "var",
];

/// Words that stand for a well-known quantity.
const QUANTITIES: &[(&str, &[&str])] = &[
    ("time", &["start", "end", "duration", "dur", "makespan", "horizon", "deadline", "release", "due", "arrival"]),
    ("cost", &["price", "budget", "penalty"]),
    ("distance", &["dist"]),
    ("load", &["capacity", "cap", "demand"]),
];

/// Each standard unit that a name or a comment can state, with its dimension and its other spellings.
const STATED_UNITS: &[(&str, &str, &[&str])] = &[
    ("ms", "time", &["millisecond"]),
    ("sec", "time", &["second"]),
    ("minute", "time", &["mins"]),
    ("hour", "time", &["hrs"]),
    ("day", "time", &[]),
    ("week", "time", &[]),
    ("mm", "distance", &["millimetre", "millimeter"]),
    ("cm", "distance", &["centimetre", "centimeter"]),
    ("metre", "distance", &["meter"]),
    ("km", "distance", &["kilometre", "kilometer"]),
    ("mile", "distance", &[]),
    ("gram", "mass", &[]),
    ("kg", "mass", &["kilogram", "kilo"]),
    ("tonne", "mass", &[]),
    ("litre", "volume", &["liter"]),
    ("cent", "worth", &[]),
    ("dollar", "worth", &["usd"]),
    ("watt", "power", &[]),
    ("kW", "power", &["kilowatt"]),
    ("kWh", "energy", &[]),
];

const RESERVED: &[&str] = &[
    "ann",
    "annotation",
    "any",
    "array",
    "bool",
    "case",
    "constraint",
    "coord",
    "default",
    "diff",
    "div",
    "else",
    "elseif",
    "endif",
    "enum",
    "false",
    "float",
    "function",
    "if",
    "in",
    "include",
    "infer",
    "infinity",
    "int",
    "intersect",
    "let",
    "list",
    "maximize",
    "minimize",
    "mod",
    "not",
    "of",
    "op",
    "opt",
    "output",
    "par",
    "predicate",
    "record",
    "satisfy",
    "set",
    "solve",
    "string",
    "subset",
    "superset",
    "symdiff",
    "test",
    "then",
    "true",
    "tuple",
    "type",
    "union",
    "unit",
    "var",
    "variant_record",
    "where",
    "xor",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StandardUnit {
    pub name: &'static str,
    pub dimension: &'static str,
}

/// The standard unit that the members state, as `weight_kg` and `% in minutes` do, if they agree on one.
pub fn stated_unit(program: &Program, members: &[BindingId]) -> Option<StandardUnit> {
    let mut stated = members.iter().filter_map(|&member| {
        let (name, comment) = (words(program.name(member)), words(comment_of(program, member)));
        // `n_days` counts days, and `cost_per_km` is no distance.
        let is_measure = name.len() > 1
            && !name.iter().any(|word| ["n", "nb", "no", "num", "number", "per"].contains(&word.as_str()));
        let after_in = comment.windows(2).find(|pair| pair[0] == "in" && standard_unit(&pair[1]).is_some());
        let in_comment = after_in.filter(|_| !comment.iter().any(|word| word == "per")).map(|pair| &pair[1]);
        name.last().filter(|_| is_measure).and_then(|word| standard_unit(word)).or_else(|| standard_unit(in_comment?))
    });
    let first = stated.next()?;
    stated.all(|other| other == first).then_some(first)
}

fn standard_unit(word: &str) -> Option<StandardUnit> {
    let is_spelling =
        |spelling: &str| [word, word.trim_end_matches('s')].iter().any(|it| it.eq_ignore_ascii_case(spelling));
    let found =
        STATED_UNITS.iter().find(|(name, _, others)| is_spelling(name) || others.iter().any(|it| is_spelling(it)));
    found.map(|&(name, dimension, _)| StandardUnit { name, dimension })
}

/// The names that a kind could have, the best first.
pub fn candidates(program: &Program, typing: &Typing, members: &[BindingId], is_label: bool) -> Vec<String> {
    let topic = |text: &str| {
        words(text).into_iter().filter(|word| is_telling(word)).map(|word| singular(&word)).collect::<Vec<_>>()
    };
    let mut names: Vec<String> = Vec::new();
    if is_label {
        let of_shape = |shape: fn(&Type) -> bool| members.iter().copied().filter(move |&it| shape(typing.binding(it)));
        let sets = of_shape(|ty| matches!(ty, Type::Set(member) if !member.is_var));
        let sizes = of_shape(|ty| matches!(ty, Type::Scalar(size) if !size.is_var));
        for words in sets.chain(sizes.clone()).map(|member| topic(program.name(member))) {
            names.extend(words.last().cloned().into_iter().chain([words.join("_")]));
        }
        names.extend(sizes.filter_map(|size| counted_in_comment(comment_of(program, size))));
    }
    let mut votes: Vec<(String, usize)> = Vec::new();
    let mut positions: FxHashMap<String, usize> = FxHashMap::default();
    for word in members.iter().flat_map(|&member| topic(program.name(member)).into_iter().rev()) {
        let quantity = QUANTITIES.iter().find(|(_, words)| words.contains(&word.as_str()));
        let word = quantity.map_or(word, |&(quantity, _)| quantity.to_owned());
        let position = *positions.entry(word.clone()).or_insert(votes.len());
        votes.extend((position == votes.len()).then_some((word, 0)));
        votes[position].1 += 1;
    }
    votes.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    names.extend(votes.into_iter().map(|(word, _)| word));
    names.extend(members.iter().map(|&member| program.name(member).to_lowercase()));
    names.retain(|name| is_identifier(name));
    names
}

fn is_identifier(name: &str) -> bool {
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    is_plain && name.starts_with(|first: char| first.is_ascii_alphabetic()) && !RESERVED.contains(&name)
}

fn is_telling(word: &str) -> bool {
    word.len() > 1 && !FILLERS.contains(&word)
}

/// The `task` of `% the number of tasks`.
fn counted_in_comment(comment: &str) -> Option<String> {
    let words = words(comment);
    let counted = words.iter().skip_while(|word| !["number", "no", "num", "nr"].contains(&word.as_str()));
    counted.filter(|word| is_telling(word)).take(2).find(|word| word.ends_with('s')).map(|word| singular(word))
}

/// The comment at the end of a declaration's line, or else on the line above.
fn comment_of(program: &Program, binding: BindingId) -> &str {
    let name = program.tree[binding].name.span;
    let text = program.sources()[name.file].text();
    let rest = text[name.end()..].lines().next().unwrap_or("");
    let above = text[..name.start()].rsplit('\n').nth(1).unwrap_or("").trim_start();
    rest.split_once('%').map(|(_, comment)| comment).or(above.strip_prefix('%')).unwrap_or("")
}

/// `nJobs` and `n_jobs` both give `n` and `jobs`. Digits are dropped.
fn words(text: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut previous = ' ';
    for character in text.replace("kW", "kw").chars() {
        if !character.is_ascii_alphabetic() || character.is_ascii_uppercase() && previous.is_ascii_lowercase() {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|_| character.is_ascii_alphabetic()) {
            word.push(character.to_ascii_lowercase());
        }
        previous = character;
    }
    words.retain(|word| !word.is_empty());
    words
}

fn singular(word: &str) -> String {
    const ENDINGS: [(&str, &str); 11] = [
        ("ertices", "ertex"),
        ("ies", "y"),
        ("sses", "ss"),
        ("ches", "ch"),
        ("shes", "sh"),
        ("xes", "x"),
        ("ss", "ss"),
        ("us", "us"),
        ("is", "is"),
        ("pos", "pos"),
        ("s", ""),
    ];
    let replaced = ENDINGS.iter().find_map(|(plural, singular)| Some(word.strip_suffix(plural)?.to_owned() + singular));
    replaced.filter(|_| word.len() > 3).unwrap_or_else(|| word.to_owned())
}
