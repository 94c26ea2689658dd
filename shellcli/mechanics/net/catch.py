"""A small jump, where cables go slack: a strut tilts until some of them catch it again.

That is no snap-through. The struts keep their forces, they turn only a little, and it is the cables which hold the new
state. Anything else that follows a loss of stability is refused.
"""

import math

import numpy as np

from shellcli.mechanics.net.axial import norms
from shellcli.mechanics.net.energy import Trial
from shellcli.mechanics.net.minimise import minimise
from shellcli.mechanics.net.model import CABLE
from shellcli.mechanics.net.stability import Unstable, least_force, loose_nodes
from shellcli.mechanics.net.system import System
from shellcli.numerics.arrays import FloatArray, first_peak
from shellcli.numerics.newton import NotFound

LARGEST_TILT = math.radians(5)  # of a bar or beam in the jump
SAME_FORCE = 0.1  # of the largest force in a bar or beam: what any of them may change by
NEARLY_SLACK = 0.02  # of the largest force in a cable
NUDGE = 1e-3  # of the shortest bar or beam
MOST_NUDGES = 6


def caught(before: System, start: FloatArray, after: System) -> FloatArray | None:
    """The state in which cables catch the structure when it leaves `start`, its last stable one; None if none do."""
    N, cable = before.forces(start), (after.net.segments.sort == CABLE) & after.present
    slack = cable & (NEARLY_SLACK * N[cable].max(initial=0.0) >= N)
    if not slack.any() or (found := _at_rest(after, start)) is None:
        return None
    change = np.abs(after.forces(found.u) - N)[after.stiff].max()
    if change > SAME_FORCE * np.abs(N[after.stiff]).max() or after.turns(start, found.u).max() > LARGEST_TILT:
        return None
    try:
        loose_nodes(after, found.u, least=least_force(found), doubt=found.doubt, without=slack)
    except Unstable:
        return found.u
    return None  # it stands without those cables, so it has buckled


def _at_rest(system: System, u: FloatArray) -> Trial | None:
    """The stable state downhill from `u`. A symmetric structure may come to rest on a ridge, and is nudged off it."""
    nudge = NUDGE * norms(system.chords(u))[system.stiff].min()
    for _ in range(MOST_NUDGES):
        try:
            found = minimise(system.potential, u, length=system.length, iterations=400)
            loose_nodes(system, found.u, least=least_force(found), doubt=found.doubt)
        except NotFound:
            return None
        except Unstable as ridge:
            mode = ridge.mode
            u = found.u + nudge * mode / mode.flat[first_peak(np.abs(mode))]
        else:
            return found
    return None
