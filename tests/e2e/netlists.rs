//! Gates from VHDL: their function against the simulator's, their structure, and what is refused.

use serde_json::Value;

use crate::support::{Folder, Outcome, project};

/// Prints a truth table of random rows.
const BENCH: &str = "
library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all, ieee.math_real.all, std.textio.all;
entity bench is end;
architecture random of bench is
  signal x : std_logic_vector(19 downto 0) := (others => '0');
  signal y : std_logic_vector(0 to 299);
begin
  dut : entity work.styles(STYLE) port map (x(19 downto 12), x(11 downto 4), x(3 downto 0), y);
  process
    file table : text open write_mode is \"table.csv\";
    variable first, second : positive := 7;
    variable chance : real;
  begin
    write(table, \"a,b,c,y\" & lf);
    for row in 1 to 300 loop
      uniform(first, second, chance);
      x <= std_logic_vector(to_unsigned(integer(floor(chance * 2.0 ** 20)), 20));
      wait for 10 ns;
      write(table, to_string(x(19 downto 12)) & ',' & to_string(x(11 downto 4)) & ','
        & to_string(x(3 downto 0)) & ',' & to_string(y) & lf);
    end loop;
    wait;
  end process;
end;";

fn agrees_with_simulation(style: &str) {
    let (folder, design) = (Folder::new(), project("tests/verify/styles.vhd"));
    folder.write("bench.vhd", BENCH.replace("STYLE", style));
    folder.vdelta(["sim", &design, "bench.vhd", "--top", "bench"]).exits(0);
    assert_eq!(folder.read("table.csv").lines().count(), 301);
    let top = format!("styles({style})");
    // Grading fails on a row whose outputs are not those of the gates.
    let arguments =
        ["faultsim", &design, "--top", &top, "--patterns", "table.csv", "--faults", "one"];
    folder
        .write(
            "one", "a(0) /0
",
        )
        .vdelta(arguments)
        .exits(0)
        .prints("300 patterns");
}

#[test]
fn cells_and_concurrent_statements_agree_with_simulation() {
    agrees_with_simulation("structure");
}

#[test]
fn numeric_std_agrees_with_simulation() {
    agrees_with_simulation("numeric");
}

#[test]
fn the_synopsys_packages_agree_with_simulation() {
    agrees_with_simulation("synopsys");
}

#[test]
fn integers_agree_with_simulation() {
    agrees_with_simulation("integers");
}

#[test]
fn loops_calls_and_records_agree_with_simulation() {
    agrees_with_simulation("control");
}

fn atpg(folder: &Folder, statements: &str) -> Outcome {
    let design = format!(
        "library ieee; use ieee.std_logic_1164.all;
entity e is port (a, b, c : in std_logic; y : out std_logic); end;
architecture x of e is signal s, t : std_logic; begin
{statements}
end;"
    );
    folder.write("e.vhd", design).vdelta(["atpg", "e.vhd", "--json", "e.json"])
}

#[test]
fn gates_are_as_the_user_wrote_them() {
    // A gate of n inputs has n + 2 collapsed faults, and an unread input has 2.
    let cases = [
        ("y <= not (a and b and c);", "1 gate", 5),
        ("y <= '0' when a = '1' or b = '1' or c = '1' else '1';", "1 gate", 5),
        ("s <= a nor b; y <= s;", "1 gate", 6),
        ("s <= a; y <= s and b and c;", "2 gates", 5),
        ("y <= (a and b) or c;", "2 gates", 6),
        (
            "process (a) begin if rising_edge(a) then s <= b and c; end if; end process; y <= s;",
            "1 gate",
            6,
        ),
    ];
    for (statements, gates, faults) in cases {
        let folder = Folder::new();
        atpg(&folder, statements).exits(0).prints(gates);
        let report: Value = serde_json::from_str(&folder.read("e.json")).unwrap();
        assert_eq!(report["faults"]["total"], faults, "{statements}");
    }
}

#[test]
fn what_is_not_gates_is_refused_at_its_line() {
    let cases = [
        ("s <= a nand t; t <= b nand s; y <= s;", "combinational loop"),
        ("y <= a when b = '1';", "a latch: `y`"),
        (
            "process (a, b) variable v : std_logic; begin if b then v := a; end if; y <= v; end process;",
            "a latch: `v`",
        ),
        ("y <= a when b = '1' else 'Z';", "a tri-state: `y`"),
        ("y <= a; y <= b;", "`y` has several drivers"),
        ("y <= a and s;", "`s` is undriven"),
        ("y <= a, b after 1 ns;", "not supported"),
        ("y <= a'delayed(1 ns);", "not supported"),
        ("y <= b when a'event;", "more than one clock edge"),
        (
            "process (a) begin y <= '0'; if rising_edge(a) then y <= b; end if; end process;",
            "between edges",
        ),
        ("process begin y <= a; wait for 1 ns; end process;", "not supported"),
        ("process (a) begin while a = '1' loop end loop; y <= b; end process;", "no static limit"),
    ];
    for (statements, message) in cases {
        atpg(&Folder::new(), statements).exits(2).complains(message).complains("e.vhd:4:");
    }
}

#[test]
fn gates_that_may_differ_from_simulation_get_a_warning() {
    let insensitive = "process (a, c) begin y <= a and b and c; end process;";
    atpg(&Folder::new(), insensitive).exits(0).complains("reads `b` and is not sensitive to it");
    atpg(&Folder::new(), "y <= a when b = '1' else '-';").exits(0).complains("can be a metavalue");
}
