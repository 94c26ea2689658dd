"""A roof solved by a sine series along the span, with exact functions across it, all terms at once."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from shellcli.kinds._prism.model.answer import LineValues
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import TWIST, UX, UZ
from shellcli.kinds.barrel.model.field import ACROSS, Field
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.model.statics import IsolatedBeams
from shellcli.kinds.barrel.solver import line_forces
from shellcli.kinds.barrel.solver.balance import imbalance
from shellcli.kinds.barrel.solver.bands import Band, waves_under
from shellcli.kinds.barrel.solver.contact import Contact, SolvedTerms
from shellcli.kinds.barrel.solver.harmonics import Harmonics
from shellcli.kinds.barrel.solver.strip import Particular, Strip
from shellcli.kinds.barrel.solver.waves import at_angles
from shellcli.kinds.barrel.theories import donnell, sanders, schorer, vlasov
from shellcli.kinds.barrel.theories.term import SeriesTerm, Theory
from shellcli.numerics.arrays import FloatArray

if TYPE_CHECKING:
    from shellcli.kinds.barrel.solver.ribs import Ribbed

THEORIES: dict[str, Theory] = {"exact": sanders, "shallow": donnell, "semi-membrane": vlasov, "novozhilov": schorer}


class SineSeries:
    """What all load cases share: the terms, and the stiffness of the roof for each."""

    def __init__(self, roof: Roof, harmonics: Harmonics, *, theory: str, method: str = "displacement") -> None:
        self.roof, self.harmonics, self.theory, self.method = roof, harmonics, theory, method
        term = SeriesTerm(harmonics.k[:, None] * roof.radius, roof.thickness / roof.radius, roof.nu)
        self.strip = Strip(THEORIES[theory], term, roof.half_angle, edges_interact=theory != "novozhilov")
        self.contact = Contact(roof, self.strip, harmonics.k)
        self._unit_anchors: dict[bytes, FloatArray] = {}
        self.ribbed: Ribbed | None = None
        if roof.ribs:
            from shellcli.kinds.barrel.solver import ribs

            self.ribbed = ribs.Ribbed(self.contact, harmonics)

    def solve(self, loading: Loading) -> SolvedTerms:
        """Load the shell and the beams apart, then close the gaps between them with the edge effect."""
        strip, contact = self.strip, self.contact
        own = line_forces.own_terms(IsolatedBeams(self.roof, loading), self.harmonics)
        load, line_loads, rib_sizes = self._on_shell(loading), self._on_lines(loading, own), None
        held = strip.held(load)
        if self.method == "force":
            movements = contact.by_forces(load, line_loads)
        else:
            movements = contact.by_displacements(held, line_loads)
        if self.ribbed:  # the ribs' forces close the gaps that this leaves, and are a further load on the shell
            without_ribs = [*load.parts, *strip.edge_effect(contact.at_edges(movements) - load.movements)]
            rib_sizes = self.ribbed.solve(without_ribs)
            load = self.ribbed.added(load, rib_sizes)
            held = strip.held(load)
            movements = contact.by_displacements(held, line_loads)
        edges = contact.at_edges(movements)
        parts = [*load.parts, *strip.edge_effect(edges - load.movements)]
        return SolvedTerms(parts, movements, held + edges @ strip.stiffness.mT, held, line_loads, own, load, rib_sizes)

    def field(self, loading: Loading) -> Field:
        roof, harmonics, ribbed = self.roof, self.harmonics, self.ribbed
        terms, isolated = self.solve(loading), IsolatedBeams(roof, loading)
        lines = line_forces.of_terms(self.contact, terms)
        anchors = self._anchors(loading.prestress.forces) if loading.prestress and not harmonics.plain else None
        return Field(
            roof,
            along=harmonics.with_kinks(loading.steps(roof.span)).along,
            across=lambda phi, bays: at_angles(terms.parts, ACROSS, phi, bays),
            line_terms=line_forces.without_own(roof, lines, terms.own).stack(axis=1),
            imbalance=imbalance(self.contact, harmonics, loading, terms, lines),
            line_rest=lambda x: line_forces.by_formula(roof, isolated, anchors, x),
            rib_forces=(lambda phi: ribbed.forces(terms.rib_sizes, phi)) if ribbed else None,
        )

    def on_beams(self, loading: Loading) -> Callable[[FloatArray], FloatArray]:
        terms, k = self.solve(loading), self.harmonics.k[:, None]
        fx_y, f_outward = line_forces.from_edges(self.contact, terms)
        of_terms = np.array([k * line_forces.of_terms(self.contact, terms).Mh + fx_y, -f_outward / k])
        along = self.harmonics.with_kinks(loading.steps(self.roof.span)).along
        return lambda x: (along(x)[1, 0] @ of_terms).mT

    def _on_shell(self, loading: Loading) -> Particular:
        roof, scale = self.roof, self.roof.radius / self.roof.force_scale
        bands = (
            Band(patch.shape, patch.limits, np.outer(self.harmonics.of_load(*patch.x), scale * patch.values))
            for patch in loading.patches
        )
        parts = waves_under(bands, self.strip)
        if self.ribbed and loading.rib_weight:
            parts.append(self.ribbed.weight(scale * loading.rib_weight))
        return self.strip.with_edges(parts) if parts else Particular([], *np.zeros((2, self.strip.terms, roof.bays, 8)))

    def _on_lines(self, loading: Loading, own: LineValues) -> FloatArray:
        """At the centroids, for each movement: (terms, lines, 4). Sumbak's (14) and (18), the load columns of Table 6.

        A beam's own loads and tendons are the load that would cause their N₀ and M₀.
        """
        roof, k = self.roof, self.harmonics.k[:, None]
        loads = np.zeros(self.contact.stiffness.shape)
        loads[..., UX] = -k * own.N
        loads[..., UZ] = -k * own.Vv * self.contact.free[:, UZ]
        for patch in loading.patches:
            if patch.on_beams.any():
                down, torque = patch.on_beams[:, None] * self.harmonics.of_load(*patch.x)[:, None]
                loads[..., UZ] -= down
                loads[..., TWIST] += torque / roof.radius
        return loads / roof.force_scale

    def _anchors(self, forces: FloatArray) -> FloatArray:
        """`line_forces.at_anchors`, for the tendons alone. It is kept for all forces in the same proportions."""
        roof, size = self.roof, forces.flat[np.abs(forces).argmax()]
        if (key := (forces / size).round(12).tobytes()) not in self._unit_anchors:
            terms = self.solve(Loading.of_tendons(roof, forces / size))
            lines = line_forces.without_own(roof, line_forces.of_terms(self.contact, terms), terms.own)
            shear_strain = self.theory != "semi-membrane"
            self._unit_anchors[key] = line_forces.at_anchors(roof, self.harmonics, lines, shear_strain=shear_strain)
        return size * self._unit_anchors[key]
