"""The rules of a section: that it is one unbroken chain, which does not cross itself."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from shellcli.deck.base import Problems
from shellcli.errors import Problem, choices, shown
from shellcli.kinds.folded_plate.deck.keys import DeckKeys, Part, is_number
from shellcli.numerics.arrays import FloatArray

Points = Mapping[str, tuple[float, float]]
SHORTEST = 1e-4  # of the section's size
STEPS = 24  # straight ones that stand for an arc


def chain_problems(points: Points, parts: Sequence[Part]) -> Problems:
    for name in filter(is_number, points):
        yield Problem(
            ("points", name), "a point's name may not be a number, since lines are numbered; call it A or ridge"
        )
    seen = [parts[0].start]
    for index, part in enumerate(parts):
        for key, name in (("from", part.start), ("to", part.to)):
            if name not in points:
                yield Problem(("parts", index, key), f"no point is called {shown(name)}; {choices(name, points)}")
        if part.start != seen[-1]:
            fault = f"got {shown(part.start)}, but the part before ends at {shown(seen[-1])}"
            yield Problem(
                ("parts", index, "from"), f"{fault}, which leaves the section open; list the parts end to end"
            )
        elif part.to in seen:
            yield Problem(
                ("parts", index, "to"), f"point {shown(part.to)} comes twice; a section cannot close or branch"
            )
        seen.append(part.to)
    used = {name for part in parts for name in (part.start, part.to)}
    yield from (
        Problem(("points", name), "no part starts or ends at this point") for name in points if name not in used
    )


def shape_problems(points: Points, parts: Sequence[Part]) -> Problems:
    """Of a sound chain."""
    size = float(np.ptp(list(points.values()), axis=0).max())
    for index, part in enumerate(parts):
        if (chord := math.dist(points[part.start], points[part.to])) <= SHORTEST * size:
            yield Problem(("parts", index), f"this part has no length: {part.start} and {part.to} are at one place")
        elif abs(part.rise or 0.0) > chord / 2 * (1 + 1e-6):
            most = f"half the chord, {chord / 2:g}, which is a semicircle"
            yield Problem(("parts", index, "rise"), f"got {part.rise:g}; its size must be at most {most}")
    if (width := points[parts[-1].to][0] - points[parts[0].start][0]) <= SHORTEST * size:
        fault = f"the last point, {parts[-1].to}, lies {width:g} toward +y from the first, {parts[0].start}"
        yield Problem(("parts",), f"{fault}; it must have the greater y, so list the parts from left to right")


def crossings(deck: DeckKeys) -> Problems:
    """Of the parts' mid-surfaces, within a bay and with the next. Neighbours may touch only at their joint."""
    count = len(deck.parts)
    lines = [arc.points(np.linspace(0, 1, STEPS + 1 if arc.curvature else 2)) for arc in deck.arcs]
    if deck.repeat != 1:
        valley = deck.beam_on(count + 1)
        shift = lines[-1][-1] - lines[0][0] + [2 * valley.offsets()[0] if valley else 0.0, 0.0]
        lines += [line + shift for line in lines]
    near = 1e-6 * float(np.ptp(np.vstack(lines), axis=0).max())
    for first in range(count):
        for second in range(first + 1, len(lines)):
            one, other = lines[first].copy(), lines[second].copy()
            if second == first + 1:  # drawn back a little from their joint
                one[-1], other[0] = one[-1] + (one[-2] - one[-1]) / 4, other[0] + (other[1] - other[0]) / 4
            if _meet(one, other, near * (second > first + 1 or 1e-3)):
                which = f"part {second % count + 1}" + " of the next bay" * (second >= count)
                yield Problem(("parts", first), f"the section crosses itself: part {first + 1} meets {which}")


def _meet(one: FloatArray, other: FloatArray, near: float) -> bool:
    """Whether two lines of straight steps cross, or come `near`."""

    def seen_from(line: FloatArray, points: FloatArray) -> tuple[FloatArray, bool]:
        """Which pairs of points in a row lie on both sides of each step, and whether any point touches one."""
        (y, z), (dy, dz) = np.moveaxis(points - line[:-1, None], 2, 0), np.diff(line, axis=0).T[..., None]
        side, share = y * dz - z * dy, np.clip((y * dy + z * dz) / (dy**2 + dz**2), 0, 1)
        clear = np.where(np.abs(side) > near * np.hypot(dy, dz), side, 0.0)
        return clear[:, 1:] * clear[:, :-1] < 0, bool(np.hypot(y - share * dy, z - share * dz).min() <= near)

    (parted, touches), (parts, is_touched) = seen_from(one, other), seen_from(other, one)
    return touches or is_touched or bool((parted & parts.T).any())
