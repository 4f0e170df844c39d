//! `U`, which also stands for `while`, `@` and the unbounded `#`.

use super::Run;
use super::stream::Stream;
use crate::temporal::check::instant::Instant;
use crate::temporal::check::truth::Truth;

/// An interval whose value is `least or (most and x)`, where `x` is the value of the formula at the
/// first instant not yet read.
struct Undecided {
    least: Truth,
    most: Truth,
    end: Instant,
}

pub(super) struct Until {
    at_end: Truth,
    /// Neighbours differ, so without metavalues there is at most one.
    undecided: Vec<Undecided>,
}

impl Until {
    pub fn new(at_end: Truth) -> Until {
        Until { at_end, undecided: vec![] }
    }

    pub fn advance(
        &mut self,
        [keep, goal]: [&mut Stream; 2],
        position: &mut Instant,
        output: &mut Stream,
        run: &Run,
    ) {
        loop {
            let (least, most, end) = match (keep.read(*position), goal.read(*position)) {
                (_, Some((Truth::TRUE, end))) => (Truth::TRUE, Truth::TRUE, end),
                (Some(keep), Some(goal)) => (goal.0, goal.0 | keep.0, goal.1.min(keep.1)),
                _ => break,
            };
            self.take(Undecided { least, most, end }, output);
            *position = end;
        }
        if run.ends_at(*position) {
            self.take(Undecided { least: self.at_end, most: self.at_end, end: *position }, output);
        }
    }

    fn take(&mut self, next: Undecided, output: &mut Stream) {
        if next.least == next.most {
            for interval in self.undecided.drain(..) {
                output.extend(interval.least | (interval.most & next.least), interval.end);
            }
            output.extend(next.least, next.end);
            return;
        }
        for interval in &mut self.undecided {
            let value = |later| interval.least | (interval.most & later);
            (interval.least, interval.most) = (value(next.least), value(next.most));
        }
        self.undecided.push(next);
        self.undecided.dedup_by(|later, earlier| {
            let same = (later.least, later.most) == (earlier.least, earlier.most);
            if same {
                earlier.end = later.end;
            }
            same
        });
        let decided = self.undecided.iter().take_while(|it| it.least == it.most).count();
        for interval in self.undecided.drain(..decided) {
            output.extend(interval.least, interval.end);
        }
    }

    #[cfg(test)]
    pub fn footprint(&self) -> usize {
        self.undecided.len()
    }
}
