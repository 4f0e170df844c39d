//! PSL from its text to its reports. The expected ticks are worked out by hand from `WAVES`.

use crate::support::{ENGINES, Folder, Outcome, assert_no_faults};

/// Tick N is at N + 1 ns, and sees column N.
const WAVES: &str = r#"
  --                                      0123456789
  constant a_wave : std_ulogic_vector := "0100100010";
  constant b_wave : std_ulogic_vector := "0011010000";
  constant c_wave : std_ulogic_vector := "0000100100";
  constant x_wave : std_ulogic_vector := "UL0HX10Z11";"#;

const SOURCE: &str = "tb.vhd";

fn bench(declarations: &str, statements: &str) -> String {
    format!(
        "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity tb is generic (two : natural := 2); end;
architecture test of tb is {WAVES}
  signal clk, a, b, c, x, pulse : std_ulogic := '0';
  signal n : natural;
  signal v : unsigned(2 downto 0);
  {declarations}
begin
  process begin
    for i in 0 to 9 loop
      a <= a_wave(i); b <= b_wave(i); c <= c_wave(i); x <= x_wave(i);
      n <= i; v <= to_unsigned(i mod 8, 3);
      wait for 500 ps; clk <= '0'; wait for 500 ps; clk <= '1'; wait on clk;
    end loop;
    wait;
  end process;
  pulse <= '1' after 2200 ps, '0' after 2300 ps;
{statements}
end;
"
    )
}

fn run(command: &[&str], declarations: &str, statements: &str) -> Outcome {
    let arguments = command.iter().chain(&[SOURCE]);
    Folder::new().write(SOURCE, bench(declarations, statements)).vdelta(arguments)
}

const CLOCK: &str = "default clock is rising_edge(clk);";

/// Each case is a directive, and the digits of the ticks at which it reports.
fn assert_ticks(declarations: &str, cases: &[(&str, &str)]) {
    let numbered =
        cases.iter().enumerate().map(|(at, case)| format!("{} report \"<{at}>\";\n", case.0));
    let statements: String = numbered.collect();
    for engine in ENGINES {
        let outcome =
            run(&["sim", "--engine", engine], &format!("{CLOCK}\n{declarations}"), &statements);
        assert!(outcome.stderr.is_empty(), "{outcome}");
        assert_no_faults(cases.iter().enumerate().filter_map(|(at, (directive, expected))| {
            let own = outcome.stdout.lines().filter(|line| line.ends_with(&format!("<{at}>")));
            let time =
                |line: &str| line.split(['@', 'n']).nth(1).unwrap().trim().parse::<u32>().unwrap();
            let found: String = own.map(|line| (time(line) - 1).to_string()).collect();
            (found != *expected)
                .then(|| format!("{directive}: expected {expected:?}, found {found:?}"))
        }));
    }
}

#[test]
fn temporal_operators() {
    assert_ticks(
        "",
        &[
            ("assert always not a", "148"),
            ("assert never a and c", "4"),
            ("assert never '1' = c", "47"),
            ("assert {a}", "0"),
            ("assume always a -> next b", "9"),
            ("assert always a <-> c", "178"),
            ("assert always a -> next[2] (b)", "6"),
            ("assert always a -> next![two] (b)", "6"),
            ("assert always a -> next_a[1 to 2] (b)", "69"),
            ("assert always a -> next_e[1 to 2] (c)", "36"),
            ("assert always a -> next_event(b)(n = 2)", "5"),
            ("assert always n = 0 -> next_event(b)[3](c)", "5"),
            ("assert next_event_a(b)[1 to 3](n < 3)", "3"),
            ("assert next_event_e(b)[1 to 2](c)", "3"),
            ("assert always a -> next (b until c)", "69"),
            ("assert always a -> next (b until_ c)", "469"),
            ("assert always a -> next (b until!_ c)", "469"),
            ("assert always a -> (b before c)", "4"),
            ("assert c before a", "1"),
            ("assert next[2] (c before a)", "4"),
            ("assert next[2] (c before_ a)", ""),
            ("assert always c or next b", "14679"),
            ("assert n = 0 -> always not c", "47"),
            ("assert (always not a) and (always not c)", "1478"),
            ("assert not (next a)", "1"),
        ],
    );
}

#[test]
fn sequences() {
    assert_ticks(
        "",
        &[
            ("cover {a; b}", "25"),
            ("cover {a; b[*2]; c}", "4"),
            ("cover {a; b[*]}", "123458"),
            ("cover {a; b[+]; not b}", "46"),
            ("cover {a; [*two to 3]; c}", "47"),
            ("cover {n = 1; b[->2 to inf]}", "35"),
            ("cover {n = 1; b[->]}", "2"),
            ("cover {n = 1; b[=2]}", "34"),
            ("cover {{b; c} : {a; b}}", "5"),
            ("cover {{a; b} | c}", "2457"),
            ("cover {{a; b} & {a; [*2]; c}}", "47"),
            ("cover {a & c}", "4"),
            ("cover {{a; [*]; c} && {[*4]}}", "47"),
            ("cover {{b; b} within {a; [*3]}}", "4"),
            ("cover {(a -> c) and n < 3}", "02"),
            ("cover a and c", "4"),
            ("assert always {a; b} |-> next b", "6"),
            ("assert always {a} |=> {b; b}", "69"),
            ("assert always {a}(c)", "18"),
            ("assert never {b; not b; b}", "5"),
            ("restrict {not a; a; b[+]}", "4"),
        ],
    );
}

#[test]
fn aborts_and_clocks() {
    assert_ticks(
        "",
        &[
            ("assert always (a -> next[2] (c)) abort b", ""),
            ("assert always (a -> next[2] (c)) abort pulse", "6"),
            ("assert always (a -> next[2] (c)) async_abort pulse", "6"),
            ("assert always (a -> next[2] (c)) sync_abort pulse", "36"),
            ("assert (always not a) abort c", "1"),
            ("assert always a -> next b @ (rising_edge(clk) and n /= 2)", "9"),
            ("assert (always c -> next a) @ (clk'event and clk = '1' and (a or c))", "7"),
            ("assert always {a} @ rising_edge(clk) |=> b", "9"),
        ],
    );
}

#[test]
fn built_in_functions_and_metavalues() {
    assert_ticks(
        "",
        &[
            ("cover rose(b)", "25"),
            ("cover fell(b)", "46"),
            ("cover stable(b)", "013789"),
            ("cover {prev(a)}", "259"),
            ("cover {prev(prev(a))}", "36"),
            ("cover {prev(a, two + 1)}", "47"),
            ("cover {n > 0 and v /= prev(v) + 1}", ""),
            ("cover {n > 1 and prev(v(1 downto 0), 2) = 3}", "59"),
            ("cover stable(v(2 downto 1))", "13579"),
            ("cover onehot(v)", "1249"),
            ("cover not onehot0(v)", "3567"),
            ("cover {countones(v) = 2}", "356"),
            ("cover isunknown(x)", "047"),
            ("cover ended({a; b})", "25"),
            ("cover {x}", "3589"),
            ("cover {not x}", "126"),
            ("cover {x or c}", "345789"),
            ("assert always n < 3 -> a_wave(n + 7) = '0'", "1"),
        ],
    );
}

#[test]
fn named_sequences_and_properties() {
    assert_ticks(
        "sequence burst (boolean first; const length) is {first; b[*length]};
         sequence twice (sequence once) is {once; once};
         property answers (boolean request; property answer) is always request -> next answer;
         property low (hdltype unsigned(2 downto 0) value) is always value(2) = '0' or value < 7;
         sequence falls (boolean it) is {it = true; it = false};
         endpoint done is burst(a, 2);",
        &[
            ("cover burst(a, 1)", "25"),
            ("cover burst(a and not c, two)", "3"),
            ("cover falls(b)", "46"),
            ("cover twice(b)", "3"),
            ("cover twice({a; [*2]})", "6"),
            ("assert answers(a, b)", "9"),
            ("assert answers(a, b until c)", "69"),
            ("assert low(v)", "7"),
            ("assert never done", "3"),
            ("property late is answers(c, a); assert late", "5"),
        ],
    );
}

#[test]
fn comments_work_under_every_standard() {
    let comments = "
        -- PSL assertions follow; this line is prose.
        -- PSL cover points
        -- psl default clock is rising_edge(clk);
        -- psl late : assert always (a and n > 0 ->
        --   next b) -- a remark
        -- psl severity warning;
        -- psl cover {a; b}; cover {c} report \"seen\";";
    for standard in ["93", "2008"] {
        run(&["sim", "--std", standard], "", comments)
            .exits(0)
            .prints("tb.vhd:27:16: @10 ns: warning: PSL assertion late failed")
            .prints("@3 ns: note: PSL sequence covered")
            .prints("@8 ns: note: seen");
    }
    run(&["sim"], "", "-- psl asert always a;").exits(0).complains("this comment is ignored");
}

#[test]
fn severity_decides_the_status() {
    run(&["sim"], CLOCK, "assert never c;").exits(1).prints("@8 ns: error: PSL assertion failed");
    let stopped = run(&["sim"], CLOCK, "assert never c severity failure;").exits(1);
    assert!(!stopped.prints("@5 ns: failure").stdout.contains("@8 ns"));
    run(&["sim"], CLOCK, "owed : assert always a -> eventually! b;")
        .exits(1)
        .prints("@10 ns: error: the run ended with an obligation of tb.owed open since 9 ns");
    run(&["sim"], CLOCK, "assume (a);").exits(1).prints("@1 ns: error: PSL assumption failed");
    run(&["sim"], "", "assert never pulse;").exits(1).prints("@2200 ps: error");
}

#[test]
fn check_gives_the_five_verdicts() {
    let cases = [
        ("assert always b -> not a", "pass"),
        ("assert always a -> next b", "fail"),
        ("assert never x and c", "unknown"),
        ("assert always a -> eventually! b", "pending"),
        ("assert always c -> next {[*5]}!", "pending"),
        ("assert always c -> next {[*5]}", "pass"),
        ("assert always a and b -> next c", "vacuous"),
        ("assert always a -> next (c -> b)", "vacuous"),
        ("assert (always a) abort n = 0", "vacuous"),
        ("assert always a @ rising_edge(v(0)) and n = 0", "vacuous"),
        ("cover {a; b}", "pass"),
        ("cover {a; a}", "vacuous"),
    ];
    let lines = cases.iter().enumerate().map(|(at, case)| format!("d{at} : {};\n", case.0));
    let folder = Folder::new();
    folder.write(SOURCE, bench(CLOCK, &lines.collect::<String>()));
    folder.vdelta(["check", SOURCE, "--json", "out.json"]).exits(1).prints("never covered");
    let report: serde_json::Value = serde_json::from_str(&folder.read("out.json")).unwrap();
    for (at, (directive, verdict)) in cases.iter().enumerate() {
        assert_eq!(report["properties"][at]["name"], format!("tb.d{at}"));
        assert_eq!(report["properties"][at]["verdict"], *verdict, "{directive}");
    }
    assert_eq!(report["properties"][1]["failures"][0]["from_fs"], 10_000_000);
    run(&["check"], CLOCK, "cover {a; a};").exits(0);
    run(&["check", "--strict"], CLOCK, "cover {a; a};").exits(1);
    run(&["check"], "", "").exits(2).complains("nothing to check");
}

#[test]
fn each_instance_has_its_own_monitor() {
    let lanes =
        "lane : for i in 1 to 3 generate late : assert always n = 1 -> next[i] (b); end generate;";
    let outcome = run(&["check"], CLOCK, lanes).exits(1);
    outcome.prints("pass    tb.lane(2).late").prints("fail    tb.lane(3).late");
}

#[test]
fn verification_units_are_bound_to_their_entity() {
    let units = "vunit shapes { sequence pair (boolean it) is {it; it}; }
        vunit rules (tb(test)) {
          inherit shapes;
          default clock is rising_edge(clk);
          signal either : std_ulogic;
          either <= a or c;
          apart : assert never pair(either);
        }";
    let folder = Folder::new();
    folder.write(SOURCE, bench("", "")).write("rules.psl", units);
    let outcome = folder.vdelta(["check", SOURCE, "rules.psl"]).exits(1);
    outcome.prints("rules.psl:7:11: @9 ns: error").prints("fail    tb.rules.apart");
    folder.write("rules.psl", units.replace("tb(test)", "tb(other)"));
    folder.vdelta(["sim", SOURCE, "rules.psl"]).exits(2).complains("no architecture `other`");
}

#[test]
fn wrong_psl_is_refused() {
    let doubling = (0..20).map(|at| format!("sequence s{} is {{s{at}; s{at}}};", at + 1));
    let doubling = format!("sequence s0 is {{a}}; {}", doubling.collect::<String>());
    for (statements, message) in [
        ("assert always a -> ;", "expected a property"),
        ("cover {a; b;", "not finished"),
        ("assert always a -> next[2] b;", "expected `(`"),
        ("assert always eventually a;", "is written `eventually!`"),
        ("assert always a or b and next c;", "without parentheses"),
        ("assert always a -> next nothing;", "`nothing` is not declared"),
        ("assert always n;", "boolean"),
        ("cover {a; (next b)};", "expected a sequence"),
        ("assert a abort {b; c};", "expected a Boolean"),
        ("cover {a[*n]};", "must be static"),
        ("cover {a[*3 to 2]};", "must be at least 3"),
        ("cover {a[->two - 2]};", "this count is 0"),
        ("cover {prev(a, two - 2)};", "this count is 0"),
        ("property p is next p;", "in terms of itself"),
        ("sequence s (boolean p) is {p}; cover s(a, b);", "is given 2"),
        ("default clock is falling_edge(clk);", "already declared"),
        ("assert always {a} @ falling_edge(clk) |=> b;", "not supported: two clocks"),
        ("assert forall i in {0 to 2} : always v(i);", "not supported: `forall`"),
        ("process begin assert always a; wait; end process;", "expected a sequential statement"),
        ("-- psl assert always a", "has no `;`"),
        (&doubling, "the limit of"),
    ] {
        run(&["sim"], CLOCK, statements).exits(2).complains(message).complains("tb.vhd:");
    }
    run(&["sim"], "", "assert always a -> next b;").exits(2).complains("has no clock");
}
