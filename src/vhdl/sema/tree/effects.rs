//! What evaluating an expression can do besides giving its value.
//!
//! The word `impure` cannot tell: VHDL-87 lacks it, and a function that omits it is accepted with
//! a warning. So this reads the bodies. The answer errs towards more effects.

use std::cell::RefCell;
use std::ops::BitOrAssign;
use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::*;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Effects {
    /// A call may read or change something other than its arguments.
    pub state: bool,
    /// It may report, or give a newly allocated object.
    pub events: bool,
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Effects) {
        self.state |= other.state;
        self.events |= other.events;
    }
}

/// Keeps the answers for each subprogram.
#[derive(Default)]
pub(crate) struct EffectAnalysis {
    direct: RefCell<FxHashMap<usize, Rc<Direct>>>,
    total: RefCell<FxHashMap<usize, Effects>>,
}

/// What some code does itself, and the subprograms from outside it that it calls.
#[derive(Default)]
struct Direct {
    effects: Effects,
    callees: Vec<&'static Subprogram>,
}

impl EffectAnalysis {
    pub fn of_expr(&self, expr: &'static Expr) -> Effects {
        self.of(|walk| walk.expr(expr))
    }

    pub fn of_range(&self, range: &Range) -> Effects {
        self.of(|walk| walk.range(range))
    }

    /// Of the actual, or else of the formal's default.
    pub fn of_actual(&self, formal: &'static Object, actual: &Actual) -> Effects {
        self.of(|walk| walk.actual(formal, actual))
    }

    pub fn of_call(&self, call: &Call) -> Effects {
        self.of(|walk| walk.call(call))
    }

    /// The longest static prefix (LRM 2008 8.1) of a name that analysis took for static. It had
    /// to believe the word `impure`, since a body may come later.
    pub fn static_prefix(&self, name: &'static Expr) -> &'static Expr {
        let (prefix, suffix) = match &name.kind {
            ExprKind::Index { prefix, indices } => {
                (prefix, self.of(|walk| walk.exprs(indices.iter().copied())))
            }
            ExprKind::Slice { prefix, range } => (prefix, self.of_range(range)),
            ExprKind::Field { prefix, .. } => (prefix, Effects::default()),
            _ => return name,
        };
        let fixed = self.static_prefix(prefix);
        if std::ptr::eq(fixed, *prefix) && !suffix.state { name } else { fixed }
    }

    /// Whether an anonymous subtype may have other bounds each time that it is elaborated.
    pub fn subtype_varies(&self, subtype: &'static Subtype) -> bool {
        let walk = |walk: &mut Walk| {
            walk.locals = Some(FxHashSet::default());
            walk.subtype(subtype);
        };
        subtype.name.is_none() && self.of(walk).state
    }

    fn of(&self, visit: impl FnOnce(&mut Walk)) -> Effects {
        let mut walk = Walk::default();
        visit(&mut walk);
        let Direct { mut effects, callees } = walk.found;
        callees.into_iter().for_each(|callee| effects |= self.of_subprogram(callee));
        effects
    }

    /// Of its body and of all that it calls. What it does to its parameters does not count.
    pub fn of_subprogram(&self, subprogram: &'static Subprogram) -> Effects {
        if let Some(&known) = self.total.borrow().get(&identity(subprogram)) {
            return known;
        }
        let (mut reached, mut next) = (IndexMap::from([(identity(subprogram), subprogram)]), 0);
        let mut effects = Effects::default();
        while let Some((key, &called)) = reached.get_index(next) {
            next += 1;
            if let Some(&known) = self.total.borrow().get(key) {
                effects |= known;
                continue;
            }
            // A body that is missing now may be analysed later, so that answer is not kept.
            let Some(direct) = self.direct(called) else {
                return Effects { state: true, events: true };
            };
            effects |= direct.effects;
            reached.extend(direct.callees.iter().map(|&callee| (identity(callee), callee)));
        }
        let alike = if effects == Effects::default() { reached.len() } else { 1 };
        self.total.borrow_mut().extend(reached.keys().take(alike).map(|&key| (key, effects)));
        effects
    }

    fn direct(&self, subprogram: &'static Subprogram) -> Option<Rc<Direct>> {
        if let Some(known) = self.direct.borrow().get(&identity(subprogram)) {
            return Some(known.clone());
        }
        let mut walk = Walk { locals: Some(FxHashSet::default()), ..Walk::default() };
        if subprogram.is_built_in() {
            // Built-in packages are analysed strictly, so there the word can be believed.
            walk.found.effects.state = subprogram.result.is_some() && !subprogram.pure;
        } else {
            walk.subprogram(subprogram)?;
            let nested = walk.locals.take()?;
            walk.found.callees.retain(|&callee| !nested.contains(&identity(callee)));
        }
        let direct = Rc::new(walk.found);
        self.direct.borrow_mut().insert(identity(subprogram), direct.clone());
        Some(direct)
    }
}

#[derive(Default)]
struct Walk {
    /// Inside a subprogram, the objects and subprograms that it declares. Outside, naming an
    /// object is no effect.
    locals: Option<FxHashSet<usize>>,
    found: Direct,
}

impl Walk {
    fn declare(&mut self, key: usize) {
        self.locals.get_or_insert_default().insert(key);
    }

    fn subprogram(&mut self, subprogram: &'static Subprogram) -> Option<()> {
        let body = subprogram.body.get()?;
        self.found.effects.state |= subprogram.foreign.get().is_some();
        self.declare(identity(subprogram));
        for &parameter in &subprogram.parameters {
            self.declare(identity(parameter));
            self.subtype(parameter.subtype);
        }
        for item in &body.items {
            match *item {
                Item::Subtype(subtype) => self.constraint_of(subtype),
                Item::Object(object) => self.object(object),
                Item::Subprogram(nested) => self.subprogram(nested)?,
                Item::Protected(_) | Item::Package(_) | Item::Disconnection(_) => {}
            }
        }
        self.statements(&body.statements);
        Some(())
    }

    fn object(&mut self, object: &'static Object) {
        self.declare(identity(object));
        self.found.effects.state |= object.class == Class::File
            || matches!(object.subtype.base.kind, TypeKind::Protected(_));
        self.subtype(object.subtype);
        self.exprs(object.value);
        if let ObjectKind::Alias(name) = object.kind {
            self.expr(name);
        }
    }

    /// A named subtype got its bounds at its declaration.
    fn subtype(&mut self, subtype: &'static Subtype) {
        if subtype.name.is_none() {
            self.constraint_of(subtype);
        }
    }

    fn constraint_of(&mut self, subtype: &'static Subtype) {
        subtype.parent.into_iter().for_each(|parent| self.subtype(parent));
        subtype.constraint.iter().for_each(|constraint| self.constraint(constraint));
    }

    fn constraint(&mut self, constraint: &Constraint) {
        match constraint {
            Constraint::Range(range) => self.range(range),
            Constraint::Array { indices, element } => {
                indices.iter().flatten().for_each(|range| self.range(range));
                element.iter().for_each(|element| self.constraint(element));
            }
            Constraint::Record(fields) => fields.iter().for_each(|field| self.constraint(&field.1)),
            Constraint::Of(object) => self.bounds_of(object),
        }
    }

    fn range(&mut self, range: &Range) {
        match *range {
            Range::Explicit { left, right, .. } => self.exprs([left, right]),
            Range::Subtype(subtype) | Range::Index { array: ArrayPrefix::Subtype(subtype), .. } => {
                self.subtype(subtype)
            }
            Range::Index { array: ArrayPrefix::Value(array), .. } => self.bounds_of(array),
        }
    }

    /// The bounds of a declared object never change.
    fn bounds_of(&mut self, name: &'static Expr) {
        match name.kind {
            ExprKind::Object(_) => {}
            ExprKind::Field { prefix, .. } => self.bounds_of(prefix),
            _ => self.expr(name),
        }
    }

    fn choice(&mut self, choice: &Choice) {
        match choice {
            Choice::Value(value) => self.expr(value),
            Choice::Range(range) => self.range(range),
        }
    }

    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'static Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &'static Expr) {
        match &expr.kind {
            ExprKind::Object(object) => {
                let is_outer =
                    self.locals.as_ref().is_some_and(|it| !it.contains(&identity(*object)));
                self.found.effects.state |= is_outer && object.class != Class::Constant;
            }
            ExprKind::External(path) => {
                self.found.effects.state |= self.locals.is_some() && path.class != Class::Constant;
            }
            ExprKind::ArrayAggregate(it) => {
                it.named.iter().for_each(|named| self.choice(&named.0));
                let listed = it.positional.iter().chain(it.named.iter().map(|named| &named.1));
                self.exprs(listed.map(|element| element.value).chain(it.others));
            }
            ExprKind::RecordAggregate(fields) => self.exprs(fields.iter().copied()),
            ExprKind::Index { prefix, indices } => {
                self.exprs(indices.iter().copied().chain([*prefix]))
            }
            ExprKind::Slice { prefix, range } => {
                self.expr(prefix);
                self.range(range);
            }
            ExprKind::Field { prefix: operand, .. }
            | ExprKind::Deref(operand)
            | ExprKind::Convert(operand)
            | ExprKind::Qualify(operand)
            | ExprKind::ScalarAttribute { argument: operand, .. }
            | ExprKind::SignalAttribute { signal: operand, .. } => self.expr(operand),
            ExprKind::Call(call) => self.call(call),
            ExprKind::New { designated, initial } => {
                self.found.effects.events = true;
                self.subtype(designated);
                self.exprs(*initial);
            }
            ExprKind::Bound { range, .. } => self.range(range),
            ExprKind::Integer(_)
            | ExprKind::Real(_)
            | ExprKind::Null
            | ExprKind::String(_)
            | ExprKind::PathName { .. } => {}
        }
    }

    fn call(&mut self, Call { callee, receiver, arguments }: &Call) {
        self.found.effects.state |= receiver.is_some();
        for (&formal, actual) in callee.parameters.iter().zip(arguments) {
            // Even a pure function may read a file, or call a method, of its parameter.
            self.found.effects.state |=
                callee.result.is_some() && matches!(formal.class, Class::File | Class::Variable);
            self.actual(formal, actual);
        }
        if !(callee.is_built_in() && callee.pure) {
            self.found.callees.push(callee);
        }
    }

    fn actual(&mut self, formal: &'static Object, actual: &Actual) {
        if let Actual::Open = actual {
            self.exprs(formal.value);
        }
        for connection in actual.connections() {
            self.expr(connection.actual);
            for conversion in [connection.to_formal, connection.to_actual] {
                if let Some(Conversion::Function(function)) = conversion {
                    self.found.callees.push(function);
                }
            }
        }
    }

    fn statements(&mut self, statements: &'static [Stmt]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &'static Stmt) {
        match &statement.kind {
            &StmtKind::Assert { condition, message, severity } => {
                self.found.effects.events = true;
                self.exprs([condition, message, severity].into_iter().flatten());
            }
            &StmtKind::AssignVariable { target, value } => self.exprs([target, value]),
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
                for Alternative { choices, body } in alternatives {
                    choices.iter().for_each(|choice| self.choice(choice));
                    self.statements(body);
                }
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
            | StmtKind::Return(it) => self.exprs(*it),
            StmtKind::Wait { .. }
            | StmtKind::AssignSignal { .. }
            | StmtKind::Disconnect { .. }
            | StmtKind::Force { .. }
            | StmtKind::Psl(_) => self.found.effects.state = true,
        }
    }
}
