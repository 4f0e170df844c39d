//! The operators with a time window: `#[T]` and `%[T]`.

use super::Run;
use super::stream::Stream;
use crate::support::time::Time;
use crate::temporal::check::instant::Instant;
use crate::temporal::check::truth::Truth;

/// A sliding `or`: values that each count until some instant.
#[derive(Default)]
pub(super) struct Window {
    /// In order of their ends. None is below a later one, so there are only a few.
    values: Vec<(Truth, Instant)>,
}

impl Window {
    /// `end` is no earlier than that of any value before.
    pub fn add(&mut self, truth: Truth, end: Instant) {
        if truth != Truth::FALSE {
            self.values.retain(|(older, _)| !older.is_below(truth));
            self.values.push((truth, end));
        }
    }

    /// Extends `output` to `end` with the window's value, passed through `map`.
    #[inline]
    fn emit(&self, end: Instant, output: &mut Stream, map: impl Fn(Truth) -> Truth) {
        for (index, &(_, expiry)) in self.values.iter().enumerate() {
            let live = self.values[index..].iter().fold(Truth::FALSE, |all, value| all | value.0);
            output.extend(map(live), expiry.min(end));
        }
        output.extend(map(Truth::FALSE), end);
    }

    /// The window holds the intervals of the operand that are in reach of the next output.
    pub fn advance_within(
        &mut self,
        bound: Time,
        operand: &mut Stream,
        position: &mut Instant,
        output: &mut Stream,
        run: &Run,
    ) {
        while let Some((truth, end)) = operand.read(*position) {
            if truth == Truth::TRUE {
                self.values.clear();
                output.extend(truth, end);
            } else {
                self.add(truth, end);
                self.emit(end.first_within(bound), output, |live| live);
            }
            *position = end;
        }
        if run.ends_at(*position) {
            self.emit(*position, output, |live| live | Truth::OPEN);
        }
    }

    /// The window holds the negation of the recent intervals of the operand.
    pub fn advance_hold(
        &mut self,
        duration: Time,
        operand: &mut Stream,
        position: &mut Instant,
        output: &mut Stream,
    ) {
        while let Some((truth, end)) = operand.read(*position) {
            self.emit(end, output, |broken| truth & !broken);
            self.add(!truth, end.later(duration));
            *position = end;
        }
    }
}
