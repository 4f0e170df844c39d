//! And-inverter graphs, in which equal structure is one node.

use std::ops::Not;

use rustc_hash::FxHashMap;

use crate::gates::netlist::GateKind;

/// A node, or its inverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Lit(u32);

impl Lit {
    pub const FALSE: Lit = Lit(0);
    pub const TRUE: Lit = Lit(1);

    pub fn of_node(node: usize) -> Lit {
        Lit(2 * node as u32)
    }

    pub fn input(position: usize) -> Lit {
        Lit::of_node(position + 1)
    }

    pub fn node(self) -> usize {
        self.0 as usize / 2
    }

    pub fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn inverted_if(self, condition: bool) -> Lit {
        Lit(self.0 ^ u32::from(condition))
    }

    /// All ones if it is inverted.
    pub fn mask(self) -> u64 {
        u64::from(self.0 & 1).wrapping_neg()
    }

    /// Its value, given a word for each node.
    pub fn value(self, words: &[u64]) -> u64 {
        words[self.node()] ^ self.mask()
    }

    /// The same literal where each node has become `map[node]`.
    pub fn mapped(self, map: &[Lit]) -> Lit {
        map[self.node()].inverted_if(self.is_inverted())
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        self.inverted_if(true)
    }
}

/// Node 0 is false, the inputs follow, and every other node comes after the two that it reads.
#[derive(Clone)]
pub(crate) struct Aig {
    pub inputs: usize,
    nodes: Vec<[Lit; 2]>,
    shared: FxHashMap<[Lit; 2], Lit>,
}

impl Aig {
    pub fn new(inputs: usize) -> Aig {
        Aig { inputs, nodes: vec![[Lit::FALSE; 2]; inputs + 1], shared: FxHashMap::default() }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn fanin(&self, node: usize) -> Option<[Lit; 2]> {
        (node > self.inputs).then(|| self.nodes[node])
    }

    pub fn and(&mut self, a: Lit, b: Lit) -> Lit {
        match [a.min(b), a.max(b)] {
            [Lit::FALSE, _] => Lit::FALSE,
            [Lit::TRUE, other] => other,
            _ if a == b => a,
            _ if a == !b => Lit::FALSE,
            pair => *self.shared.entry(pair).or_insert_with(|| {
                self.nodes.push(pair);
                Lit::of_node(self.nodes.len() - 1)
            }),
        }
    }

    /// From now on, whoever asks for this node gets `same`.
    pub fn redirect(&mut self, node: usize, same: Lit) {
        self.shared.insert(self.nodes[node], same);
    }

    pub fn or(&mut self, a: Lit, b: Lit) -> Lit {
        !self.and(!a, !b)
    }

    pub fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let inverts = a.is_inverted() != b.is_inverted();
        let [a, b] = [a, b].map(|lit| Lit::of_node(lit.node()));
        let (both, neither) = (self.and(a, b), self.and(!a, !b));
        self.and(!both, !neither).inverted_if(inverts)
    }

    pub fn mux(&mut self, condition: Lit, yes: Lit, no: Lit) -> Lit {
        let (yes, no) = (self.and(condition, yes), self.and(!condition, no));
        self.or(yes, no)
    }

    pub fn gate(&mut self, kind: GateKind, inputs: impl Iterator<Item = Lit>) -> Lit {
        let plain = match kind.controlling_value() {
            Some(false) => inputs.fold(Lit::TRUE, |all, input| self.and(all, input)),
            Some(true) => inputs.fold(Lit::FALSE, |any, input| self.or(any, input)),
            None => inputs.fold(Lit::FALSE, |odd, input| self.xor(odd, input)),
        };
        plain.inverted_if(kind.inverts())
    }

    /// A word for each node, from one for each input.
    pub fn simulate(&self, inputs: &[u64]) -> Vec<u64> {
        let mut words = Vec::with_capacity(self.len());
        words.push(0);
        words.extend(inputs);
        for [a, b] in &self.nodes[self.inputs + 1..] {
            words.push(a.value(&words) & b.value(&words));
        }
        words
    }

    /// For each node, whether `root` depends on it.
    pub fn cone(&self, root: Lit) -> Vec<bool> {
        let mut is_needed = vec![false; self.len()];
        is_needed[root.node()] = true;
        for node in (self.inputs + 1..self.len()).rev() {
            if is_needed[node] {
                self.nodes[node].iter().for_each(|input| is_needed[input.node()] = true);
            }
        }
        is_needed
    }
}
