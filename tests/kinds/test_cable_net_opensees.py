"""Exported cable nets, solved by OpenSeesPy."""

import pytest
import yaml

from shellcli import solve
from tests.support import command, deck, run_in_opensees

GROUPS = (
    ("x", "y", "z"),
    ("ux", "uy", "uz"),
    ("N", "Rx", "Ry", "Rz"),
    ("T", "Mv_start", "Mv_end", "Mh_start", "Mh_end"),
    ("length", "unstressed_length"),
)


def unstressed_net():
    values = deck("validation/cable-net/flat-net")
    for cable in values["cables"].values():
        del cable["force"]
    return values


def heated_canopy():
    values = deck("validation/cable-net/stayed-canopy")
    values["loads"]["sun"] = [{"type": "temperature", "value": 40, "members": ["mast", "arm", "stay"]}]
    return values | {"combinations": {"all": {"snow": 1.2, "side": 1.5, "sun": -1}}}


def mast_with_cooled_guys():
    values = deck("cable-net/guyed-mast")
    del values["cables"]["b"]["force_density"]
    values["initial_loads"].append({"type": "temperature", "value": -150, "members": ["a", "b", "mast"]})
    values["loads"]["sun"] = [{"type": "temperature", "value": 40, "members": ["a", "c"]}]
    return values


DECKS = {
    **{name: deck(f"validation/cable-net/{name}") for name in ("cable-truss", "four-point-sail", "hanging-net")},
    **{name: deck(f"cable-net/{name}") for name in ("guyed-mast", "jawerth-truss")},
    "unstressed-net": unstressed_net(),
    "heated-canopy": heated_canopy(),
    "cooled-guys": mast_with_cooled_guys(),
}


@pytest.mark.parametrize("name", DECKS)
def test_opensees_agrees(name, tmp_path):
    """Both solve the same model. Only the beams' frames differ, at third order in their local rotations."""
    ours, theirs = solve(DECKS[name]).to_dict()["cases"], run_in_opensees(DECKS[name], tmp_path)["cases"]

    assert set(theirs) == set(ours)
    for case, found in ours.items():
        for group in GROUPS:
            places = [(probe, key) for probe, values in found["probes"].items() for key in values if key in group]
            expected = [found["probes"][probe][key] for probe, key in places]
            tolerance = 1e-4 * max(map(abs, expected), default=0) + 1e-8
            got = [theirs[case]["probes"][probe][key] for probe, key in places]
            assert got == pytest.approx(expected, abs=tolerance), (case, places)
        assert theirs[case]["summary"]["uz_min"] == pytest.approx(found["summary"]["uz_min"], rel=1e-3, abs=1e-8)


def test_a_mesh_is_refused():
    run = command("export", "-", "--to", "opensees", "--mesh", 8, stdin=yaml.safe_dump(DECKS["guyed-mast"]))

    assert run.exit_code == 2
    assert "--mesh does not apply" in run.stderr
