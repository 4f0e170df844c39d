"""VHDL that is large in one direction at a time."""

from kinds import IEEE, Job, design, each, kind, process

CELL = design(statements="y <= not a;", ports="a : in std_logic; y : out std_logic", name="cell<i>")
CLOCK = "clk <= not clk after 5 ns when now < 200 ns;\n"
COUNTER = "signal n : natural;"


def sim(text: str, flags: str = "") -> Job:
    return Job(f"sim top.vhd --top top {flags}", {"top.vhd": text})


def chain(size: int, unit: str) -> str:
    instances = each(size, f"u<i> : {unit} port map (s<i>, s<j>);")
    return design(each(size + 1, "signal s<i> : std_logic := '0';"), instances)


@kind(1000)
def files(size: int) -> Job:
    cells = {f"cell{i}.vhd": CELL.replace("<i>", str(i)) for i in range(size)}
    return Job("sim .", cells | {"top.vhd": chain(size, "entity work.cell<i>")})


@kind(1000)
def listed_files(size: int) -> Job:
    return Job("sim all.f", files(size).files | {"all.f": each(size, "cell<i>.vhd") + "\ntop.vhd"})


@kind(2000)
def units(size: int) -> Job:
    return sim(each(size, CELL) + chain(size, "entity work.cell<i>"))


@kind(1000)
def components(size: int) -> Job:
    component = "component cell<i> port (a : in std_logic; y : out std_logic); end component;"
    package = f"{IEEE}package cells is\n{each(size, component)}\nend;\nuse work.cells.all;\n"
    return sim(each(size, CELL) + package + chain(size, "cell<i>"))


@kind(2000)
def bindings(size: int) -> Job:
    component = "component cell port (a : in std_logic; y : out std_logic); end component;"
    declarations = component + each(size + 1, "signal s<i> : std_logic;")
    top = design(declarations, each(size, "u<i> : cell port map (s<i>, s<j>);"))
    items = each(size, "for u<i> : cell use entity work.cell0; end for;")
    text = f"{each(1, CELL)}{top}configuration bound of top is for a\n{items}\nend for; end;"
    return Job("sim top.vhd --top bound", {"top.vhd": text})


@kind(100)
def used_packages(size: int) -> Job:
    packages = each(size, "package p<i> is type t<i> is (e<i>); constant k<i> : t<i> := e<i>; end;")
    uses = each(size, "use work.p<i>.all;")
    return sim(packages + uses + design("", process("", each(size, "assert k<i> = e<i>;"))))


@kind(5000)
def declarations(size: int) -> Job:
    head = "function f<i> (x : integer) return integer"
    package = each(size, f"constant c<i> : integer := <i>; {head};")
    body = each(size, f"{head} is begin return x + c<i>; end;")
    text = f"package p is\n{package}\nend;\npackage body p is\n{body}\nend;\nuse work.p.all;\n"
    return sim(text + design("", process("", each(size, "assert f<i>(1) = <j>;"))))


@kind(500)
def types(size: int) -> Job:
    types = each(size, "type t<i> is array (0 to 1) of bit; signal s<i> : t<i>;")
    return sim(design(types, each(size, 's<i> <= not s<i> when s<i> = "00" and now = 0 ns;')))


@kind(1000)
def overloads(size: int) -> Job:
    function = "function f (x : t<i>) return integer is begin return <i>; end;"
    declarations = each(size, "type t<i> is (e<i>); " + function)
    return sim(design(declarations, process("", each(size, "assert f(e<i>) = <i>;"))))


@kind(3000)
def ports(size: int) -> Job:
    ports = each(size, "a<i> : in bit; y<i> : out bit", ";\n")
    inner = design("", each(size, "y<i> <= a<i>;"), ports, "inner")
    component = f"component inner port ({ports}); end component;"
    links = each(size, "a<i> => a<i>, y<i> => y<i>", ",\n")
    signals = each(size, "signal a<i>, y<i> : bit;")
    return sim(inner + design(component + signals, f"u : inner port map ({links});"))


@kind(3000)
def port_pieces(size: int) -> Job:
    vector = f"bit_vector(0 to {size - 1})"
    inner = design("", "y <= a;", f"a : in {vector}; y : out {vector}", "inner")
    links = each(size, "a(<i>) => a<i>,") + each(size, "y(<i>) => y<i>", ",\n")
    instance = f"u : entity work.inner port map ({links});"
    return sim(inner + design(each(size, "signal a<i>, y<i> : bit;"), instance))


@kind(5000)
def case_choices(size: int) -> Job:
    arms = "\n".join(f'when x"{i:08x}" => n <= {i};' for i in range(size))
    numbers = each(size, "when <i> => m <= <j>;")
    cases = (
        f"case {it} when others => null; end case;" for it in (f"v is {arms}", f"n is {numbers}")
    )
    signals = "signal n, m : natural; signal v : bit_vector(31 downto 0);"
    return sim(design(signals, process("", "\n".join(cases))))


@kind(5000)
def elsif_branches(size: int) -> Job:
    branches = each(size, "elsif n = <j> then x := <i>;")
    statement = f"if n = 0 then x := 1;\n{branches}\nend if;\nn <= x;"
    return sim(design(COUNTER, process("variable x : integer;", statement)))


@kind(5000)
def enumeration_literals(size: int) -> Job:
    declarations = f"type t is ({each(size, 'e<i>', ', ')}); signal s : t;"
    case = f"case s is {each(size, 'when e<i> => s <= e<i>;')} end case;"
    return sim(design(declarations, process("", case)), "--wave top.vcd")


@kind(3000)
def record_fields(size: int) -> Job:
    declarations = f"type t is record {each(size, 'f<i> : integer;')} end record; signal s : t;"
    whole = f"s <= ({each(size, 'f<i> => <i>', ', ')}); wait for 1 ns;\n"
    return sim(design(declarations, process("", whole + each(size, "assert s.f<i> = <i>;"))))


@kind(16000)
def aggregate_elements(size: int) -> Job:
    words = ",\n".join(f'{i} => x"{i:08x}"' for i in range(size))
    rom = (
        f"type t is array (0 to {size - 1}) of unsigned(31 downto 0); constant c : t := ({words});"
    )
    return sim(design(rom + COUNTER, "assert c(n) = n;"))


@kind(5000)
def statements(size: int) -> Job:
    step = "v <= to_unsigned(<i>, 32); wait for 1 ns; assert v = <i>;"
    return sim(design("signal v : unsigned(31 downto 0);", process("", each(size, step))))


@kind(2000)
def variables(size: int) -> Job:
    steps = each(size, "if n = 0 then v<j> := v<i> + 1; end if; wait for 1 ns;")
    return sim(design(COUNTER, process(each(size + 1, "variable v<i> : natural;"), steps)))


@kind(2000)
def hot_statements(size: int) -> Job:
    steps = each(size, "if x > <i> then x := x - <i>; else x := x + 7; end if;")
    loop = f"for i in 1 to 500 loop\n{steps}\nwait for 1 ns; end loop;"
    return sim(design("", process("variable x : natural;", loop)))


@kind(3000)
def sensitivity(size: int) -> Job:
    copies = f"process (all) begin\n{each(size, 'y<i> <= a<i>;')}\nend process;"
    return sim(design(each(size, "signal a<i>, y<i> : bit;"), copies))


@kind(5000)
def errors(size: int) -> Job:
    text = design(each(size, "signal s<i> : bit;"), each(size, "s<i> <= missing<i>;"))
    return Job("analyze top.vhd", {"top.vhd": text}, 2)


@kind(5000)
def syntax_errors(size: int) -> Job:
    return Job("analyze top.vhd", {"top.vhd": design("", each(size, "s<i> <= <= a;"))}, 2)


@kind(10000)
def one_long_line(size: int) -> Job:
    return sim(design("", process("", each(size, 'report "<i>";'))).replace("\n", " "))


@kind(1000)
def drivers(size: int) -> Job:
    return sim(design("signal s : std_logic;", each(size, "s <= 'Z', 'H' after 1 ns;")))


@kind(5000)
def bit_drivers(size: int) -> Job:
    signal = f"signal s : std_logic_vector(0 to {size});"
    return sim(design(signal, "s(0) <= '1';\n" + each(size, "s(<j>) <= not s(0);")))


@kind(10000)
def generate_iterations(size: int) -> Job:
    loop = f"g : for i in 1 to {size} generate u : entity work.cell0 port map (s(0), s(i));"
    signal = f"signal s : std_logic_vector(0 to {size}) := (others => '0');"
    return sim(each(1, CELL) + design(signal, loop + " end generate;"), "--wave top.fst")


@kind(10000)
def waveform_elements(size: int) -> Job:
    waveform = each(size, "<i> after <j> ns", ",\n")
    return sim(design(COUNTER, f"n <= {waveform};"))


@kind(20000)
def pending_transactions(size: int) -> Job:
    loop = f"for i in 1 to {size} loop n <= transport i after i * 1 ns; end loop;"
    return sim(design(COUNTER, process("", loop)))


@kind(2000)
def attributes(size: int) -> Job:
    signals = each(size, "signal s<i> : bit; attribute pin of s<i> : signal is <i>;")
    checks = each(size, "assert s<i>'pin = <i> and s<i>'stable(1 ns);")
    return sim(design("attribute pin : integer;\n" + signals, process("", checks)))


@kind(1000)
def psl_directives(size: int) -> Job:
    directives = each(size, "d<i> : assert always (n = <j> -> next n > 0);")
    clock = CLOCK + "default clock is rising_edge(clk);\n"
    return sim(design("signal clk : bit;" + COUNTER, clock + directives))


@kind(1000)
def properties(size: int) -> Job:
    text = design(each(size, "signal s<i> : bit;"), each(size, "s<i> <= '1' after <j> ns;"))
    formulas = each(size, "p<i> : @ (s<i> > next s<i>);")
    return Job("check top.vhd --props all.tl", {"top.vhd": text, "all.tl": formulas})


@kind(1000)
def failing_properties(size: int) -> Job:
    files = properties(size).files | {"all.tl": each(size, "p<i> : @ ~ s<i>;")}
    return Job("check top.vhd --props all.tl --html out.html --json out.json", files, 1)


@kind(20)
def test_benches(size: int) -> Job:
    bench = design("", process("", ""), name="tb_<i>")
    return Job("test top.vhd", {"top.vhd": each(size, bench)})
