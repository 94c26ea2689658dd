"""Sanders's (1959) strains of a thin shell: the first-order theory in which no rigid movement strains it.

They serve every shell whose geometry changes along one line of curvature, x, and not along the other, s: a plate, a
barrel, a cone, a sphere, a hyperboloid. x and s are lengths on the mid-surface, u and v run along them, and w along the
outward normal. The formulas take arrays or power series alike. docs/shell-equations.md has them, by the same numbers.
"""

from typing import Any, NamedTuple


class Geometry(NamedTuple):
    """The mid-surface at a point. A curvature is positive where its centre lies inside."""

    kx: Any = 0.0  # 1/Rx
    ks: Any = 0.0  # 1/Rs
    spread: Any = 0.0  # how fast the x lines part: (dr/dx)/r, where r is the distance from the axis
    kx_x: Any = 0.0  # ∂kx/∂x


class Displacement(NamedTuple):
    """u, v, w and their derivatives at a point: u_x is ∂u/∂x, and w_xs is ∂/∂s of ∂w/∂x."""

    u: Any
    u_x: Any
    u_s: Any
    v: Any
    v_x: Any
    v_s: Any
    w: Any
    w_x: Any
    w_s: Any
    w_xx: Any
    w_xs: Any
    w_ss: Any


class Strains(NamedTuple):
    """Of stretching (εx, εs, γ), or of bending (κx, κs, 2κxs)."""

    x: Any
    s: Any
    xs: Any


class Rotations(NamedTuple):
    x: Any  # βx: the normal's tilt toward +x
    s: Any  # βs: toward +s
    normal: Any  # ω: about the normal


def strains(d: Displacement, at: Geometry) -> Strains:
    """(S1): the stretching of the mid-surface."""
    return Strains(
        x=d.u_x + at.kx * d.w,
        s=d.v_s + at.spread * d.u + at.ks * d.w,
        xs=d.v_x + d.u_s - at.spread * d.v,
    )


def rotations(d: Displacement, at: Geometry) -> Rotations:
    """(S2)."""
    return Rotations(
        x=at.kx * d.u - d.w_x,
        s=at.ks * d.v - d.w_s,
        normal=(d.v_x + at.spread * d.v - d.u_s) / 2,
    )


def curvatures(d: Displacement, at: Geometry) -> Strains:
    """(S3): the changes of curvature, positive where they stretch the outer face.

    The last term of the twist, in ω, is what Sanders added to Love's (1888) theory.
    """
    beta = rotations(d, at)
    love = at.kx * (d.u_s + at.spread * d.v) + at.ks * d.v_x - 2 * (d.w_xs + at.spread * beta.s)
    return Strains(
        x=at.kx * d.u_x + at.kx_x * d.u - d.w_xx,
        s=at.ks * d.v_s - d.w_ss + at.spread * beta.x,
        xs=love + (at.ks - at.kx) * beta.normal,
    )
