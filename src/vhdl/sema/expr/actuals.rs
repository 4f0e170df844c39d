//! What an actual must be, by the class and mode of its formal (LRM 2008 4.2.2, 6.5.6).

use super::{Argument, Place};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{name_staticness, staticness};

/// Splits `f(name)` or `t(name)` into the conversion and the name of an object of `class`.
fn converted_name(actual: ExprRef, syntax: Syntax, class: Class) -> Option<(Conversion, ExprRef)> {
    let ast::ExprKind::Call { args, .. } = &syntax.kind else { return None };
    let (conversion, name) = match (&actual.kind, args.as_slice()) {
        (_, [only]) if !only.actual.is_name() || only.formal.is_some() => return None,
        (ExprKind::Convert(operand), [_]) => (Conversion::Type(actual.subtype), *operand),
        (ExprKind::Call(call), [_]) if call.receiver.is_none() => match call.arguments[..] {
            [Actual::Whole(only)] if call.callee.parameters[0].class == Class::Constant => {
                (Conversion::Function(call.callee), only.actual)
            }
            _ => return None,
        },
        _ => return None,
    };
    let is_static = class != Class::Signal || name_staticness(name) >= Staticness::Fixed;
    (name.object_class() == Some(class) && is_static).then_some((conversion, name))
}

impl Analyzer<'_> {
    /// Associates an actual with a formal, or with a part of it that has this subtype.
    pub(super) fn connect(
        &mut self,
        formal: ObjectRef,
        subtype: SubtypeRef,
        conversion: Option<Syntax>,
        argument: &Argument,
    ) -> Outcome<Connection> {
        let (syntax, mode) = (argument.actual, formal.interface_mode().unwrap_or(Mode::In));
        if let Some(conversion) = conversion {
            let message = "only a formal that can be updated can have a conversion";
            self.require(mode != Mode::In, conversion.span, message, "6.5.7.1")?;
        }
        if formal.class == Class::Constant {
            let actual = self.finish(&argument.term, subtype, Place::Free)?;
            if subtype.parent.is_some() {
                self.check_belongs(actual, subtype);
            }
            return Ok(Connection::plain(actual));
        }
        let flows_in = matches!(mode, Mode::In | Mode::Inout);
        let written = match conversion {
            Some(_) if !flows_in => self.settle_alone(&argument.term, |_| true)?,
            _ => self.settle(&argument.term, subtype, Place::Free)?,
        };
        let converted = converted_name(written, syntax, formal.class);
        let actual = converted.map_or(written, |(_, name)| name);
        let is_port = matches!(formal.kind, ObjectKind::Port(_));
        // Older code puts a signal in parentheses; VHDL-2008 makes that an expression.
        let is_bare = syntax.is_name() || is_port && !self.is_2008();
        let is_name = is_bare && actual.object_class() == Some(formal.class);
        let is_static = name_staticness(actual) >= Staticness::Fixed;
        if is_port && mode == Mode::In && !(is_name && is_static) {
            return self.port_expression(written, subtype);
        } else if !is_name {
            let (noun, name) = (formal.class.noun(), formal.name);
            let message = format!("the actual for `{name}` must be the name of {noun}");
            let error = Diagnostic::error(syntax.span, message).declared(formal.span, "the formal");
            return Err(self.report(error.rule("6.5.7")));
        }
        let conversions = Conversions {
            to_formal: converted.map(|(conversion, _)| conversion),
            to_actual: (conversion.map(|it| self.formal_conversion(it, subtype, actual.subtype)))
                .transpose()?,
        };
        let connection = Connection::new(actual, conversions);
        self.check_conversions(formal, subtype, &connection, syntax.span)?;
        if formal.class == Class::Signal && !is_static {
            let message = "the actual for a signal must be a static name";
            let error = Diagnostic::error(syntax.span, message).rule("6.5.7");
            if is_port {
                return Err(self.report(error));
            }
            self.relaxed(error);
        }
        if connection.to_formal.is_none() && conversion.is_none() && !subtype.is_scalar_type() {
            self.check_belongs(actual, subtype);
        }
        if is_port {
            self.check_port_modes(formal, mode, actual)?;
        } else if formal.class != Class::File {
            if flows_in {
                self.check_readable(actual);
            }
            if mode != Mode::In {
                self.check_updatable(actual, formal.class)?;
            }
        }
        Ok(connection)
    }

    fn check_conversions(
        &mut self,
        formal: ObjectRef,
        subtype: SubtypeRef,
        connection: &Connection,
        span: Span,
    ) -> Outcome<()> {
        let (actual, Conversions { to_formal, to_actual }) = (connection.actual, &**connection);
        let mode = formal.interface_mode().unwrap_or(Mode::In);
        let is_signal_parameter =
            formal.class == Class::Signal && matches!(formal.kind, ObjectKind::Parameter(_));
        let message = if is_signal_parameter && (to_formal.is_some() || to_actual.is_some()) {
            "a signal parameter cannot be associated through a conversion"
        } else if to_formal.is_some() && matches!(mode, Mode::Out | Mode::Buffer) {
            "the actual of an output cannot have a conversion; put it around the formal"
        } else if mode == Mode::Inout && to_actual.is_none() && !actual.subtype.same_type(subtype) {
            "a formal of mode `inout` needs a conversion in each direction"
        } else {
            return Ok(());
        };
        self.refuse(span, message, "6.5.7.1")
    }

    /// An actual of an input port that is not a static signal name. It never looks like one.
    fn port_expression(&mut self, mut actual: ExprRef, subtype: SubtypeRef) -> Outcome<Connection> {
        self.check_readable(actual);
        self.check_belongs(actual, subtype);
        if staticness(actual) == Staticness::Dynamic && !self.is_2008() {
            let message =
                "the actual of a port must be a static signal name or a static expression";
            let error = Diagnostic::error(actual.span, message).rule("6.5.6.3");
            return Err(self.report(error.note("VHDL-2008 allows any expression; see `--std`")));
        } else if actual.names_signal() {
            actual = self.node(ExprKind::Qualify(actual), subtype.whole(), actual.span);
        }
        Ok(Connection::plain(actual))
    }

    pub fn check_port_modes(
        &mut self,
        formal: ObjectRef,
        mode: Mode,
        actual: ExprRef,
    ) -> Outcome<()> {
        let Some(object) = actual.declared_object() else { return Ok(()) };
        let Some(outer) = object.interface_mode() else {
            let is_source = !matches!(mode, Mode::In | Mode::Linkage);
            return if is_source { self.check_updatable(actual, Class::Signal) } else { Ok(()) };
        };
        let is_allowed = match (mode, outer) {
            (Mode::Linkage, _) => true,
            (_, Mode::Linkage) => false,
            (Mode::In, Mode::In | Mode::Inout | Mode::Buffer) => true,
            (_, Mode::In) => false,
            (Mode::Out, Mode::Inout) => true,
            _ => mode == outer || self.is_2008(),
        };
        if is_allowed {
            return Ok(());
        }
        let message = format!(
            "port `{}` of mode `{}` cannot be connected to `{}`, which has mode `{}`",
            formal.name,
            mode.word(),
            object.name,
            outer.word()
        );
        let error = Diagnostic::error(actual.span, message).declared(formal.span, "the formal");
        Err(self.report(error.rule("6.5.6.3")))
    }
}
