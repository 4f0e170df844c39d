//! The process that stands for a directive, and its clock.

use super::functions::Function;
use super::{Bound, DEFAULT_CLOCK, Draft, PslName, Tables};
use crate::temporal::psl::{Connective, DirectiveKind, Property};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::staticness;
use ast::psl::{Directive, Sort};

const NOTE: i64 = 0;
const WARNING: i64 = 1;
const ERROR: i64 = 2;

pub(super) fn psl_statement(statement: PslStmt, span: Span) -> Stmt {
    Stmt { kind: StmtKind::Psl(Box::new(statement)), span }
}

fn only_if(condition: ExprRef, body: Vec<Stmt>) -> Stmt {
    let kind = StmtKind::If { branches: vec![(condition, body)], otherwise: Vec::new() };
    Stmt { kind, span: condition.span }
}

impl Boolean {
    fn values(&self) -> Vec<ExprRef> {
        match self {
            Boolean::Value(value) => vec![value],
            Boolean::Not(operand) => operand.values(),
            Boolean::Logic(_, left, right) => [left.values(), right.values()].concat(),
        }
    }
}

impl Tables {
    pub(super) fn into_check(
        self,
        (kind, role): (DirectiveKind, Role),
        property: Property,
        span: Span,
    ) -> &'static Check {
        let Tables { leaves, counts, asynchronous } = self;
        keep(Check { kind, role, span, property, leaves, counts, asynchronous })
    }
}

impl Analyzer<'_> {
    /// Whether an assertion that reads as VHDL names something that only PSL has.
    pub fn mentions_psl(&self, syntax: Syntax) -> bool {
        use ast::ExprKind as Is;
        match &syntax.kind {
            Is::Name(name) => {
                matches!(
                    self.scope.lookup(*name),
                    Found::One(Named { meaning: Meaning::Psl(_), .. })
                )
            }
            Is::Paren(operand) | Is::Unary { operand, .. } => self.mentions_psl(operand),
            Is::Binary { left, right, .. } => self.mentions_psl(left) || self.mentions_psl(right),
            Is::Call { prefix, args } => {
                self.is_2008() && Function::named(prefix, self.scope).is_some()
                    || self.mentions_psl(prefix)
                    || args.iter().any(|argument| self.mentions_psl(&argument.actual))
            }
            _ => false,
        }
    }

    /// A concurrent assertion for which `mentions_psl` holds.
    pub fn psl_assertion(
        &mut self,
        assertion: &'static ast::Assertion,
        statement: &'static ast::Concurrent,
        extra: &mut Vec<Concurrent>,
    ) -> Outcome<Process> {
        let directive = keep(Directive::from(assertion));
        let process = self.directive(directive, statement.label, statement.span, extra)?;
        // As VHDL it would hold at all times, and as PSL at the first tick only.
        if self.names_endpoint(&assertion.condition) {
            return self.unsupported(statement.span, "an endpoint in VHDL; write `assert always`");
        }
        Ok(process)
    }

    /// `cover (a);` reads as a procedure call, and is one if such a procedure is declared.
    pub fn call_as_directive(&self, call: Syntax) -> Option<&'static Directive> {
        let ast::ExprKind::Call { prefix, args } = &call.kind else { return None };
        let (name, [ast::Association { formal: None, actual, .. }]) =
            (prefix.as_ident()?.name, &args[..])
        else {
            return None;
        };
        let kind = match name.as_str() {
            "assume" => DirectiveKind::Assume,
            "cover" => DirectiveKind::Cover,
            "restrict" => DirectiveKind::Restrict,
            _ => return None,
        };
        let directive =
            || Directive { kind, formula: actual.clone().into(), message: None, severity: None };
        (self.is_2008() && matches!(self.scope.lookup(name), Found::Nothing))
            .then(|| keep(directive()))
    }

    fn names_endpoint(&mut self, syntax: Syntax) -> bool {
        use ast::ExprKind as Is;
        match &syntax.kind {
            Is::Paren(operand) | Is::Unary { operand, .. } => self.names_endpoint(operand),
            Is::Binary { left, right, .. } => {
                self.names_endpoint(left) || self.names_endpoint(right)
            }
            _ => matches!(
                self.psl_name(syntax),
                Ok(Some(Named { meaning: Meaning::Psl(PslName::Definition(it)), .. }))
                    if it.sort == Sort::Endpoint
            ),
        }
    }

    pub fn directive(
        &mut self,
        directive: &'static Directive,
        label: Option<Ident>,
        span: Span,
        extra: &mut Vec<Concurrent>,
    ) -> Outcome<Process> {
        self.psl = Some(Box::default());
        let process = self.as_process(true, |this| {
            let (property, clock) = this.clocked_property(directive)?;
            let (report, role) = this.reporting(directive, label.map(|it| it.name), span)?;
            let Draft { tables, mut before, after, reads, .. } = std::mem::take(this.draft());
            let needs_clock = !after.is_empty() || !property.is_invariant();
            let check = tables.into_check((directive.kind, role), property, span);
            extra.extend(this.abort_process(check));
            before.push(psl_statement(PslStmt::Tick { check, on_report: vec![report] }, span));
            before.extend(after.into_iter().rev());
            match clock {
                Some(clock) => {
                    let sensitivity = this.signals_among(clock.values());
                    Ok((this.on_tick(clock, before, span), Some(sensitivity)))
                }
                None if needs_clock => {
                    let error = Diagnostic::error(span, "this PSL directive has no clock").note(
                        "declare `default clock is rising_edge(clk);`, or add `@ rising_edge(clk)`",
                    );
                    Err(this.report(error))
                }
                None => Ok((before, Some(this.signals_among(reads)))),
            }
        });
        self.psl = None;
        process
    }

    fn clocked_property(&mut self, it: &'static Directive) -> Outcome<(Property, Option<Boolean>)> {
        let formula = self.formula(&it.formula, true)?;
        let property = match it.kind {
            DirectiveKind::Assert | DirectiveKind::Assume => self.as_property(formula),
            _ => {
                let sequence = self.as_sequence(formula, it.formula.span)?;
                Property::Sequence { sequence, strong: false }
            }
        };
        let written = std::mem::take(&mut self.draft().clocks);
        let default = match self.scope.lookup(Symbol::new(DEFAULT_CLOCK)) {
            Found::One(Named { meaning: Meaning::Psl(PslName::Bound(_, clock)), .. }) => {
                Some(*clock)
            }
            _ => None,
        };
        let of_whole = written.iter().find(|(_, is_whole)| *is_whole).map(|it| it.0);
        let Some(clock) = of_whole.or(default).or(written.first().map(|it| it.0)) else {
            return Ok((property, None));
        };
        let spelling = |clock: Bound| {
            let text = self.library.sources.text(clock.formula.span).to_lowercase();
            text.replace(|it: char| it.is_whitespace() || "()".contains(it), "")
        };
        if let Some((other, _)) = written.iter().find(|it| spelling(it.0) != spelling(clock)) {
            let error = Diagnostic::unsupported(other.formula.span, "two clocks in one directive");
            return Err(self.report(error.label(clock.formula.span, "the other clock")));
        }
        Ok((property, Some(self.clock(clock)?)))
    }

    pub(super) fn clock(&mut self, Bound { formula, scope }: Bound) -> Outcome<Boolean> {
        let (clock, is_sampled) =
            self.noting_samples(|this| this.within(scope, |this| this.boolean(formula)));
        if is_sampled {
            return self.unsupported(formula.span, "a PSL function in a clock; use `rising_edge`");
        }
        let clock = clock?;
        if self.signals_among(clock.values()).is_empty() {
            return self.psl_error(formula.span, "this clock reads no signal, and so never ticks");
        }
        Ok(clock)
    }

    /// Also tells whether the step made something that has a value only at the ticks.
    pub(super) fn noting_samples<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> (T, bool) {
        let count = |this: &mut Self| this.draft().before.len() + this.draft().after.len();
        let before = count(self);
        (step(self), count(self) != before)
    }

    fn signals_among(&self, values: Vec<ExprRef>) -> Vec<ExprRef> {
        let span = Span::NONE;
        let reading =
            |value| StmtKind::Assert { condition: Some(value), message: None, severity: None };
        let body: Vec<_> = values.into_iter().map(|it| Stmt { kind: reading(it), span }).collect();
        self.signals_read_by(&body, false)
    }

    /// A clock of type boolean becomes a plain `if`, for which the kernel filters the edges.
    fn on_tick(&mut self, clock: Boolean, body: Vec<Stmt>, span: Span) -> Vec<Stmt> {
        match clock {
            Boolean::Value(value) if value.subtype.same_type(self.types.boolean) => {
                vec![only_if(value, body)]
            }
            Boolean::Logic(Connective::And, left, right) => {
                let body = self.on_tick(*right, body, span);
                self.on_tick(*left, body, span)
            }
            condition => {
                let variable = self.variable(self.types.boolean, None, span);
                let sample = psl_statement(PslStmt::Sample { variable, condition }, span);
                vec![sample, only_if(variable, body)]
            }
        }
    }

    fn abort_process(&mut self, check: &'static Check) -> Option<Concurrent> {
        let conditions =
            check.asynchronous.iter().flat_map(|&it| check.leaves[it as usize].values());
        let signals = Some(self.signals_among(conditions.collect())).filter(|it| !it.is_empty())?;
        let (items, drivers) = Default::default();
        let body = [psl_statement(PslStmt::Abort(check), check.span)].into();
        let process =
            Process { postponed: false, sensitivity: Some(signals.into()), items, body, drivers };
        Some(Concurrent {
            label: None,
            span: check.span,
            kind: ConcurrentKind::Process(process.into()),
        })
    }

    /// The report statement of a directive.
    fn reporting(
        &mut self,
        directive: &'static Directive,
        label: Option<Symbol>,
        span: Span,
    ) -> Outcome<(Stmt, Role)> {
        let (noun, event, level) = match directive.kind {
            DirectiveKind::Assert => ("assertion", "failed", ERROR),
            DirectiveKind::Assume => ("assumption", "failed", ERROR),
            DirectiveKind::Restrict => ("restriction", "failed", WARNING),
            DirectiveKind::Cover => ("sequence", "covered", NOTE),
        };
        let (string, severity_level) = (self.types.string, self.types.severity_level);
        let message = self.optional(directive.message.as_ref(), string)?.unwrap_or_else(|| {
            let label = label.map(|label| format!(" {label}")).unwrap_or_default();
            let text = format!("PSL {noun}{label} {event}");
            let positions = text.chars().map(|it| u8::try_from(it).unwrap_or(b'?').into());
            self.node(ExprKind::String(positions.collect()), string, span)
        });
        let severity = self.optional(directive.severity.as_ref(), severity_level)?;
        let severity =
            severity.unwrap_or_else(|| self.node(ExprKind::Integer(level), severity_level, span));
        let role = Role::Directive {
            label,
            severity: Some(severity).filter(|it| staticness(it) >= Staticness::Global),
            reports_once: directive.kind == DirectiveKind::Cover && directive.message.is_none(),
        };
        let (message, severity) = (Some(message), Some(severity));
        Ok((Stmt { kind: StmtKind::Assert { condition: None, message, severity }, span }, role))
    }
}
