//! Tables whose columns line up on a terminal, whatever the script.

use super::printable;
use std::fmt;
use unicode_width::UnicodeWidthStr;

/// A longer cell pushes the rest of its row aside, so that it does not widen every other row.
const WIDEST_COLUMN: usize = 160;

/// Rows of text under headings. `Display` lines them up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
    omitted: usize,
}

impl Table {
    /// One for each column.
    pub fn headings(&self) -> &[String] {
        &self.headings
    }

    /// The rows, each with a cell for each column.
    pub fn rows(&self) -> &[Vec<String>] {
        &self.rows
    }

    /// How many further rows were not kept, because a search made too many.
    pub fn omitted(&self) -> usize {
        self.omitted
    }

    #[doc(hidden)]
    pub fn new(headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let headings = headings.into_iter().map(Into::into).collect();
        Self { headings, rows: Vec::new(), omitted: 0 }
    }

    #[doc(hidden)]
    pub fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        let row = Vec::from_iter(cells);
        debug_assert_eq!(row.len(), self.headings.len());
        self.rows.push(row);
    }

    pub(crate) fn omit(&mut self) {
        self.omitted += 1;
    }

    fn widths(&self) -> Vec<usize> {
        let mut widths = vec![0; self.headings.len()];
        for row in self.rows.iter().chain([&self.headings]) {
            for (widest, cell) in widths.iter_mut().zip(row) {
                *widest = printable(cell).width().min(WIDEST_COLUMN).max(*widest);
            }
        }
        widths
    }
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let widths = self.widths();
        let rule = Vec::from_iter(widths.iter().map(|&width| "─".repeat(width)));
        for row in [&self.headings, &rule].into_iter().chain(&self.rows) {
            let mut line = String::new();
            for (cell, width) in row.iter().zip(&widths) {
                let cell = printable(cell);
                line.push_str(&cell);
                line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width()) + 2));
            }
            writeln!(formatter, "{}", line.trim_end())?;
        }
        match self.omitted {
            0 => Ok(()),
            omitted => writeln!(formatter, "… and {omitted} more"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_by_width_on_screen() {
        let mut table = Table::new(["a", "b"]);
        for cell in ["имя", "名前", "e\u{301}", "\n"] {
            table.push([cell.into(), "|".into()]);
        }
        let expected = "a     b\n────  ─\nимя   |\n名前  |\ne\u{301}     |\n\\n    |\n";
        assert_eq!(table.to_string(), expected);
    }
}
