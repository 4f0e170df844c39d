//! What is due at later times.
//!
//! Events of one time share a bucket, found through a small cache, so the heap holds times and not
//! events. Nothing is removed when it is cancelled: it is seen to be stale when it comes up.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::time::Time;

const CACHE_BITS: u32 = 9;
const FEWEST_TO_PURGE: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(super) struct Event {
    /// A driver if `generation` is 0, otherwise a process whose timeout has that generation.
    pub subject: u32,
    pub generation: u32,
}

pub(super) struct Queue {
    /// Due in the next delta cycle.
    pub next_delta: Vec<Event>,
    times: BinaryHeap<Reverse<(Time, u32)>>,
    buckets: Vec<Vec<Event>>,
    unused: Vec<u32>,
    cache: Box<[(Time, u32); 1 << CACHE_BITS]>,
    purge_at: usize,
}

impl Default for Queue {
    fn default() -> Queue {
        Queue {
            next_delta: Vec::new(),
            times: BinaryHeap::new(),
            buckets: Vec::new(),
            unused: Vec::new(),
            cache: Box::new([(-1, 0); 1 << CACHE_BITS]),
            purge_at: FEWEST_TO_PURGE,
        }
    }
}

fn cache_slot(time: Time) -> usize {
    ((time as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - CACHE_BITS)) as usize
}

impl Queue {
    #[inline(always)]
    pub fn push(&mut self, now: Time, time: Time, event: Event) {
        if time == now {
            return self.next_delta.push(event);
        }
        let bucket = match self.cache[cache_slot(time)] {
            (cached, bucket) if cached == time => bucket,
            _ => self.open_bucket(time),
        };
        self.buckets[bucket as usize].push(event);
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
    #[inline]
    pub fn next_time(&mut self, is_live: impl Fn(Time, Event) -> bool) -> Option<Time> {
        loop {
            let &Reverse((time, bucket)) = self.times.peek()?;
            if self.buckets[bucket as usize].iter().any(|&event| is_live(time, event)) {
                return Some(time);
            }
            self.times.pop();
            self.close_bucket(time, bucket);
        }
    }

    #[inline]
    pub fn take(&mut self, now: Time, due: &mut Vec<Event>) {
        while let Some(&Reverse((time, bucket))) = self.times.peek().filter(|top| top.0.0 == now) {
            self.times.pop();
            due.extend_from_slice(&self.buckets[bucket as usize]);
            self.close_bucket(time, bucket);
        }
    }

    /// Keeps cancelled timeouts, which may lie far ahead, from piling up.
    pub fn purge_if_crowded(&mut self, keep: impl Fn(Event) -> bool) {
        if self.times.len() < self.purge_at {
            return;
        }
        for Reverse((time, bucket)) in std::mem::take(&mut self.times) {
            self.buckets[bucket as usize].retain(|&event| keep(event));
            if self.buckets[bucket as usize].is_empty() {
                self.close_bucket(time, bucket);
            } else {
                self.times.push(Reverse((time, bucket)));
            }
        }
        self.purge_at = FEWEST_TO_PURGE.max(2 * self.times.len());
    }
}
