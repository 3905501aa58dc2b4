//! A model that grows by inputs and claims, and is solved once for all of them.

use super::units::Exact;
use crate::example::solution;
use crate::support::Folder;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Inputs {
    Parameters,
    Decisions,
}

pub struct Model {
    inputs: Inputs,
    items: Vec<String>,
    /// Each declaration with what it must show.
    claims: Vec<(String, Expected)>,
}

#[derive(Debug)]
enum Expected {
    Text(String),
    Near(f64),
}

/// The error that arithmetic on floats may leave, relative to a number or to 1.
const TOLERANCE: f64 = 1e-9;

impl Expected {
    fn is_met_by(&self, shown: &str) -> bool {
        match self {
            Self::Text(text) => text == shown,
            Self::Near(exact) => {
                shown.parse().is_ok_and(|it: f64| (it - exact).abs() <= TOLERANCE * exact.abs().max(1.0))
            }
        }
    }
}

impl Model {
    pub fn new(inputs: Inputs, preamble: &str) -> Self {
        // Decisions are tied to `zero`, which only the search fixes, so that the compiler cannot fold them away.
        let search = "var 0..1: zero; solve :: int_search([zero], input_order, indomain_min) satisfy;";
        Self { inputs, items: vec![preamble.to_owned(), search.to_owned()], claims: Vec::new() }
    }

    /// What a type starts with.
    pub fn inst(&self) -> &'static str {
        if self.inputs == Inputs::Decisions { "var " } else { "" }
    }

    pub fn fresh_name(&self) -> String {
        format!("x{}", self.items.len())
    }

    pub fn add(&mut self, item: String) {
        self.items.push(item);
    }

    /// Declares a number and gives its name. `domain` must hold the value.
    pub fn number(&mut self, unit: &str, value: i128, domain: (i128, i128)) -> String {
        let (name, (low, high)) = (self.fresh_name(), domain);
        self.add(match self.inputs {
            Inputs::Parameters => format!("int@{unit}: {name} = {value};"),
            Inputs::Decisions => {
                let tie = tie(&name, unit, &value.to_string());
                format!("var ({low}..{high})@{unit}: {name}; {tie}")
            }
        });
        name
    }

    pub fn float(&mut self, unit: &str, value: f64) -> String {
        let name = self.fresh_name();
        self.add(match self.inputs {
            Inputs::Parameters => format!("float@{unit}: {name} = {value:?};"),
            Inputs::Decisions => format!("var (-9.0..9.0)@{unit}: {name}; {}", tie(&name, unit, &format!("{value:?}"))),
        });
        name
    }

    pub fn optional(&mut self, unit: &str, value: Option<i128>, domain: (i128, i128)) -> String {
        let (name, (low, high)) = (self.fresh_name(), domain);
        let declaration = format!("var opt ({low}..{high})@{unit}: {name};");
        self.add(match (self.inputs, value) {
            (Inputs::Parameters, _) => format!("opt int@{unit}: {name} = {};", show(value)),
            (Inputs::Decisions, None) => format!("{declaration} constraint absent({name}) <-> zero = 0;"),
            (Inputs::Decisions, Some(value)) => {
                format!("{declaration} constraint zero = 0 <-> (occurs({name}) /\\ deopt({name}) = ({value})@{unit});")
            }
        });
        name
    }

    /// A declaration of this type and initialiser must show `expected`.
    pub fn claim(&mut self, ty: &str, initialiser: &str, expected: impl ToString) {
        self.expect(ty, initialiser, Expected::Text(expected.to_string()));
    }

    /// The same for a float.
    pub fn claim_near(&mut self, ty: &str, initialiser: &str, exact: Exact) {
        self.expect(ty, initialiser, Expected::Near(*exact.numer() as f64 / *exact.denom() as f64));
    }

    fn expect(&mut self, ty: &str, initialiser: &str, expected: Expected) {
        let name = self.fresh_name();
        let declaration = format!("{ty}: {name} = {initialiser};");
        self.add(format!("{declaration} output \"\\({name})\\n\";"));
        self.claims.push((declaration, expected));
    }

    pub fn text(&self) -> String {
        self.items.join("\n")
    }

    #[track_caller]
    pub fn verify(&self) {
        let text = self.text();
        let outcome = Folder::new().with("model.mzn", &text).mznu(&["--solver", "gecode", "model.mzn"]);
        let shown: Vec<&str> = solution(&outcome).lines().collect();
        let is_solved = outcome.status.success() && shown.len() == self.claims.len();
        assert!(is_solved, "{text}\n\n{}{}", outcome.stdout, outcome.stderr);
        let wrong = self.claims.iter().zip(shown).filter(|((_, expected), shown)| !expected.is_met_by(shown));
        let wrong: Vec<String> =
            wrong.map(|((claim, expected), shown)| format!("{claim} is {shown}, not {expected:?}")).collect();
        assert!(wrong.is_empty(), "{text}\n\n{}", wrong.join("\n"));
    }
}

/// Gives a decision its value once the search has fixed `zero`.
fn tie(name: &str, unit: &str, value: &str) -> String {
    match unit.starts_with("coord") {
        true => format!("constraint {name} = (({value}) - zero)@{unit};"),
        false => format!("constraint {name} + zero * 1@{unit} = ({value})@{unit};"),
    }
}

pub fn show(value: Option<i128>) -> String {
    value.map_or("<>".to_owned(), |value| value.to_string())
}
