//! Trees as text.

use super::{SyntaxNode, SyntaxTree};
use alloc::vec::Vec;
use core::fmt;

impl<'t> SyntaxNode<'t> {
    /// As [`descendants`](Self::descendants), each with the number of nodes between it and this,
    /// this included.
    pub fn outline(self) -> impl Iterator<Item = (usize, Self)> {
        let mut open = Vec::new();
        self.descendants().map(move |each| {
            // The root is open even past its record, where its last skips lie.
            while open.len() > 1 && open.last().is_some_and(|&last| last < each.entry.order()) {
                open.pop();
            }
            let depth = open.len();
            open.extend((!each.is_token()).then(|| each.entry.order()));
            (depth, each)
        })
    }
}

/// In brackets, with fields and without skips: `(pair key: String ":" value: Number)`.
impl fmt::Display for SyntaxNode<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut open = 0;
        for (depth, each) in self.outline().filter(|(depth, each)| *depth == 0 || !each.is_skip()) {
            (depth..open).try_for_each(|_| formatter.write_str(")"))?;
            open = depth + usize::from(!each.is_token());
            if depth > 0 {
                formatter.write_str(" ")?;
                each.field().map_or(Ok(()), |field| write!(formatter, "{field}: "))?;
            }
            match each.kind() {
                kind if each.is_missing() => write!(formatter, "(missing {kind})")?,
                kind if each.is_token() => write!(formatter, "{kind}")?,
                kind => write!(formatter, "({kind}")?,
            }
        }
        (0..open).try_for_each(|_| formatter.write_str(")"))
    }
}

/// Its kind and its span.
impl fmt::Debug for SyntaxNode<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}@{:?}", self.kind(), self.span())
    }
}

impl fmt::Display for SyntaxTree {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.root().fmt(formatter)
    }
}

impl fmt::Debug for SyntaxTree {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
