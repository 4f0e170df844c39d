//! vdelta simulates VHDL as native code and checks temporal properties on the run.

mod source;
mod time;
mod trace;
