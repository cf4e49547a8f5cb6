//! The edits for each kind of fix. None is given where the notation has no way to say it.

use super::editor::{Editor, insert_after, insert_before, is_overridden, keyword, tidy};
use super::operators::{Position, Table};
use crate::groups::ending_rules;
use rightmost_automata::Analysis;
use rightmost_automata::diagnostic::Edit;
use rightmost_automata::grammar::{Associativity, Nonterminal, Origin, Preference, RulePrecedence};
use rightmost_automata::lr::{Conflict, ConflictCounts};
use rightmost_automata::source::Place;
use rightmost_automata::specification::{Algorithm, Annotations};
use rightmost_automata::support::Arrange;

impl Editor<'_> {
    pub fn set_algorithm(&self, algorithm: Algorithm) -> Option<Vec<Edit>> {
        if is_overridden(self.sources, self.specification) {
            return None;
        }
        // Bison has no SLR(1).
        let name =
            if self.has_directives { algorithm.max(Algorithm::Lalr) } else { algorithm }.name();
        let anchors = &self.specification.anchors;
        Some(vec![match anchors.algorithm {
            Some(place) => Edit { place, text: name.into() },
            // The other notation's default is already the strongest that makes a difference.
            None => self.line_before(anchors.declarations_end?, &format!("%define lr.type {name}")),
        }])
    }

    /// `#[glr]`. In yacc the conflicts of a GLR grammar are still reported, so that is no fix.
    pub fn allow_conflicts(&self) -> Option<Vec<Edit>> {
        let settings = &self.specification.settings;
        if settings.capabilities.annotations != Annotations::Attributes || settings.glr {
            return None;
        }
        let Some(number) = self.specification.anchors.lookahead else {
            return self.header_attribute("glr");
        };
        let text = self.sources.files[number.file].text();
        let start = text[..number.start as usize].rfind("lookahead")?;
        let end = number.end as usize + text[number.end as usize..].find(')')? + 1;
        Some(vec![Edit { place: Place::new(number.file, start..end), text: "glr".into() }])
    }

    pub fn look_ahead(&self, tokens: usize) -> Option<Vec<Edit>> {
        let settings = &self.specification.settings;
        match self.specification.anchors.lookahead {
            _ if settings.capabilities.annotations != Annotations::Attributes || settings.glr => {
                None
            }
            Some(place) => Some(vec![Edit { place, text: tokens.to_string() }]),
            None => self.header_attribute(&format!("lookahead({tokens})")),
        }
    }

    fn header_attribute(&self, attribute: &str) -> Option<Vec<Edit>> {
        Some(vec![match self.specification.anchors.header {
            Some(header) => self.line_before(header, &format!("#[{attribute}]")),
            None if self.specification.settings.capabilities.has_own_file => {
                insert_before(Place::START, format!("#![{attribute}]\n"))
            }
            None => return None,
        }])
    }

    pub fn inline(&self, rules: &[Nonterminal]) -> Option<Vec<Edit>> {
        let grammar = &self.specification.grammar;
        let edit = |&rule: &Nonterminal| {
            let info = &grammar.nonterminals[rule];
            let before = &self.sources.files[info.place.file].text()[..info.place.start as usize];
            let start =
                if self.has_levels() { before } else { before.trim_end().strip_suffix("rule")? }
                    .len() as u32;
            let is_own = matches!(info.origin, Origin::Written | Origin::Instance);
            (is_own && !grammar.starts.contains(&rule))
                .then(|| insert_before(Place { start, ..info.place }, "#[inline] ".into()))
        };
        rules.first().filter(|_| !self.has_directives)?;
        rules.iter().map(edit).collect::<Option<_>>().map(tidy)
    }

    /// Makes `side` win at every one of `conflicts`.
    pub fn prefer(&self, conflicts: &[Conflict], side: Preference) -> Option<Vec<Edit>> {
        if self.has_directives {
            return self.prefer_by_precedence(conflicts, side);
        }
        let side = if side == Preference::Shift { "shift" } else { "reduce" };
        let rules = conflicts.iter().flat_map(ending_rules);
        let places = rules.map(|rule| self.specification.grammar.rules[rule].place);
        Some(tidy(
            places.map(|place| insert_before(place, format!("#[prefer({side})] "))).collect(),
        ))
    }

    pub fn declare(&self, table: &Table) -> Option<Vec<Edit>> {
        let grammar = &self.specification.grammar;
        let mut edits = Vec::new();
        for line in &table.lines {
            let stem = format!("{:?}", line.rank);
            let name =
                self.fresh_name(&if self.has_directives { stem.to_uppercase() } else { stem });
            let mut names = Vec::from_iter(line.tokens.iter().map(|&token| grammar.name(token)));
            names.extend(line.rules.first().map(|_| &*name));
            edits.push(match line.position {
                Position::Before(level) => {
                    self.precedence_line(level, line.associativity, &names)?
                }
                Position::Beside(name) => {
                    insert_after(grammar.precedences[name].place, format!(" {}", names.join(" ")))
                }
            });
            edits.extend(line.rules.iter().map(|&rule| self.set_precedence(rule, &name)));
        }
        let anchors = &self.specification.anchors;
        if anchors.precedence_lines.is_empty() && !self.has_directives {
            edits.extend(self.blank_line_before(anchors.declarations_end?));
        }
        if !table.inlined.is_empty() {
            edits.extend(self.inline(&table.inlined)?);
        }
        Some(tidy(edits))
    }

    /// Gives an associativity to the `precedence` line on which a rule and a token meet.
    pub fn associate(&self, conflict: &Conflict, side: Associativity) -> Option<Vec<Edit>> {
        let grammar = &self.specification.grammar;
        let level = |name| grammar.precedences[name].level as usize;
        let tie = level(grammar.terminals[conflict.token].precedence?);
        ending_rules(conflict)
            .find(|&rule| grammar.rule_precedence(rule).map(level) == Some(tie))?;
        let line = *self.specification.anchors.precedence_lines.get(tie)?;
        let old = keyword(Associativity::Unspecified);
        let start = line.start as usize + usize::from(self.has_directives);
        let place = Place::new(line.file, start..start + old.len());
        let is_there = self.sources.text(line).trim_start_matches('%').starts_with(old);
        is_there.then(|| vec![Edit { place, text: keyword(side).into() }])
    }

    /// Keeps a `%expect` or `%expect-rr` right that was right before the edits.
    pub fn with_expectations(
        &self,
        mut edits: Vec<Edit>,
        analysis: &Analysis,
        after: ConflictCounts,
    ) -> Vec<Edit> {
        let (settings, before) =
            (&self.specification.settings, analysis.automaton.conflict_counts());
        for (directive, expected, before, after) in [
            ("%expect", settings.expected_shift_reduce, before.shift_reduce, after.shift_reduce),
            (
                "%expect-rr",
                settings.expected_reduce_reduce,
                before.reduce_reduce,
                after.reduce_reduce,
            ),
        ] {
            if let Some((_, place)) =
                expected.filter(|&(count, _)| count == before && count != after)
            {
                edits.push(Edit { place, text: format!("{directive} {after}") });
            }
        }
        tidy(edits)
    }

    /// yacc has no `#[prefer]`: whichever of the rules and the tokens lack a precedence go to
    /// opposite ends of the table.
    fn prefer_by_precedence(&self, conflicts: &[Conflict], side: Preference) -> Option<Vec<Edit>> {
        let grammar = &self.specification.grammar;
        let mut tokens = Vec::from_iter(conflicts.iter().map(|conflict| conflict.token));
        tokens.retain(|&token| grammar.terminals[token].precedence.is_none());
        tokens.arrange();
        tokens.dedup();
        let tokens = Vec::from_iter(tokens.iter().map(|&token| grammar.name(token)));
        let mut rules = Vec::from_iter(conflicts.iter().flat_map(ending_rules));
        rules.retain(|&rule| {
            !matches!(grammar.rules[rule].precedence, RulePrecedence::Named(_))
                && grammar.rule_precedence(rule).is_none()
        });
        let shifts = side == Preference::Shift;
        let name = self.fresh_name(if shifts { "PREFER_SHIFT" } else { "PREFER_REDUCE" });
        let marker = Vec::from_iter(rules.first().map(|_| &*name));
        let (loosest, tightest) = if shifts { (marker, tokens) } else { (tokens, marker) };
        let mut edits = Vec::from_iter(rules.iter().map(|&rule| self.set_precedence(rule, &name)));
        for (level, names) in [(0, loosest), (usize::MAX, tightest)] {
            if !names.is_empty() {
                edits.push(self.precedence_line(level, Associativity::Unspecified, &names)?);
            }
        }
        Some(tidy(edits))
    }
}
