//! Declarative parts and packages (LRM 2008 14.4).

use std::rc::Rc;

use super::{Design, Process, ProcessKind, Signal};
use crate::sim::lower::{Region, RegionKind, Scope, Shape, SignalId, SignalPart};
use crate::sim::runtime::exec::{Halt, Halted};
use crate::vhdl::sema::tree::{
    Actual, Class, Disconnection, ImplicitSignal, Item, Object, ObjectKind, Package, identity, keep,
};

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
                Item::Disconnection(Disconnection { signals, after }) => {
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
        let kind = RegionKind::Package(keep([&package.items[..], body]));
        let region = Region::open(globals, (package.name, None), kind);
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
        Ok(())
    }

    pub(super) fn signal(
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

    pub(super) fn name_signal(&mut self, object: &'static Object, scope: &Scope, part: SignalPart) {
        let usage = self.context.library.borrow().usage_of(object);
        if usage.edges || usage.history || usage.activity || usage.forced {
            self.usages.push((part.clone(), usage));
        }
        // A procedure checks a value only against its formal's subtype.
        if usage.widened
            && let Some(region) = scope.region.get().or(self.roots.last().copied())
        {
            let kind = ProcessKind::RangeGuard(Box::new(part.clone()));
            self.processes.push(Process { kind, region, label: None, span: object.span });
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
                self.context.start_true(scope, object)?;
            }
            ImplicitSignal::Delayed { prefix, time } => {
                let kind = ProcessKind::DelayLine { signal, prefix, time };
                self.processes.push(Process { kind, region, label: None, span: object.span });
            }
            ImplicitSignal::Guard { .. } | ImplicitSignal::Transaction { .. } => {}
        }
        Ok(())
    }
}
