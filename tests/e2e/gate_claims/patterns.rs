use std::collections::BTreeMap;

use serde_json::Value;

use super::design;
use crate::support::Folder;

/// By column: '0', '1' or 'X'.
type Row = BTreeMap<String, char>;

struct Tests {
    rows: Vec<Row>,
    /// The status of each fault that is not detected.
    undetected: BTreeMap<String, String>,
}

/// The patterns must pass their own test bench, and be graded as they were reported.
fn generate(statements: &str) -> Tests {
    let folder = Folder::new();
    folder.write("e.vhd", design("signal s, t, g : std_logic := '0';", statements));
    let run = |command: &str| folder.vdelta(command.split(' ')).exits(0);
    run("atpg e.vhd --patterns p.csv --json p.json --testbench tb.vhd --stil p.stil");
    run("sim e.vhd tb.vhd --top e_tb").prints("patterns passed");
    assert!(
        !run("faultsim e.vhd --patterns p.csv --json graded.json").stderr.contains("predicted")
    );
    let [report, graded] = ["p.json", "graded.json"]
        .map(|it| serde_json::from_str::<Value>(&folder.read(it)).unwrap());
    assert_eq!(report["faults"]["detected"], graded["faults"]["detected"]);
    let table = folder.read("p.csv");
    assert_eq!(table.contains('X'), folder.read("p.stil").contains("L/H/X"));
    let names = || table.lines().next().unwrap().split(',').map(String::from);
    let rows: Vec<Row> =
        table.lines().skip(1).map(|row| names().zip(row.chars().step_by(2)).collect()).collect();
    assert!(!rows.is_empty());
    let status =
        |it: &Value| (it["fault"].as_str().unwrap().into(), it["status"].as_str().unwrap().into());
    Tests {
        rows,
        undetected: report["undetected"].as_array().unwrap().iter().map(status).collect(),
    }
}

#[test]
fn an_asynchronous_reset_acts_before_the_outputs_are_measured() {
    for (value, forced) in [("'0'", '0'), ("'1'", '1')] {
        let tests =
            generate(&format!("s <= {value} when a else b when rising_edge(clk); y <= s xor c;"));
        assert!(tests.undetected.is_empty());
        for row in &tests.rows {
            let state = if row["a"] == '1' { forced } else { row["s"] };
            assert_eq!(row["y"], if state == row["c"] { '0' } else { '1' }, "{row:?}");
        }
    }
    let tests = generate("s <= '0' when a else b when rising_edge(clk); y <= s and a;");
    assert_eq!(tests.undetected["y /0"], "redundant");
}

#[test]
fn a_reset_that_the_clock_brings_on_masks_the_capture() {
    let tests = generate(
        "t <= a when rising_edge(clk); s <= '0' when t else b when rising_edge(clk); y <= s;",
    );
    for row in tests.rows.iter().filter(|row| row["a"] == '1') {
        assert_ne!(row["s.D"], '1', "{row:?}");
    }
}

#[test]
fn a_later_edge_never_captures_what_an_earlier_one_has_replaced() {
    for second in [
        "t <= s when falling_edge(clk);",
        "g <= not clk; t <= s when rising_edge(g);",
        "g <= clk; t <= s when rising_edge(g);",
    ] {
        let tests = generate(&format!("s <= a when rising_edge(clk); {second} y <= t;"));
        assert!(tests.rows.iter().all(|row| [row["a"], 'X'].contains(&row["t.D"])));
        assert!(!tests.undetected.contains_key("s /0") && !tests.undetected.contains_key("s /1"));
    }
}

#[test]
fn logic_that_feeds_a_clock_is_never_redundant() {
    let tests = generate(
        "t <= a when falling_edge(clk); g <= clk and t; s <= b when rising_edge(g); y <= s;",
    );
    assert!(!tests.undetected.contains_key("t /0") && !tests.undetected.contains_key("t /1"));
    assert!(
        tests.rows.iter().all(|row| row["s.D"] == row[if row["t"] == '1' { "b" } else { "s" }])
    );

    let tests = generate("t <= t xor a when rising_edge(clk); s <= b when rising_edge(t); y <= s;");
    assert!(tests.rows.iter().all(|row| row["s.D"] == 'X'));
    assert_eq!(tests.undetected["b /0"], "unmodelled");
}

#[test]
fn an_output_that_simulation_does_not_give_is_masked() {
    let tests = generate("g <= '-' when a else b; y <= g xor c;");
    assert!(tests.rows.iter().all(|row| (row["a"] == '1') == (row["y"] == 'X')));
    let tests = generate(
        "process (all) variable v : std_logic_vector(0 to 2); begin
        v := c & clk & '1'; y <= v(to_integer(unsigned'(a & b))); end process;",
    );
    assert!(tests.rows.iter().all(|row| row["a"] == '0' || row["b"] == '0'));
}

#[test]
fn a_test_bench_never_applies_inputs_that_stop_the_design() {
    let folder = Folder::new();
    let design = "entity e is port (n : in integer range 0 to 3; v : in bit_vector(1 to 2); y : out integer range 0 to 15); end;
        architecture x of e is begin y <= 6 / n + 2 / bit'pos(v(1)); end;";
    folder
        .write("e.vhd", design)
        .vdelta(["atpg", "e.vhd", "--testbench", "tb.vhd"])
        .exits(0)
        .prints("unmodelled");
    folder.vdelta(["sim", "e.vhd", "tb.vhd"]).exits(0).prints("patterns passed");
}

#[test]
fn grading_checks_a_file_against_the_reset_and_tells_what_it_cannot_check() {
    let folder = Folder::new();
    let statements = "s <= '0' when a else b when rising_edge(clk); y <= 'X' when c else s;";
    folder.write("e.vhd", design("signal s : std_logic;", statements));
    let grade = |pattern: &str| {
        folder.write("p.test", pattern).vdelta(["faultsim", "e.vhd", "--patterns", "p.test"])
    };
    grade("1: 1001 00").exits(0);
    grade("1: 1001 10").exits(1).complains("expects `y` to be 1");
    grade("1: 0011 10").exits(0).complains("`y` cannot be predicted");
}

#[test]
fn a_fault_of_a_reset_pin_is_never_redundant() {
    for value in ["'0'", "'1'"] {
        let tests = generate(&format!(
            "s <= {value} when a else b when rising_edge(clk);
            t <= {value} when a else s when rising_edge(clk); y <= t xor c;"
        ));
        assert!(tests.undetected.values().all(|it| it == "unmodelled"), "{:?}", tests.undetected);
    }
}

#[test]
fn what_a_component_with_no_entity_may_observe_is_not_redundant() {
    let tests = generate(
        "g <= a and b; y <= a; k : block component probe port (p : in std_logic); end component;
        begin u : probe port map (g); end block;",
    );
    assert_eq!(tests.undetected["g /0"], "unmodelled");
}
