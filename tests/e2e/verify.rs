//! `vdelta verify`: verdicts, specifications, suspects and the files it writes.

use serde_json::{Value, json};

use crate::support::{Folder, Outcome, project};

fn source(name: &str) -> String {
    std::fs::read_to_string(project(&format!("tests/verify/{name}"))).unwrap()
}

/// A file of `tests/verify` with each first text replaced by the second.
fn edited(name: &str, edits: &[(&str, &str)]) -> String {
    edits.iter().fold(source(name), |text, (old, new)| {
        assert!(text.contains(old), "`{old}` is not in {name}");
        text.replace(old, new)
    })
}

fn good_adder(edits: &[(&str, &str)]) -> String {
    edited("full_adder.vhd", &[&[("g2 and g3", "g2 nand g3")], edits].concat())
}

struct Case {
    folder: Folder,
    spec: String,
}

impl Case {
    fn new(design: &str, extension: &str, spec: &str) -> Case {
        let case = Case { folder: Folder::new(), spec: format!("spec.{extension}") };
        case.folder.write("design.vhd", design).write(&case.spec, spec);
        case
    }

    fn adder(design: &str) -> Case {
        Case::new(design, "eqn", &source("full_adder.eqn"))
    }

    fn run(&self, options: &[&str]) -> Outcome {
        let arguments = ["verify", "design.vhd", "--spec", &self.spec, "--json", "out.json"];
        self.folder.vdelta(arguments.iter().chain(options))
    }

    fn report(&self) -> Value {
        serde_json::from_str(&self.folder.read("out.json")).unwrap()
    }

    /// The first suspect of a design that must fail.
    fn blame(&self, options: &[&str]) -> Value {
        self.run(options).exits(1);
        self.report()["suspects"][0].clone()
    }
}

/// Checks the tables of `--explain` for the gates g1, g2 and so on.
fn assert_tables(case: &Case, vector: &str, activations: &[f64], errors: &[f64]) {
    let weights = project("tests/verify/published_weights.json");
    let options = ["--method", "backprop", "--explain", "--weights", &weights, "--vector", vector];
    let text = case.run(&options).exits(1).stdout;
    for (number, expected) in (1..).zip(activations.iter().zip(errors)) {
        let rows = text.lines().filter(|line| line.starts_with(&format!("g{number} ")));
        let rows: Vec<Vec<&str>> = rows.map(|row| row.split_whitespace().collect()).collect();
        for (found, expected) in [(rows[0][3], expected.0), (rows[1][1], expected.1)] {
            let found: f64 = found.parse().unwrap();
            assert!((found - expected).abs() <= 0.002, "g{number}: {found} is not {expected}");
        }
    }
}

#[test]
fn the_published_weights_give_the_published_tables() {
    assert_tables(
        &Case::adder(&source("full_adder.vhd")),
        "a=1,b=1,cin=0",
        &[0.377, 0.660, 0.659, 0.653, 0.882, 0.830, 0.590, 0.641, 0.707],
        &[-0.0213, -0.0061, -0.0061, -0.0146, -0.0323, 0.0389, 0.0667, -0.1475, 0.0606],
    );
    let design = "entity e is port (x1, x2, x3, x4 : in bit; f : out bit); end;
        architecture a of e is signal g1, g2, g3, g4, g5 : bit; begin
          g1 <= x2 nor x3; g2 <= not x1; g3 <= x1 and g1; g4 <= x4 and g2; g5 <= g3 or g4; f <= g5;
        end;";
    let case = Case::new(design, "eqn", "f = (x2 + x3) * x1 + !x1 * x4");
    let errors = [-0.0077, -0.0154, -0.0270, -0.0351, -0.1016];
    assert_tables(&case, "x1=1", &[0.810, 0.385, 0.824, 0.249, 0.864], &errors);
    assert_eq!(case.report()["suspects"][0]["net"], "g1");
}

#[test]
fn the_wrong_gate_of_the_full_adder_is_repaired() {
    let case = Case::adder(&source("full_adder.vhd"));
    case.run(&[])
        .exits(1)
        .prints("design.vhd:12:9: g4 <= g2 and g3;")
        .prints("replace and with nand");
    let first = &case.report()["suspects"][0];
    assert_eq!((&first["net"], &first["replace_with"]), (&json!("g4"), &json!("nand")));
    Case::adder(&good_adder(&[])).run(&[]).exits(0).prints("on all 8 input patterns");
}

#[test]
fn inverters_and_wires_are_repaired() {
    let cases = [
        (("g2 <= a nand g1", "g2 <= a nand cin"), "g2", "connect `g1` in place of `cin`"),
        (("g1 <= a nand b", "g1 <= a nand not b"), "g1#1", "remove the inverter"),
        (("cout <= g9", "cout <= g7"), "cout", "connect `g9` in place of `g7`"),
        (("g9 <= g5 nand g1", "g9 <= not (g5 and g1 and a)"), "g9", "remove the input `a`"),
    ];
    for (edit, net, repair) in cases {
        let first = Case::adder(&good_adder(&[edit])).blame(&[]);
        assert_eq!((&first["net"], &first["repair"]), (&json!(net), &json!(repair)));
    }
    let design = "entity e is port (a, b : in bit; y : out bit); end;
        architecture x of e is begin y <= a and b; end;";
    let first = Case::new(design, "eqn", "y = a and not b").blame(&[]);
    assert_eq!(
        (&first["repair"], &first["replace_with"]),
        (&json!("invert the input `b`"), &Value::Null)
    );
}

#[test]
fn two_mistakes_are_ranked_with_no_repair() {
    let case = Case::adder(&good_adder(&[("g6 nand g7", "g6 and g7"), ("g5 nand g1", "g5 or g1")]));
    case.run(&[]).exits(1).prints("no single change");
    let report = case.report();
    let suspects = report["suspects"].as_array().unwrap();
    assert!(suspects.len() > 2 && suspects.iter().all(|it| it.get("repair").is_none()));
    assert_eq!(suspects[0]["net"], "g8");
}

#[test]
fn a_ripple_carry_adder_equals_its_rtl() {
    let case = Case::new(&source("ripple.vhd"), "vhd", &source("sum.vhd"));
    case.run(&[]).exits(0).prints("proved by SAT");
    assert_eq!(case.report(), json!({"equivalent": true, "verdict": "equivalent", "suspects": []}));
    case.run(&["-g", "width=4"]).exits(0).prints("on all 256 input patterns");
}

#[test]
fn a_bug_on_one_vector_in_four_billion_is_found() {
    let bug = "y <= not sum when a = x\"BEEF\" and b = x\"1234\" else sum;";
    let case = Case::new(&edited("ripple.vhd", &[("y <= sum;", bug)]), "vhd", &source("sum.vhd"));
    case.run(&["-g", "width=16"]).exits(1);
    assert_eq!(
        case.report()["counterexample"],
        json!({"a": "1011111011101111", "b": "0001001000110100"})
    );
}

#[test]
fn a_mistake_in_a_cell_is_repaired_in_all_its_instances() {
    let design = edited("ripple.vhd", &[("both <= a nand b", "both <= a nor b")]);
    let first = Case::new(&design, "vhd", &source("sum.vhd")).blame(&["-g", "width=6"]);
    assert_eq!(first["repair"], "replace nor with nand, in all 6 gates that this text makes");
    assert!(
        first["component"].as_str().unwrap().ends_with(").add")
            && first.get("replace_with").is_none()
    );
}

#[test]
fn a_time_limit_gives_no_verdict() {
    let product = |text| edited("sum.vhd", &[("a + b", text)]);
    let case = Case::new(&product("resize(a * b, width)"), "vhd", &product("resize(b * a, width)"));
    case.run(&["--time-limit", "200ms"]).exits(1).prints("undecided");
    assert_eq!(case.report()["equivalent"], Value::Null);
}

#[test]
fn tables_leave_what_they_do_not_say_free() {
    let specs = [
        ("csv", "a,b,cin,sum,cout\n0,0,0,0,0\n1,1,-,-,1\n# a comment\n1,1,0,0,x\n"),
        ("pla", ".i 3\n.o 2\n100 10\n010 10\n001 10\n111 1-\n11- 01\n1-1 01\n-11 01\n.e\n"),
        ("pla", ".ilb cin b a\n.ob cout sum\n.type fr\n011 10\n100 -1\n"),
        (
            "eqn",
            "INORDER = a b cin;\ncout = cin when half else a;\nhalf = a ^ b; sum = !(half <-> cin)",
        ),
    ];
    for (extension, spec) in specs {
        Case::new(&good_adder(&[]), extension, spec).run(&[]).exits(0);
        Case::new(&source("full_adder.vhd"), extension, spec).run(&[]).exits(1);
    }
    let case = Case::new(&source("ripple.vhd"), "csv", "a;b;y\n0x3;0001;0100\n1111;---1;---0\n");
    case.run(&["-g", "width=4"]).exits(0);
}

#[test]
fn bad_specifications_are_refused_at_their_line() {
    let specs = [
        (
            "csv",
            "a,b,cin,sum\n0,-,0,1\n0,0,0,0\n",
            "spec.csv:3:1",
            "two rows give `sum` different values",
        ),
        ("csv", "a,b,cni,sum\n", "spec.csv:1:5", "did you mean `cin`?"),
        ("csv", "a,sum\n2,1\n", "spec.csv:2:1", "expected 0, 1 or -"),
        ("pla", ".i 3\n.o 2\n10 10\n", "spec.pla:3:1", "expected 3 inputs and 2 outputs"),
        ("eqn", "sum = a xor\n", "spec.eqn:1:12", "found the end of the file"),
        ("eqn", "sum = t\nt = sum", "spec.eqn:2:5", "depends on itself"),
        (
            "vhd",
            "entity e is port (a : bit; z : out bit); end;\narchitecture x of e is begin z <= a; end;",
            "spec.vhd:1:28",
            "no port `z`",
        ),
    ];
    for (extension, spec, place, message) in specs {
        Case::new(&good_adder(&[]), extension, spec)
            .run(&[])
            .exits(2)
            .complains(place)
            .complains(message);
    }
}

#[test]
fn metavalues_and_values_outside_a_subtype_are_free_in_a_specification() {
    let model = |subtype: &str, statement: &str| {
        format!(
            "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
            entity e is port (n : in {subtype}; y : out std_logic); end;
            architecture x of e is begin {statement} end;"
        )
    };
    let spec = model("integer range 0 to 9", "y <= '1' when n >= 8 else '-' when n = 3 else '0';");
    let design = |statement| Case::new(&model("unsigned(3 downto 0)", statement), "vhd", &spec);
    design("y <= '1' when n = 8 or n = 9 or n = 3 else '0';").run(&[]).exits(0);
    design("y <= '1' when n = 9 else '0';").run(&[]).exits(1).prints("n=1000");
    design("y <= 'X' when n = 2 else n(3);").run(&[]).exits(1).prints("n=0010");
}

#[test]
fn flip_flops_are_compared_by_name_with_their_clocks_and_resets() {
    let run = |style: &str, edits: &[(&str, &str)]| {
        let case = Case::new(&edited("counter.vhd", edits), "vhd", &source("counter.vhd"));
        case.run(&["--top", &format!("counter({style})"), "--spec-top", "counter(rtl)"])
    };
    run("gates", &[]).exits(0);
    run("variables", &[]).exits(0);
    run("gates", &[("value(0) and enable", "value(0) or enable")])
        .exits(1)
        .prints("replace or with and");
    run("gates", &[("not clk;", "clk;")]).exits(1).prints("the clock of");
    let synchronous = [("'0' when clear = '1' else d when", "d and not clear when")];
    run("gates", &synchronous).exits(1).prints("between clock edges");
    run("rtl", &[("value", "total"), ("count <= std", "count <= not std")])
        .exits(2)
        .complains("the design has no flip-flop `value(1)`");
}

#[test]
fn the_test_bench_fails_on_the_design_and_passes_on_its_repair() {
    let case = Case::adder(&source("full_adder.vhd"));
    case.run(&["--testbench", "replay.vhd"]).exits(1);
    case.folder.vdelta(["sim", "design.vhd", "replay.vhd"]).exits(1).prints("sum should be");
    case.folder
        .write("design.vhd", good_adder(&[]))
        .vdelta(["sim", "design.vhd", "replay.vhd"])
        .exits(0);

    let case =
        Case::new(&edited("counter.vhd", &[("mod 4", "mod 3")]), "vhd", &source("counter.vhd"));
    case.run(&["--top", "counter(rtl)", "--spec-top", "counter(rtl)", "--testbench", "replay.vhd"])
        .exits(1);
    case.folder.vdelta(["sim", "replay.vhd"]).exits(1).prints("value(");
}

#[test]
fn saved_weights_give_the_same_ranking_under_another_seed() {
    let case = Case::adder(&source("full_adder.vhd"));
    let run =
        |options: &[&str]| case.run(&[&["--method", "backprop", "--explain"], options].concat());
    let first = run(&["--seed", "5", "--save-weights", "weights.json"]).exits(1).stdout;
    assert_eq!(run(&["--seed", "6", "--weights", "weights.json"]).stdout, first);
    assert_ne!(run(&["--seed", "6"]).stdout, first);
    case.folder
        .write("weights.json", r#"{"and2": {"weights": [1, 1], "bias": 0, "threshold": 0}}"#);
    run(&["--weights", "weights.json"]).exits(2).complains("do not compute that gate");
}

#[test]
fn the_page_draws_the_cone_and_keeps_names_as_text() {
    let case = Case::adder(&edited("full_adder.vhd", &[("g4", "\\<i>\\")]));
    case.run(&["--html", "page.html"]).exits(1);
    let page = case.folder.read("page.html");
    assert!(page.contains("&lt;i&gt;") && !page.contains("<i>"));
    // Three inputs, the eight gates of the sum, and its port.
    assert_eq!(page.matches("<g class=\"gate").count(), 12);
    assert_eq!(page.matches(" rank1\" transform").count(), 1);
}
