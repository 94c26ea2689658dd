"""Exported barrels, run in OpenSeesPy."""

import pytest

from tests.kinds.barrel_decks import cases, roof
from tests.support import DECKS, command, run_in_opensees

LOADS = [
    {"type": "self_weight"},
    {"type": "plan", "value": 1.5, "angle": [0, 40], "x": [0, 12], "bays": [1]},
    {"type": "pressure", "value": -0.5},
]
PROBES = {"shell": {"x": 12, "angle": 20}, "beam": {"x": 12, "beam": 2}}
VALLEY = {"width": 0.4, "depth": 0.9}
TENDONS = [{"force": 300, "eccentricity": {"end": -0.2, "mid": 0.4}}]


@pytest.mark.parametrize(
    "changes",
    [
        {"tendons": TENDONS, "loads": {"all": [*LOADS, {"type": "prestress"}]}},
        {
            "bays": 2,
            "valley_beam": VALLEY,
            "loads": {"all": [*LOADS, {"type": "point", "value": 50, "beam": 2, "x": 6}]},
        },
        {"bays": "inner", "edge_beam": None, "valley_beam": VALLEY},
        {"ribs": {"count": 3, "width": 0.2, "depth": 0.3, "side": "outside"}},
    ],
    ids=["prestress", "two bays", "inner bay", "ribs"],
)
@pytest.mark.sampled
def test_opensees_agrees(changes, tmp_path):
    deck = roof(**{"loads": {"all": LOADS}, "probes": PROBES} | changes)
    ours, theirs = cases(deck)["all"], run_in_opensees(deck, tmp_path, "--mesh", "48x40")["cases"]["all"]
    sag = abs(ours["summary"]["uz_min"])
    for probe in PROBES:
        for name in ("uy", "uz"):
            assert theirs["probes"][probe][name] == pytest.approx(ours["probes"][probe][name], abs=0.01 * sag)
    assert theirs["probes"]["beam"]["N"] == pytest.approx(ours["probes"]["beam"]["N"], rel=0.02)


@pytest.mark.parametrize(("name", "mesh"), [("barrel/scordelis-lo", ["--mesh", "8"]), ("cable-net/guyed-mast", [])])
def test_script_gives_the_same_in_a_build_without_mumps(name, mesh, ops, monkeypatch):
    script = {"__name__": "exported"}
    exec(command("export", DECKS / f"{name}.yaml", "--to", "opensees", *mesh).stdout, script)
    usual = script["main"]()["cases"]
    monkeypatch.setattr(ops, "system", lambda name, real=ops.system: real(name.replace("Mumps", "Unknown")))
    for case, found in script["main"]()["cases"].items():
        assert found["summary"] == pytest.approx(usual[case]["summary"], rel=1e-6, abs=1e-12)
