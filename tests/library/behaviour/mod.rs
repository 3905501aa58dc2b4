//! Each signature is true of what MiniZinc computes.
//!
//! A random call is solved as plain MiniZinc: the twin. Its first solutions must stay the same when mznu is given the
//! call in mixed units, with each variable of the signature scaled and all positions shifted.
//! The suite holds a sample of the signatures, and `scripts/signatures` all of them.

mod call;
mod model;
mod variant;

use std::sync::Mutex;
use std::{env, thread};

use self::call::{Call, draw};
use self::model::Model;
use self::variant::Variant;
use crate::assert_none;
use crate::declaration::{Declaration, parse};
use crate::files::SIGNATURES;
use crate::lists::{self, Check};
use crate::shape::Shape;
use crate::support::Folder;

/// How many calls are drawn in search of one that has a solution.
const ATTEMPTS: u64 = 16;
const SOLUTIONS: &str = "20";
/// One signature in so many is in the sample.
const SAMPLE: usize = 20;

struct Solution {
    decisions: String,
    result: Vec<String>,
}

fn solve(call: &Call, variant: &Variant) -> Result<Vec<Solution>, String> {
    let folder = Folder::new().with("model.mzn", Model { call, variant }.text());
    let words = ["--solver", "gecode", "--num-solutions", SOLUTIONS, "--time-limit", "20000", "model.mzn"];
    let outcome = if variant.has_units { folder.mznu(&words) } else { folder.minizinc(&words) };
    if !outcome.status.success() {
        return Err(outcome.stderr);
    }
    let solution = |(decisions, result): (&str, &str)| {
        let numbers = result.split(['[', ']', ',', ' ']).filter(|word| !word.is_empty());
        Solution { decisions: decisions.to_owned(), result: numbers.map(str::to_owned).collect() }
    };
    Ok(outcome.stdout.lines().filter_map(|line| line.split_once('|')).map(solution).collect())
}

/// Solutions as text, with the numbers of the result multiplied and moved.
fn listing(solutions: &[Solution], (factor, offset): (i64, i64)) -> Vec<String> {
    let moved = |word: &String| match word.parse::<f64>() {
        Ok(number) => format!("{:.6}", number * factor as f64 + offset as f64),
        Err(_) => word.clone(),
    };
    let line =
        |it: &Solution| format!("{}| {}", it.decisions, it.result.iter().map(moved).collect::<Vec<_>>().join(" "));
    solutions.iter().map(line).collect()
}

/// A call without solutions would agree with anything.
fn solvable_call(signature: &Declaration) -> Result<(Call<'_>, Vec<Solution>), String> {
    let mut complaint = String::new();
    for call in (0..ATTEMPTS).map(|seed| Call::new(signature, seed)) {
        match solve(&call, &Variant::default()) {
            Ok(solutions) if !solutions.is_empty() => return Ok((call, solutions)),
            Ok(_) => {}
            Err(error) => complaint = error,
        }
    }
    Err(format!("no call has a solution; see arguments.txt\n{complaint}"))
}

fn hold(signature: &Declaration) -> Result<(), String> {
    let (call, twin) = solvable_call(signature)?;
    let variant = Variant::of(&call, |check| !lists::is_excused(signature, check));
    let expected = listing(&twin, variant.transform(&call, &call.result));
    let found = solve(&call, &variant).map(|solutions| listing(&solutions, (1, 0)));
    if found.as_ref() == Ok(&expected) {
        return Ok(());
    }
    let model = Model { call: &call, variant: &variant }.text();
    Err(format!("the solutions differ\n{model}\nexpected {expected:?}\nfound {found:?}"))
}

/// One that takes only plain numbers claims nothing.
fn has_claim(signature: &Declaration) -> bool {
    let types = signature.parameters.iter().map(|parameter| &parameter.written).chain([&signature.written_result]);
    types.map(|written| Shape::parse(written)).any(|shape| !shape.powers.is_empty())
}

fn hold_all(is_chosen: impl Fn(&Declaration) -> bool) {
    let is_tested = |it: &&Declaration| {
        let is_excused =
            [Check::Mixed, Check::Scaled, Check::Shifted].iter().all(|&check| lists::is_excused(it, check));
        // An annotation changes no solution. The language's cases hold the FlatZinc of those that convert.
        let is_annotation = it.written_result == "ann";
        has_claim(it) && !is_annotation && !is_excused && !lists::is_for_other_releases(it)
    };
    let chosen: Vec<&Declaration> = SIGNATURES.iter().filter(is_tested).filter(|it| is_chosen(it)).collect();
    assert!(!chosen.is_empty(), "no signature is chosen");
    println!("holding {} of {} signatures", chosen.len(), SIGNATURES.len());
    let (pending, faults) = (Mutex::new(chosen.into_iter()), Mutex::new(Vec::new()));
    let next = || pending.lock().unwrap().next();
    let work = || {
        while let Some(signature) = next() {
            let outcome = hold(signature);
            println!("{signature}: {}", outcome.as_ref().map_or_else(String::as_str, |()| "ok"));
            faults.lock().unwrap().extend(outcome.err().map(|_| signature.text.clone()));
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    assert_none("these signatures are not true, or need a reason in excuses.txt", faults.into_inner().unwrap());
}

#[test]
fn a_sample_of_the_signatures_is_true() {
    hold_all(|signature| draw(signature.to_string(), SAMPLE) == 0);
}

#[test]
#[ignore = "takes minutes: run scripts/signatures"]
fn every_signature_is_true() {
    let names = env::var("MZNU_SIGNATURES").unwrap_or_default();
    hold_all(|signature| names.is_empty() || names.split(' ').any(|name| name == signature.name));
}

#[test]
fn a_false_signature_is_noticed() {
    let untied = "predicate bin_packing_load(array[int] of var int@$w: load, array[int] of var $$B: bin, \
                  array[int] of int@$w: weight);";
    let rounding = "predicate int_div(var int@$u: x, var int@$v: y, var int@($u/$v): z);";
    let with_origin = "predicate int_plus(var $$E: x, var $$E: y, var $$E: z);";
    for signature in [untied, rounding, with_origin] {
        let signature = parse(signature);
        let (call, twin) = solvable_call(&signature).unwrap();
        let found = solve(&call, &Variant::of(&call, |check| !matches!(check, Check::Mixed))).unwrap();
        assert_ne!(listing(&found, (1, 0)), listing(&twin, (1, 0)), "{signature}");
    }
}
