//! Points of the dense time line.

use super::outcome::Moment;
use crate::support::time::Time;

/// A time and a step within it. Every time `t` has the same steps: `t-δ`, then deltas 0, 1, 2
/// and so on, then one that stands for all the moments between `t` and the next femtosecond.
///
/// The number is wide enough that adding or taking away a bound cannot overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Instant(i128);

const STEP_BITS: u32 = 40;
const AFTER: i128 = (1 << STEP_BITS) - 1;

impl Instant {
    /// The instant of the initial values, 0-δ.
    pub const FIRST: Instant = Instant(0);
    pub const NEVER: Instant = Instant(1 << 120);

    pub fn new(time: Time, delta: u32) -> Instant {
        Instant((i128::from(time) << STEP_BITS) + i128::from(delta) + 1)
    }

    /// The instant `time-δ`.
    pub fn before(time: Time) -> Instant {
        Instant(i128::from(time) << STEP_BITS)
    }

    /// The last instant before `time-δ`, or else the first of the run.
    pub fn approaching(time: Time) -> Instant {
        Instant(Instant::before(time).0 - 1).max(Instant::FIRST)
    }

    /// The first instant that follows every delta of `time`.
    pub fn after(time: Time) -> Instant {
        Instant((i128::from(time) << STEP_BITS) + AFTER)
    }

    pub fn time(self) -> Time {
        Time::try_from(self.0 >> STEP_BITS).unwrap_or(Time::MAX)
    }

    pub fn moment(self) -> Moment {
        Moment {
            time: self.time(),
            delta: i32::try_from(self.step() - 1).unwrap_or(Moment::SETTLED),
        }
    }

    /// The end of an interval that holds this instant alone.
    pub fn successor(self) -> Instant {
        Instant(self.0 + 1)
    }

    fn step(self) -> i128 {
        self.0 & AFTER
    }

    /// The instant `deltas` later. Between two times, that is the same one.
    pub fn forward(self, deltas: u32) -> Instant {
        if self.step() == AFTER { self } else { Instant(self.0 + i128::from(deltas)) }
    }

    /// The first instant that `forward` takes to this one or beyond.
    pub fn back(self, deltas: u32) -> Instant {
        if self.step() == AFTER { self } else { Instant(self.0 - self.step().min(deltas.into())) }
    }

    /// The first instant from which this one is within `bound`.
    pub fn first_within(self, bound: Time) -> Instant {
        let start = if self.step() == AFTER { self.0 } else { self.0 & !AFTER };
        Instant(start - (i128::from(bound) << STEP_BITS))
    }

    /// Delta 0 of the time `duration` later, or what follows that time if this follows its own.
    pub fn later(self, duration: Time) -> Instant {
        let start = if self.step() == AFTER { self.0 } else { (self.0 & !AFTER) + 1 };
        Instant(start + (i128::from(duration) << STEP_BITS))
    }

    /// An instant of the run that is more than `duration` before this one, or else the first.
    pub fn earlier(self, duration: Time) -> Instant {
        Instant((self.0 & !AFTER) - ((i128::from(duration) + 1) << STEP_BITS)).max(Instant::FIRST)
    }

    /// An instant that is more than `duration` after this one.
    pub fn beyond(self, duration: Time) -> Instant {
        self.later(duration).later(1)
    }
}
