//! The commonest table: a figure of Rightmost's beside a peer's, their ratio and its target.

use crate::{OURS, Results, Table, Target, ratio, size};

pub struct Comparison {
    table: Table,
    peer: &'static str,
}

impl Comparison {
    /// `peer` is the name of the other contestant in each race.
    pub fn new(title: &str, peer: &'static str) -> Self {
        Self { table: Table::new(title, &["", OURS, peer, "Ratio", "Target"]), peer }
    }

    /// Our contestant should be at least `least` times as fast as the peer.
    pub fn speed(&mut self, label: &str, results: &Results, ours: &str, least: f64) {
        let speed = results.ratio(self.peer, ours);
        let shown = speed.map(|speed| format!("{}× as fast", ratio(speed))).unwrap_or_default();
        let times = [results.time(ours), results.time(self.peer)];
        self.row(label, times, shown, Target::AtLeast(least).judge(speed));
    }

    /// Rightmost should take at most the share `most` of the peer's time.
    pub fn time(&mut self, label: &str, results: &Results, most: f64) {
        let times = [results.time(OURS), results.time(self.peer)];
        self.share(label, times, results.ratio(OURS, self.peer), most);
    }

    /// Rightmost's bytes should be at most the share `most` of the peer's.
    pub fn size(&mut self, label: &str, bytes: [u64; 2], most: f64) {
        self.share(label, bytes.map(size), Some(bytes[0] as f64 / bytes[1] as f64), most);
    }

    pub fn share(&mut self, label: &str, figures: [String; 2], share: Option<f64>, most: f64) {
        self.row(label, figures, ratio(share), Target::AtMost(most).judge(share));
    }

    /// Figures with no ratio. The verdict may be empty.
    pub fn figures(&mut self, label: &str, figures: [String; 2], verdict: String) {
        self.row(label, figures, String::new(), verdict);
    }

    pub fn print(&self) {
        self.table.print();
    }

    pub fn row(
        &mut self,
        label: &str,
        [ours, theirs]: [String; 2],
        ratio: String,
        verdict: String,
    ) {
        self.table.row([label.into(), ours, theirs, ratio, verdict]);
    }
}
