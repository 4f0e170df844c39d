//! Hand-worked cases of the property language. Times are in femtoseconds.

use super::{Options, assign, checker, summary};
use crate::trace::samples::{enumeration, integer, logic, std_logic, string, vector};
use crate::trace::{Hierarchy, IndexRange, Numeric, Role, ScopeKind, Sink, Type};

const A: usize = 0;
const B: usize = 1;
const D: usize = 2;
const Q: usize = 3;

/// The signals, and the initial value of each.
fn design() -> (Hierarchy, Vec<Vec<u8>>) {
    let mut hierarchy = Hierarchy::default();
    let top = hierarchy.add_scope(None, "tb", ScopeKind::Instance);
    let dut = hierarchy.add_scope(Some(top), "dut", ScopeKind::Instance);
    let lane = hierarchy.add_scope(Some(dut), "lane(2)", ScopeKind::Generate);
    let entry =
        Type::record("entry", vec![("tag".into(), integer()), ("valid".into(), std_logic())]);
    let bank = Type::array("bank", IndexRange::new(2, 3, true), entry, Numeric::Plain);
    let signals = [
        (top, "a", std_logic(), logic("0")),
        (top, "b", std_logic(), logic("0")),
        (top, "d", vector(1, 0, Numeric::Plain), logic("00")),
        (top, "q", vector(1, 0, Numeric::Plain), logic("00")),
        (top, "up", vector(0, 3, Numeric::Plain), logic("1100")),
        (top, "down", vector(3, 0, Numeric::Plain), logic("HH0L")),
        (top, "uns", vector(0, 3, Numeric::Unsigned), logic("1100")),
        (top, "sig", vector(3, 0, Numeric::Signed), logic("1100")),
        (top, "wide", vector(69, 0, Numeric::Unsigned), logic(&"1".repeat(70))),
        (top, "deep", vector(69, 0, Numeric::Signed), logic(&format!("1{}", "0".repeat(69)))),
        (top, "bus", vector(1, 0, Numeric::Plain), logic("ZZ")),
        (top, "u", std_logic(), logic("U")),
        (top, "state", enumeration("phase", &["idle", "busy"]), vec![1]),
        (top, "ok", enumeration("boolean", &["false", "true"]), vec![1]),
        (top, "level", Type::real("real"), 1.5f64.to_le_bytes().into()),
        (top, "word", string(2), b"hi".into()),
        (dut, "regs", bank, vec![1, 0, 0, 0, 2, 0xf9, 0xff, 0xff, 0xff, 3]),
        (lane, "busy_flag", std_logic(), logic("1")),
    ];
    let initial = signals.map(|(scope, name, ty, value)| {
        hierarchy.add_signal(scope, name, Role::Internal, ty);
        value
    });
    (hierarchy, initial.into())
}

/// Checks a run that ends at 100.
fn check_with(options: Options, formula: &str, changes: &[(i64, u32, usize, &str)]) -> String {
    let (hierarchy, initial) = design();
    let mut checker = match checker(&format!("{formula}$"), &hierarchy, &options) {
        Ok(checker) => checker,
        Err(error) => return error.trim().into(),
    };
    initial.iter().enumerate().for_each(|(signal, value)| assign(&mut checker, signal, value));
    for &(time, delta, signal, value) in changes {
        checker.instant(time, delta).unwrap();
        assign(&mut checker, signal, &logic(value));
    }
    checker.finish(100).unwrap();
    summary(&checker.outcomes()[0])
}

fn assert_all(changes: &[(i64, u32, usize, &str)], cases: &[(&str, &str)]) {
    for (formula, expected) in cases {
        assert_eq!(check_with(Options::default(), formula, changes), *expected, "{formula}");
    }
}

#[test]
fn values_read_as_documented() {
    for formula in [
        r##"up = 3 and down = 12 and uns = 12 and sig = -4 and up = "#11" and down = "#0011""##,
        r#"up = "1100" and up = x"C" and "1100" = down and sig = x"C" and down = 16#C#"#,
        "wide + 1 = 1024 * 1024 * 1024 * 1024 * 1024 * 1024 * 1024 and deep * 2 + wide = -1",
        "(-7) mod 3 = 2 and -7 mod 3 = -1 and 7 mod (-3) = -2 and (-7) / 2 = -3 and 1 + 2 * 3 = 7",
        r#"bus = "ZZ" and bus /= "Z1" and u = 'U' and a = '0' and word = "hi" and word /= "ho""#,
        "State = BUSY and idle < state and ok and ok = true and level * 2 = 3 and 1.25 < level",
        "dut.regs(3).valid and ~tb.DUT.regs(2).valid and dut.regs(3).tag = -7",
        "dut.lane(2).busy_flag and down(2 downto 1) = 2 and up(1 to 2) = 1 and up(0)",
        r#"(down = "x") and (up = "y") > 0 = "x" and "y""#,
        r#"(down = "x") and (up = "y") > 15 = "x" or "y" and 3"#,
        "ok and 3 < down and (down and 5 = 4) and (down or 1) = 13",
        "ok = (a < 1) and 1 ns = 1000000",
    ] {
        assert_eq!(check_with(Options::default(), formula, &[]), "pass", "{formula}");
    }
}

#[test]
fn operators_group_as_documented() {
    assert_all(
        &[],
        &[
            ("a > b > a", "vacuous"),
            ("(a > b) > a", "fail 0-0"),
            ("a iff a > b", "fail 0-0"),
            ("ok or a and b", "pass"),
            ("~ down = 3", "pass"),
            ("a and b U ok", "pass"),
            ("~@a or ok", "pending"),
            ("named:@(ok)>next#[5fs]~a", "pass"),
        ],
    );
}

#[test]
fn failures_start_and_end_at_their_instants() {
    let changes = [(10, 0, A, "1"), (30, 2, B, "1"), (40, 0, A, "0"), (50, 0, B, "0")];
    assert_all(
        &changes,
        &[
            ("@ a > b", "fail 10-30"),
            ("@ a > #[15fs] b", "fail 10-15"),
            ("@ a > #[20fs] b", "pass"),
            ("@ (~a and next a) > #[19fs] b", "fail 10-10"),
            ("@ %[20fs] a > b", "fail 30-30"),
            ("@ %[21fs] a > b", "pass"),
            ("@ %[30fs] a > b", "vacuous"),
            ("@ a > (a U b)", "pass"),
            ("@ b > (a while b)", "fail 30-50"),
            ("@ #[10fs] ~b", "fail 30-40"),
            ("@ #[10fs] b", "fail 0-20 50-90"),
            ("@ ~a", "fail 10-40"),
            ("~a", "pass"),
            ("@ # b", "pending"),
            ("~# (a and ~ok)", "pass"),
            ("@ a > u", "unknown"),
            ("@ ok or u", "pass"),
            ("@ 1 / a = 1", "unknown"),
        ],
    );
    let options = Options { eventually: Some(15), hold: Some(20), ..Options::default() };
    assert_eq!(check_with(options, "@ a > # b", &changes), "fail 10-15");
    assert_eq!(check_with(options, "@ % a > b", &changes), "fail 30-30");
}

#[test]
fn variables_are_bound_at_each_instant_judged() {
    let changes =
        [(10, 0, D, "01"), (12, 0, Q, "01"), (20, 0, D, "10"), (20, 0, A, "1"), (27, 0, Q, "10")];
    assert_all(
        &changes,
        &[
            (r#"@ d = "x" > #[5fs] q = "x""#, "fail 20-22"),
            (r#"@ (~a and next (a and d = "x")) > #[7fs] q = "x""#, "pass"),
            (r#"@ a > %[4fs] d = "x""#, "fail 20-24"),
            (r#"@ d = "x" while ~a"#, "fail 0-10"),
            (r#"#(a and d = "x" and #[7fs] q = "x")"#, "pass"),
        ],
    );
}

#[test]
fn errors_have_their_place_and_a_hint() {
    assert_all(
        &[],
        &[
            ("@ stat = idle", "p:1:3 there is no signal `stat` did you mean `state`?"),
            ("regs(2).valid", "p:1:1 there is no signal `regs` did you mean `dut.regs`?"),
            (
                "dut.regs(2).vald",
                "p:1:13 the record `entry` has no field `vald` did you mean `valid`?",
            ),
            ("state = idel", "p:1:9 the type `phase` has no literal `idel` did you mean `idle`?"),
            ("dut.regs(4).valid", "p:1:10 index 4 is outside 2 to 3"),
            ("state = 1", "p:1:1 cannot compare a value of type `phase` with a number"),
            ("up = \"11\"", "p:1:6 expected 4 elements, found 2"),
            ("a and", "p:1:6 expected a formula, found `$`"),
            ("(a or b", "p:1:8 expected an operator or `)`, found `$`"),
            ("#[5] a", "p:1:4 expected a unit of time, found `]`"),
            ("a ? b", "p:1:3 unexpected character '?'"),
            ("p: a; P: b", "p:1:7 two formulas are called `P`"),
        ],
    );
    for (formula, words) in [
        ("down > 3", "`>` is implication"),
        ("% a", "--hold"),
        ("q = \"x\" + 1", "never bound"),
        (&format!("{}a", "~".repeat(100_000)), "not supported"),
    ] {
        assert!(check_with(Options::default(), formula, &[]).contains(words), "{words}");
    }
}
