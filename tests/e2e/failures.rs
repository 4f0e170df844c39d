//! What `vdelta check` says about a failure, and the options that choose what is judged.

use serde_json::{Value, json};

use crate::support::{Folder, Outcome};

/// The second request, at 40 ns, is answered after 15 ns. `glitch` is high for a delta at 10 ns.
const DESIGN: &str = r#"
library ieee;
use ieee.std_logic_1164.all;
entity tb is
end;
architecture bench of tb is
  type words is array (0 to 3) of std_logic_vector(7 downto 0);
  signal req, late, ack, glitch, clk : std_logic := '0';
  signal data    : std_logic_vector(7 downto 0);
  signal memory  : words := (x"10", x"11", x"12", x"F3");
  signal address : natural := 0;
  signal text    : string(1 to 28) := "</script><img src=x alt='&'>";
begin
  clk <= not clk after 1 ns when now < 20 us;
  req <= '1' after 10 ns, '0' after 20 ns, '1' after 40 ns, '0' after 60 ns;
  ack <= '1' after 13 ns, '0' after 22 ns, '1' after 55 ns, '0' after 62 ns;
  data <= x"11" after 10 ns, x"F3" after 40 ns;
  address <= 1 after 10 ns, 3 after 40 ns;
  late <= req;
  glitch <= req and not late when now < 15 ns else '0';
end;"#;

const NS: i64 = 1_000_000;
const ANSWERS: &str = "answers: @ rising_edge(req) > #[5ns] ack;";

fn check(folder: &Folder, formulas: &str, options: &str) -> Outcome {
    folder.write("tb.vhd", DESIGN).write("p.tl", formulas);
    let command = format!("check tb.vhd --props p.tl --json out.json {options}");
    folder.vdelta(command.split_whitespace())
}

fn result(formula: &str, options: &str) -> Value {
    let folder = Folder::new();
    let outcome = check(&folder, formula, options);
    assert!(outcome.stderr.is_empty(), "{outcome}");
    serde_json::from_str::<Value>(&folder.read("out.json")).unwrap()["properties"][0].take()
}

/// The verdict and the failures in nanoseconds, as in `fail 10-13`.
pub(crate) fn summary(property: &Value) -> String {
    let time = |failure: &Value, key| failure[key].as_i64().unwrap() / NS;
    let failures = property["failures"].as_array().unwrap().iter();
    let failures = failures.map(|it| format!(" {}-{}", time(it, "from_fs"), time(it, "to_fs")));
    property["verdict"].as_str().unwrap().to_owned() + &failures.collect::<String>()
}

#[test]
fn the_terminal_shows_the_false_part_and_the_signals_around_it() {
    let expected = r"
          @ rising_edge(req) > #[5ns] ack
                               ^^^^^^^^^^
          false at 40 ns
          began at 40 ns and broke at 45 ns, with ack = '0'

               20 ns  22 ns  40 ns-δ  +0δ  45 ns  55 ns
          req  _______________________/‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
          ack  ‾‾‾‾‾‾‾\___________________________/‾‾‾‾‾‾
                             ^began        ^broke
";
    check(&Folder::new(), ANSWERS, "--stop-time 100ns").exits(1).prints(expected);
}

#[test]
fn the_blame_follows_the_formula_to_where_it_broke() {
    for (formula, part, began, broke, values) in [
        ("@ req > (address < 4 and ack)", "ack", 10, 10, json!({"ack": "'0'"})),
        ("@ rising_edge(req) > next (~ack U ~req)", "~ack", 10, 13, json!({"ack": "'1'"})),
        ("@ rising_edge(ack) > next[clk, 4] req", "req", 13, 21, json!({"req": "'0'"})),
        (
            "@ ack and data = \"d\" > @ data = \"d\"",
            "data = \"d\"",
            13,
            40,
            json!({"data": "x\"F3\"", "\"d\"": "x\"11\""}),
        ),
        // Thousands of changes lie between the two times, and most are not kept.
        (
            "@ ack > (req or clk or ~clk) and #[9us] data = 0",
            "#[9us] data = 0",
            13,
            9013,
            json!({"data": "x\"F3\""}),
        ),
    ] {
        let expected =
            json!({"part": part, "began_fs": began * NS, "broke_fs": broke * NS, "values": values});
        assert_eq!(result(&format!("{formula};"), "")["cause"], expected, "{formula}");
    }
}

#[test]
fn options_choose_the_instants_that_are_judged() {
    for (formula, options, expected) in [
        ("@ req > ack", "", "fail 10-13 40-55"),
        ("@ req > ack", "--from 13ns", "fail 40-55"),
        ("@ req > ack", "--from 12ns --to 50ns", "fail 12-13 40-50"),
        ("@ req > ack", "--from 25ns --to 35ns", "vacuous"),
        ("@ req > ack", "--from 1ms", "vacuous"),
        ("@ rising_edge(req) > #[5ns] ack", "--from 40ns --to 40ns", "fail 40-40"),
        ("@ rising_edge(req) > #[5ns] ack", "--to 11ns", "pass"),
        ("req and ack", "--from 15ns", "pass"),
        ("@ ~glitch", "", "fail 10-10"),
        ("@ ~glitch", "--settled", "pass"),
        ("@ rising_edge(req) > next late", "--settled", "pass"),
        ("@ req > memory(address) = data", "", "pass"),
        ("@ address = \"a\" > memory(\"a\" + 1)(4)", "", "unknown"),
        ("@ signed(data) = -13 iff unsigned(data) = 243", "--from 10ns", "pass"),
        ("@ data = 'U' iff address = 0", "", "pass"),
    ] {
        let result = result(&format!("{formula};"), &format!("{options} --stop-time 100ns"));
        assert_eq!(summary(&result), expected, "{formula} {options}");
    }
    check(&Folder::new(), ANSWERS, "--from 2ns --to 1ns").exits(2).complains("earlier than");
}

#[test]
fn a_metavalue_is_named() {
    let outcome = check(&Folder::new(), "@ data < 300;", "--strict --stop-time 20ns");
    outcome.exits(1).prints("at that instant data = \"UUUUUUUU\"");
}

#[test]
fn junit_has_a_case_for_each_property() {
    let folder = Folder::new();
    let formulas = format!("{ANSWERS} \\a<b\\: @ address < 4; never: @ address = 2 > ack;");
    check(&folder, &formulas, "--stop-time 100ns --junit out.xml").exits(1);
    for text in [
        r#"tests="3" failures="1" errors="0" skipped="1""#,
        r#"<failure message="fail: false at 40 ns">@ rising_edge(req) &gt; #[5ns] ack"#,
        r#"<testcase name="\a&lt;b\" classname="p.tl"/>"#,
    ] {
        assert!(folder.read("out.xml").contains(text), "{text}");
    }
    check(&folder, &formulas, "--stop-time 100ns --junit out.xml --strict").exits(1);
    assert!(folder.read("out.xml").contains(r#"failures="2""#));
    check(&folder, &formulas, "--junit p.tl").exits(2).complains("one of the inputs");
}

fn page_with_markup_in_it(folder: &Folder) -> String {
    let formulas = format!("{ANSWERS} \\<img>\\: @ text /= \"</script><img src=x alt='&'>\";");
    check(folder, &formulas, "--stop-time 100ns --html out.html").exits(1);
    folder.read("out.html")
}

#[test]
fn the_page_stands_alone_and_keeps_text_as_text() {
    let page = page_with_markup_in_it(&Folder::new());
    assert!(page.contains("<mark>#[5ns] ack</mark>") && page.contains(r"\&lt;img&gt;\"));
    assert!(!page.contains("<img") && !page.contains("://"));
    assert_eq!(page.matches("</script>").count(), 2);
}

#[test]
#[ignore = "needs chromium"]
fn chromium_draws_the_page_and_zooms() {
    let folder = Folder::new();
    // The added script presses All and then Zoom in, which halves 100 ns around the cursor at 45.
    let press =
        "<script>addEventListener('load', () => { const b = document.querySelectorAll('button');
        charts[0].draw(); b[2].click(); b[0].click(); });</script></body>";
    folder.write("pressed.html", page_with_markup_in_it(&folder).replace("</body>", press));
    let options = "--headless --no-sandbox --disable-gpu --disable-background-networking \
                   --user-data-dir=profile --dump-dom pressed.html";
    let page = folder.run("chromium", options.split_whitespace()).exits(0);
    let page = page.prints("failure 1 of 1, 22.5 ns to 72.5 ns").stdout;
    assert_eq!(page.matches("<canvas").count(), 2);
    assert!(!page.contains("<img"));
}

#[test]
fn the_page_draws_the_signals_of_a_psl_directive() {
    let folder = Folder::new();
    let directive = "default clock is rising_edge(clk); quick : assert always req -> ack;";
    folder.write("tb.vhd", DESIGN.replace("late <= req;", directive));
    folder.vdelta(["check", "tb.vhd", "--stop-time", "30ns", "--html", "out.html"]).exits(1);
    let page = folder.read("out.html");
    let data = page.split_once(r#"id="data">"#).unwrap().1.split_once("</script>").unwrap().0;
    let data: Value = serde_json::from_str(data).unwrap();
    assert_eq!([0, 1, 2].map(|lane| data["lanes"][lane]["name"].clone()), ["clk", "req", "ack"]);
    assert_eq!(data["lanes"][2]["gaps"], json!([0, 13 * NS, 9 * NS]));
    assert_eq!(data["charts"][0]["failures"], json!([[11 * NS, 11 * NS]]));
}
