//! Force and release (LRM 2008 10.5.2.1 and 14.7.3). Both take effect in the next delta cycle.

use super::net::flag;
use super::{Extent, Handle, Kernel};
use crate::sim::runtime::bytes::{Bytes, cells, values};
use crate::sim::runtime::exec::Halted;

/// For each byte of a net, the value that it is forced to.
type Overrides = Vec<Option<u8>>;

pub(super) struct Forces {
    driving: Overrides,
    effective: Overrides,
    /// The effective value that the net would have with no force on it.
    natural: Vec<u8>,
}

/// A force, or with no value a release.
pub(super) struct Request {
    extent: Extent,
    driving: bool,
    value: Option<Vec<u8>>,
}

impl Forces {
    pub fn new(size: u32) -> Forces {
        let size = size as usize;
        Forces { driving: vec![None; size], effective: vec![None; size], natural: vec![0; size] }
    }
}

fn overlay(bytes: &Bytes, overrides: &[Option<u8>]) {
    bytes.iter().zip(overrides).for_each(|(byte, forced)| byte.set(forced.unwrap_or(byte.get())));
}

impl Handle {
    /// Ends the update phase of a cycle that has forces or releases.
    #[cold]
    pub(super) fn propagate_with_forces(self) -> Result<(), Halted> {
        let following = self.with(Kernel::take_force_requests);
        self.propagate()?;
        self.with(|kernel| {
            following.into_iter().for_each(|(net, part)| kernel.force_again(net, part))
        });
        self.propagate()
    }
}

impl Kernel {
    pub(super) fn request_force(
        &mut self,
        extent: Extent,
        driving: bool,
        value: Option<&Bytes>,
    ) -> Result<(), Halted> {
        if self.nets_in(extent).any(|net| self.nets[net].flags & flag::FORCIBLE == 0) {
            return Err(self
                .machine
                .refuse("not supported: forcing a signal that is named in this way"));
        }
        let value = value.map(|value| values(value).collect());
        self.force_requests.push(Request { extent, driving, value });
        Ok(())
    }

    /// Gives the parts of ports whose effective values are to be worked out again.
    fn take_force_requests(&mut self) -> Vec<(usize, Extent)> {
        let mut following = Vec::new();
        for Request { extent, driving, value } in std::mem::take(&mut self.force_requests) {
            for index in self.nets_in(extent) {
                let net = &mut self.nets[index];
                let (whole, follows) = (net.extent, net.flags & flag::FOLLOWS != 0);
                let (Some(part), Some(forces)) =
                    (whole.overlap(extent), &mut net.detail_mut().forces)
                else {
                    continue;
                };
                let overrides = if driving { &mut forces.driving } else { &mut forces.effective };
                for (forced, byte) in
                    overrides[part.within(whole)].iter_mut().zip(part.within(extent))
                {
                    *forced = value.as_ref().map(|value| value[byte]);
                }
                if follows && !driving {
                    following.push((index, part))
                } else {
                    self.queue_resolution(index, part)
                }
            }
        }
        following
    }

    fn force_again(&mut self, index: usize, part: Extent) {
        let net = &self.nets[index];
        if let Some(forces) = net.detail().and_then(|detail| detail.forces.as_ref()) {
            let mut natural = forces.natural[part.within(net.extent)].to_vec();
            self.take_effect(index, part, cells(&mut natural));
        }
    }

    /// Lays the forces over a driving value that has just been worked out.
    pub(super) fn force_driving_value(&mut self, net: usize, part: Extent) {
        let net = &self.nets[net];
        if let Some(forces) = net.detail().and_then(|detail| detail.forces.as_ref()) {
            overlay(
                self.planes.bytes(super::Plane::Next, part),
                &forces.driving[part.within(net.extent)],
            );
        }
    }

    /// The effective value, given the one that the net would have with no force on it.
    pub(super) fn forced_effective_value(
        &mut self,
        net: usize,
        part: Extent,
        natural: &Bytes,
    ) -> Vec<u8> {
        let mut value: Vec<u8> = values(natural).collect();
        let within = part.within(self.nets[net].extent);
        if let Some(forces) = &mut self.nets[net].detail_mut().forces {
            forces.natural[within.clone()].copy_from_slice(&value);
            overlay(cells(&mut value), &forces.effective[within]);
        }
        value
    }
}
