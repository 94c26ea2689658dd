"""The hypar decks that are refused or warned of, and the pictures."""

import numpy as np
import pytest

import shellcli
from shellcli import DeckError
from shellcli.figure import Contours
from tests.kinds.hypar_decks import TIED, oiger, plan, plate, roof

TWISTED = {"plan": [8, 6], "thickness": 0.08, "corners": [0, 0.5, 0, 0.5]}
UNIFORM = {"theory": "membrane", "loads": {"a": [plan(1)]}}


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (plate(material={"E": 2e8, "nu": 0.3, "angle": 30}), "goes with an orthotropic skin"),
        (plate(material={"E": 2e8, "nu": 0.5}), "below 0.5"),
        (plate(material={"E1": 2e7, "E2": 1e7, "nu": 0.3}), "needs E1, E2 and G"),
        (plate(material={"E1": 1e6, "E2": 1e7, "G": 1e6, "nu": 0.4}), "E1/E2"),
        (plate(shell={"plan": [1, 1], "thickness": 7.2}), "half the shorter side"),
        (plate(shell={"plan": [1, 30], "thickness": 0.01}), "at most 20"),
        (plate(shell={"plan": [1, 1], "thickness": 0.01, "corners": [0, 3, 0, 3]}), "slope of 3"),
        (plate(**TIED), "goes with `edges: beam`"),
        (plate(supports={"low": "fixed"}), "goes with `edges: beam`"),
        (plate(probes={"p": {"beam": 1, "x": 0.5}}), "no beams"),
        (plate(probes={"p": {"x": 0.5, "y": 2}}), "the plan"),
        (plate(loads={"a": [plan(1, x=[0, 2])]}), "the plan"),
        (plate(loads={"a": [{"type": "self_weight"}]}), "needs material.unit_weight"),
        (roof(edge_beam=None), "needs the beams' width and depth"),
        (roof(edge_beam={"width": 200, "depth": 400}), "half the plan's shorter side"),
        (roof(probes={"p": {"beam": 2, "x": 1}}), "beam 2 takes y"),
        (roof(theory="membrane"), "loads without limits"),
        (roof(shell=TWISTED | {"rise": {"x": 0.1}}, **UNIFORM), "takes no rise"),
        (roof(shell=TWISTED | {"corners": [0.1, 0.2, 0.3, 0.2]}, **UNIFORM), "needs a twist"),
        (roof(max_factor=2, **UNIFORM), "cannot honour"),
    ],
)
def test_refusals(values, words):
    with pytest.raises(DeckError, match=words):
        shellcli.solve(values)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (roof(shell=TWISTED | {"corners": [0, 1.3, 0, 1.3]}, **UNIFORM, **TIED), "understates the sag"),
        (plate(shell={"plan": [1, 1], "thickness": 0.1}), "too thick"),
        (roof(edge_beam={"width": 0.2, "depth": 1.5}, **UNIFORM, **TIED), "too stocky"),
        (roof(edge_beam={"width": 0.2, "depth": 0.4, "offset": 0.3}, **UNIFORM, **TIED), "clear of the shell"),
        (roof(supports={"low": "buttress"}, **UNIFORM, **TIED), "the tie carries nothing"),
        (roof(**UNIFORM), "needs a tie or buttresses"),
        (roof(loads={"a": [plan(-1)]}, **TIED), "the tie is in compression"),
        (plate(loads={"a": [plan(1e3, x=[0.495, 0.505], y=[0.495, 0.505])]}), "has not converged"),
        (plate(loads={"a": [plan(1e3)]}), "the skin turns by"),
    ],
)
def test_warnings(values, words):
    assert words in " ".join(shellcli.solve(values).warnings)


def test_a_slope_of_a_fifth_is_not_warned_of():
    assert shellcli.solve(roof(shell=TWISTED | {"corners": [0, 1.2, 0, 1.2]}, **UNIFORM, **TIED)).warnings == []


def test_no_load_gives_no_movement():
    summary = shellcli.solve(oiger(loads={"a": [plan(0)]})).cases["a"].summary
    assert summary["uz_peak"] == summary["thrust"] == summary["equilibrium_error"] == 0


def test_pictures_show_the_summary_s_peaks():
    result = shellcli.solve(roof(**TIED))
    summary, figures = result.cases["a"].summary, {figure.name: figure for figure in result.figures()}
    assert list(figures) == ["drawing", "roof", "a-skin", "a-beams"]
    marks = [mark for panel in figures["a-skin"].panels for mark in panel.marks if isinstance(mark, Contours)]
    fields = {mark.label.split()[0]: mark for mark in marks}
    row, column = np.unravel_index(fields["uz"].values.argmin(), fields["uz"].values.shape)
    place = fields["uz"].x[column], fields["uz"].y[row]
    assert place == pytest.approx((summary["x_uz_peak"], summary["y_uz_peak"]), abs=0.02)
    assert fields["N2"].values.min() == pytest.approx(summary["N2_min"], rel=1e-4)
    distance, Mv = figures["a-beams"].panels[1].marks[-1].points.T
    assert Mv.max() == pytest.approx(summary["Mv_max"])
    assert np.interp(8 + 6 + 6, distance, Mv) == pytest.approx(result.cases["a"].probes["b3"]["Mv"])


def test_theory_membrane_draws_its_beams():
    result = shellcli.solve(roof(**UNIFORM, **TIED))
    *_, beams = result.figures()
    assert beams.panels[0].marks[-1].points[:, 1].min() == pytest.approx(result.cases["a"].summary["N_min"])
