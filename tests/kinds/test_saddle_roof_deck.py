"""What a saddle roof refuses, what it warns of, and its pictures."""

import numpy as np
import pytest
import yaml

import shellcli
from shellcli.figure import Area, Curve
from tests.support import changed, command, deck

HALL, OVAL = "saddle-roof/braced-hall", "saddle-roof/kulbach-1965"


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        (OVAL, {"posts": "all"}, "posts: a rigid contour has no use"),
        (OVAL, {"tie": {"EA": 1}}, "tie: a rigid contour"),
        (HALL, {"contour": "rigid"}, "braces: a rigid contour"),
        (OVAL, {"contour": "flexible"}, "contour: got 'flexible'; write rigid, or a section"),
        (OVAL, {"contour": {"E": 2e8, "diameter": 1}}, "contour: missing wall"),
        (OVAL, {"battens": {"EA": 1}}, "battens: .* need plan.shape rhombus"),
        (HALL, {"carrying.count": 8}, "battens: .* equal counts .* got 8 and 9"),
        (HALL, {"battens.directions": 3}, "battens.directions: .*2"),
        (OVAL, {"carrying.count": 301}, "carrying.count: .*300"),
        (OVAL, {"carrying.sag": 3600}, "carrying.sag: got 3600"),
        (OVAL, {"stretching.rise": -2}, "stretching.rise: .*above 0"),
        (OVAL, {"plan.span_y": 48000}, "plan.span_y: got 48000"),
        (OVAL, {"carrying.EA": 192}, "carrying.prestress: .* below EA"),
        (HALL, {"probes.centre": {"x": 12, "y": 10}}, "probes.centre: .* outside the rhombus"),
        (OVAL, {"probes.centre": {"x": 1}}, "probes.centre: give either x and y"),
        (OVAL, {"probes.centre.contour": 0}, "probes.centre: give either x and y"),
        (OVAL, {"loads.snow": [{"type": "plan", "value": 1, "x": [30, 60]}]}, "snow.0.x: got 60, which is outside"),
        (HALL, {"measured_K": {"snow": 1}}, "measured_K: .* no `tie`"),
        (HALL, {"measured_K": {"snw": 1}, "tie": {"EA": 1}}, "measured_K.snw: .* did you mean 'snow'"),
        (OVAL, {"terms": 3}, "terms: theory discrete cannot honour"),
        (OVAL, {"theory": "linear", "terms": 61}, "terms: .*60"),
        (HALL, {"theory": "linear"}, "plan.shape: theory linear cannot honour a rhombus"),
        (HALL, {"theory": "galerkin"}, "contour: theory galerkin cannot honour a flexible"),
        (HALL, {"theory": "galerkin"}, "loads.drift.0.x: theory galerkin cannot honour"),
        (HALL, {"theory": "galerkin"}, "probes.middle.contour: theory galerkin cannot honour"),
        (OVAL, {"theory": "galerkin", "stretching.prestress": 288}, "stretching.prestress: theory galerkin cannot"),
        (OVAL, {"theory": "linear", "loads.snow": [{"type": "nodes", "value": 1}]}, "snow.0.type: theory linear"),
        (
            HALL,
            {"carrying.count": 2, "stretching.count": 2, "carrying.sag": 0.5, "stretching.rise": 5},
            "stretching.prestress: with so few cables",
        ),
        (
            OVAL,
            {"carrying.count": 300, "stretching.count": 300, "loads": {f"c{k}": [] for k in range(15)}},
            "loads: got 15 cases; a net of this size may have 14",
        ),
    ],
)
def test_refusals(name, changes, message):
    with pytest.raises(shellcli.DeckError, match=message):
        shellcli.solve(changed(name, changes))


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        (HALL, {"contour.diameter": 0.4, "loads": {"none": []}}, "xi = 50.8: the contour is more flexible"),
        (OVAL, {"stretching.prestress": 500}, "the prestresses give a sag of 4.3"),
        (
            OVAL,
            {"loads": {"rim": [{"type": "plan", "value": 1, "x": [29, 30], "rim": False}]}},
            "outside every crossing",
        ),
        (OVAL, {"loads": {"far": [{"type": "plan", "value": 1, "x": [28, 30], "y": [22, 24]}]}}, "outside the plan"),
        (OVAL, {"loads": {"gale": [{"type": "plan", "value": -1.9}]}}, "case gale: slack cables, which carry nothing"),
    ],
)
def test_warnings(name, changes, words):
    [warning] = shellcli.solve(changed(name, changes)).warnings
    assert words in warning


def test_export_says_what_it_cannot_express():
    text = yaml.safe_dump(changed(OVAL, {"theory": "galerkin", "carrying.count": 3}))
    assert "not the continuum of theory galerkin" in command("export", "-", "--to", "opensees", stdin=text).stderr
    refused = command("export", "-", "--to", "opensees", "--mesh", "8", stdin=text)
    assert (refused.exit_code, "--mesh does not apply" in refused.stderr) == (2, True)


def test_pictures_show_the_deck_and_the_results():
    result = shellcli.solve(deck(HALL))
    figures = {figure.name: figure for figure in result.figures()}
    drawn = {mark.label: len(mark[0]) for mark in figures["drawing"].panels[2].marks if hasattr(mark, "label")}
    assert [drawn[key] for key in ("carrying cables", "braces", "posts", "tie")] == [50, 4, 2, 0]
    x, y = next(mark for mark in figures["loads"].panels[1].marks if isinstance(mark, Area)).points.T
    assert (x.min(), (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2) == pytest.approx((0, 270))
    snow = next(mark for mark in figures["sections"].panels[0].marks if isinstance(mark, Curve))
    assert snow.points[:, 1].min() == pytest.approx(1000 * result.cases["snow"].summary["uz_min"])


def test_pictures_of_the_continuum():
    result = shellcli.solve(changed(OVAL, {"theory": "galerkin"}))
    figures = {figure.name: figure for figure in result.figures()}
    assert list(figures) == ["drawing", "roof", "loads", "sections", "deflection"]
    assert figures["deflection"].panels[0].marks[0].values.min() == pytest.approx(
        1000 * result.cases["snow"].summary["uz_min"]
    )


def test_diagrams_speak_of_the_contour_and_label_the_governing_case():
    figures = {figure.name: figure for figure in shellcli.solve(deck("saddle-roof/arena-ring")).figures()}
    assert figures["beams-3"].title == "Contour, case uls"
    assert "inner face" in figures["beams-3"].panels[1].title
    assert [curve.label for curve in figures["sections"].panels[3].marks if curve.peaks] == ["uls", "prestress"]
