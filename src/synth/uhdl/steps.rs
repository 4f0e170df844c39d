//! From steps to transfers between words and to the controller's transitions.

use super::Outcome;
use super::ast::{Action, Expr, ExprKind, Role, Specification};
use super::flow::{Flow, Point};
use super::variables::{Variable, Variables};
use crate::gates::logic::{Gates, Lit};
use crate::support::source::{Diagnostic, Span};
use crate::synth::datapath::diagram::Diagram;
use crate::synth::datapath::{Clock, Controller, Datapath, Form, Guard, Port, Sharing};
use crate::synth::logic::Word;

/// A port, a register, a wire, or one word of a memory.
pub(super) struct Slot<'a> {
    pub variable: &'a Variable,
    pub bits: Word,
    pub read_in: Vec<usize>,
    pub writes: Vec<Write>,
}

pub(super) struct Write {
    pub state: usize,
    pub guard: Guard,
    pub value: Word,
    span: Span,
}

pub(super) struct Compiler<'a> {
    pub datapath: Datapath,
    pub variables: &'a Variables,
    pub diagram: Option<&'a Diagram>,
    pub slots: Vec<Slot<'a>>,
    /// For each state, whether the machine is in it.
    pub states: Word,
    /// From a state, when, to a state.
    pub transitions: Vec<(usize, Lit, usize)>,
    pub state: usize,
    flow: &'a Flow<'a>,
    /// The point of each state.
    points: Vec<usize>,
    /// Pipelined results, each with the point where it lands and its target.
    in_flight: Vec<(usize, &'a Expr, Word)>,
    /// In this step: when it is left early, and for which point.
    departures: Vec<(Lit, usize)>,
    decisions: usize,
}

pub(super) fn compile(specification: &Specification, sharing: Sharing) -> Outcome<Datapath> {
    let flow = &Flow::new(&specification.body)?;
    let variables = &Variables::new(specification, flow)?;
    let mut datapath = Datapath::new(specification.name.text.clone());
    let span = specification.clock.span;
    let input = |datapath: &mut Datapath, name: String, default: Option<Vec<bool>>| {
        let bits = datapath.sources(&name, span, 1);
        datapath.ports.push(Port {
            name,
            is_input: true,
            form: Form::logic(1),
            bits: bits.clone(),
            default,
        });
        bits[0]
    };
    let clock = input(&mut datapath, specification.clock.text.clone(), None);
    datapath.clock = Some(Clock { net: datapath.net(clock), is_rising: true });
    let mut reset = "reset".to_string();
    while variables.0.contains_key(&reset) || reset == specification.clock.text {
        reset.insert_str(0, "control_");
    }
    let reset = input(&mut datapath, reset, Some(vec![false]));

    let is_state = |&it: &usize| !matches!(flow.points[it], Point::Test { takes_clock: false, .. });
    let points: Vec<usize> =
        (flow.start..flow.points.len()).chain(0..flow.start).filter(is_state).collect();
    let states = if points.len() > 1 {
        datapath.sources("state", span, points.len())
    } else {
        vec![Lit::TRUE]
    };
    let slots = declare(&mut datapath, variables);
    let (transitions, in_flight, departures) = Default::default();
    let mut compiler = Compiler {
        datapath,
        variables,
        diagram: sharing.diagram(),
        slots,
        states,
        transitions,
        state: 0,
        flow,
        points,
        in_flight,
        departures,
        decisions: 0,
    };
    (0..compiler.states.len()).try_for_each(|state| compiler.compile_state(state))?;
    compiler.build_storage(matches!(sharing, Sharing::Derived))?;

    let Compiler { mut datapath, states, transitions, .. } = compiler;
    let mut entered = vec![Word::new(); states.len()];
    transitions.into_iter().for_each(|(_, when, to)| entered[to].push(when));
    let next = entered.iter().map(|ways| datapath.logic.any(ways)).collect();
    let states: Vec<_> = states.iter().map(|&state| datapath.net(state)).collect();
    datapath.controller = (states.len() > 1).then_some(Controller { states, next, reset });
    Ok(datapath)
}

fn declare<'a>(datapath: &mut Datapath, variables: &'a Variables) -> Vec<Slot<'a>> {
    let mut slots = Vec::new();
    for variable in variables.0.values() {
        let (name, is_input) = (&variable.name, variable.role == Role::Input);
        for _ in variable.words.clone() {
            let make = if is_input { Datapath::sources } else { Datapath::wires };
            let bits = make(datapath, &name.text, name.span, variable.width);
            if is_input || variable.role == Role::Output {
                let (name, form) = (name.text.clone(), Form::logic(variable.width));
                datapath.ports.push(Port {
                    name,
                    is_input,
                    form,
                    bits: bits.clone(),
                    default: None,
                });
            }
            slots.push(Slot { variable, bits, read_in: Vec::new(), writes: Vec::new() });
        }
    }
    slots
}

impl<'a> Compiler<'a> {
    fn compile_state(&mut self, state: usize) -> Outcome<()> {
        let (point, active) = (self.points[state], self.states[state]);
        self.state = state;
        self.datapath.guard = Guard { branches: vec![(0, state)], active };
        let Point::Step { actions, next, .. } = self.flow.points[point] else {
            return self.go(point, active, true);
        };
        for (_, target, value) in
            self.in_flight.extract_if(.., |it| it.0 == point).collect::<Vec<_>>()
        {
            self.write(target, value)?;
        }
        actions.iter().try_for_each(|action| self.action(action))?;
        let mut remaining = active;
        for (when, to) in std::mem::take(&mut self.departures) {
            let taken = self.datapath.logic.and(remaining, when);
            remaining = self.datapath.logic.and(remaining, !when);
            self.go(to, taken, false)?;
        }
        self.go(next, remaining, false)
    }

    /// Notes the transitions to a point, through its test if that is made in this state.
    fn go(&mut self, point: usize, when: Lit, is_here: bool) -> Outcome<()> {
        match self.flow.points[point] {
            _ if when == Lit::FALSE => {}
            Point::Test { condition, exit, takes_clock } if is_here || !takes_clock => {
                let holds = self.condition(condition)?;
                for (to, side) in [(point + 1, holds), (exit, !holds)] {
                    let when = self.datapath.logic.and(when, side);
                    self.go(to, when, false)?;
                }
            }
            _ => {
                let to = self.points.iter().position(|&it| it == point);
                self.transitions.extend(to.map(|to| (self.state, when, to)));
            }
        }
        Ok(())
    }

    fn action(&mut self, action: &'a Action) -> Outcome<()> {
        let (point, active) = (self.points[self.state], self.datapath.guard.active);
        let is_conditional = self.datapath.guard.branches.len() > 1;
        match action {
            Action::Transfer { value, clocks: 2.., .. } if is_conditional => {
                return Err(Diagnostic::unsupported(value.span, "a pipelined operator under `if`"));
            }
            Action::Transfer { target, value, clocks } => {
                let value =
                    self.pipelined(value, self.variables.width_of(target)?, (*clocks).max(1))?;
                match clocks {
                    0 | 1 => self.write(target, value)?,
                    _ => self.in_flight.push((point + clocks - 1, target, value)),
                }
            }
            Action::Stop(condition) => {
                let holds = self.condition(condition)?;
                // Waiting comes before any `goto`.
                self.departures.insert(0, (self.datapath.logic.and(active, !holds), point));
            }
            Action::Goto(label) => self.departures.push((active, self.flow.step(label)?)),
            Action::If(condition, then, otherwise) => {
                let holds = self.condition(condition)?;
                self.decisions += 1;
                let decision = self.decisions;
                for (arm, (actions, taken)) in
                    [(then, holds), (otherwise, !holds)].into_iter().enumerate()
                {
                    let outer = self.datapath.enter(decision, arm, taken);
                    actions.iter().try_for_each(|action| self.action(action))?;
                    self.datapath.guard = outer;
                }
            }
            Action::Call(_) => unreachable!("calls have been expanded"),
        }
        Ok(())
    }

    fn write(&mut self, target: &Expr, value: Word) -> Outcome<()> {
        let part = || Diagnostic::unsupported(target.span, "a transfer to part of a register");
        let ExprKind::Name(name, indices) = &target.kind else { return Err(part()) };
        let variable = self.variables.get(name)?;
        let selects = match (variable.role, &indices[..]) {
            (Role::Memory, [index]) => self.decode(index, variable.words.len())?,
            (Role::Memory, _) => return Err(name.error("takes one index")),
            (_, []) => vec![Lit::TRUE],
            _ => return Err(part()),
        };
        for (word, select) in variable.words.clone().zip(selects).filter(|it| it.1 != Lit::FALSE) {
            let mut guard = self.datapath.guard.clone();
            guard.active = self.datapath.logic.and(guard.active, select);
            let writes = &mut self.slots[word].writes;
            if let Some(other) = writes.iter().find(|it| !it.guard.excludes(&guard)) {
                return Err(name
                    .error("can get two values in one step")
                    .label(other.span, "the other"));
            }
            writes.push(Write {
                state: self.state,
                guard,
                value: value.clone(),
                span: target.span,
            });
        }
        Ok(())
    }
}
