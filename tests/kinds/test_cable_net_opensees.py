"""Exported cable nets, solved by OpenSeesPy."""

import math

import pytest
import yaml

from shellcli import dispatch, solve
from shellcli.deck.source import Source
from shellcli.kinds.cable_net.output import opensees
from tests.kinds.net_decks import snug_mast, wheel
from tests.kinds.test_cable_net import EULER, beam, point, two_links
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
    "rolled-beam": beam(3, point("n3", force=[0, 1, -2]), up=[0, 1, 2]),
}


@pytest.mark.parametrize("name", DECKS)
@pytest.mark.sampled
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


@pytest.mark.parametrize(
    "values",
    [snug_mast(), snug_mast(guys=3, spare=0.01, force=(3, 9, -100)), wheel(), wheel(6, force=(0, 0, -200))],
    ids=["snug mast", "loose mast", "wheel", "symmetric wheel"],
)
@pytest.mark.sampled
def test_the_script_keeps_to_the_stable_state(values, tmp_path):
    (ours,), (theirs,) = solve(values).cases.values(), run_in_opensees(values, tmp_path)["cases"].values()
    assert theirs["probes"]["strut"]["N"] == pytest.approx(ours.probes["strut"]["N"], rel=1e-4)
    assert theirs["probes"]["top"]["z"] == pytest.approx(ours.probes["top"]["z"], abs=1e-4)


def model_of(values):
    return opensees.export(dispatch.load(Source.of(values))[0], None).model


def test_the_script_fails_past_a_snap_and_leaves_out_a_case_that_only_serves_in_combinations(ops, capsys):
    from shellcli.kinds._net.output import opensees_script

    values = two_links("bars", rise=0.3, loads=point("B", value=2))
    with pytest.raises(SystemExit, match="3"):
        opensees_script.main(model_of(values))
    assert "case case: loss of stability at load factor 0.41" in capsys.readouterr().err
    assert list(opensees_script.main(model_of(values | {"combinations": {"part": {"case": 0.2}}}))["cases"]) == ["part"]


def test_the_script_finds_by_itself_that_a_straight_column_is_unstable(ops):
    from shellcli.kinds._net.output import opensees_script

    def script(share):
        values = beam(4, point("n4", value=share * EULER / 4), along=(0, 0, 1))
        return opensees_script.main(model_of(values) | {"refusals": []})["cases"]["case"]["probes"]["tip"]

    assert script(0.9)["ux"] == pytest.approx(0, abs=1e-9)
    assert math.hypot(script(1.3)["ux"], script(1.3)["uy"]) > 5  # it goes on to the elastica, which is stable
