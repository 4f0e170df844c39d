//! The logic of a block before technology mapping: an AIG whose inputs are nets and full adders.
//!
//! A full adder stays whole, because a library may have a cell for it. To the AIG its sum and its
//! carry are two more inputs. ANDs are simplified over two levels as they are made.
//!
//! A `Lit` is a node of one block's `Logic`, or, between blocks, a net. `import` and `export` cross
//! that border.

use std::borrow::Borrow;

use indexmap::IndexSet;
use num_bigint::BigInt;
use rustc_hash::FxBuildHasher;

use crate::gates::logic::adders::full_adder_of_gates;
use crate::gates::logic::{Aig, AigNode, Gates, Lit};

/// A wire between blocks. Net 0 stands for the constants.
pub(crate) type Net = u32;

/// Bits with the least significant first.
pub(crate) type Word = Vec<Lit>;

impl Lit {
    pub fn of_net(net: Net) -> Lit {
        Lit::of(net as usize)
    }

    /// The net of a literal that is between blocks.
    pub fn net(self) -> Net {
        self.node() as Net
    }
}

/// The low bits of a number in two's complement.
pub(crate) fn constant_word(value: impl Into<BigInt>, width: usize) -> Word {
    let value = value.into();
    (0..width).map(|place| value.bit(place as u64).into()).collect()
}

/// Cuts a word to a width, or extends it with zeros or with its sign.
pub(crate) fn resized(word: &[Lit], width: usize, signed: bool) -> Word {
    let fill = word.last().copied().filter(|_| signed).unwrap_or(Lit::FALSE);
    (0..width).map(|place| word.get(place).copied().unwrap_or(fill)).collect()
}

pub(crate) fn inverted(word: &[Lit]) -> Word {
    word.iter().map(|&bit| !bit).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Zero,
    Input(Net),
    And([Lit; 2]),
    /// The sum of a full adder. Its carry is the next node.
    Sum([Lit; 3]),
    Carry([Lit; 3]),
}

impl Node {
    pub fn operands(&self) -> &[Lit] {
        match self {
            Node::Zero | Node::Input(_) => &[],
            Node::And(operands) => operands,
            Node::Sum(operands) | Node::Carry(operands) => operands,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Logic {
    aig: Aig,
    /// What each input of the AIG is.
    leaves: IndexSet<Node, FxBuildHasher>,
}

impl Default for Logic {
    fn default() -> Logic {
        Logic { aig: Aig::new(0), leaves: IndexSet::default() }
    }
}

impl Logic {
    /// Each comes after its operands, and no two are equal.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node> + ExactSizeIterator {
        (0..self.aig.len()).map(|node| self.node(Lit::of(node)))
    }

    #[inline]
    pub fn node(&self, bit: Lit) -> Node {
        match self.aig.node(bit.node()) {
            AigNode::False => Node::Zero,
            AigNode::Input(position) => self.leaves[position],
            AigNode::And(operands) => Node::And(operands),
        }
    }

    fn leaf(&mut self, node: Node) -> Lit {
        let (position, is_new) = self.leaves.insert_full(node);
        if is_new { self.aig.add_input() } else { self.aig.inputs()[position] }
    }

    /// Brings a net into the graph.
    pub fn import(&mut self, outer: Lit) -> Lit {
        match outer.net() {
            0 => outer,
            net => self.leaf(Node::Input(net)) ^ outer.is_inverted(),
        }
    }

    pub fn import_word(&mut self, outer: &[Lit]) -> Word {
        outer.iter().map(|&bit| self.import(bit)).collect()
    }

    /// The net or the constant that a bit is, if it needs no logic but an inverter.
    pub fn as_net(&self, bit: Lit) -> Option<Lit> {
        match self.node(bit) {
            Node::Zero => Some(bit),
            Node::Input(net) => Some(Lit::of_net(net) ^ bit.is_inverted()),
            _ => None,
        }
    }

    fn balanced_and(&mut self, bits: &[Lit]) -> Lit {
        match *bits {
            [] => Lit::TRUE,
            [bit] => bit,
            _ => {
                let (low, high) = bits.split_at(bits.len().next_power_of_two() / 2);
                let (low, high) = (self.balanced_and(low), self.balanced_and(high));
                self.and(low, high)
            }
        }
    }

    pub fn equal(&mut self, a: &[Lit], b: &[Lit]) -> Lit {
        let same: Word = a.iter().zip(b).map(|(&a, &b)| !self.xor(a, b)).collect();
        self.all(&same)
    }

    /// The cone of influence: for each node, whether the roots depend on it.
    pub fn cone(&self, roots: impl IntoIterator<Item = Lit>) -> Vec<bool> {
        let mut reached = vec![false; self.aig.len()];
        roots.into_iter().for_each(|root| reached[root.node()] = true);
        for (index, node) in self.nodes().enumerate().rev() {
            if reached[index] {
                node.operands().iter().for_each(|bit| reached[bit.node()] = true);
            }
        }
        reached
    }
}

impl Gates for Logic {
    type Bit = Lit;

    fn constant(&self, value: bool) -> Lit {
        value.into()
    }

    fn not(&mut self, a: Lit) -> Lit {
        !a
    }

    /// Looks one level down, for an AND that already reads the other operand.
    fn and(&mut self, a: Lit, b: Lit) -> Lit {
        let (a, b) = (a.min(b), a.max(b));
        let Some([x, y]) = self.aig.fanin(b.node()) else { return self.aig.and(a, b) };
        match (a == x || a == y, a == !x || a == !y, b.is_inverted()) {
            (true, _, false) => b,
            (_, true, false) => Lit::FALSE,
            (_, true, true) => a,
            (true, _, true) => self.and(a, if a == x { !y } else { !x }),
            _ => self.aig.and(a, b),
        }
    }

    /// It holds `a and b`, which an adder shares.
    fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let (both, either) = (self.and(a, b), self.or(a, b));
        self.and(!both, either)
    }

    fn mux(&mut self, select: Lit, yes: Lit, no: Lit) -> Lit {
        match (yes, no) {
            _ if yes == no => yes,
            (Lit::TRUE, _) => self.or(select, no),
            (_, Lit::TRUE) => self.or(!select, yes),
            _ => {
                let (yes, no) = (self.and(select, yes), self.and(!select, no));
                self.or(yes, no)
            }
        }
    }

    fn all(&mut self, bits: impl IntoIterator<Item: Borrow<Lit>>) -> Lit {
        let bits = bits.into_iter().map(|bit| *bit.borrow()).filter(|&bit| bit != Lit::TRUE);
        self.balanced_and(&bits.collect::<Word>())
    }

    fn any(&mut self, bits: impl IntoIterator<Item: Borrow<Lit>>) -> Lit {
        !self.all(bits.into_iter().map(|bit| !*bit.borrow()))
    }

    /// It stays whole unless an input is constant or repeated.
    fn full_adder(&mut self, inputs: [Lit; 3]) -> (Lit, Lit) {
        let [x, y, z] = inputs.map(Lit::node);
        if x == 0 || y == 0 || z == 0 || x == y || y == z || x == z {
            return full_adder_of_gates(self, inputs);
        }
        let (sum, carry) = (self.leaf(Node::Sum(inputs)), self.leaf(Node::Carry(inputs)));
        debug_assert_eq!(sum.node() + 1, carry.node());
        (sum, carry)
    }
}

/// Logic with the nets that it drives.
#[derive(Clone, Default)]
pub(crate) struct Network {
    pub logic: Logic,
    pub outputs: Vec<(Net, Lit)>,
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
    pub fn export(&mut self, bit: Lit, nets: &mut Nets) -> Lit {
        self.logic.as_net(bit).unwrap_or_else(|| {
            let net = nets.fresh();
            self.outputs.push((net, bit));
            Lit::of_net(net)
        })
    }
}
