//! A repair in one short sentence, and the label at its place.

use super::{Details, Repair, Reporter};
use crate::layout::lines::first_break;
use alloc::string::String;
use alloc::{format, vec::Vec};

/// A sentence names this many tokens of each sort at most.
const MOST_NAMED: usize = 4;

/// `words` has the token of each step, as messages show it.
pub(crate) fn advice(repair: &[Repair], words: &[String]) -> String {
    let named = |wanted: fn(&Repair) -> bool| {
        let steps = repair.iter().zip(words).filter(|(step, _)| wanted(step));
        Vec::from_iter(steps.map(|(_, word)| word.as_str()))
    };
    // A token that only begins the repair is as good as untouched.
    let skipped = repair.iter().take_while(|step| matches!(step, Repair::Keep(_))).count();
    let has_gaps = repair[skipped..].iter().any(|step| matches!(step, Repair::Keep(_)));
    let (old, new) = match has_gaps {
        true => (
            named(|step| !matches!(step, Repair::Insert { .. })),
            named(|step| !matches!(step, Repair::Delete(_))),
        ),
        false => (
            named(|step| matches!(step, Repair::Delete(_))),
            named(|step| matches!(step, Repair::Insert { .. })),
        ),
    };
    match (old.len(), new.len()) {
        (0, ..=MOST_NAMED) => format!("insert {}", new.join(" ")),
        (0, _) => format!("finish what is open, as with {} …", new[..MOST_NAMED].join(" ")),
        (..=MOST_NAMED, 0) => format!("delete {}", old.join(" ")),
        (..=MOST_NAMED, ..=MOST_NAMED) => {
            format!("replace {} with {}", old.join(" "), new.join(" "))
        }
        (1, _) => format!("rewrite {}", old[0]),
        (count, 0) => format!("delete the {count} tokens from {} on", old[0]),
        (count, _) => format!("rewrite the {count} tokens from {} on", old[0]),
    }
}

impl Reporter<'_> {
    /// Labels the first change of an error's repair, unless that is on the way to the error's own
    /// token and on its line. The bracket that a repair closes is named when the parser comes to it.
    pub fn point_at_slip(&mut self, details: &mut Details, input: Option<&[u8]>) {
        let inserts = details.repair.iter().any(|step| matches!(step, Repair::Insert { .. }));
        details.unclosed = details.unclosed.take().filter(|_| inserts);
        let first = details.repair.iter().find_map(|step| match step {
            Repair::Insert { at, .. } => Some((*at..*at, "something is missing here")),
            Repair::Delete(span) => Some((span.clone(), "the mistake is probably here")),
            Repair::Keep(_) => None,
        });
        let Some(((span, note), text)) = first.zip(input) else { return };
        let between = span.start..details.span.start;
        let is_apart = text.get(between.clone()).is_some_and(|it| !it.trim_ascii().is_empty());
        if is_apart || first_break(text, between).is_some() {
            details.slip = Some(self.label(span, note.into(), input));
        }
    }
}
