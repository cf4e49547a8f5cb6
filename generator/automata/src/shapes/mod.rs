//! What a grammar's syntax trees look like: which rules make nodes, and what the parts are called.

mod classes;
mod nodes;

use crate::grammar::{Field, Grammar, Nonterminal, Origin, Rule, RuleId, Symbol, Terminal};
use crate::lexer::Lexer;
use crate::specification::Specification;
use crate::specification::lexicon::{Lexicon, ModeId, Pattern, PatternId};
use crate::support::{FastMap, Id, IdSet, IdVec, define_id};
use nodes::Outcome;

define_id! {
    /// A kind of node, token or skip. Each terminal has its own number, and the end's is `error`.
    pub struct KindId;
}

pub struct Kind {
    pub name: String,
    /// For highlighting. It may be empty.
    pub class: String,
}

pub struct Shapes<'a> {
    pub specification: &'a Specification,
    pub kinds: IdVec<KindId, Kind>,
    /// The kinds of nodes, by name.
    pub node_kinds: FastMap<String, KindId>,
    /// The kind of each rule's node, if it makes one.
    pub nodes: IdVec<RuleId, Option<KindId>>,
    /// The nonterminals that may stand for several children, or for none.
    pub sequences: IdSet<Nonterminal>,
    /// The kind of each start's root.
    pub roots: Vec<KindId>,
}

/// The arguments of the runtime's `Shapes`, which describes them.
pub struct ShapeTables {
    pub kinds: Vec<Kind>,
    pub fields: Vec<Kind>,
    pub numbers: [Vec<u32>; 4],
    pub blanks: [u32; 5],
    pub rules: u32,
}

impl KindId {
    pub const ERROR: Self = Self(0);

    pub fn of(terminal: Terminal) -> Self {
        Self::new(terminal.index())
    }
}

impl<'a> Shapes<'a> {
    pub fn new(specification: &'a Specification) -> Self {
        let Specification { grammar, lexicon, .. } = specification;
        let token = |terminal| match terminal {
            Terminal::END => Kind { name: "error".into(), class: "error".into() },
            _ => Kind {
                name: grammar.name(terminal).into(),
                class: classes::of_token(grammar, lexicon.as_ref(), terminal),
            },
        };
        let mut this = Self {
            specification,
            kinds: grammar.terminals.ids().map(token).collect(),
            node_kinds: FastMap::default(),
            nodes: IdVec::new(),
            sequences: IdSet::new(grammar.nonterminals.len()),
            roots: Vec::new(),
        };
        let outcomes;
        (outcomes, this.sequences) = nodes::decide(specification);
        for (rule, outcome) in grammar.rules.iter().zip(outcomes) {
            let kind = match outcome {
                Outcome::Hidden => None,
                Outcome::Named(name) => Some(this.node_kind(name)),
                Outcome::Node => Some(this.node_kind(rule_name(grammar, rule.left))),
            };
            this.nodes.push(kind);
        }
        this.roots =
            grammar.starts.iter().map(|&it| this.node_kind(rule_name(grammar, it))).collect();
        this
    }

    fn node_kind(&mut self, name: &str) -> KindId {
        let new_kind = || self.kinds.push(Kind { name: name.into(), class: String::new() });
        *self.node_kinds.entry(name.into()).or_insert_with(new_kind)
    }

    /// Whether it makes a node or has fields, and so must leave a mark even if it has one symbol.
    fn is_marked(&self, rule: RuleId) -> bool {
        let naming = &self.specification.grammar.rules[rule].naming;
        self.nodes[rule].is_some() || naming.is_tail && !naming.fields.is_empty()
    }

    /// Those of `rules` that need leave no mark.
    pub fn unmarked(&self, rules: &IdSet<RuleId>) -> IdSet<RuleId> {
        let mut kept = IdSet::new(self.nodes.len());
        rules.iter().filter(|&it| !self.is_marked(it)).for_each(|it| _ = kept.insert(it));
        kept
    }

    /// Adds the kinds of the children that get a field of `symbol`'s.
    pub fn add_kinds(&self, symbol: Symbol, kinds: &mut IdSet<KindId>) {
        let grammar = &self.specification.grammar;
        let (mut pending, mut seen) = (vec![symbol], IdSet::new(grammar.nonterminals.len()));
        while let Some(symbol) = pending.pop() {
            let rules = match symbol {
                Symbol::Nonterminal(it) if seen.insert(it) => &grammar.nonterminals[it].rules,
                Symbol::Nonterminal(_) => continue,
                Symbol::Terminal(it) => {
                    kinds.insert(if Some(it) == grammar.error {
                        KindId::ERROR
                    } else {
                        KindId::of(it)
                    });
                    continue;
                }
            };
            for &rule in rules {
                match self.nodes[rule] {
                    Some(kind) if !grammar.rules[rule].right.is_empty() => _ = kinds.insert(kind),
                    _ => pending.extend(self.handed_on(rule)),
                }
            }
        }
    }

    /// Whether a field of `nonterminal`'s may go to several children.
    pub fn repeats(&self, nonterminal: Nonterminal) -> bool {
        let grammar = &self.specification.grammar;
        let (mut pending, mut seen) = (vec![nonterminal], IdSet::new(grammar.nonterminals.len()));
        while let Some(next) = pending.pop() {
            let rules =
                grammar.nonterminals[next].rules.iter().filter(|&&it| self.nodes[it].is_none());
            for &rule in rules {
                match Vec::from_iter(self.handed_on(rule))[..] {
                    [_, _, ..] => return true,
                    [Symbol::Nonterminal(only)] if seen.insert(only) => pending.push(only),
                    _ => {}
                }
            }
        }
        false
    }

    fn handed_on(&self, rule: RuleId) -> impl Iterator<Item = Symbol> {
        let rule = &self.specification.grammar.rules[rule];
        (0..rule.right.len()).filter(|&at| self.hands_on(rule, at)).map(|at| rule.right[at])
    }

    /// The symbols of a node's rule that have a field. Punctuation has one only if nothing else has it.
    pub fn fields(&self, rule: &'a Rule) -> impl Iterator<Item = &'a (usize, Field)> {
        let is_punctuation = |at: usize| is_punctuation(self.specification, rule.right[at]);
        rule.naming.fields.iter().filter(move |(at, field)| {
            let mut fellows = rule.naming.fields.iter().filter(|it| it.1.name == field.name);
            !is_punctuation(*at) || fellows.all(|it| is_punctuation(it.0))
        })
    }

    /// Whether the symbol at `position` of a hidden rule has the field that the whole has.
    fn hands_on(&self, rule: &Rule, position: usize) -> bool {
        let (grammar, symbol) = (&self.specification.grammar, rule.right[position]);
        let is_punctuation = |&symbol: &Symbol| is_punctuation(self.specification, symbol);
        let mut bases =
            grammar.nonterminals[rule.left].rules.iter().map(|&it| &grammar.rules[it].right);
        !is_punctuation(&symbol)
            || rule.right.iter().all(is_punctuation)
            || position + 1 == rule.right.len() && bases.any(|it| *it == [symbol])
    }

    pub fn tables(mut self, lexer: Option<&Lexer>) -> ShapeTables {
        let grammar = &self.specification.grammar;
        let (mut nodes, mut firsts, mut members) = (Vec::new(), vec![0], Vec::new());
        let mut add = |kind: Option<KindId>, is_marked: bool, own: &[u32]| {
            nodes.push(kind.map_or(is_marked.into(), |kind| kind.0 + 2));
            members.extend(own);
            firsts.push(members.len() as u32);
        };
        let mut fields = Vec::<&Field>::new();
        for (id, rule) in grammar.rules.entries() {
            let (kind, is_marked) = (self.nodes[id], self.is_marked(id));
            let hands_on = |at| u32::from(kind.is_none() && self.hands_on(rule, at));
            let mut own = Vec::from_iter((0..rule.right.len()).map(hands_on));
            for (at, field) in self.fields(rule).filter(|_| is_marked) {
                let known = fields.iter().position(|known| *known == field);
                own[*at] = known.unwrap_or(fields.len()) as u32 + 2;
                fields.extend(known.is_none().then_some(field));
            }
            add(kind, is_marked, &own);
        }
        add(Some(KindId::ERROR), true, &[]);
        add(None, true, &[1, 0]);
        self.roots.iter().for_each(|&root| add(Some(root), true, &[]));
        let (skips, blanks) = self.skips(lexer);
        let field = |it: &Field| Kind {
            name: it.name.clone(),
            class: it.class.clone().unwrap_or_default(),
        };
        ShapeTables {
            kinds: self.kinds.into_iter().collect(),
            fields: fields.into_iter().map(field).collect(),
            numbers: [nodes, firsts, members, skips],
            blanks,
            rules: grammar.rules.len() as u32,
        }
    }

    /// The kind of the skip in each of the lexer's states, and the kinds of blanks.
    fn skips(&mut self, lexer: Option<&Lexer>) -> (Vec<u32>, [u32; 5]) {
        let first = self.kinds.len();
        let mut kind = |name: &str, class: &str| {
            let is_same = |(_, it): &(KindId, &Kind)| it.name == name && it.class == class;
            let known = self.kinds.entries().skip(first).find(is_same).map(|it| it.0);
            known
                .unwrap_or_else(|| self.kinds.push(Kind { name: name.into(), class: class.into() }))
                .0
        };
        let (white, other) = (kind("whitespace", ""), kind("skip", ""));
        let Some(lexer) = lexer else { return (Vec::new(), [white, white, white, white, other]) };
        let patterns = &lexer.lexicon.patterns;
        let on_blank = |blank| {
            let found = lexer.longest_match(ModeId::MAIN, blank).map(|(pattern, _)| pattern);
            found.filter(|&pattern| patterns[pattern].terminal.is_none())
        };
        let blanks = [" ", "\t", "\n", "\r"].map(on_blank);
        let kinds = IdVec::<PatternId, u32>::from_iter(patterns.iter().map(|pattern| {
            let is_blank = blanks.iter().flatten().any(|&it| patterns[it].place == pattern.place);
            let (name, class) = classes::of_skip(pattern, is_blank);
            if pattern.terminal.is_none() { kind(name, class) } else { 0 }
        }));
        let in_state = |matches: &Vec<_>| matches.iter().map(|&it| kinds[it]).find(|&it| it != 0);
        let [space, tab, line_feed, carriage_return] =
            blanks.map(|it| it.map_or(white, |it| kinds[it]));
        let by_state = lexer.dfa.matches.iter().map(|matches| in_state(matches).unwrap_or(0));
        (by_state.collect(), [space, tab, line_feed, carriage_return, other])
    }
}

/// Without the arguments of an instance.
pub fn rule_name(grammar: &Grammar, nonterminal: Nonterminal) -> &str {
    let info = &grammar.nonterminals[nonterminal];
    let plain = info.name.split('<').next().filter(|_| info.origin == Origin::Instance);
    plain.unwrap_or(&info.name)
}

/// Whether it is a literal, or a token of the layout.
fn is_punctuation(specification: &Specification, symbol: Symbol) -> bool {
    let Symbol::Terminal(terminal) = symbol else { return false };
    specification.grammar.terminals[terminal].literal.is_some()
        || specification.lexicon.as_ref().is_some_and(|it| is_of_layout(it, terminal))
}

fn is_of_layout(lexicon: &Lexicon, terminal: Terminal) -> bool {
    let (separator, blocks) = (&lexicon.layout.separator, &lexicon.layout.blocks);
    separator.as_ref().is_some_and(|it| it.terminal == terminal)
        || blocks.as_ref().is_some_and(|it| [it.open, it.close].contains(&terminal))
}

fn patterns_of(lexicon: Option<&Lexicon>, terminal: Terminal) -> impl Iterator<Item = &Pattern> {
    lexicon
        .into_iter()
        .flat_map(|it| it.patterns.iter())
        .filter(move |it| it.terminal == Some(terminal))
}
