//! The conflicts as JSON, for `page/conflicts.js`: a problem for each group, in the words of `check`.

use super::diff;
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::{Severity, Style};
use rightmost_automata::grammar::{Grammar, Symbol};
use rightmost_automata::source::Sources;
use rightmost_automata::support::{Id, IdVec};
use rightmost_conflicts::{
    self as conflicts, Effort, Example, Explanation, Group, Report, Trimmed, Wording,
};
use serde_json::{Value, json};

pub fn json(sources: &Sources, analysis: &Analysis) -> Value {
    if analysis.automaton.conflicts.is_empty() {
        return json!([]);
    }
    let report = &conflicts::explain(sources, analysis, Effort::THOROUGH);
    let grammar = &analysis.specification.grammar;
    let encoder = Encoder {
        sources,
        grammar,
        report,
        is_glr: analysis.specification.settings.glr,
        wording: Wording::new(sources, analysis),
    };
    report.groups.iter().map(|group| encoder.problem(group)).collect()
}

/// Whether `#[glr]` or a `%expect` that is right allows for the conflicts that there are.
pub fn are_allowed(analysis: &Analysis) -> bool {
    !analysis.automaton.conflicts.is_empty() && conflicts::severity(analysis).is_none()
}

struct Encoder<'a> {
    sources: &'a Sources,
    grammar: &'a Grammar,
    report: &'a Report,
    is_glr: bool,
    wording: Wording<'a>,
}

impl Encoder<'_> {
    fn problem(&self, group: &Group) -> Value {
        let Self { sources, report, wording, .. } = self;
        let shown = &report.conflicts[group.members[0]];
        let mut rules = wording.diagnostic(report, group, Severity::Note);
        rules.message = "the rules involved".into();
        rules.footers.clear();
        let advice = wording.advice(report, group);
        let notes = [wording.finding(shown), wording.extent(report, group), advice];
        let fixes = group.fixes.iter().map(|&fix| &report.fixes[fix]);
        let fixes = fixes
            .map(|fix| json!({ "title": fix.title, "hunks": diff::hunks(sources, &fix.edits) }));
        json!({
            "title": wording.headline(shown),
            "members": Vec::from_iter(group.members.iter().map(|member| member.index())),
            "source": rules.render(sources, Style::Plain),
            "examples": self.examples(shown),
            "outcome": self.outcome(shown),
            "notes": Vec::from_iter(notes.into_iter().flatten()),
            "fixes": Vec::from_iter(fixes),
        })
    }

    fn outcome(&self, Explanation { conflict, .. }: &Explanation) -> String {
        if self.is_glr {
            return "the GLR parser tries each choice".into();
        }
        let duty = self.wording.duty(conflict, conflict.actions[0]);
        format!("a shift wins, then the earlier rule: as it stands, the parser will always {duty}")
    }

    fn examples(&self, explanation: &Explanation) -> Value {
        let (trimmed, bracketed) =
            (explanation.trimmed(self.grammar), self.wording.bracketed(explanation));
        let examples = explanation.examples.iter().enumerate().map(|(index, example)| {
            let words = self.wording.words.of(&example.sentence());
            let nodes = match &trimmed {
                Some(trees) => self.trimmed_tree(&trees[index], &words),
                None => self.whole_tree(example),
            };
            json!({
                "choice": self.wording.duty(&explanation.conflict, example.action),
                "words": words,
                "position": example.position,
                "reading": bracketed.as_ref().map(|both| &both[index]),
                "nodes": nodes,
            })
        });
        examples.collect()
    }

    fn trimmed_tree(&self, tree: &Trimmed, words: &[&str]) -> Value {
        let nodes = tree.0.iter().map(|piece| {
            let text = piece.rule.is_none().then(|| words[piece.tokens.clone()].join(" "));
            self.node(piece.symbol, piece.parent, text)
        });
        nodes.collect()
    }

    fn whole_tree(&self, Example { tree, .. }: &Example) -> Value {
        let mut parents = IdVec::filled(None, tree.nodes().len());
        let nodes = tree.nodes().entries().map(|(id, node)| {
            node.children.iter().for_each(|&child| parents[child] = Some(id.index()));
            self.node(node.symbol, parents[id], None)
        });
        nodes.collect()
    }

    /// With `text`, it is a leaf even if it is a nonterminal.
    fn node(&self, symbol: Symbol, parent: Option<usize>, text: Option<String>) -> Value {
        let (name, is_terminal) = (self.wording.symbol(symbol), symbol.terminal().is_some());
        json!({ "name": name, "isTerminal": is_terminal, "parent": parent, "text": text })
    }
}
