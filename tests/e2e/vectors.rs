//! Stimulus that is generated, or read from CSV.

use crate::support::{Folder, Outcome};

/// Prints its inputs 1 ns after any of them changes, and at each rising edge.
const DESIGN: &str = r#"
library ieee;
use ieee.std_logic_1164.all;
package speeds is
  type speed is (off, slow, fast);
end;

library ieee;
use ieee.std_logic_1164.all;
use std.textio.all;
use work.speeds.all;
entity top is
  generic (width : positive := 2);
  port (clk  : in bit;
        mode : in speed range slow to fast;
        step : in integer range -1 to 1 := 0;
        data : in std_logic_vector(width - 1 downto 0);
        y    : out bit);
end;
architecture bench of top is
begin
  process
  begin
    wait on mode'transaction, step'transaction, data'transaction;
    wait for 1 ns;
    write(output, to_string(now / 1 ns - 1) & ":" & to_string(mode) & "," & to_string(step) & ","
                  & to_string(data) & " ");
  end process;
  process (clk)
  begin
    if clk then write(output, "edge@" & to_string(now / 1 ns) & " "); end if;
  end process;
end;"#;

fn simulate(folder: &Folder, options: &str) -> Outcome {
    folder.write("top.vhd", DESIGN).vdelta(format!("sim top.vhd {options}").split_whitespace())
}

fn printed(folder: &Folder, options: &str) -> String {
    simulate(folder, options).exits(0).stdout.trim().into()
}

#[test]
fn an_exhaustive_run_counts_through_the_free_inputs() {
    let folder = Folder::new();
    assert_eq!(
        printed(&folder, "--exhaustive --settle 5ns --leave-out clk,step --set mode=fast"),
        "0:fast,0,00 5:fast,0,01 10:fast,0,10 15:fast,0,11"
    );
    assert_eq!(
        printed(&folder, "--exhaustive --clock clk=4ns --set data=Z1"),
        "0:slow,-1,Z1 edge@2 4:slow,0,Z1 edge@6 8:slow,1,Z1 edge@10 \
         12:fast,-1,Z1 edge@14 16:fast,0,Z1 edge@18 20:fast,1,Z1 edge@22"
    );
    folder.write("s.stim", "set clk = 0, step = 1, data = 3");
    assert_eq!(printed(&folder, "--exhaustive --stimulus s.stim"), "0:slow,1,11 10:fast,1,11");
}

#[test]
fn random_vectors_follow_their_seed_and_stay_in_range() {
    let folder = Folder::new();
    let run = |seed| printed(&folder, &format!("--random 300 --leave-out clk --seed {seed}"));
    let first = run(7);
    assert!(first == run(7) && first != run(8));
    let mut vectors: Vec<_> = first.split(' ').map(|it| it.split_once(':').unwrap().1).collect();
    assert_eq!(vectors.len(), 300);
    vectors.sort_unstable();
    vectors.dedup();
    assert_eq!(vectors.len(), 2 * 3 * 4);
}

#[test]
fn vectors_come_from_tables_as_people_save_them() {
    let folder = Folder::new();
    for table in [
        "mode,step,data\nslow,1,1010\nfast,,0x3\nfast,-1,12\n",
        "\u{feff}My vectors;;\r\n\r\nDATA;Step;Mode\r\n\"\"\"1010\"\"\";1;SLOW\r\n;;\r\n0011;1;fast\r\n1100; -1 ;fast",
        "Time (ns)\tmode\tstep\tdata\n0\tslow\t1\t0b1010\n10\tfast\t1\t3\n0.02us\tfast\t-1\tx\"C\"\n",
    ] {
        folder.write("v.csv", table);
        let expected = "0:slow,1,1010 10:fast,1,0011 20:fast,-1,1100";
        assert_eq!(printed(&folder, "-g width=4 --vectors v.csv"), expected, "{table}");
    }
    for (table, words) in [
        ("mode,data\nslow,1100\nslow,11\n", "v.csv:3:6"),
        ("mode,dta\nslow,1\n", "did you mean `data`?"),
        ("mode,y\nslow,1\n", "`y` is not an input"),
        ("mode\noff\n", "off is outside slow to fast"),
        ("step\n1,1\n", "this column has no name"),
        ("time,step\n5ns,1\n5ns,0\n", "not after the one before"),
        ("step\n", "expected a row of port names"),
    ] {
        folder.write("v.csv", table);
        simulate(&folder, "-g width=4 --vectors v.csv").exits(2).complains(words);
    }
}

#[test]
fn a_run_that_cannot_be_made_is_refused() {
    for (options, words) in [
        ("--exhaustive -g width=38 --set step=0", "2^40 = 1099511627776 vectors cannot finish"),
        ("--exhaustive -g width=500", "over 2^503"),
        ("--exhaustive --stop-time 100ns", "48 vectors of 10 ns each take 480 ns"),
        ("--random 10 --settle 1hr", "past the last time"),
        ("--random 10 --leave-out dta", "did you mean `data`?"),
        ("--random 10 --leave-out clk,mode,step,data", "no input that is left"),
        ("--set step=2", "2 is outside -1 to 1"),
        ("--clock clk=10ns", "give --stop-time"),
        ("--clock clk=10ns --set clk=1", "driven twice"),
        ("--exhaustive --random 3", "cannot be used with"),
    ] {
        simulate(&Folder::new(), options).exits(2).complains(words);
    }
}

#[test]
fn a_value_has_to_fit_the_subtype_of_its_port() {
    let folder = Folder::new();
    folder.write(
        "top.vhd",
        "library ieee; use ieee.std_logic_1164.all;
         entity top is port (x : in x01; l : in real range -1.0 to 1.0; d : in delay_length); end;
         architecture empty of top is begin end;",
    );
    let set = |value| folder.vdelta(["sim", "top.vhd", "--set", value]);
    for value in ["x=X", "l=-0.5", "d=2ns"] {
        set(value).exits(0);
    }
    set("x=Z").exits(2).complains("'Z' is outside 'X' to '1'");
    set("l=-2.0").exits(2).complains("-2.0 is outside -1.0 to 1.0");
    set("d=-1ns").exits(2).complains("-1 ns is outside");
    folder.vdelta(["sim", "top.vhd", "--random", "1"]).exits(2).complains("not supported");
}
