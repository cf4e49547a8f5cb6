//! Points at the alternatives between which the parser cannot choose.

use super::Wording;
use crate::conflicts::groups::{continuing_rules, ending_rules};
use crate::conflicts::{Example, Explanation};
use crate::diagnostic::Label;
use crate::grammar::{Origin, RuleId};
use crate::lr::Action;
use crate::source::Place;

/// More alternatives than this say nothing new.
const MOST_ENDING: usize = 4;

impl Wording<'_> {
    /// Where the conflict is reported.
    pub fn place(&self, explanation: &Explanation) -> Place {
        self.labels(explanation)[0].place
    }

    /// One label for each alternative; a conflict always has one that can end.
    pub(super) fn labels(&self, explanation: &Explanation) -> Vec<Label> {
        let conflict = &explanation.conflict;
        let token = self.token(conflict.token);
        let ending = ending_rules(conflict).take(MOST_ENDING);
        let mut claims = Vec::from_iter(ending.map(|rule| (rule, self.ending(rule, &token))));
        let continuing = continuing_rules(&self.analysis.automaton, conflict);
        let shifting = explanation.examples.iter().find(|each| each.action == conflict.actions[0]);
        let used = shifting.and_then(rule_of_next_token);
        let chosen = continuing.iter().find(|(rule, _)| Some(*rule) == used).or(continuing.first());
        if let Some(&(rule, seen)) = chosen {
            let verb = if seen == 0 { "begin" } else { "go on" };
            claims.push((rule, format!("{verb} with {token}")));
        }
        let mut labels: Vec<Label> = Vec::new();
        for (rule, claim) in claims {
            let place = self.grammar.rules[rule].place;
            let lead = if labels.is_empty() { "" } else { "or " };
            match labels.iter_mut().find(|label| label.place == place) {
                Some(label) if label.text.ends_with(&claim) => {}
                Some(label) => label.text += &format!(", or {claim}"),
                None => {
                    let text = format!("{lead}{} can {claim}", self.subject(rule));
                    labels.push(Label { place, text });
                }
            }
        }
        if conflict.actions[0] == Action::Accept {
            labels[0].text += ", though the input is complete without it";
        }
        labels
    }

    fn subject(&self, rule: RuleId) -> String {
        let left = &self.grammar.nonterminals[self.grammar.rules[rule].left];
        match left.origin {
            Origin::MidRuleAction => "this action".into(),
            _ => format!("this `{}`", left.name),
        }
    }

    fn ending(&self, rule: RuleId, token: &str) -> String {
        let rule = &self.grammar.rules[rule];
        let verb = match self.grammar.nonterminals[rule.left].origin {
            Origin::MidRuleAction => "run",
            _ if rule.right.is_empty() => "be empty",
            _ => "end",
        };
        format!("{verb} before {token}")
    }
}

/// The rule that the token after the conflict belongs to.
fn rule_of_next_token(example: &Example) -> Option<RuleId> {
    let nodes = example.tree.nodes();
    let (token, _) =
        nodes.entries().filter(|(_, node)| node.rule.is_none()).nth(example.position)?;
    nodes.iter().find(|node| node.children.contains(&token))?.rule
}
