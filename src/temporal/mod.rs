//! Temporal properties: `check` for `.tl` formulas and timing diagrams, `psl` for PSL, and
//! `report` for the verdicts of both.

pub(crate) mod check;
pub(crate) mod psl;
pub(crate) mod report;
