"""Theory `membrane`: the shell carries its load with no bending, and any beam takes the edge forces by statics alone.

Along the span the answer is made of the load's integrals I₀ to I₄; see `span_integrals`. Equations are numbered as
in docs/shell-equations.md.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import LineValues
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds.barrel.model.field import ACROSS, Field
from shellcli.kinds.barrel.model.roof import SHAPES, Roof
from shellcli.kinds.barrel.model.statics import shares
from shellcli.kinds.barrel.theories import span_integrals
from shellcli.kinds.barrel.theories.span_integrals import I0, I1, I2, I3, I4
from shellcli.kinds.barrel.theories.state import ShellState
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.quadrature import gauss

ALL = slice(None)


def state(r: Any, along: Any, outward: Any, *, nu: float, integrals: Sequence[Any]) -> ShellState:
    """Under the load (along, outward)·exp(r·φ), whose nth integral along x/R is `integrals[n]`: 1/λⁿ for a sine."""
    i0, i1, i2, i3, i4 = integrals
    # (M1): equilibrium outward, along the arc, and along the span.
    flow = along + r * outward
    Ns, Nxs, Nx = outward * i0, flow * i1, -r * flow * i2
    # (M2): u from εx, v from γ, and w from εs.
    u = r * flow * i3 + nu * outward * i1
    v = (2 * (1 + nu) * flow - nu * r * outward) * i2 - r**2 * flow * i4
    w = Ns - nu * Nx - r * v
    return ShellState(
        u=u, v=v, w=w, psi=r * w - v,
        Fu=Nxs, Fv=Ns, Fw=0.0, Fpsi=0.0,
        Nx=Nx, Ns=Ns, Nxs=Nxs, Mx=0.0, Ms=0.0, Mxs=0.0, Qs=0.0, Qx=0.0,
        Tv=Nxs, Tw=0.0,
    )  # fmt: skip


class BeamLoads(NamedTuple):
    """What each line takes per length, at its centroid: (extents, lines)."""

    flow: FloatArray  # along x, as I₁
    yaw: FloatArray  # the flow's moment about the vertical, as I₁
    side: FloatArray  # toward +y; this and the rest as I₀
    up: FloatArray
    torque: FloatArray


def solve(roof: Roof, loading: Loading) -> Field:
    extents = [(0.0, roof.span), *(patch.x for patch in loading.patches)]  # the first is the beams' own load
    along, on_beams = span_integrals.along(roof, extents), _beam_loads(roof, loading)

    def across(phi: FloatArray, bays: slice) -> FloatArray:
        return span_integrals.as_terms(_shell(roof, loading, ACROSS, phi, bays))

    shears = along(np.array([0.0, roof.span]))[1, 0, :, :: span_integrals.TERMS]  # I₁ at each diaphragm
    found = shears @ _end_shears(roof, loading, on_beams) * [[1], [-1]]
    ends, size, _ = shares(roof, loading)
    imbalance = float(np.abs(found - ends).sum(axis=0).max()) / size if size else 0.0
    return Field(roof, along, across, span_integrals.as_terms(_beams(roof, on_beams).stack(axis=2)), imbalance)


def _shell(roof: Roof, loading: Loading, names: Sequence[str], phi: FloatArray, bays: slice = ALL) -> FloatArray:
    """These fields of the state: (extents, integrals, names, bays, angles)."""
    values = np.zeros(
        (1 + len(loading.patches), span_integrals.TERMS, len(names), len(range(roof.bays)[bays]), len(phi))
    )
    for extent, patch in enumerate(loading.patches, 1):
        frequency, along, outward = np.array(SHAPES[patch.shape]).T
        waves = state(1j * frequency, along, outward, nu=roof.nu, integrals=(I0, I1, I2, I3, I4)).stack(names)
        unit = (waves @ np.exp(1j * np.outer(frequency, phi))).real.swapaxes(0, 1)
        values[extent] = unit[:, :, None] * (patch.values[bays, None] * roof.radius / roof.force_scale)
    return values


def _beam_loads(roof: Roof, loading: Loading) -> BeamLoads:
    """Their own loads, and the opposite of the shell's Nxs and Ns at its edges."""
    edges = _shell(roof, loading, ("Nxs", "Ns"), np.array([-1, 1]) * roof.half_angle)[:, 0] * roof.force_scale
    loads = BeamLoads(*np.zeros((len(BeamLoads._fields), len(edges), len(roof.lines))))
    loads.up[0] = -loading.line_loads
    for extent, patch in enumerate(loading.patches, 1):
        down, torque = patch.on_beams
        loads.up[extent], loads.torque[extent] = -down, torque
    for edge, sign in enumerate((-1, 1)):
        lines = (np.arange(roof.bays) + edge) % len(roof.lines)
        horizontal, vertical = roof.offsets[lines].T
        dy, dz = -sign * horizontal, vertical  # from the centroid to the edge
        pull, hoop = -sign * edges[..., edge].swapaxes(0, 1)
        side, up = hoop * np.cos(roof.half_angle), -sign * hoop * np.sin(roof.half_angle)
        from_edge = BeamLoads(flow=pull, yaw=dy * pull, side=side, up=up, torque=dy * up - dz * side)
        for gathered, part in zip(loads, from_edge, strict=True):
            gathered[:, lines] += part
    return loads


def _beams(roof: Roof, loads: BeamLoads) -> LineValues:
    """Each as a simply supported member: (extents, integrals, lines). A line with no beam does not move."""
    R, (EA, EIh, EIv, GJ) = roof.radius, np.where(roof.stiffness > 0, roof.stiffness, np.inf).T
    flow, yaw, side, up, torque = (load[:, None] for load in loads)
    N, Mv, Mh = -R * flow, R * (roof.offsets[:, 1] * flow - R * up), R * (R * side - yaw)
    return LineValues(
        N=N * I2,
        Mv=Mv * I2,
        Mh=Mh * I2,
        Vv=-R * up * I1,
        T=R * torque * I1,
        flow=-flow * I1,
        ux=-R * N / EA * I3,
        uy=R**2 * Mh / EIh * I4,
        uz=-(R**2) * Mv / EIv * I4,
        twist=R**2 * torque / GJ * I2,
    )


def _end_shears(roof: Roof, loading: Loading, on_beams: BeamLoads) -> FloatArray:
    """The shear on a whole cross-section, in y and z, as I₁: (extents, 2). Something must carry the edge forces too."""
    R, (phi, weights) = roof.radius, gauss(16, -roof.half_angle, roof.half_angle)
    shear = _shell(roof, loading, ["Nxs"], phi)[:, 0, 0].sum(axis=1) * roof.force_scale * R * weights
    horizontal = -shear @ np.cos(phi) - R * on_beams.side.sum(axis=1)
    vertical = shear @ np.sin(phi) - R * on_beams.up.sum(axis=1)
    return np.column_stack([horizontal, vertical])
