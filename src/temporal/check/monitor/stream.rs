//! The truth of a formula over time, on its way from one monitor to the next.

use crate::temporal::check::instant::Instant;
use crate::temporal::check::truth::Truth;

pub(super) struct Stream {
    /// Each interval as its value and its end. Neighbours differ, and the last ends at `known`.
    intervals: Vec<(Truth, Instant)>,
    /// How many of them have been read past.
    passed: usize,
    /// Where `drain` goes on.
    drained: Instant,
    known: Instant,
    /// Nothing is kept from here on.
    end: Instant,
    negated: bool,
}

impl Stream {
    pub fn new(start: Instant) -> Stream {
        let (intervals, passed) = (vec![], 0);
        Stream {
            intervals,
            passed,
            drained: start,
            known: start,
            end: Instant::NEVER,
            negated: false,
        }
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
        // Waiting for half of them keeps the cost of moving the rest constant for each interval.
        if 2 * self.passed >= self.intervals.len() {
            self.intervals.drain(..std::mem::take(&mut self.passed));
        }
        self.known = self.known.max(start);
    }

    /// Gives `truth` to the instants before `end` that have no value yet.
    #[inline(always)]
    pub fn extend(&mut self, truth: Truth, end: Instant) {
        let end = end.min(self.end);
        if end > self.known {
            self.known = end;
            let truth = if self.negated { !truth } else { truth };
            match self.intervals[self.passed..].last_mut() {
                Some(last) if last.0 == truth => last.1 = end,
                _ => self.intervals.push((truth, end)),
            }
        }
    }

    /// The value at `at` and the end of its interval, if known. Drops the intervals before it.
    #[inline(always)]
    pub fn read(&mut self, at: Instant) -> Option<(Truth, Instant)> {
        loop {
            let interval = *self.intervals.get(self.passed)?;
            if interval.1 > at {
                return Some(interval);
            }
            self.passed += 1;
        }
    }

    pub fn drain(&mut self, end: Instant, mut take: impl FnMut(Instant, Instant, Truth)) {
        while self.drained < end
            && let Some((truth, to)) = self.read(self.drained)
        {
            take(self.drained, to.min(end), truth);
            self.drained = to.min(end);
        }
        self.skip_to(self.drained);
    }

    #[cfg(test)]
    pub fn footprint(&self) -> usize {
        self.intervals.len()
    }
}
