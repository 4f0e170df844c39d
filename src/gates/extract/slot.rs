//! The scalars of a process's drivers, or of a variable.
//!
//! Each branch takes a copy. Copies share what neither has changed, so a branch costs as much as
//! it assigns, however many drivers the process has.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::graph::{Bit, Graph};
use super::scalar::Scalar;

const FAN_OUT: usize = 32;

#[derive(Clone)]
pub(super) enum Slot {
    Leaf(Rc<[Scalar]>),
    /// Each part but the last has 2 to this power of scalars.
    Parts(u32, Rc<[Slot]>),
}

impl Slot {
    pub fn new(scalars: &[Scalar]) -> Slot {
        if scalars.len() <= FAN_OUT {
            return Slot::Leaf(scalars.into());
        }
        let stride = FAN_OUT.pow((scalars.len() - 1).ilog(FAN_OUT));
        Slot::Parts(stride.ilog2(), scalars.chunks(stride).map(Slot::new).collect())
    }

    /// Takes the scalars of `other`, which is as long, where the condition holds.
    pub fn merge(&mut self, graph: &mut Graph, condition: Bit, other: &Slot) {
        match (self, other) {
            (Slot::Leaf(own), Slot::Leaf(other)) if !Rc::ptr_eq(own, other) => {
                for (own, other) in Rc::make_mut(own).iter_mut().zip(other.iter()) {
                    *own = graph.merge(condition, other, own);
                }
            }
            (Slot::Parts(_, own), Slot::Parts(_, other)) if !Rc::ptr_eq(own, other) => {
                for (own, other) in Rc::make_mut(own).iter_mut().zip(other.iter()) {
                    own.merge(graph, condition, other);
                }
            }
            _ => {}
        }
    }
}

impl Index<usize> for Slot {
    type Output = Scalar;

    fn index(&self, position: usize) -> &Scalar {
        match self {
            Slot::Leaf(scalars) => &scalars[position],
            Slot::Parts(bits, parts) => &parts[position >> bits][position % (1 << bits)],
        }
    }
}

impl IndexMut<usize> for Slot {
    fn index_mut(&mut self, position: usize) -> &mut Scalar {
        match self {
            Slot::Leaf(scalars) => &mut Rc::make_mut(scalars)[position],
            Slot::Parts(bits, parts) => {
                &mut Rc::make_mut(parts)[position >> *bits][position % (1 << *bits)]
            }
        }
    }
}
