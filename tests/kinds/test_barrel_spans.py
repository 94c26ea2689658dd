"""Continuous barrels, columns, imposed strains and line loads."""

import math

import numpy as np
import pytest

import shellcli
from shellcli import DeckError
from tests.kinds.barrel_decks import cases, random_roof, roof
from tests.kinds.prism_decks import MATERIAL, WEIGHT, chain

NO_STRAIN = {"none": [{"type": "shrinkage", "value": 0}]}  # it puts any deck on cells


def spans(*lengths, **changes):
    values = roof(material=MATERIAL, **changes)
    return values | {"shell": values["shell"] | {"span": list(lengths)}}


def reactions(case):
    return {row[0]: row[1:] for row in case["tables"]["reactions"]["rows"]}


def test_a_list_of_one_span_is_that_span():
    assert cases(spans(24)) == cases(roof())


def test_a_long_slender_roof_has_the_reactions_of_a_continuous_beam():
    """3/8, 10/8 and 3/8 of a span's load, and qL²/8 over the support."""
    beam = chain((0, 0), (0.4, 0.3), (0.8, 0), shell={"span": [30, 30], "thickness": 0.02})
    case = cases(beam | {"loads": {"a": [{"type": "surface", "value": 0.01}]}})["a"]
    assert [Rz for _, Rz, _ in reactions(case).values()] == pytest.approx(0.3 * np.array([3, 10, 3]) / 8, rel=1e-3)


def test_opposite_loads_on_two_equal_spans_make_each_a_simple_span():
    probes = {"shell": {"x": 7, "angle": 25}, "beam": {"x": 12, "beam": 1}}
    loads = {
        "dead": [{"type": "surface", "value": 2.5, "x": [0, 24]}, {"type": "surface", "value": -2.5, "x": [24, 48]}]
    }
    both, one = cases(spans(24, 24, loads=loads, probes=probes))["dead"], cases(roof(probes=probes))["dead"]
    for name in probes:
        assert both["probes"][name] == pytest.approx(one["probes"][name], rel=2e-3, abs=1e-7)
    assert reactions(both)["diaphragm 2"] == pytest.approx([0, 0, 0], abs=1e-5)


@pytest.mark.parametrize("seed", [4, 7, 14, 22])
@pytest.mark.sampled
def test_cells_give_what_the_series_gives_with_ribs_walls_and_anchors(seed):
    values = random_roof(seed, ribs=seed % 10 == 4)
    values["loads"].pop("patch")
    on_cells = cases(values | {"loads": values["loads"] | NO_STRAIN})
    for name, case in cases(values).items():
        summary, found = case["summary"], on_cells[name]["summary"]
        assert set(found) - set(summary) <= {"local_convergence_error"}
        for stem in ("Nx", "Ms", "N", "N_rib", "M_rib"):
            keys = [key for key in (f"{stem}_min", f"{stem}_max") if key in summary]
            size = max((abs(summary[key]) for key in keys), default=0)
            assert [found[key] for key in keys] == pytest.approx([summary[key] for key in keys], abs=0.01 * size + 1e-9)
        size = max(abs(Rz) for _, Rz, _ in reactions(case).values()) + 10
        for support, forces in reactions(case).items():
            assert reactions(on_cells[name])[support][:2] == pytest.approx(forces[:2], abs=0.01 * size)


def test_a_column_takes_what_the_series_flexibility_says():
    """Its force closes the gap: R = δ/(f + 1/k), with δ and f from the roof without it."""
    at = {"x": 9, "beam": 1}
    free = cases(roof(loads={"dead": [WEIGHT], "unit": [{"type": "point", "value": 1, **at}]}, probes={"p": at}))
    sag, flexibility = (-case["probes"]["p"]["uz"] for case in free.values())
    for column, give in ((at, 0), (at | {"stiffness": 2e4}, 1 / 2e4)):
        case = cases(roof(columns=[column], loads={"dead": [WEIGHT]}))["dead"]
        assert reactions(case)["column 1"] == [None, pytest.approx(sag / (flexibility + give), rel=1e-4), None]


def test_the_diaphragms_pinch_a_warm_shell():
    probes = {"end": {"x": 0, "angle": 10}, "near": {"x": 0.001, "angle": 10}, "inner": {"x": 15, "angle": 10}}
    case = cases(spans(15, 12, loads={"a": [{"type": "temperature", "value": 20, "gradient": 6}]}, probes=probes))["a"]
    end, near, inner = case["probes"].values()
    Ns, Ms = -3e7 * 0.08 * 2e-4, 3e7 * 0.08**2 * 6e-5 / 12
    assert (end["Nx"], end["Mx"], end["Ns"], end["Ms"]) == pytest.approx((0, 0, Ns, Ms))
    assert (near["Ns"], near["Ms"]) == pytest.approx((Ns, Ms), rel=0.01)
    assert (inner["Ns"] - 0.2 * inner["Nx"], inner["Ms"] - 0.2 * inner["Mx"]) == pytest.approx((Ns, Ms), rel=1e-6)
    assert np.sum(list(reactions(case).values()), axis=0) == pytest.approx(0, abs=1e-4)


def test_shrinkage_is_cooling_and_a_combination_is_the_sum_of_its_cases():
    loads = {
        "cold": [{"type": "temperature", "value": -10, "on": "beams"}],
        "dry": [{"type": "shrinkage", "value": 1e-4, "on": "beams"}],
        "rest": [WEIGHT, {"type": "prestress"}],
    }
    tendons, probes = [{"force": 500, "eccentricity": 0.4, "beams": [1]}], {"p": {"x": 0, "beam": 1}}
    found = cases(spans(20, loads=loads, tendons=tendons, probes=probes, combinations={"all": {"dry": 2, "rest": 1}}))
    cold, dry, rest, together = (case["probes"]["p"] for case in found.values())
    assert cold == pytest.approx(dry, abs=1e-8)
    assert together == pytest.approx({name: 2 * dry[name] + rest[name] for name in rest}, abs=1e-6)


def test_the_key_on_may_have_been_read_as_true():
    def solved(key):
        return cases(spans(12, loads={"a": [{"type": "shrinkage", "value": 1e-4, key: "beams"}]}))

    assert solved("on") == solved(True) == solved("true")


def test_a_tendon_of_many_points_is_its_parabola():
    x = np.linspace(0, 24, 9)
    points = np.column_stack([x, -0.2 + 0.7 * x * (24 - x) / 144]).tolist()

    def camber(eccentricity):
        tendons, loads = [{"force": 800, "eccentricity": eccentricity}], {"a": [{"type": "prestress"}]}
        return cases(roof(tendons=tendons, loads=loads))["a"]["summary"]["uz_max"]

    # Eight chords lie 2/3 of 1/64 of the sag above the parabola, in the mean.
    assert camber({"points": points}) == pytest.approx(
        camber({"end": -0.2 - 0.7 / 96, "mid": 0.5 - 0.7 / 96}), rel=1e-3
    )


def test_a_line_load_on_a_bare_edge_is_a_narrow_strip_of_load_there():
    probes, narrow = {"crown": {"x": 12, "angle": 0}}, {"angle": [39.99, 40], "value": 1.5 / math.radians(0.09)}
    line = cases(roof(edge_beam=None, loads={"a": [{"type": "edge_line", "value": 1.5, "lines": [2]}]}, probes=probes))
    strip = cases(roof(edge_beam=None, loads={"a": [{"type": "surface", **narrow}]}, probes=probes))
    assert line["a"]["probes"]["crown"] == pytest.approx(strip["a"]["probes"]["crown"], rel=2e-3, abs=1e-6)


def test_singular_crossings_are_blank_and_warned_of():
    probes = {"bare": {"x": 12, "angle": 40, "bay": 2}, "valley": {"x": 12, "angle": 40}}
    result = shellcli.solve(spans(12, 10, bays=2, edge_beam=None, probes=probes))
    case = result.cases["dead"]
    assert [name for name, value in case.probes["bare"].items() if value is not None] == ["ux", "uy", "uz"]
    assert [name for name, value in case.probes["valley"].items() if value is not None] == ["ux", "uy", "uz", "Nx"]
    assert sum("are left blank" in warning for warning in result.warnings) == 2
    assert list(case.tables) == ["mid-span-1", "diaphragm-2", "mid-span-2", "reactions"]
    assert case.summary["Nx_min"] <= case.probes["valley"]["Nx"] < 0


def test_a_probe_on_a_diaphragm_reads_the_side_toward_the_start_and_a_peak_both():
    result = shellcli.solve(spans(10, 20, probes={"on": {"x": 10, "beam": 1}}))
    before, after = (row["Vv"] for row in result.table("beam-1", "dead") if abs(row["x"] - 10) < 1e-9)
    assert result.cases["dead"].probes["on"]["Vv"] == pytest.approx(before) and before < 0 < after
    assert result.cases["dead"].summary["Vv_peak"] == pytest.approx(after, rel=1e-3)


def test_a_wall_under_a_strain_is_warned_of():
    values = spans(12, edge_beam=None, edge_support=["vertical", "horizontal"], loads=HOT)
    assert any("only the sum of their reactions holds" in warning for warning in shellcli.solve(values).warnings)


TENDON = {"force": 500, "eccentricity": {"end": 0, "mid": 0.3}}
HOT = {"a": [{"type": "temperature", "value": 9}]}
RIBS = {"width": 0.15, "depth": 0.2}


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (spans(20, 20, theory="shallow"), "shell.span: theory shallow cannot take several spans"),
        (spans(20, theory="beam", loads=HOT), "theory beam cannot take temperature"),
        (spans(20, 20, harmonics=5), "harmonics: this belongs to the sine series"),
        (spans(*[10] * 21), "allowed: at most 20"),
        (roof(loads=HOT), "temperature needs material.alpha"),
        (spans(20, loads={"a": [{"type": "temperature"}]}), "needs value, gradient, or both"),
        (spans(20, edge_beam=None, loads={"a": [{"type": "shrinkage", "value": 1e-4, "on": "beams"}]}), "no beams"),
        (spans(20, loads={"a": [{"type": "beam_line"}]}), "needs value, horizontal, or both"),
        (spans(20, loads={"a": [{"type": "edge_line", "value": 1}]}), "no bare outer edge"),
        (spans(20, loads={"a": [{"type": "edge_line", "value": 1, "lines": [2]}]}), "line 2 has a beam"),
        (spans(20, 20, columns=[{"beam": 1, "x": 20}]), "a diaphragm already holds"),
        (spans(20, columns=[{"beam": 1, "x": 8}] * 2), "another column"),
        (spans(20, bays=2, columns=[{"beam": 2, "x": 8}]), "a line with no beam"),
        (spans(20, columns=[{"beam": 1, "x": 28}]), "outside the span"),
        (spans(20, edge_beam=RIBS | {"support": ["vertical"]}, columns=[{"beam": 1, "x": 8}]), "would take nothing"),
        (spans(20, 20, ribs=RIBS | {"count": [1, 2, 3]}), "one for each span: 2"),
        (spans(20, 20, ribs=RIBS | {"count": [0, 0]}), "at least 1"),
        (spans(20, 20, tendons=[TENDON | {"eccentricity": {"end": 0, "mid": [1, 2, 3]}}]), "one for each span: 2"),
        (spans(20, tendons=[TENDON | {"eccentricity": {"end": 0, "mid": 0, "support": 0}}]), "no inner diaphragm"),
        (spans(20, tendons=[TENDON | {"eccentricity": {"points": [[0, 0], [18, 0]]}}]), "must rise from 0"),
        (spans(20, 9, tendons=[TENDON | {"eccentricity": {"end": 0.5, "mid": 0.69, "support": -0.6}}]), "its beam"),
        (spans(20, 20, tendons=[{"jacking": 500, "area": 5e-4, "eccentricity": 0}]), "losses over several spans"),
    ],
)
def test_errors(values, message):
    with pytest.raises(DeckError) as error:
        shellcli.solve(values)
    assert message in str(error.value)
