//! The tables as constants, whose cells are byte strings.

use super::cells::Writer;
use super::syntax::number;
use super::{Emitter, no_lints};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use rightmost_automata::support::vec_of;
use rightmost_automata::tables::ranks;
use rightmost_runtime::__private::v1 as rt;

impl Emitter<'_> {
    pub(super) fn tables(&self) -> TokenStream {
        let mut writer = Writer::new(self.target);
        let (tables, repairs) =
            (writer.tables(&self.tables.view()), writer.repairs(&self.tables.repairs.view()));
        let symbols = (self.values.is_none() || self.tables.forks.is_some()).then(|| {
            let names = vec_of(self.grammar.names());
            let count = number(names.len());
            quote!(static __SYMBOLS: [&str; #count] = [#(#names),*];)
        });
        let ranks = self.tables.forks.is_some().then(|| ranks(&self.analysis.specification));
        let glr = ranks.as_ref().and_then(|ranks| self.tables.glr_view(ranks, &[]));
        let glr = glr.map(|glr| writer.glr(&glr));
        let decisions = self.tables.decisions_view().map(|decisions| writer.decisions(decisions));
        let (lints, statics) = (no_lints(), writer.statics);
        quote! {
            #lints
            const __TABLES: __rt::Tables<'static> = #tables;
            #lints
            const __REPAIRS: __rt::Repairs<'static> = #repairs;
            #glr
            #decisions
            #symbols
            #statics
        }
    }
}

impl Writer {
    fn tables(&mut self, tables: &rt::Tables) -> TokenStream {
        let [states, rules, terminals] =
            [tables.states, tables.rules, tables.terminals].map(Literal::u32_unsuffixed);
        let (actions, gotos) =
            (self.matrix("ACTION", &tables.actions), self.matrix("GOTO", &tables.gotos));
        let rule_lefts = self.cells("RULE_LEFTS", tables.rule_lefts);
        let rule_lengths = self.cells("RULE_LENGTHS", tables.rule_lengths);
        let symbols = self.cells("STATE_SYMBOLS", tables.symbols);
        let error = tables.error.map_or(quote!(__rt::None), |error| {
            let error = Literal::u32_unsuffixed(error.0);
            quote!(__rt::Some(__rt::Terminal(#error)))
        });
        let (may_loop, vocabulary) = (tables.may_loop, self.vocabulary(&tables.vocabulary));
        quote!(__rt::Tables {
            states: #states,
            rules: #rules,
            terminals: #terminals,
            actions: #actions,
            gotos: #gotos,
            rule_lefts: #rule_lefts,
            rule_lengths: #rule_lengths,
            symbols: #symbols,
            error: #error,
            may_loop: #may_loop,
            vocabulary: #vocabulary,
        })
    }

    fn glr(&mut self, glr: &rt::GlrTables) -> TokenStream {
        let (forks, moves) = (self.matrix("FORK", &glr.forks), self.lists("MOVES", glr.moves));
        let (ranks, lints) = (self.cells("RANKS", glr.ranks), no_lints());
        quote! {
            #lints
            #[inline(always)]
            fn __glr() -> &'static __rt::GlrTables<'static> {
                &const {
                    __rt::GlrTables {
                        lr: __TABLES,
                        forks: #forks,
                        moves: #moves,
                        ranks: #ranks,
                        names: &__SYMBOLS,
                    }
                }
            }
        }
    }

    fn decisions(&mut self, rt::Decisions(matrix): rt::Decisions) -> TokenStream {
        let (lints, matrix) = (no_lints(), self.matrix("DECISION", &matrix));
        quote! {
            #lints
            #[inline(always)]
            fn __decisions() -> __rt::Option<&'static __rt::Decisions<'static>> {
                __rt::Some(&const { __rt::Decisions(#matrix) })
            }
        }
    }

    fn vocabulary(&mut self, vocabulary: &rt::Vocabulary) -> TokenStream {
        let rt::Vocabulary { names, labels, phrases, .. } = vocabulary;
        let closers = self.cells("CLOSERS", vocabulary.closers);
        let phrase_terminals = self.lists("PHRASE_TERMINALS", vocabulary.phrase_terminals);
        let phrase_states = self.lists("PHRASE_STATES", vocabulary.phrase_states);
        quote!(__rt::Vocabulary {
            names: #names,
            labels: #labels,
            closers: #closers,
            phrases: #phrases,
            phrase_terminals: #phrase_terminals,
            phrase_states: #phrase_states,
        })
    }

    fn repairs(&mut self, repairs: &rt::Repairs) -> TokenStream {
        let penalties = self.cells("PENALTIES", repairs.penalties);
        let (exits, ways) = (self.lists("EXITS", repairs.exits), self.lists("WAYS", repairs.ways));
        quote!(__rt::Repairs { penalties: #penalties, exits: #exits, ways: #ways })
    }

    fn matrix(&mut self, name: &str, matrix: &rt::Matrix) -> TokenStream {
        let mut part = |part: &str, cells| self.cells(&format!("{name}_{part}"), cells);
        match *matrix {
            rt::Matrix::Dense { cells, row_stride, column_stride } => {
                let (cells, row, column) =
                    (part("CELLS", cells), number(row_stride), number(column_stride));
                quote!(__rt::Matrix::Dense { cells: #cells, row_stride: #row, column_stride: #column })
            }
            rt::Matrix::Packed { bases, defaults, pairs } => {
                let (bases, defaults) = (part("BASES", bases), part("DEFAULTS", defaults));
                let pairs = part("PAIRS", pairs);
                quote!(__rt::Matrix::Packed { bases: #bases, defaults: #defaults, pairs: #pairs })
            }
        }
    }
}
