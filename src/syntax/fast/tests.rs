//! Whatever the fast path accepts, the grammar must parse into the same nodes.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use tree_sitter::Language;

use super::parse_item;
use crate::source::{Role, Source, Sources, Span};
use crate::syntax::concrete::Concrete;
use crate::syntax::grammar::Grammar;
use crate::syntax::split::next_item;

/// One item for each rule of the fast path, with a space around every token.
const SAMPLES: &[&str] = &[
    r#"constraint :: "c" x [ 1 ] <-> - 1 * x [ 2 , i ] + 1.5e-3 ^ y >= - 4 \/ not b /\ c -> d :: e ;"#,
    "constraint forall ( i , _ in 1 .. n where i < j , k in S union T ) ( f ( i in S , 2 ) = g ( ) ) ;",
    "constraint let { var 0 .. n : a = b , constraint a != <> ; } in if a then b elseif c then d else e endif ;",
    "array [ 1 .. n , int ] of var opt { 1 , 2 } : t :: a = [| 1 , 2 , | 3 , _ |] ;",
    "var set of ( 0 .. 9 ) @ coord ( day ) : s = { i div 2 | i in S } ;",
    "par float @ ( kg * m ^ 2 / 1 ) : w = 2.0 @ kg default a ;",
    "a = [ ] ++ [ true , b , ] ++ [ i | i in - 1 .. n - 1 ] [ 1 ] ;",
    "predicate p ( var int : a , S : b = 1 ) :: c = a in b ;",
    "function var int @ m : f ( array [ int ] of bool : a ) = a [ 1 ] mod 2 ;",
    "solve :: search ( [ x ] , a ) minimize a + b ;",
    "solve satisfy ;",
    "array [ i of E , j in 1 .. n ] of R : r = [ ( a : t . 1 , b : s [ i ] . c . 2 ) ] ;",
    "var 0 .. infinity : 'x[1]' = '+' ( ( 1 , ) , ( 'a' , 2 ) ) ;",
    r#"output [ "a\n\"%/*" , show ( x ) ] ;"#,
    "unit type v = d / t ^ 2 ;",
    "unit v : k = 1.5 @ ( m / s ) * g ;",
];

/// What is put into the samples: their own tokens, every keyword and symbol of the grammar, and these.
const ODD_TOKENS: &[&str] = &[
    "0x1F", "0o7", "1.", "1e", "2e3", "_a", "__a", "_1", "$T", "'q'", "`f`", "% c\n", "/* c */", "/**/", "/***/", "é",
];

const MUTANTS: usize = 40_000;

struct Comparison {
    grammar: Grammar,
    sources: Sources,
}

impl Comparison {
    fn new() -> Self {
        let mut sources = Sources::default();
        sources.add(Source::new("m.mzn".into(), Role::Model, Vec::new()));
        Self { grammar: Grammar::new(), sources }
    }

    /// Whether the fast path takes the first item in `range`.
    #[track_caller]
    fn is_fast(&mut self, text: &str, range: Range<usize>) -> bool {
        let (mut fast, mut defined) = (Concrete::default(), Concrete::default());
        let Some(item) = parse_item(text, range.clone(), &mut fast) else { return false };
        let shown = &text[item.clone()];
        assert_eq!(next_item(text, range).map(|piece| piece.range), Some(item.clone()), "{shown}");
        let (file, _) = self.sources.iter().next().unwrap();
        let outcome = self.grammar.parse(text, Span::new(file, item.clone()), &[item], &mut defined);
        assert!(outcome.is_ok(), "the grammar refuses {shown}");
        assert!(fast == defined, "the parsers differ on {shown}");
        true
    }

    /// For each item of a file, whether the fast path takes it.
    fn items(&mut self, text: &str) -> Vec<bool> {
        let (mut start, mut taken) = (0, Vec::new());
        while let Some(piece) = next_item(text, start..text.len()) {
            taken.push(self.is_fast(text, start..text.len()));
            start = piece.range.end;
        }
        taken
    }
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

#[test]
fn the_samples_are_fast() {
    let mut comparison = Comparison::new();
    for sample in SAMPLES {
        assert_eq!(comparison.items(sample), [true], "{sample}");
    }
}

/// `MZNU_TEST_MODELS` names one more folder to compare on.
#[test]
fn the_parsers_agree_on_files() {
    let own =
        ["examples", "stdlib", "tree-sitter-mznu/test"].map(|name| Path::new(env!("CARGO_MANIFEST_DIR")).join(name));
    let mut comparison = Comparison::new();
    for folder in own.into_iter().chain(std::env::var_os("MZNU_TEST_MODELS").map(PathBuf::from)) {
        let mut taken: Vec<bool> = Vec::new();
        for path in files_under(&folder) {
            let source = Source::new(path.clone(), Role::Model, fs::read(path).unwrap());
            taken.extend(comparison.items(source.text()));
        }
        let fast = taken.iter().filter(|&&is_fast| is_fast).count();
        println!("{}: {fast} of {} items are fast", folder.display(), taken.len());
        assert!(fast > 0);
    }
}

fn keywords_and_symbols(language: &Language) -> Vec<&str> {
    let is_token = |&id: &u16| language.node_kind_is_visible(id) && !language.node_kind_is_named(id);
    (0..language.node_kind_count() as u16).filter(is_token).filter_map(|id| language.node_kind_for_id(id)).collect()
}

#[test]
fn the_parsers_agree_on_keywords_as_names() {
    let mut comparison = Comparison::new();
    for word in keywords_and_symbols(&tree_sitter_mznu::LANGUAGE.into()) {
        let items = "X: a; X = X; a = X(X)@X; int@X: X; unit X: X = X; unit X; a = [X | X in X]; X X;";
        comparison.items(&items.replace('X', word));
    }
}

#[test]
fn the_parsers_agree_on_mutants() {
    let language: Language = tree_sitter_mznu::LANGUAGE.into();
    let mut tokens = keywords_and_symbols(&language);
    tokens.extend(ODD_TOKENS);
    tokens.extend(SAMPLES.iter().flat_map(|sample| sample.split(' ')));

    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut below = |limit: usize| random.next_u32() as usize % limit;
    let (mut comparison, mut taken) = (Comparison::new(), 0);
    for _ in 0..MUTANTS {
        let mut mutant: Vec<&str> = SAMPLES[below(SAMPLES.len())].split(' ').collect();
        // A few neighbouring tokens give way to a few others.
        let place = below(mutant.len());
        let removed = place..(place + below(3)).min(mutant.len());
        let inserted: Vec<&str> = (0..below(4)).map(|_| tokens[below(tokens.len())]).collect();
        mutant.splice(removed, inserted);
        // Tokens that touch may be lexed as one.
        let touching = [0, 1, 8][below(3)];
        let text: String =
            mutant.iter().flat_map(|&token| [token, if below(32) < touching { "" } else { " " }]).collect();
        taken += usize::from(comparison.is_fast(&text, 0..text.len()));
    }
    assert!(taken > MUTANTS / 20, "{taken}");
}

#[test]
fn the_parsers_agree_on_precedence() {
    let infix = "<-> -> <- \\/ xor /\\ = != <= in subset union intersect .. + - * / div ^ ++ default :: @";
    let mut comparison = Comparison::new();
    for first in infix.split(' ') {
        for second in infix.split(' ') {
            for prefix in ["", "-", "not", "let {} in"] {
                for operands in [format!("{prefix} a {first} b {second} c"), format!("a {first} {prefix} b {second} c")]
                {
                    let is_fast = comparison.items(&format!("x = {operands}; var {operands}: y;"))[0];
                    assert!(is_fast || matches!(first, "::" | "@"), "{operands}");
                }
            }
        }
    }
}

#[test]
fn nested_guesses_take_linear_time() {
    let item = format!("x = {}S{};", "f(a in ".repeat(200), ")".repeat(200));
    assert_eq!(Comparison::new().items(&item), [false]);
}
