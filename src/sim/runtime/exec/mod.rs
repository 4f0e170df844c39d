//! Runs the IR: an interpreter for code that runs little, Cranelift for code that runs much.
//!
//! Invariant: IR touches only memory that this machine or the kernel handed out, within sizes
//! that lowering has checked, and that memory stays mapped until the job ends. The maker of a
//! `Program` vouches for that, and every `unsafe` block here rests on it.

mod compile;
mod exhaustion;
mod fault;
mod files;
mod heap;
mod image;
mod interpret;
mod isolated;
mod memory;
pub(crate) mod natives;
mod owned;
mod program;
mod routine;
#[cfg(any(test, fuzzing))]
mod sandbox;

use std::cell::{Cell, OnceCell, RefCell};

pub use exhaustion::Allocator;
#[cfg(unix)]
pub(crate) use exhaustion::is_signal_ignored;
pub(crate) use exhaustion::{Exhausted, on_exhaustion, quit_with};
pub(crate) use fault::{Fault, FaultKind, Halt, Severity};
pub(crate) use heap::{GENERATION_OFFSET, GENERATION_SHIFT};
pub(crate) use image::{readable, value as read_value};
pub(crate) use isolated::isolated;
pub(crate) use memory::{DEFAULT_MEMORY_LIMIT, LARGEST_OBJECT, PADDING, TempStack};
pub(crate) use owned::{Owned, is_owned, owned};
pub(crate) use program::{Interface, Program, Sizes, Transform};
pub(crate) use routine::{Producer, Routine, Target, Tiering};
#[cfg(any(test, fuzzing))]
pub(crate) use sandbox::Printed;

use crate::support::cancellation::Cancellation;
use crate::support::capacity::stack;
use crate::support::protected::ProtectedFiles;
use crate::support::source::Span;
use crate::support::time::Time;

/// How much of its thread's stack a model may use.
fn stack_budget() -> usize {
    const USUAL: usize = 256 << 20;
    stack::bytes().map_or(USUAL, |bytes| USUAL.min(bytes / 2))
}

/// What a call came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Status {
    Returned = 0,
    Yielded = 1,
    Halted = 2,
}

/// The one calling convention. Arguments come in the array of words, and results go back in it.
pub(crate) type Entry = unsafe extern "C" fn(words: *mut i64, context: *const ()) -> Status;

/// The run has stopped, and `Machine::take_halt` says why.
#[derive(Debug)]
pub(crate) struct Halted;

/// An assertion that failed, or a report statement.
pub(crate) struct Report<'a> {
    pub span: Span,
    /// Whether a built-in package made it. `span` is then the user's call.
    pub from_library: bool,
    pub time: Time,
    pub severity: Severity,
    pub text: &'a [u8],
}

/// Where a model's output goes.
pub(crate) trait Console {
    fn report(&mut self, report: &Report<'_>) -> std::io::Result<()>;
    /// Writes to the file "STD_OUTPUT".
    fn write(&mut self, text: &[u8]) -> std::io::Result<()>;
    /// The run is over.
    fn finish(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

/// The words that IR reads and writes by address.
#[derive(Default)]
pub(crate) struct Registers {
    pub(super) now: Cell<Time>,
    /// The first free byte of the stack of temporaries.
    temp_top: Cell<i64>,
    /// The site at which user code last called a built-in package.
    library_caller: Cell<i64>,
    stack_limit: Cell<usize>,
}

/// The addresses by which IR reaches them.
impl Registers {
    pub fn now(&self) -> i64 {
        address_of(&self.now)
    }

    pub fn temp_top(&self) -> i64 {
        address_of(&self.temp_top)
    }

    pub fn library_caller(&self) -> i64 {
        address_of(&self.library_caller)
    }
}

pub(crate) struct Machine {
    pub registers: Registers,
    pub monitors: RefCell<crate::temporal::psl::Monitors>,
    /// Polled once in each cycle, and on the back edges of loops.
    pub cancellation: Cancellation,
    protected: ProtectedFiles,
    tiering: Tiering,
    budget: memory::Budget,
    permanent: RefCell<memory::Arena>,
    constants: RefCell<memory::Constants>,
    temps: RefCell<TempStack>,
    heap: RefCell<heap::Heap>,
    activations: interpret::Activations,
    bodies: RefCell<routine::Bodies>,
    compiler: RefCell<compile::Compiler>,
    background: OnceCell<Option<&'static compile::Background>>,
    sites: RefCell<fault::Sites>,
    files: RefCell<files::Files>,
    console: RefCell<Box<dyn Console>>,
    halt: RefCell<Option<Halt>>,
    /// While a call is tried for constant folding: how many more instructions it may take.
    fuel: Cell<Option<u64>>,
    errors: Cell<usize>,
    #[cfg(any(test, fuzzing))]
    sandbox: OnceCell<sandbox::Sandbox>,
}

impl Machine {
    pub fn new(
        console: Box<dyn Console>,
        tiering: Tiering,
        cancellation: Cancellation,
        protected: ProtectedFiles,
    ) -> &'static Machine {
        let (registers, budget) = (Registers::default(), memory::Budget::default());
        registers.stack_limit.set(stack::pointer().saturating_sub(stack_budget()));
        crate::support::arena::keep(Machine {
            registers,
            monitors: RefCell::default(),
            cancellation,
            protected,
            tiering,
            activations: interpret::Activations::new(&budget),
            budget,
            permanent: RefCell::default(),
            constants: RefCell::default(),
            temps: RefCell::default(),
            heap: RefCell::default(),
            bodies: RefCell::default(),
            compiler: RefCell::default(),
            background: OnceCell::new(),
            sites: RefCell::default(),
            files: RefCell::default(),
            console: RefCell::new(console),
            halt: RefCell::default(),
            fuel: Cell::new(None),
            errors: Cell::new(0),
            #[cfg(any(test, fuzzing))]
            sandbox: OnceCell::new(),
        })
    }

    /// How many assertions of severity error have failed.
    pub fn errors(&self) -> usize {
        self.errors.get()
    }

    /// Whether the stack is too deep to call anything more.
    pub fn stack_is_full(&self) -> bool {
        stack::pointer() < self.registers.stack_limit.get()
    }
}

/// The address by which IR reaches a word.
pub(super) fn address_of<T>(cell: &Cell<T>) -> i64 {
    cell.as_ptr() as i64
}
