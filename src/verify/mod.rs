//! Proves gates equal to a specification, or finds the wrong one.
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
