//! Sequential statements (LRM 2008 10).

use super::Outcome;
use super::flow::Flow;
use super::graph::Bit;
use super::layout::{Bounds, Layout, Value};
use super::names::Place;
use super::run::{Local, Run};
use super::scalar::{LOGIC_ONE, Scalar};
use crate::gates::logic::Gates;
use crate::vhdl::sema::tree::{
    Alternative, Choice, Expr, ExprKind, LoopScheme, Object, Range, Relation, Stmt, StmtKind,
    identity,
};

/// The most iterations of a loop that only signals can end.
const MOST_OPEN_ITERATIONS: usize = 1024;
/// Each keeps a state until its `for` loop ends.
const MOST_OPEN_EXITS: usize = 1 << 20;

impl Run<'_, '_> {
    pub fn statements(&mut self, list: &'static [Stmt]) -> Outcome<Flow> {
        for statement in list {
            if self.statement(statement)? == Flow::Jumped {
                return Ok(Flow::Jumped);
            }
        }
        Ok(Flow::Continues)
    }

    fn statement(&mut self, statement: &'static Stmt) -> Outcome<Flow> {
        self.locate(statement.span);
        self.count_step()?;
        match &statement.kind {
            StmtKind::Assert { .. } | StmtKind::Psl(_) => {}
            StmtKind::AssignVariable { target, value } => self.assign(target, value, statement)?,
            StmtKind::AssignSignal { target, waveform, .. } => match waveform[..] {
                [] => {}
                [only] if let Some(value) = only.value => {
                    self.is_delayed = only.after.is_some();
                    self.assign(target, value, statement)?;
                }
                [_] => return self.unsupported("a tri-state: a driver that is disconnected"),
                _ => return self.unsupported("a waveform of several elements as gates"),
            },
            StmtKind::Disconnect { .. } => {
                return self.unsupported("a tri-state: a driver that is disconnected");
            }
            StmtKind::Force { .. } => return self.unsupported("`force` and `release` as gates"),
            StmtKind::Wait { .. } => {
                return self
                    .unsupported("a wait that is not the one at the start or end of a process");
            }
            StmtKind::Call(call) => drop(self.call(call, statement.span)?),
            StmtKind::If { branches, otherwise } => {
                let (mut arms, guards) = (Vec::new(), self.guards.len());
                for (condition, body) in branches {
                    let holds = self.truth(condition)?;
                    arms.push((holds, &body[..]));
                    if holds == Bit::ONE {
                        break;
                    }
                    self.guards.push((holds, false));
                }
                self.guards.truncate(guards);
                self.locate(statement.span);
                return self.branch(arms, otherwise);
            }
            StmtKind::Case { selector, matching, alternatives } => {
                return self.case(selector, *matching, alternatives);
            }
            StmtKind::Loop { scheme, body } => return self.repeat(scheme, body),
            StmtKind::Next { outward, condition } | StmtKind::Exit { outward, condition } => {
                let condition = condition.map_or(Ok(Bit::ONE), |it| self.truth(it))?;
                // Each loop has two constructs: itself and its iteration.
                let is_exit = matches!(statement.kind, StmtKind::Exit { .. });
                let target = self.constructs.len() - 1 - 2 * outward - usize::from(is_exit);
                return Ok(self.jump(target, condition, None));
            }
            StmtKind::Return(value) => return self.leave(*value),
        }
        Ok(Flow::Continues)
    }

    pub fn truth(&mut self, condition: &'static Expr) -> Outcome<Bit> {
        Ok(self.scalar(condition)?.bit())
    }

    fn assign(&mut self, target: &'static Expr, value: &'static Expr, at: &Stmt) -> Outcome<()> {
        let mut places = Vec::new();
        let layout = self.target(target, &mut places)?;
        let value = self.value_as(value, &layout)?;
        self.locate(at.span);
        let mut rest = &value.scalars[..];
        for place in places {
            let own;
            (own, rest) = rest.split_at(place.layout.count);
            self.write(&place, own)?;
        }
        Ok(())
    }

    /// Lists the names in a target from left to right, and gives the layout of them all.
    fn target(
        &mut self,
        target: &'static Expr,
        places: &mut Vec<Place>,
    ) -> Outcome<std::rc::Rc<Layout>> {
        match &target.kind {
            ExprKind::RecordAggregate(fields) => {
                let fields = fields.iter().map(|field| self.target(field, places));
                Ok(Layout::record(target.subtype.base, fields.collect::<Outcome<_>>()?))
            }
            ExprKind::ArrayAggregate(names) if names.named.is_empty() => {
                let open = self.base(target.subtype.base)?;
                let (mut element, mut length) = (open.element().clone(), 0);
                for name in &names.positional {
                    let own = self.target(name.value, places)?;
                    length += if name.is_slice { own.bounds().length() } else { 1 };
                    element =
                        self.fit(&element, if name.is_slice { own.element() } else { &own })?;
                }
                let index = self.index_subtype(&open)?;
                Ok(open.with(Some(Bounds::from(index.left, length, index.is_ascending)), &element))
            }
            ExprKind::ArrayAggregate(_) => {
                self.unsupported("an aggregate target with named elements as gates")
            }
            _ => {
                let place = self.place(target)?;
                let layout = place.layout.clone();
                places.push(place);
                Ok(layout)
            }
        }
    }

    fn case(
        &mut self,
        selector: &'static Expr,
        matching: bool,
        alternatives: &'static [Alternative<Vec<Stmt>>],
    ) -> Outcome<Flow> {
        let span = self.here();
        let (selector, mut arms) = (self.value(selector, None)?, Vec::new());
        let mut otherwise = None;
        for Alternative { choices, body } in alternatives {
            let mut chosen = Bit::ZERO;
            for choice in choices {
                let fits = self.fits(&selector, matching, choice)?;
                chosen = self.x.graph.or(chosen, fits);
            }
            if choices.is_empty() {
                otherwise = Some(&body[..]);
            } else if chosen != Bit::ZERO {
                arms.push((chosen, &body[..]));
            }
        }
        // The choices cover the subtype, so the last needs no test.
        let otherwise = otherwise.or_else(|| arms.pop_if(|_| !matching).map(|last| last.1));
        self.locate(span);
        self.branch(arms, otherwise.unwrap_or_default())
    }

    fn fits(&mut self, selector: &Value, matching: bool, choice: &Choice) -> Outcome<Bit> {
        match choice {
            Choice::Value(choice) => {
                let choice = self.value(choice, None)?;
                Ok(match matching {
                    true => {
                        let same = self.x.graph.matches(&selector.scalars, &choice.scalars);
                        self.x.graph.is_literal(&same, LOGIC_ONE)
                    }
                    false => self.x.graph.equal(&selector.scalars, &choice.scalars),
                })
            }
            Choice::Range(range) => {
                let ((low, high), graph) = (self.range(range)?.extremes(), &mut self.x.graph);
                let ends = [(Relation::GreaterEqual, low), (Relation::LessEqual, high)];
                let [above, below] = ends
                    .map(|(side, end)| graph.relate(side, selector.scalar(), &Scalar::Known(end)));
                Ok(graph.and(above, below))
            }
        }
    }

    fn repeat(&mut self, scheme: &'static LoopScheme, body: &'static [Stmt]) -> Outcome<Flow> {
        let (span, whole) = (self.here(), self.open_construct());
        let flow = match *scheme {
            LoopScheme::For { parameter, range } => self.count(parameter, &range, body, whole)?,
            LoopScheme::While(condition) => self.repeat_while(Some(condition), body, whole)?,
            LoopScheme::Forever => self.repeat_while(None, body, whole)?,
        };
        self.locate(span);
        Ok(self.close_construct(flow)?.0)
    }

    fn iteration(&mut self, body: &'static [Stmt]) -> Outcome<Flow> {
        let span = self.here();
        self.count_step()?;
        self.open_construct();
        let flow = self.statements(body)?;
        self.locate(span);
        Ok(self.close_construct(flow)?.0)
    }

    fn repeat_while(
        &mut self,
        condition: Option<&'static Expr>,
        body: &'static [Stmt],
        whole: usize,
    ) -> Outcome<Flow> {
        let span = self.here();
        while self.jumps_to(whole) <= MOST_OPEN_ITERATIONS {
            let goes_on = condition.map_or(Ok(Bit::ONE), |it| self.truth(it))?;
            self.locate(span);
            let ends = self.x.graph.not(goes_on);
            if self.jump(whole, ends, None) == Flow::Jumped || self.iteration(body)? == Flow::Jumped
            {
                return Ok(Flow::Jumped);
            }
        }
        self.endless_loop()
    }

    fn endless_loop<T>(&self) -> Outcome<T> {
        self.unsupported(&format!(
            "a loop with no static limit to its iterations, or past {MOST_OPEN_ITERATIONS} that depend on signals"
        ))
    }

    /// A bound that depends on signals is taken at its extreme, and each iteration is tested.
    fn count(
        &mut self,
        parameter: &'static Object,
        range: &Range,
        body: &'static [Stmt],
        whole: usize,
    ) -> Outcome<Flow> {
        let span = self.here();
        let (bounds, ends) = match *range {
            Range::Explicit { left, ascending, right } => {
                let ends = [self.scalar(left)?, self.scalar(right)?];
                let [left, right] = ends.each_ref().map(|end| self.x.graph.ordinal(end).number());
                let (left, right) =
                    if ascending { (left.low, right.high) } else { (left.high, right.low) };
                (Bounds::new(left, right, ascending), ends)
            }
            _ => self.range(range).map(|it| (it, [it.left, it.right].map(Scalar::Known)))?,
        };
        self.locate(span);
        if ends.iter().any(|end| end.word().is_none()) && bounds.length() > MOST_OPEN_ITERATIONS {
            return self.endless_loop();
        }
        let layout = Layout::scalar(parameter.subtype.base, bounds);
        let before = if bounds.is_ascending { Relation::Less } else { Relation::Greater };
        for position in 0..bounds.length() {
            let index = Scalar::constant(layout.ty, bounds.index(position));
            let is_past = self.x.graph.relate(before, &ends[1], &index);
            let is_early = self.x.graph.relate(before, &index, &ends[0]);
            self.jump(whole, is_past, None);
            let value = Value { layout: layout.clone(), scalars: vec![index] };
            self.locals.push((identity(parameter), Local::Object(Place::constant(value))));
            self.count_step()?;
            if (0..=whole).any(|outer| self.jumps_to(outer) > MOST_OPEN_EXITS) {
                let what =
                    format!("a loop with over {MOST_OPEN_EXITS} exits that depend on signals");
                return self.unsupported(&what);
            }
            let iteration = self.open_construct();
            self.jump(iteration, is_early, None);
            let flow = self.statements(body)?;
            self.locals.pop();
            self.locate(span);
            if self.close_construct(flow)?.0 == Flow::Jumped {
                return Ok(Flow::Jumped);
            }
        }
        Ok(Flow::Continues)
    }
}
