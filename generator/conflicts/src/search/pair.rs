//! Two parsers that take different actions on one stack, and are then fed the same tokens.
//!
//! If both accept, the sentence is ambiguous. The search is a weighted A* for the shortest whole
//! sentence. The next token is not chosen until both parsers are ready to read it: until then a set
//! stands for it, which each reduction narrows. Parsers that have come to agree move as one, so the
//! same action given twice is a search for any sentence with that action.

use super::distances::{Cost, NEVER, TOKEN};

use super::queue::Queue;

use super::{DEEPEST, Searcher, Strategy};
use rightmost_automata::grammar::{RuleId, Terminal};
use rightmost_automata::lr::search::{Budget, StackId, Tokens};
use rightmost_automata::lr::{Action, StateId};
use rightmost_automata::support::{FastMap, FastSet, IdVec, define_id, vec_of};

/// Parsers that agree nearly always get to the end, so they go ahead of others that are as cheap.
const HEAD_START: Cost = TOKEN / 2;
const COST_OF_A_VISIT: Cost = 4 * TOKEN;

pub struct Query<'a> {
    /// The top of the stack at the conflict, from the bottom up.
    pub stack: &'a [StateId],
    /// The actions that the two parsers may start with.
    pub pairs: &'a [[Action; 2]],
    /// The tokens that must come next.
    pub script: &'a [Terminal],
    pub goal: Goal,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Goal {
    /// Both parsers accept.
    Accept,
    /// Both have read the script.
    Script,
}

/// How the parsers reached the goal.
pub struct Run {
    /// As much of the stack at the conflict as they came to see; all of it if they accepted.
    pub stack: Vec<StateId>,
    pub actions: [Action; 2],
    /// The token after the conflict.
    pub first_token: Terminal,
    pub reductions: [Vec<RuleId>; 2],
}

impl<'a> Searcher<'a> {
    /// The first run to the goal that `complete` makes something of.
    pub(super) fn run<T>(
        &mut self,
        query: &Query,
        budget: &mut Budget,
        mut complete: impl FnMut(&mut Self, Run, &mut Budget) -> Option<T>,
    ) -> Option<T> {
        let (nodes, seen, visits) = Default::default();
        let mut search =
            Search { searcher: self, query, budget, nodes, seen, visits, queue: Queue::new() };
        search.start();
        while search.budget.spend(1) {
            let (priority, (node, route)) = search.queue.pop()?;
            if !search.reaches_goal(node) {
                search.expand(node, priority, route);
                continue;
            }
            let run = search.trace(node);
            if let Some(result) = complete(search.searcher, run, search.budget) {
                return Some(result);
            }
        }
        None
    }
}

define_id! {
    struct NodeId;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Parser {
    stack: StackId,
    next: Next,
}

/// What a parser is bound to do.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Next {
    Anything,
    Reduce(RuleId),
    Read,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Configuration {
    /// Their stacks have the same bottom.
    parsers: [Parser; 2],
    /// What the next token can still be.
    lookahead: Tokens,
    /// How much of the script has been read.
    read: usize,
}

#[derive(Clone, Copy)]
struct Node {
    configuration: Configuration,
    /// What the tokens read and the symbols put beneath the stacks cost.
    cost: Cost,
    parent: Option<NodeId>,
    step: Step,
}

#[derive(Clone, Copy)]
enum Step {
    Start([Action; 2]),
    Decide,
    /// By which of the parsers.
    Reduce(RuleId, [bool; 2]),
    Extend(StateId),
    Read(Terminal),
}

struct Search<'s, 'a> {
    searcher: &'s mut Searcher<'a>,
    query: &'s Query<'s>,
    budget: &'s mut Budget,
    nodes: IdVec<NodeId, Node>,
    seen: FastSet<Configuration>,
    /// How often the parsers have read a token and had these two states on top of each stack.
    visits: FastMap<[(StateId, Option<StateId>); 2], Cost>,
    /// A state can have thousands of predecessors, so they are tried one at a time: the number
    /// beside a node says which is next.
    queue: Queue<(NodeId, usize)>,
}

impl Search<'_, '_> {
    fn start(&mut self) {
        let stack = self.searcher.stacks.build(self.query.stack[0], &self.query.stack[1..]);
        let Some(lookahead) = self.lookahead([stack; 2], 0) else { return };
        for &actions in self.query.pairs.iter().rev() {
            let parsers = actions.map(|action| match action {
                Action::Reduce(rule) => Parser { stack, next: Next::Reduce(rule) },
                Action::Shift(_) | Action::Accept => Parser { stack, next: Next::Read },
            });
            let moves = self.searcher.moves.of(self.top(stack));
            let allowed = |action| {
                let rule = moves.reductions.iter().find(|each| Action::Reduce(each.0) == action);
                rule.map_or(moves.readable, |&(_, tokens)| tokens)
            };
            let narrow = |tokens, action| self.searcher.moves.common(tokens, allowed(action));
            if let Some(lookahead) = actions.into_iter().try_fold(lookahead, narrow) {
                let configuration = Configuration { parsers, lookahead, read: 0 };
                self.offer(configuration, None, Step::Start(actions), 0);
            }
        }
    }

    fn reaches_goal(&self, node: NodeId) -> bool {
        let Configuration { parsers, lookahead, read } = self.nodes[node].configuration;
        let accepts = |parser: Parser| {
            parser.next == Next::Read
                && self.searcher.automaton.states[self.top(parser.stack)].accepts
        };
        self.query.goal == Goal::Script && read == self.query.script.len()
            || accepts(parsers[0])
                && accepts(parsers[1])
                && self.searcher.moves.sets[lookahead].contains(Terminal::END)
    }

    /// Moves the first parser until it is ready to read, then the second, then both.
    fn expand(&mut self, node: NodeId, priority: Cost, route: usize) {
        let parsers = self.nodes[node].configuration.parsers;
        let side = usize::from(parsers[0].next == Next::Read);
        let Parser { stack, next } = parsers[side];
        let joined = parsers[0] == parsers[1];
        let movers = [side == 0, side == 1 || joined];
        match next {
            Next::Read => self.read(node),
            Next::Anything => self.decide(node, stack, movers),
            Next::Reduce(rule) => match self.pop(stack, rule) {
                Ok(_) => self.reduce(node, stack, movers, rule, None),
                Err(missing) => self.extend(node, rule, missing, priority, route),
            },
        }
    }

    fn decide(&mut self, node: NodeId, stack: StackId, movers: [bool; 2]) {
        let lookahead = self.nodes[node].configuration.lookahead;
        let moves = self.searcher.moves.of(self.top(stack));
        if let Some(tokens) = self.searcher.moves.common(lookahead, moves.readable) {
            self.advance(node, movers, Parser { stack, next: Next::Read }, tokens, Step::Decide);
        }
        for &(rule, allowed) in &moves.reductions {
            if let Some(tokens) = self.searcher.moves.common(lookahead, allowed) {
                self.reduce(node, stack, movers, rule, Some(tokens));
            }
        }
    }

    /// Reduces, or binds the parser to do so once enough of its stack is known.
    fn reduce(
        &mut self,
        node: NodeId,
        stack: StackId,
        movers: [bool; 2],
        rule: RuleId,
        narrowed: Option<Tokens>,
    ) {
        let (stack, next, step) = match self.pop(stack, rule) {
            Ok(rest) => {
                let Searcher { grammar, automaton, stacks, .. } = &mut *self.searcher;
                (
                    stacks.goto(rest, grammar.rules[rule].left, automaton),
                    Next::Anything,
                    Step::Reduce(rule, movers),
                )
            }
            Err(_) => (stack, Next::Reduce(rule), Step::Decide),
        };
        let lookahead = narrowed.unwrap_or(self.nodes[node].configuration.lookahead);
        self.advance(node, movers, Parser { stack, next }, lookahead, step);
    }

    fn advance(&mut self, node: NodeId, movers: [bool; 2], to: Parser, tokens: Tokens, step: Step) {
        let Configuration { parsers: [first, second], read, .. } = self.nodes[node].configuration;
        let parsers = [if movers[0] { to } else { first }, if movers[1] { to } else { second }];
        self.offer(Configuration { parsers, lookahead: tokens, read }, Some(node), step, 0);
    }

    fn extend(&mut self, node: NodeId, rule: RuleId, missing: usize, priority: Cost, route: usize) {
        let mut configuration = self.nodes[node].configuration;
        let Searcher { grammar, distances, stacks, .. } = &mut *self.searcher;
        let bottom = stacks.frames[configuration.parsers[0].stack].bottom;
        let routes = distances.routes(bottom, missing, grammar.rules[rule].left);
        let Some(&(cost, predecessor)) = routes.get(route) else { return };
        if let Some(&(dearer, _)) = routes.get(route + 1) {
            self.queue.push(priority + 2 * (dearer - cost), (node, route + 1));
        }
        for parser in &mut configuration.parsers {
            self.budget.spend(stacks.frames[parser.stack].depth / 4);
            parser.stack = stacks.extend(parser.stack, predecessor);
        }
        let entry = distances.entry(bottom);
        self.offer(configuration, Some(node), Step::Extend(predecessor), entry);
    }

    fn read(&mut self, node: NodeId) {
        let Configuration { parsers, lookahead, read } = self.nodes[node].configuration;
        let states = &self.searcher.automaton.states;
        let tops = [&states[self.top(parsers[0].stack)], &states[self.top(parsers[1].stack)]];
        let read = self.query.script.len().min(read + 1);
        let tokens = vec_of(self.searcher.moves.sets[lookahead].iter());
        self.budget.spend(tokens.len() / 4);
        let mut endings = Vec::new();
        let mut distinct = Vec::new();
        for token in tokens {
            let (Some(first), Some(second)) = (tops[0].shift(token), tops[1].shift(token)) else {
                continue;
            };
            // Hundreds of keywords may all do nothing but become a name; one stands for the rest.
            let ending = self.searcher.moves.of(first).ending;
            let ending = ending.zip(self.searcher.moves.of(second).ending);
            if ending.is_some()
                && token != Terminal::END
                && Some(token) != self.searcher.grammar.error
            {
                if endings.contains(&ending) {
                    continue;
                }
                endings.push(ending);
            }
            distinct.push((token, [first, second]));
        }
        for (token, targets) in distinct.into_iter().rev() {
            let first = self.searcher.stacks.push(Some(parsers[0].stack), targets[0]);
            let second = self.searcher.stacks.push(Some(parsers[1].stack), targets[1]);
            let mut lookahead = self.lookahead([first, second], read);
            if token == Terminal::END {
                let end = self.searcher.moves.only(token);
                lookahead = lookahead.and_then(|tokens| self.searcher.moves.common(tokens, end));
            }
            let Some(lookahead) = lookahead else { continue };
            let next = Next::Anything;
            let parsers = [Parser { stack: first, next }, Parser { stack: second, next }];
            let cost = self.searcher.distances.length(token.into());
            let configuration = Configuration { parsers, lookahead, read };
            self.offer(configuration, Some(node), Step::Read(token), cost);
        }
    }

    /// What can come next on both stacks, with `read` tokens of the script gone.
    fn lookahead(&mut self, stacks: [StackId; 2], read: usize) -> Option<Tokens> {
        let (first, second) = (self.top(stacks[0]), self.top(stacks[1]));
        let moves = &mut self.searcher.moves;
        let first = moves.of(first).expected;
        let second = match self.query.script.get(read) {
            Some(&token) => moves.only(token),
            None if self.query.goal == Goal::Script => first,
            None => moves.of(second).expected,
        };
        moves.common(first, second)
    }

    fn offer(
        &mut self,
        configuration: Configuration,
        parent: Option<NodeId>,
        step: Step,
        more: Cost,
    ) {
        self.budget.spend(1);
        if !self.seen.insert(configuration) {
            return;
        }
        let cost = more + parent.map_or(0, |parent| self.nodes[parent].cost);
        let [first, second] = configuration.parsers;
        let scripted = self.query.script.get(configuration.read).copied();
        let estimates = (self.estimate(first, scripted), self.estimate(second, scripted));
        let estimate = estimates.0 + estimates.1;
        if estimate < NEVER {
            let node = self.nodes.push(Node { configuration, cost, parent, step });
            let apart = if first == second {
                0
            } else {
                HEAD_START + self.staleness([first, second], step)
            };
            self.queue.push(cost + estimate + apart, (node, 0));
        }
    }

    fn staleness(&mut self, parsers: [Parser; 2], step: Step) -> Cost {
        if self.searcher.strategy == Strategy::Shortest || !matches!(step, Step::Read(_)) {
            return 0;
        }
        let frames = &self.searcher.stacks.frames;
        let tops = parsers.map(|Parser { stack, .. }| {
            (frames[stack].top, frames[stack].below.map(|below| frames[below].top))
        });
        let visits = self.visits.entry(tops).or_default();
        *visits += 1;
        (*visits - 1) * COST_OF_A_VISIT
    }

    /// What one parser needs to get to the end. Depth counts a little, so that empty rules do not
    /// pile up for free.
    fn estimate(&mut self, Parser { stack, next }: Parser, scripted: Option<Terminal>) -> Cost {
        let frame = self.searcher.stacks.frames[stack];
        if frame.depth >= DEEPEST {
            return NEVER;
        }
        let searcher = &mut *self.searcher;
        let rest = match (next, scripted) {
            (Next::Reduce(rule), _) => {
                let rule = &searcher.grammar.rules[rule];
                searcher.finish_after(stack, rule.right.len(), Some(rule.left))
            }
            (Next::Read, Some(token)) => match searcher.automaton.states[frame.top].shift(token) {
                Some(target) => {
                    let shifted = searcher.stacks.push(Some(stack), target);
                    searcher.distances.entry(target) + searcher.finish(shifted)
                }
                None => searcher.finish(stack),
            },
            _ => searcher.finish(stack),
        };
        // The shortest way to the end seldom starts with the token that has to come.
        let owed =
            scripted.filter(|_| next != Next::Read).map(|token| searcher.distances.toll(token));
        rest + owed.unwrap_or(0) + frame.depth as Cost
    }

    fn trace(&self, goal: NodeId) -> Run {
        let mut stack = Vec::new();
        let mut reductions = [Vec::new(), Vec::new()];
        let mut first_token = Terminal::END;
        let mut node = &self.nodes[goal];
        let actions = loop {
            match node.step {
                Step::Start(actions) => break actions,
                Step::Decide => {}
                Step::Extend(state) => stack.push(state),
                Step::Read(token) => first_token = token,
                Step::Reduce(rule, movers) => {
                    (0..2)
                        .filter(|&side| movers[side])
                        .for_each(|side| reductions[side].push(rule));
                }
            }
            node = &self.nodes[node.parent.expect("only a start has no parent")];
        };
        stack.extend(self.query.stack);
        if self.searcher.automaton.states[stack[0]].accepts {
            stack.insert(0, self.searcher.distances.predecessors[stack[0]][0]);
        }
        reductions.iter_mut().for_each(|rules| rules.reverse());
        Run { stack, actions, first_token, reductions }
    }

    fn top(&self, stack: StackId) -> StateId {
        self.searcher.stacks.frames[stack].top
    }

    fn pop(&self, stack: StackId, rule: RuleId) -> Result<StackId, usize> {
        self.searcher.stacks.pop(stack, self.searcher.grammar.rules[rule].right.len())
    }
}
