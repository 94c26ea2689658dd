"""A rough buckling factor of a prism: that of some of its sections' forces, were they the same all along the span.

Each sine term then buckles by itself, as in the signature curve of the finite strip method. That takes in the plates'
own buckles, folds and lips that give way, and the whole section's sway. It leaves out the shear.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import reverse_cuthill_mckee

from shellcli.mechanics import sanders
from shellcli.mechanics.modes.strips import AT_NODE
from shellcli.mechanics.prism.cells import Cells, Mesh, U
from shellcli.mechanics.prism.section import UY, UZ, Piece, Prism
from shellcli.mechanics.prism.stiffness import Stiffness
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.quadrature import gauss_between

DEGREE = 5
STEP = 1.4  # from one term's half waves to the next's
LEAST, MOST, HALVINGS = 1e-4, 1e3, 28  # of the factor, and the steps of its search


class SectionForces(NamedTuple):
    span: float  # that it lies in
    membrane: Callable[[FloatArray], FloatArray]  # s → (Nx or Ns, s)
    beams: FloatArray  # N of each joint's


class Signature:
    def __init__(self, prism: Prism) -> None:
        cells = self.cells = Cells(prism, Mesh(np.array([0.0, prism.span]), _nodes(prism), DEGREE))
        self._strips, self._stiffnesses = Stiffness(cells), dict[float, tuple[FloatArray, FloatArray]]()
        self.s, self._widths = gauss_between(cells.mesh.s, DEGREE + 1)
        polynomials = cells.across.polynomials(self.s, np.arange(len(self.s))[:, None])
        d = cells.displacement
        self._moved = polynomials @ np.array([d.v[0], d.w[0], sanders.rotations(d, cells.geometry).s[0]])
        self._number_in_band()

    def share_of_critical(self, sections: Sequence[SectionForces]) -> float:
        """1 over the least factor, found as that at which K + factor·G stops being definite; 0 if there is none."""
        K, G = (np.asfortranarray(np.hstack(bands)) for bands in zip(*map(self._both, sections), strict=True))

        def stands(factor: float) -> bool:
            return not lapack.dpbtrf(K + factor * G, lower=True, overwrite_ab=True)[1]

        if stands(MOST):
            return 0.0
        low, high = LEAST, MOST
        for _ in range(HALVINGS):
            middle = math.sqrt(low * high)
            low, high = (middle, high) if stands(middle) else (low, middle)
        return 1 / high

    def _both(self, section: SectionForces) -> tuple[FloatArray, FloatArray]:
        """K and G of all the terms, one after another, in LAPACK's banded form."""
        if section.span not in self._stiffnesses:
            self._stiffnesses[section.span] = self._stiffness(section.span)
        (k, K), (v, w, turn) = self._stiffnesses[section.span], self._moved
        Nx, Ns = section.membrane(self.s.ravel()).reshape(2, *self.s.shape, 1) * self._widths[..., None]
        along, (elements, own) = (Nx * v).mT @ v + (Nx * w).mT @ w, self._strips.beside_joints
        along[elements[:, None], own[:, [UY, UZ]], own[:, [UY, UZ]]] += section.beams[:, None]
        along, across = self._banded(along), self._banded((Ns * turn).mT @ turn)
        return K, np.hstack([one**2 * along + across for one in k])

    def _stiffness(self, span: float) -> tuple[FloatArray, FloatArray]:
        """The wave numbers, from one half wave in the span to those shorter than any plate is wide, and their K."""
        plates = (piece for piece in self.cells.prism.pieces if not piece.posts)
        shortest = min(max(min(one.length / 2, _bending_length(one) * 2), 5 * one.thickness) for one in plates)
        k = np.unique(np.round(STEP ** np.arange(max(math.log(span / shortest, STEP), 0) + 1))) * math.pi / span
        quarter_turn = np.where(self.cells.function == U, 1j, 1)  # u goes as the cosine
        derivatives = (1j * k[:, None, None]) ** np.arange(3)[:, None] * quarter_turn
        pairs = np.einsum("kda,kfb->kdfab", derivatives.conj(), derivatives).real.reshape(
            len(k), 9, *[len(quarter_turn)] * 2
        )
        return k, np.hstack([self._banded((self._strips.of_strips * one).sum(axis=1)) for one in pairs])

    def _number_in_band(self) -> None:
        cells = self.cells
        held = np.zeros(len(cells.smooth), dtype=bool)
        held[cells.at_joints[cells.prism.held]] = held[cells.of_section[cells.is_posts, 2 * AT_NODE :]] = True
        rows, columns = np.broadcast_arrays(cells.of_section[:, :, None], cells.of_section[:, None])
        order = reverse_cuthill_mckee(sparse.csr_matrix((np.ones(rows.size), (rows.ravel(), columns.ravel()))), True)
        place = np.full(len(held), -1)
        place[order[~held[order]]] = np.arange(np.count_nonzero(~held))
        below, columns = place[rows] - place[columns], place[columns]
        self._kept = (below >= 0) & (columns >= 0)
        self._shape = int(below[self._kept].max()) + 1, int(place.max()) + 1
        self._places = (below * self._shape[1] + columns)[self._kept]

    def _banded(self, matrices: FloatArray) -> FloatArray:
        return np.bincount(self._places, matrices[self._kept], math.prod(self._shape)).reshape(self._shape)


def _bending_length(piece: Piece) -> float:
    return math.sqrt(piece.thickness / abs(piece.curvature)) if piece.curvature else math.inf


def _nodes(prism: Prism) -> FloatArray:
    """A flat plate is one element, and an arc as many as follow its buckles. An endless row needs two."""
    least = 2 if len(prism.pieces) == 1 else 1
    counts = (min(max(math.ceil(piece.length / (4 * _bending_length(piece))), least), 12) for piece in prism.pieces)
    pieces = (np.linspace(*ends, count + 1) for ends, count in zip(pairwise(prism.joints), counts, strict=True))
    return np.unique(np.concatenate(list(pieces)))
