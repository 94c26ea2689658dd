"""Many decks at once: here, on several cores, and on a cluster."""

import errno
import json
import math
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from shellcli.batch import processes
from shellcli.batch.outcome import Outcome
from shellcli.batch.pool import execute
from tests.support import DECKS, ROOF, command, process, write


@pytest.fixture
def tree(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("b.yaml", "a/z.yml", "a/c.YAML", ".hidden/d.yaml", "a/.e.yaml", "notes.txt"):
        write(Path("decks", name), ROOF.replace("Roof", name))
    return Path("decks")


def test_folders_are_walked_in_order_and_each_deck_is_run_once(tree):
    run = command("run", tree / "b.yaml", tree, "--format", "json")
    assert [json.loads(line)["deck"] for line in run.stdout.splitlines()] == [
        "decks/a/c.YAML",
        "decks/a/z.yml",
        "decks/b.yaml",
    ]
    assert "3 decks: 3 ok" in run.stderr


def test_bad_deck_stops_no_other_and_the_highest_status_is_returned(tree):
    write(tree / "a/bad.yaml", "kind: nothing")
    assert command("check", tree).exit_code == 2
    write(tree / "a/snaps.yaml", "kind: tube\nmaterial: {E: 3e7, nu: 0.2, unit_weight: 25}\nends: [free, free]\n"
          "shell: {length: 9, radius: 5, thickness: 0.1}\nloads: {dead: [{type: self_weight}]}")  # fmt: skip
    run = command("run", tree, "--format", "json", "--out", "out")
    assert run.exit_code == 3
    assert "3 ok, 1 wrong input, 1 no answer" in run.stderr
    assert sorted(map(str, Path("out").rglob("*.*"))) == ["out/a/c.json", "out/a/z.json", "out/b.json"]


def test_output_is_the_same_for_any_number_of_jobs(tree):
    write(tree / "a/bad.yaml", "kind: nothing")
    one, two = (process("run", tree, DECKS / "tube", "--jobs", jobs) for jobs in (1, 2))
    assert (one.returncode, one.stdout, one.stderr) == (2, two.stdout, two.stderr)


def test_two_decks_never_write_one_file(tree):
    write(tree / "b.yml")
    run = command("run", tree, "--out", "out")
    assert (run.exit_code, "would both be written" in run.stderr, Path("out").exists()) == (2, True, False)


def test_linked_folder_is_followed_once(tree):
    write(Path("other/f.yaml"))
    for name, target in (("linked", "../other"), ("again", "../other"), ("circle", ".")):
        (tree / name).symlink_to(target)
    assert "4 decks: 4 ok" in command("check", tree).stderr


def test_table_that_a_deck_reads_is_never_overwritten(tree):
    write(tree / "calc.yaml", (DECKS / "short-beam/transfer-beam.yaml").read_text("utf-8") + "beams: ../data/calc.csv")
    table = write(Path("data/calc.csv"), "id,width\na,250\n")
    assert command("run", tree, "--format", "csv", "--out", "data").exit_code == 2
    assert command("report", tree / "calc.yaml", "--out", table).exit_code == 2
    assert table.read_text() == "id,width\na,250\n"


def test_full_disk_leaves_the_old_file(tree, monkeypatch):
    def half(path, data):
        with open(path, "wb") as file:
            file.write(data[:9])
        raise OSError(errno.ENOSPC, "No space left on device")

    old = write(Path("out/b.txt"), "old")
    monkeypatch.setattr(Path, "write_bytes", half)
    run = command("run", tree / "b.yaml", "--out", "out")
    assert (run.exit_code, "No space left" in run.stderr) == (2, True)
    assert (os.listdir("out"), old.read_text()) == (["b.txt"], "old")


def dies_at_seven(number):
    return os._exit(1) if number == 7 else Outcome(value=number)


@pytest.mark.skipif(sys.platform != "linux", reason="the task is handed to the workers by forking")
def test_worker_that_dies_costs_only_its_own_deck():
    outcomes = list(execute(dies_at_seven, range(60), 60, 2, None))
    assert [outcome.value for outcome in outcomes] == [None if n == 7 else n for n in range(60)]
    assert (outcomes[7].status, "worker died" in outcomes[7].error) == (3, True)


def test_only_a_few_decks_are_in_hand_at_once():
    drawn = []
    outcomes = execute(Outcome, (drawn.append(n) or 0 for n in range(10_000)), 10_000, 2, None)
    next(outcomes)
    outcomes.close()
    assert len(drawn) < 100


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize(("name", "status"), [("SIGINT", 130), ("SIGTERM", -15), ("SIGKILL", -9)])
def test_signal_ends_the_command_and_its_workers_quietly(tree, name, status):
    """The workers hold the pipes too, so these close only when all have ended."""
    for number in range(400):
        write(tree / f"{number}.yaml")
    line = [sys.executable, "-m", "shellcli", "run", tree, "--format", "json", "--jobs", "2"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(line, **pipes, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        run.stdout.readline()
        run.send_signal(getattr(signal, name))
        assert (run.communicate(timeout=60)[1], run.returncode) == (b"", status)


@pytest.mark.parametrize("jobs", [1, 2])
def test_failure_of_shellcli_itself_is_one_line_or_with_debug_a_traceback(jobs, monkeypatch):
    errors = [outcome.error for outcome in execute(math.sqrt, [-1, -1], 2, jobs, None)]
    assert [error.startswith("shellcli itself failed (ValueError") for error in errors] == [True, True]
    monkeypatch.setenv("SHELLCLI_DEBUG", "1")
    with pytest.raises(RuntimeError, match=r"(?s)Traceback.*in attempt.*ValueError"):
        list(execute(math.sqrt, [-1, -1], 2, jobs, None))


@pytest.mark.skipif(sys.platform == "win32", reason="writes to a POSIX pipe")
def test_pool_closes_though_a_worker_was_in_the_middle_of_its_answer():
    script = """
import os, time
from shellcli.batch.processes import Processes
pool = Processes(2)
pool.collect(pool.submit(abs, [1]))
os.write(pool.executor._result_queue._writer.fileno(), (1000).to_bytes(4, "big"))
time.sleep(0.2)
pool.close()
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=30, check=False)
    assert (run.returncode, run.stderr) == (0, b"")


def test_pool_keeps_to_the_limit_of_windows(monkeypatch):
    sizes = []
    monkeypatch.setattr(processes, "Processes", sizes.append)
    monkeypatch.setattr(sys, "platform", "win32")
    execute(Outcome, [], 500, 128, None)
    assert sizes == [61]
