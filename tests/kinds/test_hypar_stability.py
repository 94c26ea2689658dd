"""Snaps, bifurcations and mechanisms: where the path ends, and that nothing beyond it is reported."""

import re

import numpy as np
import pytest
import yaml

import shellcli
from shellcli import NoSolution
from shellcli.kinds.hypar.solver import convergence
from shellcli.numerics.quadrature import gauss
from tests.kinds.hypar_decks import case, columns, oiger, plan, plate, roof
from tests.support import command, deck


def dome(value, **changes):
    """It snaps at 0.65 kN/m², by displacement control in OpenSees."""
    return deck("hypar/snapping-dome") | {"loads": {"a": [plan(value)]}, "max_factor": 1, "steps": 1} | changes


def vault(value):
    """A cylindrical panel, which sways to one side before it can snap."""
    shell = {"plan": [1, 2], "thickness": 0.01, "rise": {"x": 0.03}}
    return plate(theory="nonlinear", shell=shell, loads={"a": [plan(value)]})


def refusal(values):
    """The load factor and the message of a run that must end with status 3."""
    run = command("run", "-", stdin=yaml.safe_dump(values))
    assert (run.exit_code, run.stdout) == (3, "")
    message = " ".join(run.stderr.split())
    return float(re.search(r"load factor(?: reached:)? ([\d.e-]*\d)", message)[1]), message


@pytest.mark.parametrize("value", [0.66, 500.0])
def test_a_snap_is_refused_at_the_same_load_however_great_the_overload(value):
    """Beyond the snap the dome hangs in a stable state, which a long load step would find."""
    factor, message = refusal(dome(value))
    assert factor * value == pytest.approx(0.65, rel=5e-3)
    assert "snaps through" in message


def test_the_table_ends_at_the_limit():
    found = case(dome(0.5, max_factor=2, steps=8))
    limit, curve = found.summary["limit_factor"], columns(found, "load-deflection")
    assert limit == pytest.approx(1.3, rel=5e-3)
    assert curve["factor"].tolist() == [0.25, 0.5, 0.75, 1, 1.25, limit]
    assert (np.diff(np.diff(curve["uz_centre"]) / np.diff(curve["factor"])) < 0).all()
    assert "limit_factor" not in case(dome(0.5, max_factor=1.28)).summary


def test_a_long_vault_snaps_as_a_shallow_arch():
    """For a thrust k²D the arch's shape is a closed form, and its shortening gives the load by a quadratic."""
    rise, t, E = 0.009, 0.01, 2e8
    (s, weights), loads = gauss(30, -0.5, 0.5), []
    for k in np.linspace(3.2, 6.2, 600):
        thrust = k * k * E * t**3 / 12
        slope = (np.sin(k * s) / (k * np.cos(k / 2)) - s) / thrust  # under a unit excess of load over 8·rise·thrust
        excess = np.roots([weights @ slope**2 / 2, weights @ (-8 * rise * s * slope), thrust / (E * t)])
        loads += (excess[np.isreal(excess)].real + 8 * rise * thrust).tolist()
    shell = {"plan": [1, 8], "thickness": t, "rise": {"x": rise}}
    factor, message = refusal(vault(100) | {"shell": shell, "material": {"E": E, "nu": 0}})
    assert "snaps through" in message
    assert 100 * factor == pytest.approx(max(loads), rel=5e-3)


def test_a_symmetric_load_finds_an_unsymmetric_buckle(monkeypatch):
    """OpenSees (24 × 24 ASDShellQ4) gives 208.0 kN/m², by Southwell's plot for a load that is 0.1 % uneven."""
    factor, message = refusal(vault(400))
    assert 400 * factor == pytest.approx(208.0, rel=5e-3)
    assert "a bifurcation" in message
    with monkeypatch.context() as patch:
        patch.setattr(convergence, "symmetry_of", lambda *_: ())
        assert refusal(vault(400))[0] == pytest.approx(factor, rel=2e-3)

    def symmetric_sector_alone(self, *arguments):
        original(self, *arguments)
        del self.sectors[1:]

    original = convergence.Ritz.__init__
    monkeypatch.setattr(convergence.Ritz, "__init__", symmetric_sector_alone)
    assert refusal(vault(400))[0] > 1.05 * factor


def test_oiger_s_model_buckles_without_its_props():
    """At 2.25 kN/m², by Southwell's plot in OpenSees, into a shape that a half turn reverses."""
    values = oiger()
    values["edge_beam"]["propped"] = False
    factor, message = refusal(values)
    assert 2.5 * factor == pytest.approx(2.25, rel=5e-3)
    assert "a bifurcation" in message


def test_a_roof_near_its_limit_is_warned_of():
    assert "close to losing stability" in " ".join(shellcli.solve(dome(0.6)).warnings)
    assert shellcli.solve(dome(0.5)).warnings == []


def test_theory_linear_warns_of_what_it_cannot_see():
    assert "cannot carry this load" in shellcli.solve(dome(1.0, theory="linear")).warnings[0]
    assert "too large for theory linear" in shellcli.solve(dome(0.5, theory="linear")).warnings[0]


@pytest.mark.parametrize(
    ("low", "high", "fault"),
    [("buttress", "free", "corners 1 and 3"), ("free", "post", "corners 2 and 4"), ("free", "free", "nothing holds")],
)
def test_mechanisms(low, high, fault):
    factor, message = refusal(roof(supports={"low": low, "high": high}))
    assert factor == 0
    assert "mechanism" in message and fault in message


def test_a_shell_too_thin_for_polynomials_is_refused():
    with pytest.raises(NoSolution, match="too thin for its curvature"):
        case(plate(shell={"plan": [20, 20], "thickness": 0.001, "corners": [0, 4, 0, 4]}))
