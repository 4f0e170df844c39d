//! IR that may be run, and the safe ways to run it.

use super::routine::Producer;
use super::{Halted, Machine, PADDING, Routine, Status};
use crate::sim::ir::Function;

const FOLDING_FUEL: u64 = 200_000;

/// How a program is called.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Interface {
    /// Only by other programs, which answer for the words that they pass.
    Subprogram,
    /// With no arguments, for no results.
    Process,
    /// With no arguments.
    Evaluation { results: usize },
    /// With the address of some values, their number, and the address for the result.
    Transform(Sizes),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sizes {
    /// Of each value that it is given.
    pub input: u32,
    pub output: u32,
    /// Whether it takes any number of values, and not just one.
    pub takes_many: bool,
}

pub(crate) struct Program {
    function: Function,
    interface: Interface,
}

impl Program {
    /// # Safety
    /// When it is called as `interface` says, the code must touch only memory that its machine
    /// or the kernel handed out, within its size, and must give each routine and each native the
    /// words that it takes.
    pub unsafe fn new(function: Function, interface: Interface) -> Program {
        Program { function, interface }
    }

    pub(super) fn into_function(self, called_as: Interface) -> Function {
        assert_eq!(self.interface, called_as);
        self.function
    }
}

/// A resolution function, a conversion or a guard, as the kernel calls it.
#[derive(Clone, Copy)]
pub(crate) struct Transform {
    routine: &'static Routine,
    sizes: Sizes,
}

impl Transform {
    /// Replaces the values in `buffer` with the result.
    pub(in crate::sim::runtime) fn apply(self, buffer: &mut Vec<u8>) -> Result<(), Halted> {
        let (given, Sizes { input, output, takes_many }) = (buffer.len(), self.sizes);
        let count = if takes_many { given / input.max(1) as usize } else { 1 };
        assert_eq!(count * input as usize, given);
        buffer.resize(given + output as usize + PADDING, 0);
        let start = buffer.as_mut_ptr() as i64;
        let mut words = [start, count as i64, start + given as i64];
        // SAFETY: these are the words of its interface, and the buffer has the sizes of it.
        if unsafe { self.routine.target.enter(words.as_mut_ptr()) } == Status::Halted {
            return Err(Halted);
        }
        buffer.truncate(given + output as usize);
        buffer.drain(..given);
        Ok(())
    }
}

impl Machine {
    /// Its code is produced at its first call.
    pub fn transform(&'static self, sizes: Sizes, producer: Producer) -> Transform {
        Transform { routine: self.lazy_routine_as(Interface::Transform(sizes), producer), sizes }
    }

    /// Interprets code that has no other use, and frees its temporaries. They can still be read
    /// until other code runs.
    pub fn evaluate(&self, program: Program) -> Result<Vec<i64>, Halted> {
        let Interface::Evaluation { results } = program.interface else {
            unreachable!("{:?} cannot be evaluated", program.interface)
        };
        let (Function { code, constants }, mut words) = (program.function, vec![0; results]);
        let (top, labels) = (self.registers.temp_top.get(), code.label_positions());
        // SAFETY: it takes no arguments, and there is room for its results.
        let (status, _) = unsafe { self.interpret(&code, &labels, &constants, words.as_mut_ptr()) };
        self.registers.temp_top.set(top);
        if status == Status::Halted { Err(Halted) } else { Ok(words) }
    }

    /// Evaluates for constant folding. Any effect, fault or long run makes it give up.
    pub fn try_to_evaluate(&self, program: Program) -> Option<Vec<i64>> {
        if self.fuel.get().is_some() || self.halt.borrow().is_some() {
            return None;
        }
        self.fuel.set(Some(FOLDING_FUEL));
        let results = self.evaluate(program);
        self.fuel.set(None);
        self.take_halt();
        results.ok()
    }
}
