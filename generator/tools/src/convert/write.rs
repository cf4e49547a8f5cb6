//! Lays out a converted grammar.

use super::Conversion;
use super::names::identifier;
use rightmost_automata::grammar::{
    Associativity, Nonterminal, PrecedenceId, RuleId, RulePrecedence, Terminal,
};
use rightmost_automata::specification::Algorithm;
use rightmost_automata::support::{FastMap, FastSet, is_unprintable};

const WIDTH: usize = 100;

/// The token that each entry of a precedence line names.
type Owners = FastMap<PrecedenceId, Terminal>;

impl Conversion<'_> {
    pub(super) fn write(&self, origin: &str, name: &str, remarks: &[String]) -> String {
        let terminals = self.grammar.terminals.entries();
        let owners =
            Owners::from_iter(terminals.filter_map(|(id, info)| Some((info.precedence?, id))));
        let lexicon = match self.analysis.specification.settings.capabilities.terminals_are_text {
            true => self.skip(),
            false => self.tokens(),
        };
        let lexicon = self.grmtools.as_ref().map_or(lexicon, |it| it.tokens(self.grammar));
        let mut sections =
            vec![comment(origin, remarks), self.header(name), lexicon, self.precedence(&owners)];
        sections.extend(self.order.iter().map(|&nonterminal| self.rule(nonterminal, &owners)));
        sections.extend(self.grmtools.as_ref().map(|it| it.items()));
        sections.retain(|section| !section.is_empty());
        sections.join("\n")
    }

    fn header(&self, name: &str) -> String {
        let settings = &self.analysis.specification.settings;
        let mut header = String::new();
        if settings.algorithm != Algorithm::Ielr {
            header += &format!("#[algorithm({})]\n", settings.algorithm.name());
        }
        if settings.glr {
            header += "#[glr]\n";
        }
        if let Some(limit) = settings.lookahead {
            header += &format!("#[lookahead({limit})]\n");
        }
        let (attributes, rest) = self.grmtools.as_ref().map(|it| it.header()).unwrap_or_default();
        header + &format!("{attributes}pub grammar {}{rest};\n", module_name(name))
    }

    fn skip(&self) -> String {
        // A longer match would beat a terminal that is white space itself.
        let mut literals = self.grammar.terminals.iter().filter_map(|info| info.literal.as_ref());
        let repeat =
            if literals.any(|text| text.starts_with(char::is_whitespace)) { "" } else { "+" };
        format!("skip r\"\\s{repeat}\";\n")
    }

    fn tokens(&self) -> String {
        let used = self.grammar.used_terminals();
        let named = FastSet::from_iter(
            self.grammar.rules.ids().filter_map(|rule| self.grammar.rule_precedence(rule)),
        );
        let mut text = String::new();
        for (id, info) in self.grammar.terminals.entries().skip(1) {
            let only_names_level =
                !used.contains(id) && info.precedence.is_some_and(|it| named.contains(&it));
            if Some(id) == self.grammar.error
                || info.name == "error" && !used.contains(id)
                || only_names_level
            {
                continue;
            }
            let alias = info.literal.as_ref().filter(|_| info.alias.is_some());
            if let Some(label) = info.label.as_ref().or(alias) {
                text += &format!("#[label({label:?})] ");
            }
            text += &format!("token {};\n", self.names.of(id));
        }
        text
    }

    fn precedence(&self, owners: &Owners) -> String {
        let entries = Vec::from_iter(self.grammar.precedences.entries());
        let lines = entries.chunk_by(|(_, one), (_, next)| one.level == next.level).map(|line| {
            let keyword = match line[0].1.associativity {
                Associativity::Left => "left",
                Associativity::Right => "right",
                Associativity::Nonassoc => "nonassoc",
                Associativity::Unspecified => "precedence",
            };
            let names = line.iter().map(|(id, _)| self.names.of(owners[id]));
            // At the start of a line a token such as `left` or `type` would start a declaration.
            fill(keyword, "   ", names, |name| !name.starts_with(char::is_lowercase)) + ";\n"
        });
        lines.collect()
    }

    fn rule(&self, nonterminal: Nonterminal, owners: &Owners) -> String {
        let visibility = if self.grammar.starts.contains(&nonterminal) { "pub " } else { "" };
        let name = self.names.of(nonterminal);
        let rules = self.grammar.nonterminals[nonterminal].rules.iter();
        let body = match &Vec::from_iter(rules.map(|&rule| self.alternative(rule, owners)))[..] {
            // A rule must have an alternative, and this one derives nothing either.
            [] => format!(" {name} "),
            [only] if name.len() + only.len() + 10 <= WIDTH && self.grmtools.is_none() => {
                format!(" {} ", only.trim_start())
            }
            alternatives => format!("\n{},\n", alternatives.join(",\n")),
        };
        let value_type =
            self.grmtools.as_ref().and_then(|it| it.value_type(self.grammar, nonterminal));
        let value_type = value_type.map(|it| format!(" -> {it}")).unwrap_or_default();
        format!("{visibility}rule {name}{value_type} {{{body}}}\n")
    }

    fn alternative(&self, id: RuleId, owners: &Owners) -> String {
        let rule = &self.grammar.rules[id];
        let last = rule.right.iter().rev().find_map(|symbol| symbol.terminal());
        let inherits = last.is_some_and(|last| self.grammar.terminals[last].precedence.is_some());
        let precedence = match rule.precedence {
            RulePrecedence::Named(level) => Some(self.names.of(owners[&level])),
            RulePrecedence::Absent if inherits => Some(""),
            _ => None,
        };
        let rank = rule.rank.filter(|_| self.analysis.specification.settings.glr);
        let attributes = [
            precedence.map(|level| format!("#[prec({level})]")),
            self.yielding.contains(id).then(|| "#[prefer(shift)]".into()),
            rank.map(|rank| format!("#[rank({rank})]")),
        ];
        let action = self.grmtools.as_ref().and_then(|it| it.action(self.grammar, id));
        let symbols = Vec::from_iter(rule.right.iter().enumerate().map(|(position, &symbol)| {
            let binding = action.as_ref().and_then(|it| it.bindings[position].as_ref());
            binding.map(|name| format!("{name}:")).unwrap_or_default() + self.names.of(symbol)
        }));
        let words = attributes.iter().flatten().chain(&symbols).map(String::as_str);
        let text =
            fill("   ", "       ", words.chain(rule.right.is_empty().then_some("()")), |_| true);
        action.map_or(text.clone(), |action| format!("{text} => {}", action.code))
    }
}

pub fn module_name(name: &str) -> String {
    let name = identifier(name);
    if syn::parse_str::<syn::Ident>(&name).is_ok() { name } else { name + "_parser" }
}

pub fn comment(origin: &str, remarks: &[String]) -> String {
    let paragraph = |first, next, text: &str| {
        fill(first, next, text.replace(is_unprintable, "?").split(' '), |_| true) + "\n"
    };
    let remarks = remarks.iter().map(|remark| paragraph("// -", "//  ", remark));
    paragraph("//", "//", &format!("Converted from {origin}.")) + &remarks.collect::<String>()
}

/// Lines that start with `first` and then `next`, and have a space before each word.
fn fill<'a>(
    first: &str,
    next: &str,
    words: impl Iterator<Item = &'a str>,
    may_start_line: fn(&str) -> bool,
) -> String {
    let (mut text, mut line_start) = (first.to_owned(), 0);
    for (index, word) in words.enumerate() {
        if index > 0 && text.len() - line_start + word.len() + 2 > WIDTH && may_start_line(word) {
            line_start = text.len() + 1;
            text.extend(["\n", next]);
        }
        text.extend([" ", word]);
    }
    text
}
