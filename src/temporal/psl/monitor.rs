//! Follows the open obligations of one directive from tick to tick.
//!
//! Each obligation that has been met gets a decision tree, grown as far as the run has needed it.
//! Its branches ask for Booleans and its leaves list the obligations that follow, so a tick usually
//! costs one short walk for each open obligation.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::compile::{Compiler, Refusal};
use super::progress::Tick;
use super::regex::{Letter, Prospects, Stop};
use super::term::Term;
use super::{DirectiveKind, Leaf, Property};
use crate::support::time::Time;

/// Past this size the trees are dropped and grown again, so that memory does not follow the run.
const MOST_NODES: usize = if cfg!(test) { 40 } else { 1 << 16 };

/// The value of a Boolean, in the order that makes `and` a minimum.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Level {
    False = 0,
    /// Counts as false.
    Metavalue = 1,
    True = 2,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reply {
    /// The tick goes on with `answer`.
    Ask(Leaf),
    Held,
    /// For a cover directive: a match ended.
    Failed,
    /// The tick is past `MOST_WAYS`, and cannot go on.
    TooManyWays,
}

enum Node {
    Unexplored,
    /// The node for false is `first`, and the one for true follows it.
    Ask {
        leaf: Leaf,
        first: usize,
    },
    Done {
        failed: bool,
        renews: bool,
        rests: Box<[usize]>,
    },
}

struct State {
    root: usize,
    /// The tick at which it was last made due, and its place in `due` then.
    listed: (u64, usize),
}

#[derive(Clone, Copy)]
struct Obligation {
    state: usize,
    since: Time,
}

#[derive(Default)]
pub(crate) struct Monitor {
    terms: IndexSet<Term, FxBuildHasher>,
    states: Vec<State>,
    nodes: Vec<Node>,
    prospects: Prospects,
    open: Vec<Obligation>,
    /// The obligations of the next tick.
    due: Vec<Obligation>,
    /// How many of `open` have been taken across this tick.
    done: usize,
    /// The value of each Boolean, with the tick at which it had it.
    values: Vec<(u64, bool)>,
    asked: Leaf,
    now: Time,
    pub ticks: u64,
    /// When the oldest of the attempts began that failed at this tick.
    pub failed_since: Option<Time>,
    /// When a Boolean that was needed was first a metavalue.
    pub unknown_at: Option<Time>,
    /// Whether the formula has conditions, and has not yet got past them.
    pub is_vacuous: bool,
}

impl Monitor {
    pub fn new(
        kind: DirectiveKind,
        property: &Property,
        leaves: usize,
        counts: &[i64],
    ) -> Result<Monitor, Refusal> {
        let mut compiler = Compiler::new(counts);
        let term = compiler.directive(kind, property)?;
        let (values, is_vacuous) = (vec![(0, false); leaves], compiler.consequences > 0);
        let mut monitor = Monitor { values, is_vacuous, ..Monitor::default() };
        monitor.reopen(vec![(term, 0)]);
        Ok(monitor)
    }

    pub fn tick(&mut self, now: Time) -> Reply {
        if self.nodes.len() > MOST_NODES + 16 * self.open.len() {
            let open = self.open_terms().map(|(term, since)| (term.clone(), since)).collect();
            (self.terms, self.states, self.nodes, self.prospects) = Default::default();
            self.reopen(open);
        }
        if self.ticks == 0 {
            self.open.iter_mut().for_each(|first| first.since = now);
        }
        (self.now, self.done, self.failed_since) = (now, 0, None);
        self.ticks += 1;
        self.prospects.ways = 0;
        self.proceed()
    }

    pub fn answer(&mut self, level: Level) -> Reply {
        if level == Level::Metavalue {
            self.unknown_at.get_or_insert(self.now);
        }
        self.values[self.asked as usize] = (self.ticks, level == Level::True);
        self.proceed()
    }

    /// The condition of an asynchronous abort is true. What has not begun is not affected.
    pub fn abort(&mut self, condition: Leaf) {
        if self.ticks > 0 {
            let rests = self.open_terms().map(|(term, since)| (term.aborted(condition), since));
            self.reopen(rests.filter(|rest| rest.0 != Term::Constant(true)).collect());
        }
    }

    /// When the oldest obligation began that needs more ticks.
    pub fn pending_since(&self) -> Option<Time> {
        let unmet = self.open_terms().filter(|(term, _)| !term.holds_at_the_end());
        unmet.map(|(_, since)| since).min().filter(|_| self.ticks > 0)
    }

    fn open_terms(&self) -> impl Iterator<Item = (&Term, Time)> {
        self.open.iter().map(|open| (&self.terms[open.state], open.since))
    }

    fn reopen(&mut self, terms: Vec<(Term, Time)>) {
        let obligation = |(term, since)| Obligation { state: self.state_of(term), since };
        self.open = terms.into_iter().map(obligation).collect();
    }

    fn state_of(&mut self, term: Term) -> usize {
        let (state, is_new) = self.terms.insert_full(term);
        if is_new {
            self.states.push(State { root: self.nodes.len(), listed: (0, 0) });
            self.nodes.push(Node::Unexplored);
        }
        state
    }

    fn proceed(&mut self) -> Reply {
        while let Some(&Obligation { state, since }) = self.open.get(self.done) {
            let mut node = self.states[state].root;
            let (failed, renews, rests) = loop {
                match self.nodes[node] {
                    Node::Unexplored => match self.explore(state) {
                        Some(explored) => self.nodes[node] = explored,
                        None => return Reply::TooManyWays,
                    },
                    Node::Ask { leaf, first } => match self.values[leaf as usize] {
                        (tick, value) if tick == self.ticks => node = first + usize::from(value),
                        _ => {
                            self.asked = leaf;
                            return Reply::Ask(leaf);
                        }
                    },
                    Node::Done { failed, renews, ref rests } => break (failed, renews, rests),
                }
            };
            let since = if renews { self.now } else { since };
            if failed {
                self.failed_since = Some(self.failed_since.map_or(since, |it| it.min(since)));
            }
            for &state in rests {
                let (tick, place) = &mut self.states[state].listed;
                if *tick == self.ticks {
                    self.due[*place].since = since.min(self.due[*place].since);
                } else {
                    (*tick, *place) = (self.ticks, self.due.len());
                    self.due.push(Obligation { state, since });
                }
            }
            self.done += 1;
        }
        std::mem::swap(&mut self.open, &mut self.due);
        self.due.clear();
        if self.failed_since.is_some() { Reply::Failed } else { Reply::Held }
    }

    /// Works out the node at which this tick's walk through the tree of `state` has stopped.
    #[cold]
    fn explore(&mut self, state: usize) -> Option<Node> {
        let (mut path, mut node) = (Vec::new(), self.states[state].root);
        while let Node::Ask { leaf, first } = self.nodes[node] {
            let (_, value) = self.values[leaf as usize];
            path.push((leaf, value));
            node = first + usize::from(value);
        }
        let (letter, prospects) = (Letter::Known(&path), &mut self.prospects);
        let mut tick = Tick { letter, prospects, reached_consequence: false };
        let (term, mut rests) = (&self.terms[state], Vec::new());
        let ways_before = tick.prospects.ways;
        if let Err(stop) = tick.attempts(term, &mut rests) {
            let Stop::Ask(leaf) = stop else { return None };
            // The same ways are worked out again once the answer is there.
            self.prospects.ways = ways_before;
            self.nodes.extend([Node::Unexplored, Node::Unexplored]);
            return Some(Node::Ask { leaf, first: self.nodes.len() - 2 });
        }
        self.is_vacuous &= !tick.reached_consequence;
        let (failed, renews) = (rests.contains(&Term::Constant(false)), term.renews());
        let open = rests.into_iter().filter(|rest| !matches!(rest, Term::Constant(_)));
        Some(Node::Done { failed, renews, rests: open.map(|rest| self.state_of(rest)).collect() })
    }

    #[cfg(test)]
    pub(super) fn open_obligations(&self) -> usize {
        self.open.len()
    }
}
