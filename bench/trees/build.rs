//! The examples' Python and Go, with `#[tree]` added.

use std::{env, fs, path::Path};

fn main() -> anyhow::Result<()> {
    for name in ["python", "go"] {
        let original = format!("../../examples/{name}/src/{name}.lr");
        let copy = Path::new(&env::var("OUT_DIR")?).join(format!("{name}.lr"));
        let text = fs::read_to_string(&original)?.replacen("pub grammar", "#[tree] pub grammar", 1);
        if fs::read_to_string(&copy).ok().as_ref() != Some(&text) {
            fs::write(&copy, text)?;
        }
        println!("cargo::rerun-if-changed={original}");
        rightmost::build::compile(copy)?;
    }
    rightmost::build::compile("grammars/json.lr")?;
    Ok(rightmost::build::compile("grammars/lua.lr")?)
}
