//! The and-inverter graph (AIG): two-input ANDs, with inverters on the edges.
//!
//! It is structurally hashed: constants are folded, and an AND of the same two literals is made
//! only once, so equal structure is one node.
//!
//! Invariant: node 0 is false, and a node comes after the two that it reads.

use rustc_hash::FxHashMap;

use super::{Gates, Lit};

#[derive(Clone, Copy)]
pub(crate) enum AigNode {
    False,
    /// With its position among the inputs.
    Input(usize),
    And([Lit; 2]),
}

#[derive(Clone)]
pub(crate) struct Aig {
    /// An AND has its two literals, the smaller first, and neither is a constant. So `FALSE` can
    /// mark an input, whose position is the second's node, and `TRUE` marks node 0.
    nodes: Vec<[Lit; 2]>,
    inputs: Vec<Lit>,
    ands: FxHashMap<[Lit; 2], Lit>,
}

impl Aig {
    /// A graph with this many inputs, which are nodes 1 and up.
    pub fn new(inputs: usize) -> Aig {
        let nodes = vec![[Lit::TRUE; 2]];
        let mut aig = Aig { nodes, inputs: Vec::new(), ands: FxHashMap::default() };
        (0..inputs).for_each(|_| _ = aig.add_input());
        aig
    }

    /// An input that [`Aig::new`] made. It is the same literal in every such graph.
    pub fn input(position: usize) -> Lit {
        Lit::of(position + 1)
    }

    /// One more input, which may come after gates.
    pub fn add_input(&mut self) -> Lit {
        let input = Lit::of(self.len());
        self.nodes.push([Lit::FALSE, Lit::of(self.inputs.len())]);
        self.inputs.push(input);
        input
    }

    pub fn inputs(&self) -> &[Lit] {
        &self.inputs
    }

    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline(always)]
    pub fn node(&self, node: usize) -> AigNode {
        match self.nodes[node] {
            [Lit::TRUE, _] => AigNode::False,
            [Lit::FALSE, position] => AigNode::Input(position.node()),
            pair => AigNode::And(pair),
        }
    }

    /// What the node reads, if it is an AND.
    #[inline(always)]
    pub fn fanin(&self, node: usize) -> Option<[Lit; 2]> {
        Some(self.nodes[node]).filter(|pair| pair[0] > Lit::TRUE)
    }

    /// From now on, whoever asks for this AND gets `same`, which was proved equal to it.
    pub fn redirect(&mut self, node: usize, same: Lit) {
        debug_assert!(self.fanin(node).is_some() && same.node() < node);
        self.ands.insert(self.nodes[node], same);
    }

    /// Simulates 64 patterns at once: a word for each node, from one for each input.
    pub fn simulate(&self, inputs: &[u64]) -> Vec<u64> {
        debug_assert_eq!(inputs.len(), self.inputs.len());
        let mut words = Vec::with_capacity(self.len());
        words.push(0);
        for &[a, b] in &self.nodes[1..] {
            let is_input = a == Lit::FALSE;
            words.push(if is_input { inputs[b.node()] } else { a.value(&words) & b.value(&words) });
        }
        words
    }

    /// The cone of influence: for each node, whether `root` depends on it.
    pub fn cone(&self, root: Lit) -> Vec<bool> {
        let mut is_needed = vec![false; self.len()];
        is_needed[root.node()] = true;
        for node in (0..=root.node()).rev() {
            if let (true, Some(pair)) = (is_needed[node], self.fanin(node)) {
                pair.iter().for_each(|input| is_needed[input.node()] = true);
            }
        }
        is_needed
    }
}

impl Gates for Aig {
    type Bit = Lit;

    fn constant(&self, value: bool) -> Lit {
        value.into()
    }

    fn not(&mut self, a: Lit) -> Lit {
        !a
    }

    fn and(&mut self, a: Lit, b: Lit) -> Lit {
        debug_assert!(a.max(b).node() < self.len(), "a literal of another graph");
        match [a.min(b), a.max(b)] {
            [Lit::FALSE, _] => Lit::FALSE,
            [Lit::TRUE, other] => other,
            _ if a == b => a,
            _ if a == !b => Lit::FALSE,
            pair => *self.ands.entry(pair).or_insert_with(|| {
                self.nodes.push(pair);
                Lit::of(self.nodes.len() - 1)
            }),
        }
    }

    /// Inverters move to the output, so that XOR and XNOR of two nodes share their ANDs.
    fn xor(&mut self, a: Lit, b: Lit) -> Lit {
        let inverts = a.is_inverted() != b.is_inverted();
        let [a, b] = [a, b].map(|lit| Lit::of(lit.node()));
        let (both, neither) = (self.and(a, b), self.and(!a, !b));
        self.and(!both, !neither) ^ inverts
    }
}
