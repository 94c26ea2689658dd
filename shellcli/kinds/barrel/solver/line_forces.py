"""The beams' forces and the walls' reactions, from the solved terms of the series.

A beam's own N₀ and M₀, from its loads and tendons, have series that settle slowly. Where the beam can carry them, they
are taken out of the series and added by formula.
"""

import numpy as np

from shellcli.kinds._prism.model.answer import LINE, LINE_SINES, LineValues
from shellcli.kinds._prism.model.roof import UX, UZ
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.model.statics import IsolatedBeams
from shellcli.kinds.barrel.solver.contact import Contact, SolvedTerms
from shellcli.kinds.barrel.solver.harmonics import Harmonics
from shellcli.numerics.arrays import BoolArray, FloatArray


def of_terms(contact: Contact, terms: SolvedTerms) -> LineValues:
    """The series of each line, (terms, lines): an Euler-Bernoulli beam with Saint-Venant torsion."""
    roof, k = contact.roof, contact.k[:, None]
    (ux, uy, uz, turn), (EA, EIh, EIv, GJ) = terms.movements.transpose(2, 0, 1), roof.stiffness.T
    twist, Mv, flow = turn / roof.radius, -EIv * k**2 * uz, sum(pulls(contact, terms))
    Ry, Rz, Rm = _wall_shears(contact, terms)
    return LineValues(
        ux=ux, uy=uy, uz=uz, twist=twist,
        N=-EA * k * ux, Mv=Mv, Mh=EIh * k**2 * uy, T=GJ * k * twist, Vv=k * Mv + roof.offsets[:, 1] * flow,
        flow=flow, Ry=Ry, Rz=Rz, Rm=Rm,
    )  # fmt: skip


def pulls(contact: Contact, terms: SolvedTerms) -> tuple[FloatArray, FloatArray]:
    """Each line's force along the span on the edge of the next bay, and on that of the previous one."""
    on_next, on_previous = np.zeros((2, *terms.movements.shape[:2]))
    Fu_first, Fu_second = terms.forces[..., 0], terms.forces[..., 4]
    on_next[:, contact.sides[0]], on_previous[:, contact.sides[1]] = Fu_first, Fu_second
    return contact.roof.force_scale * on_next, contact.roof.force_scale * on_previous


def from_edges(contact: Contact, terms: SolvedTerms) -> FloatArray:
    """The terms of Σ fx·y and of Σ (fy·y + fz·z), over the shell's edges on each line: (2, terms, lines)."""
    roof, sums = contact.roof, np.zeros((2, *terms.movements.shape[:2]))
    for at, sign, first in zip(contact.sides, (-1, 1), (0, 4), strict=True):
        along, across, outward = np.moveaxis(-roof.force_scale * terms.forces[..., first : first + 3], 2, 0)
        cos, sin = np.cos(roof.half_angle), sign * np.sin(roof.half_angle)
        y, z = -sign * roof.offsets[at, 0], roof.offsets[at, 1]
        sums[0, :, at] += along * y
        sums[1, :, at] += (across * cos + outward * sin) * y + (outward * cos - across * sin) * z
    return sums


def _wall_shears(contact: Contact, terms: SolvedTerms) -> FloatArray:
    """Ry, Rz and Rm: the integrals along the span of what a held line takes."""
    roof = contact.roof
    if not roof.held.any():
        return np.zeros((3, *terms.movements.shape[:2]))
    reactions = roof.held * (contact.on_lines(terms.forces) - terms.line_loads) * [1, 1, 1, roof.radius]
    return reactions.transpose(2, 0, 1)[UX + 1 :] * roof.force_scale / contact.k[:, None]


def own_terms(isolated: IsolatedBeams, harmonics: Harmonics) -> LineValues:
    """The series of N₀, M₀ and V₀."""
    N, Mv = isolated.terms(harmonics.m, harmonics.of_load(0.0, harmonics.span))
    return LineValues(N=N, Mv=Mv, Vv=harmonics.k[:, None] * Mv)


def without_own(roof: Roof, lines: LineValues, own: LineValues) -> LineValues:
    stretches, bends = _carries(roof)
    return lines._replace(N=lines.N - own.N * stretches, Mv=lines.Mv - own.Mv * bends, Vv=lines.Vv - own.Vv * bends)


def by_formula(roof: Roof, isolated: IsolatedBeams, anchors: FloatArray | None, x: FloatArray) -> FloatArray:
    """What is added to the sum of the series: (1 or 2, LINE, lines, x)."""
    (stretches, bends), (N, Mv, Vv) = _carries(roof), isolated.at(x)
    own = LineValues(
        N=N * stretches[:, None], Mv=Mv * bends[:, None], Vv=Vv * bends[:, None], Rz=Vv * roof.held[:, UZ, None]
    ).stack()
    return own[None] if anchors is None else own + anchors[..., None] * (1.0 * (x == 0) - (x == roof.span))


def at_anchors(roof: Roof, harmonics: Harmonics, tendons: LineValues, *, shear_strain: bool) -> FloatArray:
    """What turns the tendons' share of the shears at x = 0 into their value where the anchor zone ends.

    An anchor is a point force, so toward it the flow into the shell grows without limit, as a logarithm. So do the
    walls' reactions, and the shear in a beam that cannot bend, which follow from the flow. Any beam's shear and torque
    do so very weakly, by the shell's twisting moment; they become their mean over one thickness of the shell, the
    shortest length at which its theory means anything. With no `shear_strain` to spread the anchor's force, they grow
    as fast as the rest. A line with no tendon is left as it is. Returns (answer or check, LINE, lines).
    """
    shears = tendons._replace(ux=0.0, **dict.fromkeys(LINE[:LINE_SINES], 0.0)).stack(axis=1) * roof.tendons.anchored
    weak = LineValues(Vv=_carries(roof)[1], T=True).stack() * shear_strain
    at_end, beyond = harmonics.along(np.array([0.0, roof.anchor_zone]))[1].swapaxes(0, 1)
    mean = harmonics.mean_cosines(roof.thickness)
    return np.where(weak, np.tensordot(mean - at_end, shears, 1), np.tensordot(beyond - at_end, shears, 1))


def _carries(roof: Roof) -> tuple[BoolArray, BoolArray]:
    """Whether each line carries its own N₀, and its own M₀."""
    return roof.stiffness[:, UX] > 0, (roof.stiffness[:, UZ] > 0) & (roof.held[:, UZ] == 0)
