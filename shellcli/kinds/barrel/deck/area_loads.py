"""Area loads and snow as pieces: each lies between two angles, and is uniform or linear in y."""

import math
from itertools import pairwise

from shellcli.concrete import snow
from shellcli.deck.fields import pair
from shellcli.kinds._prism.deck.loads import Piece
from shellcli.kinds.barrel.deck.keys import AreaLoad, DeckKeys, Snow


def linear(piece: Piece) -> tuple[float, float]:
    """a and b, for which its value is a + b·sin φ."""
    (first, second), (low, high) = piece.values, (math.sin(math.radians(angle)) for angle in piece.limits)
    slope = (second - first) / (high - low) if high > low else 0.0
    return first - slope * low, slope


def pieces(deck: DeckKeys, load: AreaLoad | Snow) -> list[Piece]:
    _, edge = deck.shell.arc() or (0.0, 0.0)
    bays = load.bays or list(range(1, deck.bay_count + 1))
    if isinstance(load, AreaLoad):
        piece = Piece(load.type, load.angle or (-edge, edge), pair(load.value), [bay - 1 for bay in bays], load.x)
        return [piece._replace(beyond="tops") if load.over_beams else piece]
    shapes: dict[tuple[tuple[float, float], ...], list[int]] = {}
    for bay in bays:
        shapes.setdefault(tuple(_shape(deck, load, bay, edge)), []).append(bay - 1)
    ground = load.exposure * load.thermal * load.value  # (5.1) of EN 1991-1-3
    return [
        Piece("plan", (_degrees(y0, edge), _degrees(y1, edge)), (mu0 * ground, mu1 * ground), alike, beyond="valleys")
        for shape, alike in shapes.items()
        for (y0, mu0), (y1, mu1) in pairwise(shape)
    ]


def _shape(deck: DeckKeys, load: Snow, bay: int, edge: float) -> snow.Shape:
    if load.pattern == "valley":
        return snow.in_a_row(edge, valleys=(deck.is_valley(bay), deck.is_valley(bay + 1)))
    if load.pattern == "drifted":
        return snow.mirrored(snow.drifted(edge)) if load.side == "negative" else snow.drifted(edge)
    return snow.undrifted(edge)


def _degrees(y: float, edge: float) -> float:
    """Of y/R. An edge stays exactly an edge."""
    angle = math.degrees(math.asin(y))
    return math.copysign(edge, y) if math.isclose(abs(angle), edge) else angle
