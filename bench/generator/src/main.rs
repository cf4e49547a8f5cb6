//! The generator on real grammars, beside Bison, and the growth of CYK's time.

mod cyk;
mod tables;

fn main() -> anyhow::Result<()> {
    let optimised = harness::rightmost(harness::Profile::Release)?;
    tables::report(&optimised)?;
    cyk::report(&optimised)
}
