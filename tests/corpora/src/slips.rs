//! Mistakes of one token, or of one line's indentation.

use crate::File;
use fastrand::Rng;
use std::fmt;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlipKind {
    Drop,
    /// Another token of the file is put before one.
    Add,
    /// Another token of the file takes the place of one.
    Replace,
    /// Two neighbours change places.
    Swap,
    /// A line moves by up to four columns.
    Indent,
}

/// A file with one slip, which may leave it valid.
pub struct Slip<'a> {
    pub file: &'a File,
    pub kind: SlipKind,
    /// The bytes of the file that were replaced.
    pub span: Range<usize>,
    pub text: String,
}

/// Slips without end. Each file is as likely as any other, and so is each of its `tokens`.
pub fn slips<'a>(
    files: &'a [File],
    kinds: &'a [SlipKind],
    tokens: impl Fn(&str) -> Vec<Range<usize>> + 'a,
    seed: u64,
) -> impl Iterator<Item = Slip<'a>> {
    let mut random = Rng::with_seed(seed);
    let attempt = move || {
        let (file, kind) = (random.choice(files)?, *random.choice(kinds)?);
        let mut tokens = tokens(&file.text);
        tokens.retain(|span| !file.text[span.clone()].trim_matches([' ', '\t']).is_empty());
        let (span, new) = change(&file.text, &tokens, kind, &mut random)?;
        let text = [&file.text[..span.start], &new, &file.text[span.end..]].concat();
        Some(Slip { file, kind, span, text })
    };
    std::iter::repeat_with(attempt).flatten()
}

fn change(
    text: &str,
    tokens: &[Range<usize>],
    kind: SlipKind,
    random: &mut Rng,
) -> Option<(Range<usize>, String)> {
    let [hit, next] = random.choice(tokens.windows(2))? else { return None };
    let (own, other) = (&text[hit.clone()], &text[random.choice(tokens)?.clone()]);
    let line = text[..hit.start].rfind('\n').map_or(0, |at| at + 1);
    let indentation = text[line..].len() - text[line..].trim_start_matches(' ').len();
    // Blanks keep tokens apart, but none may change the indentation.
    let (gap, end) = match hit.start == line + indentation {
        true => ("", next.start.min(text.len() - text[hit.end..].trim_start_matches(' ').len())),
        false => (" ", hit.end),
    };
    Some(match kind {
        SlipKind::Drop => (hit.start..end, gap.into()),
        SlipKind::Add => (hit.start..hit.start, format!("{gap}{other} ")),
        SlipKind::Replace => (hit.clone(), format!("{gap}{other} ")),
        SlipKind::Swap => {
            let (between, second) = (&text[hit.end..next.start], &text[next.clone()]);
            (hit.start..next.end, format!("{gap}{second} {between}{own} "))
        }
        SlipKind::Indent => {
            let columns = random.usize(indentation.saturating_sub(4)..=indentation + 4);
            (line..line + indentation, " ".repeat(columns))
        }
    })
}

/// Its place, and its line as it has become.
impl fmt::Display for Slip<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let number = self.text[..self.span.start].matches('\n').count();
        let line = self.text.lines().nth(number).unwrap_or_default().trim();
        write!(formatter, "{}:{} ({:?}): {line}", self.file.path.display(), number + 1, self.kind)
    }
}
