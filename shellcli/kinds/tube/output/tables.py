"""From the state of the wall to a Result's summaries, probes and tables."""

import math
from collections.abc import Mapping

import numpy as np

from shellcli.kinds._revolution.output import tables as shared
from shellcli.kinds._revolution.output.tables import EDGE_ROWS, EXTREMES
from shellcli.kinds.tube.model.wall import Wall
from shellcli.kinds.tube.solver.convergence import WallState
from shellcli.kinds.tube.solver.reactions import COMPONENTS, Reactions, reactions_of
from shellcli.kinds.tube.theories.classify import Proportions
from shellcli.kinds.tube.theories.iteration import contraction, iterates_of
from shellcli.mechanics.revolution.harmonic import FIELDS
from shellcli.mechanics.revolution.peaks import WallPeak
from shellcli.mechanics.revolution.series import GLOBAL
from shellcli.numerics.arrays import FloatArray
from shellcli.result import Case, Quantity, Table
from shellcli.units import DISPLACEMENT, LINE_FORCE, NUMBER

QUANTITIES = {
    **shared.QUANTITIES,
    **{name: Quantity(LINE_FORCE, f"{name} reaction") for name in ("axial", "radial", "tangential")},
    **{name: Quantity(NUMBER) for name in ("end", "harmonic", "q", "state", "pass")},
    "change": Quantity(DISPLACEMENT, "peak change of w in a pass"),
    "contraction": Quantity(NUMBER, "last change of w over the one before, worst harmonic"),
    "passes": Quantity(NUMBER, "passes made, most of any harmonic"),
    "length_exponent": Quantity(NUMBER, "l = ln(L/R)/ln(R/t)"),
    "mixed_harmonic": Quantity(NUMBER, "n*: above it, bending of the ring helps to carry the load"),
    "semi_membrane_error": Quantity(NUMBER, "√(t/R): that theory's nominal error; low harmonics fare worse"),
}
MAIN = ("w_max", "w_min", "Ns_max", "Ns_min", "Mx_max", "Mx_min", "Nx_max", "Nx_min")
SIGNS = (
    "w is positive outward, forces in tension, and moments with the inner face in tension. In Nx, Mx and Qx, x is "
    "along the generator from the first end; s is round the ring."
)
LONG_LIST = 24  # rows of harmonics or passes that are printed unasked


def summary(wall: Wall) -> dict[str, float]:
    proportions = Proportions.of(wall)
    return {
        "length_exponent": proportions.exponent(proportions.slenderness),
        "mixed_harmonic": proportions.mixed_harmonic,
        "semi_membrane_error": math.sqrt(proportions.thinness),
    }


def case(
    state: WallState, peaks: Mapping[str, WallPeak], probes: Mapping[str, tuple[float, float]], *, passes: bool
) -> Case:
    """`probes` holds the coordinate along the axis and the angle; `passes` adds the iteration's record."""
    wall, reactions, heights = state.wall, reactions_of(state), _heights(state)
    values, places = shared.with_places(wall.body, peaks), {wall.body.axis: heights}
    tables = {
        "wall": shared.along_meridian("Along the wall", state, peaks, np.minimum(heights / wall.c, wall.L), places)
    }
    if not state.axisymmetric:
        tables["ring"] = shared.round_the_ring(wall.body, state, peaks)
    tables |= {"reactions": _reactions(wall, reactions), "line-reactions": _line_reactions(wall, reactions)}
    tables["states"] = _states(state)
    if passes:
        iterates = list(map(iterates_of, state.harmonics))
        values["contraction"] = max((one for one in map(contraction, iterates) if one is not None), default=None)
        values["passes"] = max(map(len, iterates), default=0)
        tables["iterates"] = _iterates(state)
    values |= {"equilibrium_error": reactions.equilibrium_error, "convergence_error": state.error}
    axial, angles = np.reshape(list(probes.values()), (-1, 2)).T
    found = state.at_points((*GLOBAL, *FIELDS), np.clip(axial / wall.c, 0, wall.L), angles) if probes else []
    return Case(values, dict(zip(probes, found, strict=True)), tables, strained=state.strained)


def _heights(state: WallState) -> FloatArray:
    """Tenths of the length, each kink of the load, and round figures in an edge zone that the tenths would miss."""
    wall = state.wall
    places = [*np.linspace(0, wall.height, 11), *wall.c * state.loading.kinks]
    for end, support in enumerate(wall.ends):
        zone = wall.c / wall.structure.decay_rate(wall.structure.meridian.ends)[0, end]
        if support != "free" and zone < wall.height / 10:
            steps = [float(f"{row * zone:.2g}") for row in EDGE_ROWS if row * zone < 0.09 * wall.height]
            places += [wall.height - step if end else step for step in steps]
    return np.unique([float(f"{value:.12g}") for value in places])


def _reactions(wall: Wall, reactions: Reactions) -> Table:
    rows = [[end + 1, wall.ends[end], *values.tolist()] for end, values in reactions.resultants.items()]
    note = "What each support exerts on the tube, in global axes; moments are right-handed, about the end's centre."
    return Table("Reactions", ["end", "support", *shared.RESULTANT], rows, note)


def _line_reactions(wall: Wall, reactions: Reactions) -> Table:
    rows = [
        [end + 1, extreme, *values]
        for end, ranges in reactions.ranges.items()
        for extreme, values in zip(EXTREMES, ranges.tolist(), strict=True)
    ]
    note = (
        f"On the wall, per length of its edge, each at its own angle: axial along +{wall.body.axis}, radial "
        "outward, tangential with the angle. Mx is the wall's moment there."
    )
    return Table("Reactions round the edge", ["end", "extreme", *COMPONENTS], rows, note, grouped=True)


def _states(state: WallState) -> Table:
    proportions = Proportions.of(state.wall)
    rows = [[n, proportions.exponent(n) if n else None, proportions.state(n)] for n in state.orders.tolist()]
    note = "q = ln n/ln(R/t). A harmonic is membrane below 2 or up to n*, mixed up to 3n*, and bending beyond."
    return Table("State of each harmonic", ["harmonic", "q", "state"], rows, note, on_request=len(rows) > LONG_LIST)


def _iterates(state: WallState) -> Table:
    rows = [[h.n, number, *row] for h in state.harmonics for number, row in enumerate(iterates_of(h), 1)]
    note = "Signed peaks along the wall, before the edge effect, on the meridian that the harmonic's load faces."
    return Table("Passes of the iteration", ["harmonic", "pass", "w", "Nx", "change"], rows, note, grouped=True)
