"""Batches on a dask.distributed cluster on this machine, and what goes wrong with one."""

import contextlib
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from shellcli.batch import cluster
from shellcli.batch.outcome import Outcome
from shellcli.batch.pool import execute
from shellcli.errors import DeckError
from tests.support import DECKS, ROOT, command, write

distributed = pytest.importorskip("distributed")
SCHEDULER = """
import asyncio, sys
sys.modules["shellcli"] = None  # as on a machine that has none
from distributed import Scheduler

async def main():
    async with Scheduler(host="127.0.0.1", dashboard_address="127.0.0.1:0", dashboard=False) as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()

asyncio.run(main())
"""
WORKER = """
import asyncio, sys, shellcli
from distributed import Worker
shellcli.__version__ = sys.argv[2] or shellcli.__version__

async def main():
    async with Worker(sys.argv[1], nthreads=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as worker:
        print("ready", flush=True)
        await worker.finished()

asyncio.run(main())
"""


@pytest.fixture
def start(tmp_path):
    """Runs a script in a folder where the decks are not. Gives its process and the first line that it prints."""
    with contextlib.ExitStack() as stack:

        def started(script, *arguments):
            (elsewhere := tmp_path / "elsewhere").mkdir(exist_ok=True)
            options = {"cwd": elsewhere, "env": os.environ | {"PYTHONPATH": str(ROOT)}, "stderr": subprocess.DEVNULL}
            line = [sys.executable, "-c", script, *arguments]
            running = stack.enter_context(subprocess.Popen(line, stdout=subprocess.PIPE, text=True, **options))
            stack.callback(running.kill)
            return running, running.stdout.readline().strip()

        yield started


def test_same_output_with_no_shared_disk_until_a_worker_of_another_version_joins(start, tmp_path, monkeypatch):
    _, address = start(SCHEDULER)
    start(WORKER, address, "")
    monkeypatch.chdir(tmp_path)
    write(Path("decks/roof.yaml"))
    write(Path("decks/bad.yaml"), "kind: nothing")
    write(Path("decks/beams.yaml"), (DECKS / "short-beam/transfer-beam.yaml").read_text("utf-8") + "beams: a.csv")
    for name, width in (("decks/a", 250), ("decks/b", 300), ("elsewhere/decks/c", 350)):
        write(Path(f"{name}.csv"), f"id,width\na,{width}\n")
    for arguments, status in (
        (["run", "decks", "--format", "json"], 2),
        (["run", "decks/beams.yaml", "--set", "beams=b.csv"], 0),
        (["sweep", "decks/beams.yaml", "--vary", "beams=a.csv,b.csv,c.csv", "--report", "cases.a.summary.top"], 2),
    ):
        here, there = command(*arguments), command(*arguments, "--scheduler", address)
        assert (there.exit_code, there.stdout, there.stderr) == (status, here.stdout, here.stderr)
        assert here.stdout.count("\n") >= 2

    outcomes = execute(slowly, range(200), 200, None, address)
    start(WORKER, address, "0.0.9")
    assert any("joined has shellcli 0.0.9" in outcome.error for outcome in outcomes)
    with pytest.raises(DeckError, match=r"has shellcli 0\.0\.9 .* but this is shellcli 0\.\d"):
        execute(slowly, [], 0, None, address)


def slowly(number):
    time.sleep(0.01)
    return Outcome(value=number)


@pytest.mark.slow
def test_loss_of_the_last_worker_ends_the_batch(start, monkeypatch):
    monkeypatch.setattr(cluster, "WORKERLESS_SECONDS", 0)
    _, address = start(SCHEDULER)
    worker, _ = start(WORKER, address, "")
    outcomes = execute(Outcome, [0] * 100, 100, None, address)
    assert next(outcomes) == Outcome()
    worker.kill()
    *others, last = outcomes
    assert (len(others), last.status, "has had no workers" in last.error) == (98, 3, True)


@pytest.mark.slow
def test_loss_of_the_scheduler_is_told_in_words(start, tmp_path):
    scheduler, address = start(SCHEDULER)
    start(WORKER, address, "")
    for number in range(200):
        write(tmp_path / f"decks/{number}.yaml")
    quick = "from shellcli.batch import cluster; cluster.CONNECT_SECONDS = 2; from shellcli.cli import main; main()"
    line = [sys.executable, "-c", quick, "run", tmp_path / "decks", "-f", "json", "--scheduler", address]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as run:
        run.stdout.readline()
        scheduler.kill()
        said = run.communicate(timeout=100)[1]
    assert (run.returncode, "Traceback" in said, "connection to the scheduler was lost" in said) == (3, False, True)
