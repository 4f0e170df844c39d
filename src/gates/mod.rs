//! Designs as gates, for test generation, equivalence checking and synthesis.
//!
//! `extract` turns an elaborated VHDL design into a `netlist`, `logic` has the graphs and solvers
//! that reason about gates, and `cells` reads the libraries of standard cells.

pub(crate) mod cells;
pub(crate) mod extract;
pub(crate) mod logic;
pub(crate) mod netlist;
pub(crate) mod vhdl;
