//! A lint points at its action, and `#[allow]` reaches the actions within what it stands on.
#![deny(warnings)]

rightmost::grammar! {
    pub grammar lints;
    #[allow(unused_variables)]
    token Word -> u8 = text:r"[a-z]+" => 1;

    pub rule linted -> u8 {
        used:Word unused:Word => used, //~
        #[allow(unused_variables)] "!" unused:Word => 0,
        "?" mut same:Word => same, //~
    }
    #[allow(unused_variables)]
    pub rule allowed -> u8 { unused:Word => 0 }
}

fn main() {}
