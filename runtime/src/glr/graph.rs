//! The graph-structured stack.
//!
//! A level holds the vertices between two tokens, one for each state. A reduction goes down the
//! graph an edge at a time, as an [`Item`], and items that meet at a vertex go on as one. That makes
//! the work cubic, as in Scott and Johnstone's BRNGLR. In place of their right-nulled tables, an
//! item stays at its vertex until the level ends, and also follows the edges that come later:
//! Farshi's cure for empty rules, without his search. So the tables are the LR driver's.

use super::arena::{Arena, Id};
use super::packed::{Branch, Label, NodeId, Packed};
use super::tables::{GetTables, GlrTables};
use crate::index::Index;
use crate::source::Terminal;
use crate::stack::{Cursor, Entry, Stack, View};
use crate::tables::{Action, Nonterminal, Rule, State, Target};
use crate::trial::{Outcome, Trial};
use alloc::vec::Vec;
use core::ops::Range;

pub(super) type VertexId = Id<Vertex>;

/// A level with more items than this may be on its way down a deep stack.
const FEW_ITEMS: usize = 64;

pub(crate) struct Vertex {
    state: State,
    /// The oldest first, so first edges lead to no cycle.
    edges: Option<Id<Edge>>,
    items: Option<Id<Item>>,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// It stands for a state of the real stack.
    Real,
    Grown,
    /// Grown, and known to have several paths to the real stack.
    Forked,
}

#[derive(Clone, Copy)]
struct Edge {
    below: VertexId,
    symbol: NodeId,
    next: Option<Id<Edge>>,
}

/// A reduction that has come down as far as `at`.
#[derive(Clone, Copy)]
struct Item {
    goal: Goal,
    at: VertexId,
    /// What it has popped.
    node: Option<NodeId>,
    next: Option<Id<Item>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Pop { rule: Rule, count: u32 },
    Goto(Nonterminal),
}

/// A stack that takes the token.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub vertex: VertexId,
    /// None where it accepts.
    pub target: Option<Target>,
}

/// The graph has outgrown its limit.
pub(crate) struct TooLarge;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Parse,
    /// Only whether there is a head matters, and its state.
    Ask,
}

/// What a level is made from.
#[derive(Clone, Copy)]
struct Scene<'a> {
    tables: &'a GlrTables<'a>,
    terminal: Terminal,
}

impl Scene<'_> {
    /// What is no token calls for no default reduction, so its level shows the stacks as they are.
    #[inline(always)]
    fn action(self, state: State) -> Action {
        let tables = &self.tables.lr;
        if self.terminal == tables.invalid() {
            Action::Error
        } else {
            tables.action(state, self.terminal)
        }
    }

    /// One number for a goto before this terminal. A vertex has 30 bits at most.
    fn key(self, at: VertexId, left: Nonterminal) -> u64 {
        let columns = u64::from(self.tables.lr.terminals) + 1;
        (u64::from(left.0) * columns + u64::from(self.terminal.0)) << 30 | at.index() as u64
    }
}

/// How far the graph has got. All that a level changes lies past this, or at the floor.
#[derive(Clone, Copy, Default)]
struct Extent {
    vertices: usize,
    edges: usize,
    nodes: usize,
    branches: usize,
    floor: Floor,
}

/// The lowest state of the real stack that has a vertex yet.
#[derive(Clone, Copy, Default)]
struct Floor {
    vertex: usize,
    depth: usize,
}

#[derive(Default)]
pub(crate) struct Graph {
    pub limit: usize,
    pub(super) packed: Packed,
    vertices: Arena<Vertex>,
    edges: Arena<Edge>,
    floor: Floor,
    /// The last token, unless it is on the real stack, and the stacks that took it.
    token: Option<NodeId>,
    shifted: Vec<Head>,
    last_end: usize,
    /// Where the level begins.
    level: Extent,
    /// The level's items, of which `done` have been followed.
    items: Arena<Item>,
    done: usize,
    /// For each state, its vertex in the level. Stale ones are told by looking at the vertex.
    by_state: Vec<usize>,
    pub(super) heads: Vec<Head>,
    /// The gotos at earlier levels after which a terminal is known to be refused.
    dead_ends: Option<Index>,
}

impl Graph {
    /// Starts anew from the real stack.
    #[inline]
    pub fn begin(&mut self, stack: Cursor, last_end: usize) {
        self.cut(Extent::default());
        self.vertices.push(Vertex::new(stack.top, Kind::Real));
        self.floor = Floor { vertex: 0, depth: stack.depth };
        (self.token, self.last_end, self.dead_ends) = (None, last_end, None);
        self.level = self.extent();
    }

    /// Whether any token has been shifted since the beginning.
    #[inline(always)]
    pub fn has_shifted(&self) -> bool {
        self.token.is_some()
    }

    /// Makes the level anew, with every reduction that the terminal calls for, and finds its heads.
    pub(super) fn reduce<'a>(
        &mut self,
        tables: impl GetTables<'a>,
        real: &mut Stack,
        cursor: Cursor,
        terminal: Terminal,
        purpose: Purpose,
    ) -> Result<(), TooLarge> {
        let scene = Scene { tables: tables.get(), terminal };
        self.cut(self.level);
        self.vertices[Id::new(self.floor.vertex)].edges = None;
        self.heads.clear();
        match self.token {
            None => self.act(scene, Id::new(0), scene.action(cursor.top)),
            Some(token) => {
                for index in 0..self.shifted.len() {
                    if let Head { vertex, target: Some(target) } = self.shifted[index] {
                        self.push(scene, target, vertex, token);
                    }
                }
            }
        }
        let mut next_trial = FEW_ITEMS;
        while self.done < self.items.len() && !self.is_too_large() {
            let item = self.items[Id::new(self.done)];
            self.done += 1;
            if self.done > FEW_ITEMS
                && let Goal::Goto(left) = item.goal
                && terminal != scene.tables.lr.invalid()
            {
                let key = scene.key(item.at, left);
                if self.dead_ends.as_ref().is_some_and(|known| known.contains(key)) {
                    continue;
                }
                if self.done > next_trial && item.at.index() == self.floor.vertex {
                    next_trial = 2 * self.done;
                    if self.is_settled_by_trial(scene, real.view(cursor), left, purpose) {
                        continue;
                    }
                }
            }
            self.follow(scene, &real.entries, item);
        }
        if self.done > FEW_ITEMS && self.heads.is_empty() && !self.is_too_large() {
            self.note_dead_ends(scene);
        }
        for item in self.items.as_slice() {
            self.vertices[item.at].items = None;
        }
        self.items.truncate(0);
        self.done = 0;
        if self.is_too_large() { Err(TooLarge) } else { Ok(()) }
    }

    /// Whether an LR trial makes it needless to follow a goto at the floor.
    #[cold]
    fn is_settled_by_trial(
        &mut self,
        scene: Scene,
        real: View,
        left: Nonterminal,
        purpose: Purpose,
    ) -> bool {
        let (tables, floor, mut scratch) = (scene.tables, real.cut(self.floor.depth), Vec::new());
        let mut trial = Trial::on(&tables.lr, floor, &mut scratch);
        trial.push(tables.lr.goto(floor.top, left));
        if trial.approach(scene.terminal) == Outcome::Refused {
            return tables.fork(trial.top, scene.terminal).len() == 0 && !tables.lr.may_loop;
        }
        if purpose == Purpose::Ask {
            let vertex = self.vertices.push(Vertex::new(trial.top, Kind::Real));
            self.heads.push(Head { vertex, target: None });
        }
        purpose == Purpose::Ask
    }

    /// The level has come to nothing, and so will its gotos whenever its terminal comes again.
    #[cold]
    fn note_dead_ends(&mut self, scene: Scene) {
        let known = self.dead_ends.get_or_insert_with(Index::new);
        for item in self.items.as_slice() {
            if let (Goal::Goto(left), true) = (item.goal, item.at.index() < self.level.vertices) {
                known.get_or_insert(scene.key(item.at, left), 0);
            }
        }
    }

    /// Ends the level: the heads take the token.
    #[inline]
    pub fn shift(&mut self, terminal: Terminal, span: Range<usize>) {
        self.last_end = span.end;
        self.token = Some(self.packed.leaf(Label::Token(terminal), span));
        core::mem::swap(&mut self.shifted, &mut self.heads);
        self.level = self.extent();
    }

    #[inline]
    pub(super) fn accepting_head(&self) -> Option<Head> {
        self.heads.iter().copied().find(|head| head.target.is_none())
    }

    /// The head that accepts, or else the only one, if it has only one path to the real stack.
    #[inline]
    pub(super) fn sole_head(&mut self) -> Option<Head> {
        let &[head] = self.heads.as_slice() else { return self.accepting_head() };
        let mut at = head.vertex;
        while let Some(edge) = self.first_edge(at) {
            if edge.next.is_some() || self.vertices[at].kind == Kind::Forked {
                self.mark_forked(head.vertex, at);
                return None;
            }
            at = edge.below;
        }
        Some(head)
    }

    /// The oldest path from `vertex` down to the real stack: each state, with the symbol beneath it.
    #[inline]
    pub fn path(&self, mut vertex: VertexId) -> impl Iterator<Item = (State, NodeId)> {
        core::iter::from_fn(move || {
            let (edge, state) = (self.first_edge(vertex)?, self.state(vertex));
            vertex = edge.below;
            Some((state, edge.symbol))
        })
    }

    /// The vertices of the level, oldest first.
    pub fn tops(&self) -> Vec<VertexId> {
        let level = (self.level.vertices..self.vertices.len()).map(Id::new);
        let grown = level.filter(|&vertex| self.vertices[vertex].kind != Kind::Real);
        if self.has_shifted() { grown.collect() } else { Vec::from([Id::new(0)]) }
    }

    /// Shows the oldest stack beneath `top`. For the while it lies in the memory of the real one,
    /// so that the depth of that costs nothing.
    pub fn with_stack<R>(
        &self,
        top: VertexId,
        real: &mut Stack,
        look: impl FnOnce(View) -> R,
    ) -> R {
        let mut upper = Vec::from_iter(self.edges_down(top).map(|edge| {
            let Range { start, end } = self.packed.nodes[edge.symbol].span;
            Entry::new(self.state(edge.below), start, end)
        }));
        upper.reverse();
        let (room, depth) = (real.entries.len(), self.floor.depth + upper.len());
        real.entries.resize(room.max(depth), Entry::default());
        real.entries[self.floor.depth..depth].swap_with_slice(&mut upper);
        real.memo.doubt_above(self.floor.depth);
        let result = look(real.view(Cursor { top: self.state(top), depth }));
        real.memo.doubt_above(self.floor.depth);
        real.entries[self.floor.depth..depth].copy_from_slice(&upper);
        real.entries.truncate(room);
        result
    }

    /// The vertex `count` symbols down that stack, unless it is on the real one.
    pub fn beneath(&self, top: VertexId, count: usize) -> Option<VertexId> {
        let below = self.edges_down(top).take(count).last()?.below;
        (self.vertices[below].kind != Kind::Real).then_some(below)
    }

    pub fn last_end(&self) -> usize {
        self.last_end
    }

    #[inline(always)]
    pub fn state(&self, vertex: VertexId) -> State {
        self.vertices[vertex].state
    }

    #[inline(always)]
    fn follow(&mut self, scene: Scene, real: &[Entry], item: Item) {
        match (item.goal, item.node) {
            (Goal::Pop { rule, count }, popped) => {
                if item.at.index() == self.floor.vertex {
                    self.lower_floor(scene, real);
                }
                let mut next = self.vertices[item.at].edges;
                while let Some(edge) = next.map(|edge| self.edges[edge]) {
                    self.pop(scene, rule, count, edge, popped);
                    next = edge.next;
                }
            }
            (Goal::Goto(left), Some(node)) => {
                self.push(scene, scene.tables.lr.goto(self.state(item.at), left), item.at, node);
            }
            (Goal::Goto(_), None) => unreachable!("a finished reduction has a node"),
        }
    }

    /// Takes the action of a new vertex, or all those of its conflict.
    #[inline(always)]
    fn act(&mut self, scene: Scene, vertex: VertexId, action: Action) {
        match action {
            Action::Error => {
                for action in scene.tables.fork(self.state(vertex), scene.terminal) {
                    self.start(scene, action, vertex);
                }
            }
            action => self.start(scene, action, vertex),
        }
    }

    #[inline(always)]
    fn start(&mut self, scene: Scene, action: Action, vertex: VertexId) {
        match action {
            Action::Shift(target) => self.heads.push(Head { vertex, target: Some(target) }),
            Action::Accept => self.heads.push(Head { vertex, target: None }),
            Action::Reduce(rule) => {
                let shape = scene.tables.lr.shape(rule);
                match shape.length as u32 {
                    0 => {
                        let branch = Branch { rule, first: None, rest: None, next: None };
                        self.join(Goal::Goto(shape.left), vertex, branch);
                    }
                    count => self.add_item(Goal::Pop { rule, count }, vertex, None),
                }
            }
            Action::Error => {}
        }
    }

    /// Puts a symbol on top of `below`.
    #[inline(always)]
    fn push(&mut self, scene: Scene, target: Target, below: VertexId, symbol: NodeId) {
        let edge = Edge { below, symbol, next: None };
        let tables = &scene.tables.lr;
        let rule = match target {
            Target::Reduce(rule) => rule,
            Target::State(state) => match scene.action(state) {
                // Nothing would ever lie on this state, so it needs no vertex.
                Action::Reduce(rule) if tables.shape(rule).length > 0 => rule,
                action => return self.enter(scene, state, action, edge),
            },
        };
        self.pop(scene, rule, tables.shape(rule).length as u32, edge, None);
    }

    #[inline(always)]
    fn enter(&mut self, scene: Scene, state: State, action: Action, edge: Edge) {
        if let Some(vertex) = self.find(state) {
            return self.add_edge(scene, vertex, edge);
        }
        let edges = Some(self.edges.push(edge));
        let vertex = self.vertices.push(Vertex { edges, ..Vertex::new(state, Kind::Grown) });
        self.by_state[state.0 as usize] = vertex.index();
        self.act(scene, vertex, action);
    }

    #[inline(always)]
    fn find(&mut self, state: State) -> Option<VertexId> {
        if self.by_state.len() <= state.0 as usize {
            self.by_state.resize(state.0 as usize + 1, 0);
        }
        let index = self.by_state[state.0 as usize];
        let vertex = self.vertices.as_slice().get(index)?;
        (index >= self.level.vertices && vertex.state == state && vertex.kind != Kind::Real)
            .then_some(Id::new(index))
    }

    /// The items that have passed `vertex` take the new edge too.
    #[inline(always)]
    fn add_edge(&mut self, scene: Scene, vertex: VertexId, edge: Edge) {
        if let Some(oldest) = self.vertices[vertex].edges {
            let added = self.edges.push(Edge { next: self.edges[oldest].next, ..edge });
            self.edges[oldest].next = Some(added);
        }
        let mut next = self.vertices[vertex].items;
        while let Some(id) = next {
            let item = self.items[id];
            if let (Goal::Pop { rule, count }, true) = (item.goal, id.index() < self.done) {
                self.pop(scene, rule, count, edge, item.node);
            }
            next = item.next;
        }
    }

    /// Takes a reduction that has `count` symbols to go along an edge.
    #[inline(always)]
    fn pop(&mut self, scene: Scene, rule: Rule, count: u32, edge: Edge, popped: Option<NodeId>) {
        let goal = match count {
            1 => Goal::Goto(scene.tables.lr.shape(rule).left),
            _ => Goal::Pop { rule, count: count - 1 },
        };
        if count > 1 && popped.is_none() {
            // A last symbol needs no node beside its own, and no other edge leads here with it.
            self.add_item(goal, edge.below, Some(edge.symbol));
        } else {
            let branch = Branch { rule, first: Some(edge.symbol), rest: popped, next: None };
            self.join(goal, edge.below, branch);
        }
    }

    /// Adds a branch to the node of an item, which is made if it is new.
    #[inline(always)]
    fn join(&mut self, goal: Goal, at: VertexId, branch: Branch) {
        let mut next = self.vertices[at].items;
        while let Some(item) = next.map(|item| &self.items[item]) {
            if let (true, Some(node)) = (item.goal == goal, item.node) {
                return self.packed.add_branch(node, branch);
            }
            next = item.next;
        }
        let label = match goal {
            Goal::Goto(left) => Label::Nonterminal(left),
            Goal::Pop { .. } => Label::Rest,
        };
        let node = self.packed.node(label, branch, self.last_end);
        self.add_item(goal, at, Some(node));
    }

    #[inline(always)]
    fn add_item(&mut self, goal: Goal, at: VertexId, node: Option<NodeId>) {
        let items = &mut self.vertices[at].items;
        *items = Some(self.items.push(Item { goal, at, node, next: *items }));
    }

    /// Makes a vertex for the next state of the real stack.
    #[inline(always)]
    fn lower_floor(&mut self, scene: Scene, real: &[Entry]) {
        let (above, depth) = (Id::new(self.floor.vertex), self.floor.depth - 1);
        let (under, Entry { start, end, .. }) = (real[depth].under(), real[depth]);
        let label = Label::Settled(scene.tables.lr.symbol(self.state(above)));
        let symbol = self.packed.leaf(label, start..end);
        let below = self.vertices.push(Vertex::new(under, Kind::Real));
        self.vertices[above].edges = Some(self.edges.push(Edge { below, symbol, next: None }));
        self.floor = Floor { vertex: below.index(), depth };
    }

    /// The oldest path, as far as the floor.
    fn edges_down(&self, top: VertexId) -> impl Iterator<Item = Edge> {
        let first = |vertex: VertexId| self.vertices[vertex].edges.map(|edge| self.edges[edge]);
        core::iter::successors(first(top), move |edge| first(edge.below))
    }

    /// None on the real stack.
    #[inline(always)]
    fn first_edge(&self, vertex: VertexId) -> Option<Edge> {
        let vertex = &self.vertices[vertex];
        vertex.edges.filter(|_| vertex.kind != Kind::Real).map(|edge| self.edges[edge])
    }

    /// So that no later token walks this path again.
    fn mark_forked(&mut self, mut vertex: VertexId, fork: VertexId) {
        while let Some(edge) = self.first_edge(vertex).filter(|_| vertex != fork) {
            self.vertices[vertex].kind = Kind::Forked;
            vertex = edge.below;
        }
    }

    #[inline(always)]
    fn is_too_large(&self) -> bool {
        self.packed.branches.len() + self.packed.nodes.len() + self.edges.len() > self.limit
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        Extent {
            vertices: self.vertices.len(),
            edges: self.edges.len(),
            nodes: self.packed.nodes.len(),
            branches: self.packed.branches.len(),
            floor: self.floor,
        }
    }

    #[inline(always)]
    fn cut(&mut self, extent: Extent) {
        self.vertices.truncate(extent.vertices);
        self.edges.truncate(extent.edges);
        self.packed.nodes.truncate(extent.nodes);
        self.packed.branches.truncate(extent.branches);
        self.floor = extent.floor;
    }
}

impl Vertex {
    #[inline(always)]
    fn new(state: State, kind: Kind) -> Self {
        Self { state, edges: None, items: None, kind }
    }
}
