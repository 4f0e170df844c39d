//! The limits of properties, diagrams, stimuli, traces and projects.

use super::*;

fn check(name: &str, text: &str) -> Outcome {
    let top = design("signal a : bit := '1'; signal n : natural;", "");
    capped(&format!("check top.vhd --props {name}"), &[("top.vhd", &top), (name, text)])
}

#[test]
fn formulas() {
    check("p.tl", &format!("{}a;", "~".repeat(498))).exits(0);
    check("p.tl", &(nest(50_000, "(", "a", ")") + ";")).exits(0);
    for deep in [
        format!("{}a;", "~".repeat(50_000)),
        format!("a{};", " and a".repeat(50_000)),
        format!("n = 1{};", nest(20_000, " and 1 + (1", "", ")")),
        "next[a, 4000000000] a;".into(),
    ] {
        check("p.tl", &deep).refuses("more than 500 operators deep");
    }
    check("p.tl", &(nest(40, "next[", "a", ", 3] a") + ";")).refuses("more than 250000 operators");
    check("p.tl", &"@ missing;\n".repeat(5_000)).refuses("there is no signal `missing`");
}

#[test]
fn digits() {
    check("p.tl", &format!("n < {};", "9".repeat(100_000))).exits(0);
    let long = "9".repeat(100_001);
    check("p.tl", &format!("n < 16#{long}#;")).exits(0);
    check("p.tl", &format!("n < {long};")).refuses("more than 100000 digits");
    drive("--stimulus in.txt", &format!("set a = {long}")).refuses("more than 100000 digits");
    drive("--vectors in.txt", &format!("a\n{long}")).refuses("more than 100000 digits");
}

#[test]
fn diagrams() {
    for level in ["[", "[']]',", "[/* ] */", "[// ]\n"] {
        check("p.json5", &format!("{{signal: {}", level.repeat(100_000)))
            .refuses("more than 100 brackets deep");
    }
    let diagram = |lanes: &str, rest: &str| {
        let clock = "{name: 'a', wave: 'p....'}";
        capped(
            "diagram p.json5",
            &[("p.json5", &format!("{{signal: [{clock}, {lanes}], {rest}}}"))],
        )
    };
    diagram("{name: 'b', wave: '01.0.'}", &format!("head: {{text: '{}'}}", "[".repeat(200)))
        .exits(0);
    diagram(&format!("{{name: 'b', wave: '{}'}}", "01".repeat(501)), "")
        .refuses("1 to 1000 characters");
    diagram("{name: 'b', wave: '0101', period: 1e9}", "").refuses("more than 1000 cycles");
    diagram("{name: 'b', wave: '01.0', node: '.x.y'}", "edge: ['x->y 1..201 cycles']")
        .refuses("more than 200 cycles");
}

fn drive(flags: &str, text: &str) -> Outcome {
    let top = with_ports("a : in unsigned(30 downto 0)", "", "");
    capped(&format!("sim top.vhd {flags}"), &[("top.vhd", &top), ("in.txt", text)])
}

#[test]
fn stimuli() {
    drive("--stimulus in.txt", &format!("set a = {}", "(".repeat(200_000)))
        .refuses("more than 100 deep");
    drive("--exhaustive", "").refuses("the limit is 2^30");
    let top = with_ports("a : in bit_vector(0 to 2 ** 24)", "", "");
    capped("sim top.vhd --random 2", &[("top.vhd", &top)]).refuses("more than 16 MB");
}

#[test]
fn traces() {
    let trace = |variables: &str| {
        let header =
            format!("$timescale 1ns $end $scope module top $end {variables} $upscope $end");
        let text = format!("{header} $enddefinitions $end\n#0\nb0 !\n");
        capped("check --trace t.vcd --props p.tl", &[("t.vcd", &text), ("p.tl", "@ s = 0;")])
    };
    trace("$var wire 16777217 ! s $end").refuses("the limit of 16777216 bits");
    let deep = nest(20_000, "$scope module m $end ", "$var wire 1 # z $end", " $upscope $end");
    trace(&format!("$var wire 8 ! s $end {deep}")).exits(0);
}

#[test]
fn lists_and_folders_that_hold_each_other_are_read_once() {
    let folder = Folder::new();
    folder.write("rtl/top.vhd", design("", "")).write("a.f", "-f b.f").write("b.f", "-f a.f\nrtl");
    folder.write("all.f", "rtl/**/*.vhd");
    for link in ["rtl/here", "rtl/again"] {
        std::os::unix::fs::symlink(".", folder.path(link)).unwrap();
    }
    for sources in ["a.f", "rtl", "all.f"] {
        let outcome = under(CAPS, &folder, &format!("sim {sources}")).exits(0);
        assert_eq!(outcome.stderr, "");
    }
}
