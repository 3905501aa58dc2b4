//! Random products, sums and positions over fractional factors, percentages and origins.
//!
//! A term has an exact size in the roots of its families. Nothing here predicts the unit that mznu works in: each claim
//! converts the term to a unit of its own choice.

use super::model::{Inputs, Model, show};
use super::random::Random;
use super::units::{Exact, ROUNDINGS, rounded};

const SEEDS: u64 = 5;
const CLAIMS_PER_MODEL: usize = 70;
const INPUT_BOUND: i128 = 6;
/// Wider than the values, since a float at the very end of its bounds can be lost to rounding.
const DOMAIN: (i128, i128) = (-7, 7);

/// The factors are small, so that decisions stay within Gecode's 32 bits.
const DECLARATIONS: &str = "
unit type length; unit length: bit; unit length: span = 3@bit; unit length: thumb = (5/2)@bit;
unit length: mark = 1@span from -2@bit; unit length: notch = (1/2)@mark; unit length: post = 1@thumb from (3/2)@mark;
unit type period; unit period: tick; unit period: beat = 2@tick; unit period: blink = (2/3)@tick;
unit type surface = length^2; unit surface: plot = 2@(span^2);
unit type number = 1; unit number: fifth = (1/5)@(1);
function int@($u*$v): times(int@$u: a, int@$v: b) = a * b;
function var int@($u*$v): times(var int@$u: a, var int@$v: b) = a * b;";

type Fraction = (i128, i128);
/// The powers of length and of period.
type Dimension = [i32; 2];

const PLAIN: Dimension = [0, 0];
const LENGTH: Dimension = [1, 0];
const DIMENSIONS: [Dimension; 6] = [PLAIN, LENGTH, [0, 1], [0, -1], [1, -1], [2, 0]];

/// Each unit with its dimension and its size.
const UNITS: [(&str, Dimension, Fraction); 21] = [
    ("(1)", PLAIN, (1, 1)),
    ("(fifth)", PLAIN, (1, 5)),
    ("(tick/beat)", PLAIN, (1, 2)),
    ("(span/thumb)", PLAIN, (6, 5)),
    ("bit", LENGTH, (1, 1)),
    ("span", LENGTH, (3, 1)),
    ("thumb", LENGTH, (5, 2)),
    ("(plot/span)", LENGTH, (6, 1)),
    ("tick", [0, 1], (1, 1)),
    ("beat", [0, 1], (2, 1)),
    ("blink", [0, 1], (2, 3)),
    ("(1/tick)", [0, -1], (1, 1)),
    ("(1/beat)", [0, -1], (1, 2)),
    ("(fifth/blink)", [0, -1], (3, 10)),
    ("(bit/tick)", [1, -1], (1, 1)),
    ("(span/beat)", [1, -1], (3, 2)),
    ("(thumb/blink)", [1, -1], (15, 4)),
    ("(bit^2)", [2, 0], (1, 1)),
    ("(span*bit)", [2, 0], (3, 1)),
    ("(thumb^2)", [2, 0], (25, 4)),
    ("plot", [2, 0], (18, 1)),
];

/// Each unit of positions, with its size and the place of its 0.
const AXES: [(&str, Fraction, Fraction); 5] = [
    ("bit", (1, 1), (0, 1)),
    ("thumb", (5, 2), (0, 1)),
    ("mark", (3, 1), (-2, 1)),
    ("notch", (3, 2), (-2, 1)),
    ("post", (5, 2), (5, 2)),
];

#[test]
fn parameters_have_their_exact_sizes() {
    (0..SEEDS).for_each(|seed| Generator::model(Inputs::Parameters, seed).verify());
}

#[test]
fn decisions_have_their_exact_sizes() {
    (SEEDS..2 * SEEDS).for_each(|seed| Generator::model(Inputs::Decisions, seed).verify());
}

/// A unit, in which the number `x` stands for `x * size + origin`.
struct Scale {
    text: String,
    size: Exact,
    origin: Exact,
}

impl Scale {
    fn number_of(&self, size: Exact) -> Exact {
        (size - self.origin) / self.size
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Amount(Dimension),
    Position,
}

struct Term {
    text: String,
    size: Exact,
    is_float: bool,
}

impl Term {
    fn of(text: String, size: Exact, [a, b]: [&Self; 2]) -> Self {
        Self { text, size, is_float: a.is_float || b.is_float }
    }
}

struct Generator {
    random: Random,
    model: Model,
    inputs: Inputs,
    /// Whether the claim that is being made may have floats in it.
    has_floats: bool,
}

impl Generator {
    fn model(inputs: Inputs, seed: u64) -> Model {
        let model = Model::new(inputs, DECLARATIONS);
        let mut generator = Self { random: Random::new(seed), model, inputs, has_floats: false };
        (0..CLAIMS_PER_MODEL).for_each(|_| generator.claim());
        generator.model
    }

    fn claim(&mut self) {
        self.has_floats = self.random.one_in(2);
        let kind = if self.random.one_in(3) { Kind::Position } else { Kind::Amount(self.random.pick(&DIMENSIONS)) };
        if self.random.one_in(6) {
            return self.claim_optional(kind);
        }
        let depth = self.random.pick(if self.inputs == Inputs::Decisions { &[1, 2] } else { &[2, 3] });
        let (term, scale, inst) = (self.term(kind, depth), self.scale(kind), self.model.inst());
        let (text, unit, number) = (&term.text, &scale.text, scale.number_of(term.size));
        match self.random.between(0, 3) {
            0 if !term.is_float => self.claim_comparison(&term, kind),
            1 | 2 if !term.is_float => {
                let rounding = self.random.pick(&ROUNDINGS);
                self.model.claim("any", &format!("{rounding}({unit}, {text})"), rounded(rounding, number));
            }
            1 => self.model.claim_near("any", &format!("float({unit}, {text})"), number),
            _ => self.model.claim_near(&format!("{inst}float@{unit}"), text, number),
        }
    }

    /// Against the nearest whole number of some unit, where the least rounding would show.
    fn claim_comparison(&mut self, term: &Term, kind: Kind) {
        let scale = self.scale(kind);
        let number = scale.number_of(term.size);
        let near = number.round();
        let (operator, holds) =
            self.random.pick(&[("<", number < near), ("=", number == near), ("<=", number <= near)]);
        self.model.claim("any", &format!("{} {operator} ({near})@{}", term.text, scale.text), holds);
    }

    fn claim_optional(&mut self, kind: Kind) {
        let (from, to) = (self.scale(kind), self.scale(kind));
        let value = Some(self.random.between(-INPUT_BOUND, INPUT_BOUND)).filter(|_| !self.random.one_in(3));
        let name = self.model.optional(&from.text, value, DOMAIN);
        let number = value.map(|value| to.number_of(from.size * value + from.origin));
        let rounding = self.random.pick(&ROUNDINGS);
        self.model.claim(
            "any",
            &format!("{rounding}({}, {name})", to.text),
            show(number.map(|it| rounded(rounding, it))),
        );
        let filled = format!("{name} default 1.0@{}", to.text);
        let ty = format!("{}float@{}", self.model.inst(), to.text);
        self.model.claim_near(&ty, &filled, number.unwrap_or(Exact::from_integer(1)));
    }

    fn scale(&mut self, kind: Kind) -> Scale {
        let Kind::Amount(dimension) = kind else {
            let (name, size, origin) = self.random.pick(&AXES);
            return Scale { text: format!("coord({name})"), size: size.into(), origin: origin.into() };
        };
        let fitting: Vec<_> = UNITS.into_iter().filter(|unit| unit.1 == dimension).collect();
        let (text, _, size) = self.random.pick(&fitting);
        Scale { text: text.to_owned(), size: size.into(), origin: Exact::from_integer(0) }
    }

    fn term(&mut self, kind: Kind, depth: u32) -> Term {
        let Some(depth) = depth.checked_sub(1) else { return self.input(kind) };
        match (kind, self.random.between(0, 5)) {
            (_, 0) => self.choice(kind, depth),
            (Kind::Position, _) => self.sum([kind, Kind::Amount(LENGTH)], depth),
            (Kind::Amount(LENGTH), 1 | 2) => self.sum([Kind::Position; 2], depth),
            (Kind::Amount(PLAIN), 2) => self.whole_quotient(depth),
            (_, 1) => self.sum([kind; 2], depth),
            (Kind::Amount(dimension), _) => self.product(dimension, depth),
        }
    }

    fn input(&mut self, kind: Kind) -> Term {
        let (scale, whole) = (self.scale(kind), self.random.between(-INPUT_BOUND, INPUT_BOUND));
        let is_float = self.has_floats && self.random.one_in(2);
        let number = if is_float { Exact::new(whole, 4) } else { Exact::from_integer(whole) };
        let text = match (is_float, self.random.one_in(4)) {
            (true, _) => self.model.float(&scale.text, whole as f64 / 4.0),
            (false, true) => format!("({whole}@{})", scale.text),
            (false, false) => self.model.number(&scale.text, whole, DOMAIN),
        };
        Term { text, size: number * scale.size + scale.origin, is_float }
    }

    fn choice(&mut self, kind: Kind, depth: u32) -> Term {
        let (a, b) = (self.term(kind, depth), self.term(kind, depth));
        let (left, right) = (&a.text, &b.text);
        let (text, size) = match self.random.between(0, 3) {
            0 => (format!("min({left}, {right})"), a.size.min(b.size)),
            1 => (format!("max([{left}, {right}])"), a.size.max(b.size)),
            2 => (format!("(if true then {left} else {right} endif)"), a.size),
            _ => (format!("[{left}, {right}][2]"), b.size),
        };
        Term::of(text, size, [&a, &b])
    }

    fn sum(&mut self, [first, second]: [Kind; 2], depth: u32) -> Term {
        let (a, b) = (self.term(first, depth), self.term(second, depth));
        let (text, size) = match self.random.between(0, 2) {
            0 if second != Kind::Position => (format!("({} + {})", a.text, b.text), a.size + b.size),
            1 if second != Kind::Position => (format!("({} + {})", b.text, a.text), a.size + b.size),
            _ => (format!("({} - {})", a.text, b.text), a.size - b.size),
        };
        Term::of(text, size, [&a, &b])
    }

    fn product(&mut self, dimension: Dimension, depth: u32) -> Term {
        let sign = if self.has_floats && self.random.one_in(3) { -1 } else { 1 };
        let rest = |second: Dimension| [0, 1].map(|family| dimension[family] - sign * second[family]);
        let choices: Vec<Dimension> = DIMENSIONS.into_iter().filter(|&it| DIMENSIONS.contains(&rest(it))).collect();
        let second = self.random.pick(&choices);
        let a = self.term(Kind::Amount(rest(second)), depth);
        if sign < 0 {
            let b = self.literal(Kind::Amount(second));
            return Term { text: format!("({} / {})", a.text, b.text), size: a.size / b.size, is_float: true };
        }
        // Gecode does not multiply two float decisions reliably.
        let stays_linear = self.has_floats && self.inputs == Inputs::Decisions;
        let b = if stays_linear { self.literal(Kind::Amount(second)) } else { self.term(Kind::Amount(second), depth) };
        let is_call = !a.is_float && !b.is_float && self.random.one_in(4);
        let text =
            if is_call { format!("times({}, {})", a.text, b.text) } else { format!("({} * {})", a.text, b.text) };
        Term::of(text, a.size * b.size, [&a, &b])
    }

    /// How often one length or period goes into another.
    fn whole_quotient(&mut self, depth: u32) -> Term {
        let (unit, size, dimension) = self.random.pick(&[("thumb", (5, 2), LENGTH), ("beat", (2, 1), [0, 1])]);
        let had_floats = std::mem::replace(&mut self.has_floats, false);
        let a = self.term(Kind::Amount(dimension), depth);
        self.has_floats = had_floats;
        // The quotient is rounded in its own unit, which is plain only if neither operand has a declared ratio.
        let (dividend, number) = (format!("round({unit}, {})", a.text), rounded("round", a.size / Exact::from(size)));
        let (divisor, its_size) = if dimension == LENGTH { ("(2@span)", (6, 1)) } else { ("(-1@blink)", (-2, 3)) };
        let quotient = (Exact::from(size) * number / Exact::from(its_size)).trunc();
        Term { text: format!("({dividend} div {divisor})"), size: quotient, is_float: false }
    }

    /// Never 0, so that it can be a divisor.
    fn literal(&mut self, kind: Kind) -> Term {
        let (scale, number) = (self.scale(kind), self.random.pick(&[-3, 1, 2, 7]));
        Term { text: format!("({number}@{})", scale.text), size: scale.size * number, is_float: false }
    }
}
