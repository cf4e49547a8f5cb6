//! Says what a conversion leaves behind or changes.

use super::{Conversion, reduced};
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::diagnostic::counted;
use rightmost_automata::grammar::{Insertion, Origin, RuleId};
use rightmost_automata::source::SourceFile;
use rightmost_automata::specification::Annotations;
use rightmost_automata::support::IdVec;
use rightmost_syntax::yacc::{self, syntax::Declaration, syntax::File};

impl Conversion<'_> {
    pub(super) fn remarks(&self, source: &SourceFile) -> Vec<String> {
        if let Some(grmtools) = &self.grmtools {
            let others = [self.renamed(), self.reordered(), self.conflicts()];
            return grmtools
                .remarks(self.grammar)
                .into_iter()
                .chain(others.into_iter().flatten())
                .collect();
        }
        let is_yacc = self.analysis.specification.settings.capabilities.annotations
            == Annotations::Directives;
        let syntax =
            is_yacc.then(|| yacc::read(source, &mut Diagnostics::default()).ok()).flatten();
        let remarks = [
            syntax.and_then(|file| self.left_behind(&file)),
            is_yacc.then(|| {
                "tokens have no patterns: they come from your lexer until you give each one".into()
            }),
            self.mid_rule_actions(),
            self.renamed(),
            self.reordered(),
            self.conflicts(),
        ];
        remarks.into_iter().flatten().collect()
    }

    fn left_behind(&self, file: &File) -> Option<String> {
        let skipped = &file.skipped;
        let has = |wanted: fn(&Declaration) -> bool| file.declarations.iter().any(wanted);
        let defines =
            has(|it| matches!(it, Declaration::Define(name, _) if name.spelling != "lr.type"));
        let expects = has(|it| {
            matches!(it, Declaration::ExpectShiftReduce(..) | Declaration::ExpectReduceReduce(..))
        });
        let avoids = self.grammar.terminals.iter().any(|it| it.insertion == Insertion::Avoided);
        let is_glr = self.analysis.specification.settings.glr;
        let ranks = !is_glr && self.grammar.rules.iter().any(|rule| rule.rank.is_some());
        let things = [
            (skipped.actions > 0, counted(skipped.actions, "action")),
            (skipped.code_blocks > 0, counted(skipped.code_blocks, "block") + " of code"),
            (skipped.types, "the types of values".into()),
            (skipped.numbers, "the numbers of tokens".into()),
            (defines, "%define".into()),
            (expects, "%expect".into()),
            (avoids, "%avoid_insert".into()),
            (ranks, "%dprec".into()),
        ];
        let things = things.iter().filter(|(present, _)| *present).map(|(_, thing)| &**thing);
        let things = Vec::from_iter(things.chain(skipped.directives.iter().copied()));
        (!things.is_empty())
            .then(|| format!("left behind, with any comments: {}", things.join(", ")))
    }

    fn mid_rule_actions(&self) -> Option<String> {
        let mut nonterminals = self.grammar.nonterminals.entries();
        let (first, _) = nonterminals.find(|(_, info)| info.origin == Origin::MidRuleAction)?;
        Some(format!(
            "each mid-rule action became an empty rule, such as `{}`",
            self.names.of(first)
        ))
    }

    fn renamed(&self) -> Option<String> {
        const MOST_SHOWN: usize = 20;
        let renamed = &self.names.renamed;
        let mut shown = Vec::from_iter(
            renamed.iter().take(MOST_SHOWN).map(|(old, new)| format!("`{old}` to `{new}`")),
        );
        shown.extend(
            (renamed.len() > MOST_SHOWN)
                .then(|| format!("and {} more", renamed.len() - MOST_SHOWN)),
        );
        (!shown.is_empty()).then(|| format!("renamed {}", shown.join(", ")))
    }

    /// The earlier rule wins a reduce/reduce conflict, and gathering alternatives moves rules.
    fn reordered(&self) -> Option<String> {
        let mut positions = IdVec::<RuleId, usize>::filled(0, self.grammar.rules.len());
        let written = self.order.iter().flat_map(|&id| &self.grammar.nonterminals[id].rules);
        written.enumerate().for_each(|(position, &rule)| positions[rule] = position);
        if positions.is_sorted() {
            return None;
        }
        let mut remark =
            "the alternatives of each rule now stand together, which changes rule numbers"
                .to_owned();
        let overtaken = self.analysis.automaton.conflicts.iter().find_map(|conflict| {
            let rules = reduced(&conflict.actions);
            let (old, new) = (rules.clone().min()?, rules.min_by_key(|&rule| positions[rule])?);
            (old != new).then(|| [new, old].map(|rule| self.grammar.spell_rule(rule)))
        });
        if let Some([new, old]) = overtaken {
            remark += &format!(" and puts `{new}` before `{old}`, with which it conflicts");
        }
        Some(remark)
    }

    fn conflicts(&self) -> Option<String> {
        let is_settled = |rule| self.yielding.contains(rule);
        let conflicts = self.analysis.automaton.conflicts.iter();
        let left = Vec::from_iter(conflicts.filter(|conflict| {
            let rules = reduced(&conflict.actions);
            rules.clone().count() == conflict.actions.len() || !rules.into_iter().all(is_settled)
        }));
        if left.is_empty() || self.analysis.specification.settings.glr {
            return None;
        }
        let has_shift = left.iter().any(|it| reduced(&it.actions).count() < it.actions.len());
        let advice =
            if has_shift { "; `convert --prefer-shift` lets shifts win, as yacc does" } else { "" };
        Some(format!(
            "a .lr grammar must settle its conflicts, and this one has {}: `rightmost check` suggests fixes{advice}",
            left.len()
        ))
    }
}
