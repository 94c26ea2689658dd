"""A continuous barrel and a folded plate beside OpenSeesPy, and how their time and memory grow with their bays."""

from functools import reduce

import yaml

import shellcli
from shellcli import dispatch
from shellcli.deck.source import Source
from shellcli.paths import with_value
from tests.benchmarks import prism_peer
from tests.benchmarks.timing import Line, peak_memory, race, timed
from tests.support import DECKS, deck

BARREL, FOLDED = "validation/barrel/three-spans", "validation/folded-plate/v-roof"
ACCURACY, MOST_MEMORY, BAYS, ROUNDS = 0.01, 500, (3, 6, 12, 24, 48), 5
# About the coarsest meshes, along x and across a bay, that meet the accuracy. The barrel's is set by the beam's sag
# under snow; the folded plate's by snow too: by Ns on a slope along x, and by Ms at the ridge across.
BARREL_MESH, FOLDED_MESH, HALF_MESH = (164, 58), (27, 96), (14, 96)
SYSTEM = "SparseSYM"  # on these meshes it beats Mumps and UmfPack


def nudged(values, factor):
    return with_value(values, "material.E", float(values["material"]["E"]) * factor)


def task(values):
    return lambda factor: shellcli.solve(nudged(values, factor))


def peer_task(values, mesh, solve):
    """The export is not timed, and the peer solves no combination: those are sums of its cases."""
    loaded, _ = dispatch.load(Source.of(values | {"combinations": {}}))
    model = dispatch.module(loaded.kind, "output.opensees").export(loaded, mesh).model
    elements = model["mesh"]["along"] * sum(model["mesh"]["across"]) * len(model["bays"])
    return lambda factor: solve(model | {"E": model["E"] * factor, "system": SYSTEM}), elements


def worst_error(name, cases):
    """Over the deck's `expect` lines, as a share of what is allowed: the accuracy, or the line's own `atol` if more."""
    values, errors = yaml.safe_load((DECKS / f"{name}.yaml").read_text("utf-8")), []

    def read(case, path):
        if case not in cases:
            return sum(factor * read(one, path) for one, factor in values["combinations"][case].items())
        return reduce(lambda found, key: found[int(key) if key.isdigit() else key], path, cases[case])

    for line in values["expect"]:
        _, case, *path = line["at"].split(".")
        allowed = max(ACCURACY * abs(line["value"]), float(line.get("atol", 0)))
        errors.append(abs(read(case, path) - line["value"]) / allowed)
    assert max(errors) <= 1, f"{name}: {values['expect'][errors.index(max(errors))]['at']}: {max(errors):.3g}"
    return max(errors)


def beside_the_peer(title, name, solve, mesh, times_faster):
    values = deck(name)
    peer, elements = peer_task(values, mesh, solve)
    # In turns, since a shared machine's speed drifts.
    rounds = [(*timed(peer, 1), *timed(task(values), 9)) for _ in range(ROUNDS)]
    theirs, cases, ours, result = sorted(rounds, key=lambda found: found[0] / found[2])[ROUNDS // 2]
    errors = worst_error(name, result.to_dict()["cases"]), worst_error(name, cases)
    return race(
        f"{title}, every expected value to 1 %",
        ours,
        theirs,
        against=f"OpenSees, {solve.__name__} roof, {elements:,} ShellDKGQ, {SYSTEM}, one factorisation",
        times_faster=times_faster,
        note="worst error, of that allowed: ours {:.0%}, the peer's {:.0%}".format(*errors),
    )


def with_more_bays(title, values, key):
    tasks = {count: task(values | {key: count}) for count in BAYS}
    rounds = [{count: timed(one, 1)[0] for count, one in tasks.items()} for _ in range(3)]
    fewest = BAYS[0]
    for count, one in tasks.items():
        what, memory = f"{title}, {count} bays", peak_memory(one)
        if count > fewest:
            times = sorted(rounds, key=lambda found, count=count: found[count] / found[fewest])[1]
            most = count // fewest
            met = times[count] <= most * times[fewest]
            yield Line(what, times[count], times[fewest], f"{fewest} bays", f"at most {most} times", met)
        yield Line(what, memory, MOST_MEMORY, "the limit", f"within {MOST_MEMORY} MB", memory <= MOST_MEMORY, "MB")


def lines():
    barrel, folded = "barrel over three spans", "V roof"
    yield beside_the_peer(barrel, BARREL, prism_peer.whole, BARREL_MESH, 30)
    yield beside_the_peer(folded, FOLDED, prism_peer.whole, FOLDED_MESH, 20)
    yield beside_the_peer(folded, FOLDED, prism_peer.half, HALF_MESH, 20)
    memory = peak_memory(task(deck(BARREL)))
    yield Line(barrel, memory, MOST_MEMORY, "the limit", f"within {MOST_MEMORY} MB", memory <= MOST_MEMORY, "MB")
    yield from with_more_bays(barrel, deck(BARREL) | {"valley_beam": {"width": 0.4, "depth": 1.0}}, "bays")
    yield from with_more_bays(folded, deck(FOLDED), "repeat")
