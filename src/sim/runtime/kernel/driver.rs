//! Drivers and their projected waveforms (LRM 2008 10.5.2.2).

use std::collections::VecDeque;

use smallvec::SmallVec;

use super::{Extent, ProcessId};
use crate::sim::runtime::bytes::{Bytes, cells, copy, write};
use crate::support::time::Time;

const NO_TIME: Time = -1;

pub(super) struct Driver {
    pub net: u32,
    pub extent: Extent,
    pub owner: ProcessId,
    /// Its current value. For a net's only source, that is the net's next value.
    pub value: &'static Bytes,
    pub waveform: Waveform,
}

pub(super) enum Waveform {
    Scalar(ScalarWaveform),
    General(Box<GeneralWaveform>),
}

/// The common case of one scalar with at most one transaction needs no memory of its own.
pub(super) struct ScalarWaveform {
    first: (Time, i64),
    #[expect(clippy::box_collection, reason = "a small driver matters more than the rare queue")]
    later: Option<Box<VecDeque<(Time, i64)>>>,
}

/// Each transaction stands for one on each of its scalars.
#[derive(Default)]
pub(super) struct GeneralWaveform {
    transactions: VecDeque<Transaction>,
    /// For each byte of a guarded signal's driver, whether it is off.
    pub off: Vec<bool>,
}

pub(super) struct Transaction {
    time: Time,
    extent: Extent,
    /// Empty for a null transaction.
    value: SmallVec<[u8; 32]>,
    /// The bytes that later assignments have deleted, if some but not all.
    deleted: Vec<bool>,
}

impl Driver {
    pub fn new(
        net: u32,
        extent: Extent,
        owner: u32,
        value: &'static Bytes,
        scalar: bool,
        guarded: bool,
    ) -> Self {
        let waveform = if scalar && !guarded {
            Waveform::Scalar(ScalarWaveform { first: (NO_TIME, 0), later: None })
        } else {
            let off = vec![false; if guarded { extent.len as usize } else { 0 }];
            Waveform::General(Box::new(GeneralWaveform { off, ..Default::default() }))
        };
        Driver { net, extent, owner, value, waveform }
    }

    #[inline(always)]
    pub fn bytes(&self, part: Extent) -> &'static Bytes {
        &self.value[part.within(self.extent)]
    }

    pub fn is_off(&self, offset: u32) -> bool {
        let Waveform::General(waveform) = &self.waveform else { return false };
        waveform.off.get((offset - self.extent.offset) as usize) == Some(&true)
    }

    /// Whether any transaction is for that time, be it the next or not.
    pub fn has_transaction_at(&self, time: Time) -> bool {
        match &self.waveform {
            Waveform::Scalar(ScalarWaveform { first, later }) => {
                first.0 == time
                    || later.iter().any(|all| all.binary_search_by_key(&time, |it| it.0).is_ok())
            }
            Waveform::General(waveform) => {
                waveform.transactions.binary_search_by_key(&time, |it| it.time).is_ok()
            }
        }
    }

    pub fn is_due(&self, time: Time) -> bool {
        match &self.waveform {
            Waveform::Scalar(waveform) => waveform.first.0 == time,
            Waveform::General(waveform) => {
                waveform.transactions.front().is_some_and(|t| t.time == time)
            }
        }
    }
}

impl ScalarWaveform {
    /// The value that the driver ends with, if the waveform has at most one transaction, and that
    /// one comes before `time`.
    #[inline(always)]
    pub fn only_value_before(&self, time: Time) -> Option<Option<i64>> {
        let simple = self.later.is_none() && self.first.0 < time;
        simple.then_some((self.first.0 != NO_TIME).then_some(self.first.1))
    }

    /// Deletes what a new transaction overrides: all from `time` on, and from `reject_from` on all
    /// but a closing run of the same value.
    #[inline(always)]
    pub fn clear_for(&mut self, time: Time, value: i64, reject_from: Time) {
        let Some(mut all) = self.later.take() else {
            let (old_time, old_value) = self.first;
            let rejected = old_time >= time || (old_time >= reject_from && old_value != value);
            self.first.0 = if rejected { NO_TIME } else { old_time };
            return;
        };
        all.push_front(self.first);
        all.truncate(all.partition_point(|old| old.0 < time));
        let window = all.partition_point(|old| old.0 < reject_from);
        let run = all.range(window..).rev().take_while(|old| old.1 == value).count();
        all.drain(window..all.len() - run);
        self.first = all.pop_front().unwrap_or((NO_TIME, 0));
        self.later = (!all.is_empty()).then_some(all);
    }

    #[inline(always)]
    pub fn push(&mut self, time: Time, value: i64) {
        if self.first.0 == NO_TIME {
            self.first = (time, value);
        } else {
            self.later.get_or_insert_default().push_back((time, value));
        }
    }

    #[inline(always)]
    pub fn pop_due(&mut self, now: Time) -> Option<i64> {
        let (time, value) = self.first;
        if time != now {
            return None;
        }
        self.first.0 = NO_TIME;
        if let Some(later) = &mut self.later {
            self.first = later.pop_front().unwrap_or((NO_TIME, 0));
            self.later.take_if(|later| later.is_empty());
        }
        Some(value)
    }
}

impl Transaction {
    fn has(&self, offset: u32) -> bool {
        self.deleted.get((offset - self.extent.offset) as usize) != Some(&true)
    }

    fn value_of(&self, part: Extent) -> Option<&[u8]> {
        self.value.get(part.within(self.extent))
    }

    /// Says whether nothing is left.
    fn delete(&mut self, part: Extent) -> bool {
        if part == self.extent {
            return true;
        }
        self.deleted.resize(self.extent.len as usize, false);
        self.deleted[part.within(self.extent)].fill(true);
        !self.deleted.contains(&false)
    }

    /// The stretches that are left.
    pub fn parts(&self) -> impl Iterator<Item = Extent> {
        let mut offset = self.extent.offset;
        let runs = self.deleted.chunk_by(|a, b| a == b).filter_map(move |run| {
            let part = Extent { offset, len: run.len() as u32 };
            offset = part.end();
            (!run[0]).then_some(part)
        });
        runs.chain(self.deleted.is_empty().then_some(self.extent))
    }

    /// Makes one part the driver's current value.
    pub fn apply(&self, part: Extent, driver: &mut Driver) {
        if let Some(value) = self.value_of(part) {
            write(driver.bytes(part), value);
        }
        if let Waveform::General(waveform) = &mut driver.waveform
            && let Some(off) = waveform.off.get_mut(part.within(driver.extent))
        {
            off.fill(self.value.is_empty());
        }
    }
}

impl GeneralWaveform {
    /// Adds a transaction as `ScalarWaveform` would for each scalar; `scalar_at` finds those.
    pub fn insert(
        &mut self,
        extent: Extent,
        value: Option<&Bytes>,
        (time, reject_from): (Time, Time),
        scalar_at: impl Fn(u32) -> Extent,
    ) {
        let (given, deleted) = (value.unwrap_or(&[]), Vec::new());
        let mut new =
            Transaction { time, extent, value: SmallVec::from_elem(0, given.len()), deleted };
        copy(cells(&mut new.value), given);
        // For each byte, whether going back we have met a transaction with another value.
        let mut broken: SmallVec<[bool; 64]> = SmallVec::new();
        for index in (0..self.transactions.len()).rev() {
            let old = &mut self.transactions[index];
            if old.time < reject_from {
                break;
            }
            let Some(common) = old.extent.overlap(extent) else { continue };
            let mut gone = old.time >= time && old.delete(common);
            if old.time < time
                && (!broken.is_empty() || old.value_of(common) != new.value_of(common))
            {
                broken.resize(extent.len as usize, false);
                let mut offset = common.offset;
                while offset < common.end() {
                    let scalar = scalar_at(offset);
                    let broken = &mut broken[(offset - extent.offset) as usize];
                    if old.has(offset) && (*broken || old.value_of(scalar) != new.value_of(scalar))
                    {
                        *broken = true;
                        gone |= old.delete(scalar);
                    }
                    offset = scalar.end();
                }
            }
            if gone {
                self.transactions.remove(index);
            }
        }
        let place = self.transactions.partition_point(|old| old.time <= time);
        self.transactions.insert(place, new);
    }

    pub fn pop_due(&mut self, now: Time) -> Option<Transaction> {
        self.transactions.pop_front_if(|first| first.time == now)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// LRM 2008 10.5.2.2, step by step, for one scalar.
    fn by_the_book(waveform: &mut Vec<(Time, i64)>, time: Time, value: i64, reject_from: Time) {
        waveform.retain(|old| old.0 < time);
        waveform.push((time, value));
        let mut marked: Vec<bool> =
            waveform.iter().map(|t| t.0 < reject_from || t.0 == time).collect();
        for index in (0..waveform.len() - 1).rev() {
            marked[index] |= marked[index + 1]
                && waveform[index + 1].0 >= reject_from
                && waveform[index].1 == waveform[index + 1].1;
        }
        let mut marks = marked.into_iter();
        waveform.retain(|_| marks.next() == Some(true));
    }

    #[test]
    fn both_waveforms_follow_the_rules_for_each_scalar() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..2000 {
            let mut expected = [(); 4].map(|()| Vec::new());
            let mut scalars = [(); 4].map(|()| ScalarWaveform { first: (NO_TIME, 0), later: None });
            let mut general = GeneralWaveform::default();
            for _ in 0..8 {
                let (offset, time) = (random.u32(0..4), random.i64(0..12));
                let extent = Extent::between(offset, random.u32(offset + 1..=4));
                let reject_from = time - random.i64(0..=time);
                let value: Vec<u8> = (0..extent.len).map(|_| random.u8(0..2)).collect();
                let scalar_at = |offset| Extent { offset, len: 1 };
                general.insert(
                    extent,
                    Some(cells(&mut value.clone())),
                    (time, reject_from),
                    scalar_at,
                );
                for (scalar, &value) in (offset as usize..).zip(&value) {
                    by_the_book(&mut expected[scalar], time, value.into(), reject_from);
                    scalars[scalar].clear_for(time, value.into(), reject_from);
                    scalars[scalar].push(time, value.into());
                }
            }
            let mut found = [(); 4].map(|()| Vec::new());
            for transaction in &general.transactions {
                for offset in transaction.parts().flat_map(|part| part.offset..part.end()) {
                    let value = transaction.value[(offset - transaction.extent.offset) as usize];
                    found[offset as usize].push((transaction.time, value.into()));
                }
            }
            assert_eq!(found, expected);
            let drain = |mut waveform: ScalarWaveform| -> Vec<_> {
                (0..12).filter_map(|time| Some((time, waveform.pop_due(time)?))).collect()
            };
            assert_eq!(scalars.map(drain), expected);
        }
    }
}
