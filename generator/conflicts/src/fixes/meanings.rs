//! Says what a fix makes of the examples.

use super::Finder;
use super::effect::Effect;
use super::reparse::Reparsed;
use crate::ConflictId;
use rightmost_automata::lr::Action;
use rightmost_automata::support::Gather;

impl Finder<'_> {
    /// The rest of a title: how the examples are now read, and one that is no longer accepted.
    /// If none was seen to be lost, `risk` is the warning that others may be.
    pub(super) fn meanings(&self, members: &[ConflictId], effect: &Effect, risk: bool) -> String {
        let mut meanings = self.readings(members, effect);
        let mut affected = members.iter().chain(&effect.removed);
        match affected.find_map(|&id| self.loss(id, effect, id == members[0])) {
            Some(loss) => meanings.push(loss),
            None if risk => meanings.push("some inputs may become syntax errors".into()),
            None => {}
        }
        if meanings.is_empty() { String::new() } else { format!(": {}", meanings.join(", and ")) }
    }

    /// Of one example that now shifts, and of one that now reduces.
    fn readings(&self, members: &[ConflictId], effect: &Effect) -> Vec<String> {
        let mut readings: Vec<(bool, String)> = Vec::new();
        for &id in members {
            let Some(&Reparsed::Means(kept)) = effect.reparsed.get(&id) else { continue };
            let explanation = &self.report.conflicts[id];
            let shifts = matches!(explanation.examples[kept].action, Action::Shift(_));
            if readings.iter().all(|&(earlier, _)| earlier != shifts) {
                let by_number = format!("the {} reading wins", ["first", "second"][kept]);
                let by_number = (id == members[0]).then_some(by_number);
                let reading = self.wording.meaning(explanation, kept).or(by_number);
                readings.extend(reading.map(|reading| (shifts, reading)));
            }
        }
        readings.into_iter().map(|(_, reading)| reading).gather()
    }

    fn loss(&self, id: ConflictId, effect: &Effect, is_shown: bool) -> Option<String> {
        let lost = match *effect.reparsed.get(&id)? {
            Reparsed::Means(_) => return None,
            Reparsed::Loses(example) => example,
            Reparsed::LosesAll => 0,
        };
        let ordinal = ["first", "second"].get(lost).filter(|_| is_shown);
        let quoted = self.wording.quoted(&self.report.conflicts[id].examples[lost]);
        let input = quoted.or(ordinal.map(|ordinal| format!("the {ordinal} input")));
        Some(format!("{} becomes a syntax error", input.unwrap_or("some other input".into())))
    }
}
