//! Input that is wrong, or that synthesis does not support.

use super::synthesise;
use crate::support::Folder;

fn program(body: &str) -> String {
    format!(
        "UHDL; interface_view: it; inputs: .a(4), .b(4); outputs: .y(4); behavior_view: it;
        operator: times(x, y, z) = (len = 2), z <- x * y; end_op;
        function: main: clk;\n{body}\nendUHDL."
    )
}

#[test]
fn wrong_programs_are_refused_at_their_place() {
    for (body, complaint) in [
        ("1: y <- a + ;", "expected a value"),
        ("1: y <- c;", "`c` is not declared"),
        ("1: a <- b;", "`a` is an input"),
        ("1: y <- a, y <- b;", "two values in one step"),
        ("1: y <- a; 2: y := b;", "both `<-` and `:=`"),
        ("1: y <- a; 1: y <- b;", "labels two steps"),
        ("1: y <- a, goto 3;", "labels no step"),
        ("1: y <- a, goto 1; 2: y <- b;", "is never reached"),
        ("1: y <- a(4);", "from 0 to 3"),
        ("1: y <- a >> b;", "expected a constant"),
        ("1: y(0) <- a;", "not supported"),
        ("1: times(a, y);", "takes 3 arguments"),
        ("1: times(a, b, y), stop(a); 2: ;", "not supported"),
        ("1: w := ~w, y <- w;", "not supported"),
    ] {
        let folder = Folder::new();
        folder.write("it.uhdl", program(body));
        folder.vdelta(["synth", "it.uhdl"]).exits(2).complains(complaint).complains("it.uhdl:4:");
    }
}

#[test]
fn a_diagram_must_fit_the_program() {
    for (diagram, complaint) in [
        ("alu: add;", "no unit left to subtract"),
        ("alu: add, subtract <- (a, p), (b);", "no unit left to subtract"),
        ("alu: add, subtract <- (c);", "`c` is no block"),
        ("alu: divide;", "is no kind of block"),
        ("alu: add, subtract; both: register = p, q;", "needed at the same time"),
    ] {
        let folder = Folder::new();
        folder
            .write("it.uhdl", program("1: p <- a + b, q <- a; 2: y <- p - q;"))
            .write("it.blocks", diagram);
        folder
            .vdelta(["synth", "it.uhdl", "--datapath", "it.blocks"])
            .exits(2)
            .complains(complaint);
    }
}

#[test]
fn rtl_that_cells_cannot_do_is_refused() {
    for (statements, complaint) in [
        ("y <= a when b = '1';", "a latch"),
        ("y <= a when b = '1' else 'Z';", "a tri-state"),
        ("s <= a when rising_edge(clk); y <= s when rising_edge(b);", "a second clock"),
        ("s <= clk and b; y <= a when rising_edge(s);", "straight from a port"),
        ("y <= a when b = '1' else s when rising_edge(clk);", "with no clock edge"),
    ] {
        let design = format!(
            "library ieee; use ieee.std_logic_1164.all;
            entity it is port (clk, a, b : in std_logic; y : out std_logic); end;
            architecture rtl of it is signal s : std_logic; begin\n{statements}\nend;"
        );
        let outcome = Folder::new().write("it.vhd", design).vdelta(["synth", "it.vhd"]);
        outcome.exits(2).complains("not supported").complains(complaint).complains("it.vhd:4:");
    }
}

#[test]
fn names_that_vhdl_forbids_are_escaped() {
    let folder = Folder::new();
    folder.write(
        "it.uhdl",
        "UHDL; interface_view: 2block; inputs: .in(2), .work(2), .reset; outputs: .out_(2);
        behavior_view: it; function: main: clk; 1: signal <- in & work; 2: out_ <- signal ^ reset; endUHDL.",
    );
    synthesise(&folder, &["it.uhdl"]);
    folder.vdelta(["sim", "netlist.vhd"]).exits(0);
    folder.vdelta(["synth", "it.uhdl", "-o", "it.uhdl"]).exits(2).complains("one of the inputs");
}
