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

from shellcli.cli import cli

ROOT = Path(__file__).parent.parent
DECKS = ROOT / "decks"


def deck(name):
    """A shipped deck, such as `barrel/sumbak-1959`, as a mapping to change at will."""
    values = yaml.safe_load((DECKS / f"{name}.yaml").read_text("utf-8"))
    values.pop("expect", None)
    return values


def command(*arguments, stdin=None):
    """Run a command in this process. The answer has exit_code, stdout and stderr."""
    return CliRunner().invoke(cli, [str(argument) for argument in arguments], input=stdin, catch_exceptions=False)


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
