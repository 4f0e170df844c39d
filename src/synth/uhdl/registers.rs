//! Register allocation: variables that are never live together share a register.

use super::Outcome;
use super::ast::Role;
use super::steps::{Compiler, Slot};
use crate::gates::logic::{Gates, Lit};
use crate::synth::logic::resized;

/// For each state, whether the slot's value is still wanted after it.
type Alive = Vec<bool>;

struct Register {
    name: Option<String>,
    slots: Vec<usize>,
}

impl Slot<'_> {
    fn is_shareable(&self) -> bool {
        self.variable.role == Role::Terminal && self.variable.is_clocked == Some(true)
    }
}

impl Compiler<'_> {
    pub fn build_storage(&mut self, shares: bool) -> Outcome<()> {
        let alive: Vec<Alive> = self.slots.iter().map(|slot| self.alive(slot)).collect();
        let mut registers = self.given_registers(&alive)?;
        for (number, slot) in self.slots.iter().enumerate() {
            self.datapath.span = slot.variable.name.span;
            let is_placed = registers.iter().any(|register| register.slots.contains(&number));
            match slot.variable.is_clocked {
                None if slot.variable.role == Role::Input || is_placed => {}
                None if slot.read_in.is_empty() && slot.variable.role != Role::Output => {}
                None => return Err(slot.variable.name.error("is never given a value")),
                Some(false) => {
                    let legs = slot.writes.iter().map(|it| (it.guard.active, it.value.clone()));
                    let mut legs: Vec<_> = legs.collect();
                    let driven = self.datapath.logic.any(legs.iter().map(|it| it.0));
                    legs.push((!driven, vec![Lit::FALSE; slot.bits.len()]));
                    let value = self.datapath.select(&slot.variable.name.text, legs);
                    self.datapath.connect(&slot.bits, &value);
                }
                Some(true) if is_placed => {}
                Some(true) => {
                    let may_share = shares && slot.bits.len() > 1;
                    let fits = |&other: &usize| {
                        self.slots[other].bits.len() == slot.bits.len()
                            && self.are_apart([number, other], &alive)
                    };
                    match registers.iter_mut().find(|it| may_share && it.slots.iter().all(fits)) {
                        Some(register) => register.slots.push(number),
                        None => registers.push(Register { name: None, slots: vec![number] }),
                    }
                }
            }
        }
        registers.iter().for_each(|register| self.build_register(register, &alive));
        Ok(())
    }

    fn alive(&self, slot: &Slot) -> Alive {
        let mut after = vec![!slot.is_shareable(); self.states.len()];
        let mut wanted_in = if slot.is_shareable() { slot.read_in.clone() } else { Vec::new() };
        while let Some(state) = wanted_in.pop() {
            for &(from, ..) in self.transitions.iter().filter(|it| it.2 == state) {
                if !std::mem::replace(&mut after[from], true) && !self.overwrites(slot, from) {
                    wanted_in.push(from);
                }
            }
        }
        after
    }

    fn overwrites(&self, slot: &Slot, state: usize) -> bool {
        slot.writes.iter().any(|it| it.state == state && it.guard.active == self.states[state])
    }

    fn are_apart(&self, [a, b]: [usize; 2], alive: &[Alive]) -> bool {
        [(a, b), (b, a)].into_iter().all(|(written, other)| {
            let is_busy = |state: usize| {
                alive[other][state] || self.slots[other].writes.iter().any(|it| it.state == state)
            };
            self.slots[written].is_shareable()
                && !self.slots[written].writes.iter().any(|it| is_busy(it.state))
        })
    }

    fn given_registers(&self, alive: &[Alive]) -> Outcome<Vec<Register>> {
        let mut registers: Vec<Register> = Vec::new();
        for (name, held) in self.diagram.iter().flat_map(|diagram| &diagram.registers) {
            let mut slots: Vec<usize> = Vec::new();
            for name in held {
                let variable = self.variables.get(name)?;
                let slot = variable.words.start;
                if variable.is_clocked != Some(true) || variable.role == Role::Memory {
                    return Err(name.error("is not a register"));
                } else if registers
                    .iter()
                    .flat_map(|it| &it.slots)
                    .chain(&slots)
                    .any(|&it| it == slot)
                {
                    return Err(name.error("is held twice"));
                } else if let Some(&other) =
                    slots.iter().find(|&&it| !self.are_apart([slot, it], alive))
                {
                    let other = &self.slots[other].variable.name.text;
                    return Err(name.error(&format!("and `{other}` are needed at the same time")));
                }
                slots.push(slot);
            }
            registers.push(Register { name: Some(name.text.clone()), slots });
        }
        Ok(registers)
    }

    fn build_register(&mut self, register: &Register, alive: &[Alive]) {
        let slots = || register.slots.iter().map(|&slot| &self.slots[slot]);
        let (first, width) = (
            self.slots[register.slots[0]].variable,
            slots().map(|it| it.bits.len()).fold(0, usize::max),
        );
        let name = register.name.clone().unwrap_or_else(|| match first.role {
            Role::Memory => {
                format!("{}_{}", first.name.text, register.slots[0] - first.words.start)
            }
            _ => slots().map(|slot| slot.variable.name.text.as_str()).collect::<Vec<_>>().join("_"),
        });
        let writes = slots().flat_map(|slot| &slot.writes);
        let mut legs: Vec<_> =
            writes.map(|it| (it.guard.active, resized(&it.value, width, false))).collect();
        let must_hold = register.slots.iter().any(|&slot| {
            (0..self.states.len())
                .any(|state| alive[slot][state] && !self.overwrites(&self.slots[slot], state))
        });
        let datapath = &mut self.datapath;
        datapath.span = first.name.span;
        let held = datapath.wires(&name, first.name.span, width);
        if must_hold || legs.is_empty() {
            let written = datapath.logic.any(legs.iter().map(|leg| leg.0));
            legs.push((!written, held.clone()));
        }
        let next = datapath.select(&name, legs);
        let output = datapath.register(&name, next);
        datapath.connect(&held, &output);
        slots().for_each(|slot| datapath.connect(&slot.bits, &output));
    }
}
