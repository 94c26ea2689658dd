"""A roof solved by a sine series along the span, with exact functions across it, all terms at once."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from shellcli.kinds.barrel.model.field import LINE, SHELL_ROWS, Field
from shellcli.kinds.barrel.model.roof import Loading, Roof
from shellcli.kinds.barrel.model.statics import Isolated, shares
from shellcli.kinds.barrel.solver.bands import Band, waves_under
from shellcli.kinds.barrel.solver.contact import Contact
from shellcli.kinds.barrel.solver.harmonics import Harmonics
from shellcli.kinds.barrel.solver.strip import Functions, Particular, Strip, Waves, at_angles, total
from shellcli.kinds.barrel.theories import sanders as eq
from shellcli.numerics.arrays import FloatArray

if TYPE_CHECKING:
    from shellcli.kinds.barrel.solver.ribs import Ribbed

EQUATIONS: dict[str, Callable[..., eq.Equations]] = {
    "exact": eq.Sanders,
    "shallow": eq.Donnell,
    "semi-membrane": eq.SemiMembrane,
    "novozhilov": eq.Schorer,
}
_N, _MV, _VV, _RZ = map(LINE.index, ("N", "Mv", "Vv", "Rz"))
_COS_SIN_ONE = Functions(np.array([1, -1j, 1]), np.array([1j, 1j, 0]))


class Terms(NamedTuple):
    """One load case, solved term by term, in the units of `equations`."""

    parts: list[Waves]  # the shell; the last two are the edge effects
    movements: FloatArray  # of the lines: (terms, lines, 4)
    forces: FloatArray  # on the shell's edges: (terms, bays, 8)
    held: FloatArray  # what those would be if the edges stood still
    line_loads: FloatArray  # (terms, lines, 4)
    load: Particular
    rib_sizes: FloatArray | None


class Series:
    """What all load cases share: the terms, and the stiffness of the roof for each."""

    def __init__(self, roof: Roof, harmonics: Harmonics, *, theory: str, method: str = "displacement") -> None:
        self.roof, self.harmonics, self.theory, self.method = roof, harmonics, theory, method
        self.force = roof.E * roof.thickness / roof.radius  # what a scaled force of 1 is
        equations = EQUATIONS[theory](harmonics.k * roof.radius, slenderness=roof.radius / roof.thickness, nu=roof.nu)
        self.strip = Strip(equations, roof.half_angle, edges_interact=theory != "novozhilov")
        self.contact = Contact(roof, self.strip, harmonics.k)
        # A beam's own N₀ and M₀ are taken out of the series, and added in closed form, where the beam can carry them.
        self.carries_n = (roof.stiffness[:, 0] > 0)[:, None]
        self.carries_m = (roof.stiffness[:, 2] * (1 - roof.held[:, 2]) > 0)[:, None]
        self.ribbed: Ribbed | None = None
        if roof.ribs:
            from shellcli.kinds.barrel.solver import ribs

            self.ribbed = ribs.Ribbed(self.contact, harmonics)

    def solve(self, loading: Loading) -> Terms:
        roof, strip, contact, k = self.roof, self.strip, self.contact, self.harmonics.k[:, None]
        scale = roof.radius / self.force
        bands = (
            Band(patch.shape, patch.angles, np.outer(self.harmonics.of_load(*patch.x), scale * patch.values))
            for patch in loading.patches
        )
        loads = waves_under(bands, strip)
        if self.ribbed and loading.rib_weight:
            loads.append(self.ribbed.weight(scale * loading.rib_weight))
        load = strip.with_edges(loads) if loads else Particular([], *np.zeros((2, strip.terms, roof.bays, 8)))
        line_loads = np.zeros(contact.stiffness.shape)
        n0, m0 = Isolated(roof, loading).terms(self.harmonics)
        line_loads[..., 0], line_loads[..., 2] = -k * n0 / self.force, -(k**2) * m0 / self.force * contact.free[:, 2]
        for patch in loading.patches:
            if patch.on_beams.any():
                down, torque = patch.on_beams[:, None] * self.harmonics.of_load(*patch.x)[:, None] / self.force
                line_loads[..., 2] -= down
                line_loads[..., 3] += torque / roof.radius
        held, rib_sizes = strip.held(load), None
        movements = (
            contact.by_forces(load, line_loads)
            if self.method == "force"
            else contact.by_displacements(held, line_loads)
        )
        if self.ribbed:
            rib_sizes = self.ribbed.solve(
                [*load.parts, *strip.edge_effect(contact.at_edges(movements) - load.movements)]
            )
            load = self.ribbed.added(load, rib_sizes)
            held = strip.held(load)
            movements = contact.by_displacements(held, line_loads)
        edges = contact.at_edges(movements)
        parts = [*load.parts, *strip.edge_effect(edges - load.movements)]
        return Terms(parts, movements, held + edges @ strip.stiffness.mT, held, line_loads, load, rib_sizes)

    def field(self, loading: Loading) -> Field:
        terms, isolated, ribbed = self.solve(loading), Isolated(self.roof, loading), self.ribbed
        lines, side_shear = self._line_terms(terms)
        n0, m0 = isolated.terms(self.harmonics)
        v0 = self.harmonics.k[:, None] * m0
        imbalance = self._imbalance(loading, terms, isolated, lines, side_shear, n0, v0)
        lines[:, _N] -= n0 * self.carries_n.T
        lines[:, _MV] -= m0 * self.carries_m.T
        lines[:, _VV] -= v0 * self.carries_m.T
        anchors = loading.prestress * self._anchors if loading.prestress and not self.harmonics.plain else None

        def rest(x: FloatArray) -> FloatArray:
            values = np.zeros((2, len(LINE), len(self.roof.lines), len(x)))
            axial, moment, shear = isolated.at(x)
            values[:, _N], values[:, _MV] = axial * self.carries_n, moment * self.carries_m
            values[:, _VV], values[:, _RZ] = shear * self.carries_m, shear * self.roof.held[:, 2:3]
            if anchors is not None:
                values += anchors[..., None] * (1.0 * (x == 0) - (x == self.roof.span))
            return values

        return Field(
            self.roof,
            self.harmonics.with_kinks(loading.steps(self.roof.span)).along,
            lambda phi, bays: at_angles(terms.parts, SHELL_ROWS, phi, bays),
            lines,
            imbalance,
            rest,
            (lambda phi: ribbed.forces(terms.rib_sizes, phi)) if ribbed else None,
        )

    @cached_property
    def _anchors(self) -> FloatArray:
        """What turns the tendons' share of the shear flow at x = 0 into its value where the anchor zone ends.

        An anchor is a point force, so toward it the flow into the shell grows without limit, as a logarithm. So do
        the walls' reactions, and the shear in a beam that cannot bend, which follow from the flow. Any beam's shear
        and torque do so very weakly, by the shell's twisting moment; they become their mean over one thickness of
        the shell, the shortest length at which its theory means anything. A line with no tendon is left as it is.
        """
        loading, bends = Loading((), np.zeros(len(self.roof.lines)), prestress=1.0), self.carries_m[:, 0]
        lines, _ = self._line_terms(self.solve(loading))
        lines[:, _VV] -= self.harmonics.k[:, None] * Isolated(self.roof, loading).terms(self.harmonics)[1] * bends
        weak = np.zeros(lines.shape[1:], dtype=bool)
        if self.theory != "semi-membrane":  # with no shear strain to spread the anchor's force, they grow fast
            weak[_VV], weak[LINE.index("T")] = bends, True
        lines[:, :_VV] = lines[:, :, self.roof.tendons[0] == 0] = 0.0
        at_end, beyond = self.harmonics.along(np.array([0.0, self.roof.anchor_zone]))[1].swapaxes(0, 1)
        mean = self.harmonics.mean_cosines(self.roof.thickness)
        return np.where(weak, np.tensordot(mean - at_end, lines, 1), np.tensordot(beyond - at_end, lines, 1))

    def _line_terms(self, terms: Terms) -> tuple[FloatArray, FloatArray]:
        """The series of LINE, (terms, LINE, lines), and of the beams' horizontal shear."""
        roof, contact, k = self.roof, self.contact, self.harmonics.k[:, None]
        (ux, uy, uz, turn), (EA, EIh, EIv, GJ) = terms.movements.transpose(2, 0, 1), roof.stiffness.T
        twist, Mv, Mh = turn / roof.radius, -EIv * k**2 * uz, EIh * k**2 * uy
        pulls = np.zeros((2, *ux.shape))  # along the span, on the edge of the next bay and of the previous one
        pulls[0][:, contact.sides[0]], pulls[1][:, contact.sides[1]] = terms.forces[..., 0], terms.forces[..., 4]
        pulls *= self.force
        horizontal, vertical = roof.offsets.T
        flow = pulls[0] + pulls[1]
        walls = np.zeros((3, *ux.shape))
        if roof.held.any():
            reactions = roof.held * (contact.on_lines(terms.forces) - terms.line_loads) * [1, 1, 1, roof.radius]
            walls = reactions.transpose(2, 0, 1)[1:] * self.force / k
        rows = [uy, uz, twist, -EA * k * ux, Mv, Mh, ux, k * Mv + vertical * flow, GJ * k * twist, flow, *walls]
        return np.stack(rows, axis=1), horizontal * (pulls[0] - pulls[1]) - k * Mh

    def _imbalance(
        self,
        loading: Loading,
        terms: Terms,
        isolated: Isolated,
        lines: FloatArray,
        side_shear: FloatArray,
        n0: FloatArray,
        v0: FloatArray,
    ) -> float:
        """The internal forces, integrated over both end sections and over mid-span, against the loads."""
        roof, (ends, size, lever) = self.roof, shares(self.roof, loading)
        if not size:
            return 0.0
        sums = total(terms.parts, [eq.TV, eq.TW, eq.NX], lambda part: part.against(_COS_SIN_ONE, roof.half_angle))
        along, outward, axial = self.force * roof.radius * sums.sum(axis=2).transpose(1, 2, 0)
        on_lines = dict(zip(LINE, lines.sum(axis=2).T, strict=True))
        horizontal = side_shear.sum(axis=1) + on_lines["Ry"] - along[0] - outward[1]
        vertical = on_lines["Vv"] + on_lines["Rz"] - v0 @ self.contact.free[:, 2] + along[1] - outward[0]
        sine, cosine = self.harmonics.along(np.array([0.0, roof.span, roof.span / 2]))[:, 0]
        found = cosine[:2] @ np.array([horizontal, vertical]).T * [[1], [-1]]
        # The beams' own loads went into N₀ and M₀, so their share is known without a series.
        found[:, 1] += shares(roof, loading._replace(patches=(), rib_weight=0.0)).ends[:, 1]
        held_back = (roof.held[:, 0] * lines[:, LINE.index("flow")]).sum(axis=1) / self.harmonics.k
        pull = sine[2] @ (axial[2] + on_lines["N"] - n0.sum(axis=1) + held_back)
        return max(float(np.abs(found - ends).sum(axis=0).max()), abs(float(pull)) * lever) / size
