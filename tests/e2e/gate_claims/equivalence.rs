use super::design;
use crate::support::{Folder, Outcome};

/// Each side is its signals and its statements.
fn verify(own: (&str, &str), spec: (&str, &str)) -> Outcome {
    let folder = Folder::new();
    folder.write("design.vhd", design(own.0, own.1)).write("spec.vhd", design(spec.0, spec.1));
    folder.vdelta(["verify", "design.vhd", "--spec", "spec.vhd"])
}

#[track_caller]
/// With no warning but those that any design with delays or without initial values gets.
fn is_quietly_equivalent(own: (&str, &str), spec: (&str, &str)) {
    let stderr = verify(own, spec).exits(0).stderr;
    let is_general =
        |line: &str| line.ends_with("on either side") || line.ends_with("delays are ignored");
    assert!(stderr.lines().filter(|line| line.starts_with("warning")).all(is_general), "{stderr}");
}

const S: &str = "signal s, t : std_logic;";

#[test]
fn a_process_must_be_sensitive_to_its_clock_its_reset_and_its_logic() {
    let process = |list: &str, value: &str| {
        format!(
            "t <= '0'; process ({list}) begin if a or t then y <= {value}; elsif rising_edge(clk) then y <= b; end if; end process;"
        )
    };
    is_quietly_equivalent((S, &process("clk, a", "'0'")), (S, &process("all", "'0'")));
    for (list, value, missing) in [("clk", "'0'", "a"), ("a", "'0'", "clk"), ("clk, a", "c", "c")] {
        let (bad, good) = (process(list, value), process("all", value));
        let message = format!("reads `{missing}` and is not sensitive to it");
        verify((S, &bad), (S, &good)).exits(2).complains(&message);
        verify((S, &good), (S, &bad)).exits(2).complains(&message);
    }
    verify(("", "process (a) begin y <= a and b; end process;"), ("", "y <= a and b;")).exits(2);
}

#[test]
fn a_signal_must_follow_a_clocked_variable_at_once() {
    let process = |before: &str, after: &str| {
        format!(
            "process (clk) variable v : std_logic; begin {before} if rising_edge(clk) then v := a; end if; {after} end process;"
        )
    };
    let (early, late) = (process("y <= v;", ""), process("", "y <= v;"));
    is_quietly_equivalent(("", &late), ("", "y <= a when rising_edge(clk);"));
    verify(("", &early), ("", &late)).exits(2).complains("`y` does not follow its variable");
}

#[test]
fn ranges_of_state_are_proved_and_not_assumed() {
    let machine = |next: &str, output: &str| {
        format!("n <= {next} when rising_edge(clk); y <= '1' when {output} else '0';")
    };
    let [narrow, wide] = [9, 15].map(|high| format!("signal n : natural range 0 to {high} := 0;"));
    let (runs_on, wraps) =
        (machine("n + 1", "n = 3"), machine("(n + 1) mod 16", "n = 3 or n = 12"));
    verify((&narrow, &runs_on), (&wide, &wraps)).exits(1).prints("a run-time check fails");
    verify((&wide, &wraps), (&narrow, &runs_on)).exits(1).prints("y is 1, and should be 0");
    verify((&narrow, &runs_on), (&narrow, &runs_on))
        .exits(0)
        .complains("can fail a run-time check");
    let decade = |output| machine("(n + 1) mod 10", output);
    is_quietly_equivalent((&wide, &decade("n = 3 or n = 12")), (&narrow, &decade("n = 3")));

    let record =
        "type mode is (idle, run, stop); type r is record m : mode; end record; signal q : r;";
    let step = |last: &str| {
        format!(
            "process (clk) begin if rising_edge(clk) then
            if {last} then q.m <= idle; else q.m <= mode'succ(q.m); end if; end if; end process;
            y <= '1' when q.m = run else '0';"
        )
    };
    is_quietly_equivalent((record, &step("q.m > run")), (record, &step("q.m = stop")));
}

#[test]
fn a_design_that_stops_a_simulation_is_not_equivalent() {
    let signals = "signal n : natural range 0 to 3; signal v : std_logic_vector(0 to 2);";
    let with =
        |statement: &str| format!("n <= to_integer(unsigned'(a & b)); v <= c & c & c; {statement}");
    let spec = with("y <= c;");
    for statement in ["y <= v(n);", "y <= c when 6 / n >= 0 or true else c;"] {
        verify((signals, &with(statement)), (signals, &spec))
            .exits(1)
            .prints("a run-time check fails");
    }
    for statement in ["y <= v(n) when n < 3 else c;", "y <= c when n = 3 or v(n) = c else '0';"] {
        is_quietly_equivalent((signals, &with(statement)), (signals, &spec));
    }
}

#[test]
fn initial_values_are_compared() {
    let (stored, with) = ("s <= a when rising_edge(clk); y <= s;", |value: &str| {
        format!("signal s : std_logic{value};")
    });
    let [zero, one, none] = [" := '0'", " := '1'", ""].map(with);
    verify((&zero, stored), (&one, stored))
        .exits(1)
        .prints("the initial value of s is 0, and should be 1");
    verify((&zero, stored), (&none, stored))
        .exits(0)
        .complains("no initial value in the specification");
    verify((&none, stored), (&one, stored)).exits(0).complains("no initial value in the design");
    verify((&none, stored), (&none, stored)).exits(0).complains("no initial value on either side");
    assert_eq!(verify((&one, stored), (&one, stored)).exits(0).stderr, "");
    let late = stored.replace("a when", "a after 1 us when");
    verify((&one, &late), (&one, stored)).exits(0).complains("delays are ignored");
}

#[test]
fn weak_values_and_metavalues_are_told_apart_as_in_simulation() {
    for (statements, meaning) in [
        ("s <= 'H'; y <= b when s = '1' else c;", "c"),
        ("s <= 'H'; y <= b when s else c;", "b"),
        ("s <= 'L' when a else '0'; y <= b when s = '0' else c;", "c when a else b"),
        ("s <= 'X' when a else '0'; y <= not b when is_x(s) else b;", "a xor b"),
        ("s <= '-' when a else '1'; t <= s; y <= b when t /= '1' else c;", "b when a else c"),
        ("s <= 'W' when a else b; y <= to_01(s, '1');", "a or b"),
        ("s <= '-' when a else b; y <= '1' when std_match(s, '1') else '0';", "a or b"),
        (
            "s <= 'U' when a else b; with s select y <= '1' when 'U', c when '0', '0' when others;",
            "a or (c and not b)",
        ),
        ("s <= 'X' when a else b; y <= s and not a;", "b and not a"),
        ("s <= 'X' when a else b; y <= '1' when unsigned'(s & c) < 2 else '0';", "a nor b"),
    ] {
        let plain = format!("y <= {meaning};");
        is_quietly_equivalent((S, statements), ("", &plain));
        is_quietly_equivalent(("", &plain), (S, statements));
        verify(("", "y <= a;"), (S, statements)).exits(1);
    }
    for unknown in
        ["y <= b xor s xor s;", "y <= b and (s or not s);", "y <= ?(unsigned'(s & b) + 0);"]
    {
        let statements = format!("s <= 'X' when a else '0'; {}", unknown.replace('?', "or "));
        verify((S, &statements), ("", "y <= b;")).exits(1).prints("a=1");
        is_quietly_equivalent(("", "y <= b;"), (S, &statements));
    }
    verify(("", "y <= 'H' when a else '0';"), ("", "y <= a;"))
        .exits(0)
        .complains("can be 'L' or 'H'");
}

#[test]
fn a_component_with_no_entity_is_refused() {
    let component =
        "component box port (i : in std_logic; o : out std_logic := '0'); end component;";
    verify((component, "u : box port map (a, y);"), (component, "u : box port map (b, y);"))
        .exits(2)
        .complains("a component with outputs and no entity");
}

#[test]
fn a_specification_must_constrain_something() {
    for statements in ["y <= '-';", "s <= 'X'; y <= s xor a;"] {
        verify(("", "y <= a;"), (S, statements)).exits(2).complains("gives no value to any output");
    }
}

#[test]
fn a_clock_that_comes_after_its_data_is_not_taken_for_one_on_time() {
    let chain = |clock: &str, delay: &str| {
        format!("t <= clk; s <= a {delay} when rising_edge(clk); y <= s when rising_edge({clock});")
    };
    verify((S, &chain("t", "")), (S, &chain("clk", "")))
        .exits(2)
        .complains("a race between the clock and the data");
    is_quietly_equivalent((S, &chain("t", "after 1 ns")), (S, &chain("clk", "")));
}

#[test]
fn integers_beside_vectors_act_as_in_their_packages() {
    // 4 / "001" is cut down to three bits with its sign, and -8 / "111" wraps in four.
    let signals = "signal n : integer range -8 to 7; signal q : signed(2 downto 0);";
    let quotient = "n <= 4 when a else -8; q <= n / signed'(b & b & '1'); y <= q(2);";
    is_quietly_equivalent((signals, quotient), ("", "y <= b or not a;"));
    let signals = "use ieee.numeric_bit.\"?>=\"; signal n : natural range 0 to 7; signal v : ieee.numeric_bit.unsigned(0 to 1);";
    let matching = "n <= 4 when a else 0; v <= (others => to_bit(b)); y <= to_stdulogic(v ?>= n);";
    is_quietly_equivalent((signals, matching), ("", "y <= not a;"));
}

#[test]
fn a_concurrent_statement_is_not_sensitive_to_what_its_subprograms_read() {
    let function =
        "impure function f(x : std_logic) return std_logic is begin return x and b; end;";
    let procedure =
        "procedure p(x : std_logic; signal o : out std_logic) is begin o <= x and b; end;";
    let spec = ("", "y <= a and b;");
    for own in [(function, "y <= f(a);"), (procedure, "p(a, y);")] {
        verify(own, spec).exits(2).complains("reads `b` and is not sensitive to it");
    }
    is_quietly_equivalent((function, "y <= f(a) and b;"), spec);
    is_quietly_equivalent((procedure, "p(a and b, y);"), spec);
}

const ZEROS: &str = "signal s, t, g, h : std_logic := '0'; signal u : std_logic;";

#[test]
fn an_event_and_a_value_are_not_always_an_edge() {
    let clocked = |clock: &str, edge: &str| format!("u <= {clock}; s <= a when {edge}; y <= s;");
    let (weak, event, edge) = ("'H' when clk else 'L'", "u'event and u = '1'", "rising_edge(u)");
    let spec = clocked("clk", edge);
    verify((ZEROS, &clocked(weak, event)), (ZEROS, &spec))
        .exits(2)
        .complains("`u` can be 'L' or 'H'");
    is_quietly_equivalent((ZEROS, &clocked(weak, edge)), (ZEROS, &spec));
    is_quietly_equivalent((ZEROS, &clocked("clk", event)), (ZEROS, &spec));
    verify((ZEROS, &clocked("not clk", event)), (ZEROS, &clocked("not clk", edge)))
        .exits(0)
        .complains("`s` can be clocked at time 0");
}

#[test]
fn a_clock_or_a_reset_that_can_glitch_is_warned_of() {
    let plain = (ZEROS, "s <= b when rising_edge(clk); y <= s;");
    let reset = |logic: &str| {
        format!("g <= not a; h <= {logic}; s <= '0' when h else b when rising_edge(clk); y <= s;")
    };
    verify((ZEROS, &reset("a and g")), plain)
        .exits(0)
        .complains("the reset of `s` can glitch when `a`");
    let clock = "g <= not a; h <= clk or (a and g); s <= b when rising_edge(h); y <= s;";
    verify((ZEROS, clock), plain).exits(0).complains("the clock of `s` can glitch");
    let decoded = |bit: &str| {
        format!(
            "t <= a when rising_edge(clk); u <= c when rising_edge(clk); g <= t;
        h <= {bit} and u; s <= '0' when h else b when rising_edge(clk); y <= s;"
        )
    };
    verify((ZEROS, &decoded("g")), (ZEROS, &decoded("t"))).exits(0).complains("can glitch");
    is_quietly_equivalent((ZEROS, &reset("c and g")), (ZEROS, &reset("c and not a")));
}

#[test]
fn divided_and_gated_clocks_race_with_their_data() {
    let divided = "t <= not t when rising_edge(clk); g <= a when rising_edge(clk); h <= g;
        s <= ? when rising_edge(t); y <= s;";
    let gated = "g <= a and clk; h <= a; t <= h; s <= ? when falling_edge(g); y <= s;";
    for (statements, early, late) in [(divided, "g", "h"), (gated, "a", "t")] {
        let [early, late] = [early, late].map(|data| statements.replace('?', data));
        verify((ZEROS, &early), (ZEROS, &late)).exits(2).complains("a race between the clock");
        is_quietly_equivalent((ZEROS, &late), (ZEROS, &late));
    }
}

#[test]
fn a_start_that_is_not_compared_is_warned_of() {
    let toggle = "u <= not u when rising_edge(clk); y <= u;";
    let by_cases = "process (clk) begin if rising_edge(clk) then
        if u = '1' then u <= '0'; else u <= '1'; end if; end if; end process; y <= u;";
    verify((ZEROS, toggle), (ZEROS, by_cases)).exits(0).complains("nothing resets it");
    let reset = (ZEROS, "u <= a nor u when rising_edge(clk); y <= u;");
    is_quietly_equivalent(reset, reset);
    verify(("", "process begin wait on a, b; y <= a nand b; end process;"), ("", "y <= a nand b;"))
        .exits(0)
        .complains("no value until its first event");
    let early = "process begin s <= not s; wait until rising_edge(clk); end process; y <= s;";
    verify((ZEROS, early), (ZEROS, "s <= not s when rising_edge(clk); y <= s;"))
        .exits(0)
        .complains("runs once before the first clock edge");
}

/// GHDL gives "0001" for "H001" mod 3, and "0010" for "1001" mod 3.
#[test]
fn the_modulus_of_a_number_with_a_weak_sign_is_not_that_of_a_strong_one() {
    let signals = "signal v, r : signed(3 downto 0);";
    let with = |sign: char| format!("v <= '{sign}' & \"00\" & a; r <= v mod 3; y <= r(0);");
    assert_ne!(verify((signals, &with('H')), (signals, &with('1'))).status, Some(0));
}
