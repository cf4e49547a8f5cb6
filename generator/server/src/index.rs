//! What one file declares and mentions, in a form that threads can share.

use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::grammar::Origin;
use rightmost_automata::source::{FileId, SourceFile, Sources};
use rightmost_automata::specification::{Notation, Options};
use rightmost_automata::support::FastSet;
use rightmost_syntax::native::lexeme::{Lexeme, LexemeKind};
use rightmost_syntax::native::tree::{Declaration, Node, NodeKind, Role, Tree};
use std::ops::Range;

/// All is in the order of the file.
#[derive(Debug, Default)]
pub struct Index {
    pub mentions: Vec<Mention>,
    pub nodes: Vec<Node>,
    /// Keywords, comments and literals: all that has a colour, but for names.
    pub colours: Vec<(Range<usize>, Colour)>,
    pub imports: Vec<(String, Range<usize>)>,
    pub has_header: bool,
    pub has_start: bool,
}

/// A name, or a text that stands for a token, where it stands.
#[derive(Debug)]
pub struct Mention {
    pub range: Range<usize>,
    pub role: Role,
    pub subject: Subject,
    pub definition: Option<Definition>,
}

/// What is the same for all mentions of one thing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subject {
    pub name: String,
    pub scope: Scope,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Rules, tokens and levels of precedence.
    Symbols,
    Modes,
    /// A parameter of the rule that starts at this offset.
    Rule(usize),
    /// It is not referred to, or only from Rust.
    None,
}

#[derive(Debug)]
pub struct Definition {
    pub whole: Range<usize>,
    /// Up to its braces or its action.
    pub signature: String,
    pub documentation: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Keyword,
    Comment,
    Text,
    Pattern,
    Number,
    Rule,
    Token,
    Parameter,
    Variable,
    Attribute,
    Mode,
}

impl Colour {
    /// The protocol's names, in the same order.
    pub const NAMES: [&str; 11] = [
        "keyword",
        "comment",
        "string",
        "regexp",
        "number",
        "function",
        "type",
        "parameter",
        "variable",
        "macro",
        "namespace",
    ];
}

impl Index {
    /// For the grammar language, however broken the text is.
    pub fn of_trees(file: &SourceFile, options: &Options) -> Self {
        let mut index = Self::default();
        let trees = rightmost_syntax::native::trees(
            (FileId::MAIN, file),
            options,
            &mut Diagnostics::default(),
        );
        for tree in &trees {
            index.add_declarations(tree);
            index.add_mentions(file.text(), tree);
            index.add_colours(tree, options.notation == Some(Notation::Rust));
            index.nodes.extend(&tree.nodes);
        }
        index
    }

    /// For the other notations, which have no lossless tree: a text with mistakes has an empty index.
    pub fn of_rules(file: &SourceFile, options: &Options) -> Self {
        let sources = &mut Sources::new(file.clone());
        let Ok(specification) =
            rightmost_lowering::specify(sources, options, &mut Diagnostics::default())
        else {
            return Self::default();
        };
        let (grammar, text, mut mentions) = (&specification.grammar, file.text(), Vec::new());
        let mention = |range: Range<usize>, role, definition| {
            let subject = Subject { name: text[range.clone()].into(), scope: Scope::Symbols };
            Mention { range, role, subject, definition }
        };
        let rules = grammar
            .nonterminals
            .iter()
            .filter(|it| matches!(it.origin, Origin::Written | Origin::Instance));
        let tokens = grammar.terminals.iter().map(|it| (it.place.range(), Role::Token));
        for (range, role) in rules.map(|it| (it.place.range(), Role::Rule)).chain(tokens) {
            let (whole, signature) = (range.clone(), text[range.clone()].into());
            let definition = Definition { whole, signature, documentation: String::new() };
            mentions.extend((!range.is_empty()).then(|| mention(range, role, Some(definition))));
        }
        let names = FastSet::from_iter(mentions.iter().map(|it| it.subject.name.clone()));
        for rule in &grammar.rules {
            let uses = words(text, rule.place.range(), &names);
            mentions.extend(uses.into_iter().map(|range| mention(range, Role::Symbol, None)));
        }
        mentions.sort_by_key(|mention| mention.range.start);
        mentions.dedup_by_key(|mention| mention.range.start);
        Self { mentions, ..Self::default() }
    }

    /// The cursor may stand just after it.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let started = self.mentions.partition_point(|mention| mention.range.start <= offset);
        self.mentions[..started].last().filter(|mention| offset <= mention.range.end)
    }

    fn add_declarations(&mut self, tree: &Tree) {
        for declaration in &tree.declarations {
            match declaration {
                Declaration::Header(_) => self.has_header = true,
                Declaration::Rule(rule) => self.has_start |= rule.public,
                Declaration::Import(name) => {
                    self.imports.push((name.value.clone(), name.place.range()))
                }
                _ => {}
            }
        }
    }

    fn add_mentions(&mut self, text: &str, tree: &Tree) {
        let (mut whole, mut attribute_end, mut is_first) = (0..0, 0, false);
        let (mut in_rule, mut parameters) = (false, Vec::new());
        for node in &tree.nodes {
            let range = node.place.range();
            let role = match node.kind {
                NodeKind::Name(role) => role,
                NodeKind::Attribute => {
                    attribute_end = range.end;
                    continue;
                }
                NodeKind::Declaration | NodeKind::Unreadable
                    if !in_rule || range.start >= whole.end =>
                {
                    (whole, is_first, in_rule, parameters) = (range, true, false, Vec::new());
                    continue;
                }
                _ => continue,
            };
            let name = text[range.clone()].strip_prefix("r#").filter(|it| !it.contains('"'));
            let name = name.unwrap_or(&text[range.clone()]);
            let is_bare = range.start >= attribute_end;
            let defines = match role {
                Role::Rule | Role::Token | Role::Parameter => true,
                Role::Mode => is_bare && is_first,
                Role::Precedence => is_bare,
                _ => false,
            };
            (is_first, in_rule) = (is_first && !is_bare, in_rule || role == Role::Rule);
            parameters.extend((role == Role::Parameter).then_some(name));
            let scope = match role {
                Role::Parameter | Role::Symbol if parameters.contains(&name) => {
                    Scope::Rule(whole.start)
                }
                Role::Rule | Role::Token | Role::Symbol | Role::Precedence => Scope::Symbols,
                Role::Mode => Scope::Modes,
                _ => Scope::None,
            };
            let definition = defines.then(|| describe(text, tree, whole.clone(), range.start));
            self.mentions.push(Mention {
                range,
                role,
                subject: Subject { name: name.into(), scope },
                definition,
            });
        }
    }

    fn add_colours(&mut self, tree: &Tree, is_in_macro: bool) {
        let (mut nodes, mut plain_until, mut grammar_end) = (tree.nodes.iter().peekable(), 0, 0);
        for Lexeme { kind, range } in &tree.lexemes {
            while let Some(node) = nodes.next_if(|node| node.place.range().start <= range.start) {
                let end = node.place.range().end;
                grammar_end = grammar_end.max(end);
                if node.kind == NodeKind::Rust
                    || matches!(node.kind, NodeKind::Name(_)) && *kind == LexemeKind::Word
                {
                    plain_until = plain_until.max(end);
                }
            }
            let colour = match kind {
                _ if range.start < plain_until || is_in_macro && range.start >= grammar_end => {
                    continue;
                }
                _ if kind.is_comment() => Colour::Comment,
                LexemeKind::Word => Colour::Keyword,
                LexemeKind::String => Colour::Text,
                LexemeKind::RawString => Colour::Pattern,
                LexemeKind::Number => Colour::Number,
                _ => continue,
            };
            self.colours.push((range.clone(), colour));
        }
    }
}

/// The declaration `whole`, whose name is at `name`.
fn describe(text: &str, tree: &Tree, whole: Range<usize>, name: usize) -> Definition {
    let first = tree.lexemes.partition_point(|lexeme| lexeme.range.start < whole.start);
    let (mut start, mut end, mut depth, mut documentation) = (None, whole.end, 0, String::new());
    for Lexeme { kind, range } in
        tree.lexemes[first..].iter().take_while(|it| it.range.start < whole.end)
    {
        let rest = &text[range.start..];
        if range.start > name
            && (rest.starts_with(['{', ';']) && depth == 0 || rest.starts_with("=>"))
        {
            end = range.start;
            break;
        }
        match kind {
            LexemeKind::Documentation { .. } => {
                let line = text[range.clone()][3..].trim_end_matches("*/");
                documentation = documentation + line.strip_prefix(' ').unwrap_or(line) + "\n";
            }
            LexemeKind::Open(_) => depth += 1,
            LexemeKind::Close(_) => depth -= 1,
            LexemeKind::Word if depth == 0 => start = start.or(Some(range.start)),
            _ => {}
        }
    }
    let signature = text.get(start.unwrap_or(name)..end).unwrap_or_default().trim().into();
    Definition { whole, signature, documentation }
}

/// Where `names` stand within `range`, as whole words.
fn words(text: &str, range: Range<usize>, names: &FastSet<String>) -> Vec<Range<usize>> {
    let is_in_word = |each: char| each.is_alphanumeric() || each == '_';
    let (mut found, mut at) = (Vec::new(), range.start);
    while let Some(first) = text[at..range.end].chars().next() {
        let rest = &text[at..range.end];
        let spaced = rest.find(char::is_whitespace).unwrap_or(rest.len());
        let word = rest.find(|each| !is_in_word(each)).unwrap_or(rest.len());
        let quoted = matches!(first, '"' | '\'')
            .then(|| rest[1..].find(first))
            .flatten()
            .map_or(0, |it| it + 2);
        let length = [spaced, quoted, word]
            .into_iter()
            .find(|&length| length > 0 && names.contains(&rest[..length]));
        found.extend(length.map(|length| at..at + length));
        at += length.unwrap_or(word.max(quoted).max(first.len_utf8()));
    }
    found
}
