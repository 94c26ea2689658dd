"""A prism under loads, by Ritz's method on its cells: its movements, its forces and its reactions."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from shellcli.mechanics.prism import reactions
from shellcli.mechanics.prism.cells import Cells, Mesh
from shellcli.mechanics.prism.loads import Loads, on_unknowns
from shellcli.mechanics.prism.reactions import Reactions
from shellcli.mechanics.prism.section import Prism
from shellcli.mechanics.prism.stiffness import BEAM_DERIVATIVES, Stiffness
from shellcli.numerics.arrays import FloatArray
from shellcli.numerics.substructures import Substructures


class ShellFields(NamedTuple):
    """Each is (elements of the section, coefficients, elements along x, coefficients). Posts have only their Ns."""

    u: FloatArray
    v: FloatArray
    w: FloatArray
    Nx: FloatArray
    Ns: FloatArray
    Nxs: FloatArray
    Mx: FloatArray
    Ms: FloatArray
    Mxs: FloatArray
    Qx: FloatArray
    Qs: FloatArray


class JointFields(NamedTuple):
    """Each is (joints, elements along x, coefficients). Forces are those of the concrete, with the manual's signs."""

    ux: FloatArray
    uy: FloatArray
    uz: FloatArray
    twist: FloatArray
    N: FloatArray
    Mh: FloatArray
    Mv: FloatArray
    T: FloatArray
    flow: FloatArray  # dN/dx
    Vv: FloatArray


class State(NamedTuple):
    shell: ShellFields
    joints: JointFields
    ribs: FloatArray  # (N or M, ribs, elements of the section, coefficients)
    reactions: Reactions


class Statics:
    """What all load cases share."""

    def __init__(self, prism: Prism, mesh: Mesh) -> None:
        cells = self.cells = Cells(prism, mesh)
        stiffness = self.stiffness = Stiffness(cells)
        held = cells.held.copy()
        for slide in cells.slides:  # no load drives them
            held[cells.values_at(slide[0], len(mesh.x) // 2)] = True
        unknowns = cells.unknowns.reshape(*stiffness.sorts.shape, -1)
        seams = (
            sorted([*cells.diaphragm_nodes.tolist(), *(stiffness.rib_elements + 1).tolist()]),
            cells.joint_nodes.tolist(),
        )
        self.factors = Substructures(unknowns, stiffness.sorts, stiffness.of_sort, held, seams)

    def solve(self, loads: Loads) -> State:
        """Raises LinAlgError for a mechanism."""
        forces = on_unknowns(loads, self.stiffness)
        values = self._without_slides(self.factors.solve(forces))
        functions = self.cells.functions_of(values, self.cells.of_section)
        on_supports = self.stiffness.on_supports(functions) - forces
        return State(
            self._shell(functions, loads),
            self._joints(values, loads),
            self._ribs(functions, loads),
            reactions.of_supports(self.cells, self._rigid_motions, on_supports),
        )

    def _without_slides(self, values: FloatArray) -> FloatArray:
        """ux has a mean of zero along the span."""
        cells = self.cells
        for slide in cells.slides:
            mean = cells.functions_of(values, slide[:1])[0, 0, :, 0] @ cells.along.lengths / cells.prism.span
            values[cells.values_at(slide[:, None], np.arange(len(cells.mesh.x)))] -= mean
        return values

    def _shell(self, functions: FloatArray, loads: Loads) -> ShellFields:
        cells = self.cells
        fields = cells.fields(functions, self._shell_measures)
        free = self.stiffness.law @ loads.free.of_shell(cells)[..., None]
        fields[3:, :, 0, :, 0] -= free.swapaxes(0, 1)
        fields[6:] *= -1
        self._drop_locking(fields[3], fields[4])
        (Mx_x, Mxs_x), (Ms_s, Mxs_s) = cells.along.slope(fields[6::2]), cells.across.slope(fields[7:], axis=-4)
        return ShellFields._make([*fields, Mx_x + Mxs_s, Ms_s + Mxs_x])

    def _drop_locking(self, Nx: FloatArray, Ns: FloatArray) -> None:
        """In an arc, εs = ∂v/∂s + w/R. Its highest degree is w's alone, which no v can balance, and so is dropped."""
        Nx[:, -1] -= self.cells.prism.material.cross / self.cells.prism.material.ss * Ns[:, -1]
        Ns[:, -1] = 0.0

    def _joints(self, values: FloatArray, loads: Loads) -> JointFields:
        """Vv is the change of the moment about the level at which the shell pulls on the beam."""
        cells, prism = self.cells, self.cells.prism
        functions = cells.functions_of(values, cells.at_joints)  # (3, joints, 4, elements, coefficients)
        strains = functions[BEAM_DERIVATIVES, :, np.arange(4)]
        strains[..., 0] -= loads.free.of_beams().T[..., None]
        N, minus_Mh, Mv, T = np.array(prism.beams[:4])[..., None, None] * strains
        levels = np.array([*(piece.offsets[0][1] for piece in prism.pieces), prism.pieces[-1].offsets[1][1]])
        about_edge = Mv + levels[: len(Mv), None, None] * N
        about_edge[..., -2:] = 0.0  # N alone has the first of these degrees, and no equation holds it against Mv
        flow, Vv = cells.along.slope(np.array([N, about_edge]))
        return JointFields._make([*functions[0].swapaxes(0, 1), N, -minus_Mh, Mv, T @ self._torque_filter.T, flow, Vv])

    def _ribs(self, functions: FloatArray, loads: Loads) -> FloatArray:
        cells, ribs = self.cells, self.cells.prism.ribs
        if not ribs:
            return np.zeros((2, 0, len(cells.piece), cells.mesh.degree + 1))
        N, minus_M = np.moveaxis(
            cells.along.at(cells.fields(functions, self.stiffness.rib_forces), ribs.stations), 3, 1
        )
        N[..., 0] -= ribs.EA * loads.free.ribs
        return np.array([N, -minus_M])

    @cached_property
    def _shell_measures(self) -> FloatArray:
        return np.concatenate([self.cells.movement, self.stiffness.forces])

    @cached_property
    def _rigid_motions(self) -> FloatArray:
        return reactions.rigid_motions(self.cells)

    @cached_property
    def _torque_filter(self) -> FloatArray:
        """Drops the two highest of the polynomials P′ₙ from a torque.

        A beam's torque jumps at a diaphragm or a rib, but the twist of the cells has a continuous slope. The error that
        this causes does no work on any shape that has no slope at the element's ends, and so lies in those two alone.
        """
        degree = self.cells.mesh.degree
        slopes = legendre.legder(np.eye(degree + 2)[:, 1:]) / np.sqrt(2 * np.arange(degree + 1) + 1)[:, None]
        return slopes[:, : degree - 2] @ np.linalg.inv(slopes)[: degree - 2]
