"""The check of a series by statics: its internal forces, integrated over whole cross-sections, against the loads."""

import numpy as np

from shellcli.kinds._prism.model.answer import LineValues
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import UX, UZ
from shellcli.kinds.barrel.model.statics import shares
from shellcli.kinds.barrel.solver.contact import Contact, SolvedTerms
from shellcli.kinds.barrel.solver.harmonics import Harmonics
from shellcli.kinds.barrel.solver.line_forces import pulls
from shellcli.kinds.barrel.solver.waves import Functions, total
from shellcli.numerics.arrays import FloatArray

_COS_SIN_ONE = Functions(np.array([1, -1j, 1]), np.array([1j, 1j, 0]))


def imbalance(contact: Contact, harmonics: Harmonics, loading: Loading, terms: SolvedTerms, lines: LineValues) -> float:
    """The shear at each diaphragm against its share of the load, and the axial force at mid-span against none.

    `lines` are the series of the beams' forces.
    """
    roof = contact.roof
    ends, size, lever = shares(roof, loading)
    if not size:
        return 0.0
    horizontal, vertical, axial = _in_shell(contact, terms) + _in_lines(contact, terms, lines)
    sine, cosine = harmonics.along(np.array([0.0, roof.span, roof.span / 2]))[:, 0]
    found = cosine[:2] @ np.array([horizontal, vertical]).T * [[1], [-1]]
    # The beams' own loads went into N₀ and M₀, so their share is known without a series.
    found[:, 1] += shares(roof, loading._replace(patches=(), rib_weight=0.0)).ends[:, 1]
    return max(float(np.abs(found - ends).sum(axis=0).max()), abs(float(sine[2] @ axial)) * lever) / size


def _in_shell(contact: Contact, terms: SolvedTerms) -> FloatArray:
    """The series of the horizontal shear, the vertical shear and the axial force in all the bays: (3, terms)."""
    roof = contact.roof
    sums = total(terms.parts, ("Tv", "Tw", "Nx"), lambda part: part.against(_COS_SIN_ONE, roof.half_angle))
    (Tv_cos, Tv_sin, _), (Tw_cos, Tw_sin, _), (_, _, Nx) = sums.sum(axis=2).transpose(1, 2, 0)
    return roof.force_scale * roof.radius * np.array([-Tv_cos - Tw_sin, Tv_sin - Tw_cos, Nx])


def _in_lines(contact: Contact, terms: SolvedTerms, lines: LineValues) -> FloatArray:
    """The same in all the beams and walls."""
    roof, k, (on_next, on_previous) = contact.roof, contact.k[:, None], pulls(contact, terms)
    horizontal = roof.offsets[:, 0] * (on_next - on_previous) - k * lines.Mh + lines.Ry
    vertical = lines.Vv + lines.Rz - terms.own.Vv * contact.free[:, UZ]
    axial = lines.N - terms.own.N + roof.held[:, UX] * lines.flow / k
    return np.array([horizontal, vertical, axial]).sum(axis=2)
