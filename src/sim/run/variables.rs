//! Variables have no events, so those that a sink watches are compared after every cycle.

use crate::sim::runtime::exec::Machine;

pub(super) struct Polled {
    pub sink: usize,
    pub probe: usize,
    pub address: i64,
    pub last: Vec<u8>,
}

impl Polled {
    /// Takes the variable's value, and says whether that has changed.
    pub fn refresh(&mut self, machine: &Machine) -> bool {
        let value = machine.bytes(self.address, self.last.len() as i64);
        let changed = value != self.last;
        if changed {
            self.last.copy_from_slice(value);
        }
        changed
    }
}
