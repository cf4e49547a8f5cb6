//! Chooses the literals that are looked up after a name has been read, and lays out their table.
//!
//! Spelling keywords out as states would cost a branch for each letter of most names, and much code.

use super::number;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::lexer::Lexer;
use rightmost_automata::specification::lexicon::{Matcher, ModeId, PatternId};
use rightmost_automata::support::{IdVec, Random};
use rightmost_runtime::__private::v1::keyword_hash;

pub struct Keyword {
    pub pattern: PatternId,
    terminal: Terminal,
    text: Vec<u8>,
    ignore_case: bool,
}

/// The runtime's table counts keywords and their bytes in 16 bits; others stay states of the DFA.
const MOST: usize = 4096;

/// For each mode, the plain literals whose text some regex matches too, and loses to.
pub fn choose(lexer: &Lexer) -> IdVec<ModeId, Vec<Keyword>> {
    let lexicon = &lexer.lexicon;
    let mut beats_a_regex = IdVec::<PatternId, _>::filled(true, lexicon.patterns.len());
    for matches in &lexer.dfa.matches {
        let over_regex =
            matches.get(1).is_some_and(|&second| !lexicon.patterns[second].is_literal());
        for &pattern in &matches[usize::from(over_regex)..] {
            beats_a_regex[pattern] = false;
        }
    }
    let mut modes =
        IdVec::<ModeId, Vec<Keyword>>::from_iter(lexicon.modes.iter().map(|_| Vec::new()));
    for (id, pattern) in lexicon.patterns.entries() {
        let plain =
            pattern.only_matches() && !pattern.soft && !(pattern.reserved && lexicon.contextual);
        if let (Matcher::Literal(text), Some(terminal)) = (&pattern.matcher, pattern.terminal)
            && plain
            && beats_a_regex[id]
            && text.len() <= MOST
            && text.is_ascii()
        {
            let ignore_case = pattern.ignore_case;
            let text = if ignore_case { text.to_ascii_lowercase() } else { text.clone() }.into();
            modes[pattern.mode].push(Keyword { pattern: id, terminal, text, ignore_case });
        }
    }
    for keywords in modes.iter_mut() {
        let most_ignore =
            keywords.iter().filter(|each| each.ignore_case).count() * 2 > keywords.len();
        keywords.retain(|each| each.ignore_case == most_ignore);
        keywords.truncate(MOST);
    }
    modes
}

/// The table of some keywords, which agree in `ignore_case`.
pub fn table(name: &Ident, keywords: &[Keyword]) -> TokenStream {
    let Some(Keyword { ignore_case, .. }) = keywords.first() else { return quote!() };
    let slots = (keywords.len() * 4).next_power_of_two();
    let (multiplier, probes) = best_multiplier(keywords, slots);
    let [slots, probes] = [slots, probes].map(Literal::usize_unsuffixed);
    let multiplier = Literal::u64_unsuffixed(multiplier);
    let texts = keywords.iter().map(|keyword| Literal::byte_string(&keyword.text));
    let terminals = keywords.iter().map(|keyword| number(keyword.terminal));
    quote! {
        static #name: __rt::Keywords<#slots, #probes, #ignore_case> =
            __rt::Keywords::new(#multiplier, &[#((#texts, #terminals)),*]);
    }
}

/// How many hashes the search for a multiplier may compute.
const HASHES: usize = 40_000;

/// The multiplier with the fewest probes among those tried, and that number.
fn best_multiplier(keywords: &[Keyword], slots: usize) -> (u64, usize) {
    let mut random = Random::new(0);
    let mut best = (0, usize::MAX);
    for _ in 0..HASHES / keywords.len() {
        let multiplier = (0..4).fold(0, |bits, _| bits << 16 | random.below(1 << 16) as u64) | 1;
        if let Some(probes) = probes(keywords, multiplier, slots, best.1) {
            best = (multiplier, probes);
        }
        if best.1 == 1 {
            break;
        }
    }
    best
}

/// How many slots a search must look at, if that is less than `to_beat`.
fn probes(keywords: &[Keyword], multiplier: u64, slots: usize, to_beat: usize) -> Option<usize> {
    let (mut taken, mut most) = (vec![false; slots], 1);
    for keyword in keywords {
        let first = keyword_hash(&keyword.text, multiplier, slots);
        let distance = (0..to_beat - 1).find(|distance| !taken[(first + distance) % slots])?;
        taken[(first + distance) % slots] = true;
        most = most.max(distance + 1);
    }
    Some(most)
}
