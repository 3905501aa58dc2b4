//! `floor`, `ceil` and `round` between sibling units, whose factor is any fraction.

use std::collections::BTreeSet;

use super::model::{Inputs, Model, show};
use super::random::Random;
use super::units::{Exact, ROUNDINGS, rounded};
use crate::support::Folder;

const LARGEST: i128 = i64::MAX as i128;
const PREAMBLE: &str = "unit type size; unit size: root;";

/// Two units whose sizes are `up` and `down` times their parent's.
struct Siblings {
    from: String,
    to: String,
    factor: Exact,
}

impl Siblings {
    fn declare(model: &mut Model, (up, down): (i128, i128)) -> Self {
        let name = model.fresh_name();
        let (from, to) = (format!("from_{name}"), format!("to_{name}"));
        model.add(format!("unit size: {from} = {up}@root; unit size: {to} = {down}@root;"));
        Self { from, to, factor: Exact::new(up, down) }
    }

    fn convert(&self, rounding: &str, value: i128) -> i128 {
        rounded(rounding, Exact::new_raw(self.factor.numer() * value, *self.factor.denom()))
    }

    /// Values up to `limit` of both signs: the ends, those round a whole and a half, and random ones.
    fn values(&self, random: &mut Random, limit: i128) -> Vec<i128> {
        let down = *self.factor.denom();
        let edges = [0, 1, down / 2, down / 2 + 1, down - 1, down, down + 1, limit - 1, limit];
        let sizes = edges.into_iter().chain([random.between(0, limit), random.between(0, limit.min(1000))]);
        let values: BTreeSet<i128> = sizes.filter(|&size| size <= limit).flat_map(|size| [size, -size]).collect();
        values.into_iter().collect()
    }
}

fn random_fractions(random: &mut Random, count: usize, most_bits: i128) -> Vec<(i128, i128)> {
    let mut size = || {
        let bits = random.between(1, most_bits);
        random.between(1, (1 << bits) - 1)
    };
    (0..count).map(|_| (size(), size())).collect()
}

#[test]
fn parameters_round_exactly_whenever_the_result_fits_64_bits() {
    let mut random = Random::new(1);
    let mut model = Model::new(Inputs::Parameters, PREAMBLE);
    let plain = [(1, 2), (1, 1000), (1000, 1), (7, 7), (160_934, 100_000), (1, LARGEST), (LARGEST, 2)];
    let wide = [(LARGEST, LARGEST - 1), (LARGEST - 1, LARGEST), (4_294_967_311, 4_294_967_296), (3, LARGEST - 1)];
    for fraction in plain.into_iter().chain(wide).chain(random_fractions(&mut random, 24, 63)) {
        let units = Siblings::declare(&mut model, fraction);
        let limit = (LARGEST * units.factor.denom() / units.factor.numer()).min(LARGEST);
        let values = units.values(&mut random, limit);
        let name = model.fresh_name();
        model.add(format!("array[int] of int@{}: {name} = {values:?};", units.from));
        let absent = model.optional(&units.from, None, (0, 0));
        let last = model.optional(&units.from, Some(-limit), (0, 0));
        for rounding in ROUNDINGS {
            let (to, expected) = (&units.to, values.iter().map(|&value| units.convert(rounding, value)));
            let expected = format!("{:?}", expected.collect::<Vec<_>>());
            model.claim("any", &format!("[{rounding}({to}, v) | v in {name}]"), &expected);
            model.claim("any", &format!("{rounding}({to}, {name})"), &expected);
            let optionals = format!("[{rounding}({to}, {absent}), {rounding}({to}, {last})]");
            model.claim("any", &optionals, format!("[<>, {}]", units.convert(rounding, -limit)));
        }
    }
    model.verify();
}

#[test]
fn decisions_round_exactly_in_every_context() {
    let mut random = Random::new(2);
    let mut model = Model::new(Inputs::Decisions, PREAMBLE);
    for fraction in [(1, 2), (1, 60), (3, 2), (5, 1)].into_iter().chain(random_fractions(&mut random, 6, 12)) {
        let units = Siblings::declare(&mut model, fraction);
        // Gecode holds 32 bits.
        let limit = 2_000_000_000 / units.factor.numer();
        for value in units.values(&mut random, limit) {
            // A decision that cannot be negative takes a shorter way.
            let domain = random.pick(&[(-limit, limit), (value.min(0), value.max(0) + 1), (value, value + 1)]);
            let (to, rounding) = (&units.to, random.pick(&ROUNDINGS));
            let (number, expected) = (model.number(&units.from, value, domain), units.convert(rounding, value));
            let call = format!("{rounding}({to}, {number})");
            match random.between(0, 2) {
                0 => model.claim(&format!("var int@{to}"), &call, expected),
                1 => model.claim("var bool", &format!("{call} = {expected}@{to}"), true),
                _ => model.claim("var bool", &format!("not ({call} = {expected}@{to}) \\/ zero = 1"), false),
            }
            let present = !random.one_in(3);
            let optional = model.optional(&units.from, present.then_some(value), domain);
            model.claim("any", &format!("{rounding}({to}, {optional})"), show(present.then_some(expected)));
        }
    }
    model.verify();
}

#[test]
fn rounding_neither_loses_nor_adds_solutions() {
    for (low, high) in [(-20, 20), (0, 20), (-20, -1)] {
        let mut model = Model::new(Inputs::Decisions, PREAMBLE);
        let units = Siblings::declare(&mut model, (3, 4));
        let (from, to) = (&units.from, &units.to);
        model.add(format!("var opt ({low}..{high})@{from}: x; constraint zero = 0;"));
        model.add(format!("any: all = [floor({to}, x), ceil({to}, x), round({to}, x)];"));
        model.add(format!("var bool: odd = not (round({to}, x default 0) mod 2@{to} = 0);"));
        model.add(r#"output "\(x) \(all) \(odd)\n";"#.to_owned());
        let outcome = Folder::new().with("model.mzn", model.text()).mznu(&["--solver", "gecode", "-a", "model.mzn"]);

        let line = |x: Option<i128>| {
            let all = ROUNDINGS.map(|rounding| show(x.map(|x| units.convert(rounding, x))));
            format!("{} [{}] {}", show(x), all.join(", "), units.convert("round", x.unwrap_or(0)) % 2 != 0)
        };
        let expected: BTreeSet<String> = (low..=high).map(Some).chain([None]).map(line).collect();
        let found = outcome.success().lines().filter(|line| line.contains('[')).map(str::to_owned).collect();
        assert_eq!(expected, found);
    }
}
