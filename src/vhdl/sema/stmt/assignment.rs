//! Signal and variable assignments, force and release (LRM 2008 10.5, 10.6).

use crate::vhdl::sema::analyzer::each;
use crate::vhdl::sema::expr::Place;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{array_length, fold_integer, name_staticness, static_prefix};
use ast::Assigned;

/// The names that a target is made of.
pub(super) fn target_names(target: ExprRef) -> Vec<ExprRef> {
    match &target.kind {
        ExprKind::RecordAggregate(fields) => {
            fields.iter().flat_map(|field| target_names(field)).collect()
        }
        ExprKind::ArrayAggregate(it) => {
            let elements = it.positional.iter().chain(it.named.iter().map(|(_, element)| element));
            elements.flat_map(|element| target_names(element.value)).collect()
        }
        _ => vec![target],
    }
}

fn bodies<T>(value: &Assigned<T>) -> Vec<&T> {
    match value {
        Assigned::Simple(only) => vec![only],
        Assigned::Conditional(branches) => branches.iter().map(|branch| &branch.body).collect(),
        Assigned::Selected(it) => {
            it.alternatives.iter().map(|alternative| &alternative.body).collect()
        }
    }
}

fn is_aggregate(target: ExprRef) -> bool {
    matches!(target.kind, ExprKind::RecordAggregate(_) | ExprKind::ArrayAggregate(_))
}

/// Whether two locally static names are known to denote the same object or the same part.
fn same_name(one: &Expr, other: &Expr) -> bool {
    let parts_agree = match (&one.kind, &other.kind) {
        (ExprKind::Object(a), ExprKind::Object(b)) => return std::ptr::eq(*a, *b),
        (ExprKind::Field { position: a, .. }, ExprKind::Field { position: b, .. }) => a == b,
        (ExprKind::Index { indices: a, .. }, ExprKind::Index { indices: b, .. }) => a
            .iter()
            .zip(b)
            .all(|(a, b)| fold_integer(a).is_some_and(|a| Some(a) == fold_integer(b))),
        _ => false,
    };
    parts_agree && one.part_of().zip(other.part_of()).is_some_and(|(a, b)| same_name(a, b))
}

impl Analyzer<'_> {
    /// An aggregate takes its type from the first of `values` that has one of its own.
    fn target<'s>(
        &mut self,
        syntax: Syntax,
        class: Class,
        values: impl FnOnce() -> Vec<Syntax<'s>>,
    ) -> Outcome<ExprRef> {
        if !matches!(syntax.kind, ast::ExprKind::Aggregate(_)) {
            self.require(
                syntax.is_name(),
                syntax.span,
                "a target must be a name or an aggregate",
                "10.5.2.1",
            )?;
            let target = self.object_name(syntax)?;
            self.check_updatable(target, class)?;
            let message = "a protected object cannot be assigned to";
            self.require(!target.subtype.is_protected_type(), syntax.span, message, "10.6.2.1")?;
            return Ok(target);
        }
        let values = values();
        let typed = values.iter().find(|value| !matches!(value.kind, ast::ExprKind::Aggregate(_)));
        let Some(value) = typed.or(values.first()) else {
            return self.refuse(
                syntax.span,
                "the type of this aggregate cannot be determined",
                "10.5.2.1",
            );
        };
        let subtype = self.alone(value, Subtype::is_composite_type)?.subtype;
        let term = self.term(syntax)?;
        let target = self.settle(&term, subtype.whole(), Place::Target)?;
        let names = target_names(target);
        each(names.iter().enumerate(), |(position, name)| {
            self.check_updatable(name, class)?;
            if name_staticness(name) != Staticness::Local {
                let message = "the names in a target aggregate must be locally static";
                self.relaxed(Diagnostic::error(name.span, message).rule("10.5.2.1"));
            }
            let is_repeated = names[..position].iter().any(|earlier| same_name(earlier, name));
            self.require(
                !is_repeated,
                name.span,
                "this is already a part of the target",
                "10.5.2.1",
            )
        })?;
        if let ExprKind::ArrayAggregate(it) = &target.kind {
            let has_range = it
                .named
                .iter()
                .any(|(choice, it)| matches!(choice, Choice::Range(_)) && !it.is_slice);
            self.require(
                !has_range,
                syntax.span,
                "one name cannot stand for a range of elements",
                "10.5.2.1",
            )?;
        }
        Ok(target)
    }

    fn assigned_value(&mut self, syntax: Syntax, target: ExprRef) -> Outcome<ExprRef> {
        if !is_aggregate(target) {
            return self.value_for(syntax, target.subtype, Place::Bounded);
        }
        let value = self.expression(syntax, target.subtype)?;
        self.check_length(array_length(target), array_length(value), value.span);
        Ok(value)
    }

    /// The statement that a simple, conditional or selected assignment stands for.
    fn assignments<'s, T>(
        &mut self,
        value: &'s Assigned<T>,
        span: Span,
        mut simple: impl FnMut(&mut Self, &'s T) -> Outcome<Option<StmtKind>>,
    ) -> Outcome<Option<StmtKind>> {
        if let Assigned::Simple(only) = value {
            return simple(self, only);
        }
        let body = |this: &mut Self, it| {
            Ok(simple(this, it)?.map(|kind| Stmt { kind, span }).into_iter().collect())
        };
        match value {
            Assigned::Conditional(branches) => self.conditional(branches, body).map(Some),
            Assigned::Selected(selected) => self.selected(selected, body).map(Some),
            Assigned::Simple(_) => Ok(None),
        }
    }

    pub(super) fn variable_assignment(
        &mut self,
        target: Syntax,
        value: &Assigned<ast::Expr>,
        span: Span,
    ) -> Outcome<Option<StmtKind>> {
        let target = self.target(target, Class::Variable, || bodies(value))?;
        self.assignments(value, span, |this, value| {
            Ok(Some(StmtKind::AssignVariable {
                target,
                value: this.assigned_value(value, target)?,
            }))
        })
    }

    /// The target and the statement, which is `None` for a plain `unaffected`.
    pub(super) fn signal_assignment(
        &mut self,
        it: &ast::SignalAssignment,
        span: Span,
    ) -> Outcome<(ExprRef, Option<StmtKind>)> {
        let values =
            || bodies(&it.value).into_iter().flatten().map(|element| &element.value).collect();
        let target = self.target(&it.target, Class::Signal, values)?;
        let delay = match &it.delay {
            ast::DelayMechanism::Transport => Delay::Transport,
            ast::DelayMechanism::Inertial => Delay::Inertial { reject: None },
            ast::DelayMechanism::Reject(limit) => {
                Delay::Inertial { reject: Some(self.expression(limit, self.types.time)?) }
            }
        };
        let mut plain = !matches!(it.delay, ast::DelayMechanism::Reject(_));
        let statement = self.assignments(&it.value, span, |this, waveform| {
            let waveform = each(waveform, |element| this.waveform_element(element, target))?;
            this.check_delays(&waveform, delay, span);
            plain &= matches!(waveform[..], [] | [WaveformElement { value: Some(_), after: None }]);
            Ok((!waveform.is_empty()).then_some(StmtKind::AssignSignal { target, delay, waveform }))
        })?;
        self.drive(target, plain);
        Ok((target, statement))
    }

    fn waveform_element(
        &mut self,
        it: &ast::WaveformElement,
        target: ExprRef,
    ) -> Outcome<WaveformElement> {
        let after = self.optional(it.after.as_deref(), self.types.time);
        if !matches!(it.value.kind, ast::ExprKind::Null) {
            return Ok(WaveformElement {
                value: Some(self.assigned_value(&it.value, target)?),
                after: after?,
            });
        }
        let may_be_guarded = |name: &ExprRef| {
            name.declared_object().is_none_or(|it| {
                it.guarded.is_some() || matches!(it.kind, ObjectKind::Parameter(_))
            })
        };
        let message = "only a guarded signal can be given a null transaction";
        self.require(
            target_names(target).iter().all(may_be_guarded),
            it.value.span,
            message,
            "10.5.2.2",
        )?;
        Ok(WaveformElement { value: None, after: after? })
    }

    fn check_delays(&mut self, waveform: &[WaveformElement], delay: Delay, statement: Span) {
        let time = |element: &WaveformElement| element.after.map_or(Some(0), fold_integer);
        let mut previous = None;
        for element in waveform {
            let span = element.after.or(element.value).map_or(statement, |it| it.span);
            match time(element) {
                Some(..0) => self.violation(span, "a delay cannot be negative".into(), "10.5.2.2"),
                now @ Some(_) if now <= previous => {
                    self.violation(
                        span,
                        "the delays of a waveform must increase".into(),
                        "10.5.2.2",
                    );
                }
                now => previous = now,
            }
        }
        if let Delay::Inertial { reject: Some(reject) } = delay
            && let Some(limit) = fold_integer(reject)
            && (limit < 0 || waveform.first().and_then(time).is_some_and(|first| limit > first))
        {
            let message = "the rejection limit must lie between zero and the first delay";
            self.violation(reject.span, message.into(), "10.5.2.1");
        }
    }

    /// Gives the current process a driver for a target (LRM 2008 14.7.2).
    pub fn drive(&mut self, target: ExprRef, plain: bool) {
        if is_aggregate(target) {
            return target_names(target).into_iter().for_each(|name| self.drive(name, plain));
        } else if !plain {
            target.note_use(|usage| usage.delayed = true);
        }
        self.add_driver(target, plain);
    }

    pub fn add_driver(&mut self, target: ExprRef, plain: bool) {
        if let Some(Object { kind: ObjectKind::Parameter(_), .. }) = target.declared_object() {
            return;
        }
        let Some(process) = &mut self.process else {
            let message = "outside a process, a subprogram can drive only its signal parameters";
            self.error(target.span, message, "10.5.2.1");
            return;
        };
        let is_local = |alias| self.library.local_aliases.contains(&identity(alias));
        let name = static_prefix(target, Staticness::Global, &is_local);
        // Repeats are harmless, so only the recent ones are looked for.
        let mut recent = process.drivers.iter().rev().take(32);
        if !recent.any(|known| known.plain == plain && same_name(known.name, name)) {
            process.drivers.push(Driven { name, plain });
        }
    }

    pub(super) fn force(
        &mut self,
        target: Syntax,
        mode: Option<ast::Mode>,
        value: Option<&Assigned<ast::Expr>>,
        span: Span,
    ) -> Outcome<Option<StmtKind>> {
        let target = self.object_name(target)?;
        self.check_class(target, Class::Signal)?;
        let port_mode = target.declared_object().and_then(Object::interface_mode);
        let driving = mode.map(|it| it == ast::Mode::Out);
        let message = "an input cannot be forced or released with mode `out`";
        self.require(
            driving != Some(true) || port_mode != Some(Mode::In),
            span,
            message,
            "10.5.2.1",
        )?;
        target.note_use(|usage| usage.forced = true);
        let Some(value) = value else {
            return Ok(Some(StmtKind::Force { target, driving, value: None }));
        };
        self.assignments(value, span, |this, value| {
            Ok(Some(StmtKind::Force {
                target,
                driving,
                value: Some(this.assigned_value(value, target)?),
            }))
        })
    }
}
