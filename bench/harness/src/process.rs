//! Runs child processes. One that fails is an error that carries its messages.

use crate::race::Sample;
use anyhow::{Context, Result, ensure};
use std::io::read_to_string;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use wait4::Wait4;

/// What a process used, its own children included.
#[derive(Clone, Copy, Debug)]
pub struct Usage {
    pub time: Duration,
    /// By the clock on the wall.
    pub elapsed: Duration,
    /// The most bytes resident in any one process.
    pub memory: u64,
}

impl From<Usage> for Sample {
    fn from(usage: Usage) -> Self {
        Self { time: usage.time, memory: Some(usage.memory), checksum: None }
    }
}

/// Runs a command to its end, discarding its output.
pub fn measure(command: &mut Command) -> Result<Usage> {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    let start = Instant::now();
    let mut child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
    let messages = read_to_string(child.stderr.take().context("no standard error")?)?;
    let wait4::ResUse { status, rusage } = child.wait4()?;
    ensure!(status.success(), "{command:?} failed ({status}):\n{messages}");
    Ok(Usage { time: rusage.utime + rusage.stime, elapsed: start.elapsed(), memory: rusage.maxrss })
}

/// Runs a command to its end, and returns its output.
pub fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed ({}):\n{messages}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}
