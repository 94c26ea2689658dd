"""Combinations that name other combinations, opened out into factors on the load cases."""

from collections.abc import Container, Mapping
from graphlib import CycleError, TopologicalSorter

Factors = Mapping[str, Mapping[str, float]]  # by combination, then by what it names


def circle(combinations: Factors, cases: Container[str]) -> list[str]:
    """Combinations of which each names the next, and the last is the first; empty if there are none."""
    try:
        _inner_first(combinations, cases)
    except CycleError as error:
        return error.args[1][::-1]
    return []


def opened(combinations: Factors, cases: Container[str]) -> dict[str, dict[str, float]]:
    """Each combination's factors on the load cases. A name that is unknown, or leads in a circle, is passed over."""
    found: dict[str, dict[str, float]] = {}
    for name in combinations if circle(combinations, cases) else _inner_first(combinations, cases):
        total: dict[str, float] = {}
        for part, factor in combinations[name].items():
            for case, share in ({part: 1.0} if part in cases else found.get(part, {})).items():
                total[case] = total.get(case, 0.0) + factor * share
        found[name] = total
    return {name: found[name] for name in combinations}


def _inner_first(combinations: Factors, cases: Container[str]) -> list[str]:
    named = {
        name: [part for part in parts if part in combinations and part not in cases]
        for name, parts in combinations.items()
    }
    return list(TopologicalSorter(named).static_order() if any(named.values()) else named)
