//! The library of functional blocks: the structures that each kind of block can have.

mod control;
mod registers;
mod trees;

use super::circuit::{Arc, Circuit, END, START};
use super::datapath::{Block, Clock, Kind, Structure};
use super::hierarchy::{Alternatives, Plan};
use super::logic::{Logic, Net, Nets, Network, Word, inverted};
use super::mapping::Matches;
use crate::gates::logic::adders::{self, Carries};
use crate::gates::logic::{Gates, Lit};
use crate::support::source::{Diagnostic, Span};
use registers::FlipFlop;
use trees::Tree;

/// The name of the block that stands for the world outside.
pub(crate) const PORTS: &str = "ports";

const ADDERS: [(&str, Carries); 7] = [
    ("ripple", Carries::Ripple),
    ("look-ahead-2", Carries::LookAhead(2)),
    ("look-ahead-4", Carries::LookAhead(4)),
    ("carry-select", Carries::Select),
    ("brent-kung", Carries::BrentKung),
    ("sklansky", Carries::Sklansky),
    ("kogge-stone", Carries::KoggeStone),
];

/// For incrementers and comparators, where the rest add nothing.
const COUNTERS: [(&str, Carries); 3] = [
    ("ripple", Carries::Ripple),
    ("look-ahead-4", Carries::LookAhead(4)),
    ("prefix", Carries::Sklansky),
];

struct Planner<'a> {
    matches: &'a Matches<'a>,
    nets: &'a mut Nets,
    clock: Option<Clock>,
    /// The place of the block that is being planned.
    span: Span,
}

/// One plan for each block, for the loose logic, and for the ports.
pub(crate) fn plans(structure: &mut Structure, matches: &Matches) -> Result<Vec<Plan>, Diagnostic> {
    let (nets, clock) = (&mut structure.nets, structure.clock);
    let mut planner = Planner { matches, nets, clock, span: Span::NONE };
    let mut plans = Vec::new();
    for block in &structure.blocks {
        planner.span = block.span;
        plans.push(Plan { name: block.name.clone(), alternatives: planner.block(block)? });
    }
    if let Some(controller) = &structure.controller {
        plans.push(Plan {
            name: "control".into(),
            alternatives: planner.control(&structure.loose, controller)?,
        });
    } else if !structure.loose.outputs.is_empty() {
        plans.push(cells("logic", structure.loose.clone()));
    }
    let arcs = structure.ports.iter().flat_map(|port| {
        port.bits.iter().filter(|bit| bit.constant().is_none()).map(|bit| match port.is_input {
            true => Arc { from: START, to: bit.net(), delay: 0 },
            false => Arc { from: bit.net(), to: END, delay: 0 },
        })
    });
    let mut outside = Circuit { arcs: arcs.collect(), ..Circuit::default() };
    outside.arcs.sort_by_key(|arc| (arc.to, arc.from));
    plans.push(Plan {
        name: PORTS.into(),
        alternatives: Alternatives::Cells(vec![("wires".into(), outside)]),
    });
    Ok(plans)
}

fn cells(name: &str, network: Network) -> Plan {
    Plan { name: name.into(), alternatives: Alternatives::Logic(network) }
}

/// One structure for each variant that gives different logic.
fn structures<Variant: Copy>(
    variants: &[(&str, Variant)],
    (inputs, outputs): (&[Word], &[Option<Net>]),
    build: impl Fn(&mut Logic, Variant, &[Word]) -> Word,
) -> Alternatives {
    let mut distinct: Vec<(&str, Network)> = Vec::new();
    for &(name, variant) in variants {
        let mut logic = Logic::default();
        let inputs: Vec<Word> = inputs.iter().map(|word| logic.import_word(word)).collect();
        let result = build(&mut logic, variant, &inputs);
        let outputs =
            outputs.iter().zip(result).filter_map(|(net, bit)| Some(((*net)?, bit))).collect();
        if !distinct
            .iter()
            .any(|(_, it)| it.outputs == outputs && it.logic.nodes().eq(logic.nodes()))
        {
            distinct.push((name, Network { logic, outputs }));
        }
    }
    let structure = |(name, network): (&str, Network)| (name.into(), vec![cells("cells", network)]);
    Alternatives::Structures(distinct.into_iter().map(structure).collect())
}

fn adder(a: &[Lit], b: &[Lit], carry: Lit, outputs: &[Option<Net>]) -> Alternatives {
    structures(&ADDERS, (&[a.into(), b.into(), vec![carry]], outputs), |logic, carries, it| {
        adders::add(logic, carries, [&it[0], &it[1]], it[2][0])
    })
}

#[derive(Clone, Copy)]
enum MuxStructure {
    AndOr,
    OrAnd,
    Tree,
}

fn select(logic: &mut Logic, structure: MuxStructure, selects: &[Lit], data: &[Lit]) -> Lit {
    match structure {
        MuxStructure::AndOr => {
            let terms: Word = selects.iter().zip(data).map(|(&a, &b)| logic.and(a, b)).collect();
            logic.any(&terms)
        }
        MuxStructure::OrAnd => !select(logic, MuxStructure::AndOr, selects, &inverted(data)),
        MuxStructure::Tree if data.len() == 1 => data[0],
        MuxStructure::Tree => {
            let half = data.len() / 2;
            let first = select(logic, structure, &selects[..half], &data[..half]);
            let second = select(logic, structure, &selects[half..], &data[half..]);
            let is_first = logic.any(&selects[..half]);
            logic.mux(is_first, first, second)
        }
    }
}

impl Planner<'_> {
    fn block(&mut self, block: &Block) -> Result<Alternatives, Diagnostic> {
        let (inputs, outputs) = (&block.inputs[..], &block.outputs[..]);
        Ok(match &block.kind {
            Kind::Adder => match inputs[2][0].constant() {
                Some(false) => adder(&inputs[0], &inputs[1], Lit::FALSE, outputs),
                Some(true) => adder(&inputs[0], &inverted(&inputs[1]), Lit::TRUE, outputs),
                None => self.add_subtract(&inputs[0], &inputs[1], inputs[2][0], outputs),
            },
            Kind::Incrementer => structures(&COUNTERS, (inputs, outputs), |logic, carries, it| {
                let a: Word = it[0].iter().map(|&bit| logic.xor(bit, it[1][0])).collect();
                adders::add(logic, carries, [&a, &vec![Lit::FALSE; a.len()]], it[2][0])
            }),
            Kind::Comparator => structures(&COUNTERS, (inputs, outputs), |logic, carries, it| {
                vec![adders::less(logic, carries, [&it[0], &it[1]])]
            }),
            Kind::Multiplexer => {
                let variants = [
                    ("and-or", MuxStructure::AndOr),
                    ("or-and", MuxStructure::OrAnd),
                    ("tree", MuxStructure::Tree),
                ];
                structures(&variants, (inputs, outputs), |logic, structure, it| {
                    let column =
                        |place: usize| it[1..].iter().map(|word| word[place]).collect::<Word>();
                    (0..outputs.len())
                        .map(|place| select(logic, structure, &it[0], &column(place)))
                        .collect()
                })
            }
            Kind::Multiplier { stages } => self.carry_save(inputs, true, *stages, outputs)?,
            Kind::Sum => {
                let is_carry = |word: &&Word| word[1..].iter().all(|&bit| bit == Lit::FALSE);
                match inputs.iter().partition::<Vec<_>, _>(is_carry) {
                    (carry, rest) if carry.len() == 1 && rest.len() == 2 => {
                        adder(rest[0], rest[1], carry[0][0], outputs)
                    }
                    _ => self.carry_save(inputs, false, 1, outputs)?,
                }
            }
            Kind::Register { initial, reset_to, .. } => {
                let flip_flop = |place: usize| {
                    let reset =
                        Some((inputs[1][place], reset_to[place])).filter(|it| it.0 != Lit::FALSE);
                    Some(FlipFlop {
                        next: inputs[0][place],
                        output: outputs[place]?,
                        initial: initial[place],
                        reset,
                    })
                };
                self.flip_flops(&(0..outputs.len()).filter_map(flip_flop).collect::<Vec<_>>())?
            }
        })
    }

    fn add_subtract(
        &mut self,
        a: &[Lit],
        b: &[Lit],
        subtracts: Lit,
        outputs: &[Option<Net>],
    ) -> Alternatives {
        let mut xor = Network::default();
        let mut flipped = |&bit: &Lit| {
            let (bit, subtracts) = (xor.logic.import(bit), xor.logic.import(subtracts));
            let result = xor.logic.xor(bit, subtracts);
            xor.export(result, self.nets)
        };
        let b: Word = b.iter().map(&mut flipped).collect();
        let adder = Plan { name: "adder".into(), alternatives: adder(a, &b, subtracts, outputs) };
        Alternatives::Structures(vec![("xor-adder".into(), vec![cells("xor", xor), adder])])
    }

    /// A tree of full adders, then an adder. With more than one stage there are registers after the
    /// adder, and the first of them may cut between the two instead.
    fn carry_save(
        &mut self,
        inputs: &[Word],
        has_factors: bool,
        stages: usize,
        outputs: &[Option<Net>],
    ) -> Result<Alternatives, Diagnostic> {
        let mut structures = Vec::new();
        for (name, tree) in Tree::ALL {
            for is_cut in [false, true].into_iter().filter(|&is_cut| stages > 1 || !is_cut) {
                let mut network = Network::default();
                let inputs: Vec<Word> =
                    inputs.iter().map(|it| network.logic.import_word(it)).collect();
                let rows = trees::reduce(&mut network.logic, tree, &inputs, has_factors);
                let mut rows: Word =
                    rows.concat().iter().map(|&it| network.export(it, self.nets)).collect();
                let mut parts = vec![cells("tree", network)];
                if is_cut {
                    let held: Vec<_> = rows
                        .iter()
                        .map(|it| it.constant().is_none().then(|| self.nets.fresh()))
                        .collect();
                    parts.push(self.stage("cut".into(), &rows, &held)?);
                    rows.iter_mut()
                        .zip(held)
                        .for_each(|(bit, net)| *bit = net.map_or(*bit, Lit::of_net));
                }
                let (mut later, mut sum) = (Vec::new(), outputs.to_vec());
                for rank in (1 + usize::from(is_cut)..stages).rev() {
                    let earlier: Vec<_> =
                        sum.iter().map(|net| net.map(|_| self.nets.fresh())).collect();
                    let next: Word =
                        earlier.iter().map(|net| net.map_or(Lit::FALSE, Lit::of_net)).collect();
                    later.insert(0, self.stage(format!("stage{rank}"), &next, &sum)?);
                    sum = earlier;
                }
                let (a, b) = rows.split_at(outputs.len());
                parts.push(Plan {
                    name: "adder".into(),
                    alternatives: adder(a, b, Lit::FALSE, &sum),
                });
                parts.extend(later);
                structures.push((format!("{name}{}", if is_cut { "-cut" } else { "" }), parts));
            }
        }
        Ok(Alternatives::Structures(structures))
    }

    fn stage(
        &self,
        name: String,
        next: &[Lit],
        outputs: &[Option<Net>],
    ) -> Result<Plan, Diagnostic> {
        let flip_flops = next.iter().zip(outputs).filter_map(|(&next, &output)| {
            Some(FlipFlop { next, output: output?, initial: false, reset: None })
        });
        Ok(Plan { name, alternatives: self.flip_flops(&flip_flops.collect::<Vec<_>>())? })
    }
}
