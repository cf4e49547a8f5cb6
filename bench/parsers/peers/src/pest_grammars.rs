//! pest's parsers, which give pairs for the actions to walk.

pub mod json {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammars/json.pest"]
    pub struct Grammar;
}

pub mod statements {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammars/statements.pest"]
    pub struct Grammar;
}
