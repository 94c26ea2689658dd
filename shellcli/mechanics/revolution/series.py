"""The state of a shell of revolution, as the sum of its harmonics; and the refining of their meshes."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from shellcli.mechanics.revolution.harmonic import FIELDS, ROWS, SINE_FIELDS, Fields, Harmonic
from shellcli.mechanics.revolution.sectors import LAST_PLAIN, STAND_INS, Sector
from shellcli.mechanics.revolution.structure import Structure
from shellcli.numerics.arrays import ComplexArray, FloatArray, IntArray
from shellcli.numerics.line_elements.shapes import LineElements
from shellcli.numerics.peaks import Axis, sampled

GLOBAL = ("ux", "uy", "uz")
NOISE = 1e-8  # of a field's scale: a point gives what is smaller as 0
MESH_TARGET = 2e-5
STEPS_IN_WAVE = 12  # of the highest harmonic
SHORTEST_STEP, LONGEST_STEP = 0.25, 2.5  # degrees

Amplitudes = Callable[[FloatArray], ComplexArray]
"""Places s → (ROWS, places, terms)."""


class Term(NamedTuple):
    """Harmonic n, or the stand-in of that order for the high harmonics of a sector."""

    n: int
    sector: Sector | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class State:
    structure: Structure
    terms: Sequence[Term]  # the plain ones first, rising; then all the stand-ins of each sector
    amplitudes: Amplitudes
    along: Axis  # places s, close enough together to show every peak
    sampled: ComplexArray  # the amplitudes there
    symmetric: bool  # about the angle 0
    error: float = 0.0

    @property
    def stations(self) -> FloatArray:
        return self.along.places

    @cached_property
    def orders(self) -> IntArray:
        return np.array([term.n for term in self.terms], dtype=int)

    @cached_property
    def sectors(self) -> list[Sector]:
        return list(dict.fromkeys(term.sector for term in self.terms if term.sector))

    @property
    def axisymmetric(self) -> bool:
        return not self.orders.any()

    def waves(self, degrees: Any, *, rough: bool = False) -> ComplexArray:
        """(..., terms, angles), from degrees (..., angles)."""
        theta, plain = np.radians(degrees), self.orders[: len(self.terms) - len(STAND_INS) * len(self.sectors)]
        waves = [np.exp(1j * plain * theta[..., None]), *(one.waves(theta, rough=rough) for one in self.sectors)]
        return np.concatenate(waves, axis=-1).mT

    @cached_property
    def wave_sizes(self) -> FloatArray:
        """The most that each term's wave reaches: 1, unless it is a stand-in."""
        if not self.sectors:
            return np.ones(len(self.terms))
        return np.abs(self.waves(self.round_the_ring().places)).max(axis=1)

    def fields(self, names: Iterable[str], amplitudes: ComplexArray, degrees: Any) -> FloatArray:
        """Some of ROWS or GLOBAL at every place of `amplitudes` and every angle: (names, places, angles).

        Amplitudes (ROWS, c, places, terms) and degrees (c, angles) give c such grids.
        """
        waves, theta = self.waves(degrees), np.radians(degrees)[..., None, :]

        def row(name: str) -> FloatArray:
            return summed(name, amplitudes[ROWS.index(name)], waves)

        return np.array([self.along_global(name, theta, row) if name in GLOBAL else row(name) for name in names])

    def field(self, name: str, amplitudes: ComplexArray, degrees: Any) -> FloatArray:
        return self.fields([name], amplitudes, degrees)[0]

    def along_global(self, name: str, theta: FloatArray, row: Callable[[str], FloatArray]) -> FloatArray:
        return row(name) if name == "uz" else sideways(name, theta, row("ur"), row("v"))

    def on_grids(self, names: Sequence[str], s: FloatArray, degrees: FloatArray) -> FloatArray:
        """These fields on c grids, each with its own s (c, n) and degrees (c, m): (names, c, n, m)."""
        amplitudes = self.amplitudes(s.ravel())
        return self.fields(names, amplitudes.reshape(len(amplitudes), *s.shape, len(self.terms)), degrees)

    def at_points(self, names: Sequence[str], s: FloatArray, degrees: FloatArray) -> list[dict[str, float]]:
        values = self.on_grids(names, s[:, None], degrees[:, None]).reshape(len(names), -1)
        scales = dict(zip(FIELDS, self.scales, strict=True))
        values = values * (np.abs(values) > [[NOISE * scales.get(name, 0.0)] for name in names]) + 0.0
        return [dict(zip(names, point, strict=True)) for point in values.T.tolist()]

    def round_the_ring(self, *, whole: bool = False) -> Axis:
        return round_the_ring(self.terms, 180.0 if (self.symmetric or self.axisymmetric) and not whole else 360.0)

    @property
    def scales(self) -> FloatArray:
        """For each of FIELDS, the size of its family. One that hardly strains the wall gets a floor."""
        size, ends = Fields(*self._sizes), self.structure.meridian.ends
        t, r, stiffness = ends.t.min(), ends.r.max(), self.structure.material.xx * ends.t.min()
        moved, force, moment = max(size[:3]), max(size[3:6]), max(size[6:9])
        force = max(force, 1e-3 * moment / ends.t.max())
        force = max(force, 1e-4 * self.strained) if force > NOISE * self.strained else self.strained  # free of stress
        moved, moment = max(moved, 1e-4 * force * t / stiffness), max(moment, 1e-3 * force * t)
        shear = max(size.Qx, size.Qs, 1e-3 * force * np.sqrt(t / r), 1e-3 * moment / np.sqrt(r * t))
        return np.repeat([moved, force, moment, shear], [3, 3, 3, 2])

    @property
    def strained(self) -> float:
        """The force per length that would stretch the wall by as much as it moves."""
        stiffness = self.structure.material.xx * self.structure.meridian.ends.t.min()
        return float(stiffness * self._sizes[:3].max() / self.structure.size)

    def relative(self, errors: FloatArray) -> float:
        """The worst of some errors in the FIELDS, (FIELDS, ...), over its scale."""
        scales = self.scales
        return float((errors.T / scales).max()) if scales.all() else 0.0

    @cached_property
    def _sizes(self) -> FloatArray:
        plain = [term.sector is None for term in self.terms]
        return np.abs(self.sampled[: len(FIELDS), :, plain]).sum(axis=2).max(axis=1)


def summed(name: str, amplitudes: ComplexArray, waves: ComplexArray) -> FloatArray:
    """A field round the ring, from its amplitudes (..., terms)."""
    if name in SINE_FIELDS:
        return amplitudes.imag @ waves.real + amplitudes.real @ waves.imag
    return amplitudes.real @ waves.real - amplitudes.imag @ waves.imag


def sideways(name: str, theta: Any, ur: Any, v: Any) -> Any:
    """ux or uy, about a vertical axis."""
    return ur * np.sin(theta) + v * np.cos(theta) if name == "uy" else ur * np.cos(theta) - v * np.sin(theta)


def along_meridian(structure: Structure, kinks: FloatArray, highest: int, *, jumps: Iterable[float] = ()) -> Axis:
    """Places s that show every peak, for a load with these kinks and harmonics up to the `highest`."""
    foci, zones = map(np.concatenate, zip(*structure.foci(highest, kinks), strict=True))
    meridian = structure.meridian
    return sampled(foci, bending_length=zones / 2, longest=meridian.length / 64, jumps=[*meridian.joints[1:-1], *jumps])


def round_the_ring(terms: Sequence[Term], end: float) -> Axis:
    """Degrees from 0, close enough together to show every peak. They crowd at the borders of sectors."""
    highest = max((term.n for term in terms if not term.sector), default=0)
    step = float(np.clip(360 / (STEPS_IN_WAVE * highest), SHORTEST_STEP, LONGEST_STEP)) if highest else 180.0
    borders = {round(float(np.degrees(angle)), 9) % 360 for term in terms for angle in term.sector or ()}
    if not borders:
        return sampled([0.0, end], longest=step)
    cuts = sorted({0.0, end, *(one for one in borders if one < end)})
    lengths = [SHORTEST_STEP if one % 360 in borders else 360.0 for one in cuts]
    return sampled(cuts, bending_length=lengths, longest=LONGEST_STEP if highest <= LAST_PLAIN else step)


def one_by_one(harmonics: Sequence[Harmonic], rows: int) -> Amplitudes:
    """The first `rows` of the harmonics' answers, as they are when it is called."""

    def amplitudes(s: FloatArray) -> ComplexArray:
        found = np.empty((rows, len(s), len(harmonics)), dtype=complex)
        for term, harmonic in enumerate(harmonics):
            found[..., term] = harmonic.at(s)[:rows]
        return found

    return amplitudes


def tabulated(harmonics: Sequence[Harmonic], rows: int) -> Amplitudes:
    """The same for speed, as one table on the nodes of them all."""
    elements = LineElements(np.unique(np.concatenate([one.nodes for one in harmonics if one.nodes is not None])), ())
    values = one_by_one(harmonics, rows)(elements.gauss_places.ravel())
    terms = len(harmonics)
    table = elements.interpolate_many(values.swapaxes(0, 1).reshape(*elements.gauss_places.shape, rows * terms))
    return lambda s: table(s).reshape(len(s), rows, terms).swapaxes(0, 1)


def refine(
    state: State,
    harmonics: list[Harmonic],
    finer: Callable[[int, int], Harmonic],
    *,
    finenesses: Iterable[int],
    target: float = MESH_TARGET,
) -> FloatArray:
    """Solve the worst terms again, in `harmonics` and in `state.sampled`. Returns the errors left in the FIELDS.

    `finer` takes a term's index and a fineness.
    """
    weights, stations, scales = state.wave_sizes, state.stations, state.scales[:, None]
    errors = [weight * harmonic.error(stations) for weight, harmonic in zip(weights, harmonics, strict=True)]
    for fineness in finenesses:
        if np.all(sum(errors) <= target * scales):
            break
        for term, error in enumerate(errors):
            if np.any(error > 2 * target / (len(harmonics) + 1) * scales):
                answer = finer(term, fineness)
                left = weights[term] * answer.error(stations)
                if (left / scales).max() < (error / scales).max():  # or else rounding has the upper hand
                    harmonics[term], errors[term] = answer, left
                    state.sampled[..., term] = answer.at(stations)[: len(state.sampled)]
    return sum(errors, np.zeros((len(FIELDS), 1))).max(axis=1)
