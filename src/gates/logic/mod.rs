//! The logic core, on which test generation, verification, synthesis and extraction are built.
//!
//! - [`Lit`] is a node of a graph or its inverse.
//! - [`Aig`] is the and-inverter graph, with structural hashing and simulation.
//! - [`Gates`] is what every graph can build. [`adders`] makes arithmetic in any of them.
//! - [`cnf`] turns gates into clauses, and [`sat`] solves those.
//!
//! To ask a question about logic, build it in an `Aig` and give its literal to a
//! [`sat::AigSolver`]. The graph may grow between questions, as it does when a design is unrolled.
//!
//! Invariant: the order in which nodes, variables and clauses are made depends on the calls alone.
//! It decides which model the solver finds, and so the test patterns and the counterexamples.

pub(crate) mod adders;
mod aig;
pub(crate) mod cnf;
mod gates;
mod literal;
pub(crate) mod sat;
#[cfg(test)]
mod tests;

pub(crate) use aig::{Aig, AigNode};
pub(crate) use gates::Gates;
pub(crate) use literal::Lit;
