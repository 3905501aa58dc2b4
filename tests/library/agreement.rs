//! Each signature, without its units, says what MiniZinc's own declarations say.

use crate::assert_none;
use crate::declaration::{Declaration, parse};
use crate::files::SIGNATURES;
use crate::lists::{is_exempt, is_for_other_releases};
use crate::minizinc::{LIBRARY, Version};
use crate::types::Type;

fn current_signatures() -> Vec<&'static Declaration> {
    SIGNATURES.iter().filter(|ours| !is_for_other_releases(ours)).collect()
}

/// Parameter names are part of the interface only since named arguments, and that release changed many of them.
fn names_matter() -> bool {
    LIBRARY.version >= Version::parse("2.10")
}

fn names_agree(ours: &Declaration, theirs: &Declaration) -> bool {
    ours.parameters
        .iter()
        .zip(&theirs.parameters)
        .all(|(ours, theirs)| (theirs.name.is_none() || ours.name == theirs.name) && ours.default == theirs.default)
}

fn results_agree(ours: &Declaration, theirs: &Declaration) -> bool {
    // A signature stands for its par version too, whose result is par.
    let var = ours.result.var && (theirs.takes_decisions() || !ours.takes_decisions());
    // MiniZinc declares some par versions as predicates, although it knows their result at once.
    let is_par_predicate = theirs.result == Type::primitive("bool", true) && !theirs.takes_decisions();
    let var_agrees = var == theirs.result.may_be_var() || (is_par_predicate && ours.result.var);
    let their_result = if ours.covers(theirs) { theirs.result.clone() } else { theirs.result.as_one_dimensional() };
    ours.result.kind.accepts(&their_result.kind)
        && (ours.result.is_any() || (var_agrees && ours.result.opt == theirs.result.opt))
}

#[test]
fn every_signature_matches_a_declaration() {
    let is_declared = |ours: &Declaration| {
        LIBRARY.declarations.iter().any(|theirs| {
            ours.describes(theirs) && results_agree(ours, theirs) && (!names_matter() || names_agree(ours, theirs))
        })
    };
    let unknown = current_signatures().into_iter().filter(|ours| !is_declared(ours));
    assert_none("MiniZinc declares none of these; see versions.txt", unknown.map(Declaration::to_string));
}

#[test]
fn every_overload_keeps_its_result_and_parameter_names() {
    let signatures = current_signatures();
    let mut problems = Vec::new();
    for theirs in &LIBRARY.declarations {
        let covering: Vec<_> = signatures.iter().filter(|ours| ours.covers(theirs)).collect();
        // The checker takes the first that fits.
        let Some(first) = covering.first().filter(|_| !is_exempt(theirs)) else { continue };
        if !results_agree(first, theirs) {
            problems.push(format!("{theirs} gives {}, but its signature {}", theirs.result, first.result));
        }
        if names_matter() && !covering.iter().any(|ours| names_agree(ours, theirs)) {
            problems.push(format!("{theirs} has other parameter names or defaults in {}", theirs.file));
        }
    }
    assert_none("signatures differ from MiniZinc's declarations", problems);
}

#[test]
fn a_wrong_result_or_name_is_noticed() {
    let ours = parse("function var int@$u: f(var opt int@$u: x);");
    assert!(results_agree(&ours, &parse("function var $$E: f(var $$E: x);")));
    assert!(results_agree(&ours, &parse("function int: f(int: x);")));
    for result in ["int", "var float", "var opt int", "var set of int", "array[int] of var int"] {
        assert!(!results_agree(&ours, &parse(&format!("function {result}: f(var int: x);"))), "{result}");
    }
    assert!(names_agree(&ours, &parse("function int: f(int: x);")));
    assert!(!names_agree(&ours, &parse("function int: f(int: y);")));
    assert!(!names_agree(&ours, &parse("function int: f(int: x = 0);")));
}
