use super::{Changes, Port, parse};
use crate::support::source::Sources;
use crate::trace::samples::{enumeration, logic, std_logic, string, vector};
use crate::trace::{Numeric, Role, Type};

const NS: i64 = 1_000_000;

fn ports() -> Vec<Port> {
    let byte = Type::integer("byte", 4, -128, 127);
    let types = [
        ("clk", std_logic()),
        ("set", enumeration("boolean", &["false", "true"])),
        ("down", vector(3, 0, Numeric::Plain)),
        ("up", vector(0, 3, Numeric::Plain)),
        ("offset", vector(3, 0, Numeric::Signed)),
        ("count", byte.clone()),
        ("mode", enumeration("speed", &["low", "fast"])),
        ("gain", Type::real("real")),
        ("delay", Type::physical("time", vec![("fs".into(), 1), ("ns".into(), NS)])),
        ("pair", Type::record("pair", vec![("valid".into(), std_logic()), ("size".into(), byte)])),
        ("text", string(3)),
        ("q", std_logic()),
    ];
    let role = |name| if name == "q" { Role::Out } else { Role::In };
    types.into_iter().map(|(name, ty)| Port { name: name.into(), role: role(name), ty }).collect()
}

/// The changes, or the place and the message of the first error.
fn bind(text: &str) -> Result<Changes, String> {
    let mut sources = Sources::default();
    let file = sources.add("s", text.into());
    let changes = parse(&sources, file).and_then(|stimulus| stimulus.bind(&ports(), None));
    changes
        .map_err(|errors| format!("{} {}", sources.place(errors[0].labels[0].0), errors[0].message))
}

fn run(text: &str) -> Vec<(i64, usize, Vec<u8>)> {
    let mut changes = bind(text).unwrap();
    std::iter::from_fn(|| changes.pop().map(|(time, port, value)| (time / NS, port, value.into())))
        .collect()
}

#[test]
fn cycles_and_values_merge_in_order_of_time() {
    let changes = run("make base time units ns
        cycle CLK high 20ns low 10  -- a comment
        starting at 5 ns value 1 stopping at 55ns
        at 30 set set = true
        set set = 0");
    let clock = |time, level| (time, 0, logic(level));
    let expected = [
        (0, 1, vec![0]),
        clock(5, "1"),
        clock(25, "0"),
        (30, 1, vec![1]),
        clock(35, "1"),
        clock(55, "0"),
    ];
    assert_eq!(changes, expected);
}

#[test]
fn a_value_takes_over_where_a_cycle_stops() {
    let changes = run("at 2ns set clk = 'Z' cycle clk low 1ns high 1ns stopping at 2ns");
    assert_eq!(changes, [(0, 0, logic("0")), (1, 0, logic("1")), (2, 0, logic("Z"))]);
}

#[test]
fn a_cycle_with_no_stop_ends_with_time_itself() {
    let text = "cycle clk high 1hr low 1hr";
    assert!(bind(text).unwrap().is_endless());
    assert_eq!(bind(text).unwrap().driven().collect::<Vec<_>>(), [0]);
    assert_eq!(run(text).len(), 3);
}

#[test]
fn values_take_the_layout_of_their_port() {
    for (assignment, bytes) in [
        ("down = 3", logic("0011")),
        ("up = 3", logic("1100")),
        ("up = x\"3\"", logic("0011")),
        ("down = \"1Z-0\"", logic("1Z-0")),
        ("down = 16#C#", logic("1100")),
        ("offset = -8", logic("1000")),
        ("count = -2", vec![0xfe, 0xff, 0xff, 0xff]),
        ("mode = Low", vec![0]),
        ("gain = -1.5e1", (-15f64).to_le_bytes().into()),
        ("delay = 1.5 ns", 1_500_000i64.to_le_bytes().into()),
        ("pair = ('1', 7)", vec![3, 7, 0, 0, 0]),
        ("text = \"a\"\"b\"", b"a\"b".into()),
    ] {
        assert_eq!(run(&format!("set {assignment}"))[0].2, bytes, "{assignment}");
    }
}

#[test]
fn errors_have_their_place() {
    for (text, error) in [
        ("set clock = 1", "s:1:5 the top entity has no port `clock`"),
        ("set q = 1", "s:1:5 `q` is not an input, so a stimulus cannot drive it"),
        ("set clk = 2", "s:1:11 this is not a value of type `std_logic`"),
        ("set count = 128", "s:1:13 128 is outside -128 to 127"),
        ("set offset = 8", "s:1:14 8 does not fit in 4 signed bits"),
        ("set up = -1", "s:1:10 -1 does not fit in 4 unsigned bits"),
        ("set up = \"01\"", "s:1:10 expected 4 elements, found 2"),
        ("at 5 set clk = 1", "s:1:4 this time has no unit"),
        ("set clk = 1, clk = 0", "s:1:14 `clk` is driven twice at 0 ns"),
        ("cycle clk high 1ns low 1ns\nat 9ns set clk = 0", "s:2:12 `clk` is driven twice at 9 ns"),
        ("cycle clk high 0ns low 1ns", "s:1:16 each half of a cycle must take some time"),
        ("cycle clk high 1ns", "s:1:7 a cycle needs a `high` and a `low` time"),
        ("cycle up high 1ns low 1ns", "s:1:7 only a bit or a boolean can cycle"),
        ("cycle clk high low", "s:1:16 expected a time, found `low`"),
        ("wiggle clk", "s:1:1 expected `cycle`, `set`, `at` or `make`, found `wiggle`"),
    ] {
        assert_eq!(bind(text).err().as_deref(), Some(error));
    }
}
