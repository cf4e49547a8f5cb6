//! Between the built-in lexer and the parser: the tokens that lines and indentation stand for.
//!
//! [`Layout`] drops line breaks, and supplies separators, the ends of blocks and the bodies of
//! here-documents. What it supplies comes before a token that has been read already. That token
//! waits; or it is read again, if the lexer asked the parser about it.

mod blocks;
mod documents;
mod edits;
pub(crate) mod lines;
#[cfg(feature = "tree")]
mod pause;
mod tables;

use crate::cactus::Cactus;
use crate::lexer::{BYTE_ORDER_MARK, LexerView};
use crate::source::{Context, Flaw, Jump, Lexeme, Source, Terminal};
use blocks::Block;
use core::convert::Infallible;
use documents::Documents;
use lines::Columns;
pub use tables::{Blocks, HereDocument, LayoutTables, Role, WithLayout};

type Token = Lexeme<()>;

#[derive(Clone)]
pub struct Layout<'a, L> {
    lexer: L,
    state: State<'a>,
}

#[derive(Clone)]
struct State<'a> {
    input: &'a [u8],
    waiting: Option<Token>,
    /// The role and the end of the last token that was given.
    previous: Role,
    last_end: usize,
    /// Whether that was a separator with no text.
    separated: bool,
    /// Where the line starts, until it has had a token or its indentation has been dealt with.
    new_line: Option<usize>,
    /// How many brackets that suspend line breaks are open in the innermost block.
    brackets: u32,
    /// `previous` and `brackets` as they were before the last token.
    before_last: (Role, u32),
    blocks: Cactus<Block, 12>,
    last_closed: Block,
    columns: Columns,
    documents: Documents,
    flaw: Option<Flaw>,
}

impl<'a, L: Source<Infallible> + WithLayout<'a>> Layout<'a, L> {
    #[inline]
    pub fn new(mut lexer: L, input: &'a [u8]) -> Self {
        let has_blocks = !matches!(lexer.layout().blocks, Blocks::None);
        let is_marked = has_blocks && input.starts_with(BYTE_ORDER_MARK);
        let start = if is_marked { BYTE_ORDER_MARK.len() } else { 0 };
        lexer.jump(Jump::To(start));
        let state = State {
            input,
            waiting: None,
            previous: Role::default(),
            last_end: start,
            separated: false,
            new_line: has_blocks.then_some(start),
            brackets: 0,
            before_last: (Role::default(), 0),
            blocks: Cactus::new(Block::default()),
            last_closed: Block::default(),
            columns: Columns { at: start, ..Columns::default() },
            documents: Documents::new(),
            flaw: None,
        };
        Self { lexer, state }
    }
}

impl<'a, E, L: Source<E, Payload = ()> + WithLayout<'a> + Clone> Source<E> for Layout<'a, L> {
    type Payload = ();

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, context: &mut impl Context) -> Token {
        let Self { lexer, state } = self;
        let rules = &lexer.layout();
        let has_documents = rules.used.has(Role::ANNOUNCES);
        loop {
            if has_documents && state.documents.are_due() {
                match state.body(rules, lexer) {
                    Some(body) => return body,
                    None => continue,
                }
            }
            let awaits_body = has_documents && state.documents.are_announced();
            let before = (awaits_body && rules.skips_breaks()).then(|| lexer.clone());
            let mut noting = Noting { context: &mut *context, asked: false };
            let mut token = match state.waiting.take() {
                Some(token) => token,
                None => lexer.next(&mut noting),
            };
            let (asked, role) = (noting.asked, rules.role(token.terminal));
            if !awaits_body && state.is_plain(rules, token, role) {
                return state.give(token, role);
            }
            if awaits_body && let Some(line_break) = state.reach_bodies(rules, token, role) {
                if let Some(before) = before {
                    *lexer = before;
                }
                token = line_break;
            } else if !role.has(Role::BREAK) || state.line_after(token).is_none() {
                let Some(supplied) = state.supply(rules, token, role, context) else {
                    if role.has(Role::ANNOUNCES) {
                        let span = token.start..token.end;
                        state.documents.announce(lexer.here_document(token.terminal, span));
                    }
                    (state.new_line, state.flaw) = (None, None);
                    return state.give(token, role);
                };
                match asked && token.start < token.end {
                    true => lexer.jump(Jump::Unread(token.start)),
                    false => state.waiting = Some(token),
                }
                return supplied;
            }
            if let Some(separator) = state.break_line(rules, token) {
                return separator;
            }
        }
    }

    #[inline]
    fn input(&self) -> Option<&[u8]> {
        Some(self.state.input)
    }

    fn was_cut_short(&self) -> bool {
        self.lexer.was_cut_short()
    }

    fn flaw(&self) -> Option<Flaw> {
        self.state.flaw.or_else(|| self.lexer.flaw())
    }

    fn lexer(&self) -> Option<LexerView<'_>> {
        self.lexer.lexer()
    }

    fn jump(&mut self, jump: Jump) {
        self.state.jump(&self.lexer.layout(), &mut self.lexer, jump);
    }
}

impl State<'_> {
    /// Whether nothing can be supplied before `token`, by a test that most tokens pass.
    #[inline(always)]
    fn is_plain(&self, rules: &LayoutTables, token: Token, role: Role) -> bool {
        const SPECIAL: Role = Role::BREAK.or(Role::IMPLIES).or(Role::ANNOUNCES).or(Role::END);
        let may_follow_break = || {
            let space = usize::from(self.input.get(self.last_end) == Some(&b' '));
            let matters = self.previous.has(Role::ENDS_LINE) | role.has(Role::STARTS_LINE);
            (token.start > self.last_end + space) & (matters | rules.implied_at_break)
        };
        !(role.has(SPECIAL)
            | self.new_line.is_some()
            | self.flaw.is_some()
            | matches!(rules.blocks, Blocks::Offside(..))
            | (rules.skips_breaks() && may_follow_break()))
    }

    #[inline(always)]
    fn give(&mut self, token: Token, role: Role) -> Token {
        self.before_last = (self.previous, self.brackets);
        let open = self.brackets.wrapping_add(role.has(Role::SUSPENDS).into());
        self.brackets = open.saturating_sub(role.has(Role::RESUMES).into());
        (self.previous, self.last_end, self.separated) = (role, token.end, false);
        token
    }

    /// The start of the line that follows `token`, if that holds a line break.
    #[inline(always)]
    fn line_after(&self, token: Token) -> Option<usize> {
        lines::last_line(self.input, token.start..token.end)
    }

    /// Takes note of a line break, and gives it back if the parser is to see it.
    #[inline(always)]
    fn break_line(&mut self, rules: &LayoutTables, token: Token) -> Option<Token> {
        let is_suspended = self.brackets > 0 && rules.used.has(Role::SUSPENDS);
        if is_suspended {
            return None;
        }
        self.new_line = self.line_after(token);
        let is_wanted = match rules.separator == Some(token.terminal) {
            true => self.previous.has(Role::ENDS_LINE),
            false => token.terminal != Terminal::END,
        };
        is_wanted.then(|| self.give(token, Role::default()))
    }

    /// What must come before `next`, if anything still must.
    #[inline(always)]
    fn supply(
        &mut self,
        rules: &LayoutTables,
        next: Token,
        role: Role,
        context: &mut impl Context,
    ) -> Option<Token> {
        let (separator, at_end) = (rules.separator?, role.has(Role::END));
        if rules.skips_breaks() && self.brackets == 0 && self.new_line.is_none() {
            self.new_line = lines::last_line(self.input, self.last_end..next.start);
        }
        let is_broken = self.new_line.is_some();
        if self.previous.has(Role::ENDS_LINE) && self.brackets == 0 && (is_broken || at_end) {
            return Some(match is_broken {
                true => self.make_up(separator, self.last_end),
                false => self.conclude(separator, next, context),
            });
        }
        match rules.blocks {
            Blocks::Indented(open, close) => self.indent(rules, (open, close), next, context),
            Blocks::Offside(open, close) => self.offside(separator, (open, close), next, context),
            Blocks::None => {
                let may_imply = role.has(Role::IMPLIES) || is_broken && rules.implied_at_break;
                let is_due = is_broken && role.has(Role::STARTS_LINE)
                    || may_imply && !context.can_take(next.terminal);
                let is_due = is_due && !self.separated && context.can_take(separator);
                is_due.then(|| self.make_up(separator, self.last_end))
            }
        }
    }

    /// A token that ends what came before `next`. It lies there, unless it is a syntax error.
    #[inline(always)]
    fn conclude(&mut self, terminal: Terminal, next: Token, context: &mut impl Context) -> Token {
        let fits = self.last_end == next.start || context.can_take(terminal);
        self.make_up(terminal, if fits { self.last_end } else { next.start })
    }

    /// A token with no text.
    #[inline(always)]
    fn make_up(&mut self, terminal: Terminal, at: usize) -> Token {
        (self.previous, self.last_end, self.separated) = (Role::default(), at, true);
        Token { terminal, start: at, end: at, payload: () }
    }
}

/// A context that remembers whether it was asked.
struct Noting<'a, C> {
    context: &'a mut C,
    asked: bool,
}

impl<C: Context> Context for Noting<'_, C> {
    #[inline(always)]
    fn can_take(&mut self, terminal: Terminal) -> bool {
        self.asked = true;
        self.context.can_take(terminal)
    }
}
