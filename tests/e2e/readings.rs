//! A value reads the same in a run and in every trace of it, or the user is told that it may not.

use crate::support::{Folder, Outcome, project};

fn check(folder: &Folder, formulas: &str, subject: &[&str]) -> Outcome {
    folder
        .write("p.tl", formulas)
        .vdelta([&["check", "--strict", "--props=p.tl"], subject].concat())
}

/// By hand, from the literals in types.vhd. `tiny` is a denormal: a quarter of 2**-2.
const NUMBERS: &str = r#"
@ x = -1.5; @ x < 0; @ x * 2 + 3 = 0; @ x = "11101000"; @ x = x"E8"; @ x(3 downto 0) = -2;
@ unsigned(x) = 232; @ uf = 12; @ 1 < wide; @ (wide - 1) * 16#80000000000000000000# = 1;
@ f = x; @ f / 3 = -0.5; @ f = x"BFC00000"; @ f(7 downto 0) = 127; @ tiny = 0.0625;
@ huge < -1.0e300; @ huge < x; @ nan = "011101"; @ x = "k" > "k" < -1;"#;
const SUBTYPES: &str = "@ w = -3; @ q = -1.5;";
const PORTS: &str = r#"
@ v = x"12" iff low.a = "0010"; @ v = x"12" iff high.a = "0001"; @ v = x"12" iff low.b; @ ~high.b;
@ rising.a = "0010"; @ v = x"12" iff crossed.a = "0100"; # v = x"12";"#;
const COMPOSITES: &str = r#"
@ per(busy) = -5; @ m(1)(2) = 4; @ r(1) = 6; @ p.data = -2; @ p.size = 9; @ delay = 3 ns;
@ text = "ok"; @ lane(busy).own = busy;"#;

fn everything() -> String {
    [NUMBERS, SUBTYPES, PORTS, COMPOSITES].concat()
}

#[test]
fn a_run_its_fst_and_a_ghw_agree() {
    let (folder, design) = (Folder::new(), project("tests/traces/types.vhd"));
    check(&folder, &everything(), &[&design, "--wave=run.fst"]).exits(0);
    check(&folder, &everything(), &["--trace", &project("tests/traces/types.ghw")]).exits(0);
    check(&folder, &[NUMBERS, SUBTYPES, PORTS].concat(), &["--trace=run.fst"]).exits(0);
    check(&folder, "@ x >= 0;", &[&design]).exits(1).prints("-1.5");
    check(&folder, "@ nan < 1;", &[&design]).exits(1).prints("unknown");
    check(&folder, "@ f /= 0.1;", &[&design]).exits(0).prints("too few bits ever to equal 0.1");
}

#[test]
#[ignore = "needs GHDL"]
fn ghdl_s_traces_agree() {
    let (folder, design) = (Folder::new(), project("tests/traces/types.vhd"));
    folder.run("ghdl", ["-a", "--std=08", &design]).exits(0);
    folder
        .run("ghdl", ["--elab-run", "--std=08", "tb", "--wave=run.ghw", "--vcd=run.vcd"])
        .exits(0);
    check(&folder, &everything(), &["--trace=run.ghw"]).exits(0);
    check(&folder, &format!("{PORTS} @ sfixed(q) = -1.5;"), &["--trace=run.vcd"]).exits(0);
}

#[test]
fn a_damaged_ghw_is_refused_or_read_but_never_a_crash() {
    let (folder, whole) =
        (Folder::new(), std::fs::read(project("tests/traces/types.ghw")).unwrap());
    for place in (0..whole.len()).step_by(whole.len() / 40) {
        let mut damaged = whole.clone();
        damaged[place] ^= 0x55;
        for file in [&damaged[..], &whole[..place]] {
            let outcome = check(folder.write("bad.ghw", file), PORTS, &["--trace=bad.ghw"]);
            assert!(matches!(outcome.status, Some(0..=2)), "{outcome}");
            assert!(!outcome.stderr.contains("holds something"), "a panic was caught: {outcome}");
        }
    }
}

#[test]
fn a_vcd_does_not_guess_a_number_in_silence() {
    let folder = Folder::new();
    folder.vdelta(["sim", &project("tests/traces/types.vhd"), "--wave=run.vcd"]).exits(0);
    let check = |formulas| check(&folder, formulas, &["--trace=run.vcd"]);
    let sure = r#"@ sfixed(x) = float(f); @ ufixed(uf) = 12; @ x = q; @ x = x"E8"; @ x /= 0;
                  @ signed(w) < 0; @ w = 253; @ v < 19;"#;
    assert!(!check(sure).exits(0).stdout.contains("no type"));
    for guess in ["@ x >= 0;", "@ x /= -1.5;", "@ x /= 2;", "@ x + 1 /= 0;", "@ v /= f;"] {
        check(guess).exits(2).complains("negative indices");
    }
    for guess in ["@ w >= 0;", "@ w + 3 /= 0;", "@ w /= p.size;", "@ w = \"k\" > 0 < \"k\";"] {
        check(guess).exits(0).prints("is read as unsigned");
    }
    check("@ uf /= 12;").exits(0).prints("not as fixed point");
    check("@ r(1) /= 6;").exits(0).prints("left element least significant");
}

/// A VCD with these pieces of `p`, of which the first is 1 and the others are 0.
fn in_pieces(pieces: &str) -> Folder {
    let (mut header, mut values) = (String::new(), String::new());
    for (piece, code) in pieces.split(' ').zip('['..) {
        let ends: Vec<i32> = piece.split(':').map(|it| it.parse().unwrap()).collect();
        let width = ends[0].abs_diff(ends[ends.len() - 1]) + 1;
        header += &format!("$var wire {width} {code} p [{piece}] $end $var wire 1 ! other $end\n");
        values += &format!("b{} {code}\n", u8::from(code == '['));
    }
    let folder = Folder::new();
    let scope = format!("$scope module tb $end\n{header}$upscope $end");
    folder.write("run.vcd", format!("{scope} $enddefinitions $end\n#0\n{values}#5\n"));
    folder
}

#[test]
fn a_vector_may_come_in_pieces() {
    let check = |pieces, formulas| check(&in_pieces(pieces), formulas, &["--trace=run.vcd"]);
    for (pieces, formulas) in [
        ("0 1 2", r#"@ p = "100"; @ p = 1; @ p(0); @ p(0 to 1) = "10";"#),
        ("2 1 0", r#"@ p = "100"; @ p = 4; @ p(2); @ p(2 downto 1) = "10";"#),
        ("0 -1 -2", "@ sfixed(p) = -1; @ p(0); @ ~p(-2);"),
        ("-1 0 1", r#"@ p = "100"; @ p(-1);"#),
        ("1 2 0", "@ p = 2; @ p(1);"),
        ("3:2 1:0", r#"@ p = "0100";"#),
        ("1:0 3:2", r#"@ p = "0001";"#),
        ("0:1 2", r#"@ p = "010";"#),
        ("5 3 2", "@ p(5); @ ~p(3);"),
    ] {
        check(pieces, formulas).exits(0);
    }
    check("1 2 0", r#"@ p /= "100";"#).exits(2).complains("in no order");
    check("5 3 2", "@ p = 4;").exits(2);
    check("3:1 1:0", "@ p = 4;").exits(2);
}

#[test]
fn an_edge_is_as_in_ieee_1164() {
    // Each pair of values follows the other once. The model counts the edges as the package does.
    let folder = Folder::new();
    let design = "library ieee; use ieee.std_logic_1164.all;
        entity tb is end;
        architecture a of tb is
          signal clk : std_ulogic;
          signal rises, falls : natural;
        begin
          process begin
            for a in std_ulogic loop for b in std_ulogic loop
              wait for 1 ns; clk <= a; wait for 1 ns; clk <= b;
            end loop; end loop;
            wait;
          end process;
          rises <= rises + 1 when rising_edge(clk);
          falls <= falls + 1 when falling_edge(clk);
        end;";
    let formulas = r#"
        @ rises = "n" > (rising_edge(clk) iff next rises = "n" and next next rises = "n" + 1);
        @ falls = "n" > (falling_edge(clk) iff next falls = "n" and next next falls = "n" + 1);
        next[clk, 3] rises = 2; next[~clk, 3] falls = 2;"#;
    check(folder.write("tb.vhd", design), formulas, &["tb.vhd"]).exits(0);
}

#[test]
fn a_label_is_read_by_the_type_of_its_bus() {
    let folder = Folder::new();
    let design = "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
        entity tb is end;
        architecture a of tb is
          signal clk : std_logic := '0';
          signal q : unsigned(3 downto 0) := x\"0\";
          signal s : signed(3 downto 0);
        begin
          clk <= not clk after 5 ns when now < 140 ns;
          q <= q + 1 when rising_edge(clk);
          s <= signed(q);
        end;";
    let check = |bus: &str, labels: &str| {
        let lanes = format!(
            "{{name: 'clk', wave: 'p..'}}, {{name: '{bus}', wave: '===', data: `{labels}`}}"
        );
        let diagram = format!("{{signal: [{}]}}", lanes.replace('`', "\""));
        check(folder.write("tb.vhd", design), &diagram, &["tb.vhd"])
    };
    for labels in ["1000 1001 1010", "01 10 11", "9 10 11", "0b1001 4'b1010 4'hB", "10_00 9 16#A#"]
    {
        check("q", labels).exits(0);
    }
    for labels in ["1000 1001 1010", "0x8 0x9 0xA", "-8 -7 -6"] {
        check("s", labels).exits(0);
    }
    check("q", "1000 1001 1111").exits(1).prints("fail");
    check("q", "0b1000 0b1001 0b1111").exits(1).prints("fail");
    check("q", "100 101 110").exits(2).complains("does not fit the 4 bits");
    check("s", "8 9 10").exits(2).complains("does not fit");
    check("q", "09 0A 0B").exits(2).complains("unclear");
}

#[test]
fn a_stimulus_gives_a_fixed_point_port_its_number() {
    let folder = Folder::new();
    let design = "library ieee; use ieee.fixed_pkg.all;
                  entity e is port (x : sfixed(3 downto -4)); end; architecture a of e is begin end;";
    let check =
        |value, formula| check(folder.write("e.vhd", design), formula, &["e.vhd", "--set", value]);
    check("x=-1.5", "# x = \"11101000\";").exits(0);
    check("x=3", "# x = \"00110000\";").exits(0);
    check("x=0x18", "# x = 1.5;").exits(0);
    check("x=0.1", "# x = 0;").exits(2).complains("no multiple of 2**-4");
    check("x=8", "# x = 0;").exits(2).complains("does not fit");
}
