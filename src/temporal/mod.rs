//! Temporal properties: `check` for the LTL of `.tl` files and timing diagrams, `psl` for PSL with
//! its sequences (SEREs), and `report` for the verdicts of both.

pub(crate) mod check;
pub(crate) mod psl;
pub(crate) mod report;
