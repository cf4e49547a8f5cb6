//! Runs contestants in turn, round after round, and keeps the best time of each.
//!
//! `CASES` and `CONTESTANTS` in the environment narrow a run to the names that contain one of
//! their comma-separated words; `ROUNDS` overrides the number of rounds.

use crate::process::measure;
use anyhow::{Context, Result, ensure};
use cpu_time::ThreadTime;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

/// Whether the user asked for this case.
pub fn wanted(case: &str) -> bool {
    selected("CASES", case)
}

fn selected(variable: &str, name: &str) -> bool {
    let words = std::env::var(variable).unwrap_or_default().to_lowercase();
    words.split(',').any(|word| name.to_lowercase().contains(word.trim()))
}

/// Fails if a contestant fails, or if two checksums differ in any round.
pub fn race<'a>(
    rounds: usize,
    contestants: impl IntoIterator<Item = Contestant<'a>>,
) -> Result<Results> {
    let rounds = std::env::var("ROUNDS").map_or(Ok(rounds), |text| text.parse())?;
    let mut contestants = Vec::from_iter(contestants);
    contestants.retain(|contestant| selected("CONTESTANTS", &contestant.name));
    let mut results = Results(Vec::new());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..rounds {
        for Contestant { name, run } in &mut contestants {
            results.record(name, run().with_context(|| format!("{name} failed"))?)?;
        }
        // So that none always inherits the heap and the caches of the same neighbour.
        random.shuffle(&mut contestants);
    }
    Ok(results)
}

/// One run of one contestant.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub time: Duration,
    /// The most bytes resident, if the run was a process of its own.
    pub memory: Option<u64>,
    /// A digest of the result, if it is one that the other contestants must match.
    pub checksum: Option<u64>,
}

impl Sample {
    pub fn seconds(&self) -> f64 {
        self.time.as_secs_f64()
    }
}

pub struct Contestant<'a> {
    name: String,
    run: Box<dyn FnMut() -> Result<Sample> + 'a>,
}

impl<'a> Contestant<'a> {
    /// A contestant that measures itself.
    pub fn new(name: &str, run: impl FnMut() -> Result<Sample> + 'a) -> Self {
        Self { name: name.into(), run: Box::new(run) }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Times `work`. Its result is digested and dropped off the clock.
    pub fn function<T>(
        name: &str,
        mut work: impl FnMut() -> Result<T> + 'a,
        digest: impl Fn(&T) -> Option<u64> + 'a,
    ) -> Self {
        Self::new(name, move || {
            let start = ThreadTime::now();
            let result = black_box(work());
            let time = start.elapsed();
            Ok(Sample { time, memory: None, checksum: digest(&result?) })
        })
    }

    /// Times a parser that gives `None` for an input that it refuses. Whatever `parse` has captured,
    /// such as a compiled lexer, was set up off the clock.
    pub fn parser<T: 'a>(
        name: &str,
        parse: impl Fn() -> Option<T> + 'a,
        digest: fn(&T) -> u64,
    ) -> Self {
        let work = move || parse().context("the input was refused");
        Self::function(name, work, move |value| Some(digest(value)))
    }

    /// Times a whole process.
    pub fn command(name: &str, mut command: Command) -> Self {
        Self::new(name, move || Ok(measure(&mut command)?.into()))
    }

    /// A process that stays up between rounds, as warm as a function is. For each line that it
    /// reads it does its work once, and prints its nanoseconds and its checksum.
    pub fn server(name: &str, mut command: Command) -> Result<Self> {
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
        let mut requests = child.stdin.take().context("no standard input")?;
        let mut replies = BufReader::new(child.stdout.take().context("no output")?).lines();
        Ok(Self::new(name, move || {
            writeln!(requests)?;
            let reply = replies.next().context("the process ended")??;
            let (time, checksum) = reply.split_once(' ').context("malformed reply")?;
            let time = Duration::from_nanos(time.parse()?);
            Ok(Sample { time, memory: None, checksum: Some(checksum.parse()?) })
        }))
    }
}

/// The best sample of each contestant that ran, in their order.
pub struct Results(Vec<(String, Sample)>);

impl Results {
    pub fn get(&self, name: &str) -> Option<Sample> {
        self.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Sample)> {
        self.0.iter().map(|(name, sample)| (name.as_str(), *sample))
    }

    /// A contestant's time as a table shows it; nothing if it did not run.
    pub fn time(&self, name: &str) -> String {
        self.get(name).map(|sample| crate::time(sample.time)).unwrap_or_default()
    }

    /// The time of one contestant over that of another, if both ran.
    pub fn ratio(&self, numerator: &str, denominator: &str) -> Option<f64> {
        Some(self.get(numerator)?.seconds() / self.get(denominator)?.seconds())
    }

    fn record(&mut self, name: &str, sample: Sample) -> Result<()> {
        for (other, earlier) in self.iter() {
            if let (Some(expected), Some(found)) = (earlier.checksum, sample.checksum) {
                ensure!(expected == found, "{name} gives {found}, but {other} gives {expected}");
            }
        }
        match self.0.iter_mut().find(|entry| entry.0 == name) {
            Some((_, best)) if sample.time < best.time => *best = sample,
            Some(_) => {}
            None => self.0.push((name.into(), sample)),
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scripted(name: &str, milliseconds: [u64; 3], checksum: u64) -> Contestant<'static> {
        let mut times = milliseconds.into_iter().map(Duration::from_millis).cycle();
        let checksum = Some(checksum);
        Contestant::new(name, move || {
            Ok(Sample { time: times.next().unwrap(), memory: None, checksum })
        })
    }

    #[test]
    fn the_best_times_are_compared() {
        let results = race(3, [scripted("a", [9, 4, 6], 1), scripted("b", [2, 8, 3], 1)]).unwrap();
        assert_eq!(results.ratio("a", "b"), Some(2.0));
    }

    #[test]
    fn unequal_results_fail_the_race() {
        let error = race(3, [scripted("a", [1; 3], 1), scripted("b", [1; 3], 2)]).err().unwrap();
        assert_eq!(error.to_string(), "b gives 2, but a gives 1");
    }
}
