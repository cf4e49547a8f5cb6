//! What a layout makes of the tokens that a repair deletes and inserts.

use super::{Blocks, LayoutTables, Role, State, Token};
use crate::source::{Jump, Source, Terminal};

impl State<'_> {
    #[cold]
    pub(super) fn jump<E>(&mut self, rules: &LayoutTables, lexer: &mut impl Source<E>, jump: Jump) {
        let blocks = match rules.blocks {
            Blocks::None => None,
            Blocks::Indented(open, close) | Blocks::Offside(open, close) => Some((open, close)),
        };
        let [is_open, is_close] = match (jump, blocks) {
            (
                Jump::Retract(Token { terminal, .. }) | Jump::Pass(terminal, _),
                Some((open, close)),
            ) => [terminal == open, terminal == close],
            _ => [false; 2],
        };
        match jump {
            Jump::Retract(_) if is_open || is_close => self.stay_in_block(is_open),
            Jump::Retract(token) if token.start == token.end || self.flaw.is_some() => {}
            Jump::Retract(_) => {
                (self.previous, self.brackets) = self.before_last;
                self.new_line = None;
                lexer.jump(jump);
            }
            Jump::Pass(..) if is_open => self.open_block(),
            Jump::Pass(..) if is_close => _ = self.close_block(),
            Jump::Pass(terminal, at) => self.pass(rules, lexer, terminal, at),
            Jump::To(at) | Jump::Unread(at) => {
                (self.waiting, self.last_end) = (None, at);
                lexer.jump(jump);
            }
        }
    }

    fn pass<E>(
        &mut self,
        rules: &LayoutTables,
        lexer: &mut impl Source<E>,
        terminal: Terminal,
        at: usize,
    ) {
        if let Some(waiting) = self.waiting.take() {
            lexer.jump(Jump::Unread(waiting.start));
        }
        lexer.jump(Jump::Pass(terminal, at));
        self.new_line = self.new_line.filter(|_| at <= self.last_end);
        let (at, role) = (at.max(self.last_end), rules.role(terminal));
        let role = if role.has(Role::BREAK) { Role::default() } else { role };
        self.give(Token { terminal, start: at, end: at, payload: () }, role);
    }
}
