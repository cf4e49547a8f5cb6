//! Slips in the text of real Lua, Python and Go files: how often the repair is what the author
//! wrote, and how much of the tree it saves, beside tree-sitter.
//!
//! The examples' grammars run on the tables that would be generated, which gives their trees.

mod shape;
mod slips;

use crate::grmtools::Grmtools;
use crate::lua::Vocabulary;
use anyhow::{Context, Result, anyhow};
use fastrand::Rng;
use harness::{Table, Target, wanted};
use rightmost::Repair;
use rightmost_automata::diagnostic::Diagnostics;
use rightmost_automata::grammar::ParseTree;
use rightmost_automata::source::{SourceFile, Sources};
use rightmost_corpora::Language;
use rightmost_tools::interpret::{Input, Interpreter, Outcome, Token};
use shape::Shape;
use slips::{Kind, Slip, line_of};

/// Of each kind, in each language.
const SLIPS: usize = 500;
/// Files are drawn alike, from those of at most this size.
const LARGEST_FILE: usize = 40_000;

const KINDS: [(Kind, &str, Option<f64>); 4] = [
    (Kind::Closer, "a closer dropped: the author's tokens", Some(95.0)),
    (Kind::CutLine, "a line cut short: one error, no other line touched", Some(90.0)),
    (Kind::Quote, "a quote dropped: at most two errors, later lines keep their tree", Some(95.0)),
    (Kind::AnyToken, "any one token: the author's tokens", None),
];

pub fn report() -> Result<()> {
    let languages = [
        (
            "Lua",
            Language::Lua,
            include_str!("../../../../examples/lua/src/lua.lr"),
            tree_sitter_lua::LANGUAGE,
        ),
        (
            "Python",
            Language::Python,
            include_str!("../../../../examples/python/src/python.lr"),
            tree_sitter_python::LANGUAGE,
        ),
        (
            "Go",
            Language::Go,
            include_str!("../../../../examples/go/src/go.lr"),
            tree_sitter_go::LANGUAGE,
        ),
    ];
    let headings = [
        "Slip and measure",
        "%",
        "Target",
        "Tokens that keep their ancestors, %",
        "… in tree-sitter",
    ];
    for (name, language, grammar, peer) in languages {
        if !wanted(&format!("{name} text")) {
            continue;
        }
        let (mut sources, diagnostics) =
            (Sources::new(SourceFile::new("g.lr", grammar)), &mut Diagnostics::default());
        let faulty = |_| anyhow!("the grammar of {name} is at fault");
        let lowered = rightmost_lowering::lower(&mut sources, &Default::default(), diagnostics)
            .map_err(faulty)?;
        let analysis =
            &rightmost_automata::analyse(lowered.specification, diagnostics).map_err(faulty)?;
        let mut trial = Trial {
            ours: Interpreter::new(analysis).with_code(analysis, lowered.code.as_ref()),
            grammar: &analysis.specification.grammar,
            tree_sitter: tree_sitter::Parser::new(),
            texts: language
                .files()
                .into_iter()
                .map(|file| file.text)
                .filter(|it| it.len() <= LARGEST_FILE)
                .collect(),
        };
        trial.tree_sitter.set_language(&peer.into())?;
        let mut table = Table::new(&format!("Slips in the text of {name} files"), &headings);
        for (kind, title, target) in KINDS {
            let cases = trial.cases(kind)?;
            let share = |figure: &dyn Fn(&Case) -> f64| {
                100.0 * cases.iter().map(figure).sum::<f64>() / SLIPS as f64
            };
            let met = share(&|case| case.is_met.into());
            let verdict = target.map(|least| Target::AtLeast(least).judge(met)).unwrap_or_default();
            let kept = [0, 1].map(|tool| format!("{:.1}", share(&|case| case.kept[tool])));
            table.row([title.into(), format!("{met:.1}"), verdict].into_iter().chain(kept));
            if (language, kind) == (Language::Lua, Kind::AnyToken) {
                let theirs = 100.0 * restored_by_grmtools(&cases)? as f64 / SLIPS as f64;
                let verdict = Target::AtMost(met).judge(theirs);
                table.row([
                    "… by grmtools, with lua53.y".into(),
                    format!("{theirs:.1}"),
                    verdict,
                    String::new(),
                    String::new(),
                ]);
            }
        }
        table.print();
    }
    Ok(())
}

struct Trial<'a> {
    ours: Interpreter<'a>,
    grammar: &'a rightmost_automata::grammar::Grammar,
    tree_sitter: tree_sitter::Parser,
    texts: Vec<String>,
}

struct Case {
    /// Before the slip, and after it.
    texts: [String; 2],
    is_met: bool,
    /// The share of the tokens outside the slip's line that keep their ancestors: ours, and theirs.
    kept: [f64; 2],
}

impl Trial<'_> {
    /// Slips that leave a sentence are drawn again.
    fn cases(&mut self, kind: Kind) -> Result<Vec<Case>> {
        let (mut random, mut cases) = (Rng::with_seed(16), Vec::new());
        while cases.len() < SLIPS {
            let text = random.choice(&self.texts).context("no files")?.clone();
            let author = self.ours.parse(0, Input::Text(text.as_bytes()), false);
            let is_visible = |token: &Token| !text[token.start..token.end].trim().is_empty();
            let visible = Vec::from_iter(author.tokens.iter().copied().filter(is_visible));
            let slip =
                author.finished.then(|| Slip::draw(kind, &text, &visible, &mut random)).flatten();
            cases.extend(slip.and_then(|slip| self.judge(kind, text, &author, &visible, &slip)));
        }
        Ok(cases)
    }

    fn judge(
        &mut self,
        kind: Kind,
        text: String,
        author: &Outcome,
        visible: &[Token],
        slip: &Slip,
    ) -> Option<Case> {
        let slipped = slip.apply(&text);
        let Outcome { errors, mended, .. } =
            self.ours.parse(0, Input::Text(slipped.as_bytes()), true);
        errors.first()?;
        let line = line_of(&text, slip.span.start);
        let before =
            Vec::from_iter(visible.iter().map(|it| it.start).filter(|it| !line.contains(it)));
        let after = Vec::from_iter(before.iter().map(|&start| slip.moved(start)));
        let keeps = |old: Shape, new: Shape| {
            let pairs = old.ancestry(&before).into_iter().zip(new.ancestry(&after));
            Vec::from_iter(pairs.map(|(old, new)| old == new))
        };
        let tree = ParseTree::from_reductions(self.grammar, author.reductions.as_ref()?)?;
        let ours = mended.as_ref().map_or(vec![false; before.len()], |mended| {
            keeps(
                Shape::of_ours(&tree, &author.tokens),
                Shape::of_ours(&mended.tree, &mended.tokens),
            )
        });
        let [old, new] = [&text, &slipped].map(|it| self.tree_sitter.parse(it, None));
        let theirs = keeps(Shape::of_tree_sitter(&old?), Shape::of_tree_sitter(&new?));

        let later = before.partition_point(|&start| start < line.end);
        let stays = |step: &Repair| match step {
            Repair::Insert { at, .. } => {
                (line.start..=after.get(later).map_or(slipped.len(), |it| *it)).contains(at)
            }
            Repair::Delete(span) => !after.iter().any(|start| span.contains(start)),
            _ => true,
        };
        let is_met = mended.is_some_and(|mended| match kind {
            Kind::Closer | Kind::AnyToken => mended
                .tokens
                .iter()
                .map(|it| it.terminal)
                .eq(author.tokens.iter().map(|it| it.terminal)),
            Kind::CutLine => errors.len() == 1 && errors[0].error.repair().iter().all(stays),
            Kind::Quote => errors.len() <= 2 && ours[later..].iter().all(|&kept| kept),
        });
        if !is_met && std::env::var_os("MISSES").is_some() {
            let advice =
                Vec::from_iter(errors.iter().take(2).map(|it| it.error.render("", &slipped)))
                    .concat();
            let number = text[..line.start].lines().count() + 1;
            eprintln!(
                "{number}: {}\n{number}: {}\n{advice}",
                &text[line],
                &slipped[line_of(&slipped, slip.span.start)]
            );
        }
        let share = |kept: &[bool]| {
            1.0 - kept.iter().filter(|&&it| !it).count() as f64 / kept.len().max(1) as f64
        };
        Some(Case { is_met, kept: [share(&ours), share(&theirs)], texts: [text, slipped] })
    }
}

fn restored_by_grmtools(cases: &[Case]) -> Result<usize> {
    let (vocabulary, peer, mut restored) = (Vocabulary::read()?, Grmtools::new("lua53.y")?, 0);
    for Case { texts: [author, slipped], .. } in cases {
        // It is given tokens, so it can do nothing about text that is none.
        if let Ok(tokens) = vocabulary.lex(slipped) {
            restored += usize::from(peer.repaired(&tokens)? == Some(vocabulary.lex(author)?));
        }
    }
    Ok(restored)
}
