"""What a dome's deck refuses, and what it warns of. The same for the keys that the tube shares with it."""

import math

import pytest

import shellcli
from shellcli import DeckError, NoSolution
from tests.kinds.dome_decks import CAP, MATERIAL, RING, WALL, WEIGHT, dome
from tests.support import changed, deck

T = {"thickness": 0.2}
FLOOR = {"type": "plate", "radius": [0, 10], **T}
ROOF = {"type": "sphere", "rise": 3, "thickness": 0.1}
TOWER = {"type": "hyperboloid", "radius": [12, 8], "throat": 7, "height": 20, **T}
WIND = {"type": "wind", "value": 1, "coefficients": [0, 0.5, 0.3], "by_slope": True}
SOLID = {"type": "stored_solid", "unit_weight": 9, "pressure_ratio": 0.5, "wall_friction": 0.4}
BAND = {"segment": 1, "force_per_height": 100}
DESIGN = {"material": {"concrete": "C30/37"}, "rings": [RING]}


def built(segments=CAP, load=WEIGHT, supports="hinged", **keys):
    return dome(segments, [load], supports, **keys)


def cone(radius, height):
    return {"type": "cone", "radius": radius, "height": height, **T}


def tube(load=WEIGHT, **keys):
    shell = {"length": 8, "radius": 10, "thickness": 0.2}
    return {
        "kind": "tube",
        "material": MATERIAL,
        "shell": shell,
        "ends": ["sliding", "free"],
        "loads": {"a": [load]},
    } | keys


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (built([WALL, CAP]), "segments.1.span: this starts at the radius 20, but segment 1 ends at 10"),
        (built([WALL, FLOOR | {"radius": [10.0001, 0]}]), "starts at the radius 10.0001"),
        (built(ROOF), "segments.0.span: missing"),
        (built(CAP | {"height": 3}), "cannot go with span"),
        (built({"type": "cone", "radius": [3, 1], **T}), "height: missing"),
        (built(CAP | {"rise": 0}), "a flat segment is of type plate"),
        (built(CAP | {"opening": 40}), "less than the span"),
        (built(FLOOR | {"radius": [5, 5]}), "two different radii"),
        (built(TOWER | {"throat": 9}), "at most 8"),
        (built(TOWER | {"radius": [7, 7]}), "of type cylinder"),
        (built([CAP, cone([0, 3], 2)]), "a pole can only be at an end"),
        (built(WALL | {"height": -8}), "runs the wrong way"),
        (built([WALL, cone([10, 12], -2), cone([12, 5], -1)]), "segments.2: this runs into segment 1"),
        (built([FLOOR, FLOOR | {"radius": [10, 4]}], supports=[]), "runs into segment 1"),
        (built([WALL, cone([10, 4], -4), cone([4, 10], -4)]), "runs into segment 1"),
        (built(WALL | {"thickness": 12}), "radius/thickness must be above 1"),
        (built(rings=[RING | {"joint": 2}]), "joint 2 is a pole"),
        (built(supports=[{"joint": 2, "type": "hinged"}]), "joint 2 is a pole"),
        (built(load={"type": "ring_line", "joint": 2, "value": 1}), "joint 2 is a pole"),
        (built(rings=[RING | {"joint": 3}]), "there is no joint 3"),
        (built(rings=[RING, RING]), "already has ring 1"),
        (built(supports=[{"joint": 1, "type": "hinged"}] * 2), "already has support 1"),
        (built(rings=[RING | {"offset": {"horizontal": -15}}]), "half way to the axis"),
        (built(supports=[{"joint": 1, "type": "sliding", "vertical": 9}]), "holds this, and takes no spring"),
        (built(supports="springs"), "this holds nothing"),
        (built(tendons=[{"ring": 1, "force": 5}]), "there is no ring 1"),
        (built(rings=[RING], tendons=[{"ring": 1, "force": 5, "eccentricity": 0.3}]), "outside the ring"),
        (built(tendons=[BAND | {"force": 5}]), "force: cannot go with segment"),
        (built(tendons=[BAND | {"z": [1, 7]}]), "outside the segment"),
        (built([FLOOR, WALL], supports=[], tendons=[BAND]), "no height to wind a band on"),
        (built(load={"type": "prestress"}), "needs tendons"),
        (built(load=WEIGHT | {"segments": [2]}), "there is no segment 2"),
        (built(WALL, {"type": "plan", "value": 1}), "falls on nothing"),
        (built(load={"type": "plan", "value": 1, "sector": [0, 400]}), "more than once round"),
        (built(load={"type": "plan", "value": 1, "sector": [90, -90]}), "first limit must be below"),
        (built(FLOOR, {"type": "pressure", "value": [1, 2]}, []), "the loaded segments are level"),
        (built(load={"type": "pressure", "value": 1, "z": [2, 9]}), "outside the loaded segments"),
        (built(FLOOR | {"bed": 1e4}, WIND, []), "every segment has a bed"),
        (built(load={"type": "ring_line", "joint": 1}), "give any of value, radial and moment"),
        (built(load={"type": "temperature"}), "give value, gradient or both"),
        (built(load={"type": "temperature", "value": 3}, material={"E": 3e7, "nu": 0.2}), "needs material.alpha"),
        (built(load={"type": "temperature", "gradient": 3, "rings": [1]}, rings=[RING]), "spares the rings"),
        (built(load=SOLID), "needs a wall of cylinders"),
        (built([WALL, cone([10, 9], 1), WALL | {"radius": 9}], SOLID), "in one run"),
        (built(WALL, SOLID | {"level": 9}), "outside the cylinders"),
        (built(probes={"p": {"angle": 3}}), "this has no place"),
        (built(probes={"p": {"z": 1, "r": 3}}), "r: cannot go with z"),
        (built(probes={"p": {"support": 1, "segment": 1}}), "segment: cannot go with support"),
        (built([WALL, ROOF], probes={"p": {"z": 1}}), "segment: missing"),
        (built(probes={"p": {"z": 7}}), "outside segment 1; allowed: 0 to 6"),
        (built(TOWER, probes={"p": {"r": 7.5}}), "more than one point"),
        (built(TOWER, probes={"p": {"r": 6}}), "allowed: 7 to 12"),
        (built(WALL, probes={"p": {"r": 10}}), "more than one point"),
        (built(probes={"p": {"ring": 1}}), "there is no ring 1"),
        (built(probes={"p": {"segment": 3, "z": 1}}), "there is no segment 3"),
        (built(theory="membrane", buckling=True), "cannot honour this key"),
        (built([WALL, FLOOR | {"radius": [10, 0]}], theory="membrane"), "cannot honour a plate"),
        (built(WALL | {"bed": 1e3}, theory="geckeler"), "a bed on a curved segment"),
        (
            built([FLOOR | {"bed": 1e4}, WALL], supports=[{"joint": 3, "type": "sliding"}], theory="geckeler"),
            "both sides",
        ),
        (built(load={"type": "plan", "value": 1, "sector": [0, 90]}, theory="membrane"), "a load on a sector"),
        (built(load=WIND, theory="geckeler"), "varies round the ring"),
        (built(load=WIND, theory="membrane"), "above n = 1 on a segment with a closed pole"),
        (built(WALL, WIND, rings=[RING], theory="membrane"), "with a ring"),
        (built(load={"type": "temperature", "gradient": 3}, theory="membrane"), "a gradient"),
        (built(supports=[{"joint": 1, "type": "sliding", "radial": 5}], theory="membrane"), "cannot honour springs"),
        (built(design={"ultimate": ["a"], "rings": [{"axis_distance": 0.2}]}, **DESIGN), "in the corners"),
        (built(design={"ultimate": ["a"], "rings": [{"axis_distance": 0.05}] * 2}, **DESIGN), "serves no ring"),
        (tube({"type": "pressure", "value": 1, "x": [0, 2]}), "is limited by z"),
        (tube({"type": "pressure", "value": 1, "z": [0, 9]}), "outside the wall"),
        (tube({"type": "pressure", "value": 1, "z": [0, 2]}, theory="iteration"), "not smooth"),
        (tube({"type": "shrinkage", "value": 1e-4}, theory="membrane"), "cannot honour a free strain"),
        (tube(shell={"length": 8, "radius": [10, 9], **T}, theory="iteration"), "a cone's sliding end"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused(values, message):
    with pytest.raises(DeckError) as refusal:
        shellcli.solve(values)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (built(supports=[]), "moves up or down"),
        (built(supports="diaphragm"), "moves up or down"),
        (built([FLOOR | {"bed": 1e4}, WALL], WIND, []), "moves sideways or tilts"),
        (built(WALL, WIND | {"coefficients": [0, 0, 1]}, "diaphragm", theory="membrane"), "without stretching"),
    ],
)
def test_mechanisms(values, message):
    with pytest.raises(NoSolution, match=message):
        shellcli.solve(values)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (built(CAP | {"thickness": 0.02}, {"type": "plan", "value": 3}), "segment 1, a sphere, buckles at roughly 3."),
        (built(WALL | {"thickness": 0.02}, {"type": "pressure", "value": 3}), "a cylinder, buckles at"),
        (built(FLOOR | {"radius": [10, 0]}), "too far for linear theory"),
        (built(CAP | {"rise": 0.5}), "may snap through"),
        (built([FLOOR | {"bed": 1e4}, WALL], {"type": "ring_line", "joint": 2, "value": 50}, []), "the bed pulls"),
        (built(load=WIND | {"by_slope": False}), "right up to a pole"),
        (built(WALL | {"radius": 5}, WIND, rings=[RING | {"depth": 0.8}]), "A real one shears"),
        (
            built(load=WIND, rings=[RING], supports=[{"joint": 1, "type": "sliding", "offset": {"vertical": 0.3}}]),
            "not in line",
        ),
        (built(WALL | {"thickness": 0.8}), "radius/thickness is 12.5"),
        (built([WALL, ROOF], {"type": "liquid", "unit_weight": 10}), "fills the roof too"),
        (built(WALL, {"type": "liquid", "unit_weight": 10, "level": 9}), "above the open top"),
        (built(tendons=[BAND]), "the tendons do nothing"),
        (built(rings=[RING], supports="sliding", theory="membrane"), "Mx_max 0"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_warned_of(values, message):
    assert message in " | ".join(shellcli.solve(values).warnings)


@pytest.mark.parametrize("name", ["prestressed-dome", "covered-tank", "cooling-tower"])
def test_the_examples_bring_no_warning(name):
    assert shellcli.solve(deck(f"dome/{name}") | {"buckling": None, "vibration": None, "design": None}).warnings == []


TOP_LOAD = {"type": "ring_line", "joint": 2, "value": 400}
HOOPS = [{"joint": joint, "width": 0.01, "depth": 0.02} for joint in (2, 3, 4)]
BOTH_ENDS = [{"joint": 1, "type": "hinged"}, {"joint": 5, "type": "diaphragm"}]
SHAFT = {"type": "cylinder", "radius": 1, "height": 80, "thickness": 0.05}


@pytest.mark.parametrize(
    "values",
    [
        built(SHAFT, TOP_LOAD | {"value": 100}, "clamped"),
        built(
            SHAFT | {"height": 10},
            TOP_LOAD,
            [{"joint": 1, "type": "springs", "tangential": 1e6, "vertical": 2e4}],
            rings=[RING | {"offset": None}],
        ),
        built([WALL | {"height": 5, "thickness": 0.02}] * 4, {"type": "pressure", "value": 1}, BOTH_ENDS, rings=HOOPS),
        built(CAP | {"opening": 10, "thickness": 0.05}, {"type": "plan", "value": 3}),
    ],
    ids=["column", "rocking", "light hoops", "free edge"],
)
@pytest.mark.sampled
def test_the_screening_sees_what_a_shell_s_own_formula_would_miss(values):
    (warning,) = (one for one in shellcli.solve(values).warnings if "may buckle" in one)
    factor = shellcli.solve(values | {"buckling": {"modes": 1}}).value("buckling_factor").value
    assert 0.7 < float(warning.partition("roughly ")[2].split()[0]) / factor < 1.5  # it is only a screening


def test_a_solid_does_not_pull_on_an_inverted_cone():
    values = built(
        [cone([0, 10], -15), WALL], SOLID | {"level": -12, "wall_friction": 0}, [{"joint": 2, "type": "hinged"}]
    )
    result = shellcli.solve(values)
    assert result.cases["a"].tables["reactions"].rows[0][5] == pytest.approx(9 * math.pi * (100 * 3 - (100 + 80 + 64)))
    assert "would be a suction" in result.warnings[0]


@pytest.mark.parametrize("theory", ["membrane", "geckeler"])
def test_rounding_is_no_difference_from_exact(theory):
    assert (
        shellcli.solve(
            built(CAP, {"type": "shrinkage", "value": 3e-4}, "sliding", rings=[RING], theory=theory)
        ).warnings
        == []
    )


def test_a_thin_floor_that_its_bed_carries_does_not_span():
    values = built([FLOOR | {"thickness": 0.008, "bed": 1e4}, WALL | {"thickness": 0.05}], supports=[])
    assert not any("linear theory" in one for one in shellcli.solve(values).warnings)


def test_the_screening_of_a_clamped_dome_is_near_its_factor():
    thin = changed("validation/dome/dome-stability", {"material.E": 1.5e6}) | {"vibration": None}
    (warning,) = (one for one in shellcli.solve(thin | {"buckling": None}).warnings if "may buckle" in one)
    estimate, result = float(warning.partition("roughly ")[2].split()[0]), shellcli.solve(thin)
    assert estimate == pytest.approx(result.value("buckling_factor").value, rel=0.1)
    assert not any("may buckle" in one for one in result.warnings)


@pytest.mark.parametrize(("probe", "along"), [({"z": 20}, 1), ({"r": 12}, 0), ({"r": 7}, None)])
def test_a_probe_at_an_end_or_at_the_throat(probe, along):
    throat = {"z": 20 * 95**0.5 / (95**0.5 + 15**0.5)}
    found = shellcli.solve(built(TOWER, probes={"a": probe, "b": throat if along is None else {"along": along}}))
    assert found.cases["a"].probes["a"] == pytest.approx(found.cases["a"].probes["b"], rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("theory", ["exact", "membrane", "iteration", "semi-membrane"])
def test_a_sliding_tank_has_its_membrane_hoop_force(theory):
    case = shellcli.solve(tube({"type": "liquid", "unit_weight": 10}, theory=theory, probes={"foot": {"z": 0}})).cases[
        "a"
    ]
    assert [case.probes["foot"][key] for key in ("Ns", "Mx", "uz")] == pytest.approx([800, 0, 0], abs=1e-6)


@pytest.mark.parametrize("axis", ["z", "x"])
def test_a_band_of_pressure_on_a_long_tube(axis):
    """At its middle w = (pR²/Et)·(1 − exp(−βb)·cos βb), where b is its half width (Hetényi, 1946)."""
    keys = {"axis": "vertical" if axis == "z" else "horizontal", "probes": {"p": {axis: 20}}}
    values = tube({"type": "pressure", "value": 3, axis: [19, 21]}, shell={"length": 40, "radius": 10, **T}, **keys)
    decays = (3 * 0.96) ** 0.25 / math.sqrt(2)
    exact, membrane = (
        shellcli.solve(values | {"theory": one}).cases["a"].probes["p"]["Ns"] for one in ("exact", "membrane")
    )
    assert (exact, membrane) == pytest.approx((-30 * (1 - math.exp(-decays) * math.cos(decays)), -30), rel=1e-6)
