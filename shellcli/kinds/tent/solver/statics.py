"""The equilibrium of a panel: least energy with the moduli frozen, repeated until the moduli fit the tensions."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.tent.model import MAST, Panel
from shellcli.kinds.tent.solver.mixing import Mixing
from shellcli.kinds.tent.theories.fabric import Fabric
from shellcli.kinds.tent.theories.sliding import SlidingCables
from shellcli.mechanics.net.axial import Springs, differences, norms
from shellcli.mechanics.net.energy import EPSILON, Potential, Trial
from shellcli.mechanics.net.minimise import minimise
from shellcli.numerics.arrays import BoolArray, FloatArray, first_peak
from shellcli.numerics.newton import NotFound

ROUNDS = 500  # of updating the moduli
# A node's imbalance, as a share of the largest force in the fabric. Where many threads are just taut, with no force,
# the search can stall short of the first figure, and then makes do with the second.
TOLERANCE, LOOSE = 1e-9, 1e-7
SETTLED = 10  # tolerances: the change of a force that new moduli may still make
NOTHING = 100  # tolerances: a member that is left with less force is slack
ACCEPTED = 1e-4  # the largest error of a state that is returned
ADVICE = "Check the sizes and units of the moduli, EA, the prestress and the load"


class Cable(NamedTuple):
    """A whole cable, of which a panel has half."""

    EA: float
    prestress: float


class Pavilion(NamedTuple):
    panel: Panel
    fabric: Fabric
    carrying: Cable
    stabilising: Cable


@dataclass(frozen=True)
class PanelState:
    """A panel in equilibrium. Cable and support forces are those of whole members."""

    positions: FloatArray  # (nodes, 3)
    displacements: FloatArray  # (nodes, 3), from the prestressed state
    loads: FloatArray  # (nodes, 3), the panel's share
    T: FloatArray  # (segments,): tension per width, exactly 0 where slack
    E: FloatArray  # (segments,)
    carrying: FloatArray  # (2,): N along the ridges at +y and −y
    stabilising: float
    mast: float  # axial force in the mast, positive in tension
    corner: float  # the same in a post under a low support, which four pavilions share
    bunched: BoolArray  # (nodes,): those that have slid along a cable into a neighbour
    equilibrium_error: float
    convergence_error: float


def prestress(pavilion: Pavilion, ratio: float = 1.0) -> PanelState:
    """The unloaded state with each cable at its prestress. The search starts with the moduli of this `ratio`."""
    panel = pavilion.panel
    state = _Search(pavilion, panel.start, panel.loads(0.0), locked=False).settle(_uniform(pavilion, ratio))
    return replace(state, displacements=np.zeros_like(state.positions))


def load(pavilion: Pavilion, prestressed: PanelState, loads: FloatArray, ratio: float | None = None) -> PanelState:
    """The state under the panel's nodal `loads`, with the cables locked at their prestressed lengths.

    The search starts with the prestressed moduli, or with those of `ratio`.
    """
    if not loads.any():
        return prestressed
    E = prestressed.E if ratio is None else _uniform(pavilion, ratio)
    return _Search(pavilion, prestressed.positions, loads, locked=True).settle(E)


def _uniform(pavilion: Pavilion, ratio: float) -> FloatArray:
    is_warp = pavilion.panel.is_warp
    return pavilion.fabric.moduli(np.full(len(is_warp), ratio), is_warp)


class _Search:
    def __init__(self, pavilion: Pavilion, start: FloatArray, loads: FloatArray, *, locked: bool) -> None:
        panel = self.panel = pavilion.panel
        self.fabric, self.start, self.loads = pavilion.fabric, start, loads
        self.freedoms = panel.freedoms(mirrored=np.array_equal(loads, loads[panel.mirror]))
        self.cables = [
            SlidingCables(
                points,
                np.diff(start[points], axis=1),
                prestress=cable.prestress / 2,
                EA=cable.EA / 2 if locked else 0.0,
                typical=cable.prestress / 2 + np.abs(loads).sum(),
            )
            for points, cable in ((panel.ridges, pavilion.carrying), (panel.valley, pavilion.stabilising))
        ]
        self.chords = differences(start, panel.ends)
        self.tolerance = TOLERANCE

    def threads(self, E: FloatArray) -> Springs:
        return Springs(self.panel.ends, self.chords, E * self.panel.width / self.panel.natural, self.panel.natural)

    def law(self, T: FloatArray) -> FloatArray:
        return self.fabric.moduli(self.panel.ratios(T), self.panel.is_warp)

    def scale(self, T: FloatArray, u: FloatArray) -> float:
        """The largest force in the fabric; where that is next to none, a small part of the cables' force."""
        in_cables = max(cable.forces(u).max() for cable in self.cables)
        return float(max((T * self.panel.width).max(), np.abs(self.loads).max(), 1e-3 * in_cables))

    def settle(self, E: FloatArray) -> PanelState:
        panel, fabric = self.panel, self.fabric
        least, most = (np.where(panel.is_warp, end(fabric.warp), end(fabric.weft)) for end in (np.min, np.max))
        u, mixing, goal = np.zeros_like(self.start), Mixing(), 0.0
        for _ in range(ROUNDS):
            threads = self.threads(E)
            trial = self.balance(threads, u, goal)
            u, T = trial.u, threads.forces(trial.u) / panel.width
            scale, change = self.scale(T, u), np.log(self.law(T) / E)
            goal, misfit = self.tolerance * scale, np.abs(T * change)
            if (misfit * panel.width <= SETTLED * goal + 10 * EPSILON * E * panel.width).all():
                if trial.doubt <= 2 * goal:
                    return self.state(u, T, E)
            else:
                E = np.clip(np.exp(mixing.next(np.log(E), change, T / T.max())), least, most)
        worst = first_peak(misfit)
        is_rounding = misfit[worst] * panel.width[worst] <= trial.rounding.max()
        advice = ADVICE if is_rounding else "Let fabric.moduli change more gently from row to row"
        raise NoSolution(
            f"the fabric's moduli do not settle: after {ROUNDS} rounds, those of {panel.segment_name(worst)} still "
            f"change by {100 * abs(change[worst]):.2g} %. {advice}"
        )

    def balance(self, threads: Springs, u: FloatArray, goal: float) -> Trial:
        """The least energy from `u`: closely at first, and later only as far as the next moduli need, or to `goal`."""
        potential = Potential([threads, *self.cables], self.loads, self.freedoms)
        tolerance = max(1e-4, goal / max(potential.at(u).imbalance, goal)) if goal else self.tolerance
        try:
            return minimise(potential, u, length=self.panel.cell, tolerance=tolerance)
        except NotFound as failure:
            if self.tolerance < LOOSE:
                self.tolerance = LOOSE
                return self.balance(threads, u, goal * LOOSE / TOLERANCE)
            left = np.nan_to_num(norms(potential.spread(potential.at(failure.state).gradient)))
            raise NoSolution(
                f"no equilibrium was found: node {self.panel.node_name(first_peak(left))} stays out of balance. "
                f"{ADVICE}"
            ) from None

    def state(self, u: FloatArray, T: FloatArray, E: FloatArray) -> PanelState:
        """The answer, checked afresh: the forces as they will be reported, against the loads and the fabric's law."""
        panel, scale = self.panel, self.scale(T, u)
        nothing = NOTHING * self.tolerance * scale
        found, T = T, np.where(T * panel.width > nothing + 10 * EPSILON * E * panel.width, T, 0.0)
        N = [cable.forces(u) for cable in self.cables]
        N = [force * (force > nothing * bool(cable.EA)) for force, cable in zip(N, self.cables, strict=True)]
        fitting = self.law(T)
        misfit = float((np.abs(fitting / E - 1) * T).max() / (found.max() or 1.0))

        trial = Potential([self.threads(E * (T > 0)), *self.cables], self.loads, self.freedoms).at(u)
        reactions, total = trial.excess[panel.fixed, 2], self.loads[:, 2].sum()
        overall = abs(reactions.sum() + total) / max(np.abs(reactions).max(), np.abs(self.loads).sum(), scale)
        error = float(max(overall, trial.imbalance / scale))
        if not max(error, misfit) <= ACCEPTED:
            raise NoSolution(
                f"the forces are so small beside the stiffness that rounding leaves an error of "
                f"{max(error, misfit):.1g}. {ADVICE}"
            )
        bunched = np.zeros(len(u), dtype=bool)
        for cable in self.cables:
            touching = cable.touching(u)
            bunched[cable.points[:, 1:][touching]] = bunched[cable.points[:, :-1][touching]] = True
        return PanelState(
            positions=self.start + u,
            displacements=u,
            loads=self.loads,
            T=T,
            E=fitting,
            carrying=2 * N[0],
            stabilising=2 * float(N[1][0]),
            mast=-4 * float(trial.excess[MAST, 2]),
            corner=-4 * float(reactions[1:].sum()),
            bunched=bunched & ~panel.fixed,
            equilibrium_error=error,
            convergence_error=misfit,
        )
