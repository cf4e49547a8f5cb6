//! Makes the terminals: from the `enum` in `extern`, or else from `match` and the texts in rules.

use super::definitions::{Definitions, Member, TokenId};
use super::{Checked, Interface, Release, rust};
use crate::code::{Operand, Reduction, TokenCode, TokenValue, TypeId};
use quote::{format_ident, quote};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::grammar::{Grammar, Insertion, Terminal, TerminalInfo};
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::specification::lexicon::{InputKind, Lexicon, Matcher, Pattern};
use rightmost_automata::support::{Arrange, FastMap, FastSet, IdVec};
use rightmost_syntax::lalrpop::syntax::{Conversion, File, Match, MatchEntry, Spelling, Token};

pub struct Tokens<'a> {
    /// None for the end of the input, for `!`, and for a token that never comes.
    spellings: IdVec<Terminal, Option<&'a Spelling>>,
    terminals: FastMap<&'a Spelling, Terminal>,
    mentioned: &'a IdVec<TokenId, Token>,
    pub conversions: FastMap<Terminal, &'a Conversion>,
    /// Its patterns are in the order of LALRPOP's numbers, from the weakest to the strongest.
    pub lexicon: Option<Lexicon>,
    error: Option<Terminal>,
}

/// A pattern of the built-in lexer, with what rules call it unless it is skipped.
struct Entry<'a> {
    tier: i32,
    text: &'a Token,
    name: Option<&'a Token>,
}

impl<'a> Tokens<'a> {
    pub fn declare(
        file: &'a File,
        definitions: &'a Definitions,
        release: Release,
        sources: &Sources,
        grammar: &mut Grammar,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        let (used, error) = used(definitions);
        let mut tokens = Self {
            spellings: vec![None].into(),
            terminals: FastMap::default(),
            mentioned: &definitions.tokens,
            conversions: FastMap::default(),
            lexicon: None,
            error: None,
        };
        let external = file.external.as_ref().and_then(|external| external.tokens.as_ref());
        if let (Some(_), Some(patterns)) = (external, &file.patterns) {
            let place =
                Place { end: patterns.place.start + "match".len() as u32, ..patterns.place };
            diagnostics.push(Diagnostic::error(
                place,
                "`match` is for the built-in lexer, but `extern` has an `enum`",
            ));
        }
        for conversion in external.iter().flat_map(|external| &external.conversions) {
            let terminal = tokens.add(&conversion.token, sources, grammar);
            if let Some(first) = tokens.conversions.insert(terminal, conversion) {
                diagnostics.push(twice(&conversion.token, &first.token));
            }
        }
        if external.is_none() {
            let entries = entries(file.patterns.as_ref(), &used, release, diagnostics);
            tokens.lexicon = Some(tokens.lexicon(&entries, file.header.place, sources, grammar));
        }
        for token in used.iter().filter(|token| !tokens.terminals.contains_key(&token.spelling)) {
            let message = format!("no token is declared for `{}`", sources.text(token.place));
            diagnostics.push(Diagnostic::error(token.place, message).help(match external {
                Some(_) => "give it a pattern in the `enum` of `extern`",
                None => "list it in `match`, or put `_` there",
            }));
        }
        tokens.error = error.map(|place| tokens.add_hidden("error", place, grammar));
        grammar.error = tokens.error;
        diagnostics.check().map(|()| tokens)
    }

    /// The terminal for a member that a rule has, and that is no rule.
    pub fn terminal(&self, member: Member) -> Terminal {
        self.find(member).expect("undeclared tokens have been refused")
    }

    pub fn find(&self, member: Member) -> Option<Terminal> {
        match member {
            Member::Token(token) => self.terminals.get(&self.mentioned[token].spelling).copied(),
            _ => self.error,
        }
    }

    /// A new terminal that no input has.
    pub fn impossible(&mut self, grammar: &mut Grammar) -> Terminal {
        self.add_hidden(&format!("$nothing{}", grammar.terminals.len()), Place::START, grammar)
    }

    fn add_hidden(&mut self, name: &str, place: Place, grammar: &mut Grammar) -> Terminal {
        let mut info = TerminalInfo::new(name, place);
        info.insertion = Insertion::Never;
        self.spellings.push(None);
        grammar.terminals.push(info)
    }

    fn add(&mut self, token: &'a Token, sources: &Sources, grammar: &mut Grammar) -> Terminal {
        *self.terminals.entry(&token.spelling).or_insert_with(|| {
            let mut info = TerminalInfo::new(sources.text(token.place), token.place);
            if let Spelling::Literal(text) = &token.spelling {
                info.literal = Some(text.clone());
            }
            self.spellings.push(Some(&token.spelling));
            grammar.terminals.push(info)
        })
    }

    fn lexicon(
        &mut self,
        entries: &[Entry<'a>],
        header: Place,
        sources: &Sources,
        grammar: &mut Grammar,
    ) -> Lexicon {
        let mut patterns = IdVec::new();
        for &Entry { tier, text, name } in entries {
            let terminal = name.map(|name| self.add(name, sources, grammar));
            let matcher = match &text.spelling {
                Spelling::Regex(regex) => Matcher::Regex(regex.clone()),
                Spelling::Literal(text) | Spelling::Name(text) => Matcher::Literal(text.clone()),
            };
            patterns.push(Pattern { tier, ..Pattern::new(matcher, terminal, text.place) });
        }
        if entries.iter().all(|entry| entry.name.is_some()) {
            patterns.push(Pattern {
                tier: i32::MAX,
                ..Pattern::new(Matcher::Regex(r"\s+".into()), None, header)
            });
        }
        Lexicon {
            input: InputKind::Text,
            contextual: false,
            is_lalrpops: true,
            modes: vec!["main".into()].into(),
            patterns,
            layout: Default::default(),
        }
    }

    pub fn describe(&self, interface: &mut Interface) {
        let mut listed =
            Vec::from_iter(self.spellings.entries().filter_map(|(id, it)| Some(((*it)?, id))));
        if interface.release < Release(21) {
            listed.arrange();
        }
        interface.expected =
            listed.iter().map(|(spelling, id)| (*id, spelling.to_string())).collect();
        for pattern in self.lexicon.iter().flat_map(|lexicon| &lexicon.patterns) {
            let (literal, may_be_empty) = match &pattern.matcher {
                Matcher::Literal(text) => (Some(text.clone()), text.is_empty()),
                Matcher::Regex(text) => (
                    None,
                    regex_syntax::parse(text)
                        .is_ok_and(|it| it.properties().minimum_len() == Some(0)),
                ),
            };
            interface.numbers.push((pattern.terminal, literal));
            if may_be_empty {
                interface.empty_token = pattern.terminal;
            }
        }
    }

    /// A token whose value no rule uses has none, and so takes no room on a stack.
    pub fn code(
        &self,
        grammar: &Grammar,
        reductions: &[Reduction],
        type_of: &dyn Fn(Terminal) -> TypeId,
        sources: &Sources,
    ) -> Checked<IdVec<Terminal, TokenCode>> {
        let mut is_used = grammar.terminal_set();
        for (rule, reduction) in grammar.rules.iter().zip(reductions) {
            for operand in reduction.operands() {
                if let &Operand::Symbol(position) = operand
                    && let Some(terminal) = rule.right[position].terminal()
                {
                    is_used.insert(terminal);
                }
            }
        }
        let code = |terminal| {
            let (value, pattern) = match self.conversions.get(&terminal) {
                Some(conversion) => convert(conversion, is_used.contains(terminal), sources)?,
                None if !is_used.contains(terminal) => (TokenValue::Nothing, None),
                None if Some(terminal) == self.error => (TokenValue::Recovery, None),
                None => (TokenValue::Text, None),
            };
            let value_type =
                if is_used.contains(terminal) { type_of(terminal) } else { TypeId::UNIT };
            Ok(TokenCode {
                value_type,
                value,
                pattern,
                guard: None,
                inserted: None,
                kinds: Vec::new(),
            })
        };
        grammar.terminals.ids().map(code).collect()
    }
}

/// The tokens that rules have, and the first rule with `!`.
fn used<'a>(definitions: &'a Definitions) -> (Vec<&'a Token>, Option<Place>) {
    let (mut is_used, mut error) = (IdVec::filled(false, definitions.tokens.len()), None);
    for production in definitions.all.iter().flat_map(|definition| &definition.productions) {
        for &member in &production.members {
            match member {
                Member::Token(token) => is_used[token] = true,
                Member::Error => error = error.or(Some(production.place)),
                Member::Rule(_) => {}
            }
        }
    }
    let used = definitions.tokens.entries().filter(|&(id, _)| is_used[id]);
    (used.map(|(_, token)| token).collect(), error)
}

/// From the weakest to the strongest.
fn entries<'a>(
    patterns: Option<&'a Match>,
    used: &[&'a Token],
    release: Release,
    diagnostics: &mut Diagnostics,
) -> Vec<Entry<'a>> {
    let (mut entries, mut others) = (Vec::new(), patterns.is_none().then_some(0));
    for (tier, listed) in
        (1..).zip(patterns.iter().flat_map(|patterns| patterns.tiers.iter().rev()))
    {
        for entry in listed {
            match entry {
                MatchEntry::Others => others = Some(if release < Release(20) { 0 } else { tier }),
                MatchEntry::Token(text, name) => {
                    entries.push(Entry { tier, text, name: name.as_ref().or(Some(text)) })
                }
                MatchEntry::Skip(text) => entries.push(Entry { tier, text, name: None }),
            }
        }
    }
    let names = FastSet::from_iter(entries.iter().filter_map(|entry| Some(&entry.name?.spelling)));
    if let Some(tier) = others {
        let unlisted = used.iter().filter(|token| !names.contains(&token.spelling));
        entries.extend(unlisted.map(|&text| Entry { tier, text, name: Some(text) }));
    }
    let mut seen = FastMap::default();
    for Entry { text, .. } in &entries {
        if let Some(first) = seen.insert(&text.spelling, text) {
            diagnostics.push(twice(text, first));
        }
    }
    entries.arrange_by(|it| {
        (it.tier, matches!(it.text.spelling, Spelling::Literal(_)), &it.text.spelling)
    });
    entries
}

fn twice(token: &Token, first: &Token) -> Diagnostic {
    Diagnostic::error(token.place, format!("`{}` is declared twice", token.spelling))
        .also(first.place, "also here")
}

/// Without a payload, the value is the token itself.
fn convert(
    conversion: &Conversion,
    is_used: bool,
    sources: &Sources,
) -> Checked<(TokenValue, Option<proc_macro2::TokenStream>)> {
    let names = Vec::from_iter(
        (0..conversion.payloads.len()).map(|index| format_ident!("__payload{index}")),
    );
    let bindings = names.iter().map(|name| if is_used { name.to_string() } else { "_".into() });
    let text = rust::replaced(
        sources,
        conversion.pattern,
        conversion.payloads.iter().map(|it| it.0).zip(bindings),
    );
    let (pattern, _) = rust::tokens(&text, conversion.pattern, "a pattern", syn::Pat::parse_multi)?;
    Ok(match &names[..] {
        _ if !is_used => (TokenValue::Nothing, Some(pattern)),
        [] => (TokenValue::Extracted(quote!(__whole)), Some(quote!(__whole @ (#pattern)))),
        [only] => (TokenValue::Extracted(quote!(#only)), Some(pattern)),
        _ => (TokenValue::Extracted(quote!((#(#names),*))), Some(pattern)),
    })
}
