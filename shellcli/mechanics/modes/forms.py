"""The geometric stiffness and the mass of a shell, as products of the measures of a mode. See docs/stability.md."""

from shellcli.mechanics.modes.shell import Membrane
from shellcli.mechanics.sanders import Displacement, Geometry
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.line_elements.series import Measure, Product

X, S = 0, 1


def movement(d: Displacement, series_axis: int) -> list[Measure]:
    """The vector d in the local axes: u, v and w."""
    return [Measure(one, int(axis == series_axis)) for axis, one in enumerate((d.u, d.v, d.w))]


def gradient(d: Displacement, at: Geometry, series_axis: int) -> tuple[list[Measure], list[Measure]]:
    """(E1): the vectors d,x and d,s in the local axes, which turn from place to place."""
    along_x = d.u_x + at.kx * d.w, d.v_x, d.w_x - at.kx * d.u
    along_s = d.u_s - at.spread * d.v, d.v_s + at.spread * d.u + at.ks * d.w, d.w_s - at.ks * d.v

    def measures(vector: tuple[FloatArray, ...], direction: int) -> list[Measure]:
        """A derivative along the series changes the wave."""
        return [
            Measure(one, int((axis == series_axis) != (direction == series_axis))) for axis, one in enumerate(vector)
        ]

    return measures(along_x, X), measures(along_s, S)


def geometric_stiffness(d: Displacement, at: Geometry, series_axis: int, forces: Membrane) -> list[Product]:
    """(E2) to (E4). The `forces` have been multiplied by their areas."""
    (u, v, w), (d_x, d_s) = movement(d, series_axis), gradient(d, at, series_axis)
    swelling = Measure(d_x[X].amplitude + d_s[S].amplitude, w.wave)  # εx + εs
    return [
        *(Product(forces.Nx, one, one) for one in d_x),
        *(Product(forces.Ns, one, one) for one in d_s),
        *(Product(2 * forces.Nxs, one, other) for one, other in zip(d_x, d_s, strict=True)),
        Product(-forces.pressure, w, swelling),  # the wall's area changes under the pressure
        Product(forces.pressure, u, d_x[2]),  # and the pressure turns with the wall
        Product(forces.pressure, v, d_s[2]),
        *(Product(upward, one, w) for upward, one in zip(forces.liquid, (u, v, w), strict=True)),
    ]


def mass(d: Displacement, series_axis: int, masses: FloatArray) -> list[Product]:
    """It moves in all three directions, and has no rotary inertia."""
    return [Product(masses, one, one) for one in movement(d, series_axis)]
