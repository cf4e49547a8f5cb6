//! Quotes the grammar's lines in a compile error, where rustc cannot.
//!
//! Each label gets a line of its own. The command's renderer draws more finely, but every user of
//! the macro would have to compile it.

use rightmost_automata::diagnostic::{Diagnostic, Edit, Footer, Label};
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::support::{printable, printable_lines};
use unicode_width::UnicodeWidthStr;

/// Of a line, so many characters are shown on either side of where a label starts.
const REACH: usize = 100;

pub fn with_lines(error: &Diagnostic, sources: &Sources) -> String {
    let mut last_line = 1;
    for label in &error.labels {
        last_line = last_line.max(sources.line(label.place));
    }
    let text = printable_lines(&error.message).into();
    let mut page = Page { sources, text, margin: last_line.to_string().len() };
    for (index, label) in error.labels.iter().enumerate() {
        if index == 0 || error.labels[index - 1].place.file != label.place.file {
            page.path(label.place);
        }
        page.label(label, if index == 0 { "^" } else { "-" });
    }
    if !error.footers.is_empty() {
        page.row("", "|", "");
    }
    for footer in &error.footers {
        match footer {
            Footer::Note(text) => page.footer("note", text),
            Footer::Help(text) => page.footer("help", text),
            Footer::Fix { .. } => {}
        }
    }
    for footer in &error.footers {
        if let Footer::Fix { title, edits } = footer {
            page.fix(title, edits, error.place());
        }
    }
    page.text
}

struct Page<'a> {
    sources: &'a Sources,
    text: String,
    /// The width of line numbers.
    margin: usize,
}

impl Page<'_> {
    fn row(&mut self, number: &str, mark: &str, text: &str) {
        self.text += format!("\n{number:>0$} {mark} {text}", self.margin).trim_end();
    }

    fn path(&mut self, place: Place) {
        let file = &self.sources.files[place.file];
        let (line, column) = (file.line(place.start), file.column(place.start));
        let path = shown(&file.path.to_string_lossy());
        self.text += &format!("\n{}--> {path}:{line}:{column}", " ".repeat(self.margin));
        self.row("", "|", "");
    }

    fn label(&mut self, Label { place, text }: &Label, mark: &str) {
        let file = &self.sources.files[place.file];
        let (number, start) = (file.line(place.start), place.start as usize);
        let line = file.line_range(number);
        let before = &file.text()[line.start..start];
        let before = match before.char_indices().nth_back(REACH) {
            Some((cut, _)) => format!("...{}", shown(&before[cut..])),
            None => shown(before),
        };
        let after = file.text()[start..line.end].trim_end();
        let (after, more) = match after.char_indices().nth(REACH) {
            Some((cut, _)) => (&after[..cut], "..."),
            None => (after, ""),
        };
        self.row(&number.to_string(), "|", &format!("{before}{}{more}", shown(after)));
        let marked = shown(&after[..place.range().len().min(after.len())]);
        let (gap, marks) = (" ".repeat(before.width()), mark.repeat(marked.width().max(1)));
        self.row("", "|", &format!("{gap}{marks} {}", printable(text)));
    }

    fn footer(&mut self, level: &str, text: &str) {
        let next_line = format!("\n{}", " ".repeat(self.margin + " = : ".len() + level.len()));
        self.row("", "=", &format!("{level}: {}", printable_lines(text).replace('\n', &next_line)));
    }

    /// `edits` are in order, and those in the file of `near` need no path.
    fn fix(&mut self, title: &str, mut edits: &[Edit], mut near: Place) {
        self.text += &format!("\nhelp: {}", printable_lines(title));
        while let [first, ..] = edits {
            match first.place.file == near.file {
                true => self.row("", "|", ""),
                false => self.path(first.place),
            }
            near = first.place;
            edits = &edits[self.hunk(edits)..];
        }
        self.row("", "|", "");
    }

    /// Shows the first of `edits` and those that share its lines, and gives their number.
    fn hunk(&mut self, edits: &[Edit]) -> usize {
        let first = edits[0].place;
        let file = &self.sources.files[first.file];
        let (number, text) = (file.line(first.start), file.text());
        let lines = file.line_range(number);
        let (mut edited, mut at, mut end, mut count) = (String::new(), lines.start, lines.end, 0);
        while let Some(Edit { place, text: inserted }) = edits.get(count)
            && place.file == first.file
            && (count == 0 || (at..end).contains(&place.range().start))
        {
            edited = edited + &text[at..place.range().start] + inserted;
            (at, end) = (place.range().end, file.line_range(file.line(place.end)).end);
            count += 1;
        }
        edited += &text[at..end];
        // Lines that are added before this one leave it as it is.
        let (old, new) = match edited.strip_suffix(&text[lines.start..end]) {
            Some(added) if added.ends_with('\n') => ("", added),
            _ => (&text[lines.start..end], &*edited),
        };
        for (mark, lines) in [("-", old), ("+", new)] {
            for (number, line) in (number..).zip(lines.trim_end().lines()) {
                self.row(&number.to_string(), mark, &shown(line));
            }
        }
        count
    }
}

fn shown(text: &str) -> String {
    printable(&text.replace('\t', "    ")).into()
}
