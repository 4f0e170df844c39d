//! vdelta simulates VHDL as native code and checks temporal properties on the run.

mod source;
mod syntax;
mod time;
mod trace;
