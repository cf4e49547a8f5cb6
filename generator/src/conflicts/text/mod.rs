//! Puts a report into words, for someone who has never heard of an item set.

mod diagram;
mod labels;
mod words;

use super::groups::is_between_operators;
use super::{Example, Explanation, Group, Piece, Report, Trimmed, Verdict};
use crate::Analysis;
use crate::diagnostic::{Diagnostic, Footer, Severity, listed};
use crate::grammar::{Grammar, Origin, Symbol, Terminal};
use crate::lr::Action;
use crate::source::Sources;
use crate::specification::Notation;
pub use words::Words;

/// A longer piece of input is not quoted within a sentence.
const LONGEST_QUOTE: usize = 72;
const LONGEST_MEANING: usize = 40;

/// The wording for the conflicts of one grammar.
pub struct Wording<'a> {
    sources: &'a Sources,
    pub(super) analysis: &'a Analysis,
    grammar: &'a Grammar,
    pub words: Words<'a>,
}

impl<'a> Wording<'a> {
    pub fn new(sources: &'a Sources, analysis: &'a Analysis) -> Self {
        let grammar = &analysis.specification.grammar;
        Self { sources, analysis, grammar, words: Words::new(analysis) }
    }

    /// All that there is to say about a group, on the alternatives involved.
    pub fn diagnostic(&self, report: &Report, group: &Group, severity: Severity) -> Diagnostic {
        let shown = &report.conflicts[group.members[0]];
        let notes = match shown.verdict {
            Verdict::Ambiguous => self.readings(shown),
            _ => self.choices(shown),
        };
        let notes = notes.into_iter().chain(self.extent(report, group));
        let mut footers = Vec::from_iter(notes.map(Footer::Note));
        if group.fixes.is_empty() {
            footers.extend(self.advice(shown).map(Footer::Help));
        }
        for fix in group.fixes.iter().map(|&fix| &report.fixes[fix]) {
            footers.push(Footer::Fix { title: fix.title.clone(), edits: fix.edits.clone() });
        }
        Diagnostic { severity, message: self.headline(shown), labels: self.labels(shown), footers }
    }

    /// The verdict in a line.
    pub fn headline(&self, explanation: &Explanation) -> String {
        let token = self.token(explanation.conflict.token);
        match explanation.verdict {
            Verdict::Ambiguous => {
                let input = self.disputed(explanation).unwrap_or("some input".into());
                format!("ambiguous grammar: {input} can be read in two ways")
            }
            Verdict::Merge(stronger) => format!(
                "conflict before {token}: {} cannot tell what to do, but {} can",
                self.analysis.automaton.algorithm.title(),
                stronger.title()
            ),
            Verdict::Lookahead(_) if explanation.dead_end.is_some() => {
                format!("conflict before {token}: one of the parser's choices is a dead end")
            }
            Verdict::Lookahead(tokens) => format!(
                "conflict before {token}: it takes {tokens} tokens to tell what to do, \
                 and the parser sees one"
            ),
            Verdict::Unknown | Verdict::Unexamined => {
                format!("conflict before {token}: the parser cannot tell what to do")
            }
        }
    }

    /// A symbol in the user's terms.
    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol.nonterminal().map(|each| self.grammar.nonterminals[each].origin) {
            Some(Origin::MidRuleAction) => "{…}",
            _ => self.grammar.name(symbol),
        }
    }

    /// What becomes of an ambiguous input if the parser always takes the action of `example`.
    pub(super) fn meaning(&self, explanation: &Explanation, example: usize) -> Option<String> {
        let bracketed = self.bracketed(explanation)?;
        let text =
            Some(&bracketed[example]).filter(|text| diagram::width(text) <= LONGEST_MEANING)?;
        Some(format!("{} means `{text}`", self.disputed(explanation)?))
    }

    /// The word for each token of the example.
    fn leaves(&self, example: &Example) -> Vec<&str> {
        self.words.of(&example.sentence())
    }

    /// The part of an ambiguous sentence that has two readings, quoted, if it is short enough.
    fn disputed(&self, explanation: &Explanation) -> Option<String> {
        let [tree, _] = explanation.trimmed()?;
        let text = self.leaves(&explanation.examples[0])[tree.tokens()].join(" ");
        match diagram::width(&text) {
            0 => Some("the empty text".into()),
            1..=LONGEST_QUOTE => Some(format!("`{text}`")),
            _ => None,
        }
    }

    /// The two readings with brackets, if that tells them apart.
    fn bracketed(&self, explanation: &Explanation) -> Option<[String; 2]> {
        let words = self.leaves(explanation.examples.first()?);
        let texts = explanation.trimmed()?.map(|tree| diagram::bracket(&tree, &words));
        let plain = words[explanation.trimmed()?[0].tokens()].join(" ");
        (texts[0] != texts[1] && !texts.contains(&plain)).then_some(texts)
    }

    fn readings(&self, explanation: &Explanation) -> Vec<String> {
        let Some(trees) = explanation.trimmed() else { return Vec::new() };
        let mut drawn = self.draw(&trees, false);
        if drawn[0] == drawn[1] {
            drawn = self.draw(&trees, true);
        }
        let bracketed = self.bracketed(explanation);
        let reading = |(side, ordinal): (usize, &str)| {
            let text = bracketed.as_ref().map_or(String::new(), |both| format!(" {}", both[side]));
            format!("{ordinal} reading:{text}\n  {}", drawn[side].replace('\n', "\n  "))
        };
        let mut notes = Vec::from_iter(["first", "second"].into_iter().enumerate().map(reading));
        if drawn[0] == drawn[1] {
            let why =
                "one alternative matches this in two ways: its optional parts or choices overlap";
            notes = vec![why.into()];
        }
        let whole = self.leaves(&explanation.examples[0]);
        if whole.len() > trees[0].tokens().len() || self.disputed(explanation).is_none() {
            notes.push(format!("the whole input: {}", whole.join(" ")));
        }
        notes
    }

    fn draw(&self, trees: &[Trimmed; 2], with_places: bool) -> [String; 2] {
        diagram::draw(trees, &|piece: &Piece| {
            let name = self.symbol(piece.symbol);
            let Some(rule) = piece.rule.filter(|_| with_places) else { return name.into() };
            let place = self.grammar.rules[rule].place;
            let column = self.sources.files[place.file].column(place.start);
            format!("{name} at {}:{column}", self.sources.line(place))
        })
    }

    /// An input for each action, one above the other, and what is known of telling them apart.
    fn choices(&self, explanation: &Explanation) -> Vec<String> {
        let inputs = Vec::from_iter(explanation.examples.iter().map(|example| {
            let mut words = self.leaves(example);
            words.insert(example.position.min(words.len()), "•");
            words.join(" ")
        }));
        let widest = inputs.iter().map(|input| diagram::width(input)).max().unwrap_or(0);
        let rows = explanation.examples.iter().zip(&inputs).map(|(example, input)| {
            format!("\n  {input:widest$}    it must {}", self.duty(example.action))
        });
        let table = (!inputs.is_empty())
            .then(|| format!("the parser has to choose at the •{}", String::from_iter(rows)));
        let known = match explanation.verdict {
            Verdict::Merge(_) => Some(format!(
                "this is no ambiguity: {} forgets too much of what came before",
                self.analysis.automaton.algorithm.title()
            )),
            Verdict::Lookahead(tokens) => Some(match explanation.dead_end {
                Some(action) => format!(
                    "if it chooses to {}, precedence goes on to make {} a syntax error",
                    self.duty(action),
                    self.token(explanation.conflict.token)
                ),
                None => {
                    format!("this is no ambiguity: the {tokens} tokens after the • always decide")
                }
            }),
            Verdict::Unknown => Some(
                "no input with two readings was found, and no number of tokens that always decides"
                    .into(),
            ),
            Verdict::Ambiguous | Verdict::Unexamined => None,
        };
        table.into_iter().chain(known).collect()
    }

    /// What the parser must do for an example with this action.
    fn duty(&self, action: Action) -> String {
        match action {
            Action::Accept => "stop".into(),
            Action::Shift(_) => "read on".into(),
            Action::Reduce(rule) => {
                let rule = &self.grammar.rules[rule];
                let name = self.grammar.name(rule.left);
                match self.grammar.nonterminals[rule.left].origin {
                    Origin::MidRuleAction => "run the action".into(),
                    _ if rule.right.is_empty() => format!("take `{name}` as empty"),
                    _ => format!("end `{name}`"),
                }
            }
        }
    }

    /// How many conflicts the group has, and where.
    fn extent(&self, report: &Report, group: &Group) -> Option<String> {
        let conflicts =
            Vec::from_iter(group.members.iter().map(|&id| &report.conflicts[id].conflict));
        let mut tokens = Vec::from_iter(conflicts.iter().map(|conflict| conflict.token));
        tokens.sort_unstable();
        tokens.dedup();
        let names = Vec::from_iter(tokens.into_iter().map(|token| self.token(token)));
        let unranked = conflicts.iter().all(|conflict| {
            is_between_operators(self.grammar, &self.analysis.automaton, conflict)
                && self.grammar.terminals[conflict.token].precedence.is_none()
        });
        let (count, tokens) = (conflicts.len(), listed(&names));
        match (count, unranked) {
            (1, false) => None,
            (1, true) => Some(format!("there is no precedence for {tokens}")),
            (_, false) => Some(format!("{count} conflicts have this cause, before {tokens}")),
            (_, true) => Some(format!(
                "{count} conflicts have this cause: there is no precedence for {tokens}"
            )),
        }
    }

    /// What to do where no edit was found that works.
    fn advice(&self, explanation: &Explanation) -> Option<String> {
        let notation = self.analysis.specification.settings.notation;
        let glr = match notation {
            Notation::Lr | Notation::Rust => ", or let the parser try both with `#[glr]`",
            Notation::Yacc => ", or let the parser try both with `%glr-parser`",
            Notation::Bnf => "",
        };
        Some(match explanation.verdict {
            Verdict::Ambiguous => format!("change the rules so that one reading is left{glr}"),
            Verdict::Merge(stronger) => format!("try `--algorithm {}`", stronger.name()),
            Verdict::Lookahead(_) | Verdict::Unknown => {
                format!("change the rules so that the choice comes later{glr}")
            }
            Verdict::Unexamined => return None,
        })
    }

    /// A token within a sentence of prose.
    pub fn token(&self, token: Terminal) -> String {
        let name = self.grammar.name(token);
        match token {
            Terminal::END => "the end of the input".into(),
            _ if name.starts_with(['"', '\'']) => name.into(),
            _ => format!("`{name}`"),
        }
    }
}
