//! The code of the DFA's states.
//!
//! Every piece of it ends in a jump: `break '__token` with a terminal, `continue '__scanner` after
//! a skip, `break '__scanner` to leave the token to the scanner, or to another state.

use super::bytes::{self, ByteSets};
use super::flow::{self, Jump, Node, NodeId};
use super::plan::Plan;
use super::punctuation::Punctuation;
use super::{hooks, keywords, number};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use rightmost_automata::grammar::Terminal;
use rightmost_automata::lexer::DfaState;
use rightmost_automata::specification::lexicon::{ModeId, Pattern, PatternId, Transition};
use rightmost_automata::support::{Arrange, Id, IdVec, vec_of};
use rightmost_lowering::code::Code;
use std::cmp::Reverse;
use syn::Lifetime;

/// Code nests no deeper than this, which spares the stacks of whatever reads it.
const DEEPEST: usize = 32;

const LARGE_SET: usize = 8;
const MOST_TESTED_IN_TURN: usize = 3;

/// The body of the block `'__token`, which reads from `__at` and sets `__start`.
pub fn direct_code(plan: &Plan, code: &Code) -> TokenStream {
    let mut sets = ByteSets::default();
    let mut modes = vec_of(plan.dfa.starts.entries().map(|(mode, &start)| {
        let (blanks, punctuation) = (plan.blanks(mode), Punctuation::new(plan, mode));
        let settled = vec_of(punctuation.settled().chain(blanks.iter().copied()));
        let nodes = &flow::arrange(plan, start, &settled);
        let (blanks, punctuation, sets) = (sets.blanks(&blanks), punctuation.look_up(), &mut sets);
        let mut writer =
            Writer { plan, code, mode, nodes, sets, labelled: Vec::new(), reached: Vec::new() };
        let table = keywords::table(&writer.keyword_table(), &plan.keywords[mode]);
        let states = writer.node(NodeId::START, 0);
        quote!(#table #blanks __start = __at; #punctuation #states)
    }));
    let tables = sets.tables();
    let main = modes.remove(ModeId::MAIN.index());
    if modes.is_empty() {
        return quote!(#tables #main);
    }
    let numbers = plan.dfa.starts.ids().skip(1).map(number);
    quote!(#tables match self.scanner.mode() { #(#numbers => { #modes })* _ => { #main } })
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    code: &'a Code,
    mode: ModeId,
    nodes: &'a IdVec<NodeId, Node>,
    sets: &'a mut ByteSets,
    /// The joins met so far, and whether each has a block to break out of.
    labelled: Vec<(NodeId, bool)>,
    /// Those that some code breaks to: at the greatest depth none may be left.
    reached: Vec<NodeId>,
}

impl Writer<'_> {
    fn node(&mut self, id: NodeId, depth: usize) -> TokenStream {
        if depth > DEEPEST {
            return quote!(break '__scanner;);
        }
        let node = &self.nodes[id];
        let room = node.joins.len().min(DEEPEST - depth);
        self.labelled.extend(node.joins.iter().enumerate().map(|(at, &join)| (join, at < room)));
        let run = self.sets.run(&node.run);
        let mut code = self.dispatch(id, depth + room + 1);
        for (inside, &join) in node.joins[..room].iter().enumerate() {
            if !self.reached.contains(&join) {
                continue;
            }
            let (label, after) = (label("to", join), self.node(join, depth + room - inside));
            code = quote!(#label: { #code } #after);
        }
        let label = label("again", id);
        if node.is_loop { quote!(#label: loop { #run #code }) } else { quote!(#run #code) }
    }

    fn dispatch(&mut self, id: NodeId, depth: usize) -> TokenStream {
        let node = &self.nodes[id];
        let (wide, stop) = (self.wide_dispatch(id, depth), self.stop(node.state));
        // A conditional branch is predicted better than a jump through a table, so the large sets,
        // which start names and numbers, are tested in turn before the others.
        let mut branches = vec_of(&node.branches);
        branches.arrange_by(|(bytes, _)| Reverse(bytes.len()));
        let mut arms = vec_of(branches.iter().enumerate().map(|(rank, (bytes, jump))| {
            let pattern = match rank < MOST_TESTED_IN_TURN && bytes.len() >= LARGE_SET {
                true => self.sets.guarded_arm(bytes),
                false => bytes::spelled_out(bytes),
            };
            let jump = self.jump(*jump, depth);
            quote!(#pattern => { __at += 1; #jump })
        }));
        if id == NodeId::START {
            arms.push(quote!(None if __start == __bytes.len() => break '__token 0,));
        }
        if arms.is_empty() {
            quote!(#wide #stop)
        } else {
            quote!(match __bytes.get(__at) { #(#arms)* _ => { #wide #stop } })
        }
    }

    /// A statement that follows characters beyond ASCII, and falls through if the token ends there.
    fn wide_dispatch(&mut self, id: NodeId, depth: usize) -> Option<TokenStream> {
        let branches = Some(&self.nodes[id].wide_branches).filter(|each| !each.is_empty())?;
        let arms = branches.iter().map(|&(ref classes, jump)| {
            let (classes, mut onward) =
                (classes.iter().copied().map(number), self.jump(jump, depth + 1));
            if jump == Jump::Back(id) {
                onward = quote!(if let Some(..128) = __bytes.get(__at) { #onward });
            }
            quote!(Some((#(#classes)|*, __end)) => { __at = __end; #onward })
        });
        Some(quote! {
            while let Some(128..) = __bytes.get(__at) {
                match __LEXER.dfa.read_beyond_ascii(__bytes, __at) { #(#arms)* _ => break }
            }
        })
    }

    fn jump(&mut self, jump: Jump, depth: usize) -> TokenStream {
        match jump {
            Jump::Scanner => quote!(break '__scanner;),
            Jump::Back(target) => {
                let label = label("again", target);
                quote!(continue #label;)
            }
            Jump::Forward(target) => match self.labelled.iter().find(|(join, _)| *join == target) {
                Some((_, true)) => {
                    self.reached.push(target);
                    let label = label("to", target);
                    quote!(break #label;)
                }
                Some((_, false)) => quote!(break '__scanner;),
                None => self.node(target, depth),
            },
        }
    }

    /// What happens where no byte leads on from `state`.
    fn stop(&self, state: DfaState) -> TokenStream {
        let lexicon = &self.plan.lexer.lexicon;
        let mut code = TokenStream::new();
        if self.plan.keyword_states.contains(state) && !self.plan.keywords[self.mode].is_empty() {
            let table = self.keyword_table();
            let find = |otherwise| quote!(#table.find(__bytes, __start, __at, #otherwise));
            if let Some(name) = self.plan.plain_terminal(state) {
                let terminal = find(number(name));
                return quote!(break '__token #terminal;);
            }
            let keyword = find(number(Terminal::END));
            let competes =
                lexicon.contextual.then(|| quote!(&&__context.can_take(__rt::Terminal(__keyword))));
            code.extend(quote! {
                let __keyword = #keyword;
                if __keyword != 0 #competes { break '__token __keyword; }
            });
        }
        for &pattern in &self.plan.dfa.matches[state] {
            let take = self.take(pattern);
            if !lexicon.may_give_way(pattern) {
                return quote!(#code #take);
            }
            let terminal =
                lexicon.patterns[pattern].terminal.filter(|_| lexicon.is_conditional(pattern));
            let fits =
                terminal.map(number).map(|it| quote!(__context.can_take(__rt::Terminal(#it))));
            let guard = self.plan.lexer.probes.numbers[pattern].0.map(|guard| self.call(guard));
            let conditions = fits.into_iter().chain(guard.map(|call| quote!(#call.is_some())));
            code.extend(quote!(if #(#conditions)&&* { #take }));
        }
        quote!(#code break '__scanner;)
    }

    fn take(&self, pattern: PatternId) -> TokenStream {
        let lexer = self.plan.lexer;
        let Pattern { terminal, transition, .. } = lexer.lexicon.patterns[pattern];
        // The scanner notices if the input ends before such a skip does.
        if let (None, Some(Transition::Push(_))) = (terminal, transition) {
            return quote!(break '__scanner;);
        }
        let change = transition.map(|transition| {
            let (change, mode) = match transition {
                Transition::Push(mode) => (quote!(Push), Some(number(mode))),
                Transition::Pop => (quote!(Pop), None),
                Transition::Switch(mode) => (quote!(Switch), Some(number(mode))),
            };
            let mode = mode.into_iter();
            quote!(self.scanner.change_mode_at(__start, __rt::ModeChange::#change #((#mode))*);)
        });
        let finish = lexer.probes.numbers[pattern].1.map(|hook| {
            let call = self.call(hook);
            quote! {
                let Some(__end) = #call else { break '__scanner };
                __at = __end;
            }
        });
        match terminal.map(number) {
            Some(terminal) => quote!(#finish #change break '__token #terminal;),
            None => quote!(#finish #change continue '__scanner;),
        }
    }

    fn call(&self, hook: u32) -> TokenStream {
        hooks::call(self.plan.lexer, self.code, hook, &quote!(__start), &quote!(__at))
    }

    fn keyword_table(&self) -> Ident {
        format_ident!("__KEYWORDS_{}", self.mode.index())
    }
}

fn label(purpose: &str, node: NodeId) -> Lifetime {
    Lifetime::new(&format!("'__{purpose}_{}", node.index()), Span::call_site())
}
