"""Stimuli, traces, netlists and specifications that are large in one direction at a time."""

from kinds import Job, design, each, kind

WORD = "unsigned(19 downto 0)"
WIRE = design("", "y <= a;", f"a : in {WORD}; y : out {WORD}")
NAND = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NAND(a, b)\n"
UHDL = "UHDL;\ninterface_view: top;\ninputs: .a(8);\noutputs: .y(8);\nbehavior_view: v;\n"
VCD = "$timescale 1ns $end\n$scope module top $end\n{}\n$upscope $end\n$enddefinitions $end\n{}\n"
GRADE = "faultsim top.bench --patterns all.test"


def wide(size: int) -> str:
    ports = each(size, "a<i> : in bit; y<i> : out bit", ";\n")
    return design("", each(size, "y<i> <= not a<i>;"), ports)


def bench(size: int) -> str:
    """Chains of ten gates, written from the outputs back."""
    lines = ["INPUT(a)", "INPUT(b)"]
    for gate in reversed(range(size)):
        lines.append(f"n{gate} = NAND({f'n{gate - 1}' if gate % 10 else 'a'}, b)")
        lines += [f"OUTPUT(n{gate})"] * (gate % 10 == 9)
    return "\n".join(lines)


@kind(20000)
def stimulus_rows(size: int) -> Job:
    rows = each(size, "at <i> ns set a = <i>")
    return Job("sim top.vhd --stimulus all.stim", {"top.vhd": WIRE, "all.stim": rows})


@kind(2000)
def stimulus_ports(size: int) -> Job:
    rows = each(size, "cycle a<i> high 5 ns low 5 ns stopping at 50 ns")
    return Job("sim top.vhd --stimulus all.stim", {"top.vhd": wide(size), "all.stim": rows})


@kind(20000)
def vector_rows(size: int) -> Job:
    rows = "a\n" + "\n".join(map(hex, range(size)))
    return Job("sim top.vhd --vectors all.csv", {"top.vhd": WIRE, "all.csv": rows})


@kind(2000)
def vector_columns(size: int) -> Job:
    rows = "\n".join(each(size, cell, ",") for cell in ("a<i>", "0", "1"))
    return Job("sim top.vhd --vectors all.csv", {"top.vhd": wide(size), "all.csv": rows})


@kind(1000)
def diagram_signals(size: int) -> Job:
    waves = each(size, "{name: 'a<i>', wave: '01.0'}", ",\n")
    return Job("diagram all.json5", {"all.json5": f"{{signal: [{waves}]}}"})


@kind(10000)
def trace_signals(size: int) -> Job:
    trace = VCD.format(each(size, "$var wire 1 c<i> s<i> $end"), "#0\n" + each(size, "1c<i>"))
    formulas = each(size // 10, "@ s<i>;")
    return Job("check --trace all.vcd --props all.tl", {"all.vcd": trace, "all.tl": formulas})


@kind(200000)
def trace_changes(size: int) -> Job:
    changes = "\n".join(f"#{time}\n{time % 2}c" for time in range(size))
    files = {"all.vcd": VCD.format("$var wire 1 c s $end", changes), "all.tl": "@ #[5ns] s;"}
    return Job("check --trace all.vcd --props all.tl", files)


@kind(20000)
def listing_rows(size: int) -> Job:
    files = {"all.txt": "   Top.S\n" + each(size, "<i>(0): 1"), "all.tl": "@ s;"}
    return Job("check --trace all.txt --props all.tl", files)


@kind(20000)
def patterns(size: int) -> Job:
    return Job(GRADE, {"top.bench": NAND, "all.test": each(size, "<j>: 01 1")})


@kind(20000)
def bench_gates(size: int) -> Job:
    return Job(GRADE, {"top.bench": bench(size), "all.test": "1: 01\n2: 11\n3: 10\n"})


@kind(5000)
def bench_depth(size: int) -> Job:
    gates = "\n".join(f"n{i + 1} = NAND(n{i}, b)" for i in reversed(range(size)))
    text = f"INPUT(n0)\nINPUT(b)\nOUTPUT(n{size})\n{gates}"
    return Job(GRADE, {"top.bench": text, "all.test": "1: 01\n2: 11\n3: 10\n"})


@kind(5000)
def listed_faults(size: int) -> Job:
    files = bench_gates(size).files | {"all.txt": each(size, "n<i> /0")}
    return Job(GRADE + " --faults all.txt --html out.html --json out.json", files)


@kind(2000)
def pattern_columns(size: int) -> Job:
    rows = "\n".join(each(size, cell, ",") for cell in ("a<i>", "0", "1"))
    return Job("faultsim top.vhd --patterns all.csv", {"top.vhd": wide(size), "all.csv": rows})


@kind(2000)
def registers_as_gates(size: int) -> Job:
    steps = each(size, "if a = '1' then r<j> <= r<i> xor a; end if;")
    statements = f"process (clk) begin if rising_edge(clk) then\n{steps}\nend if; end process;"
    wires = f"r0 <= a; y <= r{size};\n"
    ports = "clk, a : in bit; y : out bit"
    text = design(each(size + 1, "signal r<i> : bit;"), wires + statements, ports)
    patterns = "1: " + "1" * (size + 1)
    return Job("faultsim top.vhd --patterns all.test", {"top.vhd": text, "all.test": patterns})


@kind(2000)
def choices_as_gates(size: int) -> Job:
    arms = "\n".join(f'when x"{i:05x}" => y <= x"{i * 7:05x}";' for i in range(size))
    case = f"case a is\n{arms}\nwhen others => y <= a; end case;"
    text = design("", f"process (a) begin {case} end process;", f"a : in {WORD}; y : out {WORD}")
    files = {"top.vhd": text, "all.test": "1: " + "0" * 20, "one.txt": "y(0) /0"}
    return Job("faultsim top.vhd --patterns all.test --faults one.txt", files)


@kind(5000)
def table_rows(size: int) -> Job:
    rows = "a,y\n" + "\n".join(f"{i:020b},{i:020b}" for i in range(size))
    return Job("verify top.vhd --spec all.csv", {"top.vhd": WIRE, "all.csv": rows})


@kind(2000)
def pla_rows(size: int) -> Job:
    rows = ".i 20\n.o 20\n.type fr\n" + "\n".join(f"{i:020b} {i:020b}" for i in range(size))
    return Job("verify top.vhd --spec all.pla", {"top.vhd": WIRE, "all.pla": rows})


@kind(2000)
def equations(size: int) -> Job:
    files = {"top.vhd": wide(size), "all.eqn": each(size, "y<i> = not a<i>")}
    return Job("verify top.vhd --spec all.eqn", files)


@kind(100)
def uhdl_statements(size: int) -> Job:
    steps = each(size, "<j>: x <- a, y := x;")
    text = f"{UHDL}function: main: clk;\n{steps}\nendUHDL."
    return Job("synth top.uhdl -o out.vhd", {"top.uhdl": text})


@kind(1000)
def liberty_cells(size: int) -> Job:
    def cell(name: str, pins: str, function: str) -> str:
        timing = f'timing () {{ related_pin : "{pins}"; intrinsic_rise : 1; intrinsic_fall : 1; }}'
        inputs = f"pin ({pins.replace(' ', ', ')}) {{ direction : input; }}"
        output = f'pin (y) {{ direction : output; function : "{function}"; {timing} }}'
        return f"cell ({name}) {{ area : <j>; {inputs} {output} }}\n"

    cells = each(size // 2, cell("inv<i>", "a", "!a") + cell("nand<i>", "a b", "!(a b)"))
    files = {"top.vhd": wide(4), "all.lib": f'library (all) {{ time_unit : "1ns";\n{cells}}}'}
    return Job("synth top.vhd --liberty all.lib -o out.vhd", files)
