#![doc = include_str!("../docs/api.md")]
#![warn(missing_docs)]
#![deny(unsafe_code)]

mod api;
mod atpg;
pub mod cli;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod gates;
mod job;
mod sim;
mod support;
mod synth;
mod temporal;
mod trace;
mod verify;
mod vhdl;

pub use api::{
    CancelToken, Check, CheckReport, Design, Diagnostic, Effort, Equivalence, Error, Failure,
    FaultCounts, Goal, Pattern, Property, Run, Simulation, Standard, Suspect, Synthesis,
    SynthesisReport, TestGeneration, TestSet, Time, Verdict, Verification, VerificationReport,
};
