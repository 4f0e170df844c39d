//! Every alternative of every block, proved by `vdelta verify`.

use super::{OSU035, alternatives, synthesise};
use crate::support::Folder;

/// The kind that the report must name, and a statement of what the block does.
const BLOCKS: [(&str, &str); 14] = [
    ("adder", "y <= a + b;"),
    ("adder of 3", "y <= a + b + unsigned'(0 => s(0));"),
    ("subtracter", "y <= a - b;"),
    ("add/subtract unit", "y <= a + b when s(0) = '1' else a - b;"),
    ("comparator", "y <= (0 => '1', others => '0') when a < b else (others => '0');"),
    (
        "comparator",
        "y <= (0 => '1', others => '0') when signed(a) >= signed(b) else (others => '0');",
    ),
    ("incrementer", "y <= a + 1;"),
    ("incrementer", "y <= a - 1;"),
    ("incrementer", "y <= unsigned(abs signed(a));"),
    (
        "multiplexer of 4",
        "with s select y <= a when \"00\", b when \"01\", c when \"10\", not a when others;",
    ),
    (
        "register",
        "y <= state; state <= to_unsigned(5, n) when s(0) = '1' else a when rising_edge(clk);",
    ),
    ("multiplier", "y <= resize(a(n / 2 downto 0) * b(n / 2 downto 0), n);"),
    (
        "multiplier",
        "y <= unsigned(resize(signed(a(n / 2 - 1 downto 0)) * signed(b(n / 2 - 1 downto 0)), n)) + c;",
    ),
    ("adder of 5", "y <= a + b + c + not a(n - 1 downto 1) + 3;"),
];

fn specification(statement: &str, width: usize) -> String {
    format!(
        "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
        entity it is
          generic (n : positive := {width});
          port (clk : in std_logic; s : in std_logic_vector(1 downto 0);
                a, b, c : in unsigned(n - 1 downto 0); y : out unsigned(n - 1 downto 0));
        end;
        architecture rtl of it is signal state : unsigned(n - 1 downto 0); begin {statement} end;"
    )
}

/// Gives the number of proofs. `prepare` may change the netlist first.
fn prove_all(
    folder: &Folder,
    arguments: &[&str],
    kind: &str,
    prepare: fn(String) -> String,
) -> usize {
    let all = alternatives(folder, arguments);
    let mut proved = Vec::new();
    for uses in &all {
        let uses: Vec<&str> = uses.iter().map(String::as_str).collect();
        let report = synthesise(folder, &[arguments, &uses].concat());
        let blocks = report["blocks"].as_array().unwrap();
        assert!(
            blocks.iter().any(|it| it["kind"].as_str().unwrap().ends_with(kind)),
            "{kind}: {report}"
        );
        let mut parts = blocks.iter().flat_map(|it| it["parts"].as_array().unwrap()).chain(blocks);
        let choice = |it: &serde_json::Value| {
            format!("--use={}={}", it["name"], it["alternative"]).replace('"', "")
        };
        assert!(parts.any(|it| choice(it) == uses[uses.len() - 1]), "{uses:?}: {report}");
        let netlist = prepare(folder.read("netlist.vhd"));
        if !proved.contains(&netlist) {
            folder.write("netlist.vhd", &netlist);
            println!("{kind}: {uses:?}");
            folder.vdelta(["verify", "netlist.vhd", "--top", "it", "--spec", "spec.vhd"]).exits(0);
            proved.push(netlist);
        }
    }
    all.len()
}

fn prove_library(width: usize, options: &[&str]) {
    let mut count = 0;
    for (kind, statement) in BLOCKS {
        let folder = Folder::new();
        // Proofs of carry-save trees grow steeply with the width.
        let width = if ["multiplier", "adder of 5"].contains(&kind) { 6 } else { width };
        folder.write("spec.vhd", specification(statement, width));
        count += prove_all(&folder, &[&["spec.vhd"], options].concat(), kind, |netlist| netlist);
    }
    println!("{count} alternatives are proved");
}

#[test]
fn every_incrementer_is_proved() {
    let folder = Folder::new();
    folder.write("spec.vhd", specification("y <= a + 1;", 6));
    assert!(prove_all(&folder, &["spec.vhd"], "incrementer", |netlist| netlist) >= 3);
}

#[test]
#[ignore = "slow"]
fn every_alternative_is_proved() {
    prove_library(9, &[]);
}

#[test]
#[ignore = "needs the OSU cells"]
fn every_alternative_is_proved_in_liberty_cells() {
    prove_library(6, &["--liberty", OSU035]);
}

/// With its flip-flops made into wires, a pipeline is the operator itself.
#[test]
#[ignore = "slow"]
fn every_pipelined_multiplier_is_proved() {
    let folder = Folder::new();
    folder.write(
        "it.uhdl",
        "UHDL; interface_view: it; inputs: .a(5), .b(5); outputs: .y(5); behavior_view: it;
        operator: times(x, y, z) = (len = 2), z <- x * y; end_op;
        function: main: clk; 1: times(a, b, y); 2: ; endUHDL.",
    );
    folder.write(
        "spec.vhd",
        "library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
        entity it is port (clk, reset : in std_logic; a, b : in unsigned(4 downto 0); y : out unsigned(4 downto 0)); end;
        architecture rtl of it is begin y <= resize(a * b, 5); end;",
    );
    let transparent = |netlist: String| {
        // The controller rests in the second step, and `y` is cut off from its own past.
        let line = |line: &str| match line.split_once(" d => ") {
            Some((label, rest)) if line.contains("_dff") => {
                let (d, q) = rest.strip_suffix(");").unwrap().split_once(", q => ").unwrap();
                match label.trim_start().split('_').next() {
                    Some("control") => format!("{q} <= '1';"),
                    Some("y") => format!("{q} <= '0'; {} <= {d};", q.replace("_reg", "")),
                    _ => format!("{q} <= {d};"),
                }
            }
            _ => line.into(),
        };
        let kept = netlist.lines().filter(|line| !line.starts_with("  y("));
        kept.map(line).collect::<Vec<_>>().join("\n")
    };
    let arguments = ["it.uhdl", "--use=control=binary"];
    assert!(prove_all(&folder, &arguments, "multiplier, 2 stages", transparent) > 60);
}
