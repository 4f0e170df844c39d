//! vdelta simulates VHDL as native code and checks temporal properties on the run.

mod atpg;
mod check;
pub mod cli;
mod elab;
mod exec;
mod hashing;
mod interrupt;
mod ir;
mod kernel;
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
mod time;
mod trace;
mod verify;
