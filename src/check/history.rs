//! The recent values of one operand.

use super::instant::Instant;
use super::value::Value;

/// Changes in order of time.
pub(super) struct History {
    /// Never empty.
    changes: Vec<(Instant, Value)>,
}

impl History {
    pub fn new() -> History {
        History { changes: vec![(Instant::FIRST, Value::Unknown)] }
    }

    #[inline]
    pub fn record(&mut self, at: Instant, value: Value) {
        match self.changes.last_mut() {
            Some(last) if last.0 == at => last.1 = value,
            Some(last) if last.1 == value => {}
            _ => self.changes.push((at, value)),
        }
    }

    /// The instant of the latest change.
    pub fn latest(&self) -> Instant {
        self.changes.last().map_or(Instant::FIRST, |change| change.0)
    }

    /// The change in force at `at`, and all later ones.
    pub fn since(&self, at: Instant) -> &[(Instant, Value)] {
        &self.changes[self.changes.partition_point(|change| change.0 <= at).saturating_sub(1)..]
    }

    /// Drops the changes that are no longer in force at `at`.
    pub fn forget_before(&mut self, at: Instant) {
        let stale = self.changes.len() - self.since(at).len();
        // Waiting for half of them keeps the cost of moving the rest constant for each change.
        if 2 * stale >= self.changes.len() {
            self.changes.drain(..stale);
        }
    }

    #[cfg(test)]
    pub fn len(&self) -> usize {
        self.changes.len()
    }
}
