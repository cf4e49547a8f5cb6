//! Patterns as regex-syntax's expressions, without anchors and without empty matches.

use super::Names;
use crate::diagnostic::{Diagnostic, Diagnostics, Reported};
use crate::source::Place;
use crate::specification::lexicon::{InputKind, Matcher, Pattern, PatternId};
use crate::support::{Gather, IdVec};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, Hir};

pub type Expressions = IdVec<PatternId, Result<Hir, Reported>>;

/// Reports the patterns that are at fault; the others can still be checked against each other.
pub fn parse_all(names: Names, diagnostics: &mut Diagnostics) -> Expressions {
    let patterns = names.lexicon.patterns.ids();
    patterns.map(|id| parse_token(names, id).map_err(|error| diagnostics.fail(error))).gather()
}

pub fn parse(pattern: &Pattern, input: InputKind) -> Result<Hir, Diagnostic> {
    Ok(match &pattern.matcher {
        Matcher::Literal(text) if pattern.ignore_case => {
            Hir::concat(text.chars().map(either_case).gather())
        }
        Matcher::Literal(text) => Hir::literal(text.as_bytes()),
        Matcher::Regex(text) => parse_regex(pattern, text, input)?,
    })
}

fn parse_token(names: Names, id: PatternId) -> Result<Hir, Diagnostic> {
    let pattern = &names.lexicon.patterns[id];
    let expression = parse(pattern, names.lexicon.input)?;
    if names.lexicon.is_lalrpops || !matches_empty(&expression) {
        return Ok(expression);
    }
    let error =
        Diagnostic::error(pattern.place, format!("{} matches the empty string", names.of(id)));
    Err(error.help(match (pattern.is_literal(), pattern.terminal) {
        (true, _) => "an empty alternative is written `()`",
        (false, None) => "make it match at least one character, as with `+` in place of `*`",
        (false, Some(_)) => {
            "make it match at least one character, as with `+` in place of `*`, and write `?` \
             after the token where it may be missing"
        }
    }))
}

/// How many bytes and classes an expression is written with, unless it repeats something.
pub fn plain_size(expression: &Hir) -> Option<usize> {
    match expression.kind() {
        hir::HirKind::Literal(literal) => Some(literal.0.len()),
        hir::HirKind::Repetition(repetition) if repetition.max != Some(1) => None,
        kind => kind.subs().iter().try_fold(1, |size, part| Some(size + plain_size(part)?)),
    }
}

pub fn matches_empty(expression: &Hir) -> bool {
    match expression.kind() {
        hir::HirKind::Empty | hir::HirKind::Look(_) => true,
        hir::HirKind::Literal(_) | hir::HirKind::Class(_) => false,
        hir::HirKind::Repetition(repetition) => {
            repetition.min == 0 || matches_empty(&repetition.sub)
        }
        hir::HirKind::Capture(capture) => matches_empty(&capture.sub),
        hir::HirKind::Concat(parts) => parts.iter().all(matches_empty),
        hir::HirKind::Alternation(choices) => choices.iter().any(matches_empty),
    }
}

/// Unicode would let `"ask"` match with a long s and a Kelvin sign, which no keyword is meant to.
fn either_case(character: char) -> Hir {
    let class = |members: &[char]| {
        ClassUnicode::new(members.iter().map(|&each| ClassUnicodeRange::new(each, each)))
    };
    let mut cases = class(&[character.to_ascii_lowercase(), character.to_ascii_uppercase()]);
    if !character.is_ascii() {
        cases.case_fold_simple();
    }
    Hir::class(Class::Unicode(cases))
}

pub fn parse_regex(pattern: &Pattern, text: &str, input: InputKind) -> Result<Hir, Diagnostic> {
    let error = |span: ast::Span, message: String| {
        Diagnostic::error(place_within(pattern.place, text, span), message)
    };
    let invalid = |span, kind: &dyn ToString, help: Option<&str>| {
        let error = error(span, format!("invalid pattern: {}", kind.to_string()));
        help.into_iter().fold(error, Diagnostic::help)
    };
    let tree = ast::parse::Parser::new().parse(text);
    let tree =
        tree.map_err(|fault| invalid(*fault.span(), fault.kind(), syntax_help(fault.kind())))?;
    if let Err(span) = ast::visit(&tree, FindAssertion) {
        let written = &text[span.start.offset..span.end.offset];
        let message = format!("a pattern cannot hold the assertion `{written}`");
        return Err(error(span, message).help(assertion_help(written)));
    }
    let is_text = input == InputKind::Text;
    let mut builder = hir::translate::TranslatorBuilder::new();
    builder.utf8(is_text).unicode(is_text).case_insensitive(pattern.ignore_case);
    let translated = builder.build().translate(text, &tree);
    translated
        .map_err(|fault| invalid(*fault.span(), fault.kind(), meaning_help(fault.kind(), input)))
}

/// The part of the raw string at `literal` that holds `span` of its `text`.
fn place_within(literal: Place, text: &str, span: ast::Span) -> Place {
    let hashes = literal.range().len().checked_sub(text.len() + r#"r"""#.len());
    match hashes {
        Some(hashes) if hashes % 2 == 0 => {
            let start = literal.range().start + "r\"".len() + hashes / 2;
            let length = text[span.start.offset..].chars().next().map_or(1, char::len_utf8);
            let end = span.end.offset.max(span.start.offset + length);
            Place::new(literal.file, start + span.start.offset..start + end)
        }
        _ => literal,
    }
}

const LOOK_AHEAD: &str = "the longest match wins, so a token never stops in the middle of a word; \
                          to look at what follows it, use `#[not_before(…)]` or \
                          `#[only_before(…)]`";

fn syntax_help(kind: &ast::ErrorKind) -> Option<&'static str> {
    use ast::ErrorKind::*;
    match kind {
        UnsupportedLookAround => Some(LOOK_AHEAD),
        UnsupportedBackreference => {
            Some("match the opening with a pattern, and say how it ends with `#[until(\"…$1…\")]`")
        }
        RepetitionMissing | GroupUnclosed | GroupUnopened | ClassUnclosed => Some(
            "to match the character itself, put `\\` before it; a string without `r` is literal text",
        ),
        _ => None,
    }
}

fn meaning_help(kind: &hir::ErrorKind, input: InputKind) -> Option<&'static str> {
    match (kind, input) {
        (hir::ErrorKind::UnicodeNotAllowed, InputKind::Bytes) => {
            Some("the input is bytes; inside `(?u:…)` a pattern matches characters in UTF-8")
        }
        (hir::ErrorKind::InvalidUtf8, _) => Some("to read bytes, declare `type Input = [u8];`"),
        _ => None,
    }
}

fn assertion_help(written: &str) -> String {
    match written {
        "^" => "a token starts where the last one ended, so leave it out; the character is `\\^`"
            .into(),
        "$" => "the rest of a line is `[^\\n]*`; the character is `\\$`".into(),
        "\\<" | "\\>" => format!("the character is `{}`, without a backslash", &written[1..]),
        _ => LOOK_AHEAD.into(),
    }
}

struct FindAssertion;

impl ast::Visitor for FindAssertion {
    type Output = ();
    type Err = ast::Span;

    fn finish(self) -> Result<(), ast::Span> {
        Ok(())
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), ast::Span> {
        if let Ast::Assertion(assertion) = tree { Err(assertion.span) } else { Ok(()) }
    }
}
