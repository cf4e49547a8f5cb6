//! Generates rustemo's parser, with the table form that its documentation says is quicker.

use rustemo_compiler::{BuilderType, GeneratorTableType, ParserAlgo, Settings};

fn main() -> rustemo_compiler::Result<()> {
    println!("cargo::rerun-if-changed=grammars/local.rustemo");
    Settings::new()
        .parser_algo(ParserAlgo::GLR)
        .generator_table_type(GeneratorTableType::Arrays)
        .builder_type(BuilderType::Generic)
        .process_dir()
}
