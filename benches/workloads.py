"""Times `vdelta sim` beside other simulators, from source to the last report.

designs/workloads.tsv gives each workload's checksum, which every run must print, and the peers
that are fastest on it. The peers are looked for on PATH: nvc, ghdl-mcode and ghdl-llvm.
"""

import argparse
import csv
import itertools
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

DESIGNS = Path(__file__).resolve().parent / "designs"
WIDTH = 64


def multiplier() -> str:
    """A carry-save tree of two-input gates, one concurrent assignment for each."""
    gates: list[str] = []

    def gate(left: str, kind: str, right: str) -> str:
        gates.append(f"  n{len(gates)} <= {left} {kind} {right};\n")
        return f"n{len(gates) - 1}"

    columns: list[list[str]] = [[] for _ in range(2 * WIDTH + 1)]
    for i in range(WIDTH):
        for j in range(WIDTH):
            columns[i + j].append(gate(f"a({i})", "and", f"b({j})"))
    for column, carries in itertools.pairwise(columns):
        while len(column) > 1:
            x, y = column.pop(0), column.pop(0)
            total, carry = gate(x, "xor", y), gate(x, "and", y)
            if column:
                z = column.pop(0)
                total, carry = gate(total, "xor", z), gate(carry, "or", gate(total, "and", z))
            column.append(total)
            carries.append(carry)
    return (
        "library ieee;\nuse ieee.std_logic_1164.all;\n\nentity multiplier is\n"
        f"  port (a, b : in std_logic_vector({WIDTH - 1} downto 0);\n"
        f"        product : out std_logic_vector({2 * WIDTH - 1} downto 0));\nend;\n\n"
        "architecture gates of multiplier is\n"
        + "".join(f"  signal n{number} : std_logic;\n" for number in range(len(gates)))
        + "begin\n"
        + "".join(gates)
        + "".join(f"  product({bit}) <= {columns[bit][0]};\n" for bit in range(2 * WIDTH))
        + "end;\n"
    )


def commands(tool: str, program: str, files: list[str], top: str) -> list[list[str]]:
    if tool == "vdelta":
        return [[program, "sim", "--std", "93", *files, "--top", top]]
    if tool == "nvc":
        options = ["--std=1993", "-H", "256m", "-M", "512m"]
        return [[program, *options, "-a", *files, "-e", "--jit", "--no-save", top, "-r"]]
    if tool == "ghdl-llvm":
        options = ["-fsynopsys", "-O2"]
        return [[program, "-a", *options, *files], [program, "-e", *options, top], [f"./{top}"]]
    return [[program, "-c", "-fsynopsys", *files, "-r", top]]


def seconds(tool: str, program: str, workload: dict[str, str]) -> float:
    files, output = workload["files"].split(), ""
    with tempfile.TemporaryDirectory() as scratch:
        for name in files:
            text = multiplier() if name == "multiplier.vhd" else (DESIGNS / name).read_text()
            Path(scratch, name).write_text(text)
        start = time.perf_counter()
        for command in commands(tool, program, files, workload["top"]):
            done = subprocess.run(command, check=False, cwd=scratch, capture_output=True, text=True)
            output = done.stdout + done.stderr
            if done.returncode != 0:
                sys.exit(f"{workload['top']}: {tool} failed:\n{output}")
        elapsed = time.perf_counter() - start
    if re.findall(r"checksum (-?\d+)", output) != [workload["checksum"]]:
        sys.exit(f"{workload['top']}: {tool} did not print the right checksum:\n{output}")
    return elapsed


def find(program: str) -> str:
    path = shutil.which(program)
    if path is None:
        sys.exit(f"{program} was not found. --peers chooses among the simulators")
    return str(Path(path).absolute())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vdelta", help="the binary to time")
    parser.add_argument("names", nargs="*", default=["main"], help="workloads, `main` or `more`")
    parser.add_argument("--peers", help="comma-separated, or empty to check only the checksums")
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()

    with open(DESIGNS / "workloads.tsv") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    if unknown := set(args.names) - {row[key] for row in rows for key in ("set", "top")}:
        parser.error(f"there is no workload {min(unknown)}")
    ratios = []
    for workload in (row for row in rows if {row["set"], row["top"]} & set(args.names)):
        peers = (workload["peers"] if args.peers is None else args.peers).split(",")
        tools = {"vdelta": find(args.vdelta)} | {peer: find(peer) for peer in peers if peer}
        turns = [[seconds(*tool, workload) for tool in tools.items()] for _ in range(args.runs)]
        ours, *theirs = medians = [statistics.median(times) for times in zip(*turns, strict=True)]
        line = "  ".join(f"{tool} {it:.3f} s" for tool, it in zip(tools, medians, strict=True))
        if theirs:
            ratios.append(min(theirs) / ours)
            line += f"  speed-up {ratios[-1]:.1f}"
        print(f"{workload['top']:12}{line}", flush=True)
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"speed-up over the fastest peer: geometric mean {mean:.1f}, worst {min(ratios):.1f}")


if __name__ == "__main__":
    main()
