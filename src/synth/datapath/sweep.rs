//! Dead-logic removal: walks back from the outputs, bit by bit, and keeps their cone of influence.
//! On the way it propagates constants through registers and multiplexers, and refuses loops.

use rustc_hash::FxHashSet;

use super::{Block, Clock, Controller, Datapath, Driver, Kind, Port, merge_legs};
use crate::gates::logic::{Gates, Lit};
use crate::support::source::Diagnostic;
use crate::synth::logic::{Logic, Net, Nets, Network, Node, Word};

/// The blocks of the chip. The bits of ports and blocks are nets; the controller's belong to
/// `loose`.
pub(crate) struct Structure {
    pub name: String,
    pub generics: Vec<[String; 3]>,
    pub ports: Vec<Port>,
    pub clock: Option<Clock>,
    pub blocks: Vec<Block>,
    pub loose: Network,
    pub controller: Option<Controller>,
    pub nets: Nets,
}

struct Sweep<'a> {
    datapath: &'a Datapath,
    logic: Logic,
    /// By node of the datapath's logic.
    copies: Vec<Option<Lit>>,
    /// The nets whose drivers are being followed.
    entered: FxHashSet<Net>,
    read: FxHashSet<Net>,
    /// Inputs of flip-flops that are still to be followed.
    later: Word,
}

pub(super) fn structure(mut datapath: Datapath) -> Result<Structure, Diagnostic> {
    let (mut ports, mut controller) =
        (std::mem::take(&mut datapath.ports), datapath.controller.take());
    let copies = vec![None; datapath.logic.nodes().len()];
    let (logic, entered, read, later) = Default::default();
    let mut sweep = Sweep { datapath: &datapath, logic, copies, entered, read, later };
    let control = controller.iter_mut().flat_map(|it| it.next.iter_mut().chain([&mut it.reset]));
    for bit in ports.iter_mut().flat_map(|port| &mut port.bits).chain(control) {
        *bit = sweep.copy(*bit)?;
    }
    while let Some(bit) = sweep.later.pop() {
        sweep.copy(bit)?;
    }
    let mut blocks: Vec<Block> = datapath.blocks.iter().filter_map(|it| sweep.kept(it)).collect();
    let mut names: FxHashSet<String> =
        ["control", "logic", "ports"].map(String::from).into_iter().collect();
    for block in &mut blocks {
        let numbered = (2..).map(|number| format!("{}_{number}", block.name));
        let free =
            [block.name.clone()].into_iter().chain(numbered).find(|it| names.insert(it.clone()));
        block.name = free.expect("the numbers do not run out");
    }

    let mut loose = Network { logic: sweep.logic, outputs: Vec::new() };
    let mut nets = Nets { last: datapath.drivers.len() as Net };
    let states: FxHashSet<Net> = controller.iter().flat_map(|it| it.states.clone()).collect();
    let mut exported = rustc_hash::FxHashMap::default();
    let outputs = ports.iter_mut().flat_map(|port| &mut port.bits).map(|bit| (bit, false));
    let inputs =
        blocks.iter_mut().flat_map(|it| it.inputs.iter_mut().flatten()).map(|bit| (bit, true));
    for (bit, can_invert) in outputs.chain(inputs) {
        let direct = loose.logic.as_net(*bit).filter(|net| {
            !states.contains(&net.net()) && (can_invert || !net.is_inverted() || *net == Lit::TRUE)
        });
        let opposite = exported.get(&!*bit).filter(|_| can_invert).map(|&net| !Lit::of_net(net));
        *bit = direct.or(opposite).unwrap_or_else(|| {
            Lit::of_net(*exported.entry(*bit).or_insert_with(|| {
                loose.outputs.push((nets.fresh(), *bit));
                nets.last
            }))
        });
    }
    let Datapath { name, generics, clock, .. } = datapath;
    Ok(Structure { name, generics, ports, clock, blocks, loose, controller, nets })
}

impl Sweep<'_> {
    fn copy(&mut self, bit: Lit) -> Result<Lit, Diagnostic> {
        let copy = match (self.copies[bit.node()], self.datapath.logic.node(bit)) {
            (Some(known), _) => known,
            (_, Node::Input(net)) => self.follow(net)?,
            (_, Node::And([a, b])) => match self.copy(a)? {
                Lit::FALSE => Lit::FALSE,
                a => {
                    let b = self.copy(b)?;
                    self.logic.and(a, b)
                }
            },
            _ => Lit::FALSE,
        };
        self.copies[bit.node()] = Some(copy);
        Ok(copy ^ bit.is_inverted())
    }

    fn follow(&mut self, net: Net) -> Result<Lit, Diagnostic> {
        let datapath = self.datapath;
        let (driver, label) = datapath.drivers[net as usize];
        let (name, span) = &datapath.labels[label];
        if !self.entered.insert(net) {
            let what =
                format!("a latch or a loop: `{name}` depends on itself with no clock edge between");
            return Err(Diagnostic::unsupported(*span, &what));
        }
        let same = match driver {
            Driver::Same(source) => Some(self.copy(source)?),
            Driver::Block { block, place } => self.follow_block(&datapath.blocks[block], place)?,
            Driver::Outside => None,
            _ => return Err(Diagnostic::error(*span, format!("nothing drives `{name}`"))),
        };
        self.read.extend(same.is_none().then_some(net));
        Ok(same.unwrap_or_else(|| self.logic.import(Lit::of_net(net))))
    }

    /// Copies the inputs of one output. Gives the bit that it always equals, if there is one.
    fn follow_block(&mut self, block: &Block, place: usize) -> Result<Option<Lit>, Diagnostic> {
        let upto = block.inputs.iter().flat_map(|word| word.iter().take(place + 1)).copied();
        let needed: Word = match &block.kind {
            Kind::Register { initial, reset_to, .. } => {
                let (next, reset) = (block.inputs[0][place], block.inputs[1][place]);
                let start = Lit::from(initial[place]);
                let next_is_start = self.datapath.origin(next) == start;
                if next_is_start && (reset == Lit::FALSE || reset_to[place] == initial[place]) {
                    return Ok(Some(start));
                }
                self.later.extend([next, reset]);
                Word::new()
            }
            Kind::Multiplier { stages: 2.. } => {
                self.later.extend(upto);
                Word::new()
            }
            Kind::Multiplexer => {
                let data = block.inputs[1..].iter().map(|word| self.copy(word[place]));
                let data = data.collect::<Result<Word, _>>()?;
                if data.iter().all(|&bit| bit == data[0]) {
                    return Ok(Some(data[0]));
                }
                block.inputs[0].clone()
            }
            Kind::Comparator => block.inputs.concat(),
            _ => upto.collect(),
        };
        needed.into_iter().try_for_each(|bit| self.copy(bit).map(drop))?;
        Ok(None)
    }

    /// The block with what is read of it, and zeros on the inputs that do not matter.
    fn kept(&mut self, block: &Block) -> Option<Block> {
        let mut outputs: Vec<_> =
            block.outputs.iter().map(|net| net.filter(|net| self.read.contains(net))).collect();
        let width = outputs.iter().rposition(Option::is_some)? + 1;
        let copy =
            |bit: &Lit| self.copies[bit.node()].map_or(Lit::FALSE, |it| it ^ bit.is_inverted());
        let mut inputs: Vec<Word> =
            block.inputs.iter().map(|it| it.iter().map(copy).collect()).collect();
        let clear_unread = |word: &mut Word| {
            word.iter_mut()
                .zip(&outputs)
                .filter(|it| it.1.is_none())
                .for_each(|it| *it.0 = Lit::FALSE);
        };
        match block.kind {
            Kind::Comparator => {}
            Kind::Register { .. } => inputs.iter_mut().for_each(clear_unread),
            Kind::Multiplexer => {
                inputs[1..].iter_mut().for_each(clear_unread);
                let legs = inputs[0].iter().copied().zip(inputs[1..].iter().cloned()).collect();
                let (selects, words): (Word, Vec<Word>) =
                    merge_legs(&mut self.logic, legs).into_iter().unzip();
                inputs = [selects].into_iter().chain(words).collect();
            }
            _ => {
                inputs.iter_mut().for_each(|word| word.truncate(width));
                outputs.truncate(width);
            }
        }
        Some(Block {
            name: block.name.clone(),
            kind: block.kind.clone(),
            inputs,
            outputs,
            span: block.span,
        })
    }
}
