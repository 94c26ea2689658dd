"""A fixed point x = g(x), hastened by mixing the last few rounds (Anderson, 1965)."""

import numpy as np

from shellcli.numerics.arrays import FloatArray

DEPTH = 8  # rounds remembered
PATIENCE = 8  # rounds without gain, after which they are forgotten


class Mixing:
    """Mixing can circle round a point that is nearly fixed. A spell of plain, damped rounds then carries it past."""

    def __init__(self) -> None:
        self.rounds: list[tuple[FloatArray, FloatArray]] = []
        self.best, self.idle, self.spells, self.plain = np.inf, 0, 0, 0

    def next(self, x: FloatArray, change: FloatArray, weight: FloatArray) -> FloatArray:
        """The x to try after one that gave g(x) − x = `change`. `weight` says how much each component matters."""
        if self.plain:
            self.plain -= 1
            return x + change / (1 + self.spells)
        size = float(np.linalg.norm(weight * change))
        self.best, self.idle = (size, 0) if size < 0.9 * self.best else (self.best, self.idle + 1)
        if self.idle >= PATIENCE:
            self.spells += 1
            self.rounds, self.best, self.plain = [], np.inf, 20 * self.spells
            return self.next(x, change, weight)
        share = 1 / (1 + self.spells)
        self.rounds = [*self.rounds[-DEPTH:], (x, change)]
        steps, gains = np.diff(self.rounds, axis=0).transpose(1, 2, 0)
        mix = np.linalg.lstsq(weight[:, None] * gains, weight * change, rcond=1e-8)[0]
        return x + share * change - (steps + share * gains) @ mix
