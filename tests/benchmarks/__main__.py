"""`python -m tests.benchmarks [PART...]`: the table of docs/performance.md. It needs the extras `test` and `peer`."""

import os
import sys
from importlib import import_module

PARTS = ("barrel", "prism", "hypar", "saddle", "dome", "buckling", "concrete", "commands")

for library in ("OMP", "OPENBLAS", "MKL"):
    os.environ[f"{library}_NUM_THREADS"] = "1"
if unknown := set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"unknown part {min(unknown)}; allowed: {', '.join(PARTS)}")

print("| task | shellcli | against | | ratio | target | note |\n|" + " --- |" * 7)
for part in sys.argv[1:] or PARTS:
    for line in import_module(f"tests.benchmarks.{part}").lines():
        ratio = f"1/{line.other / line.ours:.3g}" if line.ours < line.other else f"{line.ours / line.other:.3g}"
        ours, other = (f"{float(f'{value:.3g}'):g} {line.unit}" for value in (line.ours, line.other))
        verdict = line.target and f"{line.target}: {'met' if line.met else '**missed**'}"
        print("|", " | ".join([line.task, ours, line.against, other, ratio, verdict, line.note]), "|", flush=True)
