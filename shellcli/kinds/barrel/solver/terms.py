"""Choosing the number of series terms: they are doubled until all that is reported has settled.

The load cases that are uniform along the span share one series. A case with a point load or a part-span load has its
own, so that it slows no other.
"""

import math
from collections.abc import Hashable
from typing import NamedTuple

from shellcli.kinds._prism.model.answer import Answer, Checked
from shellcli.kinds._prism.model.from_deck import Parts, by_group
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.solver.results.trust import Traits
from shellcli.kinds.barrel.model.roof import Roof
from shellcli.kinds.barrel.solver.harmonics import Harmonics
from shellcli.kinds.barrel.solver.sine_series import SineSeries

MOST_HARMONICS = 16_384
MOST_BY_BAYS = 400_000
MOST_WITH_RIBS = 8192
HALF_WAVES_TO_SHEAR = 4  # of the highest harmonic, between a diaphragm and the place where Qx is wanted
_WITHOUT_MX = Traits(exact=False, bends_along=False, lacking=(("Mx", "Mxs", "Qx"), ()))
TRAITS = {
    "exact": Traits(),
    "shallow": Traits(exact=False, balanced=False),
    "semi-membrane": _WITHOUT_MX._replace(inextensible=True),
    "novozhilov": _WITHOUT_MX._replace(balanced=False, extrapolated=True),
    "beam": _WITHOUT_MX._replace(formulas=True, lacking=(_WITHOUT_MX.lacking[0], ("Mh", "T"))),
    "membrane": _WITHOUT_MX._replace(
        formulas=True, lacking=(("Mx", "Ms", "Mxs", "Qx", "Qs"), ("the forces that keep shell and beams together",))
    ),
}


class TermCount(NamedTuple):
    number: int
    odd: bool  # the even harmonics are left out
    uniform: bool  # all the loads are, along the span

    @property
    def highest(self) -> int:
        return self.number * (1 + self.odd)


class GrowingSeries:
    """The `Refinable` of sine series."""

    def __init__(self, roof: Roof, parts: Parts, *, theory: str, method: str, shear_at: float | None = None) -> None:
        """`shear_at` is the distance from a diaphragm at which a design wants Qx."""
        self.roof, self.parts, self.theory, self.method = roof, parts, theory, method
        self.terms = {key: _first_try(roof, theory, some, shear_at) for key, some in by_group(parts).items()}
        self._built: dict[TermCount, SineSeries] = {}

    def solver(self, group: Hashable) -> SineSeries:
        return self._series(self.terms[group])

    def answer(self, group: Hashable, loading: Loading) -> Answer:
        """Ribs couple the terms, so half of them is a solution of its own; without ribs it is only other weights."""
        field = self.solver(group).field(loading)
        return Checked(field, self._series(_halved(self.terms[group])).field(loading)) if self.roof.ribs else field

    def coarsest(self, name: str) -> set[Hashable]:
        """Of a case's series that may still be doubled, those with the longest shortest wave."""
        room = {key: self.terms[key] for key in self.parts[name]}
        room = {key: terms for key, terms in room.items() if 2 * terms.number <= _most(self.roof, terms.odd)}
        lowest = min((terms.highest for terms in room.values()), default=0)
        return {key for key, terms in room.items() if terms.highest == lowest}

    def refine(self, groups: set[Hashable]) -> None:
        self.terms |= {key: self.terms[key]._replace(number=2 * self.terms[key].number) for key in groups}
        needed = {*self.terms.values(), *map(_halved, self.terms.values())}
        self._built = {terms: series for terms, series in self._built.items() if terms in needed}

    def _series(self, terms: TermCount) -> SineSeries:
        if terms not in self._built:
            roof = self.roof
            # Sumbak's membrane state does not fit the diaphragms, and his series for the shears diverges there.
            reach = roof.anchor_zone if self.theory == "novozhilov" else 0.0
            harmonics = Harmonics(
                terms.number, span=roof.span, odd=terms.odd, uniform=terms.uniform, reach=reach, faces=roof.rib_faces
            )
            self._built[terms] = SineSeries(roof, harmonics, theory=self.theory, method=self.method)
        return self._built[terms]


def _first_try(roof: Roof, theory: str, loadings: list[Loading], shear_at: float | None) -> TermCount:
    """Enough, as a rule, to resolve the bending at the diaphragms and between the ribs.

    It must also resolve the shortest load, whose peak could otherwise stay hidden behind another while that settles.
    """
    odd = all(loading.even(roof.span) for loading in loadings)
    uniform = not any(loading.steps(roof.span) for loading in loadings)
    wanted = min(5 * roof.span / roof.bending_length, 1024) if TRAITS[theory].bends_along else 128
    highest = 32 * math.ceil(max(wanted, 128, 96 * (len(roof.rib_stations) + 1) * bool(roof.ribs)) / 32)
    while highest < 4 * roof.span / min(loading.shortest(roof.span) for loading in loadings):
        highest *= 2  # so that few different series are built, however many cases there are
    if odd and uniform and not roof.ribs:  # interpolated terms cost less than a second try, and anchors need many
        highest *= 4 if any(loading.prestress for loading in loadings) else 2
    while (
        shear_at
        and TRAITS[theory].bends_along
        and not roof.ribs
        and highest < HALF_WAVES_TO_SHEAR * roof.span / shear_at
    ):
        highest *= 2
    return TermCount(min(highest // (1 + odd), _most(roof, odd)), odd, uniform)


def _most(roof: Roof, odd: bool) -> int:
    harmonics = MOST_WITH_RIBS if roof.ribs else MOST_HARMONICS
    return min(harmonics // (1 + odd), MOST_BY_BAYS // roof.bays // (4 if roof.ribs else 1))


def _halved(terms: TermCount) -> TermCount:
    return terms._replace(number=terms.number // 2)
