"""Theory `iteration`: Zveryaev's passes repeated until w settles, and then the edge effect."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.tube.model.loading import Loading
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.theories.edge_effect import at_both_ends
from shellcli.kinds.tube.theories.membrane import require_stretching
from shellcli.kinds.tube.theories.passes import Steps, Vector, add
from shellcli.mechanics.revolution.harmonic import Fields, Harmonic
from shellcli.numerics.arrays import ComplexArray, FloatArray, first_peak
from shellcli.numerics.power_series import TERMS, PowerSeries

SETTLED = 1e-6  # the change of w, over w, at which the passes stop
RISES = 3
RUNAWAY = 1e100  # times the first w: further passes would overflow
PLACES = 401  # at which the peaks of a pass are sought


class Iterate(NamedTuple):
    """One pass of the iteration: the signed peaks of w and Nx, and the peak change of w."""

    w: float
    Nx: float
    change: float


@dataclass(frozen=True, kw_only=True)
class Iterated(Harmonic):
    iterates: Sequence[Iterate]


def solve(wall: Wall, loading: Loading, n: int, *, bending: bool, passes: int, insist: bool) -> Harmonic:
    """At most `passes` passes. With `insist`, a harmonic that has not settled by then is refused."""
    if not bending:
        require_stretching(wall, n, "set start: bending, or use theory exact")
    ends = np.array([0, wall.L])
    powers = np.vander(np.linspace(-1, 1, PLACES), TERMS, increasing=True)

    def sampled(field: PowerSeries) -> ComplexArray:
        terms = field.terms[0] / loading.phase(n)
        return powers[:, : len(terms)] @ terms.real + 1j * (powers[:, : len(terms)] @ terms.imag)

    load = PowerSeries.through(ends, lambda s: loading.at(n, s), 1)
    rows: list[Iterate] = []
    previous = np.zeros(PLACES, dtype=complex)
    for state in islice(_states(Steps(wall, n, ends, axial=loading.on_end(n)), load, bending=bending), passes):
        w = sampled(state.w)
        rows.append(Iterate(_signed_peak(w), _signed_peak(sampled(state.Nx)), float(np.abs(w - previous).max())))
        previous = w
        if settled(rows):
            break
        start = max(abs(row.w) for row in rows[:2])
        if (insist and _rising(rows)) or not abs(rows[-1].w) <= RUNAWAY * start:
            raise NoSolution(_report(n, rows, "diverges"))
    if insist and not settled(rows):
        raise NoSolution(_report(n, rows, f"has not converged in {passes} passes"))

    def main(s: FloatArray) -> ComplexArray:
        return np.array([field(s) for field in state])

    edge = at_both_ends(wall, n, main(ends), state.w.slope()(ends), axial=loading.on_end(n))
    unsettled = rows[-1].change / abs(rows[-1].w) if rows[-1].w else float(not settled(rows))
    tails = np.array([[field.tail()] for field in state])

    def at(s: FloatArray) -> ComplexArray:
        return main(s) + edge(s)

    return Iterated(n, at, lambda s: unsettled * np.abs(at(s)) + tails, iterates=rows)


def iterates_of(harmonic: Harmonic) -> Sequence[Iterate]:
    """None, under another theory."""
    return harmonic.iterates if isinstance(harmonic, Iterated) else ()


def settled(rows: Sequence[Iterate]) -> bool:
    return len(rows) >= 2 and rows[-1].change <= SETTLED * abs(rows[-1].w)


def contraction(rows: Sequence[Iterate]) -> float | None:
    """ρ: the last change over the one before, where there are two."""
    if len(rows) < 2:
        return None
    return rows[-1].change / rows[-2].change if rows[-2].change else (None if rows[-1].change else 0.0)


def _states(steps: Steps, load: Vector, *, bending: bool) -> Iterator[Fields]:
    """All the FIELDS after each pass. The bending start reports the same passes, half a pass earlier."""
    displacements, moments = steps.rest, steps.no_moments
    while True:
        forces, following, flexure = steps.advance(load, moments)
        next_moments = steps.moments(following)
        if bending:
            yield Fields._make([*add(displacements, flexure), *forces, *add(moments, steps.moments(flexure))])
        else:
            yield Fields._make([*following, *forces, *next_moments])
        displacements, moments = following, next_moments


def _signed_peak(values: ComplexArray) -> float:
    peak = values[first_peak(np.abs(values))]
    return float(-abs(peak) if peak.real < 0 else abs(peak))


def _rising(rows: Sequence[Iterate]) -> bool:
    changes = [row.change for row in rows[1:]][-RISES - 1 :]
    return len(changes) > RISES and bool((np.diff(changes) > 0).all())


def _report(n: int, rows: Sequence[Iterate], verdict: str) -> str:
    best = min((k for k, row in enumerate(rows) if row.change), key=lambda k: rows[k].change, default=0)
    return (
        f"the iteration {verdict} for harmonic {n}: each change of w is ρ = {contraction(rows) or 0:.4g} times the "
        f"last. The best pass was {best + 1}, with w = {rows[best].w:.4g} and a change of {rows[best].change:.3g}. "
        "Use theory exact, or set iterations to see the passes"
    )
