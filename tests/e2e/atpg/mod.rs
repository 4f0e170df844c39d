//! `vdelta atpg` and `vdelta faultsim`.

mod engines;
mod files;
mod testbench;

use serde_json::Value;

use crate::support::{Folder, Outcome};

/// By hand: 8 nets and 8 branches have 32 faults, of which the AND and OR gates merge 6.
const FULL_ADDER: &str = "
library ieee;
use ieee.std_logic_1164.all;
entity full_adder is
  port (a, b, cin : in std_logic; sum, cout : out std_logic);
end entity;
architecture gates of full_adder is
  signal half, both, passed : std_logic;
begin
  half <= a xor b;
  both <= a and b;
  passed <= half and cin;
  sum <= half xor cin;
  cout <= both or passed;
end architecture;
";

const RIPPLE_ADDER: &str = "
library ieee;
use ieee.std_logic_1164.all;
entity ripple_adder is
  generic (width : positive := 4);
  port (a, b : in std_logic_vector(width - 1 downto 0); cin : in std_logic;
        sum : out std_logic_vector(width - 1 downto 0); cout : out std_logic);
end entity;
architecture structure of ripple_adder is
  signal carry : std_logic_vector(0 to width);
begin
  carry(0) <= cin;
  cout <= carry(width);
  stage : for i in a'range generate
    cell : entity work.full_adder port map (a(i), b(i), carry(i), sum(i), carry(i + 1));
  end generate;
end architecture;
";

/// y = a or (a and b), which is a. So `both /0` and `b /1` change nothing.
const ABSORPTION: &str = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nboth = AND(a, b)\ny = OR(a, both)\n";

fn designs() -> Folder {
    let folder = Folder::new();
    folder.write("full.vhd", FULL_ADDER).write("ripple.vhd", RIPPLE_ADDER);
    folder.write("absorption.bench", ABSORPTION);
    folder
}

fn run(folder: &Folder, command: &str) -> Outcome {
    folder.vdelta(command.split(' '))
}

fn json(folder: &Folder, command: &str) -> Value {
    run(folder, &format!("{command} --json report.json")).exits(0);
    serde_json::from_str(&folder.read("report.json")).unwrap()
}

/// Total, detected, redundant and aborted.
fn counts(report: &Value) -> [u64; 4] {
    ["total", "detected", "redundant", "aborted"].map(|key| report["faults"][key].as_u64().unwrap())
}
