//! A grammar's layout in the encoding of the runtime's [`LayoutTables`].

use super::Lexer;
use crate::grammar::Terminal;
use crate::specification::lexicon::{BlockKind, Layout, ModeId, Separator};
use crate::support::Id;
use rightmost_runtime::__private::v1::{self as rt, Blocks, LayoutTables, Role};

impl Lexer {
    /// Whether anything stands between this lexer and the parser.
    pub fn has_layout(&self) -> bool {
        self.lexicon.layout.separator.is_some() || !self.probes.documents.is_empty()
    }

    pub fn layout(&self) -> LayoutTables<'_> {
        let Layout { separator, blocks, .. } = &self.lexicon.layout;
        let has_rule = |each: &&Separator| {
            blocks.is_some() || each.implied.is_some() || each.after.len() + each.before.len() > 0
        };
        let separator = separator.as_ref().filter(has_rule);
        let implied = separator.and_then(|each| each.implied.as_ref());
        let blocks = blocks.as_ref().map_or(Blocks::None, |each| match each.kind {
            BlockKind::Indented => Blocks::Indented(each.open.into(), each.close.into()),
            BlockKind::Offside => Blocks::Offside(each.open.into(), each.close.into()),
        });
        LayoutTables::new(
            &self.roles,
            self.used_roles,
            separator.map(|each| each.terminal.into()),
            implied.is_some_and(|each| each.line_break),
            blocks,
        )
    }

    pub(super) fn assign_roles(&mut self) {
        let mut roles = vec![0; self.error.index() + 1];
        let mut add = |terminals: &[Terminal], role: Role| {
            terminals.iter().for_each(|terminal| roles[terminal.index()] |= role.0);
        };
        let Layout { separator, blocks, suspending } = &self.lexicon.layout;
        add(&[Terminal::END], Role::END);
        if self.has_layout() {
            add(self.line_break().as_slice(), Role::BREAK);
        }
        for &(opener, closer) in suspending {
            add(&[opener], Role::SUSPENDS);
            add(&[closer], Role::RESUMES);
        }
        for document in &self.probes.documents {
            add(&[document.opener], Role::ANNOUNCES);
        }
        if let Some(Separator { after, before, implied, .. }) = separator {
            add(after, Role::ENDS_LINE);
            add(before, Role::STARTS_LINE);
            implied.iter().for_each(|implied| add(&implied.tokens, Role::IMPLIES));
        }
        if blocks.as_ref().is_some_and(|blocks| blocks.kind == BlockKind::Indented) {
            roles[1..].iter_mut().for_each(|role| *role |= Role::ENDS_LINE.0);
        }
        self.used_roles = Role(roles.iter().fold(0, |all, role| all | role));
        self.roles = roles;
    }

    /// The token that a line break is, unless it is skipped or is just more text.
    fn line_break(&self) -> Option<Terminal> {
        let winner = |text| Some(self.longest_match(ModeId::MAIN, text)?.0);
        let pattern = winner("\n").or(winner("\r\n")).filter(|&it| Some(it) != winner("a"))?;
        self.lexicon.patterns[pattern].terminal
    }
}

impl From<Terminal> for rt::Terminal {
    fn from(terminal: Terminal) -> Self {
        Self(terminal.index() as u32)
    }
}
