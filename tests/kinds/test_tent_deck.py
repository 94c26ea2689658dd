"""What a tent deck is refused or warned for, and what its pictures say."""

import numpy as np
import pytest

from shellcli import DeckError, NoSolution, solve
from shellcli.figure import Arrows, Note, Segments
from shellcli.kinds.tent.solver import statics
from tests.kinds.test_tent import pavilion, plan
from tests.support import deck


def fabric(*moduli, warp=0.05, weft=0.02):
    return {"fabric": {"compensation": {"warp": warp, "weft": weft}, "moduli": list(moduli) or [[1, 420, 280]]}}


def cables(carrying, stabilising, EA=60000):
    return {"carrying": {"EA": EA, "prestress": carrying}, "stabilising": {"EA": EA, "prestress": stabilising}}


def under(value, **changes):
    return solve(pavilion(loads={"c": plan(value)}, **changes))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"divisions": 1}, "at least 2"),
        ({"divisions": 101}, "at most 100"),
        ({"stages": 101}, "at most 100"),
        ({"divisions": 100, "stages": 20}, "cases × stages is 60"),
        (fabric([600, 400]), "a row is"),
        (fabric([1, 600, 400], [1, 500, 450]), "must rise from row to row"),
        (fabric(warp=5), "compensation.warp"),
        (cables(20, 20000, EA=6675), "stabilising.prestress.*less than EA"),
        (cables(0, 20), "carrying.prestress"),
        ({"probes": {"p": {"x": 0, "y": 3.1}}}, "outside the pavilion"),
        ({"loads": {"c": [{"type": "surface", "value": 1}]}}, "plan"),
    ],
)
def test_wrong_decks(change, words):
    with pytest.raises(DeckError, match=words):
        solve(pavilion(**change))


def test_the_example_brings_no_warning():
    assert not solve(deck("tent/oras-1984")).warnings


@pytest.mark.parametrize(
    ("value", "change", "words"),
    [
        (-5, {}, "case c: 4 of 264 thread segments are slack"),
        (0.7, fabric(warp=0, weft=0.05), "prestressed state: only slack threads hold nodes (1, -1), (1, 0)"),
        (0.7, {"height": 20}, "prestressed state: the fabric bunches up on its cable"),
        (2, {"height": 0.05}, "case c: the fabric has a hollow at node (5, 0)"),
        (50, {}, "case c: warp (0, 0) is strained by"),
        (0.7, cables(500, 20, EA=6675), "the carrying cables are strained by 7.49 %"),
        (200, {}, "over a quarter of the span"),
        (0.7, fabric([0.9, 900, 100], [1.1, 100, 900]), "one of several equilibria"),
    ],
)
def test_warnings(value, change, words):
    assert words in "\n".join(under(value, **change).warnings)


@pytest.mark.parametrize(("name", "value", "prestress"), [("stabilising", 3, (20, 2)), ("carrying", -3, (2, 20))])
def test_a_slack_cable_carries_nothing_and_is_named(name, value, prestress):
    result = under(value, **cables(*prestress))
    assert result.cases["c"].summary[f"{name}_force"] == 0
    assert f"case c: the {name} cables are slack, and carry nothing" in result.warnings


def test_a_slack_cable_tightens_again():
    result = under(30, stages=5, **cables(20, 2))
    forces = [row[-1] for row in result.cases["c"].tables["stages"].rows]
    assert forces[0] == 0 < forces[-1]
    assert "stabilising cables are slack at load factor 0.2" in "\n".join(result.warnings)


def test_moduli_that_have_not_settled_are_refused(monkeypatch):
    monkeypatch.setattr(statics, "ROUNDS", 2)
    with pytest.raises(NoSolution, match=r"prestressed state: the fabric's moduli do not settle.*more gently"):
        under(0.7)


def test_moduli_that_rounding_keeps_from_settling_are_not_blamed(monkeypatch):
    pavilion_load = statics.load

    def never_settled(*args):
        monkeypatch.setattr(statics, "SETTLED", -1e9)
        monkeypatch.setattr(statics, "ROUNDS", 40)
        return pavilion_load(*args)

    monkeypatch.setattr(statics, "load", never_settled)
    with pytest.raises(NoSolution, match=r"do not settle.*Check the sizes and units"):
        under(0.7, **cables(20, 20, EA=1e17))


def test_an_answer_lost_in_rounding_is_refused():
    with pytest.raises(NoSolution, match=r"case c: .*Check the sizes and units"):
        under(0.7, **cables(20, 20, EA=1e17))


def test_pictures_show_the_load_the_peaks_and_the_slack_threads():
    result = under(-5)
    summary = result.cases["c"].summary
    marks = {figure.name: [mark for panel in figure.panels for mark in panel.marks] for figure in result.figures()}
    (arrows,) = (mark for mark in marks["drawing"] if isinstance(mark, Arrows))
    assert (np.asarray(arrows.vectors)[:, 1] > 0).all()
    notes = {mark.text for mark in marks["case-1"] if isinstance(mark, Note)}
    peaks = {"warp": summary["T_warp_max"], "weft": summary["T_weft_max"], "uz": 1000 * summary["uz_max"]}
    assert notes == {f"{name} {value:.4g}" for name, value in peaks.items()}
    (slack,) = (mark for mark in marks["case-1"] if isinstance(mark, Segments) and mark.label == "slack")
    assert len(slack.ends) == summary["slack_segments"]


@pytest.mark.parametrize("divisions", [6, 16])
def test_mesh_error_is_near_the_change_to_a_far_finer_mesh(divisions):
    """One is estimated from a finer mesh, and the other from a coarser one."""
    values = deck("validation/tent/coarse-mesh")
    result, fine = solve(values | {"divisions": divisions}), solve(values | {"divisions": 64})
    summary, limit = result.cases["wind"].summary, fine.cases["wind"].summary
    assert summary["mesh_error"] == pytest.approx(1 - limit["carrying_force"] / summary["carrying_force"], rel=0.5)
    assert "the mesh is too coarse in case wind" in result.warnings[-1]
    assert not any("too coarse" in warning for warning in fine.warnings)
