//! The truth of a formula over time, on its way from one monitor to the next.

use std::collections::VecDeque;

use crate::check::instant::Instant;
use crate::check::truth::Truth;

pub(super) struct Stream {
    /// Each stretch as its value and its end. Neighbours differ, and the last ends at `known`.
    stretches: VecDeque<(Truth, Instant)>,
    /// Where `drain` goes on.
    drained: Instant,
    known: Instant,
    /// Nothing is kept from here on.
    end: Instant,
    negated: bool,
}

impl Stream {
    pub fn new(start: Instant) -> Stream {
        let stretches = VecDeque::new();
        Stream { stretches, drained: start, known: start, end: Instant::NEVER, negated: false }
    }

    /// Makes the stream negate what it is given, which spares `~` a pass of its own.
    pub fn negate(&mut self) {
        self.negated = !self.negated;
    }

    /// The first instant that has no value yet.
    pub fn known(&self) -> Instant {
        self.known
    }

    pub fn end(&self) -> Instant {
        self.end
    }

    pub fn is_complete(&self) -> bool {
        self.known >= self.end
    }

    pub fn stop_at(&mut self, end: Instant) {
        self.end = self.end.min(end);
    }

    pub fn skip_to(&mut self, start: Instant) {
        self.read(start);
        self.known = self.known.max(start);
    }

    /// Gives `truth` to the instants before `end` that have no value yet.
    #[inline]
    pub fn extend(&mut self, truth: Truth, end: Instant) {
        let end = end.min(self.end);
        if end > self.known {
            self.known = end;
            let truth = if self.negated { !truth } else { truth };
            match self.stretches.back_mut() {
                Some(last) if last.0 == truth => last.1 = end,
                _ => self.stretches.push_back((truth, end)),
            }
        }
    }

    /// The value at `at` and the end of its stretch, if known. Drops the stretches before it.
    #[inline]
    pub fn read(&mut self, at: Instant) -> Option<(Truth, Instant)> {
        while self.stretches.front()?.1 <= at {
            self.stretches.pop_front();
        }
        self.stretches.front().copied()
    }

    pub fn drain(&mut self, end: Instant, mut take: impl FnMut(Instant, Instant, Truth)) {
        while self.drained < end
            && let Some((truth, to)) = self.read(self.drained)
        {
            take(self.drained, to.min(end), truth);
            self.drained = to.min(end);
        }
    }

    #[cfg(test)]
    pub fn footprint(&self) -> usize {
        self.stretches.len()
    }
}
