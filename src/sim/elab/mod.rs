//! Elaboration (LRM 2008 14): from a top entity to a hierarchy of signals and processes, and from
//! there to a kernel that is ready to run.
//!
//! `elaborate` walks the `hierarchy`. `Design::into_model`, in `start`, then finds the `sources` of
//! each signal, chooses its `storage` and does the `wiring`. `Design::refuse` stops an illegal design.
//!
//! Invariant: a signal is numbered after the actuals of its port, so one pass in order of number
//! goes down the hierarchy.

mod declarations;
mod generics;
mod hierarchy;
mod interface;
mod resolution;
mod sources;
mod start;
mod storage;
mod wiring;

use std::rc::Rc;

use rustc_hash::FxHashSet;

pub(crate) use start::Model;

use crate::sim::lower::{Context, PortPart, Region, Scope, Shape, SignalId, SignalPart};
use crate::sim::runtime::exec::Halted;
use crate::support::source::Span;
use crate::support::time::Time;
use crate::vhdl::sema::tree::{self, Binding, Expr, ImplicitSignal, Mode, Object, Usage};
use crate::vhdl::syntax::Symbol;

pub(crate) struct Design {
    pub context: &'static Context,
    /// The top entity, then the packages.
    pub roots: Vec<&'static Region>,
    /// Every signal but the input ports that are merely other names for their actuals.
    pub signals: Vec<Signal>,
    /// In the order of their formals. A `Model` has no more need of them.
    pub connections: Vec<Connection>,
    pub processes: Vec<Process>,
    /// The instances of components that have outputs and are bound to no entity.
    pub black_boxes: Vec<Span>,
    /// Whether a component that has ports is bound to no entity.
    pub has_unbound_reader: bool,
    implicits: Vec<(SignalId, &'static ImplicitSignal)>,
    usages: Vec<(SignalPart, Usage)>,
    disconnections: Vec<(SignalPart, Time)>,
    packages: FxHashSet<usize>,
    region_count: u64,
}

pub(crate) struct Signal {
    pub object: &'static Object,
    pub shape: Shape,
    /// The address of its default value.
    pub initial: i64,
    pub scope: Rc<Scope>,
    pub region: &'static Region,
}

/// A port, or a part of one, with a signal as its actual.
pub(crate) struct Connection {
    pub formal: SignalId,
    pub mode: Mode,
    pub part: PortPart,
    /// Whether the whole port is associated, with no conversion.
    pub is_plain: bool,
    /// The scope of the conversions, if there are any.
    pub scope: Option<Rc<Scope>>,
    /// Whether a process inside can name the actual too, as it can in a block.
    is_transparent: bool,
}

pub(crate) struct Process {
    pub kind: ProcessKind,
    pub region: &'static Region,
    pub label: Option<Symbol>,
    pub span: Span,
}

pub(crate) enum ProcessKind {
    Written(&'static tree::Process, Rc<Scope>),
    /// Drives a `'delayed` signal from its prefix.
    DelayLine {
        signal: SignalId,
        prefix: &'static Expr,
        time: Option<&'static Expr>,
    },
    /// Checks the values that cross a port or a signal parameter into a narrower subtype.
    RangeGuard(Box<SignalPart>),
}

/// `generics` are values for the top entity, as the user wrote them.
pub(crate) fn elaborate(
    context: &'static Context,
    top: &'static Binding,
    generics: &[(String, String)],
) -> Result<Design, Halted> {
    let mut design = Design {
        context,
        roots: Vec::new(),
        signals: Vec::new(),
        connections: Vec::new(),
        processes: Vec::new(),
        black_boxes: Vec::new(),
        has_unbound_reader: false,
        implicits: Vec::new(),
        usages: Vec::new(),
        disconnections: Vec::new(),
        packages: FxHashSet::default(),
        region_count: 0,
    };
    let maps = design.top_maps(top, generics)?;
    design.top(top, &maps)?;
    Ok(design)
}

impl Design {
    /// Stops because the design is illegal or over a limit.
    fn refuse(&self, span: Span, message: impl Into<String>) -> Halted {
        self.context.machine.refuse(message);
        self.context.machine.blame(span)
    }
}

impl Signal {
    pub fn size(&self) -> u32 {
        self.shape.signal_size()
    }

    pub fn path(&self) -> String {
        format!("{}.{}", self.region.path(), self.object.name)
    }
}
