//! The subtypes and initial values of signals and ports, and what ports are connected to.

use std::rc::Rc;

use crate::sim::lower::call::association::{Step, mode_of, shape_at};
use crate::sim::lower::data::value::{Name, Place, Root};
use crate::sim::lower::{Context, Lowerer, Scope, Shape, SignalPart};
use crate::sim::runtime::exec::Halted;
use crate::vhdl::sema::tree::{
    Actual, Class, Connection, Expr, ExprKind, Mode, Object, ObjectKind, Subtype, identity,
};

/// A port, or a part of one, whose actual is a signal.
pub(crate) struct PortPart {
    pub offset: u32,
    pub shape: Shape,
    pub actual: SignalPart,
    pub connection: Connection,
}

fn is_signal(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Object(object) => object.class == Class::Signal,
        ExprKind::External(path) => path.class == Class::Signal,
        ExprKind::Index { prefix, .. }
        | ExprKind::Slice { prefix, .. }
        | ExprKind::Field { prefix, .. } => is_signal(prefix),
        _ => false,
    }
}

/// Each association, with the name of the formal's part if it is not the whole.
fn associations(actual: &Actual) -> Vec<(Option<&'static Expr>, Connection)> {
    match actual {
        Actual::Open => Vec::new(),
        Actual::Whole(connection) => vec![(None, *connection)],
        Actual::Parts(parts) => {
            parts.iter().map(|&(name, connection)| (Some(name), connection)).collect()
        }
    }
}

impl Lowerer {
    /// The bounds that an actual gives to the formal, or to a part of it.
    fn port_shape(
        &mut self,
        formal: &Shape,
        mode: Mode,
        connection: Connection,
        signal: Option<&Place>,
    ) -> Shape {
        match signal {
            Some(signal) if connection.to_formal.is_none() || mode == Mode::Out => {
                self.outgoing_shape(formal, &signal.shape, connection)
            }
            _ if formal.closed => formal.clone(),
            _ => self.incoming(connection, formal).shape().unwrap_or(formal).clone(),
        }
    }
}

impl Context {
    /// The shape of a scalar subtype, if there is nothing to evaluate. Most nets have one.
    fn known_scalar(&self, scope: &Rc<Scope>, subtype: &'static Subtype) -> Option<Shape> {
        let shape = match (&subtype.constraint, subtype.parent) {
            (Some(_), _) => self.elaborated_subtype(scope, subtype.name.map(|_| subtype)?)?,
            (None, Some(parent)) => self.known_scalar(scope, parent)?,
            (None, None) => {
                self.globals.caches().base_shapes.borrow().get(&identity(subtype.base))?.clone()
            }
        };
        Some(shape).filter(Shape::is_scalar)
    }

    /// The port belongs to `inner` and the actual to `outer`.
    pub fn connect(
        &'static self,
        [inner, outer]: [&Rc<Scope>; 2],
        port: &'static Object,
        actual: &Actual,
    ) -> Result<(Shape, Vec<PortPart>), Halted> {
        if let Actual::Whole(connection) = *actual
            && connection.is_plain()
            && is_signal(connection.actual)
            && let Some(shape) = self.known_scalar(inner, port.subtype)
        {
            let actual = self.signal_part(outer, connection.actual)?;
            return Ok((shape.clone(), vec![PortPart { offset: 0, shape, actual, connection }]));
        }
        let associations = associations(actual);
        let (shape, places) = self.evaluate(outer, |this| {
            let formal = this.in_scope(inner, |this| this.indicated_subtype(port.subtype));
            let mut parts = Vec::new();
            for &(name, connection) in &associations {
                let steps = name
                    .map(|name| this.in_scope(inner, |this| this.steps(name)))
                    .unwrap_or_default();
                let signal = is_signal(connection.actual).then(|| this.place(connection.actual));
                let shape = this.port_shape(
                    &shape_at(&formal, &steps),
                    mode_of(port),
                    connection,
                    signal.as_ref(),
                );
                parts.push((steps, shape, signal, connection.actual.span));
            }
            let known: Vec<(&[Step], Shape)> =
                parts.iter().map(|part| (&part.0[..], part.1.clone())).collect();
            let shape = if known.is_empty() {
                formal
            } else {
                this.closed_by_parts(&formal, &known, port.span)
            };
            let whole = Place { address: 0.into(), shape: shape.clone(), root: Root::Variable };
            let place = |(steps, given, signal, span): (Vec<Step>, Shape, Option<Place>, _)| {
                let part = this.follow_steps(&whole, &steps, span);
                this.fit_shape(&part.shape, &given, span);
                Some((part, signal?))
            };
            (shape, parts.into_iter().map(place).collect::<Vec<_>>())
        })?;
        let part = |((formal, actual), connection): ((Place, Place), Connection)| {
            let actual =
                self.as_signal(&actual).ok_or_else(|| self.not_a_signal(connection.actual.span))?;
            Ok(PortPart {
                offset: formal.address.evaluated() as u32,
                shape: formal.shape,
                actual,
                connection,
            })
        };
        let connected =
            places.into_iter().zip(associations).filter_map(|(places, it)| Some((places?, it.1)));
        Ok((shape, connected.map(part).collect::<Result<_, Halted>>()?))
    }

    /// A signal's shape and the address of its initial value. A port comes with the shape that
    /// `connect` gave, and takes the values of those actuals that are not signals.
    pub fn initial_value(
        &'static self,
        [inner, outer]: [&Rc<Scope>; 2],
        signal: &'static Object,
        shape: Option<Shape>,
        actual: &Actual,
    ) -> Result<(Shape, i64), Halted> {
        let shape = shape.or_else(|| self.known_scalar(inner, signal.subtype));
        let mut values = associations(actual);
        values.retain(|(_, connection)| !is_signal(connection.actual));
        // Elaboration writes to the initial values of implicit signals, so those are not shared.
        if let (Some(shape), None, []) = (&shape, signal.value, &values[..])
            && !matches!(signal.kind, ObjectKind::Implicit(_))
            && let Some(left) = shape.bounds().left.known().filter(|_| shape.is_scalar())
        {
            let bytes = &left.to_le_bytes()[..shape.cell().size() as usize];
            return Ok((shape.clone(), self.machine.constant(bytes)));
        }
        let name = self.evaluate(inner, |this| {
            let shape = shape.unwrap_or_else(|| this.indicated_subtype(signal.subtype));
            let default = signal.value.filter(|_| !matches!(values[..], [(None, _)]));
            let default = default.map(|value| this.value_as(value, &shape));
            let name = this.new_variable(&shape, default, signal.span);
            for (part, connection) in values {
                let Name::Place(whole) = &name else { continue };
                let steps = part.map(|part| this.steps(part)).unwrap_or_default();
                let place = this.follow_steps(whole, &steps, connection.actual.span);
                let value = this.in_scope(outer, |this| this.incoming(connection, &place.shape));
                this.write_place(&place, value);
            }
            name
        })?;
        let Name::Place(place) = name else { unreachable!("elaboration keeps objects in memory") };
        Ok((place.shape, place.address.evaluated()))
    }
}
