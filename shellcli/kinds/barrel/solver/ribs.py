"""Discrete, eccentric ribs, by the force method: their N and M are found so that they strain as the plate does.

A rib's forces are a series of functions along the arc. On the plate they are
line loads, which couple the terms along the span; but with equal spacing, the pattern sin(rπj/(n + 1)) over the n ribs
meets only the harmonics ±r modulo 2(n + 1), so each pattern is solved by itself. Bays are coupled by conjugate
gradients. A rib's own torsion and lateral bending are left out. Units are those of a ShellState.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from shellcli.errors import NoSolution
from shellcli.kinds._prism.model.roof import RibSet
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.solver.contact import Contact
from shellcli.kinds.barrel.solver.harmonics import Harmonics
from shellcli.kinds.barrel.solver.strip import AT_EDGE, Particular
from shellcli.kinds.barrel.solver.waves import Functions, Waves, total
from shellcli.kinds.barrel.theories.state import ShellState
from shellcli.numerics.arrays import ComplexArray, FloatArray

FEWEST_COSINES, USUAL_COSINES, MOST_COSINES = 8, 64, 200
MOST_ITERATIONS = 500
_STRAINED = ("Nx", "Ns", "Mx", "Ms")


def reduced_thickness(roof: Roof, ribs: RibSet) -> float:
    """The plate that bends across the roof as the T-section of a rib and its share of the plate does (Tärno, 1984)."""
    _, spacing = roof.middle_rib
    plate, rib = spacing * roof.thickness, ribs.width * ribs.depth
    own = (plate * roof.thickness**2 + rib * ribs.depth**2) / 12
    return (12 * (own + plate * rib / (plate + rib) * ribs.offset**2) / spacing) ** (1 / 3)


def _basis(roof: Roof, harmonics: Harmonics) -> Functions:
    """Cosines over the whole arc, and ever shorter damped waves at each end, where the rib's forces change fast.

    All stay longer than the shortest harmonic along the span, so that the plate's series can follow them. Ribs
    that stand close together on a long arc need half waves of a third of their spacing.
    """
    half_angle, highest = roof.half_angle, harmonics.k[-1] * roof.radius
    most = np.clip(int(3 * roof.parts[0].arc.length / roof.middle_rib[1]), USUAL_COSINES, MOST_COSINES)
    orders = np.arange(np.clip(int(highest * half_angle / (6 * np.pi)), FEWEST_COSINES, most))
    frequencies = orders * np.pi / (2 * half_angle)
    steps = max(1, int(np.log(highest / frequencies[-1]) / np.log(2.5)) + 1)
    rates = np.repeat(frequencies[-1] / 2 * 2.5 ** np.arange(steps) * np.exp(0.25j * np.pi), 2)
    phases, ends = np.tile([1, 1j], steps), np.full(2 * steps, half_angle)
    return Functions(
        np.concatenate([1j**orders, phases, phases]),
        np.concatenate([1j * frequencies, rates, -rates]),
        np.concatenate([0 * frequencies, ends, -ends]),
    )


class Ribbed:
    def __init__(self, contact: Contact, harmonics: Harmonics) -> None:
        roof = self.roof = contact.roof
        assert roof.ribs
        self.contact, self.strip, self.harmonics = contact, contact.strip, harmonics
        self.offset, panels = roof.ribs.offset / roof.radius, roof.ribs.number + 1
        self.density = panels / roof.span
        self.basis = _basis(roof, harmonics)
        remainder = harmonics.m % (2 * panels)
        self.patterns = np.arange(1, panels, 1 + harmonics.odd)
        self.signs = 1.0 * (remainder == self.patterns[:, None]) - (remainder == 2 * panels - self.patterns[:, None])
        self.weights = harmonics.weights[0, 1]

        self.unit = self._unit_forces()
        at_ends = self.unit.at(np.array([-1, 1]) * roof.half_angle)[0].T  # (unknowns, edge)
        self.edges = Particular.of([], (self.unit.state.stack(AT_EDGE)[..., None] * at_ends).real.transpose(1, 2, 3, 0))
        self.held = self.strip.held(self.edges)
        self.clamped = self._clamped_flexibility(roof.ribs)
        self.of_bays = self._bay_flexibilities()

    def _unit_forces(self) -> Waves:
        """The plate's waves for each unknown: the functions of the basis as the rib's N, and then as its M."""
        phase, r, origin = (np.tile(values, 2) for values in self.basis)
        is_n = np.repeat([1.0, 0.0], len(phase) // 2)
        n, m = phase * is_n, phase * (1 - is_n - self.offset * is_n)
        fields = np.empty((len(ShellState._fields), self.strip.terms, len(r)), dtype=complex)
        for some in (slice(start, start + 8) for start in range(0, len(r), 8)):  # few at once, to spare memory
            fields[..., some] = self._beside_rib(r[None, some], n[some], m[some])
        return Waves(ShellState._make(fields), r[None], origin=origin)

    def _beside_rib(self, r: ComplexArray, n: ComplexArray, m: ComplexArray) -> ShellState:
        """The plate's state when a rib has the force n and, about the mid-surface, the moment m.

        Their change along the arc loads the plate, and the rib's ends add to the forces on its edges.
        """
        plate = self.strip.theory.under_load(self.strip.term, r, along=r * (n - m), outward=-n - r**2 * m)
        return plate._replace(Fv=plate.Fv + n, Fw=plate.Fw - r * m, Fpsi=plate.Fpsi + m)

    def _strains(self, forces: FloatArray) -> FloatArray:
        """From _STRAINED, on the first axis: the stretch at the rib's centroid, and the change of curvature."""
        nx, ns, mx, ms = forces
        curvature = (ms - self.roof.nu * mx) * 12 * (self.roof.radius / self.roof.thickness) ** 2
        return np.array([ns - self.roof.nu * nx - self.offset * curvature, curvature])

    def _clamped_flexibility(self, ribs: RibSet) -> FloatArray:
        """Of the ribs and of a bay whose edges stand still: (patterns, unknowns, unknowns)."""
        roof, phase = self.roof, self.basis.phase
        integrals = self.unit.against(self.basis, roof.half_angle)[0]  # (functions, unknowns)
        gram = (integrals[:, : len(phase)] * phase).real
        own = roof.thickness * (1 + self.offset) / (self.density * ribs.width * ribs.depth)
        members = np.kron(np.diag([own, own * 12 * (roof.radius / ribs.depth) ** 2]), gram)
        strains = (np.abs(self.signs) * self.weights) @ self._strains(self.unit.state.stack(_STRAINED))
        plate = np.concatenate(strains[:, :, None] * integrals, axis=1).real
        flexibility = members - plate + self._by_pattern(self.edges.movements)
        return (flexibility + flexibility.mT) / 2

    def _by_pattern(self, movements: FloatArray) -> FloatArray:
        """The work of the held edge forces on these edge movements, summed over each pattern's terms."""
        weighted = self.held * self.weights[:, None, None]
        terms = (np.flatnonzero(signs) for signs in self.signs)
        return np.array([np.tensordot(weighted[some], movements[some], ([0, 2], [0, 2])) for some in terms])

    def _bay_flexibilities(self) -> list[tuple[slice, FloatArray]]:
        """Of the ribs and of a bay whose neighbours' far edges stand still; the inner bays share one."""
        contact, bays = self.contact, self.roof.bays
        diagonal, upper = contact.blocks
        found = []
        for bay, end in {0: 1, bays - 1: bays, **({1: bays - 1} if bays > 2 else {})}.items():
            left, right = (
                tie[:, bay] * contact.free[side][bay] for tie, side in zip(contact.ties, contact.sides, strict=True)
            )
            if self.roof.endless:
                ties, matrix = np.concatenate([left, right], axis=1), diagonal[:, 0]
            else:
                ties = np.block([[left, 0 * left], [0 * right, right]])
                matrix = np.block([[diagonal[:, bay], upper[:, bay]], [upper[:, bay].mT, diagonal[:, bay + 1]]])
            yielding = self._by_pattern(self.held @ (ties @ np.linalg.solve(matrix, ties.mT)))
            found.append((slice(bay, end), self.clamped + yielding))
        return found

    def weight(self, value: float) -> Waves:
        """The ribs' weight as a load. It acts at their centroid, so it also turns the plate."""
        r, along, outward = np.array([[1j]]), -1j, -1.0
        couple = -self.offset * along
        state = self.strip.theory.under_load(self.strip.term, r, along - couple, outward - r * couple)
        comb = 2 / self.roof.span * np.sin(np.outer(self.harmonics.k, self.roof.rib_stations)).sum(axis=1)
        return Waves(state._replace(Fw=state.Fw - couple), r).times(np.outer(comb, np.full(self.roof.bays, value)))

    def solve(self, parts: list[Waves]) -> FloatArray:
        """The ribs' forces, (patterns, bays, unknowns), from the state of the roof without them."""
        gaps = np.empty((len(self.patterns), self.roof.bays, 2, len(self.basis.phase)))
        tested = {id(part): part.against(self.basis, self.roof.half_angle) for part in parts}
        for some in (slice(start, start + 8) for start in range(0, self.roof.bays, 8)):
            forces = total(parts, _STRAINED, lambda part: tested[id(part)], some)
            summed = np.tensordot(self.signs * self.weights, forces, 1).transpose(1, 0, 2, 3)
            gaps[:, some] = self._strains(summed).transpose(1, 2, 0, 3)
        by_unknown = gaps.reshape(len(gaps), self.roof.bays, -1)
        if self.roof.bays == 1:
            [(_, flexibility)] = self.of_bays
            return np.linalg.solve(flexibility.mT, by_unknown.mT).mT
        return self._closing_in_all_bays(by_unknown)

    def _closing_in_all_bays(self, gaps: FloatArray) -> FloatArray:
        """By conjugate gradients, from each bay's own solution. The flexibility of the whole row is never formed."""
        from scipy.sparse.linalg import LinearOperator, cg

        def operator(product: Callable[[FloatArray], FloatArray]) -> LinearOperator:
            return LinearOperator((gaps.size,) * 2, lambda flat: product(flat.reshape(gaps.shape)).ravel(), dtype=float)

        flexibility, guess = operator(self._gaps_from), operator(self._closing_in_each_bay)
        sizes, unfinished = cg(flexibility, gaps.ravel(), rtol=1e-10, maxiter=MOST_ITERATIONS, M=guess)
        if unfinished:
            raise NoSolution("the ribs' forces do not converge; check the sizes of the ribs against those of the shell")
        return sizes.reshape(gaps.shape)

    def _gaps_from(self, sizes: FloatArray) -> FloatArray:
        """The gaps that these forces close: those of clamped bays, and more as the lines yield."""
        held = self._in_terms(sizes) @ self.held
        yielded = self.contact.at_edges(self.contact.by_displacements(held, 0.0)) @ self.held.mT
        return sizes @ self.clamped - np.tensordot(self.signs * self.weights, yielded, 1)

    def _closing_in_each_bay(self, gaps: FloatArray) -> FloatArray:
        sizes = np.empty_like(gaps)
        for bays, stiffness in self._bay_stiffnesses:
            sizes[:, bays] = gaps[:, bays] @ stiffness
        return sizes

    @cached_property
    def _bay_stiffnesses(self) -> list[tuple[slice, FloatArray]]:
        return [(bays, np.linalg.inv(flexibility)) for bays, flexibility in self.of_bays]

    def _in_terms(self, sizes: FloatArray) -> FloatArray:
        return np.tensordot(self.signs.T, sizes, 1)

    def added(self, load: Particular, sizes: FloatArray) -> Particular:
        """A load, with that of the ribs' forces on the plate."""
        terms = self._in_terms(sizes)
        movements, forces = load.movements + terms @ self.edges.movements, load.forces + terms @ self.edges.forces
        return Particular([*load.parts, self.unit._replace(size=terms)], movements, forces)

    def forces(self, sizes: FloatArray | None, phi: FloatArray) -> FloatArray:
        """N and M in deck units: (2, bays, ribs, angles)."""
        assert sizes is not None
        roof = self.roof
        along_arc = sizes.reshape(*sizes.shape[:2], 2, -1) @ self.basis.at(phi).real.T
        over_ribs = np.sin(np.outer(roof.rib_stations, self.patterns) * np.pi / roof.span)
        scales = roof.E * roof.thickness / self.density * np.array([1 / roof.radius, 1])
        return np.tensordot(over_ribs, along_arc, 1).transpose(2, 1, 0, 3) * scales[:, None, None, None]
