//! vdelta simulates VHDL as native code and checks temporal properties on the run.

mod check;
mod notation;
mod report;
mod source;
mod stimulus;
mod syntax;
mod time;
mod trace;
