"""Theories `nonlinear` and `linear`: Marguerre's (1938) shallow shell, with beams along its edges.

Strains come first, then forces, then the energy, then the movements at a corner. (H1) to (H7) are printed in
docs/hypar.md, "Theories". z is the surface, u, v and w are the movements along x, y and z, and `wxy` is w,xy. Every
value may be an array. A beam's `axis` is 0 if it runs along x, and 1 if along y.
"""

from typing import Any, NamedTuple

import numpy as np

from shellcli.kinds.hypar.deck.surface import Slopes
from shellcli.kinds.hypar.model.roof import Beam, Roof
from shellcli.numerics.arrays import FloatArray


class Derivatives(NamedTuple):
    """The movements, and those of their derivatives that the theory uses."""

    u: Any
    ux: Any
    uy: Any
    uyy: Any
    v: Any
    vx: Any
    vy: Any
    vxx: Any
    w: Any
    wx: Any
    wy: Any
    wxx: Any
    wyy: Any
    wxy: Any
    wxxy: Any
    wxyy: Any


class Components(NamedTuple):
    """Of the skin's strain, curvature, force or moment."""

    x: Any
    y: Any
    xy: Any


class RoofStrains(NamedTuple):
    """All that strains skin and beams: `stretching`, `bending` and `bending_in_plan`."""

    ex: Any
    ey: Any
    gamma: Any
    kx: Any
    ky: Any
    kxy: Any
    plan_x: Any
    plan_y: Any


class SkinForces(NamedTuple):
    """Per length. Tension is positive, and so is a moment with the lower face in tension."""

    Nx: Any
    Ny: Any
    Nxy: Any
    Mx: Any
    My: Any
    Mxy: Any


class BeamValues(NamedTuple):
    """A beam's four forces, or the strain or the stiffness that goes with each."""

    N: Any
    Mv: Any
    Mh: Any
    T: Any


# A linear formula, given these, returns its own multipliers.
UNIT_DERIVATIVES = Derivatives(*np.eye(len(Derivatives._fields)))
UNIT_STRAINS = RoofStrains(*np.eye(len(RoofStrains._fields)))


def stretching(d: Derivatives, z: Slopes, *, nonlinear: bool) -> Components:
    """(H1): εx, εy and γ."""
    ex = d.ux + z.x * d.wx
    ey = d.vy + z.y * d.wy
    gamma = d.uy + d.vx + z.x * d.wy + z.y * d.wx
    if nonlinear:
        return Components(ex + d.wx**2 / 2, ey + d.wy**2 / 2, gamma + d.wx * d.wy)
    return Components(ex, ey, gamma)


def bending(d: Derivatives) -> Components:
    """(H2): κx, κy and κxy."""
    return Components(d.wxx, d.wyy, 2 * d.wxy)


def bending_in_plan(roof: Roof, d: Derivatives) -> tuple[Any, Any]:
    """(H4): the curvature κh of a beam along x, and of one along y."""
    zxx, zyy = roof.surface.curvatures
    e = roof.beam.offset if roof.beam else 0.0
    return d.vxx + zxx * d.wy + e * d.wxxy, d.uyy + zyy * d.wx + e * d.wxyy


def strains(roof: Roof, d: Derivatives, z: Slopes, *, nonlinear: bool) -> RoofStrains:
    """(H1), (H2) and (H4) together."""
    return RoofStrains(*stretching(d, z, nonlinear=nonlinear), *bending(d), *bending_in_plan(roof, d))


def deflected_slopes(d: Derivatives, z: Slopes) -> Slopes:
    """Those of z + w. By (H1), the nonlinear strains' variations are linear strains on that surface."""
    return Slopes(z.x + d.wx, z.y + d.wy)


def beam_strains(beam: Beam, s: RoofStrains, axis: int) -> BeamValues:
    """(H5): a beam shares the edge's movement and rotation, and its centroid lies `offset` below the mid-surface."""
    stretch, vertical, in_plan = (s.ey, s.ky, s.plan_y) if axis else (s.ex, s.kx, s.plan_x)
    return BeamValues(N=stretch + beam.offset * vertical, Mv=vertical, Mh=in_plan, T=s.kxy / 2)


def skin_forces(roof: Roof, s: RoofStrains) -> SkinForces:
    """(H3): N = t Q ε and M = (t³/12) Q κ."""
    t, Q = roof.thickness, roof.Q
    N = times(t * Q, np.array([s.ex, s.ey, s.gamma]))
    M = times(t**3 / 12 * Q, np.array([s.kx, s.ky, s.kxy]))
    return SkinForces(*N, *M)


def beam_forces(beam: Beam, s: RoofStrains, axis: int) -> BeamValues:
    """(H5). Mh is positive here with the face toward −y, or −x, in tension."""
    strain = beam_strains(beam, s, axis)
    return BeamValues(N=beam.EA * strain.N, Mv=beam.EIv * strain.Mv, Mh=beam.EIh * strain.Mh, T=beam.GJ * strain.T)


def vertical_forces(N: Components, z: Slopes) -> tuple[Any, Any]:
    """The upward parts of the membrane forces on sections across x and y. By (H1), they do work on δw,x and δw,y."""
    return z.x * N.x + z.y * N.xy, z.y * N.y + z.x * N.xy


def skin_stiffness(roof: Roof) -> FloatArray:
    """(H6): S in the skin's energy per area, ½ (N·ε + M·κ) = ½ s·S s, where s is the RoofStrains."""
    s = UNIT_STRAINS
    return np.transpose([s.ex, s.ey, s.gamma, s.kx, s.ky, s.kxy]) @ np.array(skin_forces(roof, s))


def beam_stiffness(beam: Beam, axis: int) -> FloatArray:
    """(H6): S in a beam's energy per length, which is half of each force times its strain."""
    return np.transpose(beam_strains(beam, UNIT_STRAINS, axis)) @ np.array(beam_forces(beam, UNIT_STRAINS, axis))


def centroid_movement(beam: Beam, d: Derivatives) -> tuple[Any, Any, Any]:
    """(H7): ux, uy and uz. Supports and the tie act there."""
    return d.u + beam.offset * d.wx, d.v + beam.offset * d.wy, d.w


def corner_rotation(d: Derivatives, z: Slopes) -> tuple[Any, Any, Any]:
    """(H7): right-handed about x, y and z."""
    return d.wy, -d.wx, (d.vx - d.uy + z.x * d.wy - z.y * d.wx) / 2


def joint_shear(beam: Beam, d: Derivatives, z: Slopes) -> Any:
    """(H7): the change of the angle in plan between two beams at a corner, which a rigid joint forbids."""
    return stretching(d, z, nonlinear=False).xy + beam.offset * bending(d).xy


def times(matrix: FloatArray, fields: FloatArray) -> FloatArray:
    """A matrix times a stack of fields, at every point."""
    return (matrix @ fields.reshape(len(fields), -1)).reshape(-1, *fields.shape[1:])
