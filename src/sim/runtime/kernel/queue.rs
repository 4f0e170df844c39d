//! What is due at later times.
//!
//! Events of one time share a bucket, found through a small cache, so the heap holds times and not
//! events. Nothing is removed when it is cancelled: it is seen to be stale when it comes up,
//! or at a purge.
//! The earliest bucket is kept out of the heap, which a design with one clock then never uses.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::support::time::Time;

const CACHE_BITS: u32 = 9;
const FEWEST_TO_PURGE: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Event {
    /// A driver if `generation` is 0, otherwise a process whose timeout has that generation.
    pub subject: u32,
    pub generation: u32,
}

pub(super) struct Queue {
    /// Due in the next delta cycle.
    pub next_delta: Vec<Event>,
    /// Unless this is empty, it is due at `front_time`, before all that is in the heap.
    front: Vec<Event>,
    front_time: Time,
    times: BinaryHeap<Reverse<(Time, u32)>>,
    buckets: Vec<Vec<Event>>,
    unused: Vec<u32>,
    cache: Box<[(Time, u32); 1 << CACHE_BITS]>,
    pushes_to_purge: usize,
}

impl Default for Queue {
    fn default() -> Queue {
        Queue {
            next_delta: Vec::new(),
            front: Vec::new(),
            front_time: -1,
            times: BinaryHeap::new(),
            buckets: Vec::new(),
            unused: Vec::new(),
            cache: Box::new([(-1, 0); 1 << CACHE_BITS]),
            pushes_to_purge: FEWEST_TO_PURGE,
        }
    }
}

fn cache_slot(time: Time) -> usize {
    ((time as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CACHE_BITS)) as usize
}

impl Queue {
    #[inline(always)]
    pub fn push(&mut self, now: Time, time: Time, event: Event) {
        debug_assert!(time >= now);
        if time == now {
            return self.next_delta.push(event);
        }
        match self.cache[cache_slot(time)] {
            (cached, bucket) if cached == time => self.buckets[bucket as usize].push(event),
            _ if self.front.is_empty() && self.precedes_heap(time) => {
                self.front_time = time;
                self.front.push(event);
            }
            _ => self.push_elsewhere(time, event),
        }
    }

    #[inline(always)]
    fn precedes_heap(&self, time: Time) -> bool {
        self.times.peek().is_none_or(|&Reverse((first, _))| time < first)
    }

    #[inline(never)]
    fn push_elsewhere(&mut self, time: Time, event: Event) {
        if self.front.is_empty() || time > self.front_time {
            let bucket = self.open_bucket(time);
            return self.buckets[bucket as usize].push(event);
        }
        if time < self.front_time {
            let bucket = self.open_bucket(self.front_time);
            std::mem::swap(&mut self.buckets[bucket as usize], &mut self.front);
            self.front_time = time;
        }
        self.front.push(event);
    }

    fn open_bucket(&mut self, time: Time) -> u32 {
        let bucket = self.unused.pop().unwrap_or_else(|| {
            self.buckets.push(Vec::new());
            self.buckets.len() as u32 - 1
        });
        self.times.push(Reverse((time, bucket)));
        self.cache[cache_slot(time)] = (time, bucket);
        bucket
    }

    fn close_bucket(&mut self, time: Time, bucket: u32) {
        self.buckets[bucket as usize].clear();
        self.unused.push(bucket);
        if self.cache[cache_slot(time)] == (time, bucket) {
            self.cache[cache_slot(time)].0 = -1;
        }
    }

    /// The earliest later time with an event that is still live.
    #[inline(always)]
    pub fn next_time(&mut self, is_live: impl Fn(Time, Event) -> bool) -> Option<Time> {
        while !self.front.iter().any(|&event| is_live(self.front_time, event)) {
            self.refill_front()?;
        }
        Some(self.front_time)
    }

    #[inline(never)]
    fn refill_front(&mut self) -> Option<()> {
        self.front.clear();
        let Reverse((time, bucket)) = self.times.pop()?;
        self.front_time = time;
        std::mem::swap(&mut self.buckets[bucket as usize], &mut self.front);
        self.close_bucket(time, bucket);
        // A time that fell out of the cache has several buckets.
        while !self.precedes_heap(time)
            && let Some(Reverse((_, bucket))) = self.times.pop()
        {
            self.front.extend_from_slice(&self.buckets[bucket as usize]);
            self.close_bucket(time, bucket);
        }
        Some(())
    }

    /// What is due in the next delta cycle, or else at the time that `next_time` gave.
    #[inline(always)]
    pub fn due(&mut self, is_delta: bool) -> &mut Vec<Event> {
        if is_delta { &mut self.next_delta } else { &mut self.front }
    }

    /// Counts an event that is about to be pushed, and says whether it is time to purge.
    #[inline(always)]
    pub fn is_crowded(&mut self) -> bool {
        self.pushes_to_purge -= 1;
        self.is_due_for_purge()
    }

    #[inline(always)]
    pub fn is_due_for_purge(&self) -> bool {
        self.pushes_to_purge == 0
    }

    /// Drops the events that are stale or repeated. Purges grow rarer as more events survive them,
    /// so they cost a constant for each push.
    pub fn purge(&mut self, now: Time, is_live: impl Fn(Time, Event) -> bool) {
        let (mut seen, mut left) = (FxHashSet::default(), 0);
        let mut sift = |time: Time, events: &mut Vec<Event>| {
            events.retain(|&event| is_live(time, event) && seen.insert((time, event)));
            left += events.len();
        };
        sift(now, &mut self.next_delta);
        sift(self.front_time, &mut self.front);
        for Reverse((time, bucket)) in std::mem::take(&mut self.times) {
            sift(time, &mut self.buckets[bucket as usize]);
            if self.buckets[bucket as usize].is_empty() {
                self.close_bucket(time, bucket);
            } else {
                self.times.push(Reverse((time, bucket)));
            }
        }
        self.pushes_to_purge = FEWEST_TO_PURGE.max(4 * left);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_events_at_their_times_as_a_sorted_list_does() {
        let mut random = fastrand::Rng::with_seed(5);
        for reach in [2, 20, 5000] {
            let (mut queue, mut expected, mut now) = (Queue::default(), Vec::new(), 0);
            for subject in 0..20_000 {
                let time = now + random.i64(1..=reach);
                queue.push(now, time, Event { subject, generation: 0 });
                expected.push((time, subject));
                let next = random.bool().then(|| queue.next_time(|_, _| true)).flatten();
                if let Some(next) = next.filter(|_| random.bool()) {
                    now = next;
                    let mut due: Vec<_> =
                        queue.due(false).drain(..).map(|it| (now, it.subject)).collect();
                    due.sort_unstable();
                    let wanted: Vec<_> = expected.extract_if(.., |it| it.0 <= now).collect();
                    assert_eq!(due, wanted);
                }
            }
        }
    }
}
