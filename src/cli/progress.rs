//! A line on the terminal that shows how far a long run has come.

use std::io::Write;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::support::time::{self, Time};

const QUIET_START: Duration = Duration::from_secs(2);
const INTERVAL: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Hidden,
    Shown,
    Finished,
}

static LINE: Mutex<Line> = Mutex::new(Line::Hidden);

/// The simulated time, which the run keeps up to date.
pub(super) static NOW: AtomicI64 = AtomicI64::new(0);

fn draw(text: &str) {
    // Progress is not worth an error.
    let _ = write!(std::io::stderr(), "\r\x1b[K{text}");
}

pub(super) fn start(stop_time: Option<Time>) {
    if !super::colour::is_screen(&std::io::stderr()) {
        return;
    }
    let started = Instant::now();
    let _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(QUIET_START);
        loop {
            let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
            if *line == Line::Finished {
                return;
            }
            draw(&describe(NOW.load(Ordering::Relaxed), stop_time, started.elapsed()));
            *line = Line::Shown;
            drop(line);
            std::thread::sleep(INTERVAL);
        }
    });
}

fn describe(now: Time, stop_time: Option<Time>, elapsed: Duration) -> String {
    let share = |stop: Time| {
        format!(" of {} ({}%)", time::format(stop), i128::from(now) * 100 / i128::from(stop))
    };
    let share = stop_time.filter(|&stop| stop > 0).map(share).unwrap_or_default();
    format!("simulated {}{share} in {} s", time::format(now), elapsed.as_secs())
}

/// Keeps the line out of the way of other output.
pub(super) fn hidden<T>(print: impl FnOnce() -> T) -> T {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    if *line == Line::Shown {
        draw("");
        *line = Line::Hidden;
    }
    print()
}

pub(super) fn finish() {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    if std::mem::replace(&mut *line, Line::Finished) == Line::Shown {
        draw("");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_the_share_only_when_the_end_is_known() {
        let (now, elapsed) = (250_000_000_000, Duration::from_millis(3500));
        assert_eq!(describe(now, Some(4 * now), elapsed), "simulated 250 us of 1 ms (25%) in 3 s");
        assert_eq!(describe(now, None, elapsed), "simulated 250 us in 3 s");
    }
}
