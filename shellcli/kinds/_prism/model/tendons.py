"""The tendons as numbers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from shellcli.numerics.arrays import BoolArray, FloatArray


class Path(NamedTuple):
    """Of one tendon: parabolas or straight lines, end to end. An eccentricity is down from the beam's centroid."""

    x: FloatArray  # their ends
    at_ends: FloatArray
    sags: FloatArray  # of each one's middle, below its chord

    def at(self, x: FloatArray) -> FloatArray:
        which = np.clip(np.searchsorted(self.x, x) - 1, 0, len(self.sags) - 1)
        share = (x - self.x[which]) / np.diff(self.x)[which]
        return np.interp(x, self.x, self.at_ends) + self.sags[which] * 4 * share * (1 - share)

    def slope(self, x: FloatArray) -> FloatArray:
        """At a kink, that on the side toward x = 0."""
        which = np.clip(np.searchsorted(self.x, x) - 1, 0, len(self.sags) - 1)
        length = np.diff(self.x)[which]
        return (np.diff(self.at_ends)[which] + 4 * self.sags[which] * (1 - 2 * (x - self.x[which]) / length)) / length

    @property
    def mirrored(self) -> bool:
        pairs = (self.x, self.x[-1] - self.x[::-1]), (self.at_ends, self.at_ends[::-1]), (self.sags, self.sags[::-1])
        return all(np.abs(one - other).max() <= 1e-13 * self.x[-1] for one, other in pairs)


class Tendons(NamedTuple):
    paths: Sequence[Path]
    present: BoolArray  # (tendons, lines)
    stages: dict[str, FloatArray]  # the forces (tendons, lines) that are `final`, and any at `transfer`

    @property
    def anchored(self) -> BoolArray:
        """Whether a line has any."""
        return self.present.sum(axis=0) > 0

    @property
    def mirrored(self) -> bool:
        return all(path.mirrored for path in self.paths)

    def eccentricities(self, x: FloatArray) -> FloatArray:
        """(tendons, ...)."""
        return np.reshape([path.at(x) for path in self.paths], (len(self.paths), *np.shape(x)))

    def own_forces(self, forces: FloatArray, x: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
        """N₀ = −P, M₀ = −P·e and V₀ = dM₀/dx, (lines, x): what `forces` do to beams that stand by themselves."""
        slopes = np.reshape([path.slope(x) for path in self.paths], (len(self.paths), len(x)))
        return -forces.T @ np.ones_like(slopes), -forces.T @ self.eccentricities(x), -forces.T @ slopes
