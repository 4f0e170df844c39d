//! The limits of netlists, specifications and synthesis.

use super::*;

pub(super) fn logic(declarations: &str, statements: &str) -> String {
    with_ports("a, b : in std_logic; y : out std_logic", declarations, statements)
}

fn atpg(declarations: &str, statements: &str) -> Outcome {
    capped("atpg top.vhd", &[("top.vhd", &logic(declarations, statements))])
}

#[test]
fn recursion_and_loops() {
    let function = "function f (n : natural; v : std_logic) return std_logic is
        begin if n = 0 then return v; end if; return f(n - 1, v); end;";
    atpg(function, "y <= f(3900, a) and b;").exits(0);
    atpg(function, "y <= f(4100, a) and b;").refuses("past 4000 calls");
    atpg("", "process (all) begin while a = '1' loop y <= b; end loop; end process;")
        .refuses("past 1024 that depend on signals");
}

#[test]
fn bits_and_gates() {
    let vector = |width: &str| format!("signal s : unsigned({width} downto 0);");
    atpg(&vector("2 ** 23"), "s <= (others => a); y <= s(0);").refuses("more than 8388608");
    atpg(&vector("9999"), "s <= (others => a); y <= xor (s * s);")
        .refuses("more than 20000000 gates");
}

#[test]
#[ignore = "slow in a debug build"]
fn unrolled_statements() {
    let endless = "function f return std_logic is begin loop end loop; end;";
    atpg(endless, "y <= f;").refuses("50000000 unrolled statements");
    atpg("", "process (all) begin for i in natural loop exit when a = '1'; end loop; y <= b; end process;")
        .refuses("over 1048576 exits");
    let copies = "process (all) variable v : unsigned(2 ** 20 downto 0); begin
        for i in natural loop v := (others => a); end loop; y <= v(0); end process;";
    atpg("", copies).refuses("50000000 unrolled statements");
}

#[test]
fn a_netlist_may_be_as_deep_as_it_is_long() {
    let chain = |first: &str| {
        format!(
            "INPUT(a)\nOUTPUT(n50000)\nn0 = NOT({first})\n{}",
            each(50_000, "n<j> = NOT(n<i>)\n")
        )
    };
    capped("atpg c.bench", &[("c.bench", &chain("a"))]).exits(0);
    capped("verify c.bench --spec c.bench", &[("c.bench", &chain("a"))]).exits(0);
    capped("atpg c.bench", &[("c.bench", &chain("n50000"))]).refuses("a combinational loop");
}

#[test]
fn a_long_table_of_wide_inputs_is_checked_row_by_row() {
    let ports = "a, b : in unsigned(15 downto 0); y : out unsigned(15 downto 0)";
    let verify = |operator: &str, last_rows: &str| {
        let row = |i: u16| {
            let (a, b) = (i.wrapping_mul(40_503), i.wrapping_mul(7_919));
            format!("{a:016b},{b:016b},{:016b}\n", a.wrapping_add(b))
        };
        let table = format!("a,b,y\n{}{last_rows}", (0..3_000).map(row).collect::<String>());
        let top = with_ports(ports, "", &format!("y <= a {operator} b;"));
        capped("verify top.vhd --spec t.csv", &[("top.vhd", &top), ("t.csv", &table)])
    };
    verify("+", "0x0,0x0,-").exits(0).prints("on all 3000 input patterns of the table");
    verify("xor", "").exits(1).prints("not equivalent");
    verify("+", "0x1,0x1,0x3").exits(1).prints("0000000000000001");
    verify("+", "0x0,0x0,0x4").exits(2).complains("two rows give `y(2)` different values");
}

#[test]
fn equations_may_be_of_any_depth() {
    let verify = |text: &str| {
        let files = [("top.vhd", &*logic("", "y <= a;")), ("s.eqn", text)];
        capped("verify top.vhd --spec s.eqn", &files)
    };
    verify(&format!("y = {}", nest(100_000, "(", "a", ")"))).exits(0);
    verify(&format!("y = h0\n{}h100000 = a", each(100_000, "h<i> = h<j>\n"))).exits(0);
}

fn uhdl(declarations: &str, steps: &str) -> Outcome {
    let interface = "UHDL; interface_view: top; inputs: .a(8); outputs: .y(8); behavior_view: v;";
    let text = format!("{interface}\n{declarations}\nfunction: main: clk;\n{steps}\nendUHDL.");
    capped("synth top.uhdl", &[("top.uhdl", &text)])
}

#[test]
fn sizes_in_uhdl() {
    uhdl("", &format!("1: y := {};", nest(2_400, "(", "a", ")"))).exits(0);
    uhdl("", &format!("1: y := {};", nest(2_500, "(", "a", ")"))).refuses("over 5000 tokens");
    uhdl("", &each(2_001, "<j>: y := a;\n")).refuses("over 2000 statements");
    uhdl("register: r(1025);", "1: r <- a, y := r;").refuses("1024");
    uhdl("register: r(129);", "1: r <- r * r + a, y := r;").refuses("over 128 bits");
    uhdl("memory: m(1025, 8);", "1: y := m(a);").refuses("1024");
    uhdl("operator: o(p, q) = (len = 17), q <- p; end_op;", "1: o(a, r), y := r;").refuses("16");
}

#[test]
#[ignore = "slow in a debug build"]
fn size_of_a_datapath() {
    uhdl("memory: m(1024, 1024);", "1: m(a) <- a, y := m(a);").refuses("over two million nodes");
}

#[test]
fn liberty() {
    let synth = |text: &str| {
        let files = [("top.vhd", &*logic("", "y <= a;")), ("cells.lib", text)];
        capped("synth top.vhd --liberty cells.lib", &files)
    };
    synth(&"library (l) {".repeat(100_000)).refuses("groups over 50 deep");
    let output = format!("direction : output; function : \"{}\";", nest(500, "(", "a", ")"));
    let pins = format!("pin (a) {{ direction : input; }} pin (y) {{ {output} }}");
    synth(&format!("library (l) {{ cell (c) {{ area : 1; {pins} }} }}"))
        .refuses("over 1000 characters");
}

#[test]
#[ignore = "slow in a debug build"]
fn exits_from_a_static_loop() {
    let exits = "process (all) begin y <= '0';
        for i in natural loop exit when a = '1'; end loop; end process;";
    let returns = "function f (v : std_logic) return std_logic is begin
        for i in natural loop if v = '1' then return v; end if; end loop; return '0'; end;";
    atpg("", exits).refuses("over 1048576 exits");
    atpg(returns, "y <= f(a);").refuses("over 1048576 exits");
}
