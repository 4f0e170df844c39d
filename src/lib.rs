#![doc = include_str!("../docs/api.md")]
#![warn(missing_docs)]

mod api;
mod atpg;
mod capacity;
mod check;
pub mod cli;
mod elab;
mod encoding;
mod excerpt;
mod exec;
#[cfg(any(test, fuzzing))]
pub mod fuzz;
mod hashing;
mod interrupt;
mod ir;
mod job;
mod kernel;
mod lasting;
mod lower;
mod netlist;
mod neural;
mod notation;
mod output;
mod project;
mod psl;
mod report;
mod sema;
mod sim;
mod simd;
mod source;
mod stimulus;
mod syntax;
mod synth;
mod table;
mod time;
mod trace;
mod verify;

pub use api::{
    Check, CheckReport, Design, Diagnostic, Effort, Error, Failure, FaultCounts, Pattern, Property,
    Run, Simulation, Standard, TestGeneration, TestSet, Time, Verdict,
};
