//! Rewrites a LALRPOP grammar in the grammar language, with its names, actions and comments.
//!
//! It works on the syntax tree, so that macros stay macros and no `#[cfg]` is decided.

mod actions;
mod flags;
mod lists;
mod rules;
mod tokens;
mod types;

use super::{Converted, Request, write};
use flags::Flags;
use rightmost_automata::diagnostic::{Diagnostics, Reported};
use rightmost_automata::limits::Limits;
use rightmost_automata::source::{FileId, Place, Sources};
use rightmost_automata::support::FastMap;
use rightmost_syntax::lalrpop::syntax::{self, Attribute, File, Rule, Spelling};
use rightmost_syntax::native::lexeme::{self, LexemeKind, Strings};
use std::cell::{Cell, RefCell};

struct Conversion<'a> {
    sources: &'a Sources,
    file: &'a File,
    rules: FastMap<&'a str, &'a Rule>,
    flags: Flags<'a>,
    /// The tokens that cannot keep their spelling.
    renamed: FastMap<&'a Spelling, String>,
    /// What needs a hand, each with the lines where it does.
    remarks: RefCell<Vec<(&'static str, Vec<usize>)>>,
    /// The tokens whose values rules use.
    valued: RefCell<Vec<Spelling>>,
    has_failures: Cell<bool>,
    has_here: Cell<bool>,
}

pub fn convert(
    sources: &Sources,
    limits: &Limits,
    request: &Request,
    diagnostics: &mut Diagnostics,
) -> Result<Converted, Reported> {
    let file = &rightmost_syntax::lalrpop::read(sources.main(), limits, diagnostics)?;
    let rules = file.rules.iter().map(|rule| (&*rule.name.text, rule)).collect();
    let conversion = Conversion {
        sources,
        file,
        flags: Flags::find(file),
        renamed: tokens::renamed(file),
        rules,
        remarks: RefCell::default(),
        valued: RefCell::default(),
        has_failures: Cell::new(false),
        has_here: Cell::new(false),
    };
    // The rules come first, as they show what the rest must declare.
    let rules =
        file.rules.iter().map(|rule| conversion.rule(rule).map_err(|it| diagnostics.fail(it)));
    let rules = rules.collect::<Result<Vec<_>, _>>()?;
    let body = conversion.assemble(request.name, rules);
    let remarks =
        conversion.remarks.take().into_iter().map(|(remark, lines)| with_lines(remark, lines));
    let remarks = Vec::from_iter(remarks);
    let origin = sources.main().path.file_name().unwrap_or_default().to_string_lossy();
    Ok(Converted { text: write::comment(&origin, &remarks) + "\n" + &body, remarks })
}

fn with_lines(remark: &str, mut lines: Vec<usize>) -> String {
    lines.sort_unstable();
    lines.dedup();
    let word = if lines.len() == 1 { "line" } else { "lines" };
    let lines = Vec::from_iter(lines.iter().map(usize::to_string));
    format!("{remark} ({word} {} of the original)", rightmost_automata::diagnostic::listed(&lines))
}

impl<'a> Conversion<'a> {
    fn text(&self, place: Place) -> &'a str {
        self.sources.text(place)
    }

    fn named_rule(&self, spelling: &Spelling) -> Option<&'a Rule> {
        let Spelling::Name(name) = spelling else { return None };
        self.rules.get(&**name).copied()
    }

    fn remark(&self, place: Place, remark: &'static str) {
        let (mut remarks, line) = (self.remarks.borrow_mut(), self.sources.line(place));
        match remarks.iter_mut().find(|(known, _)| *known == remark) {
            Some((_, lines)) => lines.push(line),
            None => remarks.push((remark, vec![line])),
        }
    }

    /// Each part in the place of its original, after the comments that came before that.
    fn assemble(&self, name: &str, rules: Vec<String>) -> String {
        let file = self.file;
        let mut parts = Vec::from_iter(file.rules.iter().map(|rule| rule.place).zip(rules));
        parts.extend(file.imports.iter().map(|&place| (place, format!("{}\n", self.text(place)))));
        parts.extend(file.inner_attributes.iter().map(|&place| (place, String::new())));
        parts
            .extend(file.patterns.iter().map(|patterns| (patterns.place, self.patterns(patterns))));
        parts
            .extend(file.external.iter().map(|external| (external.place, self.external(external))));
        parts.push((
            file.header.place,
            self.header(name) + &self.default_skip() + &self.failure_type(),
        ));
        parts.sort_by_key(|(place, _)| place.start);
        let (mut text, mut end) = (String::new(), 0);
        for (place, part) in parts {
            self.add_comments(&mut text, end..place.start as usize, "");
            text += &part;
            end = place.end as usize;
        }
        self.add_comments(&mut text, end..self.sources.main().text().len(), "");
        if self.has_here.get() {
            text += "\n#[inline]\nrule here -> usize { () => span!().end }\n";
        }
        text.trim_start().into()
    }

    /// Adds the comments between two parts, and an empty line where the original has one.
    fn add_comments(&self, text: &mut String, between: std::ops::Range<usize>, indentation: &str) {
        let (gap, mut starts_line) =
            (self.text(Place::new(FileId::MAIN, between)), text.is_empty());
        for lexeme in lexeme::cut(gap, Strings::Anywhere) {
            let piece = &gap[lexeme.range];
            if lexeme.kind == LexemeKind::Space {
                starts_line |= piece.contains('\n');
                if piece.matches('\n').count() > 1
                    && !text.ends_with("\n\n")
                    && !text.ends_with("{\n")
                {
                    text.push('\n');
                }
            } else if lexeme.kind.is_comment() {
                // LALRPOP takes a doc comment anywhere, as it means nothing by it.
                let comment = match lexeme.kind {
                    LexemeKind::Documentation { .. } => format!("{}{}", &piece[..2], &piece[3..]),
                    _ => piece.into(),
                };
                let follows = !starts_line && !text.ends_with("\n\n") && text.pop().is_some();
                text.extend([if follows { " " } else { indentation }, &comment, "\n"]);
            }
        }
    }

    fn header(&self, name: &str) -> String {
        let header = &self.file.header;
        let generics = header.generics.map_or("", |place| self.text(place));
        let spell = |(name, written): &(syntax::Name, syntax::Type)| {
            format!("{}: {}", name.text, self.text(written.place))
        };
        let parameters = Vec::from_iter(header.parameters.iter().map(spell)).join(", ");
        let parameters = if parameters.is_empty() { parameters } else { format!("({parameters})") };
        let bounds =
            header.bounds.map(|place| format!(" {}", self.text(place))).unwrap_or_default();
        format!("pub grammar {}{generics}{parameters}{bounds};\n", write::module_name(name))
    }

    /// The type of `ParseError` that fallible actions give, if there are any.
    fn failure_type(&self) -> String {
        match self.has_failures.get() {
            true => format!("type Error = {};\n", self.parse_error()),
            false => String::new(),
        }
    }

    fn parse_error(&self) -> String {
        let token = self.token_type().map_or("()", |written| self.text(written.place));
        let (location, error) = (self.associated("Location"), self.associated("Error"));
        let location = location.unwrap_or(if self.token_type().is_some() { "()" } else { "usize" });
        format!(
            "lalrpop_util::ParseError<{location}, {token}, {}>",
            error.unwrap_or("&'static str")
        )
    }

    fn token_type(&self) -> Option<&'a syntax::Type> {
        Some(&self.file.external.as_ref()?.tokens.as_ref()?.token_type)
    }

    fn associated(&self, name: &str) -> Option<&'a str> {
        let (_, written) =
            self.file.external.as_ref()?.types.iter().find(|(it, _)| it.text == name)?;
        Some(self.text(written.place))
    }

    /// Each `#[cfg]` among `attributes`, with a space after it.
    fn conditions(&self, attributes: &[Attribute]) -> String {
        let conditions = attributes.iter().filter(|each| each.name.text == "cfg");
        conditions.map(|each| format!("#[{}] ", self.text(each.place))).collect()
    }
}

/// The words of Rust in `code`, outside its strings and comments.
fn words(code: &str) -> impl Iterator<Item = &str> {
    let lexemes = lexeme::cut(code, Strings::Anywhere).into_iter();
    lexemes.filter(|it| it.kind == LexemeKind::Word).map(|it| &code[it.range])
}
