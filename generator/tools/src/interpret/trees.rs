//! Lossless trees from a grammar as it stands: what `tree_x` runs, on tables held in memory.

use super::Token;
use super::record::Listed;
use rightmost_automata::Analysis;
use rightmost_automata::shapes::{Kind, ShapeTables, Shapes};
use rightmost_automata::support::Cells;
use rightmost_automata::tables::{Tables, ranks};
use rightmost_codegen::emit;
use rightmost_lowering::code::Code;
use rightmost_runtime::__private::v1 as rt;
use rightmost_runtime::syntax::SyntaxTree;
use rt::tree::{Job, Language, Parsed, Resumable, Setting, Sight};
use std::ops::Range;
use std::sync::Arc;

/// Makes the trees of one grammar. None of its Rust runs, as in [`Interpreter`](super::Interpreter).
#[derive(Clone)]
pub struct Trees {
    packed: Arc<Packed>,
    /// Given for a text that the grammar's lexer is not to read.
    words: Option<Arc<[Token]>>,
    grain: Option<usize>,
}

struct Packed {
    analysis: Arc<Analysis>,
    tables: Tables,
    ranks: Cells,
    shapes: &'static rt::tree::Shapes,
}

impl Trees {
    /// The names of kinds are `&'static str`, so this leaks them and the tables beside them: some
    /// kilobytes for each call.
    pub fn new(analysis: Arc<Analysis>, code: Option<&Code>) -> Self {
        let specification = &analysis.specification;
        let (shapes, mut tuning) = (Shapes::new(specification), emit::tuning(specification, code));
        tuning.transparent = shapes.unmarked(&tuning.transparent);
        let tables = Tables::new(&specification.grammar, &analysis.automaton, &tuning);
        let (ranks, shapes) = (ranks(specification), leak(shapes.tables(analysis.lexer.as_ref())));
        Self {
            packed: Arc::new(Packed { analysis, tables, ranks, shapes }),
            words: None,
            grain: None,
        }
    }

    /// For tests: makes chunks of so many records, so that a short text has many.
    pub fn with_grain(self, grain: usize) -> Self {
        Self { grain: Some(grain), ..self }
    }

    /// The tree of `text`, from the grammar's start at position `start`. Without a lexer, a text
    /// holds no token.
    pub fn parse(&self, start: usize, text: &str) -> SyntaxTree {
        SyntaxTree::new(self.clone(), start, text)
    }

    /// As [`Self::parse`], for a text that has been cut into `tokens`. The tree is not for editing.
    pub fn parse_words(&self, start: usize, text: &str, tokens: &[Token]) -> SyntaxTree {
        SyntaxTree::new(Self { words: Some(tokens.into()), ..self.clone() }, start, text)
    }

    fn run(&self, job: Job, source: impl Resumable, sight: Sight) -> Parsed {
        let Packed { analysis, tables, ranks, shapes } = &*self.packed;
        let job = self.grain.map_or(job, |grain| job.with_grain(grain));
        let (view, repairs) = (tables.view(), tables.repairs.view());
        let rewordings = super::rewordings(&analysis.specification.grammar);
        let setting = Setting::new(shapes, &repairs, &tables.starts, rewordings, sight);
        let names = Vec::from_iter(
            analysis.specification.grammar.names().filter(|_| tables.forks.is_some()),
        );
        let decisions = tables.decisions_view();
        match tables
            .glr_view(ranks, &names)
            .filter(|_| analysis.automaton.has_forks() || decisions.is_some())
        {
            Some(forks) => job.run_generally::<()>(
                rt::WithLookahead(|| &forks, || decisions.as_ref()),
                setting,
                source,
            ),
            None => job.run(|| &view, setting, source),
        }
    }
}

impl Language for Trees {
    fn shapes(&self) -> &'static rt::tree::Shapes {
        self.packed.shapes
    }

    fn parse(&self, job: Job) -> Parsed {
        let (text, invalid) = (job.text().as_bytes(), rt::Terminal(self.packed.tables.terminals));
        let whole = [Token { terminal: None, start: 0, end: text.len() }];
        match (&self.words, &self.packed.analysis.lexer) {
            (None, Some(lexer)) => {
                let has_contexts = lexer.lexicon.has_contexts();
                let sight = if has_contexts { Sight::TrailingContext } else { Sight::Character };
                self.run(job, lexer.source(text), sight)
            }
            (words, _) => {
                let tokens = words.as_deref().unwrap_or(&whole[..text.len().min(1)]);
                self.run(job, Listed::new(tokens, Some(text), invalid), Sight::Unknown)
            }
        }
    }

    fn skip(&self, text: &str, gap: Range<usize>) -> (u32, usize) {
        let (shapes, input) = (self.packed.shapes, text.as_bytes());
        let Some(lexer) = &self.packed.analysis.lexer else {
            return (shapes.other_skip(), gap.end);
        };
        let finish = |hook, matched| lexer.probes.run(hook, input, matched);
        rt::tree::Skips::new(shapes, &lexer.tables().dfa, input, &finish).first(gap)
    }
}

impl Resumable for Listed<'_> {}

fn leak(tables: ShapeTables) -> &'static rt::tree::Shapes {
    let ShapeTables { kinds, fields, numbers, blanks, rules } = tables;
    let info = |Kind { name, class }| rt::tree::KindInfo::new(name.leak(), class.leak());
    let infos = [kinds, fields].map(|all| &*Vec::from_iter(all.into_iter().map(info)).leak());
    Box::leak(Box::new(rt::tree::Shapes::new(infos, numbers.map(|it| &*it.leak()), blanks, rules)))
}
