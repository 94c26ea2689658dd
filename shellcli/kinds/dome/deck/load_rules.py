"""Whether the structure has the places that its loads name."""

from collections.abc import Iterator, Sequence

from shellcli.deck.base import Problems, outside
from shellcli.errors import Key, Problem
from shellcli.kinds._revolution.deck import once_round
from shellcli.kinds.dome.deck.keys import Keys
from shellcli.kinds.dome.deck.loads import (
    Downward,
    Liquid,
    Load,
    Prestress,
    RingLine,
    StoredSolid,
    Temperature,
    Uniform,
    Wind,
)
from shellcli.kinds.dome.deck.members import Offset

NEAREST = 0.5  # of a joint's radius: how far an offset may reach toward the axis


def counted(key: Key, numbers: int | Sequence[int] | None, count: int, what: str) -> Problems:
    for number in [numbers] if isinstance(numbers, int) else numbers or ():
        if number > count:
            yield Problem(key, f"there is no {what} {number}; the deck has {count or 'none'}")


def joint_problems(deck: Keys, key: Key, joint: int, offset: Offset | None) -> Problems:
    """Of a ring, a support or a line load."""
    yield from counted((*key, "joint"), joint, len(deck.segments) + 1, "joint")
    if joint > len(deck.segments) + 1:
        return
    if not (r := deck.meridian.corners[0, joint - 1]):
        yield Problem((*key, "joint"), f"joint {joint} is a pole, which has no circle; give the segment an opening")
    elif offset and offset.horizontal < -NEAREST * r:
        fault = f"got {offset.horizontal:g}, which is over half way to the axis from a radius of {r:g}"
        yield Problem((*key, "offset", "horizontal"), fault)


def varies_round(load: Load) -> bool:
    if isinstance(load, Downward) and load.sector:
        return load.sector[1] - load.sector[0] < 360
    return isinstance(load, Wind) and any(load.coefficients[1:])


def problems(deck: Keys, key: Key, load: Load) -> Problems:
    unknown = [
        *counted((*key, "segments"), getattr(load, "segments", None), len(deck.segments), "segment"),
        *counted((*key, "rings"), getattr(load, "rings", None), len(deck.rings), "ring"),
    ]
    yield from unknown or _of_its_type(deck, key, load)


def _of_its_type(deck: Keys, key: Key, load: Load) -> Problems:
    if isinstance(load, Prestress) and not deck.tendons:
        yield Problem(key, "prestress needs tendons")
    elif isinstance(load, Downward):
        yield from once_round((*key, "sector"), load.sector)
        if load.type == "plan" and not load.segments and (deck.meridian.ends.a >= -1e-9).all():
            yield Problem(key, "no segment runs inward, as a roof does, so this falls on nothing; name its segments")
    elif isinstance(load, Uniform | Wind):
        yield from _of_pressure(deck, key, load)
    elif isinstance(load, RingLine):
        if load.value is None and load.radial is None and load.moment is None:
            yield Problem((*key, "value"), "missing; give any of value, radial and moment")
        yield from joint_problems(deck, key, load.joint, load.offset)
    elif isinstance(load, Temperature) and load.gradient and not deck.loaded(load):
        yield Problem((*key, "gradient"), "a gradient spares the rings, and this load names no segments")
    elif isinstance(load, StoredSolid):
        yield from _of_solid(deck, key, load)


def _of_pressure(deck: Keys, key: Key, load: Uniform | Wind) -> Problems:
    if not (segments := deck.loaded(load)):
        yield Problem(key, "every segment has a bed, so the wind falls on nothing; name its segments")
        return
    low, high = deck.heights(segments)
    if isinstance(load.value, tuple) and low == high:
        yield Problem((*key, "value"), "a pair is linear in z, but the loaded segments are level; give one value")
    if isinstance(load, Uniform):
        yield from outside((*key, "z"), load.z, low, high, "the loaded segments")


def _of_solid(deck: Keys, key: Key, load: StoredSolid) -> Problems:
    wall = deck.of_type("cylinder")
    if not wall or wall[-1] - wall[0] >= len(wall) or (deck.meridian.ends.c[wall] < 0).any():
        yield Problem(key, "a stored solid needs a wall of cylinders, which follow each other upward in one run")
    else:
        yield from outside((*key, "level"), load.level, *deck.heights(wall), "the cylinders")


def cautions(deck: Keys) -> Iterator[str]:
    if deck.tendons and not any(isinstance(load, Prestress) for _, load in deck.each_load()):
        yield "no load case holds {type: prestress}, so the tendons do nothing"
    for (_, case, _), load in deck.each_load():
        if isinstance(load, Liquid):
            yield from (f"case {case}: {caution}" for caution in _of_liquid(deck, load))
        elif isinstance(load, Wind) and varies_round(load) and not load.by_slope and _reaches_pole(deck, load):
            yield (
                f"case {case}: the wind varies round the ring right up to a pole, where it then has no one value; "
                "add by_slope: true, or name the walls in segments"
            )


def _reaches_pole(deck: Keys, load: Load) -> bool:
    return bool((deck.meridian.ends.r[deck.loaded(load)] == 0).any())


def _of_liquid(deck: Keys, load: Liquid) -> Iterator[str]:
    (low, high), (r, z) = deck.heights(deck.loaded(load)), deck.meridian.corners[:, -1]
    if load.level is None:
        if low == high:
            yield "the liquid has no level, and the loaded segments are flat, so it is no load"
        elif (deck.meridian.ends.r[deck.loaded(load), 1] == 0).any():
            yield f"the liquid has no level, so it fills the roof too, up to z = {high:g}"
    elif load.level <= low:
        yield f"the liquid's level, {load.level:g}, leaves the shell dry, so it is no load"
    elif r and z > low and load.level > z * (1 + 1e-6):
        yield f"the liquid's level, {load.level:g}, is above the open top at {z:g}"
