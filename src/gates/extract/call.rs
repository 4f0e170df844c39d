//! Calls of subprograms, which are unfolded in place.

use super::Outcome;
use super::flow::Flow;
use super::graph::Bit;
use super::layout::Value;
use super::names::Place;
use super::run::{Local, Run};
use super::scalar::Scalar;
use crate::sim::lower::{Constant, Elaborated};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    Actual, Call, Class, Connection, Conversion, Expr, LogicalOp, Mode, Object, ObjectKind,
    Predefined, Subprogram, TypeKind, identity,
};

/// In loops, iterations and calls.
const DEEPEST_NESTING: usize = 4000;

fn operand(call: &'static Call, position: usize) -> Option<&'static Expr> {
    match call.arguments.get(position)? {
        Actual::Whole(connection) if connection.to_formal.is_none() => Some(connection.actual),
        _ => None,
    }
}

fn is_passed_by_name(formal: &Object) -> bool {
    formal.class == Class::Signal || !matches!(formal.kind, ObjectKind::Parameter(Mode::In))
}

impl Run<'_, '_> {
    pub fn function_call(&mut self, call: &'static Call, span: Span) -> Outcome<Value> {
        let callee = call.callee;
        if let (Some(rising), Some(clock), Some(result)) =
            (callee.edge(), operand(call, 0), callee.result)
        {
            let happened = self.edge_of(clock)? == Some(rising);
            return Ok(self.of_type(result.base, Scalar::truth(Bit::of(happened))));
        }
        let result = self.call(call, span)?;
        result.ok_or_else(|| self.fault(format!("`{}` ends without a return", callee.name)))
    }

    pub fn call(&mut self, call: &'static Call, span: Span) -> Outcome<Option<Value>> {
        let callee = call.callee;
        self.has_called |= callee.builtin_package.is_none();
        if call.receiver.is_some() {
            return self.unsupported("a protected object as gates");
        } else if callee.builtin_package.is_some() && callee.result.is_none() {
            return self.unsupported(&format!("the procedure `{}` as gates", callee.name));
        } else if callee.parameters.iter().any(|formal| is_passed_by_name(formal)) {
            let pairs = callee.parameters.iter().zip(&call.arguments);
            let places = pairs.map(|(formal, actual)| self.named_argument(formal, actual));
            let places = places.collect::<Outcome<_>>()?;
            self.locate(span);
            return self.unfold(callee, places);
        }
        let mut values = Vec::with_capacity(call.arguments.len());
        for (formal, actual) in callee.parameters.iter().zip(&call.arguments) {
            // LRM 2008 9.2.2: the left operand may guard the right one.
            let guard = match (callee.predefined, &values[..]) {
                (Some(Predefined::Logical(op)), [Value { layout, scalars }])
                    if layout.is_scalar() && !is_array(formal) =>
                {
                    match op {
                        LogicalOp::And | LogicalOp::Nand => Some((scalars[0].bit(), true)),
                        LogicalOp::Or | LogicalOp::Nor => Some((scalars[0].bit(), false)),
                        _ => None,
                    }
                }
                _ => None,
            };
            let guards = self.guards.len();
            self.guards.extend(guard);
            values.push(match guard {
                Some((left, needed)) if left.known() == Some(!needed) => values[0].clone(),
                _ => self.argument(formal, actual)?,
            });
            self.guards.truncate(guards);
        }
        self.locate(span);
        self.apply(callee, values)
    }

    fn argument(&mut self, formal: &'static Object, actual: &Actual) -> Outcome<Value> {
        let layout = self.subtype(formal.subtype)?;
        match (actual, formal.value) {
            (Actual::Whole(it), _) if it.to_formal.is_none() => self.value_as(it.actual, &layout),
            (Actual::Whole(it), _) => {
                let value = self.value(it.actual, None)?;
                let value = self.converted(value, it.to_formal)?;
                self.conform(value, &layout)
            }
            (Actual::Open, Some(default)) => self.value_as(default, &layout),
            _ => self.unsupported("a parameter that is associated in parts, as gates"),
        }
    }

    fn named_argument(&mut self, formal: &'static Object, actual: &Actual) -> Outcome<Place> {
        match actual {
            _ if !is_passed_by_name(formal) => Ok(Place::constant(self.argument(formal, actual)?)),
            Actual::Whole(it @ Connection { actual, .. }) if it.is_plain() => {
                let (place, layout) = (self.place(actual)?, self.subtype(formal.subtype)?);
                if layout.is_scalar() {
                    return Ok(place);
                }
                Ok(Place { layout: self.fit(&layout, &place.layout)?, ..place })
            }
            _ => self.unsupported("an output parameter that is converted or in parts, as gates"),
        }
    }

    pub fn converted(&mut self, value: Value, by: Option<Conversion>) -> Outcome<Value> {
        match by {
            None => Ok(value),
            Some(Conversion::Type(subtype)) => self.convert(value, subtype),
            Some(Conversion::Function(function)) => {
                let layout = self.subtype(function.parameters[0].subtype)?;
                let mut values = vec![self.conform(value, &layout)?];
                for formal in &function.parameters[1..] {
                    values.push(self.argument(formal, &Actual::Open)?);
                }
                let result = self.apply(function, values)?;
                result.ok_or_else(|| self.fault("the conversion ends without a return"))
            }
        }
    }

    fn apply(&mut self, callee: &'static Subprogram, values: Vec<Value>) -> Outcome<Option<Value>> {
        if let Some(operation) = callee.predefined {
            return self.predefined(callee, operation, values).map(Some);
        } else if callee.builtin_package.is_some() {
            let scalars = || values.iter().flat_map(|value| &value.scalars);
            let is_constant = scalars().all(|scalar| scalar.word().is_some());
            if !(is_constant && scalars().any(Scalar::has_others))
                && let Some(result) = self.library_function(callee, &values)?
            {
                return Ok(Some(result));
            } else if is_constant && callee.pure {
                return self.simulate(callee, &values).map(Some);
            }
        }
        self.unfold(callee, values.into_iter().map(Place::constant).collect())
    }

    /// Has the simulator call a built-in function on scalars and vectors that are constant.
    fn simulate(&mut self, callee: &'static Subprogram, values: &[Value]) -> Outcome<Value> {
        let constant = |value: &Value| {
            let (mut words, it) =
                (value.scalars.iter().filter_map(Scalar::word), value.layout.bounds());
            match value.layout.is_scalar() {
                true => Constant::Scalar(words.next().expect("the value is constant")),
                false => Constant::Vector((it.left, it.right, it.is_ascending), words.collect()),
            }
        };
        let (arguments, span) = (values.iter().map(constant).collect(), self.here());
        match self.x.design.context.call_on_constants(self.scope, callee, arguments, span)? {
            Some(Elaborated::Scalar(shape, word)) => {
                Ok(self.of_type(shape.ty, Scalar::constant(shape.ty, word)))
            }
            Some(Elaborated::Bytes(shape, bytes)) => self.x.decoded(&shape, &bytes.to_vec(), span),
            _ => self.unsupported(&format!("`{}` as gates", callee.name)),
        }
    }

    fn unfold(
        &mut self,
        callee: &'static Subprogram,
        places: Vec<Place>,
    ) -> Outcome<Option<Value>> {
        if callee.foreign.get().is_some() || callee.predefined.is_some() {
            return self.unsupported(&format!("`{}` as gates", callee.name));
        } else if self.constructs.len() > DEEPEST_NESTING {
            return self.unsupported(&format!(
                "recursion with no static limit to its depth, or past {DEEPEST_NESTING} calls"
            ));
        }
        let (body, span) = (self.x.design.context.body(callee)?, self.here());
        let (locals, library) = (self.locals.len(), usize::from(callee.builtin_package.is_some()));
        let formals = callee.parameters.iter().map(|&formal| identity(formal));
        self.locals.extend(formals.zip(places.into_iter().map(Local::Object)));
        self.library_depth += library;
        let result = callee.result.map(|result| self.subtype(result)).transpose()?;
        let construct = self.open_construct();
        let caller = self.call.replace((construct, result));
        body.items.iter().try_for_each(|item| self.declare(item))?;
        let flow = self.statements(&body.statements)?;
        self.library_depth -= library;
        self.locate(span);
        self.call = caller;
        self.locals.truncate(locals);
        Ok(self.close_construct(flow)?.1)
    }

    pub fn leave(&mut self, value: Option<&'static Expr>) -> Outcome<Flow> {
        let Some((construct, layout)) = self.call.clone() else { return Ok(Flow::Continues) };
        let result = value.zip(layout).map(|(value, layout)| self.value_as(value, &layout));
        Ok(self.jump(construct, Bit::ONE, result.transpose()?))
    }
}

fn is_array(formal: &Object) -> bool {
    matches!(formal.subtype.base.kind, TypeKind::Array { .. })
}
