//! GUARD and the attributes that are signals (LRM 2008 14.7.4).

use super::driver::Waveform;
use super::{Extent, Handle, Implicit, ImplicitKind, Kernel, Plane};
use crate::sim::runtime::bytes::copy;
use crate::sim::runtime::exec::Halted;

pub(super) struct ImplicitState {
    pub implicit: Implicit,
    /// Whether its prefix had the event or the activity that it reports.
    pub triggered: bool,
    pub queued: bool,
}

impl Handle {
    pub(super) fn update_implicit(self, index: usize) -> Result<(), Halted> {
        let (extent, kind) = self.with(|kernel| {
            let Implicit { extent, kind, .. } = kernel.implicits[index].implicit;
            (extent, kind)
        });
        if let ImplicitKind::Guard(condition) = kind {
            let mut holds = self.with(|kernel| std::mem::take(&mut kernel.scratch));
            holds.clear();
            condition.apply(&mut holds)?;
            self.with(|kernel| {
                kernel.planes.byte(Plane::Next, extent.offset).set(holds[0]);
                kernel.scratch = holds;
            });
        }
        self.with(|kernel| kernel.update_implicit(index, extent));
        Ok(())
    }
}

impl Kernel {
    fn update_implicit(&mut self, index: usize, extent: Extent) {
        let state = &mut self.implicits[index];
        let (triggered, next) = (state.triggered, self.planes.bytes(Plane::Next, extent));
        (state.triggered, state.queued) = (false, false);
        match state.implicit.kind {
            // False now, and true again once the time has passed with no other trigger.
            ImplicitKind::Stable(time) | ImplicitKind::Quiet(time) if triggered => {
                next[0].set(0);
                let driver = self.nets[self.net_at(extent.offset)].drivers.start as usize;
                if let Waveform::Scalar(waveform) = &mut self.drivers[driver].waveform {
                    waveform.clear_for(self.now, 0, self.now);
                }
                self.assign_scalar(driver, 1, self.timing(time, 0));
            }
            ImplicitKind::Transaction if triggered => next[0].set(next[0].get() ^ 1),
            ImplicitKind::Delayed => {
                copy(next, self.planes.bytes(Plane::Value, state.implicit.inputs[0]))
            }
            _ => {}
        }
        for net in self.nets_in(extent) {
            let part = self.nets[net].extent;
            self.take_effect(net, part, self.planes.bytes(Plane::Next, part));
        }
    }
}
