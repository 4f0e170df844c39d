//! The signals that an expression or a statement is sensitive to (LRM 2008 10.2, 11.3).

use rustc_hash::FxHashSet;

use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::static_prefix;

/// Up to this many names, looking through them is quicker than hashing.
const SHORT_LIST: usize = 16;

struct Reads<'a> {
    library: &'a Library,
    /// Whether the list is evaluated by a process, and not at the place of the expression.
    for_process: bool,
    /// Whether it is for `process (all)`, which looks into the subprograms that are called.
    is_all: bool,
    signals: Vec<ExprRef>,
    /// Whole signals and subprograms.
    seen: FxHashSet<usize>,
}

impl Analyzer<'_> {
    fn reads(
        &self,
        for_process: bool,
        is_all: bool,
        walk: impl FnOnce(&mut Reads),
    ) -> Vec<ExprRef> {
        let (signals, seen) = Default::default();
        let mut reads = Reads { library: self.library, for_process, is_all, signals, seen };
        walk(&mut reads);
        reads.signals
    }

    pub fn signals_in(&self, expr: ExprRef) -> Vec<ExprRef> {
        self.reads(false, false, |reads| reads.expr(expr))
    }

    pub fn signals_read_by(&self, body: &[Stmt], is_all: bool) -> Vec<ExprRef> {
        self.reads(true, is_all, |reads| reads.statements(body))
    }
}

impl Reads<'_> {
    fn signal(&mut self, name: ExprRef) {
        let is_parameter =
            matches!(name.declared_object(), Some(Object { kind: ObjectKind::Parameter(_), .. }));
        if is_parameter && self.for_process {
            return;
        }
        let level = if self.for_process { Staticness::Global } else { Staticness::Fixed };
        let is_local =
            |alias| self.for_process && self.library.local_aliases.contains(&identity(alias));
        let name = static_prefix(name, level, &is_local);
        if let ExprKind::Object(object) = name.kind {
            let is_it = |known: &ExprRef| matches!(known.kind, ExprKind::Object(it) if std::ptr::eq(it, object));
            let is_known = self.signals.iter().take(SHORT_LIST).any(is_it)
                || self.signals.len() >= SHORT_LIST && !self.seen.insert(identity(object));
            if is_known {
                return;
            }
        }
        self.signals.push(name);
    }

    /// What a name reads in order to find its object.
    fn suffixes(&mut self, name: ExprRef) {
        match &name.kind {
            ExprKind::Index { indices, .. } => indices.iter().for_each(|index| self.expr(index)),
            ExprKind::Slice { range, .. } => self.range(range),
            ExprKind::Object(_) | ExprKind::External(_) | ExprKind::Field { .. } => {}
            ExprKind::RecordAggregate(_) | ExprKind::ArrayAggregate(_)
                if name.part_of().is_none() =>
            {
                super::assignment::target_names(name)
                    .into_iter()
                    .for_each(|part| self.suffixes(part));
            }
            _ => self.expr(name),
        }
        name.part_of().into_iter().for_each(|prefix| self.suffixes(prefix));
    }

    fn optional(&mut self, expr: Option<ExprRef>) {
        expr.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: ExprRef) {
        match &expr.kind {
            ExprKind::Object(_)
            | ExprKind::External(_)
            | ExprKind::Index { .. }
            | ExprKind::Slice { .. }
            | ExprKind::Field { .. } => {
                if expr.names_signal() {
                    self.signal(expr);
                }
                self.suffixes(expr);
            }
            ExprKind::ArrayAggregate(aggregate) => {
                aggregate.positional.iter().for_each(|element| self.expr(element.value));
                for (choice, element) in &aggregate.named {
                    match choice {
                        Choice::Value(value) => self.expr(value),
                        Choice::Range(range) => self.range(range),
                    }
                    self.expr(element.value);
                }
                self.optional(aggregate.others);
            }
            ExprKind::RecordAggregate(fields) => fields.iter().for_each(|field| self.expr(field)),
            ExprKind::Call(call) => self.call(call),
            ExprKind::Deref(operand)
            | ExprKind::Convert(operand)
            | ExprKind::Qualify(operand)
            | ExprKind::ScalarAttribute { argument: operand, .. }
            | ExprKind::SignalAttribute { signal: operand, .. } => self.expr(operand),
            ExprKind::New { initial, .. } => self.optional(*initial),
            ExprKind::Bound { range, .. } => self.range(range),
            ExprKind::Integer(_)
            | ExprKind::Real(_)
            | ExprKind::Null
            | ExprKind::String(_)
            | ExprKind::PathName { .. } => {}
        }
    }

    fn range(&mut self, range: &Range) {
        match *range {
            Range::Explicit { left, right, .. } => {
                [left, right].into_iter().for_each(|it| self.expr(it))
            }
            Range::Index { array: ArrayPrefix::Value(array), .. } => self.suffixes(array),
            _ => {}
        }
    }

    fn call(&mut self, Call { callee, arguments, .. }: &Call) {
        for (formal, actual) in callee.parameters.iter().zip(arguments) {
            for connection in actual.connections() {
                match formal.interface_mode() {
                    Some(Mode::Out) => self.suffixes(connection.actual),
                    _ => self.expr(connection.actual),
                }
            }
        }
        if self.is_all
            && !callee.is_built_in()
            && let Some(body) = callee.body.get()
            && self.seen.insert(identity(*callee))
        {
            for item in &body.items {
                if let Item::Object(object) = item {
                    self.optional(object.value);
                }
            }
            self.statements(&body.statements);
        }
    }

    fn statements(&mut self, list: &[Stmt]) {
        list.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Stmt) {
        match &statement.kind {
            &StmtKind::Assert { condition, message, severity } => {
                [condition, message, severity].into_iter().for_each(|it| self.optional(it));
            }
            StmtKind::AssignVariable { target, value } => {
                self.suffixes(target);
                self.expr(value);
            }
            StmtKind::AssignSignal { target, delay, waveform } => {
                self.suffixes(target);
                waveform.iter().for_each(|it| self.optional(it.value));
                // A concurrent assignment is not sensitive to its time expressions (LRM 2008 11.6).
                if self.is_all {
                    self.optional(delay.reject());
                    waveform.iter().for_each(|it| self.optional(it.after));
                }
            }
            StmtKind::Force { target, value, .. } => {
                self.suffixes(target);
                self.optional(*value);
            }
            StmtKind::Call(call) => self.call(call),
            StmtKind::If { branches, otherwise } => {
                for (condition, body) in branches {
                    self.expr(condition);
                    self.statements(body);
                }
                self.statements(otherwise);
            }
            StmtKind::Case { selector, alternatives, .. } => {
                self.expr(selector);
                alternatives.iter().for_each(|alternative| self.statements(&alternative.body));
            }
            StmtKind::Loop { scheme, body } => {
                match scheme {
                    LoopScheme::While(condition) => self.expr(condition),
                    LoopScheme::For { range, .. } => self.range(range),
                    LoopScheme::Forever => {}
                }
                self.statements(body);
            }
            StmtKind::Next { condition: it, .. }
            | StmtKind::Exit { condition: it, .. }
            | StmtKind::Return(it) => {
                self.optional(*it);
            }
            StmtKind::Wait { .. } | StmtKind::Disconnect { .. } | StmtKind::Psl(_) => {}
        }
    }
}
