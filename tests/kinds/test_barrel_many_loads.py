"""Barrels with many load strips, and with many cases that change suddenly along the span."""

import numpy as np
import pytest

from tests.kinds.barrel_decks import cases, roof

PROBES = {"shell": {"x": 7.3, "angle": 11}, "under": {"x": 7.3, "beam": 1}}


def hoist(x):
    return [{"type": "point", "value": 20, "beam": 1, "x": x}]


@pytest.mark.parametrize("theory", ["exact", "shallow", "semi-membrane"])
def test_strips_in_one_case_are_the_sum_of_each_alone(theory):
    draw = np.random.default_rng(3)
    strips = [
        {"type": shape, "value": draw.uniform(-1, 2), "angle": sorted(draw.uniform(-40, 40, 2).tolist()), "bays": [bay]}
        for shape in ("plan", "surface", "pressure")
        for bay in (1, 2)
    ]
    loads = {"all": strips} | {f"strip {number}": [strip] for number, strip in enumerate(strips)}
    found = cases(roof(theory=theory, bays=2, loads=loads, probes=PROBES))
    whole, *parts = (case["probes"]["shell"] for case in found.values())
    assert whole == pytest.approx({key: sum(part[key] for part in parts) for key in whole}, rel=1e-8)


@pytest.mark.parametrize("theory", ["exact", "beam"])
def test_two_hundred_equal_strips_are_one_load(theory):
    limits = np.linspace(-25, 25, 201).round(9).tolist()
    strips = [{"type": "plan", "value": 1, "angle": limits[n : n + 2]} for n in range(200)]
    loads = {"cut": strips, "whole": [strips[0] | {"angle": [-25, 25]}]}
    found = cases(roof(theory=theory, loads=loads, probes=PROBES))
    assert found["cut"]["probes"]["shell"] == pytest.approx(found["whole"]["probes"]["shell"], rel=1e-6)


def test_case_is_not_changed_or_slowed_by_its_neighbours():
    """The same figures to the last digit mean the same terms."""
    alone = cases(roof(loads={"here": hoist(7)}, probes=PROBES))
    among = cases(roof(loads={"here": hoist(7), "near": hoist(7.3), "hard": hoist(7.25)}, probes=PROBES))
    assert among["here"] == alone["here"]


def test_combination_is_the_exact_sum_of_cases_that_have_their_own_terms():
    loads = {"dead": [{"type": "self_weight"}], "here": hoist(7.3), "part": [{"type": "plan", "value": 1, "x": [3, 8]}]}
    factors = {"dead": 1.35, "here": 1.5, "part": -0.7}
    found = cases(roof(loads=loads, combinations={"all": factors}, probes=PROBES))
    for probe, values in found["all"]["probes"].items():
        summed = {
            key: sum(factor * found[case]["probes"][probe][key] for case, factor in factors.items()) for key in values
        }
        assert values == pytest.approx(summed, rel=1e-10)
    assert max(case["summary"]["convergence_error"] for case in found.values()) <= 1e-3
