"""A hypar's frequencies."""

import math

import numpy as np
import pytest

import shellcli
from shellcli import NoSolution
from shellcli.kinds.hypar.solver.modes import vibration
from tests.kinds import hypar_decks
from tests.kinds.hypar_decks import plan, plate, random_roof
from tests.modes.support import G, hertz, in_inches
from tests.support import changed

MASS = {"theory": "nonlinear", "vibration": {"mass": {"a": 1}, "modes": 4}}
D = 2e8 * 0.01**3 / (12 * 0.91)


def roof(**changes):
    return hypar_decks.roof(**MASS | {"probes": None} | changes)


def test_a_hinged_plate_has_naviers_frequencies_and_lists_both_of_a_pair():
    assert hertz(plate(**MASS)) == pytest.approx(np.array([2, 5, 5, 8]) * math.pi / 2 * math.sqrt(D * G), rel=1e-6)


def test_a_clamped_plate():
    """Leissa (1973), converged."""
    found = hertz(plate(edges="clamped", **MASS)) * 2 * math.pi / math.sqrt(D * G)
    assert found == pytest.approx([35.985, 73.394, 73.394, 108.22], rel=1e-4)


def test_a_patch_of_mass_against_naviers_series():
    found = hertz(plate(loads={"a": [plan(1), plan(6, x=[0.1, 0.45], y=[0.3, 0.9])]}, **MASS))
    m, (places, weights) = np.arange(1, 13), np.polynomial.legendre.leggauss(40)

    def overlaps(start, end):
        sines = np.sin(np.outer(m, start + (end - start) * (places + 1) / 2) * math.pi)
        return sines * weights * (end - start) @ sines.T

    mass = np.eye(144) + 6 * np.kron(overlaps(0.1, 0.45), overlaps(0.3, 0.9))
    root = math.pi**2 * (m[:, None] ** 2 + m**2).ravel() * math.sqrt(D * G)
    assert found == pytest.approx(
        np.linalg.eigvalsh(mass / np.outer(root, root))[:-5:-1] ** -0.5 / 2 / math.pi, rel=1e-4
    )


def test_the_state_gives_the_slope_of_the_load_deflection_curve():
    """A light, stretched plate with a heavy patch is one mass on a spring, whose stiffness statics can measure."""
    patch = {"x": [0.47, 0.53], "y": [0.47, 0.53]}
    loads = {"a": [plan(60)], "b": [plan(1, **patch)]}
    keys = {"theory": "nonlinear", "combinations": {"more": {"a": 1, "b": 10}}, "probes": {"p": {"x": 0.5, "y": 0.5}}}
    result = shellcli.solve(plate(loads=loads, vibration={"mass": {"b": 1}, "state": "a", "modes": 1}, **keys))
    sag = (result.cases["a"].probes["p"]["uz"] - result.cases["more"].probes["p"]["uz"]) / 10
    assert result.summary["frequency_1"] == pytest.approx(math.sqrt(G / sag) / (2 * math.pi), rel=0.02)
    assert sag < 0.7 * -result.cases["b"].probes["p"]["uz"]


def test_the_lowest_frequency_falls_toward_the_limit_load():
    def at(share):
        keys = {"combinations": {"near": {"a": share}}, "vibration": {"mass": {"a": 1}, "modes": 1, "state": "near"}}
        return hertz(dome | keys)[0]

    dome = plate(theory="nonlinear", shell={"plan": [1, 1], "thickness": 0.01, "rise": {"x": 0.015, "y": 0.015}})
    limit = shellcli.solve(dome | {"max_factor": 1000}).value("limit_factor").value
    assert at(0.995 * limit) < 0.4 * at(0.01 * limit)


@pytest.mark.parametrize("supports", [{}, {"low": "buttress"}])
def test_symmetry_changes_nothing(supports, monkeypatch):
    shell = {"plan": [8, 6], "thickness": 0.08, "rise": {"x": 0.2, "y": 0.1}}
    values = roof(shell=shell, supports=supports, loads={"a": [{"type": "self_weight"}]})
    by_sectors = hertz(values)
    monkeypatch.setattr(vibration, "symmetry_of", lambda *_: ())
    assert by_sectors == pytest.approx(hertz(values), rel=1e-7)


def test_no_frequency_falls_as_supports_are_added():
    held = ({"low": "buttress"}, {"low": "buttress", "high": "buttress"}, {"low": "fixed", "high": "fixed"})
    found = [hertz(roof(supports=supports, loads={"a": [{"type": "self_weight"}]})) for supports in held]
    assert (np.diff(found, axis=0) > 0).all()


def test_the_frequencies_are_the_same_in_other_units_and_go_with_the_root_of_the_mass():
    values = random_roof(0) | MASS | {"probes": {}, "loads": {"a": [plan(0.2)]}}
    heavier = values | {"vibration": {"mass": {"a": 4}, "modes": 4}}
    assert hertz(values) == pytest.approx(2 * hertz(in_inches(heavier)), rel=1e-4)


def test_a_state_that_has_no_answer_is_refused():
    keys = {"loads.crush": [plan(500)], "combinations": {"light": {"crush": 1e-4}}, "vibration.state": "crush"}
    with pytest.raises(NoSolution, match="case crush has no answer"):
        shellcli.solve(changed("validation/hypar/modes-loaded-dome", keys))
