//! Binding: puts each operation on a functional unit, with multiplexers where operations share one.
//! Two can share if their guards never hold together.
//!
//! Invariant: sharing never closes a loop through logic, not even one that no step would use.

use rustc_hash::FxHashSet;

use super::diagram::Diagram;
use super::operations::Operation;
use super::{Datapath, Driver, Kind, Opcode, Sharing, WIDEST, WIDEST_PRODUCT};
use crate::gates::logic::{Gates, Lit};
use crate::support::source::Diagnostic;
use crate::synth::logic::{Node, Word, constant_word, inverted, resized};

/// Below this width the multiplexers and their control cost more than a second adder.
const NARROWEST_SHARED: usize = 4;

struct Unit {
    name: String,
    kind: Kind,
    opcodes: Vec<Opcode>,
    /// Each operation, and whether its first two operands change places.
    members: Vec<(usize, bool)>,
}

struct Binder<'a> {
    datapath: &'a Datapath,
    diagram: Option<&'a Diagram>,
    units: Vec<Unit>,
    unit_of: Vec<Option<usize>>,
}

pub(super) fn bind(datapath: &mut Datapath, sharing: Sharing) -> Result<(), Diagnostic> {
    let diagram = sharing.diagram();
    let unit_of = vec![None; datapath.operations.len()];
    let mut binder = Binder { datapath, diagram, units: Vec::new(), unit_of };
    binder.take_given_units()?;
    let ports = datapath.ports.iter().flat_map(|port| &port.bits);
    let next = datapath.controller.iter().flat_map(|controller| &controller.next);
    let mut live: Vec<_> =
        binder.feeding(ports.chain(next).copied().collect(), true).into_iter().collect();
    live.sort_unstable();
    for number in live {
        binder.place(number, !matches!(sharing, Sharing::None))?;
    }
    binder.units.into_iter().filter(|it| !it.members.is_empty()).for_each(|it| build(datapath, it));
    Ok(())
}

fn kind_for(opcodes: &[Opcode]) -> Kind {
    use Opcode::*;
    match opcodes {
        _ if opcodes.contains(&Multiply) => Kind::Multiplier { stages: 1 },
        _ if opcodes.contains(&Sum) => Kind::Sum,
        [Compare] => Kind::Comparator,
        _ if opcodes.iter().all(|it| matches!(it, Increment | Decrement | Negate)) => {
            Kind::Incrementer
        }
        _ => Kind::Adder,
    }
}

impl Binder<'_> {
    fn take_given_units(&mut self) -> Result<(), Diagnostic> {
        for unit in self.diagram.iter().flat_map(|diagram| &diagram.units) {
            let is_known = |name: &str| {
                self.diagram.is_some_and(|it| it.has(name))
                    || self.datapath.labels.iter().any(|label| label.0 == name)
            };
            if let Some(unknown) = unit.inputs.iter().flatten().find(|it| !is_known(&it.text)) {
                return Err(unknown.error("is no block, port or variable of this design"));
            }
            let (name, opcodes) = (unit.name.text.clone(), unit.opcodes.clone());
            self.units.push(Unit { name, kind: kind_for(&opcodes), opcodes, members: Vec::new() });
        }
        Ok(())
    }

    /// What a shared unit's result would depend on, for one of its operations.
    fn needs(&self, number: usize) -> impl Iterator<Item = Lit> {
        let operation = &self.datapath.operations[number];
        let guards = operation.guards.iter().map(|guard| guard.active);
        operation.operands.iter().flatten().copied().chain(guards)
    }

    /// The operations that these bits depend on: in this clock cycle, or else in any.
    fn feeding(&self, mut pending: Word, ever: bool) -> FxHashSet<usize> {
        let datapath = self.datapath;
        let (mut nodes, mut blocks, mut found) =
            <(FxHashSet<_>, FxHashSet<_>, FxHashSet<_>)>::default();
        while let Some(bit) = pending.pop() {
            let node = datapath.logic.node(bit);
            let Node::Input(net) = node else {
                pending.extend(node.operands().iter().filter(|it| nodes.insert(it.node())));
                continue;
            };
            match datapath.drivers[net as usize].0 {
                Driver::Same(source) if nodes.insert(source.node()) => pending.push(source),
                Driver::Block { block, .. } if blocks.insert(block) => {
                    let block = &datapath.blocks[block];
                    if ever || !matches!(block.kind, Kind::Register { .. }) {
                        pending.extend(block.inputs.iter().flatten());
                    }
                }
                Driver::Operation(number) if ever || datapath.operations[number].stages == 1 => {
                    let unit = self.unit_of[number].iter().flat_map(|&it| &self.units[it].members);
                    for member in unit.map(|it| it.0).chain([number]).filter(|&it| found.insert(it))
                    {
                        pending.extend(self.needs(member));
                    }
                }
                _ => {}
            }
        }
        found
    }

    fn can_do(&self, unit: &Unit, operation: &Operation) -> bool {
        let has = |opcode| unit.opcodes.contains(&opcode);
        has(operation.opcode)
            || self.diagram.is_some()
                && match operation.opcode {
                    Opcode::Increment => has(Opcode::Add),
                    Opcode::Decrement | Opcode::Negate => has(Opcode::Subtract),
                    _ => false,
                }
    }

    fn is_free(&self, unit: &Unit, number: usize) -> bool {
        let (operations, members) = (&self.datapath.operations, unit.members.iter().map(|it| it.0));
        let own = &operations[number];
        let is_apart = members.clone().map(|it| &operations[it]).all(|other| {
            let mut guards = own.guards.iter();
            other.stages == own.stages && guards.all(|a| other.guards.iter().all(|b| a.excludes(b)))
        });
        is_apart && {
            let group: Vec<usize> = members.chain([number]).collect();
            let fed_by = self.feeding(group.iter().flat_map(|&it| self.needs(it)).collect(), false);
            group.len() == 1 || !group.iter().any(|member| fed_by.contains(member))
        }
    }

    /// Whether the diagram has a connection for everything that these operands are made from.
    fn is_wired(&self, unit: usize, operands: &[Word]) -> bool {
        let Some(diagram) = self.diagram else { return true };
        let datapath = self.datapath;
        diagram.units[unit].inputs.iter().zip(operands).all(|(sources, operand)| {
            let used = datapath.logic.cone(operand.iter().copied());
            datapath.logic.nodes().zip(used).all(|(node, is_used)| {
                let (Node::Input(net), true) = (node, is_used) else { return true };
                let name = match datapath.drivers[net as usize] {
                    (Driver::Operation(it), _) if let Some(unit) = self.unit_of[it] => {
                        &self.units[unit].name
                    }
                    (_, label) => &datapath.labels[label].0,
                };
                sources.iter().any(|source| diagram.carries(&source.text, name))
            })
        })
    }

    fn operands(&self, (number, is_swapped): (usize, bool)) -> Vec<Word> {
        let mut operands = self.datapath.operations[number].operands.clone();
        operands.swap(0, usize::from(is_swapped));
        operands
    }

    /// How many of these operands already reach the unit's inputs.
    fn affinity(&self, unit: &Unit, operands: &[Word]) -> usize {
        let origins =
            |word: &Word| word.iter().map(|&it| self.datapath.origin(it)).collect::<Word>();
        let earlier: Vec<_> = unit.members.iter().map(|&member| self.operands(member)).collect();
        let is_there = |(input, word): &(usize, &Word)| {
            earlier.iter().any(|it| it.get(*input).is_some_and(|it| origins(it) == origins(word)))
        };
        operands.iter().enumerate().filter(is_there).count()
    }

    fn place(&mut self, number: usize, may_share: bool) -> Result<(), Diagnostic> {
        let operation = &self.datapath.operations[number];
        let (opcode, width) = (operation.opcode, operation.operands[0].len());
        let widest = if opcode == Opcode::Multiply { WIDEST_PRODUCT } else { WIDEST };
        if width > widest {
            let what = format!("`{}` on over {widest} bits", opcode.name());
            return Err(Diagnostic::unsupported(operation.span, &what));
        }
        let is_costly =
            width >= NARROWEST_SHARED && !matches!(opcode, Opcode::Increment | Opcode::Decrement);
        let mut offers = Vec::new();
        for (index, unit) in self.units.iter().enumerate() {
            if (self.diagram.is_some() || may_share && is_costly)
                && self.can_do(unit, operation)
                && self.is_free(unit, number)
            {
                let commutes = matches!(opcode, Opcode::Add | Opcode::Multiply);
                for is_swapped in [false, true].into_iter().filter(|&it| commutes || !it) {
                    let operands = self.operands((number, is_swapped));
                    let merit = (unit.opcodes.contains(&opcode), self.affinity(unit, &operands));
                    offers.extend(
                        self.is_wired(index, &operands).then_some((merit, index, is_swapped)),
                    );
                }
            }
        }
        let (unit, is_swapped) =
            match (offers.into_iter().rev().max_by_key(|it| it.0), self.diagram) {
                (Some((_, unit, is_swapped)), _) => (unit, is_swapped),
                (None, None) => (self.new_unit(opcode), false),
                (None, Some(diagram)) => {
                    let message =
                        format!("the block diagram has no unit left to {} here", opcode.name());
                    return Err(Diagnostic::error(operation.span, message)
                        .label(diagram.span, "the diagram")
                        .note(
                            "a unit does one operation in a step, on the sources that it lists",
                        ));
                }
            };
        self.units[unit].members.push((number, is_swapped));
        self.unit_of[number] = Some(unit);
        Ok(())
    }

    fn new_unit(&mut self, opcode: Opcode) -> usize {
        let (name, opcodes) = match opcode {
            Opcode::Add | Opcode::Subtract => ("alu", vec![Opcode::Add, Opcode::Subtract]),
            Opcode::Compare => ("comparator", vec![opcode]),
            Opcode::Increment => ("incrementer", vec![opcode]),
            Opcode::Decrement => ("decrementer", vec![opcode]),
            Opcode::Negate => ("complementer", vec![opcode]),
            Opcode::Multiply => ("multiplier", vec![opcode]),
            Opcode::Sum => ("array_adder", vec![opcode]),
        };
        let name = match self.units.iter().filter(|unit| unit.opcodes == opcodes).count() {
            0 => name.into(),
            earlier => format!("{name}{}", earlier + 1),
        };
        self.units.push(Unit { name, kind: kind_for(&opcodes), opcodes, members: Vec::new() });
        self.units.len() - 1
    }
}

/// What the inputs of a unit of this kind must be to do the operation.
fn inputs_for(
    datapath: &mut Datapath,
    kind: &Kind,
    opcode: Opcode,
    mut operands: Vec<Word>,
) -> Vec<Word> {
    let (a, width) = (operands[0].clone(), operands[0].len());
    let (a, b, subtracts) = match (opcode, kind) {
        (Opcode::Increment, Kind::Incrementer) => {
            return vec![a, vec![Lit::FALSE], vec![Lit::TRUE]];
        }
        (Opcode::Decrement, Kind::Incrementer) => {
            return vec![inverted(&a), vec![Lit::FALSE], vec![Lit::TRUE]];
        }
        (Opcode::Negate, Kind::Incrementer) => {
            return vec![a, operands[1].clone(), operands[1].clone()];
        }
        (Opcode::Sum, Kind::Multiplier { .. }) => {
            operands.insert(1, vec![Lit::TRUE]);
            return operands;
        }
        (Opcode::Multiply | Opcode::Sum, _) | (_, Kind::Comparator) => return operands,
        (Opcode::Increment | Opcode::Decrement, _) => {
            (a, constant_word(1, width), (opcode == Opcode::Decrement).into())
        }
        (Opcode::Negate, _) => (constant_word(0, width), a, operands[1][0]),
        // The borrow appears in one more bit.
        (Opcode::Compare, _) => {
            (resized(&a, width + 1, false), resized(&operands[1], width + 1, false), Lit::TRUE)
        }
        (Opcode::Add | Opcode::Subtract, _) => {
            (a, operands[1].clone(), (opcode != Opcode::Add).into())
        }
    };
    if *kind == Kind::Adder {
        return vec![a, b, vec![subtracts]];
    }
    let b = b.iter().map(|&bit| datapath.logic.xor(bit, subtracts)).collect();
    inputs_for(datapath, kind, Opcode::Sum, vec![a, b, vec![subtracts]])
}

fn build(datapath: &mut Datapath, Unit { name, mut kind, members, .. }: Unit) {
    let first = &datapath.operations[members[0].0];
    if let Kind::Multiplier { stages } = &mut kind {
        *stages = first.stages;
    }
    datapath.span = first.span;
    let mut uses = Vec::new();
    for &(number, is_swapped) in &members {
        let operation = &datapath.operations[number];
        let guards: Word = operation.guards.iter().map(|guard| guard.active).collect();
        let (opcode, mut operands) = (operation.opcode, operation.operands.clone());
        operands.swap(0, usize::from(is_swapped));
        uses.push((datapath.logic.any(&guards), inputs_for(datapath, &kind, opcode, operands)));
    }
    let width =
        uses.iter().map(|it| it.1[0].len()).max().expect("a unit is built for an operation");
    let input = |input: usize| {
        let is_control = matches!((&kind, input), (Kind::Adder, 2) | (Kind::Incrementer, 1..));
        let leg = |(active, words): &(Lit, Vec<Word>)| {
            let word = words.get(input).map_or(&[][..], Vec::as_slice);
            (*active, resized(word, if is_control { 1 } else { width }, false))
        };
        match uses.iter().map(leg).collect::<Vec<_>>() {
            mut legs if legs.len() == 1 => legs.swap_remove(0).1,
            legs => datapath.select(&format!("{name}_in{}", input + 1), legs),
        }
    };
    let inputs = (0..uses.iter().map(|it| it.1.len()).fold(0, usize::max)).map(input).collect();
    let width = if kind == Kind::Comparator { 1 } else { width };
    let result = datapath.block(&name, kind.clone(), inputs, width);
    for (number, _) in members {
        let operation = &datapath.operations[number];
        let value = match (operation.opcode, &kind) {
            (_, Kind::Comparator) => result.clone(),
            (Opcode::Compare, _) => vec![result[operation.operands[0].len()]],
            (Opcode::Decrement, Kind::Incrementer) => inverted(&result),
            _ => result.clone(),
        };
        datapath.connect(&operation.results.clone(), &value);
    }
}
