//! Wave files of a live run, read back by wellen and by GTKWave's `fst2vcd`.

use std::collections::BTreeMap;
use std::path::Path;

use wellen::simple::Waveform;

use crate::support::Folder;

const DESIGN: &str = r#"
library ieee;
use ieee.std_logic_1164.all;
entity inverter is
  port (i : in std_logic; o : out std_logic);
end;
architecture rtl of inverter is
begin
  o <= not i after 1 ns;
end;

library ieee;
use ieee.std_logic_1164.all;
entity tb is
end;
architecture bench of tb is
  type phase is (idle, busy);
  type packet is record
    valid : bit;
    size  : integer;
    state : phase;
  end record;
  type words is array (1 to 2) of bit_vector(1 downto 0);
  signal data   : std_logic_vector(3 downto 0) := "UZ01";
  signal result : std_logic_vector(0 to 1);
  signal sent   : packet := ('0', 0, idle);
  signal memory : words;
  signal level  : real := 0.5;
  signal glitch : bit;
begin
  lane : for n in 0 to 1 generate
    gate : entity work.inverter port map (data(n), result(n));
  end generate;

  process
  begin
    wait for 5 ns;
    data <= "HL10";
    sent <= ('1', -2, busy);
    memory(2) <= "10" after 2 ns;
    level <= -1.25;
    glitch <= '1';
    wait for 0 ns;
    glitch <= '0';
    wait for 5 ns;
    sent.size <= 5;
    wait for 1 ns;
    report "the file must still be complete" severity failure;
  end process;
end;"#;

/// Each variable's changes, as `time in ns=value`.
fn changes(path: &Path) -> BTreeMap<String, String> {
    let mut waves: Waveform = wellen::simple::read(path).unwrap();
    let hierarchy = waves.hierarchy();
    let variables: Vec<_> = hierarchy
        .all_vars()
        .map(|it| (hierarchy[it].full_name(hierarchy), hierarchy[it].signal_ref()))
        .collect();
    waves.load_signals(&variables.iter().map(|variable| variable.1).collect::<Vec<_>>());
    let history = |signal| {
        let changes = waves.get_signal(signal).unwrap().iter_changes();
        let time = |step| waves.time_table()[step as usize] / 1_000_000;
        changes.map(|(step, value)| format!("{}={value}", time(step))).collect::<Vec<_>>().join(" ")
    };
    variables.into_iter().map(|(name, signal)| (name, history(signal))).collect()
}

fn record(name: &str) -> Folder {
    let folder = Folder::new();
    folder.write("tb.vhd", DESIGN).vdelta(["sim", "tb.vhd", "--wave", name]).exits(1);
    folder
}

fn assert_holds_the_run(path: &Path) {
    let sizes = format!("0={:032b} 5={:032b} 10={:032b}", 0, -2, 5);
    let expected = [
        ("tb.data", "0=uz01 5=hl10"),
        ("tb.result", "0=uu 1=01 6=10"),
        ("tb.sent.valid", "0=0 5=1"),
        ("tb.sent.size", &sizes),
        ("tb.sent.state", "0=idle 5=busy"),
        ("tb.memory(1)", "0=00"),
        ("tb.memory(2)", "0=00 7=10"),
        ("tb.level", "0=0.5 5=-1.25"),
        ("tb.glitch", "0=0"),
        ("tb.lane(0).gate.i", "0=1 5=0"),
        ("tb.lane(0).gate.o", "0=u 1=0 6=1"),
        ("tb.lane(1).gate.i", "0=0 5=1"),
        ("tb.lane(1).gate.o", "0=u 1=1 6=0"),
    ];
    assert_eq!(changes(path), expected.map(|(name, changes)| (name.into(), changes.into())).into());
}

#[test]
fn wellen_reads_both_formats() {
    for name in ["run.vcd", "run.fst"] {
        assert_holds_the_run(&record(name).path(name));
    }
}

#[test]
#[ignore = "needs fst2vcd"]
fn gtkwave_reads_the_fst() {
    let folder = record("run.fst");
    folder.run("fst2vcd", ["--output", "converted.vcd", "run.fst"]).exits(0);
    assert_holds_the_run(&folder.path("converted.vcd"));
}

#[test]
fn variables_are_shown_on_request() {
    let folder = Folder::new();
    folder.write(
        "tb.vhd",
        "entity tb is end; architecture a of tb is begin
           counting : process variable total : natural := 5; begin
             wait for 3 ns; total := total + 2; wait;
           end process;
         end;",
    );
    folder.vdelta(["sim", "tb.vhd", "--wave", "plain.vcd"]).exits(0);
    assert!(!folder.read("plain.vcd").contains("total"));
    folder.vdelta(["sim", "tb.vhd", "--wave", "all.vcd", "--variables"]).exits(0);
    let wave = folder.read("all.vcd");
    let (before, after) = wave.split_once("#3000000").expect(&wave);
    assert!(before.contains("counting") && before.contains("total"), "{wave}");
    assert!(before.contains("101 ") && after.contains("111 "), "{wave}");
}
