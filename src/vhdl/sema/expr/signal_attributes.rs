//! The attributes of signals (LRM 2008 16.2.4).

use super::attributes::{AttributeName, Parentheses};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{fold_integer, name_staticness, static_prefix, staticness};

impl Analyzer<'_> {
    pub(super) fn signal_attribute<'s>(
        &mut self,
        it: AttributeName<'s>,
        after: &mut Parentheses<'s>,
    ) -> Outcome<ExprRef> {
        let signal = self.object_name(it.prefix)?;
        self.check_class(signal, Class::Signal)?;
        if name_staticness(signal) == Staticness::Dynamic {
            self.relaxed(
                Diagnostic::error(signal.span, "expected a static signal name").rule("16.2.4"),
            );
        }
        let types = self.types;
        let (attribute, subtype, usage): (_, _, fn(&mut Usage)) = match it.designator.name.as_str()
        {
            "event" => (SignalAttribute::Event, types.boolean, |it| it.edges = true),
            "last_value" => (SignalAttribute::LastValue, signal.subtype, |it| it.edges = true),
            "last_event" => (SignalAttribute::LastEvent, types.time, |it| it.history = true),
            "active" => (SignalAttribute::Active, types.boolean, |it| it.activity = true),
            "last_active" => (SignalAttribute::LastActive, types.time, |it| it.activity = true),
            "driving" => (SignalAttribute::Driving, types.boolean, |_| ()),
            "driving_value" => (SignalAttribute::DrivingValue, signal.subtype, |_| ()),
            _ => return self.implicit_signal(it, signal, after),
        };
        if matches!(attribute, SignalAttribute::Driving | SignalAttribute::DrivingValue) {
            let is_sequential = self.process.is_some() || self.subprogram.is_some();
            let message = "only a process or a subprogram can ask about a driver";
            self.require(is_sequential, it.span, message, "16.2.4")?;
            self.check_updatable(signal, Class::Signal)?;
        } else {
            self.check_readable(signal);
        }
        signal.note_use(usage);
        Ok(self.node(ExprKind::SignalAttribute { signal, attribute }, subtype, it.span))
    }

    pub fn static_signal(&mut self, syntax: Syntax) -> Outcome<ExprRef> {
        let signal = self.object_name(syntax)?;
        self.check_class(signal, Class::Signal)?;
        let is_static = name_staticness(signal) >= Staticness::Fixed;
        self.require(is_static, syntax.span, "expected a static signal name", "8.1")?;
        Ok(signal)
    }

    fn implicit_signal<'s>(
        &mut self,
        mut it: AttributeName<'s>,
        prefix: ExprRef,
        after: &mut Parentheses<'s>,
    ) -> Outcome<ExprRef> {
        let name = it.designator.name.as_str();
        if let Some(Object { kind: ObjectKind::Parameter(_), .. }) = prefix.declared_object() {
            let message = format!("`'{name}` cannot be taken of a signal parameter");
            return self.refuse(it.span, message, "4.2.2.3");
        }
        let is_static = name_staticness(prefix) >= Staticness::Global;
        self.require(is_static, prefix.span, "expected a static signal name", "8.1")?;
        self.check_readable(prefix);
        let time = if name == "transaction" { None } else { self.parameter(&mut it, after)? };
        let time = self.optional(time, self.types.time)?;
        if let Some(time) = time {
            let message = "the time of an implicit signal must be static";
            self.require(staticness(time) >= Staticness::Global, time.span, message, "16.2.4")?;
            let is_negative = fold_integer(time).is_some_and(|time| time < 0);
            self.require(!is_negative, time.span, "this time cannot be negative", "16.2.4")?;
        }
        // The signal is made outside any subprogram, where the subprogram's constants are unknown.
        let literal = |time: ExprRef| {
            Some(keep(Expr { kind: ExprKind::Integer(fold_integer(time)?), ..*time }))
        };
        let time = time.map(|time| literal(time).unwrap_or(time));
        let prefix = static_prefix(prefix, Staticness::Global, &|_| false);
        let (signal, subtype) = match name {
            "stable" => (ImplicitSignal::Stable { prefix, time }, self.types.boolean),
            "quiet" => (ImplicitSignal::Quiet { prefix, time }, self.types.boolean),
            "transaction" => (ImplicitSignal::Transaction { prefix }, self.types.bit),
            _ if prefix.subtype.is_composite_type() => {
                let subtype = prefix.subtype.narrowed(Constraint::Of(prefix), it.span);
                (ImplicitSignal::Delayed { prefix, time }, subtype)
            }
            _ => (ImplicitSignal::Delayed { prefix, time }, prefix.subtype),
        };
        let text = self.library.sources.text(it.span).to_lowercase();
        let ident = Ident { name: Symbol::new(&text), span: it.span };
        let object =
            keep(Object::new(ident, Class::Signal, subtype, ObjectKind::Implicit(keep(signal))));

        self.implicit.push(Item::Object(object));
        Ok(self.name_of(object, it.span))
    }
}
