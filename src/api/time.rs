//! Simulated time.

use std::fmt;
use std::str::FromStr;

use super::Error;
use crate::sim::runtime::exec::owned;
use crate::support::time;

/// Simulated time, in whole femtoseconds up to about 2.5 hours.
///
/// ```
/// use vdelta::Time;
///
/// assert_eq!("1.5us".parse::<Time>()?, Time::from_ns(1500));
/// assert_eq!(Time::from_fs(25_000_000).to_string(), "25 ns");
/// # Ok::<(), vdelta::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(pub(super) time::Time);

impl Time {
    /// That many femtoseconds, or the last time if they are more.
    pub const fn from_fs(femtoseconds: u64) -> Time {
        Time(if femtoseconds > i64::MAX as u64 { i64::MAX } else { femtoseconds as i64 })
    }

    /// That many nanoseconds, or the last time if they are more.
    pub const fn from_ns(nanoseconds: u64) -> Time {
        Time::from_fs(nanoseconds.saturating_mul(1_000_000))
    }

    /// The number of femtoseconds.
    pub const fn as_fs(self) -> u64 {
        self.0 as u64
    }
}

/// Reads `25ns`, `25 ns` or `1.5us`.
impl FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Time, Error> {
        time::parse(text).map(Time).map_err(Error::new)
    }
}

impl fmt::Display for Time {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(&time::format(self.0))
    }
}

owned! {
    struct Time { 0 }
}
