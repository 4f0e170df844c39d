//! Turns the values of a file's variables into the changes of a sink's probes.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use wellen::BitVecRef;

use super::tree::Leaf;
use crate::support::cancellation::Cancellation;
use crate::support::time::Time;
use crate::trace::{Kind, LOGIC_STATES, Sink, Type};

#[derive(Clone, Copy)]
pub(super) enum Sample<'a> {
    Bits(BitVecRef<'a>),
    Text(&'a [u8]),
    Real(f64),
    /// As `read_scalar` gives it.
    Scalar(i64),
}

pub(super) struct Player<'a> {
    sink: &'a mut dyn Sink,
    /// By the file's numbers.
    targets: Vec<Vec<Target>>,
    /// The values of the signals that have probes.
    bytes: Vec<u8>,
    /// Where each probe lies in `bytes`, and whether it is in `changed`.
    probes: Vec<(Range<usize>, bool)>,
    changed: Vec<usize>,
    now: (Time, u32),
    /// Whether the values that have come so far are the initial ones.
    initial: bool,
    end: Time,
    cancellation: &'a Cancellation,
    /// The last time that was played, if an error from `take` only served to stop the reader.
    pub cancelled_at: Option<Time>,
}

struct Target {
    bytes: Range<usize>,
    ty: Arc<Type>,
    probes: Vec<usize>,
}

impl<'a> Player<'a> {
    pub fn new(
        leaves: &[Vec<Leaf>],
        sink: &'a mut dyn Sink,
        start: Time,
        end: Time,
        cancellation: &'a Cancellation,
    ) -> Player<'a> {
        let (mut targets, mut probes, mut size) = (Vec::<Vec<Target>>::new(), vec![], 0);
        let mut bases = FxHashMap::default();
        for (number, probe) in sink.probes().iter().enumerate() {
            let leaves = &leaves[probe.signal.0];
            let base = *bases.entry(probe.signal).or_insert_with(|| {
                let signal_size = leaves.last().map_or(0, |last| last.offset + last.ty.size);
                size += signal_size;
                size - signal_size
            });
            debug_assert!(leaves.is_sorted_by_key(|leaf| leaf.offset));
            let wanted = probe.offset..probe.offset + probe.len;
            probes.push((base + wanted.start..base + wanted.end, false));
            let overlaps =
                |it: &&Leaf| it.offset < wanted.end && wanted.start < it.offset + it.ty.size;
            for Leaf { source, offset, ty } in leaves.iter().filter(overlaps) {
                targets.resize_with(targets.len().max(source + 1), Vec::new);
                let bytes = base + offset..base + offset + ty.size;
                match targets[*source].iter_mut().find(|target| target.bytes == bytes) {
                    Some(target) => target.probes.push(number),
                    None => targets[*source].push(Target {
                        bytes,
                        ty: ty.clone(),
                        probes: vec![number],
                    }),
                }
            }
        }
        let (bytes, changed) = (vec![0; size], vec![]);
        Player {
            sink,
            targets,
            bytes,
            probes,
            changed,
            now: (start, 0),
            initial: true,
            end,
            cancellation,
            cancelled_at: None,
        }
    }

    /// The numbers of the variables that are needed.
    pub fn sources(&self) -> impl Iterator<Item = usize> {
        (0..self.targets.len()).filter(|&source| !self.targets[source].is_empty())
    }

    /// Samples come in order of time and delta. The last one for an instant counts.
    #[inline]
    pub fn take(&mut self, at: (Time, u32), source: usize, sample: Sample) -> Result<(), String> {
        if at.0 > self.end {
            return Ok(());
        }
        if at > self.now {
            self.flush()?;
            if at.0 > self.now.0 && self.cancellation.is_requested() {
                self.cancelled_at = Some(self.now.0);
                return Err("the job was cancelled".into());
            }
            self.now = at;
        }
        for target in self.targets.get(source).into_iter().flatten() {
            decode(sample, &target.ty, &mut self.bytes[target.bytes.clone()]).ok_or_else(|| {
                let time = crate::support::time::format(at.0);
                format!("at {time} it has a value that does not fit its variable")
            })?;
            for &probe in &target.probes {
                if !std::mem::replace(&mut self.probes[probe].1, true) {
                    self.changed.push(probe);
                }
            }
        }
        Ok(())
    }

    /// Passes on the changes of the latest instant.
    pub fn flush(&mut self) -> Result<(), String> {
        if !std::mem::take(&mut self.initial) {
            self.sink.instant(self.now.0, self.now.1).map_err(|error| error.message)?;
        }
        for probe in self.changed.drain(..) {
            let (bytes, is_changed) = &mut self.probes[probe];
            *is_changed = false;
            self.sink.change(probe, &self.bytes[bytes.clone()]);
        }
        Ok(())
    }
}

/// Bits and text for logic are always of the type with nine states.
#[inline]
fn decode(sample: Sample, ty: &Type, out: &mut [u8]) -> Option<()> {
    /// The position in `LOGIC_STATES` of each of wellen's `01xzhuwl-`.
    const POSITIONS: [u8; 9] = [2, 3, 1, 4, 7, 0, 5, 6, 8];
    let word = |text| ty.canonical(&String::from_utf8_lossy(text));
    let scalar = match (sample, &ty.kind) {
        (Sample::Bits(bits), Kind::Logic { .. } | Kind::Array { .. }) => {
            for (element, bit) in out.iter_mut().zip(bits.iter_msb_to_lsb()) {
                *element = *POSITIONS.get(usize::from(u8::from(bit)))?;
            }
            return (bits.width() as usize == out.len()).then_some(());
        }
        (Sample::Text(text), Kind::Logic { .. } | Kind::Array { .. }) => {
            for (element, state) in out.iter_mut().zip(text) {
                let state = state.to_ascii_uppercase();
                *element = LOGIC_STATES.iter().position(|&other| other == state)? as u8;
            }
            return Some(());
        }
        (Sample::Scalar(position), Kind::Logic { states }) if position as usize >= states.len() => {
            return None;
        }
        (Sample::Scalar(value), _) => value,
        (Sample::Text(text), Kind::Enumeration { .. }) => ty.position_of(&word(text))? as i64,
        (Sample::Text(text), Kind::Words(words)) => words.observe(&word(text)) as i64,
        (Sample::Text(text), Kind::Integer { .. }) => word(text).parse().ok()?,
        (Sample::Text(text), Kind::Real) => word(text).parse::<f64>().ok()?.to_bits() as i64,
        (Sample::Real(number), Kind::Real) => number.to_bits() as i64,
        _ => return None,
    };
    out.copy_from_slice(scalar.to_le_bytes().get(..out.len())?);
    Some(())
}
