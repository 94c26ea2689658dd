"""A barrel roof beside OpenSeesPy, and at several times its usual size."""

from itertools import pairwise

import numpy as np

import shellcli
from shellcli.paths import with_value
from tests.benchmarks.barrel_peer import edge_sag
from tests.benchmarks.timing import Line, peak_memory, race, timed
from tests.support import changed

ROOF = "validation/barrel/sumbak-roof"
MESH = (28, 48)


def dead_load():
    values = changed(ROOF, {"material.E": 3e6, "tendons": []})
    return values | {"loads": {"dead": values["loads"]["dead"]}}


def nudged(values, factor):
    return with_value(values, "shell.span", values["shell"]["span"] * factor)


def peer(repeats):
    """The peer's time, and its answer."""
    values = dead_load()
    return timed(lambda factor: edge_sag(nudged(values, factor), *MESH), repeats)


def task(values):
    return lambda factor: shellcli.solve(nudged(values, factor))


def lines():
    plain = dead_load()
    rounds = [(*peer(1), *timed(task(plain), 41)) for _ in range(9)]  # in turns, since a shared machine's speed drifts
    theirs, sag, ours, result = sorted(rounds, key=lambda found: found[0] / found[2])[4]
    finer = [edge_sag(plain, scale * MESH[0], scale * MESH[1]) for scale in (2, 3)]
    limit = finer[1] + (finer[1] - finer[0]) * 4 / 5
    errors = [abs(value / limit - 1) for value in (result.cases["dead"].probes["edge"]["uz"], sag)]
    assert errors[0] < 1e-3
    note = "sag off the peer's extrapolated limit by {:.3%}; the peer's by {:.3%}".format(*errors)
    found = [
        race(
            "Sumbak's roof, dead load", ours, theirs, against="quarter, 28 × 48 ShellDKGQ", times_faster=100, note=note
        )
    ]

    def snow(count):
        return {f"snow {n}": [{"type": "plan", "value": 0.1, "angle": [-40, 40 - n / 2]}] for n in range(count)}

    def hoists(count):
        return {f"at {x}": [{"type": "point", "value": 2, "beam": 1, "x": x}] for x in np.linspace(2, 22.8, count)}

    def stretches(count):
        return {f"at {x}": [{"type": "plan", "value": 0.1, "x": [x, x + 2]}] for x in np.linspace(1, 21.8, count)}

    def drift(count):
        limits = pairwise(np.linspace(0, 40, count + 1))
        return {"drift": [{"type": "plan", "value": high / 200, "angle": [low, high]} for low, high in limits]}

    for name, usual, many, change in (
        ("bays", 5, 50, lambda count: {"bays": count, "valley_beam": {"width": 0.4, "depth": 1.0}}),
        ("ribs", 4, 40, lambda count: {"ribs": {"count": count, "width": 0.15, "depth": 0.25}}),
        ("load cases", 10, 100, lambda count: {"loads": snow(count)}),
        ("hoist positions", 25, 100, lambda count: {"loads": hoists(count)}),
        ("part-span cases", 25, 100, lambda count: {"loads": stretches(count)}),
        ("strips in one case", 100, 400, lambda count: {"loads": drift(count)}),
    ):
        large, small = (task(plain | change(count)) for count in (many, usual))
        what, against = f"barrel, {many} {name}", f"{usual} {name}"
        found.append(Line(what, timed(large, 5)[0], timed(small, 5)[0], against))
        found.append(Line(what, peak_memory(large), peak_memory(small), against, unit="MB"))
    return found
