//! What all the code of one design shares.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Effort, Lowerer, Region, Scope, SignalId};
use crate::sim::ir::Function;
use crate::sim::runtime::exec::{Halt, Halted, Machine, Producer, Program, Routine};
use crate::sim::runtime::kernel::{Handle, Plane};
use crate::vhdl::sema::Library;
use crate::vhdl::sema::tree::{Body, EffectAnalysis, Object, Subprogram, keep};

#[derive(Clone, Copy)]
pub(crate) struct Options {
    /// Off, nothing is inlined, computed in words or filtered before it wakes a process.
    pub optimise: bool,
    /// Is shown each process and subprogram, with its name.
    pub show_ir: Option<fn(&str, &Function)>,
}

/// A variable of a protected type whose body comes later, with its scope and its address.
pub(super) type AwaitingBody = (&'static Object, Rc<Scope>, i64);

pub(crate) struct Context {
    pub machine: &'static Machine,
    pub library: &'static RefCell<Library>,
    /// The items of all library packages.
    pub globals: Rc<Scope>,
    pub top: OnceCell<&'static Region>,
    pub options: Options,
    pub effects: EffectAnalysis,
    /// Where each signal's value is: its initial value until `attach`, then in the kernel.
    signal_addresses: RefCell<Vec<i64>>,
    kernel: Cell<Option<Handle>>,
    plane_stride: Cell<i64>,
    provisional: RefCell<Vec<&'static Routine>>,
    pub(super) awaiting_body: RefCell<Vec<AwaitingBody>>,
    pub(super) waiting_procedures: RefCell<FxHashMap<usize, bool>>,
    pub(super) logic_tables: OnceCell<i64>,
    /// By the identities of a PSL check and of its region.
    pub(super) monitor_numbers: RefCell<FxHashMap<(usize, usize), i64>>,
    functions: Cell<usize>,
}

impl Context {
    pub fn new(
        machine: &'static Machine,
        library: &'static RefCell<Library>,
        options: Options,
    ) -> &'static Context {
        keep(Context {
            machine,
            library,
            globals: Rc::default(),
            top: OnceCell::new(),
            options,
            effects: EffectAnalysis::default(),
            signal_addresses: RefCell::default(),
            kernel: Cell::new(None),
            plane_stride: Cell::new(0),
            provisional: RefCell::default(),
            awaiting_body: RefCell::default(),
            waiting_procedures: RefCell::default(),
            logic_tables: OnceCell::new(),
            monitor_numbers: RefCell::default(),
            functions: Cell::new(0),
        })
    }

    pub(super) fn next_function_id(&self) -> usize {
        self.functions.replace(self.functions.get() + 1)
    }

    /// Signals are numbered from 0.
    pub fn add_signal(&self, initial_value: i64) -> SignalId {
        let mut addresses = self.signal_addresses.borrow_mut();
        addresses.push(initial_value);
        SignalId(addresses.len() as u32 - 1)
    }

    pub(super) fn signal_address(&self, signal: SignalId) -> i64 {
        self.signal_addresses.borrow()[signal.index()]
    }

    /// Moves the signals into the kernel, each to its offset.
    pub fn attach(&self, handle: Handle, offsets: impl Iterator<Item = u32>) {
        let [value, next] = [Plane::Value, Plane::Next].map(|p| handle.with(|k| k.address(p, 0)));
        self.signal_addresses.replace(offsets.map(|offset| value + i64::from(offset)).collect());
        self.plane_stride.set(next - value);
        self.kernel.set(Some(handle));
        self.forget_provisional_code();
    }

    pub(super) fn kernel(&self) -> Option<Handle> {
        self.kernel.get()
    }

    /// How far a byte's place in `plane` is from its value.
    pub(super) fn distance_to(&self, plane: Plane) -> i64 {
        plane as i64 * self.plane_stride.get()
    }

    /// Makes code that met something unelaborated be lowered again at its next call.
    pub fn forget_provisional_code(&self) {
        self.provisional.take().into_iter().for_each(Routine::reset);
    }

    pub fn body(&self, subprogram: &'static Subprogram) -> Result<&'static Body, Halted> {
        let body = self.library.borrow_mut().body(subprogram);
        body.map_err(|_| self.machine.stop(Halt::Rejected))
    }

    /// The body, without making its absence an error.
    pub(super) fn body_if_any(&self, subprogram: &'static Subprogram) -> Option<&'static Body> {
        let is_deferred =
            subprogram.builtin_package.is_some() && subprogram.foreign.get().is_none();
        let analyse = || self.library.borrow_mut().body(subprogram).ok();
        subprogram.body.get().or_else(|| is_deferred.then(analyse)?)
    }

    /// A routine that `lower` builds at its first call.
    pub(super) fn lazy_routine(
        &'static self,
        scope: &Rc<Scope>,
        effort: Effort,
        lower: impl Fn(&mut Lowerer) -> Result<Program, Halted> + 'static,
    ) -> &'static Routine {
        self.machine.lazy_routine(self.producer(scope, effort, lower))
    }

    pub(super) fn producer(
        &'static self,
        scope: &Rc<Scope>,
        effort: Effort,
        lower: impl Fn(&mut Lowerer) -> Result<Program, Halted> + 'static,
    ) -> Producer {
        let scope = scope.clone();
        Box::new(move |routine| {
            let mut lowerer = Lowerer::new(self, &scope, effort);
            let program = lower(&mut lowerer)?;
            if lowerer.provisional {
                self.provisional.borrow_mut().push(routine);
            }
            Ok(program)
        })
    }

    pub(super) fn show(&self, name: impl FnOnce() -> String, function: &Function) {
        if let Some(show) = self.options.show_ir {
            show(&name(), function);
        }
    }
}
