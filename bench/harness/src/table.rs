//! Markdown tables, with each measured ratio beside its target.

use std::time::Duration;

pub struct Table {
    title: String,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(title: &str, headings: &[&str]) -> Self {
        let headings = headings.iter().map(|&heading| heading.into()).collect();
        Self { title: title.into(), rows: vec![headings] }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }

    /// Prints nothing if every row was filtered out.
    pub fn print(&self) {
        let [headings, rows @ ..] = &self.rows[..] else { return };
        if !rows.is_empty() {
            println!("### {}\n\n| {} |", self.title, headings.join(" | "));
            println!("|---|{}", "--:|".repeat(headings.len() - 1));
            rows.iter().for_each(|row| println!("| {} |", row.join(" | ")));
            println!();
        }
    }
}

/// What a figure should be.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
}

impl Target {
    /// The target and whether `figure` meets it; nothing if it was not measured.
    pub fn judge(self, figure: impl Into<Option<f64>>) -> String {
        let Some(figure) = figure.into() else { return String::new() };
        let (sign, bound, met) = match self {
            Self::AtLeast(bound) => ('≥', bound, figure >= bound),
            Self::AtMost(bound) => ('≤', bound, figure <= bound),
        };
        format!("{sign} {bound}, {}", if met { "met" } else { "**missed**" })
    }
}

/// A ratio to about three figures; nothing if it was not measured.
pub fn ratio(ratio: impl Into<Option<f64>>) -> String {
    match ratio.into() {
        None => String::new(),
        Some(ratio @ 100.0..) => format!("{ratio:.0}"),
        Some(ratio @ 10.0..) => format!("{ratio:.1}"),
        Some(ratio @ 0.1..) => format!("{ratio:.2}"),
        Some(ratio) => format!("{ratio:.3}"),
    }
}

pub fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{} s", ratio(seconds)),
        seconds => format!("{} ms", ratio(seconds * 1e3)),
    }
}

pub fn size(bytes: u64) -> String {
    match bytes as f64 {
        bytes @ 1e6.. => format!("{} MB", ratio(bytes / 1e6)),
        bytes => format!("{} kB", ratio(bytes / 1e3)),
    }
}
