//! The small automata that test a trailing context, or find the group in a delimiter.

use super::pack::Packed;
use super::{Names, TooBig, compile, syntax};
use crate::diagnostic::Diagnostic;
use crate::grammar::Terminal;
use crate::specification::lexicon::{Lexicon, Pattern, PatternId, Repeat, TrailingContext};
use crate::support::{Id, IdVec, define_id};
use regex_syntax::hir::{Hir, HirKind};
use rightmost_runtime::__private::v1::DfaTables;
use std::ops::Range;

define_id! {
    /// A mode of the probes' DFA. The three of a group follow each other.
    pub struct ProbeId;
}

/// What the scanner calls after a match, as it does a `#[finish]` function.
#[derive(Clone, PartialEq, Eq)]
pub enum Hook {
    Context { probe: ProbeId, negated: bool },
    Until { group: ProbeId, before: String, after: String },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct HereDocument {
    pub opener: Terminal,
    pub group: ProbeId,
    pub body: Option<Terminal>,
    pub indented: bool,
}

#[derive(Default)]
pub struct Probes {
    /// They are numbered after the user's.
    hooks: Vec<Hook>,
    first_hook: u32,
    /// For each pattern, the numbers of its guard and of the hook that finishes it.
    pub numbers: IdVec<PatternId, (Option<u32>, Option<u32>)>,
    pub documents: Vec<HereDocument>,
    /// Each with the pattern that it comes from.
    expressions: Vec<(Hir, PatternId)>,
    packed: Option<Packed>,
}

impl Probes {
    /// `expressions` are the patterns'. The result has no automaton yet.
    pub(super) fn new(
        names: Names,
        expressions: &syntax::Expressions,
        report: &mut dyn FnMut(Diagnostic),
    ) -> Self {
        let patterns = &names.lexicon.patterns;
        let first_hook =
            patterns.iter().filter_map(|each| each.hook).map(|hook| hook.index() + 1).max();
        let mut probes = Self { first_hook: first_hook.unwrap_or(0) as u32, ..Self::default() };
        for (id, pattern) in patterns.entries() {
            let guard =
                pattern.context.as_ref().map(|context| probes.guard(names.lexicon, id, context));
            let guard = guard.and_then(|guard| guard.map_err(&mut *report).ok());
            let mut finish = pattern.hook.map(|hook| hook.index() as u32);
            if let (Some(repeat), Ok(expression)) = (&pattern.repeat, &expressions[id]) {
                match round_group(expression) {
                    Some(parts) => finish = probes.repeat(id, pattern, repeat, &parts),
                    None => report(no_group(names, id)),
                }
            }
            probes.numbers.push((guard, finish));
        }
        probes
    }

    pub(super) fn compile(&mut self, lexicon: &Lexicon, most_states: usize) -> Result<(), TooBig> {
        if self.expressions.is_empty() {
            return Ok(());
        }
        let mut own = Lexicon { modes: IdVec::new(), patterns: IdVec::new(), ..lexicon.clone() };
        let mut expressions = IdVec::new();
        for (expression, owner) in &self.expressions {
            let Pattern { matcher, place, .. } = &lexicon.patterns[*owner];
            let mode = own.modes.push(String::new());
            own.patterns.push(Pattern { mode, ..Pattern::new(matcher.clone(), None, *place) });
            expressions.push(Ok(expression.clone()));
        }
        let blame =
            |big: TooBig| TooBig { pattern: self.expressions[big.pattern.index()].1, ..big };
        let (_, alphabet, dfa) = compile(&own, &expressions, most_states).map_err(blame)?;
        let no_hooks = IdVec::filled((None, None), own.patterns.len());
        self.packed =
            Some(Packed::new(&own, &alphabet, &dfa.minimised().0, &no_hooks, Terminal::END));
        Ok(())
    }

    /// None if there is no probe.
    pub fn tables(&self) -> Option<DfaTables<'_>> {
        self.packed.as_ref().map(Packed::view)
    }

    /// Each with its number.
    pub fn hooks(&self) -> impl Iterator<Item = (u32, &Hook)> {
        (self.first_hook..).zip(&self.hooks)
    }

    /// What the hook with this number gives. One of the user's ends the token where it is.
    pub fn run(&self, number: u32, input: &[u8], matched: Range<usize>) -> Option<usize> {
        let Some(own) = number.checked_sub(self.first_hook) else { return Some(matched.end) };
        let tables = self.tables()?;
        match &self.hooks[own as usize] {
            Hook::Context { probe, negated } => {
                (tables.comes_next(probe.0, input, matched.end) != *negated).then_some(matched.end)
            }
            Hook::Until { group, before, after } => {
                tables.closing(group.0, input, matched, [before.as_bytes(), after.as_bytes()])
            }
        }
    }

    /// The hook with this number, unless it is one of the user's.
    pub fn hook(&self, number: u32) -> Option<&Hook> {
        self.hooks.get(number.checked_sub(self.first_hook)? as usize)
    }

    fn guard(
        &mut self,
        lexicon: &Lexicon,
        owner: PatternId,
        context: &TrailingContext,
    ) -> Result<u32, Diagnostic> {
        let TrailingContext { matcher, negated, place } = context.clone();
        let expression = syntax::parse(&Pattern::new(matcher, None, place), lexicon.input)?;
        if syntax::matches_empty(&expression) {
            let error = Diagnostic::error(
                place,
                "this context matches the empty string, so it is always there",
            );
            return Err(error.help("make it match at least one character"));
        }
        let probe = self.add(owner, &[expression]);
        Ok(self.number(Hook::Context { probe, negated }))
    }

    fn repeat(
        &mut self,
        id: PatternId,
        pattern: &Pattern,
        repeat: &Repeat,
        parts: &[Hir],
    ) -> Option<u32> {
        let group = self.add(id, parts);
        match repeat.clone() {
            Repeat::Until { before, after } => {
                Some(self.number(Hook::Until { group, before, after }))
            }
            Repeat::HereDocument { body, indented } => {
                let document = HereDocument { opener: pattern.terminal?, group, body, indented };
                self.documents.extend((!self.documents.contains(&document)).then_some(document));
                None
            }
        }
    }

    /// The first of some probes in a row.
    fn add(&mut self, owner: PatternId, wanted: &[Hir]) -> ProbeId {
        let mut rows = self.expressions.windows(wanted.len());
        let known = rows.position(|row| row.iter().zip(wanted).all(|(one, other)| one.0 == *other));
        ProbeId::new(known.unwrap_or_else(|| {
            self.expressions.extend(wanted.iter().map(|expression| (expression.clone(), owner)));
            self.expressions.len() - wanted.len()
        }))
    }

    fn number(&mut self, hook: Hook) -> u32 {
        let position = self.hooks.iter().position(|known| *known == hook).unwrap_or_else(|| {
            self.hooks.push(hook);
            self.hooks.len() - 1
        });
        self.first_hook + position as u32
    }
}

/// What precedes an expression's one group, the group, and what follows it.
fn round_group(expression: &Hir) -> Option<[Hir; 3]> {
    let parts = match expression.kind() {
        HirKind::Concat(parts) => parts,
        _ => std::slice::from_ref(expression),
    };
    let at = parts.iter().position(|part| matches!(part.kind(), HirKind::Capture(_)))?;
    let [before, after] = [&parts[..at], &parts[at + 1..]].map(|each| Hir::concat(each.to_vec()));
    (expression.properties().explicit_captures_len() == 1)
        .then(|| [before, parts[at].clone(), after])
}

fn no_group(names: Names, id: PatternId) -> Diagnostic {
    let message =
        format!("{} needs exactly one group, for the text that comes again", names.of(id));
    Diagnostic::error(names.lexicon.patterns[id].place, message)
        .note("the group may not stand in a repetition or a choice")
        .help(r#"write it as in `r"\[(=*)\["`, and any other group as `(?:…)`"#)
}
