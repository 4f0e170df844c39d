"""Measures how time and memory grow with the size of a netlist, and with that of a signal.

Usage: scale.py VDELTA
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

IEEE = "library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n"
LEVELS = 20
REACH = 200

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


def netlist(gates: int) -> Iterator[str]:
    """Levels of two-input gates, each fed by gates near it in the level before."""
    chance, width = random.Random(1), gates // LEVELS

    def operand(gate: int) -> str:
        if gate < width:
            return f"inputs({chance.randrange(64)})"
        column = (gate + chance.randrange(-REACH, REACH)) % width
        return f"n{(gate // width - 1) * width + column}"

    yield f"{IEEE}entity top is end;\narchitecture gates of top is\n"
    yield '  signal inputs : std_logic_vector(0 to 63) := x"0123456789abcdef";\n'
    yield from (f"  signal n{gate} : std_logic;\n" for gate in range(gates))
    yield "begin\n"
    for gate in range(gates):
        kind = chance.choice(("nand", "nor", "xor"))
        yield f"  n{gate} <= {operand(gate)} {kind} {operand(gate)};\n"
    yield f"  postponed assert not is_x(n{gates - 1}) or now = 0 ns;\nend;\n"


def measure(vdelta: str, name: str, text: str) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "top.vhd"
        source.write_text(text)
        start = time.perf_counter()
        _, status, usage = os.wait4(subprocess.Popen([vdelta, "sim", source]).pid, 0)
        seconds, megabytes = time.perf_counter() - start, usage.ru_maxrss / 1024
    if status != 0:
        sys.exit(f"{name}: the run failed")
    print(f"{name:18}{seconds:7.2f} s{usage.ru_utime:7.2f} s user{megabytes:7.0f} MB", flush=True)
    return seconds, megabytes


def main() -> None:
    vdelta = sys.argv[1]
    measure(vdelta, "a 64 MB signal", MEMORY)
    small, large = (measure(vdelta, f"{n:,} gates", "".join(netlist(n))) for n in (10**5, 10**6))
    print(f"ten times the gates: {large[0] / small[0]:.1f} times the time, ", end="")
    print(f"{large[1] / small[1]:.1f} times the memory")


main()
