//! The classes of units that no pattern tells apart. The DFA reads classes.

use super::nfa::{SetId, UnitSet};
use crate::specification::lexicon::InputKind;
use crate::support::{Arrange, Gather, Id, IdVec, define_id, vec_of};
use std::ops::Range;

define_id! {
    /// Characters, or bytes, that every pattern treats alike.
    pub struct Class;
}

pub struct Alphabet {
    /// The class of each ASCII unit; where the input is bytes, of every byte.
    pub bytes: Vec<Class>,
    /// The first unit and the class of each range beyond ASCII, in order.
    pub ranges: Vec<(u32, Class)>,
    /// The member of each class that reads best in a message. The best classes come first.
    pub examples: IdVec<Class, u32>,
}

const SURROGATES: Range<u32> = 0xD800..0xE000;

impl Alphabet {
    /// The alphabet in which each of `sets` is a union of classes, and those classes.
    pub(super) fn new(
        input: InputKind,
        sets: &IdVec<SetId, UnitSet>,
    ) -> (Self, IdVec<SetId, Vec<Class>>) {
        let pieces = Pieces::new(input, sets);
        let groups = pieces.group(sets);

        let mut by_looks = vec_of(0..pieces.starts.len());
        by_looks.arrange_by(|&piece| ugliness(input, pieces.starts[piece]));
        let mut examples = IdVec::new();
        let mut group_classes = vec![None; groups.iter().max().map_or(0, |last| last + 1)];
        let mut classes = vec![Class::new(0); groups.len()];
        for piece in by_looks {
            let class = &mut group_classes[groups[piece]];
            classes[piece] = *class.get_or_insert_with(|| examples.push(pieces.starts[piece]));
        }

        let members = sets.iter().map(|set| {
            let mut members = vec_of(pieces.of(set).map(|piece| classes[piece]));
            members.sort_unstable();
            members.dedup();
            members
        });
        let members = members.gather();
        let mut ranges = vec_of(pieces.starts.iter().copied().zip(classes.clone()).skip(128));
        ranges.dedup_by_key(|&mut (_, class)| class);
        classes.truncate(if input == InputKind::Text { 128 } else { 256 });
        (Self { bytes: classes, ranges, examples }, members)
    }

    pub(super) fn class(&self, unit: u32) -> Class {
        match self.bytes.get(unit as usize) {
            Some(&class) => class,
            None => self.ranges[self.ranges.partition_point(|&(first, _)| first <= unit) - 1].1,
        }
    }
}

/// The units, cut wherever a set begins or ends and around each unit that is one byte long.
struct Pieces {
    starts: Vec<u32>,
}

impl Pieces {
    fn new(input: InputKind, sets: &[UnitSet]) -> Self {
        let (singles, end) = match input {
            InputKind::Text => (128, u32::from(char::MAX) + 1),
            InputKind::Bytes => (255, 256),
        };
        let mut starts = vec_of(0..=singles);
        for &(first, last) in sets.iter().flatten() {
            starts.push(first);
            starts.push(if last + 1 == SURROGATES.start { SURROGATES.end } else { last + 1 });
        }
        starts.retain(|&start| start < end);
        starts.sort_unstable();
        starts.dedup();
        Self { starts }
    }

    /// The pieces that make up `set`.
    fn of(&self, set: &UnitSet) -> impl Iterator<Item = usize> {
        let before = |unit| self.starts.partition_point(|&start| start < unit);
        set.iter().flat_map(move |&(first, last)| before(first)..before(last + 1))
    }

    /// A number for each piece, which is the same for those that are in the same sets.
    fn group(&self, sets: &[UnitSet]) -> Vec<usize> {
        let mut groups = vec![0; self.starts.len()];
        // For each group, the one that was last split off it.
        let mut offshoots = vec![0];
        for set in sets {
            let first_new = offshoots.len();
            for piece in self.of(set) {
                let old = groups[piece];
                if offshoots[old] < first_new {
                    offshoots[old] = offshoots.len();
                    offshoots.push(0);
                }
                groups[piece] = offshoots[old];
            }
        }
        groups
    }
}

fn ugliness(input: InputKind, unit: u32) -> u8 {
    match char::from_u32(unit) {
        Some('a'..='z') => 0,
        Some('1'..='9') => 1,
        Some('0' | 'A'..='Z') => 2,
        Some('!'..='~') => 3,
        Some(' ') => 4,
        Some(other) if input == InputKind::Text && other.is_alphanumeric() => 5,
        Some('\n' | '\t') => 6,
        _ => 7,
    }
}
