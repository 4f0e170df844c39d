//! Generics and ports, and their actuals (LRM 2008 14.3).

use std::rc::Rc;

use super::resolution::calls_user;
use super::{Connection, Design, Process, ProcessKind};
use crate::sim::lower::{PortPart, Region, RegionKind, Scope, Shape, SignalPart};
use crate::sim::runtime::exec::Halted;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    Actual, Binding, Interface, Maps, Mode, Object, ObjectKind, TypeKind,
};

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

/// Whether a component's port does nothing but pass on the output of the entity's port `formal`.
/// It can then be another name for its actual.
fn relays(local: &Object, formal: &Object) -> bool {
    let is_output = |port: &Object| matches!(port.kind, ObjectKind::Port(Mode::Out | Mode::Buffer));
    let is_composite =
        matches!(local.subtype.base.kind, TypeKind::Array { .. } | TypeKind::Record(_));
    local.name == formal.name
        && is_output(local)
        && is_output(formal)
        && (is_composite || std::ptr::eq(local.subtype, formal.subtype))
        && local.guarded.is_none()
        && !calls_user(local.subtype, None)
}

fn actuals(given: &[Actual]) -> impl Iterator<Item = &Actual> {
    given.iter().chain(std::iter::repeat(&Actual::Open))
}

impl Design {
    /// The formals go into the first scope, and the actuals belong to the second.
    pub(super) fn interface(
        &mut self,
        interface: &'static Interface,
        maps: &Maps,
        scopes: [&Rc<Scope>; 2],
        region: &'static Region,
        span: Span,
    ) -> Result<(), Halted> {
        self.generics(interface, maps, scopes, region, span)?;
        for (&port, actual) in interface.ports.iter().zip(actuals(&maps.ports)) {
            self.port((port, false), actual, scopes, region)?;
        }
        Ok(())
    }

    /// The generics and ports of a component, which `binding` associates with those of an entity.
    pub(super) fn locals(
        &mut self,
        (interface, maps): (&'static Interface, &Maps),
        binding: Option<&Binding>,
        scopes: [&Rc<Scope>; 2],
        region: &'static Region,
        span: Span,
    ) -> Result<(), Halted> {
        self.generics(interface, maps, scopes, region, span)?;
        let by_name = binding.filter(|it| it.is_by_name && self.context.options.optimise);
        let formals = by_name.map_or(&[][..], |it| &it.architecture.entity.interface.ports);
        for (position, (&port, actual)) in
            interface.ports.iter().zip(actuals(&maps.ports)).enumerate()
        {
            let is_relay = formals.get(position).is_some_and(|formal| relays(port, formal));
            self.port((port, is_relay), actual, scopes, region)?;
        }
        Ok(())
    }

    fn generics(
        &mut self,
        interface: &'static Interface,
        maps: &Maps,
        scopes @ [inner, _]: [&Rc<Scope>; 2],
        region: &'static Region,
        span: Span,
    ) -> Result<(), Halted> {
        inner.reserve(interface.generics.len() + interface.ports.len());
        inner.announce(&interface.items);
        self.items(&interface.items, inner, region)?;
        for (&generic, actual) in interface.generics.iter().zip(actuals(&maps.generics)) {
            self.context.declare_generic(scopes, generic, actual, span)?;
        }
        Ok(())
    }

    fn port(
        &mut self,
        (port, is_relay): (&'static Object, bool),
        actual: &Actual,
        scopes @ [inner, outer]: [&Rc<Scope>; 2],
        region: &'static Region,
    ) -> Result<(), Halted> {
        let mode = if let ObjectKind::Port(mode) = port.kind { mode } else { Mode::In };
        let (shape, parts) = self.context.connect(scopes, port, actual)?;
        let is_plain = matches!(actual, Actual::Whole(it) if it.is_plain());
        if is_plain && let [only] = &parts[..] {
            self.guard_range(only, mode, region);
            if (is_relay || matches!(mode, Mode::In | Mode::Linkage)) && !self.is_forced(port) {
                self.name_signal(port, inner, SignalPart { shape, ..only.actual });
                return Ok(());
            }
        }
        let formal = self.signal(port, Some(shape), actual, scopes, region)?;
        let is_transparent =
            matches!(region.kind, RegionKind::Block(_)) && Rc::ptr_eq(inner, &region.scope);
        let connection = |part: PortPart| Connection {
            formal,
            mode,
            scope: (!part.connection.is_plain()).then(|| outer.clone()),
            part,
            is_plain,
            is_transparent,
        };
        self.connections.extend(parts.into_iter().map(connection));
        Ok(())
    }

    /// LRM 2008 14.7.3: a value must belong to the subtype on each side of a port.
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
