//! Fixes that choose between two alternatives: by priority, by rank, or by removing one.

use super::editor::{insert_after, insert_before, tidy};
use super::{Description, Finder};
use crate::groups::ending_rules;
use crate::{ConflictId, Explanation, Fix, FixId, Trimmed, Verdict};
use rightmost_automata::diagnostic::Edit;
use rightmost_automata::grammar::{Origin, Rule, RuleId, Symbol};
use rightmost_automata::lr::Action;
use rightmost_automata::source::Place;

impl Finder<'_> {
    /// A `#[priority]` for each of the alternatives that can end at the first conflict.
    pub(super) fn prioritise(&mut self, members: &[ConflictId]) -> Vec<FixId> {
        let (grammar, conflict) =
            (self.grammar(), self.report.conflicts[members[0]].conflict.clone());
        let rivals = Vec::from_iter(ending_rules(&conflict));
        if rivals.len() < 2 || self.editor.has_directives {
            return Vec::new();
        }
        let highest = rivals.iter().map(|&rule| grammar.rules[rule].priority).max().unwrap_or(0);
        let offer = |&rule: &RuleId| {
            let text = format!("#[priority({})] ", highest.checked_add(1)?);
            let Explanation { verdict, examples, .. } = &self.report.conflicts[members[0]];
            let input = examples.first().filter(|_| *verdict == Verdict::Ambiguous);
            let input =
                input.and_then(|it| self.wording.quoted(it)).map(|it| format!(", as in {it}"));
            let duty = self.wording.duty(&conflict, Action::Reduce(rule));
            let lead = format!("always {duty}{}", input.unwrap_or_default());
            self.decide(members, vec![insert_before(grammar.rules[rule].place, text)], &lead, true)
        };
        rivals.iter().filter_map(offer).collect()
    }

    /// Under GLR, a rank for each of the two alternatives at which the readings part.
    pub(super) fn rank_readings(&mut self, members: &[ConflictId]) -> Vec<FixId> {
        let Some(roots) =
            self.roots(members[0]).filter(|_| self.analysis.specification.settings.glr)
        else {
            return Vec::new();
        };
        [0, 1].into_iter().filter_map(|winner| self.rank_reading(members, roots, winner)).collect()
    }

    fn rank_reading(
        &mut self,
        members: &[ConflictId],
        roots: [RuleId; 2],
        side: usize,
    ) -> Option<FixId> {
        let [winner, loser] =
            [roots[side], roots[1 - side]].map(|rule| &self.grammar().rules[rule]);
        let is_yacc = self.editor.has_directives;
        if winner.rank.is_some() || winner.place == loser.place || !is_yacc && loser.rank > Some(0)
        {
            return None;
        }
        let rank = |rule: &Rule, rank: u32| match is_yacc {
            true => insert_after(rule.place, format!(" %dprec {rank}")),
            false => insert_before(rule.place, format!("#[rank({rank})] ")),
        };
        let lower = loser.rank.unwrap_or(u32::from(is_yacc));
        let mut edits = vec![rank(winner, lower.checked_add(1)?)];
        edits.extend((is_yacc && loser.rank.is_none()).then(|| rank(loser, lower)));
        let edits = tidy(edits);
        let edited = self.evaluator.lower(&edits)?.specification.grammar;
        if edited.rules[roots[side]].rank <= edited.rules[roots[1 - side]].rank {
            return None;
        }
        let meaning = self.wording.meaning(&self.report.conflicts[members[0]], side);
        let meaning = meaning.unwrap_or(format!("the {} reading wins", ["first", "second"][side]));
        let title = format!("keep the conflict, and rank the readings: {meaning}");
        let fix = self.report.fixes.push(Fix { title, edits, harmless: false });
        for &id in members {
            if self.roots(id).is_some_and(|own| roots.iter().all(|root| own.contains(root))) {
                self.report.conflicts[id].fixes.push(fix);
            }
        }
        Some(fix)
    }

    fn roots(&self, id: ConflictId) -> Option<[RuleId; 2]> {
        let [first, second] = self.report.conflicts[id].trimmed(self.grammar())?;
        Some([first.0[0].rule?, second.0[0].rule?])
    }

    /// An alternative that is one whole reading, where the other derives the same symbols without it.
    pub(super) fn remove_covered(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let grammar = self.grammar();
        let trees = self.report.conflicts[members[0]].trimmed(grammar)?;
        let leaves = |tree: &Trimmed| -> Vec<Symbol> {
            tree.0.iter().filter(|piece| piece.rule.is_none()).map(|piece| piece.symbol).collect()
        };
        let covered = [0, 1].into_iter().filter_map(|side| {
            let (id, other) = (trees[side].0[0].rule?, &trees[1 - side]);
            let rule = &grammar.rules[id];
            let is_whole = grammar.nonterminals[rule.left].origin == Origin::Written
                && grammar.rules.iter().filter(|each| each.place == rule.place).count() == 1;
            let is_unused = other.0.iter().all(|piece| piece.rule != Some(id));
            (is_whole && is_unused && leaves(other) == rule.right).then_some(rule)
        });
        // Of two that are alike, the later goes.
        let rule = covered.max_by_key(|rule| rule.place)?;
        let edit = Edit { place: self.extent(rule.place)?, text: String::new() };
        let title = format!(
            "remove the alternative `{}`, which other rules cover; their actions then get its input",
            self.wording.spell(rule)
        );
        self.offer(members, vec![edit], |_, _| Some(Description::Decision(title)))
    }

    /// An alternative with its action and what separates it from the next. None if it has attributes,
    /// or an action in another language.
    fn extent(&self, symbols: Place) -> Option<Place> {
        let text = self.editor.sources.files[symbols.file].text();
        let actions = self.evaluator.lower(&[])?.code.map(|code| code.actions).unwrap_or_default();
        let own = actions
            .iter()
            .map(|action| action.place)
            .filter(|it| (it.file, it.start) == (symbols.file, symbols.start));
        let end = own.map(|place| place.end).max().unwrap_or(symbols.end);
        let (before, after) =
            (text[..symbols.start as usize].trim_end(), text[end as usize..].trim_start());
        let offset = |rest: &str| text.len() - rest.len();
        let range =
            match (self.editor.has_directives, before.chars().last()?, after.chars().next()?) {
                (true, '|', '|' | ';') => before[..before.len() - 1].trim_end().len()..end as usize,
                (true, ':', '|') => symbols.start as usize..offset(after[1..].trim_start()),
                (true, ..) | (false, ']', _) => return None,
                (false, _, ',') if !before.ends_with([',', '{', '}']) => {
                    symbols.start as usize..offset(&after[1..])
                }
                (false, _, ',') => before.len()..offset(&after[1..]),
                (false, ..) => symbols.start as usize..offset(after),
            };
        Some(Place::new(symbols.file, range))
    }
}
