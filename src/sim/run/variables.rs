//! Variables have no events, so those that a sink watches are compared after every cycle.

use crate::sim::runtime::View;

pub(super) struct Polled {
    pub sink: usize,
    pub probe: usize,
    pub variable: View,
    pub last: Vec<u8>,
}

impl Polled {
    /// Takes the variable's value, and says whether that has changed.
    pub fn refresh(&mut self) -> bool {
        let changed = !self.variable.equals(&mut self.last);
        if changed {
            self.variable.read_into(&mut self.last);
        }
        changed
    }
}
