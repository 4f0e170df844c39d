//! Signals as vectors of wires: their logic, their registers, their resets and their one clock.

use super::{Importer, Outcome};
use crate::gates::extract::words::{Drive, Term, TermId, Words};
use crate::gates::logic::{Gates, Lit};
use crate::support::source::Diagnostic;
use crate::synth::datapath::{Clock, Element, Form, Kind};

/// Wires whose names differ only in their last index.
#[derive(Clone)]
pub(super) struct Vector<'a> {
    name: &'a str,
    /// The index of the first wire; none for a single bit.
    lowest: Option<i64>,
    pub wires: Vec<usize>,
}

pub(super) fn vectors(words: &Words) -> Vec<Vector<'_>> {
    let split = |wire: usize| {
        let name = words.wires[wire].name.as_str();
        let indexed = name.strip_suffix(')').and_then(|it| it.rsplit_once('('));
        let indexed =
            indexed.and_then(|(name, index)| Some((name, Some(index.parse::<i64>().ok()?))));
        indexed.unwrap_or((name, None))
    };
    let all: Vec<usize> = (0..words.wires.len()).collect();
    let are_neighbours = |&a: &usize, &b: &usize| match (split(a), split(b)) {
        ((first, Some(a)), (second, Some(b))) => first == second && a.abs_diff(b) == 1,
        _ => false,
    };
    let vector = |wires: &[usize]| {
        let mut wires = wires.to_vec();
        wires.sort_by_key(|&wire| split(wire).1);
        let (name, lowest) = split(wires[0]);
        Vector { name, lowest, wires }
    };
    all.chunk_by(are_neighbours).map(vector).collect()
}

impl Importer<'_> {
    pub(super) fn wire(&mut self, wire: usize) -> Lit {
        let (number, known) = self.wires[wire];
        known.unwrap_or_else(|| {
            let Vector { name, wires, .. } = &self.vectors[number];
            for &each in wires {
                let declared = &self.words.wires[each];
                let bits = match declared.drive {
                    Drive::Input => self.datapath.sources(name, declared.span, 1),
                    _ => self.datapath.wires(name, declared.span, 1),
                };
                self.wires[each].1 = Some(bits[0]);
            }
            self.undriven.push(number);
            self.wire(wire)
        })
    }

    pub(super) fn drive(&mut self, number: usize) -> Outcome<()> {
        let (vector, words) = (self.vectors[number].clone(), self.words);
        self.datapath.span = words.wires[vector.wires[0]].span;
        self.datapath.check_size()?;
        let (mut wires, mut terms) = (Vec::new(), Vec::new());
        for &wire in &vector.wires {
            let bit = self.wire(wire);
            match words.wires[wire].drive {
                Drive::Logic(term) => {
                    wires.push(bit);
                    terms.push(term);
                }
                // This is refused as a loop, if an output turns out to depend on it.
                Drive::Latch => self.datapath.connect(&[bit], &[bit]),
                Drive::Input | Drive::Register { .. } => {}
            }
        }
        let values = self.word(vector.name, &terms)?;
        self.datapath.connect(&wires, &values);
        self.register(&vector)
    }

    fn register(&mut self, vector: &Vector) -> Outcome<()> {
        let width = vector.wires.len();
        let (mut places, mut terms) = (Vec::new(), Vec::new());
        let (mut resets, mut reset_to) = (vec![Lit::FALSE; width], vec![false; width]);
        for (place, &wire) in vector.wires.iter().enumerate() {
            let Drive::Register { next, idle, clock, is_rising } = self.words.wires[wire].drive
            else {
                continue;
            };
            let clock = self.bit(clock)?;
            self.clocks.push((clock, is_rising, wire));
            (resets[place], reset_to[place]) = match (
                !self.between_edges(idle, wire, Lit::TRUE)?,
                self.between_edges(idle, wire, Lit::FALSE)?,
            ) {
                (clear, Lit::FALSE) => (clear, false),
                (Lit::FALSE, preset) => (preset, true),
                _ => {
                    let what =
                        "a register that is loaded, or both set and cleared, with no clock edge";
                    return Err(Diagnostic::unsupported(self.words.wires[wire].span, what));
                }
            };
            places.push(place);
            terms.push(self.outside_reset(next, idle));
        }
        if places.is_empty() {
            return Ok(());
        }
        let mut next = vec![Lit::FALSE; width];
        places
            .iter()
            .zip(self.word(vector.name, &terms)?)
            .for_each(|(&place, bit)| next[place] = bit);
        let initial = vector.wires.iter().map(|&wire| self.words.wires[wire].initial).collect();
        let form = vector.lowest.map_or(Form::logic(1), |lowest| {
            let (type_name, right) = ("std_logic_vector".into(), lowest.max(0));
            Form::Vector {
                type_name,
                element: Element::Logic,
                left: right + width as i64 - 1,
                right,
                ascending: false,
            }
        });
        let kind = Kind::Register { initial, reset_to, form };
        let outputs = self.datapath.block(vector.name, kind, vec![next, resets], width);
        for place in places {
            let wire = self.wire(vector.wires[place]);
            self.datapath.connect(&[wire], &[outputs[place]]);
        }
        Ok(())
    }

    /// What a flip-flop that holds `state` shows between edges.
    fn between_edges(&mut self, idle: TermId, own: usize, state: Lit) -> Outcome<Lit> {
        match self.words.terms[idle] {
            Term::Wire(wire) if wire == own => Ok(state),
            Term::Mux { condition, yes, no } => {
                let (yes, no) =
                    (self.between_edges(yes, own, state)?, self.between_edges(no, own, state)?);
                let condition = self.bit(condition)?;
                Ok(self.datapath.logic.mux(condition, yes, no))
            }
            _ => self.bit(idle),
        }
    }

    /// The next value matters only while no asynchronous reset holds.
    fn outside_reset(&self, next: TermId, idle: TermId) -> TermId {
        let is_constant = |term: TermId| matches!(self.words.terms[term], Term::Constant(_));
        match self.words.terms[idle] {
            Term::Mux { condition, yes, no } if is_constant(yes) => {
                self.outside_reset(self.given(next, condition, false), no)
            }
            Term::Mux { condition, yes, no } if is_constant(no) => {
                self.outside_reset(self.given(next, condition, true), yes)
            }
            _ => next,
        }
    }

    pub(super) fn find_clock(&mut self) -> Outcome<()> {
        let datapath = &mut self.datapath;
        let inputs = datapath.ports.iter().filter(|port| port.is_input);
        let inputs: Vec<Lit> = inputs.flat_map(|port| port.bits.clone()).collect();
        for &(clock, is_rising, wire) in &self.clocks {
            let (origin, span) = (datapath.origin(clock), self.words.wires[wire].span);
            if !inputs.contains(&Lit::of(origin.node())) {
                return Err(Diagnostic::unsupported(
                    span,
                    "a clock that does not come straight from a port",
                ));
            }
            let clock =
                Clock { net: datapath.net(origin), is_rising: is_rising != origin.is_inverted() };
            if *datapath.clock.get_or_insert(clock) != clock {
                let error =
                    Diagnostic::unsupported(span, "a second clock, or a second edge of the clock");
                return Err(error.label(self.words.wires[self.clocks[0].2].span, "the first"));
            }
        }
        Ok(())
    }
}
