//! grmtools' CPCT+, with its defaults, on tokens that are already lexed.

use crate::{Sentence, Tally};
use anyhow::{Context, Result, anyhow};
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{NewlineCache, TIdx};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{Lexeme, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};

pub const NAME: &str = "grmtools";

pub struct Grmtools {
    grammar: YaccGrammar,
    table: StateTable<u32>,
}

pub type Lexed = LRNonStreamingLexer<'static, 'static, DefaultLexerTypes>;

/// The tree that `parse_map` builds, kept as small as it can be.
struct Node(#[expect(dead_code, reason = "it is built, not read")] Vec<Node>);

impl Grmtools {
    pub fn new(name: &str) -> Result<Self> {
        let text = std::fs::read_to_string(harness::corpus(name)?)?;
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &text).map_err(|errors| anyhow!("{errors:?}"))?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
        Ok(Self { grammar, table })
    }

    pub fn lex(&self, sentence: &Sentence) -> Result<Lexed> {
        let lexemes = sentence.iter().enumerate().map(|(index, name)| {
            let kind = self.grammar.token_idx(name).with_context(|| format!("no token {name}"))?;
            Ok(Ok(DefaultLexeme::new(kind.0, index, 1)))
        });
        Ok(Lexed::new("", lexemes.collect::<Result<_>>()?, NewlineCache::new()))
    }

    pub fn accepts(&self, sentence: &Sentence) -> Result<bool> {
        let parser = RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::None);
        Ok(parser.parse_map(&self.lex(sentence)?, &|_| (), &|_, _| ()).1.is_empty())
    }

    /// The tokens of the tree that it builds, if it does.
    pub fn repaired(&self, sentence: &Sentence) -> Result<Option<Sentence<'_>>> {
        let name =
            |lexeme: DefaultLexeme| Vec::from_iter(self.grammar.token_name(TIdx(lexeme.tok_id())));
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        Ok(parser.parse_map(&self.lex(sentence)?, &name, &|_, parts| parts.concat()).0)
    }

    /// It has no fall-back: where its search runs out of time there is no tree, and no more errors.
    pub fn recover(&self, input: &Lexed) -> Tally {
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        let (tree, errors) =
            parser.parse_map(input, &|_| Node(Vec::new()), &|_, nodes| Node(nodes));
        let trees = usize::from(tree.is_some());
        Tally { trees, repaired: trees, errors: errors.len() }
    }
}
