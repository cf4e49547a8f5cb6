//! From lines of tokens to an automaton.

use super::scan::{self, END_MARKERS, Token};
use super::{Builder, Head, Move, Pda, StackSymbol, State};
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics, Reported};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::source::{Place, Sources};
use rightmost_automata::specification::Options;
use rightmost_automata::support::FastSet;
use rightmost_syntax::bnf::{EMPTY, Word, compact_symbol};
use rightmost_syntax::file::require_decoded;

const SHAPE: &str = "a move looks like `q, a, Z -> r, A Z`, or without a stack like `q, a -> r`";

impl Pda {
    /// Reads the main file of `sources`.
    #[doc(hidden)]
    pub fn load(
        sources: &mut Sources,
        options: &Options,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        let file = sources.main();
        let (builder, compact) = (Builder::new(), options.compact);
        let mut reader = Reader { builder, compact, start: None, named_finals: Vec::new() };
        for line in scan::lines(file.text()) {
            let place = line[0].place().to(line[line.len() - 1].place());
            let read =
                require_decoded(file, place.range()).and_then(|()| reader.line(&line, place));
            read.unwrap_or_else(|error| diagnostics.push(error));
        }
        diagnostics.check()?;
        reader.check(diagnostics);
        diagnostics.check().map(|()| reader.builder.pda)
    }
}

struct Reader {
    builder: Builder,
    compact: bool,
    start: Option<Place>,
    named_finals: Vec<(State, Place)>,
}

impl Reader {
    fn line(&mut self, line: &[Token], place: Place) -> Result<(), Diagnostic> {
        let sides = Vec::from_iter(line.split(|token| matches!(token, Token::Arrow(_))));
        let words = Vec::from_iter(line[1..].iter().filter_map(Token::word));
        match (&sides[..], line[0].bare()) {
            ([left, right], _) => self.add_move(&fields(left), &fields(right), place),
            ([_], Some("start")) => self.start(&words, place),
            ([_], Some("accept")) => {
                self.builder.pda.accepts_by_empty_stack |= words.is_empty();
                for word in words {
                    self.named_finals.push((self.builder.accept_in(word.text()), word.place));
                }
                Ok(())
            }
            _ => {
                Err(Diagnostic::error(place, "expected `start`, `accept` or one move").help(SHAPE))
            }
        }
    }

    fn start(&mut self, words: &[&Word], place: Place) -> Result<(), Diagnostic> {
        if let Some(first) = self.start.replace(place) {
            return Err(Diagnostic::error(place, "there is a second `start`").also(first, "first"));
        }
        let [state, stack @ ..] = words else {
            return Err(Diagnostic::error(place, "expected a state after `start`"));
        };
        let stack = self.stack(stack);
        self.builder.start_in(state.text(), stack);
        Ok(())
    }

    fn add_move(
        &mut self,
        left: &[Vec<&Word>],
        right: &[Vec<&Word>],
        place: Place,
    ) -> Result<(), Diagnostic> {
        let fault = |message: &str| Diagnostic::error(place, message).help(SHAPE);
        let (from, letter, pop) = match left {
            [from, letter] => (from, letter, None),
            [from, letter, pop] => (from, letter, Some(pop)),
            _ => {
                return Err(fault(
                    "expected a state, a letter and what is popped before the arrow",
                ));
            }
        };
        let is_stay = |field: &Vec<&Word>| matches!(field[..], [word] if word.spelling == "stay");
        let (to, push, stays) = match (right, pop) {
            ([to], _) => (to, None, false),
            ([to, stay], None) if is_stay(stay) => (to, None, true),
            ([to, push], Some(_)) => (to, Some(push), false),
            ([to, push, stay], Some(_)) if is_stay(stay) => (to, Some(push), true),
            (_, None) => return Err(fault("a move that pushes must say what it pops, or `ε`")),
            _ => {
                return Err(fault(
                    "expected a state, what is pushed and perhaps `stay` after the arrow",
                ));
            }
        };
        let ([from], [to]) = (&from[..], &to[..]) else {
            return Err(fault("expected one state on each side of the arrow"));
        };
        let head =
            self.head(letter, stays).ok_or_else(|| fault("a move reads one letter, or `ε`"))?;
        let is_command = push.is_none() && ["accept", "reject"].contains(&&*to.spelling);
        if pop.is_some() && push.is_none() && !is_command {
            return Err(fault("a move that pops must say what it pushes, or `ε`"));
        }
        let pop = pop.map(|words| self.stack(words)).unwrap_or_default();
        let push = push.map_or(pop.clone(), |words| self.stack(words));
        let from = self.builder.state(from.text());
        let to = match is_command && to.spelling == "accept" {
            true => self.builder.accept_in("accept"),
            false => self.builder.state(to.text()),
        };
        self.builder.add(Move { from, head, pop, to, push, place });
        Ok(())
    }

    fn head(&mut self, words: &[&Word], stays: bool) -> Option<Head> {
        let letter = match words {
            [] => None,
            [word] if EMPTY.contains(&&*word.spelling) => None,
            [word] if END_MARKERS.contains(&&*word.spelling) => Some(Terminal::END),
            [word] => Some(self.builder.letter(word.text(), word.place)),
            _ => return None,
        };
        Some(letter.filter(|_| stays).map_or(Head::reading(letter), Head::Stay))
    }

    fn stack(&mut self, words: &[&Word]) -> Vec<StackSymbol> {
        let mut symbols = Vec::new();
        for word in words {
            let mut rest = word.text();
            while !rest.is_empty() {
                let is_cut = self.compact && word.quoted.is_none();
                let (name, after) =
                    rest.split_at(if is_cut { compact_symbol(rest) } else { rest.len() });
                if word.quoted.is_some() || !EMPTY.contains(&name) {
                    symbols.push(self.builder.stack_symbol(name));
                }
                rest = after;
            }
        }
        symbols
    }

    fn check(&self, diagnostics: &mut Diagnostics) {
        let pda = &self.builder.pda;
        let lacks = |line, help| {
            Diagnostic::error(Place::START, format!("the automaton has no `{line}` line"))
                .help(help)
        };
        if self.start.is_none() {
            diagnostics
                .push(lacks("start", "`start q Z` starts in state `q`, with `Z` on the stack"));
        }
        if pda.finals.is_empty() && !pda.accepts_by_empty_stack {
            let help = "`accept f g` accepts by these final states, and `accept` by empty stack";
            diagnostics.push(lacks("accept", help));
        }
        let entered = FastSet::from_iter(pda.moves.iter().map(|each| each.to).chain([pda.start]));
        for &(state, place) in self.named_finals.iter().filter(|(it, _)| !entered.contains(it)) {
            let message = format!("no move leads to `{}`", pda.states[state]);
            diagnostics.push(Diagnostic::warning(place, message));
        }
        let popped = FastSet::from_iter(pda.moves.iter().flat_map(|each| &each.pop));
        let run_together = pda.moves.iter().find_map(|each| {
            let stuck = each.push.iter().filter(|symbol| !popped.contains(symbol));
            let mut names = stuck.map(|&symbol| &pda.stack_symbols[symbol]);
            Some((names.find(|name| compact_symbol(name) < name.len())?, each.place))
        });
        if let Some((name, place)) = run_together {
            let message = format!("`{name}` is one symbol, which no move pops");
            let help = "put spaces between the symbols, or pass `--compact`";
            diagnostics.push(Diagnostic::warning(place, message).help(help));
        }
    }
}

/// The words between the commas.
fn fields(tokens: &[Token]) -> Vec<Vec<&Word>> {
    let fields = tokens.split(|token| matches!(token, Token::Comma(_)));
    fields.map(|field| field.iter().filter_map(Token::word).collect()).collect()
}
