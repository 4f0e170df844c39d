//! Synthesis: from behaviour to the standard-cell netlist that is best within limits on area and
//! delay.
//!
//! 1. `uhdl` or `rtl` reads the behaviour into a `datapath`: operations, multiplexers and registers.
//!    That binds the operations to functional units, which become the blocks of the chip.
//! 2. `blocks` builds each structure that a block can have, such as the kinds of adder, as `logic`.
//! 3. `mapping` is technology mapping: it covers each piece of logic with cells, in several ways.
//! 4. Those alternatives make the `hierarchy`. `search` picks one for each component, with `timing`
//!    as its static timing analysis, and `goal` asks it what the user wants to know.
//! 5. `vhdl` writes the netlist, and `report` the figures.
//!
//! Invariant: area and delay are those of the written cells, with nothing estimated.

mod blocks;
mod circuit;
mod cover;
pub(crate) mod datapath;
pub(crate) mod goal;
pub(crate) mod hierarchy;
mod logic;
mod mapping;
pub(crate) mod report;
pub(crate) mod rtl;
pub(crate) mod search;
mod timing;
pub(crate) mod uhdl;
pub(crate) mod vhdl;

use std::sync::Arc;

use rayon::prelude::*;

use crate::gates::cells::CellLibrary;
use crate::support::cancellation::Cancellation;
use crate::support::source::Diagnostic;
use datapath::{Kind, Structure};
use hierarchy::{ComponentId, Hierarchy};
use mapping::Matches;

/// A datapath with every alternative of every block worked out in cells.
pub(crate) struct Chip {
    pub structure: Structure,
    pub library: Arc<CellLibrary>,
    pub hierarchy: Hierarchy,
}

/// The error with which a cancelled synthesis ends.
pub(crate) fn interrupted() -> Diagnostic {
    Diagnostic::unplaced("synthesis was interrupted")
}

impl Chip {
    pub fn new(
        mut structure: Structure,
        library: Arc<CellLibrary>,
        cancellation: &Cancellation,
    ) -> Result<Chip, Diagnostic> {
        let matches = Matches::new(&library);
        let mut plans = blocks::plans(&mut structure, &matches)?;
        plans.par_iter_mut().for_each(|plan| plan.map_to_cells(&matches, cancellation));
        if cancellation.is_requested() {
            return Err(interrupted());
        }
        Ok(Chip { structure, hierarchy: Hierarchy::new(plans), library })
    }

    /// Each block that has cells, with what it is: `12-bit multiplier`.
    pub fn blocks(&self) -> impl Iterator<Item = (ComponentId, String)> {
        let described = self.structure.blocks.iter().map(|block| {
            let (inputs, width) = (&block.inputs, block.outputs.iter().flatten().count());
            match block.kind {
                Kind::Adder => match inputs[2][0].constant() {
                    Some(false) => format!("{width}-bit adder"),
                    Some(true) => format!("{width}-bit subtracter"),
                    None => format!("{width}-bit add/subtract unit"),
                },
                Kind::Incrementer => format!("{width}-bit incrementer"),
                Kind::Comparator => format!("{}-bit comparator", inputs[0].len()),
                Kind::Multiplier { stages: 1 } => format!("{width}-bit multiplier"),
                Kind::Multiplier { stages } => format!("{width}-bit multiplier, {stages} stages"),
                Kind::Sum => format!("{width}-bit adder of {}", inputs.len()),
                Kind::Multiplexer => format!("{width}-bit multiplexer of {}", inputs.len() - 1),
                Kind::Register { .. } => format!("{width}-bit register"),
            }
        });
        let loose = match &self.structure.controller {
            Some(controller) => format!("controller, {} states", controller.states.len()),
            None => "loose logic".into(),
        };
        let blocks = self.hierarchy.blocks.iter().copied().zip(described.chain([loose]));
        blocks.filter(|&(block, _)| self.hierarchy.components[block].name != blocks::PORTS)
    }
}
