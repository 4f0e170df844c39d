"""Measures how user CPU time and memory grow when one thing in the input is ten times as large.

Usage: measure.py VDELTA [KIND ...]

What a run of size 10 costs is taken off first, or the start of the program would hide a square.
System time is left out: nearly all of it is for fresh pages, which the memory shows.
"""

import argparse
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import other_inputs  # noqa: F401
import vhdl_inputs  # noqa: F401
from kinds import KINDS, Job

# Differences below these are noise.
LEAST_SECONDS = 0.01
LEAST_MEGABYTES = 4.0

# A child's peak counts the memory of the process that forked it, so a small one does the forking.
LAUNCHER = """
import os, sys
_, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)
print(f"\\n{os.waitstatus_to_exitcode(status)} {usage.ru_utime} {usage.ru_maxrss}")
"""


@dataclass
class Cost:
    seconds: float
    megabytes: float


def measure(vdelta: Path, job: Job, folder: Path, patience: int) -> Cost:
    for name, text in job.files.items():
        (folder / name).write_text(text)
    run = subprocess.run(
        [sys.executable, "-S", "-c", LAUNCHER, vdelta, *job.command.split()],
        cwd=folder,
        capture_output=True,
        text=True,
        check=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (patience, patience)),
    )
    status, seconds, kilobytes = run.stdout.splitlines()[-1].split()
    if int(status) != job.status:
        raise RuntimeError(f"status {status} after {float(seconds):.1f} s {run.stderr[:200]}")
    return Cost(float(seconds), int(kilobytes) / 1024)


def ratio(base: float, usual: float, large: float, least: float) -> float:
    return max(large - base, least) / max(usual - base, least)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vdelta", type=Path)
    parser.add_argument("kinds", nargs="*", metavar="KIND", help=", ".join(KINDS))
    parser.add_argument("--runs", type=int, default=3, help="the least time of so many counts")
    parser.add_argument("--patience", type=int, default=60, help="CPU seconds for one run")
    parser.add_argument("--keep", type=Path, help="leave the inputs in this folder, to profile")
    arguments = parser.parse_args()

    def cost(name: str, size: int) -> Cost:
        job = KINDS[name][1](size)
        with tempfile.TemporaryDirectory() as scratch:
            folder = (arguments.keep or Path(scratch)) / f"{name}-{size}"
            folder.mkdir(parents=True, exist_ok=True)
            (folder / "command").write_text(job.command)
            vdelta, runs = arguments.vdelta.resolve(), range(arguments.runs)
            costs = [measure(vdelta, job, folder, arguments.patience) for _ in runs]
        return min(costs, key=lambda it: it.seconds)

    print(f"{'':22}{'usual':>7}{'ten times as many':>21}{'time':>8}{'memory':>8}")
    failed = False
    for name in arguments.kinds or KINDS:
        size = KINDS[name][0]
        print(f"{name:22}{size:7}", end="")
        try:
            base, usual, large = (cost(name, it) for it in (10, size, 10 * size))
        except RuntimeError as error:
            failed = True
            print(f"  {error}", flush=True)
            continue
        time = ratio(base.seconds, usual.seconds, large.seconds, LEAST_SECONDS)
        memory = ratio(base.megabytes, usual.megabytes, large.megabytes, LEAST_MEGABYTES)
        figures = f"{large.seconds:10.2f} s{large.megabytes:6.0f} MB{time:7.1f}x{memory:7.1f}x"
        print(figures, flush=True)
    sys.exit(failed)


main()
