"""A barrel roof beside OpenSeesPy, and at ten times its usual size."""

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


def job(values):
    return lambda factor: shellcli.solve(nudged(values, factor))


def lines():
    plain = dead_load()
    rounds = [(*peer(1), *timed(job(plain), 41)) for _ in range(9)]  # in turns, since a shared machine's speed drifts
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

    for name, usual, change in (
        ("bays", 5, lambda count: {"bays": count, "valley_beam": {"width": 0.4, "depth": 1.0}}),
        ("ribs", 4, lambda count: {"ribs": {"count": count, "width": 0.15, "depth": 0.25}}),
        ("load cases", 10, lambda count: {"loads": snow(count)}),
    ):
        large, small = (job(plain | change(count)) for count in (10 * usual, usual))
        what, against = f"barrel, {10 * usual} {name}", f"{usual} {name}"
        found.append(Line(what, timed(large, 5)[0], timed(small, 5)[0], against))
        found.append(Line(what, peak_memory(large), peak_memory(small), against, unit="MB"))
    return found
