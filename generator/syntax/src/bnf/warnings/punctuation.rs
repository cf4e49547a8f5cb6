//! Notices marks that other notations give a meaning, and this one another or none.

use super::Reading;
use crate::bnf::Word;
use crate::bnf::scan::{ARROWS, Line, Token};
use rightmost_automata::diagnostic::Diagnostic;
use rightmost_automata::source::Place;

pub fn check(reading: &Reading) -> Vec<Diagnostic> {
    let in_lines = reading.lines.iter().flat_map(|line| {
        let comments = [late_comment(reading, line), slashes(reading, line)];
        [double_bar(line), second_rule(reading, line)].into_iter().chain(comments)
    });
    in_lines.chain([terminators(reading)]).flatten().collect()
}

/// A comma or a semicolon, one word and an arrow, as in `S -> a A, A -> b`.
fn second_rule(reading: &Reading, line: &Line) -> Option<Diagnostic> {
    let mut words = line.iter().skip_while(|token| token.word().is_some()).filter_map(Token::word);
    let mark = words.find_map(|word| {
        let within = word.spelling.find([',', ';']).filter(|_| word.quoted.is_none())?;
        let start = word.place.start + within as u32;
        let after = reading.text[start as usize + 1..].trim_start_matches([' ', '\t']);
        let name = after.find(|each: char| !each.is_alphanumeric() && !"'_<>".contains(each))?;
        let after_name = after[name..].trim_start_matches([' ', '\t']);
        let starts_rule = name > 0 && ARROWS.iter().any(|arrow| after_name.starts_with(arrow));
        starts_rule.then_some(Place { start, end: start + 1, ..word.place })
    })?;
    let message = "what follows this mark looks like a rule, but is read as more symbols";
    Some(Diagnostic::warning(mark, message).help("give each rule a line of its own"))
}

/// The same mark at the end of each of several rules.
fn terminators(reading: &Reading) -> Option<Diagnostic> {
    let rules = reading.lines.chunk_by(|_, next| matches!(next[0], Token::Bar(_)));
    let mut marks = rules.map(|lines| {
        let word = lines.last()?.last()?.word().filter(|word| word.quoted.is_none())?;
        let mark = word.spelling.chars().next_back().filter(|last| ";.,".contains(*last))?;
        Some((mark, Place { start: word.place.end - 1, ..word.place }))
    });
    let (mark, place) = marks.next()??;
    let mut others = marks.peekable();
    others.peek()?;
    others.all(|other| other.is_some_and(|(other, _)| other == mark)).then(|| {
        Diagnostic::warning(place, format!("every rule ends in `{mark}`, which is read as input"))
            .help(format!("a rule ends with its line; write `'{mark}'` for a terminal"))
    })
}

fn double_bar(line: &Line) -> Option<Diagnostic> {
    line.windows(4).find_map(|tokens| match tokens {
        [Token::Word(_), Token::Bar(first), Token::Bar(second), Token::Word(_)]
            if first.end == second.start =>
        {
            let message = "`||` is read as two bars with an empty alternative between them";
            let help = "write `'||'` for a terminal, or `| ε |` for an empty alternative";
            Some(Diagnostic::warning(first.to(*second), message).help(help))
        }
        _ => None,
    })
}

/// A `//` that is followed by a nonterminal and by nothing that looks like prose.
fn slashes(reading: &Reading, line: &Line) -> Option<Diagnostic> {
    let Reading { text, nonterminals, .. } = reading;
    let last = line.last()?.place();
    let rest = text[last.end as usize..].lines().next()?;
    let comment = rest.trim_start().strip_prefix("//")?;
    let mut words = comment.split_whitespace();
    let goes_on =
        nonterminals.contains(words.next()?) && words.next().is_none_or(|word| word == "|");
    goes_on.then(|| {
        let end = last.end + (rest.len() - comment.len()) as u32;
        Diagnostic::warning(Place { start: end - 2, end, ..last }, "`//` starts a comment here")
            .help("write `'//'` for a terminal")
    })
}

/// A `#` that is followed by a word which the grammar has nowhere else.
fn late_comment(reading: &Reading, line: &Line) -> Option<Diagnostic> {
    let is_stray =
        |word: &Word| reading.is_bare_terminal(word) && reading.uses[&*word.spelling] == 1;
    let right = line.iter().skip_while(|token| token.word().is_some()).filter_map(Token::word);
    let mut rest = right.skip_while(|word| word.spelling != "#");
    let hash = rest.next()?;
    rest.any(|word| {
        is_stray(word) && word.spelling.chars().filter(|each| each.is_alphabetic()).count() > 2
    })
    .then(|| {
        Diagnostic::warning(hash.place, "`#` and the words after it are read as terminals")
            .help("a comment after a rule starts with `//`; write `'#'` for a terminal")
    })
}
