"""`plot`, `report`, and `--plot`."""

import hashlib
import pickle
import re
import sys
from itertools import pairwise

import numpy as np
import pytest

import shellcli
from shellcli.answers.governing import main_values
from shellcli.dispatch import KINDS
from shellcli.examples import examples
from shellcli.figure import Curve, Figure, Panel
from shellcli.render.plot import canvas_of, draw
from tests.support import ROOF, command, write

PNG = b"\x89PNG"


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.sampled
def test_every_kind_has_a_drawing_the_deformed_roof_and_diagrams(kind):
    plain = (path for path in examples().values() if "\ndesign:" not in path.read_text("utf-8"))
    path = max(path for path in plain if path.parent.name == kind)
    result = pickle.loads(pickle.dumps(shellcli.solve(path)))
    drawing, roof, *diagrams = result.figures()
    assert (drawing.name, roof.name) == ("drawing", "roof")
    assert draw(drawing).startswith(PNG)
    assert b"<svg" in draw(diagrams[-1], "svg")
    for mark in (mark for mark in roof.panels[0].marks if getattr(mark, "values", None) is not None):
        chief = main_values(result)[0]
        assert roof.title.endswith(f"Case {chief.case}")
        assert mark.label.endswith("[mm]")
        millimetres = 1000 * result.units.size(chief.dim) * abs(chief.value)
        assert np.abs(mark.values).max() == pytest.approx(millimetres, rel=0.05)  # it is sampled on a coarse grid


def test_a_diagram_starts_from_zero_and_nothing_covers_its_lines_or_ticks():
    x = np.linspace(0, 1e5, 200)
    curves = [Curve(np.column_stack([x, -2500 - size * np.sin(x / 3e4)]), f"{size}", peaks=True) for size in (99, 400)]
    panel = Panel("N", ("x", "N"), curves)
    canvas = canvas_of(Figure("it", "It", [panel, *[panel._replace(marks=curves[:1])] * 3], columns=4))
    axes = canvas.axes[0]
    assert axes.get_ylim()[1] >= 0
    lines = axes.transData.transform(np.vstack([curve.points for curve in curves]))
    assert len(axes.texts) == 4
    assert not any(one.get_window_extent().count_contains(lines) for one in (axes.get_legend(), *axes.texts))
    ticks = [label.get_window_extent() for label in axes.get_xticklabels()]
    assert not any(first.overlaps(second) for first, second in pairwise(ticks))


def test_plot_writes_the_files_that_it_lists(tmp_path):
    run = command("plot", write(tmp_path / "roof.yaml", ROOF.replace("dead", "../a/b")), "--out", tmp_path / "out")
    assert sorted(run.stdout.split()) == sorted(map(str, (tmp_path / "out").iterdir()))
    assert [path.read_bytes()[:4] for path in (tmp_path / "out").iterdir()] == [PNG] * 4


@pytest.mark.slow
def test_report_is_self_contained_and_the_deck_s_text_stays_text(tmp_path):
    text = ROOF.replace("Roof", "<script>$x^</script>").replace("dead", "<b>")
    deck = write(tmp_path / "roof.yaml", text + "bays: 40\n")
    assert command("report", deck, "--out", tmp_path / "roof.html").exit_code == 0
    page = (tmp_path / "roof.html").read_text("utf-8")
    assert not re.search("<script|<b>|<link|https?:|url\\(", page)
    assert set(re.findall('src="(.{5})', page)) == {"data:"}
    for part in (hashlib.sha256(deck.read_bytes()).hexdigest(), shellcli.__version__, "Sanders", "convergence_error"):
        assert part in page
    assert page.index("At a glance") < page.index("<img") < page.index("uz_min") < page.index("Input as understood")
    assert ("--table" in page, "for their length: Across the shell at mid-span" in page) == (False, True)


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
