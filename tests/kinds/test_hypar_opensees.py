"""Exported hypars, run in OpenSeesPy: general shell elements on the true surface."""

import numpy as np
import pytest
import yaml

from shellcli import dispatch
from shellcli.deck.source import Source
from shellcli.kinds.hypar.output import opensees
from tests.kinds.hypar_decks import TIED, case, oiger, plan, plate, roof
from tests.support import command, run_in_opensees

SORTS = {
    ("uz",): 0.03,
    ("ux", "uy"): 0.03,
    ("Nx", "Ny", "Nxy"): 0.05,
    ("Mx", "My", "Mxy"): 0.05,
    ("N",): 0.05,
    ("Mv",): 0.05,
    ("Mh",): 0.05,
    ("T",): 0.05,
}
BOARDS = {"E1": 2e7, "E2": 6e6, "G": 2e6, "nu": 0.15, "angle": 30, "unit_weight": 25}
SADDLE = {"plan": [8, 6], "thickness": 0.08, "rise": {"x": 0.2, "y": -0.12}}
TILTED = {"plan": [8, 6], "thickness": 0.08, "corners": [0, 0.1, 0.6, 0.2]}
PROPPED = {"width": 0.2, "depth": 0.4, "offset": -0.12, "propped": True}
DOME = {"plan": [1, 1], "thickness": 0.01, "rise": {"x": 0.01, "y": 0.01}}
ROOFS = {
    "boarded saddle, cantilevered": (
        roof(material=BOARDS, shell=SADDLE, supports={"low": "fixed", "high": "free"}),
        "24x24",
    ),
    "tilted and propped": (roof(shell=TILTED, edge_beam=PROPPED, **TIED), "24x24"),
    "clamped dome, nonlinear": (
        plate(theory="nonlinear", edges="clamped", shell=DOME, loads={"a": [plan(-200)]})
        | {"probes": {"p": {"x": 0.375, "y": 0.375}}},
        "16x16",
    ),
}


@pytest.mark.parametrize("name", ROOFS)
@pytest.mark.sampled
def test_every_result_agrees(name, tmp_path):
    """Each is judged against the largest of its sort among the probes."""
    values, mesh = ROOFS[name]
    ours, theirs = case(values), run_in_opensees(values, tmp_path, "--mesh", mesh)["cases"]["a"]
    assert theirs["summary"] == pytest.approx({key: ours.summary[key] for key in theirs["summary"]}, rel=0.03)
    for keys, tolerance in SORTS.items():
        pairs = [(p[k], theirs["probes"][n][k]) for n, p in ours.probes.items() for k in keys if k in p]
        if pairs and not (keys == ("Mv",) and values["edge_beam"].get("propped")):
            first, second = np.transpose(pairs)
            assert first == pytest.approx(second, abs=tolerance * np.abs(second).max()), keys


def test_oiger_s_model_sagging_three_times_its_thickness(tmp_path):
    ours, theirs = case(oiger()), run_in_opensees(oiger(), tmp_path, "--mesh", "16x16")["cases"]["a"]
    assert theirs["probes"]["centre"]["uz"] == pytest.approx(ours.probes["centre"]["uz"], rel=0.03)
    assert theirs["summary"]["thrust"] == pytest.approx(ours.summary["thrust"], rel=0.01)


def test_the_export_says_what_it_cannot_express():
    run = command("export", "-", "--to", "opensees", stdin=yaml.safe_dump(oiger(max_factor=2)))
    head = " ".join(run.stdout.split('"""')[0].replace("#", "").split())
    assert "does not check stability" in head and "max_factor are left out" in head


def test_the_script_gives_no_state_past_a_buckle(ops):
    """This vault buckles unsymmetrically at 208 kN/m², which a symmetric path can pass unseen."""
    from shellcli.kinds.hypar.output import opensees_script

    def model(value):
        shell = {"plan": [1, 2], "thickness": 0.01, "rise": {"x": 0.03, "y": 0}}
        values = plate(theory="nonlinear", shell=shell, loads={"a": [plan(value)]})
        return opensees.export(dispatch.load(Source.of(values))[0], (16, 16)).model

    assert opensees_script.main(model(190))["cases"]["a"]["summary"]["uz_peak"] < 0
    beyond = model(225)
    assert "loses stability at load factor 0.92" in beyond["refusals"][0]
    with pytest.raises(SystemExit, match="3"):
        opensees_script.main(beyond)
