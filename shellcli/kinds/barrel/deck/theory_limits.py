"""What each shortcut theory can take, and the range in which it holds."""

from collections import Counter
from collections.abc import Iterator

from shellcli.deck.base import Problems
from shellcli.errors import Key, Problem
from shellcli.kinds.barrel.deck.keys import REACHES, AreaLoad, BeamLine, DeckKeys, Point

Parts = Iterator[tuple[Key, str]]
SPAN_RANGES = {  # the customary span/radius of each; no guarantee, so every run is also measured against `exact`
    "shallow": (0.0, 5.0),
    "semi-membrane": (2.5, None),
    "novozhilov": (2.0, 5.0),
    "beam": (3.0, None),
}
AS_PRINTED = (
    "with `tendon_series: paper` this deck repeats Sumbak's (1959) paper on purpose, with the slip in his series for "
    "a parabolic tendon, and is not for design"
)


def refusals(deck: DeckKeys) -> Problems:
    """A Problem for each part of the deck that its theory cannot honour."""
    if deck.ribs and deck.theory != "exact":
        yield Problem(("ribs",), f"theory {deck.theory} cannot take ribs; theory exact can")
    if parts := {"novozhilov": _not_novozhilov, "membrane": _not_membrane, "beam": _not_beam}.get(deck.theory):
        for key, what in (*_supports(deck), *parts(deck)):
            yield Problem(key, f"theory {deck.theory} cannot take {what}; theory exact can")


def cautions(deck: DeckKeys) -> Iterator[str]:
    radius, _ = deck.shell.arc() or (1, 0)
    low, high = SPAN_RANGES.get(deck.theory, (0.0, None))
    if not low <= (ratio := deck.shell.span / radius) <= (high or ratio):
        allowed = f"{low:g} to {high:g}" if high else f"{low:g} or more"
        yield f"span/radius is {ratio:.3g}, outside the range of theory {deck.theory} ({allowed}); use theory exact"
    if deck.theory == "membrane":
        yield (
            "membrane theory holds only away from the edges of a short shell. It leaves forces unbalanced at the "
            "edges (table `unbalanced`), and any beam takes them by statics alone; use theory exact for design"
        )
    if deck.tendon_series == "paper":
        yield AS_PRINTED


def _supports(deck: DeckKeys) -> Parts:
    if deck.edge_support:
        yield ("edge_support",), "supported edges"
    for key in ("edge_beam", "valley_beam"):
        if (beam := getattr(deck, key)) and beam.support:
            yield (key, "support"), "supported beams"


def _point_loads(deck: DeckKeys) -> Parts:
    return ((key, "point loads") for key, load in deck.each_load() if isinstance(load, Point))


def _limits(deck: DeckKeys, *names: str) -> Parts:
    _, edge = deck.shell.arc() or (0, 0)
    whole = {"angle": (-edge, edge), "x": (0, deck.shell.span)}
    for key, load in deck.each_load():
        for name in names:
            if isinstance(load, AreaLoad) and getattr(load, name) not in (None, whole[name]):
                yield (*key, name), f"a load on part of the {'arc' if name == 'angle' else 'span'}"


def _unsymmetric(deck: DeckKeys) -> Parts:
    """What differs between the two sides of a single bay."""
    sides = [
        Counter((tendon.force, tendon.profile()) for tendon in deck.tendons if line in deck.beams_among(tendon.beams))
        for line in (1, 2)
    ]
    if deck.bays == 1 and sides[0] != sides[1]:
        yield ("tendons",), "tendons that differ between the two beams"
    _, edge = deck.shell.arc() or (0, 0)
    for case, loads in deck.loads.items():
        excess: dict[tuple[object, ...], float] = {}
        for load in loads:
            if isinstance(load, AreaLoad) and load.angle:
                for angle, sign in zip(load.angle, (1, -1), strict=True):  # a step at +a must meet its mirror at −a
                    step = (load.type, load.x, abs(angle), bool(load.over_beams) and abs(angle) > REACHES * edge)
                    excess[step] = excess.get(step, 0.0) + sign * load.value
            elif isinstance(load, BeamLine) and deck.bays == 1:
                excess[()] = excess.get((), 0.0) + load.value * sum(3 - 2 * n for n in deck.beams_among(load.beams))
        largest = max((abs(getattr(load, "value", 0.0)) for load in loads), default=0.0)
        if any(abs(value) > 1e-12 * largest for value in excess.values()):
            yield ("loads", case), "a load that is not symmetric about the crown"


def _not_novozhilov(deck: DeckKeys) -> Parts:
    if deck.bays != 1:
        yield ("bays",), "more than one bay"
    for key, load in deck.each_load():
        if isinstance(load, AreaLoad) and load.type != "surface":
            yield key, f"a {load.type} load"
    yield from (*_limits(deck, "angle", "x"), *_point_loads(deck), *_unsymmetric(deck))


def _not_membrane(deck: DeckKeys) -> Parts:
    if deck.tendons:
        yield ("tendons",), "tendons, which bend the shell"
    for key in ("edge_beam", "valley_beam"):
        if (beam := getattr(deck, key)) and beam.ignore:
            yield (key, "ignore"), "a beam that lacks a stiffness"
    yield from (*_limits(deck, "angle"), *_point_loads(deck))


def _not_beam(deck: DeckKeys) -> Parts:
    if deck.bays not in (1, "inner"):
        yield ("bays",), "a row of bays, only one bay or an inner one"
    for key in ("edge_beam", "valley_beam"):
        if (beam := getattr(deck, key)) and beam.J:
            yield (key, "J"), "a torsion constant: its beams have no torsional stiffness"
    yield from (*_point_loads(deck), *_unsymmetric(deck))
