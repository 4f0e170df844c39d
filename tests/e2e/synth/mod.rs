//! `vdelta synth`.

mod blocks;
mod examples;
mod liberty;
mod limits;
mod programs;
mod refusals;
mod rtl;
mod timing;

use serde_json::Value;

use crate::support::{Folder, project};

/// Debian's `qflow-tech-osu035` has it.
const OSU035: &str = "/usr/share/qflow/tech/osu035/osu035_stdcells.lib";

fn example(name: &str) -> String {
    project(&format!("vhdl_models/synth/{name}"))
}

/// Writes `netlist.vhd`, checks the reported area and delay against it, and gives the report.
#[track_caller]
fn synthesise(folder: &Folder, arguments: &[&str]) -> Value {
    let outputs = ["-o", "netlist.vhd", "--json", "report.json"];
    folder.vdelta([&["synth"], arguments, &outputs].concat()).exits(0);
    let report: Value = serde_json::from_str(&folder.read("report.json")).unwrap();
    let (area, delay) = timing::measure(&folder.read("netlist.vhd"));
    assert!((report["area"].as_f64().unwrap() - area).abs() < 1e-6, "the area is {area}: {report}");
    assert_eq!(report["delay_fs"], delay, "{arguments:?}");
    report
}

#[derive(Clone, Copy)]
enum Simulator {
    Vdelta,
    Ghdl,
}

impl Simulator {
    /// Runs the entity `bench`, which must say that it finished.
    #[track_caller]
    fn run(self, folder: &Folder, files: &[&str]) {
        let outcome = match self {
            Simulator::Vdelta => folder.vdelta([&["sim", "--top", "bench"], files].concat()),
            Simulator::Ghdl => {
                let run = ["-r", "bench", "--assert-level=error"];
                folder.run("ghdl", [&["-c", "--std=08"], files, &run].concat())
            }
        };
        outcome.exits(0).prints("finished");
    }
}

/// Each alternative that has cells, as the `--use` arguments that lead down to it.
fn alternatives(folder: &Folder, arguments: &[&str]) -> Vec<Vec<String>> {
    let listing = folder.vdelta([&["synth", "--alternatives"], arguments].concat()).exits(0).stdout;
    let (mut above, mut found) = (Vec::new(), Vec::new());
    for line in listing.lines().skip(1) {
        above.truncate((line.len() - line.trim_start().len()) / 2);
        above.push(format!("--use={}", line.split_whitespace().next().unwrap()));
        found.extend(line.ends_with(" ns").then(|| above.clone()));
    }
    found
}
