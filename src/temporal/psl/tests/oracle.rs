//! PSL on a finite run, straight from the definitions and with no regard for cost.

use std::collections::BTreeSet;

use crate::temporal::psl::{Bounding, Connective, Counts, Joint, Leaf, Property, Sequence};

/// Ticks after the end of the run that pass every test; more than any generated sequence needs.
const FUTURE: usize = 100;

/// How the ticks after the end are imagined.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum View {
    /// Everything that is still open turns out well.
    Weak,
    /// There are none.
    Neutral,
    Strong,
}

impl View {
    fn dual(self) -> View {
        match self {
            View::Weak => View::Strong,
            View::Neutral => View::Neutral,
            View::Strong => View::Weak,
        }
    }
}

/// The bits of each tick are its Booleans. A count's number is its value.
#[derive(Clone, Copy)]
pub(super) struct Run<'a>(pub &'a [u8]);

/// Positions between ticks, as bits.
type Ends = u128;

fn positions(set: Ends) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

fn union(sets: impl Iterator<Item = Ends>) -> Ends {
    sets.fold(0, |all, set| all | set)
}

fn from(position: usize) -> Ends {
    Ends::MAX << position
}

impl Run<'_> {
    fn is(self, leaf: Leaf, at: usize) -> bool {
        self.0[at] >> leaf & 1 == 1
    }

    /// For each start, the positions at which a match from there ends.
    fn table(self, sequence: &Sequence) -> Vec<Ends> {
        let (length, last) = (self.0.len(), self.0.len() + FUTURE);
        let each = |ends: &dyn Fn(usize) -> Ends| (0..=last).map(ends).collect::<Vec<_>>();
        let one = |test: &dyn Fn(usize) -> bool| {
            each(&|at| Ends::from(at < last && (at >= length || test(at))) << (at + 1))
        };
        let then = |ends: Ends, next: &[Ends]| union(positions(ends).map(|end| next[end]));
        let repeat = |operand: &[Ends], counts: Counts| {
            each(&|start| {
                let mut front = (0..counts.low).fold(1 << start, |ends, _| then(ends, operand));
                let mut all = front;
                for _ in counts.low..counts.high.unwrap_or(last) {
                    front = then(front, operand) & !all;
                    all |= front;
                }
                all
            })
        };
        match sequence {
            Sequence::Tick(leaf) => one(&|at| leaf.is_none_or(|leaf| self.is(leaf, at))),
            Sequence::Repeat(operand, counts) => repeat(&self.table(operand), *counts),
            &Sequence::Occurrences { leaf, counts, padded } => {
                let gap = repeat(&one(&|at| !self.is(leaf, at)), Counts { low: 0, high: None });
                let hit = one(&|at| self.is(leaf, at));
                let all = repeat(&each(&|start| then(gap[start], &hit)), counts);
                if padded { each(&|start| then(all[start], &gap)) } else { all }
            }
            Sequence::Join(joint, left, right) => {
                let (left, right) = (self.table(left), self.table(right));
                let not_before = |ends: Ends| positions(ends).next().map_or(0, from);
                each(&|at| match joint {
                    Joint::Concatenation => then(left[at], &right),
                    Joint::Fusion => union(
                        positions(left[at] & from(at + 1)).map(|end| right[end - 1] & from(end)),
                    ),
                    Joint::Or => left[at] | right[at],
                    Joint::And => {
                        left[at] & not_before(right[at]) | right[at] & not_before(left[at])
                    }
                    Joint::LengthMatchingAnd => left[at] & right[at],
                    Joint::Within => right[at] & not_before(union(left[at..].iter().copied())),
                })
            }
        }
    }

    /// The last ticks of the matches that start at a tick, future ones included.
    pub fn matches(self, sequence: &Sequence, at: usize) -> Vec<usize> {
        positions(self.table(sequence)[at] & from(at + 1)).map(|end| end - 1).collect()
    }

    /// The ticks at which the consequence of a suffix implication starts.
    fn starts(self, sequence: &Sequence, overlapping: bool, at: usize) -> Vec<usize> {
        match overlapping {
            true => self.matches(sequence, at),
            false => positions(self.table(sequence)[at]).collect(),
        }
    }

    /// The tick that `next[count]` or `next_event[count]` means, if the run has it.
    fn counted(self, event: Option<Leaf>, count: usize, at: usize) -> Option<usize> {
        let mut ticks = (at..self.0.len()).filter(|&at| event.is_none_or(|it| self.is(it, at)));
        ticks.nth(count - usize::from(event.is_some()))
    }

    pub fn holds(self, property: &Property, at: usize, view: View) -> bool {
        let length = self.0.len();
        let left_open = |strong: bool| view == View::Weak || view == View::Neutral && !strong;
        let holds = |property, at| self.holds(property, at, view);
        let fails = |property, at| !self.holds(property, at, view.dual());
        let matched = |sequence, at, strong| {
            self.matches(sequence, at).iter().any(|&end| end < length || left_open(strong))
        };
        match property {
            Property::Boolean(leaf) => self.is(*leaf, at),
            Property::Sequence { sequence, strong } => matched(sequence, at, *strong),
            Property::Not(operand) => fails(operand, at),
            Property::Logic(connective, left, right) => match connective {
                Connective::And => holds(left, at) && holds(right, at),
                Connective::Or => holds(left, at) || holds(right, at),
                Connective::Implies => fails(left, at) || holds(right, at),
                Connective::Iff => {
                    holds(left, at) && holds(right, at) || fails(left, at) && fails(right, at)
                }
            },
            Property::Always(operand) => {
                left_open(false) && (at..length).all(|at| holds(operand, at))
            }
            Property::Never(operand) => {
                let absent = |at| match &**operand {
                    Property::Sequence { sequence, .. } => {
                        !matched(sequence, at, true) || {
                            view == View::Weak && self.matches(sequence, at)[0] >= length
                        }
                    }
                    _ => fails(operand, at),
                };
                left_open(false) && (at..length).all(absent)
            }
            Property::Eventually(operand) => {
                let occurs = |at| match &**operand {
                    Property::Sequence { sequence, .. } => matched(sequence, at, true),
                    _ => holds(operand, at),
                };
                left_open(true) || (at..length).any(occurs)
            }
            Property::Next { kind, event, counts, operand } => {
                let mut each = (counts.low..=counts.high.unwrap()).map(|count| {
                    let tick = self.counted(*event, count, at);
                    tick.map_or(left_open(kind.strong), |at| holds(operand, at))
                });
                if kind.any { each.any(|it| it) } else { each.all(|it| it) }
            }
            &Property::Bounded(Bounding { before, strong, inclusive }, ref left, ref right) => {
                let waits = |at| if before { fails(right, at) } else { holds(left, at) };
                let ends = |at| match before {
                    true => holds(left, at) && (inclusive || fails(right, at)),
                    false => holds(right, at) && (!inclusive || holds(left, at)),
                };
                (at..length).any(|end| ends(end) && (at..end).all(waits))
                    || left_open(strong) && (at..length).all(waits)
            }
            Property::Abort { operand, condition } => {
                let so_far = |end| end == at || Run(&self.0[..end]).holds(operand, at, View::Weak);
                holds(operand, at)
                    || (at..length).any(|end| self.is(*condition, end) && so_far(end))
            }
            Property::Suffix { sequence, overlapping, consequence } => {
                let met = |at| if at < length { holds(consequence, at) } else { left_open(false) };
                self.starts(sequence, *overlapping, at).into_iter().all(met)
            }
        }
    }

    /// The ticks at which an attempt fails. `always`, `never`, `and` and each match on the left of
    /// an implication start attempts of their own.
    pub fn failures(self, property: &Property, at: usize) -> BTreeSet<usize> {
        let length = self.0.len();
        let all = |operand, starts: Vec<usize>| {
            let starts = starts.into_iter().filter(|&at| at < length);
            starts.flat_map(|at| self.failures(operand, at)).collect()
        };
        match property {
            Property::Always(operand) => all(operand, (at..length).collect()),
            Property::Never(operand) => (at..length)
                .flat_map(|at| match &**operand {
                    Property::Sequence { sequence, .. } => self.matches(sequence, at),
                    _ => Vec::from_iter(self.failures(&Property::Not(operand.clone()), at)),
                })
                .filter(|&end| end < length)
                .collect(),
            Property::Logic(Connective::And, left, right) => {
                &self.failures(left, at) | &self.failures(right, at)
            }
            Property::Logic(Connective::Implies, left, right)
                if let Property::Boolean(leaf) = **left =>
            {
                all(right, self.is(leaf, at).then_some(at).into_iter().collect())
            }
            Property::Suffix { sequence, overlapping, consequence } => {
                all(consequence, self.starts(sequence, *overlapping, at))
            }
            Property::Next { event, counts, operand, .. } if counts.high == Some(counts.low) => {
                all(operand, self.counted(*event, counts.low, at).into_iter().collect())
            }
            Property::Abort { operand, condition } => {
                let end = (at..length).find(|&at| self.is(*condition, at)).unwrap_or(length);
                self.failures(operand, at).into_iter().filter(|&tick| tick < end).collect()
            }
            _ => {
                let is_lost =
                    |&last: &usize| !Run(&self.0[..=last]).holds(property, at, View::Weak);
                (at..length).find(is_lost).into_iter().collect()
            }
        }
    }
}
