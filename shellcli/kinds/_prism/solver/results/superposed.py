"""For speed: the results of many combinations from those of their load cases, with nothing solved again.

Tables and probes are exact sums. All the peaks are sought at once, on one grid, and between its places the cases'
values are interpolated in tables that are three times as fine.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from shellcli.kinds._prism.model.answer import SHELL, Answer
from shellcli.kinds._prism.model.basis import KEPT, Basis, cases_in
from shellcli.kinds._prism.model.loading import Loading
from shellcli.kinds._prism.model.roof import Roof
from shellcli.kinds._prism.solver.results import screening
from shellcli.kinds._prism.solver.results.case import CaseResults, Draft, each_with_peaks
from shellcli.kinds._prism.solver.results.stations import Stations, stations_of
from shellcli.kinds._prism.solver.results.trust import Traits
from shellcli.numerics.arrays import FloatArray, IntArray
from shellcli.numerics.interpolation import in_thirds, stencil
from shellcli.numerics.peaks import Axis

AT_ONCE = 100_000  # places of the grid, over all the combinations in hand


class Sums(NamedTuple):
    combinations: Mapping[str, Mapping[str, float]]  # the factors of each
    loadings: Mapping[str, Loading]  # theirs, and their load cases'
    common: Stations | None = None  # that serve them all

    def results(
        self,
        answer: Callable[[str], Answer],
        applied: Callable[[str], Answer],
        draft: Callable[[Answer, Stations], Draft],
    ) -> dict[str, CaseResults]:
        """`answer` is that to a load case, and `applied` that to a combination without its prestress and strains."""
        if not (common := self.common):
            return {}
        basis, found = Basis(cases_in(self.combinations.values()), answer), dict[str, CaseResults]()
        fine = _FineAxes(
            in_thirds(common.along), in_thirds(common.across), common.along_ribs and in_thirds(common.along_ribs)
        )
        for names in self._batches(max(1, AT_ONCE // _grid_size(common))):
            own = stations_of(common.roof, self.loadings[names[0]], common.trust.traits)
            own = own._replace(along=common.along, across=common.across, along_ribs=common.along_ribs)
            sums = [basis.combined(self.combinations[name]) for name in names]
            drafts = [
                draft(one, own._replace(loading=self.loadings[name])) for name, one in zip(names, sums, strict=True)
            ]
            near = _Interpolated(basis, np.array([one.factors for one in sums]), fine)
            found |= zip(names, each_with_peaks(drafts, near), strict=True)
        return {name: self._screened(name, results, basis, applied) for name, results in found.items()}

    def _batches(self, most: int) -> Iterator[list[str]]:
        """Of combinations that have the same singular zones, and the same rows in their tables."""
        assert self.common
        sorts: dict[object, list[str]] = {}
        for name in self.combinations:
            loading = self.loadings[name]
            points, steps = frozenset(point[:2] for point in loading.points), loading.steps(self.common.roof.span)
            sorts.setdefault((bool(loading.prestress), bool(loading.strains), points, frozenset(steps)), []).append(
                name
            )
        return (names[start : start + most] for names in sorts.values() for start in range(0, len(names), most))

    def _screened(self, name: str, results: CaseResults, basis: Basis, applied: Callable[[str], Answer]) -> CaseResults:
        """The estimate of the buckling factor is without the prestress and the strains."""
        if not (
            results.stations.trust.traits.exact
            and any(self.loadings[one].has_imposed for one in self.combinations[name])
        ):
            return results
        factors = {case: factor for case, factor in self.combinations[name].items() if self.loadings[case].has_applied}
        mixed = any(self.loadings[case].has_imposed for case in factors)
        share = screening.of_applied_loads(results.stations, applied(name) if mixed else basis.combined(factors))
        return results._replace(share_of_critical=share)


def planned(
    combinations: Mapping[str, Mapping[str, float]], roof: Roof, loadings: Mapping[str, Loading], traits: Traits
) -> Sums:
    """Of all these combinations; or of none, if their cases' tables would be too large to keep."""
    if cases := cases_in(combinations.values()):
        common = stations_of(roof, Loading.outline([loadings[case] for case in cases]), traits)
        if 9 * _grid_size(common) * 2 * len(SHELL) * len(cases) <= KEPT:
            return Sums(combinations, loadings, common)
    return Sums({}, {})


def _grid_size(stations: Stations) -> int:
    return len(stations.roof.sheets) * len(stations.along.places) * len(stations.across.places)


class _FineAxes(NamedTuple):
    along: Axis
    across: Axis
    along_ribs: Axis | None


class _Interpolated(NamedTuple):
    """A `peaks.Near` of several combinations."""

    basis: Basis
    factors: FloatArray  # (combinations, load cases)
    fine: _FineAxes

    def shell(self, cases: IntArray, sheets: IntArray, x: FloatArray, across: FloatArray) -> FloatArray:
        table = self.basis.values("shell", self.fine.along.places, self.fine.across.places)
        of_x, of_across = stencil(self.fine.along, x), stencil(self.fine.across, across)
        patches = table[..., sheets[:, None, None], of_x.nodes[:, :, None], of_across.nodes[:, None]]
        return of_x.weights @ np.einsum("cb,bafcij->afcij", self.factors[cases], patches) @ of_across.weights.mT

    def lines(self, cases: IntArray, x: FloatArray) -> FloatArray:
        return self._along("lines", self.fine.along, cases, x)

    def ribs(self, cases: IntArray, across: FloatArray) -> FloatArray:
        assert self.fine.along_ribs
        return self._along("ribs", self.fine.along_ribs, cases, across)

    def _along(self, of: str, axis: Axis, cases: IntArray, places: FloatArray) -> FloatArray:
        nodes, weights = stencil(axis, places)
        summed = np.einsum("cb,b...ci->...ci", self.factors[cases], self.basis.values(of, axis.places)[..., nodes])
        values = np.einsum("...ci,cni->...cn", summed, weights)
        return values.reshape(*values.shape[:-2], -1)
