"""What the hand methods cannot honour."""

from collections.abc import Iterator

from shellcli.deck.base import Problems
from shellcli.errors import Key, Problem
from shellcli.kinds.dome.deck.keys import Keys
from shellcli.kinds.dome.deck.load_rules import varies_round
from shellcli.kinds.dome.deck.loads import Downward, RingLine, Temperature, Wind
from shellcli.mechanics.revolution.joints import HELD, UZ

Refused = Iterator[tuple[Key, str]]


def problems(deck: Keys) -> Problems:
    if deck.theory != "exact":
        own = _by_membrane if deck.theory == "membrane" else _by_geckeler
        for key, what in (*_by_both(deck), *own(deck)):
            yield Problem(key, f"theory {deck.theory} cannot honour {what}; use theory exact")


def _by_both(deck: Keys) -> Refused:
    """Statics must give the vertical force in every curved segment."""
    plates = deck.of_type("plate")
    bearing = [one.joint - 1.0 for one in deck.supports if HELD[one.type][UZ] or one.vertical]
    bearing += [index + 0.5 for index in plates if deck.segments[index].bed]
    for index, segment in enumerate(deck.segments):
        if index not in plates:
            yield from (
                (("segments", index, key), "a bed on a curved segment")
                for key in ("bed", "bed_shear")
                if getattr(segment, key)
            )
            if bearing and min(bearing) <= index < max(bearing):
                yield ("segments", index), "a curved segment that has vertical support on both sides"
    for key, load in deck.each_load():
        if isinstance(load, Downward) and varies_round(load):
            yield (*key, "sector"), "a load on a sector"


def _by_geckeler(deck: Keys) -> Refused:
    for key, load in deck.each_load():
        if isinstance(load, Wind) and varies_round(load):
            yield (*key, "coefficients"), "a load that varies round the ring"


def _by_membrane(deck: Keys) -> Refused:
    yield from ((("segments", index), "a plate, which carries its load by bending") for index in deck.of_type("plate"))
    yield from ((("supports", index), "springs") for index, one in enumerate(deck.supports) if any(one.springs))
    is_plain = len(deck.segments) == 1 and not deck.rings and not any(one.offset for one in deck.supports)
    for key, load in deck.each_load():
        if isinstance(load, Temperature) and load.gradient:
            yield (*key, "gradient"), "a gradient, since it has no moments"
        elif isinstance(load, RingLine) and load.moment:
            yield (*key, "moment"), "a moment"
        elif isinstance(load, Wind) and varies_round(load):
            if not is_plain:
                yield (*key, "coefficients"), "a wind on more than one segment, or with a ring or an offset"
            elif deck.meridian.poles.any() and any(load.coefficients[2:]):
                yield (*key, "coefficients"), "harmonics above n = 1 on a segment with a closed pole"
