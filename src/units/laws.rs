//! The algebra's laws, on seeded random units.

use num_rational::Ratio;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// Three families, each atom with its size in the family's root.
struct World {
    units: Units,
    families: Vec<Vec<(Atom, i128)>>,
}

/// For each family, which of its atoms and the power.
type Choice = [(usize, i32); 3];

impl World {
    fn new() -> Self {
        let trees: [&[(usize, u64)]; 3] = [
            &[(0, 10), (1, 100), (2, 10), (1, 254)],
            &[(0, 60), (1, 60), (2, 24), (2, 8)],
            &[(0, 2), (0, 3), (1, 5), (3, 7)],
        ];
        let mut units = Units::default();
        let mut grow = |tree: &[(usize, u64)]| {
            let mut family = vec![(units.root("root"), 1)];
            for &(parent, factor) in tree {
                let (parent, size) = family[parent];
                family.push((
                    units.multiple("child", Factor::int(factor), parent.into()).unwrap(),
                    size * i128::from(factor),
                ));
            }
            family
        };
        let families = trees.map(&mut grow).to_vec();
        Self { units, families }
    }

    fn unit(&self, choice: Choice) -> Unit {
        let factors = self.families.iter().zip(choice);
        factors.fold(Unit::ONE, |unit, (family, (atom, power))| {
            self.units.times(&unit, &family[atom].0.into(), power).unwrap()
        })
    }

    fn size(&self, unit: &Unit) -> Ratio<i128> {
        let size = |atom| self.families.iter().flatten().find(|entry| entry.0 == atom).unwrap().1;
        unit.powers().map(|(atom, power)| Ratio::from_integer(size(atom)).pow(power)).product()
    }
}

fn ratio(factor: Factor) -> Ratio<i128> {
    let (numerator, denominator) = factor.fraction().unwrap();
    Ratio::new(numerator.into(), denominator.into())
}

/// Units with the same families and powers.
fn convertible<const N: usize>() -> impl Strategy<Value = [Choice; N]> {
    let powers = (-1..=2, -1..=1, -2..=2).prop_map(<[i32; 3]>::from);
    (powers, prop::array::uniform(prop::array::uniform3(0..5usize)))
        .prop_map(|(powers, atoms): (_, [[usize; 3]; N])| atoms.map(|atoms| [0, 1, 2].map(|i| (atoms[i], powers[i]))))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_conversion_is_the_ratio_of_the_sizes(choices in convertible::<2>()) {
        let world = World::new();
        let [a, b] = choices.map(|choice| world.unit(choice));
        prop_assert_eq!(ratio(world.units.conversion(&a, &b).unwrap()), world.size(&a) / world.size(&b));
    }

    #[test]
    fn a_downcast_is_a_whole_conversion_and_goes_one_way(choices in convertible::<2>()) {
        let world = World::new();
        let [a, b] = choices.map(|choice| world.unit(choice));
        if let Some(factor) = world.units.downcast(&a, &b) {
            prop_assert!(ratio(factor).is_integer());
            prop_assert_eq!(Some(factor), world.units.conversion(&a, &b));
            prop_assert_eq!(world.units.downcast(&b, &a).is_some(), a == b);
        }
    }

    #[test]
    fn ints_meet_without_rounding_and_in_a_common_downcast_if_there_is_one(choices in convertible::<3>()) {
        let world = World::new();
        let [a, b, c] = choices.map(|choice| world.unit(choice));
        let factor = |from: &Unit, to: &Unit| ratio(world.units.conversion(from, to).unwrap());
        let below_both = |unit: &Unit| world.units.downcast(&a, unit).and(world.units.downcast(&b, unit)).is_some();
        let meet = world.units.meet(&a, &b).unwrap();
        prop_assert!(factor(&a, &meet).is_integer() && factor(&b, &meet).is_integer());
        prop_assert_eq!(factor(&meet, &world.units.meet(&b, &a).unwrap()), Ratio::from_integer(1));
        prop_assert!(!below_both(&c) || below_both(&meet) && world.units.downcast(&meet, &c).is_some());
    }

    #[test]
    fn a_product_multiplies_the_sizes_and_division_undoes_it([a] in convertible::<1>(), [b] in convertible::<1>()) {
        let world = World::new();
        let (a, b) = (world.unit(a), world.unit(b));
        let product = world.units.multiplied(&a, &b, 1).unwrap();
        prop_assert_eq!(world.size(&product), world.size(&a) * world.size(&b));
        prop_assert_eq!(world.units.times(&product, &b, -1), Ok(a));
    }

    #[test]
    fn a_product_simplifies_to_one_unit_of_each_family([a] in convertible::<1>(), [b] in convertible::<1>()) {
        let world = World::new();
        let product = world.units.multiplied(&world.unit(a), &world.unit(b), 1).unwrap();
        prop_assert!(!world.units.has_relatives(product.simplest()));
        prop_assert!(world.units.conversion(&product, product.simplest()).is_some());
        prop_assert_eq!(product.is_left_over(), world.units.has_relatives(&product));
    }

    #[test]
    fn the_solver_recovers_units_from_their_product_and_quotient([a] in convertible::<1>(), powers in prop::array::uniform3(-2..=2)) {
        let mut world = World::new();
        let (a, b) = (world.unit(a), world.unit([0, 1, 2].map(|i| (a[i].0, powers[i]))));
        let (x, y) = (world.units.root("x"), world.units.root("y"));
        let equation = |exponent| Equation {
            unknowns: world.units.times(&x.into(), &y.into(), exponent).unwrap(),
            known: Unit::ONE,
            given: world.units.times(&a, &b, exponent).unwrap(),
            origin: 0,
        };
        let solutions = world.units.solve(vec![equation(1), equation(-1)]);
        let found: Vec<_> = solutions.into_iter().map(|solution| (solution.unknown, solution.unit)).collect();
        prop_assert_eq!(found, [(x, a), (y, b)]);
    }
}
