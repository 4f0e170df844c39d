//! Limits, goals, the Pareto front, and what may not change the result.

use serde_json::Value;

use super::{Simulator, example, synthesise};
use crate::support::Folder;

const SMALL: &str = "UHDL; interface_view: total; inputs: .a(8), .b(8); outputs: .y(8);
    behavior_view: it; function: main: clk; 1: y <- a + b; 2: y <- y - a; endUHDL.";

fn small() -> Folder {
    let folder = Folder::new();
    folder.write("it.uhdl", SMALL);
    folder
}

fn point(report: &Value) -> (i64, i64) {
    (report["area"].as_i64().unwrap(), report["delay_fs"].as_i64().unwrap())
}

#[test]
fn one_gate_less_than_the_least_is_refused() {
    let folder = small();
    let (area, delay) = point(&synthesise(&folder, &["it.uhdl", "--max-delay", "15 ns"]));
    assert!(delay <= 15_000_000);
    let exact = ["it.uhdl", &format!("--max-area={area}"), &format!("--max-delay={delay}fs")];
    assert_eq!(point(&synthesise(&folder, &exact)), (area, delay));
    let less = format!("--max-area={}", area - 1);
    let arguments =
        ["synth", "it.uhdl", "--max-delay=15ns", &less, "-o", "none.vhd", "--json", "no.json"];
    folder.vdelta(arguments).exits(1).prints(&format!("needs at least {area} gates at 15 ns"));
    assert!(
        folder.read("no.json").contains("\"feasible\": false") && !folder.path("none.vhd").exists()
    );
}

#[test]
fn the_front_runs_from_the_smallest_to_the_fastest() {
    let folder = small();
    let fastest = point(&synthesise(&folder, &["it.uhdl", "--minimize", "delay"]));
    let sooner = format!("--max-delay={}fs", fastest.1 - 1);
    folder.vdelta(["synth", "it.uhdl", &sooner]).exits(1).prints("ns at any area");
    let report = synthesise(&folder, &["it.uhdl", "--pareto", "front.svg"]);
    let front: Vec<_> = report["pareto"].as_array().unwrap().iter().map(point).collect();
    assert_eq!((front[0], front[front.len() - 1]), (point(&report), fastest));
    assert!(front.len() > 5 && front.is_sorted_by(|a, b| a.0 < b.0 && a.1 > b.1), "{front:?}");
    assert_eq!(folder.read("front.svg").matches("<circle").count(), front.len());
}

#[test]
fn agents_threads_and_nogoods_leave_the_output_alone() {
    let folder = small();
    let settings = [
        ["--agents=1", "--threads=1"],
        ["--agents=15", "--threads=4"],
        ["--agents=3", "--no-nogoods"],
    ];
    let outputs = settings.map(|setting| {
        let arguments = ["synth", "it.uhdl", "--max-delay=16ns", "-o", "n.vhd", "--json", "r.json"];
        let report = folder.vdelta([&arguments[..], &setting].concat()).exits(0).stdout;
        [report, folder.read("n.vhd"), folder.read("r.json")]
    });
    assert!(outputs.iter().all(|it| *it == outputs[0]));
}

#[test]
fn the_netlist_goes_into_atpg() {
    let folder = Folder::new();
    synthesise(&folder, &[&example("gcd.uhdl")]);
    folder.vdelta(["atpg", "netlist.vhd", "--json", "faults.json"]).exits(0);
    let report: Value = serde_json::from_str(&folder.read("faults.json")).unwrap();
    let count = |name: &str| report["faults"][name].as_u64().unwrap();
    assert!(count("aborted") == 0 && count("detected") > count("total") * 9 / 10, "{report}");
}

#[test]
#[ignore = "needs a file from outside the repository"]
fn the_outside_figure_of_the_paper_solves_its_equation() {
    let file = std::env::var("VDELTA_FIGURE").expect("the UHDL of figure 1 of Minoda et al.");
    let folder = Folder::new();
    let (area, _) = point(&synthesise(&folder, &[&file, "--minimize", "area"]));
    folder.vdelta(["synth", &file, &format!("--max-area={}", area - 1)]).exits(1);
    let (mut x, mut y, mut u, dx, mut checks) = (1_i64, 7, 11, 2, String::new());
    while x < 9 {
        (x, y, u) = (x + dx, y + u * dx, (u - 5 * x * u * dx - 3 * y * dx) % 4096);
        // The outputs come in the last step of each turn, after the new `y`.
        checks += &format!(
            "wait until rising_edge(clk) and xo /= x\"000\" for 1 us;
            assert xo = 12d\"{x}\" and yo = 12d\"{}\" severity failure;\n",
            y & 4095
        );
    }
    let bench = format!(
        "library ieee; use ieee.std_logic_1164.all;
        entity bench is end;
        architecture test of bench is
          signal clk : std_logic := '0';
          signal xo, yo : std_logic_vector(11 downto 0);
        begin
          dut : entity work.interface_example01
            port map (clk, '0', x\"001\", x\"007\", x\"002\", x\"00B\", x\"009\", xo, yo);
          clk <= not clk after 5 ns;
          process begin {checks} report \"finished\"; std.env.finish; end process;
        end;"
    );
    folder.write("bench.vhd", bench);
    [Simulator::Vdelta, Simulator::Ghdl]
        .iter()
        .for_each(|it| it.run(&folder, &["netlist.vhd", "bench.vhd"]));
}
