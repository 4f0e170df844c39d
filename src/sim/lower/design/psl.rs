//! PSL directives: their monitors, and the code that answers what a monitor asks.

use std::rc::Rc;

use crate::sim::ir::{BinaryOp, Val};
use crate::sim::lower::data::value::Value;
use crate::sim::lower::optimise::logic::{ONE, WEAK, ZERO};
use crate::sim::lower::{Context, Lowerer, Scope};
use crate::sim::runtime::exec::{Halted, Severity, natives};
use crate::support::source::Span;
use crate::temporal::psl::{Connective, Directive, Level, Monitor};
use crate::vhdl::sema::tree::{
    Boolean, Check, Expr, KnownType, Object, PslStmt, Role, Stmt, identity,
};

const FALSE: i64 = Level::False as i64;
const TRUE: i64 = Level::True as i64;

/// The level of each std_ulogic, in two bits at twice its position.
const LEVELS: i64 = {
    const fn both(position: u8) -> i64 {
        1 << (2 * position) | 1 << (2 * (position + WEAK))
    }
    0x15555 - both(ZERO) + both(ONE)
};

impl Context {
    /// The number of a directive's monitor in one instance, which is made when first named.
    fn monitor(&'static self, scope: &Rc<Scope>, check: &'static Check) -> Result<i64, Halted> {
        let region = scope.region.get();
        let key = (identity(check), region.map_or(0, identity));
        if let Some(&known) = self.monitor_numbers.borrow().get(&key) {
            return Ok(known);
        }
        let counts = check.counts.iter().map(|count| self.scalar(scope, count));
        let counts = counts.collect::<Result<Vec<_>, _>>()?;
        let monitor = Monitor::new(check.kind, &check.property, check.leaves.len(), &counts);
        let monitor = monitor.map_err(|refusal| {
            self.machine.refuse(refusal.message);
            self.machine.blame(refusal.count.map_or(check.span, |count| check.counts[count].span))
        })?;
        let (mut name, mut level) = (None, Severity::Error as i64);
        if let Role::Directive { label, severity, .. } = check.role {
            let own = label.map_or_else(|| self.unlabelled(check.span), |label| label.to_string());
            name = Some(format!("{}.{own}", region.map(|it| it.path()).unwrap_or_default()));
            level = severity.map_or(Ok(level), |severity| self.scalar(scope, severity))?;
        }
        let directives = &mut self.machine.monitors.borrow_mut().directives;
        self.monitor_numbers.borrow_mut().insert(key, directives.len() as i64);
        let (kind, span, failures) = (check.kind, check.span, Vec::new());
        directives.push(Directive {
            kind,
            name,
            span,
            severity: level,
            monitor,
            failures,
            matches: 0,
        });
        Ok(directives.len() as i64 - 1)
    }

    fn unlabelled(&self, span: Span) -> String {
        let place = self.library.borrow().sources.place(span);
        format!("line_{}", place.rsplit(':').nth(1).unwrap_or_default())
    }
}

impl Lowerer {
    pub(crate) fn psl(&mut self, statement: &'static PslStmt, span: Span) {
        let result = match statement {
            PslStmt::Tick { check, on_report } => self.tick(check, on_report),
            PslStmt::Abort(check) => self.abort(check),
            PslStmt::Delay { variable, depth } => self.delay(variable, depth, span),
            PslStmt::Sample { variable, condition } => {
                let holds = self.is_true(condition);
                return self.set(variable, holds);
            }
            &PslStmt::Count { variable, vector, values } => {
                let [count] = self.releasing(|this| {
                    let (value, shape) =
                        (this.value(vector, None), this.base_shape(vector.subtype.base));
                    let place = this.in_memory(value, &shape, span);
                    let arguments =
                        [place.address, this.size(&place.shape), i64::from(values).into()];
                    this.native(natives::psl_count, span, &arguments)
                });
                return self.set(variable, count);
            }
        };
        self.halted |= result.is_err();
    }

    fn set(&mut self, variable: &'static Expr, value: Val) {
        let name = self.name(variable);
        self.write(&name, Value::Scalar(value), variable.span);
    }

    fn tick(&mut self, check: &'static Check, on_report: &'static [Stmt]) -> Result<(), Halted> {
        let (monitor, span) = (self.context.monitor(&self.scope, check)?.into(), check.span);
        let (reply, answer) = (self.b.variable(false), self.b.variable(false));
        let [ask, answered, done] = [(); 3].map(|()| self.b.label());
        let [first] = self.native(natives::psl_tick, span, &[monitor]);
        self.b.assign(reply, first);
        self.b.place(ask);
        let labels: Vec<_> = check.leaves.iter().map(|_| self.b.label()).collect();
        let asked = self.b.read(reply);
        self.b.switch(asked, (0..).zip(&labels).map(|(at, &it)| (at, at, it)).collect(), done);
        for (leaf, &label) in check.leaves.iter().zip(&labels) {
            self.b.place(label);
            let level = self.level(leaf);
            self.b.assign(answer, level);
            self.b.jump(answered);
        }
        self.b.place(answered);
        let level = self.b.read(answer);
        let [next] = self.native(natives::psl_answer, span, &[monitor, level]);
        self.b.assign(reply, next);
        self.b.jump(ask);
        self.b.place(done);
        let last = self.b.read(reply);
        let reports = match check.role {
            Role::Directive { reports_once: true, .. } => self.b.eq(last, natives::HELD - 1),
            _ => self.b.lt(last, natives::HELD),
        };
        self.rarely(reports, |this| this.statements(on_report));
        Ok(())
    }

    fn abort(&mut self, check: &'static Check) -> Result<(), Halted> {
        let monitor = self.context.monitor(&self.scope, check)?;
        for &leaf in &check.asynchronous {
            let holds = self.is_true(&check.leaves[leaf as usize]);
            self.when(holds, |this| {
                let arguments = [monitor.into(), i64::from(leaf).into()];
                let [] = this.native(natives::psl_abort, check.span, &arguments);
            });
        }
        Ok(())
    }

    fn delay(
        &mut self,
        variable: &'static Object,
        depth: &'static Expr,
        span: Span,
    ) -> Result<(), Halted> {
        let (machine, ticks) = (self.machine(), self.context.scalar(&self.scope, depth)?);
        if ticks < 1 {
            machine.refuse(format!("this count is {ticks}, and must be at least 1"));
            return Err(machine.blame(depth.span));
        }
        if let crate::sim::lower::data::value::Name::Place(place) = self.object(variable, span)
            && let (Some(address), Some(size)) = (place.address.known(), place.shape.size)
        {
            let initial = &machine.view(address, size).to_vec();
            let history = machine.monitors.borrow_mut().add_history(ticks as usize, initial) as i64;
            let [] =
                self.native(natives::psl_delay, span, &[history, address, size].map(Val::Const));
        } else {
            self.unsupported(span, "the history of this value");
        }
        Ok(())
    }

    fn is_true(&mut self, boolean: &'static Boolean) -> Val {
        let level = self.level(boolean);
        self.b.eq(level, TRUE)
    }

    /// `and`, `or` and `not` keep a metavalue, as std_logic_1164 does. `->` and `<->` take it as false.
    fn level(&mut self, boolean: &'static Boolean) -> Val {
        match boolean {
            Boolean::Value(expr) => {
                let value = self.condition(expr);
                let twice = self.b.add(value, value);
                if expr.subtype.base.known != Some(KnownType::StdUlogic) {
                    return twice;
                }
                let shifted = self.b.binary(BinaryOp::ShiftRight, LEVELS.into(), twice);
                self.b.binary(BinaryOp::And, shifted, 3.into())
            }
            Boolean::Not(operand) => {
                let level = self.level(operand);
                self.b.binary(BinaryOp::Sub, TRUE.into(), level)
            }
            Boolean::Logic(Connective::Iff, left, right) => {
                let (left, right) = (self.is_true(left), self.is_true(right));
                let same = self.b.eq(left, right);
                self.b.add(same, same)
            }
            Boolean::Logic(connective, left, right) => {
                let first = match connective {
                    Connective::Implies => {
                        let holds = self.is_true(left);
                        self.b.select(holds, FALSE, TRUE)
                    }
                    _ => self.level(left),
                };
                let (decisive, op) = if *connective == Connective::And {
                    (FALSE, BinaryOp::Min)
                } else {
                    (TRUE, BinaryOp::Max)
                };
                let (result, is_open) =
                    (self.b.variable(false), self.b.binary(BinaryOp::Ne, first, decisive.into()));
                self.b.assign(result, first);
                self.when(is_open, |this| {
                    let second = this.level(right);
                    let both = this.b.binary(op, first, second);
                    this.b.assign(result, both);
                });
                self.b.read(result)
            }
        }
    }
}
