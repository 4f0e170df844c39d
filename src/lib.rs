//! vdelta simulates VHDL as native code and checks temporal properties on the run.

mod check;
pub mod cli;
mod notation;
mod report;
mod sema;
mod source;
mod stimulus;
mod syntax;
mod time;
mod trace;
