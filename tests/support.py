"""What many tests need: the shipped decks, the command line, and the independent program."""

import functools
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import yaml
from click.testing import CliRunner

from shellcli.answers.glance import glance
from shellcli.cli import cli
from shellcli.paths import with_value
from shellcli.render import render
from shellcli.render.document.printout import Printout
from shellcli.units.display import Display

ROOT = Path(__file__).parent.parent
DECKS = ROOT / "decks"
ROOF = """\
kind: barrel
title: Roof
material: {E: 30000000, nu: 0.2, unit_weight: 25}
shell:
  span: 24
  radius: 9
  half_angle: 38
  thickness: 0.08
edge_beam: {width: 0.25, depth: 1.4}
loads:
  dead:
    - {type: self_weight}
    - {type: surface, value: 2.5}
probes:
  crown: {x: 12, angle: 0}
"""


README_ROOF = (ROOT / "README.md").read_text("utf-8").partition("```yaml\n")[2].partition("```")[0]


def deck(name):
    """A shipped deck, such as `barrel/sumbak-1959`, as a mapping to change at will."""
    values = yaml.safe_load((DECKS / f"{name}.yaml").read_text("utf-8"))
    values.pop("expect", None)
    return values


def changed(name, changes):
    """A shipped deck with other values at some dotted paths."""
    values = deck(name)
    for path, value in changes.items():
        values = with_value(values, path, value)
    return values


def command(*arguments, stdin=None):
    """Run a command in this process. The answer has exit_code, stdout and stderr."""
    return CliRunner().invoke(cli, [str(argument) for argument in arguments], input=stdin, catch_exceptions=False)


def write(path, text=ROOF):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    return path


def process(*arguments, env=None, **options):
    """Run a command as a process of its own."""
    line = [sys.executable, "-m", "shellcli", *map(str, arguments)]
    return subprocess.run(line, capture_output=True, timeout=120, env=os.environ | (env or {}), check=False, **options)


@functools.cache
def _opensees_fault():
    run = subprocess.run([sys.executable, "-c", "import openseespy.opensees"], capture_output=True, text=True)
    return run.stderr.strip().splitlines()[-1] if run.returncode else ""


def require_opensees():
    """Skip where OpenSeesPy is not installed, unless SHELLCLI_REQUIRE_PEERS says that it must be."""
    if _opensees_fault() and not os.environ.get("SHELLCLI_REQUIRE_PEERS"):
        pytest.skip(f"needs OpenSeesPy (extra 'peer') with libblas3 and liblapack3: {_opensees_fault()}")


def run_in_opensees(values, folder, *options):
    """Export a deck (a mapping) and run the script in real OpenSeesPy."""
    require_opensees()
    script = folder / "model.py"
    exported = command("export", "-", "--to", "opensees", "--out", script, *options, stdin=yaml.safe_dump(values))
    assert exported.exit_code == 0, exported.stderr
    run = subprocess.run([sys.executable, "-I", script], capture_output=True, text=True, timeout=200, cwd=folder)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def printout(result):
    """What `run` prints of a result."""
    return render(Printout(result, Display(result.units)).whole(glance(result)), "text")
