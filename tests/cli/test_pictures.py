"""`plot`, `report`, and `--plot`."""

import hashlib
import pickle
import re
import sys

import pytest

import shellcli
from shellcli.dispatch import KINDS
from shellcli.examples import examples
from shellcli.render.plot import draw
from tests.support import ROOF, command, write

PNG = b"\x89PNG"


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_a_drawing_and_diagrams(kind):
    path = max(path for path in examples().values() if path.parent.name == kind)
    drawing, *diagrams = pickle.loads(pickle.dumps(shellcli.solve(path))).figures()
    assert drawing.name == "drawing"
    assert draw(drawing).startswith(PNG)
    assert b"<svg" in draw(diagrams[-1], "svg")


def test_plot_writes_the_files_that_it_lists(tmp_path):
    run = command("plot", write(tmp_path / "roof.yaml", ROOF.replace("dead", "../a/b")), "--out", tmp_path / "out")
    assert sorted(run.stdout.split()) == sorted(map(str, (tmp_path / "out").iterdir()))
    assert [path.read_bytes()[:4] for path in (tmp_path / "out").iterdir()] == [PNG] * 3


def test_report_is_self_contained_and_the_deck_s_text_stays_text(tmp_path):
    deck = write(tmp_path / "roof.yaml", ROOF.replace("Roof", "<script>$x^</script>").replace("dead", "<b>"))
    assert command("report", deck, "--out", tmp_path / "roof.html").exit_code == 0
    page = (tmp_path / "roof.html").read_text("utf-8")
    assert not re.search("<script|<b>|<link|https?:|url\\(", page)
    assert set(re.findall('src="(.{5})', page)) == {"data:"}
    for part in (hashlib.sha256(deck.read_bytes()).hexdigest(), shellcli.__version__, "Sanders", "convergence_error"):
        assert part in page


@pytest.mark.parametrize(
    "arguments", [["compare"], ["sweep", "--vary", "shell.span=20:24:3", "--report", "cases.dead.summary.uz_min"]]
)
def test_plot_option(arguments, tmp_path):
    assert command(*arguments, "-", "--plot", tmp_path / "it.png", stdin=ROOF).exit_code == 0
    assert (tmp_path / "it.png").read_bytes().startswith(PNG)


def test_dollar_signs_are_drawn_as_typed(tmp_path):
    """Mathematics would be set in italics, or refused."""
    deck = ROOF.replace("Roof", "Depot, $40k + 10% or $55k" + ", and so on" * 12).replace("dead", "$G_k_sup$")
    assert command("plot", "-", "--out", tmp_path, "--format", "svg", stdin=deck).exit_code == 0
    for picture in tmp_path.iterdir():
        assert "Oblique" not in picture.read_text("utf-8")
    assert any("$G_k_sup$" in picture.read_text("utf-8") for picture in tmp_path.iterdir())


def test_without_the_extra_the_message_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    run = command("plot", "-", "--out", tmp_path, stdin=ROOF)
    assert (run.exit_code, "pip install" in run.stderr) == (2, True)


@pytest.mark.parametrize("arguments", [["report"], ["export", "--to", "opensees"]])
def test_deck_is_never_overwritten(arguments, tmp_path):
    deck = write(tmp_path / "roof.yaml")
    assert (command(*arguments, deck, "--out", deck).exit_code, deck.read_text()) == (2, ROOF)
