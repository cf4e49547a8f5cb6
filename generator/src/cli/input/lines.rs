//! Cuts an input into lines as it arrives, so that a person or a program can converse.

use super::{Input, Tokenizer};
use rightmost_automata::source::Encoding;
use std::io::{self, BufRead};
use std::path::Path;

impl Tokenizer {
    /// Each line, decoded and without its line break.
    pub fn lines(
        &self,
        name: &Path,
        mut reader: impl BufRead,
    ) -> io::Result<impl Iterator<Item = io::Result<Input>>> {
        let encoding = self.declared(reader.fill_buf()?);
        let (feed, carriage_return): (&[u8], &[u8]) = match encoding {
            Some(Encoding::Utf16Le) => (b"\n\0", b"\r\0"),
            Some(Encoding::Utf16Be) => (b"\0\n", b"\0\r"),
            _ => (b"\n", b"\r"),
        };
        let lines = std::iter::from_fn(move || read_line(&mut reader, feed).transpose());
        Ok(lines.map(move |line| {
            let mut line = line?;
            for ending in [feed, carriage_return] {
                line.truncate(line.strip_suffix(ending).unwrap_or(&line).len());
            }
            let line = Input::new(name, line);
            Ok(match encoding {
                Some(encoding) => line.decoded_from(encoding),
                None => self.decode(line),
            })
        }))
    }
}

/// Up to and with the next code unit that is `feed`. None at the end of the input.
fn read_line(reader: &mut impl BufRead, feed: &[u8]) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    while reader.read_until(feed[feed.len() - 1], &mut line)? > 0 {
        if line.len() % feed.len() == 0 && line.ends_with(feed) {
            break;
        }
    }
    Ok(Some(line).filter(|line| !line.is_empty()))
}
