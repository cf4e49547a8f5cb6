//! What parsers made by Rightmost link against. Use it through the `rightmost` crate.
#![no_std]

extern crate alloc;

mod adapter;
mod cactus;
mod cells;
mod driver;
mod error;
mod glr;
mod index;
mod kinds;
mod lalrpop;
mod layout;
mod lexer;
mod machine;
mod memo;
mod notes;
mod operators;
mod push;
mod recovery;
mod source;
mod stack;
mod stream;
#[cfg(feature = "tree")]
#[doc(hidden)]
pub mod syntax;
mod tables;
mod tokens;
mod tree;
mod trial;
mod values;
mod vocabulary;

pub use adapter::{Adapter, Lexed, Lexer};
pub use error::{BoxedError, Error, ErrorKind, Position, Recovery, Repair, SyntaxError};
pub use glr::{Forest, ForestNode, Reading, TreeCount};
pub use operators::{Fixity, OperatorClash, group_operators};
pub use push::PushParser;
pub use recovery::Recovered;
pub use stream::IntoToken;
pub use tree::{Node, Tree};

#[doc(hidden)]
pub mod __private {
    pub use crate::error::refusal;
    pub use crate::glr::Derivations;

    /// All that generated code uses. Users commit that code, so this module may only grow: a change
    /// to a signature, a field or the meaning of a table goes into a `v2` beside it.
    pub mod v1 {
        pub use crate::Forest;
        pub use crate::adapter::Adapted;
        pub use crate::cells::{Cells, Lists, Matrix};
        pub use crate::driver::Actions;
        pub use crate::error::{Rewording, word_before};
        pub use crate::glr::{
            Chooser, Decisions, GlrMachine, GlrTables, Move, WithLookahead, WithoutGlr,
        };
        pub use crate::kinds::Kinds;
        pub use crate::layout::{Blocks, HereDocument, Layout, LayoutTables, Role, WithLayout};
        pub use crate::lexer::*;
        pub use crate::machine::Machine;
        pub use crate::notes::Note;
        pub use crate::push::Pushed;
        pub use crate::recovery::{Input, Repairs};
        pub use crate::source::*;
        pub use crate::stack::Handle;
        pub use crate::stream::Stream;
        pub use crate::tables::*;
        pub use crate::tokens::tokens;
        pub use crate::tree::TreeBuilder;
        pub use crate::values::*;
        pub use crate::vocabulary::Vocabulary;
        pub use crate::{BoxedError, Error, IntoToken, PushParser, Recovered, SyntaxError, Tree};
        pub use alloc::{string::String, vec, vec::Vec};
        pub use core::clone::Clone;
        pub use core::default::Default;
        pub use core::iter::{IntoIterator, Iterator};
        pub use core::marker::PhantomData;
        pub use core::mem::ManuallyDrop;
        pub use core::ops::{Drop, Range};
        pub use core::option::Option::{self, None, Some};
        pub use core::result::Result::{self, Err, Ok};

        #[cfg(feature = "tree")]
        pub mod tree {
            pub use crate::syntax::internal::*;
        }

        pub mod lalrpop {
            pub use crate::lalrpop::*;
            pub use core::fmt;
        }
    }
}
