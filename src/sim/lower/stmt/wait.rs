//! Wait statements, and calls of procedures that have them (LRM 2008 10.2).

use crate::sim::ir::{Builder, Cell, Reg, Val};
use crate::sim::lower::Lowerer;
use crate::sim::lower::data::value::{Place, Root};

use crate::sim::runtime::kernel::{ANY_VALUE, IDLE_SITE, WaitSite, Watch, natives as kernel};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Expr, LoopScheme, Stmt, StmtKind};

/// Whether control cannot get past these statements, or back to their start, without a wait.
pub(crate) fn always_waits(statements: &[Stmt]) -> bool {
    let skips = |kind: &StmtKind| matches!(kind, StmtKind::Next { .. });
    let leaves = |kind: &StmtKind| matches!(kind, StmtKind::Exit { .. } | StmtKind::Return(_));
    let waits = |statement: &Stmt| match &statement.kind {
        StmtKind::Wait { .. } => true,
        StmtKind::Loop { scheme: LoopScheme::Forever, body } => !holds(body, leaves),
        _ => false,
    };
    statements.iter().any(waits) && !holds(statements, skips)
}

/// Whether any statement, at any depth, passes the test.
fn holds(statements: &[Stmt], test: fn(&StmtKind) -> bool) -> bool {
    statements.iter().any(|statement| match &statement.kind {
        StmtKind::If { branches, otherwise } => {
            branches.iter().any(|(_, body)| holds(body, test)) || holds(otherwise, test)
        }
        StmtKind::Case { alternatives, .. } => alternatives.iter().any(|it| holds(&it.body, test)),
        StmtKind::Loop { body, .. } => holds(body, test),
        kind => test(kind),
    })
}

impl Lowerer {
    pub(crate) fn wait(
        &mut self,
        on: &[&'static Expr],
        until: Option<&'static Expr>,
        timeout: Option<&'static Expr>,
        span: Span,
    ) {
        let site = self.releasing(|this| this.wait_site(on, until, span));
        if let Some(timeout) = timeout {
            let delay = self.releasing(|this| this.scalar(timeout));
            let [] = self.kernel_native(kernel::set_timeout, timeout.span, &[delay]);
        }
        let (again, done) = (self.b.label(), self.b.label());
        self.b.place(again);
        self.suspend_at(site);
        if on.is_empty() {
            self.b.jump_if(timeout.is_none().into(), again);
            return;
        }
        if let Some(condition) = until {
            if timeout.is_some() {
                let [expired] = self.kernel_native(kernel::has_timed_out, span, &[]);
                self.b.jump_if(expired, done);
            }
            self.require(condition, again);
        }
        if timeout.is_some() {
            let [] = self.kernel_native(kernel::cancel_timeout, span, &[]);
        }
        self.b.place(done);
    }

    pub(crate) fn suspend_at(&mut self, site: Val) {
        if let Some(handle) = self.context.kernel() {
            let register = handle.with(|kernel| kernel.wait_site_address());
            self.b.store(Cell::I32, register, site);
        }
        self.b.suspend();
    }

    /// Asks for the process to be woken by these signals, and gives the number of the wait.
    fn wait_site(&mut self, on: &[&'static Expr], until: Option<&'static Expr>, span: Span) -> Val {
        self.provisional |= self.context.kernel().is_none();
        if on.is_empty() {
            return i64::from(IDLE_SITE).into();
        }
        let signals: Vec<Place> =
            on.iter().map(|name| self.place(self.context.effects.static_prefix(name))).collect();
        let is_known =
            |signal: &Place| signal.address.known().is_some() && signal.shape.size.is_some();
        if let Some(last) = self.last_wait_site.filter(|_| signals.iter().all(is_known)) {
            let site = last + 1;
            self.last_wait_site = Some(site);
            for (&name, signal) in on.iter().zip(&signals) {
                let values = until
                    .map_or(ANY_VALUE, |condition| self.values_that_allow(condition, name, signal));
                self.watch(signal, values, site);
            }
            return i64::from(site).into();
        }
        let [site] = self.kernel_native(kernel::new_wait_site, span, &[]);
        for (&name, signal) in on.iter().zip(&signals) {
            let values = until.map_or(ANY_VALUE, |it| self.values_that_allow(it, name, signal));
            let size = self.size(&signal.shape);
            let [] = self.kernel_native(
                kernel::wait_on,
                span,
                &[signal.address, size, site, i64::from(values).into()],
            );
        }
        site
    }

    pub(crate) fn watch(&mut self, signal: &Place, values: u16, site: WaitSite) {
        if let (Root::Signal(Some(_)), Val::Const(address), Some(size)) =
            (signal.root, signal.address, signal.shape.size)
            && let (Some(handle), Some(process)) = (self.context.kernel(), self.process)
        {
            handle.with(|kernel| {
                kernel.watch(Watch { extent: kernel.extent(address, size), values, process, site })
            });
        }
    }

    /// Calls a procedure again after each of its waits. `holder` is the word for its frame.
    pub(crate) fn call_and_wait(
        &mut self,
        holder: Val,
        span: Span,
        call: impl FnOnce(&mut Builder, Reg) -> Vec<Val>,
    ) -> Vec<Val> {
        (self.uses_temps, self.waits_with_temps) = (true, true);
        let (again, yielded) = (self.b.label(), self.b.variable(false));
        self.b.store(Cell::I64, holder, 0);
        self.b.place(again);
        let results = call(&mut self.b, yielded);
        let yielded = self.b.read(yielded);
        if self.may_wait {
            self.when(yielded, |this| {
                this.b.suspend();
                this.b.jump(again);
            });
        } else {
            let message = "this procedure waits, but a function or a process with a sensitivity list calls it";
            self.fail_if(yielded, span, message);
        }
        results
    }
}
