//! Associates actuals with formals (LRM 2008 6.5.7).

use std::rc::Rc;

use crate::sim::ir::Val;
use crate::sim::lower::call::{Callee, is_copied_back};

use crate::sim::lower::data::shape::Bounds;
use crate::sim::lower::data::value::{Name, Place, Root, Value};
use crate::sim::lower::{Lowerer, Scope, Shape, ShapeKind};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    Actual, Call, Class, Connection, Conversion, Expr, ExprKind, Mode, Object, ObjectKind, Type,
    TypeKind,
};

/// One selection on the way from a formal to the part of it that is associated.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Index(Val),
    Slice(Bounds),
    Field(usize),
}

/// A variable that gets the value of a formal when the call returns.
pub(crate) struct CopyBack {
    /// `None` for the next of the call's scalar results.
    from: Option<Place>,
    ty: &'static Type,
    target: Name,
    connection: Connection,
}

/// The evaluated actuals of a call.
#[derive(Default)]
pub(crate) struct Arguments {
    pub values: Vec<Value>,
    pub copy_backs: Vec<CopyBack>,
    /// The allocated objects to unpin after the call.
    pub pinned: Vec<Val>,
}

pub(crate) fn mode_of(object: &Object) -> Mode {
    match object.kind {
        ObjectKind::Parameter(mode) | ObjectKind::Port(mode) => mode,
        _ => Mode::In,
    }
}

/// What a formal's subtype says of one of its parts.
pub(crate) fn shape_at(formal: &Shape, steps: &[Step]) -> Shape {
    steps.iter().fold(formal.clone(), |shape, step| match *step {
        Step::Index(_) => shape.element().clone(),
        Step::Slice(bounds) => shape.with_bounds(bounds),
        Step::Field(position) => shape.fields()[position].clone(),
    })
}

impl Lowerer {
    pub(crate) fn arguments(&mut self, callee: &Callee, call: &Call, span: Span) -> Arguments {
        let (mut all, effects) = (Arguments::default(), &self.context.effects);
        let formals = callee.subprogram.parameters.iter().zip(&callee.formals);
        for ((&formal, shape), actual) in formals.zip(&call.arguments) {
            let is_word = |value: &Value| matches!(value, Value::Word(..));
            if all.values.iter().any(is_word) && effects.of_actual(formal, actual).state {
                all.values = all.values.into_iter().map(|value| self.settled(value)).collect();
            }
            let value = self.argument(callee, (formal, shape), actual, &mut all, span);
            if let Value::Memory(place) = &value
                && place.access().is_some()
                && (callee.result.is_none() || effects.of_call(call).state)
            {
                self.pin_for_call(place.access(), &mut all, span);
            }
            all.values.push(value);
        }
        all
    }

    fn pin_for_call(&mut self, access: Option<Val>, all: &mut Arguments, span: Span) {
        access.into_iter().for_each(|access| self.pin(access, span));
        all.pinned.extend(access);
    }

    fn argument(
        &mut self,
        callee: &Callee,
        (formal, shape): (&'static Object, &Shape),
        actual: &Actual,
        all: &mut Arguments,
        span: Span,
    ) -> Value {
        let writes = formal.class == Class::Variable && mode_of(formal) != Mode::In;
        match actual {
            Actual::Whole(connection) if formal.class == Class::Signal => {
                let signal = self.place(connection.actual);
                self.conform(Value::Memory(signal), shape, connection.actual.span)
            }
            Actual::Parts(_) if formal.class == Class::Signal => {
                self.unsupported(span, "a signal parameter that is associated in parts");
                Value::Memory(self.nowhere(shape))
            }
            Actual::Whole(connection)
                if writes && !matches!(shape.ty.kind, TypeKind::Protected(_)) =>
            {
                self.variable_argument(formal, shape, *connection, all)
            }
            Actual::Parts(parts) if writes => self.assemble(formal, shape, parts, all),
            _ => match self.constant_argument(formal, shape, actual, &callee.scope, span) {
                // The signal may change while the procedure waits.
                value @ Value::Memory(Place { root: Root::Signal(_), .. })
                    if self.context.waits(callee.subprogram) =>
                {
                    Value::Memory(self.copy_of(value, shape, span))
                }
                value => value,
            },
        }
    }

    /// The value of a generic or of a parameter of mode `in`. Its default belongs to `home`.
    pub(crate) fn constant_argument(
        &mut self,
        formal: &'static Object,
        shape: &Shape,
        actual: &Actual,
        home: &Rc<Scope>,
        span: Span,
    ) -> Value {
        match (actual, formal.value) {
            (Actual::Whole(connection), _) => self.incoming(*connection, shape),
            (Actual::Parts(parts), _) => {
                self.assemble(formal, shape, parts, &mut Arguments::default())
            }
            (Actual::Open, Some(default)) => {
                self.in_scope(home, |this| this.value_as(default, shape))
            }
            (Actual::Open, None) => {
                self.fail(span, format!("`{}` has neither an actual nor a default", formal.name));
                self.conform(Value::NONE, shape, span)
            }
        }
    }

    pub(crate) fn incoming(&mut self, connection: Connection, formal: &Shape) -> Value {
        let expected = connection.to_formal.is_none().then_some(formal);
        let value = self.value(connection.actual, expected);
        self.toward_formal(value, connection, formal)
    }

    fn toward_formal(&mut self, value: Value, connection: Connection, formal: &Shape) -> Value {
        let (actual, to_formal) = (connection.actual, connection.to_formal);
        let value = self.converted(value, actual.subtype.base, to_formal, actual.span);
        self.conform(value, formal, actual.span)
    }

    pub(crate) fn converted(
        &mut self,
        value: Value,
        from: &'static Type,
        by: Option<Conversion>,
        span: Span,
    ) -> Value {
        match by {
            None => value,
            Some(Conversion::Function(function)) => {
                let value = self.secured(value, span);
                self.call_with(function, vec![value], span)
            }
            Some(Conversion::Type(subtype)) => {
                let target = self.subtype(subtype);
                self.convert(value, from, &target, span)
            }
        }
    }

    /// The bounds of a formal whose value only goes outward.
    pub(crate) fn outgoing_shape(
        &mut self,
        formal: &Shape,
        actual: &Shape,
        connection: Connection,
    ) -> Shape {
        let span = connection.actual.span;
        match connection.to_actual {
            Some(_) if formal.closed => formal.clone(),
            Some(Conversion::Function(function)) => {
                let parameter = self.callee(function, None).formals.swap_remove(0);
                self.fit_shape(formal, if parameter.closed { &parameter } else { actual }, span)
            }
            _ => self.fit_shape(formal, actual, span),
        }
    }

    fn variable_argument(
        &mut self,
        formal: &'static Object,
        shape: &Shape,
        connection: Connection,
        all: &mut Arguments,
    ) -> Value {
        let (target, span) = (self.name(connection.actual), connection.actual.span);
        let by_reference = !shape.is_scalar() && connection.is_plain();
        if !by_reference {
            self.pin_for_call(target.access(), all, span);
        }
        let reads = mode_of(formal) != Mode::Out || matches!(shape.ty.kind, TypeKind::Access(_));
        let mut value = if reads || by_reference {
            let value = self.read(target.clone());
            self.toward_formal(value, connection, shape)
        } else if shape.is_scalar() {
            Value::Scalar(self.default_value(shape, span))
        } else {
            let shape = self.outgoing_shape(shape, target.shape(), connection);
            let place = self.scratch(&shape, span);
            self.write_default(&place, span);
            Value::Memory(place)
        };
        if !by_reference {
            let from = (!is_copied_back(formal)).then(|| self.copy_of(value.clone(), shape, span));
            value = from.clone().map_or(value, Value::Memory);
            all.copy_backs.push(CopyBack { from, ty: shape.ty, target, connection });
        }
        value
    }

    pub(crate) fn copy_back(&mut self, copy_backs: Vec<CopyBack>, outputs: Vec<Val>) {
        let mut outputs = outputs.into_iter();
        for CopyBack { from, ty, target, connection } in copy_backs {
            let value = match from {
                Some(place) => self.read_place(place),
                None => Value::Scalar(outputs.next().expect("an output for each scalar")),
            };
            let span = connection.actual.span;
            let value = self.converted(value, ty, connection.to_actual, span);
            self.write(&target, value, span);
        }
    }

    /// Gathers the parts of an individual association into one object.
    fn assemble(
        &mut self,
        formal: &'static Object,
        shape: &Shape,
        parts: &[(&'static Expr, Connection)],
        all: &mut Arguments,
    ) -> Value {
        let (mode, span) = (mode_of(formal), parts.first().map_or(formal.span, |part| part.0.span));
        let mut gathered = Vec::new();
        for &(name, connection) in parts {
            let steps = self.steps(name);
            let expected = shape_at(shape, &steps);
            let target = (mode != Mode::In).then(|| self.name(connection.actual));
            self.pin_for_call(target.as_ref().and_then(Name::access), all, span);
            let value = match &target {
                None => Some(self.incoming(connection, &expected)),
                Some(_)
                    if mode == Mode::Out
                        && (expected.is_scalar() || connection.to_actual.is_some()) =>
                {
                    None
                }
                Some(target) => {
                    let value = self.read(target.clone());
                    Some(self.toward_formal(value, connection, &expected))
                }
            };
            let value = value.map(|value| self.secured(value, span));
            let known = value.as_ref().and_then(Value::shape).unwrap_or(&expected).clone();
            gathered.push((steps, known, value, target, connection));
        }
        let known: Vec<(&[Step], Shape)> =
            gathered.iter().map(|part| (&part.0[..], part.1.clone())).collect();
        let shape = self.closed_by_parts(shape, &known, span);
        let whole = self.scratch(&shape, span);
        self.write_default(&whole, span);
        for (steps, _, value, target, connection) in gathered {
            let place = self.follow_steps(&whole, &steps, connection.actual.span);
            if let Some(value) = value {
                self.write(&Name::Place(place.clone()), value, connection.actual.span);
            }
            let ty = place.shape.ty;
            all.copy_backs.extend(target.map(|target| CopyBack {
                from: Some(place),
                ty,
                target,
                connection,
            }));
        }
        Value::Memory(whole)
    }

    pub(crate) fn steps(&mut self, name: &'static Expr) -> Vec<Step> {
        let (ExprKind::Index { prefix, .. }
        | ExprKind::Slice { prefix, .. }
        | ExprKind::Field { prefix, .. }) = name.kind
        else {
            return Vec::new();
        };
        let mut steps = self.steps(prefix);
        match &name.kind {
            ExprKind::Index { indices, .. } => {
                steps.extend(indices.iter().map(|i| Step::Index(self.scalar(i))))
            }
            ExprKind::Slice { range, .. } => steps.push(Step::Slice(self.range(range))),
            ExprKind::Field { position, .. } => steps.push(Step::Field(*position)),
            _ => {}
        }
        steps
    }

    pub(crate) fn follow_steps(&mut self, whole: &Place, steps: &[Step], span: Span) -> Place {
        steps.iter().fold(whole.clone(), |place, step| match *step {
            Step::Index(index) => self.index(&place, index, span),
            Step::Slice(bounds) => self.slice(&place, bounds, span),
            Step::Field(position) => self.field(&place, position),
        })
    }

    /// Takes an open formal's bounds from its parts, each a path and a shape (LRM 2008 5.3.2.2).
    pub(crate) fn closed_by_parts(
        &mut self,
        shape: &Shape,
        parts: &[(&[Step], Shape)],
        span: Span,
    ) -> Shape {
        match (&shape.kind, parts.iter().find(|part| part.0.is_empty())) {
            _ if shape.closed => shape.clone(),
            (_, Some((_, whole))) => self.fit_shape(shape, whole, span),
            (ShapeKind::Array { bounds, element, .. }, _) => {
                let (mut ranges, mut inner, mut direction) = (Vec::new(), Vec::new(), None);
                for (steps, part) in parts {
                    match steps {
                        [Step::Index(index), rest @ ..] => {
                            ranges.push(Bounds::new(*index, *index, true));
                            inner.push((rest, part.clone()));
                        }
                        [Step::Slice(range), ..] => {
                            ranges.push(*range);
                            direction = Some(range.ascending);
                            inner.push((&[], part.element().clone()));
                        }
                        _ => {}
                    }
                }
                let ascending = direction.unwrap_or_else(|| self.index_subtype(shape).ascending);
                let bounds = bounds.unwrap_or_else(|| self.covering(&ranges, ascending));
                shape.with(Some(bounds), self.closed_by_parts(element, &inner, span))
            }
            _ => {
                let field = |(position, field): (usize, &Shape)| {
                    let of_field = parts
                        .iter()
                        .filter(|part| matches!(part.0[0], Step::Field(p) if p == position));
                    let inner: Vec<_> =
                        of_field.map(|(steps, part)| (&steps[1..], part.clone())).collect();
                    self.closed_by_parts(field, &inner, span)
                };
                Shape::record(shape.ty, shape.fields().iter().enumerate().map(field).collect())
            }
        }
    }
}
