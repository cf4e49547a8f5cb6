//! Texts that each pattern matches, the plainest first.

use regex_syntax::hir::{Class, Hir, HirKind};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::lexer::{Lexer, parse_regex};
use rightmost_automata::specification::lexicon::{Lexicon, Matcher, ModeId, Pattern, Repeat};
use rightmost_automata::support::{FastMap, Random};

/// How many texts are made of each regex.
pub const VARIANTS: usize = 24;

/// So many of them are as short as can be. The others take random ways through it.
pub const PLAIN_VARIANTS: usize = 6;

/// The characters that read best, in order.
const READABLE: &str = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_ \n";

/// In bytes. Nested counts could make a match of any length.
const LONGEST: usize = 4096;

pub struct Word<'a> {
    pub pattern: &'a Pattern,
    pub text: String,
    /// What the pattern's group matched.
    pub captured: String,
}

pub struct Words<'a> {
    pub lexicon: &'a Lexicon,
    /// By token, or None for the skips.
    words: FastMap<(ModeId, Option<Terminal>), Vec<Word<'a>>>,
}

impl<'a> Words<'a> {
    pub fn new(lexer: &'a Lexer) -> Self {
        let mut all = FastMap::<_, Vec<(usize, Word)>>::default();
        // Only its hook knows how a token that has one ends.
        for pattern in lexer.lexicon.patterns.iter().filter(|pattern| pattern.hook.is_none()) {
            let words = all.entry((pattern.mode, pattern.terminal)).or_default();
            words.extend(variants(pattern, lexer).into_iter().enumerate());
        }
        let words = all.into_iter().map(|(key, mut words)| {
            words.sort_by_key(|(variant, word)| {
                (*variant >= PLAIN_VARIANTS, word.text.contains('\r'), word.text.len())
            });
            (key, words.into_iter().map(|(_, word)| word).collect())
        });
        Self { lexicon: &lexer.lexicon, words: words.collect() }
    }

    /// Whether `token` has a word in some mode, or needs none.
    pub fn can_write(&self, token: Terminal) -> bool {
        let Lexicon { modes, patterns, layout, .. } = self.lexicon;
        modes.ids().any(|mode| !self.of(mode, Some(token)).is_empty())
            || layout.separator.as_ref().is_some_and(|it| it.terminal == token)
            || layout.blocks.as_ref().is_some_and(|it| it.open == token || it.close == token)
            || patterns.iter().any(|pattern| body(pattern) == Some(token))
    }

    pub fn of(&self, mode: ModeId, terminal: Option<Terminal>) -> &[Word<'a>] {
        self.words.get(&(mode, terminal)).map_or(&[], Vec::as_slice)
    }
}

/// The token for the lines of the here-document that `pattern` opens.
pub fn body(pattern: &Pattern) -> Option<Terminal> {
    match pattern.repeat {
        Some(Repeat::HereDocument { body, .. }) => body,
        _ => None,
    }
}

fn variants<'a>(pattern: &'a Pattern, lexer: &Lexer) -> Vec<Word<'a>> {
    let source = match &pattern.matcher {
        Matcher::Literal(text) => {
            return vec![Word { pattern, text: text.clone(), captured: String::new() }];
        }
        Matcher::Regex(source) => source,
    };
    let Ok(expression) = parse_regex(pattern, source, lexer.input) else { return Vec::new() };
    let word = |variant| {
        let random = (variant >= PLAIN_VARIANTS).then(|| Random::new(variant as u64));
        let mut walk = Walk { variant, random, captured: String::new() };
        let (mut text, captured) = (walk.through(&expression)?, walk.captured);
        if let Some(Repeat::Until { before, after }) = &pattern.repeat {
            text.extend([" ", before, &captured, after]);
        }
        Some(Word { pattern, text, captured })
    };
    (0..VARIANTS).filter_map(word).collect()
}

struct Walk {
    variant: usize,
    /// Without it the walk is a shortest one.
    random: Option<Random>,
    captured: String,
}

impl Walk {
    /// The parser of patterns bounds the depth.
    fn through(&mut self, expression: &Hir) -> Option<String> {
        let mut text = String::new();
        match expression.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text += str::from_utf8(&literal.0).ok()?,
            HirKind::Class(class) => text.push(self.member(class)?),
            HirKind::Capture(capture) => {
                text = self.through(&capture.sub)?;
                self.captured.clone_from(&text);
            }
            HirKind::Repetition(repetition) => {
                let more = self.random.as_mut().map_or(0, |random| random.below(3) as u32);
                let count =
                    repetition.min.saturating_add(more).min(repetition.max.unwrap_or(u32::MAX));
                if count > 0 {
                    text = self.through(&repetition.sub)?.repeat((count as usize).min(LONGEST + 1));
                }
            }
            HirKind::Concat(parts) => {
                text = parts.iter().map(|part| self.through(part)).collect::<Option<_>>()?
            }
            HirKind::Alternation(choices) => {
                let length =
                    |choice: &&Hir| choice.properties().minimum_len().unwrap_or(usize::MAX);
                let choice = match &mut self.random {
                    Some(random) => random.pick(choices),
                    None => choices.iter().min_by_key(length)?,
                };
                text = self.through(choice)?;
            }
        }
        (text.len() <= LONGEST).then_some(text)
    }

    fn member(&mut self, class: &Class) -> Option<char> {
        let ranges: Vec<_> = match class {
            Class::Unicode(class) => class.iter().map(|each| each.start()..=each.end()).collect(),
            Class::Bytes(class) => {
                class.iter().map(|each| each.start().into()..=each.end().min(127).into()).collect()
            }
        };
        let has = |character: &char| ranges.iter().any(|range| range.contains(character));
        let readable = Vec::from_iter(READABLE.chars().filter(has));
        let visible = Vec::from_iter(('!'..='~').filter(has));
        let (first, second) =
            if self.random.is_some() { (visible, readable) } else { (readable, visible) };
        let any = Vec::from_iter(ranges.iter().cloned().flatten().take(VARIANTS));
        let members = [first, second, any].into_iter().find(|members| !members.is_empty())?;
        Some(match &mut self.random {
            Some(random) => *random.pick(&members),
            None if members[0].is_whitespace() => members[0],
            None => members[self.variant % members.len()],
        })
    }
}
