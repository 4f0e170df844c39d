"""Analyses OSVVM, UVVM's utility library and VUnit, and runs the benches here on them.

Usage: compare.py VDELTA PACKAGES [--record NVC]

PACKAGES is a folder that `pip install --target` filled with requirements.txt. Each bench must print
what nvc prints. nvc is not in Debian 12, so the digests of its output are kept in nvc.sha256, and
--record makes them anew. The output itself is the libraries' text, and is not kept.
"""

import hashlib
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

HERE = Path(__file__).resolve().parent
DIGESTS = HERE / "nvc.sha256"
Library = tuple[str, list[Path]]


def osvvm(packages: Path) -> Library:
    root = packages / "vunit_osvvm"
    groups = tomllib.loads((root / "vunit_pkg.toml").read_text())["package"]["sources"]
    portable = ('vhdl == "2008"', 'simulator == "ghdl"')
    wanted = [group for group in groups if group.get("when", portable[0]).startswith(portable)]
    return "osvvm", [root / name for group in wanted for name in group["include"]]


def uvvm(packages: Path) -> Library:
    return "uvvm_util", sorted((packages / "vunit_uvvm/hdl/uvvm_util/src").rglob("*.vhd"))


def vunit(packages: Path) -> Library:
    other_revision = re.compile(r"[-_](93|2002|2019p?)\.vhd$")
    files = sorted((packages / "vunit/vhdl").rglob("*.vhd"))
    own = [file for file in files if not {"osvvm", "test", "JSON-for-VHDL"} & set(file.parts)]
    return "vunit_lib", [
        file for file in own if not other_revision.search(file.name) and "json" not in file.name
    ]


def run(command: list[str], folder: str) -> str:
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        sys.exit(f"status {result.returncode} from {command[0]}:\n{result.stdout}{result.stderr}")
    return result.stdout


def flags(*libraries: Library) -> list[str]:
    return [f"--lib={name}={file}" for name, files in libraries for file in files]


def with_nvc(nvc: str, library: Library, bench: str, folder: str) -> str:
    """nvc needs its files in order, so this tries each until all have been analysed."""
    name, pending = library
    common = [nvc, "--std=2008", "-M", "256m", "-L", "."]

    def fails(file: Path) -> bool:
        command = [*common, f"--work={name}", "-a", "--relaxed", str(file)]
        return subprocess.run(command, cwd=folder, capture_output=True, check=False).returncode != 0

    while len(left := [file for file in pending if fails(file)]) < len(pending):
        pending = left
    return run([*common, "-a", str(HERE / f"{bench}.vhd"), "-e", bench, "-r"], folder)


def digest(output: str) -> str:
    """Of the libraries' own logs. Each simulator frames a report statement in its own way."""
    logged = [line for line in output.splitlines() if line.startswith(("%%", "UVVM:"))]
    return hashlib.sha256("\n".join(logged).encode()).hexdigest()


def main() -> None:
    vdelta, packages = (Path(argument).resolve() for argument in sys.argv[1:3])
    benches = {"osvvm_tb": osvvm(packages), "uvvm_tb": uvvm(packages)}
    with tempfile.TemporaryDirectory() as folder:
        if sys.argv[3:4] == ["--record"]:
            outputs = {it: with_nvc(sys.argv[4], benches[it], it, folder) for it in benches}
            DIGESTS.write_text("".join(f"{it} {digest(outputs[it])}\n" for it in benches))
            print(*outputs.values())
            return
        run([str(vdelta), "analyze", *flags(*benches.values(), vunit(packages))], folder)
        for bench, expected in (line.split() for line in DIGESTS.read_text().splitlines()):
            sources = [*flags(benches[bench]), str(HERE / f"{bench}.vhd")]
            output = run([str(vdelta), "sim", *sources, "--top", bench], folder)
            if digest(output) != expected:
                sys.exit(f"{bench} does not print what nvc prints:\n{output}")
    print("OSVVM, UVVM and VUnit analyse, and the benches print what nvc prints")


main()
