"""Lundgren's (1949) beam method: the whole section bends as one beam, and a strip across it works as an arch.

The section keeps its shape. The strip carries the load and the change along x of the beam's shear flow. Its ends are
free in a single bay, whose beams neither twist nor bend sideways against it, and fixed in an inner bay.
"""

import numpy as np

from shellcli.kinds.barrel.model.field import LINE, SHELL, Checked, Field
from shellcli.kinds.barrel.model.roof import SHAPES, Loading, Roof
from shellcli.kinds.barrel.model.statics import shares
from shellcli.kinds.barrel.theories import span_integrals
from shellcli.numerics.arrays import FloatArray

CELLS = 4000  # of the half arch, which is integrated numerically
_ODD = np.array([name in ("Nxs", "Qs") for name in SHELL])[:, None]


class Section:
    """Half of the cross-section: half an arc, and an edge beam or half a valley beam. z is up from the arc's centre."""

    def __init__(self, roof: Roof) -> None:
        R, t, edge, line = roof.radius, roof.thickness, roof.half_angle, roof.lines[0]
        self.share = 0.5 if roof.endless else 1.0
        self.beam_area, self.beam_inertia = (self.share * line.stiffness[row] / roof.E for row in (0, 2))
        self.area = R * t * edge + self.beam_area
        beam_z = R * np.cos(edge) - line.vertical
        self.centroid = (R**2 * t * np.sin(edge) + self.beam_area * beam_z) / self.area
        self.beam_drop = self.centroid - beam_z
        nodes, weights = np.polynomial.legendre.leggauss(16)  # about the centroid, so that a flat arc keeps its digits
        arc = R * t * edge / 2 * weights @ (R * np.cos(edge * nodes) - self.centroid) ** 2
        self.inertia = arc + self.beam_inertia + self.beam_area * self.beam_drop**2


def solve(roof: Roof, loading: Loading) -> Checked:
    return Checked(_field(roof, loading, CELLS), _field(roof, loading, CELLS // 2))


def _field(roof: Roof, loading: Loading, cells: int) -> Field:
    R, t, E, edge, section = roof.radius, roof.thickness, roof.E, roof.half_angle, Section(roof)
    extents = list(dict.fromkeys([(0.0, roof.span), *(patch.x for patch in loading.patches)]))
    cuts = [abs(angle) for patch in loading.patches for angle in patch.angles]
    phi = np.unique(np.concatenate([np.linspace(0, edge, cells + 1), cuts]))
    middle, width = (phi[1:] + phi[:-1]) / 2, R * np.diff(phi)

    # Loads on the half section, in y and z, for each extent. A pair of mirrored patches counts half on each side.
    loads, (on_beam, torque) = np.zeros((2, len(extents), len(middle))), np.zeros((2, len(extents)))
    for patch in loading.patches:
        index = extents.index(patch.x)
        frequency, *amplitudes = np.array(SHAPES[patch.shape]).T
        along, outward = (np.array(amplitudes) @ np.exp(1j * np.outer(frequency, middle))).real
        covered = sum((patch.angles[0] < side) & (side < patch.angles[1]) for side in (middle, -middle)) / 2
        loads[:, index] += _turned(along, outward, middle) * covered * patch.values[0] * width
        on_beam[index] += section.share * patch.on_beams[0].mean()
        torque[index] += (patch.on_beams[1, -1] - patch.on_beams[1, 0]) / 2
    axial, constant, parabola = section.share * loading.prestress * roof.tendons[:, 0]
    on_beam[0] += section.share * loading.line_loads[0] + 8 * parabola / roof.span**2  # with the tendons' uplift
    down = on_beam - loads[1].sum(axis=1)

    # The half section's N and M in the terms I₀ and I₂, and from them the stresses.
    N, M = np.zeros((2, len(extents), 3))
    N[0, 0], M[0, 0], M[:, 1] = axial, constant + axial * section.beam_drop, R**2 * down
    mean, curvature, height = N / section.area, M / section.inertia, R * np.cos(phi) - section.centroid
    flow = t * R * (R * np.sin(phi) - section.centroid * phi) / section.inertia  # for a unit shear force
    beam_flow = section.beam_area * section.beam_drop / section.inertia
    beam_shear = section.beam_inertia / section.inertia + roof.lines[0].vertical * beam_flow
    specific = -np.outer(down, (flow[1:] + flow[:-1]) / 2 * width)
    arch, lifted = _arch(
        roof, phi, loads + _turned(specific, 0.0, middle), down * beam_shear - on_beam, down * beam_flow, torque
    )

    shell = np.zeros((len(extents), 3, len(SHELL), len(phi)))
    sag = np.roll(-(R**2) * curvature / E, 1, axis=1)
    shell[:, :, SHELL.index("Nx")] = t * (mean[..., None] - curvature[..., None] * height)
    shell[:, :, SHELL.index("ux")] = -R / (E * t) * shell[:, :, SHELL.index("Nx")]
    shell[:, 0, SHELL.index("Nxs")] = R * np.outer(down, flow)
    shell[:, 0, [SHELL.index(name) for name in ("Ns", "Qs", "Ms")]] = arch.swapaxes(0, 1)
    shell[:, :, SHELL.index("Mx")] = roof.nu * shell[:, :, SHELL.index("Ms")]
    scaled = shell.reshape(-1, *shell.shape[2:]) / (E * t / R * np.array([1, 1, 1, 1, R, R, 1, 1, 1, R]))[:, None]
    scaled[:, SHELL.index("ux")] *= E * t / R

    def across(angles: FloatArray, bays: slice) -> FloatArray:
        cell = np.minimum(np.searchsorted(phi, np.abs(angles), "right") - 1, len(phi) - 2)
        share = (np.abs(angles) - phi[cell]) / (phi[cell + 1] - phi[cell])
        values = (scaled[..., cell] * (1 - share) + scaled[..., cell + 1] * share) * np.where(_ODD, np.sign(angles), 1)
        values[:, 0], values[:, 1] = -np.outer(sag, np.sin(angles)), np.outer(sag, np.cos(angles))
        return values[:, :, None]

    lines, stress = np.zeros((len(extents), 3, len(LINE))), mean + curvature * section.beam_drop
    lines[..., LINE.index("uz")], lines[..., LINE.index("ux")] = sag, -R * stress / E
    lines[..., LINE.index("N")] = stress * section.beam_area / section.share
    lines[..., LINE.index("Mv")] = curvature * section.beam_inertia / section.share
    lines[:, 0, LINE.index("Vv")] = R * down * beam_shear / section.share
    lines[:, 0, LINE.index("flow")] = R * down * beam_flow / section.share
    # The crown of a symmetric arch has no shear, so what is left there is the imbalance of loads and shear flow.
    size, lengths = shares(roof, loading).size, np.diff(extents)[:, 0]
    imbalance = 2 * float(np.abs(lifted) @ lengths) / size if size else 0.0
    line_terms = np.repeat(lines.reshape(-1, len(LINE), 1), len(roof.lines), axis=2)
    return Field(roof, span_integrals.along(roof, extents), across, line_terms, imbalance)


def _turned(along: FloatArray, outward: FloatArray | float, phi: FloatArray) -> FloatArray:
    """The y and z parts of a force along and out of the arc."""
    return np.array([along * np.cos(phi) + outward * np.sin(phi), outward * np.cos(phi) - along * np.sin(phi)])


def _arch(
    roof: Roof, phi: FloatArray, loads: FloatArray, lift: FloatArray, beam_flow: FloatArray, torque: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Ns, Qs and Ms of the half arch, (3, extents, angles), and the vertical force left over at the crown.

    `loads` is the forces on its cells, `lift` the upward force at the beam's centroid, and `torque` the load's
    moment about it.
    """
    R, line, middle = roof.radius, roof.lines[0], (phi[1:] + phi[:-1]) / 2
    y, z = R * np.sin(phi), R * np.cos(phi)
    # The flow from the shell acts off the beam's centre line; the beam turns its moment into a side force.
    side = -line.horizontal * beam_flow * (not roof.endless)

    def beyond(cells: FloatArray, end: FloatArray) -> FloatArray:
        return np.cumsum(np.column_stack([cells, end])[:, ::-1], axis=1)[:, ::-1]

    fy, fz = beyond(loads[0], side), beyond(loads[1], lift)
    about_centre = R * (np.sin(middle) * loads[1] - np.cos(middle) * loads[0])
    of_beam = (y[-1] + line.horizontal) * lift - (z[-1] - line.vertical) * side + torque
    moment = beyond(about_centre, of_beam) - y * fz + z * fy
    if roof.endless:  # a thrust and a moment keep the ends from spreading or turning
        shapes = np.array([z - z[-1], np.ones_like(z)])
        flexibility = np.trapezoid(shapes[:, None] * shapes, phi)
        redundants = np.linalg.solve(flexibility, -np.trapezoid(shapes[:, None] * moment, phi))
        fy, moment = fy + redundants[0][:, None], moment + redundants.T @ shapes
    cos, sin = np.cos(phi), np.sin(phi)
    return np.array([fy * cos - fz * sin, -(fy * sin + fz * cos), moment]), fz[:, 0]
