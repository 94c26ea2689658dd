"""A stepped load in the reduced quantities of plate.py: its sine series, and what it does to a simple beam."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from shellcli.kinds.plate_strip.deck import Deck, SelfWeight, Surface
from shellcli.kinds.plate_strip.model.plate import PlateScales
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.fourier import strip_sines

ROUNDING = 1e-14


class LoadStep(NamedTuple):
    """An even load over part of the span."""

    start: float
    end: float
    value: float


def wavenumbers(terms: int) -> FloatArray:
    """kₙ = nπ."""
    return np.pi * np.arange(1.0, terms + 1)


@dataclass(frozen=True)
class SteppedLoad:
    """A load that is constant between `edges`, which run from 0 to 1."""

    edges: FloatArray
    values: FloatArray

    @classmethod
    def of(cls, steps: Iterable[LoadStep]) -> "SteppedLoad":
        """The sum of loads that may overlap."""
        start, end, value = np.array([LoadStep(0.0, 1.0, 0.0), *steps]).T
        edges = np.union1d(start, end)
        covers = (start <= edges[:-1, None]) & (edges[1:, None] <= end)
        values = covers @ value
        values[np.abs(values) < ROUNDING * (covers @ np.abs(value))] = 0
        changes = np.append(True, np.diff(values) != 0)
        return cls(np.append(edges[:-1][changes], 1.0), values[changes])

    @cached_property
    def forces(self) -> FloatArray:
        return self.values * np.diff(self.edges)

    @cached_property
    def centres(self) -> FloatArray:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @cached_property
    def reactions(self) -> FloatArray:
        """Left and right, upward, by statics; the hinges are level, so the membrane force adds nothing."""
        return np.array([self.forces @ (1 - self.centres), self.forces @ self.centres])

    def piece(self, x: FloatArray) -> np.ndarray:
        """The index of the constant piece that holds each x."""
        return np.searchsorted(self.edges[1:-1], x, side="right")

    def sines(self, terms: int) -> FloatArray:
        """The coefficients qₙ of sin nπx. Those that symmetry removes are exactly zero."""
        n, total = np.arange(1, terms + 1), np.zeros(terms)
        for value, centre, width in zip(self.values, self.centres, np.diff(self.edges), strict=True):
            if value:
                total += value * strip_sines(n, centre=centre, width=width)
        total[np.abs(total) < ROUNDING * np.abs(self.forces).sum()] = 0
        return total

    def beam_shear(self, x: FloatArray) -> FloatArray:
        """m₀′."""
        j = self.piece(x)
        return self._shears[j] - self.values[j] * (x - self.edges[j])

    def beam_moment(self, x: FloatArray) -> FloatArray:
        """m₀: the first term of Kulbach's eq. 1 (1984), for any stepped load."""
        j = self.piece(x)
        moments = np.append(0, np.cumsum((self._shears[:-1] - self.forces / 2) * np.diff(self.edges)))
        run = x - self.edges[j]
        return moments[j] + (self._shears[j] - self.values[j] * run / 2) * run

    @cached_property
    def _shears(self) -> FloatArray:
        return self.reactions[0] - np.append(0, np.cumsum(self.forces))


def load_of(deck: Deck, scales: PlateScales, names: Iterable[str]) -> SteppedLoad:
    """The sum of these cases or combinations."""
    factored = (pair for name in names for pair in deck.factored_loads(name))
    return SteppedLoad.of(_step(deck, scales, factor, load) for factor, load in factored)


def _step(deck: Deck, scales: PlateScales, factor: float, load: Surface | SelfWeight) -> LoadStep:
    if isinstance(load, SelfWeight):
        assert deck.material.unit_weight is not None
        return LoadStep(0.0, 1.0, factor * deck.material.unit_weight * deck.plate.thickness / scales.load)
    start, end = load.x or (0.0, scales.length)
    return LoadStep(max(start / scales.length, 0.0), min(end / scales.length, 1.0), factor * load.value / scales.load)
