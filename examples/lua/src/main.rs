//! `lua-example FILE…` checks the syntax of Lua files.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

fn main() -> ExitCode {
    let paths = Vec::from_iter(env::args_os().skip(1).map(PathBuf::from));
    if paths.is_empty() {
        eprintln!("usage: lua-example FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for complaint in paths.iter().flat_map(|path| check(path)) {
        status = ExitCode::FAILURE;
        if writeln!(io::stderr(), "{}\n", complaint.trim_end()).is_err() {
            break;
        }
    }
    status
}

/// All that is wrong with a file.
fn check(path: &Path) -> Vec<String> {
    let name = path.to_string_lossy();
    match fs::read(path) {
        Ok(file) => {
            let code = lua_example::code_of(&file);
            let errors = lua_example::recover(code).errors;
            errors.iter().map(|error| error.render(&name, code)).collect()
        }
        Err(error) => vec![format!("error: cannot read {name}: {error}")],
    }
}
