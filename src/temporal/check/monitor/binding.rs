//! Variables. Each stretch in which one has a value that matters gets a monitor of its own.

use std::cell::Cell;
use std::sync::Arc;

use super::comparison::Reader;
use super::stream::Stream;
use super::{Monitor, Run};
use crate::temporal::check::formula::Binding;
use crate::temporal::check::instant::Instant;
use crate::temporal::check::truth::Truth;
use crate::temporal::check::value::Value;

/// Most obligations are met after a few changes, so they start by reading only that many.
const FIRST_BUDGET: usize = 4;

pub(super) struct Bind {
    binding: Arc<Binding>,
    /// The stretches from the first undecided one on, each with its end.
    waiting: Vec<(Piece, Instant)>,
}

enum Piece {
    Decided(Truth),
    Open(Box<Obligation>),
}

struct Obligation {
    variables: Vec<Value>,
    monitor: Monitor,
}

impl Bind {
    pub fn new(binding: Arc<Binding>) -> Bind {
        Bind { binding, waiting: vec![] }
    }

    pub fn advance(
        &mut self,
        estimate: &mut Stream,
        position: &mut Instant,
        output: &mut Stream,
        run: &Run,
    ) {
        let mut earlier = std::mem::take(&mut self.waiting);
        earlier.retain(|(_, end)| *end > output.known());
        // The last piece goes on for as long as the variable keeps its value.
        let mut last = earlier.pop();
        for (piece, end) in earlier {
            self.settle(piece, end, true, output, run);
        }
        let binding = self.binding.clone();
        let mut reader = Reader::new(&binding.inputs, *position, run);
        let mut budget = run.budget;
        while *position < output.end()
            && let Some((truth, mut end)) = estimate.read(*position)
        {
            let piece = if truth.is_exact() {
                Piece::Decided(truth)
            } else {
                reader.move_to(position.forward(binding.delay));
                end = end.min(reader.next_change(run.known).back(binding.delay));
                if end <= *position {
                    break;
                }
                if budget == 0 {
                    run.over_budget.set(true);
                    break;
                }
                budget -= 1;
                let value = binding.source.evaluate(&|operand| reader.value(operand), &[]);
                let continues = |(piece, end): &mut (Piece, Instant)| {
                    let same = |open: &Obligation| open.variables[binding.variable] == *value;
                    end == position && matches!(piece, Piece::Open(open) if same(open))
                };
                match last.take_if(continues) {
                    Some((piece, _)) => piece,
                    None => self.open(value.into_owned(), *position, run),
                }
            };
            if let Some((piece, end)) = last.replace((piece, end)) {
                self.settle(piece, end, true, output, run);
            }
            *position = end;
        }
        if let Some((piece, end)) = last {
            self.settle(piece, end, end >= output.end(), output, run);
        }
    }

    fn open(&self, value: Value, start: Instant, run: &Run) -> Piece {
        let mut variables = run.variables.to_vec();
        variables.resize(variables.len().max(self.binding.variable + 1), Value::Unknown);
        variables[self.binding.variable] = value;
        let monitor = Monitor::new(&self.binding.body, start);
        Piece::Open(Box::new(Obligation { variables, monitor }))
    }

    /// Decides as much of the next piece as the run allows. A `closed` piece will not grow.
    fn settle(&mut self, piece: Piece, end: Instant, closed: bool, output: &mut Stream, run: &Run) {
        let mut obligation = match piece {
            Piece::Decided(truth) => return self.decide(truth, end, output),
            Piece::Open(obligation) => obligation,
        };
        let Obligation { variables, monitor } = &mut *obligation;
        if closed {
            monitor.stop_at(end);
        }
        let mut run = Run { variables, budget: FIRST_BUDGET, over_budget: Cell::new(true), ..*run };
        while monitor.output.known() < end && run.over_budget.take() {
            monitor.advance(&run);
            run.budget = run.budget.saturating_mul(2);
        }
        monitor.drain(end, |_, to, truth| self.decide(truth, to, output));
        if monitor.output.known() < end {
            self.waiting.push((Piece::Open(obligation), end));
        }
    }

    fn decide(&mut self, truth: Truth, end: Instant, output: &mut Stream) {
        match self.waiting.last_mut() {
            None => output.extend(truth, end),
            Some((Piece::Decided(same), last_end)) if *same == truth => *last_end = end,
            Some(_) => self.waiting.push((Piece::Decided(truth), end)),
        }
    }

    fn monitors(&self) -> impl Iterator<Item = &Monitor> {
        self.waiting.iter().filter_map(|(piece, _)| match piece {
            Piece::Open(obligation) => Some(&obligation.monitor),
            Piece::Decided(_) => None,
        })
    }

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
