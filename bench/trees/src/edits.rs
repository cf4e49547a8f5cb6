//! The same edits in both trees. Each time includes the update of the text.

use crate::languages::Language;
use anyhow::{Context, Result, ensure};
use rightmost::tree::{Encoding, SyntaxTree};
use std::ops::Range;
use std::time::{Duration, Instant};
use tree_sitter::{InputEdit, Parser, Point};

const PLACES: usize = 61;
const ROUNDS: usize = 3;

/// For each place: our time, and tree-sitter's.
#[derive(Default)]
pub struct Times(Vec<[Duration; 2]>);

impl Times {
    /// That of each side which this share of its times is below.
    pub fn quantile(&self, share: f64) -> [Duration; 2] {
        [0, 1].map(|side| {
            let mut own = Vec::from_iter(self.0.iter().map(|both| both[side]));
            own.sort();
            own[(own.len() as f64 * share) as usize]
        })
    }

    fn keep_best(&mut self, place: usize, times: [Duration; 2]) {
        match self.0.get_mut(place) {
            Some(best) => *best = [0, 1].map(|side| best[side].min(times[side])),
            None => self.0.push(times),
        }
    }
}

struct Editors {
    ours: SyntaxTree,
    text: String,
    parser: Parser,
    theirs: tree_sitter::Tree,
}

/// A typed letter; an edit that breaks the text; and a letter typed just after that.
pub fn measure(language: &Language, text: &str) -> Result<[Times; 3]> {
    let mut parser = language.parser();
    let theirs = parser.parse(text, None).context("no tree")?;
    let mut editors = Editors { ours: (language.ours)(text), text: text.into(), parser, theirs };
    let (mut times, original) = (<[Times; 3]>::default(), (language.ours)(text));
    let word_class = if language.corpus.is_some() { "variable" } else { "string" };
    let of_class = |class, from| original.highlights(from..text.len()).find(|it| it.class == class);
    for _ in 0..ROUNDS {
        let (mut random, mut place) = (fastrand::Rng::with_seed(1), 0);
        while place < PLACES {
            let found = of_class("punctuation", random.usize(..text.len()));
            let Some(mark) = found.map(|it| it.span) else { continue };
            let Some(word) = of_class(word_class, mark.end).map(|it| it.span) else { continue };
            // A bracket or a separator is dropped, or a bracket or a quote is opened.
            let (range, slip) = match place % 3 {
                0 => (mark, ""),
                1 => (word.start..word.start, "["),
                _ => (word.start..word.start, "\""),
            };
            let letter = word.end - usize::from(word_class == "string");
            let typed = editors.edit(letter..letter, "q")?;
            editors.edit(letter..letter + 1, "")?;

            let broken = editors.edit(range.clone(), slip)?;
            let is_broken = editors.ours.errors().next().is_some();
            let letter = letter + slip.len() - range.len();
            let typed_on = editors.edit(letter..letter, "q")?;
            editors.edit(letter..letter + 1, "")?;
            editors.edit(range.start..range.start + slip.len(), &text[range])?;
            if is_broken {
                times
                    .iter_mut()
                    .zip([typed, broken, typed_on])
                    .for_each(|(all, it)| all.keep_best(place, it));
                place += 1;
            }
        }
    }
    ensure!(editors.ours.to_string() == original.to_string(), "the edits have changed the tree");
    Ok(times)
}

impl Editors {
    fn edit(&mut self, range: Range<usize>, replacement: &str) -> Result<[Duration; 2]> {
        let [start_position, old_end_position] = [range.start, range.end].map(|it| self.point(it));
        let (start_byte, old_end_byte) = (range.start, range.end);
        let new_end_byte = range.start + replacement.len();
        let clock = Instant::now();
        self.ours.edit(range.clone(), replacement);
        let ours = clock.elapsed();

        let new_end_position = self.point(new_end_byte);
        let clock = Instant::now();
        self.text.replace_range(range, replacement);
        self.theirs.edit(&InputEdit {
            start_byte,
            old_end_byte,
            new_end_byte,
            start_position,
            old_end_position,
            new_end_position,
        });
        self.theirs = self.parser.parse(&self.text, Some(&self.theirs)).context("no tree")?;
        Ok([ours, clock.elapsed()])
    }

    fn point(&self, offset: usize) -> Point {
        let place = self.ours.line_column(offset, Encoding::Utf8);
        Point::new(place.line, place.column)
    }
}
