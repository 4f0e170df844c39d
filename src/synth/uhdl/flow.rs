//! The order of the steps, and which tests of loops take a clock of their own.

use rustc_hash::FxHashMap;

use super::Outcome;
use super::ast::{Action, Expr, ExprKind, Name, Statement};
use crate::support::source::Diagnostic;

pub(super) enum Point<'a> {
    Step {
        label: &'a Name,
        actions: &'a [Action],
        next: usize,
    },
    /// The body starts at the next point.
    Test {
        condition: &'a Expr,
        exit: usize,
        takes_clock: bool,
    },
}

pub(super) struct Flow<'a> {
    /// In the order of the text.
    pub points: Vec<Point<'a>>,
    /// The step with the lowest label.
    pub start: usize,
    labels: FxHashMap<&'a str, usize>,
}

fn size(statement: &Statement) -> usize {
    match statement {
        Statement::Step(..) => 1,
        Statement::While(_, body) => 1 + body.iter().map(size).sum::<usize>(),
    }
}

fn first_step(statements: &[Statement]) -> usize {
    if let Some(Statement::While(_, body)) = statements.first() { 1 + first_step(body) } else { 0 }
}

/// `2a` comes before `10a`, and labels with no number come last.
fn order(label: &str) -> u64 {
    label[..label.find(|it: char| !it.is_ascii_digit()).unwrap_or(label.len())]
        .parse()
        .unwrap_or(u64::MAX)
}

impl<'a> Point<'a> {
    /// With those inside conditions.
    pub fn actions(&self) -> Vec<&'a Action> {
        match self {
            Point::Step { actions, .. } => actions.iter().flat_map(Action::flattened).collect(),
            Point::Test { .. } => Vec::new(),
        }
    }
}

impl<'a> Flow<'a> {
    pub fn new(body: &'a [Statement]) -> Outcome<Flow<'a>> {
        let mut flow = Flow { points: Vec::new(), start: 0, labels: FxHashMap::default() };
        flow.lay_out(body, first_step(body))?;
        let lowest = flow.labels.iter().min_by_key(|&(label, &point)| (order(label), point));
        flow.start = lowest.map_or(0, |it| *it.1);
        let mut arrivals: Vec<Vec<usize>> = vec![Vec::new(); flow.points.len()];
        for from in 0..flow.points.len() {
            flow.successors(from)?.into_iter().for_each(|to| arrivals[to].push(from));
        }
        flow.check_reached()?;
        let landings = flow.landings(&arrivals)?;
        for (point, arrivals) in arrivals.iter().enumerate() {
            let Point::Test { condition, .. } = flow.points[point] else { continue };
            let is_unsettled = |&from: &usize| {
                let is_written =
                    |it: &Expr| it.name().is_some_and(|it| landings[from].contains(&it.text));
                matches!(flow.points[from], Point::Test { .. }) || condition.any(&is_written)
            };
            let is_slow = condition.any(&needs_unit) || arrivals.iter().any(is_unsettled);
            if let Point::Test { takes_clock, .. } = &mut flow.points[point] {
                *takes_clock = is_slow;
            }
        }
        Ok(flow)
    }

    fn lay_out(&mut self, statements: &'a [Statement], after: usize) -> Outcome<()> {
        for (number, statement) in statements.iter().enumerate() {
            let here = self.points.len();
            let next = if number + 1 < statements.len() { here + size(statement) } else { after };
            match statement {
                Statement::Step(label, _) if self.labels.insert(&label.text, here).is_some() => {
                    return Err(label.error("labels two steps"));
                }
                Statement::Step(label, actions) => {
                    self.points.push(Point::Step { label, actions, next })
                }
                Statement::While(condition, body) => {
                    self.points.push(Point::Test { condition, exit: next, takes_clock: true });
                    self.lay_out(body, here)?;
                }
            }
        }
        Ok(())
    }

    pub fn step(&self, label: &Name) -> Outcome<usize> {
        self.labels.get(label.text.as_str()).copied().ok_or_else(|| label.error("labels no step"))
    }

    fn successors(&self, point: usize) -> Outcome<Vec<usize>> {
        let mut found = match self.points[point] {
            Point::Test { exit, .. } => vec![point + 1, exit],
            Point::Step { actions, .. }
                if actions.iter().any(|it| matches!(it, Action::Goto(_))) =>
            {
                vec![]
            }
            Point::Step { next, .. } => vec![next],
        };
        for action in self.points[point].actions() {
            match action {
                Action::Goto(label) => found.push(self.step(label)?),
                Action::Stop(_) => found.push(point),
                _ => {}
            }
        }
        Ok(found)
    }

    fn check_reached(&self) -> Outcome<()> {
        let (mut reached, mut pending) = (vec![false; self.points.len()], vec![self.start]);
        while let Some(point) = pending.pop() {
            if !std::mem::replace(&mut reached[point], true) {
                pending.extend(self.successors(point)?);
            }
        }
        self.points.iter().zip(reached).try_for_each(|(point, is_reached)| match point {
            Point::Step { label, .. } if !is_reached => Err(label.error("is never reached")),
            _ => Ok(()),
        })
    }

    /// The names that each point writes. A pipelined result lands in a later step, so the way there
    /// must be straight.
    fn landings(&self, arrivals: &[Vec<usize>]) -> Outcome<Vec<Vec<String>>> {
        let mut landings = vec![Vec::new(); self.points.len()];
        for (issue, point) in self.points.iter().enumerate() {
            for action in point.actions() {
                let Action::Transfer { target, value, clocks } = action else { continue };
                let landing = issue + clocks.saturating_sub(1);
                let is_straight = |to: usize| {
                    matches!(self.points.get(to), Some(Point::Step { .. }))
                        && to != self.start
                        && arrivals[to] == [to - 1]
                        && self.successors(to - 1).is_ok_and(|all| all == [to])
                };
                if !(issue + 1..=landing).all(is_straight) {
                    let what = "a pipelined operator whose steps do not follow in a straight line";
                    return Err(Diagnostic::unsupported(value.span, what));
                }
                landings[landing].extend(target.name().map(|name| name.text.clone()));
            }
        }
        Ok(landings)
    }
}

fn needs_unit(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Operation(operator, _) => {
            ["+", "-", "*", "<", "<=", ">", ">="].contains(operator)
        }
        ExprKind::Name(name, operands) => name.text == "abs" && !operands.is_empty(),
        _ => false,
    }
}
