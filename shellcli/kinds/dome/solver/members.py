"""The rings and the supports of a state: their values round the ring, and their peaks."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from shellcli.kinds.dome.deck.members import Ring
from shellcli.kinds.dome.solver.state import DomeState
from shellcli.mechanics.revolution.peaks import Range, ranges_round_joint
from shellcli.mechanics.revolution.rings import RING_FIELDS
from shellcli.mechanics.revolution.series import sideways, summed
from shellcli.numerics.arrays import ComplexArray, FloatArray

RANGED = ("N", "M", "Mh", "T", "ur", "uz", "stress_top", "stress_bottom")


def round_ring(state: DomeState, ring: Ring, degrees: Any) -> dict[str, FloatArray]:
    """All that a probe gives, at some angles."""
    waves, theta = state.waves(degrees), np.radians(degrees)
    values = {name: summed(name, one[None], waves)[..., 0, :] for name, one in _amplitudes(state, ring).items()}
    moved = {name: sideways(name, theta, values["ur"], values["v"]) for name in ("ux", "uy")}
    return moved | {"uz": values["uz"]} | values


def ring_ranges(state: DomeState, ring: Ring, names: Sequence[str] = RANGED) -> dict[str, Range]:
    amplitudes = _amplitudes(state, ring)
    found = ranges_round_joint(state, names, np.array([amplitudes[name] for name in names]))
    return dict(zip(names, found, strict=True))


def round_support(state: DomeState, joint: int, degrees: Any) -> dict[str, FloatArray]:
    waves = state.waves(degrees)
    return {
        name: summed(name, one, waves) for name, one in zip("HSVM", state.joints.reactions[:, joint].T, strict=True)
    }


def _amplitudes(state: DomeState, ring: Ring) -> dict[str, ComplexArray]:
    found, section = dict(zip(RING_FIELDS, state.rings[:, ring.joint - 1].T, strict=True)), ring.section
    direct, bending = found["N"] / section.A, found["M"] * ring.depth / (2 * section.Iv)
    return found | {"stress_top": direct - bending, "stress_bottom": direct + bending}
