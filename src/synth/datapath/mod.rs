//! A design as its front end sees it: operations, multiplexers and registers, joined by loose logic.
//!
//! Every bit here belongs to the one graph of loose logic, whose inputs are nets. A net may be used
//! before it has a driver.

pub(crate) mod diagram;
mod operations;
mod share;
mod sweep;

pub(crate) use operations::{Guard, Opcode};
use rustc_hash::FxHashMap;
pub(crate) use sweep::Structure;

use super::logic::{Logic, Net, Node, Word};
use crate::gates::logic::{Gates, Lit};
use crate::support::source::{Diagnostic, Span};
use operations::Operation;

/// The widest operand. A multiplier's alternatives grow with the square of theirs.
pub(crate) const WIDEST: usize = 1024;
const WIDEST_PRODUCT: usize = 128;
/// How many nodes the loose logic may have.
const LARGEST: usize = 2_000_000;

pub(crate) struct Port {
    pub name: String,
    pub is_input: bool,
    pub form: Form,
    pub bits: Word,
    pub default: Option<Vec<bool>>,
}

/// How a port or a register is declared in VHDL.
#[derive(Clone, PartialEq)]
pub(crate) enum Form {
    Scalar(Element),
    /// The bit at `right` is the least significant.
    Vector {
        type_name: String,
        element: Element,
        left: i64,
        right: i64,
        ascending: bool,
    },
    Integer {
        low: i64,
        high: i64,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Element {
    Logic,
    Bit,
    Boolean,
}

impl Form {
    pub fn logic(width: usize) -> Form {
        let (type_name, element) = ("std_logic_vector".into(), Element::Logic);
        match width as i64 {
            1 => Form::Scalar(element),
            width => {
                Form::Vector { type_name, element, left: width - 1, right: 0, ascending: false }
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Clock {
    pub net: Net,
    pub is_rising: bool,
}

/// A state machine whose logic is part of the loose logic. It starts in its first state.
pub(crate) struct Controller {
    /// For each state, a net that is true in it.
    pub states: Vec<Net>,
    /// For each state, whether it comes next.
    pub next: Word,
    pub reset: Lit,
}

pub(crate) struct Block {
    pub name: String,
    pub kind: Kind,
    pub inputs: Vec<Word>,
    /// `None` where nothing reads the bit.
    pub outputs: Vec<Option<Net>>,
    pub span: Span,
}

/// Operands are as wide as the result, but for a comparator's.
#[derive(Clone, PartialEq)]
pub(crate) enum Kind {
    /// `a`, `b`, and one bit that makes it subtract.
    Adder,
    /// `a`, one bit that inverts it, and one that is then added.
    Incrementer,
    /// `a < b` without signs.
    Comparator,
    /// Two factors, then any addends. The result comes `stages - 1` clocks later.
    Multiplier {
        stages: usize,
    },
    Sum,
    /// The selects, then a word for each. One select at most is true; with none, any result will do.
    Multiplexer,
    /// The next value, and for each bit an asynchronous reset.
    Register {
        initial: Vec<bool>,
        reset_to: Vec<bool>,
        form: Form,
    },
}

#[derive(Clone, Copy)]
enum Driver {
    None,
    /// An input port or a state.
    Outside,
    Same(Lit),
    Operation(usize),
    Block {
        block: usize,
        place: usize,
    },
}

pub(crate) struct Datapath {
    pub name: String,
    /// The name, the type and the value of each generic that the netlist keeps for its users.
    pub generics: Vec<[String; 3]>,
    pub ports: Vec<Port>,
    pub clock: Option<Clock>,
    pub controller: Option<Controller>,
    pub logic: Logic,
    /// When, and where in the source, the operations that are now being added happen.
    pub guard: Guard,
    pub span: Span,
    /// By net, with the number of its label.
    drivers: Vec<(Driver, usize)>,
    labels: Vec<(String, Span)>,
    blocks: Vec<Block>,
    operations: Vec<Operation>,
    known: FxHashMap<(Opcode, usize, Vec<Word>), usize>,
}

impl Datapath {
    pub fn new(name: String) -> Datapath {
        Datapath {
            name,
            generics: Vec::new(),
            ports: Vec::new(),
            clock: None,
            controller: None,
            logic: Logic::default(),
            guard: Guard::always(),
            span: Span::NONE,
            drivers: vec![(Driver::None, 0)],
            labels: vec![(String::new(), Span::NONE)],
            blocks: Vec::new(),
            operations: Vec::new(),
            known: FxHashMap::default(),
        }
    }

    fn fresh(
        &mut self,
        label: (&str, Span),
        width: usize,
        driver: impl Fn(usize) -> Driver,
    ) -> Word {
        self.labels.push((label.0.into(), label.1));
        let net = |place| {
            self.drivers.push((driver(place), self.labels.len() - 1));
            self.logic.import(Lit::of_net(self.drivers.len() as Net - 1))
        };
        (0..width).map(net).collect()
    }

    /// Nets that `connect` will drive.
    pub fn wires(&mut self, name: &str, span: Span, width: usize) -> Word {
        self.fresh((name, span), width, |_| Driver::None)
    }

    /// Nets that a port or the controller drives.
    pub fn sources(&mut self, name: &str, span: Span, width: usize) -> Word {
        self.fresh((name, span), width, |_| Driver::Outside)
    }

    /// The net of a bit that `wires`, `sources` or a block gave.
    pub fn net(&self, bit: Lit) -> Net {
        self.logic.as_net(bit).map_or(0, Lit::net)
    }

    pub fn connect(&mut self, wires: &[Lit], values: &[Lit]) {
        for (&wire, &value) in wires.iter().zip(values) {
            let net = self.net(wire) as usize;
            self.drivers[net].0 = Driver::Same(value);
        }
    }

    /// Follows plain connections back as far as they go.
    pub fn origin(&self, mut bit: Lit) -> Lit {
        // They may form a ring, which is reported later.
        for _ in 0..self.drivers.len().min(10_000) {
            let Node::Input(net) = self.logic.node(bit) else { break };
            let Driver::Same(source) = self.drivers[net as usize].0 else { break };
            bit = source ^ bit.is_inverted();
        }
        bit
    }

    pub fn block(&mut self, name: &str, kind: Kind, inputs: Vec<Word>, width: usize) -> Word {
        let (block, span) = (self.blocks.len(), self.span);
        let word = self.fresh((name, span), width, |place| Driver::Block { block, place });
        let outputs = word.iter().map(|&bit| Some(self.net(bit))).collect();
        self.blocks.push(Block { name: name.into(), kind, inputs, outputs, span });
        word
    }

    /// Each leg is a select and a word; see `Kind::Multiplexer`.
    pub fn select(&mut self, name: &str, mut legs: Vec<(Lit, Word)>) -> Word {
        let width = legs.first().map_or(0, |leg| leg.1.len());
        legs.retain(|leg| leg.0 != Lit::FALSE);
        let legs = merge_legs(&mut self.logic, legs);
        if let [(_, only)] = &legs[..] {
            return only.clone();
        } else if width > 1 && !legs.is_empty() {
            let (selects, words): (Word, Vec<Word>) = legs.into_iter().unzip();
            let inputs = [selects].into_iter().chain(words).collect();
            return self.block(&format!("{name}_mux"), Kind::Multiplexer, inputs, width);
        }
        let bit = |place: usize| {
            let terms: Word = legs.iter().map(|leg| self.logic.and(leg.0, leg.1[place])).collect();
            self.logic.any(&terms)
        };
        (0..width).map(bit).collect()
    }

    /// A register with no reset that starts at zero.
    pub fn register(&mut self, name: &str, next: Word) -> Word {
        let (width, zeros) = (next.len(), vec![false; next.len()]);
        let form = Form::logic(width);
        let kind = Kind::Register { initial: zeros.clone(), reset_to: zeros, form };
        self.block(name, kind, vec![next, vec![Lit::FALSE; width]], width)
    }

    pub fn check_size(&self) -> Result<(), Diagnostic> {
        match self.logic.nodes().len() > LARGEST {
            true => Err(Diagnostic::unsupported(self.span, "logic of over two million nodes")),
            false => Ok(()),
        }
    }

    /// Puts the operations on units, and drops whatever no output depends on.
    pub fn finish(mut self, sharing: Sharing) -> Result<Structure, Diagnostic> {
        self.check_size()?;
        share::bind(&mut self, sharing)?;
        sweep::structure(self)
    }
}

/// Where the units come from.
#[derive(Clone, Copy)]
pub(crate) enum Sharing<'a> {
    /// Operations that never happen together share a unit.
    Derived,
    /// Each operation has its own.
    None,
    Given(&'a diagram::Diagram),
}

impl<'a> Sharing<'a> {
    pub fn diagram(self) -> Option<&'a diagram::Diagram> {
        if let Sharing::Given(diagram) = self { Some(diagram) } else { None }
    }
}

/// Joins the legs that have the same word.
fn merge_legs(logic: &mut Logic, legs: Vec<(Lit, Word)>) -> Vec<(Lit, Word)> {
    let mut selects: indexmap::IndexMap<Word, Word> = indexmap::IndexMap::new();
    legs.into_iter().for_each(|(select, word)| selects.entry(word).or_default().push(select));
    let mut legs: Vec<_> = selects.into_iter().map(|(word, any)| (logic.any(&any), word)).collect();
    if let [first, second] = &mut legs[..] {
        second.0 = !first.0;
    }
    legs
}
