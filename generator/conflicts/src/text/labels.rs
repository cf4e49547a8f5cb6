//! Points at the alternatives between which the parser cannot choose.

use super::Wording;
use crate::fixity::continuing_rules;
use crate::groups::ending_rules;
use crate::{Example, Explanation};
use rightmost_automata::diagnostic::Label;
use rightmost_automata::grammar::{Origin, Rule, RuleId, Terminal};
use rightmost_automata::lr::Action;
use rightmost_automata::source::Place;
use rightmost_automata::support::vec_of;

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
        let example = |action| explanation.examples.iter().find(|each| each.action == action);
        let mut claims =
            vec_of(ending_rules(conflict).take(MOST_ENDING).map(|rule| {
                (rule, example(Action::Reduce(rule)), self.ending(rule, conflict.token))
            }));
        let continuing = continuing_rules(&self.analysis.automaton, conflict);
        let shifting = example(conflict.actions[0]);
        let used = shifting.and_then(rule_of_next_token);
        let chosen = continuing.iter().find(|(rule, _)| Some(*rule) == used).or(continuing.first());
        if let Some(&(rule, seen)) = chosen {
            let verb = if seen == 0 { "begin" } else { "go on" };
            claims.push((rule, shifting, format!("{verb} with {}", self.prose(conflict.token))));
        }
        let mut labels: Vec<Label> = Vec::new();
        for (rule, example, claim) in claims {
            let (place, subject) = self.subject(rule, example);
            match labels.iter_mut().find(|label| label.place == place) {
                Some(label) if label.text.ends_with(&claim) => {}
                Some(label) => label.text += &format!(", or {claim}"),
                None => labels.push(Label { place, text: format!("{subject} can {claim}") }),
            }
        }
        if conflict.actions[0] == Action::Accept {
            labels[0].text += ", though the input is complete without it";
        }
        labels
    }

    /// All uses of one shorthand share their rules, which have the place of the first. The example
    /// knows which use is meant.
    fn subject(&self, id: RuleId, example: Option<&Example>) -> (Place, String) {
        let rule = &self.grammar.rules[id];
        let this = |rule: &Rule| format!("this `{}`", self.symbol(rule.left.into()));
        let lacks_it = |user: &&Rule| {
            let (outer, inner) = (user.place, rule.place);
            outer.file != inner.file || inner.start < outer.start || outer.end < inner.end
        };
        match self.grammar.nonterminals[rule.left].origin {
            Origin::MidRuleAction => (rule.place, "this action".into()),
            Origin::Shorthand => {
                match example.and_then(|each| self.user(id, each)).filter(lacks_it) {
                    Some(user) if self.is_list(rule.left) => {
                        (user.place, format!("a list in {}", this(user)))
                    }
                    Some(user) => (user.place, format!("a part of {}", this(user))),
                    None => (rule.place, this(rule)),
                }
            }
            Origin::Written | Origin::Instance => (rule.place, this(rule)),
        }
    }

    /// The user's alternative round the last use of `shorthand` that starts by the conflict.
    fn user(&self, shorthand: RuleId, example: &Example) -> Option<&Rule> {
        let nodes = example.tree.nodes();
        let latest = example.position + usize::from(example.action != Action::Reduce(shorthand));
        let mut pending = vec![(nodes.ids().next()?, None)];
        let (mut read, mut found) = (0, None);
        while let Some((id, user)) = pending.pop().filter(|_| read < latest.max(1)) {
            let Some(rule) = nodes[id].rule else {
                read += 1;
                continue;
            };
            found = if rule == shorthand { user } else { found };
            let rule = &self.grammar.rules[rule];
            let is_own = self.grammar.nonterminals[rule.left].origin != Origin::Shorthand;
            let user = if is_own { Some(rule) } else { user };
            pending.extend(nodes[id].children.iter().rev().map(|&child| (child, user)));
        }
        found
    }

    fn ending(&self, rule: RuleId, token: Terminal) -> String {
        let rule = &self.grammar.rules[rule];
        let verb = match self.grammar.nonterminals[rule.left].origin {
            Origin::MidRuleAction => "run",
            _ if self.is_list(rule.left) => "end an item",
            _ if rule.right.is_empty() => "be empty",
            _ if token == Terminal::END => return "end the input".into(),
            _ => "end",
        };
        format!("{verb} {}", self.before(token))
    }
}

/// The rule that the token after the conflict belongs to.
fn rule_of_next_token(example: &Example) -> Option<RuleId> {
    let nodes = example.tree.nodes();
    let (token, _) =
        nodes.entries().filter(|(_, node)| node.rule.is_none()).nth(example.position)?;
    nodes.iter().find(|node| node.children.contains(&token))?.rule
}
