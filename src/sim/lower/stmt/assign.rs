//! Variable and signal assignment (LRM 2008 10.5 and 10.6).

use crate::sim::ir::{Cell, Val};
use crate::sim::lower::data::value::{KnownSignal, Name, Place, Root, Value};
use crate::sim::lower::{Lowerer, Shape};

use crate::sim::runtime::kernel::{Extent, Kernel, Plane, Route, natives as kernel};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Delay, Element, Expr, ExprKind, Mode, WaveformElement};

fn is_aggregate(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::ArrayAggregate(_) | ExprKind::RecordAggregate(_))
}

impl Lowerer {
    /// The shape of a target, and the names in it in the order of their bytes.
    fn target(&mut self, expr: &'static Expr, names: &mut Vec<Name>) -> Shape {
        let aggregate = match &expr.kind {
            ExprKind::ArrayAggregate(aggregate) => aggregate,
            ExprKind::RecordAggregate(fields) => {
                let fields = fields.iter().map(|field| self.target(field, names)).collect();
                return Shape::record(expr.subtype.base, fields);
            }
            _ => {
                names.push(self.name(expr));
                return names[names.len() - 1].shape().clone();
            }
        };
        let open = self.base_shape(expr.subtype.base);
        let open = (0..aggregate.dimension).fold(&open, |shape, _| shape.element());
        let mut named: Vec<_> =
            aggregate.named.iter().map(|(choice, it)| (self.choice(choice), *it)).collect();
        let sliced = named.iter().find(|named| named.1.is_slice).map(|named| named.0);
        let descending =
            sliced.unwrap_or_else(|| self.index_subtype(open)).ascending == Val::Const(0);
        named.sort_by_key(|(range, _)| {
            range.left.known().map(|left| if descending { !left } else { left })
        });
        let (mut length, mut element) = (Val::Const(0), open.element().clone());
        for Element { value, is_slice } in
            aggregate.positional.iter().copied().chain(named.iter().map(|it| it.1))
        {
            let shape = self.target(value, names);
            let count = if is_slice { self.length(shape.bounds()) } else { 1.into() };
            let given = if is_slice { shape.element() } else { &shape };
            element = self.fit_shape(&element, given, value.span);
            length = self.b.add(length, count);
        }
        open.with(Some(self.natural_bounds(open, length, expr.span)), element)
    }

    /// Cuts a value into one piece for each name of an aggregate target.
    fn pieces(&mut self, value: Value, shape: &Shape, names: &[Name], span: Span) -> Vec<Value> {
        let (whole, mut offset) = (self.copy_of(value, shape, span), Val::Const(0));
        let piece = |name: &Name| {
            let (part, size) =
                (self.part(&whole, offset, name.shape().clone()), self.size(name.shape()));
            offset = self.b.add(offset, size);
            match part.shape.is_scalar() {
                true => Value::Scalar(self.b.load(part.shape.cell(), part.address)),
                false => Value::Memory(part),
            }
        };
        names.iter().map(piece).collect()
    }

    pub(crate) fn assign_variable(&mut self, target: &'static Expr, source: &'static Expr) {
        if !is_aggregate(target) {
            let name = self.name(target);
            let value = self.value(source, Some(name.shape()));
            self.check_survived(name.access(), source, target.span);
            return self.write(&name, value, source.span);
        }
        let mut names = Vec::new();
        let shape = self.target(target, &mut names);
        let value = self.value_as(source, &shape);
        // The index of one name may have deallocated another.
        for access in names.iter().filter_map(Name::access) {
            self.live_object(access, target.span);
        }
        for (piece, name) in self.pieces(value, &shape, &names, source.span).into_iter().zip(&names)
        {
            self.write(name, piece, source.span);
        }
    }

    pub(crate) fn assign_signal(
        &mut self,
        target: &'static Expr,
        delay: Delay,
        waveform: &[WaveformElement],
        span: Span,
    ) {
        let mut names = Vec::new();
        let shape = self.target(target, &mut names);
        let mut previous = None;
        for element in waveform {
            let value = element.value.map(|value| {
                let value = self.value_as(value, &shape);
                let value = self.secured_before(value, element.after);
                self.secured_before(value, delay.reject())
            });
            let after = self.delay_after(element.after, previous, span);
            let reject = match (previous.replace(after), delay) {
                (None, Delay::Inertial { reject: None }) => after,
                (None, Delay::Inertial { reject: Some(limit) }) => {
                    self.rejection_limit(limit, after)
                }
                _ => 0.into(),
            };
            let values: Vec<Option<Value>> = match value {
                Some(value) if is_aggregate(target) => {
                    let pieces = self.pieces(value, &shape, &names, span).into_iter().zip(&names);
                    pieces
                        .map(|(piece, name)| Some(self.conform(piece, name.shape(), span)))
                        .collect()
                }
                value => vec![value; names.len()],
            };
            for (name, value) in names.iter().zip(values) {
                if let Name::Place(signal) = name {
                    self.drive(signal, value, [after, reject], span);
                }
            }
        }
    }

    fn delay_after(
        &mut self,
        after: Option<&'static Expr>,
        previous: Option<Val>,
        span: Span,
    ) -> Val {
        let (delay, span) =
            after.map_or((0.into(), span), |after| (self.scalar(after), after.span));
        let negative = self.b.lt(delay, 0);
        self.check(
            negative,
            span,
            crate::sim::runtime::exec::FaultKind::Message("the delay {} fs is negative"),
            &[delay],
        );
        let out_of_order = previous.map_or(false.into(), |previous| self.b.le(delay, previous));
        self.fail_if(out_of_order, span, "the delays of a waveform must be in ascending order");
        delay
    }

    fn rejection_limit(&mut self, limit: &'static Expr, after: Val) -> Val {
        let value = self.scalar(limit);
        let range = crate::sim::lower::data::shape::Bounds::new(0, after, true);
        let outside = self.is_outside(value, range, limit.subtype.base);
        self.outside_if(
            outside,
            value,
            range,
            ("pulse rejection limit", limit.subtype.base),
            limit.span,
        );
        value
    }

    pub(crate) fn disconnect(&mut self, target: &'static Expr) {
        let mut names = Vec::new();
        self.target(target, &mut names);
        for name in names {
            if let Name::Place(signal) = name {
                let size = self.size(&signal.shape);
                let [] =
                    self.kernel_native(kernel::disconnect, target.span, &[signal.address, size]);
            }
        }
    }

    /// With no value, a release.
    pub(crate) fn force(
        &mut self,
        target: &'static Expr,
        driving: Option<bool>,
        value: Option<&'static Expr>,
        span: Span,
    ) {
        let signal = self.place(target);
        // LRM 2008 10.5.2.1. Only now is it known what an external name denotes.
        let mode = if self.b.is_reachable() { self.port_mode(target) } else { None };
        let driving = driving.unwrap_or(mode.is_some_and(|mode| mode != Mode::In));
        let is_illegal = driving && mode == Some(Mode::In);
        self.fail_if(
            is_illegal.into(),
            span,
            "an input cannot be forced or released with mode `out`",
        );
        let value = value.map_or(0.into(), |value| {
            let value = self.value_as(value, &signal.shape);
            self.in_memory(value, &signal.shape, span).address
        });
        let size = self.size(&signal.shape);
        let [] =
            self.kernel_native(kernel::force, span, &[signal.address, size, driving.into(), value]);
    }

    pub(crate) fn extent_of(&self, signal: KnownSignal) -> Option<Extent> {
        Some(
            self.context.kernel()?.with(|kernel| kernel.extent(signal.address, signal.size.into())),
        )
    }

    pub(crate) fn route(&self, signal: &Place) -> Option<Route> {
        let Root::Signal(Some(known)) = signal.root else { return None };
        let (process, extent) = (self.process?, self.extent_of(known)?);
        Some(self.context.kernel()?.with(|kernel| kernel.route(process, extent)))
    }

    /// With no value, a null transaction.
    pub(crate) fn drive(
        &mut self,
        signal: &Place,
        value: Option<Value>,
        [after, reject]: [Val; 2],
        span: Span,
    ) {
        let size = self.size(&signal.shape);
        match (self.route(signal), value) {
            _ if size == Val::Const(0) => {}
            (Some(Route::Direct { net, extent, small }), Some(value)) => {
                let whole = size == Val::Const(extent.len.into());
                let changed = self.write_next_value(signal, value);
                match &mut self.assigned_in_loop {
                    Some(nets) if small && nets.contains(&net) => {}
                    Some(nets) if small => nets.push(net),
                    _ if (small || whole) && !self.repeats => self.list_net(net, changed),
                    _ => self.when(changed, |this| {
                        let arguments = [i64::from(net).into(), signal.address, size];
                        let [] = this.kernel_native(kernel::touch, span, &arguments);
                    }),
                }
            }
            (Some(Route::Scalar(driver)), Some(Value::Scalar(value))) => {
                let arguments = [i64::from(driver).into(), value, after, reject];
                let [] = self.kernel_native(kernel::assign_scalar, span, &arguments);
            }
            (route, value) => {
                let net = if let Some(Route::From(net)) = route { net } else { 0 };
                let value = value
                    .map_or(0.into(), |value| self.in_memory(value, &signal.shape, span).address);
                let arguments = [i64::from(net).into(), signal.address, size, value, after, reject];
                let [] = self.kernel_native(kernel::assign, span, &arguments);
            }
        }
    }

    /// Says whether that changed it.
    fn write_next_value(&mut self, signal: &Place, value: Value) -> Val {
        let (next, size) = (self.in_plane(signal, Plane::Next), self.size(&signal.shape));
        match self.settled(value) {
            Value::Memory(from) => {
                let same = self.b.equal_bytes(next, from.address, size);
                self.b.copy_bytes(next, from.address, size);
                self.b.not(same)
            }
            scalar => {
                let cell =
                    if signal.shape.cell() == Cell::F64 { Cell::I64 } else { signal.shape.cell() };
                let old = self.b.load(cell, next);
                self.b.store(cell, next, scalar.scalar());
                self.b.ne(old, scalar.scalar())
            }
        }
    }

    /// Has the kernel look at a direct net in the next cycle. It takes no branch.
    pub(crate) fn list_net(&mut self, net: u32, changed: Val) {
        let (Some(handle), net) = (self.context.kernel(), i64::from(net)) else { return };
        let register = handle.with(Kernel::reserve_listing);
        let (top, growth) = (self.b.load(Cell::I64, register), self.b.shl(changed, 2));
        self.b.store(Cell::I32, top, net);
        let top = self.b.add(top, growth);
        self.b.store(Cell::I64, register, top);
    }
}
