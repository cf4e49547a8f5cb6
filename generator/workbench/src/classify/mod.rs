//! The classes that a grammar belongs to, each with the reason why or why not.
//!
//! The answers are about the bare rules: precedence and preferences are left out.

mod ambiguity;
mod chomsky;
mod language;
mod parsing;

use super::Budget;
use rightmost_automata::grammar::{Grammar, ParseTree};

/// Something that a grammar or its language may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Property {
    /// Any grammar is.
    Type0,
    /// No rule shortens, but for an empty one of a start that no right side uses.
    ContextSensitive,
    /// Each rule is `αAγ → αβγ` with a `β` that is not empty, but for that same empty one.
    StrictlyContextSensitive,
    /// Each left side is one nonterminal.
    ContextFree,
    /// Only terminals come before a rule's last symbol.
    RightLinear,
    /// The LL(1) table has no conflict.
    Ll1,
    /// The LR(0) table has no conflict.
    Lr0,
    /// The SLR(1) table has no conflict.
    Slr1,
    /// The SLR(2) table has no conflict.
    Slr2,
    /// The SLR(3) table has no conflict.
    Slr3,
    /// The LALR(1) table has no conflict.
    Lalr1,
    /// The canonical LR(1) table has no conflict.
    Lr1,
    /// The canonical LR(2) table has no conflict.
    Lr2,
    /// The canonical LR(3) table has no conflict.
    Lr3,
    /// Some sentence has two trees.
    Ambiguous,
    /// The first start has no sentence.
    EmptyLanguage,
    /// The first start has finitely many sentences.
    FiniteLanguage,
}

impl Property {
    /// As a textbook writes it: `context-free`, `LALR(1)`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Type0 => "type-0",
            Self::ContextSensitive => "context-sensitive",
            Self::StrictlyContextSensitive => "αAγ → αβγ",
            Self::ContextFree => "context-free",
            Self::RightLinear => "right-linear",
            Self::Ll1 => "LL(1)",
            Self::Lr0 => "LR(0)",
            Self::Slr1 => "SLR(1)",
            Self::Slr2 => "SLR(2)",
            Self::Slr3 => "SLR(3)",
            Self::Lalr1 => "LALR(1)",
            Self::Lr1 => "LR(1)",
            Self::Lr2 => "LR(2)",
            Self::Lr3 => "LR(3)",
            Self::Ambiguous => "ambiguous",
            Self::EmptyLanguage => "empty language",
            Self::FiniteLanguage => "finite language",
        }
    }
}

/// Whether one [`Property`] holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// What was asked.
    pub property: Property,
    /// None where it is undecided.
    pub holds: Option<bool>,
    /// Why. Only a "yes" may come without one.
    pub reason: String,
}

/// All that [`classify`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Classification {
    /// One for each [`Property`], in order.
    pub findings: Vec<Finding>,
    /// Two trees of one sentence, if the grammar was proved ambiguous.
    pub ambiguity: Option<[ParseTree; 2]>,
}

impl Classification {
    /// Whether the property holds, or none where that is undecided.
    pub fn holds(&self, property: Property) -> Option<bool> {
        self.findings.iter().find(|finding| finding.property == property)?.holds
    }
}

/// Decides every [`Property`] that it can. Each search has the whole of `budget`.
pub fn classify(grammar: &Grammar, budget: Budget) -> Classification {
    let mut classification = parsing::classify(grammar, budget);
    classification.findings.extend(chomsky::findings(grammar));
    classification.findings.extend(language::findings(grammar, budget));
    classification.findings.sort_by_key(|finding| finding.property);
    classification
}

impl Property {
    fn because(self, holds: Option<bool>, reason: impl Into<String>) -> Finding {
        Finding { property: self, holds, reason: reason.into() }
    }

    /// It holds unless there is an objection.
    fn unless(self, objection: Option<String>) -> Finding {
        self.because(Some(objection.is_none()), objection.unwrap_or_default())
    }
}
