//! Puts a report into words, for someone who has never heard of an item set.

mod advice;
mod diagram;
mod labels;
mod words;

use super::fixity::{Fixity, fixity};
use super::groups::ending_rules;
use super::{Example, Explanation, Group, Piece, Report, Trimmed, Verdict};
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::{Diagnostic, Footer, Severity, listed};
use rightmost_automata::grammar::{Grammar, Nonterminal, Origin, Symbol, Terminal};
use rightmost_automata::lr::{Action, Conflict};
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::support::Arrange;
use unicode_width::UnicodeWidthStr;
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
    /// Gives the text of a sentence, for grammars in which its words in a row would not do.
    pub typist: Option<&'a Typist<'a>>,
}

type Typist<'a> = dyn Fn(&[Terminal]) -> Option<String> + 'a;

impl<'a> Wording<'a> {
    pub fn new(sources: &'a Sources, analysis: &'a Analysis) -> Self {
        let grammar = &analysis.specification.grammar;
        Self { sources, analysis, grammar, words: Words::new(analysis), typist: None }
    }

    /// All that there is to say about a group, on the alternatives involved.
    pub fn diagnostic(&self, report: &Report, group: &Group, severity: Severity) -> Diagnostic {
        let shown = &report.conflicts[group.members[0]];
        let notes = match shown.verdict {
            Verdict::Ambiguous => self.readings(shown),
            _ => self.choices(shown),
        };
        let notes = notes.into_iter().chain(self.texts(shown)).chain(self.extent(report, group));
        let is_settled_by_default =
            severity == Severity::Warning && !self.analysis.specification.settings.glr;
        let notes = notes.chain(is_settled_by_default.then(|| self.default_choice(shown)));
        let mut footers = Vec::from_iter(notes.map(Footer::Note));
        footers.extend(self.advice(report, group).map(Footer::Help));
        for fix in group.fixes.iter().map(|&fix| &report.fixes[fix]) {
            footers.push(Footer::Fix { title: fix.title.clone(), edits: fix.edits.clone() });
        }
        Diagnostic { severity, message: self.headline(shown), labels: self.labels(shown), footers }
    }

    fn texts(&self, explanation: &Explanation) -> Vec<String> {
        let sentences = explanation.sentences();
        let texts = sentences.iter().filter_map(|sentence| self.typist?(sentence));
        texts.map(|text| format!("as text:\n  {}", text.trim_end().replace('\n', "\n  "))).collect()
    }

    /// The verdict in a line.
    pub fn headline(&self, explanation: &Explanation) -> String {
        let before = self.before(explanation.conflict.token);
        match explanation.verdict {
            Verdict::Ambiguous => {
                let input = self.disputed(explanation).unwrap_or("some input".into());
                format!("ambiguous grammar: {input} can be read in two ways")
            }
            Verdict::Merge(stronger) => format!(
                "conflict {before}: {} cannot tell what to do, but {} can",
                self.analysis.automaton.algorithm.title(),
                stronger.title()
            ),
            Verdict::Lookahead(_) if explanation.dead_end.is_some() => {
                format!("conflict {before}: one of the parser's choices is a dead end")
            }
            Verdict::Lookahead(tokens) => format!(
                "conflict {before}: it takes {tokens} tokens to tell what to do, \
                 and the parser sees {}",
                self.analysis
                    .specification
                    .settings
                    .lookahead
                    .map_or("one".into(), |it| it.to_string())
            ),
            Verdict::Unknown | Verdict::Unexamined => {
                format!("conflict {before}: the parser cannot tell what to do")
            }
        }
    }

    /// A symbol in the user's terms.
    pub fn symbol(&self, symbol: Symbol) -> &str {
        let info = symbol.nonterminal().map(|each| &self.grammar.nonterminals[each]);
        match info.map(|info| (info.origin, self.sources.text(info.place))) {
            Some((Origin::MidRuleAction, _)) => "{…}",
            // The rule behind `x*` is called `x+`.
            Some((Origin::Shorthand, text))
                if text.len() <= LONGEST_MEANING && !text.contains('\n') =>
            {
                text
            }
            _ => self.grammar.name(symbol),
        }
    }

    /// Whether `rule` stands for `x*`, `x+` or a built-in list.
    fn is_list(&self, rule: Nonterminal) -> bool {
        let info = &self.grammar.nonterminals[rule];
        let repeats = |&each| self.grammar.rules[each].right.first() == Some(&rule.into());
        info.origin == Origin::Shorthand && info.rules.iter().any(repeats)
    }

    /// The whole of an example, if it is short.
    pub(super) fn quoted(&self, example: &Example) -> Option<String> {
        quote(&self.leaves(example), LONGEST_MEANING)
    }

    /// What becomes of an ambiguous input if the parser always takes the action of `example`.
    pub(super) fn meaning(&self, explanation: &Explanation, example: usize) -> Option<String> {
        let bracketed = self.bracketed(explanation)?;
        let text = Some(&bracketed[example]).filter(|text| text.width() <= LONGEST_MEANING)?;
        Some(format!("{} means `{text}`", self.disputed(explanation)?))
    }

    /// The word for each token of the example.
    fn leaves(&self, example: &Example) -> Vec<&str> {
        self.words.of(&example.sentence())
    }

    /// The part of an ambiguous sentence that has two readings, quoted, if it is short enough.
    fn disputed(&self, explanation: &Explanation) -> Option<String> {
        let [tree, _] = explanation.trimmed(self.grammar)?;
        quote(&self.leaves(&explanation.examples[0])[tree.tokens()], LONGEST_QUOTE)
    }

    /// The two readings with brackets, if that tells them apart.
    pub fn bracketed(&self, explanation: &Explanation) -> Option<[String; 2]> {
        let trees = explanation.trimmed(self.grammar)?;
        diagram::bracket_both(&trees, &self.leaves(&explanation.examples[0]))
    }

    fn readings(&self, explanation: &Explanation) -> Vec<String> {
        let Some(trees) = explanation.trimmed(self.grammar) else { return Vec::new() };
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
            format!("{name} {}", self.at(self.grammar.rules[rule].place))
        })
    }

    fn at(&self, place: Place) -> String {
        let column = self.sources.files[place.file].column(place.start);
        format!("at {}:{column}", self.sources.line(place))
    }

    /// An input for each action, one above the other, and what is known of telling them apart.
    fn choices(&self, explanation: &Explanation) -> Vec<String> {
        let inputs = Vec::from_iter(explanation.examples.iter().map(|example| {
            let mut words = self.leaves(example);
            words.insert(example.position.min(words.len()), "•");
            words.join(" ")
        }));
        let widest = inputs.iter().map(|input| input.width()).max().unwrap_or(0);
        let rows = explanation.examples.iter().zip(&inputs).map(|(example, input)| {
            let padding = " ".repeat(widest - input.width());
            let duty = self.duty(&explanation.conflict, example.action);
            format!("\n  {input}{padding}    it must {duty}")
        });
        let table = (!inputs.is_empty())
            .then(|| format!("the parser has to choose at the •{}", String::from_iter(rows)));
        table.into_iter().chain(self.finding(explanation)).collect()
    }

    /// What is known of telling the choices apart, where the grammar was not proved ambiguous.
    pub fn finding(&self, explanation: &Explanation) -> Option<String> {
        match explanation.verdict {
            Verdict::Merge(_) => Some(format!(
                "this is no ambiguity: {} forgets too much of what came before",
                self.analysis.automaton.algorithm.title()
            )),
            Verdict::Lookahead(tokens) => Some(match explanation.dead_end {
                Some(action) => format!(
                    "if it chooses to {}, precedence goes on to make {} a syntax error",
                    self.duty(&explanation.conflict, action),
                    self.prose(explanation.conflict.token)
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
        }
    }

    /// One of the things that the parser can do at `conflict`.
    pub fn duty(&self, conflict: &Conflict, action: Action) -> String {
        let rule = match action {
            Action::Accept => return "stop".into(),
            Action::Shift(_) => return "read on".into(),
            Action::Reduce(rule) => &self.grammar.rules[rule],
        };
        let name = self.symbol(rule.left.into());
        let mut rivals = ending_rules(conflict).map(|each| &self.grammar.rules[each]);
        let has_namesake =
            rivals.any(|rival| self.symbol(rival.left.into()) == name && rival.place != rule.place);
        let at = if has_namesake { format!(" {}", self.at(rule.place)) } else { String::new() };
        match self.grammar.nonterminals[rule.left].origin {
            Origin::MidRuleAction => format!("run the action{at}"),
            _ if self.is_list(rule.left) => format!("end an item of `{name}`{at}"),
            _ if rule.right.is_empty() => format!("take `{name}`{at} as empty"),
            _ => format!("end `{name}`{at}"),
        }
    }

    /// What the parser does if the conflict is left in.
    fn default_choice(&self, explanation: &Explanation) -> String {
        let Explanation { conflict, verdict, examples, .. } = explanation;
        let winner = conflict.actions[0];
        match *verdict == Verdict::Ambiguous && examples[0].action == winner {
            true => "as it stands, the parser takes the first reading".into(),
            false => {
                format!("as it stands, the parser will always {}", self.duty(conflict, winner))
            }
        }
    }

    /// How many conflicts the group has, and where.
    pub fn extent(&self, report: &Report, group: &Group) -> Option<String> {
        let conflicts = group.members.iter().map(|&id| &report.conflicts[id].conflict);
        let list = |mut tokens: Vec<Terminal>| {
            tokens.arrange();
            tokens.dedup();
            listed(&Vec::from_iter(tokens.into_iter().map(|token| self.prose(token))))
        };
        let tokens = Vec::from_iter(conflicts.clone().map(|conflict| conflict.token));
        let unranked = Vec::from_iter(conflicts.flat_map(|conflict| self.unranked(conflict)));
        let cause = (!unranked.is_empty())
            .then(|| format!("there is no precedence for {}", list(unranked)));
        match (tokens.len(), cause) {
            (1, cause) => cause,
            (count, None) => {
                Some(format!("{count} conflicts have this cause, before {}", list(tokens)))
            }
            (count, Some(cause)) => Some(format!("{count} conflicts have this cause: {cause}")),
        }
    }

    /// The operators of `conflict` that have no precedence.
    fn unranked(&self, conflict: &Conflict) -> Vec<Terminal> {
        let Some(fixity) = fixity(self.grammar, &self.analysis.automaton, conflict) else {
            return Vec::new();
        };
        let prefixes =
            ending_rules(conflict).filter_map(|rule| match self.grammar.rules[rule].right[..] {
                [Symbol::Terminal(prefix), _] if self.grammar.rule_precedence(rule).is_none() => {
                    Some(prefix)
                }
                _ => None,
            });
        let operators = prefixes.chain((fixity != Fixity::Adjacent).then_some(conflict.token));
        operators.filter(|&token| self.grammar.terminals[token].precedence.is_none()).collect()
    }

    fn before(&self, token: Terminal) -> String {
        format!("{} {}", if token == Terminal::END { "at" } else { "before" }, self.prose(token))
    }

    /// A symbol within a sentence of prose.
    pub fn prose(&self, symbol: impl Into<Symbol>) -> String {
        let symbol = symbol.into();
        match self.symbol(symbol) {
            _ if symbol == Terminal::END.into() => "the end of the input".into(),
            name if symbol.terminal().is_some() && name.starts_with(['"', '\'']) => name.into(),
            name => format!("`{name}`"),
        }
    }
}

fn quote(words: &[&str], longest: usize) -> Option<String> {
    let text = words.join(" ");
    match text.width() {
        0 => Some("the empty text".into()),
        width => (width <= longest).then(|| format!("`{text}`")),
    }
}
