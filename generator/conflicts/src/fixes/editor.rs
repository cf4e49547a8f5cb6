//! Writes attributes and declarations into a grammar's text, in its notation and its layout.

use rightmost_automata::diagnostic::Edit;
use rightmost_automata::grammar::{Associativity, RuleId, Terminal};
use rightmost_automata::source::{Place, SourceFile, Sources};
use rightmost_automata::specification::{Algorithm, Annotations, Specification};
use rightmost_automata::support::Arrange;

pub struct Editor<'a> {
    pub(super) sources: &'a Sources,
    pub(super) specification: &'a Specification,
    pub(super) has_directives: bool,
}

/// A copy of `sources` with `edits` made, unless they overlap.
pub fn apply(sources: &Sources, edits: &[Edit]) -> Option<Sources> {
    let mut edited = sources.clone();
    for (id, file) in sources.files.entries() {
        let own = edits.iter().filter(|edit| edit.place.file == id);
        let plain = SourceFile::new(&file.path, file.text());
        let bytes = plain.edited(own.map(|edit| (edit.place.range(), &*edit.text)))?;
        edited.files[id] = SourceFile::new(&file.path, String::from_utf8(bytes).ok()?);
    }
    Some(edited)
}

/// Whether the algorithm in force is the caller's choice, which no edit can change.
pub fn is_overridden(sources: &Sources, specification: &Specification) -> bool {
    let Specification { settings, anchors, .. } = specification;
    let declared = match anchors.algorithm.map(|place| sources.text(place).to_lowercase()) {
        None => Some(settings.capabilities.usual_algorithm),
        Some(text) if text.contains("canonical") => Some(Algorithm::Lr1),
        Some(text) => Algorithm::named(&text.replace(|c: char| !c.is_alphanumeric(), "")),
    };
    declared != Some(settings.algorithm)
}

/// Sorts edits, and joins insertions at one place in the order given.
pub fn tidy(mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.arrange_by(|edit| edit.place);
    edits.dedup();
    edits.dedup_by(|later, earlier| {
        let together = later.place == earlier.place;
        if together {
            earlier.text += &later.text;
        }
        together
    });
    edits
}

pub fn insert_before(place: Place, text: String) -> Edit {
    Edit { place: Place { end: place.start, ..place }, text }
}

pub fn insert_after(place: Place, text: String) -> Edit {
    Edit { place: Place { start: place.end, ..place }, text }
}

pub fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "left",
        Associativity::Right => "right",
        Associativity::Nonassoc => "nonassoc",
        Associativity::Unspecified => "precedence",
    }
}

impl<'a> Editor<'a> {
    pub fn new(sources: &'a Sources, specification: &'a Specification) -> Self {
        let has_directives =
            specification.settings.capabilities.annotations == Annotations::Directives;
        Self { sources, specification, has_directives }
    }

    /// Whether the notation is LALRPOP's, which can only inline a rule, or give it levels.
    pub(super) fn has_levels(&self) -> bool {
        self.specification.settings.capabilities.annotations == Annotations::Levels
    }

    /// Puts `text` before `place`: on a line of its own, if `place` starts one.
    pub(super) fn line_before(&self, place: Place, text: &str) -> Edit {
        match self.indentation(place) {
            Some(indentation) => {
                let start = place.start - indentation.len() as u32;
                insert_before(Place { start, ..place }, format!("{indentation}{text}\n"))
            }
            None => insert_before(place, format!("{text} ")),
        }
    }

    pub(super) fn blank_line_before(&self, place: Place) -> Option<Edit> {
        self.indentation(place).map(|_| Edit { text: "\n".into(), ..self.line_before(place, "") })
    }

    /// A precedence line that binds less tightly than the one at `level`; past the last, tightest.
    pub(super) fn precedence_line(
        &self,
        level: usize,
        associativity: Associativity,
        names: &[&str],
    ) -> Option<Edit> {
        let is_lacking = !self.specification.settings.capabilities.has_bare_levels
            && associativity == Associativity::Unspecified;
        let keyword = keyword(if is_lacking { Associativity::Nonassoc } else { associativity });
        let names = names.join(" ");
        let text = if self.has_directives {
            format!("%{keyword} {names}")
        } else {
            format!("{keyword} {names};")
        };
        let anchors = &self.specification.anchors;
        Some(match (anchors.precedence_lines.get(level), anchors.precedence_lines.last()) {
            (Some(&line), _) => self.line_before(line, &text),
            (None, Some(&last)) => self.line_after(last, &text),
            (None, None) => self.line_before(anchors.declarations_end?, &text),
        })
    }

    /// Gives the alternative of `rule` the precedence of `name`.
    pub(super) fn set_precedence(&self, rule: RuleId, name: &str) -> Edit {
        let place = self.specification.grammar.rules[rule].place;
        match (self.has_directives, self.name_after_prec(rule)) {
            (true, Some(place)) => Edit { place, text: name.into() },
            (true, None) => insert_after(place, format!(" %prec {name}")),
            (false, _) => insert_before(place, format!("#[prec({name})] ")),
        }
    }

    /// The token that a `%prec` names, which lowering forgets if it has no precedence.
    pub(super) fn token_after_prec(&self, rule: RuleId) -> Option<Terminal> {
        let (grammar, name) = (&self.specification.grammar, self.name_after_prec(rule)?);
        grammar.terminals.ids().find(|&token| grammar.name(token) == self.sources.text(name))
    }

    /// Where a `%prec` straight after the symbols of `rule` has its name.
    fn name_after_prec(&self, rule: RuleId) -> Option<Place> {
        let place = self.specification.grammar.rules[rule].place;
        let text = self.sources.files[place.file].text();
        let rest = text[place.end as usize..].trim_start().strip_prefix("%prec")?.trim_start();
        let length = match rest.chars().next()? {
            quote @ ('"' | '\'') => rest[1..].find(quote)? + 2,
            _ => rest
                .find(|c: char| !c.is_alphanumeric() && !"_.-".contains(c))
                .unwrap_or(rest.len()),
        };
        let start = text.len() - rest.len();
        Some(Place::new(place.file, start..start + length))
    }

    /// `stem`, with a number if the grammar's text has that word already.
    pub(super) fn fresh_name(&self, stem: &str) -> String {
        let is_taken =
            |name: &String| self.sources.files.iter().any(|file| file.text().contains(name));
        let mut name = stem.to_owned();
        let mut number = 1;
        while is_taken(&name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        name
    }

    /// The text of the line of `place` that comes before it.
    pub(super) fn lead(&self, place: Place) -> &'a str {
        let file = &self.sources.files[place.file];
        &file.text()[file.line_range(file.line(place.start)).start..place.start as usize]
    }

    fn indentation(&self, place: Place) -> Option<&'a str> {
        Some(self.lead(place)).filter(|lead| lead.trim().is_empty())
    }

    fn line_after(&self, place: Place, text: &str) -> Edit {
        let file = &self.sources.files[place.file];
        let next = file.line_range(file.line(place.end)).end;
        let rest = &file.text()[place.end as usize..next];
        let indentation = self.indentation(place).unwrap_or_default();
        let is_alone = rest.trim().is_empty() || rest.trim_start().starts_with("//");
        match is_alone && rest.ends_with('\n') {
            true => {
                insert_after(Place::new(place.file, next..next), format!("{indentation}{text}\n"))
            }
            false => insert_after(place, format!("\n{indentation}{text}")),
        }
    }
}
