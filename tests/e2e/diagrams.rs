//! Timing diagrams as properties.

use serde_json::Value;

use crate::failures::summary;
use crate::support::{Folder, Outcome};

/// The clock rises at 5 ns, 15 ns and so on. Requests come at 20 ns and 120 ns. The second
/// answer takes `second` and has the word `word`.
const DESIGN: &str = r#"
entity tb is
  generic (second : time := 20 ns; word : natural := 9);
end;
architecture bench of tb is
  type phase is (idle, busy);
  signal clk, req, ack : bit;
  signal din, dout     : natural;
  signal state         : phase;
begin
  clk   <= not clk after 5 ns when now < 250 ns;
  req   <= '1' after 20 ns, '0' after 50 ns, '1' after 120 ns, '0' after 130 ns + second;
  ack   <= '1' after 40 ns, '0' after 50 ns, '1' after 120 ns + second, '0' after 130 ns + second;
  din   <= 4 after 20 ns, 0 after 30 ns, 9 after 120 ns, 0 after 130 ns;
  dout  <= 4 after 40 ns, word after 120 ns + second;
  state <= busy when req else idle;
end;"#;

const CLOCK: &str = "{name: 'clk', wave: 'p.....'},";
const DATA: &str = "{name: 'din[7:0]', wave: 'x=x...', data: ['D']},
                    {name: 'dout', wave: 'x..=x.', data: 'D', node: '...d'},";
const HANDSHAKE: &str = "{name: 'req', wave: '01..0.', node: '.a..c'},
                         {name: 'ack', wave: '0..10.', node: '...b'},";

fn check(folder: &Folder, diagram: &str, options: &str) -> Outcome {
    folder.write("tb.vhd", DESIGN).write("spec.json", diagram);
    folder.vdelta(
        format!("check tb.vhd --props spec.json --json out.json {options}").split_whitespace(),
    )
}

/// The verdicts on the design as drawn, on one that answers a cycle late, and on a wrong word.
fn verdicts(lanes: &[&str], arrows: &str) -> [String; 3] {
    let diagram = format!("// a comment\n{{signal: [{}], edge: [{arrows}]}}", lanes.concat());
    ["", "-g second=30ns", "-g word=8"].map(|options| {
        let folder = Folder::new();
        let outcome = check(&folder, &diagram, options);
        assert!(outcome.stderr.is_empty(), "{outcome}");
        let report: Value = serde_json::from_str(&folder.read("out.json")).unwrap();
        summary(&report["properties"][0])
    })
}

#[test]
fn a_scenario_is_checked_cycle_by_cycle() {
    let state = "{name: 'state', wave: '==..=.', data: 'IDLE BUSY IDLE'},";
    assert_eq!(verdicts(&[CLOCK, HANDSHAKE, state], ""), ["pass", "fail 115-115", "pass"]);
    assert_eq!(verdicts(&[CLOCK, HANDSHAKE, DATA], ""), ["pass", "fail 115-115", "fail 115-115"]);
    let gaps = HANDSHAKE.replace("01..0.", "01|.0.");
    assert_eq!(verdicts(&[CLOCK, &gaps, DATA], "")[..2], ["pass", "pass"]);
    assert_eq!(verdicts(&[CLOCK, &gaps, DATA], "")[2], "fail 115-115");
    // A late answer keeps the request high for longer, which is then not the drawn scenario.
    let inputs = "['in', {name: 'req', wave: '01..0.'}], {name: 'dout', wave: 'x...=x', data: [4]}";
    assert_eq!(verdicts(&[CLOCK, inputs], ""), ["fail 115-115", "pass", "fail 115-115"]);
}

#[test]
fn with_no_clock_only_the_order_counts() {
    assert_eq!(verdicts(&[HANDSHAKE, DATA], ""), ["pass", "pass", "pending"]);
}

#[test]
fn an_arrow_has_its_drawn_length_or_the_bound_of_its_label() {
    let (late, early) = ("fail 120-120", "fail 20-20 120-120");
    for (arrow, expected) in [
        ("'a~>b'", ["pass", "fail 115-115", "pass"]),
        ("'a->d t1'", ["pass", "fail 115-115", "fail 115-115"]),
        ("'a->b 2..3 cycles'", ["pass", "pass", "pass"]),
        ("'a->b at least 3 cycles'", ["fail 15-15 115-115", "fail 15-15", "fail 15-15 115-115"]),
        ("'a~>b 20 ns'", ["pass", late, "pass"]),
        ("'a~>b < 30ns'", ["pass", late, "pass"]),
        ("'a~>d 30ns'", ["pass", "pass", late]),
        ("'a<->b 25 to 30 ns'", [early, "fail 20-20", early]),
        ("'b-c min 10ns'", ["pass", "pass", "pass"]),
    ] {
        assert_eq!(verdicts(&[CLOCK, HANDSHAKE, DATA], arrow), expected, "{arrow}");
    }
}

#[test]
fn the_printed_formulas_can_be_checked_themselves() {
    let folder = Folder::new();
    check(&folder, &format!("{{signal: [{HANDSHAKE}], edge: ['a~>b 20 ns']}}"), "--print-formulas")
        .prints("spec_1: @ rising_edge(req) > #[20 ns] ack;\npass");
    folder.write("spec.json", format!("{{signal: [{CLOCK}{HANDSHAKE}{DATA}]}}"));
    folder.write("spec.tl", folder.vdelta(["diagram", "spec.json"]).exits(0).stdout);
    folder.vdelta(["check", "tb.vhd", "--props", "spec.tl", "--strict"]).exits(0);
    folder
        .vdelta(["check", "tb.vhd", "--props", "spec.tl", "-gword=8"])
        .exits(1)
        .prints("dout = 8");
}

#[test]
fn a_diagram_that_cannot_be_used_is_refused() {
    for (diagram, words) in [
        ("{signal: [\n{name 'req'}]}".to_owned(), "spec.json:2"),
        ("{assign: []}".into(), "no `signal` list"),
        ("{signal: []}".into(), "no waves"),
        ("{signal: [{name: 'req', wave: '01'}]}".into(), "demands nothing"),
        ("{signal: [{name: 'req', wave: '0<1>'}]}".into(), "not supported: `<`"),
        (format!("{{signal: [{}]}}", HANDSHAKE.replace("req", "rqe")), "did you mean `req`?"),
        (format!("{{signal: [{HANDSHAKE}], edge: ['a->z']}}"), "no wave has the node `z`"),
        (format!("{{signal: [{HANDSHAKE}], edge: ['a->b 5']}}"), "not a time"),
        ("[".repeat(100_000), "not supported"),
    ] {
        check(&Folder::new(), &diagram, "").exits(2).complains(words);
    }
}
