//! Natives that step the monitors of PSL.

use super::{natives, write_at};
use crate::sim::runtime::bytes::bytes_at;
use crate::sim::runtime::exec::{Halted, Machine};
use crate::temporal::psl::{Directive, Leaf, Level, MOST_WAYS, Reply};

/// A reply as a word: the number of a Boolean, `HELD`, or below that one less for each report.
pub(crate) const HELD: i64 = -1;

fn word(reply: Reply, directive: &mut Directive, machine: &Machine) -> Result<[i64; 1], Halted> {
    Ok([match reply {
        Reply::Ask(leaf) => leaf.into(),
        Reply::Held => HELD,
        Reply::Failed => HELD - directive.record(machine.registers.now.get()) as i64,
        Reply::TooManyWays => {
            let limit = format!("the limit of {MOST_WAYS} ways");
            machine.refuse(format!("the sequences of this PSL can go on in more than {limit}"));
            return Err(machine.blame(directive.span));
        }
    }])
}

natives! {
    Machine;

    pub(crate) fn psl_tick(machine, directive) {
        let directive = &mut machine.monitors.borrow_mut().directives[directive as usize];
        word(directive.monitor.tick(machine.registers.now.get()), directive, machine)
    }

    pub(crate) fn psl_answer(machine, directive, level) {
        let directive = &mut machine.monitors.borrow_mut().directives[directive as usize];
        let level = [Level::False, Level::Metavalue, Level::True][level as usize];
        word(directive.monitor.answer(level), directive, machine)
    }

    pub(crate) fn psl_abort(machine, directive, leaf) {
        machine.monitors.borrow_mut().directives[directive as usize].monitor.abort(leaf as Leaf);
        Ok([])
    }

    pub(crate) fn psl_delay(machine, history, address, size) {
        let history = &mut machine.monitors.borrow_mut().histories[history as usize];
        write_at(address, history.shift(bytes_at(address, size)));
        Ok([])
    }

    /// How many of the bytes are the position of a bit in `values`.
    pub(crate) fn psl_count(_machine, address, size, values) {
        Ok([bytes_at(address, size).iter().map(|&byte| values >> (byte & 15) & 1).sum::<i64>()])
    }
}
