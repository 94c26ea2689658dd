"""A fixed point x = g(x), hastened by mixing the last few rounds (Anderson, 1965)."""

import numpy as np

from shellcli.mechanics.arrays import FloatArray

DEPTH = 8  # rounds remembered
PATIENCE = 8  # rounds without gain, after which they are forgotten
SHARES = (1.0, 0.5, 0.25, 1.0, 0.1)  # of the change that is taken: the next one after each fresh start


class Mixing:
    def __init__(self) -> None:
        self.rounds: list[tuple[FloatArray, FloatArray]] = []
        self.best, self.idle, self.starts = np.inf, 0, 0

    def next(self, x: FloatArray, change: FloatArray, weight: FloatArray) -> FloatArray:
        """The x to try after one that gave g(x) − x = `change`. `weight` says how much each component matters."""
        size = float(np.linalg.norm(weight * change))
        self.idle += 1
        if size < 0.9 * self.best:
            self.best, self.idle = size, 0
        elif self.idle >= PATIENCE:
            self.rounds, self.best, self.idle, self.starts = [], size, 0, self.starts + 1
        share = SHARES[self.starts % len(SHARES)]
        self.rounds = [*self.rounds[-DEPTH:], (x, change)]
        steps, gains = np.diff(self.rounds, axis=0).transpose(1, 2, 0)
        mix = np.linalg.lstsq(weight[:, None] * gains, weight * change, rcond=1e-8)[0]
        return x + share * change - (steps + share * gains) @ mix
