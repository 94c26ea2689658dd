"""Short beams: the formulas against hand calculations, Otsmaa's paper, and what must hold for any beam."""

import math
import random

import numpy as np
import pytest
from scipy.optimize import brentq

import shellcli
from shellcli.figure import Area, Arrows, Markers
from shellcli.kinds.short_beam.solver import SHEARS
from tests.support import DECKS, command, deck

VALIDATION = DECKS / "validation" / "short-beam" / "otsmaa-1984.yaml"
# Chosen so that kt = 0.8·∛8, tan α = 4/3 and x = d/3.
ROUND = {
    "strength": 20,
    "width": 350,
    "depth": 1000,
    "effective_depth": 900,
    "steel_area": 2625,
    "modular_ratio": 10,
    "shear_span": 750,
    "load_plate": 100,
    "support_plate": 100,
}


def solve(beam, **keys):
    return shellcli.solve({"kind": "short-beam", "units": {"length": "mm", "force": "N"}, "beam": beam, **keys})


def summary(beam, **changes):
    return solve(beam | changes).cases["beam"].summary


def random_beam(seed):
    rng = random.Random(seed)
    h = rng.uniform(200, 1500)
    a, b = h * rng.uniform(0.15, 0.85), h * rng.uniform(0.2, 0.6)
    return {
        "strength": rng.uniform(12, 50),
        "width": b,
        "depth": h,
        "effective_depth": h * rng.uniform(0.6, 0.97),
        "steel_area": b * h * rng.uniform(0.003, 0.03),
        "modular_ratio": rng.uniform(5, 10),
        "shear_span": a,
        "load_plate": h * rng.uniform(0.1, 0.55),
        "support_plate": h * rng.uniform(0.1, 0.3),
    } | [{}, {"gap": h * rng.random()}, {"far_span": a * rng.uniform(1, 2)}][seed % 3]


def test_central_load_by_hand():
    found = summary(ROUND)
    plate = 1.6 * 20 * 350 * 100  # kb is also 0.8·∛8, at its limit
    expected = {
        "top": plate / 2,
        "bottom": plate,
        "inclined": 20 * 350 * 300 * 800 / 1400,
        "zalesov_top": plate / 2,
        "zalesov_bottom": plate * 0.64,
        "failure_load": plate,
    }
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-12)
    assert (found["mode"], found["zalesov_mode"]) == ("top", "zalesov_top")


def test_thin_cover_narrows_the_bottom_node():
    """Equation (9): sin²α = 0.64 and sin 2α = 0.96."""
    assert summary(ROUND, effective_depth=975)["bottom"] == pytest.approx(1.6 * 20 * 350 * (64 + 25 * 0.96))


def test_two_loads_by_hand():
    """The strut runs to the centre of a half plate, 25 short of a. Beyond a gap of 2b, kt is at its limit."""
    found = summary(ROUND, shear_span=775, gap=5000)
    top = 0.8 * math.cbrt(15) * 20 * 350 * 100 / 2
    assert (found["top"], found["zalesov_top"]) == pytest.approx((top, 0.64 * top))
    assert summary(ROUND, shear_span=775, gap=0)["zalesov_top"] == pytest.approx(0.64 * summary(ROUND)["top"])


@pytest.mark.parametrize("seed", range(0, 30, 3))
def test_inclined_section_against_a_section_of_fibres(seed):
    """At that shear, the moment at the plate's edge brings the top fibre of a cracked elastic section to R."""
    beam = random_beam(seed) | {"load_plate": 50}
    b, d, steel = beam["width"], beam["effective_depth"], beam["modular_ratio"] * beam["steel_area"]
    fibres = (np.arange(2000) + 0.5) / 2000

    def forces(x):
        return beam["strength"] * (1 - fibres) * b * x / len(fibres)

    x = brentq(lambda x: forces(x).sum() - steel * beam["strength"] * (d - x) / x, 1e-6 * d, d)
    moment = forces(x) @ (d - fibres * x)
    assert summary(beam)["inclined"] * (beam["shear_span"] - 25) == pytest.approx(moment, rel=1e-6)


def test_no_inclined_section_under_a_long_plate():
    result = solve(ROUND | {"test_load": 1e6}, beams=[{"id": "a", "shear_span": 50}, {"id": "b"}])
    assert not {"inclined", "inclined_ratio"} & result.cases["a"].summary.keys()
    assert result.tables["shears"].rows[0][5] is None
    assert (result.summary["count"], result.summary["inclined_mean"]) == (2, pytest.approx(2.4))


def test_far_span_keeps_its_inclined_section_when_the_near_one_has_none():
    """Otherwise the capacity would leap up as the plate reaches the near support."""
    at, past = (summary(ROUND, load_plate=400, shear_span=a, far_span=4000) for a in (200, 200.001))
    assert at["inclined"] == pytest.approx(past["inclined"], rel=1e-4)


def test_far_span_can_govern():
    found = summary(ROUND, load_plate=600, support_plate=600, shear_span=500, far_span=1000)
    assert (found["mode"], found["critical_span"]) == ("inclined", "far")
    assert found["failure_load"] / 3 == pytest.approx(20 * 350 * 300 * 800 / 1400)  # the far support's reaction


@pytest.mark.parametrize("seed", range(12))
def test_other_units_and_sizes(seed):
    beam = random_beam(seed)
    units = {"strength": "MPa", "steel_area": "mm2", "modular_ratio": ""}
    written = {key: f"{value!r} {units.get(key, 'mm')}" for key, value in beam.items()}
    imperial = solve(written, units={"length": "in", "force": "kip"}).cases["beam"].summary
    larger = summary({key: v * {"MPa": 1, "mm2": 9, "": 1, "mm": 3}[units.get(key, "mm")] for key, v in beam.items()})
    found = summary(beam)
    for name in found.keys() & {*SHEARS, "failure_load"}:
        assert imperial[name] * 4448.2216152605 == pytest.approx(found[name], rel=1e-12)
        assert larger[name] == pytest.approx(9 * found[name], rel=1e-12)


@pytest.mark.parametrize("seed", range(12))
def test_zalesov_never_exceeds_otsmaa(seed):
    found = summary(random_beam(seed))
    assert all(found[f"zalesov_{name}"] <= found[name] * (1 + 1e-12) for name in ("top", "bottom", "capacity"))


@pytest.mark.parametrize("seed", range(0, 15, 3))
def test_equal_spans_are_a_central_load(seed):
    beam = random_beam(seed)
    central, off = summary(beam), summary(beam, far_span=beam["shear_span"])
    assert [off.get(name) for name in SHEARS] == pytest.approx([central.get(name) for name in SHEARS])


@pytest.mark.parametrize("seed", range(2, 20, 3))
def test_off_centre_reactions_are_in_equilibrium_and_overload_neither_span(seed):
    beam = random_beam(seed)
    found, a, far = summary(beam), beam["shear_span"], beam.pop("far_span")
    reactions = {a: found["capacity"], far: found["failure_load"] - found["capacity"]}
    assert reactions[a] * a == pytest.approx(reactions[far] * far)
    for span, reaction in reactions.items():
        alone = summary(beam, shear_span=span)
        assert reaction <= min(alone["bottom"], alone.get("inclined", math.inf)) * (1 + 1e-12)


def test_groups_and_exclusions():
    """`top` is 560 kN, so these test loads give it the ratios 0.8, 1.4, 1 and 2."""
    tests = {"a": ("I", 1.4e6), "b": ("I", 0.8e6), "c": ("II", 1.12e6), "d": ("II", 0.56e6), "e": ("III", None)}
    beams = [{"id": name, "series": series, "test_load": load} for name, (series, load) in tests.items()]
    result = solve(ROUND, beams=beams, exclude=["d"])
    assert [row[:4] for row in result.tables["statistics"].rows] == [
        ["I", 2, pytest.approx(1.1), pytest.approx(math.sqrt(0.1))],
        ["II", 1, pytest.approx(1), pytest.approx(0)],
        ["III", 0, None, None],
    ]
    assert (result.summary["count"], result.cases["d"].summary["top_ratio"]) == (3, pytest.approx(2))
    (row,) = solve(ROUND, beams=beams, groups={"both": ["II", "I"]}).tables["statistics"].rows
    assert row[:3] == ["both", 4, pytest.approx(1.3)]


def test_example_holds_the_tests_that_are_checked_against_the_paper():
    example, checked = shellcli.solve(deck("short-beam/otsmaa-1984")), shellcli.solve(VALIDATION)
    assert len(example.cases) == 42
    assert example.to_dict() | {"title": ""} == checked.to_dict() | {"title": ""}
    assert example.warnings == []


def test_otsmaa_table_1_modes():
    cases = shellcli.solve(VALIDATION).cases
    assert [cases[f"B-{n}"].summary["mode"] for n in range(1, 7)] == ["top"] * 4 + ["inclined"] * 2


def test_example_prints_through_a_pipe():
    run = command("run", "-", stdin=command("examples", "otsmaa-1984").stdout)
    assert run.exit_code == 0
    assert "failure loads, with no safety factor" in " ".join(run.stdout.split())
    assert all(
        words in " ".join(run.stdout.split()) for words in ("two equal loads", "off centre", "IV+VI", "Left out: B-11")
    )
    assert "Case: B-1" not in run.stdout


def test_drawing_puts_loads_and_supports_where_the_deck_does():
    drawing, *_ = shellcli.solve(deck("short-beam/load-positions")).figures()
    for panel, loads in zip(drawing.panels, ([450], [275, 625], [350]), strict=True):
        marks = {type(mark): mark for mark in panel.marks}
        assert marks[Arrows].tips[:, 0].tolist() == loads
        assert marks[Markers].points[:, 0].tolist() == [0, 900]
        assert sum(np.ptp(m.points[:, 0]) for m in panel.marks if isinstance(m, Area) and m.role == "load") == 300


def test_picture_of_the_tests_has_every_beam():
    *_, tests = shellcli.solve(VALIDATION).figures()
    for panel in tests.panels:
        assert [len(mark.points) for mark in panel.marks if isinstance(mark, Markers)] == [33, 6, 2, 1]
