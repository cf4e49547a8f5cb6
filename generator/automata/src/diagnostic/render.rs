//! Diagnostics as text with source lines, in the manner of rustc.

use super::{Diagnostic, Diagnostics, Edit, Footer, Severity};
use crate::source::{FileId, Place, Sources};
use crate::support::{is_unprintable, printable, printable_lines};
use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};
use std::borrow::Cow;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Colored,
}

impl Style {
    pub fn renderer(self) -> Renderer {
        match self {
            Self::Plain => Renderer::plain(),
            Self::Colored => Renderer::styled(),
        }
    }
}

impl Diagnostics {
    /// Every diagnostic in the order of the source, each followed by an empty line.
    pub fn render(&self, sources: &Sources, style: Style) -> String {
        let sorted = self.sorted().into_iter();
        sorted.map(|each| each.render(sources, style) + "\n\n").collect()
    }
}

impl Diagnostic {
    pub fn render(&self, sources: &Sources, style: Style) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let mut main = Group::with_title(level.primary_title(printable_lines(&self.message)));
        for excerpt in Excerpt::covering(sources, self.labels.iter().map(|label| label.place)) {
            let mut snippet = excerpt.snippet();
            for (index, label) in self.labels.iter().enumerate() {
                let Some(range) = excerpt.range(label.place) else { continue };
                let kind =
                    if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
                let text = Some(printable_lines(&label.text)).filter(|text| !text.is_empty());
                snippet = snippet.annotation(kind.span(range).label(text));
            }
            main = main.element(snippet);
        }
        let mut fixes = Vec::new();
        for footer in &self.footers {
            match footer {
                Footer::Note(text) => {
                    main = main.element(Level::NOTE.message(printable_lines(text)))
                }
                Footer::Help(text) => {
                    main = main.element(Level::HELP.message(printable_lines(text)))
                }
                Footer::Fix { title, edits } => {
                    let title = Level::HELP.secondary_title(printable_lines(title));
                    fixes.push(diff(Group::with_title(title), sources, edits));
                }
            }
        }
        fixes.insert(0, main);
        style.renderer().render(&fixes)
    }
}

fn diff<'a>(mut group: Group<'a>, sources: &'a Sources, edits: &'a [Edit]) -> Group<'a> {
    // Among other edits, annotate-snippets would show a line that is replaced as one that is added.
    let replaces_line = |&Edit { place, .. }: &Edit| {
        let lines = whole_lines(sources, place.file, place.start, place.end);
        place.start < place.end && sources.text(lines).trim() == sources.text(place).trim()
    };
    for edits in edits.chunk_by(|first, second| !replaces_line(first) && !replaces_line(second)) {
        for excerpt in Excerpt::covering(sources, edits.iter().map(|edit| edit.place)) {
            let patch =
                |edit: &'a Edit| Some(Patch::new(excerpt.range(edit.place)?, harmless(&edit.text)));
            group = group.element(excerpt.snippet().patches(edits.iter().filter_map(patch)));
        }
    }
    group
}

/// annotate-snippets replaces only some of what steers a terminal. Offsets must stay as they are.
fn harmless(source: &str) -> Cow<'_, str> {
    let is_left = |each: char| is_unprintable(each) && !each.is_ascii();
    let stand_in = |each: char| match each.len_utf8() {
        _ if !is_left(each) => each,
        2 => '¿',
        _ => char::REPLACEMENT_CHARACTER,
    };
    if source.contains(is_left) { source.chars().map(stand_in).collect() } else { source.into() }
}

/// The lines of one file that a diagnostic touches, so that rendering does not scan the rest.
struct Excerpt<'a> {
    sources: &'a Sources,
    lines: Place,
}

impl<'a> Excerpt<'a> {
    fn covering(sources: &'a Sources, places: impl Iterator<Item = Place>) -> Vec<Self> {
        let mut excerpts: Vec<Self> = Vec::new();
        for place in places {
            let lines = whole_lines(sources, place.file, place.start, place.end);
            match excerpts.iter_mut().find(|each| each.lines.file == place.file) {
                Some(excerpt) => {
                    excerpt.lines.start = excerpt.lines.start.min(lines.start);
                    excerpt.lines.end = excerpt.lines.end.max(lines.end);
                }
                None => excerpts.push(Self { sources, lines }),
            }
        }
        excerpts
    }

    fn snippet<T: Clone>(&self) -> Snippet<'a, T> {
        Snippet::source(harmless(self.sources.text(self.lines)))
            .line_start(self.sources.line(self.lines))
            .path(
                printable(&self.sources.files[self.lines.file].path.to_string_lossy()).into_owned(),
            )
    }

    fn range(&self, place: Place) -> Option<Range<usize>> {
        let offset = |at: u32| (at - self.lines.start) as usize;
        (place.file == self.lines.file).then(|| offset(place.start)..offset(place.end))
    }
}

fn whole_lines(sources: &Sources, id: FileId, start: u32, end: u32) -> Place {
    let file = &sources.files[id];
    Place::new(id, file.line_range(file.line(start)).start..file.line_range(file.line(end)).end)
}
