//! Equivalence checking: proves gates equal to a specification, or finds the wrong gate.
//!
//! 1. `spec` turns a table, equations or another design into an AIG of what each output must be, and
//!    of when that matters. Flip-flops are paired and cut, so the question is combinational.
//! 2. `prove` adds the design's `circuit` to make a miter, whose outputs are 1 where the two differ,
//!    and decides whether any can be.
//! 3. After a counterexample, `diagnose` ranks the gates as suspects and looks for a repair, with a
//!    `network` of `perceptron`s for its first guess.
//!
//! Invariant: "equivalent" and "proved" come from `prove` alone, which tries every input or has a
//! SAT proof. Simulation and the perceptron network only choose what to try and in which order.

mod circuit;
mod diagnose;
mod network;
mod perceptron;
mod prove;
mod report;
mod spec;

pub(crate) use diagnose::{Diagnosis, Method, diagnose};
pub(crate) use perceptron::Weights;
pub(crate) use prove::{Prover, Verdict};
pub(crate) use report::Report;
pub(crate) use spec::{Mismatch, Problem};
