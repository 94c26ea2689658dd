"""What each shortcut theory can take, and the range in which it holds."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from shellcli.deck.base import Problems
from shellcli.errors import Key, Problem
from shellcli.kinds._prism.deck.loads import REACHES, BeamLine, Point
from shellcli.kinds.barrel.deck.area_loads import linear, pieces
from shellcli.kinds.barrel.deck.keys import AreaLoad, DeckKeys, Load, Snow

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
    beyond = list(deck.beyond_series())
    if beyond and deck.theory != "exact":
        yield from (Problem(key, f"theory {deck.theory} cannot take {what}; theory exact can") for key, what in beyond)
        return
    for name, given in (("harmonics", deck.harmonics), ("method", deck.method == "force")):
        if beyond and given:
            yield Problem((name,), f"this belongs to the sine series, which cannot take {beyond[0][1]}; leave it out")
    if parts := {"novozhilov": _not_novozhilov, "membrane": _not_membrane, "beam": _not_beam}.get(deck.theory):
        for key, what in (*_supports(deck), *parts(deck)):
            yield Problem(key, f"theory {deck.theory} cannot take {what}; theory exact can")


def cautions(deck: DeckKeys) -> Iterator[str]:
    radius, _ = deck.shell.arc() or (1, 0)
    low, high = SPAN_RANGES.get(deck.theory, (0.0, None))
    if not low <= (ratio := deck.length / radius) <= (high or ratio):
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
    whole = {"angle": (-edge, edge), "x": (0, deck.length)}
    for key, load in deck.each_load():
        for name in names:
            if isinstance(load, AreaLoad) and getattr(load, name) not in (None, whole[name]):
                yield (*key, name), f"a load on part of the {'arc' if name == 'angle' else 'span'}"
        if isinstance(load, Snow) and any(piece.limits != whole["angle"] for piece in pieces(deck, load)):
            yield key, "snow that is not even over the whole arc"


def _unsymmetric(deck: DeckKeys) -> Parts:
    """What differs between the two sides of a single bay."""
    sides = [Counter(one.action() for one in deck.tendons if line in deck.beams_among(one.beams)) for line in (1, 2)]
    if deck.bays == 1 and sides[0] != sides[1]:
        yield ("tendons",), "tendons that differ between the two beams"
    for case, loads in deck.loads.items():
        excess, largest = defaultdict[object, float](float), 0.0
        for step, size in (one for load in loads for one in _steps(deck, load)):
            excess[step], largest = excess[step] + size, max(largest, abs(size))
        if any(abs(value) > 1e-12 * largest for value in excess.values()):
            yield ("loads", case), "a load that is not symmetric about the crown"


def _steps(deck: DeckKeys, load: Load) -> Iterator[tuple[object, float]]:
    """Where a load a + b·sin φ changes, and by how much. Those that mirror each other share a key, and cancel."""
    _, edge = deck.shell.arc() or (0, 0)
    if isinstance(load, BeamLine) and deck.bays == 1:
        yield from (("beams", (load.value or 0.0) * (3 - 2 * line)) for line in deck.beams_among(load.beams))
    for piece in pieces(deck, load) if isinstance(load, AreaLoad | Snow) else ():
        a, b = linear(piece)
        for angle, sign in zip(piece.limits, (1, -1), strict=True):
            over_beams = bool(getattr(load, "over_beams", False)) and abs(angle) > REACHES * edge
            yield (piece.type, piece.x, abs(angle), over_beams), sign * a
            yield ("b", piece.x, abs(angle), over_beams), sign * b * ((angle > 0) - (angle < 0))


def _not_novozhilov(deck: DeckKeys) -> Parts:
    if deck.bays != 1:
        yield ("bays",), "more than one bay"
    for key, load in deck.each_load():
        if isinstance(load, AreaLoad | Snow) and load.type != "surface":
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
