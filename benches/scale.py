"""Measures how time and memory grow with the size of a netlist, and with that of a signal.

Usage: scale.py VDELTA
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

IEEE = "library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n"
LEVELS = 20
REACH = 200
ROUNDS = 3
KINDS = ("nand", "nor", "xor")
PORTS = "port (a, b : in std_logic; y : out std_logic)"
STYLES = {
    "assignments": "  {y} <= {a} {kind} {b};\n",
    "one vector": "  {y} <= {a} {kind} {b};\n",
    "components": "  g{number} : {kind}2 port map (a => {a}, b => {b}, y => {y});\n",
    "entities": "  g{number} : entity work.{kind}2 port map ({a}, {b}, {y});\n",
}

MEMORY = f"""{IEEE}
entity top is end;
architecture ram of top is
  type words is array (0 to 2 ** 21 - 1) of std_logic_vector(31 downto 0);
  signal cells : words := (others => (others => '0'));
  signal address : natural;
  signal data : std_logic_vector(31 downto 0);
begin
  data <= cells(address);
  process begin
    for i in 1 to 100000 loop
      cells(address) <= std_logic_vector(to_unsigned(i, 32));
      address <= (address * 5 + 1) mod 2 ** 21;
      wait for 10 ns;
    end loop;
    wait;
  end process;
end;
"""


def cells() -> Iterator[str]:
    for kind in KINDS:
        yield f"{IEEE}entity {kind}2 is {PORTS}; end;\n"
        yield f"architecture rtl of {kind}2 is begin y <= a {kind} b; end;\n"


def netlist(gates: int, style: str) -> Iterator[str]:
    """Levels of two-input gates, each fed by gates near it in the level before."""
    chance, width = random.Random(1), gates // LEVELS
    net = ("n({})" if style == "one vector" else "n{}").format

    def operand(gate: int) -> str:
        if gate < width:
            return f"inputs({chance.randrange(64)})"
        column = (gate + chance.randrange(-REACH, REACH)) % width
        return net((gate // width - 1) * width + column)

    yield from cells()
    yield f"{IEEE}entity top is end;\narchitecture gates of top is\n"
    yield from (f"  component {kind}2 is {PORTS}; end component;\n" for kind in KINDS)
    yield '  signal inputs : std_logic_vector(0 to 63) := x"0123456789abcdef";\n'
    if style == "one vector":
        yield f"  signal n : std_logic_vector(0 to {gates - 1});\n"
    else:
        yield from (f"  signal n{gate} : std_logic;\n" for gate in range(gates))
    yield "begin\n"
    for gate in range(gates):
        kind, a, b = chance.choice(KINDS), operand(gate), operand(gate)
        yield STYLES[style].format(number=gate, kind=kind, a=a, b=b, y=net(gate))
    yield f"  postponed assert not is_x({net(gates - 1)}) or now = 0 ns;\nend;\n"


def run(vdelta: str, source: Path) -> tuple[float, float]:
    """The elapsed seconds, and the peak memory in MB."""
    start = time.perf_counter()
    command = [vdelta, "sim", "--top", "top", str(source)]
    _, status, usage = os.wait4(subprocess.Popen(command).pid, 0)
    if status != 0:
        sys.exit("the run failed")
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def measure(vdelta: str, designs: dict[str, Iterable[str]]) -> list[list[tuple[float, float]]]:
    """The designs take turns, since the speed of a shared machine drifts."""
    with tempfile.TemporaryDirectory() as folder:
        sources = [Path(folder) / f"{number}.vhd" for number in range(len(designs))]
        for source, lines in zip(sources, designs.values(), strict=True):
            with source.open("w") as file:
                file.writelines(lines)
        rounds = [[run(vdelta, source) for source in sources] for _ in range(ROUNDS)]
    for number, name in enumerate(designs):
        seconds, megabytes = sorted(runs[number] for runs in rounds)[ROUNDS // 2]
        print(f"{name:32}{seconds:6.2f} s{megabytes:7.0f} MB", flush=True)
    return rounds


def main() -> None:
    vdelta = sys.argv[1]
    measure(vdelta, {"a 64 MB signal": [MEMORY]})
    for style in STYLES:
        sizes = (10**5, 10**6)
        rounds = measure(vdelta, {f"{n:,} gates, {style}": netlist(n, style) for n in sizes})
        ratios = sorted(round(large[0] / small[0], 1) for small, large in rounds)
        print(f"ten times the gates: {ratios} times the time", flush=True)


if __name__ == "__main__":
    main()
