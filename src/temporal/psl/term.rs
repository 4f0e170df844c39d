//! Obligations: what a run owes from the next tick on.

use std::rc::Rc;

use super::Leaf;
use super::regex::Regex;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Term {
    Constant(bool),
    Holds(Leaf),
    Not(Rc<Term>),
    /// A conjunction if `all`, or else a disjunction.
    Junction {
        all: bool,
        parts: Vec<Term>,
    },
    If(Leaf, Rc<Term>),
    Match {
        regex: Rc<Regex>,
        strong: bool,
    },
    /// The term starts at the last tick of every match.
    Suffix(Rc<Regex>, Rc<Term>),
    Window(Window, Rc<Term>),
    Until {
        left: Rc<Term>,
        right: Rc<Term>,
        strong: bool,
    },
    Always(Rc<Term>),
    Abort(Rc<Term>, Leaf),
    /// Its parts fail together, and so only once.
    Whole(Rc<Term>),
    /// A directive that starts none of these is vacuous.
    Consequence(Rc<Term>),
}

/// Of the ticks at which `event` is true, the `1 + more` that follow the first `skip`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Window {
    pub event: Option<Leaf>,
    pub skip: u32,
    pub more: u32,
    pub all: bool,
    pub strong: bool,
}

impl Term {
    /// A junction in a form that keeps the obligations of a formula finite in number. The law of
    /// the excluded middle is not used: it does not hold for a run that has been cut short.
    pub fn junction(all: bool, given: impl IntoIterator<Item = Term>) -> Term {
        let mut parts = Vec::new();
        for part in given {
            match part {
                Term::Constant(value) if value == all => {}
                Term::Constant(_) => return part,
                Term::Junction { all: same, parts: inner } if same == all => parts.extend(inner),
                _ => parts.push(part),
            }
        }
        parts.sort();
        parts.dedup();
        let absorb = |part: &Term| match part {
            Term::Junction { .. } => part.assuming(&parts, all),
            _ => part.clone(),
        };
        let absorbed: Vec<Term> = parts.iter().map(absorb).collect();
        match parts.len() {
            _ if absorbed != parts => Term::junction(all, absorbed),
            0 | 1 => parts.pop().unwrap_or(Term::Constant(all)),
            _ => Term::Junction { all, parts },
        }
    }

    /// This term, with `value` for each of its operands that is among the sorted `known`.
    fn assuming(&self, known: &[Term], value: bool) -> Term {
        match self {
            Term::Junction { all, parts } => {
                Term::junction(*all, parts.iter().map(|part| part.assuming(known, value)))
            }
            _ if known.binary_search(self).is_ok() => Term::Constant(value),
            _ => self.clone(),
        }
    }

    pub fn negated(self) -> Term {
        match self {
            Term::Constant(value) => Term::Constant(!value),
            Term::Not(operand) => Rc::unwrap_or_clone(operand),
            Term::Junction { all, parts } => {
                Term::junction(!all, parts.into_iter().map(Term::negated))
            }
            _ => Term::Not(Rc::new(self)),
        }
    }

    /// Puts a term that is not yet decided inside another.
    pub fn inside(self, outer: impl FnOnce(Rc<Term>) -> Term) -> Term {
        if matches!(self, Term::Constant(_)) { self } else { outer(Rc::new(self)) }
    }

    /// What is left of an obligation when an abort condition comes true between two ticks.
    pub fn aborted(&self, condition: Leaf) -> Term {
        match self {
            Term::Abort(_, leaf) if *leaf == condition => Term::Constant(true),
            Term::Abort(operand, leaf) => {
                operand.aborted(condition).inside(|rest| Term::Abort(rest, *leaf))
            }
            Term::Whole(operand) => operand.aborted(condition).inside(Term::Whole),
            Term::Not(operand) => operand.aborted(condition).negated(),
            Term::Junction { all, parts } => {
                Term::junction(*all, parts.iter().map(|part| part.aborted(condition)))
            }
            _ => self.clone(),
        }
    }

    /// Whether the obligation is met if no tick follows.
    pub fn holds_at_the_end(&self) -> bool {
        match self {
            Term::Constant(value) => *value,
            Term::Holds(_) | Term::If(..) | Term::Suffix(..) | Term::Always(_) => true,
            Term::Not(operand) => !operand.holds_at_the_end(),
            Term::Junction { all: true, parts } => parts.iter().all(Term::holds_at_the_end),
            Term::Junction { all: false, parts } => parts.iter().any(Term::holds_at_the_end),
            Term::Match { strong, .. }
            | Term::Until { strong, .. }
            | Term::Window(Window { strong, .. }, _) => !strong,
            Term::Abort(operand, _) | Term::Whole(operand) | Term::Consequence(operand) => {
                operand.holds_at_the_end()
            }
        }
    }

    /// Whether it starts a new attempt at every tick.
    pub fn renews(&self) -> bool {
        match self {
            Term::Abort(operand, _) => operand.renews(),
            _ => matches!(self, Term::Always(_)),
        }
    }
}
