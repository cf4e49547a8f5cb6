fn main() -> anyhow::Result<()> {
    for name in ["lua53.y", "java7.y"] {
        rightmost::build::compile(harness::corpus(name)?)?;
    }
    Ok(())
}
