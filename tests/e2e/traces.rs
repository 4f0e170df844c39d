//! `vdelta check --trace` on our own wave files, on GHDL's, and on listings.

use serde_json::Value;

use crate::failures::summary;
use crate::support::Folder;

const DESIGN: &str = r#"
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity cell is
  port (clk, d : in std_logic; q : out std_logic := '0');
end;
architecture rtl of cell is
begin
  q <= d after 2 ns when rising_edge(clk);
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
entity tb is
end;
architecture bench of tb is
  type phase is (idle, busy, done);
  type entry is record
    valid : std_logic;
    size  : integer;
  end record;
  type entries is array (3 downto 0) of entry;
  signal clk   : std_logic := '0';
  signal count : unsigned(3 downto 0) := x"0";
  signal delta : signed(3 downto 0) := x"0";
  signal up    : std_logic_vector(0 to 1);
  signal bus_1 : std_logic_vector(1 downto 0) := "ZZ";
  signal total : integer := 0;
  signal level : real := 0.0;
  signal odd   : boolean;
  signal state : phase;
  signal queue : entries := (others => ('0', 0));
begin
  clk <= not clk after 5 ns when now < 200 ns;
  lane : for n in 0 to 1 generate
    stage : entity work.cell port map (clk, count(n), up(n));
  end generate;
  process (clk)
  begin
    if rising_edge(clk) then
      count <= count + 1;
      delta <= delta - 3;
      total <= total - 7;
      level <= level + 0.25;
      odd   <= not odd;
      state <= phase'val(to_integer(count) mod 3);
      bus_1 <= "10" when count(2) else "ZZ";
      queue(to_integer(count(1 downto 0))) <= (count(2), total);
    end if;
  end process;
end;"#;

/// None depends on deltas, and none names a signal that GHDL leaves out of a VCD.
const PLAIN: &str = r#"
@ count < 12; @ signed(delta) >= -5; @ up /= 1; @ bus_1 = "ZZ" or bus_1 = 1; @ bus_1 < 3;
@ -100 <= total; @ level < 3.5; @ odd > #[5ns] ~odd; @ %[15ns] lane(1).stage.q > odd;
@ rising_edge(clk) and count = "n" > #[1ns] count = "n" + 1; @ # count = 9; @ count = 3 > (odd U count = 5);
@ rising_edge(clk) and odd > next[clk] ~odd;
"#;
const TYPED: &str = "@ state /= done; @ queue(2).valid > queue(2).size < -50;";
const COMPOSITE: &str = "@ delta >= -5; @ ~queue(count mod 4).valid; @ queue(0) = queue(1);";

fn verdicts(folder: &Folder, formulas: &str, subject: &str) -> Vec<String> {
    folder.write("p.tl", formulas);
    let command = format!("check {subject} --props p.tl --json out.json");
    let outcome = folder.vdelta(command.split_whitespace());
    assert!(outcome.stderr.is_empty() && !outcome.stdout.contains("TODO"), "{outcome}");
    let report: Value = serde_json::from_str(&folder.read("out.json")).unwrap();
    report["properties"].as_array().unwrap().iter().map(summary).collect()
}

fn assert_same_as_the_run(folder: &Folder, trace: &str, formulas: &str) {
    let live = verdicts(folder, formulas, "tb.vhd --top tb");
    assert!(live.iter().filter(|verdict| verdict.starts_with("fail")).count() > 8, "{live:?}");
    assert_eq!(verdicts(folder, formulas, &format!("--trace {trace}")), live, "{trace}");
}

#[test]
fn our_own_files_give_the_failures_of_the_run() {
    let folder = Folder::new();
    folder.write("tb.vhd", DESIGN);
    for (trace, formulas) in
        [("run.vcd", [PLAIN, TYPED, ""]), ("run.fst", [PLAIN, TYPED, COMPOSITE])]
    {
        folder.vdelta(["sim", "tb.vhd", "--top", "tb", "--wave", trace]).exits(0);
        assert_same_as_the_run(&folder, trace, &formulas.concat());
    }
    assert_eq!(
        verdicts(&folder, "@ ~q;", "--trace run.fst --top tb.lane(1).stage --stop-time 50ns"),
        ["fail 27-47"]
    );
    let check = |formula| {
        folder.write("p.tl", formula).vdelta(["check", "--trace", "run.vcd", "--props", "p.tl"])
    };
    check("@ state /= bussy;").exits(0).complains("`bussy`: did you mean `busy`?");
    check("@ state < done;").exits(2).complains("does not give the order");
    check("@ delta /= -3;").exits(2).complains("signed(delta)");
    check("@ cuont = 1;").exits(2).complains("did you mean `count`?");
}

#[test]
#[ignore = "needs ghdl"]
fn ghdl_s_files_give_the_failures_of_the_run() {
    let folder = Folder::new();
    folder.write("tb.vhd", DESIGN);
    folder.run("ghdl", ["-a", "--std=08", "tb.vhd"]).exits(0);
    folder
        .run("ghdl", ["--elab-run", "--std=08", "tb", "--vcd=run.vcd", "--wave=run.ghw"])
        .exits(0);
    assert_same_as_the_run(&folder, "run.vcd", PLAIN);
    assert_same_as_the_run(
        &folder,
        "run.ghw",
        &[PLAIN, TYPED, COMPOSITE, "@ state < done;"].concat(),
    );
}

const VERILOG: &str = "$timescale 10 ns $end $scope module TOP $end
$var wire 1 ! Req $end $var wire 2 # mem[0] [1:0] $end $var wire 2 % mem[1] [1:0] $end
$var integer 32 & n $end $upscope $end $enddefinitions $end
#2 $dumpvars 0! b0 # b11 % bx & $end
#3 1! b1 #
#5 b111 &
#9
";

#[test]
fn a_vcd_may_start_late_and_end_after_its_last_change() {
    let folder = Folder::new();
    folder.write("run.vcd", VERILOG);
    let found =
        verdicts(&folder, "@ req; @ mem(req) = 0; @ n = 7; ~req; @ ~req;", "--trace run.vcd");
    assert_eq!(found, ["fail 20-30", "fail 30-90", "unknown", "pass", "fail 30-90"]);
}

#[test]
fn a_listing_has_pages_and_deltas() {
    let listing = "pattern file: input.temp, created: Mon Jun 4\n\n\tWork.Top.Clk\tWork.Top.Q
        0(0):\t0\t0\n20(0):\t1\t0\n20(1):\t1\t1\n\n40(0):\t0\t1\n
        pattern file: input.temp\nWork.Top.Light Work.Top.Mode\n\n0(0): 00 stop\n25(0): 01 go\n";
    let folder = Folder::new();
    folder.write("run.txt", listing);
    let formulas = "@ ~clk and next clk > next q; @ ~clk and next clk > next next q;
                    @ light /= \"#01\"; @ light = 2 iff mode = go;";
    let found = verdicts(&folder, formulas, "--trace run.txt");
    assert_eq!(found, ["fail 20-20", "pass", "fail 25-40", "pass"]);
    assert_eq!(verdicts(&folder, formulas, "--trace run.txt --settled")[0], "pass");
}

#[test]
fn a_bad_trace_is_refused() {
    let folder = Folder::new();
    folder.write("tb.vhd", DESIGN).write("p.tl", "@ req;");
    folder.vdelta(["sim", "tb.vhd", "--top", "tb", "--wave", "run.fst"]).exits(0);
    let fst = std::fs::read(folder.path("run.fst")).unwrap();
    for (contents, words) in [
        (VERILOG.replace("#5", "#1").into_bytes(), "time goes backwards on line 6"),
        (VERILOG.replace("1! b1 #", "r1.5 !").into_bytes(), "cannot read"),
        (VERILOG[..60].into(), "cannot read"),
        (fst[..fst.len() / 2].into(), "cannot read"),
        ("a b\n0(0): 1 1\n5(0): 1\n".into(), "expected 2 values, found 1"),
        ("hello".into(), "no VCD, FST or GHW"),
        (vec![], "no VCD, FST or GHW"),
    ] {
        folder.write("bad", contents);
        folder.vdelta(["check", "--trace", "bad", "--props", "p.tl"]).exits(2).complains(words);
    }
}

#[test]
fn a_wave_file_can_have_some_signals_and_some_times() {
    let folder = Folder::new();
    folder.write("tb.vhd", DESIGN);
    let simulate =
        |options: &str| folder.vdelta(format!("sim tb.vhd --top tb {options}").split(' '));
    let only = "--wave-only LANE(1),*.size,tb.c?unt --wave-exclude *.clk,queue(3)";
    for file in ["run.vcd", "run.fst"] {
        simulate(&format!("--wave {file} {only} --wave-from 22ns --wave-to 48ns")).exits(0);
        let found =
            verdicts(&folder, "@ count = 3; queue(1).size = -7;", &format!("--trace {file}"));
        assert_eq!(found, ["fail 22-25 35-48", "pass"], "{file}");
    }
    let file = folder.read("run.vcd");
    let declared =
        file.lines().filter(|line| line.starts_with("$var") || line.starts_with("$scope"));
    let names: Vec<_> = declared
        .map(|it| it.split(' ').nth(if it.starts_with("$var") { 4 } else { 2 }).unwrap())
        .collect();
    assert_eq!(
        names.join(" "),
        "tb count queue(2) size queue(1) size queue(0) size lane(1) stage d q"
    );
    simulate("--wave run.vcd --wave-only cuont").exits(2).complains("matches `cuont`");
    simulate("--wave tb.vhd").exits(2);
    assert_eq!(folder.read("run.vcd"), file);
}

#[test]
fn an_fst_in_gzip_is_read_and_checked() {
    let folder = Folder::new();
    folder.write("tb.vhd", DESIGN);
    folder.vdelta(["sim", "tb.vhd", "--top", "tb", "--wave", "run.fst"]).exits(0);
    let wrapped = |plain: &[u8]| {
        let packed = miniz_oxide::deflate::compress_to_vec(plain, 1);
        let lengths = [packed.len() + 26, plain.len()].map(|it| (it as u64).to_be_bytes());
        [&[254][..], &lengths.concat(), &[0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3], &packed].concat()
    };
    let mut plain = std::fs::read(folder.path("run.fst")).unwrap();
    folder.write("good.fst", wrapped(&plain));
    assert_same_as_the_run(&folder, "good.fst", PLAIN);
    // The block after the header now ends where it starts.
    plain[330..339].fill(0xff);
    folder.write("bad.fst", &plain).write("bad.gz.fst", wrapped(&plain));
    for trace in ["bad.fst", "bad.gz.fst"] {
        let outcome = folder.vdelta(["check", "--trace", trace, "--props", "p.tl"]);
        outcome.exits(2).complains("a length in it is impossible");
    }
}
