//! UHDL, block diagrams and Liberty files.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use super::{add, render};
use crate::gates::cells::CellLibrary;
use crate::support::source::{Diagnostic, Sources};
use crate::synth::datapath::diagram::Diagram;
use crate::synth::datapath::{Sharing, Structure};
use crate::synth::goal::{Designer, Goal, Solution};
use crate::synth::report;
use crate::synth::search::{Limits, Settings};
use crate::synth::{Chip, uhdl, vhdl};

const FOR_DIAGRAMS: &str = include_str!("../../vhdl_models/synth/mag.uhdl");
const FOR_CELLS: &str = "UHDL; interface_view: it; inputs: .a, .b; outputs: .y(2);
    behavior_view: it; function: main: clk; 1: y <- a + b; endUHDL.";
/// Mapping to cells is slow, so it is for datapaths whose blocks have no more inputs than this.
const MOST_MAPPED_BITS: usize = 24;

static CELLS: LazyLock<Arc<CellLibrary>> = LazyLock::new(|| {
    Arc::new(CellLibrary::built_in(&mut Sources::default()).expect("the built-in cells are sound"))
});

pub(super) fn any(input: &[u8], _: &Path) -> bool {
    let mut sources = Sources::default();
    let file = add(&mut sources, "input", input);
    let [for_diagrams, for_cells] =
        [FOR_DIAGRAMS, FOR_CELLS].map(|text| sources.add_builtin("fixture", text));
    let read = |file, sharing: Sharing<'_>| uhdl::read(&sources, file, sharing);
    let results = [
        read(file, Sharing::Derived).and_then(|structure| {
            read(file, Sharing::None)?;
            let bits = structure.blocks.iter().flat_map(|block| &block.inputs).map(Vec::len);
            if bits.sum::<usize>() > MOST_MAPPED_BITS { Ok(()) } else { design(structure, &CELLS) }
        }),
        Diagram::read(&sources, file).and_then(|diagram| {
            uhdl::read(&sources, for_diagrams, Sharing::Given(&diagram)).map(drop)
        }),
        CellLibrary::read(&sources, file)
            .and_then(|cells| design(read(for_cells, Sharing::Derived)?, &Arc::new(cells))),
    ];
    render(&sources, results.iter().filter_map(|result| result.as_ref().err()));
    results.iter().any(Result::is_ok)
}

fn design(structure: Structure, cells: &Arc<CellLibrary>) -> Result<(), Diagnostic> {
    let cancellation = &Default::default();
    let chips = [Chip::new(structure, cells.clone(), cancellation)?];
    let mut designer = Designer::new(
        &chips,
        Settings { agents: 1, keeps_nogoods: true, effort: 1_000 },
        cancellation,
    );
    let best = designer.best(Goal::Area, Limits { area: None, delay: None });
    if let Ok(Some(Solution { chip, design })) = &best {
        vhdl::netlist(chip, design, true);
        report::text(chip, design);
    }
    Ok(())
}
