//! Seeded random inputs. A longer one has more items at the top level and no deeper nesting.

mod conflicts;
mod json;
mod statements;

pub use conflicts::{conflicts, two_tokens};
pub use json::json;
pub use statements::statements;

use fastrand::Rng;

/// The size of the inputs whose throughput is reported, in bytes.
pub const SIZE: usize = 5_000_000;

/// Words for keys and names; some begin like keywords.
const WORDS: [&str; 16] = [
    "i",
    "x",
    "id",
    "name",
    "count",
    "index",
    "letter",
    "length",
    "element",
    "result",
    "width",
    "offset",
    "created_at",
    "user_id",
    "returned",
    "description",
];

/// Text being written, and the choices that it is made from.
struct Writer {
    text: String,
    random: Rng,
}

impl Default for Writer {
    fn default() -> Self {
        Self { text: String::new(), random: Rng::with_seed(1) }
    }
}

impl Writer {
    fn push(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    fn pick(&mut self, choices: &[&str]) -> &mut Self {
        let choice = self.random.usize(..choices.len());
        self.push(choices[choice])
    }

    fn word(&mut self) -> &mut Self {
        self.pick(&WORDS)
    }

    /// An integer of one to five digits.
    fn integer(&mut self) -> &mut Self {
        let bound = 10_u32.pow(self.random.u32(1..=5));
        let number = self.random.u32(..bound);
        self.push(&number.to_string())
    }

    fn one_in(&mut self, odds: u32) -> bool {
        self.random.u32(..odds) == 0
    }

    fn new_line(&mut self, depth: usize) -> &mut Self {
        self.push("\n").push(&"  ".repeat(depth))
    }
}
