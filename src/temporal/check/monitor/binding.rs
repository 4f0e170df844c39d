//! The monitor of a formula with a variable, which the literature calls a freeze quantifier.
//!
//! In `send and data = "d" > #[40ns] out = "d"`, the variable freezes the value that `data` has at
//! the instant being judged. So the body is a different formula for each value, and no one monitor
//! can follow it. Time is therefore cut into segments, each of one of two kinds:
//!
//! - *Decided*: the value does not matter, as while `send` is false. The *estimate* tells: it is the
//!   body with all that reads the variable unknown, and has one ordinary monitor.
//! - *Open*: the estimate is unknown and `data` stands still. The segment gets an `Obligation`: a
//!   monitor of the body with the variable set to that value, which is dropped once it has decided
//!   every instant of the segment.
//!
//! A later segment may be decided before an earlier one, but the output has to be in order. So all
//! segments from the first open one on wait in a queue.

use std::cell::Cell;
use std::sync::Arc;

use super::comparison::Reader;
use super::stream::Stream;
use super::{Monitor, Run};
use crate::temporal::check::formula::Binding;
use crate::temporal::check::instant::Instant;
use crate::temporal::check::truth::Truth;
use crate::temporal::check::value::Value;

/// An obligation left to itself would read the whole batch of changes, though most are met after
/// a few. So it may read only this many at first, and twice as many each time that is not enough.
const FIRST_BUDGET: usize = 4;

pub(super) struct BindingMonitor {
    binding: Arc<Binding>,
    /// The segments from the first open one on, each with its end. Each starts where the last ends.
    waiting: Vec<(Segment, Instant)>,
}

enum Segment {
    Decided(Truth),
    Open(Box<Obligation>),
}

struct Obligation {
    /// The value of this variable, and of those that enclosing formulas have frozen.
    variables: Vec<Value>,
    monitor: Monitor,
}

impl BindingMonitor {
    pub fn new(binding: Arc<Binding>) -> BindingMonitor {
        BindingMonitor { binding, waiting: vec![] }
    }

    /// Cuts the time from `position` on into segments, and puts out all that `run` decides.
    /// `position` is where the cutting has reached. The newest segment, `last`, is held back while it
    /// may grow.
    pub fn advance(
        &mut self,
        estimate: &mut Stream,
        position: &mut Instant,
        output: &mut Stream,
        run: &Run,
    ) {
        let mut last = self.retry_waiting(output, run);
        let binding = self.binding.clone();
        let (mut source, mut segments_left) =
            (Reader::new(&binding.inputs, *position, run), run.budget);
        while *position < output.end()
            && let Some((truth, mut end)) = estimate.read(*position)
        {
            let segment = if truth.is_exact() {
                Segment::Decided(truth)
            } else {
                // Under `next`, the variable takes the value of some deltas later.
                source.move_to(position.forward(binding.delay));
                end = end.min(source.next_change(run.known).back(binding.delay));
                if end <= *position {
                    break;
                }
                // This whole monitor may be a part of an obligation, which has a budget.
                if segments_left == 0 {
                    run.over_budget.set(true);
                    break;
                }
                segments_left -= 1;
                let value = binding.source.evaluate(&|operand| source.value(operand), &[]);
                let continues = |(segment, end): &mut (Segment, Instant)| {
                    let same = |open: &Obligation| open.variables[binding.variable] == *value;
                    end == position && matches!(segment, Segment::Open(open) if same(open))
                };
                match last.take_if(continues) {
                    Some((segment, _)) => segment,
                    None => self.open(value.into_owned(), *position, run),
                }
            };
            if let Some((segment, end)) = last.replace((segment, end)) {
                self.settle(segment, end, true, output, run);
            }
            *position = end;
        }
        if let Some((segment, end)) = last {
            self.settle(segment, end, end >= output.end(), output, run);
        }
    }

    /// Shows the new changes to the segments that wait. The last is handed back untouched, since it
    /// grows for as long as the variable keeps its value.
    fn retry_waiting(&mut self, output: &mut Stream, run: &Run) -> Option<(Segment, Instant)> {
        let mut waiting = std::mem::take(&mut self.waiting);
        debug_assert!(waiting.is_sorted_by_key(|(_, end)| *end));
        waiting.retain(|(_, end)| *end > output.known());
        let last = waiting.pop();
        for (segment, end) in waiting {
            self.settle(segment, end, true, output, run);
        }
        last
    }

    fn open(&self, value: Value, start: Instant, run: &Run) -> Segment {
        let mut variables = run.variables.to_vec();
        variables.resize(variables.len().max(self.binding.variable + 1), Value::Unknown);
        variables[self.binding.variable] = value;
        let monitor = Monitor::new(&self.binding.body, start);
        Segment::Open(Box::new(Obligation { variables, monitor }))
    }

    /// Decides as much of the next segment as the run allows, and queues the rest. A `closed`
    /// segment will not grow.
    fn settle(
        &mut self,
        segment: Segment,
        end: Instant,
        closed: bool,
        output: &mut Stream,
        run: &Run,
    ) {
        let mut obligation = match segment {
            Segment::Decided(truth) => return self.decide(truth, end, output),
            Segment::Open(obligation) => obligation,
        };
        let Obligation { variables, monitor } = &mut *obligation;
        if closed {
            monitor.stop_at(end);
        }
        // `over_budget` starts true so that the loop runs once.
        let mut run = Run { variables, budget: FIRST_BUDGET, over_budget: Cell::new(true), ..*run };
        while monitor.output.known() < end && run.over_budget.take() {
            monitor.advance(&run);
            run.budget = run.budget.saturating_mul(2);
        }
        monitor.drain(end, |_, to, truth| self.decide(truth, to, output));
        if monitor.output.known() < end {
            self.waiting.push((Segment::Open(obligation), end));
        }
    }

    /// Puts out the truth up to `end`, or queues it behind an open segment.
    fn decide(&mut self, truth: Truth, end: Instant, output: &mut Stream) {
        match self.waiting.last_mut() {
            None => output.extend(truth, end),
            Some((Segment::Decided(same), last_end)) if *same == truth => *last_end = end,
            Some(_) => self.waiting.push((Segment::Decided(truth), end)),
        }
    }

    fn monitors(&self) -> impl Iterator<Item = &Monitor> {
        self.waiting.iter().filter_map(|(segment, _)| match segment {
            Segment::Open(obligation) => Some(&obligation.monitor),
            Segment::Decided(_) => None,
        })
    }

    /// The first instant that an obligation may still read, be it one that is not opened yet.
    pub fn oldest_needed(&self, position: Instant, output: &Stream) -> Instant {
        let next_start = match self.binding.memory {
            _ if position >= output.end() => Instant::NEVER,
            Some(memory) => position.earlier(memory),
            None => position,
        };
        self.monitors().map(Monitor::oldest_needed).fold(next_start, Instant::min)
    }

    #[cfg(test)]
    pub fn footprint(&self) -> usize {
        self.waiting.len() + self.monitors().map(Monitor::footprint).sum::<usize>()
    }
}
