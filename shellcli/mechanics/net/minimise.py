"""The least of a potential energy, found unaided from a flat, unstressed or slack start.

Newton's method with a line search is tried first. Where it crawls, because stiff cables have far to swing or keep going
slack, their law is smoothed and the smoothing taken away by degrees: an interior-point method. Either way, a state is
returned only if it is in balance under the exact law.
"""

import numpy as np

from shellcli.mechanics.net.energy import Potential, Trial
from shellcli.numerics import factors
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_search import Tried, line_search
from shellcli.numerics.newton import NotFound, Solve

TOLERANCE = 1e-8
REUSE = 3000  # unknowns, from which old factors are worth keeping to precondition new equations


def minimise(
    potential: Potential,
    start: FloatArray,
    *,
    length: float,
    tolerance: float = TOLERANCE,
    iterations: int = 600,
) -> Trial:
    """The equilibrium reached downhill from `start` (points, 3); its state is `.u` and its reactions `.excess`.

    `length` is that of a typical element. No unknown is left out of balance by more than rounding error plus
    `tolerance` times the first imbalance, or times the largest force if that is less.
    Raises NotFound, whose state is the last `u`, after `iterations` steps.

    A convex energy has its least value there. Any other may rest on a saddle: the caller checks stability.
    """
    search = _Search(potential.at(start), length, tolerance, iterations)
    found = search.descend(search.first, patience=3)
    return found if search.balanced(found) else search.smooth(found)


def stationary(potential: Potential, start: FloatArray, *, length: float, iterations: int = 20) -> Trial:
    """An equilibrium near `start`, stable or not, by Newton's plain method. Raises NotFound."""
    search = _Search(here := potential.at(start), length, TOLERANCE, iterations)
    while not search.balanced(here):
        search.count(here)
        if (solve := factors.regular(here.tangent())) is None:
            raise NotFound(here.u, unstable=True)
        here = potential.at(here.u - potential.spread(solve(here.gradient)))
    return here


class _Search:
    def __init__(self, first: Trial, length: float, tolerance: float, iterations: int) -> None:
        self.first, self.potential = first, first.potential
        self.length, self.tolerance, self.left = length, tolerance, iterations
        self.solve: Solve | None = None
        self.shift = 0.0

    def allowed(self, trial: Trial) -> float:
        return self.tolerance * min(self.first.imbalance, max(trial.force, 1e-6 * self.first.imbalance))

    def balanced(self, trial: Trial) -> bool:
        if not trial.imbalance <= self.first.imbalance + 1e-3 * trial.force:
            return False
        return trial.doubt <= self.allowed(trial)

    def count(self, trial: Trial) -> None:
        self.left -= 1
        if self.left < 0 or not np.isfinite(trial.imbalance):
            raise NotFound(trial.u, unstable=self.shift > 1e-10)

    def descend(self, here: Trial, *, patience: int) -> Trial:
        """Newton steps under the exact law, until balance, or until `patience` of them have had to be cut short."""
        for _ in range(40):
            if self.balanced(here):
                break
            here, share, _ = self.advance(here)
            patience -= share < 0.3
            if patience <= 0:
                break
        return here

    def smooth(self, here: Trial) -> Trial:
        """Follow the minimum of the smoothed energy as the smoothing fades, until the exact law is met."""
        load = np.abs(self.potential.gather(self.potential.loads)).max()
        smoothing = 0.1 * min(self.first.imbalance, load or np.inf)
        here, fading = self.potential.at(here.u, smoothing), 0.1
        near = self.length * max(0.5, self.potential.size / 100)  # to the path, in energy per unit of smoothing
        while True:
            steps, gain = 0, np.inf
            while gain > near * here.smoothing and not self.balanced(here):
                here, _, gain = self.advance(here)
                steps += 1
            exact = self.potential.at(here.u)
            if self.balanced(exact):
                return exact
            if exact.imbalance < 1e-3 * exact.force and self.balanced(exact := self.polish(exact)):
                return exact
            fading = max(fading**1.5, 1e-3) if steps <= 2 else min(fading**0.6, 0.2) if steps > 5 else fading
            # The old tangent predicts the path; the new one would overshoot at every slack cable.
            fainter = self.potential.at(here.u, max(fading * here.smoothing, 1e-40 * smoothing))
            here = self.search(fainter, self.direction(here, fainter.gradient))[0]

    def polish(self, here: Trial) -> Trial:
        """Full Newton steps, for as long as they gain quickly."""
        while not self.balanced(here):
            there = self.moved(here, self.direction(here, here.gradient), 1.0)
            if not there.imbalance < 0.3 * here.imbalance:
                break
            here = there
        return here

    def advance(self, here: Trial) -> tuple[Trial, float, float]:
        """One Newton step: the new state, the share of the step taken, and twice the promised fall in energy."""
        step = self.direction(here, here.gradient)
        gain = -float(here.gradient @ step)
        there, share, full = self.search(here, step)
        if share < 0.3 and np.isfinite(full.energy) and np.abs(step).max() < 3 * self.length:
            # A straight step stretches the members that it turns. One more step, from its end, often undoes that.
            beyond = self.search(full, self.direction(full, full.gradient))[0]
            if beyond.energy < there.energy:
                return beyond, 1.0 if beyond.energy < here.energy - 0.1 * gain else share, gain
        return there, share, gain

    def direction(self, here: Trial, gradient: FloatArray) -> FloatArray:
        """Newton's step for the tangent `here`, which is stiffened if the step would otherwise not lead downhill."""
        self.count(here)
        tangent = here.tangent()
        step = None
        if self.potential.size >= REUSE and not here.smoothing and (near := self.solve or factors.rough(tangent)):
            size = np.abs(gradient).max()
            accuracy = min(0.1, max(0.1 * size / self.first.imbalance, 0.3 * self.allowed(here) / size))
            self.solve, step = near, factors.conjugate_gradients(tangent, -gradient, near, accuracy, most=20)
            del near
        if step is None:
            self.solve = None  # frees the old factors' memory
            self.solve, self.shift = factors.definite(tangent), self.shift / 100
            if self.solve is None:
                self.solve, self.shift = factors.shifted(tangent, max(self.shift, 1e-14))
            step = self.solve(-gradient)
        return step

    def moved(self, here: Trial, step: FloatArray, share: float) -> Trial:
        return self.potential.at(here.u + self.potential.spread(share * step), here.smoothing)

    def search(self, here: Trial, step: FloatArray) -> tuple[Trial, float, Trial]:
        """A state along the step with less energy, its share of the step, and the first state that was tried."""

        def look(share: float) -> Tried[Trial]:
            there = self.moved(here, step, share)
            rise = there.energy - here.energy
            return Tried(there, share, float(there.gradient @ step), rise if abs(rise) > here.blur else None)

        full = look(min(1.0, 100 * self.length / (np.abs(step).max() or 1.0)))
        found = line_search(look, Tried(here, 0.0, float(here.gradient @ step)), full)
        return found.state, found.share, full.state
