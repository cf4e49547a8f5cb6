//! Generates the parser.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rightmost::build::compile("src/json.lr")?;
    Ok(())
}
