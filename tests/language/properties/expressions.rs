//! Random well-typed expressions over mixed units, signs, optionals and containers.

use super::model::{Inputs, Model, show};
use super::random::Random;
use super::units::{self, ROUNDINGS, Unit, rounded};

const SEEDS: u64 = 6;
const CLAIMS_PER_MODEL: usize = 80;
const INPUT_BOUND: i128 = 9;
/// Well within Gecode's 32 bits.
const LARGEST_BOUND: i128 = 100_000_000;
const POWERS: [[i32; 2]; 7] = [[1, 0], [1, 0], [0, 1], [0, -1], [1, -1], [1, 1], [2, 0]];

const FUNCTIONS: &str = "
function int@$u: gap(int@$u: a, int@$u: b) = a - b;
function var int@$u: gap(var int@$u: a, var int@$u: b) = a - b;
function any $T: second(any $T: a, any $T: b) = b;";

#[test]
fn parameters_have_their_exact_values() {
    (0..SEEDS).for_each(|seed| Generator::model(Inputs::Parameters, seed).verify());
}

#[test]
fn decisions_have_their_exact_values() {
    (SEEDS..2 * SEEDS).for_each(|seed| Generator::model(Inputs::Decisions, seed).verify());
}

/// An expression that can stand as an operand, with its value in the unit that it was asked for.
struct Term {
    text: String,
    /// `None` is absent.
    value: Option<i128>,
    /// No value of the decisions takes it, or a part of it, further from 0.
    bound: i128,
}

impl Term {
    fn number(&self) -> i128 {
        self.value.expect("a term that is not optional")
    }

    fn of(text: String, value: impl Into<Option<i128>>, parts: &[&Self]) -> Self {
        Self { text, value: value.into(), bound: parts.iter().map(|part| part.bound).sum() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Presence {
    Certain,
    Optional,
}

/// What to generate.
#[derive(Clone, Copy)]
struct Goal {
    unit: Unit,
    presence: Presence,
    depth: u32,
}

impl Goal {
    fn with(self, presence: Presence) -> Self {
        Self { presence, ..self }
    }

    fn in_unit(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }
}

struct Generator {
    random: Random,
    model: Model,
}

type Rule = fn(&mut Generator, Goal) -> Term;

impl Generator {
    fn model(inputs: Inputs, seed: u64) -> Model {
        let model = Model::new(inputs, &(units::declarations() + FUNCTIONS));
        let mut generator = Self { random: Random::new(seed), model };
        (0..CLAIMS_PER_MODEL).for_each(|_| generator.claim());
        generator.model
    }

    fn claim(&mut self) {
        let unit = self.any_unit();
        let presence = if self.random.one_in(4) { Presence::Optional } else { Presence::Certain };
        let goal = Goal { unit, presence, depth: self.random.pick(&[1, 2, 2, 3]) };
        let term = std::iter::repeat_with(|| self.downcast(goal)).find(|term| term.bound < LARGEST_BOUND).unwrap();
        self.model.claim(&self.type_of(goal), &term.text, show(term.value));
    }

    fn type_of(&self, goal: Goal) -> String {
        let opt = if goal.presence == Presence::Optional { "opt " } else { "" };
        format!("{}{opt}int@{}", self.model.inst(), goal.unit)
    }

    fn any_unit(&mut self) -> Unit {
        let powers = self.random.pick(&POWERS);
        self.random.pick(&Unit::all(powers))
    }

    /// A term of exactly the goal's unit.
    fn term(&mut self, goal: Goal) -> Term {
        let Some(depth) = goal.depth.checked_sub(1) else { return self.input(goal) };
        let passing: [Rule; 6] = [Self::branch, Self::lookup, Self::binding, Self::field, Self::explicit, Self::array];
        let computing: &[Rule] = match goal.presence {
            Presence::Certain => {
                &[Self::binary, Self::binary, Self::unary, Self::product, Self::quotient, Self::fallback, Self::fold]
            }
            Presence::Optional => &[Self::weak],
        };
        self.random.pick(&[&passing, computing].concat())(self, Goal { depth, ..goal })
    }

    /// A term of the unit `from`, valued in the goal's.
    fn scaled(&mut self, from: Unit, goal: Goal) -> Term {
        let factor = from.factor_to(goal.unit);
        assert!(factor.is_integer(), "a downcast is exact");
        let Term { text, value, bound } = self.term(goal.in_unit(from));
        Term { text, value: value.map(|value| value * factor.numer()), bound: bound * factor.numer() }
    }

    fn source_of(&mut self, unit: Unit) -> Unit {
        let sources: Vec<Unit> = Unit::all(unit.powers).into_iter().filter(|it| it.meet(unit) == Some(unit)).collect();
        self.random.pick(&sources)
    }

    fn downcast(&mut self, goal: Goal) -> Term {
        let from = self.source_of(goal.unit);
        self.scaled(from, goal)
    }

    /// Two terms whose units meet in the goal's.
    fn pair(&mut self, first: Goal, second: Presence) -> (Term, Term) {
        let mut pairs = std::iter::repeat_with(|| (self.source_of(first.unit), self.source_of(first.unit)));
        let (a, b) = pairs.find(|(a, b)| a.meet(*b) == Some(first.unit)).unwrap();
        (self.scaled(a, first), self.scaled(b, first.with(second)))
    }

    fn input(&mut self, goal: Goal) -> Term {
        let (unit, domain) = (goal.unit.to_string(), (-INPUT_BOUND, INPUT_BOUND));
        let number = self.random.between(-INPUT_BOUND, INPUT_BOUND);
        let value = Some(number).filter(|_| goal.presence == Presence::Certain || !self.random.one_in(3));
        let text = match goal.presence {
            Presence::Optional => self.model.optional(&unit, value, domain),
            // A bare 0 would fit every unit, so even that has its suffix.
            Presence::Certain if self.random.one_in(4) => format!("({number}@{unit})"),
            Presence::Certain => self.model.number(&unit, number, domain),
        };
        Term { text, value, bound: INPUT_BOUND }
    }

    /// A condition, whose value is 1 or 0.
    fn condition(&mut self, depth: u32) -> Term {
        let goal = Goal { unit: self.any_unit(), presence: Presence::Certain, depth: depth.min(1) };
        let (a, b) = self.pair(goal, Presence::Certain);
        let (left, right, x, y) = (&a.text, &b.text, a.number(), b.number());
        let (text, holds) = match self.random.between(0, 4) {
            0 => (format!("{left} < {right}"), x < y),
            1 => (format!("{left} >= {right}"), x >= y),
            2 => (format!("not ({left} <= {right})"), x > y),
            3 => (format!("{left} in [{right}, 0]"), x == y || x == 0),
            _ => (format!("{left} != {right}"), x != y),
        };
        Term::of(text, i128::from(holds), &[&a, &b])
    }

    fn branch(&mut self, goal: Goal) -> Term {
        let (test, (a, b)) = (self.condition(goal.depth), self.pair(goal, goal.presence));
        let text = format!("(if {} then {} else {} endif)", test.text, a.text, b.text);
        Term::of(text, if test.number() == 1 { a.value } else { b.value }, &[&test, &a, &b])
    }

    fn lookup(&mut self, goal: Goal) -> Term {
        let ((a, b), position) = (self.pair(goal, goal.presence), self.random.between(1, 2));
        let (first, second, index) = (&a.text, &b.text, self.model.number("(1)", position, (1, 2)));
        let text = match self.random.between(0, 3) {
            0 => format!("[{first}, {second}][{index}]"),
            1 => format!("([{first}] ++ [{second}])[{index}]"),
            2 => format!("[| {first} | {second} |][{index}, 1]"),
            _ => format!("[if k = 1 then {first} else {second} endif | k in 1..2][{index}]"),
        };
        Term::of(text, if position == 1 { a.value } else { b.value }, &[&a, &b])
    }

    fn binding(&mut self, goal: Goal) -> Term {
        let (a, ty) = (self.downcast(goal), self.type_of(goal));
        let text = match self.random.between(0, 2) {
            0 => format!("(let {{ {ty}: v = {} }} in v)", a.text),
            1 => format!("(({})@{})", a.text, goal.unit),
            _ => {
                let name = self.model.fresh_name();
                self.model.add(format!("function {ty}: {name}({ty}: v) = v;"));
                format!("{name}({})", a.text)
            }
        };
        Term { text, ..a }
    }

    /// A tuple or record that is downcast whole.
    fn field(&mut self, goal: Goal) -> Term {
        let (a, ty) = (self.downcast(goal), self.type_of(goal));
        let (value, declared, access) = if self.random.one_in(2) {
            (format!("(true, {})", a.text), format!("tuple(bool, {ty})"), "2")
        } else {
            (format!("(size: {}, open: true)", a.text), format!("record(bool: open, {ty}: size)"), "size")
        };
        Term { text: format!("(let {{ any: t = {value}; {declared}: u = t }} in u.{access})"), ..a }
    }

    /// An array that is downcast whole, and must keep its index set.
    fn array(&mut self, goal: Goal) -> Term {
        let from = self.source_of(goal.unit);
        let (a, b, ty) = (self.scaled(from, goal), self.scaled(from, goal), self.type_of(goal));
        let items = format!("any: r = array1d(4..5, [{}, {}]); array[4..5] of {ty}: s = r", a.text, b.text);
        Term::of(format!("(let {{ {items} }} in s[5])"), b.value, &[&a, &b])
    }

    fn explicit(&mut self, goal: Goal) -> Term {
        let (from, rounding) = (self.random.pick(&Unit::all(goal.unit.powers)), self.random.pick(&ROUNDINGS));
        let (a, factor) = (self.term(goal.in_unit(from)), from.factor_to(goal.unit));
        Term {
            text: format!("{rounding}({}, {})", goal.unit, a.text),
            value: a.value.map(|value| rounded(rounding, factor * value)),
            bound: a.bound * factor.numer() + factor.denom(),
        }
    }

    fn binary(&mut self, goal: Goal) -> Term {
        let (a, b) = self.pair(goal, Presence::Certain);
        let (left, right, x, y) = (&a.text, &b.text, a.number(), b.number());
        let (text, value) = match self.random.between(0, 7) {
            0 => (format!("({left} - {right})"), x - y),
            1 => (format!("min({left}, {right})"), x.min(y)),
            2 => (format!("max([{left}, {right}])"), x.max(y)),
            3 => (format!("gap({left}, {right})"), x - y),
            4 => (format!("second({left}, {right})"), y),
            5 if y != 0 => (format!("({left} mod {right})"), x % y),
            6 => (format!("(0 - {right} + {left})"), x - y),
            _ => (format!("({left} + {right})"), x + y),
        };
        Term::of(text, value, &[&a, &b])
    }

    fn unary(&mut self, goal: Goal) -> Term {
        let a = self.term(goal);
        let (text, value) = match self.random.between(0, 2) {
            0 => (format!("(-{})", a.text), -a.number()),
            1 => (format!("abs({})", a.text), a.number().abs()),
            _ => (format!("(({} div 1@{unit})@{unit})", a.text, unit = goal.unit), a.number()),
        };
        Term::of(text, value, &[&a])
    }

    fn product(&mut self, goal: Goal) -> Term {
        let [first, second] = goal.unit.powers;
        let split = self.random.pick(&[[first.min(1), 0], [0, second], [0, 0]]);
        let a = self.term(goal.in_unit(goal.unit.with_powers(split)));
        let b = self.term(goal.in_unit(goal.unit.with_powers([first - split[0], second - split[1]])));
        let text = format!("({} * {})", a.text, b.text);
        Term { text, value: Some(a.number() * b.number()), bound: a.bound.saturating_mul(b.bound).min(LARGEST_BOUND) }
    }

    /// Division truncates, so a conversion on the wrong side of it shows.
    fn quotient(&mut self, goal: Goal) -> Term {
        let [first, second] = goal.unit.powers;
        let a = self.term(goal.in_unit(goal.unit.with_powers([first, 0])));
        let divisor = goal.in_unit(goal.unit.with_powers([0, -second]));
        let b = std::iter::repeat_with(|| self.term(divisor)).find(|b| b.number() != 0).unwrap();
        Term::of(format!("({} div {})", a.text, b.text), a.number() / b.number(), &[&a, &b])
    }

    /// What makes a number of an optional.
    fn fallback(&mut self, goal: Goal) -> Term {
        let (a, b) = self.pair(goal.with(Presence::Optional), Presence::Certain);
        let (left, right, y) = (&a.text, &b.text, b.number());
        let (text, value) = match self.random.between(0, 2) {
            0 => (format!("({left} default {right})"), a.value.unwrap_or(y)),
            1 => (format!("({left} + {right})"), a.value.unwrap_or(0) + y),
            _ => (format!("sum([{left}, {right}])"), a.value.unwrap_or(0) + y),
        };
        Term::of(text, value, &[&a, &b])
    }

    fn fold(&mut self, goal: Goal) -> Term {
        let (test, (a, b)) = (self.condition(goal.depth), self.pair(goal, Presence::Certain));
        let text = format!("sum(v in [{}, {}], w in 1..2 where w = 1 \\/ {})(v)", a.text, b.text, test.text);
        Term::of(text, (a.number() + b.number()) * (1 + test.number()), &[&test, &a, &a, &b, &b])
    }

    fn weak(&mut self, goal: Goal) -> Term {
        let ((a, b), sign) = (self.pair(goal, Presence::Optional), self.random.pick(&[1, -1]));
        let text = format!("({} {} {})", a.text, if sign == 1 { "~+" } else { "~-" }, b.text);
        Term::of(text, a.value.zip(b.value).map(|(x, y)| x + sign * y), &[&a, &b])
    }
}
