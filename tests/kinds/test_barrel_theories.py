"""The shortcut theories, the papers' findings, and what each theory refuses."""

import json
import math

import numpy as np
import pytest

import shellcli
from tests.kinds.barrel_decks import cases, random_roof, roof
from tests.support import DECKS, command, deck

TENDONS = {"tendons": [{"force": 500, "eccentricity": 0.3}]}


@pytest.mark.parametrize("theory", ["shallow", "semi-membrane"])
@pytest.mark.parametrize("seed", range(12))
@pytest.mark.sampled
def test_force_method_agrees_with_displacement_method(theory, seed):
    values = random_roof(seed) | {"theory": theory, "harmonics": 6}
    del values["loads"]["patch"][0]["x"]
    values["loads"].pop("hoist", None)
    by_displacements, by_forces = (cases(values | {"method": method}) for method in ("displacement", "force"))
    for name, case in by_displacements.items():
        for probe, results in case["probes"].items():
            assert by_forces[name]["probes"][probe] == pytest.approx(results, rel=1e-6, abs=1e-8)


@pytest.mark.parametrize("theory", ["exact", "shallow", "semi-membrane", "novozhilov"])
def test_printed_equations_are_symmetric_and_give_the_printed_movements(theory):
    result = shellcli.solve(roof(theory=theory, harmonics=3)).to_dict()
    equations = np.array(result["tables"]["contact-equations"]["rows"]).reshape(3, 4, -1)
    moves = np.array(result["cases"]["dead"]["tables"]["contact-line"]["rows"])[:, 1:]
    matrices = equations[..., 1:5]
    assert np.linalg.solve(matrices, equations[..., 5:6])[..., 0] == pytest.approx(moves, rel=1e-7)
    assert theory == "shallow" or matrices == pytest.approx(matrices.mT, rel=1e-7, abs=1e-12)


def test_membrane_theory_in_closed_form():
    found = cases(roof(theory="membrane", probes={"at": {"x": 6, "angle": 25}}))["dead"]["probes"]["at"]
    cos, sin = math.cos(math.radians(25)), math.sin(math.radians(25))
    expected = [-2.5 * 6 * 18 / 9 * cos, -2.5 * 9 * cos, 2.5 * 12 * sin, 0]
    assert [found[name] for name in ("Nx", "Ns", "Nxs", "Ms")] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("theory", "span", "angle", "thickness", "names", "tolerance"),
    [
        ("membrane", 3, 80, 0.0002, ("Nx", "Ns"), 0.01),
        ("shallow", 3, 8, 0.02, ("uz", "Nx", "Ns"), 0.005),
        ("semi-membrane", 90, 40, 0.08, ("uz", "Nx", "Ms"), 0.01),
        ("beam", 200, 40, 0.08, ("uz", "Nx", "Ms"), 0.01),
    ],
)
def test_each_shortcut_meets_the_exact_theory_in_its_own_limit(theory, span, angle, thickness, names, tolerance):
    shell = {"span": span, "radius": 9, "half_angle": angle, "thickness": thickness}
    values = roof(shell=shell, edge_beam=None, probes={"crown": {"x": span / 2, "angle": 0}})
    exact, short = (cases(values | {"theory": name})["dead"]["probes"]["crown"] for name in ("exact", theory))
    assert [short[name] for name in names] == pytest.approx([exact[name] for name in names], rel=tolerance)


def test_sumbak_s_method_converges_to_shears_near_the_exact_ones():
    result, exact = shellcli.solve(roof(theory="novozhilov")).to_dict(), cases(roof())["dead"]["summary"]
    assert not any("converged" in warning for warning in result["warnings"])
    for name in ("Nxs_peak", "Vv_peak", "N_max"):
        assert result["cases"]["dead"]["summary"][name] == pytest.approx(exact[name], rel=0.05)


def test_sumbak_s_findings_on_torsion_and_lateral_bending():
    stiff = deck("barrel/sumbak-1959")
    limp = stiff | {"edge_beam": {"width": 0.2, "depth": 1.8, "ignore": ["torsion", "lateral_bending"]}}
    stiff, limp = (cases(values)["prestressed"] for values in (stiff, limp))
    rotations = [case["tables"]["contact-line"]["rows"][0][4] for case in (limp, stiff)]
    assert rotations[0] / rotations[1] == pytest.approx(2.6, abs=0.1)
    assert stiff["summary"]["Ms_max"] / limp["summary"]["Ms_max"] == pytest.approx(0.5, abs=0.1)
    assert stiff["summary"]["Nxs_peak"] / limp["summary"]["Nxs_peak"] == pytest.approx(1, abs=0.1)
    assert stiff["summary"]["Nx_min"] / limp["summary"]["Nx_min"] == pytest.approx(1, abs=0.1)


def test_compare_shows_what_the_semi_membrane_theory_costs():
    tree = json.loads(command("compare", DECKS / "barrel/scordelis-lo.yaml", "--format", "json").stdout)
    sag = next(row for row in tree["results"] if row["path"] == "cases.dead.probes.edge.uz")
    assert sag["percent"]["semi-membrane"] == pytest.approx(100 * (0.46537 / 0.30060 - 1), abs=0.05)
    assert any("uz by 55 %" in warning for warning in tree["warnings"]["semi-membrane"])


@pytest.mark.parametrize(("theory", "span"), [("shallow", 80), ("semi-membrane", 9), ("novozhilov", 5), ("beam", 9)])
def test_theory_warns_outside_its_range(theory, span):
    shell = {"span": span, "radius": 9, "half_angle": 40, "thickness": 0.08}
    warnings = shellcli.solve(roof(theory=theory, shell=shell)).to_dict()["warnings"]
    assert any(f"outside the range of theory {theory}" in warning for warning in warnings)


@pytest.mark.parametrize(
    ("theory", "changes", "key"),
    [
        ("shallow", {"ribs": {"count": 3, "width": 0.2, "depth": 0.3}}, "ribs"),
        ("novozhilov", {"bays": 2}, "bays"),
        ("novozhilov", {"loads": {"snow": [{"type": "plan", "value": 1}]}}, "loads.snow.0"),
        ("novozhilov", {"edge_beam": None, "edge_support": ["vertical"]}, "edge_support"),
        ("membrane", TENDONS, "tendons"),
        ("beam", {"loads": {"snow": [{"type": "plan", "value": 1, "angle": [0, 40]}]}}, "loads.snow"),
        ("beam", {"harmonics": 3}, "harmonics"),
    ],
)
def test_theory_refuses_what_it_cannot_honour(theory, changes, key):
    with pytest.raises(shellcli.DeckError, match=rf"{key}: theory {theory} cannot .*exact"):
        shellcli.solve(roof(theory=theory, **changes))
