"""The equilibrium of a panel: least energy with the moduli frozen, repeated until the moduli fit the tensions."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.tent.model import MAST, FabricPanel, Pavilion
from shellcli.kinds.tent.solver.mixing import Mixing
from shellcli.kinds.tent.theories.equilibrium import LoadedPanel, loaded_panel
from shellcli.kinds.tent.theories.fabric import secant_moduli
from shellcli.kinds.tent.theories.sliding import SlidingCables
from shellcli.mechanics.net.axial import norms
from shellcli.mechanics.net.energy import EPSILON, Trial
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


LoadPath = Mapping[float, PanelState]  # the state at each load factor, up to 1


class Settled(NamedTuple):
    """Nodes in balance, with moduli that fit the tensions."""

    u: FloatArray
    T: FloatArray
    E: FloatArray
    tolerance: float  # TOLERANCE or LOOSE


def prestress(pavilion: Pavilion, ratio: float = 1.0) -> PanelState:
    """The unloaded state with each cable at its prestress. The search starts with the moduli of this `ratio`."""
    panel = pavilion.panel
    loaded = loaded_panel(pavilion, panel.start, panel.loads(0.0), locked=False)
    state = _checked(loaded, _settle(loaded, secant_moduli(pavilion.moduli, ratio, panel.is_warp)))
    return replace(state, displacements=np.zeros_like(state.positions))


def load(pavilion: Pavilion, prestressed: PanelState, loads: FloatArray, ratio: float | None = None) -> PanelState:
    """The state under the panel's nodal `loads`, with the cables locked at their prestressed lengths.

    The search starts with the prestressed moduli, or with those of `ratio`.
    """
    if not loads.any():
        return prestressed
    E = prestressed.E if ratio is None else secant_moduli(pavilion.moduli, ratio, pavilion.panel.is_warp)
    loaded = loaded_panel(pavilion, prestressed.positions, loads, locked=True)
    return _checked(loaded, _settle(loaded, E))


def _settle(loaded: LoadedPanel, E: FloatArray) -> Settled:
    """From the moduli `E`: balance the nodes, read new moduli from the tensions, and repeat."""
    panel, table = loaded.panel, loaded.moduli
    least, most = (np.where(panel.is_warp, end(table.warp), end(table.weft)) for end in (np.min, np.max))
    u, mixing, tolerance, scale = np.zeros_like(loaded.start), Mixing(), TOLERANCE, 0.0
    for _ in range(ROUNDS):
        trial, tolerance = _balance(loaded, E, u, tolerance, scale)
        u, T = trial.u, loaded.tensions(trial.u, E)
        scale, change = _largest_force(loaded, T, u), np.log(loaded.fitting_moduli(T) / E)
        goal, misfit = tolerance * scale, np.abs(T * change)
        if not (misfit * panel.width <= SETTLED * goal + _rounding(panel, E)).all():
            E = np.clip(np.exp(mixing.next(np.log(E), change, T / T.max())), least, most)
        elif trial.doubt <= 2 * goal:
            return Settled(u, T, E, tolerance)
    worst = first_peak(misfit)
    is_rounding = misfit[worst] * panel.width[worst] <= trial.rounding.max()
    advice = ADVICE if is_rounding else "Let fabric.moduli change more gently from row to row"
    raise NoSolution(
        f"the fabric's moduli do not settle: after {ROUNDS} rounds, those of {panel.segment_name(worst)} still "
        f"change by {100 * abs(change[worst]):.2g} %. {advice}"
    )


def _balance(loaded: LoadedPanel, E: FloatArray, u: FloatArray, tolerance: float, scale: float) -> tuple[Trial, float]:
    """The least energy from `u`, and the tolerance to go on with.

    The first round, whose `scale` of force is 0, is solved closely. Later ones go only as far as the next moduli need.
    """
    energy, goal = loaded.energy(E), tolerance * scale
    share = max(1e-4, goal / max(energy.at(u).imbalance, goal)) if goal else tolerance
    try:
        return minimise(energy, u, length=loaded.panel.cell, tolerance=share), tolerance
    except NotFound as failure:
        if tolerance < LOOSE:
            return _balance(loaded, E, u, LOOSE, scale)
        left = np.nan_to_num(norms(energy.spread(energy.at(failure.state).gradient)))
        raise NoSolution(
            f"no equilibrium was found: node {loaded.panel.node_name(first_peak(left))} stays out of balance. {ADVICE}"
        ) from None


def _checked(loaded: LoadedPanel, settled: Settled) -> PanelState:
    """The answer, checked afresh: the forces as they will be reported, against the loads and the fabric's law."""
    panel, u, E = loaded.panel, settled.u, settled.E
    scale = _largest_force(loaded, settled.T, u)
    nothing = NOTHING * settled.tolerance * scale
    T = np.where(settled.T * panel.width > nothing + _rounding(panel, E), settled.T, 0.0)
    fitting = loaded.fitting_moduli(T)
    misfit = float((np.abs(fitting / E - 1) * T).max() / (settled.T.max() or 1.0))

    trial = loaded.energy(E * (T > 0)).at(u)
    reactions, total = trial.excess[panel.fixed, 2], loaded.loads[:, 2].sum()
    overall = abs(reactions.sum() + total) / max(np.abs(reactions).max(), np.abs(loaded.loads).sum(), scale)
    imbalance = float(max(overall, trial.imbalance / scale))
    if not max(imbalance, misfit) <= ACCEPTED:
        raise NoSolution(
            f"the forces are so small beside the stiffness that rounding leaves an error of "
            f"{max(imbalance, misfit):.1g}. {ADVICE}"
        )
    return PanelState(
        positions=loaded.start + u,
        displacements=u,
        loads=loaded.loads,
        T=T,
        E=fitting,
        carrying=_whole_forces(loaded.ridges, u, nothing),
        stabilising=_whole_forces(loaded.valley, u, nothing).item(),
        mast=-4 * float(trial.excess[MAST, 2]),
        corner=-4 * float(reactions[1:].sum()),
        bunched=_bunched(loaded, u),
        equilibrium_error=imbalance,
        convergence_error=misfit,
    )


def _largest_force(loaded: LoadedPanel, T: FloatArray, u: FloatArray) -> float:
    """In the fabric; where that is next to none, a small part of the cables' force."""
    in_cables = max(loaded.ridges.forces(u).max(), loaded.valley.forces(u).max())
    return float(max((T * loaded.panel.width).max(), np.abs(loaded.loads).max(), 1e-3 * in_cables))


def _rounding(panel: FabricPanel, E: FloatArray) -> FloatArray:
    """The force that rounding alone may leave in each thread."""
    return 10 * EPSILON * E * panel.width


def _whole_forces(halves: SlidingCables, u: FloatArray, nothing: float) -> FloatArray:
    """N of whole cables. A locked one whose half has no more than `nothing` is slack."""
    N = halves.forces(u)
    return 2 * N * (nothing < N) if halves.EA else 2 * N


def _bunched(loaded: LoadedPanel, u: FloatArray) -> BoolArray:
    """The nodes that have slid along a cable into a neighbour."""
    bunched = np.zeros(len(u), dtype=bool)
    for cable in (loaded.ridges, loaded.valley):
        touching = cable.touching(u)
        bunched[cable.points[:, 1:][touching]] = bunched[cable.points[:, :-1][touching]] = True
    return bunched & ~loaded.panel.fixed
