//! Whether an unknown name is a slip for a known one.
//!
//! Symbols lie close together: `mph` and `kph`, `mW` and `MW`, `msec` and `sec` are all different units, and taking one
//! for the other would rescale the model. So this errs towards no suggestion.

const LONGEST_COMPARED: usize = 100;
/// From these lengths on, a name may have one wrong letter, or two.
const ONE_EDIT: usize = 4;
const TWO_EDITS: usize = 8;
const SHORTEST_ABBREVIATION: usize = 3;

/// Units of their own, which only look like a standard one.
const OTHER_UNITS: [&str; 6] = ["mil", "mill", "mole", "grad", "gray", "watth"];

/// Other names of the standard units.
const SYNONYMS: [(&str, &[&str]); 4] = [("ms", &["msec"]), ("gram", &["gramme"]), ("kg", &["kilo"]), ("kph", &["kmh"])];

/// How many letters are wrong. `None` unless `typed` could be a slip for `known`.
pub(super) fn distance(typed: &str, known: &str) -> Option<usize> {
    if typed == known || typed.len().max(known.len()) > LONGEST_COMPARED || differs_in_prefix(typed, known) {
        return None;
    }
    let (lower, known_lower) = (typed.to_lowercase(), known.to_lowercase());
    let singular = lower.strip_suffix('s').filter(|singular| singular.len() > 1).unwrap_or(&lower);
    if is_other_symbol(typed, known) || last_word(&lower) != last_word(&known_lower) && last_word(&lower).is_some() {
        return None;
    }
    if lower == known_lower || singular == known_lower || is_synonym(singular, known) {
        return Some(0);
    }
    if OTHER_UNITS.contains(&singular) || !starts_and_counts_alike(&lower, &known_lower) {
        return None;
    }
    let edits = strsim::damerau_levenshtein(&lower, &known_lower);
    let is_long = known.len() >= ONE_EDIT;
    let is_abbreviation = is_long && singular.len() >= SHORTEST_ABBREVIATION && known_lower.starts_with(singular);
    let is_misspelt = match known.len() {
        TWO_EDITS.. => edits <= 2,
        ONE_EDIT.. => edits == 1,
        _ => edits == 1 && sorted_letters(&lower) == sorted_letters(&known_lower),
    };
    (is_abbreviation || is_misspelt).then_some(edits)
}

/// In a symbol, `m` is milli and `M` is mega.
fn differs_in_prefix(typed: &str, known: &str) -> bool {
    let initials = (typed.chars().next(), known.chars().next());
    known.len() < ONE_EDIT && matches!(initials, (Some('m'), Some('M')) | (Some('M'), Some('m')))
}

/// Case tells `n` from `N`, a bit from a byte in `MBps`, and a newton metre from `nm`. `mw` may be either of two.
fn is_other_symbol(typed: &str, known: &str) -> bool {
    let has_bytes = |name: &str| name.rfind('B').is_some_and(|position| position > 0);
    known.len() == 1 || has_bytes(typed) != has_bytes(known) || matches!(typed, "Nm" | "mw")
}

/// `kilolitre` is no slip for `kilometre`.
fn last_word(name: &str) -> Option<usize> {
    const WORDS: [[&str; 2]; 4] = [["metre", "meter"], ["litre", "liter"], ["bit", "bits"], ["byte", "bytes"]];
    WORDS.iter().position(|spellings| spellings.iter().any(|word| name.ends_with(word)))
}

fn is_synonym(typed: &str, known: &str) -> bool {
    SYNONYMS.iter().any(|&(standard, others)| standard == known && others.contains(&typed))
}

/// Another first letter is likely a prefix, as in `kjoule`, and another digit another unit, as in `metre2`.
fn starts_and_counts_alike(a: &str, b: &str) -> bool {
    let digits = |name: &str| -> String { name.chars().filter(char::is_ascii_digit).collect() };
    a.chars().next() == b.chars().next() && digits(a) == digits(b)
}

fn sorted_letters(name: &str) -> Vec<char> {
    let mut letters: Vec<char> = name.chars().collect();
    letters.sort_unstable();
    letters
}
