use super::*;

const MIXED_PORTS: &str = "
package kinds is
  type mode is (low, middle, high, top);
  type flags is record ready : boolean; code : bit_vector(1 to 2); end record;
end package;
use work.kinds.all;
entity mixed is
  port (stimulus : in bit; m : in mode; n : in integer range -4 to 3; f : in flags;
        response : out boolean; level : out integer range 0 to 7; echo : out mode);
end entity;
architecture rtl of mixed is
begin
  response <= f.ready and f.code = \"10\" and stimulus = '1';
  level <= n + 4;
  echo <= top when n < 0 else m;
end architecture;
";

const COUNTER: &str = "
entity toggle is
  port (clk, enable : in bit; q : out bit);
end entity;
architecture rtl of toggle is
  signal state : bit;
begin
  state <= state xor enable when clk'event and clk = '1';
  q <= state;
end architecture;
";

const DIGIT: &str = "
entity digit is
  port (n : in integer range 0 to 4; odd, big : out boolean);
end entity;
architecture rtl of digit is
begin
  odd <= n = 1 or n = 3;
  big <= n = 4;
end architecture;
";

/// Each is a stuck-at fault of the full adder.
const FAULTS: [(&str, &str); 4] = [
    ("a xor b", "a xor '0'"),
    ("a and b", "'1' and b"),
    ("half and cin", "'0'"),
    ("half xor cin", "half xor '1'"),
];

/// `simulate` takes the files and the top entity.
fn check_test_benches(simulate: impl Fn(&Folder, &str, &str) -> Outcome) {
    let folder = designs();
    folder.write("mixed.vhd", MIXED_PORTS).write("toggle.vhd", COUNTER).write("digit.vhd", DIGIT);
    for (files, options, top, is_copy) in [
        ("mixed.vhd", "", "mixed_tb", false),
        ("toggle.vhd", "", "toggle_tb", true),
        ("digit.vhd", "", "digit_tb", true),
        ("full.vhd ripple.vhd", " -g width=3", "ripple_adder_tb", false),
    ] {
        let outcome = run(&folder, &format!("atpg {files}{options} --testbench tb.vhd")).exits(0);
        assert_eq!(outcome.stderr.contains("a copy of the gates"), is_copy, "{files}");
        simulate(&folder, &format!("{files} tb.vhd"), top).exits(0).prints("patterns passed");
    }
    for (good, bad) in FAULTS {
        folder.write("bad.vhd", FULL_ADDER.replace(good, bad));
        simulate(&folder, "bad.vhd ripple.vhd tb.vhd", "ripple_adder_tb")
            .exits(1)
            .prints("expected");
    }
    run(&folder, "atpg absorption.bench --testbench tb.vhd").exits(0);
    simulate(&folder, "tb.vhd", "absorption_tb").exits(0).prints("patterns passed");
}

#[test]
fn a_test_bench_passes_the_good_design_and_fails_a_faulty_one() {
    check_test_benches(|folder, files, top| run(folder, &format!("sim {files} --top {top}")));
}

#[test]
#[ignore = "needs GHDL"]
fn ghdl_agrees_on_the_test_benches() {
    check_test_benches(|folder, files, top| {
        folder.run("ghdl", format!("-c {files} -r {top}").split(' '))
    });
}
