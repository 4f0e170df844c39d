//! Declarative parts, packages, generics and ports (LRM 12.2 and 12.3).

use std::rc::Rc;

use super::{Connection, Design, Process, ProcessKind, Signal};
use crate::exec::{Halt, Halted};
use crate::lower::{PortPart, Region, RegionKind, Scope, Shape, SignalId, SignalPart};
use crate::sema::tree::{
    Actual, Class, ImplicitSignal, Interface, Item, Maps, Mode, Object, ObjectKind, Package,
    TypeKind, identity,
};
use crate::source::Span;

/// Whether a scalar of one subtype may lie outside the other.
fn may_overflow(from: &Shape, to: &Shape) -> bool {
    let real = |bits: i64| f64::from_bits(bits as u64);
    match (from.bounds().known_extremes(), to.bounds().known_extremes()) {
        (Some(from_range), Some(to_range)) if from.is_scalar() => match from.ty.kind {
            TypeKind::Real => {
                real(from_range.0) < real(to_range.0) || real(from_range.1) > real(to_range.1)
            }
            _ => from_range.0 < to_range.0 || from_range.1 > to_range.1,
        },
        _ => false,
    }
}

impl Design {
    pub(super) fn items(
        &mut self,
        items: &'static [Item],
        scope: &Rc<Scope>,
        region: &'static Region,
    ) -> Result<(), Halted> {
        let context = self.context;
        for item in items {
            match item {
                Item::Subtype(subtype) => context.declare_subtype(scope, subtype)?,
                Item::Object(object) => self.object(object, scope, region)?,
                Item::Subprogram(_) => {}
                Item::Protected(ty) => context.declare_protected_body(scope, ty)?,
                Item::Package(package) => self.package(package)?,
                Item::Disconnection { signals, after } => {
                    let delay = context.scalar(scope, after)?;
                    if delay < 0 {
                        return Err(
                            self.refuse(after.span, "a disconnection time may not be negative")
                        );
                    }
                    for signal in signals {
                        self.disconnections.push((context.signal_part(scope, signal)?, delay));
                    }
                }
            }
        }
        Ok(())
    }

    fn package(&mut self, package: &'static Package) -> Result<(), Halted> {
        if !self.packages.insert(identity(package)) {
            return Ok(());
        }
        let body = self.context.library.borrow_mut().package_body(package);
        let body = body.map_err(|_| self.context.machine.stop(Halt::Rejected))?;
        let globals = &self.context.globals;
        let region = Region::open(globals, (package.name, None), RegionKind::Package, None);
        self.roots.push(region);
        self.items(&package.items, globals, region)?;
        self.items(body, globals, region)?;
        self.context.forget_provisional_code();
        Ok(())
    }

    fn object(
        &mut self,
        object: &'static Object,
        scope: &Rc<Scope>,
        region: &'static Region,
    ) -> Result<(), Halted> {
        match (&object.kind, object.class) {
            (ObjectKind::Implicit(implicit), _) => {
                return self.implicit(object, implicit, scope, region);
            }
            (ObjectKind::Alias(_), _) | (_, Class::Constant | Class::Variable | Class::File) => {
                self.context.declare_object(scope, object)?;
            }
            _ => drop(self.signal(object, None, &Actual::Open, [scope, scope], region)?),
        }
        list(object, scope, region);
        Ok(())
    }

    fn signal(
        &mut self,
        object: &'static Object,
        shape: Option<Shape>,
        actual: &Actual,
        scopes @ [scope, _]: [&Rc<Scope>; 2],
        region: &'static Region,
    ) -> Result<SignalId, Halted> {
        let (shape, initial) = self.context.initial_value(scopes, object, shape, actual)?;
        let signal = self.context.add_signal(initial);
        self.name_signal(object, scope, SignalPart { signal, offset: 0, shape: shape.clone() });
        self.signals.push(Signal { object, shape, initial, scope: scope.clone(), region });
        Ok(signal)
    }

    /// A force acts on one side of a port, so such a signal shares its memory with no other.
    pub(super) fn is_forced(&self, signal: &'static Object) -> bool {
        self.context.library.borrow().usage_of(signal).forced
    }

    fn name_signal(&mut self, object: &'static Object, scope: &Scope, part: SignalPart) {
        let usage = self.context.library.borrow().usage_of(object);
        if usage.edges || usage.history || usage.activity || usage.forced {
            self.usages.push((part.clone(), usage));
        }
        scope.bind_signal(object, part);
    }

    fn implicit(
        &mut self,
        object: &'static Object,
        implicit: &'static ImplicitSignal,
        scope: &Rc<Scope>,
        region: &'static Region,
    ) -> Result<(), Halted> {
        let shape = match implicit {
            ImplicitSignal::Delayed { prefix, .. } => {
                Some(self.context.signal_part(scope, prefix)?.shape)
            }
            _ => None,
        };
        let signal = self.signal(object, shape, &Actual::Open, [scope, scope], region)?;
        self.implicits.push((signal, implicit));
        match *implicit {
            ImplicitSignal::Stable { .. } | ImplicitSignal::Quiet { .. } => {
                self.context.machine.write_bytes(self.signals[signal.index()].initial, &[1]);
            }
            ImplicitSignal::Delayed { prefix, time } => {
                let kind = ProcessKind::DelayLine { signal, prefix, time };
                self.processes.push(Process { kind, region, label: None, span: object.span });
            }
            ImplicitSignal::Guard { .. } => list(object, scope, region),
            ImplicitSignal::Transaction { .. } => {}
        }
        Ok(())
    }

    /// The formals go into the first scope, and the actuals belong to the second.
    pub(super) fn interface(
        &mut self,
        interface: &'static Interface,
        maps: &Maps,
        scopes @ [inner, _]: [&Rc<Scope>; 2],
        region: &'static Region,
        span: Span,
    ) -> Result<(), Halted> {
        inner.announce(&interface.items);
        self.items(&interface.items, inner, region)?;
        let actual = |actuals: &'_ [Actual], position: usize| {
            actuals.get(position).cloned().unwrap_or(Actual::Open)
        };
        for (position, &generic) in interface.generics.iter().enumerate() {
            self.context.declare_generic(
                scopes,
                generic,
                &actual(&maps.generics, position),
                span,
            )?;
            list(generic, inner, region);
        }
        for (position, &port) in interface.ports.iter().enumerate() {
            self.port(port, &actual(&maps.ports, position), scopes, region)?;
            list(port, inner, region);
        }
        Ok(())
    }

    fn port(
        &mut self,
        port: &'static Object,
        actual: &Actual,
        scopes @ [inner, outer]: [&Rc<Scope>; 2],
        region: &'static Region,
    ) -> Result<(), Halted> {
        let mode = if let ObjectKind::Port(mode) = port.kind { mode } else { Mode::In };
        let (shape, parts) = self.context.connect(scopes, port, actual)?;
        let is_plain =
            matches!(actual, Actual::Whole(it) if it.to_actual.is_none() && it.to_formal.is_none());
        if is_plain && let [only] = &parts[..] {
            self.guard_range(only, mode, region);
            if matches!(mode, Mode::In | Mode::Linkage) && !self.is_forced(port) {
                self.name_signal(port, inner, SignalPart { shape, ..only.actual });
                return Ok(());
            }
        }
        let formal = self.signal(port, Some(shape), actual, scopes, region)?;
        let is_transparent =
            matches!(region.kind, RegionKind::Block) && Rc::ptr_eq(inner, &region.scope);
        let connection = |part| Connection {
            formal,
            mode,
            part,
            is_plain,
            scope: outer.clone(),
            is_transparent,
        };
        self.connections.extend(parts.into_iter().map(connection));
        Ok(())
    }

    /// LRM 12.6.2: a value must belong to the subtype on each side of a port.
    fn guard_range(
        &mut self,
        PortPart { shape, actual, connection, .. }: &PortPart,
        mode: Mode,
        region: &'static Region,
    ) {
        let inward = matches!(mode, Mode::In | Mode::Inout) && may_overflow(&actual.shape, shape);
        let outward =
            !matches!(mode, Mode::In | Mode::Linkage) && may_overflow(shape, &actual.shape);
        for shape in
            [inward.then_some(shape), outward.then_some(&actual.shape)].into_iter().flatten()
        {
            let kind =
                ProcessKind::RangeGuard(Box::new(SignalPart { shape: shape.clone(), ..*actual }));
            self.processes.push(Process {
                kind,
                region,
                label: None,
                span: connection.actual.span,
            });
        }
    }
}

/// The objects of processes and components have no path of their own.
fn list(object: &'static Object, scope: &Rc<Scope>, region: &Region) {
    if Rc::ptr_eq(scope, &region.scope) {
        region.objects.borrow_mut().push(object);
    }
}
