"""Whole processes: starting up, and folders of decks."""

import compileall
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import yaml

from tests.benchmarks import barrel
from tests.benchmarks.timing import Line, nudge
from tests.support import ROOT, changed

SHELLCLI = [sys.executable, "-m", "shellcli"]
IMPORTS = "import numpy, scipy.linalg, yaml, click"
# A small process of its own starts the command, so that this large one does not count in the peak.
PEAK = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], stderr=subprocess.DEVNULL, check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"""
TINY = f"""from tests.benchmarks.barrel_peer import edge_sag
edge_sag({barrel.dead_load()!r}, 4, 8)"""


def seconds(line):
    start = time.perf_counter()
    run = subprocess.run(line, capture_output=True, check=True, cwd=ROOT)
    return time.perf_counter() - start, run.stdout


def roof(path):
    """Sumbak's roof with both its load cases."""
    path.parent.mkdir(exist_ok=True)
    path.write_text(yaml.safe_dump(changed(barrel.ROOF, {"shell.span": 25 * nudge()}), default_flow_style=None))


def folder(where, count):
    """The time and the largest process's peak memory, from decks to JSON files."""
    for number in range(count):
        roof(where / f"{count}" / f"{number}.yaml")
    line = [*SHELLCLI, "run", where / f"{count}", "--format", "json", "--out", where / f"out-{count}"]
    taken, printed = seconds([sys.executable, "-c", PEAK, *line])
    assert len(list((where / f"out-{count}").iterdir())) == count
    return taken, float(printed)


def lines():
    compileall.compile_dir(ROOT / "shellcli", quiet=1)  # as pip does on installing
    with tempfile.TemporaryDirectory() as name:
        where, python = Path(name), [sys.executable, "-c"]
        jobs = [*SHELLCLI, "run", where / "roof.yaml"], [*SHELLCLI, "--help"], [*python, IMPORTS], [*python, TINY]
        rounds = []
        for _ in range(15):
            roof(where / "roof.yaml")
            rounds.append([seconds(line)[0] for line in jobs])
        run, usage, imports, tiny = map(statistics.median, zip(*rounds, strict=True))
        before, (usual, usual_memory), after = barrel.peer(5)[0], folder(where, 1000), barrel.peer(5)[0]
        peer = (before + after) / 2
        large, large_memory = folder(where, 10_000)
    return [
        Line(
            "`shellcli run`, one barrel deck", run, imports, f"`{IMPORTS}`", "at most 1.5 times", run <= 1.5 * imports
        ),
        Line("`shellcli --help`", usage, imports, "the same", "at most half", usage <= imports / 2),
        Line("`shellcli run`, one barrel deck", run, tiny, "a whole OpenSeesPy process, 4 × 8 elements"),
        Line(
            "1,000 barrel decks to JSON files",
            usual,
            peer,
            "one run of the barrel's peer",
            "under 15",
            usual < 15 * peer,
        ),
        Line("10,000 barrel decks", large, usual, "1,000 decks"),
        Line("10,000 barrel decks", large_memory, usual_memory, "1,000 decks", unit="MB"),
    ]
