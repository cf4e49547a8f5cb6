//! Multiplies productions out into plain rules.
//!
//! `x?`, `x*`, lists and groups are written out in place, as `#[inline]` rules are: the parser then
//! need not decide on an empty `x?` before it has seen what follows, and each operator in a group
//! gives its rule its own precedence. Only repetitions need nonterminals, and whatever would take
//! an alternative beyond [`MOST_VARIANTS`]. Those can make conflicts, and a grammar that has any is
//! written out again without them; others keep their rules, whose numbers users see.

use super::Output;
use super::fragment::Fragment;
use super::scope::Scope;
use super::tails::Tails;
use super::terms::{Production, Shape, Term, TermId, Value, too_many};
use crate::code::{Entry, Reduction, TypeId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use rightmost_automata::diagnostic::{Diagnostic, Reported};
use rightmost_automata::grammar::{
    Nonterminal, NonterminalInfo, Origin, Rule, RuleId, RulePrecedence,
};
use rightmost_automata::limits::Limit;
use rightmost_automata::lr;
use rightmost_automata::source::{FileId, Place};
use rightmost_automata::specification::Settings;
use rightmost_automata::support::{Arrange, Id, IdVec};
use rightmost_syntax::native::syntax::RuleDefinition;

/// How many plain rules the shorthands of one alternative may multiply to.
const MOST_VARIANTS: usize = 32;
/// The same the second time, beyond which an alternative gets [`Tails`].
const MOST_EXACT_VARIANTS: usize = 256;

/// The symbols and steps that may be copied for each plain rule that the limit allows.
const WORK_PER_RULE: usize = 32;

/// What goes with the plain rules.
#[derive(Default)]
pub struct RuleCode {
    pub types: IdVec<Nonterminal, TypeId>,
    pub reductions: IdVec<RuleId, Reduction>,
    pub choosers: Vec<(Nonterminal, TokenStream)>,
    pub entries: Vec<Entry>,
}

/// Adds the user's rules to the grammar in the order of the file, and then those of shorthands.
pub fn plain_rules(
    terms: &IdVec<TermId, Term>,
    scope: &Scope,
    settings: &Settings,
    output: &mut Output,
) -> Result<RuleCode, Reported> {
    let mut other = output.grammar.clone();
    let (code, is_capped) = expand(terms, scope, false, output)?;
    let has_conflicts =
        || lr::build(&output.grammar, settings).is_ok_and(|it| !it.conflicts.is_empty());
    if !is_capped || settings.glr || output.diagnostics.check().is_err() || !has_conflicts() {
        return Ok(code);
    }
    // If that is beyond a limit, the conflicts are what there is to report.
    let diagnostics = std::mem::take(output.diagnostics);
    std::mem::swap(&mut output.grammar, &mut other);
    let exact = expand(terms, scope, true, output);
    *output.diagnostics = diagnostics;
    if exact.is_err() {
        output.grammar = other;
    }
    Ok(exact.map_or(code, |(exact, _)| exact))
}

/// Also says whether any shorthand became a rule for want of room.
fn expand(
    terms: &IdVec<TermId, Term>,
    scope: &Scope,
    is_exact: bool,
    output: &mut Output,
) -> Result<(RuleCode, bool), Reported> {
    let mut expander = Expander {
        terms,
        scope,
        work_left: output.limits.get(Limit::Expansion).saturating_mul(WORK_PER_RULE),
        output,
        code: RuleCode::default(),
        variants: IdVec::new(),
        nonterminals: IdVec::filled(None, terms.len()),
        defined: IdVec::new(),
        open: Vec::new(),
        is_exact,
        is_capped: false,
        tail_rules: Vec::new(),
    };
    for term in terms.ids() {
        expander.variants.push(expander.count_variants(term));
    }
    expander.declare_rules();
    let mut next = 0;
    while let Some(&term) = expander.defined.get(next) {
        if let Some(term) = term {
            expander.define(Nonterminal::new(next), term)?;
        }
        next += 1;
    }
    for (left, fragment, place) in std::mem::take(&mut expander.tail_rules) {
        expander.add_rule(left, fragment, place);
    }
    Ok((expander.code, expander.is_capped))
}

pub(super) struct Expander<'a, 'o> {
    pub terms: &'a IdVec<TermId, Term>,
    scope: &'a Scope<'a>,
    pub(super) output: &'a mut Output<'o>,
    code: RuleCode,
    /// How many ways there are to write each term out. A rule counts as one, inlined or not.
    variants: IdVec<TermId, usize>,
    nonterminals: IdVec<TermId, Option<Nonterminal>>,
    /// The term that each nonterminal stands for; none for a tail.
    defined: IdVec<Nonterminal, Option<TermId>>,
    /// The terms that are being written out, from the outside in.
    open: Vec<TermId>,
    work_left: usize,
    /// Whether no shorthand may become a rule that ends before its alternative does.
    is_exact: bool,
    is_capped: bool,
    /// They come after all others.
    pub tail_rules: Vec<(Nonterminal, Fragment, Place)>,
}

impl<'a> Expander<'a, '_> {
    fn definition(&self, term: TermId) -> Option<&'a RuleDefinition> {
        match self.terms[term].shape {
            Shape::Rule(id, _) => Some(self.scope.rules[id]),
            _ => None,
        }
    }

    fn declare_rules(&mut self) {
        let mut rules =
            Vec::from_iter(self.terms.entries().filter_map(|(term, it)| match it.shape {
                Shape::Rule(id, _) => Some((id, term)),
                _ => None,
            }));
        rules.arrange();
        let mut public = Vec::new();
        for (id, term) in rules {
            let rule = self.scope.rules[id];
            if rule.public {
                public.push((rule, self.nonterminal(term)));
            } else if !rule.attributes.inline {
                self.nonterminal(term);
            }
        }
        // The default start is the first in the grammar's own file.
        let root = self.scope.document.root.unwrap_or(FileId::MAIN);
        public.arrange_by(|(rule, _)| rule.name.place.file != root);
        for (rule, start) in public {
            let name = Ident::new(&rule.name.text, rule.name.ident.span());
            let (documentation, lints) = (&rule.attributes.documentation, &rule.attributes.lints);
            self.code.entries.push(Entry {
                name,
                restriction: rule.restriction.clone(),
                attributes: quote!(#documentation #lints),
            });
            self.output.grammar.starts.push(start);
        }
    }

    fn nonterminal(&mut self, id: TermId) -> Nonterminal {
        if let Some(nonterminal) = self.nonterminals[id] {
            return nonterminal;
        }
        let (term, nonterminal) = (&self.terms[id], self.defined.push(Some(id)));
        let mut info = NonterminalInfo::new(&term.name, term.place);
        info.origin = Origin::Shorthand;
        if let Some(rule) = self.definition(id) {
            info.origin =
                if rule.parameters.is_empty() { Origin::Written } else { Origin::Instance };
            (info.place, info.label) = (rule.name.place, rule.attributes.label.clone());
            let chooser = rule.attributes.choose.as_ref();
            self.code.choosers.extend(chooser.map(|path| (nonterminal, path.stream())));
        }
        self.code.types.push(term.value_type.unwrap_or(TypeId::UNIT));
        self.nonterminals[id] = Some(nonterminal);
        self.output.grammar.nonterminals.push(info)
    }

    fn define(&mut self, left: Nonterminal, term: TermId) -> Result<(), Reported> {
        self.open = vec![term];
        for production in &self.terms[term].productions {
            for fragment in self.write_production(production, true)? {
                self.add_rule(left, fragment, production.place);
            }
        }
        Ok(())
    }

    fn add_rule(&mut self, left: Nonterminal, fragment: Fragment, place: Place) {
        let Fragment {
            symbols,
            reduction,
            annotations,
            inlined_labels,
            inlined_places,
            messages,
            naming,
        } = fragment;
        self.output.grammar.add_rule(Rule {
            precedence: annotations.precedence.unwrap_or(RulePrecedence::LastTerminal),
            prefer: annotations.prefer,
            priority: annotations.priority.unwrap_or(0),
            rank: annotations.rank,
            inlined_labels,
            messages,
            inlined_places,
            naming,
            ..Rule::new(left, symbols, place)
        });
        self.code.reductions.push(reduction);
    }

    /// A nonterminal for the last `members` of the alternative at `place`.
    pub fn tail(&mut self, members: &[TermId], value_type: TypeId, place: Place) -> Nonterminal {
        let number = self.defined.push(None).index();
        let mut info =
            NonterminalInfo::new(format!("({} …){number}", self.terms[members[0]].name), place);
        info.origin = Origin::Shorthand;
        self.code.types.push(value_type);
        self.output.grammar.nonterminals.push(info)
    }

    fn count_variants(&self, term: TermId) -> usize {
        if !matches!(
            self.terms[term].shape,
            Shape::Optional(_) | Shape::List { .. } | Shape::Group(..)
        ) {
            return 1;
        }
        let counts = self.terms[term].productions.iter().map(|it| self.in_place(&it.members).1);
        counts.fold(0, usize::saturating_add)
    }

    /// Which members to write out, and how many variants that makes. The one with the most always
    /// is, since that alone multiplies nothing; then the others, from the left, while they fit.
    fn in_place(&self, members: &[TermId]) -> (Vec<bool>, usize) {
        if self.is_exact {
            let count =
                members.iter().map(|&member| self.variants[member]).fold(1, usize::saturating_mul);
            return (vec![true; members.len()], count);
        }
        let widest =
            (0..members.len()).rev().max_by_key(|&position| self.variants[members[position]]);
        let mut count = widest.map_or(1, |position| self.variants[members[position]]);
        let mut chosen = Vec::new();
        for (position, &member) in members.iter().enumerate() {
            let factor = if Some(position) == widest { 1 } else { self.variants[member] };
            let fits = factor == 1 || count.saturating_mul(factor) <= MOST_VARIANTS;
            count *= if fits { factor } else { 1 };
            chosen.push(fits);
        }
        (chosen, count)
    }

    /// Each way to write a production out. Without `valued`, its own value is not made.
    fn write_production(
        &mut self,
        production: &Production,
        valued: bool,
    ) -> Result<Vec<Fragment>, Reported> {
        let value = if valued { &production.value } else { &Value::Unit };
        let (in_place, variants) = self.in_place(&production.members);
        self.is_capped |= in_place.contains(&false);
        let mut choices = Vec::new();
        for (position, &member) in production.members.iter().enumerate() {
            choices.push(self.write_term(
                member,
                in_place[position],
                value.uses(position),
                production.place,
            )?);
        }
        for &(member, message) in &production.messages {
            for fragment in choices[member].iter_mut().filter(|each| !each.symbols.is_empty()) {
                fragment.messages.push((0, message));
            }
        }
        let is_wide = self.is_exact && variants > MOST_EXACT_VARIANTS && choices.len() > 1;
        let head = &choices[..if is_wide { Tails::head_length(&choices) } else { choices.len() }];
        let count = head.iter().map(Vec::len).fold(1, usize::saturating_mul);
        if count.saturating_add(self.output.grammar.rules.len())
            > self.output.limits.get(Limit::Expansion)
        {
            return Err(too_many(&self.terms[self.open[0]].name, production.place, self.output));
        }
        let (mut fragments, mut work_left) = (Vec::new(), Some(self.work_left));
        let mut tails = is_wide.then(|| Tails::new(self, production, value, &choices));
        for mut number in 0..count {
            let mut parts = Vec::new();
            for choice in head.iter().rev() {
                parts.push(&choice[number % choice.len()]);
                number /= choice.len();
            }
            parts.reverse();
            let done = fragments.len();
            match &mut tails {
                Some(tails) => fragments.extend(tails.after(&parts)),
                None => fragments.push(Fragment::join(production, value, &parts)),
            }
            work_left = work_left.and_then(|left| {
                left.checked_sub(fragments[done..].iter().map(Fragment::size).sum())
            });
            if work_left.is_none() {
                break;
            }
        }
        if let Some(tails) = tails {
            tails.define(&choices);
        }
        self.work_left = work_left.ok_or_else(|| {
            too_many(&self.terms[self.open[0]].name, production.place, self.output)
        })?;
        Ok(fragments)
    }

    /// Each way to write out a member of the production at `place`.
    fn write_term(
        &mut self,
        id: TermId,
        in_place: bool,
        valued: bool,
        place: Place,
    ) -> Result<Vec<Fragment>, Reported> {
        let (term, rule) = (&self.terms[id], self.definition(id));
        let has_value = term.value_type.is_some_and(|it| it != TypeId::UNIT);
        let in_place = match term.shape {
            Shape::Token(terminal) => return Ok(vec![Fragment::of(terminal.into(), has_value)]),
            Shape::Flag(_) | Shape::Unknown => return Ok(Vec::new()),
            Shape::Repetition { .. } => false,
            _ => rule.map_or(in_place, |rule| rule.attributes.inline),
        };
        if !in_place {
            return Ok(vec![Fragment::of(self.nonterminal(id).into(), has_value)]);
        }
        if let Some(rule) = rule.filter(|_| self.open.contains(&id)) {
            let message = format!("`{}` cannot be inlined, for it contains itself", rule.name.text);
            let error =
                Diagnostic::error(rule.name.place, message).also(place, "through this alternative");
            return Err(self.output.diagnostics.fail(error.help("remove its `#[inline]`")));
        }
        if self.open.len() > self.output.limits.get(Limit::Nesting) {
            let error =
                self.output.limits.exceeded(Limit::Nesting, place, "inlined rules nest too deeply");
            return Err(self.output.diagnostics.fail(error));
        }
        self.open.push(id);
        let mut fragments = Vec::new();
        for production in &term.productions {
            for mut fragment in self.write_production(production, valued || rule.is_some())? {
                fragment.inlined_places.extend(rule.map(|_| production.place));
                fragments.push(fragment);
            }
        }
        self.open.pop();
        if let Some(label) = rule.and_then(|rule| rule.attributes.label.as_ref()) {
            for fragment in fragments.iter_mut().filter(|each| !each.symbols.is_empty()) {
                fragment.inlined_labels.push((0, label.clone()));
            }
        }
        Ok(fragments)
    }
}
