"""Theory `beam`: Lundgren's (1949) method. The whole section bends as one beam, and a strip across it is an arch.

The section keeps its shape. The strip carries the load and the change along x of the beam's shear flow. Its ends are
free in a single bay, whose beams neither twist nor bend sideways against it, and fixed in an inner bay. Everything
here is of the half section toward +y. Along the span the answer is made of the load's integrals I₀ to I₄; see
`span_integrals`. Equations are numbered as in docs/shell-equations.md.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import Checked, LineValues
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds.barrel.model.field import ACROSS, Field
from shellcli.kinds.barrel.model.roof import SHAPES, Roof
from shellcli.kinds.barrel.model.statics import of_tendons, shares
from shellcli.kinds.barrel.theories import span_integrals
from shellcli.kinds.barrel.theories.span_integrals import I0, I1, I2
from shellcli.kinds.barrel.theories.state import CHANGED_BY_MIRROR
from shellcli.numerics.arrays import FloatArray, stacked
from shellcli.numerics.quadrature import gauss

CELLS = 4000  # of the half arch, which is integrated numerically


class HalfSection(NamedTuple):
    """Half an arc, and an edge beam or half a valley beam."""

    area: float
    inertia: float
    centroid: float  # above the arc's centre
    beam_share: float  # of the beam, that belongs to this half
    beam_area: float
    beam_inertia: float
    beam_drop: float  # of its centroid, below the section's


class StripLoads(NamedTuple):
    """Per length of span, for each extent along it."""

    cells: FloatArray  # (y or z, extents, cells of the arch)
    on_beam: FloatArray  # downward
    torque: FloatArray  # on the beam

    @property
    def down(self) -> FloatArray:
        return self.on_beam - self.cells[1].sum(axis=1)


class Flexure(NamedTuple):
    """The section as a beam: (extents, integrals, 1)."""

    mean: FloatArray  # N/A
    gradient: FloatArray  # M/I
    shear: FloatArray  # V
    uz: FloatArray


class ShearFlow(NamedTuple):
    """For a unit shear force on the section."""

    arc: FloatArray  # Nxs at each angle
    into_beam: float
    in_beam: float  # the beam's own share of the shear force


class Arch(NamedTuple):
    """(extents, angles)."""

    Ns: FloatArray
    Qs: FloatArray
    Ms: FloatArray
    left_over: FloatArray  # (extents,): the vertical force at the crown, where a symmetric arch has none


def solve(roof: Roof, loading: Loading) -> Checked:
    return Checked(_field(roof, loading, CELLS), _field(roof, loading, CELLS // 2))


def _field(roof: Roof, loading: Loading, cells: int) -> Field:
    extents = list(dict.fromkeys([(0.0, roof.span), *(patch.x for patch in loading.patches)]))
    cuts = [abs(angle) for patch in loading.patches for angle in patch.limits]
    phi = np.unique(np.concatenate([np.linspace(0, roof.half_angle, cells + 1), cuts]))

    section = half_section(roof)
    loads = strip_loads(roof, loading, section, extents, phi)
    bent = flexure(roof, loading, section, loads)
    flow = shear_flow(roof, section, phi)
    strip = arch(roof, phi, loads, flow)

    across = partial(_at_angles, phi, _shell(roof, section, phi, bent, flow, strip), bent.uz.ravel())
    lines = np.repeat(span_integrals.as_terms(_beam(roof, section, bent, flow).stack(axis=2)), len(roof.lines), axis=2)
    size, lengths = shares(roof, loading).size, np.diff(extents)[:, 0]
    imbalance = 2 * float(np.abs(strip.left_over) @ lengths) / size if size else 0.0
    return Field(roof, span_integrals.along(roof, extents), across, lines, imbalance)


def half_section(roof: Roof) -> HalfSection:
    R, t, edge, beam = roof.radius, roof.thickness, roof.half_angle, roof.lines[0]
    share = 0.5 if roof.endless else 1.0
    beam_area, beam_inertia = share * beam.stiffness.EA / roof.E, share * beam.stiffness.EIv / roof.E
    area, beam_z = R * t * edge + beam_area, R * np.cos(edge) - beam.vertical
    centroid = (R**2 * t * np.sin(edge) + beam_area * beam_z) / area
    phi, weights = gauss(16, -edge, edge)  # about the centroid, so that a flat arc keeps its digits
    of_arc = R * t * weights @ (R * np.cos(phi) - centroid) ** 2 / 2
    inertia = of_arc + beam_inertia + beam_area * (centroid - beam_z) ** 2
    return HalfSection(area, inertia, centroid, share, beam_area, beam_inertia, centroid - beam_z)


def strip_loads(
    roof: Roof, loading: Loading, section: HalfSection, extents: Sequence[tuple[float, float]], phi: FloatArray
) -> StripLoads:
    """A pair of mirrored patches counts half on each side. The first extent is the whole span."""
    middle, width = (phi[1:] + phi[:-1]) / 2, roof.radius * np.diff(phi)
    cells, (on_beam, torque) = np.zeros((2, len(extents), len(middle))), np.zeros((2, len(extents)))
    for patch in loading.patches:
        extent, (on_tops, torques) = extents.index(patch.x), patch.on_beams
        frequency, *amplitudes = np.array(SHAPES[patch.shape]).T
        along, outward = (np.array(amplitudes) @ np.exp(1j * np.outer(frequency, middle))).real
        here, mirrored = ((patch.limits[0] < side) & (side < patch.limits[1]) for side in (middle, -middle))
        covered = (here + mirrored * (-1 if patch.shape == "wedge" else 1)) / 2
        cells[:, extent] += _turned(along, outward, middle) * covered * patch.values[0] * width
        on_beam[extent] += section.beam_share * on_tops.mean()
        torque[extent] += (torques[-1] - torques[0]) / 2
    from_tendons = 8 * of_tendons(roof, loading).parabola[0] / roof.span**2
    on_beam[0] += section.beam_share * (loading.line_loads[0] + from_tendons)
    return StripLoads(cells, on_beam, torque)


def flexure(roof: Roof, loading: Loading, section: HalfSection, loads: StripLoads) -> Flexure:
    """(L1): the simple beam's forces and deflection."""
    R, down = roof.radius, loads.down[:, None, None]
    anchors = section.beam_share * np.eye(len(down))[0, :, None, None] * I0
    N = anchors * of_tendons(roof, loading).axial[0]
    M = anchors * of_tendons(roof, loading).constant[0] + N * section.beam_drop + R**2 * down * I2
    uz = -(R**2) * span_integrals.integrated_twice(M) / (roof.E * section.inertia)
    return Flexure(N / section.area, M / section.inertia, R * down * I1, uz)


def shear_flow(roof: Roof, section: HalfSection, phi: FloatArray) -> ShearFlow:
    """(L2): V·S/I, where S is the first moment of the section from the crown to the place."""
    R = roof.radius
    arc = roof.thickness * R * (R * np.sin(phi) - section.centroid * phi) / section.inertia
    into_beam = section.beam_area * section.beam_drop / section.inertia
    return ShearFlow(arc, into_beam, section.beam_inertia / section.inertia + roof.lines[0].vertical * into_beam)


def arch(roof: Roof, phi: FloatArray, loads: StripLoads, flow: ShearFlow) -> Arch:
    """(L3): the strip under its load and the change of the shear flow, summed from the beam toward the crown."""
    R, beam, middle = roof.radius, roof.lines[0], (phi[1:] + phi[:-1]) / 2
    y, z = R * np.sin(phi), R * np.cos(phi)
    specific_shear = -np.outer(loads.down, (flow.arc[1:] + flow.arc[:-1]) / 2 * R * np.diff(phi))
    cell_y, cell_z = loads.cells + _turned(specific_shear, 0.0, middle)
    lift = loads.down * flow.in_beam - loads.on_beam
    # The flow from the shell acts off the beam's centre line; the beam turns its moment into a side force.
    side = -beam.horizontal * loads.down * flow.into_beam * (not roof.endless)

    fy, fz = _beyond(cell_y, side), _beyond(cell_z, lift)
    about_centre = R * (np.sin(middle) * cell_z - np.cos(middle) * cell_y)
    of_beam = (y[-1] + beam.horizontal) * lift - (z[-1] - beam.vertical) * side + loads.torque
    moment = _beyond(about_centre, of_beam) - y * fz + z * fy
    if roof.endless:  # a thrust and a moment keep the ends from spreading or turning
        shapes = np.array([z - z[-1], np.ones_like(z)])
        flexibility = np.trapezoid(shapes[:, None] * shapes, phi)
        redundants = np.linalg.solve(flexibility, -np.trapezoid(shapes[:, None] * moment, phi))
        fy, moment = fy + redundants[0][:, None], moment + redundants.T @ shapes
    cos, sin = np.cos(phi), np.sin(phi)
    return Arch(Ns=fy * cos - fz * sin, Qs=-(fy * sin + fz * cos), Ms=moment, left_over=fz[:, 0])


def _beyond(cells: FloatArray, end: FloatArray) -> FloatArray:
    """At each angle, the sum over the cells between it and the edge, and of what acts at that `end`."""
    return np.cumsum(np.column_stack([cells, end])[:, ::-1], axis=1)[:, ::-1]


def _turned(along: FloatArray, outward: FloatArray | float, phi: FloatArray) -> FloatArray:
    """The y and z parts of a force along and out of the arc."""
    return np.array([along * np.cos(phi) + outward * np.sin(phi), outward * np.cos(phi) - along * np.sin(phi)])


def _shell(
    roof: Roof, section: HalfSection, phi: FloatArray, bent: Flexure, flow: ShearFlow, strip: Arch
) -> dict[str, FloatArray]:
    """Its forces and u, in the units of a ShellState: (terms, angles)."""
    R, force = roof.radius, roof.force_scale
    Nx = roof.thickness * (bent.mean - bent.gradient * (R * np.cos(phi) - section.centroid)) / force
    Ms = strip.Ms[:, None] * I0 / (force * R)
    values = {
        "u": -Nx,
        "Nx": Nx,
        "Nxs": bent.shear * flow.arc / force,
        "Ns": strip.Ns[:, None] * I0 / force,
        "Qs": strip.Qs[:, None] * I0 / force,
        "Ms": Ms,
        "Mx": roof.nu * Ms,
    }
    return {name: span_integrals.as_terms(value) for name, value in values.items()}


def _at_angles(
    phi: FloatArray, half: dict[str, FloatArray], uz: FloatArray, angles: FloatArray, bays: slice
) -> FloatArray:
    """A Field's `across`, on straight lines between the values on the `half` arc."""
    cell = np.minimum(np.searchsorted(phi, np.abs(angles), "right") - 1, len(phi) - 2)
    share = (np.abs(angles) - phi[cell]) / (phi[cell + 1] - phi[cell])
    values = {"v": -np.outer(uz, np.sin(angles)), "w": np.outer(uz, np.cos(angles))}
    for name, known in half.items():
        sign = np.sign(angles) if name in CHANGED_BY_MIRROR else 1.0
        values[name] = sign * (known[:, cell] * (1 - share) + known[:, cell + 1] * share)
    return stacked([values.get(name, 0.0) for name in ACROSS]).swapaxes(0, 1)[:, :, None]


def _beam(roof: Roof, section: HalfSection, bent: Flexure, flow: ShearFlow) -> LineValues:
    """The whole beam's share of the section's stresses."""
    stress = bent.mean + bent.gradient * section.beam_drop
    return LineValues(
        ux=-roof.radius * stress / roof.E,
        uz=bent.uz,
        N=stress * section.beam_area / section.beam_share,
        Mv=bent.gradient * section.beam_inertia / section.beam_share,
        Vv=bent.shear * flow.in_beam / section.beam_share,
        flow=bent.shear * flow.into_beam / section.beam_share,
    )
