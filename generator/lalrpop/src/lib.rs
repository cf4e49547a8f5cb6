//! Builds LALRPOP's grammars with Rightmost. These lines of Cargo.toml are the whole switch:
//!
//! ```toml
//! [dependencies]
//! rightmost = { version = "0.1", default-features = false }
//!
//! [build-dependencies]
//! lalrpop = { package = "rightmost-lalrpop", version = "0.1" }
//! ```
//!
//! The grammar, build.rs, the code and the dependency on `lalrpop-util` stay as they are. The
//! version of that dependency says which LALRPOP, from 0.19 to 0.23, this one behaves as.
#![warn(missing_docs)]

mod configuration;
mod files;
mod process;

pub use configuration::Configuration;
use std::error::Error;

/// Generates the parser of each `.lalrpop` file in or below the current folder.
///
/// # Errors
///
/// If a grammar has mistakes or conflicts, or a file cannot be read or written.
pub fn process_root() -> Result<(), Box<dyn Error>> {
    Configuration::new().process_current_dir()
}

/// As [`process_root`], for the folder `src`.
///
/// # Errors
///
/// As for [`process_root`].
pub fn process_src() -> Result<(), Box<dyn Error>> {
    Configuration::new().set_in_dir("./src").process()
}

/// As [`process_root`], even where nothing has changed.
///
/// # Errors
///
/// As for [`process_root`].
#[deprecated = "use `Configuration::new().force_build(true).process_current_dir()`"]
pub fn process_root_unconditionally() -> Result<(), Box<dyn Error>> {
    Configuration::new().force_build(true).process_current_dir()
}
