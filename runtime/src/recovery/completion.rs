//! A short string of tokens that finishes a parse, in time linear in the depth of the stack.
//!
//! Finishing a kernel item either lowers the stack or changes its top. A shortest path through the
//! tops at one depth leads to the next lower one.

use super::Planner;
use super::stacks::{Next, StackId, Stacks};
use crate::source::Terminal;
use crate::stack::View;
use crate::tables::{Nonterminal, Shape};
use alloc::{vec, vec::Vec};

struct Route {
    /// None once the input is accepted.
    stack: Option<StackId>,
    tokens: Vec<Terminal>,
}

impl Planner<'_> {
    /// Tokens after which the end of the input is sure to be taken.
    pub fn finish(&self, stack: View) -> Option<Vec<Terminal>> {
        // The way that a conflict was settled may rule out what the items allow.
        let stacks = &mut self.stacks(stack);
        let mut stack = stacks.root;
        let tokens = self.completion(stacks, stack, usize::MAX)?;
        for &terminal in tokens.iter().chain([&Terminal::END]) {
            match stacks.take(stack, terminal) {
                Next::Shifted(next) => stack = next,
                Next::Finished => {}
                Next::Refused => return None,
            }
        }
        Some(tokens)
    }

    /// A way to finish, cut off somewhere past `enough` tokens or descents.
    pub fn completion(
        &self,
        stacks: &mut Stacks,
        stack: StackId,
        enough: usize,
    ) -> Option<Vec<Terminal>> {
        let (mut rest, mut tokens) = (Some(stacks.first(stack)), Vec::new());
        for _ in 0..enough {
            let Some(stack) = rest.filter(|_| tokens.len() < enough) else { break };
            let route = self.descend(stacks, stack)?;
            tokens.extend(route.tokens);
            rest = route.stack;
        }
        Some(tokens)
    }

    /// The shortest route to a lower stack, or to acceptance.
    fn descend(&self, stacks: &mut Stacks, from: StackId) -> Option<Route> {
        let mut open = vec![Route { stack: Some(from), tokens: Vec::new() }];
        let mut visited = Vec::new();
        loop {
            let nearest = (0..open.len()).min_by_key(|&index| open[index].tokens.len())?;
            let route = open.remove(nearest);
            let Some(stack) =
                route.stack.filter(|&stack| stacks.depth(stack) == stacks.depth(from))
            else {
                return Some(route);
            };
            if visited.contains(&stacks.top(stack)) {
                continue;
            }
            visited.push(stacks.top(stack));
            for way in self.repairs.exits.get(stacks.top(stack).0 as usize) {
                let mut way = self.repairs.ways.get(way as usize);
                let shape = Shape { left: Nonterminal(way.next()?), length: way.next()? as usize };
                let rest = way.map(Terminal);
                if rest.clone().all(|terminal| self.insertable.binary_search(&terminal).is_ok()) {
                    let stack = (shape.length > 0).then(|| stacks.reduce(stack, shape));
                    open.push(Route {
                        stack,
                        tokens: route.tokens.iter().copied().chain(rest).collect(),
                    });
                }
            }
        }
    }
}
