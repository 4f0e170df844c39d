//! Literals: the edges of a graph whose inverters are on its edges.

use std::ops::{BitXor, Not};

/// A node or its inverse; also the claim that this is 1. `lit ^ true` is `!lit`.
///
/// It is twice the node's number, plus one if inverted, so literals sort in the order of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Lit(u32);

impl Lit {
    /// The constants of a graph whose node 0 is false, as that of an [`Aig`](super::Aig) is.
    pub const FALSE: Lit = Lit(0);
    pub const TRUE: Lit = Lit(1);

    /// The node itself, not inverted.
    #[inline(always)]
    pub fn of(node: usize) -> Lit {
        debug_assert!(node < 1 << 31);
        Lit(2 * node as u32)
    }

    /// The literal that is 1 when `node` has `value`.
    #[inline(always)]
    pub fn new(node: usize, value: bool) -> Lit {
        Lit::of(node) ^ !value
    }

    #[inline(always)]
    pub fn node(self) -> usize {
        self.index() / 2
    }

    #[inline(always)]
    pub fn is_inverted(self) -> bool {
        self.0 & 1 == 1
    }

    /// A place in a table with two entries for each node.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Its value, if it is `FALSE` or `TRUE`.
    pub fn constant(self) -> Option<bool> {
        (self.node() == 0).then_some(self.is_inverted())
    }

    /// All ones if it is inverted.
    #[inline(always)]
    pub fn mask(self) -> u64 {
        u64::from(self.0 & 1).wrapping_neg()
    }

    /// Its value under 64 patterns, given a word for each node.
    #[inline(always)]
    pub fn value(self, words: &[u64]) -> u64 {
        words[self.node()] ^ self.mask()
    }

    /// The same literal in a copy of the graph, where each node has become `map[node]`.
    pub fn mapped(self, map: &[Lit]) -> Lit {
        map[self.node()] ^ self.is_inverted()
    }
}

impl From<bool> for Lit {
    fn from(value: bool) -> Lit {
        Lit(value.into())
    }
}

impl Not for Lit {
    type Output = Lit;

    #[inline(always)]
    fn not(self) -> Lit {
        self ^ true
    }
}

impl BitXor<bool> for Lit {
    type Output = Lit;

    #[inline(always)]
    fn bitxor(self, inverts: bool) -> Lit {
        Lit(self.0 ^ u32::from(inverts))
    }
}
