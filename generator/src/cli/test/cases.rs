//! A file of cases. It is kept as bytes, so that an update changes nothing but expectations.

use std::ops::Range;

pub struct Case {
    pub name: String,
    /// That of its name, from 1.
    pub line: usize,
    pub is_skipped: bool,
    pub recovers: bool,
    pub input: Range<usize>,
    /// Without the blank space around it. If there is none, the end of the divider's text.
    pub expected: Range<usize>,
    line_break: &'static str,
}

/// Why a file is not one of cases.
pub struct Malformed {
    /// From 1.
    pub line: usize,
    pub message: &'static str,
    pub help: &'static str,
}

const FORM: &str = "a case is its name between two lines of `===`, the input, a line of `---`, \
                    and what is expected";
const SUFFIX: &str = "if an input holds such lines, end each of the file's own `===` and `---` \
                      lines with one suffix, such as `|||`";

pub fn read(bytes: &[u8]) -> Result<Vec<Case>, Malformed> {
    if matches!(bytes, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) {
        return Err(malformed(0, "a file of cases cannot be in UTF-16", "save it as UTF-8"));
    }
    let mut lines = Lines::new(bytes);
    let Some(first) = lines.all().find(|&line| !lines.text(line).is_empty()) else {
        return Ok(Vec::new());
    };
    lines.suffix = after_run(lines.text(first), b'=').unwrap_or_default();
    let mut header =
        Some(lines.header(first).ok_or(malformed(first, "expected the header of a case", FORM))?);
    let mut cases = Vec::new();
    while let Some(own) = header {
        header = (own.end..lines.all().end).find_map(|line| lines.header(line));
        let end = header.as_ref().map_or(lines.all().end, |next| next.start);
        cases.push(lines.case(own.clone(), own.end..end)?);
    }
    Ok(cases)
}

/// `bytes` with new expectations for some of its cases, which are in order.
pub fn updated(bytes: &[u8], changes: &[(&Case, String)]) -> Vec<u8> {
    let (mut new, mut copied) = (Vec::new(), 0);
    for (Case { expected, line_break, .. }, text) in changes {
        new.extend(&bytes[copied..expected.start]);
        let gap = if expected.is_empty() { "\n\n" } else { "" };
        new.extend(format!("{gap}{text}").replace('\n', line_break).bytes());
        copied = expected.end;
    }
    new.extend(&bytes[copied..]);
    new
}

/// Lines are counted from 0 here.
struct Lines<'a> {
    bytes: &'a [u8],
    /// And last, the end of the file.
    starts: Vec<usize>,
    /// What follows the first `===`, and so every `===` and `---` that is not part of an input.
    suffix: &'a [u8],
}

impl<'a> Lines<'a> {
    fn new(bytes: &'a [u8]) -> Self {
        let text = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
        let mut starts = vec![bytes.len() - text.len()];
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            starts.push(starts[starts.len() - 1] + line.len());
        }
        Self { bytes, starts, suffix: b"" }
    }

    fn all(&self) -> Range<usize> {
        0..self.starts.len() - 1
    }

    fn span(&self, lines: Range<usize>) -> Range<usize> {
        self.starts[lines.start]..self.starts[lines.end]
    }

    fn text(&self, line: usize) -> &'a [u8] {
        self.bytes[self.span(line..line + 1)].trim_ascii_end()
    }

    fn is_run_of(&self, mark: u8, line: usize) -> bool {
        after_run(self.text(line), mark) == Some(self.suffix)
    }

    /// The lines of the header that starts at `first`, if one does.
    fn header(&self, first: usize) -> Option<Range<usize>> {
        let mut rest = first..self.all().end;
        rest.next().filter(|&line| self.is_run_of(b'=', line))?;
        let is_mark = |line| self.is_run_of(b'=', line) || self.is_run_of(b'-', line);
        rest.next().filter(|&name| !self.text(name).is_empty() && !is_mark(name))?;
        let last = rest.find(|&line| !self.text(line).starts_with(b":"))?;
        self.is_run_of(b'=', last).then_some(first..last + 1)
    }

    fn case(&self, header: Range<usize>, body: Range<usize>) -> Result<Case, Malformed> {
        let (name, mut is_skipped, mut recovers) = (header.start + 1, false, false);
        for line in name + 1..header.end - 1 {
            match self.text(line) {
                b":skip" => is_skipped = true,
                b":recover" => recovers = true,
                _ => {
                    return Err(malformed(
                        line,
                        "no such attribute",
                        "write `:skip` or `:recover`",
                    ));
                }
            }
        }
        let divider = self.divider(name, body.clone())?;
        let mut input = self.span(body.start..divider);
        let is_crlf = self.bytes[..input.end].ends_with(b"\r\n");
        let line_break = if is_crlf { "\r\n" } else { "\n" };
        input.end = input.start.max(input.end - line_break.len());
        let after = self.span(divider + 1..body.end);
        let text = self.bytes[after.clone()].trim_ascii_start();
        let start = match text {
            [] => self.starts[divider] + self.text(divider).len(),
            _ => after.end - text.len(),
        };
        Ok(Case {
            name: String::from_utf8_lossy(self.text(name).trim_ascii()).into(),
            line: name + 1,
            is_skipped,
            recovers,
            input,
            expected: start..start + text.trim_ascii_end().len(),
            line_break,
        })
    }

    /// The last `---`. What follows is checked, as an update would overwrite it.
    fn divider(&self, name: usize, body: Range<usize>) -> Result<usize, Malformed> {
        let last = body.clone().rfind(|&line| self.is_run_of(b'-', line));
        let last = last.ok_or(malformed(name, "this case has no line of `---`", SUFFIX))?;
        let (mut follows_divider, mut in_expectation) = (false, false);
        for line in body.filter(|&line| !self.text(line).is_empty()) {
            if self.is_run_of(b'=', line) && (in_expectation || line > last) {
                return Err(malformed(line, "this header is not complete", FORM));
            }
            if follows_divider {
                let text = self.text(line).trim_ascii();
                let begins = |with: &&str| text.starts_with(with.as_bytes());
                in_expectation = ["(", "error ", "error:", "warning "].iter().any(begins);
                if line > last && !in_expectation {
                    return Err(malformed(line, "expected a tree or errors after `---`", FORM));
                }
            }
            follows_divider = self.is_run_of(b'-', line);
        }
        Ok(last)
    }
}

/// What follows three or more of `mark`.
fn after_run(text: &[u8], mark: u8) -> Option<&[u8]> {
    let length = text.iter().take_while(|&&byte| byte == mark).count();
    (length >= 3).then(|| &text[length..])
}

fn malformed(index: usize, message: &'static str, help: &'static str) -> Malformed {
    Malformed { line: index + 1, message, help }
}
