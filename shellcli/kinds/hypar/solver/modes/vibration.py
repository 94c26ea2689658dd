"""Small vibrations about the unstressed roof or a loaded one. The degree is raised until the frequencies settle."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds.hypar.model.roof import Load, Roof
from shellcli.kinds.hypar.solver import matrices
from shellcli.kinds.hypar.solver.convergence import SINGULAR, SolvedRoof, degrees_of, ladder_of
from shellcli.kinds.hypar.solver.deflected_roof import DeflectedRoof
from shellcli.kinds.hypar.solver.matrices import Sector
from shellcli.kinds.hypar.solver.modes.mass import mass_sums, rigid_motions
from shellcli.kinds.hypar.solver.path import RitzEquilibrium
from shellcli.kinds.hypar.solver.ritz import Ritz
from shellcli.kinds.hypar.solver.symmetry import symmetry_of
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.eigenvalues import NotDefinite, Pencil, lowest
from shellcli.numerics.newton import NotFound

TARGET = 2e-3  # of ω²
AT_LIMIT = "vibration.state is too near to a loss of stability for its frequencies to be found: the lowest is about 0"


class Mode(NamedTuple):
    value: float  # ω²
    shape: DeflectedRoof
    twin: bool


def modes_of(
    roof: Roof, weights: Load, loaded: SolvedRoof | None, *, gravity: float, count: int
) -> tuple[list[Mode], float]:
    """The modes, and what their values changed from the degree before."""
    symmetry = symmetry_of(roof, [weights, loaded.load] if loaded else [weights])
    degrees = [degrees_of(roof, degree) for degree in ladder_of(roof)]
    modes, error = list[Mode](), 1.0
    for ritz in (
        Ritz(roof, pair, symmetry) for pair in degrees[degrees.index(loaded.before.degrees) if loaded else 0 :]
    ):
        try:
            pairs = lowest(_pencils(ritz, _equilibrium(ritz, loaded), weights), count)
        except (NotDefinite, NotFound):
            raise NoSolution(AT_LIMIT if loaded else SINGULAR) from None
        before, modes = modes, [Mode(gravity * pair.value, pair.label(pair.vector), pair.twin) for pair in pairs]
        if len(before) == len(modes):
            error = max(abs(old.value / new.value - 1) for old, new in zip(before, modes, strict=True))
        if error <= TARGET:
            break
    return modes, error


def _equilibrium(ritz: Ritz, loaded: SolvedRoof | None) -> FloatArray:
    """The loaded state is settled anew at each degree, so that its own error counts too. Raises NotFound."""
    if loaded is None:
        return np.zeros(ritz.size)
    known = loaded.before if ritz.degrees == loaded.before.degrees else loaded.deflected
    return RitzEquilibrium(ritz, loaded.load).corrected(ritz.state(known.coefficients), 1.0, trust=np.inf).state


def _pencils(ritz: Ritz, state: FloatArray, weights: Load) -> Iterator[Pencil]:
    """One for each sector. The movements that the corners forbid get a stiffness and no mass, and so no frequency."""
    (stiffness, _), mass, rigid = ritz.tangent_sums(state), mass_sums(ritz, weights), rigid_motions(ritz)
    for sector in ritz.sectors:
        M = _whole(matrices.summed_over_x(mass, sector.groups))
        motions = rigid[sector.entries][:, np.linalg.norm(rigid[sector.entries], axis=0) > 0.5]
        # With nothing to hold it, the roof also moves rigidly, by as much as keeps its momentum at zero.
        recoil = np.linalg.solve(motions.T @ M @ motions, motions.T @ M)
        M -= M @ motions @ recoil
        if sector.forbidden.size:
            M = _whole(matrices.with_constraints(M.T, sector.forbidden, sector.scale, own=0.0))
        yield Pencil(_whole(sector.stiffness(stiffness)), M, label=_shape_maker(ritz, sector, motions, recoil))


def _shape_maker(
    ritz: Ritz, sector: Sector, motions: FloatArray, recoil: FloatArray
) -> Callable[[FloatArray], DeflectedRoof]:
    def shape(vector: FloatArray) -> DeflectedRoof:
        amplitudes = np.zeros(ritz.size)
        amplitudes[sector.entries] = vector - motions @ (recoil @ vector)
        return DeflectedRoof(ritz.roof, ritz.modes.coefficients(amplitudes), nonlinear=False)

    return shape


def _whole(lower: FloatArray) -> FloatArray:
    return np.where(np.tri(len(lower), dtype=bool), lower, lower.T)
