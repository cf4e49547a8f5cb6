//! Text for the tokens of an example: what a user would type, wherever the grammar says.

use regex_syntax::hir::{Class, Hir, HirKind};
use rightmost_automata::Analysis;
use rightmost_automata::grammar::Terminal;
use rightmost_automata::lexer::{Lexer, parse_regex};
use rightmost_automata::specification::lexicon::{InputKind, Matcher, Pattern};
use rightmost_automata::support::{FastMap, Gather, vec_of};

/// The characters that read best, in order.
const READABLE: &str = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_";
/// Texts that are tried for each pattern. Some will be keywords, or another pattern's.
const VARIANTS: usize = 12;
const LONGEST: usize = 40;

/// For each token that has any, different texts that lex as it.
pub struct Words<'a> {
    analysis: &'a Analysis,
    texts: FastMap<Terminal, Vec<String>>,
}

impl<'a> Words<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let mut texts = FastMap::<Terminal, Vec<String>>::default();
        if let Some(lexer) = &analysis.lexer {
            for pattern in &lexer.lexicon.patterns {
                let Some(token) = pattern.terminal else { continue };
                let known = texts.entry(token).or_default();
                for text in candidates(pattern, lexer.input) {
                    if !known.contains(&text) && lexes_as(lexer, pattern, &text) {
                        known.push(text);
                    }
                }
            }
        }
        Self { analysis, texts }
    }

    /// A word for each token. Names and numbers vary, as in `a - b - c`; a token with no text that
    /// can be seen is spelled as in the grammar.
    pub fn of(&self, sentence: &[Terminal]) -> Vec<&str> {
        let mut uses = FastMap::<Terminal, usize>::default();
        let word = |&token: &Terminal| {
            let info = &self.analysis.specification.grammar.terminals[token];
            let nth = uses.get(&token).map_or(0, |last| last + 1);
            uses.insert(token, nth);
            let texts = self.texts.get(&token).filter(|texts| !texts.is_empty());
            let text = info.literal.as_ref().or(texts.map(|texts| &texts[nth % texts.len()]));
            text.filter(|text| is_visible(text)).unwrap_or(&info.name).as_str()
        };
        sentence.iter().map(word).gather()
    }
}

fn is_visible(text: &str) -> bool {
    !text.is_empty() && !text.contains(|c: char| c.is_whitespace() || c.is_control())
}

fn lexes_as(lexer: &Lexer, pattern: &Pattern, text: &str) -> bool {
    lexer.longest_match(pattern.mode, text).is_some_and(|(winner, length)| {
        length == text.len() && lexer.lexicon.patterns[winner].terminal == pattern.terminal
    })
}

fn candidates(pattern: &Pattern, input: InputKind) -> Vec<String> {
    // Only the hook knows how such a token ends.
    let (Matcher::Regex(source), None) = (&pattern.matcher, pattern.hook) else {
        return Vec::new();
    };
    let Ok(hir) = parse_regex(pattern, source, input) else { return Vec::new() };
    (0..VARIANTS).filter_map(|variant| shortest(&hir, variant)).gather()
}

/// A shortest visible match, with the character at position `variant` from each class.
/// The parser of patterns bounds the depth.
fn shortest(hir: &Hir, variant: usize) -> Option<String> {
    let text = match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => return Some(String::new()),
        HirKind::Repetition(repetition) if repetition.min == 0 => return Some(String::new()),
        HirKind::Repetition(repetition) => {
            shortest(&repetition.sub, variant)?.repeat((repetition.min as usize).min(LONGEST + 1))
        }
        HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).ok()?,
        HirKind::Class(class) => member(class, variant)?.into(),
        HirKind::Capture(capture) => shortest(&capture.sub, variant)?,
        HirKind::Concat(parts) => {
            parts.iter().map(|part| shortest(part, variant)).collect::<Option<_>>()?
        }
        HirKind::Alternation(choices) => {
            choices.iter().filter_map(|choice| shortest(choice, variant)).min_by_key(String::len)?
        }
    };
    (text.is_empty() || text.len() <= LONGEST && is_visible(&text)).then_some(text)
}

fn member(class: &Class, variant: usize) -> Option<char> {
    let ranges: Vec<_> = match class {
        Class::Unicode(class) => class.iter().map(|each| each.start()..=each.end()).gather(),
        Class::Bytes(class) => {
            class.iter().map(|each| each.start().into()..=each.end().min(127).into()).gather()
        }
    };
    let readable = READABLE.chars().filter(|c| ranges.iter().any(|range| range.contains(c)));
    let others = ranges.iter().cloned().flatten().filter(|c| !c.is_whitespace() && !c.is_control());
    let members = vec_of(readable.chain(others).take(variant + 1));
    members.get(variant % members.len().max(1)).copied()
}
