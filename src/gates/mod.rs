//! Designs as gates, for test generation, equivalence checking and synthesis.

pub(crate) mod cells;
pub(crate) mod logic;
pub(crate) mod netlist;
pub(crate) mod vhdl;
