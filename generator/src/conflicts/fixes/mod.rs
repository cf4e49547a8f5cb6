//! Finds edits that remove conflicts: candidates are proposed freely, and a trial decides.

mod editor;
mod operators;
mod remedies;
mod trial;

use super::budget::Budget;
use super::groups::ending_rules;
use super::{ConflictId, Explanation, Fix, FixId, Report, Verdict, Wording};
use crate::Analysis;
use crate::diagnostic::{Edit, counted, listed};
use crate::grammar::{Nonterminal, Preference};
use crate::lr::{Action, Conflict};
use crate::source::Sources;
use crate::specification::Notation;
use editor::Editor;
pub use editor::apply;
use trial::{Effect, Laboratory};

/// Inlining one rule can move its conflict to the rules that use it, which are then inlined too.
const INLINING_ROUNDS: usize = 4;

/// Gives each group its fixes, in order, until the steps are spent.
pub fn find(sources: &Sources, analysis: &Analysis, report: &mut Report, steps: usize) {
    if analysis.specification.settings.notation == Notation::Bnf {
        return;
    }
    let mut finder = Finder {
        editor: Editor::new(sources, &analysis.specification),
        laboratory: Laboratory::new(sources, analysis, Budget::new(steps)),
        wording: Wording::new(sources, analysis),
        analysis,
        report,
    };
    for group in 0..finder.report.groups.len() {
        let members = finder.report.groups[group].members.clone();
        if finder.report.conflicts[members[0]].verdict != Verdict::Unexamined {
            finder.report.groups[group].fixes = finder.fixes_for(&members);
        }
    }
}

struct Finder<'a> {
    analysis: &'a Analysis,
    editor: Editor<'a>,
    laboratory: Laboratory<'a>,
    wording: Wording<'a>,
    report: &'a mut Report,
}

impl Finder<'_> {
    /// A fix that changes nothing else is enough. Otherwise the user gets a choice.
    fn fixes_for(&mut self, members: &[ConflictId]) -> Vec<FixId> {
        let verdict = self.report.conflicts[members[0]].verdict;
        let restructured = match verdict {
            Verdict::Merge(_) => self.strengthen(members),
            _ => self.inline(members),
        };
        if let Some(fix) = restructured {
            return vec![fix];
        }
        let mut fixes = Vec::new();
        if matches!(verdict, Verdict::Ambiguous | Verdict::Unknown) {
            fixes = self.rank_operators(members);
        }
        if fixes.is_empty() && !matches!(verdict, Verdict::Merge(_)) {
            let sides = [Preference::Shift, Preference::Reduce];
            fixes.extend(sides.into_iter().filter_map(|side| self.prefer(members, side)));
        }
        if verdict != Verdict::Ambiguous {
            fixes.splice(0..0, self.generalise(members));
        }
        fixes
    }

    fn strengthen(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let Verdict::Merge(algorithm) = self.report.conflicts[members[0]].verdict else {
            return None;
        };
        let edits = self.editor.set_algorithm(algorithm)?;
        let title =
            format!("use {}, which changes neither the language nor any tree", algorithm.title());
        self.offer(members, edits, |_, _| Some((title, true)))
    }

    fn inline(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let grammar = &self.analysis.specification.grammar;
        let ambiguous = self.report.conflicts[members[0]].verdict == Verdict::Ambiguous;
        let conflicts = self.conflicts(members);
        let mut rules: Vec<Nonterminal> = match ambiguous {
            true => operators::hidden(grammar, &conflicts),
            false => ending_rules(&conflicts[0]).map(|rule| grammar.rules[rule].left).collect(),
        };
        for _ in 0..INLINING_ROUNDS {
            rules.sort_unstable();
            rules.dedup();
            let edits = self.editor.inline(&rules)?;
            let newly_conflicted = self.laboratory.effect(&edits)?.newly_conflicted.clone();
            if !newly_conflicted.is_empty() {
                rules.extend(newly_conflicted);
                continue;
            }
            let names =
                Vec::from_iter(rules.iter().map(|&each| format!("`{}`", grammar.name(each))));
            return self.offer(members, edits, |finder, effect| {
                let harmless = !ambiguous && effect.settles_alike;
                let meaning = match harmless {
                    true => "which changes neither the language nor any value".into(),
                    false => {
                        format!("so that precedence applies{}", finder.meanings(members, effect))
                    }
                };
                Some((format!("inline {}, {meaning}", listed(&names)), harmless))
            });
        }
        None
    }

    fn rank_operators(&mut self, members: &[ConflictId]) -> Vec<FixId> {
        let tables = operators::tables(self.analysis, &self.conflicts(members));
        let mut offer = |table: operators::Table| {
            let edits = self.editor.declare(&table)?;
            self.offer(members, edits, |finder, effect| {
                let order = if table.len() > 1 { ", loosest first" } else { "" };
                let title =
                    format!("declare the precedence{order}{}", finder.meanings(members, effect));
                effect.keeps_settlements.then_some((title, false))
            })
        };
        tables.into_iter().filter_map(&mut offer).collect()
    }

    fn prefer(&mut self, members: &[ConflictId], side: Preference) -> Option<FixId> {
        let conflicts = self.conflicts(members);
        let [Action::Shift(_), .., Action::Reduce(rule)] = conflicts[0].actions[..] else {
            return None;
        };
        let edits = self.editor.prefer(&conflicts, side)?;
        let choice = match side {
            Preference::Shift => "always read on".into(),
            Preference::Reduce => {
                let left = self.analysis.specification.grammar.rules[rule].left;
                format!("always end `{}`", self.wording.symbol(left.into()))
            }
        };
        self.offer(members, edits, |finder, effect| {
            let title = format!("{choice}{}", finder.meanings(members, effect));
            effect.keeps_settlements.then_some((title, false))
        })
    }

    fn generalise(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let edits = self.editor.allow_conflicts()?;
        let title = "let the parser try both and keep the one that fits, which loses no input";
        self.offer(members, edits, |_, _| Some((title.into(), false)))
    }

    /// Adds a fix to the report if its trial goes well. `describe` gives its title and whether it
    /// is harmless, or turns it down.
    fn offer(
        &mut self,
        members: &[ConflictId],
        edits: Vec<Edit>,
        describe: impl FnOnce(&Self, &Effect) -> Option<(String, bool)>,
    ) -> Option<FixId> {
        let effect = self.laboratory.effect(&edits)?;
        if !effect.does_no_damage || !effect.removed.contains(&members[0]) {
            return None;
        }
        let (mut title, harmless) = describe(self, &effect)?;
        let edits = self.editor.with_expectations(edits, self.analysis, effect.counts);
        if let Some((known, _)) = self.report.fixes.entries().find(|(_, fix)| fix.edits == edits) {
            return Some(known);
        }
        let within = members.iter().filter(|id| effect.removed.binary_search(id).is_ok()).count();
        if within < members.len() {
            title += &format!(" (this removes {within} of the {})", members.len());
        } else if effect.removed.len() > within && !harmless {
            let others = counted(effect.removed.len() - within, "other conflict");
            title += &format!(" (this decides {others} too)");
        }
        let fix = self.report.fixes.push(Fix { title, edits, harmless });
        effect.removed.iter().for_each(|&id| self.report.conflicts[id].fixes.push(fix));
        Some(fix)
    }

    /// What a fix makes of the examples: of one that now shifts and of one that now reduces.
    fn meanings(&self, members: &[ConflictId], effect: &Effect) -> String {
        let mut meanings: Vec<(bool, String)> = Vec::new();
        for &id in members {
            let Some(&winner) = effect.winners.get(&id) else { continue };
            let shifts = matches!(winner, Action::Shift(_));
            if meanings.iter().all(|&(earlier, _)| earlier != shifts) {
                let meaning = self.meaning(&self.report.conflicts[id], winner, id == members[0]);
                meanings.extend(meaning.map(|meaning| (shifts, meaning)));
            }
        }
        let meanings = Vec::from_iter(meanings.into_iter().map(|(_, meaning)| meaning));
        if meanings.is_empty() { String::new() } else { format!(": {}", meanings.join(", and ")) }
    }

    fn meaning(&self, explanation: &Explanation, winner: Action, shown: bool) -> Option<String> {
        let kept = explanation.examples.iter().position(|example| example.action == winner)?;
        let ordinal = ["first", "second"].get(kept).filter(|_| shown);
        match explanation.verdict {
            Verdict::Ambiguous => self
                .wording
                .meaning(explanation, kept)
                .or(ordinal.map(|ordinal| format!("the {ordinal} reading wins"))),
            _ => ordinal.map(|_| {
                let other = ["second", "first"][kept];
                format!("inputs like the {other} one may become syntax errors")
            }),
        }
    }

    fn conflicts(&self, members: &[ConflictId]) -> Vec<Conflict> {
        members.iter().map(|&id| self.report.conflicts[id].conflict.clone()).collect()
    }
}
