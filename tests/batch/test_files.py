"""What is written over, and what is not."""

import errno
import os
import sys
from pathlib import Path

import pytest

from shellcli.cli import console
from tests.support import ROOF, command, write


@pytest.fixture(autouse=True)
def deck(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(Path("roof.yaml"))


def run():
    return command("run", "roof.yaml", "--out", "out")


def test_write_protected_file_is_left_as_it_is():
    signed = write(Path("out/roof.txt"), "signed")
    signed.chmod(0o444)
    refused = run()
    assert (refused.exit_code, "write-protected" in refused.stderr, signed.read_text()) == (2, True, "signed")


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and POSIX permissions")
@pytest.mark.parametrize("link", [Path.symlink_to, Path.hardlink_to])
def test_link_stays_a_link_and_its_file_keeps_its_permissions(link):
    target = write(Path("archive/it.txt").absolute(), "old")
    target.chmod(0o600)
    Path("out").mkdir()
    link(Path("out/roof.txt"), target)
    assert run().exit_code == 0
    assert target.read_text("utf-8").startswith("Roof")
    assert (target.samefile("out/roof.txt"), target.stat().st_mode & 0o777) == (True, 0o600)

    Path("out/roof.txt").unlink()
    link(Path("out/roof.txt"), Path("roof.yaml").absolute())
    assert (run().exit_code, Path("roof.yaml").read_text()) == (2, ROOF)


def test_decks_on_two_drives_run_but_cannot_be_mirrored(monkeypatch):
    def commonpath(paths):
        raise ValueError("Paths don't have the same drive")

    monkeypatch.setattr(os.path, "commonpath", commonpath)
    decks = ["roof.yaml", write(Path("far/other.yaml"))]
    assert command("run", *decks).exit_code == 0
    for refused in (command("run", *decks, "--out", "out"), command("diff", *decks, "--baseline", "base")):
        assert (refused.exit_code, "different drives" in refused.stderr) == (2, True)


def test_closed_pipe_as_windows_reports_it(monkeypatch):
    def show(*_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(console, "show", show)
    monkeypatch.setattr(os, "dup2", lambda *_: None)
    closed = command("run", "roof.yaml")
    assert (closed.exit_code, closed.stderr) == (141, "")
