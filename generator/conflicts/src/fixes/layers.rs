//! Gives each level of precedence a rule of its own, as a textbook does.
//!
//! Every sentence of the old rule is a row of operands with infix operators between them, where an
//! operand has any number of prefixes and postfixes. So is every sentence of the new ones, provided
//! that the unary operators bind tightest: the language stays the same.

use super::editor::Editor;
use super::ranks::Rank;
use rightmost_automata::diagnostic::Edit;
use rightmost_automata::grammar::{Associativity, Nonterminal, Rule, Symbol};
use rightmost_automata::source::Place;
use rightmost_automata::support::{Arrange, Gather, Id, SortedMap, vec_of};

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Layer {
    Infix(Rank),
    Prefix,
    Postfix,
    Operand,
}

impl Editor<'_> {
    /// The edit to a `.bnf` rule whose alternatives stand together, with no comment among them.
    pub fn layer(&self, left: Nonterminal) -> Option<Vec<Edit>> {
        let grammar = &self.specification.grammar;
        let ids = &grammar.nonterminals[left].rules;
        let rules = vec_of(ids.iter().map(|&rule| &grammar.rules[rule]));
        let has_comment = rules.windows(2).any(|pair| {
            let gap = &self.sources.main().text()
                [pair[0].place.end as usize..pair[1].place.start as usize];
            gap.contains(['#', '/'])
        });
        if has_comment || ids.last()?.index() - ids[0].index() >= ids.len() {
            return None;
        }
        let mut layers = SortedMap::default();
        for &rule in &rules {
            layers.entry(self.layer_of(rule)?, Vec::new).push(rule);
        }
        let place = rules[0].place.to(rules.last()?.place);
        let lead = self.lead(place);
        let arrow = ["::=", "→"].into_iter().find(|arrow| lead.contains(arrow)).unwrap_or("->");
        let indentation = &lead[..lead.len() - lead.trim_start().len()];
        let (mut own, mut text) = (grammar.name(left).to_owned(), String::new());
        for (layer, rules) in layers.entries {
            let next = self.primed(&own);
            let spell = |rule: &&Rule| self.spell_in_layer(rule, layer, &own, &next);
            text += &vec_of(rules.iter().map(spell)).join(" | ");
            if layer != Layer::Operand {
                text += &format!(" | {next}\n{indentation}{next} {arrow} ");
            }
            own = next;
        }
        Some(vec![Edit { place, text }])
    }

    /// LALRPOP's `#[precedence]` on each alternative. There a rule's name means its current level,
    /// so between brackets another name has to stand for the whole.
    pub fn number_levels(&self, left: Nonterminal) -> Option<Vec<Edit>> {
        let grammar = &self.specification.grammar;
        let info = &grammar.nonterminals[left];
        let mut alternatives = SortedMap::default();
        for rule in info.rules.iter().map(|&rule| &grammar.rules[rule]) {
            let layer = self.layer_of(rule).filter(|_| rule.place != info.place)?;
            alternatives.entry(rule.place, || layer);
        }
        let mut layers = vec_of(alternatives.entries.iter().map(|&(_, layer)| layer));
        layers.arrange();
        layers.dedup();
        let (whole, mut edits) = (self.fresh_name(&format!("Any{}", info.name)), Vec::new());
        for (place, layer) in alternatives.entries {
            let level = layers.iter().filter(|&&other| other > layer).count();
            let side = match layer {
                Layer::Infix(rank) if rank.associativity() == Associativity::Right => {
                    " #[assoc(side=\"right\")]"
                }
                Layer::Infix(_) => " #[assoc(side=\"left\")]",
                _ => "",
            };
            let mut uses = self.words(place, &info.name);
            if matches!(layer, Layer::Infix(_) | Layer::Prefix) {
                uses.pop();
            }
            let first = usize::from(matches!(layer, Layer::Infix(_) | Layer::Postfix));
            edits.push(self.line_before(place, &format!("#[precedence(level=\"{level}\")]{side}")));
            edits.extend(
                uses.into_iter().skip(first).map(|place| Edit { place, text: whole.clone() }),
            );
        }
        if edits.iter().any(|edit| edit.text == whole) {
            let end = self.sources.main().text().len();
            edits.push(Edit {
                place: Place::new(info.place.file, end..end),
                text: format!("\n{whole} = {};\n", info.name),
            });
        }
        Some(edits)
    }

    /// Where `word` stands at `place`, outside quotes.
    fn words(&self, place: Place, word: &str) -> Vec<Place> {
        let (text, start) = (self.sources.text(place), place.start as usize);
        let is_letter = |each: char| each.is_alphanumeric() || each == '_' || each == '"';
        let found = text.match_indices(word).map(|(at, _)| at..at + word.len());
        let whole = found.filter(|it| {
            !text[..it.start].ends_with(is_letter) && !text[it.end..].starts_with(is_letter)
        });
        whole.map(|it| Place::new(place.file, start + it.start..start + it.end)).gather()
    }

    /// None for a form such as `if E then E`, which has no place among the layers.
    fn layer_of(&self, rule: &Rule) -> Option<Layer> {
        let own = [Symbol::from(rule.left)];
        Some(match (rule.right.starts_with(&own), &rule.right[..], rule.right.ends_with(&own)) {
            (_, [], _) | (true, [_], _) | (false, [_, _, _, ..], true) => return None,
            (true, [_, _], true) => Layer::Infix(Rank::Adjacent),
            (true, [_, Symbol::Terminal(token), ..], true) => {
                Layer::Infix(Rank::of_infix(&self.specification.grammar, *token))
            }
            (true, _, true) => Layer::Infix(Rank::Infix),
            (false, _, true) => Layer::Prefix,
            (true, _, false) => Layer::Postfix,
            (false, _, false) => Layer::Operand,
        })
    }

    fn spell_in_layer(&self, rule: &Rule, layer: Layer, own: &str, next: &str) -> String {
        let grammar = &self.specification.grammar;
        let mut words = vec_of(rule.right.iter().map(|&symbol| grammar.name(symbol)));
        let last = words.len() - 1;
        match layer {
            Layer::Infix(rank) if rank.associativity() == Associativity::Left => {
                (words[0], words[last]) = (own, next);
            }
            Layer::Infix(_) => (words[0], words[last]) = (next, own),
            Layer::Prefix => words[last] = own,
            Layer::Postfix => words[0] = own,
            Layer::Operand => {}
        }
        words.join(" ")
    }

    /// `name` with as many more primes as make it new.
    fn primed(&self, name: &str) -> String {
        let mut name = name.to_owned();
        loop {
            let is_bracketed = name.starts_with('<') && name.ends_with('>');
            name.insert(name.len() - usize::from(is_bracketed), '\'');
            if !self.sources.main().text().contains(&name) {
                return name;
            }
        }
    }
}
