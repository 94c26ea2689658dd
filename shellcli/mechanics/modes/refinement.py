"""Refining the strips until they can follow the shortest waves, and the eigenvalues have settled.

Each level holds the one before, so the values can only fall. What they fell in the last step is their error.
"""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple, Protocol

import numpy as np

from shellcli.errors import NoSolution
from shellcli.mechanics.modes.shell import Shell, Variation
from shellcli.mechanics.modes.strips import AT_NODE, Level, Shape, front_along, front_by_terms
from shellcli.mechanics.modes.waves import Waves
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.eigenvalues import Eigenpair, Pencil, lowest
from shellcli.numerics.line_elements.mesh import locate

TARGET = 2e-3
SETTLING = 0.25  # a value that changed by less tells truly how short the waves can be
FIRST_DEGREE, MOST_DEGREE = 6, 14
LEAST_GROWTH, MOST_GROWTH = 1.4, 2.5  # of the highest order, in a step
SPARING_GROWTH = 1.1  # the same, where a smooth series is ample already, or the level would be too large
SLACK = 0.05  # by which an element may be too long, since each level samples the forces at other points
SMALL_STRAIN = 1 / 32  # at buckling, up to which the strips are condensed
MOST_ORDER, MOST_STRIPS = 4000, 60_000  # the second is elements times terms
MOST_ENTRIES, MOST_FACTORS = 12e6, 40e6  # numbers in a matrix of coupled terms, and in its factors


class Problem(Protocol):
    """An eigenvalue problem at one level."""

    @property
    def ceiling(self) -> float:
        """No value above it is sought."""

    def pencils(self) -> Iterator[Pencil]: ...

    def shortest(self, value: float) -> Waves: ...

    def strain(self, value: float) -> float:
        """The largest in the membrane, at this eigenvalue."""


class Mode(NamedTuple):
    value: float
    shape: Shape
    twin: bool  # another mode has the same value, and the shape is one of their many mixtures


class Modes(NamedTuple):
    found: list[Mode]
    error: float  # of the values, relative
    sure_to: float = math.inf  # where the strips could not be made fine enough, a mode above this may be missing


def converge(
    variation: Variation,
    level: Level,
    problem_at: Callable[[Level], Problem],
    fits: Callable[[Level], bool],
    count: int,
) -> Modes:
    if not fits(level):
        raise NoSolution("the structure has too many parts for its modes to be found")
    problem, error = problem_at(level), 1.0
    pairs = lowest(problem.pencils(), count, below=problem.ceiling)
    if not _values(pairs, count, problem):  # none of the mass can move
        return Modes([], 0.0)
    while True:
        last = _values(pairs, count, problem)[-1]
        waves = problem.shortest(last)
        if error <= TARGET and _covers(level, waves):
            return Modes(_modes(pairs), error)
        level = level._replace(condensed=level.condensed and problem.strain(last) <= SMALL_STRAIN)
        ample = variation.harmonics is not None and level.highest >= LEAST_GROWTH * waves.highest
        steps = _finer_levels(level, waves, SPARING_GROWTH if ample else LEAST_GROWTH, settling=error <= SETTLING)
        if not (finer := next(filter(fits, steps), None)):
            return Modes(_modes(pairs), error, _covered_to(level, problem, last))
        before, level, problem = _values(pairs, count, problem), finer, problem_at(finer)
        pairs = _lowest_near(problem, count, last)
        error = max(abs(old / new - 1) for old, new in zip(before, _values(pairs, count, problem), strict=False))
        error *= bool(pairs)


def _values(pairs: list[Eigenpair], count: int, problem: Problem) -> list[float]:
    """One that was not found counts as the ceiling."""
    values = [pair.value for pair in pairs]
    return values + [problem.ceiling] * (len(pairs) < count and problem.ceiling < math.inf)


def _modes(pairs: list[Eigenpair]) -> list[Mode]:
    return [Mode(pair.value, pair.label(pair.vector), pair.twin) for pair in pairs]


def _lowest_near(problem: Problem, count: int, before: float) -> list[Eigenpair]:
    """For speed, they are first sought below the last value of the level before."""
    near = before * (1 + TARGET)
    pairs = lowest(problem.pencils(), count, below=near) if near < problem.ceiling else []
    return pairs if len(pairs) == count else lowest(problem.pencils(), count, below=problem.ceiling)


def _finer_levels(level: Level, waves: Waves, growth: float, *, settling: bool) -> Iterator[Level]:
    """The next level, and then ones that cost less.

    While the waves are far out of reach the value is much too high, and makes them seem shorter than they are. So
    until it is `settling`, an element is cut into four at most.
    """
    least = math.ceil(growth * level.highest)
    needed = math.ceil(min(waves.highest, MOST_GROWTH * level.highest))
    highest, sparing = max(least, needed), max(math.ceil(SPARING_GROWTH * level.highest), needed)
    raised, most_parts = _raised(level), MOST_STRIPS if settling else 4
    wanted = _split(raised._replace(highest=highest), waves, most_parts)
    yield wanted if _covers(wanted, waves) else _split(level._replace(highest=highest), waves, 4)
    if needed >= waves.highest:
        yield _split(raised._replace(highest=sparing), waves, most_parts)
        yield _split(_raised(raised)._replace(highest=sparing), waves, most_parts)
    yield _split(raised._replace(highest=least), waves, 4)
    yield raised._replace(highest=least)


def _raised(level: Level) -> Level:
    if level.degree < MOST_DEGREE:
        return level._replace(degree=level.degree + 2)
    return level._replace(nodes=_cut(level.nodes, np.full(len(level.nodes) - 1, 2)))


def _split(level: Level, waves: Waves, most_parts: int) -> Level:
    return level._replace(nodes=_cut(level.nodes, np.ceil(_lengths(level, waves).clip(1, most_parts)).astype(int)))


def _cut(nodes: FloatArray, parts: IntArray) -> FloatArray:
    pieces = (np.linspace(*ends, count + 1) for ends, count in zip(pairwise(nodes), parts, strict=True))
    return np.unique(np.concatenate(list(pieces)))


def _lengths(level: Level, waves: Waves) -> FloatArray:
    """Of the elements, over the longest that would do.

    An element of degree p follows a wave to a thousandth of its energy or better while k·length ≤ 2(p − 4).
    """
    k = np.zeros(len(level.nodes) - 1)
    np.maximum.at(k, locate(level.nodes, waves.s)[0], waves.along)
    return k * np.diff(level.nodes) / (2 * (level.degree - 4))


def _covers(level: Level, waves: Waves) -> bool:
    return level.highest >= waves.highest and bool(_lengths(level, waves).max() <= 1 + SLACK)


def _covered_to(level: Level, problem: Problem, value: float) -> float:
    if _covers(level, problem.shortest(value)):
        return math.inf
    for _ in range(400):
        if _covers(level, problem.shortest(value := value / 1.05)):
            return value
    return 0.0


def strips_fit(shell: Shell, variation: Variation, level: Level) -> bool:
    """Whether a level can be solved in some seconds, and in a gigabyte or so."""
    elements, each = len(level.nodes) - 1, level.unknowns()
    if level.highest > MOST_ORDER or elements * level.highest > MOST_STRIPS:
        return False
    for terms, coupled in shell.families(variation, level.highest):
        if coupled is not None:
            front = min(front_along(coupled, level), front_by_terms(coupled, level))
            unknowns = len(terms.orders) * elements * (each - AT_NODE)
            if coupled.sum() * elements * each**2 > MOST_ENTRIES or unknowns * front > MOST_FACTORS:
                return False
    return True
