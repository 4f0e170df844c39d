use super::*;

const VHDL_93: &str = r#"
library lib; use lib.p.all, lib.p."+", lib.p.'x';
entity e is
  generic (n : positive := 2);
  port (a : in bit; signal b : inout wired bit bus := '0'; c : linkage bit);
begin
  postponed assert a = '1' report "low" severity note;
end entity e;
package p is
  type length is range 0 to 1e6 units mm; m = 1000 mm; metre = m; end units length;
  type node; type link is access node;
  type node is record value, weight : real; tail : link; end record node;
  type grid is array (natural range <>, bit range <>) of integer range 0 to 9;
  type row is array (bit, natural range 1 to 2, v'range) of bit;
  type log is file of string;
  file f, g : log open write_mode is "out";
  constant deferred : integer;
  shared variable count : natural;
  impure function "-" (l : node; file h : log) return node;
  alias minus is "-" [node, log return node];
  attribute cost : integer;
  attribute cost of "-" [node, log return node], other : function is 3;
  group pair is (signal, label <>);
  group both : pair (a, b);
end package p;
architecture a of e is
  component c is port (x : bit); end component c;
  for all : c use entity work.d(rtl) port map (y => x);
  signal s : wired bit register;
  disconnect others : bit after 1 ns;
begin
  b1 : block (a = '1') is
    generic (k : integer); generic map (k => n);
    port (q : bit); port map (a);
  begin
    s <= guarded reject 1 ns inertial '1' after 2 ns, '0' after 3 ns when q = '1' else unaffected;
    with q select (x, y) <= transport "00" when '0' ! '1', "11" when others;
  end block b1;
  g : for i in 1 to n generate signal t : bit; begin u : c port map (f(x) => open); end generate g;
  v : configuration work.cfg;
  p : postponed process (a) is
    variable l : link := new node'(0.0, 1.0, null);
  begin
    outer : while l /= null loop next outer when l.all.value > 0.0; exit; end loop outer;
    wait on a, b until a'event for 2 std.standard.ns;
  end postponed process p;
end architecture a;
configuration cfg of e is
  use work.p.all;
  for a
    for g(1 to 2) for u : c use open; end for; end for;
    for others : c generic map (1); for rtl end for; end for;
  end for;
end configuration cfg;
"#;

const VHDL_2008: &str = r#"
context ctx is library lib; context lib.base; end context ctx;
context work.ctx;
package queue is
  generic (type item; function "<" (l, r : item) return boolean is <>;
           procedure show (x : item) is print; package cfg is new work.config generic map (<>));
  type store is protected procedure put (x : item); end protected store;
  function pick generic (type t) parameter (x : t) return t;
  function pick_bit is new pick [t return t] generic map (t => bit);
end;
package bytes is new work.queue generic map (integer range 0 to 255, "<" => ">", cfg => work.c);
package body queue is
  type store is protected body
    package inner is variable v : item; end package;
    procedure put (x : item) is begin end procedure put;
  end protected body store;
end package body queue;
architecture a of e is /* a block
  comment */
  signal r : rec(data(7 downto 0), tags(open)(1 to 2));
  signal w : r'subtype;
  for u : c use open; end for;
begin
  u : c port map (x => inertial a and b);
  process (all) begin
    v := 1 when a else 2;
    with a select? v := 1 when "1-", 2 when others;
    s <= force in '1' when a; s <= release;
    << signal .tb.dut.s : bit >> <= force '0';
    case? a is when "1-" => null; end case?;
  end process;
end;
"#;

#[test]
fn every_kind_of_unit_is_read() {
    let names = |file: DesignFile| -> Vec<_> {
        file.units.iter().map(|unit| (unit.name().name.as_str(), unit.context.len())).collect()
    };
    for standard in [Vhdl93, Vhdl2008] {
        assert_eq!(names(accept(standard, VHDL_93)), [("e", 2), ("p", 0), ("a", 0), ("cfg", 0)]);
    }
    let expected = [("ctx", 0), ("queue", 1), ("bytes", 0), ("queue", 0), ("a", 0)];
    assert_eq!(names(accept(Vhdl2008, VHDL_2008)), expected);
}

#[test]
fn a_text_that_lacks_a_word_never_panics() {
    for text in [VHDL_93, VHDL_2008] {
        let words: Vec<&str> = text.split_inclusive(' ').filter(|word| *word != " ").collect();
        let is_refused = |gap: &usize| {
            let cut = [&words[..*gap], &words[gap + 1..]].concat().concat();
            !parse(Vhdl2008, &cut).found.is_empty()
        };
        assert!((0..words.len()).filter(is_refused).count() > words.len() / 2);
    }
}

#[test]
fn generate_alternatives_keep_their_labels() {
    let text = "g : if fast : a generate signal s : bit; begin x <= s; end fast;
                elsif b generate else slow : generate x <= y; x <= z; end generate g;";
    let statement = architecture(&in_architecture("", text)).statements.remove(0);
    let ConcurrentKind::IfGenerate(branches) = statement.kind else { panic!() };
    let summary = |Conditional { condition, body, .. }: &Conditional<GenerateBody>| {
        let label = body.label.map(|label| label.name.as_str());
        (label, condition.is_some(), body.declarations.len(), body.statements.len())
    };
    let expected = [(Some("fast"), true, 1, 1), (None, true, 0, 0), (Some("slow"), false, 0, 2)];
    assert_eq!(branches.iter().map(summary).collect::<Vec<_>>(), expected);
}

#[test]
fn new_constructs_name_the_standard_they_need() {
    for (text, place) in [
        (in_architecture("", "process (all) begin end process;"), "all"),
        (in_architecture("", "g : case x generate when others => end generate;"), "case"),
        (in_architecture("", "g : if x generate else generate end generate;"), "else"),
        (in_architecture("package p is end;", ""), "package p is end;"),
        (in_architecture("signal s : (f) t;", ""), "(f)"),
        (in_process("", "v := a when b else c;"), "v := a when b else c;"),
        (in_process("", "s <= force a;"), "a"),
        (in_constant("a ?= b"), "?="),
        (in_constant("and a"), "and"),
        (in_constant("4x\"1\""), "4x\"1\""),
        ("entity e is generic (type t); end;".into(), "type t"),
        ("context c is end;".into(), "context"),
    ] {
        accept(Vhdl2008, &text);
        reject(Vhdl93, &text, place, "needs VHDL-2008");
    }
    reject(Vhdl87, "entity e is end entity;", "entity", "needs VHDL-93");
    reject(Vhdl87, &in_process("", "l : null;"), "l", "needs VHDL-93");
}

#[test]
fn ends_must_match() {
    for (text, place, words) in [
        ("entity e is end f;".into(), "f", "does not match the name `e`"),
        (in_process("", "loop end loop l;"), "l", "has no label"),
        (in_process("", "a : if x then end if b;"), "b", "does not match"),
        (in_process("procedure p is begin end function;", ""), "function", "`end procedure`"),
        (in_process("function \"+\" return t is begin end \"-\";", ""), "\"-\"", "does not match"),
        (in_process("", "case? x is when y => end case;"), "end case", "`end case?`"),
        (in_architecture("", "process begin end postponed process;"), ";", "only a postponed"),
        (in_architecture("", "g : if a : x generate end b; end generate;"), "b", "does not match"),
    ] {
        reject(Vhdl2008, &text, place, words);
    }
}

#[test]
fn each_region_has_its_own_declarations() {
    let (entity, package, body) =
        ("entity e is @ end;", "package p is @ end;", "package body p is @ end;");
    let (architecture, process) = (&*in_architecture("@", ""), &*in_process("@", ""));
    for (frame, item, words) in [
        (process, "signal s : bit;", "not allowed in a process"),
        (process, "shared variable v : t;", "cannot be `shared`"),
        (architecture, "variable v : t;", "must be `shared`"),
        (architecture, "constant c : t;", "needs a value"),
        (entity, "component c end component;", "not allowed in an entity"),
        (package, "procedure q is begin end;", "not allowed in a package declaration"),
        (package, "variable v : t;", "must be `shared`"),
        (body, "signal s : bit;", "not allowed in a package body"),
        (&in_process("package p is @ end;", ""), "signal s : bit;", "sequential code"),
        ("package p is type t is protected @ end protected; end;", "variable v : t;", "protected"),
        ("entity e is begin @ end;", "a <= b;", "only processes"),
    ] {
        reject(Vhdl2008, &frame.replace('@', item), item, words);
    }
}

#[test]
fn each_interface_list_has_its_own_classes_and_modes() {
    for (frame, item, words) in [
        ("generic (@);", "signal s : t", "a generic cannot"),
        ("generic (@);", "g : out t", "mode `in`"),
        ("port (@);", "variable v : t", "must be a signal"),
        ("port (@);", "type t", "only a generic"),
        ("port (@);", "p : linkage t := 1", "default value"),
        ("function f (@) return t;", "x : inout t", "mode `in`"),
        ("procedure p (@);", "x : buffer t", "a parameter must"),
        ("procedure p (@);", "x : out t := 1", "default value"),
        ("procedure p (@);", "file f : in t", "no mode"),
    ] {
        reject(Vhdl2008, &format!("entity e is {} end;", frame.replace('@', item)), item, words);
    }
}
