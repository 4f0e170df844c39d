//! Processes, and the concurrent statements that stand for one (LRM 2008 11.3 to 11.6).

use super::assignment::target_names;
use crate::vhdl::sema::analyzer::ProcessState;
use crate::vhdl::sema::prelude::*;

/// A body and the signals that resume it; `None` if it waits by itself.
type Behaviour = (Vec<Stmt>, Option<Vec<ExprRef>>);

/// A list with no room to spare. `shrink_to_fit` would keep a short one's block.
fn snug<T: Copy>(list: Vec<T>) -> Box<[T]> {
    list.as_slice().into()
}

impl Analyzer<'_> {
    pub(in crate::vhdl::sema) fn as_process(
        &mut self,
        has_sensitivity: bool,
        step: impl FnOnce(&mut Self) -> Outcome<Behaviour>,
    ) -> Outcome<Process> {
        self.process = Some(ProcessState { has_sensitivity, ..ProcessState::default() });
        let (items, behaviour) = self.collecting(step);
        let ProcessState { drivers, .. } = self.process.take().expect("processes do not nest");
        let (body, sensitivity) = behaviour?;
        let (drivers, sensitivity) = (snug(drivers), sensitivity.map(snug));
        Ok(Process {
            postponed: false,
            sensitivity,
            items: items.into(),
            body: body.into(),
            drivers,
        })
    }

    pub(super) fn process_statement(
        &mut self,
        label: Option<Ident>,
        it: &'static ast::Process,
    ) -> Outcome<Process> {
        let listed = match &it.sensitivity {
            Some(ast::Sensitivity::List(names)) => Some(self.sensitivity_list(names)),
            _ => None,
        };
        let outer = std::mem::take(&mut self.implicit);
        let scope = self.scope.child(ScopeKind::Process, label);
        let process = self.as_process(it.sensitivity.is_some(), |this| {
            let body =
                this.within(scope, |this| this.sequential_region(&it.declarations, &it.statements));
            this.items.append(&mut this.implicit);
            let all = || it.sensitivity.as_ref().map(|_| this.signals_read_by(&body, true));
            let sensitivity = listed.transpose()?.or_else(all);
            Ok((body, sensitivity))
        });
        self.implicit = outer;
        process
    }

    pub(super) fn concurrent_assertion(
        &mut self,
        it: &'static ast::Assertion,
        span: Span,
    ) -> Outcome<Process> {
        self.as_process(true, |this| {
            let kind = this.assertion(it)?;
            let sensitivity = match kind {
                StmtKind::Assert { condition: Some(condition), .. } => this.signals_in(condition),
                _ => Vec::new(),
            };
            Ok((vec![Stmt { kind, span }], Some(sensitivity)))
        })
    }

    /// The procedure may wait, so the process has a wait statement and no sensitivity list.
    pub(super) fn concurrent_call(&mut self, name: Syntax, span: Span) -> Outcome<Process> {
        self.as_process(false, |this| {
            let mut body = vec![Stmt { kind: StmtKind::Call(this.procedure_call(name)?), span }];
            let on = this.signals_read_by(&body, false);
            body.push(Stmt { kind: StmtKind::Wait { on, until: None, timeout: None }, span });
            Ok((body, None))
        })
    }

    pub(super) fn concurrent_assignment(
        &mut self,
        it: &ast::SignalAssignment,
        span: Span,
    ) -> Outcome<Process> {
        self.as_process(true, |this| {
            let (target, kind) = this.signal_assignment(it, span)?;
            let mut body = kind.map_or_else(Vec::new, |kind| vec![Stmt { kind, span }]);
            let is_guarded = this.is_guarded_target(target)?;
            if is_guarded {
                let message = "the target is a guarded signal, so the assignment must be `guarded`";
                this.require(it.guarded, span, message, "11.6")?;
                let message = "a concurrent assignment cannot have a null transaction";
                this.require(!has_null_transaction(&body), span, message, "11.6")?;
                this.drive(target, false);
            }
            if it.guarded {
                let branches = vec![(this.guard(span)?, body)];
                let disconnect =
                    is_guarded.then_some(Stmt { kind: StmtKind::Disconnect { target }, span });
                let kind = StmtKind::If { branches, otherwise: disconnect.into_iter().collect() };
                body = vec![Stmt { kind, span }];
            }
            let sensitivity = this.signals_read_by(&body, false);
            Ok((body, Some(sensitivity)))
        })
    }

    fn is_guarded_target(&mut self, target: ExprRef) -> Outcome<bool> {
        let is_guarded =
            |name: &ExprRef| name.declared_object().is_some_and(|it| it.guarded.is_some());
        if target.names_signal() {
            return Ok(is_guarded(&target));
        }
        let names = target_names(target);
        let count = names.iter().filter(|name| is_guarded(name)).count();
        let message = "a target cannot mix guarded and unguarded signals";
        self.require(count == 0 || count == names.len(), target.span, message, "11.6")?;
        Ok(count > 0)
    }

    fn guard(&mut self, span: Span) -> Outcome<ExprRef> {
        match self.scope.lookup(Symbol::new("guard")) {
            Found::One(Named { meaning: Meaning::Broken, .. }) => Err(Reported),
            Found::One(&Named { meaning: Meaning::Object(guard), .. })
                if guard.class == Class::Signal && guard.subtype.same_type(self.types.boolean) =>
            {
                Ok(self.name_of(guard, span))
            }
            _ => self.refuse(
                span,
                "a guarded assignment needs a boolean signal named `guard`",
                "11.6",
            ),
        }
    }

    /// LRM 2008 6.5.6.3: an expression that is the actual of a port drives an anonymous signal.
    pub fn anonymous_signal(
        &mut self,
        value: ExprRef,
        subtype: SubtypeRef,
        port: Symbol,
    ) -> (ExprRef, Concurrent) {
        let span = value.span;
        let name = Ident { name: Symbol::new(&format!("{port}'actual")), span };
        let signal = keep(Object::new(name, Class::Signal, subtype, ObjectKind::Declared));
        self.implicit.push(Item::Object(signal));
        let target = self.name_of(signal, span);
        let waveform = vec![WaveformElement { value: Some(value), after: None }];
        let kind =
            StmtKind::AssignSignal { target, delay: Delay::Inertial { reject: None }, waveform };
        let process = Process {
            postponed: false,
            sensitivity: Some(snug(self.signals_in(value))),
            items: [].into(),
            body: [Stmt { kind, span }].into(),
            drivers: [Driven { name: target, plain: true }].into(),
        };
        (target, Concurrent { label: None, span, kind: ConcurrentKind::Process(process.into()) })
    }
}

fn has_null_transaction(body: &[Stmt]) -> bool {
    body.iter().any(|statement| match &statement.kind {
        StmtKind::AssignSignal { waveform, .. } => waveform.iter().any(|it| it.value.is_none()),
        StmtKind::If { branches, otherwise } => {
            has_null_transaction(otherwise)
                || branches.iter().any(|(_, it)| has_null_transaction(it))
        }
        StmtKind::Case { alternatives, .. } => {
            alternatives.iter().any(|it| has_null_transaction(&it.body))
        }
        _ => false,
    })
}
