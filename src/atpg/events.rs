//! Scratch space for event-driven simulation: the queue of nodes that wait to be evaluated, handed
//! out in topological order, and a map by node that is quick to clear.

/// A bit for each node, under a bit for each word that is not empty.
pub(super) struct EventQueue {
    nodes: Vec<u64>,
    summary: Vec<u64>,
    /// No earlier word of `summary` has a bit set.
    first: usize,
    count: usize,
}

impl EventQueue {
    pub fn new(nodes: usize) -> EventQueue {
        let words = nodes.div_ceil(64);
        EventQueue {
            nodes: vec![0; words],
            summary: vec![0; words.div_ceil(64)],
            first: 0,
            count: 0,
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    #[inline(always)]
    pub fn push(&mut self, node: usize) {
        let (word, bit) = (node / 64, 1 << (node % 64));
        self.count += usize::from(self.nodes[word] & bit == 0);
        self.nodes[word] |= bit;
        self.summary[word / 64] |= 1 << (word % 64);
        self.first = self.first.min(word / 64);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<usize> {
        self.count = self.count.checked_sub(1)?;
        while self.summary[self.first] == 0 {
            self.first += 1;
        }
        let word = 64 * self.first + self.summary[self.first].trailing_zeros() as usize;
        let bits = self.nodes[word];
        self.nodes[word] = bits & (bits - 1);
        self.summary[self.first] ^= u64::from(self.nodes[word] == 0) << (word % 64);
        Some(64 * word + bits.trailing_zeros() as usize)
    }

    pub fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}

/// A value for some of the nodes, all forgotten in one step.
pub(super) struct NodeMap<T> {
    entries: Vec<(u32, T)>,
    generation: u32,
}

impl<T: Copy + Default> NodeMap<T> {
    pub fn new(nodes: usize) -> NodeMap<T> {
        NodeMap { entries: vec![(0, T::default()); nodes], generation: 1 }
    }

    #[inline(always)]
    pub fn get(&self, node: usize) -> Option<T> {
        let (generation, value) = self.entries[node];
        (generation == self.generation).then_some(value)
    }

    #[inline(always)]
    pub fn contains(&self, node: usize) -> bool {
        self.entries[node].0 == self.generation
    }

    /// Tells whether the node is new.
    #[inline(always)]
    pub fn insert(&mut self, node: usize, value: T) -> bool {
        std::mem::replace(&mut self.entries[node], (self.generation, value)).0 != self.generation
    }

    pub fn clear(&mut self) {
        match self.generation.checked_add(1) {
            Some(next) => self.generation = next,
            None => *self = NodeMap::new(self.entries.len()),
        }
    }
}
