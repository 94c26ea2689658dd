"""The stresses of a solved case, as a geometric stiffness needs them, and its buckling modes."""

from collections.abc import Sequence

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds._prism.model.answer import LineValues
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.convergence import Solver
from shellcli.kinds._prism.solver.modes.method import method_for
from shellcli.kinds._prism.solver.results.screening import FORCES
from shellcli.kinds._prism.solver.section import covered, places_at, prism_of, variation_of
from shellcli.mechanics.modes import problems
from shellcli.mechanics.modes.refinement import Modes
from shellcli.mechanics.modes.shell import Membrane, Stress, Variation
from shellcli.mechanics.prism.beams import BeamForces
from shellcli.mechanics.prism.section import Prism, StressedMembers
from shellcli.mechanics.sections import polar_gyration
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.eigenvalues import NotDefinite


def modes_of(roof: Roof, name: str, parts: Sequence[tuple[Solver, Loading]], count: int) -> Modes:
    """`parts` are the case's loads, each with its converged solver. Prestress and strains are not scaled."""
    (prism, method), loadings = method_for(roof), [loading for _, loading in parts]
    loads = [_State(roof, solver, loading.applied()) for solver, loading in parts]
    imposed = [_State(roof, solver, loading.imposed()) for solver, loading in parts if loading.has_imposed]
    corner_zones = roof.end_zones * bool(imposed)
    variation = variation_of(roof, loadings, steps=[*roof.rib_stations, *corner_zones])
    try:
        held = _stress(prism, variation, imposed) if imposed else None
        return problems.buckling(prism, _stress(prism, variation, loads), held, count=count, method=method)
    except NotDefinite:
        if not imposed:
            raise
        causes = ["prestress"] * any(one.prestress for one in loadings) + ["imposed strain"] * any(
            one.strains for one in loadings
        )
        raise NoSolution(
            f"case {name}: the {' with the '.join(causes)} alone buckles the roof, so no factor on the loads exists"
        ) from None


class _State:
    """The forces under some of the loads."""

    def __init__(self, roof: Roof, solver: Solver, loading: Loading) -> None:
        self.roof, self.loading = roof, loading
        self.field, self.from_edges = solver.field(loading), solver.on_beams(loading)

    def shell(self, s: FloatArray, x: FloatArray) -> FloatArray:
        """Nx, Ns, Nxs and the outward pressure: (4, s, x). Posts have their force over their spacing as Ns."""
        roof, (sheets, across) = self.roof, places_at(self.roof, s)
        forces = np.zeros((4, len(s), len(x)))
        for part in set((roof.sheets % len(roof.parts)).tolist()):  # each has places of its own
            on_part = (sheets >= 0) & (roof.sheets[sheets] % len(roof.parts) == part)
            places, which = np.unique(across[on_part], return_inverse=True)
            forces[:3, on_part] = self.field.shell(x, places)[0, FORCES].mT[:, sheets[on_part], which]
        for piece, posts in enumerate(part.posts for part in roof.pieces):
            if posts:
                forces[1, prism_of(roof).piece_at(s)[0] == piece] = self._lines(x).N_post[piece] / posts.spacing
        forces[3] -= sum(covered(one, sheets, across, x) for one in self.loading.patches if one.shape == "pressure")
        return forces

    def ribs(self, s: FloatArray) -> FloatArray:
        sheets, across = places_at(self.roof, s)
        places, which = np.unique(across, return_inverse=True)
        return self.field.ribs(places)[0, 0].mT[sheets, which]

    def beams(self, x: FloatArray) -> BeamForces:
        """A tendon moves with its beam, so its own force and moment are taken out of the concrete's."""
        lines, forces = self._lines(x), self.loading.prestress.forces
        (N0, M0, V0), (Qy, spreading) = self.roof.tendons.own_forces(forces, x), self.from_edges(x)
        return BeamForces(
            N=lines.N - N0,
            Mv=lines.Mv - M0,
            Mh=lines.Mh,
            Qy=Qy,
            Qz=V0 - lines.Vv,
            spreading=spreading,
            tendons=_tendons_against_twist(self.roof, forces, x),
        )

    def _lines(self, x: FloatArray) -> LineValues:
        return LineValues(*self.field.lines(x)[0])


def _tendons_against_twist(roof: Roof, forces: FloatArray, x: FloatArray) -> FloatArray:
    """Σ P·(e² − r²): (lines, x)."""
    gyration = np.array([[polar_gyration(width=line.width, depth=line.depth)] for line in roof.lines])
    return forces.T @ roof.tendons.eccentricities(x) ** 2 - forces.sum(axis=0)[:, None] * gyration


def _stress(prism: Prism, variation: Variation, states: Sequence[_State]) -> Stress:
    def membrane(s: FloatArray, x: FloatArray) -> Membrane:
        return Membrane(*np.sum([state.shell(s, x) for state in states], axis=0))

    def members(s: FloatArray, x: FloatArray) -> StressedMembers:
        of_beams = np.sum([state.beams(x) for state in states], axis=0) * (prism.beams.EA > 0)[:, None]
        of_ribs = np.sum([state.ribs(s) for state in states], axis=0) if prism.ribs else None
        return StressedMembers(prism, BeamForces(*of_beams), of_ribs)

    return Stress(variation, membrane, members)
