//! Notices terminals that were probably meant as a nonterminal, or as nothing.

use super::Reading;
use crate::bnf::Word;
use crate::bnf::scan::{PRIMES, is_one_capital};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::support::{FastMap, FastSet};

/// What people type where their keyboard has no `ε`.
const NAMES_OF_EMPTY: &str = r"eps epsilon Epsilon EPSILON \epsilon \varepsilon lambda \lambda Λ є Є ∈ ∊ Ɛ ℇ 𝛆 𝛜 𝜺 𝝀 %empty <empty>";

/// Cyrillic and Greek letters, and under each the Latin one that it cannot be told from.
const TWINS: [&str; 2] =
    ["АВЕКМНОРСТХІаеорсухіΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABEKMHOPCTXIaeopcyxiABEZHIKMNOPTYXo"];

pub fn check(reading: &Reading) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut defined = FastMap::<String, &Word>::default();
    let mut seen = FastSet::default();
    let left_sides = reading.productions.iter().flat_map(|production| &production.left);
    for word in left_sides.filter(|word| word.quoted.is_none() && seen.insert(&*word.spelling)) {
        let first = *defined.entry(appearance(&word.spelling)).or_insert(word);
        warnings.extend((first.spelling != word.spelling).then(|| look_alike(word, first)));
    }
    let has_letters_for_rules = reading.nonterminals.iter().all(|name| is_one_capital(name));
    let mut capital = None;
    for word in reading.bare_terminals().filter(|word| seen.insert(&word.spelling)) {
        if let Some(twin) = defined.get(&appearance(&word.spelling)) {
            warnings.push(look_alike(word, twin));
        } else if has_letters_for_rules && is_one_capital(&word.spelling) && !names_empty(word) {
            capital.get_or_insert(word);
        }
    }
    warnings.into_iter().chain(capital.map(undefined)).chain(empty_by_name(reading)).collect()
}

/// The same for names that a reader would take for one.
fn appearance(name: &str) -> String {
    let fold = |character: char| match TWINS[0].chars().position(|twin| twin == character) {
        Some(index) => char::from(TWINS[1].as_bytes()[index]),
        None if PRIMES.contains(&character) => '\'',
        None => character,
    };
    let words = Vec::from_iter(name.split_whitespace()).join(" ").replace('″', "''");
    words.chars().map(|each| if each.is_ascii() { each } else { fold(each) }).collect()
}

fn look_alike(word: &Word, twin: &Word) -> Diagnostic {
    let message =
        format!("`{}` looks like `{}`, but is another symbol", word.spelling, twin.spelling);
    let warning = Diagnostic::warning(word.place, message);
    match word.spelling.chars().zip(twin.spelling.chars()).find(|(one, other)| one != other) {
        Some((one, other)) => {
            let has = |character: char| format!("this has U+{:04X}", u32::from(character));
            warning.label(has(one)).also(twin.place, has(other))
        }
        None => warning.also(twin.place, ""),
    }
}

fn undefined(word: &Word) -> Diagnostic {
    let name = &word.spelling;
    Diagnostic::warning(word.place, format!("`{name}` has no rules, so it is read as a terminal"))
        .help(format!("quote it if it is one; `{name} -> {name} {name}` makes it derive nothing"))
}

fn empty_by_name(reading: &Reading) -> Option<Diagnostic> {
    let word = reading.productions.iter().find_map(|production| match &production.right[..] {
        [only] if reading.is_bare_terminal(only) && names_empty(only) => Some(only),
        _ => None,
    })?;
    let warning =
        Diagnostic::warning(word.place, format!("`{}` is read as a terminal", word.spelling));
    Some(warning.help("an empty alternative is written `ε`, `λ` or as nothing; quote a terminal"))
}

fn names_empty(word: &Word) -> bool {
    NAMES_OF_EMPTY.split(' ').any(|name| name == word.spelling)
}
