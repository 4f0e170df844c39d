//! `sim` and `check` as commands: sources, stimuli, verdicts and exit statuses.

use serde_json::{Value, json};

use crate::support::{Folder, Outcome};

const NS: i64 = 1_000_000;

/// `ack` follows `req` after 3 ns, and `echo` follows it a delta later.
const RESPONDER: &str = "
library ieee;
use ieee.std_logic_1164.all;
entity responder is
  port (req : in bit; data : in std_logic_vector(3 downto 0); wire : inout std_logic := 'Z';
        ack, echo : out bit);
end;
architecture rtl of responder is
  type entry is record
    seen : boolean;
    word : std_logic_vector(3 downto 0);
  end record;
  signal last : entry;
begin
  ack <= req after 3 ns;
  echo <= req;
  wire <= 'H';
  last <= (true, data) when req'event and req = '1';
end;";

const PULSES: &str = "
make base time units ns
cycle req high 10 low 10 stopping at 40
at 5 set data = 9, wire = 'Z'
at 25 set data = \"0011\", wire = 0";

fn greeter(name: &str, architecture: &str) -> String {
    format!(
        "entity {name} is end;
         architecture {architecture} of {name} is begin
           process begin report \"I am {name} {architecture}\"; wait; end process;
         end;"
    )
}

fn run(folder: &Folder, command: &str) -> Outcome {
    folder.vdelta(command.split_whitespace())
}

fn responder() -> Folder {
    let folder = Folder::new();
    folder.write("responder.vhd", RESPONDER).write("pulses.stim", PULSES);
    folder
}

/// The verdict and the failures of a formula on the responder.
fn judge(formula: &str, flags: &str, status: i32) -> (String, Vec<(i64, i64)>) {
    let folder = responder();
    folder.write("p.tl", format!("{formula};"));
    let command = "check responder.vhd --stimulus pulses.stim --props p.tl --json p.json";
    run(&folder, &format!("{command} {flags}")).exits(status);
    let report: Value = serde_json::from_str(&folder.read("p.json")).unwrap();
    let property = &report["properties"][0];
    assert_eq!(property["name"], json!("1"));
    let times =
        |failure: &Value| ["from_fs", "to_fs"].map(|key| failure[key].as_i64().unwrap() / NS);
    let failures = property["failures"].as_array().unwrap().iter().map(|it| times(it).into());
    (property["verdict"].as_str().unwrap().into(), failures.collect())
}

#[test]
fn each_verdict_has_its_status() {
    for (formula, verdict, status) in [
        ("@ req > #[3ns] ack", "pass", 0),
        ("@ req > #[2ns] ack", "fail", 1),
        ("@ data < 10", "unknown", 0),
        ("@ # req", "pending", 0),
        ("@ (echo and ~req and ~ack) > false", "vacuous", 0),
    ] {
        assert_eq!(judge(formula, "", status).0, verdict, "{formula}");
        judge(formula, "--strict", (verdict != "pass").into());
    }
}

#[test]
fn failures_are_exact_to_the_delta() {
    assert_eq!(judge("@ req > ack", "", 1).1, [(10, 13), (30, 33)]);
    assert_eq!(judge("@ req > echo", "", 1).1, [(10, 10), (30, 30)]);
    assert_eq!(judge("@ req > next echo", "", 0).0, "pass");
    assert_eq!(judge("@ req > # ack", "--eventually 1ns", 1).1, [(10, 12), (30, 32)]);
    assert_eq!(judge("@ % req > ack", "--hold 2ns", 1).1, [(12, 13), (32, 33)]);
    assert_eq!(judge("@ req > ack", "--stop-time 31ns", 1).1, [(10, 13), (30, 31)]);
}

#[test]
fn properties_see_inner_signals_and_resolved_ports() {
    let captured =
        r#"@ (~req and next req and data = "d") > #[1ns] (last.seen and last.word = "d")"#;
    assert_eq!(judge(captured, "", 0).0, "pass");
    assert_eq!(judge("@ req > wire = 'H'", "", 1).1, [(30, 40)]);
}

#[test]
fn a_stimulus_value_for_time_zero_is_an_event() {
    let folder = responder();
    folder
        .write("high.stim", "set req = 1")
        .write("p.tl", "~req and next req and next next last.seen;");
    run(&folder, "check responder.vhd --stimulus high.stim --props p.tl --strict").exits(0);
}

#[test]
fn a_clock_that_never_stops_runs_to_the_stop_time() {
    let folder = responder();
    folder.write("clock.stim", "cycle req high 5ns low 5ns").write("p.tl", "low: @ ~req;");
    let command = "check responder.vhd --stimulus clock.stim --props p.tl --stop-time 0.027us";
    run(&folder, command).exits(1).prints("false from 25 ns to 27 ns");
}

#[test]
fn an_assertion_fails_a_check_whose_properties_pass() {
    let folder = Folder::new();
    let design =
        "entity e is end; architecture a of e is signal s : bit; begin assert s = '1'; end;";
    folder.write("e.vhd", design).write("p.tl", "@ ~s;");
    run(&folder, "check e.vhd --props p.tl").exits(1).prints("1 pass");
}

#[test]
fn the_top_is_found_or_named() {
    let folder = Folder::new();
    folder.write("one.vhd", greeter("one", "a")).write("two.vhd", greeter("two", "a"));
    run(&folder, "sim one.vhd").exits(0).prints("one.vhd:3:26: @0 ns: note: I am one a");
    run(&folder, "sim .").exits(2).complains("--top");
    run(&folder, "sim . --top TWO").exits(0).prints("I am two a");
    folder.write("other.vhd", "architecture b of one is begin assert false report \"b\"; end;");
    run(&folder, "sim . --top one(a)").exits(0).prints("I am one a");
    run(&folder, "sim . --top one(b)").exits(1).prints("error: b");
    run(&folder, "sim . --top one(c)").exits(2).complains("`c`");
    run(&folder, "sim . --top three").exits(2).complains("`three`");
}

#[test]
fn files_and_libraries_come_in_any_order() {
    let folder = Folder::new();
    let top = "library parts; entity top is end;
               architecture a of top is begin u : entity parts.one; v : entity work.two; end;";
    folder.write("top.vhd", top).write("two.vhd", greeter("two", "a"));
    folder.write("vendor/one.vhd", greeter("one", "a"));
    for files in ["top.vhd two.vhd", "two.vhd top.vhd"] {
        let outcome = run(&folder, &format!("sim {files} --lib parts=vendor"));
        outcome.exits(0).prints("I am one a").prints("I am two a");
    }
}

#[test]
fn bad_input_gets_status_2_and_its_place() {
    let folder = responder();
    folder.write("typo.tl", "\n@ reqq;").write("open.tl", "@ (req;").write("good.tl", "@ true;");
    folder.write("typo.stim", "set rek = 1").write("output.stim", "set ack = 1");
    folder.write("broken.vhd", "entity broken is\nport (;\nend;");
    for (command, complaint) in [
        ("sim absent.vhd", "absent.vhd"),
        ("sim broken.vhd", "broken.vhd:2:7"),
        ("sim responder.vhd --stop-time soon", "soon"),
        ("sim responder.vhd --std 2019", "2019"),
        ("sim responder.vhd -g depth=3", "depth"),
        ("sim responder.vhd --wave run.txt", ".vcd"),
        ("sim responder.vhd --wave absent/run.vcd", "absent/run.vcd"),
        ("sim responder.vhd --stimulus absent.stim", "absent.stim"),
        ("sim responder.vhd --stimulus typo.stim", "did you mean `req`?"),
        ("sim responder.vhd --stimulus output.stim", "output.stim:1:5"),
        ("check responder.vhd", "--props"),
        ("check responder.vhd --props absent.tl", "absent.tl"),
        ("check responder.vhd --props typo.tl", "typo.tl:2:3"),
        ("check responder.vhd --props open.tl", "open.tl:1:7"),
        ("check responder.vhd --props good.tl --json absent/p.json", "absent/p.json"),
    ] {
        run(&folder, command).exits(2).complains(complaint);
    }
}
