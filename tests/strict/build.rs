//! Generates the files that `by_script` includes.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for name in ["bare", "bytes", "calls", "forks", "pieces"] {
        rightmost::build::compile(format!("src/grammars/{name}.rs"))?;
    }
    Ok(rightmost::build::compile("src/grammars/ranges.lr")?)
}
