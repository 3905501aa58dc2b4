//! Where MiniZinc's declaration gives a value the type of an index or of another value, the signature ties their units.

use crate::assert_none;
use crate::declaration::{Declaration, parse};
use crate::files::SIGNATURES;
use crate::lists::{self, Check};
use crate::minizinc::LIBRARY;
use crate::shape::Shape;

/// The values of a parameter or of the result, or one of its dimensions.
#[derive(Clone, Copy, PartialEq)]
struct Place {
    position: usize,
    dimension: Option<usize>,
}

impl Place {
    fn name(self, declaration: &Declaration) -> String {
        let name = declaration.parameters.get(self.position).map_or(Some("the result"), |it| it.name.as_deref());
        let name = name.unwrap_or("an argument");
        self.dimension.map_or(name.to_owned(), |dimension| format!("index {} of {name}", dimension + 1))
    }
}

/// The result is counted after every parameter.
fn variables(declaration: &Declaration) -> Vec<(Place, String)> {
    let parameters = declaration.parameters.iter().map(|parameter| &parameter.written).enumerate();
    let mut variables = Vec::new();
    for (position, written) in parameters.chain([(usize::MAX, &declaration.written_result)]) {
        let shape = Shape::parse(written);
        variables.extend(shape.value_variables().map(|it| (Place { position, dimension: None }, it.to_owned())));
        for (dimension, variable) in shape.indices.into_iter().enumerate() {
            variables.extend(variable.map(|it| (Place { position, dimension: Some(dimension) }, it)));
        }
    }
    variables
}

/// Each value with a place that shares its variable. Two index sets alone need no tie: no number passes between them.
fn ties(declaration: &Declaration) -> Vec<(Place, Place)> {
    let variables = variables(declaration);
    let mut ties = Vec::new();
    for (value, variable) in variables.iter().filter(|(place, _)| place.dimension.is_none()) {
        let others = variables.iter().filter(|(other, its_variable)| other != value && its_variable == variable);
        ties.extend(others.map(|(other, _)| (*value, *other)));
    }
    ties
}

fn missing_ties(ours: &Declaration, theirs: &Declaration) -> Vec<String> {
    let present = ties(ours);
    let missing = ties(theirs).into_iter().filter(|tie| !present.contains(tie));
    missing.map(|(value, other)| format!("{ours}: {} and {}", value.name(ours), other.name(ours))).collect()
}

#[test]
fn every_signature_ties_what_minizinc_ties() {
    let mut missing = Vec::new();
    for ours in SIGNATURES.iter().filter(|ours| !lists::is_excused(ours, Check::Ties)) {
        for theirs in LIBRARY.declarations.iter().filter(|theirs| ours.describes(theirs)) {
            missing.extend(missing_ties(ours, theirs));
        }
    }
    assert_none("these need a variable in common, or a reason in excuses.txt", missing);
}

#[test]
fn a_missing_tie_is_noticed() {
    let theirs = parse("predicate p(array [$$B] of int: load, array [$$I] of var $$B: bin);");
    let tied = parse("predicate p(array[$$N] of int@$w: load :: labelled, array[int] of var $$N: bin);");
    let untied = parse("predicate p(array[int] of int@$w: load, array[int] of var $$N: bin);");
    assert!(missing_ties(&tied, &theirs).is_empty());
    assert_eq!(
        missing_ties(&untied, &theirs),
        ["p(array[int] of int, array[int] of var int): bin and index 1 of load"]
    );
}
