//! Longest match done naively over the regex crate, to check lexers against.

use regex::bytes::{Regex, RegexBuilder};
use rightmost_automata::Analysis;
use rightmost_automata::analyse;
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_automata::specification::Options;
use rightmost_automata::specification::lexicon::*;
use rightmost_automata::support::{Id, Random};
use rightmost_lowering::specify;
use std::ops::Range;

/// A terminal's number, or none for a lexical error, and its bytes.
pub type Token = (Option<usize>, Range<usize>);

/// The automata of a `.lr` grammar if it has them, and what was said about it.
pub fn analysed(grammar: &str) -> (Option<Analysis>, Diagnostics) {
    let mut sources = Sources::new(SourceFile::new("test.lr", grammar));
    let mut diagnostics = Diagnostics::default();
    let specification = specify(&mut sources, &Options::default(), &mut diagnostics);
    (specification.and_then(|each| analyse(each, &mut diagnostics)).ok(), diagnostics)
}

/// Up to `most` of `pieces`, one after another.
pub fn random_text(random: &mut Random, pieces: &[&str], most: usize) -> String {
    (0..random.below(most + 1)).map(|_| *random.pick(pieces)).collect()
}

/// Tries every pattern on every prefix. It knows nothing of hooks.
pub struct Naive {
    lexicon: Lexicon,
    /// Each pattern's regex, and whether it is lazy.
    regexes: Vec<(Regex, bool)>,
}

impl Naive {
    pub fn new(lexicon: &Lexicon) -> Self {
        let regexes = lexicon.patterns.iter().map(|pattern| {
            let (regex, unicode) = match &pattern.matcher {
                Matcher::Literal(text) => (regex::escape(text), !text.is_ascii()),
                Matcher::Regex(text) => (text.clone(), lexicon.input == InputKind::Text),
            };
            let lazy =
                !pattern.is_literal() && ["*?", "+?"].iter().any(|each| regex.contains(each));
            let mut builder =
                RegexBuilder::new(&format!("^(?:{regex}){}", if lazy { "" } else { "$" }));
            (builder.unicode(unicode).case_insensitive(pattern.ignore_case).build().unwrap(), lazy)
        });
        Self { regexes: regexes.collect(), lexicon: lexicon.clone() }
    }

    /// Asserts that `tokens` are those of `input`, where `can_take(n, terminal)` says what the
    /// parser can take as token `n`. An error must start in the right place and end between characters.
    pub fn check(&self, input: &str, tokens: &[Token], can_take: impl Fn(usize, usize) -> bool) {
        let (mut expected, mut modes, mut at) = (Vec::new(), vec![ModeId::MAIN], 0);
        // The starts of the skips that have pushed a mode since the last token.
        let mut open = Vec::new();
        while at < input.len() {
            let number = expected.len();
            let rest = &input.as_bytes()[at..];
            let Some((pattern, length)) =
                self.best(modes[modes.len() - 1], rest, |each| can_take(number, each))
            else {
                let end = tokens.get(number).map_or(0, |(_, span)| span.end).max(at + 1);
                let end = (end..input.len())
                    .find(|&end| input.is_char_boundary(end))
                    .unwrap_or(input.len());
                expected.push((None, at..end));
                (at, open) = (end, Vec::new());
                continue;
            };
            match pattern.transition {
                Some(Transition::Push(mode)) => {
                    modes.push(mode);
                    open.push(at);
                }
                Some(Transition::Pop) if modes.len() > 1 => {
                    modes.pop();
                    open.pop();
                }
                Some(Transition::Switch(mode)) => *modes.last_mut().unwrap() = mode,
                _ => {}
            }
            if let Some(terminal) = pattern.terminal {
                expected.push((Some(terminal.index()), at..at + length));
                open.clear();
            }
            at += length;
        }
        expected.extend(open.first().map(|&start| (None, start..at)));
        assert_eq!(tokens, expected, "on {input:?} with {:#?}", self.lexicon);
    }

    fn best(
        &self,
        mode: ModeId,
        rest: &[u8],
        can_take: impl Fn(usize) -> bool,
    ) -> Option<(&Pattern, usize)> {
        let patterns =
            self.lexicon.patterns.iter().zip(&self.regexes).filter(|(each, _)| each.mode == mode);
        let matches = patterns.filter_map(|(pattern, (regex, lazy))| match lazy {
            true => Some((pattern, regex.find(rest)?.end())),
            false => Some((pattern, (1..=rest.len()).rfind(|&end| regex.is_match(&rest[..end]))?)),
        });
        // Of equals the last is the greatest, so this prefers the earlier pattern.
        matches.rev().max_by_key(|&(pattern, length)| {
            let asks = self.lexicon.contextual || pattern.soft;
            let competes =
                !asks || pattern.terminal.is_none_or(|terminal| can_take(terminal.index()));
            let literal = pattern.is_literal();
            (competes, length, literal, pattern.priority, literal && !pattern.ignore_case)
        })
    }
}
