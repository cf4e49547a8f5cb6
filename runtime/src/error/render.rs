//! An error with its source lines, laid out as rustc does.

use super::position::{Position, is_continuation};
use super::width::width;
use super::wording::is_unprintable;
use super::{Details, Label};
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::fmt::Display;
use core::ops::Range;

/// Of a long line, this many bytes are shown before a mark, and twice as many from it on.
const CONTEXT: usize = 60;
const LONGEST_LINE: usize = 3 * CONTEXT;

pub(super) fn render(details: &Details, message: &dyn Display, name: &str, input: &[u8]) -> String {
    let mut marks = Vec::new();
    for Label { span, position, note } in [&details.unclosed, &details.slip].into_iter().flatten() {
        marks.push(Mark::new(input, span.clone(), *position, '-', note));
    }
    let main = Mark::new(input, details.span.clone(), details.position, '^', "");
    // The end of the input is often alone on its line, which says little.
    if details.span.start >= input.len()
        && let last_text @ 1.. = input.trim_ascii_end().len()
    {
        let before = Mark::new(input, last_text..last_text, None, ' ', "");
        let shown = marks.iter().chain([&main]).any(|mark| mark.line() == before.line());
        let is_next = marks.iter().all(|mark| mark.line() < before.line());
        marks.extend((!shown && is_next).then_some(before));
    }
    let Position { line, column } = main.position;
    marks.push(main);

    // An action's error may quote the input, and may have several lines.
    let message = message.to_string();
    let message =
        Vec::from_iter(message.split('\n').map(|line| printable(line.as_bytes()))).join("\n");
    let name = printable(name.as_bytes());
    let margin = " ".repeat(line.to_string().len());
    let code = details.code.as_ref().map(|code| format!("[{code}]")).unwrap_or_default();
    let mut text =
        format!("error{code}: {message}\n{margin}--> {name}:{line}:{column}\n{margin} |\n");
    let mut previous = None;
    for mark in &marks {
        let (source, underline) = mark.draw(input);
        if previous.as_ref().is_some_and(|(line, _)| line + 1 < mark.line()) {
            text += "...\n";
        }
        let numbered = format!("{:>1$} | {source}", mark.line(), margin.len());
        if previous.as_ref().is_none_or(|(_, shown)| *shown != numbered) {
            text += &format!("{}\n", numbered.trim_end());
        }
        if mark.pen != ' ' {
            text += &format!("{margin} | {}\n", underline.trim_end());
        }
        previous = Some((mark.line(), numbered));
    }
    for help in details.help.iter().chain(&details.advice) {
        text += &format!("{margin} = help: {help}\n");
    }
    text
}

struct Mark<'a> {
    span: Range<usize>,
    position: Position,
    pen: char,
    note: &'a str,
}

impl<'a> Mark<'a> {
    /// A `known` position saves a pass over the input.
    fn new(
        input: &[u8],
        span: Range<usize>,
        known: Option<Position>,
        pen: char,
        note: &'a str,
    ) -> Self {
        let start = span.start.min(input.len());
        let span = start..span.end.clamp(start, input.len());
        Self { span, position: known.unwrap_or_else(|| Position::of(input, start)), pen, note }
    }

    fn line(&self) -> usize {
        self.position.line
    }

    /// The source line, and the line beneath it.
    fn draw(&self, input: &[u8]) -> (String, String) {
        let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
        let start = self.span.start;
        // A line that goes on for longer is cut anyway.
        let first = start.saturating_sub(LONGEST_LINE + 1);
        let last = input.len().min(start + LONGEST_LINE + 1);
        let line_start =
            input[first..start].iter().rposition(is_break).map_or(first, |at| first + at + 1);
        let line_end = input[start..last].iter().position(is_break).map_or(last, |at| start + at);
        let boundary = |at: usize| (at..line_end).find(|&at| !is_continuation(input[at]));
        let (mut from, mut to) = (line_start, line_end);
        if line_end - line_start > LONGEST_LINE {
            from =
                boundary(start.saturating_sub(CONTEXT).max(line_start)).unwrap_or(start).min(start);
            to = boundary(start + 2 * CONTEXT).unwrap_or(line_end);
        }
        let end = self.span.end.min(to);
        let ellipsis = |cut: bool| if cut { "…" } else { "" };
        let before = format!("{}{}", ellipsis(from > line_start), printable(&input[from..start]));
        let (marked, after) = (printable(&input[start..end]), printable(&input[end..to]));
        let columns = |text: &str| text.chars().map(width).sum::<usize>();
        let stroke = self.pen.to_string().repeat(columns(&marked).max(1));
        let underline = format!("{}{stroke} {}", " ".repeat(columns(&before)), self.note);
        (format!("{before}{marked}{after}{}", ellipsis(to < line_end)), underline)
    }
}

/// Text that cannot move a terminal's cursor.
fn printable(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes).replace('\t', "    ");
    text.replace(is_unprintable, "\u{FFFD}")
}
