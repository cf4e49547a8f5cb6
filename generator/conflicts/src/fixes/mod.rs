//! Finds edits that remove conflicts: candidates are proposed freely, and a rebuild decides.

mod editor;
mod effect;
mod flag;
mod layers;
mod meanings;
mod operators;
mod postpone;
mod ranks;
mod remedies;
mod reparse;
mod rivals;

use super::fixity::fixity;
use super::groups::ending_rules;
use super::judge::USUAL_GROUPS;
use super::{ConflictId, Fix, FixId, Group, Report, Verdict, Wording};
pub use editor::apply;
use editor::{Editor, tidy};
use effect::{Effect, Evaluator};
use reparse::Reparsed;
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::{Edit, counted, listed};
use rightmost_automata::grammar::{Associativity, Grammar, Nonterminal, Origin, Preference};
use rightmost_automata::lr::search::Budget;
use rightmost_automata::lr::{Action, Conflict};
use rightmost_automata::source::Sources;
use rightmost_automata::specification::Annotations;
use rightmost_automata::support::Arrange;

/// The most symbols that a yacc action is moved past.
const FURTHEST_MOVE: usize = 4;
/// Inlining one rule can move its conflict to the rules that use it, which are then inlined too.
const INLINING_ROUNDS: usize = 4;
/// Each edit takes a rebuild. So where more groups than this follow the usual ones, one is tried for all.
const MANY_GROUPS: usize = 20;

/// Gives each group its fixes, in order, until the steps are spent.
pub fn find(sources: &Sources, analysis: &Analysis, report: &mut Report, steps: usize) {
    let mut finder = Finder {
        editor: Editor::new(sources, &analysis.specification),
        evaluator: Evaluator::new(sources, analysis, Budget::new(steps)),
        wording: Wording::new(sources, analysis),
        analysis,
        report,
    };
    let (count, mut shared) = (finder.report.groups.len(), None);
    for group in 0..count {
        if group == USUAL_GROUPS && count > USUAL_GROUPS + MANY_GROUPS {
            shared = finder.read_on_from(group);
        }
        let members = finder.report.groups[group].members.clone();
        let first = &finder.report.conflicts[members[0]];
        let mut fixes = match shared.filter(|fix| first.fixes.contains(fix)) {
            Some(fix) => vec![fix],
            None if first.verdict == Verdict::Unexamined => Vec::new(),
            None => {
                let first = [finder.look_ahead(&members), finder.add_flag(&members)];
                first.into_iter().flatten().chain(finder.fixes_for(&members)).collect()
            }
        };
        let untried = finder.evaluator.has_run_out;
        if fixes.is_empty() {
            fixes.extend(finder.generalise(&members));
        }
        finder.report.groups[group] = Group { members, fixes, untried };
    }
}

struct Finder<'a> {
    analysis: &'a Analysis,
    editor: Editor<'a>,
    evaluator: Evaluator<'a>,
    wording: Wording<'a>,
    report: &'a mut Report,
}

/// What a fix does, as far as the user should know before they apply it.
enum Description {
    /// It changes nothing that a program can tell.
    Harmless(String),
    /// It decides conflicts, and the user is told if it decides more than those of its group.
    Decision(String),
    /// It leaves the conflicts to a parser that can live with them.
    Allowance(String),
}

impl<'a> Finder<'a> {
    fn grammar(&self) -> &'a Grammar {
        &self.analysis.specification.grammar
    }

    /// A change to the rules that settles nothing is enough. Otherwise the user gets a choice.
    fn fixes_for(&mut self, members: &[ConflictId]) -> Vec<FixId> {
        if self.analysis.specification.settings.capabilities.annotations == Annotations::None {
            return Vec::from_iter(self.layer(members));
        }
        let verdict = self.report.conflicts[members[0]].verdict;

        let restructured = match verdict {
            Verdict::Merge(_) => return Vec::from_iter(self.strengthen(members)),
            Verdict::Ambiguous => None,
            _ => self.inline(members).or_else(|| self.postpone(members)),
        };
        if let Some(fix) = restructured {
            return vec![fix];
        }
        if self.editor.has_levels() {
            return Vec::from_iter(self.layer(members));
        }
        let mut fixes = Vec::new();
        if matches!(verdict, Verdict::Ambiguous | Verdict::Unknown) {
            fixes = self.associate(members);
            fixes.extend(self.rank_operators(members));
        }
        if fixes.is_empty() {
            let sides = [Preference::Shift, Preference::Reduce];
            fixes.extend(sides.into_iter().filter_map(|side| self.prefer(members, side)));
        }
        fixes.extend(self.prioritise(members));
        fixes.extend(self.remove_covered(members));
        fixes.extend(self.rank_readings(members));
        if verdict != Verdict::Ambiguous {
            fixes.splice(0..0, self.generalise(members));
        }

        fixes
    }

    /// As many tokens as any conflict takes, so that one edit serves them all.
    fn look_ahead(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let tokens =
            |verdict| if let Verdict::Lookahead(tokens) = verdict { Some(tokens) } else { None };
        tokens(self.report.conflicts[members[0]].verdict)?;
        let most = self.report.conflicts.iter().filter_map(|each| tokens(each.verdict)).max()?;
        let title = format!(
            "let the parser see {most} tokens where it must, which changes neither the language nor any value"
        );
        self.offer(members, self.editor.look_ahead(most)?, |_, _| {
            Some(Description::Harmless(title))
        })
    }

    /// One edit for the ambiguities between reading on and ending, in the groups from `first` on.
    fn read_on_from(&mut self, first: usize) -> Option<FixId> {
        let is_open_ended = |group: &&Group| {
            let shown = &self.report.conflicts[group.members[0]];
            matches!(shown.conflict.actions[..], [Action::Shift(_), _])
                && shown.verdict == Verdict::Ambiguous
                && fixity(self.grammar(), &self.analysis.automaton, &shown.conflict).is_none()
        };
        let groups = self.report.groups[first..].iter().filter(is_open_ended);
        let members = Vec::from_iter(groups.flat_map(|group| group.members.clone()));
        let annotations = self.analysis.specification.settings.capabilities.annotations;
        members
            .first()
            .filter(|_| matches!(annotations, Annotations::Attributes | Annotations::Directives))?;
        let edits = self.editor.prefer(&self.conflicts(&members), Preference::Shift)?;
        let lead =
            format!("always read on, at each of {} like this", counted(members.len(), "conflict"));
        self.offer(&members, edits, |_, effect| {
            effect.keeps_settlements.then_some(Description::Decision(lead))
        })
    }

    fn strengthen(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let Verdict::Merge(algorithm) = self.report.conflicts[members[0]].verdict else {
            return None;
        };
        let edits = self.editor.set_algorithm(algorithm)?;
        let title =
            format!("use {}, which changes neither the language nor any tree", algorithm.title());
        self.offer(members, edits, |_, _| Some(Description::Harmless(title)))
    }

    /// The rules that can end at any of the conflicts, or else at the first.
    fn inline(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let grammar = &self.analysis.specification.grammar;
        let conflicts = self.conflicts(members);
        [&conflicts[..], &conflicts[..1]].into_iter().find_map(|conflicts| {
            let ending = conflicts.iter().flat_map(ending_rules);
            self.inline_outwards(members, ending.map(|rule| grammar.rules[rule].left).collect())
        })
    }

    fn inline_outwards(
        &mut self,
        members: &[ConflictId],
        mut rules: Vec<Nonterminal>,
    ) -> Option<FixId> {
        for _ in 0..INLINING_ROUNDS {
            rules.arrange();
            rules.dedup();
            let edits = self.editor.inline(&rules)?;
            let effect = self.evaluator.effect(&edits, self.report)?;
            if !effect.newly_conflicted.is_empty() {
                rules.extend(&effect.newly_conflicted);
                continue;
            }
            let lead = self.inlining(&rules);
            let description = match effect.settles_alike {
                true if !self.evaluator.can_delay(&rules) => Description::Decision(
                    lead + ", which keeps the language, but puts off its actions until the alternative \
                            that uses it ends",
                ),
                true => Description::Harmless(
                    lead + ", which changes neither the language nor any value",
                ),
                false => {
                    let meanings = self.meanings(members, &effect, false);
                    Description::Decision(format!("{lead}, so that precedence applies{meanings}"))
                }
            };
            return self.offer(members, edits, |_, _| Some(description));
        }
        None
    }

    fn inlining(&self, rules: &[Nonterminal]) -> String {
        let names = rules.iter().map(|&rule| format!("`{}`", self.wording.symbol(rule.into())));
        format!("inline {}", listed(&Vec::from_iter(names)))
    }

    fn postpone(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let grammar = &self.analysis.specification.grammar;
        let mut markers = Vec::from_iter(ending_rules(&self.report.conflicts[members[0]].conflict));
        markers.retain(|&rule| {
            grammar.nonterminals[grammar.rules[rule].left].origin == Origin::MidRuleAction
        });
        (1..=FURTHEST_MOVE).find_map(|distance| {
            let moves = markers.iter().map(|&marker| self.editor.postpone(marker, distance));
            let (passed, edits): (Vec<_>, Vec<_>) = moves.collect::<Option<_>>()?;
            let what = match passed[..] {
                [] => return None,
                [symbol] => format!("the action after {}", self.wording.prose(symbol)),
                _ => "the actions later".into(),
            };
            let title = format!("run {what}, when the alternative is known; this renumbers `$n`");
            self.offer(members, tidy(edits.concat()), |_, _| Some(Description::Decision(title)))
        })
    }

    fn layer(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let (grammar, automaton) = (&self.analysis.specification.grammar, &self.analysis.automaton);
        let conflict = &self.report.conflicts[members[0]].conflict;
        fixity(grammar, automaton, conflict)?;
        let left = grammar.rules[ending_rules(conflict).next()?].left;
        if self.editor.has_levels() {
            return self.decide(
                members,
                self.editor.number_levels(left)?,
                "number the levels of precedence, tightest first",
                false,
            );
        }
        let edits = self.editor.layer(left)?;
        self.decide(members, edits, "give each level of precedence a rule of its own", false)
    }

    fn associate(&mut self, members: &[ConflictId]) -> Vec<FixId> {
        let sides = [(Associativity::Left, "left"), (Associativity::Right, "right")];
        let offer = |(side, name)| {
            let edits = self.editor.associate(&self.report.conflicts[members[0]].conflict, side)?;
            self.decide(members, edits, &format!("group to the {name}"), false)
        };
        sides.into_iter().filter_map(offer).collect()
    }

    fn rank_operators(&mut self, members: &[ConflictId]) -> Vec<FixId> {
        let tables =
            operators::tables(&self.editor, &self.analysis.automaton, &self.conflicts(members));
        let offer = |table: operators::Table| {
            let edits = self.editor.declare(&table)?;
            let order = if table.lines.len() > 1 { ", loosest first" } else { "" };
            let lead = match (&table.inlined[..], &table.lines[..]) {
                ([], _) => format!("declare the precedence{order}"),
                (rules, []) => format!("{}, so that precedence applies", self.inlining(rules)),
                (rules, _) => format!("{} and declare the precedence{order}", self.inlining(rules)),
            };
            self.decide(members, edits, &lead, false)
        };
        tables.into_iter().filter_map(offer).collect()
    }

    fn prefer(&mut self, members: &[ConflictId], side: Preference) -> Option<FixId> {
        let conflicts = self.conflicts(members);
        let [Action::Shift(_), .., last @ Action::Reduce(_)] = conflicts[0].actions[..] else {
            return None;
        };
        let edits = self.editor.prefer(&conflicts, side)?;
        let action = if side == Preference::Shift { conflicts[0].actions[0] } else { last };
        let lead = format!("always {}", self.wording.duty(&conflicts[0], action));
        // Ending early leaves the token to an outer rule, which may have no use for it.
        let is_ambiguous = self.report.conflicts[members[0]].verdict == Verdict::Ambiguous;
        self.decide(members, edits, &lead, side == Preference::Reduce || !is_ambiguous)
    }

    fn generalise(&mut self, members: &[ConflictId]) -> Option<FixId> {
        let edits = self.editor.allow_conflicts()?;
        // This is the last resort, and the same for every group.
        self.evaluator.extend_budget_for(&edits);
        let mut title =
            "let the parser try both and keep the one that fits, which loses no input".to_owned();
        if self.report.conflicts.iter().any(|each| each.verdict == Verdict::Ambiguous) {
            title += " (mend the ambiguities first: this hides them too)";
        }
        self.offer(members, edits, |_, _| Some(Description::Allowance(title)))
    }

    /// Offers edits that choose between the actions, unless they overturn an earlier choice.
    fn decide(
        &mut self,
        members: &[ConflictId],
        edits: Vec<Edit>,
        lead: &str,
        risk: bool,
    ) -> Option<FixId> {
        self.offer(members, edits, |finder, effect| {
            let title = format!("{lead}{}", finder.meanings(members, effect, risk));
            effect.keeps_settlements.then_some(Description::Decision(title))
        })
    }

    /// Adds a fix to the report if its rebuild goes well and `describe` does not turn it down.
    fn offer(
        &mut self,
        members: &[ConflictId],
        edits: Vec<Edit>,
        describe: impl FnOnce(&Self, &Effect) -> Option<Description>,
    ) -> Option<FixId> {
        let effect = self.evaluator.effect(&edits, self.report)?;
        let is_useless = effect.reparsed.get(&members[0]) == Some(&Reparsed::LosesAll);
        if !effect.does_no_damage || !effect.removed.contains(&members[0]) || is_useless {
            return None;
        }
        let description = describe(self, &effect)?;
        let edits = self.editor.with_expectations(edits, self.analysis, effect.counts);
        if let Some((known, _)) = self.report.fixes.entries().find(|(_, fix)| fix.edits == edits) {
            return Some(known);
        }
        let within = members.iter().filter(|id| effect.removed.binary_search(id).is_ok()).count();
        let (mut title, harmless, others) = match description {
            Description::Harmless(title) => (title, true, 0),
            Description::Decision(title) => (title, false, effect.fewer.saturating_sub(within)),
            Description::Allowance(title) => (title, false, 0),
        };
        if within < members.len() {
            title += &format!(" (this removes {within} of the {})", members.len());
        }
        if others > 0 {
            title += &format!(" (this decides {} too)", counted(others, "other conflict"));
        }
        let fix = self.report.fixes.push(Fix { title, edits, harmless });
        effect.removed.iter().for_each(|&id| self.report.conflicts[id].fixes.push(fix));
        Some(fix)
    }

    fn conflicts(&self, members: &[ConflictId]) -> Vec<Conflict> {
        members.iter().map(|&id| self.report.conflicts[id].conflict.clone()).collect()
    }
}
