//! Seeded random designs, combinational and clocked, whose gates must do what their simulation does.
//!
//! A bench prints each clock cycle as a scan pattern, and `faultsim` fails on a response that the
//! gates do not give. `VDELTA_SEEDS=100..200` runs other seeds. A design that fails is left on disk.

mod design;
mod operations;
mod registers;
mod value;

use std::ops::Range;

use crate::support::{Folder, assert_no_faults};

fn seeds(usual: Range<u64>) -> Range<u64> {
    let Ok(range) = std::env::var("VDELTA_SEEDS") else { return usual };
    let (start, end) = range.split_once("..").expect("a range such as 100..200");
    start.parse().unwrap()..end.parse().unwrap()
}

fn compare(folder: &Folder, seed: u64) -> Result<(), String> {
    let design = design::generate(seed);
    folder.write("design.vhd", &design.text).write("bench.vhd", &design.bench);
    folder.write("fault", "x(0) /0\n");
    let run = |command: &str| match folder.vdelta(command.split(' ')) {
        outcome if outcome.status == Some(0) => Ok(outcome),
        outcome => Err(format!("`{command}` ends with {outcome}")),
    };
    run("sim design.vhd bench.vhd --top bench --library-warnings off")?;
    assert_eq!(folder.read("cycles.test").lines().count(), design::CYCLES);
    let graded = run("faultsim design.vhd --top random --patterns cycles.test --faults fault")?;
    if design.is_predictable && graded.stderr.contains("cannot be predicted") {
        return Err(format!("a response is masked with no need: {graded}"));
    }
    // This is the slowest step, and only shows that no assumption of the proof misfires.
    if seed.is_multiple_of(4) {
        run("verify design.vhd --top random --spec design.vhd --spec-top random")?;
    }
    Ok(())
}

#[test]
fn gates_agree_with_simulation() {
    assert_no_faults(seeds(0..10).filter_map(|seed| {
        let folder = Folder::new();
        let fault = compare(&folder, seed).err()?;
        Some(format!("seed {seed}, {}:\n{fault}", folder.keep().display()))
    }));
}
