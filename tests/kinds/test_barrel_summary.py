"""A barrel's summary, beam tables and reactions, against finite strips, OpenSees and statics."""

import math

import numpy as np
import pytest

import shellcli
from shellcli import dispatch
from shellcli.deck.source import Source
from shellcli.kinds.barrel.output import opensees
from tests.kinds.barrel_decks import cases, roof

CONCRETE = {"E": 3e7, "nu": 0.2, "unit_weight": 25}
GUTTERS = {"bays": 2, "edge_beam": {"width": 0.5, "depth": 1.2}, "valley_beam": {"width": 1.0, "depth": 0.6}}
CHORD = 18 * math.sin(math.radians(40))


def warnings(values):
    return shellcli.solve(values).warnings


def reactions(values):
    (case,) = cases(values).values()
    return {row[0]: row[1:] for row in case["tables"]["reactions"]["rows"]}


def snow(**keys):
    return {"snow": [{"type": "plan", "value": 1.5, **keys}]}


@pytest.mark.slow
def test_a_small_patch_is_not_hidden_behind_a_peak_that_settles_sooner():
    patch = {"type": "surface", "value": 1800, "x": [7.97, 8.03], "angle": [-5, -4.6]}
    values = roof(loads={"all": [{"type": "surface", "value": 2.5}, patch]})
    under = cases(values | {"probes": {"under": {"x": 8, "angle": -4.8}}})["all"]["probes"]["under"]
    summary = cases(values)["all"]["summary"]
    assert (summary["Mx_peak"], summary["x_Mx_peak"]) == pytest.approx((under["Mx"], 8), rel=2e-3)


def test_a_beam_s_table_has_a_row_at_each_face_of_a_rib_and_its_shear_runs_straight_between():
    ribs, probes = {"count": 2, "width": 0.2, "depth": 0.25}, {"inside": {"x": 8.05, "beam": 1}}
    case = cases(roof(ribs=ribs, probes=probes))["dead"]
    table = case["tables"]["beam-1"]
    column = [one["name"] for one in table["columns"]].index("Vv")
    shear = {round(row[0], 6): row[column] for row in table["rows"]}
    assert 8 not in shear
    assert abs(shear[8.1] - shear[7.9]) > 0.1 * abs(case["summary"]["Vv_peak"])
    assert (shear[15.9], shear[16.1]) == pytest.approx((-shear[8.1], -shear[7.9]))
    assert case["probes"]["inside"]["Vv"] == pytest.approx(0.25 * shear[7.9] + 0.75 * shear[8.1])


def test_the_sharpened_jump_at_a_rib_is_the_limit_of_the_plain_series():
    """At a wide rib's face, the mean of a plain sum of 3,000 terms over one ripple needs no sharpening."""
    ribs, ripple = {"count": 1, "width": 0.5, "depth": 0.25}, 24 / 3000
    probes = {f"{n}": {"x": 12.25 + ripple * n / 4, "beam": 1} for n in range(4)}
    plain, converged = (cases(roof(ribs=ribs, probes=probes, harmonics=terms))["dead"] for terms in (3000, None))
    for name in ("Vv", "T"):
        means = [np.mean([probe[name] for probe in case["probes"].values()]) for case in (plain, converged)]
        assert means[1] == pytest.approx(means[0], abs=3e-3 * abs(plain["summary"][f"{name}_peak"]))


def test_envelope_holds_the_cases_own_peaks_with_the_corner_stress_last():
    loads = {"dead": [{"type": "self_weight"}], **snow(angle=[5, 30], x=[3, 5])}
    result = shellcli.solve(
        roof(loads=loads, combinations={"a": {"dead": 1.35}, "b": {"dead": 1, "snow": 9}})
    ).to_dict()
    envelope, summaries = result["tables"]["envelope"], [result["cases"][name]["summary"] for name in "ab"]
    names = [column["name"] for column in envelope["columns"]]
    assert names[-2:] == ["stress", "stress_corner"]
    for name in ("Ms", "stress_corner"):
        least, greatest = (row[names.index(name)] for row in envelope["rows"])
        assert least == min(summary[f"{name}_min"] for summary in summaries)
        assert greatest == max(summary[f"{name}_max"] for summary in summaries)


@pytest.mark.parametrize("theory", ["exact", "semi-membrane", "membrane"])
def test_a_load_over_the_beams_covers_the_whole_plan(theory):
    found = reactions(roof(**GUTTERS, theory=theory, loads=snow(over_beams=True, x=[0, 6])))
    total = 1.5 * 6 * (2 * CHORD + 2 * 0.5 + 1.0)
    assert [found[f"diaphragm {end}"][1] for end in (1, 2)] == pytest.approx([total * 7 / 8, total / 8])


@pytest.mark.parametrize(
    ("theory", "layout", "widths"),
    [
        ("exact", GUTTERS, [0.5, 1.0, 0.5]),
        ("membrane", GUTTERS, [0.5, 1.0, 0.5]),
        ("exact", {"edge_beam": {"width": 0.5, "depth": 1.2, "support": ["vertical"]}}, [0.5, 0.5]),
        ("beam", {"edge_beam": {"width": 0.5, "depth": 1.2}}, [0.5, 0.5]),
        ("beam", GUTTERS | {"bays": "inner", "edge_beam": None}, [1.0]),
    ],
)
def test_a_load_over_the_beams_is_that_on_the_shell_with_line_loads(theory, layout, widths):
    lines = [{"type": "beam_line", "value": 1.5 * width, "beams": [n]} for n, width in enumerate(widths, 1)]
    loads = snow(over_beams=True) | {"apart": [*snow()["snow"], *lines]}
    found = cases(roof(**layout, theory=theory, loads=loads))
    assert found["snow"]["summary"]["equilibrium_error"] < 1e-3
    for key in ("uz_min", "Ms_min", "N_max", "Mv_max", "Vv_peak"):
        assert found["snow"]["summary"][key] == pytest.approx(found["apart"]["summary"][key], rel=1e-3, abs=1e-9), key
    rows = [case["tables"]["reactions"]["rows"] for case in found.values()]
    assert [row[2] for row in rows[0]] == pytest.approx([row[2] for row in rows[1]], rel=1e-3)


@pytest.mark.parametrize("theory", ["exact", "membrane", "beam"])
def test_a_load_beside_a_beam_s_centroid_twists_it(theory):
    """The shell meets the beam over its centroid, so the bare half of its top lies 0.25 outside that."""
    beam = {"width": 1.0, "depth": 2.4, "offset": {"horizontal": 0, "vertical": 0}}
    lines = [{"type": "beam_line", "value": 1.5 * 0.5}]
    probes = {"beam": {"x": 0, "beam": 2}, "edge": {"x": 12, "angle": 40}}
    loads = snow(over_beams=True) | {"centred": [*snow()["snow"], *lines]}
    off, on = (
        case["probes"] for case in cases(roof(edge_beam=beam, theory=theory, loads=loads, probes=probes)).values()
    )
    torque = 1.5 * 0.5 * 0.25
    if theory == "beam":  # its beams have no torsional stiffness, so the arch takes it all
        assert off["edge"]["Ms"] - on["edge"]["Ms"] == pytest.approx(-torque)
    else:  # a stout beam takes nearly all to the diaphragms
        assert off["beam"]["T"] - on["beam"]["T"] == pytest.approx(-torque * 12, rel=0.03)


def test_bare_beams_are_warned_of_unless_the_load_stops_short_or_says_so():
    (warning,) = warnings(roof(**GUTTERS, loads=snow()))
    assert "loads.snow.0" in warning
    assert f"{100 * 2 / (2 * CHORD + 2):.2g} % of the roof's width" in warning
    for keys in ({"over_beams": True}, {"over_beams": False}, {"angle": [-30, 30]}):
        assert warnings(roof(**GUTTERS, loads=snow(**keys))) == []
    assert warnings(roof(loads=snow())) == []


def test_over_beams_is_never_ignored():
    assert "reaches no edge" in warnings(roof(loads=snow(over_beams=True, angle=[-30, 30])))[0]
    with pytest.raises(shellcli.DeckError, match="over_beams: goes with a plan load"):
        shellcli.solve(roof(loads=snow(over_beams=True, type="pressure")))


def test_a_diaphragm_s_moment_under_drift_gives_its_columns_loads():
    _, Rz, Rm = reactions(roof(loads=snow(angle=[0, 40])))["diaphragm 1"]
    assert (Rz / 2 + Rm / CHORD, Rz / 2 - Rm / CHORD) == pytest.approx((0.75 * Rz, 0.25 * Rz))


@pytest.mark.parametrize(
    ("support", "offset"), [([], {}), (["vertical"], {"vertical": 0}), (["horizontal", "rotation"], {"horizontal": 0})]
)
@pytest.mark.sampled
def test_diaphragms_reactions_agree_with_opensees(support, offset, ops):
    from shellcli.kinds._prism.output import opensees_script

    loads = [
        {"type": "self_weight"},
        {"type": "plan", "value": 3, "angle": [0, 40], "x": [0, 12], "bays": [1], "over_beams": True},
        {"type": "pressure", "value": -2, "angle": [-40, -10], "bays": [2]},
        {"type": "surface", "value": 2, "angle": [10, 30]},
        {"type": "point", "value": 150, "beam": 2, "x": 6},
    ]
    walls = {"width": 0.5, "depth": 0.6, "support": support, "offset": offset}
    values = roof(**GUTTERS | {"edge_beam": walls}, loads={"all": loads})
    deck, _ = dispatch.load(Source.of(values))
    theirs = opensees_script.main(opensees.export(deck, (48, 32)).model)["cases"]["all"]["tables"]["reactions"]
    ours = reactions(values)
    for name, Ry, Rz, Rm in theirs["rows"][:2]:
        assert ours[name][:2] == pytest.approx([Ry, Rz], abs=0.003 * Rz)
        assert ours[name][2] == pytest.approx(Rm, abs=0.002 * Rz * CHORD)


def test_shell_in_direct_tension_is_not_called_uncracked():
    values = roof(bays=3, material=CONCRETE | {"tensile_strength": 6000}, probes={"valley": {"x": 12, "angle": 40}})
    values["edge_beam"] = {"width": 0.25, "depth": 2.4}
    result = shellcli.solve(values)
    summary, valley = result.cases["dead"].summary, result.cases["dead"].probes["valley"]
    assert summary["principal_tension_max"] < 6000 < summary["shell_tension_max"] < summary["face_tension_max"]
    assert summary["shell_tension_max"] == pytest.approx(valley["Nx"] / 0.08, rel=1e-3)
    assert summary["uncracked"] is False
    assert [warning[:40] for warning in result.warnings] == ["the shell cracks in case dead: its direc"]
    assert warnings(values | {"material": CONCRETE | {"tensile_strength": 1.01 * summary["shell_tension_max"]}}) == []


def test_rib_in_tension_is_warned_of():
    values = roof(material=CONCRETE | {"tensile_strength": 500}, ribs={"count": 1, "width": 0.2, "depth": 0.3})
    result = shellcli.solve(values)
    summary = result.cases["dead"].summary
    at = cases(values | {"probes": {"at": {"rib": 1, "angle": summary["angle_rib_tension_max"]}}})["dead"]["probes"][
        "at"
    ]
    assert summary["rib_tension_max"] == pytest.approx(at["N"] / 0.06 + abs(at["M"]) / 0.003, rel=1e-3)
    assert any(warning.startswith("a rib cracks in case dead") for warning in result.warnings)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"edge_beam": {"width": 5, "depth": 1}}, "edge_beam is wider than a fifth of the span"),
        ({"edge_beam": {"width": 1, "depth": 0.1}}, "bends across its width as much as 0.51 m of the shell"),
        ({"ribs": {"count": 1, "width": 3.1, "depth": 0.1}}, "the ribs are wider than a quarter of their spacing"),
    ],
)
def test_a_member_that_is_no_line_is_warned_of(changes, words):
    (warning,) = warnings(roof(**changes, loads={"light": [{"type": "surface", "value": 0.1}]}))
    assert words in warning
