//! Netlists from VHDL, beside that VHDL under random inputs.

use super::{Simulator, example, synthesise};
use crate::support::{Folder, project, vhdl_files};

/// Each design in `tests/synth/designs` is an architecture of `it`.
fn compare_all(options: &[&str], simulator: Simulator) {
    let (entity, bench) = (project("tests/synth/it.vhd"), project("tests/synth/bench.vhd"));
    for design in vhdl_files("tests/synth/designs") {
        let (folder, design) = (Folder::new(), design.to_str().unwrap());
        println!("{design}");
        synthesise(
            &folder,
            &[&[&entity, design, "--top", "it", "--entity", "gates"], options].concat(),
        );
        simulator.run(&folder, &[&entity, design, "netlist.vhd", &bench]);
    }
}

#[test]
fn netlists_behave_as_their_rtl() {
    compare_all(&[], Simulator::Vdelta);
}

#[test]
#[ignore = "needs GHDL"]
fn the_fastest_netlists_behave_as_their_rtl_in_ghdl() {
    compare_all(&["--minimize=delay"], Simulator::Ghdl);
}

#[test]
fn a_clocked_netlist_is_proved_against_its_rtl() {
    let (folder, design) = (Folder::new(), example("gcd.vhd"));
    synthesise(&folder, &[&design, "-g", "width=6"]);
    folder.vdelta(["verify", "netlist.vhd", "--spec", &design, "-g", "width=6"]).exits(0);
}

#[test]
fn exclusive_operations_share_a_unit() {
    let (folder, design) = (Folder::new(), example("gcd.vhd"));
    let subtracters = |options: &[&str]| {
        let report = synthesise(&folder, &[&[&design, "-g", "width=6"], options].concat());
        report["blocks"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["kind"] == "6-bit subtracter")
            .count()
    };
    assert_eq!((subtracters(&["--use=x=small"]), subtracters(&["--no-sharing"])), (1, 2));
    // The comparison would have to come before a shared subtracter.
    assert_eq!(subtracters(&["--minimize=delay"]), 2);
}

#[test]
fn ports_keep_their_types() {
    let (folder, design) = (Folder::new(), project("tests/synth/ports.vhd"));
    synthesise(&folder, &[&design, "--top", "ports", "--entity", "gates"]);
    Simulator::Vdelta
        .run(&folder, &[&design, "netlist.vhd", &project("tests/synth/ports_bench.vhd")]);
}
