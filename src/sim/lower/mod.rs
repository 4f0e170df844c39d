//! The compiler's middle: from the typed tree to IR, one instance at a time.
//!
//! Lowering comes after the elaboration of whatever the code can see, so generics, bounds and the
//! addresses of signals are constants, and most checks fold away.
//!
//! A `Context` is shared by a whole design. For each process, subprogram or expression that
//! elaboration wants, it makes a `Lowerer`, which walks the tree once and emits into an
//! `ir::Builder`. The folders add its methods by topic. They speak in four terms:
//!
//! - A `Scope` maps each declaration to what it stands for in this instance or call.
//! - A `Shape` is a subtype whose bounds are worked out, as constants or as registers.
//! - A `Name` is what can be assigned: a register, or a `Place`, which is an address with a shape.
//! - A `Value` is a scalar, a place, or a short vector that is held in one machine word.
//!
//! So `v(i) := x` goes from `stmt` to `expr::names` for the place of `v(i)`, which emits the index
//! check; to `expr` for the value of `x`; and to `data` for the range check and the store.
//!
//! Invariant: lowering never fails. Where the code is wrong it emits a check that does, because
//! a statement that is never reached must not stop the run.

mod call;
mod context;
mod data;
mod design;
mod expr;
mod flow;
mod optimise;
mod stmt;

use std::rc::Rc;

pub(crate) use context::{Context, Options};
pub(crate) use data::shape::{Shape, ShapeKind, contains};
pub(crate) use data::value::{SignalId, SignalPart};
pub(crate) use design::inspect::{Constant, Elaborated};
pub(crate) use design::ports::PortPart;
pub(crate) use design::process::ProcessCode;
pub(crate) use design::region::{Region, RegionKind};
pub(crate) use design::scope::Scope;

use crate::sim::ir::{Builder, Function, Native, Val};
use crate::sim::runtime::exec::{FaultKind, Interface, Machine, Program};
use crate::sim::runtime::kernel::{ProcessId, Shared, WaitSite};
use crate::support::source::Span;

/// How often the code will run, and so how much work it deserves.
#[derive(Clone, Copy, PartialEq)]
enum Effort {
    /// Every subprogram is a plain call of its VHDL body.
    Plain,
    /// It runs once: nothing is inlined, specialised or folded.
    Once,
    Full,
}

/// The one place where the runtime is told to trust code.
#[expect(unsafe_code, reason = "a compiler answers for the code that it makes")]
fn vouch_for(function: Function, interface: Interface) -> Program {
    // SAFETY: lowering takes each address from the machine or the kernel, checks each index, length
    // and access value before its use, and calls a routine with the words that it was lowered for.
    unsafe { Program::new(function, interface) }
}

/// Builds one IR function.
struct Lowerer {
    context: &'static Context,
    /// Emits the instructions. Its short name is for the hundreds of lines that use it.
    b: Builder,
    /// The innermost scope of the code that is being lowered.
    scope: Rc<Scope>,
    /// Tells this function's registers from those of the subprograms around it.
    id: usize,
    effort: Effort,
    /// `None` if the objects that it declares end with it. Otherwise a truth that may be known only at
    /// run time: whether they last for the run, or lie on the caller's stack of temporaries.
    permanent: Option<Val>,
    /// The static links: the activation record of each enclosing subprogram, by its scope's address.
    links: Vec<(usize, Val)>,
    activation: call::body::Activation,
    /// The identities of the subprograms that are being lowered into this function, outermost first.
    inlined: Vec<usize>,
    /// The identities of the aliases of external names that are being followed.
    following: Vec<usize>,
    /// The process whose drivers a signal assignment uses, if that is known.
    process: Option<ProcessId>,
    /// Set in a process's own code, whose waits are known before the run: the last site used.
    last_wait_site: Option<WaitSite>,
    /// Whether the function can be suspended and resumed.
    may_wait: bool,
    /// Whether it holds temporaries across a wait, so that its process needs a stack of its own.
    waits_with_temps: bool,
    /// Whether the current statement can run more than once in a cycle.
    repeats: bool,
    /// Inside a loop that cannot wait: the direct nets to list once it is over.
    assigned_in_loop: Option<Vec<u32>>,
    /// Whether the current statement takes from the stack of temporaries.
    uses_temps: bool,
    /// Whether the code rests on something that elaboration has yet to settle.
    provisional: bool,
    /// Whether something that had to be computed now has stopped the machine.
    halted: bool,
    /// Whether the function itself belongs to a built-in package.
    in_library: bool,
    /// The user's call, while a subprogram of a built-in package is inlined.
    library_call: Option<Span>,
    /// The site of the call that is being inlined, or 0.
    caller: i64,
}

impl Lowerer {
    fn new(context: &'static Context, scope: &Rc<Scope>, effort: Effort) -> Lowerer {
        Lowerer {
            context,
            b: Builder::default(),
            scope: scope.clone(),
            id: context.next_function_id(),
            effort: if context.options.optimise { effort } else { Effort::Plain },
            permanent: None,
            links: Vec::new(),
            activation: call::body::Activation::default(),
            inlined: Vec::new(),
            following: Vec::new(),
            process: scope.process,
            last_wait_site: None,
            may_wait: false,
            waits_with_temps: false,
            repeats: true,
            assigned_in_loop: None,
            uses_temps: false,
            provisional: false,
            halted: false,
            in_library: false,
            library_call: None,
            caller: 0,
        }
    }

    fn function(&mut self) -> Function {
        std::mem::take(&mut self.b).finish()
    }

    fn finish(&mut self, interface: Interface) -> Program {
        vouch_for(self.function(), interface)
    }

    fn machine(&self) -> &'static Machine {
        self.context.machine
    }

    fn is_hot(&self) -> bool {
        self.effort == Effort::Full && !self.b.cold
    }

    /// Registers a place for a run-time fault, and gives its number.
    fn site(&self, span: Span, kind: FaultKind) -> i64 {
        self.machine().site(self.library_call.unwrap_or(span), kind, self.caller)
    }

    fn check(&mut self, failed: Val, span: Span, kind: FaultKind, shown: &[Val]) {
        if failed != Val::Const(0) {
            self.b.check(failed, self.site(span, kind), shown);
        }
    }

    fn fail_if(&mut self, failed: Val, span: Span, message: &'static str) {
        self.check(failed, span, FaultKind::Message(message), &[]);
    }

    fn fail(&mut self, span: Span, message: String) {
        self.fail_if(true.into(), span, crate::support::arena::keep_text(message));
    }

    fn unsupported(&mut self, span: Span, what: &'static str) {
        self.check(true.into(), span, FaultKind::Unsupported(what), &[]);
    }

    fn native<const N: usize>(
        &mut self,
        native: fn(*const Machine) -> Native,
        span: Span,
        arguments: &[Val],
    ) -> [Val; N] {
        self.call_native(native(self.machine()), span, arguments)
    }

    fn kernel_native<const N: usize>(
        &mut self,
        native: fn(*const Shared) -> Native,
        span: Span,
        arguments: &[Val],
    ) -> [Val; N] {
        let Some(kernel) = self.context.kernel() else {
            self.provisional = true;
            self.fail_if(true.into(), span, "signals cannot be used like this during elaboration");
            return [Val::Const(0); N];
        };
        self.call_native(native(kernel.context()), span, arguments)
    }

    fn call_native<const N: usize>(
        &mut self,
        native: Native,
        span: Span,
        args: &[Val],
    ) -> [Val; N] {
        let results = self.b.call_native(native, self.site(span, FaultKind::Call), args, N);
        std::array::from_fn(|index| results[index])
    }
}
