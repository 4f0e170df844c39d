//! The routines that the kernel runs: processes, resolutions, conversions and guards.

use std::rc::Rc;

use crate::sim::ir::FrameHome;
use crate::sim::lower::data::value::{Place, Root, Value};
use crate::sim::lower::stmt::wait::always_waits;
use crate::sim::lower::{Context, Effort, Lowerer, Scope, Shape, SignalPart, vouch_for};
use crate::sim::runtime::exec::{Halted, Interface, Sizes, Target, Transform};
use crate::sim::runtime::kernel::{ANY_VALUE, LIST_SITE, ProcessId};
use crate::support::source::Span;
use crate::support::time::Time;
use crate::vhdl::sema::tree::{Conversion, Expr, Process, Subprogram};

pub(crate) struct ProcessCode {
    pub target: &'static Target,
    /// Whether it holds temporaries while it waits.
    pub own_temps: bool,
}

impl Lowerer {
    fn for_process(context: &'static Context, scope: &Rc<Scope>, id: ProcessId) -> Lowerer {
        Lowerer { process: Some(id), repeats: false, ..Lowerer::new(context, scope, Effort::Full) }
    }

    fn finish_process(mut self, name: impl FnOnce() -> String) -> ProcessCode {
        let (mut function, machine) = (self.function(), self.machine());
        if self.may_wait {
            function.make_resumable(FrameHome::Fixed(&|size| machine.allocate_or_abort(size)));
        }
        self.context.show(|| format!("process {}", name()), &function);
        ProcessCode {
            target: machine.process(vouch_for(function, Interface::Process)),
            own_temps: self.waits_with_temps,
        }
    }

    /// The value at the address in an argument.
    fn argument_place(&mut self, position: usize, shape: &Shape) -> Place {
        // What a port or a driver holds may lie outside this side's subtype.
        Place {
            address: self.b.argument(position, false),
            shape: shape.clone(),
            root: Root::Signal(None),
        }
    }

    /// Stores the result of a transform.
    fn give(&mut self, value: Value, shape: &Shape, span: Span) {
        let (value, result) = (self.conform(value, shape, span), self.argument_place(2, shape));
        self.write_place(&result, value);
    }
}

impl Context {
    /// Also tells the kernel what the process waits on.
    pub fn process(
        &'static self,
        scope: &Rc<Scope>,
        id: ProcessId,
        process: &'static Process,
        name: impl FnOnce() -> String,
    ) -> Result<ProcessCode, Halted> {
        let mut this = Lowerer::for_process(self, scope, id);
        if let Some(names) = &process.sensitivity {
            let signal = |&name: &&'static Expr| {
                Ok(this.signal_place(self.signal_part(scope, self.effects.static_prefix(name))?))
            };
            let list: Vec<Place> = names.iter().map(signal).collect::<Result<_, Halted>>()?;
            for (name, signal) in names.iter().zip(&list) {
                let values = this.values_that_matter(process, &list, name, signal);
                this.watch(signal, values, LIST_SITE);
            }
            this.statements(&process.body);
        } else {
            (this.may_wait, this.last_wait_site) = (true, Some(LIST_SITE));
            this.repeats = !always_waits(&process.body);
            let top = this.b.label();
            this.b.place(top);
            this.statements(&process.body);
            this.b.jump(top);
        }
        if this.halted { Err(Halted) } else { Ok(this.finish_process(name)) }
    }

    /// The process that `'delayed` stands for (LRM 2008 16.2).
    pub fn delay_line(
        &'static self,
        id: ProcessId,
        [from, to]: [SignalPart; 2],
        delay: Time,
        span: Span,
    ) -> ProcessCode {
        let mut this = Lowerer::for_process(self, &self.globals, id);
        let (from, to) = (this.signal_place(from), this.signal_place(to));
        this.watch(&from, ANY_VALUE, LIST_SITE);
        let value = this.read_place(from);
        this.drive(&to, Some(value), [delay.into(), 0.into()], span);
        this.finish_process(|| "'delayed".into())
    }

    /// A process that checks each new value of a signal against the subtype that `part` has.
    pub fn range_guard(&'static self, id: ProcessId, part: SignalPart, span: Span) -> ProcessCode {
        let mut this = Lowerer::for_process(self, &self.globals, id);
        let (signal, top) = (this.signal_place(part), this.b.label());
        this.may_wait = true;
        this.watch(&signal, ANY_VALUE, LIST_SITE);
        this.b.place(top);
        this.suspend_at(i64::from(LIST_SITE).into());
        this.check_scalars(&signal, span);
        this.b.jump(top);
        this.finish_process(|| "range check".into())
    }

    /// `lower` finds the words of `Interface::Transform` in its arguments.
    fn transform(
        &'static self,
        scope: &Rc<Scope>,
        sizes: Sizes,
        lower: impl Fn(&mut Lowerer) + 'static,
    ) -> Transform {
        let producer = self.producer(scope, Effort::Full, move |this| {
            this.releasing(&lower);
            Ok(this.finish(Interface::Transform(sizes)))
        });
        self.machine.transform(sizes, producer)
    }

    pub fn resolver(
        &'static self,
        scope: &Rc<Scope>,
        function: &'static Subprogram,
        unit: Shape,
        span: Span,
    ) -> Transform {
        let size = unit.signal_size();
        self.transform(scope, Sizes { input: size, output: size, takes_many: true }, move |this| {
            let (open, count) =
                (this.callee(function, None).formals.swap_remove(0), this.b.argument(1, false));
            let count = this.b.assume(count, 0, i32::MAX.into());
            let element = if open.element().closed { open.element() } else { &unit };
            let shape = open.with(Some(this.natural_bounds(&open, count, span)), element.clone());
            let sources = Value::Memory(this.argument_place(0, &shape));
            let value = this.call_with(function, vec![sources], span);
            this.give(value, &unit, span);
        })
    }

    pub fn converter(
        &'static self,
        scope: &Rc<Scope>,
        conversion: Conversion,
        [from, to]: [Shape; 2],
        span: Span,
    ) -> Transform {
        let sizes =
            Sizes { input: from.signal_size(), output: to.signal_size(), takes_many: false };
        self.transform(scope, sizes, move |this| {
            let source = this.argument_place(0, &from);
            let value = this.read_place(source);
            let value = this.converted(value, from.ty, Some(conversion), span);
            this.give(value, &to, span);
        })
    }

    pub fn guard(&'static self, scope: &Rc<Scope>, condition: &'static Expr) -> Transform {
        self.transform(scope, Sizes { input: 0, output: 1, takes_many: false }, move |this| {
            let (holds, boolean) =
                (this.condition(condition), this.base_shape(condition.subtype.base));
            this.give(Value::Scalar(holds), &boolean, condition.span);
        })
    }
}
