//! Boolean logic before it has cells: a graph of two-input ANDs and full adders.
//!
//! Invariant: a node comes after its operands, and no two nodes are equal.

use std::ops::Not;

use num_bigint::BigInt;
use rustc_hash::FxHashMap;

/// A wire between blocks. Net 0 stands for the constants.
pub(crate) type Net = u32;

/// A node of some graph, or a net, and whether it is inverted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Bit(u32);

/// Bits with the least significant first.
pub(crate) type Word = Vec<Bit>;

impl Bit {
    pub const ZERO: Bit = Bit(0);
    pub const ONE: Bit = Bit(1);

    pub fn of(node: u32) -> Bit {
        Bit(node << 1)
    }

    pub fn node(self) -> u32 {
        self.0 >> 1
    }

    pub fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn inverted_if(self, condition: bool) -> Bit {
        Bit(self.0 ^ u32::from(condition))
    }

    pub fn constant(self) -> Option<bool> {
        (self.node() == 0).then_some(self.is_inverted())
    }

    /// A place in a table with two entries for each node.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<bool> for Bit {
    fn from(value: bool) -> Bit {
        Bit(value.into())
    }
}

impl Not for Bit {
    type Output = Bit;

    fn not(self) -> Bit {
        self.inverted_if(true)
    }
}

/// The low bits of a number in two's complement.
pub(crate) fn constant_word(value: impl Into<BigInt>, width: usize) -> Word {
    let value = value.into();
    (0..width).map(|place| value.bit(place as u64).into()).collect()
}

/// Cuts a word to a width, or extends it with zeros or with its sign.
pub(crate) fn resized(word: &[Bit], width: usize, signed: bool) -> Word {
    let fill = word.last().copied().filter(|_| signed).unwrap_or(Bit::ZERO);
    (0..width).map(|place| word.get(place).copied().unwrap_or(fill)).collect()
}

pub(crate) fn inverted(word: &[Bit]) -> Word {
    word.iter().map(|&bit| !bit).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Zero,
    Input(Net),
    And([Bit; 2]),
    /// The sum of a full adder. Its carry is the next node.
    Sum([Bit; 3]),
    Carry([Bit; 3]),
}

impl Node {
    pub fn operands(&self) -> &[Bit] {
        match self {
            Node::Zero | Node::Input(_) => &[],
            Node::And(operands) => operands,
            Node::Sum(operands) | Node::Carry(operands) => operands,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Logic {
    nodes: Vec<Node>,
    known: FxHashMap<Node, Bit>,
}

impl Default for Logic {
    fn default() -> Logic {
        Logic { nodes: vec![Node::Zero], known: FxHashMap::default() }
    }
}

impl Logic {
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    pub fn node(&self, bit: Bit) -> Node {
        self.nodes[bit.node() as usize]
    }

    fn add(&mut self, node: Node) -> Bit {
        *self.known.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Bit::of(self.nodes.len() as u32 - 1)
        })
    }

    /// Brings a net into the graph.
    pub fn import(&mut self, outer: Bit) -> Bit {
        match outer.node() {
            0 => outer,
            net => self.add(Node::Input(net)).inverted_if(outer.is_inverted()),
        }
    }

    pub fn import_word(&mut self, outer: &[Bit]) -> Word {
        outer.iter().map(|&bit| self.import(bit)).collect()
    }

    /// The net or the constant that a bit is, if it needs no logic but an inverter.
    pub fn as_net(&self, bit: Bit) -> Option<Bit> {
        match self.node(bit) {
            Node::Zero => Some(bit),
            Node::Input(net) => Some(Bit::of(net).inverted_if(bit.is_inverted())),
            _ => None,
        }
    }

    pub fn and(&mut self, a: Bit, b: Bit) -> Bit {
        let (a, b) = (a.min(b), a.max(b));
        if a == Bit::ZERO || a == !b {
            return Bit::ZERO;
        } else if a == Bit::ONE || a == b {
            return b;
        }
        if let Node::And([x, y]) = self.node(b) {
            match (a == x || a == y, a == !x || a == !y, b.is_inverted()) {
                (true, _, false) => return b,
                (_, true, false) => return Bit::ZERO,
                (_, true, true) => return a,
                (true, _, true) => return self.and(a, if a == x { !y } else { !x }),
                _ => {}
            }
        }
        self.add(Node::And([a, b]))
    }

    pub fn or(&mut self, a: Bit, b: Bit) -> Bit {
        !self.and(!a, !b)
    }

    /// It holds `a and b`, which an adder shares.
    pub fn xor(&mut self, a: Bit, b: Bit) -> Bit {
        let (both, either) = (self.and(a, b), self.or(a, b));
        self.and(!both, either)
    }

    pub fn mux(&mut self, select: Bit, then: Bit, otherwise: Bit) -> Bit {
        match (then, otherwise) {
            _ if then == otherwise => then,
            (Bit::ONE, _) => self.or(select, otherwise),
            (_, Bit::ONE) => self.or(!select, then),
            _ => {
                let (then, otherwise) = (self.and(select, then), self.and(!select, otherwise));
                self.or(then, otherwise)
            }
        }
    }

    /// A balanced tree.
    pub fn all(&mut self, bits: &[Bit]) -> Bit {
        let bits: Word = bits.iter().copied().filter(|&bit| bit != Bit::ONE).collect();
        match bits[..] {
            [] => Bit::ONE,
            [bit] => bit,
            _ => {
                let (low, high) = bits.split_at(bits.len().next_power_of_two() / 2);
                let (low, high) = (self.all(low), self.all(high));
                self.and(low, high)
            }
        }
    }

    pub fn any(&mut self, bits: &[Bit]) -> Bit {
        !self.all(&inverted(bits))
    }

    pub fn equal(&mut self, a: &[Bit], b: &[Bit]) -> Bit {
        let same: Word = a.iter().zip(b).map(|(&a, &b)| !self.xor(a, b)).collect();
        self.all(&same)
    }

    /// The sum and the carry. `late` has the shortest way through.
    pub fn full_adder(&mut self, a: Bit, b: Bit, late: Bit) -> (Bit, Bit) {
        let [x, y, z] = [a, b, late].map(Bit::node);
        if x == 0 || y == 0 || z == 0 || x == y || y == z || x == z {
            return self.adder_of_gates(a, b, late);
        }
        (self.add(Node::Sum([a, b, late])), self.add(Node::Carry([a, b, late])))
    }

    pub fn adder_of_gates(&mut self, a: Bit, b: Bit, late: Bit) -> (Bit, Bit) {
        let mut operands = [a, b, late];
        operands.sort_by_key(|bit| bit.constant().is_some());
        let [a, b, late] = operands;
        let (half, generated) = (self.xor(a, b), self.and(a, b));
        let passes = if late == Bit::ONE { self.or(a, b) } else { self.and(half, late) };
        (self.xor(half, late), self.or(generated, passes))
    }

    /// Which nodes the roots depend on.
    pub fn reachable(&self, roots: impl IntoIterator<Item = Bit>) -> Vec<bool> {
        let mut reached = vec![false; self.nodes.len()];
        roots.into_iter().for_each(|root| reached[root.node() as usize] = true);
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if reached[index] {
                node.operands().iter().for_each(|bit| reached[bit.node() as usize] = true);
            }
        }
        reached
    }
}

/// Logic with the nets that it drives.
#[derive(Clone, Default)]
pub(crate) struct Network {
    pub logic: Logic,
    pub outputs: Vec<(Net, Bit)>,
}

/// Hands out nets.
#[derive(Default)]
pub(crate) struct Nets {
    pub last: Net,
}

impl Nets {
    pub fn fresh(&mut self) -> Net {
        self.last += 1;
        self.last
    }
}

impl Network {
    /// Gives a bit a net of its own, unless it is one.
    pub fn export(&mut self, bit: Bit, nets: &mut Nets) -> Bit {
        self.logic.as_net(bit).unwrap_or_else(|| {
            let net = nets.fresh();
            self.outputs.push((net, bit));
            Bit::of(net)
        })
    }
}
