//! Things that can be called, and when they are compiled.
//!
//! Routines whose code is equal share one [`Body`], and warm it up together. When it is hot it is
//! compiled once: constants on which they all agree go into the machine code, and the rest into a
//! small table for each routine.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::compile::{Background, Column, Job, Start};
use super::{Entry, Halt, Halted, Interface, Machine, Program, Status};
use crate::sim::ir::{Code, Function};
use crate::sim::runtime::bytes::{self, write};
use crate::support::arena::{keep, keep_slice};

/// Compiling costs about as much as interpreting this many instructions, plus so many for each.
const COMPILE_COST: u64 = 20_000;
const COMPILE_COST_PER_INST: u64 = 600;
/// Another core is asked this many times sooner, since its time is not the run's.
const BACKGROUND_EAGERNESS: u64 = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Tiering {
    /// Interpret code until it is hot.
    #[default]
    Adaptive,
    Interpret,
    /// Compile everything before its first run.
    Compile,
}

pub(crate) type Producer = Box<dyn Fn(&'static Routine) -> Result<Program, Halted>>;

#[derive(Clone, Copy)]
enum State {
    /// Lowered at its first call.
    Pending,
    Producing,
    Ready(&'static Body, &'static [i64]),
}

/// All that a caller needs. Compiled code reads both fields. Only that of a process is handed out.
#[repr(C)]
pub(crate) struct Target {
    entry: Cell<Entry>,
    context: Cell<*const ()>,
}

#[repr(C)]
pub(crate) struct Routine {
    pub(super) target: Target,
    machine: &'static Machine,
    state: Cell<State>,
    producer: Option<Box<(Interface, Producer)>>,
}

pub(super) struct Body {
    pub code: &'static Code,
    pub label_positions: Vec<u32>,
    /// How many instructions were interpreted since the last compilation.
    heat: Cell<u64>,
    interpreted: RefCell<Vec<(&'static Routine, &'static [i64])>>,
    compiled: RefCell<Vec<Compiled>>,
    ordered: RefCell<Option<Arc<Job>>>,
}

#[derive(Default)]
pub(super) struct Bodies(FxHashMap<&'static Code, &'static Body>);

struct Compiled {
    entry: Entry,
    columns: Vec<Column>,
}

impl Body {
    pub fn new(code: &'static Code) -> Body {
        Body {
            code,
            label_positions: code.label_positions(),
            heat: Cell::new(0),
            interpreted: RefCell::default(),
            compiled: RefCell::default(),
            ordered: RefCell::default(),
        }
    }

    fn columns(&self) -> Vec<Column> {
        let routines = self.interpreted.borrow();
        columns(&routines.iter().map(|(_, constants)| *constants).collect::<Vec<_>>())
    }

    fn compile(&self, machine: &Machine) {
        let columns = self.columns();
        self.adopt(machine.compile(self.code, &columns, Start::Call), columns);
    }

    /// Routines that came after the code was ordered may not fit it, and stay interpreted.
    fn adopt(&self, entry: Option<Entry>, columns: Vec<Column>) {
        self.heat.set(0);
        self.ordered.take();
        let Some(entry) = entry else { return self.interpreted.borrow_mut().clear() };
        let compiled = Compiled { entry, columns };
        self.interpreted
            .borrow_mut()
            .retain(|(routine, constants)| !compiled.bind(routine, constants));
        self.compiled.borrow_mut().push(compiled);
    }

    /// Has warm code compiled on another core. Code that gets hot before that is done is compiled
    /// here, so that it does not wait behind less urgent code.
    fn warm_up(&self, machine: &Machine) {
        let ordered = self.ordered.borrow().clone();
        match ordered {
            Some(job) if let Some(&entry) = job.entry.get() => {
                self.adopt(entry, job.columns.clone())
            }
            Some(_) if self.heat.get() > 2 * hot_after(self.code) => self.compile(machine),
            Some(_) => {}
            None => match machine.background.get_or_init(|| Background::start(machine.host())) {
                Some(background) => {
                    *self.ordered.borrow_mut() = background.submit(self.code, self.columns())
                }
                None if self.heat.get() > hot_after(self.code) => self.compile(machine),
                None => {}
            },
        }
    }
}

/// How many interpreted instructions make code worth compiling.
pub(super) fn hot_after(code: &Code) -> u64 {
    COMPILE_COST + COMPILE_COST_PER_INST * code.insts.len() as u64
}

/// Columns that move in step, such as the addresses of one instance's signals, share a slot.
fn columns(rows: &[&[i64]]) -> Vec<Column> {
    let Some(first) = rows.first() else { return Vec::new() };
    let mut slots: FxHashMap<Vec<i64>, (usize, i64)> = FxHashMap::default();
    let column = |(index, &value): (usize, &i64)| {
        if rows.iter().all(|row| row[index] == value) {
            return Column::Fixed(value);
        }
        let steps = rows.iter().map(|row| row[index].wrapping_sub(value)).collect();
        let next = slots.len();
        let &mut (slot, base) = slots.entry(steps).or_insert((next, value));
        Column::Table { slot, plus: value.wrapping_sub(base) }
    };
    first.iter().enumerate().map(column).collect()
}

impl Compiled {
    /// Makes a routine use this code, if its constants allow.
    fn bind(&self, routine: &Routine, constants: &[i64]) -> bool {
        let target = self.target(routine.machine, constants);
        target.map(|it| routine.target.set(it.entry.get(), it.context.get())).is_some()
    }

    fn target(&self, machine: &'static Machine, constants: &[i64]) -> Option<Target> {
        let mut table = smallvec::SmallVec::<[i64; 16]>::new();
        for (column, &value) in self.columns.iter().zip(constants) {
            let expected = match *column {
                Column::Fixed(fixed) => fixed,
                Column::Table { slot, plus } => {
                    if slot == table.len() {
                        table.push(value);
                    }
                    table[slot].wrapping_add(plus)
                }
            };
            if expected != value {
                return None;
            }
        }
        let memory = machine.allocate_cells(8 * table.len()).ok()?;
        memory.chunks(8).zip(table).for_each(|(to, word)| write(to, &word.to_ne_bytes()));
        let address = bytes::address(memory);
        Some(Target { entry: Cell::new(self.entry), context: Cell::new(address as *const ()) })
    }
}

/// The entry of every routine that has no machine code.
unsafe extern "C" fn enter_interpreter(words: *mut i64, context: *const ()) -> Status {
    // SAFETY: `Routine::reset` pairs this entry with the routine's own address.
    let routine = unsafe { &*context.cast::<Routine>() };
    let Ok((body, constants)) = routine.ready() else { return Status::Halted };
    let machine = routine.machine;
    match machine.tiering {
        _ if body.interpreted.borrow().is_empty() => {}
        Tiering::Adaptive if body.heat.get() > hot_after(body.code) / BACKGROUND_EAGERNESS => {
            body.warm_up(machine)
        }
        Tiering::Adaptive | Tiering::Interpret => {}
        Tiering::Compile => body.compile(machine),
    }
    if routine.target.context.get() != context {
        // SAFETY: the words are those that the caller made for this routine.
        return unsafe { routine.target.enter(words) };
    }
    // SAFETY: as above.
    let (status, work) =
        unsafe { machine.interpret(body.code, &body.label_positions, constants, words) };
    body.heat.set(body.heat.get() + work);
    status
}

impl Target {
    fn set(&self, entry: Entry, context: *const ()) {
        self.entry.set(entry);
        self.context.set(context);
    }

    /// # Safety
    /// `words` must hold this routine's arguments and have room for its results.
    #[inline(always)]
    pub unsafe fn enter(&self, words: *mut i64) -> Status {
        // SAFETY: the entry and its context are always set together.
        unsafe { self.entry.get()(words, self.context.get()) }
    }
}

impl Routine {
    pub fn address(&'static self) -> i64 {
        std::ptr::from_ref(self) as i64
    }

    /// # Safety
    /// As for `Target::enter`.
    pub(super) unsafe fn interpret(&'static self, words: *mut i64) -> Status {
        let Ok((body, constants)) = self.ready() else { return Status::Halted };
        // SAFETY: passed on from the caller.
        unsafe { self.machine.interpret(body.code, &body.label_positions, constants, words).0 }
    }

    /// Forgets the code of a lazy routine, so that the next call produces it anew.
    pub fn reset(&'static self) {
        if let State::Ready(body, _) = self.state.replace(State::Pending) {
            body.interpreted.borrow_mut().retain(|(other, _)| !std::ptr::eq(*other, self));
        }
        self.target.set(enter_interpreter, std::ptr::from_ref(self).cast());
    }

    /// Produces the code now, unless that is under way.
    pub fn prepare(&'static self) -> Result<(), Halted> {
        let (State::Pending, Some((interface, producer))) =
            (self.state.get(), self.producer.as_deref())
        else {
            return Ok(());
        };
        self.state.set(State::Producing);
        let program = producer(self).inspect_err(|_| self.state.set(State::Pending))?;
        let function = program.into_function(*interface);
        self.define(self.machine.body_of(function.code), function.constants);
        Ok(())
    }

    pub fn is_being_produced(&self) -> bool {
        matches!(self.state.get(), State::Producing)
    }

    fn ready(&'static self) -> Result<(&'static Body, &'static [i64]), Halted> {
        self.prepare()?;
        match self.state.get() {
            State::Ready(body, constants) => Ok((body, constants)),
            _ => Err(self.machine.stop(Halt::NotConstant)),
        }
    }

    fn define(&'static self, body: &'static Body, constants: Vec<i64>) {
        let constants = keep_slice(constants);
        self.state.set(State::Ready(body, constants));
        if !body.compiled.borrow().iter().any(|compiled| compiled.bind(self, constants)) {
            body.interpreted.borrow_mut().push((self, constants));
        }
    }
}

impl Machine {
    fn body_of(&self, code: Code) -> &'static Body {
        let mut bodies = self.bodies.borrow_mut();
        bodies.0.get(&code).copied().unwrap_or_else(|| {
            let body = keep(Body::new(keep(code)));
            bodies.0.insert(body.code, body);
            body
        })
    }

    fn new_routine(
        &'static self,
        producer: Option<Box<(Interface, Producer)>>,
    ) -> &'static Routine {
        let routine = keep(Routine {
            target: Target { entry: Cell::new(enter_interpreter), context: Cell::default() },
            machine: self,
            state: Cell::new(State::Pending),
            producer,
        });
        routine.target.context.set(std::ptr::from_ref(routine).cast());
        routine
    }

    pub fn routine(&'static self, program: Program) -> &'static Routine {
        let function = program.into_function(Interface::Subprogram);
        let routine = self.new_routine(None);
        routine.define(self.body_of(function.code), function.constants);
        routine
    }

    /// Every process runs at least once, so code that thousands share is compiled before the run.
    /// Those that come after need only their tables.
    pub fn process(&'static self, program: Program) -> &'static Target {
        let Function { code, constants } = program.into_function(Interface::Process);
        let body = self.body_of(code);
        if let Some(target) =
            body.compiled.borrow().iter().find_map(|it| it.target(self, &constants))
        {
            return keep(target);
        }
        let routine = self.new_routine(None);
        routine.define(body, constants);
        let first_run = (body.interpreted.borrow().len() * body.code.insts.len()) as u64;
        let versions = body.compiled.borrow().len().min(32);
        if self.tiering == Tiering::Adaptive && first_run > hot_after(body.code) << versions {
            body.compile(self);
        }
        &routine.target
    }

    /// A routine whose code is produced at its first call.
    pub fn lazy_routine(&'static self, producer: Producer) -> &'static Routine {
        self.lazy_routine_as(Interface::Subprogram, producer)
    }

    pub(super) fn lazy_routine_as(
        &'static self,
        interface: Interface,
        producer: Producer,
    ) -> &'static Routine {
        self.new_routine(Some(Box::new((interface, producer))))
    }
}
