//! Gathers all that a yacc file says about each name, wherever it says it.

use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::source::Place;
use rightmost_automata::support::{FastMap, IdVec, define_id};
use rightmost_syntax::yacc::syntax::{Declaration, DeclaredToken, Dialect, File, Item, Name};
use std::borrow::Cow;

define_id! {
    pub struct NameId;
}

/// The names of a file. Spellings that mean the same, such as `'A'` and `'\x41'`, are one name.
pub struct Names<'a> {
    pub facts: IdVec<NameId, Facts<'a>>,
    ids: FastMap<Cow<'a, str>, NameId>,
    ignores_quotes: bool,
    dialect: Dialect,
}

pub struct Facts<'a> {
    /// Its first `%token` declaration, or else its first mention: Bison numbers tokens by this.
    pub name: Name<'a>,
    pub declared: bool,
    pub reserved: Option<Reserved>,
    /// Where it is first made a token by a declaration, or by its quotes.
    pub as_token: Option<Place>,
    /// The first `%prec` that names it, which makes it a token too.
    pub in_prec: Option<Place>,
    /// Its first left side, or else its `%nterm`.
    pub as_nonterminal: Option<Place>,
    pub has_rules: bool,
    /// Its first use on a right side or after `%start`.
    pub used: Option<Place>,
    /// A name's alias.
    pub alias: Option<NameId>,
    /// An alias's name.
    pub alias_of: Option<NameId>,
    pub label: Option<String>,
    pub avoid_insert: bool,
}

/// The tokens that need no declaration, in the order of their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reserved {
    End,
    Error,
    Undefined,
}

impl<'a> Names<'a> {
    pub fn gather(file: &File<'a>, diagnostics: &mut Diagnostics) -> Self {
        let mut names = Self {
            facts: IdVec::new(),
            ids: FastMap::default(),
            ignores_quotes: file.ignores_quotes,
            dialect: file.dialect,
        };
        for declaration in &file.declarations {
            names.note_declaration(declaration, diagnostics);
        }
        for alternative in &file.alternatives {
            let left = names.mention(alternative.left);
            if !std::mem::replace(&mut left.has_rules, true) {
                left.as_nonterminal = Some(alternative.left.place);
            }
            for item in &alternative.items {
                if let Item::Symbol(name) = *item {
                    names.mention(name).used.get_or_insert(name.place);
                }
            }
            if let Some(name) = alternative.precedence {
                names.mention(name).in_prec.get_or_insert(name.place);
            }
        }
        if file.ignores_quotes {
            names.join_quoted_with_bare();
        }
        // grmtools refuses an `error` that is not defined, so that can only be yacc's.
        if let Some(&error) = names.ids.get("error")
            && let facts @ Facts { as_token: None, as_nonterminal: None, .. } =
                &mut names.facts[error]
        {
            (facts.reserved, facts.as_token) = (Some(Reserved::Error), Some(facts.name.place));
        }
        names
    }

    /// The id of a name of the file.
    pub fn id(&self, name: Name<'a>) -> NameId {
        self.ids[&*self.key(name)]
    }

    fn note_declaration(&mut self, declaration: &Declaration<'a>, diagnostics: &mut Diagnostics) {
        match declaration {
            Declaration::Tokens(tokens) => {
                for token in tokens {
                    let facts = self.note_token(token);
                    if !std::mem::replace(&mut facts.declared, true) {
                        facts.name = token.name;
                    }
                    if let Some(alias) = token.alias {
                        self.note_alias(token.name, alias, diagnostics);
                    }
                }
            }
            Declaration::Precedence(_, tokens, _) => {
                tokens.iter().for_each(|token| _ = self.note_token(token))
            }
            Declaration::Nonterminals(names) => {
                names.iter().for_each(|&name| self.mention(name).as_nonterminal = Some(name.place));
            }
            Declaration::Typed(names) | Declaration::ExpectUnused(names) => {
                names.iter().for_each(|&name| _ = self.mention(name))
            }
            Declaration::Start(names) => {
                names.iter().for_each(|&name| self.mention(name).used = Some(name.place))
            }
            Declaration::Label(name, label) => self.mention(*name).label = Some(label.text()),
            Declaration::AvoidInsert(names) => {
                names.iter().for_each(|&name| self.mention(name).avoid_insert = true)
            }
            _ => {}
        }
    }

    fn note_token(&mut self, token: &DeclaredToken<'a>) -> &mut Facts<'a> {
        let facts = self.mention(token.name);
        facts.as_token.get_or_insert(token.name.place);
        if token.number == Some(0) {
            facts.reserved = Some(Reserved::End);
        }
        facts
    }

    /// As in Bison, the first pairing holds, and a string left over is a token of its own.
    fn note_alias(&mut self, name: Name<'a>, alias: Name<'a>, diagnostics: &mut Diagnostics) {
        self.mention(alias);
        let (token, string) = (self.id(name), self.id(alias));
        let (message, earlier) = match (self.facts[token].alias, self.facts[string].alias_of) {
            (Some(earlier), _) if earlier == string => return,
            (Some(earlier), _) => (format!("`{}` already has an alias", name.spelling), earlier),
            (_, Some(earlier)) => (format!("{} is already an alias", alias.spelling), earlier),
            (None, None) => return self.pair(token, string),
        };
        diagnostics.push(
            Diagnostic::warning(alias.place, message)
                .also(self.facts[earlier].name.place, "this one holds"),
        );
    }

    fn pair(&mut self, token: NameId, alias: NameId) {
        // Each name is in one pair at most, so that no chains form.
        let is_single = |facts: &Facts| facts.alias.is_none() && facts.alias_of.is_none();
        if token != alias && is_single(&self.facts[token]) && is_single(&self.facts[alias]) {
            self.facts[token].alias = Some(alias);
            self.facts[alias].alias_of = Some(token);
        }
    }

    /// To grmtools `"INT"` and `INT` are one token, unless the latter has rules.
    fn join_quoted_with_bare(&mut self) {
        for quoted in self.facts.ids() {
            let name = self.facts[quoted].name;
            if let Some(&bare) = self.ids.get(&*name.text())
                && !self.facts[bare].name.is_quoted()
                && self.facts[bare].as_nonterminal.is_none()
                && name.is_quoted()
            {
                self.facts[bare].as_token.get_or_insert(name.place);
                self.pair(bare, quoted);
            }
        }
    }

    fn mention(&mut self, name: Name<'a>) -> &mut Facts<'a> {
        let id = *self
            .ids
            .entry(self.key(name))
            .or_insert_with(|| self.facts.push(Facts::new(name, self.dialect)));
        let facts = &mut self.facts[id];
        // Declarations can stand among the rules, and they are gathered first.
        if !facts.declared && name.place.start < facts.name.place.start {
            facts.name = name;
        }
        facts
    }

    fn key(&self, name: Name<'a>) -> Cow<'a, str> {
        match name.spelling.as_bytes() {
            [b'\'', ..] => format!("'{}", name.text()).into(),
            [b'"', ..] if self.ignores_quotes => format!("'{}", name.text()).into(),
            b"YYerror" if self.dialect == Dialect::Bison => "error".into(),
            _ => name.spelling.into(),
        }
    }
}

impl<'a> Facts<'a> {
    fn new(name: Name<'a>, dialect: Dialect) -> Self {
        let reserved = match name.spelling {
            _ if dialect == Dialect::Grmtools => None,
            "YYEOF" | "'\\0'" => Some(Reserved::End),
            "error" | "YYerror" => Some(Reserved::Error),
            "YYUNDEF" => Some(Reserved::Undefined),
            _ => None,
        };
        Self {
            name,
            declared: false,
            reserved,
            as_token: (name.is_quoted() || reserved.is_some()).then_some(name.place),
            in_prec: None,
            as_nonterminal: None,
            has_rules: false,
            used: None,
            alias: None,
            alias_of: None,
            label: None,
            avoid_insert: false,
        }
    }
}
