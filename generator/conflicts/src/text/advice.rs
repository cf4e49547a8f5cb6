//! How to change the rules, where no edit settles a conflict for good.

use super::Wording;
use crate::difference::differ_as_written;
use crate::fixity::{fixity, hidden_operators};
use crate::groups::{ending_rules, pairs};
use crate::{Explanation, Group, Report, Verdict};
use rightmost_automata::diagnostic::listed;
use rightmost_automata::grammar::{Origin, Rule, Symbol};
use rightmost_automata::lr::{Action, Conflict};
use rightmost_automata::specification::Annotations;

impl Wording<'_> {
    pub fn advice(&self, report: &Report, group: &Group) -> Option<String> {
        let shown = &report.conflicts[group.members[0]];
        let has_fixes = !group.fixes.is_empty();
        if group.fixes.last().is_some_and(|&fix| report.fixes[fix].harmless) {
            return None;
        }
        let is_ambiguous = shown.verdict == Verdict::Ambiguous;
        let hiding =
            || group.members.iter().find_map(|&id| self.hiding(&report.conflicts[id].conflict));
        match shown.verdict {
            Verdict::Unexamined => None,
            _ if group.untried && !has_fixes => {
                Some("the budget for trying fixes went on other conflicts: mend those first".into())
            }
            Verdict::Merge(stronger) => Some(format!("try `--algorithm {}`", stronger.name())),
            _ if has_fixes => hiding().or(self.remodelling(shown)),
            _ => {
                let aim =
                    if is_ambiguous { "one reading is left" } else { "the choice comes later" };
                let advice =
                    hiding().or(self.layering(&shown.conflict)).or(self.remodelling(shown));
                let advice = advice.unwrap_or(format!("change the rules so that {aim}"));
                let settings = &self.analysis.specification.settings;
                match self.has(Annotations::Directives) && !is_ambiguous && !settings.glr {
                    true => Some(advice + "; or let the parser try both with `%glr-parser`"),
                    false => Some(advice),
                }
            }
        }
    }

    fn has(&self, annotations: Annotations) -> bool {
        self.analysis.specification.settings.capabilities.annotations == annotations
    }

    /// yacc cannot inline a rule that hides operators.
    fn hiding(&self, conflict: &Conflict) -> Option<String> {
        fixity(self.grammar, &self.analysis.automaton, conflict)
            .filter(|_| self.has(Annotations::Directives))?;
        let (rule, _) =
            ending_rules(conflict).find_map(|rule| hidden_operators(self.grammar, rule))?;
        let name = self.prose(rule);
        Some(format!("precedence does not see into {name}: write an alternative for each operator"))
    }

    fn layering(&self, conflict: &Conflict) -> Option<String> {
        fixity(self.grammar, &self.analysis.automaton, conflict)?;
        Some(
            "give each level of precedence a rule of its own: `sum → sum + product | product`"
                .into(),
        )
    }

    /// What is usually meant by rules that go wrong in this way.
    fn remodelling(&self, explanation: &Explanation) -> Option<String> {
        let conflict = &explanation.conflict;
        let ending = Vec::from_iter(ending_rules(conflict).map(|rule| &self.grammar.rules[rule]));
        let is_ambiguous = explanation.verdict == Verdict::Ambiguous;
        if let Some(item) = ending.iter().find_map(|rule| self.empty_item(rule)) {
            return Some(format!(
                "{item} can be empty, so a list can hold any number of empty ones: \
                 make it match at least one token"
            ));
        }
        if let [first, second] = &explanation.examples[..]
            && is_ambiguous
            && !differ_as_written(self.grammar, [&first.tree, &second.tree])
        {
            return Some(
                "nothing tells which part of the alternative matched: put a token between \
                 the parts, merge them, or nest them as in `(a b?)?`"
                    .into(),
            );
        }
        if let Some(advice) = self.putting_off(explanation, &ending) {
            return Some(advice);
        }
        let mut rivals = pairs(&ending).into_iter();
        if let Some(twins) = rivals.find(|[a, b]| a.right == b.right && !a.right.is_empty()) {
            return Some(self.twin_advice(twins, is_ambiguous));
        }
        if let Some(rule) = self.special_case(explanation) {
            return Some(format!(
                "other rules match `{}` too: remove that alternative of {}, \
                 and treat its case in their actions",
                self.spell(rule),
                self.prose(rule.left)
            ));
        }
        let is_operator = fixity(self.grammar, &self.analysis.automaton, conflict).is_some();
        match (conflict.actions[0], &ending[..]) {
            (Action::Shift(_), [rule]) if !is_operator && self.is_open_ended(rule) => {
                Some(format!(
                    "nothing marks where this `{}` ends; a closing token such as `;` or `end` would",
                    self.symbol(rule.left.into())
                ))
            }
            _ => None,
        }
    }

    /// Advice to do by hand what `#[inline]` does, where that is not to be had.
    fn putting_off(&self, explanation: &Explanation, ending: &[&Rule]) -> Option<String> {
        let is_written =
            |rule: &&Rule| self.grammar.nonterminals[rule.left].origin == Origin::Written;
        let is_early =
            matches!(explanation.verdict, Verdict::Lookahead(_)) && explanation.dead_end.is_none();
        if !is_early || !ending.iter().all(is_written) {
            return None;
        }
        let can_inline = self.has(Annotations::Attributes) || self.has(Annotations::Levels);
        if let Some(empty) = ending.iter().find(|rule| rule.right.is_empty()) {
            let name = self.symbol(empty.left.into());
            let uses = match can_inline {
                true => format!("write `{name}?` where it is used"),
                false => "give the rules that use it an alternative without it".into(),
            };
            return Some(format!(
                "the parser must know too early that `{name}` is empty: make it match something, and {uses}"
            ));
        }
        let is_recursive = |rule: &&Rule| {
            let mut own = self.grammar.nonterminals[rule.left].rules.iter();
            own.any(|&each| self.grammar.rules[each].right.contains(&rule.left.into()))
        };
        let mut names = Vec::from_iter(ending.iter().map(|rule| self.prose(rule.left)));
        names.dedup();
        (!can_inline && !ending.iter().any(is_recursive)).then(|| {
            format!(
                "replace each use of {} by its alternatives, so that the choice comes later",
                listed(&names)
            )
        })
    }

    /// Whether no other plain rule comes from the same alternative.
    fn is_whole(&self, rule: &Rule) -> bool {
        self.grammar.rules.iter().filter(|other| other.place == rule.place).count() == 1
    }

    fn twin_advice(&self, [first, second]: [&Rule; 2], is_ambiguous: bool) -> String {
        if first.left == second.left {
            return match self.is_whole(first) && self.is_whole(second) {
                true => "these alternatives have the same symbols: remove one".into(),
                false => format!("both alternatives match `{}`: narrow one", self.spell(first)),
            };
        }
        let [first_name, second_name] = [first, second].map(|rule| self.symbol(rule.left.into()));
        let remedy = match is_ambiguous {
            true => "take it out of one, and tell the two apart after parsing",
            false => "accept either form with one rule, and check in an action which it was",
        };
        format!("`{first_name}` and `{second_name}` both match `{}`: {remedy}", self.spell(first))
    }

    /// An alternative that is one whole reading, and has no part in the other.
    fn special_case(&self, explanation: &Explanation) -> Option<&Rule> {
        let trees = explanation.trimmed(self.grammar)?;
        let rules = trees.map(|tree| {
            Vec::from_iter(tree.0.iter().filter_map(|piece| Some(&self.grammar.rules[piece.rule?])))
        });
        let (special, general) = match [&rules[0][..], &rules[1][..]] {
            [&[only], others @ [_, _, ..]] | [others @ [_, _, ..], &[only]] => (only, others),
            _ => return None,
        };
        let is_plain = self.is_whole(special)
            && !special
                .right
                .iter()
                .filter_map(|symbol| symbol.nonterminal())
                .any(|each| self.is_list(each));
        (is_plain && general.iter().all(|rule| rule.place != special.place)).then_some(special)
    }

    pub(crate) fn spell(&self, rule: &Rule) -> String {
        let symbols = Vec::from_iter(rule.right.iter().map(|&symbol| self.symbol(symbol)));
        if symbols.is_empty() { "ε".into() } else { symbols.join(" ") }
    }

    /// What to call the item of a list that `rule` lets be empty.
    fn empty_item(&self, rule: &Rule) -> Option<String> {
        let (own, name) = (Symbol::from(rule.left), self.symbol(rule.left.into()));
        if self.is_list(rule.left) {
            let adds_nothing = rule.right.iter().all(|&symbol| symbol == own);
            return adds_nothing.then(|| format!("an item of `{name}`"));
        }
        let repeats = |list: &Rule| list.left != rule.left && list.right == [list.left.into(), own];
        let is_item = rule.right.is_empty() && self.grammar.rules.iter().any(repeats);
        is_item.then(|| format!("`{name}`"))
    }

    /// Whether an alternative of the user's ends in a list, an optional part, or a rule after others.
    fn is_open_ended(&self, rule: &Rule) -> bool {
        let info = &self.grammar.nonterminals[rule.left];
        let mut siblings = info.rules.iter().map(|&each| &self.grammar.rules[each]);
        let has_optional_end = siblings.any(|other| {
            other.place == rule.place
                && other.right != rule.right
                && other.right.starts_with(&rule.right)
        });
        matches!(info.origin, Origin::Written | Origin::Instance)
            && match rule.right[..] {
                [] => false,
                [Symbol::Nonterminal(only)] => self.is_list(only) || has_optional_end,
                [.., last] => last.nonterminal().is_some() || has_optional_end,
            }
    }
}
