//! The limits of analysis, of elaboration and of a run.

use super::*;
use crate::support::ENGINES;

const ENDLESS: &str = "function f (n : integer) return integer is begin return f(n + 1) + 1; end;";

#[test]
fn source_text() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("top.vhd")).unwrap().set_len(3 << 30).unwrap();
    under(CAPS, &folder, "analyze top.vhd").refuses("the limit of 1 GB");
}

#[test]
fn nesting() {
    let kinds: [fn(usize) -> String; 7] = [
        |n| program("", &format!("assert {} = 1;", nest(n, "(", "x", ")"))),
        |n| program("", &format!("assert x{} = {n} + 1;", " + x".repeat(n))),
        |n| program("", &nest(n, "for i in 1 to 1 loop\n", "x := 2;", "end loop;\n")),
        |n| program("", &nest(n, "case x is when others =>\n", "x := 2;", "end case;\n")),
        |n| design("", &nest(n, "g : if true generate\n", "", "end generate;\n")),
        |n| design(&nest(n, "procedure p is\n", "", "begin end;\n"), ""),
        |n| design(&nest(n, "package p is\n", "", "end package;\n"), ""),
    ];
    for kind in kinds {
        sim(&kind(2_000)).exits(0);
        sim(&kind(10_001)).refuses("the limit of 10000 levels");
    }
    sim(&kinds[1](9_990)).exits(0);
}

#[test]
fn branches_of_one_statement_are_not_nested() {
    let branches = each(20_000, "elsif x = <j> then x := -<j>;\n");
    let statements =
        format!("x := 20000; if x = 0 then null;\n{branches}end if; assert x = -20000;");
    sim(&program("", &statements)).exits(0);
}

#[test]
fn bit_strings() {
    sim(&program("constant c : bit_vector := 16777217x\"0\";", ""))
        .refuses("the limit of 16777216 bits");
}

#[test]
fn elements_of_a_record() {
    let records = |depth| {
        let types = each(depth, "type t<j> is record a, b : t<i>; end record;\n");
        design(&format!("subtype t0 is bit;\n{types}"), "")
    };
    // 2 + 4 + ... + 2^18 is 524,286.
    sim(&records(18)).exits(0);
    sim(&records(60)).refuses("the limit of 1000000 nested record elements");
}

#[test]
#[ignore = "slow in a debug build"]
fn chains_of_types_and_aliases() {
    let arrays = |depth| {
        let types = each(depth, "type t<j> is array (0 to 0) of t<i>;\n");
        program(&format!("subtype t0 is bit;\n{types}variable v, w : t{depth};"), "assert v = w;")
    };
    sim(&arrays(2_000)).exits(0);
    sim(&arrays(100_000)).refuses("the limit of 10000 levels of arrays and records");
    let aliases = |count| format!("alias a0 is x;\n{}", each(count, "alias a<j> is a<i>;\n"));
    sim(&program(&aliases(9_999), "assert a9999 = 1;")).exits(0);
    sim(&program(&aliases(100_000), "")).refuses("aliases is over the limit of 10000");
}

#[test]
fn instances_of_generic_packages() {
    let package = "package p<j> is generic (n : integer);
        package a is new work.p<i> generic map (n); package b is new work.p<i> generic map (n); end;";
    let first = "package p0 is generic (n : integer); end;";
    let text = format!("{first}{}package q is new work.p60 generic map (1);", each(60, package));
    capped("analyze top.vhd", &[("top.vhd", &text)]).refuses("the limit of 50000 times");
}

#[test]
fn contexts_and_overloads_do_not_multiply() {
    let contexts = each(60, "context c<j> is library l; context l.c<i>, l.c<i>; end;\n");
    let contexts = format!("context c0 is library ieee; end;\n{contexts}");
    let top = format!("library l; context l.c60;\n{}", design("", ""));
    capped("sim top.vhd --lib l=l.vhd", &[("l.vhd", &contexts), ("top.vhd", &top)]).exits(0);
    // The first argument of each call could have either type until the second is seen.
    let overloads = "function f (a : bit; b : integer) return bit is begin return not a; end;
        function f (a : character; b : integer) return character is begin return a; end;";
    let call = nest(61, "f(", "'0'", ", x)");
    sim(&program(overloads, &format!("assert bit'({call}) = '1';"))).exits(0);
}

#[test]
fn long_lists_of_overloads_fields_and_ports_keep_their_meaning() {
    let overload =
        "type t<i> is (e<i>); function f (a : t<i>) return integer is begin return <i>; end;";
    let record = format!("type r is record {} end record;", each(300, "f<i> : integer;"));
    let declarations = format!("{}{record} variable v : r;", each(300, overload));
    let checks =
        each(300, "v.f<i> := f(e<i>);") + &each(300, "assert v.f<i> = <i> and e<i> = e<i>;");
    sim(&program(&declarations, &checks)).exits(0);
    let again = "function f (b : t7) return integer is begin return 0; end;";
    sim(&program(&(declarations + again), "")).exits(2).complains("`f`");

    let (ports, checks) = (each(300, "; p<i> : integer"), each(300, "assert p<i> = <i>;"));
    let inner = with_ports(&format!("q : bit{ports}"), "", &checks).replace("top", "inner");
    let map: String = (0..300).rev().map(|i| format!("p{i} => {i}, ")).collect();
    sim(&(inner + &design("", &format!("u : entity work.inner port map ({map}q => '0');"))))
        .exits(0);
}

fn recursive(instances: usize, depth: usize) -> String {
    let instances = each(instances, "u<i> : entity work.top generic map (n + 1);");
    format!(
        "entity top is generic (n : integer := 0); end;
         architecture a of top is begin g : if n < {depth} generate {instances} end generate; end;"
    )
}

#[test]
fn depth_of_the_hierarchy() {
    sim(&recursive(1, 1000)).exits(0);
    for command in ["sim", "atpg", "synth"] {
        capped(&format!("{command} top.vhd --top top"), &[("top.vhd", &recursive(2, 1001))])
            .refuses("deeper than the limit of 1000");
    }
}

#[test]
fn iterations_of_a_generate() {
    sim(&design("", "g : for i in 0 to 5000000 generate end generate;"))
        .refuses("the limit of 5000000 instances and iterations");
}

#[test]
#[ignore = "slow in a debug build"]
fn instances_that_branch() {
    let folder = Folder::new();
    folder.write("top.vhd", recursive(2, 40));
    under("ulimit -v 6000000; ulimit -t 120", &folder, "sim top.vhd --top top")
        .refuses("the limit of 5000000 instances and iterations");
}

#[test]
fn size_of_an_object() {
    for object in [
        "variable v : integer_vector(0 to 2 ** 29);",
        "type t is array (natural, natural, natural) of bit; variable v : t;",
        "constant c : integer_vector := (1 to integer'high => 0);",
    ] {
        sim(&program(object, "")).refuses("the limit of 2 GB");
    }
    let doubling = each(60, "type t<j> is array (0 to 1) of t<i>;");
    sim(&design(&format!("subtype t0 is bit; {doubling} signal s : t60;"), ""))
        .refuses("the limit of 2 GB");
}

#[test]
#[ignore = "takes 2 GB"]
fn size_of_all_signals() {
    let folder = Folder::new();
    folder.write("top.vhd", design("signal a, b : bit_vector(0 to 2 ** 30);", ""));
    under("ulimit -v 6000000; ulimit -t 120", &folder, "sim top.vhd")
        .refuses("the signals together are over the limit of 2 GB");
}

#[test]
fn memory_of_the_model() {
    let leak =
        program("variable l : std.textio.line;", "loop l := new string(1 to 9999); end loop;");
    capped("sim top.vhd --max-memory 50", &[("top.vhd", &leak)])
        .refuses("limit is 50 MB, set by --max-memory");
    sim(&program("variable v : bit_vector(1 to 10 ** 8);", "v(x) := '1';")).exits(0);
}

#[test]
fn recursion() {
    let sum = "function f (n : natural) return natural is
        begin if n = 0 then return 0; end if; return f(n - 1) + 1; end;";
    for engine in ENGINES {
        let sim =
            |text: &str| capped(&format!("sim top.vhd --engine {engine}"), &[("top.vhd", text)]);
        sim(&program(sum, "assert f(10000 * x) = 10000;")).exits(0);
        for text in [
            program(ENDLESS, "x := f(x);"),
            program(ENDLESS, "case x is when f(0) => null; when others => null; end case;"),
            design(&format!("{ENDLESS} signal s : bit_vector(f(0) downto 0);"), ""),
        ] {
            sim(&text).exits(1).complains("the limit of the stack");
        }
    }
}

#[test]
fn deltas() {
    let counter = |last| design("signal n : natural;", &format!("n <= n + 1 when n < {last};"));
    sim(&counter(99_000)).exits(0);
    sim(&counter(101_000)).exits(1).complains("100000 delta cycles");
}

fn psl(text: &str) -> Outcome {
    let waves =
        "clk <= not clk after 1 ns when now < 200 ns; b <= not b after 3 ns when now < 200 ns;";
    let signals = "signal clk, b : bit; signal a : bit := '1';";
    sim(&design(signals, &format!("{waves} default clock is rising_edge(clk);\n{text}")))
}

#[test]
fn size_of_psl() {
    psl(&format!("assert always {};", nest(4_000, "(", "a", ")"))).exits(0);
    psl(&format!("assert {}a;", "next ".repeat(10_000))).refuses("the limit of 10000 tokens");
    let doubling = each(60, "sequence s<j> is {s<i>; s<i>};\n");
    psl(&format!("sequence s0 is {{a}};\n{doubling}")).refuses("the limit of 20000 operators");
    psl(&format!("assert always {};", nest(60, "(next b <-> ", "b", ")")))
        .refuses("the limit of 100000 operators");
    psl("assert always {{a[*2000000000]}[*2000000000]};").exits(0);
}

#[test]
#[ignore = "slow in a debug build"]
fn psl_that_grows_as_it_is_expanded_or_run() {
    let chain = each(5_000, "sequence s<j> is s<i>;\n");
    psl(&format!("sequence s0 is {{a}};\n{chain}")).refuses("deeper than the limit of 1000");
    psl(&format!("assert always {{{} a[*]}};", each(40, "{[*]; b; [*<i>]; a} && ")))
        .refuses("the limit of 1000000 ways");
}
