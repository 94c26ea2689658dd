"""A fixed point x = g(x), hastened by mixing the last few rounds (Anderson, 1965).

`scipy.optimize.anderson` does as well on gentle moduli, but has no way out when it circles. On the tests' 400 random
tents, with each row's moduli over the first row's cubed, it left 6 or 7 unsettled where this leaves 1.
"""

from typing import NamedTuple

import numpy as np

from shellcli.numerics.arrays import FloatArray

DEPTH = 8  # rounds remembered
PATIENCE = 8  # rounds without gain, after which they are forgotten
SPELL = 20  # plain rounds in the first spell; each later one is longer by as many


class Round(NamedTuple):
    x: FloatArray
    change: FloatArray  # g(x) − x


def mixed(rounds: list[Round], weight: FloatArray, damping: float) -> FloatArray:
    """The next x: a damped plain step from the mix of these rounds whose weighted change is least."""
    last = rounds[-1]
    steps, gains = np.diff(rounds, axis=0).transpose(1, 2, 0)  # of x and of its change, a column from round to round
    mix = np.linalg.lstsq(weight[:, None] * gains, weight * last.change, rcond=1e-8)[0]
    return last.x + damping * last.change - (steps + damping * gains) @ mix


class Mixing:
    """Mixing can circle round a point that is nearly fixed. A spell of plain, damped rounds then carries it past."""

    def __init__(self) -> None:
        self.rounds: list[Round] = []
        self.best = np.inf  # the size of the change at the last gain
        self.idle = 0  # rounds since then
        self.spells = 0  # begun so far
        self.plain = 0  # rounds left of this spell

    def next(self, x: FloatArray, change: FloatArray, weight: FloatArray) -> FloatArray:
        """The x to try after one that gave g(x) − x = `change`. `weight` says how much each component matters."""
        if not self.plain:
            size = float(np.linalg.norm(weight * change))
            self.best, self.idle = (size, 0) if size < 0.9 * self.best else (self.best, self.idle + 1)
            if self.idle >= PATIENCE:
                self.spells += 1
                self.rounds, self.best, self.plain = [], np.inf, SPELL * self.spells
        if self.plain:
            self.plain -= 1
            return x + change / (1 + self.spells)
        self.rounds = [*self.rounds[-DEPTH:], Round(x, change)]
        return mixed(self.rounds, weight, damping=1 / (1 + self.spells))
