//! The recent values of one operand.

use super::instant::Instant;
use super::value::Value;

/// How many changes that are no longer in force stay, to show what led up to a failure.
pub(super) const CONTEXT: usize = 12;

pub(super) type Change = (Instant, Value);

/// Changes in order of time.
#[derive(Clone)]
pub(super) struct History {
    /// Never empty.
    changes: Vec<Change>,
}

impl History {
    pub fn new() -> History {
        History { changes: vec![(Instant::FIRST, Value::Unknown)] }
    }

    #[inline(always)]
    pub fn record(&mut self, at: Instant, value: Value) {
        debug_assert!(at >= self.latest(), "changes come in order of time");
        match (self.changes.last(), &value) {
            (Some((last, Value::Small(old))), Value::Small(new)) if *last != at && old != new => {
                self.changes.push((at, value))
            }
            _ => self.record_any(at, value),
        }
    }

    fn record_any(&mut self, at: Instant, value: Value) {
        match self.changes.as_mut_slice() {
            [.., before, last] if last.0 == at && before.1 == value => drop(self.changes.pop()),
            [.., last] if last.0 == at => last.1 = value,
            [.., last] if last.1 == value => {}
            _ => self.changes.push((at, value)),
        }
    }

    /// Records those of `changes` that are not older than the latest one here.
    pub fn append(&mut self, changes: &[Change]) {
        let latest = self.latest();
        for (at, value) in changes.iter().filter(|change| change.0 >= latest) {
            self.record(*at, value.clone());
        }
    }

    /// The instant of the latest change.
    pub fn latest(&self) -> Instant {
        self.changes.last().expect("a history is never empty").0
    }

    fn in_force(&self, at: Instant) -> usize {
        self.changes.partition_point(|change| change.0 <= at).saturating_sub(1)
    }

    /// The change in force at `at`, and all later ones.
    pub fn since(&self, at: Instant) -> &[Change] {
        &self.changes[self.in_force(at)..]
    }

    /// As `since`, with some earlier changes in front.
    pub fn around(&self, at: Instant) -> &[Change] {
        &self.changes[self.in_force(at).saturating_sub(CONTEXT)..]
    }

    /// Drops the changes that `around(at)` does not give.
    pub fn forget_before(&mut self, at: Instant) {
        let stale = self.changes.len() - self.around(at).len();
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
